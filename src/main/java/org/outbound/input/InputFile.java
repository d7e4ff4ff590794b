package org.outbound.input;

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
import org.outbound.input.importers.Importer;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;

/**
 * A user's file, and what kind it is. Text is known by its content, whatever its name.
 *
 * @param text empty for a DXF or a project, which are not read at once
 * @param notes what had to be guessed to read the text
 */
public record InputFile(
    Path path, Kind kind, String text, Optional<Json> json, List<String> notes) {
  public enum Kind {
    SCENARIO,
    DXF,
    VADERE,
    PROJECT,
    WKT,
    GEOJSON
  }

  private static final Pattern DXF_START =
      Pattern.compile("^\\W*(999\\s|0\\s+SECTION|AutoCAD Binary DXF)");
  private static final Pattern WKT_START =
      Pattern.compile("(?i)\\s*+(#|SRID=|GEOMETRYC|MULTI|POLYGON|LINESTRING|POINT)");

  public static InputFile of(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    String start = Files.isRegularFile(path) ? start(path) : "";
    if (Files.isDirectory(path) || start.startsWith("PK\3\4")) {
      return new InputFile(path, Kind.PROJECT, "", Optional.empty(), List.of());
    }
    if (start.startsWith("AC10") || start.startsWith("%PDF") || start.startsWith("ISO-10303")) {
      throw new InputException(
          "%s is a DWG, PDF or IFC file, which Outbound does not read. Export the floor plan as text DXF.",
          path);
    }
    if (name.endsWith(".dxf") || DXF_START.matcher(start).find()) {
      return new InputFile(path, Kind.DXF, "", Optional.empty(), List.of());
    }
    List<String> notes = new ArrayList<>();
    String text = TextFile.read(path, notes::add);
    if (name.endsWith(".wkt") || !name.endsWith("json") && WKT_START.matcher(text).lookingAt()) {
      return new InputFile(path, Kind.WKT, text, Optional.empty(), notes);
    }
    Json root = Json.parse(text, path.toString());
    return new InputFile(path, kindOf(root), "", Optional.of(root), notes);
  }

  /** Importers are loaded only for the files that need one. */
  public Scenario scenario(ImportOptions options) {
    if (kind != Kind.SCENARIO) {
      return Importer.convert(this, options).scenario();
    }
    if (json.orElseThrow().find("cells").isPresent()) {
      throw json.get()
          .fault("This is a cell network, not a scenario. Run it with \"outbound flow\".");
    }
    options.refuseAll("a scenario file, which says this itself");
    return ScenarioReader.read(json.orElseThrow(), path, notes);
  }

  private static Kind kindOf(Json root) {
    if (root.find("format").isPresent() || root.find("floors").isPresent()) {
      if (root.find("nodes").isPresent()) {
        throw root.fault("This is a network, not a scenario. Solve it with \"outbound flow\".");
      }
      return Kind.SCENARIO;
    }
    if (root.find("scenario").or(() -> root.find("vadere")).filter(Json::isObject).isPresent()) {
      return Kind.VADERE;
    }
    if (root.find("distributions").or(() -> root.find("project_version")).isPresent()) {
      return Kind.PROJECT;
    }
    return root.find("type").isPresent() ? Kind.GEOJSON : Kind.SCENARIO;
  }

  private static String start(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(64), StandardCharsets.ISO_8859_1).replace("\0", "");
    } catch (IOException e) {
      throw TextFile.unreadable(path, e);
    }
  }
}
