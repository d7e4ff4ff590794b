package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.outbound.input.Json;
import org.outbound.input.Limits;
import org.outbound.scenario.Text;

/** People of a Vadere source who appear at equal gaps, from the first second to the last. */
record Spawning(int people, double first, double last) {
  private static final double ANY = Double.MAX_VALUE;

  /** Seconds. The scenario takes no later arrival. */
  private static final double LATEST = 1e5;

  /** Each batch becomes a group, and each group costs time in every model. */
  private static final int MOST_BATCHES = 50;

  /** So many events, the first at {@code start} and then one every {@code gap} seconds. */
  private record Events(double count, double start, double gap) {}

  /** Nobody appears after {@code finishTime}, at which Vadere stops. */
  static List<Spawning> of(Json source, double finishTime, Consumer<String> notes) {
    Optional<Json> spawner = source.find("spawner");
    Json json = spawner.orElse(source);
    boolean old = spawner.isEmpty();
    double start = json.number(old ? "startTime" : "constraintsTimeStart", 0, LATEST, 0);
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
    boolean series = kind.contains("timeseries");
    // Up to release 2.3, a time series ignores spawnNumber.
    int each =
        series && old
            ? 1
            : json.get(old ? "spawnNumber" : "eventElementCount")
                .wholeNumber(0, Limits.PEOPLE.most());
    List<Events> events =
        series
            ? series(parameters.orElse(json), start, end)
            : List.of(until(start, end, end > start ? gap(json, kind, parameters) : 1));
    List<Spawning> all = new ArrayList<>();
    int total = 0;
    for (Events run : events) {
      double people = Math.min(cap < 0 ? ANY : Math.floor(cap) - total, run.count() * each);
      json.require(Limits.PEOPLE, total + people);
      if (people > 0) {
        total += (int) people;
        all.addAll(batches((int) people, each, run, notes));
      }
    }
    if (all.stream().anyMatch(batch -> batch.last > LATEST)) {
      throw json.fault(
          "This source makes people after %.0f s, which is Outbound's limit. Let it end earlier.",
          LATEST);
    }
    if (total > each && !series && !kind.contains("constant")) {
      notes.accept(
          Text.format(
              "its random arrivals became %d people, the number expected, at equal gaps.", total));
    }
    return all.isEmpty() ? List.of(new Spawning(0, start, start)) : all;
  }

  private static Events until(double start, double end, double gap) {
    return new Events(Math.floor(Math.max(0, end - start) / gap + 1e-9) + 1, start, gap);
  }

  private static List<Spawning> batches(int people, int each, Events run, Consumer<String> notes) {
    int events = (people + each - 1) / each;
    double last = run.start() + (events - 1) * run.gap();
    if (each == 1) {
      return List.of(new Spawning(people, run.start(), last));
    }
    List<Spawning> batches = new ArrayList<>();
    // The last batch is always kept, since the time hangs on it.
    int smoothed = events > MOST_BATCHES ? events - 1 : 0;
    if (smoothed > 0) {
      notes.accept(
          Text.format(
              "its batches of %d, all but the last, became single arrivals at equal gaps.", each));
      batches.add(new Spawning(smoothed * each, run.start(), last));
    }
    for (int event = smoothed; event < events; event++) {
      double time = run.start() + event * run.gap();
      batches.add(new Spawning(Math.min(each, people - event * each), time, time));
    }
    return batches;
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

  /**
   * As in Vadere's TimeSeriesDistribution: intervals count from time 0, each has its number of
   * events at equal gaps, and the last one's rate holds until the source ends.
   */
  private static List<Events> series(Json parameters, double start, double end) {
    double interval = parameters.get("intervalLength").number(0.1, LATEST);
    List<Json> counts = parameters.get("spawnsPerInterval").items();
    parameters.require(Limits.ITEMS, counts.size(), "intervals");
    List<Events> runs = new ArrayList<>();
    double time = start;
    for (int i = 0; i < counts.size() && time <= end; i++) {
      int count = counts.get(i).wholeNumber(0, Limits.PEOPLE.most());
      double next = (i + 1) * interval;
      // An event on the border belongs to the next interval.
      double stop = i == counts.size() - 1 ? end : Math.min(end, next - 1e-6);
      if (count > 0 && time <= stop) {
        Events run = until(time, stop, interval / count);
        runs.add(run);
        time += run.count() * run.gap();
      }
      time = Math.max(time, next);
    }
    return runs;
  }
}
