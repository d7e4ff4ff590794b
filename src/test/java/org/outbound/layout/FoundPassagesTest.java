package org.outbound.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.scenario.Scenario;

class FoundPassagesTest {
  private static final String EXIT = "'exits': [{'shape': 'LINESTRING (20 0.5, 20 4.5)'}]";

  /** Two rooms, and an unlisted door of 0.7 m between them at x = 10. */
  private static Scenario rooms(String rest) {
    return Scenarios.scenario(
        "'floors': [{'walkable': '%s', 'obstacles': ['%s', '%s']}], 'occupants': [{'shape': '%s', 'count': 100}], %s",
        Scenarios.box(0, 0, 20, 10),
        Scenarios.box(10, 0, 10.2, 4.65),
        Scenarios.box(10, 5.35, 10.2, 10),
        Scenarios.box(1, 1, 9, 9),
        rest);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 5, 20 5, 20 10, 0 10, 0 5",
        "0 4, 20 6, 20 10, 0 10, 0 4",
        "10 0, 20 0, 20 10, 10 10, 10 0",
        "10.1 0, 20 0, 20 10, 10.1 10, 10.1 0"
      })
  void aDoorLimitsTheFlowWhereverTheEdgeOfAZoneLies(String ring) {
    Scenario scenario =
        rooms(EXIT + ", 'zones': [{'speedFactor': 0.99, 'shape': 'POLYGON ((" + ring + "))'}]");
    assertTrue(Scenarios.bound(scenario, 1) > 99 / (1.3 * 0.7));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 5, true",
    "9.99, 0, true",
    "9, 3, true",
    "10, 0, false",
    "10.2, 0, false",
    "10.2, 5, false",
    "12, 5, false"
  })
  void aSafeAreaThatTakesADoorsLimitAwayIsNamed(double left, double bottom, boolean named) {
    Scenario scenario =
        rooms("'exits': [{'shape': '" + Scenarios.box(left, bottom, 20, 10) + "'}]");
    assertEquals(
        named,
        String.join(" ", new Building(scenario).notes()).contains("reaches into the doorway"));
    assertEquals(named, Scenarios.bound(scenario, 1) < 99 / (1.3 * 0.7));
  }

  @Test
  void aSlowZoneScalesTheDoorOfAStairway() {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'id': '0', 'walkable': '%1$s'}, {'id': '1', 'elevation': 3, 'walkable': '%1$s'}], 'occupants': [{'floor': '1', 'shape': '%1$s', 'count': 60}],"
                + "'stairways': [{'floors': ['0', '1'], 'shape': '%2$s', 'width': 2, 'exitWidth': 2}], 'zones': [{'floor': '1', 'shape': '%1$s', 'speedFactor': 0.7}]",
            Scenarios.box(0, 0, 12, 8), Scenarios.line(0, 3, 0, 3.9));
    assertTrue(Scenarios.bound(scenario, 1) > 59 / (0.7 * 1.3 * 0.9));
  }
}
