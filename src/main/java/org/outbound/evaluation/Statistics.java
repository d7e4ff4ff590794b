package org.outbound.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * The distribution of a time over the runs. A run that leaves somebody inside takes for ever, which
 * makes the mean and its spread infinite, and a percentile only if that reaches such a run.
 */
public record Statistics(
    double mean, double sd, double min, double p50, double p95, double max, double halfInterval) {
  /** {@code halfInterval} is half the width of the mean's 95% interval; one run gives no spread. */
  public static <T> Statistics of(List<T> runs, ToDoubleFunction<T> time) {
    double[] values =
        runs.stream()
            .mapToDouble(time)
            .map(value -> Double.isFinite(value) ? value : Double.POSITIVE_INFINITY)
            .sorted()
            .toArray();
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      double never = Double.POSITIVE_INFINITY;
      return new Statistics(
          never, never, values[0], percentile(values, 50), percentile(values, 95), never, never);
    }
    DescriptiveStatistics sample = new DescriptiveStatistics(values);
    double sd = values.length > 1 ? sample.getStandardDeviation() : Double.NaN;
    double student =
        new TDistribution(null, Math.max(1, values.length - 1)).inverseCumulativeProbability(0.975);
    return new Statistics(
        sample.getMean(),
        sd,
        sample.getMin(),
        percentile(values, 50),
        percentile(values, 95),
        sample.getMax(),
        student * sd / Math.sqrt(values.length));
  }

  /**
   * Interpolates at the rank p (n + 1), which up to 19 runs makes the 95th percentile the worst
   * run. It is infinite if either run at that rank is, so that a worse run never lowers it.
   */
  private static double percentile(double[] sorted, int percent) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double rank = Math.max(1, Math.min(sorted.length, percent * (sorted.length + 1) / 100.0));
    double below = sorted[(int) rank - 1];
    double above = sorted[(int) Math.ceil(rank) - 1];
    return Double.isFinite(above) ? below + rank % 1 * (above - below) : above;
  }
}
