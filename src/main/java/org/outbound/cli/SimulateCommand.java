package org.outbound.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.outbound.Outbound;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Run one model with one routing.", sortOptions = false)
final class SimulateCommand implements Callable<Integer> {
  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "hex (default), square, ctm or anticipation.")
  private String model = "hex";

  @Option(
      names = "--routing",
      paramLabel = "NAME",
      description = "shortest (default), planned, nash or optimum.")
  private String routing = "shortest";

  @Mixin private Output output;
  @Mixin private ScenarioOptions options;

  @Override
  public Integer call() throws IOException {
    Outbound scenario = options.open(output);
    return output.deliver(scenario.simulate(model, routing), Output.resultsOf(scenario));
  }
}
