package org.outbound.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.outbound.scenario.InputException;

/** Parses well-known text as people write it, and refuses what JTS would skip in silence. */
public final class Wkt {
  /** Metres; further than any map projection reaches. */
  private static final double FURTHEST = 1e8;

  private static final Pattern REFERENCE_SYSTEM = Pattern.compile("(?i)^\\s*SRID=(\\d+)\\s*;");
  private static final Pattern COMMENT = Pattern.compile("#.*");

  private Wkt() {}

  /** Several shapes in a row come back as one collection. {@code notes} is told of repairs. */
  public static Geometry parse(String typed, Consumer<String> notes) {
    Matcher system = REFERENCE_SYSTEM.matcher(typed);
    if (system.find() && system.group(1).matches("4326|4258|4269|3857")) {
      throw new InputException(
          "SRID %s is not in true metres. Export the plan as GeoJSON, which is projected on import.",
          system.group(1));
    }
    String text =
        COMMENT
            .matcher(system.replaceFirst(""))
            .replaceAll("")
            .replace('\u00a0', ' ')
            .replace('\u2212', '-');
    Limits.VERTICES.require(text.chars().filter(c -> c == ',' || c == '(').count());
    List<Geometry> shapes = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '(') {
        Limits.NESTING.require(++depth);
      } else if (c == ')' && --depth == 0) {
        shapes.add(one(text.substring(start, i + 1), notes));
        start = i + 1;
      } else if (start == i && (Character.isWhitespace(c) || c == ';' || c == ',')) {
        start++;
      }
    }
    if (start < text.length()) {
      shapes.add(one(text.substring(start), notes));
    }
    return shapes.size() == 1
        ? shapes.get(0)
        : new GeometryFactory().createGeometryCollection(shapes.toArray(Geometry[]::new));
  }

  /** The polygons, lines and points of a shape, each on its own. */
  public static List<Geometry> parts(Geometry shape) {
    if (shape instanceof GeometryCollection) {
      return IntStream.range(0, shape.getNumGeometries())
          .mapToObj(shape::getGeometryN)
          .flatMap(part -> parts(part).stream())
          .toList();
    }
    return shape.isEmpty() ? List.of() : List.of(shape);
  }

  public static List<Geometry> polygons(Geometry shape) {
    return parts(shape).stream().filter(Polygon.class::isInstance).toList();
  }

  public static void requireOnEarth(Geometry shape) {
    for (Coordinate point : shape.getCoordinates()) {
      if (!(Math.abs(point.x) < FURTHEST && Math.abs(point.y) < FURTHEST)) {
        throw new InputException(
            "The point (%s, %s) is not on earth. Give coordinates in metres.", point.x, point.y);
      }
    }
  }

  private static Geometry one(String text, Consumer<String> notes) {
    WKTReader reader = new WKTReader();
    Geometry shape;
    try {
      shape = read(reader, text);
    } catch (InputException e) {
      reader.setFixStructure(true);
      shape = read(reader, text);
      notes.accept("A ring did not end where it starts, and was closed with a straight line.");
    }
    if (shape.isEmpty() && !text.strip().toUpperCase(Locale.ROOT).matches("(?s).*EMPTY[\\s)]*")) {
      throw notWkt("more text follows EMPTY");
    }
    for (Geometry part : parts(shape)) {
      long withHeight =
          Arrays.stream(part.getCoordinates()).filter(point -> !Double.isNaN(point.getZ())).count();
      if (withHeight > 0 && withHeight < part.getNumPoints()) {
        throw notWkt(
            "some points have two numbers and some three; check the commas, and write decimals with a point");
      }
    }
    if (Arrays.stream(shape.getCoordinates())
            .mapToDouble(Coordinate::getZ)
            .filter(Double::isFinite)
            .distinct()
            .count()
        > 1) {
      notes.accept(
          "Its points have different Z values, which were left out: the shape is taken as level.");
    }
    shape.apply((CoordinateFilter) point -> point.z = Double.NaN);
    return shape;
  }

  private static Geometry read(WKTReader reader, String text) {
    try {
      return reader.read(text);
    } catch (ParseException
        | IllegalArgumentException
        | org.locationtech.jts.util.AssertionFailedException e) {
      throw notWkt(TextFile.excerpt(String.valueOf(e.getMessage())));
    }
  }

  private static InputException notWkt(String reason) {
    return new InputException(
        "This is not a WKT shape: %s. Write it like POLYGON ((0 0, 4 0, 4 3, 0 0)) or LINESTRING (0 0, 1 0).",
        reason);
  }
}
