package org.outbound.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Distribution.Family;
import org.outbound.scenario.PremovementPreset;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/**
 * Reads a number or a distribution of one quantity, and keeps its draws within what is possible.
 */
record DistributionReader(double least, double most) {
  static final DistributionReader SPEED = new DistributionReader(0.05, 10);
  static final DistributionReader DELAY = new DistributionReader(0, PremovementPreset.LONGEST);

  private static final double TINY = 1e-3;
  private static final double HUGE = 1e5;

  /** Stands for no upper end, at which the gamma distribution cannot be evaluated. */
  private static final double ENDLESS = 1e12;

  /** {@code notes} is told of a preset's source, and if a limit cuts off draws. */
  Distribution read(Json json, Consumer<String> notes) {
    if (namesPreset(json)) {
      PremovementPreset preset = json.locating(() -> PremovementPreset.named(json.text()));
      notes.accept(
          Scenario.SOURCE
              + Text.format(
                  "the pre-movement %s is from %s (second hand).",
                  Text.quoted(preset.name()), preset.source()));
      return preset.time();
    }
    if (!json.isObject()) {
      return Distribution.constant(json.number(least, most));
    }
    double min = json.number("min", 0, most, least);
    double max = json.number("max", least, Double.MAX_VALUE, most);
    if (min > max) {
      throw json.fault("\"min\" is above \"max\". Swap them.");
    }
    Family family =
        json.get("distribution").choice("distribution", List.of(Family.values()), Family::key);
    Map<String, Double> parameters = parameters(json, family, min, max);
    cut(new Distribution.Parametric(
            family,
            parameters,
            min,
            Math.min(ENDLESS, json.number("max", least, Double.MAX_VALUE, ENDLESS))))
        .ifPresent(notes);
    min = Math.max(min, least);
    max = Math.min(max, most);
    if (min == max) {
      return Distribution.constant(min);
    }
    Distribution.Parametric definition = new Distribution.Parametric(family, parameters, min, max);
    boolean constant = parameters.getOrDefault("sd", 1.0) == 0;
    double mean = parameters.getOrDefault("mean", 0.0);
    if (constant ? mean < min || mean > max : definition.mass() < 1e-3) {
      throw json.fault(
          "Hardly any of this distribution lies from %s to %s. Check its parameters and their units.",
          Text.number(min), Text.number(max));
    }
    return constant ? Distribution.constant(mean) : Distribution.of(definition);
  }

  /** A delay that starts with two letters is no number, so it must be a preset. */
  boolean namesPreset(Json json) {
    return equals(DELAY)
        && json.isScalar()
        && json.word().matches("(?!(nan|infinity|true|false)$)[a-z]{2}.*");
  }

  private Optional<String> cut(Distribution.Parametric asked) {
    if (asked.min() == asked.max() || asked.parameters().getOrDefault("sd", 1.0) == 0) {
      return Optional.empty();
    }
    double kept =
        new Distribution.Parametric(
                    asked.family(),
                    asked.parameters(),
                    Math.max(asked.min(), least),
                    Math.min(asked.max(), most))
                .mass()
            / asked.mass();
    return kept < 1 - TINY
        ? Optional.of(
            Text.format(
                "The distribution is cut off to the range from %s to %s, which leaves out %.1f%% of it. Check its parameters and their units.",
                Text.number(least), Text.number(most), 100 * (1 - kept)))
        : Optional.empty();
  }

  private Map<String, Double> parameters(Json json, Family family, double min, double max) {
    return switch (family) {
      case NORMAL ->
          Map.of(
              "mean",
              with(json, "mean", "sd").get("mean").number(0, most),
              "sd",
              json.get("sd").number(0, HUGE));
      case LOGNORMAL ->
          json.find("mu").isEmpty()
              ? positive(json, "mean", "sd")
              : Map.of(
                  "mu",
                  with(json, "mu", "sigma").get("mu").number(-20, 20),
                  "sigma",
                  json.get("sigma").number(TINY, HUGE));
      case UNIFORM -> {
        with(json).get("min");
        json.get("max");
        yield Map.of("min", min, "max", max);
      }
      case TRIANGULAR -> {
        with(json, "mode").get("min");
        json.get("max");
        yield Map.of(
            "min", min, "max", max, "mode", json.number("mode", min, max, (min + max) / 2));
      }
      case GAMMA ->
          json.find("mean").isEmpty()
              ? positive(json, "shape", "scale")
              : positive(json, "mean", "sd");
      case WEIBULL -> positive(json, "shape", "scale");
    };
  }

  private static Map<String, Double> positive(Json json, String first, String second) {
    with(json, first, second);
    return Map.of(
        first, json.get(first).number(TINY, HUGE), second, json.get(second).number(TINY, HUGE));
  }

  private static Json with(Json json, String... parameters) {
    return json.allowing(
        Stream.concat(Stream.of("distribution", "min", "max"), Stream.of(parameters))
            .toArray(String[]::new));
  }
}
