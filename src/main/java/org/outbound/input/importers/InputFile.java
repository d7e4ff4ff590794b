package org.outbound.input.importers;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.outbound.input.ImportOptions;
import org.outbound.input.Json;
import org.outbound.input.ReadFiles;
import org.outbound.input.ScenarioReader;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;

/**
 * A user's file and its {@link FileFormat}. Only as much is read as it takes to tell the format.
 */
public final class InputFile {
  /** What had to be guessed to read the text. */
  final List<String> notes = new ArrayList<>();

  final FileFormat format;
  private final Path path;
  private final String start;
  private @Nullable String text;
  private @Nullable Json root;

  private InputFile(Path path) {
    this.path = path;
    ReadFiles.add(path);
    start = Files.isRegularFile(path) ? firstBytes(path) : "";
    if (startsWith("AC10|%PDF")) {
      throw new InputException(
          "%s is a DWG or PDF file, which Outbound does not read. Export the floor plan as DXF, or the building as IFC.",
          path);
    }
    format =
        Stream.of(FileFormat.values())
            .filter(one -> one.recognises.test(this))
            .findFirst()
            .orElse(FileFormat.SCENARIO);
    if (format == FileFormat.SCENARIO
        && (hasKey("format") || hasKey("floors"))
        && hasKey("nodes")) {
      throw root().fault("This is a network, not a scenario. Solve it with \"outbound flow\".");
    }
  }

  public static InputFile of(Path path) {
    return new InputFile(path);
  }

  public boolean isScenario() {
    return format == FileFormat.SCENARIO;
  }

  /** Reads a scenario, or imports any other file that holds a plan. */
  public Scenario scenario(ImportOptions options) {
    if (format != FileFormat.SCENARIO) {
      return Importer.convert(this, options).scenario();
    }
    if (hasKey("cells")) {
      throw root().fault("This is a cell network, not a scenario. Run it with \"outbound flow\".");
    }
    options.refuseAll("a scenario file, which says this itself");
    return ScenarioReader.read(root(), path, notes);
  }

  /** Empty unless the format is one of JSON. */
  public Optional<Json> json() {
    return Optional.ofNullable(root);
  }

  Path path() {
    return path;
  }

  String text() {
    if (text == null) {
      text = TextFile.read(path, notes::add);
    }
    return text;
  }

  Json root() {
    if (root == null) {
      root = Json.parse(text(), path.toString());
    }
    return root;
  }

  boolean isNamed(String ending) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /** Whether the first 64 bytes, without zero bytes, start with the regular expression. */
  boolean startsWith(String pattern) {
    return Pattern.compile(pattern).matcher(start).lookingAt();
  }

  boolean hasKey(String key) {
    return root().find(key).isPresent();
  }

  private static String firstBytes(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(64), StandardCharsets.ISO_8859_1).replace("\0", "");
    } catch (IOException e) {
      throw TextFile.unreadable(path, e);
    }
  }
}
