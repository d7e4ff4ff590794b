package org.outbound.input.dxf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.outbound.input.Limits;

/** The boundary of a hatch, and the area that it fills. */
final class Hatches {
  /** Flags of a boundary path. */
  private static final int POLYLINE = 2;

  private static final int TEXT_BOX = 8;

  private Hatches() {}

  /** The curve's points are those of the first loop. Null if an edge cannot be read. */
  static @Nullable Curve of(Entity hatch, double tolerance) {
    List<CoordinateList> loops = new ArrayList<>();
    int points = 0;
    for (Entity path : hatch.split(92)) {
      int flags = (int) path.number(92, 0);
      CoordinateList loop = new CoordinateList();
      if ((flags & POLYLINE) != 0) {
        loop.addAll(new Polyline(path, path.split(10), 0, 0).cut(true, tolerance).points(), false);
      } else {
        for (Entity edge : path.split(72)) {
          List<Coordinate> along = edge(edge, tolerance);
          if (along.isEmpty()) {
            return null;
          }
          join(loop, along);
          Limits.DXF_POINTS.require(loop.size());
        }
      }
      loop.closeRing();
      loop.forEach(point -> Drawing.requireNear(hatch, point));
      points += loop.size();
      Limits.DXF_POINTS.require(points);
      if (loop.size() > 3 && (flags & TEXT_BOX) == 0) {
        loops.add(loop);
      }
    }
    return loops.isEmpty() ? null : new Curve(loops.get(0), () -> filled(loops));
  }

  /** Some programs write edges against the direction of their loop. */
  private static void join(CoordinateList loop, List<Coordinate> edge) {
    List<Coordinate> next = new ArrayList<>(edge);
    if (!loop.isEmpty()) {
      if (reach(loop.get(0), next) < reach(loop.get(loop.size() - 1), next) / 1e3) {
        Collections.reverse(loop);
      }
      Coordinate end = loop.get(loop.size() - 1);
      if (end.distance(next.get(0)) > reach(end, next)) {
        Collections.reverse(next);
      }
    }
    loop.addAll(next, false);
  }

  private static double reach(Coordinate from, List<Coordinate> edge) {
    return Math.min(from.distance(edge.get(0)), from.distance(edge.get(edge.size() - 1)));
  }

  private static List<Coordinate> edge(Entity edge, double tolerance) {
    return switch ((int) edge.number(72, 0)) {
      case 1 -> List.of(edge.point(10), edge.point(11));
      case 2 -> arc(edge, new Coordinate(edge.number(40, 0), 0), 1, tolerance);
      case 3 -> arc(edge, edge.point(11), edge.number(40, 1), tolerance);
      case 4 -> {
        Curve spline = Splines.of(edge, (int) edge.number(94, 3), edge.all(42), false, tolerance);
        yield spline == null ? List.of() : spline.points();
      }
      default -> List.of();
    };
  }

  /** The angles are true ones, not an ellipse's parameters, and count in the edge's own sense. */
  private static List<Coordinate> arc(
      Entity edge, Coordinate axis, double ratio, double tolerance) {
    double start = Math.toRadians(edge.number(50, 0));
    double end = Math.toRadians(edge.number(51, 360));
    double from = Math.atan2(Math.sin(start), ratio * Math.cos(start));
    double to = Math.atan2(Math.sin(end), ratio * Math.cos(end));
    double sweep =
        Shapes.sweep(start, end) > 2 * Math.PI - 1e-6 ? 2 * Math.PI : Shapes.sweep(from, to);
    return Shapes.arc(
        edge.point(10), axis, edge.number(73, 1) == 0 ? -ratio : ratio, from, sweep, tolerance);
  }

  /** What lies inside an odd number of loops. */
  private static Geometry filled(List<CoordinateList> loops) {
    Geometry all =
        Shapes.FACTORY.createMultiPolygon(
            loops.stream()
                .map(loop -> Shapes.FACTORY.createPolygon(loop.toCoordinateArray()))
                .toArray(Polygon[]::new));
    IndexedPointInAreaLocator crossings = new IndexedPointInAreaLocator(all);
    Polygonizer faces = new Polygonizer();
    faces.add(Shapes.union(List.<Geometry>copyOf(Shapes.lines(all))));
    List<Geometry> inside = new ArrayList<>();
    for (Object face : faces.getPolygons()) {
      if (crossings.locate(((Polygon) face).getInteriorPoint().getCoordinate())
          == Location.INTERIOR) {
        inside.add((Polygon) face);
      }
    }
    return Shapes.union(inside);
  }
}
