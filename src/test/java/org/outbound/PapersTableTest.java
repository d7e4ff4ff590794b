package org.outbound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The names in docs/reference/papers.md, written as {@code package.Class#method} or a part of it.
 */
class PapersTableTest {
  private static final Pattern NAME = Pattern.compile("`([^`]+)`");

  @Test
  void everyClassExists() throws IOException {
    assertEquals(List.of(), missing(3, "src/main/java"));
  }

  @Test
  void everyTestExists() throws IOException {
    assertEquals(List.of(), missing(4, "src"));
  }

  /** The names in a column of the table that do not fit exactly one file under the folder. */
  private static List<String> missing(int column, String folder) throws IOException {
    List<String> names =
        Files.readAllLines(Path.of("docs/reference/papers.md")).stream()
            .filter(line -> line.startsWith("| "))
            .flatMap(row -> NAME.matcher(row.split("\\|", -1)[column]).results())
            .map(match -> match.group(1))
            .toList();
    assertFalse(names.isEmpty());
    List<Path> files;
    try (Stream<Path> all = Files.walk(Path.of(folder))) {
      files = all.toList();
    }
    List<String> missing = new ArrayList<>();
    for (String name : names) {
      String[] parts = name.split("#", -1);
      String ending = parts[0].replace('.', '/') + ".java";
      List<Path> found = files.stream().filter(file -> file.endsWith(ending)).toList();
      if (found.size() != 1
          || parts.length > 1 && !Files.readString(found.get(0)).contains(" " + parts[1] + "(")) {
        missing.add(name);
      }
    }
    return missing;
  }
}
