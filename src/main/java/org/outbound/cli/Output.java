package org.outbound.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.outbound.Outbound;
import org.outbound.Result;
import org.outbound.report.FileNames;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say where a result goes, and its delivery. */
final class Output {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description =
          "Folder for the files (default: results/<scenario name>; networks/ for network).")
  private @Nullable Path folder;

  @Option(names = "--json", description = "Print the JSON alone on standard output.")
  private boolean json;

  static Path resultsOf(Outbound scenario) {
    return Path.of("results", FileNames.of(scenario.name()));
  }

  void progress(String message) {
    command.commandLine().getErr().println(message);
  }

  /** Prints first, so that the result is not lost if its files cannot be written. */
  int deliver(Result result, @Nullable Path usualFolder) throws IOException {
    PrintWriter out = command.commandLine().getOut();
    out.print(json ? result.json() : result.text());
    out.flush();
    result.warnings().forEach(this::progress);
    Path target = folder == null ? usualFolder : folder;
    if (target != null) {
      try {
        List<Path> files = result.writeTo(target);
        progress(
            "Wrote "
                + (files.size() == 1
                    ? files.get(0)
                    : files.stream()
                            .map(file -> String.valueOf(file.getFileName()))
                            .collect(Collectors.joining(", "))
                        + " to "
                        + target));
      } catch (IOException e) {
        throw new IOException(
            "The results cannot be written to "
                + target
                + " ("
                + e.getClass().getSimpleName()
                + ": "
                + e.getMessage()
                + "). Name another folder with -o.",
            e);
      }
    }
    return result.status().exitCode();
  }
}
