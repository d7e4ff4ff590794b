package org.outbound.study.sweep;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.outbound.input.ImportOptions;
import org.outbound.input.Json;
import org.outbound.input.StudyFile;
import org.outbound.input.StudyParameter;
import org.outbound.input.StudyPart;
import org.outbound.input.TextFile;
import org.outbound.input.importers.InputFile;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;

/** Reads a study file and its scenario, and checks every value before anything is computed. */
public final class StudyReader {
  private static final int FORMAT = 1;
  private static final int MOST_VARIANTS = 100_000;

  /** Metres between the widths that a search tries, unless it says otherwise. */
  private static final double WIDTH_RESOLUTION = 0.05;

  private final Scenario scenario;
  private final List<StudyParameter> parameters = new ArrayList<>();

  private StudyReader(Scenario scenario) {
    this.scenario = scenario;
  }

  public static StudyFile read(Path file) {
    List<String> notes = new ArrayList<>();
    Json root = Json.parse(TextFile.read(file, notes::add), file.toString());
    root.requireFormat(FORMAT);
    if (root.find("floors").isPresent()) {
      throw root.fault(
          "This is a scenario, not a study. A study names one: {\"format\": 1, \"scenario\": \"hall.json\", \"vary\": {...}}.");
    }
    root.allowing(
        "format", "name", "description", "scenario", "settings", "vary", "samples", "search");
    return new StudyReader(scenario(root, file)).study(root, TextFile.stem(file), notes);
  }

  private static Scenario scenario(Json root, Path file) {
    Json name = root.get("scenario");
    Path path;
    try {
      path = file.resolveSibling(name.text().strip().replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw name.fault(
          "This is not a file name. Give the scenario's path from the study's folder.");
    }
    Scenario scenario = name.locating(() -> InputFile.of(path).scenario(ImportOptions.NONE));
    for (Map.Entry<String, Json> setting : members(root, "settings").entrySet()) {
      Scenario before = scenario;
      Json value = setting.getValue();
      StudyParameter parameter =
          value.locating(() -> StudyParameter.named("settings." + setting.getKey(), before));
      if (root.get("settings").find(parameter.property()).isPresent()) {
        scenario = parameter.set(before, parameter.read(value));
      }
    }
    return scenario;
  }

  private static Map<String, Json> members(Json root, String key) {
    return root.find(key).map(Json::members).orElse(Map.of());
  }

  private StudyFile study(Json root, String fileName, List<String> notes) {
    int samples = root.find("samples").map(size -> size.wholeNumber(2, MOST_VARIANTS)).orElse(0);
    List<StudyFile.Factor> factors = new ArrayList<>();
    members(root, "vary").forEach((key, values) -> factors.add(factor(key, values, samples > 0)));
    Optional<StudyFile.Search> search = root.find("search").map(this::search);
    if (factors.isEmpty() && search.isEmpty()) {
      throw root.fault(
          "The study varies nothing. Add \"vary\": {\"settings.alpha\": [0.2, 0.5]}, or a \"search\".");
    }
    if (samples > 0 && search.isPresent()) {
      throw root.get("samples").fault("A search goes with a grid only. Remove \"samples\".");
    }
    double grid =
        factors.stream().mapToDouble(one -> one.values().size()).reduce(1, (a, b) -> a * b);
    if (samples == 0 && grid > MOST_VARIANTS) {
      throw root.get("vary")
          .fault(
              "The grid has %,.0f variants, and the limit is %,d. Give fewer values, or draw a Latin hypercube with \"samples\".",
              grid, MOST_VARIANTS);
    }
    return new StudyFile(
        root.find("name").map(Json::text).filter(name -> !name.isBlank()).orElse(fileName),
        scenario,
        List.copyOf(factors),
        samples,
        search,
        List.copyOf(notes));
  }

  private StudyParameter parameter(String key, Json place) {
    StudyParameter parameter = place.locating(() -> StudyParameter.named(key.strip(), scenario));
    for (StudyParameter other : parameters) {
      if (parameter.clashesWith(other)) {
        throw place.fault("%s already sets this. Remove one of the two.", Text.quoted(other.key()));
      }
    }
    if (parameter.part() == StudyPart.SETTINGS
        && List.of(
                Setting.TRAJECTORIES,
                Setting.LOSE_EACH_EXIT,
                Setting.LOSE_EACH_STAIR,
                Setting.INFORMED)
            .contains(Setting.named(parameter.property()))) {
      throw place.fault("This only adds output to \"run\" and changes no time. Remove it.");
    }
    parameters.add(parameter);
    return parameter;
  }

  private StudyFile.Factor factor(String key, Json json, boolean sampled) {
    StudyParameter parameter = parameter(key, json);
    if (!json.isObject() || json.find("distribution").isPresent()) {
      List<Json> items = json.isList() ? json.items() : List.of(json);
      if (items.isEmpty()) {
        throw json.fault("This list is empty. Give at least one value.");
      }
      return new StudyFile.Factor(parameter, items.stream().map(parameter::read).toList(), false);
    }
    double[] range = range(parameter, json.allowing("from", "to", "steps"));
    if (json.find("steps").isEmpty()) {
      if (!sampled) {
        throw json.fault(
            "Say how many values to take from this range with \"steps\", or give the study \"samples\" for a Latin hypercube.");
      }
      return new StudyFile.Factor(
          parameter, List.of(StudyParameter.plain(range[0]), StudyParameter.plain(range[1])), true);
    }
    int steps = json.get("steps").wholeNumber(2, MOST_VARIANTS);
    return new StudyFile.Factor(
        parameter,
        IntStream.range(0, steps)
            .mapToObj(step -> StudyFile.between(range[0], range[1], step / (steps - 1.0)))
            .map(
                value ->
                    parameter.isWhole() ? Long.toString(Math.round(Json.decimal(value))) : value)
            .distinct()
            .toList(),
        false);
  }

  private static double[] range(StudyParameter parameter, Json json) {
    double from = Json.decimal(parameter.read(json.get("from")));
    double to = Json.decimal(parameter.read(json.get("to")));
    if (!(from < to)) {
      throw json.fault(
          "A range needs two numbers, \"from\" below \"to\". Mend it, or give a list.");
    }
    return new double[] {from, to};
  }

  private StudyFile.Search search(Json json) {
    json.allowing("key", "from", "to", "resolution", "routing");
    StudyParameter parameter = parameter(json.get("key").text(), json.get("key"));
    if (!parameter.isWidth() && !parameter.isHeadCount()) {
      throw json.get("key")
          .fault("A search finds a width or a head count. Put other keys under \"vary\".");
    }
    String routing = json.find("routing").map(Json::word).orElse("unguided");
    if (!routing.matches("(un)?guided")) {
      throw json.get("routing").fault("This must be \"unguided\" or \"guided\".");
    }
    double[] range = range(parameter, json);
    BigDecimal resolution =
        BigDecimal.valueOf(
            parameter.isWidth()
                ? json.number("resolution", 0.01, 100, WIDTH_RESOLUTION)
                : json.find("resolution").map(one -> one.wholeNumber(1, MOST_VARIANTS)).orElse(1));
    List<String> values = new ArrayList<>();
    for (BigDecimal value = BigDecimal.valueOf(range[0]);
        value.doubleValue() < range[1];
        value = value.add(resolution)) {
      values.add(StudyParameter.plain(value.doubleValue()));
    }
    values.add(StudyParameter.plain(range[1]));
    // A scenario with nobody in it is not valid, and would end the search at its first step.
    values.remove("0");
    if (parameter.isWidth()) {
      Collections.reverse(values);
    }
    return new StudyFile.Search(parameter, List.copyOf(values), routing.equals("guided"));
  }
}
