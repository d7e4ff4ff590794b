package org.outbound.scenario;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A probability distribution, truncated at both ends. Two are equal if their definitions are. It
 * holds no random state, so threads can share it.
 */
public final class Distribution {
  /** The parametric families. docs/reference/scenario.md lists their parameters. */
  public enum Family {
    NORMAL,
    LOGNORMAL,
    UNIFORM,
    TRIANGULAR,
    GAMMA,
    WEIBULL;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What a distribution was made from. */
  public sealed interface Definition {}

  /** Each of the values is equally likely. A constant has one value. */
  public record Empirical(List<Double> values) implements Definition {}

  /**
   * A member of a family, truncated to the range from {@code min} to {@code max}.
   *
   * @param parameters by their keys in a scenario file
   */
  public record Parametric(Family family, Map<String, Double> parameters, double min, double max)
      implements Definition {
    public Parametric {
      parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
    }

    /** The probability of the range before truncation. */
    public double mass() {
      RealDistribution whole = untruncated();
      return whole.cumulativeProbability(max) - whole.cumulativeProbability(Math.nextDown(min));
    }

    private RealDistribution untruncated() {
      return switch (family) {
        case NORMAL -> new NormalDistribution(null, get("mean"), get("sd"));
        case UNIFORM -> new UniformRealDistribution(null, get("min"), get("max"));
        case TRIANGULAR -> new TriangularDistribution(null, get("min"), get("mode"), get("max"));
        case WEIBULL -> new WeibullDistribution(null, get("shape"), get("scale"));
        case LOGNORMAL -> {
          if (parameters.containsKey("mu")) {
            yield new LogNormalDistribution(null, get("mu"), get("sigma"));
          }
          double variance = Math.log1p(Math.pow(get("sd") / get("mean"), 2));
          yield new LogNormalDistribution(
              null, Math.log(get("mean")) - variance / 2, Math.sqrt(variance));
        }
        case GAMMA -> {
          if (parameters.containsKey("shape")) {
            yield new GammaDistribution(null, get("shape"), get("scale"));
          }
          double scale = Math.pow(get("sd"), 2) / get("mean");
          yield new GammaDistribution(null, get("mean") / scale, scale);
        }
      };
    }

    private double get(String key) {
      return Objects.requireNonNull(parameters.get(key), key);
    }
  }

  private final Definition definition;
  private final DoubleUnaryOperator quantile;

  private Distribution(Definition definition, DoubleUnaryOperator quantile) {
    this.definition = definition;
    this.quantile = quantile;
  }

  public static Distribution constant(double value) {
    return new Distribution(new Empirical(List.of(value)), share -> value);
  }

  public static Distribution uniform(double min, double max) {
    return min == max
        ? constant(min)
        : new Distribution(
            new Parametric(Family.UNIFORM, Map.of("min", min, "max", max), min, max),
            share -> min + share * (max - min));
  }

  /** Each of the values is equally likely. */
  public static Distribution sampled(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return new Distribution(
        new Empirical(Arrays.stream(sorted).boxed().toList()),
        share -> sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))]);
  }

  public static Distribution normal(double mean, double sd, double min, double max) {
    return sd == 0
        ? constant(mean)
        : of(new Parametric(Family.NORMAL, Map.of("mean", mean, "sd", sd), min, max));
  }

  /** quantile(p) = F⁻¹(F(min) + p (F(max) - F(min))), with F the untruncated distribution. */
  public static Distribution of(Parametric definition) {
    double min = definition.min();
    double max = definition.max();
    if (definition.equals(uniform(min, max).definition)) {
      return uniform(min, max);
    }
    RealDistribution whole = definition.untruncated();
    double below = whole.cumulativeProbability(min);
    double inside = (Double.isFinite(max) ? whole.cumulativeProbability(max) : 1) - below;
    return new Distribution(
        definition,
        share -> {
          double value =
              whole.inverseCumulativeProbability(Math.min(below + share * inside, 1 - 1e-16));
          return Math.max(min, Math.min(max, value));
        });
  }

  public Definition definition() {
    return definition;
  }

  /** The value that {@code share} of all draws stay below. */
  public double quantile(double share) {
    return quantile.applyAsDouble(share);
  }

  public double draw(SplittableRandom random) {
    return quantile(random.nextDouble());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Distribution that && definition.equals(that.definition);
  }

  @Override
  public int hashCode() {
    return definition.hashCode();
  }

  @Override
  public String toString() {
    return definition.toString();
  }
}
