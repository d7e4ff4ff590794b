package org.outbound.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.outbound.Outbound;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that override a scenario's settings. */
final class SettingOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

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
      names = "--ctm-method",
      paramLabel = "NAME",
      description =
          "How classes share a link in the cell model: refined or paper (default: --method).")
  private @Nullable String ctmMethod;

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

  Outbound applyTo(Outbound opened, Output output) {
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
    option.accept("ctmMethod", ctmMethod);
    option.accept("cycles", cycles);
    option.accept("alpha", alpha);
    option.accept("step", step);
    option.accept("sourceFeedback", sourceFeedback);
    Outbound scenario = opened.withThreads(threads).onProgress(output::show);
    for (Map.Entry<String, @Nullable Object> setting : given.entrySet()) {
      scenario = scenario.with(setting.getKey(), String.valueOf(setting.getValue()));
    }
    return scenario;
  }
}
