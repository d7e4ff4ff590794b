package org.outbound.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The frozen files of each release. Their README says what each is. */
enum Release {
  FIRST,
  SECOND;

  static final ObjectMapper JSON = new ObjectMapper();

  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|\\S+");

  final Path folder = Path.of("src/test/resources/release-" + (ordinal() + 1));

  /** Calls Outbound with --json. A word with a slash is a path within the release's folder. */
  Cli call(String line, Path output) {
    Stream<Object> words =
        WORD.matcher(line)
            .results()
            .map(word -> word.group().replace("\"", ""))
            .map(word -> word.contains("/") ? folder.resolve(word) : word);
    return Cli.run(Stream.concat(words, Stream.of("--json", "-o", output)).toArray());
  }

  JsonNode json(String file) throws IOException {
    return JSON.readTree(folder.resolve(file).toFile());
  }

  /** Copies one of the release's folders to the same name under {@code parent}. */
  Path copy(String name, Path parent) throws IOException {
    Path copy = parent.resolve(name);
    for (Path file : files(folder.resolve(name))) {
      Files.createDirectories(copy.resolve(file).getParent());
      Files.copy(folder.resolve(name).resolve(file), copy.resolve(file));
    }
    return copy;
  }

  /** The files at any depth, relative to the folder. */
  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).map(folder::relativize).sorted().toList();
    }
  }
}
