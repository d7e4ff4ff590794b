package org.outbound.input.dxf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.input.Limits;

/** The points along an entity, in its own coordinates. */
final class Curves {
  /** Five degrees: a circle's chords then miss 0.13% of its area, in any unit. */
  private static final double ARC_STEP = Math.PI / 36;

  private static final int STEPS_PER_SPAN = 12;
  private static final int HIGHEST_DEGREE = 11;

  /** The points of a stroke, and its centre if it is one arc. */
  record Curve(List<Coordinate> points, @Nullable Coordinate centre) {}

  private record Vertex(Coordinate at, double bulge) {}

  private Curves() {}

  /** Empty for an entity that is no line. */
  static Optional<Curve> of(Entity entity) {
    Coordinate first = entity.point(10);
    double radius = entity.number(40, 0);
    Coordinate across = new Coordinate(radius, 0);
    return Optional.ofNullable(
        switch (entity.type) {
          case "LINE" -> new Curve(List.of(first, entity.point(11)), null);
          case "CIRCLE" -> new Curve(arc(first, across, 1, 0, 2 * Math.PI), null);
          case "ARC" -> {
            double from = Math.toRadians(entity.number(50, 0));
            double to = Math.toRadians(entity.number(51, 360));
            yield new Curve(arc(first, across, 1, from, sweep(from, to)), first);
          }
          case "ELLIPSE" -> {
            double from = entity.number(41, 0);
            double ratio = Math.copySign(radius, entity.number(230, 1));
            yield new Curve(
                arc(
                    first,
                    entity.point(11),
                    ratio,
                    from,
                    sweep(from, entity.number(42, 2 * Math.PI))),
                radius > 0.95 ? first : null);
          }
          case "SOLID", "TRACE" -> {
            Coordinate fourth = entity.point(entity.all(13).length > 0 ? 13 : 12);
            yield new Curve(
                List.of(first, entity.point(11), fourth, entity.point(12), first), null);
          }
          case "LWPOLYLINE" -> polyline(vertices(entity, 10), entity.hasFlag(1));
          // Flags 16 and 64 mark meshes, and a vertex's flag 16 a spline's control point.
          case "POLYLINE" ->
              entity.hasFlag(16 | 64)
                  ? null
                  : polyline(
                      entity.children.stream()
                          .filter(vertex -> !vertex.hasFlag(16))
                          .map(vertex -> new Vertex(vertex.point(10), vertex.number(42, 0)))
                          .toList(),
                      entity.hasFlag(1));
          case "SPLINE" -> spline(entity);
          default -> null;
        });
  }

  private static double sweep(double from, double to) {
    double rest = (to - from) % (2 * Math.PI);
    return Math.abs(rest) < 1e-6
        ? (to == from ? 0 : 2 * Math.PI)
        : rest < 0 ? rest + 2 * Math.PI : rest;
  }

  /** Part of an ellipse whose minor axis is {@code ratio} times its major axis, turned left. */
  private static List<Coordinate> arc(
      Coordinate centre, Coordinate axis, double ratio, double from, double sweep) {
    int steps = Math.max(1, (int) Math.ceil(Math.abs(sweep) / ARC_STEP - 1e-6));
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

  private static List<Vertex> vertices(Entity entity, int xCode) {
    List<Vertex> vertices = new ArrayList<>();
    for (int i = 0; i < entity.size(); i++) {
      int last = vertices.size() - 1;
      if (entity.codeAt(i) == xCode) {
        vertices.add(new Vertex(new Coordinate(entity.valueAt(i), 0), 0));
      } else if (last >= 0 && entity.codeAt(i) == xCode + 10) {
        vertices.get(last).at().y = entity.valueAt(i);
      } else if (last >= 0 && entity.codeAt(i) == 42) {
        vertices.set(last, new Vertex(vertices.get(last).at(), entity.valueAt(i)));
      }
    }
    return vertices;
  }

  /** A bulge is the tangent of a quarter of the arc's angle, positive counter-clockwise. */
  private static Curve polyline(List<Vertex> vertices, boolean closed) {
    List<Coordinate> points = new ArrayList<>();
    Coordinate centre = null;
    for (int i = 0; i < vertices.size(); i++) {
      Coordinate from = vertices.get(i).at();
      Coordinate to = vertices.get((i + 1) % vertices.size()).at();
      double bulge = vertices.get(i).bulge();
      points.add(from);
      if (Math.abs(bulge) > 1e-6 && !from.equals2D(to) && (closed || i + 1 < vertices.size())) {
        centre = new LineSegment(from, to).midPoint();
        double offset = (1 / bulge - bulge) / 4;
        centre =
            new Coordinate(
                centre.x - offset * (to.y - from.y), centre.y + offset * (to.x - from.x));
        List<Coordinate> arc =
            arc(
                centre,
                new Coordinate(from.x - centre.x, from.y - centre.y),
                1,
                0,
                4 * Math.atan(bulge));
        points.addAll(arc.subList(1, arc.size() - 1));
        Limits.DXF_POINTS.require(points.size());
      }
    }
    if (closed && !points.isEmpty()) {
      points.add(points.get(0));
    }
    return new Curve(points, vertices.size() == 2 && !closed ? centre : null);
  }

  /** De Boor's algorithm on weighted points. Without control points, chords join the fit points. */
  private static @Nullable Curve spline(Entity entity) {
    List<Vertex> controls = vertices(entity, 10);
    double[] knots = entity.all(40);
    double[] weights = entity.all(41);
    int degree = (int) entity.number(71, 3);
    if (controls.isEmpty()) {
      return polyline(vertices(entity, 11), entity.hasFlag(1));
    }
    if (degree < 1 || degree > HIGHEST_DEGREE || knots.length != controls.size() + degree + 1) {
      return null;
    }
    Limits.DXF_POINTS.require((double) controls.size() * STEPS_PER_SPAN);
    List<Coordinate> points = new ArrayList<>();
    for (int span = degree; span < controls.size(); span++) {
      for (int step = points.isEmpty() ? 0 : 1;
          step <= STEPS_PER_SPAN && knots[span + 1] > knots[span];
          step++) {
        double t = knots[span] + (knots[span + 1] - knots[span]) * step / STEPS_PER_SPAN;
        double[][] blend = new double[degree + 1][];
        for (int j = 0; j <= degree; j++) {
          Coordinate control = controls.get(span - degree + j).at();
          double weight = weights.length == controls.size() ? weights[span - degree + j] : 1;
          blend[j] = new double[] {control.x * weight, control.y * weight, weight};
        }
        for (int round = 1; round <= degree; round++) {
          for (int j = degree; j >= round; j--) {
            double low = knots[span - degree + j];
            double share = (t - low) / (knots[span + 1 + j - round] - low);
            for (int k = 0; k < 3; k++) {
              blend[j][k] = (1 - share) * blend[j - 1][k] + share * blend[j][k];
            }
          }
        }
        points.add(
            new Coordinate(
                blend[degree][0] / blend[degree][2], blend[degree][1] / blend[degree][2]));
      }
    }
    return new Curve(points, null);
  }
}
