package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.outbound.Scenarios.assertMentions;
import static org.outbound.Scenarios.box;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.outbound.Scenarios;
import org.outbound.scenario.InputException;

class ScenarioCheckTest {
  private static final String FLOOR = "'floors': [{'walkable': '" + box(0, 0, 10, 10) + "'}], ";
  private static final String EXIT = "{'id': 'west', 'shape': 'LINESTRING (0 1, 0 2)'}";
  private static final String GROUP = "{'shape': '" + box(1, 1, 4, 4) + "', 'count': 5}";

  private static List<InputException> check(String members, Object... values) {
    return WithFiles.faultsOf(Scenarios.json(members, values), Path.of("test.json"));
  }

  private static void assertFaults(List<InputException> faults, String... parts) {
    assertEquals(parts.length, faults.size(), faults::toString);
    for (int i = 0; i < parts.length; i++) {
      assertMentions(faults.get(i).getMessage(), parts[i]);
    }
  }

  @Test
  void aValidFileHasNoFaults() {
    assertFaults(ScenarioCheck.of(() -> Scenarios.read(Path.of("topographies/two-storeys.json"))));
  }

  @Test
  void aFileThatIsMissingOrNoJsonHasOneFault() {
    assertFaults(
        ScenarioCheck.of(() -> Scenarios.read(Path.of("absent.json"))), "There is no file");
    assertFaults(check("'floors': ["), "not valid JSON");
    assertFaults(WithFiles.faultsOf("[1]", Path.of("a.json")), "must be an object");
  }

  @Test
  void findsEveryFaultOfTheTextAndReadingStopsAtTheFirst() {
    String members =
        FLOOR
            + "'exits': [{'shape': 'LINESTRING (0 1, 0 2)', 'specificFlow': -1, 'opens': 'soon'}], 'occupants': [{'shape': '%s', 'count': 2.5, 'speed': 99, 'exits': ['x', 'y']}], 'settings': {'sead': 1, 'alpha': 7}";
    List<InputException> faults = check(members, box(1, 1, 4, 4));
    assertFaults(
        faults,
        "exits[0].specificFlow",
        "exits[0].opens",
        "occupants[0].speed",
        "occupants[0].count",
        "no exit \"x\"",
        "no exit \"y\"",
        "Did you mean \"seed\"?",
        "settings.alpha");
    assertEquals(
        faults.get(0).getMessage(),
        assertThrows(InputException.class, () -> Scenarios.scenario(members, box(1, 1, 4, 4)))
            .getMessage());
  }

  @Test
  void findsFaultsOfTextPlanAndCrowdTogether() {
    List<InputException> faults =
        check(
            FLOOR
                + "'exits': [{'id': 'far', 'shape': 'LINESTRING (20 1, 20 2)'}, {'id': 'slit', 'shape': 'LINESTRING (0 5, 0 5.2)'}, %s], 'doors': [{'id': 'd', 'shape': 'LINESTRING (5 5, 6 5)'}], 'zones': [{'id': 'z', 'shape': '%2$s', 'speedFactor': 0.5}], 'signals': [{'id': 's', 'shape': '%2$s', 'cycle': 9, 'green': 4}], 'occupants': [{'id': 'out', 'shape': '%2$s', 'count': 1}, {'id': 'full', 'shape': '%3$s', 'count': 500, 'exits': ['west']}, {'id': 'two', 'shape': 'MULTIPOINT (1 9, 9 9)'}], 'parties': [{'id': 'p', 'kind': 'couple', 'members': [{'occupants': 'two', 'count': 2}]}, {'kind': 'follow', 'members': [{'occupants': 'out', 'count': 2}]}], 'settings': {'runs': 0}",
            EXIT,
            box(30, 30, 32, 32),
            box(1, 1, 3, 3));
    assertFaults(
        faults,
        "settings.runs",
        "Exit \"far\"",
        "Exit \"slit\"",
        "Door \"d\"",
        "Zone \"z\"",
        "Signal \"s\"",
        "Group \"out\"",
        "Group \"full\"",
        "Party \"p\"");
    assertEquals(Optional.of(new InputException.Spot(0, 20, 1.5)), faults.get(1).spot());
  }

  @Test
  void doesNotBlamePeopleForAFaultyExit() {
    String outside = "{'id': 'out', 'shape': 'POINT (30 30)'}";
    for (String exit :
        List.of("{'shape': 'LINESTRING (20 1, 20 2)'}", "{'shape': 'LINE'}", "{'shap': ''}", "7")) {
      assertFaults(
          check(FLOOR + "'exits': [%s], 'occupants': [%s, %s]", exit, GROUP, outside),
          "xit",
          "Group \"out\"");
    }
  }

  @Test
  void reportsEachGroupThatIsShutIn() {
    assertFaults(
        check(
            "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (5 0, 5 10)']}], 'exits': [%s], 'occupants': [{'id': 'a', 'shape': 'POINT (7 2)'}, %s, {'id': 'b', 'shape': 'POINT (7 8)'}]",
            box(0, 0, 10, 10), EXIT, GROUP),
        "Group \"a\" has people",
        "Group \"b\" has people");
  }

  @Test
  void aMisspeltKeyIsOneFault() {
    assertFaults(
        check(
            FLOOR
                + "'exits': [%s], 'occupants': [{'id': 'a', 'shape': '%s', 'cuont': 4}], 'parties': [{'kind': 'couple', 'members': [{'occupants': 'a', 'count': 2}]}]",
            EXIT,
            box(1, 1, 4, 4)),
        "Did you mean \"count\"?");
  }

  @Test
  void aFaultyFloorIsNotSurveyedButItsItemsAreRead() {
    assertFaults(
        check(
            "'floors': [{'walkable': 'POINT (1 1)'}], 'exits': [%s], 'occupants': [%s], 'zones': [{'shape': 'POINT (1 1)'}]",
            EXIT, GROUP),
        "floors[0].walkable",
        "zones[0].shape",
        "\"speedFactor\" is missing");
  }

  @Test
  void stopsAtASizeLimitAndAtTheMostFaults() {
    String crowd = "{'shape': '" + box(1, 1, 4, 4) + "', 'count': 150000}";
    assertFaults(
        check(FLOOR + "'exits': [%s], 'occupants': %s", EXIT, Collections.nCopies(4, crowd)),
        "200,000 people");
    assertEquals(
        100, check(FLOOR + "'exits': %s", Collections.nCopies(300, "{'shape': 'x'}")).size());
  }
}
