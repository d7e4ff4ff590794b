package org.outbound.benchmark;

import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.outbound.OrdinaryBuildings;
import org.outbound.Scenarios;
import org.outbound.evaluation.Sandwich;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** The gap and the flow estimate on {@link OrdinaryBuildings}, with default settings. */
final class OrdinaryGaps {
  private OrdinaryGaps() {}

  static void print(int buildings, int runs) {
    System.out.println(
        "\n| Building | People | Lower | Estimate | Upper | Unguided | Gap | Estimate off |\n"
            + "|---".repeat(8)
            + "|");
    DescriptiveStatistics gaps = new DescriptiveStatistics();
    DescriptiveStatistics seconds = new DescriptiveStatistics();
    DescriptiveStatistics misses = new DescriptiveStatistics();
    int below = 0;
    for (int seed = 0; seed < buildings; seed++) {
      Scenario scenario = OrdinaryBuildings.of(seed);
      Sandwich result = Scenarios.sandwich(scenario, runs);
      double lower = result.lowerBound().mean();
      double upper = result.guided().mean();
      double miss = 100 * (result.flowEstimate() / upper - 1);
      gaps.addValue(100 * result.gap());
      seconds.addValue(upper - lower);
      misses.addValue(Math.abs(miss));
      below += result.flowEstimate() < lower ? 1 : 0;
      System.out.println(
          Text.format(
              "| %s | %d | %.1f s | %.1f s | %.1f s | %.1f s | %.1f%% | %+.1f%% |",
              scenario.name(),
              result.building().people(),
              lower,
              result.flowEstimate(),
              upper,
              result.unguided().mean(),
              100 * result.gap(),
              miss));
    }
    System.out.println("\n| | Median | 90th percentile | Worst |\n|---|---|---|---|");
    row("Gap", gaps, "%");
    row("Gap in seconds", seconds, " s");
    row("Flow estimate from the upper bound", misses, "%");
    System.out.println(
        "\nThe estimate is below the lower bound on " + below + " of " + buildings + ".");
  }

  private static void row(String name, DescriptiveStatistics values, String unit) {
    System.out.println(
        Text.format(
            "| %s | %.1f%5$s | %.1f%5$s | %.1f%5$s |",
            name, values.getPercentile(50), values.getPercentile(90), values.getMax(), unit));
  }
}
