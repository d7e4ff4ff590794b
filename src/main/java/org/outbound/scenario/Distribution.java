package org.outbound.scenario;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;

/** A random quantity, cut off at both ends. It holds no random state, so threads can share it. */
public final class Distribution {
  private final DoubleUnaryOperator quantile;

  private Distribution(DoubleUnaryOperator quantile) {
    this.quantile = quantile;
  }

  public static Distribution constant(double value) {
    return new Distribution(share -> value);
  }

  public static Distribution uniform(double min, double max) {
    return new Distribution(share -> min + share * (max - min));
  }

  /** Each of the values is equally likely. */
  public static Distribution sampled(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return new Distribution(
        share -> sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))]);
  }

  public static Distribution normal(double mean, double sd, double min, double max) {
    return sd == 0 ? constant(mean) : truncated(new NormalDistribution(null, mean, sd), min, max);
  }

  /** What is left of {@code whole} between two limits, with no weight piled up on the limits. */
  public static Distribution truncated(RealDistribution whole, double min, double max) {
    double below = whole.cumulativeProbability(min);
    double inside = (Double.isFinite(max) ? whole.cumulativeProbability(max) : 1) - below;
    return new Distribution(
        share -> {
          double value =
              whole.inverseCumulativeProbability(Math.min(below + share * inside, 1 - 1e-16));
          return Math.max(min, Math.min(max, value));
        });
  }

  /** The value that {@code share} of all draws stay below. */
  public double quantile(double share) {
    return quantile.applyAsDouble(share);
  }

  public double draw(SplittableRandom random) {
    return quantile(random.nextDouble());
  }
}
