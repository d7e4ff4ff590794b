package org.outbound.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.outbound.Fault;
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
    Outbound scenario;
    try {
      scenario = options.open(output);
    } catch (OutboundException first) {
      output.deliver(first, options.usualFolder());
      return reject(first, options.faultsOfFile());
    }
    try {
      return output.deliver(scenario.check(), Output.resultsOf(scenario));
    } catch (OutboundException first) {
      output.deliver(first, Output.resultsOf(scenario));
      return reject(first, scenario.faults());
    }
  }

  /** The first fault may be an option's, so it need not be among the scenario's. */
  private int reject(OutboundException first, List<Fault> all) {
    Stream.concat(Stream.of(first.getMessage()), all.stream().map(Fault::message))
        .distinct()
        .forEach(message -> output.progress("outbound: " + message));
    return Main.BAD_INPUT;
  }
}
