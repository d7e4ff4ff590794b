package org.outbound.input.importers;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.input.Json;
import org.outbound.scenario.Text;

/**
 * Places a fault by the name and position of its item, in a scenario whose text the user never
 * sees.
 */
public final class ImportedEntities {
  private static final Pattern PATH =
      Pattern.compile("(\\w+)s\\[(\\d+)](?:\\.(\\w+)(?:\\[(\\d+)])?)?.*");
  private static final Pattern FIRST_POINT = Pattern.compile("(-?[\\d.]+) (-?[\\d.]+)");

  private ImportedEntities() {}

  /** Such as {@code , exit "west" at (0, 4)}; empty for the whole file. */
  public static String describe(JsonNode scenario, String path) {
    Matcher parts = PATH.matcher(path);
    if (!parts.matches()) {
      return "";
    }
    JsonNode item = scenario.path(parts.group(1) + "s").path(Integer.parseInt(parts.group(2)));
    String key = parts.group(3) == null ? "shape" : parts.group(3);
    String name =
        parts.group(1).replace("occupant", "group")
            + (item.has("id") ? " " + Text.quoted(item.path("id").asText()) : "");
    if (key.equals("obstacles") && parts.group(4) != null) {
      return ", an obstacle"
          + at(item.path(key).path(Integer.parseInt(parts.group(4))))
          + " on "
          + name;
    }
    return ", "
        + (key.matches("shape|walkable|from|to") ? "" : "the " + key + " of ")
        + name
        + at((item.has("from") ? item.path("from") : item).path("shape"));
  }

  private static String at(JsonNode wkt) {
    Matcher point = FIRST_POINT.matcher(wkt.asText());
    return point.find()
        ? " at "
            + PlanShapes.place(
                new Coordinate(Json.decimal(point.group(1)), Json.decimal(point.group(2))))
        : "";
  }
}
