package org.outbound.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "network",
    description = "Write the network derived from a scenario.",
    sortOptions = false)
final class NetworkCommand implements Callable<Integer> {
  @Mixin private Output output;
  @Mixin private ScenarioOptions options;

  @Override
  public Integer call() throws IOException {
    return output.deliver(options.open(output).network(), Path.of("networks"));
  }
}
