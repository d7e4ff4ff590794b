package org.outbound.building;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Scenarios;
import org.outbound.Turned;
import org.outbound.layout.Passage;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

class BuildingTest {
  private static final String EXIT = "{'id': 'way out', 'shape': 'LINESTRING (20 4, 20 6)'}";
  private static final String PEOPLE =
      "{'id': 'guests', 'shape': '" + Scenarios.box(1, 1, 8, 9) + "', 'count': 5}";

  private static Scenario hall(String obstacles, String exits, String occupants, String more) {
    return Scenarios.scenario(
        "'floors': [{'walkable': '%s', 'obstacles': [%s]}], 'exits': [%s], 'occupants': [%s]%s",
        Scenarios.box(0, 0, 20, 10), obstacles, exits, occupants, more);
  }

  private static String wallWithGap(double width, double thickness) {
    return thickness == 0
        ? Text.format(
            "'%s', '%s'", Scenarios.line(10, 0, 10, 5), Scenarios.line(10, 5 + width, 10, 10))
        : Text.format(
            "'%s', '%s'",
            Scenarios.box(10, 0, 10 + thickness, 5),
            Scenarios.box(10, 5 + width, 10 + thickness, 10));
  }

  private static double[] narrowings(Scenario scenario) {
    return new Building(scenario)
        .passages().stream()
            .filter(passage -> passage.kind() == Passage.Kind.NARROWING)
            .mapToDouble(Passage::width)
            .sorted()
            .toArray();
  }

  private static void assertRefused(Scenario scenario, String... words) {
    Scenarios.assertMentions(
        assertThrows(InputException.class, () -> new Building(scenario)).getMessage(), words);
  }

  @ParameterizedTest
  @CsvSource({"0.9, 0, 0", "0.9, 0.02, 7", "0.73, 0.3, 30", "2.4, 0.3, 45", "0.5, 0, 100"})
  void aDoorIsFoundOnceWithItsTrueWidth(double width, double thickness, double degrees) {
    assertArrayEquals(
        new double[] {width},
        narrowings(Turned.by(hall(wallWithGap(width, thickness), EXIT, PEOPLE, ""), degrees)),
        1e-3);
  }

  @Test
  void aPillarNarrowsTheWayOnBothSides() {
    double[] widths =
        narrowings(hall("'POLYGON ((10 1.5, 13 5, 10 8, 7 5, 10 1.5))'", EXIT, PEOPLE, ""));
    assertArrayEquals(new double[] {1.5, 2}, Arrays.copyOf(widths, 2), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.05, 0.2, 0.44})
  void aGapTooNarrowIsNamedWithItsPlace(double width) {
    assertRefused(
        hall(wallWithGap(width, 0.1), EXIT, PEOPLE, ""),
        "\"guests\"",
        "The gap at (10",
        Text.number(width) + " m wide",
        "widen");
  }

  @ParameterizedTest
  @CsvSource({"0.45, 0", "0.45, 0.02", "0.45, 3", "0.7, 0.3"})
  void graphAndAutomatonAgreeThatAGapIsPassable(double width, double thickness) {
    for (double degrees : new double[] {0, 7, 19, 30, 45}) {
      Scenario scenario = Turned.by(hall(wallWithGap(width, thickness), EXIT, PEOPLE, ""), degrees);
      double time = Scenarios.walk(scenario, 1).lastOut();
      assertTrue(Scenarios.bound(scenario, 1) <= time && time < 60, degrees + " degrees: " + time);
    }
  }

  @Test
  void obstaclesThatTouchAtAPointLeaveNoWay() {
    assertRefused(
        hall(
            Text.format("'%s', '%s'", Scenarios.box(9, 0, 10, 5), Scenarios.box(10, 5, 11, 10)),
            EXIT,
            PEOPLE,
            ""),
        "cannot reach an exit");
  }

  @Test
  void peopleInASealedRoomAreNamedNotDropped() {
    assertRefused(
        hall("'LINESTRING (10 0, 10 10)'", EXIT, PEOPLE, ""), "\"guests\"", "at (", "doorway");
    String everywhere =
        "{'id': 'all', 'shape': '" + Scenarios.box(0, 0, 20, 10) + "', 'count': 50}";
    assertRefused(
        hall("'LINESTRING (3 0, 3 10)'", EXIT, everywhere, ""), "\"all\"", "cannot reach an exit");
  }

  @Test
  void tooManyPeopleAreToldHowManyFit() {
    String crush = "{'id': 'crush', 'shape': '" + Scenarios.box(1, 1, 6, 3) + "', 'count': 10000}";
    String message =
        assertThrows(InputException.class, () -> new Building(hall("", EXIT, crush, "")))
            .getMessage();
    Matcher fit = Pattern.compile("only (\\d+) fit").matcher(message);
    assertTrue(fit.find(), message);
    // Hexagons 0.44 m across: 5.96 to the square metre.
    assertEquals(59.6, Integer.parseInt(fit.group(1)), 8);
  }

  @Test
  void misplacedExitsAreNamed() {
    assertRefused(
        hall("", "{'id': 'far', 'shape': 'LINESTRING (25 4, 25 6)'}", PEOPLE, ""),
        "Exit \"far\" at (25, 5)",
        "5 m from");
    assertRefused(
        hall(
            "'" + Scenarios.box(12, 2, 16, 8) + "'",
            "{'id': 'buried', 'shape': 'LINESTRING (14 4, 14 6)'}",
            PEOPLE,
            ""),
        "Exit \"buried\"",
        "obstacle");
    assertRefused(
        hall("", "{'id': 'yard', 'shape': '" + Scenarios.box(30, 0, 32, 2) + "'}", PEOPLE, ""),
        "Exit \"yard\"",
        "outside the plan");
    assertRefused(
        hall("", "{'id': 'slot', 'shape': 'LINESTRING (20 4, 20 4.3)'}", PEOPLE, ""),
        "Exit \"slot\"",
        "0.3 m wide");
  }

  @ParameterizedTest
  @ValueSource(doubles = {19.999, 20.001, 20.05})
  void anExitThatJustMissesTheOutlineIsSnapped(double x) {
    Scenario missed = hall("", "{'shape': '" + Scenarios.line(x, 4, x, 6) + "'}", PEOPLE, "");
    assertEquals(
        Scenarios.walk(hall("", EXIT, PEOPLE, ""), 1).lastOut(),
        Scenarios.walk(missed, 1).lastOut(),
        1e-6);
    assertEquals(x > 20.01, !new Building(missed).notes().isEmpty());
  }

  @Test
  void aListedDoorNamesAGapAndMustSpanIt() {
    String door = ", 'doors': [{'id': 'hatch', 'shape': '%s', 'specificFlow': 2}]";
    Building building =
        new Building(
            hall(
                wallWithGap(1, 0.2),
                EXIT,
                PEOPLE,
                Text.format(door, Scenarios.line(10.1, 4.5, 10.1, 6.05))));
    assertEquals(
        List.of("way out", "hatch"), building.passages().stream().map(Passage::id).toList());
    assertEquals(2, building.passages().get(1).capacity(), 1e-3);
    assertRefused(
        hall(
            wallWithGap(1, 0.2), EXIT, PEOPLE, Text.format(door, Scenarios.line(10.1, 1, 10.1, 2))),
        "Door \"hatch\"",
        "in a wall");
    assertRefused(
        hall("", EXIT, PEOPLE, Text.format(door, Scenarios.line(12, 1, 12, 2))),
        "Door \"hatch\"",
        "walk round");
  }

  @Test
  void aSafeAreaBehindADoorwayKeepsTheDoorsCapacity() {
    for (double from : new double[] {10, 10.1, 10.2, 10.3}) {
      String people = "{'shape': '" + Scenarios.box(1, 1, 9, 9) + "', 'count': 66}";
      Scenario scenario =
          hall(
              wallWithGap(1, 0.2),
              "{'shape': '" + Scenarios.box(from, 0, 20, 10) + "'}",
              people,
              "");
      assertEquals(65 / 1.3, Scenarios.bound(scenario, 1), 2.5, "from " + from);
    }
  }

  @Test
  void roundingLeavesNoSlitBetweenAThinWallAndTheOutline() {
    String people = "{'shape': '" + Scenarios.box(1, 1, 9, 9) + "', 'count': 66}";
    for (double degrees = 1; degrees < 90; degrees += 2.3) {
      Building building =
          new Building(Turned.by(hall(wallWithGap(1, 0), EXIT, people, ""), degrees));
      assertEquals(2, building.regions().size(), degrees + " degrees");
    }
  }

  @Test
  void densityCountsOnlyTheWalkablePartOfTheShape() {
    String people = "{'shape': '" + Scenarios.box(-5, 0, 10, 10) + "', 'density': 2}";
    assertEquals(
        2 * (100 - 9),
        new Building(hall("'" + Scenarios.box(2, 2, 5, 5) + "'", EXIT, people, "")).people());
  }
}
