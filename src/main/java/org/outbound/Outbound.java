package org.outbound;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.outbound.input.Json;
import org.outbound.report.Version;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.simulation.ctm.CellFile;
import org.outbound.work.Job;
import org.outbound.work.Workers;

/**
 * A scenario file and the jobs that can be done on it. Instances are immutable: each {@code with}
 * method returns a new one. Any method throws {@link OutboundException} on bad input.
 *
 * <pre>{@code
 * Result result = Outbound.open(Path.of("hall.json")).with("runs", 50).run();
 * double atBest = result.number("lowerBound").orElseThrow();
 * }</pre>
 */
public final class Outbound {
  private final Scenario scenario;
  private final int threads;
  private final Consumer<String> progress;

  private Outbound(Scenario scenario, int threads, Consumer<String> progress) {
    this.scenario = scenario;
    this.threads = threads;
    this.progress = progress;
  }

  /** Opens a scenario, or any file that {@link Import} reads without options. */
  public static Outbound open(Path scenarioFile) {
    return Import.of(scenarioFile).open();
  }

  static Outbound of(Scenario scenario) {
    return new Outbound(scenario, Runtime.getRuntime().availableProcessors(), message -> {});
  }

  public static String version() {
    return Version.number();
  }

  /** The scenario's name, or else its file's. */
  public String name() {
    return scenario.name();
  }

  /** Overrides a key of the scenario's {@code settings}. */
  public Outbound with(String setting, Object value) {
    return new Outbound(
        OutboundException.guarding(
            () -> scenario.with(scenario.settings().with(Setting.named(setting), value))),
        threads,
        progress);
  }

  /** All cores by default. Results do not depend on it. */
  public Outbound withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("At least one thread is needed, not " + count);
    }
    return new Outbound(scenario, count, progress);
  }

  /** The listener is told of each stage, in words, on the thread that called the job. */
  public Outbound withProgress(Consumer<String> listener) {
    return new Outbound(scenario, threads, listener);
  }

  /** The main job: the control cycle, the bounds and the unguided time. */
  public Result run() {
    return working(Results::run);
  }

  /**
   * Repeated runs of one model with one routing, both named as the {@code simulate} command does.
   */
  public Result simulate(String model, String routing) {
    return working(job -> Results.simulate(job, model, routing));
  }

  /** The main job, and beside it every model with every routing that it takes. */
  public Result compare() {
    return compare(List.of(), List.of());
  }

  /** The same for some models and routings, by name. An empty list stands for all. */
  public Result compare(List<String> models, List<String> routings) {
    return working(job -> Results.compare(job, models, routings));
  }

  /** Validates the scenario, and lists its floors, people, passages and repairs. */
  public Result check() {
    return OutboundException.guarding(() -> Results.check(scenario));
  }

  /** Derives the network. The result's JSON is a network file. */
  public Result network() {
    return OutboundException.guarding(() -> Results.network(scenario));
  }

  /** Solves the quickest flow of a network file, or runs a cell network with its demand. */
  public static Result flow(Path networkFile) {
    return flow(networkFile, Optional.empty(), Map.of());
  }

  /** Runs a cell network with another demand table or other settings. */
  public static Result flow(Path networkFile, Optional<Path> demand, Map<String, ?> settings) {
    return OutboundException.guarding(
        () -> {
          Json root = Json.read(networkFile);
          if (CellFile.isOne(root)) {
            return Results.flow(
                new CellFile(root, networkFile, overriding(Settings.DEFAULTS, settings)), demand);
          }
          if (demand.isPresent() || !settings.isEmpty()) {
            throw root.fault(
                "This network has no \"cells\", so it takes no demand table and no settings. Leave them out.");
          }
          return Results.flow(networkFile);
        });
  }

  static Settings overriding(Settings base, Map<String, ?> byKey) {
    Settings settings = base;
    for (Map.Entry<String, ?> entry : byKey.entrySet()) {
      settings = settings.with(Setting.named(entry.getKey()), entry.getValue());
    }
    return settings;
  }

  /** Runs the verification cases and the comparisons with measurements, on all cores. */
  public static Result verify() {
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
      return OutboundException.guarding(() -> Results.verify(workers));
    }
  }

  Scenario scenario() {
    return scenario;
  }

  Result working(Function<Job, Result> work) {
    try (Workers workers = new Workers(threads)) {
      return OutboundException.guarding(() -> work.apply(new Job(scenario, workers, progress)));
    }
  }
}
