package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Scenarios;
import org.outbound.scenario.Scenario;
import org.outbound.work.Job;
import org.outbound.work.Workers;

class StatisticsTest {
  private static Statistics of(Double... times) {
    return Statistics.of(List.of(times), Double::doubleValue);
  }

  @Test
  void matchesAHandCalculation() {
    Statistics five = of(10.0, 12.0, 14.0, 16.0, 18.0);
    assertEquals(14, five.mean(), 1e-9);
    assertEquals(Math.sqrt(10), five.sd(), 1e-9);
    assertEquals(14, five.p50(), 1e-9);
    // Student's t with four degrees of freedom is 2.776.
    assertEquals(2.776 * Math.sqrt(10.0 / 5), five.halfInterval(), 1e-3);
  }

  /** The times 1, 2, ..., of which the last so many never come. */
  private static List<Double> runs(int count, int trapped) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(run -> run > count - trapped ? Double.POSITIVE_INFINITY : run)
        .toList();
  }

  private static JudgedTime judged(Double... times) {
    return JudgedTime.of(List.of(times), Double::doubleValue);
  }

  @ParameterizedTest
  @CsvSource({
    "4, 0, 4",
    "19, 0, 19",
    "20, 0, 19.95",
    "4, 1, Infinity",
    "20, 1, Infinity",
    "39, 1, 38",
    "40, 2, Infinity",
    "20, 2, Infinity",
    "100, 1, 95.95",
    "100, 4, 95.95",
    "100, 5, Infinity",
    "100, 6, Infinity"
  })
  void aPercentileIsInfiniteOnlyIfItReachesATrappedRun(int count, int trapped, double p95) {
    Statistics all = Statistics.of(runs(count, trapped), time -> time);
    assertEquals(p95, all.p95(), 1e-9);
    assertEquals(1, all.min());
    assertEquals((count + 1) / 2.0, all.p50(), 1e-9);
    assertEquals(trapped > 0, Double.isInfinite(all.mean()));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, IMPOSSIBLE",
    "4, 1, UNDECIDED",
    "4, 2, IMPOSSIBLE",
    "20, 1, UNDECIDED",
    "20, 2, IMPOSSIBLE",
    "100, 1, UNDECIDED",
    "100, 0, MET_UNGUIDED"
  })
  void trappingIsNeverMetAndImpossibleOnlyIfItIsCommon(int count, int trapped, Verdict expected) {
    List<Double> times = runs(count, trapped);
    JudgedTime walked = JudgedTime.of(times, time -> time);
    assertEquals(expected, verdict(1000, JudgedTime.ofBounds(times, time -> time), walked, walked));
  }

  @ParameterizedTest
  @CsvSource({
    "90, IMPOSSIBLE",
    "101, IMPOSSIBLE",
    "104, UNDECIDED",
    "115, UNDECIDED",
    "125, POSSIBLE_WITH_GUIDANCE",
    "155, POSSIBLE_WITH_GUIDANCE",
    "161, MET_UNGUIDED"
  })
  void theVerdictFollowsTheBounds(double available, Verdict expected) {
    assertEquals(
        expected,
        verdict(available, judged(100.0, 104.0), judged(110.0, 120.0), judged(140.0, 160.0)));
  }

  @Test
  void aWorseRunNeverLowersAJudgedTimeSoTheBoundStaysBelowTheSimulatedOne() {
    for (int count = 1; count <= 120; count++) {
      for (int trapped = 0; trapped < Math.min(count, 8); trapped++) {
        List<Double> bounds = runs(count, trapped);
        double walked = JudgedTime.of(runs(count, trapped + 1), time -> time).seconds();
        double same = JudgedTime.of(bounds, time -> time).seconds();
        assertTrue(same <= walked, trapped + " of " + count);
        assertTrue(JudgedTime.ofBounds(bounds, time -> time).seconds() <= same);
      }
    }
  }

  @Test
  void autoRunsUntilTheMeanIsKnownToOnePercent() {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s'}], 'exits': [{'shape': 'LINESTRING (11 0, 11 2)'}], 'occupants': [{'shape': 'POINT (1 1)', 'speed': 1, 'premovement': {'distribution': 'uniform', 'min': 30, 'max': 50}}], 'settings': {'runs': 'auto'}",
            Scenarios.box(0, 0, 11, 2));
    try (Workers workers = new Workers(2)) {
      Simulation result =
          Evaluation.simulate(
              new Job(scenario, workers, message -> {}), ModelKind.HEX, Routing.SHORTEST);
      // A deviation of 20 / sqrt(12) s about 50 s needs (1.96 * 5.77 / 0.5)^2 = 512 runs.
      assertEquals(590, result.runs().size(), 150);
      assertEquals(50, result.evacuationTime().mean(), 1);
      assertTrue(result.evacuationTime().halfInterval() <= 0.01 * result.evacuationTime().mean());
    }
  }

  private static Verdict verdict(
      double available, JudgedTime bound, JudgedTime guided, JudgedTime unguided) {
    return Verdict.of(
            List.of(
                new Judgement(
                    new Requirement(Requirement.BUILDING, "", available, 0),
                    bound,
                    guided,
                    unguided)))
        .orElseThrow();
  }
}
