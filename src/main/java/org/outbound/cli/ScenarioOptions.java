package org.outbound.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.outbound.Outbound;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The scenario file, and the options that override its settings. */
final class ScenarioOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(paramLabel = "SCENARIO", description = "A scenario, or any file that import reads.")
  private Path file;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all cores). The result does not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Any other setting, such as specificFlow=1.1. May be repeated.")
  private Map<String, String> others = new LinkedHashMap<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of all random draws (default: 1).")
  private @Nullable String seed;

  @Option(
      names = "--runs",
      paramLabel = "N|auto",
      description = "Crowds to draw (default: 20); auto goes on until the means are known to 1%%.")
  private @Nullable String runs;

  @Option(
      names = "--crowd",
      paramLabel = "SET",
      description = "Crowd parameters: design (default), sfpe or laboratory.")
  private @Nullable String crowd;

  @Option(
      names = "--available-time",
      paramLabel = "S",
      description = "Seconds available; gives a verdict, and exit code 4 if missed.")
  private @Nullable String availableTime;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "Coupling: refined (default) or paper.")
  private @Nullable String method;

  @Option(
      names = "--cycles",
      paramLabel = "N",
      description = "Most cycles after cycle zero (default: 25).")
  private @Nullable String cycles;

  @Option(
      names = "--alpha",
      paramLabel = "X",
      description = "Weight of each cycle's new observations, 0 to 1 (default: 0.3).")
  private @Nullable String alpha;

  @Option(
      names = "--step",
      paramLabel = "S",
      description = "Interval at which the two models exchange values (default: 10).")
  private @Nullable String step;

  @Option(
      names = "--source-feedback",
      negatable = true,
      description = "Feed blocked sources back to the flow model (default: on).")
  private @Nullable Boolean sourceFeedback;

  @Option(names = "--trajectories", description = "Also write the tracks of the first run.")
  private @Nullable Boolean trajectories;

  @Option(
      names = "--lose-each-exit",
      description = "Also compute the bounds without each exit in turn.")
  private @Nullable Boolean loseEachExit;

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
    if (threads < 1) {
      throw new CommandLine.ParameterException(
          command.commandLine(), "--threads must be 1 or more.");
    }
    Map<String, @Nullable Object> given = new LinkedHashMap<>(others);
    BiConsumer<String, @Nullable Object> option =
        (key, value) -> given.compute(key, (any, before) -> value == null ? before : value);
    option.accept("seed", seed);
    option.accept("runs", runs);
    option.accept("crowd", crowd);
    option.accept("availableTime", availableTime);
    option.accept("method", method);
    option.accept("cycles", cycles);
    option.accept("alpha", alpha);
    option.accept("step", step);
    option.accept("trajectories", trajectories);
    option.accept("loseEachExit", loseEachExit);
    option.accept("informed", informed);
    option.accept("iterations", iterations);
    option.accept("sourceFeedback", sourceFeedback);
    Outbound scenario =
        importFlags.of(file).open().withThreads(threads).withProgress(output::progress);
    for (Map.Entry<String, @Nullable Object> setting : given.entrySet()) {
      scenario = scenario.with(setting.getKey(), String.valueOf(setting.getValue()));
    }
    return scenario;
  }
}
