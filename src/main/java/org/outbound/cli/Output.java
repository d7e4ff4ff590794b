package org.outbound.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.outbound.Outbound;
import org.outbound.OutboundException;
import org.outbound.Progress;
import org.outbound.Result;
import org.outbound.report.export.FileNames;
import org.outbound.report.export.ResultFolder;
import org.outbound.scenario.Text;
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

  private @Nullable ProgressDisplay display;

  static Path resultsOf(Outbound scenario) {
    return resultsOf(scenario.name());
  }

  static Path resultsOf(String name) {
    return Path.of("results", FileNames.of(name));
  }

  synchronized void show(Progress event) {
    if (display == null) {
      display = ProgressDisplay.on(command.commandLine().getErr());
    }
    display.show(event);
  }

  /** Takes the progress bar away. */
  synchronized void clear() {
    if (display != null) {
      display.clear();
    }
  }

  void progress(String message) {
    clear();
    command.commandLine().getErr().println(message);
  }

  /** Prints first, so that the result is not lost if its files cannot be written. */
  int deliver(Result result, @Nullable Path usualFolder) throws IOException {
    clear();
    PrintWriter out = command.commandLine().getOut();
    out.print(json ? result.json() : result.text());
    out.flush();
    if (json && !result.guesses().isEmpty()) {
      progress(result.text().lines().findFirst().orElse(""));
    }
    result.briefWarnings().forEach(this::progress);
    Path target = folder == null ? usualFolder : folder;
    if (target != null) {
      write(target, result::writeTo);
    }
    return result.status().exitCode();
  }

  /**
   * Writes the drawing of a fault. An I/O error is only printed, so that the fault is still
   * reported.
   */
  void deliver(OutboundException fault, Path usualFolder) {
    try {
      write(folder == null ? usualFolder : folder, fault::writeTo);
    } catch (IOException e) {
      progress(String.valueOf(e.getMessage()));
    }
  }

  private interface Writing {
    List<Path> into(Path target) throws IOException;
  }

  private void write(Path target, Writing writing) throws IOException {
    List<Path> files;
    try {
      List<Path> keptBefore = Files.isDirectory(target) ? ResultFolder.kept(target) : List.of();
      files = writing.into(target);
      for (Path kept : files.isEmpty() ? keptBefore : ResultFolder.kept(target)) {
        if (!keptBefore.contains(kept)) {
          progress("A file that Outbound did not write was in the way. It is now " + kept);
        }
      }
    } catch (ResultFolder.InputInTheWay refusal) {
      throw refusal;
    } catch (IOException e) {
      throw new IOException(
          Text.format(
              "The results cannot be written to %s (%s: %s). Make room, or name another folder with -o.",
              target, e.getClass().getSimpleName(), String.valueOf(e.getMessage())),
          e);
    }
    files.stream()
        .filter(file -> files.size() == 1 || file.toString().endsWith(".html"))
        .forEach(
            file ->
                progress(
                    "Wrote "
                        + file
                        + (files.size() == 1
                            ? ""
                            : " and " + (files.size() - 1) + " files beside it")));
    files.stream()
        .filter(file -> file.endsWith("overlay.svg"))
        .forEach(file -> progress(OverlayFile.announcement(file)));
  }
}
