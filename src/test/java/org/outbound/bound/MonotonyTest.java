package org.outbound.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.OrdinaryBuildings;
import org.outbound.RandomBuilding;
import org.outbound.Scenarios;
import org.outbound.evaluation.Sandwich;
import org.outbound.scenario.Scenario;

/** What makes a building harder to leave never lowers the bound, and a delay only shifts times. */
class MonotonyTest {
  /** Seconds. Taut ways pass corners at 1 mm, so moving a corner can save as much. */
  private static final double ROUNDING = 5e-3;

  static IntStream seeds() {
    return IntStream.of(0, 1, 3, 33, 44);
  }

  static Stream<Integer> buildings() {
    return Stream.of(0, 1, 2, 3, 4);
  }

  private static Harder realistic(int seed) {
    return new Harder(OrdinaryBuildings.of(seed), 1);
  }

  /** A change that does not fit a building is skipped there, which must not leave it untested. */
  @Test
  void everyKindOfChangeIsTriedOnSeveralBuildings() {
    List<String> tried =
        Stream.concat(
                seeds().mapToObj(seed -> new Harder(RandomBuilding.of(seed), seed)),
                buildings().map(MonotonyTest::realistic))
            .flatMap(harder -> harder.changes().keySet().stream())
            .toList();
    for (String kind :
        List.of("one more person", "a narrower [DP]\\d", "a narrower exit", "one exit fewer")) {
      assertTrue(
          tried.stream().filter(name -> name.matches(kind + ".*")).count() >= 3,
          kind + " in " + tried);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void inARandomBuilding(int seed) {
    assertMonotone(new Harder(RandomBuilding.of(seed), seed));
  }

  @ParameterizedTest
  @MethodSource("buildings")
  void inARealisticBuilding(int seed) {
    assertMonotone(realistic(seed));
  }

  @ParameterizedTest
  @ValueSource(strings = {"refined", "paper"})
  void aDelayOfEveryoneShiftsEveryTime(String method) {
    Sandwich early = Scenarios.sandwich(hall(0, method), 2);
    Sandwich late = Scenarios.sandwich(hall(1800, method), 2);
    assertEquals(early.cycles().size(), late.cycles().size());
    assertEquals(
        early.cycles().get(0).quickestFlow() + 1800, late.cycles().get(0).quickestFlow(), 1e-6);
    assertEquals(early.flowEstimate() + 1800, late.flowEstimate(), 0.5);
    assertEquals(early.guided().mean() + 1800, late.guided().mean(), 0.5);
    assertEquals(early.unguided().mean() + 1800, late.unguided().mean(), 0.5);
  }

  private static Scenario hall(double delay, String method) {
    return Scenarios.scenario(
        "'floors': [{'walkable': '%s'}], 'exits': [{'shape': 'LINESTRING (0 3, 0 4)'}, {'shape': 'LINESTRING (20 3, 20 5)'}],"
            + " 'occupants': [{'shape': '%s', 'count': 80, 'premovement': {'distribution': 'uniform', 'min': %s, 'max': %s}}], 'settings': {'method': '%s', 'cycles': 3}",
        Scenarios.box(0, 0, 20, 8), Scenarios.box(0, 0, 8, 8), delay, delay + 10, method);
  }

  private static void assertMonotone(Harder harder) {
    double before = Scenarios.bound(harder.drawn, 1);
    assertEquals(before + 1800, Scenarios.bound(harder.laterBy(1800), 1), ROUNDING);
    harder
        .changes()
        .forEach(
            (change, scenario) -> {
              double after = Scenarios.bound(scenario, 1);
              assertTrue(after >= before - ROUNDING, change + ": " + before + " to " + after);
            });
  }
}
