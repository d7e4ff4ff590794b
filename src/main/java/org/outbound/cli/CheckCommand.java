package org.outbound.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description = "Validate a scenario and list what was found in it.",
    sortOptions = false)
final class CheckCommand implements Callable<Integer> {
  @Mixin private Output output;
  @Mixin private ScenarioOptions options;

  @Override
  public Integer call() throws IOException {
    return output.deliver(options.open(output).check(), null);
  }
}
