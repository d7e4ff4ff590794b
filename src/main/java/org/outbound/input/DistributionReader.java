package org.outbound.input;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ConstantRealDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Text;

/**
 * Reads a number or a distribution of one quantity, and keeps its draws within what is possible.
 */
record DistributionReader(double least, double most) {
  static final DistributionReader SPEED = new DistributionReader(0.05, 10);
  static final DistributionReader DELAY = new DistributionReader(0, 1e5);

  private static final List<String> KINDS =
      List.of("normal", "lognormal", "uniform", "triangular", "gamma", "weibull");
  private static final double TINY = 1e-3;
  private static final double HUGE = 1e5;

  Distribution read(Json json) {
    if (!json.isObject()) {
      return Distribution.constant(json.number(least, most));
    }
    double min = json.number("min", 0, most, least);
    double max = json.number("max", least, Double.MAX_VALUE, most);
    if (min > max) {
      throw json.fault("\"min\" is above \"max\". Swap them.");
    }
    RealDistribution whole = whole(json, min, max);
    min = Math.max(min, least);
    max = Math.min(max, most);
    if (min == max) {
      return Distribution.constant(min);
    }
    if (whole.cumulativeProbability(max) - whole.cumulativeProbability(Math.nextDown(min)) < 1e-3) {
      throw json.fault(
          "Hardly any of this distribution lies from %s to %s. Check its parameters and their units.",
          Text.number(min), Text.number(max));
    }
    return whole.getNumericalVariance() == 0
        ? Distribution.constant(whole.getNumericalMean())
        : Distribution.truncated(whole, min, max);
  }

  private RealDistribution whole(Json json, double min, double max) {
    Json kind = json.get("distribution");
    return switch (kind.word()) {
      case "normal" -> {
        double mean = with(json, "mean", "sd").get("mean").number(0, most);
        double sd = json.get("sd").number(0, HUGE);
        yield sd == 0 ? new ConstantRealDistribution(mean) : new NormalDistribution(null, mean, sd);
      }
      case "lognormal" -> lognormal(json);
      case "uniform" -> {
        with(json).get("min");
        json.get("max");
        yield min == max
            ? new ConstantRealDistribution(min)
            : new UniformRealDistribution(null, min, max);
      }
      case "triangular" -> {
        with(json, "mode").get("min");
        json.get("max");
        double mode = json.number("mode", min, max, (min + max) / 2);
        yield min == max
            ? new ConstantRealDistribution(min)
            : new TriangularDistribution(null, min, mode, max);
      }
      case "gamma" -> gamma(json);
      case "weibull" ->
          new WeibullDistribution(
              null, positive(with(json, "shape", "scale"), "shape"), positive(json, "scale"));
      default ->
          throw kind.fault(
              "There is no distribution %s. %s",
              Text.quoted(kind.text()), Text.suggest(kind.text(), KINDS));
    };
  }

  private static RealDistribution lognormal(Json json) {
    if (json.find("mu").isPresent()) {
      return new LogNormalDistribution(
          null, with(json, "mu", "sigma").get("mu").number(-20, 20), positive(json, "sigma"));
    }
    double mean = positive(with(json, "mean", "sd"), "mean");
    double variance = Math.log1p(Math.pow(positive(json, "sd") / mean, 2));
    return new LogNormalDistribution(null, Math.log(mean) - variance / 2, Math.sqrt(variance));
  }

  private static RealDistribution gamma(Json json) {
    if (json.find("mean").isEmpty()) {
      return new GammaDistribution(
          null, positive(with(json, "shape", "scale"), "shape"), positive(json, "scale"));
    }
    double mean = positive(with(json, "mean", "sd"), "mean");
    double scale = Math.pow(positive(json, "sd"), 2) / mean;
    return new GammaDistribution(null, mean / scale, scale);
  }

  private static double positive(Json json, String key) {
    return json.get(key).number(TINY, HUGE);
  }

  private static Json with(Json json, String... parameters) {
    return json.allowing(
        Stream.concat(Stream.of("distribution", "min", "max"), Stream.of(parameters))
            .toArray(String[]::new));
  }
}
