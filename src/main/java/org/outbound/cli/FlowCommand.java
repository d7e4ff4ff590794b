package org.outbound.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.outbound.Outbound;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "flow", description = "Solve the quickest flow of a network file.")
final class FlowCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NETWORK", description = "The network file, derived or typed by hand.")
  private Path file;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    return output.deliver(Outbound.flow(file), null);
  }
}
