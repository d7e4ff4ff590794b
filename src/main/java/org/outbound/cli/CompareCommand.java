package org.outbound.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.outbound.Outbound;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Run every model and routing beside the bounds.",
    sortOptions = false)
final class CompareCommand implements Callable<Integer> {
  @Option(
      names = "--models",
      paramLabel = "NAME",
      split = ",",
      description = "Some of hex, square, ctm and anticipation (default: all).")
  private List<String> models = new ArrayList<>();

  @Option(
      names = "--routings",
      paramLabel = "NAME",
      split = ",",
      description =
          "Some of shortest, planned, nash and optimum (default: all). The last two take most of the time.")
  private List<String> routings = new ArrayList<>();

  @Mixin private Output output;
  @Mixin private ScenarioOptions options;

  @Override
  public Integer call() throws IOException {
    Outbound scenario = options.open(output);
    return output.deliver(scenario.compare(models, routings), Output.resultsOf(scenario));
  }
}
