package org.outbound.input;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Reads WKT, given in place or in a file, and checks that it is the kind of shape wanted. */
final class ShapeReader {
  /** Metres; further than any map projection reaches. */
  private static final double FURTHEST = 1e8;

  private final Path folder;

  ShapeReader(Path folder) {
    this.folder = folder;
  }

  /** The polygons, lines and points of a shape, each on its own. */
  List<Geometry> parts(Json json) {
    String wkt = json.isObject() ? json.locating(() -> file(json)) : json.text();
    List<Geometry> parts = new ArrayList<>();
    try {
      flatten(new WKTReader().read(wkt), parts);
    } catch (ParseException | IllegalArgumentException e) {
      throw json.fault(
          "This is not a WKT shape: %s. Write it like POLYGON ((0 0, 4 0, 4 3, 0 0)) or LINESTRING (0 0, 1 0).",
          String.valueOf(e.getMessage()));
    }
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
    return parts.size() == 1 ? parts.get(0) : OverlayNGRobust.union(parts);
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

  private String file(Json json) {
    String name = json.allowing("file").get("file").text();
    try {
      return TextFile.read(folder.resolve(name));
    } catch (InvalidPathException e) {
      throw new InputException("%s is not a file name. Check its characters.", Text.quoted(name));
    }
  }

  private static void flatten(Geometry shape, List<Geometry> parts) {
    if (shape instanceof GeometryCollection) {
      for (int i = 0; i < shape.getNumGeometries(); i++) {
        flatten(shape.getGeometryN(i), parts);
      }
    } else if (!shape.isEmpty()) {
      parts.add(shape);
    }
  }

  private static void requireValid(Json json, Geometry part) {
    for (Coordinate point : part.getCoordinates()) {
      if (!(Math.abs(point.x) < FURTHEST && Math.abs(point.y) < FURTHEST)) {
        throw json.fault(
            "The point (%s, %s) is not on earth. Give coordinates in metres.", point.x, point.y);
      }
    }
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
