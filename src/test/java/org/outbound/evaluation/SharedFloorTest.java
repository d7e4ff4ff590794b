package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.report.check.CheckSummary;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;

/** Safe areas that others walk across, and doors on the ends of stairs, in every model. */
class SharedFloorTest {
  /** A corridor of 30 m with an area for each walker. The western one spans it, or stands free. */
  private static Scenario corridor(String westArea, int people) {
    return Scenarios.scenario(
        "'floors': [{'walkable': '%s'}], 'exits': [{'id': 'west', 'shape': '%s'}, {'id': 'east', 'shape': '%s'}], 'occupants': [{'shape': '%s', 'count': %d, 'speed': 1, 'exits': ['east']}, {'shape': '%s', 'count': %5$d, 'speed': 1, 'exits': ['west']}], 'settings': {'cycles': 2}",
        Scenarios.box(0, 0, 30, 3),
        westArea,
        Scenarios.box(25, 0, 26, 3),
        people == 1 ? "POINT (1 1.5)" : Scenarios.box(0, 0, 8, 3),
        people,
        people == 1 ? "POINT (29 1.5)" : Scenarios.box(22, 0, 30, 3));
  }

  @ParameterizedTest
  @EnumSource
  void aSafeAreaIsFloorForThoseWhoMayNotUseIt(ModelKind kind) {
    for (String area : List.of(Scenarios.box(4, 0, 5, 3), Scenarios.box(4, 1, 5, 2))) {
      Outcome run = Scenarios.walk(kind, corridor(area, 1));
      assertEquals(List.of(1, 0), List.of(run.exit(0), run.exit(1)));
      // Each walks 24 m. The fluid's cells blur that.
      assertEquals(24, run.lastOut(), kind == ModelKind.CTM ? 8 : 1.5);
      Outcome crowd = Scenarios.walk(kind, corridor(area, 25));
      assertEquals(List.of(25, 25), List.of(crowd.evacuatedBy(0), crowd.evacuatedBy(1)));
    }
  }

  @Test
  void theBoundAndThePlanCrossItToo() {
    assertEquals(24, Scenarios.bound(corridor(Scenarios.box(4, 0, 5, 3), 1), 1), 0.05);
    Sandwich result = Scenarios.sandwich(corridor(Scenarios.box(4, 1, 5, 2), 25), 2);
    assertEquals(result.guided().mean(), result.flowEstimate(), 0.3 * result.guided().mean());
  }

  @Test
  void itIsReportedAsAnExitAndIsNoPartOfTheFloorsArea() {
    Building building = new Building(corridor(Scenarios.box(4, 1, 5, 2), 1));
    JsonNode check = CheckSummary.json(building);
    assertEquals(30 * 3 - 1 - 3, check.at("/floors/0/area").asDouble(), 1e-6);
    assertEquals(
        List.of("exit, 4.0 m"),
        check
            .get("passages")
            .valueStream()
            .filter(passage -> passage.get("id").asText().equals("west"))
            .map(one -> one.get("kind").asText() + ", " + one.get("width").asDouble() + " m")
            .toList());
  }

  private static Scenario twoStairs(String door) {
    String stair =
        "{'length': 6, 'from': {'floor': 'up', 'shape': '%1$s'}, 'to': {'floor': 'down', 'shape': '%1$s'}}";
    return Scenarios.scenario(
        "'floors': [{'id': 'down', 'walkable': '%1$s'}, {'id': 'up', 'elevation': 3, 'walkable': '%1$s'}], 'stairs': [%2$s, %3$s], 'doors': [{'floor': 'up', %4$s}], 'exits': [{'floor': 'down', 'shape': 'LINESTRING (2 0, 6 0)'}], 'occupants': [{'floor': 'up', 'shape': '%5$s', 'count': 8, 'speed': 1}]",
        Scenarios.box(0, 0, 20, 5),
        Text.format(stair, Scenarios.line(0, 1, 0, 2.3)),
        Text.format(stair, Scenarios.line(20, 1, 20, 2.3)),
        door,
        Scenarios.box(3, 1, 6, 4));
  }

  @ParameterizedTest
  @EnumSource
  void aDoorOnAStairsHeadShutsTheStair(ModelKind kind) {
    Scenario shut = twoStairs("'shape': 'LINESTRING (0 1, 0 2.3)', 'closes': 0.5");
    // At least 14 m to the east stair, 6 m down it at 0.54 m/s, and 14 m back.
    double least = 14 + 6 / 0.54 + 14;
    double seconds = Scenarios.walk(kind, shut).lastOut();
    assertTrue(seconds > least && seconds < 2 * least, seconds + " s");
    assertTrue(Scenarios.bound(shut, 1) > least);
  }

  @Test
  void aNarrowDoorOnAStairLimitsItsFlow() {
    assertEquals(
        0.6 * 1.3,
        new Building(twoStairs("'shape': 'LINESTRING (0 1.2, 0 1.8)'"))
            .passages()
            .get(0)
            .capacity(),
        1e-6);
  }
}
