package org.outbound.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * The distribution of a time over the runs. Everything is infinite if one run had somebody left
 * inside.
 */
public record Statistics(
    double mean, double sd, double min, double p50, double p95, double max, double halfInterval) {
  /** {@code halfInterval} is half the width of the mean's 95% interval; one run gives no spread. */
  public static <T> Statistics of(List<T> runs, ToDoubleFunction<T> time) {
    double[] values = runs.stream().mapToDouble(time).toArray();
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      double never = Double.POSITIVE_INFINITY;
      return new Statistics(never, never, never, never, never, never, never);
    }
    DescriptiveStatistics sample = new DescriptiveStatistics(values);
    double sd = values.length > 1 ? sample.getStandardDeviation() : Double.NaN;
    double student =
        new TDistribution(null, Math.max(1, values.length - 1)).inverseCumulativeProbability(0.975);
    return new Statistics(
        sample.getMean(),
        sd,
        sample.getMin(),
        sample.getPercentile(50),
        sample.getPercentile(95),
        sample.getMax(),
        student * sd / Math.sqrt(values.length));
  }
}
