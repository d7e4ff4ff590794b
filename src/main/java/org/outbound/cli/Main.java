package org.outbound.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.outbound.Outbound;
import org.outbound.OutboundException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The {@code outbound} command. */
@Command(
    name = "outbound",
    description = "Bounds on the evacuation time of a floor plan and a crowd.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.class,
    subcommands = {
      RunCommand.class,
      SimulateCommand.class,
      CompareCommand.class,
      TuneCommand.class,
      SweepCommand.class,
      CalibrateCommand.class,
      CheckCommand.class,
      NetworkCommand.class,
      FlowCommand.class,
      ImportCommand.class,
      EditCommand.class,
      ExampleCommand.class,
      VerifyCommand.class,
      CompletionCommand.class
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:done",
      "1:a bug in Outbound",
      "2:bad input or usage",
      "3:somebody did not get out",
      "4:the available time or a verification case was missed"
    })
public final class Main implements CommandLine.IVersionProvider {
  private static final int BUG = 1;
  static final int BAD_INPUT = 2;

  public static void main(String[] arguments) throws IOException {
    Optional<String> mismatch = Platform.mismatch();
    if (mismatch.isPresent()) {
      System.err.println("outbound: " + mismatch.get());
      System.exit(BAD_INPUT);
    }
    System.exit(
        run(
            arguments,
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8)));
  }

  static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    try {
      return new CommandLine(new Main())
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setOverwrittenOptionsAllowed(true)
          .setExecutionExceptionHandler(
              (fault, command, parsed) -> {
                clearProgress(command.getCommandSpec());
                return report(fault, err);
              })
          .execute(arguments);
    } catch (OutOfMemoryError e) {
      return outOfMemory(err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  @Override
  public String[] getVersion() {
    return new String[] {"Outbound " + Outbound.version()};
  }

  private static int outOfMemory(PrintWriter err) {
    err.println(
        "outbound: this job needs more memory than Java was given. Raise it, for example with JAVA_OPTS=-Xmx8g.");
    return BAD_INPUT;
  }

  private static int report(Exception fault, PrintWriter err) {
    // A worker thread's fault arrives wrapped.
    if (Stream.<Throwable>iterate(fault, Objects::nonNull, Throwable::getCause)
        .anyMatch(OutOfMemoryError.class::isInstance)) {
      return outOfMemory(err);
    }
    if (fault instanceof OutboundException || fault instanceof IOException) {
      err.println("outbound: " + fault.getMessage());
      return BAD_INPUT;
    }
    err.println(
        "outbound: this is a bug in Outbound. Please report it with the input and what follows.");
    fault.printStackTrace(err);
    return BUG;
  }

  private static void clearProgress(CommandSpec command) {
    if (command.userObject() instanceof Output output) {
      output.clear();
    }
    command.mixins().values().forEach(Main::clearProgress);
  }
}
