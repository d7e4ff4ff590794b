package org.outbound.input.importers;

import java.util.Optional;
import java.util.function.Consumer;
import org.outbound.input.Json;
import org.outbound.input.Limits;
import org.outbound.scenario.Text;

/**
 * How many people a Vadere source makes, and the seconds at which the first and the last appear.
 */
record Spawning(int people, double first, double last) {
  private static final double ANY = Double.MAX_VALUE;

  /** Nobody appears after {@code finishTime}, at which Vadere stops. */
  static Spawning of(Json source, double finishTime, Consumer<String> notes) {
    Optional<Json> spawner = source.find("spawner");
    Json json = spawner.orElse(source);
    boolean old = spawner.isEmpty();
    double start = json.number(old ? "startTime" : "constraintsTimeStart", 0, 1e5, 0);
    double end = json.number(old ? "endTime" : "constraintsTimeEnd", 0, ANY, start);
    double cap = json.number(old ? "maxSpawnNumberTotal" : "constraintsElementsMax", -1, ANY, -1);
    String kind =
        (old
                ? json.find("interSpawnTimeDistribution")
                : json.find("distribution").map(law -> law.get("type")))
            .map(Json::word)
            .orElse("constant")
            .replaceAll("[^a-z.]", "")
            .replaceFirst(".*\\.", "");
    Optional<Json> parameters = json.find(old ? "distributionParameters" : "distribution");
    if (end > Math.max(start, finishTime)) {
      end = Math.max(start, finishTime);
      notes.accept("it stops at " + Text.number(end) + " s, when the Vadere run ends.");
    }
    if (kind.contains("timeseries")) {
      return series(parameters.orElse(json), start, end, cap, notes);
    }
    int each =
        json.get(old ? "spawnNumber" : "eventElementCount").wholeNumber(0, Limits.PEOPLE.most());
    double gap = end > start ? gap(json, kind, parameters) : 1;
    double events = Math.floor(Math.max(0, end - start) / gap + 1e-9) + 1;
    double people = each == 0 ? 0 : cap < 0 ? events * each : Math.min(cap, events * each);
    json.require(Limits.PEOPLE, people);
    double last = people <= each ? start : start + (Math.ceil(people / each) - 1) * gap;
    if (last > start && !kind.contains("constant")) {
      notes.accept(
          Text.format(
              "its random arrivals became %.0f people, the number expected, at equal gaps.",
              people));
    } else if (last > start && each > 1) {
      notes.accept("its batches of " + each + " became single arrivals at equal gaps.");
    }
    return new Spawning((int) people, start, last);
  }

  /** The mean seconds between two events. */
  private static double gap(Json json, String kind, Optional<Json> parameters) {
    if (parameters.isEmpty() || json.number("spawnDelay", -1, ANY, -1) > 0) {
      return json.get("spawnDelay").number(1e-6, ANY);
    }
    String key =
        kind.contains("constant")
            ? "updateFrequency"
            : kind.contains("poisson") ? "numberPedsPerSecond" : "mean";
    Json given = parameters.get();
    if (!kind.matches(".*(constant|poisson|exponential|normal).*")
        || given.isList() && given.items().isEmpty()) {
      throw given.fault(
          "The number of people cannot be worked out from this distribution. In Vadere, choose a constant, Poisson, exponential, normal or time-series one.");
    }
    double value = (given.isList() ? given.items().get(0) : given.get(key)).number(1e-6, ANY);
    return kind.contains("poisson") ? 1 / value : value;
  }

  private static Spawning series(
      Json parameters, double start, double end, double cap, Consumer<String> notes) {
    double interval = parameters.get("intervalLength").number(0.1, 1e5);
    int[] counts =
        parameters.get("spawnsPerInterval").items().stream()
            .mapToInt(count -> count.wholeNumber(0, Limits.PEOPLE.most()))
            .toArray();
    double people = 0;
    double last = start;
    for (int i = 0;
        i < counts.length && start + i * interval <= end && (cap < 0 || people < cap);
        i++) {
      people += counts[i];
      last = counts[i] > 0 ? start + (i + 1) * interval : last;
    }
    people = cap < 0 ? people : Math.min(cap, people);
    parameters.require(Limits.PEOPLE, people);
    notes.accept(
        Text.format(
            "one pass of its time series became %.0f people at equal gaps, without its peaks.",
            people));
    return new Spawning((int) people, start, last);
  }
}
