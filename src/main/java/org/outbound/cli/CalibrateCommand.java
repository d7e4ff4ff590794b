package org.outbound.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.outbound.Calibration;
import org.outbound.input.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "calibrate",
    description = "Fit a model's parameters to measured travel times or trajectories.",
    sortOptions = false)
final class CalibrateCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "SCENARIO",
      arity = "1..*",
      description = "A scenario or cell network: one for all the data, or one for each file.")
  private List<Path> scenarios = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "FILE",
      required = true,
      description = "Travel times (CSV) or trajectories (PeTrack, CSV). Repeat to cross-validate.")
  private List<Path> data = new ArrayList<>();

  @Option(names = "--model", paramLabel = "NAME", description = "ctm (default) or hex.")
  private String model = "ctm";

  @Option(
      names = "--speed-classes",
      paramLabel = "N|auto",
      description = "Also find so many speed classes in the trajectories.")
  private @Nullable String speedClasses;

  @Option(
      names = "--frame-rate",
      paramLabel = "N",
      description = "Frames a second, for trajectories that do not say.")
  private @Nullable String frameRate;

  @Option(
      names = "--track-unit",
      paramLabel = "UNIT",
      description = "m, cm or mm, for trajectories that do not say.")
  private @Nullable String trackUnit;

  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "Annealing trials in each fit (default: 400 for ctm, 40 for hex).")
  private @Nullable String trials;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of the search (default: 1).")
  private @Nullable String seed;

  @Option(names = "--crowd", paramLabel = "SET", description = "The crowd set to start from.")
  private @Nullable String crowd;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting to hold fixed, or a fitted one's start. May be repeated.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--threads", paramLabel = "N", description = "Threads (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    if (scenarios.size() > 1 && scenarios.size() != data.size()) {
      throw new ParameterException(
          command.commandLine(), "Give one scenario, or one for each --data in the same order.");
    }
    if (threads < 1) {
      throw new ParameterException(command.commandLine(), "--threads must be 1 or more.");
    }
    Calibration calibration = Calibration.of(model);
    for (int index = 0; index < data.size(); index++) {
      calibration = calibration.withData(scenarios.get(index % scenarios.size()), data.get(index));
    }
    for (Map.Entry<String, String> entry : settings.entrySet()) {
      calibration = calibration.with(entry.getKey(), entry.getValue());
    }
    calibration = with(calibration, "speed-classes", speedClasses);
    calibration = with(calibration, "frame-rate", frameRate);
    calibration = with(calibration, "track-unit", trackUnit);
    calibration = with(calibration, "trials", trials);
    calibration = with(calibration, "seed", seed);
    calibration = with(calibration, "crowd", crowd);
    return output.deliver(
        calibration.run(threads), Output.resultsOf(TextFile.stem(scenarios.get(0))));
  }

  private static Calibration with(Calibration calibration, String key, @Nullable String value) {
    return value == null ? calibration : calibration.with(key, value);
  }
}
