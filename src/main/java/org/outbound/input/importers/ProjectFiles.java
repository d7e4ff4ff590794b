package org.outbound.input.importers;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.outbound.input.Json;
import org.outbound.input.Limits;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** The two texts of a JuPedSim web project, which is a zip or a folder. */
record ProjectFiles(Json config, String geometry) {
  /** Takes the project's JSON file for the folder that holds it. */
  static ProjectFiles of(InputFile file, Storey storey) {
    Path path = file.path();
    try {
      if (file.json().isEmpty() && !Files.isDirectory(path)) {
        return unzipped(path, storey);
      }
      Path folder = Files.isDirectory(path) ? path : path.toAbsolutePath().resolveSibling("");
      List<String> names;
      try (Stream<Path> files = Files.list(folder)) {
        names =
            files
                .filter(Files::isRegularFile)
                .map(entry -> String.valueOf(entry.getFileName()))
                .toList();
      }
      Json config =
          file.json()
              .orElseGet(() -> Json.read(folder.resolve(pick(names, "config", ".json", storey))));
      return new ProjectFiles(
          config,
          TextFile.read(
              folder.resolve(pick(names, "geometry", ".wkt", storey)), storey.notes::add));
    } catch (IOException e) {
      throw TextFile.unreadable(path, e);
    }
  }

  /** Nothing is unpacked to disk, and reading stops at the size limit whatever the zip claims. */
  private static ProjectFiles unzipped(Path path, Storey storey) throws IOException {
    Limits.TEXT_BYTES.require(Files.size(path));
    try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      List<String> names = zip.stream().map(ZipEntry::getName).toList();
      String config = pick(names, "config", ".json", storey);
      return new ProjectFiles(
          Json.parse(text(zip, config, storey), path + ", " + Text.quoted(config)),
          text(zip, pick(names, "geometry", ".wkt", storey), storey));
    } catch (IllegalArgumentException e) {
      throw new IOException("the zip is damaged", e);
    }
  }

  private static String text(ZipFile zip, String name, Storey storey) throws IOException {
    try (InputStream in = zip.getInputStream(zip.getEntry(name))) {
      String text = TextFile.read(in, name, storey.notes::add);
      // ZipFile does not compare checksums, and a damaged digit would still parse.
      try (CheckedInputStream again =
          new CheckedInputStream(zip.getInputStream(zip.getEntry(name)), new CRC32())) {
        again.readAllBytes();
        if (again.getChecksum().getValue() != zip.getEntry(name).getCrc()) {
          throw new IOException("the zip is damaged");
        }
      }
      return text;
    }
  }

  /** Names that start with a dot are what macOS adds to a zip. */
  private static String pick(List<String> names, String usual, String ending, Storey storey) {
    List<String> fitting =
        names.stream()
            .filter(
                name ->
                    name.toLowerCase(Locale.ROOT).endsWith(ending)
                        && !name.startsWith(".")
                        && !name.contains("/._"))
            .sorted(
                Comparator.comparing(
                        (String name) ->
                            !("/" + name).toLowerCase(Locale.ROOT).endsWith("/" + usual + ending))
                    .thenComparing(name -> name.chars().filter(letter -> letter == '/').count())
                    .thenComparing(name -> !name.endsWith(usual + ending))
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    if (fitting.isEmpty()) {
      throw new InputException(
          "There is no %s file in it. A folder or zip must be a JuPedSim web project, with a .json and a .wkt file.",
          ending);
    }
    if (fitting.size() > 1) {
      storey.doubt(
          "Of its %d %s files, only %s was read.",
          fitting.size(), ending, Text.quoted(fitting.get(0)));
    }
    return fitting.get(0);
  }
}
