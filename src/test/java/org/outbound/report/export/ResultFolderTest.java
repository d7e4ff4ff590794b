package org.outbound.report.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.report.Reports;

class ResultFolderTest {
  @TempDir Path folder;

  @Test
  void aFailureLeavesTheEarlierResultAsItWas() throws IOException {
    write(new ResultFiles("run").add("a", "old").add("b", "old"));
    ResultFiles failing =
        new ResultFiles("run")
            .add("a", "new")
            .add(
                "b",
                file -> {
                  Files.writeString(file, "ne");
                  // This is also what a kill at this moment would leave.
                  assertEquals("old", Files.readString(folder.resolve("a")));
                  throw new IOException("No space left on device");
                });
    assertThrows(IOException.class, () -> write(failing));
    assertEquals(Map.of("a", "old", "b", "old"), contents());
  }

  @Test
  void aFolderInTheWayStopsEverything() throws IOException {
    Files.createDirectory(folder.resolve("b"));
    assertThrows(
        IOException.class, () -> write(new ResultFiles("run").add("a", "new").add("b", "new")));
    assertEquals(List.of("b"), Reports.names(folder));
  }

  @Test
  void onlyOurOwnUnchangedFilesAreRemovedOrReplaced() throws IOException {
    write(new ResultFiles("check").add("other", "ours"));
    write(new ResultFiles("run").add("a", "old").add("stale", "old").add("edited", "old"));
    for (String name : List.of("edited", "notes", "b")) {
      Files.writeString(folder.resolve(name), "own");
    }
    write(new ResultFiles("run").add("a", "new").add("b", "new"));
    assertEquals(
        Map.of(
            "a",
            "new",
            "b",
            "new",
            "kept-1-b",
            "own",
            "edited",
            "own",
            "notes",
            "own",
            "other",
            "ours"),
        contents());
  }

  private Map<String, String> contents() throws IOException {
    Map<String, String> contents = new HashMap<>();
    for (String name : Reports.names(folder)) {
      if (!name.matches("\\.outbound-(run|check)")) {
        contents.put(name, Files.readString(folder.resolve(name)));
      }
    }
    return contents;
  }

  private void write(ResultFiles files) throws IOException {
    ResultFolder.write(folder, files, List.of());
  }
}
