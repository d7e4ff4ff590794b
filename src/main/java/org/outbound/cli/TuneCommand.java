package org.outbound.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.outbound.Outbound;
import org.outbound.Result;
import org.outbound.Tuning;
import org.outbound.Workplace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "tune",
    description = "Search for the alpha, step and source feedback that narrow the gap.",
    sortOptions = false)
final class TuneCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Option(
      names = "--budget",
      paramLabel = "N",
      description =
          "Most evaluations, each as dear as a run (default: 30; down to 12 for big crowds).")
  private @Nullable Integer budget;

  @Option(
      names = "--paper",
      description =
          "Run the four configurations of Kneidl et al. instead, and draw their Figure 4.")
  private boolean paper;

  @Mixin private Output output;
  @Mixin private BatchOptions batches;
  @Mixin private ScenarioOptions options;

  @Override
  public Integer call() throws IOException {
    if (paper && budget != null) {
      throw new ParameterException(
          command.commandLine(), "--paper makes four evaluations. Leave out --budget.");
    }
    Outbound scenario = options.open(output);
    return batches.run(
        scenario, output, Output.resultsOf(scenario), place -> tune(scenario, place));
  }

  private Result tune(Outbound scenario, Workplace place) {
    if (paper) {
      return Tuning.paper(scenario, place);
    }
    return budget == null ? Tuning.search(scenario, place) : Tuning.search(scenario, place, budget);
  }
}
