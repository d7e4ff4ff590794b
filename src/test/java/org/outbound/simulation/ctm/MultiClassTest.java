package org.outbound.simulation.ctm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.simulation.ctm.CellCases.bundled;
import static org.outbound.simulation.ctm.CellCases.run;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.simulation.ctm.CellFile.Trip;

/** Section 4 of the multi-class paper. */
class MultiClassTest {
  @Test
  void theCommonStepIsTheGreatestCommonDivisor() {
    UpdateCycle cycle =
        new UpdateCycle(List.of(new SpeedClass("a", 1.5, 2), new SpeedClass("b", 1, 2)), 1);
    assertEquals(1.0 / 3, cycle.tick, 1e-12);
    for (int tick : new int[] {2, 3, 4, 6}) {
      cycle.advance();
      assertEquals(tick / 3.0, cycle.time(), 1e-12);
      assertEquals(List.of(tick % 2 == 0, tick % 3 == 0), List.of(cycle.isDue(0), cycle.isDue(1)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "refined"})
  void priorityMattersWhenADenseGroupOvertakes(String method) {
    double first = fastTime(method, "a", 0, 3);
    double last = fastTime(method, "b", 0, 3);
    // Figure 5: several cells behind, of which the fast class passes 1.5 a second.
    assertTrue(1.5 * (last - first) > 3, first + " and " + last);
    assertTrue(fastTime(method, "c", 0, 3) - first < (last - first) / 2);
    double whenSparse = fastTime(method, "b", 0, 1) - fastTime(method, "a", 0, 1);
    assertTrue(whenSparse < (last - first) / 5);
  }

  @Test
  void ctmMethodWinsOverMethodAndLeavesTheCouplingAlone() {
    Settings paper = Parameters.forCells(Settings.DEFAULTS.with(Setting.METHOD, "paper"));
    Settings own = Parameters.forCells(Settings.DEFAULTS.with(Setting.CTM_METHOD, "paper"));
    assertTrue(Parameters.of(paper).byPaper());
    assertFalse(Parameters.of(paper.with(Setting.CTM_METHOD, "refined")).byPaper());
    assertFalse(Parameters.used(paper).containsKey("ctmMethod"));
    assertTrue(Parameters.of(own).byPaper());
    assertEquals("refined", own.word(Setting.METHOD));
  }

  @Test
  void priorityHardlyMattersInCounterflow() {
    double first = fastTime("paper", "a", 1, 8);
    assertEquals(first, fastTime("paper", "b", 1, 8), 0.005 * first);
    assertEquals(first, fastTime("paper", "c", 1, 8), 0.005 * first);
  }

  @Test
  void stochasticPriorityLiesBetweenTheFixedOnesAndFollowsTheSeed() {
    double drawn = fastTime("paper", "stochastic", 0, 3);
    assertTrue(fastTime("paper", "a", 0, 3) < drawn && drawn < fastTime("paper", "b", 0, 3));
    assertEquals(drawn, fastTime("paper", "stochastic", 0, 3));
    CellFile other = bundled("overtaking", "ctmPriority", "stochastic", "seed", 2);
    assertNotEquals(drawn, run(other).meanTravelTimes()[1]);
  }

  /** Table 2 and figure 8, against the mixture of random walks that free flow would be. */
  @ParameterizedTest
  @ValueSource(ints = {2, 6, 10})
  void arrivalsFollowTheSpeedDistribution(int count) {
    CellRun run = run(bundled("classes-" + count));
    // A lone walker steps back with odds of e^-4, and has 31 cells to go.
    double drift = Math.tanh(2);
    double steps = 31 / drift + 1;
    double variance = 31 * (1 - drift * drift) / Math.pow(drift, 3);
    double[] free = new double[3];
    double[] found = new double[3];
    for (CellRun.Group group : run.groups()) {
      double step = 1 / group.speedClass.speed();
      free[0] += group.people() * steps * step;
      free[1] += group.people() * (steps * steps + variance) * Math.pow(step, 2);
      free[2] += group.people() * steps * (steps * steps + 3 * variance) * Math.pow(step, 3);
      double[] byMoves = group.byMoves();
      for (int moves = 0; moves < byMoves.length; moves++) {
        for (int power = 1; power <= 3; power++) {
          found[power - 1] += byMoves[moves] * Math.pow(group.travelTime(moves), power);
        }
      }
    }
    assertEquals(free[0], found[0], 0.015 * free[0]);
    assertEquals(deviation(free), deviation(found), 0.05 * deviation(free));
    assertEquals(skewness(free), skewness(found), 0.3);
  }

  private static double deviation(double[] moments) {
    return Math.sqrt(moments[1] - moments[0] * moments[0]);
  }

  private static double skewness(double[] moments) {
    return (moments[2] - 3 * moments[0] * moments[1] + 2 * Math.pow(moments[0], 3))
        / Math.pow(deviation(moments), 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "b", "c", "stochastic"})
  void cuttingACrowdIntoEqualClassesChangesNothing(String priority) {
    CellRun whole = run(bundled("corner"));
    CellRun cut =
        run(bundled("corner", "ctmClasses", 3, "freeSpeedSd", 0, "ctmPriority", priority));
    assertEquals(3, cut.classes().size());
    assertEquals(
        new TravelTimes(whole.groups()).mean(), new TravelTimes(cut.groups()).mean(), 1e-6);
  }

  @Test
  void aUniformDistributionIsCutAtItsQuantiles() {
    double[] means = SpeedClass.cut(Distribution.uniform(1, 2), 4);
    IntStream.range(0, 4)
        .forEach(i -> assertEquals(1.125 + 0.25 * i, means[i], 1e-9, Arrays.toString(means)));
  }

  private static double fastTime(String method, String priority, int slowRoute, double people) {
    List<Trip> trips =
        List.of(new Trip(0, 0, 8, true, people), new Trip(slowRoute, 1, 0, true, people));
    return run(bundled("overtaking", "method", method, "ctmPriority", priority), trips)
        .meanTravelTimes()[0];
  }
}
