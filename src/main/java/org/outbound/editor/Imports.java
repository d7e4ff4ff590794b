package org.outbound.editor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.outbound.input.ImportOptions;
import org.outbound.input.importers.DrawnRefusal;
import org.outbound.input.importers.Imported;
import org.outbound.input.importers.Importer;
import org.outbound.input.importers.InputFile;
import org.outbound.input.importers.Overlay;
import org.outbound.report.JsonText;
import org.outbound.scenario.InputException;

/** Imports a drawing for the page: the scenario, and the drawing's own lines to lay under it. */
final class Imports {
  /** Points of the drawing that are sent. More would make the page slow. */
  private static final int MOST_POINTS = 400_000;

  private int points;

  private Imports() {}

  /** A refusal is a part of the answer, since the user settles it with other options. */
  static ObjectNode open(InputFile file, Path path, JsonNode options) {
    ObjectNode opened = JsonText.object();
    try {
      ImportOptions given = ImportOptions.NONE;
      for (Map.Entry<String, JsonNode> option : options.properties()) {
        for (JsonNode value : option.getValue()) {
          given = given.with(option.getKey(), value.asText());
        }
      }
      Imported imported = Importer.convert(file, given);
      opened.set("scenario", imported.json());
      imported.lacking().forEach(opened.putArray("advice")::add);
      new Imports().draw(imported.overlay(), opened);
    } catch (InputException refusal) {
      opened.putArray("advice").add(String.valueOf(refusal.getMessage()).replace(path + ": ", ""));
      new Imports()
          .draw(
              refusal instanceof DrawnRefusal drawn ? drawn.shown().overlay() : Overlay.NONE,
              opened);
    }
    return opened;
  }

  private void draw(Overlay overlay, ObjectNode opened) {
    ArrayNode layers = opened.putArray("layers");
    for (Overlay.Layer layer : overlay.layers()) {
      write(
          layer.lines(),
          layers.addObject().put("name", layer.name()).put("role", layer.role()).putArray("lines"));
    }
    ArrayNode sheets = opened.putArray("sheets");
    for (Overlay.Sheet sheet : overlay.sheets()) {
      ObjectNode entry = sheets.addObject().put("name", sheet.name());
      // One floor of a drawing is shown by its layers.
      write(
          overlay.sheets().size() == 1 && !layers.isEmpty() ? List.of() : sheet.drawn(),
          entry.putArray("lines"));
    }
  }

  /** Each line as x, y, x, y, to 1 mm. */
  private void write(List<Geometry> shapes, ArrayNode lines) {
    for (Geometry shape : shapes) {
      for (Object part : LinearComponentExtracter.getLines(shape)) {
        Geometry line = (Geometry) part;
        points += line.getNumPoints();
        if (points > MOST_POINTS) {
          return;
        }
        ArrayNode ordinates = lines.addArray();
        for (Coordinate point : line.getCoordinates()) {
          ordinates.add(Math.round(1e3 * point.x) / 1e3).add(Math.round(1e3 * point.y) / 1e3);
        }
      }
    }
  }
}
