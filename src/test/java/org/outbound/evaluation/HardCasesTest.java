package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Referee;
import org.outbound.Scenarios;
import org.outbound.Turned;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;

/** Whole evaluations of small plans of the kinds that have broken other tools. */
class HardCasesTest {
  private static Scenario hall(String west, String east, String group) {
    return Scenarios.scenario(
        "'floors': [{'walkable': '%s'}], 'exits': [{'id': 'west', 'shape': 'LINESTRING (0 4.5, 0 5.5)'%s}, {'id': 'east', 'shape': 'LINESTRING (30 4.5, 30 5.5)'%s}], 'occupants': [{'id': 'guests', 'count': 100, %s}]",
        Scenarios.box(0, 0, 30, 10), west, east, group);
  }

  private static String in(double left, double right) {
    return "'shape': '" + Scenarios.box(left, 1, right, 9) + "'";
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2})
  void aThinWallForcesItsDetourOnBothBounds(double slant) {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s', 'obstacles': ['POLYGON ((5 0, 5.02 0, %s 11, %s 11, 5 0))']}], 'exits': [{'shape': 'LINESTRING (6 0, 7 0)'}], 'occupants': [{'shape': 'POINT (4 1)', 'speed': 1}]",
            Scenarios.box(0, 0, 10, 13), 5.02 + slant, 5 + slant);
    double detour = Math.hypot(1 + slant, 10) + 0.02 + Math.hypot(Math.max(0, 0.98 - slant), 11);
    Sandwich result = Scenarios.sandwich(scenario, 1);
    assertEquals(detour, result.lowerBound().mean(), 0.02);
    // A walker rounds the end of the wall on cells, where the bound takes a taut string.
    assertEquals(detour + 1, result.guided().mean(), 1);
    Referee referee = new Referee(result.building());
    result.model().run(result.building().draw(1), RouteChoice.SHORTEST, referee);
    assertEquals(List.of(), referee.faults());
  }

  @Test
  void neighboursEitherSideOfAWallAreNotOneSource() {
    Sandwich result =
        Scenarios.sandwich(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (0 2, 28 2)']}], 'exits': [{'shape': 'LINESTRING (0 0, 0 2)'}], 'occupants': [{'shape': 'MULTIPOINT (1 1.5, 1 2.5)', 'speed': 1}], 'settings': {'cycles': 0}",
                Scenarios.box(0, 0, 30, 4)),
            1);
    assertEquals(27 + 28, result.flowEstimate(), 2);
  }

  @Test
  void thePlanSendsNoTwoStreamsThroughEachOther() {
    Sandwich result = Scenarios.sandwich(hall("", "", in(1, 20) + ", 'speed': 1.3"), 2);
    Outcome guided = result.runs().get(0).guided();
    IntFunction<DoubleStream> startsOf =
        exit ->
            IntStream.range(0, 100)
                .filter(person -> guided.exit(person) == exit)
                .mapToDouble(person -> guided.crowd().place(person).at().x);
    assertTrue(startsOf.apply(0).max().orElseThrow() < startsOf.apply(1).min().orElseThrow() + 1);
    assertTrue(result.guided().mean() < 0.85 * result.unguided().mean());
  }

  @Test
  void aPlanFarFromTheOriginGivesTheSameResultInItsOwnCoordinates() {
    Scenario near = hall("", "", in(1, 20));
    Sandwich here = Scenarios.sandwich(near, 2);
    Sandwich there = Scenarios.sandwich(Turned.shifted(near, 500_000, 5_600_000), 2);
    assertEquals(here.lowerBound(), there.lowerBound());
    assertEquals(here.guided(), there.guided());
    assertEquals(here.unguided(), there.unguided());
    assertEquals(5_600_005, Scenarios.bounds(there).bottlenecks().get(0).y(), 5e-4);
  }

  @Test
  void startingLaterMovesBothBounds() {
    Sandwich prompt = Scenarios.sandwich(hall("", "", in(1, 20)), 4);
    Sandwich late = Scenarios.sandwich(hall("", "", in(1, 20) + ", 'premovement': 100"), 4);
    assertEquals(prompt.lowerBound().mean() + 100, late.lowerBound().mean(), 0.1);
    assertEquals(prompt.guided().mean() + 100, late.guided().mean(), 1.5);
  }

  @Test
  void peopleTurnToTheOtherExitWhenTheNearOneCloses() {
    Sandwich result = Scenarios.sandwich(hall(", 'closes': 20", "", in(1, 10)), 2);
    for (Sandwich.Run run : result.runs()) {
      // At most one at once and 1.3 a second for 20 s.
      assertTrue(run.unguided().evacuatedBy(0) >= 23 && run.unguided().evacuatedBy(0) <= 27);
      assertEquals(100, run.unguided().evacuated());
    }
    // The plan knows beforehand, and keeps the far exit busy from the start.
    assertTrue(result.guided().mean() < result.unguided().mean() - 10);
    assertTrue(result.gap() < 0.15, "gap " + result.gap());
  }

  @Test
  void peopleAreReportedTrappedWhenBothExitsClose() {
    Sandwich result = Scenarios.sandwich(hall(", 'closes': 20", ", 'closes': 25", in(1, 10)), 2);
    assertEquals(Double.POSITIVE_INFINITY, result.lowerBound().mean());
    assertEquals(Double.POSITIVE_INFINITY, result.guided().mean());
    Outcome outcome = result.runs().get(0).unguided();
    assertEquals(
        100 - outcome.evacuated(), outcome.stuck().stream().mapToInt(Outcome.Stuck::people).sum());
    Scenarios.assertMentions(outcome.stuck().get(0).describe(), "\"guests\"", "trapped", "near (");
  }

  @Test
  void withNoOtherWayPeopleWaitForADoorToOpen() {
    Outcome outcome = Scenarios.walk(hall(", 'opens': 900", ", 'closes': 0", in(1, 10)), 1);
    assertEquals(900 + 99 / 1.3, outcome.lastOut(), 3);
  }

  @Test
  void aWallUpstairsHasNoEffectDownstairs() {
    String plan =
        "'floors': [{'id': 'down', 'walkable': '%1$s'}, {'id': 'up', 'elevation': 3, 'walkable': '%1$s', 'obstacles': [%2$s]}],"
            + "'stairs': [{'length': 6, 'from': {'floor': 'up', 'shape': 'LINESTRING (0 1, 0 2)'}, 'to': {'floor': 'down', 'shape': 'LINESTRING (0 3, 0 4)'}}],"
            + "'exits': [{'floor': 'down', 'shape': 'LINESTRING (20 2, 20 3)'}], 'occupants': [{'floor': 'down', 'shape': '%3$s', 'count': 30}]";
    Scenario open =
        Scenarios.scenario(plan, Scenarios.box(0, 0, 20, 5), "", Scenarios.box(1, 1, 8, 4));
    Scenario walled =
        Scenarios.scenario(
            plan,
            Scenarios.box(0, 0, 20, 5),
            "'LINESTRING (12 0, 12 4)'",
            Scenarios.box(1, 1, 8, 4));
    assertArrayEquals(Scenarios.walk(open, 1).timesOut(), Scenarios.walk(walled, 1).timesOut());
    assertEquals(Scenarios.bound(open, 1), Scenarios.bound(walled, 1));
  }

  @Test
  void stackedFlightsMayShareOneLineOnALanding() {
    String flight =
        "{'length': 6, 'from': {'floor': '%s', 'shape': 'LINESTRING (0 2, 0 3.2)'}, 'to': {'floor': '%s', 'shape': 'LINESTRING (0 2, 0 3.2)'}}";
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'id': '0', 'walkable': '%1$s'}, {'id': '1', 'elevation': 3, 'walkable': '%1$s'}, {'id': '2', 'elevation': 6, 'walkable': '%1$s'}],"
                + "'stairs': [%2$s, %3$s], 'exits': [{'floor': '0', 'shape': 'LINESTRING (8 2, 8 4)'}], 'occupants': [{'floor': '2', 'shape': '%1$s', 'count': 100}]",
            Scenarios.box(0, 0, 8, 6), Text.format(flight, 2, 1), Text.format(flight, 1, 0));
    Outcome outcome = Scenarios.sandwich(scenario, 1).runs().get(0).unguided();
    assertEquals(1.01 * (1.2 - 0.3), DoorTestRoom.flow(outcome.timesOut()), 0.09);
  }

  @ParameterizedTest
  @CsvSource({"3, 0.54", "-3, 0.4"})
  void stairsAreWalkedAtTheirOwnSpeedInBothBounds(double elevation, double factor) {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'id': 'ground', 'walkable': '%1$s'}, {'id': 'other', 'elevation': %2$s, 'walkable': '%1$s'}],"
                + "'stairs': [{'length': 8, 'from': {'floor': 'other', 'shape': 'LINESTRING (10 0, 10 2)'}, 'to': {'floor': 'ground', 'shape': 'LINESTRING (0 0, 0 2)'}}],"
                + "'exits': [{'floor': 'ground', 'shape': 'LINESTRING (10 0, 10 2)'}], 'occupants': [{'floor': 'other', 'shape': 'POINT (5 1)', 'speed': 1}]",
            Scenarios.box(0, 0, 10, 2), elevation);
    double expected = 5 + 8 / factor + 10;
    assertEquals(expected, Scenarios.bound(scenario, 1), 0.01);
    assertEquals(expected, Scenarios.walk(scenario, 1).lastOut(), 0.02 * expected);
  }
}
