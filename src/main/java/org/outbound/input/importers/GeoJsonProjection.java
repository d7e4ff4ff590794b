package org.outbound.input.importers;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.ImportOptions;
import org.outbound.input.Json;

/** Turns GeoJSON's coordinates into metres. All files of a building share one origin. */
final class GeoJsonProjection {
  /** The WGS 84 ellipsoid: its equatorial radius in metres, and its eccentricity squared. */
  private static final double RADIUS = 6_378_137;

  private static final double ECCENTRICITY = 6.69437999014e-3;

  /**
   * EPSG codes of grids in metres: UTM on WGS 84, ETRS89, NAD83, GDA94 and GDA2020, and the
   * national grids of Britain, France, Switzerland, the Netherlands and Germany.
   */
  private static final String METRIC =
      ".*\\D((32[67]|258)\\d\\d|269([01]\\d|2[0-3])|283[45]\\d|78[45]\\d|27700|2154|2056|21781|28992|3146[6-9])";

  /** Metres. Edges this close were meant to meet, however many digits they have. */
  private static final double LEAST_SLACK = 0.02;

  private @Nullable Coordinate origin;

  /** Moves the shapes, and returns the metres by which rounding may have parted two edges. */
  double apply(Json root, List<Geometry> shapes, ImportOptions options, Storey storey) {
    String system =
        root.find("crs")
            .filter(Json::isObject)
            .flatMap(crs -> crs.find("properties"))
            .flatMap(crs -> crs.find("name").or(() -> crs.find("code")).or(() -> crs.find("href")))
            .map(name -> ":" + name.word())
            .orElse("crs84");
    boolean mercator = system.matches(".*\\D(3857|900913)");
    if (!mercator && (options.last("unit").isPresent() || system.matches(METRIC))) {
      double metres = Unit.givenOrMetres(options, PlanShapes.extent(shapes), storey).metres;
      move(shapes, p -> new Coordinate(p.x * metres, p.y * metres, p.getZ() * metres));
      return LEAST_SLACK;
    }
    Envelope drawn = PlanShapes.extent(shapes);
    double step = mercator ? 0 : lastDigit(shapes);
    if (mercator) {
      move(
          shapes,
          p ->
              new Coordinate(
                  Math.toDegrees(p.x / RADIUS),
                  Math.toDegrees(Math.atan(Math.sinh(p.y / RADIUS))),
                  p.getZ()));
    }
    // RFC 7946 cuts a shape in two at the antimeridian.
    if (drawn.getMinX() < -179.8 && drawn.getMaxX() > 179.8) {
      move(shapes, p -> new Coordinate(p.x < 0 ? p.x + 360 : p.x, p.y, p.getZ()));
    }
    Envelope box = PlanShapes.extent(shapes);
    if (!mercator && !system.matches(".*(crs84|4326|4258|4269|4979)")
        || box.getDiameter() > 0.2
        || Math.abs(box.getMinY()) > 89
        || Math.abs(box.getMinX()) > 360) {
      throw Unit.question(
          drawn, "Its coordinates are not the longitudes and latitudes of one site.");
    }
    Coordinate zero = origin == null ? new Coordinate(box.getMinX(), box.getMinY()) : origin;
    origin = zero;
    double latitude = Math.toRadians(zero.y);
    double flattening = 1 - ECCENTRICITY * Math.pow(Math.sin(latitude), 2);
    double east = Math.toRadians(RADIUS / Math.sqrt(flattening) * Math.cos(latitude));
    double north = Math.toRadians(RADIUS * (1 - ECCENTRICITY) / Math.pow(flattening, 1.5));
    storey.note(
        "The plan measures %.1f x %.1f m. Its coordinates are now metres east and north of longitude %.7f, latitude %.7f.",
        box.getWidth() * east, box.getHeight() * north, zero.x, zero.y);
    move(shapes, p -> new Coordinate((p.x - zero.x) * east, (p.y - zero.y) * north, p.getZ()));
    return Math.max(LEAST_SLACK, step * Math.hypot(east, north));
  }

  /** Degrees. Fewer than six decimals are round numbers that somebody typed, and count as six. */
  private static double lastDigit(List<Geometry> shapes) {
    boolean six =
        shapes.stream()
            .flatMap(shape -> Stream.of(shape.getCoordinates()))
            .flatMapToDouble(point -> DoubleStream.of(point.x * 1e6, point.y * 1e6))
            .allMatch(digits -> Math.abs(digits - Math.rint(digits)) < 1e-3);
    return six ? 1e-6 : 1e-7;
  }

  private static void move(List<Geometry> shapes, UnaryOperator<Coordinate> to) {
    for (Geometry shape : shapes) {
      shape.apply((CoordinateFilter) point -> point.setCoordinate(to.apply(point)));
      shape.geometryChanged();
    }
  }
}
