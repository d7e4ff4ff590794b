package org.outbound.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.outbound.Outbound;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "verify", description = "Run the verification cases and print their table.")
final class VerifyCommand implements Callable<Integer> {
  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    output.progress("Running the verification cases");
    return output.deliver(Outbound.verify(), null);
  }
}
