package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Scenarios;
import org.outbound.layout.Passage;
import org.outbound.scenario.Scenario;
import org.outbound.work.Job;
import org.outbound.work.Workers;

/** Safe areas that are no way out: for those who must cross them, or because they are too small. */
class CrossedSafeAreaTest {
  /** The area lies before the doorway, round it, and round it from wall to wall. */
  @ParameterizedTest
  @CsvSource({"6, 0, 8, 6", "8.5, 1.5, 11.5, 4.5", "9, 0, 11, 6"})
  void aDoorwayDecidesForThoseWhoMayNotStop(double left, double bottom, double right, double top) {
    Sandwich result =
        Scenarios.sandwich(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (10 0, 10 2.6)', 'LINESTRING (10 3.4, 10 6)']}], 'exits': [{'id': 'out', 'shape': 'LINESTRING (14 0.5, 14 5.5)'}, {'id': 'refuge', 'shape': '%s'}], 'occupants': [{'shape': '%s', 'count': 50, 'speed': 1, 'exits': ['out']}], 'settings': {'cycles': 0}",
                Scenarios.box(0, 0, 14, 6),
                Scenarios.box(left, bottom, right, top),
                Scenarios.box(0, 0, 5, 6)),
            1);
    // 5 m and a little to the doorway, 49 headways at 1.3 × 0.8 people/s, and 4 m beyond.
    // The bound loses a little of the walk at each edge of the area.
    assertEquals(5 + 49 / 1.04 + 4, result.lowerBound().mean(), 1);
    assertEquals(0.8, result.bottlenecks().get(0).width(), 0.01);
    Passage queue = result.unguidedRuns().queues().get(0).place().passage().orElseThrow();
    assertEquals(0.8, queue.width(), 0.01);
  }

  /** The refuge's 1 m² holds 6 of the 20. Its floor has an exit in the wall too. */
  @ParameterizedTest
  @CsvSource({
    "0, 12, false, true",
    "0, 0, true, true",
    "12, 15, false, true",
    "-3, 0, true, false",
    "0, 1, false, false"
  })
  void onlyTheEdgeOfTheGroundStandsForOutdoors(
      double lower, double upper, boolean stair, boolean warns) {
    String flight =
        "{'length': 6, 'from': {'floor': 'b', 'shape': 'LINESTRING (18 5, 19 5)'}, 'to': {'floor': 'a', 'shape': 'LINESTRING (18 5, 19 5)'}}";
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'id': 'a', 'elevation': %2$s, 'walkable': '%1$s'}, {'id': 'b', 'elevation': %3$s, 'walkable': '%1$s'}], 'stairs': [%4$s], 'exits': [{'floor': 'a', 'shape': 'LINESTRING (20 1, 20 2)'}, {'floor': 'b', 'shape': 'LINESTRING (20 1, 20 2)'}, {'floor': 'b', 'shape': '%5$s'}], 'occupants': [{'floor': 'b', 'shape': '%6$s', 'count': 20}], 'settings': {'runs': 1}",
            Scenarios.box(0, 0, 20, 5),
            lower,
            upper,
            stair ? flight : "",
            Scenarios.box(0, 0, 1, 1),
            Scenarios.box(2, 0, 6, 5));
    try (Workers workers = new Workers(1)) {
      Simulation runs =
          Evaluation.simulate(
              new Job(scenario, workers, message -> {}), ModelKind.HEX, Routing.SHORTEST);
      List<String> warnings = SafeAreaLoad.warnings(List.of(runs));
      assertEquals(warns ? 1 : 0, warnings.size());
      assertTrue(warnings.stream().allMatch(words -> words.contains("takes 20 people")));
    }
  }
}
