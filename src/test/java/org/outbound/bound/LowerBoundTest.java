package org.outbound.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.RandomBuilding;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.geometry.Shapes;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.verification.Cases;

class LowerBoundTest {
  private static final String HALL =
      "'floors': [{'walkable': '" + Scenarios.box(0, 0, 20, 10) + "'}], ";
  private static final String WEST = "{'id': 'west', 'shape': 'LINESTRING (0 4.5, 0 5.5)'%s}";
  private static final String EAST = "{'id': 'east', 'shape': 'LINESTRING (20 4.5, 20 5.5)'%s}";

  /** Arrivals at one point, so that every distance is known by hand. */
  private static String crowd(int count, double x, String more) {
    return Text.format(
        "{'shape': 'POINT (%s 5)', 'count': %d, 'speed': 1, 'arrival': 'queue'%s}", x, count, more);
  }

  private static Scenario hall(String exits, String occupants) {
    return Scenarios.scenario(HALL + "'exits': [%s], 'occupants': [%s]", exits, occupants);
  }

  private static void assertBound(double expected, Scenario scenario) {
    double bound = Scenarios.bound(scenario, 1);
    assertTrue(
        bound <= expected + 1e-3 && bound > 0.998 * expected,
        bound + " is not just under " + expected);
  }

  @Test
  void aSlackBoundIsRaisedByThePassageThatDecidedBefore() {
    String room =
        "'floors': [{'walkable': '%1$s'}], 'exits': [{'shape': '%2$s'}], 'occupants': [{'shape': '%1$s', 'count': 60, 'speed': 1}]";
    Building before =
        new Building(
            Scenarios.scenario(room, Scenarios.box(0, 0, 5, 5), Scenarios.line(0, 2, 0, 3)));
    Building widened =
        new Building(
            Scenarios.scenario(room, Scenarios.box(0, 0, 5, 5), Scenarios.line(0, 2, 0, 3.5)));
    LowerBound bound = new LowerBound(widened);
    Crowd crowd = widened.draw(1);
    assertTrue(bound.strongest(crowd, List.of()).seconds() <= Math.hypot(5, 2));
    assertEquals(
        59 / (1.3 * 1.5),
        bound.strongest(crowd, List.of(bound.successors(before.passages()))).seconds(),
        1);
  }

  @Test
  void aWalkThroughSeveralDoorsIsMeasuredTaut() {
    // Each door overlaps the next, so from nearest point to nearest point the way is straight.
    Scenario rooms =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (2 4, 2 10)', 'LINESTRING (4 0, 4 3)', 'LINESTRING (4 7, 4 10)', 'LINESTRING (6 0, 6 6)']}],"
                + " 'doors': [{'shape': 'LINESTRING (2 0, 2 4)'}, {'shape': 'LINESTRING (4 3, 4 7)'}, {'shape': 'LINESTRING (6 6, 6 10)'}], 'exits': [{'shape': '%s'}], 'occupants': [{'shape': 'POINT (1 1)', 'speed': 1}]",
            Scenarios.box(0, 0, 8, 10), Scenarios.line(8, 6, 8, 10));
    double taut = Math.hypot(5, 5) + 2;
    assertEquals(taut, Scenarios.bound(rooms, 1), 0.01);
    assertTrue(Scenarios.walk(rooms, 1).lastOut() >= Scenarios.bound(rooms, 1));
  }

  @Test
  void oneDoorTakesTheWalkAndAHeadwayForAllButTheFirst() {
    assertBound(5 + 99 / 1.3, hall(Text.format(WEST, ""), crowd(100, 5, "")));
  }

  @Test
  void aFartherDoorHelpsFromTheTimeThatItIsReached() {
    // The west door passes people at 5 + k / 1.3 s, the east one 13 headways later: 57 and 44.
    assertBound(5 + 56 / 1.3, hall(Text.format(WEST + ", " + EAST, "", ""), crowd(101, 5, "")));
  }

  @Test
  void anAssignedExitIsTheOnlyOneThatCounts() {
    assertBound(
        15 + 99 / 1.3,
        hall(Text.format(WEST + ", " + EAST, "", ""), crowd(100, 5, ", 'exits': ['east']")));
  }

  @Test
  void aClosingExitPassesOnlyThoseWhoMakeIt() {
    // From 5 to 15.1 s the west door passes 14.
    assertBound(
        15 + 85 / 1.3,
        hall(Text.format(WEST + ", " + EAST, ", 'closes': 15.1", ""), crowd(100, 5, "")));
  }

  @Test
  void aClosingExitTakesNoMoreThanTheDoorBeforeItPasses() {
    // The 0.5 m door passes people from 3 s until 2 s before the exit shuts: 1 + 0.65 x 10 = 7. The
    // other 93 take the east exit.
    Scenario lobby =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (2 0, 2 4.75)', 'LINESTRING (2 5.25, 2 10)']}], 'exits': [{'shape': 'LINESTRING (0 3, 0 7)', 'closes': 15}, %s], 'occupants': [%s]",
            Scenarios.box(0, 0, 20, 10), Text.format(EAST, ""), crowd(100, 5, ""));
    assertBound(15 + 92 / 1.3, lobby);
  }

  @Test
  void aCorridorCarriesASlowCrowdAtItsOwnSpeed() {
    // Weidmann's curve peaks at 0.914 people per metre and second for a free speed of 1 m/s.
    Scenario slow =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s', 'obstacles': ['%s', '%s']}], 'exits': [{'shape': 'LINESTRING (0 0, 0 10)'}], 'occupants': [{'shape': 'POINT (15 5)', 'count': 100, 'speed': 0.5, 'arrival': 'queue'}]",
            Scenarios.box(0, 0, 20, 10),
            Scenarios.box(5, 0, 10, 4.5),
            Scenarios.box(5, 5.5, 10, 10));
    assertEquals(15 / 0.5 + 99 / (1.3 * 0.914 * 0.5), Scenarios.bound(slow, 1), 0.2);
  }

  /** The walker must use the upper exit, 5 m north of the stair's end at y = 2.5 to 5.5. */
  private static Scenario pastAStair(String obstacles, String zones) {
    return Scenarios.scenario(
        "'floors': [{'id': 'ground', 'walkable': '%1$s'}, {'id': 'upper', 'elevation': 3, 'walkable': '%1$s', 'obstacles': [%2$s]}], 'zones': [%3$s],"
            + " 'exits': [{'floor': 'ground', 'shape': 'LINESTRING (20 4, 20 5)'}, {'id': 'north', 'floor': 'upper', 'shape': 'LINESTRING (0.2 10.5, 1.2 10.5)'}],"
            + " 'stairs': [{'length': 6, 'from': {'floor': 'upper', 'shape': '%4$s'}, 'to': {'floor': 'ground', 'shape': '%4$s'}}],"
            + " 'occupants': [{'floor': 'upper', 'shape': 'POINT (1 3)', 'speed': 1, 'exits': ['north']}]",
        Scenarios.box(0, 0, 20, 10.5), obstacles, zones, Scenarios.line(0, 2.5, 0, 5.5));
  }

  @Test
  void aWayMayStepOntoAStairToPassAWallOrASlowZone() {
    // 1 m to the stair, at most 3 m across it at a third of the speed, and 5 m on: 15 s. Round the
    // wall it is over 34 s, and through the zone 2 / 0.05 = 40 s.
    String zone =
        "{'floor': 'upper', 'speedFactor': 0.05, 'shape': '"
            + Scenarios.box(0, 3.3, 20, 5.3)
            + "'}";
    for (Scenario scenario :
        List.of(pastAStair("'LINESTRING (0 4, 18 4)'", ""), pastAStair("", zone))) {
      double bound = Scenarios.bound(scenario, 1);
      assertTrue(bound >= 5 && bound <= 15, bound + " s");
    }
  }

  @Test
  void anExitThatOpensLateIsWaitedFor() {
    assertBound(50 + 9 / 1.3, hall(Text.format(WEST, ", 'opens': 50"), crowd(10, 5, "")));
  }

  @Test
  void lateStartersQueueAmongThemselves() {
    assertBound(
        205 + 19 / 1.3,
        hall(
            Text.format(WEST, ""),
            crowd(100, 5, "") + ", " + crowd(20, 5, ", 'premovement': 200")));
  }

  @Test
  void theSlowestWalkerCanDecide() {
    Building building =
        new Building(
            hall(
                Text.format(WEST, ""),
                crowd(5, 5, "") + ", {'shape': 'POINT (15 5)', 'speed': 0.2}"));
    LowerBound.Bound bound = new LowerBound(building).of(building.draw(1));
    assertEquals(75, bound.seconds(), 0.01);
    assertEquals(List.of(), bound.deciding());
  }

  @Test
  void thereIsNoBoundIfTheOnlyExitClosesTooSoon() {
    assertEquals(
        Double.POSITIVE_INFINITY,
        Scenarios.bound(hall(Text.format(WEST, ", 'closes': 20"), crowd(100, 5, "")), 1));
  }

  @Test
  void theNarrowerOfTwoDoorsInARowDecides() {
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (10 0, 10 4.6)', 'LINESTRING (10 5.4, 10 10)']}], 'exits': [%s], 'occupants': [%s]",
                Scenarios.box(0, 0, 20, 10), Text.format(WEST, ""), crowd(100, 15, "")));
    LowerBound.Bound bound = new LowerBound(building).of(building.draw(1));
    assertEquals(15 + 99 / (0.8 * 1.3), bound.seconds(), 0.1);
    assertEquals(List.of("D1"), bound.deciding().stream().map(Passage::id).toList());
  }

  @Test
  void aSlowZoneAcrossTheWayCounts() {
    assertBound(
        15 + 4,
        Scenarios.scenario(
            HALL
                + "'exits': [%s], 'zones': [{'shape': '%s', 'speedFactor': 0.5}], 'occupants': [%s]",
            Text.format(WEST, ""),
            Scenarios.box(6, -1, 10, 11),
            crowd(1, 15, "")));
  }

  /** A 1 m door at x = 10 leads into a corridor of 60 m with a 3 m exit. */
  private static LowerBound.Bound behindALongCorridor(String occupants) {
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'walkable': 'POLYGON ((0 0, 10 0, 10 3.5, 70 3.5, 70 6.5, 10 6.5, 10 10, 0 10, 0 0))', 'obstacles': ['LINESTRING (10 3, 10 4.5)', 'LINESTRING (10 5.5, 10 7)']}],"
                    + " 'exits': [{'shape': 'LINESTRING (70 3.5, 70 6.5)'}], 'occupants': [%s]",
                occupants));
    return new LowerBound(building).of(building.draw(1));
  }

  @Test
  void theLastTurnIsPricedAtEachPersonsOwnSpeed() {
    String walkers = "{'shape': 'POINT (9 5)', 'count': %d, 'speed': %s, 'arrival': 'queue'}";
    String slow = Text.format(walkers, 80, 0.8);
    for (String others :
        List.of("{'shape': 'POINT (69 5)', 'speed': 2}", Text.format(walkers, 5, 1.0))) {
      LowerBound.Bound bound = behindALongCorridor(slow + ", " + others);
      assertEquals(61 / 0.8 + 79 / 1.3, bound.seconds(), 0.01);
      assertEquals(1, bound.deciding().get(0).width(), 0.01);
    }
    // With 60 quicker people, the last of all 140 turns decides, and a quick one takes it.
    assertEquals(
        61 + 139 / 1.3,
        behindALongCorridor(slow + ", " + Text.format(walkers, 60, 1.0)).seconds(),
        0.01);
  }

  private static Scenario zoned(String zone) {
    return Scenarios.scenario(
        HALL + "'exits': [%s], 'zones': [{'shape': '%s', 'speedFactor': 0.4}], 'occupants': [%s]",
        Text.format(WEST, ""),
        zone,
        crowd(14, 19, ""));
  }

  @Test
  void aGapTooNarrowForAPersonIsNoWayRoundAZone() {
    // Up to 0.5 m of a way through a part of a region is given away.
    for (double gap : new double[] {0.01, 0.1, 0.4}) {
      Scenario hall = zoned(Scenarios.box(2, gap, 18, 10 - gap));
      assertEquals(3 + 16 / 0.4 + 10 - 0.25, Scenarios.bound(hall, 1), 0.26);
      assertTrue(Scenarios.walk(hall, 1).lastOut() >= Scenarios.bound(hall, 1));
    }
  }

  @Test
  void theWayRoundAZoneCounts() {
    double round = Math.hypot(1, 4) + 16 + Math.hypot(2, 3.5);
    assertEquals(round + 10 - 0.25, Scenarios.bound(zoned(Scenarios.box(2, 1, 18, 9)), 1), 0.26);
  }

  @Test
  void manyRoundColumnsDoNotWeakenTheBound() {
    List<String> columns = new ArrayList<>();
    for (int k = 0; k < 25; k++) {
      Coordinate centre = new Coordinate(5 + 5 * (k % 5), 5 + 5 * (k / 5));
      columns.add("'" + Shapes.FACTORY.createPoint(centre).buffer(0.3, 18) + "'");
    }
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': %s}], 'exits': [{'shape': 'LINESTRING (30 3, 30 4)'}], 'occupants': [%s]",
                Scenarios.box(0, 0, 30, 30),
                columns,
                "{'shape': 'POINT (1 28)', 'count': 14, 'speed': 1, 'arrival': 'queue'}"));
    assertEquals(
        Math.hypot(29, 24) + 10, new LowerBound(building).of(building.draw(1)).seconds(), 0.1);
    assertEquals(List.of(), building.notes());
  }

  @Test
  void aLimitThatWeakensTheBoundIsNoted() {
    // A hall with 200 piers along one wall has too many corners for one region.
    List<String> piers =
        IntStream.range(0, 200)
            .mapToObj(k -> "'" + Scenarios.box(1 + k, 0, 1.3 + k, 0.3) + "'")
            .toList();
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'id': 'hall', 'walkable': '%s', 'obstacles': %s}], 'exits': [%s], 'occupants': [{'shape': 'POINT (100 2)'}]",
                Scenarios.box(0, 0, 202, 3), piers, "{'shape': 'LINESTRING (0 1, 0 2)'}"));
    Scenarios.assertMentions(
        String.join(" ", building.notes()), "lower bound may be weaker", "\"hall\"", "corners");
  }

  @Test
  void oneMoreExitNeverRaisesTheBound() {
    for (int seed = 0; seed < 6; seed++) {
      Scenario both = RandomBuilding.of(seed);
      Scenario one = Cases.withGroups(both, group -> group.withExits(List.of(0)));
      assertTrue(Scenarios.bound(both, 1) <= Scenarios.bound(one, 1) + 1e-3, "seed " + seed);
    }
    String people = "{'shape': '" + Scenarios.box(1, 1, 6, 9) + "', 'count': 80}";
    assertTrue(
        Scenarios.bound(hall(Text.format(WEST + ", " + EAST, "", ""), people), 1)
            < Scenarios.bound(hall(Text.format(WEST, ""), people), 1));
  }
}
