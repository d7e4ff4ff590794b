package org.outbound.cli;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.outbound.editor.Editor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "edit",
    description = "Draw or correct a building in the browser.",
    sortOptions = false)
final class EditCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description =
          "A scenario, a file to import, or a PNG, JPEG or PDF plan to trace (default: an empty plan in this folder).")
  private @Nullable Path file;

  @Option(
      names = "--folder",
      paramLabel = "DIR",
      description =
          "The folder outside which nothing is read or written (default: that of FILE, or this one).")
  private @Nullable Path workspace;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port on this machine (default: any free one).")
  private int port;

  @Option(names = "--no-browser", description = "Print the address only.")
  private boolean noBrowser;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (port < 0 || port > 65_535) {
      throw new IOException("--port cannot be " + port + ". Give a number from 1 to 65535.");
    }
    if (file != null && !Files.exists(file)) {
      throw new IOException(
          "There is no file " + file + ". Check the path, or leave it out to start an empty plan.");
    }
    if (workspace != null && !Files.isDirectory(workspace)) {
      throw new IOException("There is no folder " + workspace + ". Check --folder.");
    }
    Path given = file == null ? null : file.toRealPath();
    Path folder =
        workspace != null
            ? workspace.toRealPath()
            : given == null ? Path.of("").toRealPath() : given.resolveSibling("");
    if (given != null && !given.startsWith(folder)) {
      throw new IOException(file + " is not in " + workspace + ". Give a --folder that holds it.");
    }
    try (Editor editor =
        new Editor(
            folder,
            given == null
                ? ""
                : folder.relativize(given).toString().replace(File.separatorChar, '/'),
            port)) {
      command.commandLine().getOut().println(editor.address());
      command
          .commandLine()
          .getErr()
          .println("The editor works in " + folder + ". Stop it with Ctrl+C.");
      if (!noBrowser) {
        browse(editor.address());
      }
      new CountDownLatch(1).await();
    }
    return 0;
  }

  private void browse(URI address) {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String opener =
        system.startsWith("windows") ? "explorer" : system.startsWith("mac") ? "open" : "xdg-open";
    try {
      new ProcessBuilder(opener, address.toString())
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException none) {
      command.commandLine().getErr().println("No browser was found. Open the address yourself.");
    }
  }
}
