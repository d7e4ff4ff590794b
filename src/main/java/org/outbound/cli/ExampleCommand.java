package org.outbound.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.outbound.input.Json;
import org.outbound.input.TextFile;
import org.outbound.scenario.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "example",
    description = "Write a bundled example scenario; with no name, list them.",
    sortOptions = false)
final class ExampleCommand implements Callable<Integer> {
  private static final String FOLDER = "org/outbound/topographies";

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "NAME", arity = "0..1", description = "The example.")
  private @Nullable String name;

  @Mixin private NewFile output;

  @Override
  public Integer call() throws IOException, URISyntaxException {
    Map<String, String> examples = bundled();
    if (name == null) {
      examples.forEach(
          (key, text) ->
              command
                  .commandLine()
                  .getOut()
                  .println(
                      Text.format(
                          "%-24s %s",
                          key, Json.parse(text, key).find("name").map(Json::text).orElse(""))));
      return 0;
    }
    String key = name.toLowerCase(Locale.ROOT).replaceFirst("\\.json$", "");
    String text = examples.get(key);
    if (text == null) {
      throw new IOException(
          "There is no example " + Text.quoted(name) + ". " + Text.suggest(key, examples.keySet()));
    }
    output.write(key, text, List.of());
    return 0;
  }

  /** The classes are in a jar, or in a folder while Outbound is being developed. */
  private static Map<String, String> bundled() throws IOException, URISyntaxException {
    Path home = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(home)) {
      return examplesIn(home.resolve(FOLDER));
    }
    try (FileSystem jar = FileSystems.newFileSystem(home)) {
      return examplesIn(jar.getPath(FOLDER));
    }
  }

  private static Map<String, String> examplesIn(Path folder) throws IOException {
    Map<String, String> examples = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".json")).toList()) {
        examples.put(TextFile.stem(file), Files.readString(file));
      }
    }
    return examples;
  }
}
