package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.coupling.CouplingMethod;
import org.outbound.flow.FlowPlan;
import org.outbound.guidance.RoutingPlan;
import org.outbound.guidance.Signs;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.scenario.Losses;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.StairwayParts;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** Available times of floors and rooms, in the verdict, the bound and the plan. */
class DeadlineTest {
  /**
   * Three floors of 80 people share one stairway of 0.91 people a second. Each has a door of 1.3.
   */
  private static Scenario block(String middleFloor, String settings) {
    return Scenarios.scenario(
        "'floors': [{'id': 'L0', 'walkable': '%1$s'}, {'id': 'L1', 'elevation': 3.4, 'walkable': '%1$s'}, {'id': 'L2', 'elevation': 6.8, 'like': 'L1'%2$s}, {'id': 'L3', 'elevation': 10.2, 'like': 'L1'}],"
            + " 'stairways': [{'id': 's', 'floors': ['L0', 'L1', 'L2', 'L3'], 'shape': 'LINESTRING (0 2, 0 3)', 'width': 1.2, 'exitWidth': 1.2}],"
            + " 'occupants': [{'floor': 'L1', 'shape': '%1$s', 'count': 80, 'speed': 1.3}], 'settings': {'cycles': 0%3$s}",
        Scenarios.box(0, 0, 8, 5), middleFloor, settings);
  }

  @Test
  void thePlanLetsTheFireFloorGoFirst() {
    Sandwich result =
        Scenarios.sandwich(block(", 'availableTime': 100", ", 'availableTime': 600"), 2);
    Judgement floor = result.judgements().get(1);
    // Its 80 people need 79 / 1.3 = 61 s at their door, and at most 88 s if the stair is theirs
    // alone.
    assertEquals(61, floor.lowerBound().seconds(), 1);
    assertTrue(result.judgements().get(0).met(false));
    assertFalse(floor.met(false), floor.toString());
    assertEquals(Optional.of(Verdict.POSSIBLE_WITH_GUIDANCE), result.verdict(), floor.toString());
  }

  @Test
  void noPlanSavesAFloorWhoseDoorIsTooNarrow() {
    Sandwich result =
        Scenarios.sandwich(block(", 'availableTime': 70", ", 'requiredMargin': 15"), 1);
    assertEquals(Optional.of(Verdict.IMPOSSIBLE), result.verdict());
    assertEquals(
        List.of("L2/s"),
        result.runs().get(0).bound(2).deciding().stream().map(Passage::id).toList());
  }

  /** One person needs 4 s to the door of the room, and 14 s to the exit. */
  @ParameterizedTest
  @CsvSource({"6, 0, MET_UNGUIDED", "6, 1, MET_UNGUIDED", "6, 3, IMPOSSIBLE", "3, 0, IMPOSSIBLE"})
  void aRoomIsJudgedByItsOwnTimeLessTheRequiredMargin(
      double available, double margin, Verdict expected) {
    Sandwich result =
        Scenarios.sandwich(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (6 0, 6 2.5)', 'LINESTRING (6 3.5, 6 6)']}], 'exits': [{'shape': 'LINESTRING (16 2, 16 4)'}],"
                    + " 'rooms': [{'id': 'lab', 'shape': '%s', 'availableTime': %s}], 'occupants': [{'shape': 'POINT (2 3)', 'speed': 1}], 'settings': {'cycles': 0, 'availableTime': 60, 'requiredMargin': %s}",
                Scenarios.box(0, 0, 16, 6), Scenarios.box(0, 0, 6, 6), available, margin),
            1);
    assertEquals(Optional.of(expected), result.verdict());
    assertEquals(
        available - 4, Judgement.tightest(result.judgements(), false).orElseThrow().margin(), 0.5);
  }

  /** Only the narrow stairway serves L2. Changing to the wide one on L1 would be quicker. */
  @Test
  void noPlanAndNoSignLeadsOutOfAStairway() {
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'id': 'L0', 'walkable': '%1$s'}, {'id': 'L1', 'elevation': 3.4, 'like': 'L0'}, {'id': 'L2', 'elevation': 6.8, 'like': 'L0'}],"
                    + " 'stairways': [{'id': 'tall', 'floors': ['L0', 'L1', 'L2'], 'shape': 'LINESTRING (0 1, 0 3)', 'width': 2, 'exitWidth': 0.7},"
                    + " {'id': 'low', 'floors': ['L0', 'L1'], 'shape': 'LINESTRING (8 1, 8 3)', 'width': 2, 'exitWidth': 2}], 'occupants': [{'floor': 'L2', 'shape': '%1$s', 'count': 90}]",
                Scenarios.box(0, 0, 8, 5)));
    RouteGraph graph = new RouteGraph(building);
    FlowPlan plan = CouplingMethod.uncoupledPlan(graph).orElseThrow().plan();
    Passage tall =
        building.passages().stream()
            .filter(passage -> passage.exit() == 0)
            .findFirst()
            .orElseThrow();
    assertEquals(90, plan.people(tall), 0.01);
    Signs signs = new Signs(graph, Optional.of(plan));
    Signs.Sign room =
        signs.all().stream().filter(sign -> sign.people() > 0).findFirst().orElseThrow();
    List<Side> route = signs.route(room, room.arrows().get(0));
    assertEquals(tall.index(), route.get(route.size() - 1).passage().index());
  }

  /**
   * The plan halves each floor between two equal stairways. Signs cannot, so the floors take turns.
   */
  @Test
  void signsGiveEachRoomOneDirectionAndKeepThePlansLoads() {
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'id': 'L0', 'walkable': '%1$s'}, {'id': 'L1', 'elevation': 3.4, 'walkable': '%1$s'}, {'id': 'L2', 'elevation': 6.8, 'like': 'L1'}],"
                    + " 'stairways': [{'id': 'west', 'floors': ['L0', 'L1', 'L2'], 'shape': 'LINESTRING (0 2, 0 3)', 'width': 1.2, 'exitWidth': 1.2},"
                    + " {'id': 'east', 'floors': ['L0', 'L1', 'L2'], 'shape': 'LINESTRING (8 2, 8 3)', 'width': 1.2, 'exitWidth': 1.2}], 'occupants': [{'floor': 'L1', 'shape': '%1$s', 'count': 50}]",
                Scenarios.box(0, 0, 8, 5)));
    RouteGraph graph = new RouteGraph(building);
    Signs signs = new Signs(graph, CouplingMethod.uncoupledPlan(graph).map(RoutingPlan::plan));
    signs.all().forEach(sign -> assertEquals(1, sign.arrows().size()));
    Crowd crowd = building.draw(1);
    Outcome outcome = ModelKind.HEX.setUp(building).run(crowd, signs.guide(crowd), Observer.NONE);
    assertEquals(List.of(50, 50), List.of(outcome.evacuatedBy(0), outcome.evacuatedBy(1)));
    assertEquals(1, IntStream.range(0, 50).map(outcome::exit).distinct().count());
  }

  private static Sandwich hall(String members) {
    return Scenarios.sandwich(
        Scenarios.scenario(
            "'floors': [{'walkable': '%s'}], " + members, Scenarios.box(0, 0, 30, 6)),
        2);
  }

  @Test
  void somebodyAtTheEdgeOfARoomWithoutWallsHasNotLeftItBeforeTheyStart() {
    for (double x : new double[] {9.99, 9.95, 9.9, 9.85}) {
      Sandwich result =
          hall(
              "'exits': [{'shape': 'LINESTRING (30 2, 30 4)'}], 'rooms': [{'shape': '"
                  + Scenarios.box(5, 0, 10, 6)
                  + "', 'availableTime': 50}],"
                  + " 'occupants': [{'shape': 'POINT ("
                  + x
                  + " 3)', 'premovement': 180}], 'settings': {'cycles': 0}");
      assertEquals(180, result.unguidedRuns().clearance(1).min(), 1);
    }
  }

  /** The nearer exit lies behind a part of the hall that is lost before anybody starts. */
  @Test
  void thePlanGoesRoundARoomWithoutWalls() {
    Sandwich result =
        hall(
            "'exits': [{'shape': 'LINESTRING (0 2, 0 4)'}, {'shape': 'LINESTRING (30 2, 30 4)'}], 'rooms': [{'shape': '"
                + Scenarios.box(24, 0, 28, 6)
                + "', 'availableTime': 5}],"
                + " 'occupants': [{'shape': '"
                + Scenarios.box(17, 0, 22, 6)
                + "', 'count': 20, 'premovement': 10}], 'settings': {'cycles': 1}");
    assertEquals(Optional.of(Verdict.POSSIBLE_WITH_GUIDANCE), result.verdict());
    assertEquals(20, result.guidedRuns().meanUse(0));
  }

  @Test
  void aRoomHasNoMarginWhileOthersAreTrapped() {
    Sandwich result =
        hall(
            "'exits': [{'shape': 'LINESTRING (30 2, 30 4)', 'closes': 5}], 'rooms': [{'shape': '"
                + Scenarios.box(0, 0, 3, 6)
                + "', 'availableTime': 50}],"
                + " 'occupants': [{'shape': 'POINT (1 3)'}], 'settings': {'cycles': 0}");
    assertEquals(Optional.of(Verdict.IMPOSSIBLE), result.verdict());
    assertEquals(Double.NEGATIVE_INFINITY, result.judgements().get(0).margin());
  }

  private static Scenario twoDoors(String lower, String upper, String more) {
    return Scenarios.scenario(
        "'floors': [{'id': 'L0', 'walkable': '%s'}, {'id': 'L1', 'elevation': 3, 'like': 'L0'}], 'stairways': [{'id': 's', 'floors': ['L0', 'L1'], 'doors': ['%s', '%s'], 'width': 1.2, 'exitWidth': 1.2}],"
            + " 'occupants': [{'floor': 'L1', 'shape': 'POINT (1 2.5)', 'speed': 1}]%s",
        Scenarios.box(0, 0, 60, 5), lower, upper, more);
  }

  @Test
  void aStairwayWhoseDoorsLieApartIsWalkedAllTheWay() {
    Scenario apart = twoDoors(Scenarios.line(60, 2, 60, 3), Scenarios.line(0, 2, 0, 3), "");
    assertTrue(Scenarios.bound(apart, 1) > 60);
    Scenarios.assertMentions(new Building(apart).notes().toString(), "moves sideways");
  }

  @Test
  void aStairwaysDoorWithFloorOnBothSidesGetsAWarning() {
    String inner = Scenarios.line(5, 2, 5, 3);
    Scenarios.assertMentions(
        new Building(twoDoors(inner, inner, "")).notes().toString(),
        "floor on both sides",
        "too short");
  }

  @Test
  void aStairwayDoesNotDischargeIntoARefuge() {
    String door = Scenarios.line(0, 2, 0, 3);
    Scenario whole =
        twoDoors(
            door,
            door,
            ", 'exits': [{'floor': 'L1', 'shape': '" + Scenarios.box(58, 0, 60, 2) + "'}]");
    assertEquals(0, StairwayParts.dischargeFloor(Losses.ofExit(whole, 1), 0));
  }

  @Test
  void somebodyWhoEntersElsewhereDoesNotHoldARoomUp() {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%1$s'}], 'exits': [{'shape': '%2$s'}, {'shape': '%3$s'}], 'rooms': [{'shape': '%4$s', 'availableTime': 100}], 'occupants': [{'shape': '%1$s', 'count': 1, 'arrival': [300]}]",
            Scenarios.box(0, 0, 40, 10),
            Scenarios.line(0, 4, 0, 6),
            Scenarios.line(40, 4, 40, 6),
            Scenarios.box(19.5, 4.5, 20.5, 5.5));
    assertEquals(Optional.of(Verdict.MET_UNGUIDED), Scenarios.sandwich(scenario, 1).verdict());
  }
}
