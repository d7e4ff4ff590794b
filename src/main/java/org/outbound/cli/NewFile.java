package org.outbound.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.outbound.input.ReadFiles;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say where a new scenario file goes, and its writing. */
final class NewFile {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The file to write (default: <name>.json in this folder).")
  private @Nullable Path file;

  @Option(names = "--force", description = "Replace the file if it exists.")
  private boolean force;

  @Option(
      names = "--json",
      description = "Print the scenario on standard output; write a file only with -o.")
  private boolean json;

  /** Empty if no file is asked for. */
  Optional<Path> target(String name) {
    Path usual = Path.of(name + ".json");
    return file == null
        ? json ? Optional.empty() : Optional.of(usual)
        : Optional.of(Files.isDirectory(file) ? file.resolve(usual) : file);
  }

  /** Never replaces one of {@code sources}, even by force. Empty if no file was asked for. */
  Optional<Path> write(String name, String text, List<Path> sources) throws IOException {
    if (json) {
      command.commandLine().getOut().print(text);
    }
    if (target(name).isEmpty()) {
      return Optional.empty();
    }
    Path target = target(name).orElseThrow();
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    boolean exists = Files.exists(target);
    if (ReadFiles.isAmong(target, sources)) {
      throw new IOException(target + " is the file being imported. Name another with -o.");
    }
    if (exists
        && !force
        && !(Files.size(target) == bytes.length
            && Arrays.equals(Files.readAllBytes(target), bytes))) {
      throw new IOException(
          target
              + " exists and was left as it is. Name another file with -o, or replace it with --force.");
    }
    try {
      if (!exists) {
        Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
      }
      Files.write(target, bytes);
    } catch (IOException e) {
      throw new IOException(
          target + " cannot be written (" + e + "). Name another file with -o.", e);
    }
    command.commandLine().getErr().println("Wrote " + target);
    return Optional.of(target);
  }
}
