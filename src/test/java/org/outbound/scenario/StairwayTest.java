package org.outbound.scenario;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.box;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.outbound.Scenarios;
import org.outbound.Storeys;
import org.outbound.building.Building;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.SafeAreaLoad;
import org.outbound.layout.Connector;
import org.outbound.simulation.Outcome;

class StairwayTest {
  /** Metres along a flight that drops 1.7 m in steps of 0.17 by 0.28 m. */
  private static final double FLIGHT = Math.hypot(1.7, 2.8);

  private static Scenario edited(String occupants, String more, String from, String to) {
    return Scenarios.scenario("%s", Storeys.members("", occupants, more).replace(from, to));
  }

  private static Connector part(Scenario scenario, String id) {
    return new Building(scenario)
        .levels().stream()
            .filter(level -> level.id().equals(id))
            .findFirst()
            .orElseThrow()
            .connector();
  }

  @Test
  void itHasADoorwayAndALandingAtEachStoreyAndFlightsBetween() {
    Scenario scenario = Storeys.of("", Storeys.WALKER, "");
    assertEquals(List.of("L0", "L1", "L2"), scenario.storeys().stream().map(Floor::id).toList());
    List<Floor> landings =
        scenario.floors().stream().filter(floor -> floor.stairway() == 0).toList();
    assertArrayEquals(
        new double[] {0, 1.7, 3.4, 5.1, 6.8},
        landings.stream().mapToDouble(Floor::elevation).sorted().toArray(),
        1e-9);
    // Two flights and the well across, and a flight's width deep.
    landings.forEach(landing -> assertEquals(2.6 * 1.2, landing.walkable().getArea(), 1e-9));
    assertArrayEquals(
        new double[] {0.5, 0.5, 0.5, FLIGHT, FLIGHT, FLIGHT, FLIGHT},
        scenario.stairs().stream()
            .filter(stair -> scenario.stairwayOf(stair) == 0)
            .mapToDouble(Stair::length)
            .sorted()
            .toArray(),
        1e-9);
    assertEquals(List.of("west", "east"), scenario.exits().stream().map(Opening::id).toList());
    assertEquals(1.01 * (1.2 - 0.3), part(scenario, "west below L2, flight 1").capacity(), 1e-6);
    assertEquals(1.3 * 1.0, part(scenario, "L2/west").capacity(), 1e-6);
  }

  @ParameterizedTest
  @EnumSource
  void aLoneWalkerTakesBetweenTheShortestLineAndTheMiddleOfTheFlights(ModelKind kind) {
    Scenario scenario = Storeys.of("", Storeys.WALKER, "");
    // 4 m of floor, the doorway, a landing's depth, four flights, and four half turns.
    double straight = 4 + 0.5 + 1.2 + 4 * FLIGHT / 0.54;
    double shortest = straight + 4 * 0.2;
    double middle = straight + 4 * Math.PI * 0.7;
    double seconds = Scenarios.walk(kind, scenario).lastOut();
    // A fluid's last half person trails its mean.
    assertTrue(
        seconds >= shortest && seconds <= middle * (kind == ModelKind.CTM ? 1.25 : 1),
        seconds + " s");
    assertEquals(shortest, Scenarios.bound(scenario, 1), 0.5);
  }

  @Test
  void steepStepsAreSlowerAndGentleOnesGetNoCredit() {
    // The root of (0.2 / 0.2) / (0.28 / 0.18).
    double pace = 0.80178;
    Scenario steep = Storeys.of(", 'riser': 0.2, 'tread': 0.2", Storeys.WALKER, "");
    assertEquals(pace * 0.909, part(steep, "west below L1, flight 2").capacity(), 1e-4);
    assertEquals(6.5 + 4 * Math.hypot(1.7, 1.7) / (0.54 * pace), Scenarios.bound(steep, 1), 0.5);
    assertEquals(1, new Stairway.Steps(0.15, 0.35).pace());
  }

  @ParameterizedTest
  @CsvSource({"0.65, 1", "0.65, 2", "1, 3", "2.4, 4"})
  void everyModelGetsDownAnyWidthAndNumberOfFlights(double width, int flights) {
    Scenario scenario =
        edited(
            Storeys.crowd(8),
            "",
            "'width': 1.2, 'exitWidth': 1.2",
            Text.format("'width': %1$s, 'exitWidth': %1$s, 'flights': %2$d", width, flights));
    for (ModelKind kind : ModelKind.values()) {
      assertEquals(8, Scenarios.walk(kind, scenario).evacuated(), kind.key());
    }
  }

  @Test
  void theNineStoreyExampleIsWithinFivePercentOfTheHandbook() {
    String upper =
        String.join(
            "",
            IntStream.rangeClosed(3, 9)
                .mapToObj(
                    floor ->
                        Text.format(
                            ", {'id': %d, 'elevation': %.3f, 'like': 2}",
                            floor, 3.658 * (floor - 1)))
                .toList());
    Scenario half =
        Scenarios.scenario(
            """
            'floors': [{'id': 1, 'walkable': '%s'}, {'id': 2, 'elevation': 3.658, 'walkable': '%s'}%s],
            'stairways': [{'floors': [1, 2, 3, 4, 5, 6, 7, 8, 9], 'shape': 'LINESTRING (0 0.763, 0 1.677)',
                           'width': 1.118, 'riser': 0.178, 'tread': 0.279, 'exitWidth': 0.914}],
            'occupants': [{'floor': 2, 'shape': '%s', 'count': 150}],
            'settings': {'crowd': 'sfpe'}
            """,
            box(0, 0, 3, 2.44), box(0, 0, 45.72, 2.44), upper, box(0.3, 0, 45.72, 2.44));
    Outcome outcome = Scenarios.walk(half, 1);
    assertEquals(1200, outcome.evacuated());
    assertEquals(1524, outcome.lastOut(), 0.05 * 1524);
  }

  @ParameterizedTest
  @EnumSource
  void aClosedStairwayTurnsPeopleAwayAndLetsThoseInsideLeave(ModelKind kind) {
    String late =
        "{'floor': 'L2', 'shape': 'MULTIPOINT (3 1, 3 3)', 'speed': 1, 'premovement': 20}";
    Outcome outcome =
        Scenarios.walk(kind, Storeys.of(", 'closes': 18", Storeys.WALKER + ", " + late, ""));
    assertEquals(List.of(1, 2), List.of(outcome.evacuatedBy(0), outcome.evacuatedBy(1)));
  }

  @ParameterizedTest
  @EnumSource
  void withoutAnExitItLetsPeopleOutOnTheGroundFloorEvenWhenClosed(ModelKind kind) {
    Scenario scenario =
        edited(
            Storeys.WALKER,
            ", 'exits': [{'floor': 'L0', 'shape': 'LINESTRING (2 0, 3 0)'}]",
            "'exitWidth': 1.2",
            "'closes': 18");
    assertEquals(1, Scenarios.walk(kind, scenario).evacuated());
  }

  @ParameterizedTest
  @EnumSource
  void aLostStairwayOrDoorIsAvoidedFromTheStart(ModelKind kind) {
    double direct =
        Scenarios.walk(
                kind, Storeys.of("", Storeys.WALKER.replace("}", ", 'exits': ['east']}"), ""))
            .lastOut();
    for (String lost : List.of("west", "L2/west")) {
      Outcome outcome =
          Scenarios.walk(kind, Storeys.inCase("", Storeys.WALKER, "'close': ['" + lost + "']"));
      assertEquals(1, outcome.evacuatedBy(1), lost);
      // Trying the door first would add 8 m.
      assertEquals(direct, outcome.lastOut(), 2, lost);
    }
  }

  @Test
  void theBoundKnowsOfALostStairway() {
    assertEquals(
        8 + 0.5 + 1.2 + 0.8 + 4 * FLIGHT / 0.54,
        Scenarios.bound(Storeys.inCase("", Storeys.WALKER, "'close': ['west']"), 1),
        0.5);
  }

  @ParameterizedTest
  @EnumSource
  void aStairwayThatLosesItsExitLetsPeopleOutOntoTheGroundFloor(ModelKind kind) {
    Scenario base =
        Storeys.of(
            ", 'closes': 18",
            Storeys.WALKER.replace("4 2", "1 2"),
            ", 'exits': [{'floor': 'L0', 'shape': 'LINESTRING (2 0, 3 0)'}]");
    Scenario rest = Losses.ofExit(base, 1);
    assertEquals(List.of("exit 1", "east"), rest.exits().stream().map(Opening::id).toList());
    assertEquals(1, Scenarios.walk(kind, rest).evacuatedBy(0));
  }

  @ParameterizedTest
  @EnumSource
  void aStairClosesWherePeopleEnterItWhetherTheWayOutIsUpOrDown(ModelKind kind) {
    for (int elevation : List.of(3, -3)) {
      // The exit's floor is the farther from elevation 0.
      Scenario scenario =
          Scenarios.scenario(
              """
              'floors': [{'id': 'in', 'walkable': '%1$s'}, {'id': 'out', 'elevation': %2$d, 'walkable': '%1$s'}],
              'stairs': [{'length': 14, 'closes': 12, 'from': {'floor': 'in', 'shape': '%3$s'}, 'to': {'floor': 'out', 'shape': '%3$s'}}],
              'exits': [{'floor': 'out', 'shape': 'LINESTRING (4 1, 4 2)'}],
              'occupants': [{'floor': 'in', 'shape': 'POINT (1 2)', 'speed': 1},
                            {'floor': 'in', 'shape': 'POINT (3 2)', 'speed': 1, 'premovement': 15}]
              """,
              box(0, 0, 4, 4), elevation, Scenarios.line(0, 1, 0, 3));
      assertEquals(1, Scenarios.walk(kind, scenario).evacuated(), "elevation " + elevation);
    }
  }

  @Test
  void anExitInTheBasementGetsAWarning() {
    assertEquals(List.of(), new Building(Storeys.of("", Storeys.WALKER, "")).notes());
    Scenario scenario = edited(Storeys.WALKER, "", "'id': 'L0',", "'id': 'L0', 'elevation': -4,");
    Scenarios.assertMentions(new Building(scenario).notes().get(0), "\"west\"", "-4 m", "basement");
  }

  @Test
  void aSafeAreaAtTheEdgeOfTheGroundFloorStillStandsForOutdoors() {
    String exits = ", 'exits': [{'floor': '%s', 'shape': '" + box(5, 0, 6, 0.5) + "'}]";
    for (String floor : List.of("L0", "L2")) {
      String crowd =
          Text.format(
              "{'floor': 'L2', 'shape': '%s', 'count': 10, 'exits': ['exit 1']}", box(0, 0, 4, 4));
      Scenario scenario = Storeys.of("", crowd, Text.format(exits, floor));
      List<String> warnings =
          SafeAreaLoad.warnings(
              List.of(
                  Scenarios.sandwich(scenario.with(scenario.settings().with(Setting.CYCLES, 0)), 1)
                      .unguidedRuns()));
      assertEquals(floor.equals("L0") ? 0 : 1, warnings.size(), floor);
    }
  }
}
