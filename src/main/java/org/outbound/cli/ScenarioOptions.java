package org.outbound.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.outbound.Fault;
import org.outbound.Outbound;
import org.outbound.input.TextFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scenario file, and the options that override its settings. */
final class ScenarioOptions {
  @Parameters(paramLabel = "SCENARIO", description = "A scenario, or any file that import reads.")
  private Path file;

  @Mixin private SettingOptions settings;

  @Option(names = "--trajectories", description = "Also write the tracks of the first run.")
  private @Nullable Boolean trajectories;

  @Option(
      names = "--lose-each-exit",
      description = "Also compute the bounds without each exit in turn.")
  private @Nullable Boolean loseEachExit;

  @Option(
      names = "--lose-each-stair",
      description = "Also compute the bounds without each stairway, stair or lift in turn.")
  private @Nullable Boolean loseEachStair;

  @Option(
      names = "--informed",
      description = "In run, also simulate a crowd that has learnt where the queues are.")
  private @Nullable Boolean informed;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "Most iterations in which a crowd learns its routes (default: 100).")
  private @Nullable String iterations;

  @Mixin private ImportFlags importFlags;

  Outbound open(Output output) {
    Outbound scenario = settings.applyTo(importFlags.of(file).open(), output);
    scenario = with(scenario, "trajectories", trajectories);
    scenario = with(scenario, "loseEachExit", loseEachExit);
    scenario = with(scenario, "loseEachStair", loseEachStair);
    scenario = with(scenario, "informed", informed);
    scenario = with(scenario, "iterations", iterations);
    return scenario;
  }

  /** For a file that cannot be opened, and so has no name but its own. */
  Path usualFolder() {
    return Output.resultsOf(TextFile.stem(file));
  }

  /** Of the file as it is, without the options that override its settings. */
  List<Fault> faultsOfFile() {
    return importFlags.of(file).faults();
  }

  private static Outbound with(Outbound scenario, String setting, @Nullable Object value) {
    return value == null ? scenario : scenario.with(setting, value);
  }
}
