package org.outbound.input;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.outbound.scenario.Text;

/** Reads WKT, given in place or in a file, and checks that it is the kind of shape wanted. */
final class ShapeReader {
  private final Path folder;
  private final Consumer<String> notes;

  /** A shape is asked for more than once, but read, counted and noted once. */
  private final Map<Json, List<Geometry>> known = new HashMap<>();

  private int vertices;
  private long characters;

  ShapeReader(Path folder, Consumer<String> notes) {
    this.folder = folder;
    this.notes = notes;
  }

  /** The polygons, lines and points of a shape, each on its own. */
  List<Geometry> parts(Json json) {
    return known.computeIfAbsent(json, this::read);
  }

  private List<Geometry> read(Json json) {
    String wkt = json.isObject() ? file(json.allowing("file").get("file")) : json.text();
    characters += wkt.length();
    json.require(Limits.TEXT_BYTES, characters);
    List<Geometry> parts =
        json.locating(
            () -> {
              Geometry shape = Wkt.parse(wkt, note -> notes.accept(json.path() + ": " + note));
              Wkt.requireOnEarth(shape);
              Limits.requireUntangled(List.of(shape));
              return Wkt.parts(shape);
            });
    vertices += parts.stream().mapToInt(Geometry::getNumPoints).sum();
    json.require(Limits.VERTICES, vertices);
    if (parts.isEmpty()) {
      throw json.fault("This shape is empty. Give it coordinates, or remove it.");
    }
    parts.forEach(part -> requireValid(json, part));
    return parts;
  }

  Geometry area(Json json) {
    List<Geometry> parts = parts(json);
    if (!parts.stream().allMatch(Polygon.class::isInstance)) {
      throw json.fault("This must be an area. Draw it as a POLYGON or MULTIPOLYGON.");
    }
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Geometry union = OverlayNGRobust.union(parts);
    union.setUserData(union.getFactory().buildGeometry(parts));
    return union;
  }

  /**
   * The shape that reads back as this one. A union reorders vertices each time, so for an area
   * merged from several polygons it is those polygons, unless the area has changed since.
   */
  static Geometry asDrawn(Geometry shape) {
    return shape.getUserData() instanceof Geometry drawn
            && OverlayNGRobust.union(Wkt.parts(drawn)).equalsExact(shape)
        ? drawn
        : shape;
  }

  Geometry line(Json json) {
    List<Geometry> parts = parts(json);
    if (parts.size() > 1
        || !(parts.get(0) instanceof LineString line)
        || line.getLength() > 1.001 * line.getStartPoint().distance(line.getEndPoint())) {
      throw json.fault("This must be one straight line, like LINESTRING (0 0, 1 0).");
    }
    return line;
  }

  Geometry lineOrArea(Json json) {
    return parts(json).get(0) instanceof Polygon ? area(json) : line(json);
  }

  Geometry pointsOrArea(Json json) {
    List<Geometry> parts = parts(json);
    return parts.stream().allMatch(Point.class::isInstance)
        ? parts.get(0).getFactory().buildGeometry(parts)
        : area(json);
  }

  List<Geometry> obstacles(Json json) {
    List<Geometry> parts = parts(json);
    if (parts.stream().anyMatch(Point.class::isInstance)) {
      throw json.fault("A point is no obstacle. Draw it as a POLYGON, or a wall as a LINESTRING.");
    }
    return parts;
  }

  private String file(Json name) {
    Path file = path(name);
    return name.locating(() -> TextFile.read(file, notes));
  }

  /** Of a file that the scenario names. */
  Path path(Json name) {
    try {
      // A scenario written on Windows must open elsewhere.
      return folder.resolve(name.text().replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw name.fault(
          "%s is not a file name. Check its characters.", TextFile.excerpt(name.text()));
    }
  }

  private static void requireValid(Json json, Geometry part) {
    TopologyValidationError error = new IsValidOp(part).getValidationError();
    if (error != null) {
      throw json.fault(
          "This shape is faulty at (%s, %s): %s. Redraw it there; an outline must not cross itself, and holes must lie inside it.",
          Text.number(error.getCoordinate().x),
          Text.number(error.getCoordinate().y),
          error.getMessage().toLowerCase(Locale.ROOT));
    }
  }
}
