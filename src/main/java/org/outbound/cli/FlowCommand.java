package org.outbound.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.outbound.Outbound;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "flow",
    description = "Solve the quickest flow of a network file, or run a cell network.")
final class FlowCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NETWORK", description = "The network file, derived or typed by hand.")
  private Path file;

  @Option(
      names = "--demand",
      paramLabel = "CSV",
      description = "For a cell network: a demand table in place of its own.")
  private @Nullable Path demand;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "For a cell network: a setting, such as ctmAlpha=1. May be repeated.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    return output.deliver(Outbound.flow(file, Optional.ofNullable(demand), settings), null);
  }
}
