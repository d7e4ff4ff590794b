package org.outbound.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.outbound.Outbound;
import org.outbound.OutboundException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description = "Validate a scenario and draw it, with the doors found and any fault marked.",
    sortOptions = false)
final class CheckCommand implements Callable<Integer> {
  @Mixin private Output output;
  @Mixin private ScenarioOptions options;

  @Override
  public Integer call() throws IOException {
    Outbound scenario = options.open(output);
    try {
      return output.deliver(scenario.check(), Output.resultsOf(scenario));
    } catch (OutboundException fault) {
      output.deliver(fault, Output.resultsOf(scenario));
      throw fault;
    }
  }
}
