package org.outbound.report.calibrate;

import static org.outbound.report.JsonText.number;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.outbound.report.JsonText;
import org.outbound.report.Version;
import org.outbound.report.export.ResultFiles;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.study.calibration.DataSet;
import org.outbound.study.calibration.Fit;
import org.outbound.study.calibration.SpeedMixture;

/** What {@code calibrate} found, as words, as JSON and as settings to use. */
public record CalibrationReport(
    String model, int trials, Fit fit, Optional<SpeedMixture> speedClasses) {

  /** A mean error over this share of the mean travel time is reported as a poor fit. */
  private static final double LARGE_BIAS = 0.1;

  /** In m/s: the slowest walker that a profile is written with. */
  private static final double SLOWEST = 0.1;

  public String words() {
    StringBuilder text = new StringBuilder("Model " + model + ", fitted to travel times\n\n");
    for (Fit.Value value : fit.values()) {
      text.append(
          Text.format(
              "  %-14s %7s   (from %s)%s\n",
              value.range().setting().key(),
              Text.number(value.fitted()),
              Text.number(value.start()),
              value.determined() ? "" : "  not determined by these data"));
    }
    String row = "  %6s %8s %8s %8s %8s %8s %8s  %s\n";
    text.append("\nRoot mean square errors in seconds. Held out: fitted to the other sets alone.\n")
        .append(
            Text.format(
                row,
                "People",
                "Mean",
                "Spread",
                "Before",
                "Fitted",
                "Held out",
                "its bias",
                "Data"));
    for (Fit.Check check : fit.checks()) {
      text.append(
          Text.format(
              row,
              Math.round(check.data().people()),
              seconds(check.data().meanSeconds()),
              seconds(check.data().spread()),
              seconds(check.before().rootMeanSquare()),
              seconds(check.fitted().rootMeanSquare()),
              check.heldOut().map(error -> seconds(error.rootMeanSquare())).orElse("-"),
              check.heldOut().map(error -> seconds(error.bias())).orElse("-"),
              Text.quoted(check.data().name())));
    }
    speedClasses.ifPresent(
        mixture -> {
          text.append("\nSpeed classes of " + mixture.people() + " people, as they walked:\n");
          mixture
              .components()
              .forEach(
                  part ->
                      text.append(
                          Text.format(
                              "  %3.0f%% at %.2f m/s, standard deviation %.2f\n",
                              100 * part.share(), part.mean(), part.sd())));
        });
    text.append("\nTo use them:");
    settings().forEach((key, value) -> text.append(" --set " + key + "=" + value));
    return text.append('\n').toString();
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (fit.checks().size() == 1) {
      warnings.add(
          "With one data set nothing is held out, so the error flatters the fit. Give --data twice or more.");
    }
    List<String> loose =
        fit.values().stream()
            .filter(value -> !value.determined())
            .map(value -> value.range().setting().key())
            .toList();
    if (!loose.isEmpty()) {
      warnings.add(
          "Other values of "
              + String.join(", ", loose)
              + " fit these data as well, and may give other times elsewhere. Add data from sparse, dense and queueing crowds.");
    }
    for (Fit.Value value : fit.values().stream().filter(Fit.Value::isAtLimit).toList()) {
      warnings.add(
          Text.format(
              "%s ended at a limit of its range, %s to %s. It may be making up for something that the model lacks.",
              value.range().setting().key(),
              Text.number(value.range().min()),
              Text.number(value.range().max())));
    }
    for (Fit.Check check : fit.checks()) {
      bias(check.data(), check.fitted(), "With these settings").ifPresent(warnings::add);
      check
          .heldOut()
          .flatMap(error -> bias(check.data(), error, "Fitted to the other sets alone"))
          .ifPresent(warnings::add);
    }
    return warnings;
  }

  private static Optional<String> bias(DataSet data, DataSet.Misfit error, String fit) {
    double share = error.bias() / data.meanSeconds();
    return Math.abs(share) <= LARGE_BIAS
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "%s, the model's times for %s are %.0f%% too %s. Check the scenario's doors, and rely on a fit only for crowds like those it saw.",
                fit,
                Text.quoted(data.name()),
                100 * Math.abs(share),
                share > 0 ? "long" : "short"));
  }

  public ObjectNode json() {
    ObjectNode root = JsonText.versioned().put("model", model).put("trials", trials);
    root.put("seed", start().seed());
    JsonText.putSettings(root, settings());
    ArrayNode parameters = root.putArray("parameters");
    for (Fit.Value value : fit.values()) {
      parameters
          .addObject()
          .put("key", value.range().setting().key())
          .put("start", value.start())
          .put("fitted", value.fitted())
          .put("determined", value.determined())
          .put("atLimit", value.isAtLimit());
    }
    ArrayNode sets = root.putArray("dataSets");
    for (Fit.Check check : fit.checks()) {
      ObjectNode set =
          sets.addObject()
              .put("name", check.data().name())
              .put("people", number(check.data().people()))
              .put("meanTravelTime", number(check.data().meanSeconds()))
              .put("spread", number(check.data().spread()));
      add(set, "before", check.before());
      add(set, "fitted", check.fitted());
      add(set, "heldOut", check.heldOut().orElse(new DataSet.Misfit(Double.NaN, Double.NaN)));
    }
    for (SpeedMixture.Component part : components()) {
      root.withArrayProperty("speedClasses")
          .addObject()
          .put("share", number(part.share()))
          .put("mean", number(part.mean()))
          .put("sd", number(part.sd()));
    }
    return root;
  }

  public ResultFiles files(JsonNode summary) {
    ObjectNode ready = JsonText.object().put("format", Version.FORMAT);
    JsonText.putSettings(ready, settings());
    for (SpeedMixture.Component part : components()) {
      ObjectNode profiles = ready.withObjectProperty("profiles");
      profiles
          .putObject("class-" + (profiles.size() + 1))
          .putObject("speed")
          .put("distribution", "normal")
          .put("mean", number(part.mean()))
          .put("sd", number(part.sd()))
          .put("min", number(Math.max(SLOWEST, part.mean() - 3 * part.sd())))
          .put("max", number(Math.max(SLOWEST, part.mean()) + 3 * part.sd()));
    }
    return new ResultFiles("calibrate")
        .add("settings.json", JsonText.of(ready))
        .add("calibration.json", JsonText.of(summary));
  }

  /** The fitted settings and the fixed ones, since the fit is valid only with both. */
  private Map<String, Object> settings() {
    Map<String, Object> settings = new LinkedHashMap<>();
    start().given().entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(entry -> settings.put(entry.getKey().key(), entry.getValue()));
    settings.keySet().removeAll(List.of("seed", "runs", "availableTime", "trajectories"));
    fit.values().forEach(value -> settings.put(value.range().setting().key(), value.fitted()));
    return settings;
  }

  private Settings start() {
    return fit.checks().get(0).data().start();
  }

  private List<SpeedMixture.Component> components() {
    return speedClasses.map(SpeedMixture::components).orElse(List.of());
  }

  private static void add(ObjectNode set, String key, DataSet.Misfit error) {
    set.put(key + "Error", number(error.rootMeanSquare())).put(key + "Bias", number(error.bias()));
  }

  private static String seconds(double value) {
    return Text.format("%.2f", value);
  }
}
