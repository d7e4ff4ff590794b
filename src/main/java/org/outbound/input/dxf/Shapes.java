package org.outbound.input.dxf;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.outbound.input.Limits;

/**
 * The shape of each kind of entity. A tolerance is the most by which a chord may miss its curve.
 */
final class Shapes {
  static final GeometryFactory FACTORY = new GeometryFactory();

  /** Four chords a quarter circle, so that a small arc is still known by its shape. */
  static final double WIDEST_STEP = Math.PI / 8;

  /** Keeps a centimetre on a circle of 500 m, and bounds the work where the unit is wrong. */
  private static final int MOST_CHORDS = 512;

  private Shapes() {}

  /** Null for an entity that is no line. */
  static @Nullable Curve of(Entity entity, DxfFile file, double tolerance) {
    Coordinate first = entity.point(10);
    double radius = entity.number(40, 0);
    Coordinate across = new Coordinate(radius, 0);
    return switch (entity.type) {
      case "LINE" -> new Curve(List.of(first, entity.point(11)));
      case "CIRCLE" -> new Curve(arc(first, across, 1, 0, 2 * Math.PI, tolerance));
      case "ARC" -> {
        double from = Math.toRadians(entity.number(50, 0));
        double to = Math.toRadians(entity.number(51, 360));
        yield new Curve(arc(first, across, 1, from, sweep(from, to), tolerance));
      }
      case "ELLIPSE" -> {
        double from = entity.number(41, 0);
        double sweep = sweep(from, entity.number(42, 2 * Math.PI));
        double ratio = Math.copySign(radius, entity.number(230, 1));
        yield new Curve(arc(first, entity.point(11), ratio, from, sweep, tolerance));
      }
      case "SOLID", "TRACE" -> {
        Coordinate fourth = entity.point(entity.all(13).length > 0 ? 13 : 12);
        yield new Curve(List.of(first, entity.point(11), fourth, entity.point(12), first));
      }
      case "LWPOLYLINE" ->
          new Polyline(entity, entity.split(10), entity.number(43, 0), entity.number(43, 0))
              .cut(entity.hasFlag(1), tolerance);
      // Flags 16 and 64 mark meshes, and a vertex's flag 16 a spline's control point.
      case "POLYLINE" ->
          entity.hasFlag(16 | 64)
              ? null
              : new Polyline(
                      entity,
                      entity.children.stream().filter(vertex -> !vertex.hasFlag(16)).toList(),
                      entity.number(40, 0),
                      entity.number(41, 0))
                  .cut(entity.hasFlag(1), tolerance);
      case "SPLINE" ->
          Splines.of(
              entity, (int) entity.number(71, 3), entity.all(41), entity.hasFlag(1), tolerance);
      case "HATCH" -> Hatches.of(entity, tolerance);
      case "MLINE" -> Multiline.of(entity, file.multilineStyles.get(entity.name), tolerance);
      default -> null;
    };
  }

  /** The angle from one direction to another, counter-clockwise. */
  static double sweep(double from, double to) {
    double rest = (to - from) % (2 * Math.PI);
    return Math.abs(rest) < 1e-6
        ? (to == from ? 0 : 2 * Math.PI)
        : rest < 0 ? rest + 2 * Math.PI : rest;
  }

  /** Part of an ellipse whose minor axis is {@code ratio} times its major axis, turned left. */
  static List<Coordinate> arc(
      Coordinate centre,
      Coordinate axis,
      double ratio,
      double from,
      double sweep,
      double tolerance) {
    double radius = Math.hypot(axis.x, axis.y) * Math.max(1, Math.abs(ratio));
    // A chord over the angle a misses its arc by at most r a² / 8.
    double step = Math.min(WIDEST_STEP, Math.sqrt(8 * tolerance / radius));
    int steps = Math.max(1, Math.min(MOST_CHORDS, (int) Math.ceil(Math.abs(sweep) / step - 1e-6)));
    List<Coordinate> points = new ArrayList<>();
    for (int i = 0; i <= steps; i++) {
      double angle = from + (i == steps && sweep == 2 * Math.PI ? 0 : sweep * i / steps);
      double along = Math.cos(angle);
      double across = ratio * Math.sin(angle);
      points.add(
          new Coordinate(
              centre.x + along * axis.x - across * axis.y,
              centre.y + along * axis.y + across * axis.x));
    }
    return points;
  }

  static LineString line(List<Coordinate> points) {
    return FACTORY.createLineString(points.toArray(Coordinate[]::new));
  }

  /** The lines and rings of a shape. */
  static List<LineString> lines(Geometry shape) {
    List<?> parts = LinearComponentExtracter.getLines(shape, true);
    return parts.stream().map(LineString.class::cast).filter(part -> part.getLength() > 0).toList();
  }

  static Geometry hull(Entity entity, List<Coordinate> corners) {
    corners.forEach(corner -> Drawing.requireNear(entity, corner));
    return new ConvexHull(corners.toArray(Coordinate[]::new), FACTORY).getConvexHull();
  }

  /** Joins areas, and cuts lines where they cross. */
  static Geometry union(Collection<Geometry> parts) {
    Limits.requireUntangled(parts);
    return parts.isEmpty() ? FACTORY.createPolygon() : OverlayNGRobust.union(parts, FACTORY);
  }
}
