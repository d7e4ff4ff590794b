package org.outbound;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.outbound.input.Json;
import org.outbound.input.ReadFiles;
import org.outbound.input.ScenarioReader;
import org.outbound.input.ScenarioWriter;
import org.outbound.input.importers.Overlay;
import org.outbound.report.JsonText;
import org.outbound.report.Version;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.simulation.ctm.CellFile;
import org.outbound.work.Cancellation;
import org.outbound.work.Job;
import org.outbound.work.Workers;

/**
 * A scenario and the jobs that can be done on it. Instances are immutable: each {@code with} method
 * returns a new one. Any method throws {@link OutboundException} on bad input. To cancel a job,
 * interrupt its thread: it then throws {@link java.util.concurrent.CancellationException}.
 *
 * <pre>{@code
 * Bounds bounds = Outbound.open(Path.of("hall.json")).withRuns(50).bounds();
 * double atBest = bounds.lowerBound().orElseThrow();
 * }</pre>
 */
public final class Outbound {
  /** The sets of crowd parameters; docs/reference/settings.md has their values. */
  public enum CrowdSet {
    DESIGN,
    SFPE,
    LABORATORY
  }

  /** How the flow model and the simulation are coupled. */
  public enum Method {
    REFINED,
    PAPER
  }

  /** The files that the scenario was read from, and what an import made of them. */
  private record Source(List<Path> files, Overlay overlay) {}

  private final Scenario scenario;
  private final int threads;
  private final Consumer<Progress> progress;
  private final boolean report;

  private final Source source;

  private Outbound(
      Scenario scenario, int threads, Consumer<Progress> progress, boolean report, Source source) {
    this.source = source;
    this.scenario = scenario;
    this.threads = threads;
    this.progress = progress;
    this.report = report;
  }

  /** Opens a scenario, or any file that {@link Import} reads without options. */
  public static Outbound open(Path scenarioFile) {
    return Import.of(scenarioFile).open();
  }

  /** Reads the text of a scenario file. Paths in it are relative to the working directory. */
  public static Outbound fromJson(String text) {
    return fromJson(text, Path.of(""));
  }

  /** The same with paths relative to a folder. */
  public static Outbound fromJson(String text, Path folder) {
    return reading(() -> read(text, folder));
  }

  /**
   * All faults of a scenario's text, even if {@link #fromJson} rejects it; empty if it is valid.
   */
  public static List<Fault> faults(String text, Path folder) {
    return Fault.allOf(() -> read(text, folder));
  }

  private static Scenario read(String text, Path folder) {
    return ScenarioReader.read(Json.parse(text, "scenario"), folder.resolve("scenario.json"));
  }

  static Outbound reading(Supplier<Scenario> source) {
    ReadFiles read = new ReadFiles();
    return of(read.during(() -> OutboundException.guarding(source)), read.all());
  }

  static Outbound of(Scenario scenario, List<Path> inputs) {
    return new Outbound(
        scenario,
        Runtime.getRuntime().availableProcessors(),
        event -> {},
        true,
        new Source(inputs, Overlay.NONE));
  }

  Outbound drawnAs(Overlay overlay) {
    return new Outbound(scenario, threads, progress, report, new Source(source.files(), overlay));
  }

  public static String version() {
    return Version.number();
  }

  /** The scenario's name, or else its file's. */
  public String name() {
    return scenario.name();
  }

  /** What an import guessed and nobody has confirmed. With any, every result is provisional. */
  public List<Guess> guesses() {
    return Guess.allOf(scenario.guesses());
  }

  /** The text of a scenario file that stands alone, with the settings given here. */
  public String toJson() {
    return JsonText.of(ScenarioWriter.write(scenario));
  }

  /** All faults that a job would meet one at a time; empty if the scenario is valid. */
  public List<Fault> faults() {
    return Fault.allOf(() -> scenario);
  }

  /** Overrides a key of the scenario's {@code settings}. */
  public Outbound with(String setting, Object value) {
    return new Outbound(
        OutboundException.guarding(
            () -> scenario.with(scenario.settings().with(Setting.named(setting), value))),
        threads,
        progress,
        report,
        source);
  }

  /** The number of crowds to draw; 20 by default. */
  public Outbound withRuns(int count) {
    return with(Setting.RUNS.key(), count);
  }

  /** The seed of all random draws; 1 by default. */
  public Outbound withSeed(long seed) {
    return with(Setting.SEED.key(), seed);
  }

  /** The most control cycles after cycle zero; 25 by default. */
  public Outbound withCycles(int count) {
    return with(Setting.CYCLES.key(), count);
  }

  /** The seconds that are available for the evacuation, which {@link Bounds#verdict} judges. */
  public Outbound withAvailableTime(double seconds) {
    return with(Setting.AVAILABLE_TIME.key(), seconds);
  }

  public Outbound withCrowd(CrowdSet crowd) {
    return with(Setting.CROWD.key(), crowd.name().toLowerCase(Locale.ROOT));
  }

  public Outbound withMethod(Method method) {
    return with(Setting.METHOD.key(), method.name().toLowerCase(Locale.ROOT));
  }

  /**
   * Whether {@link #run} and {@link #simulate} also simulate what only their files show: the
   * replay, the signs and the wider passages. They do by default. Without it they are quicker, and
   * {@link Result#writeTo} writes the summary alone.
   */
  public Outbound withReport(boolean wanted) {
    return new Outbound(scenario, threads, progress, wanted, source);
  }

  /** All cores by default. Results do not depend on it. */
  public Outbound withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("At least one thread is needed, not " + count);
    }
    return new Outbound(scenario, count, progress, report, source);
  }

  /** The listener is told of each stage, in words, on the thread that called the job. */
  public Outbound withProgress(Consumer<String> listener) {
    AtomicReference<String> last = new AtomicReference<>("");
    return onProgress(
        event -> {
          if (!last.getAndSet(event.message()).equals(event.message())) {
            listener.accept(event.message());
          }
        });
  }

  /** As {@link #withProgress}, with the stage and its count. It replaces any earlier listener. */
  public Outbound onProgress(Consumer<Progress> listener) {
    return new Outbound(scenario, threads, listener, report, source);
  }

  /**
   * The main job's numbers alone. It skips the report, the cases, and the settings {@code
   * informed}, {@code loseEachExit} and {@code loseEachStair}.
   */
  public Bounds bounds() {
    return working(Results::bounds);
  }

  /** The main job: the control cycle, the bounds and the unguided time. */
  public Result run() {
    return result(job -> Results.run(job, report));
  }

  /**
   * Repeated runs of one model with one routing, both named as the {@code simulate} command does.
   */
  public Result simulate(String model, String routing) {
    return result(job -> Results.simulate(job, model, routing, report));
  }

  /** The main job, and beside it every model with every routing that it takes. */
  public Result compare() {
    return compare(List.of(), List.of());
  }

  /** The same for some models and routings, by name. An empty list stands for all. */
  public Result compare(List<String> models, List<String> routings) {
    return result(job -> Results.compare(job, models, routings));
  }

  /** Validates the scenario, and lists its floors, people, passages and repairs. */
  public Result check() {
    return OutboundException.guarding(
            () ->
                Cancellation.await(() -> Results.check(scenario, source.overlay(), source.files())))
        .sparing(source.files())
        .restingOn(List.of(scenario));
  }

  /** Derives the network. The result's JSON is a network file. */
  public Result network() {
    return OutboundException.guarding(() -> Cancellation.await(() -> Results.network(scenario)))
        .sparing(source.files())
        .restingOn(List.of(scenario));
  }

  /** Solves the quickest flow of a network file, or runs a cell network with its demand. */
  public static Result flow(Path networkFile) {
    return flow(networkFile, Optional.empty(), Map.of());
  }

  /** Runs a cell network with another demand table or other settings. */
  public static Result flow(Path networkFile, Optional<Path> demand, Map<String, ?> settings) {
    return Result.reading(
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
    return verify(List.of());
  }

  /** Runs some of them, by the names that {@code verify --case} takes; all, if none is named. */
  public static Result verify(List<String> cases) {
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
      return OutboundException.guarding(() -> Results.verify(cases, workers));
    }
  }

  Scenario scenario() {
    return scenario;
  }

  Result result(Function<Job, Result> work) {
    return working(work).sparing(source.files()).restingOn(List.of(scenario));
  }

  <T> T working(Function<Job, T> work) {
    try (Workers workers = new Workers(threads)) {
      return OutboundException.guarding(
          () ->
              work.apply(new Job(scenario, workers, event -> progress.accept(Progress.of(event)))));
    }
  }
}
