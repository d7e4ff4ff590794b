package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.scenario.Assistants;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;

class AccessibilityTest {
  private static final String HALL = Scenarios.box(0, 0, 10, 10);
  private static final String REFUGE =
      Text.format(
          "'refuges': [{'floor': '1', 'shape': '%s', 'capacity': 2}], ",
          Scenarios.box(8, 4, 10, 6));

  /** Wheelchairs on an upper floor, which has a stair of 8 m. */
  private static Scenario upstairs(String stair, String rest, String points) {
    return Scenarios.scenario(
        "'floors': [{'id': '0', 'walkable': '%1$s'}, {'id': '1', 'elevation': 1, 'walkable': '%1$s'}], 'exits': [{'floor': '0', 'shape': '%2$s'}],"
            + "'stairs': [{%4$s 'length': 8, 'from': {'floor': '1', 'shape': '%3$s'}, 'to': {'floor': '0', 'shape': '%3$s'}}], %5$s"
            + "'occupants': [{'id': 'chairs', 'floor': '1', 'shape': 'MULTIPOINT (%6$s)', 'profile': 'wheelchair'}]",
        HALL, Scenarios.line(10, 4, 10, 6), Scenarios.line(0, 4, 0, 6), stair, rest, points);
  }

  private static Scenario room(String exits, String group) {
    return Scenarios.scenario(
        "'floors': [{'walkable': '%s'}], 'exits': [%s], 'occupants': [{%s}]", HALL, exits, group);
  }

  @Test
  void somebodyWithNoWayToSafetyIsNamed() {
    Scenario scenario = upstairs("", "", "(3 5)");
    Scenarios.assertMentions(
        String.join(" ", new Building(scenario).notes()), "\"chairs\"", "no way to safety");
    Outcome run = Scenarios.walk(scenario, 1);
    assertEquals(0, run.evacuated());
    Scenarios.assertMentions(run.stuck().get(0).describe(), "\"chairs\"", "trapped");
    assertEquals(Double.POSITIVE_INFINITY, Scenarios.bound(scenario, 1));
  }

  @Test
  void aRampIsTakenAtHalfTheSpeedEvenPastARefuge() {
    Outcome run = Scenarios.walk(upstairs("'ramp': true,", REFUGE, "(7 5)"), 1);
    assertEquals((7 + 2 * 8 + 10) / 0.69, run.lastOut(), 1.5);
    assertEquals(1, run.evacuated());
  }

  @Test
  void somebodyInARefugeIsSafeButNotOut() {
    Scenario scenario = upstairs("", REFUGE, "(3 5)");
    Outcome run = Scenarios.walk(scenario, 1);
    assertEquals(0, run.evacuated());
    assertEquals(1, run.inRefuges());
    assertEquals(5 / 0.69, run.helped().get(0).reached(), 0.8);
    assertEquals(5 / 0.69, Scenarios.bound(scenario, 1), 1e-3);
  }

  @Test
  void aFullRefugeTurnsPeopleAway() {
    Outcome run = Scenarios.walk(upstairs("", REFUGE, "(3 5), (3 3), (3 7)"), 1);
    assertEquals(2, run.inRefuges());
    Scenarios.assertMentions(run.stuck().get(0).describe(), "1 person", "is full");
  }

  @Test
  void oneTeamFetchesPeopleOneAfterAnother() {
    Scenario scenario =
        upstairs(
            "",
            "'assistants': {'count': 2, 'prepare': 30, 'speed': 0.5}, 'settings': {'freeSpeed': 1, 'stairDownFactor': 0.5, 'stairUpFactor': 0.5}, ",
            "(3 4.5), (3 5.5)");
    // 13 m on the level and 8 m of stair at half the speed, which is 29 s up and 29 s down.
    double[] out = Scenarios.walk(scenario, 1).timesOut();
    assertEquals(88, out[0], 2);
    assertEquals(176, out[1], 4);
    assertEquals(176, Scenarios.bound(scenario, 1), 0.1);
  }

  @Test
  void aTeamWaitsForTheStairToOpenAndFetchesNobodyByOneThatCloses() {
    String team = REFUGE + "'assistants': {'count': 2}, ";
    double atOnce = Scenarios.walk(upstairs("", team, "(9 5)"), 1).lastOut();
    assertEquals(
        300 + atOnce, Scenarios.walk(upstairs("'opens': 300,", team, "(9 5)"), 1).lastOut(), 1);
    Outcome cutOff = Scenarios.walk(upstairs("'closes': 30,", team, "(9 5)"), 1);
    assertEquals(Double.POSITIVE_INFINITY, cutOff.lastOut());
    Scenarios.assertMentions(cutOff.stuck().get(0).describe(), "trapped in a refuge", "assistants");
  }

  @Test
  void aTeamThatIsTooWideForTheStairSavesNobody() {
    Scenario scenario = upstairs("", REFUGE, "(3 5)").with(new Assistants(2, 2, 0, 29, 0.31, 2.5));
    assertEquals(Double.POSITIVE_INFINITY, Scenarios.sandwich(scenario, 1).upperBound());
    Scenarios.assertMentions(String.join(" ", new Building(scenario).notes()), "no way to safety");
  }

  @Test
  void nobodyIsCarriedThroughATurnstileOnAStair() {
    String rest =
        "'assistants': {'count': 2}, 'doors': [{'floor': '1', 'shape': 'LINESTRING (0 4, 0 6)', 'type': 'turnstile'}], ";
    assertEquals(0, Scenarios.walk(upstairs("", rest, "(3 5)"), 1).evacuated());
  }

  @Test
  void aClosingDoorThatTheyDoNotNeedLeavesWheelchairsInTheBound() {
    Scenario open = upstairs("'ramp': true,", REFUGE, "(7 5)");
    Opening other =
        new Opening(
            "other",
            0,
            open.exits()
                .get(0)
                .shape()
                .getFactory()
                .createLineString(new Coordinate[] {new Coordinate(4, 0), new Coordinate(6, 0)}),
            OptionalDouble.empty(),
            new Schedule(0, 5));
    Scenario closing = open.withExits(List.of(open.exits().get(0), other));
    // At least 7 m to the ramp and 8 m on it. The refuge is 1 m away.
    assertTrue(Scenarios.bound(closing, 1) > 15 / 0.69);
  }

  private static Scenario byLift(int capacity) {
    return Scenarios.scenario(
        "'floors': [{'id': '0', 'walkable': '%1$s'}, {'id': '1', 'elevation': 3, 'walkable': '%1$s'}], 'exits': [{'floor': '0', 'shape': '%2$s'}],"
            + "'lifts': [{'floors': ['0', '1'], 'shape': '%3$s', 'capacity': %4$d}], 'occupants': [{'floor': '1', 'shape': '%1$s', 'count': 8, 'profile': 'wheelchair'}]",
        HALL, Scenarios.line(10, 4, 10, 6), Scenarios.line(0, 4, 0, 6), capacity);
  }

  @Test
  void theBoundCountsAWheelchairsRoomInALift() {
    // One fills a car for six. A trip takes at least two door times of 5.3 s and 6 x 1.6 s to load
    // and unload.
    double bound = Scenarios.bound(byLift(6), 1);
    assertTrue(bound > 7 * (2 * 5.3 + 6 * 1.6), () -> bound + " s");
    assertTrue(bound <= Scenarios.walk(byLift(6), 1).lastOut());
  }

  @Test
  void aCarThatIsTooSmallIsNamed() {
    Scenarios.assertMentions(
        String.join(" ", new Building(byLift(2)).notes()), "takes 2 people", "room of 6");
  }

  @Test
  void nobodyIsCarriedThroughTooNarrowAnExitAndTheCheckSaysSo() {
    Scenario narrow =
        room(
            "{'shape': 'LINESTRING (0 4.7, 0 5.3)'}",
            "'shape': 'POINT (1 5)', 'profile': 'wheelchair'");
    Scenario helped = narrow.with(new Assistants(2, 2, 0, 29, 0.31, 0.8));
    assertEquals(0, Scenarios.walk(helped, 1).evacuated());
    Scenarios.assertMentions(String.join(" ", new Building(helped).notes()), "no way to safety");
    assertEquals(
        1, Scenarios.walk(narrow.with(new Assistants(2, 2, 0, 29, 0.31, 0.55)), 1).evacuated());
  }

  @Test
  void wheelchairsPassADoorNoCloserThanTheirOwnLength() {
    Scenario scenario =
        room(
            "{'shape': 'LINESTRING (0 4.55, 0 5.45)'}",
            "'shape': '" + HALL + "', 'count': 30, 'profile': 'wheelchair'");
    double[] out = Scenarios.walk(scenario, 1).timesOut();
    assertEquals(29 * 1.2 / 0.69, out[29] - out[0], 1.5);
  }

  @Test
  void assistantsEmptyARefuge() {
    Outcome run =
        Scenarios.walk(
            upstairs("", REFUGE + "'assistants': {'count': 4}, ", "(3 5), (3 3), (3 7)"), 1);
    assertEquals(3, run.evacuated());
    assertEquals(
        2,
        run.helped().stream()
            .filter(one -> one.refuge() == 0 && one.reached() < one.fetched())
            .count());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'shape': 'LINESTRING (0 4.65, 0 5.35)'",
        "'shape': 'LINESTRING (0 4, 0 6)', 'type': 'revolving'"
      })
  void aWheelchairTakesTheFarExitIfTheNearOneBarsIt(String near) {
    Scenario scenario =
        room(
            "{" + near + "}, {'shape': 'LINESTRING (10 4, 10 6)'}",
            "'shape': 'POINT (1 5)', 'profile': 'wheelchair'");
    assertEquals(1, Scenarios.walk(scenario, 1).exit(0));
    assertEquals(9 / 0.69, Scenarios.bound(scenario, 1), 1e-3);
  }

  @Test
  void twoTurnstilesPassEightyPeopleAMinute() {
    Scenario scenario =
        room(
            "{'shape': 'LINESTRING (0 4, 0 6)', 'type': 'turnstile', 'units': 2}",
            "'shape': '" + HALL + "', 'count': 81");
    double[] out = Scenarios.walk(scenario, 1).timesOut();
    assertEquals(60, out[80] - out[0], 1.5);
  }

  @Test
  void aTeamIsNotMisledByTheExitThatThePersonWouldChoose() {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'id': 'G', 'walkable': '%1$s'}, {'id': 'L1', 'elevation': 3, 'walkable': '%1$s'}, {'id': 'L2', 'elevation': 6, 'walkable': '%1$s'}],"
                + "'exits': [{'floor': 'G', 'shape': '%2$s'}], 'stairways': [{'floors': ['G', 'L1', 'L2'], 'shape': '%3$s', 'width': 1.2, 'exitWidth': 1.1}],"
                + "'lifts': [{'floors': ['G', 'L1'], 'shape': '%4$s'}], 'assistants': {'count': 2}, 'settings': {'exitChoice': 'quickest'},"
                + "'occupants': [{'floor': 'L2', 'shape': 'POINT (3 4)', 'profile': 'wheelchair'}]",
            HALL,
            Scenarios.line(2, 0, 3.5, 0),
            Scenarios.line(0, 1, 0, 2),
            Scenarios.line(0, 4, 0, 5.1));
    assertEquals(1, Scenarios.walk(scenario, 1).evacuated());
  }
}
