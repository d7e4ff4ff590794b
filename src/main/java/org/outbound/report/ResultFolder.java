package org.outbound.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes a result's files. Each is complete before it replaces an earlier one. */
public final class ResultFolder {
  private ResultFolder() {}

  public static void write(Path folder, Map<String, String> files) throws IOException {
    Files.createDirectories(folder);
    Map<Path, Path> staged = new LinkedHashMap<>();
    try {
      for (Map.Entry<String, String> file : files.entrySet()) {
        Path partial =
            folder.resolve("." + file.getKey() + "." + java.util.UUID.randomUUID() + ".partial");
        staged.put(partial, folder.resolve(file.getKey()));
        Files.writeString(partial, file.getValue());
      }
      for (Map.Entry<Path, Path> move : staged.entrySet()) {
        Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      for (Path partial : staged.keySet()) {
        Files.deleteIfExists(partial);
      }
    }
  }
}
