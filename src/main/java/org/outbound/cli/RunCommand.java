package org.outbound.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.outbound.Outbound;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "run",
    description = "Plan the evacuation and compute its bounds.",
    sortOptions = false)
final class RunCommand implements Callable<Integer> {
  @Mixin private Output output;
  @Mixin private ScenarioOptions options;

  @Override
  public Integer call() throws IOException {
    Outbound scenario = options.open(output);
    return output.deliver(scenario.run(), Output.resultsOf(scenario));
  }
}
