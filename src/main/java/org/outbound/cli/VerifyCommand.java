package org.outbound.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.outbound.Outbound;
import org.outbound.verification.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description =
        "Run the verification cases and print their table. With -o, write their page too.")
final class VerifyCommand implements Callable<Integer> {
  /** The choices that the help lists. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Verification.names().iterator();
    }
  }

  @Option(
      names = "--case",
      paramLabel = "NAME",
      split = ",",
      completionCandidates = Names.class,
      description = "Run only these, and write no page: ${COMPLETION-CANDIDATES}.")
  private List<String> cases = new ArrayList<>();

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    output.progress("Running the verification cases");
    return output.deliver(Outbound.verify(cases), null);
  }
}
