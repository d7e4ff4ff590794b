package org.outbound.input.ifc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.outbound.input.Limits;
import org.outbound.work.Cancellation;

/** Turns curves and loops into points, in the file's unit. */
final class Curves {
  /** Chords to a whole circle, which miss one of 2 m radius by 1 cm. */
  private static final int CHORDS = 32;

  private static final double TURN = 2 * Math.PI;

  private final double radians;
  private long work;

  Curves(Units units) {
    radians = units.radians();
  }

  /** Counts points and copies, since a few nested records can stand for any number of them. */
  void count(int more) {
    Cancellation.check();
    work += more;
    Limits.IFC_POINTS.require(work);
  }

  List<Vector3D> points(Entity curve) {
    return points(curve, 0);
  }

  private List<Vector3D> points(Entity curve, int depth) {
    List<Vector3D> points =
        switch (curve.type) {
          // The control points of a spline are near enough for a plan.
          case "IFCBSPLINECURVEWITHKNOTS", "IFCRATIONALBSPLINECURVEWITHKNOTS" -> listed(curve, 1);
          case "IFCPOLYLINE", "IFCPOLYLOOP" -> listed(curve, 0);
          case "IFCCIRCLE", "IFCELLIPSE" -> arc(curve, 0, TURN, true);
          case "IFCTRIMMEDCURVE" -> trimmed(curve, depth);
          case "IFCINDEXEDPOLYCURVE" -> indexed(curve);
          case "IFCCOMPOSITECURVE", "IFC2DCOMPOSITECURVE" ->
              joined(
                  curve,
                  part -> directed(points(part.entity(2), curve.deeper(depth)), !part.isFalse(1)));
          case "IFCEDGELOOP" ->
              joined(curve, edge -> directed(edge(edge.entity(2), depth), !edge.isFalse(3)));
          case "IFCVERTEXLOOP" -> List.of();
          default -> throw new Unreadable(curve);
        };
    count(points.size() + 1);
    return points;
  }

  /** An IfcCartesianPointList. */
  List<Vector3D> pointList(Entity list) {
    count(list.list(0).size());
    return list.list(0).stream().map(point -> Transform.point(list, list.asList(point))).toList();
  }

  /** The items at indexes that count from 1. */
  static <T> List<T> pick(Entity owner, List<?> indexes, List<T> items) {
    List<T> picked = new ArrayList<>();
    for (Object index : indexes) {
      double at = owner.asNumber(index);
      if (at < 1 || at > items.size()) {
        throw owner.fault("has an index outside its list of points");
      }
      picked.add(items.get((int) at - 1));
    }
    return picked;
  }

  static List<Vector3D> ellipse(double a, double b, double from, double sweep) {
    int chords = (int) Math.max(1, Math.ceil(CHORDS * Math.abs(sweep) / TURN));
    return IntStream.rangeClosed(0, chords)
        .mapToDouble(k -> from + sweep * k / chords)
        .mapToObj(angle -> new Vector3D(a * StrictMath.cos(angle), b * StrictMath.sin(angle), 0))
        .toList();
  }

  private static List<Vector3D> listed(Entity curve, int position) {
    return curve.entities(position).stream().map(Transform::point).toList();
  }

  private static List<Vector3D> joined(Entity whole, Function<Entity, List<Vector3D>> part) {
    List<Vector3D> points = new ArrayList<>();
    whole.entities(0).forEach(one -> points.addAll(part.apply(one)));
    return points;
  }

  private static List<Vector3D> directed(List<Vector3D> points, boolean forwards) {
    List<Vector3D> copy = new ArrayList<>(points);
    if (!forwards) {
      Collections.reverse(copy);
    }
    return copy;
  }

  private List<Vector3D> edge(Entity edge, int depth) {
    Vector3D start = Transform.point(edge.entity(0).entity(0));
    Vector3D end = Transform.point(edge.entity(1).entity(0));
    Entity curve = edge.optional(2).orElse(edge);
    Entity basis = curve.type.equals("IFCTRIMMEDCURVE") ? curve.entity(0) : curve;
    if (isConic(basis)) {
      boolean against = basis != curve && curve.isFalse(3);
      return arc(basis, angle(basis, start), angle(basis, end), edge.isFalse(3) == against);
    }
    if (basis.type.contains("SPLINE") || basis.type.equals("IFCPOLYLINE")) {
      List<Vector3D> points = directed(points(basis, edge.deeper(depth)), !edge.isFalse(3));
      double slack = 1e-3 * start.distance(end);
      if (!points.isEmpty()
          && points.get(0).distance(start) <= slack
          && points.get(points.size() - 1).distance(end) <= slack) {
        return points;
      }
    }
    return List.of(start, end);
  }

  private List<Vector3D> trimmed(Entity curve, int depth) {
    Entity basis = curve.entity(0);
    if (isConic(basis)) {
      double[] ends = new double[2];
      for (int end = 0; end < 2; end++) {
        int position = end + 1;
        ends[end] =
            trimPoint(curve, position)
                .map(point -> angle(basis, point))
                .orElseGet(() -> radians * trimValue(curve, position));
      }
      return arc(basis, ends[0], ends[1], !curve.isFalse(3));
    }
    if (!basis.type.equals("IFCLINE")) {
      return directed(points(basis, curve.deeper(depth)), !curve.isFalse(3));
    }
    Entity vector = basis.entity(1);
    Vector3D step =
        Transform.direction(vector, 0, Vector3D.PLUS_I).scalarMultiply(vector.number(1));
    return Stream.of(1, 2)
        .map(
            end ->
                trimPoint(curve, end)
                    .orElseGet(
                        () -> Transform.point(basis.entity(0)).add(trimValue(curve, end), step)))
        .toList();
  }

  private static Optional<Vector3D> trimPoint(Entity curve, int position) {
    return curve.list(position).stream()
        .filter(StepValues.Reference.class::isInstance)
        .findFirst()
        .map(point -> Transform.point(curve.asEntity(point)));
  }

  private static double trimValue(Entity curve, int position) {
    return curve.asNumber(
        curve.list(position).isEmpty() ? StepValues.UNSET : curve.list(position).get(0));
  }

  private static boolean isConic(Entity curve) {
    return curve.type.equals("IFCCIRCLE") || curve.type.equals("IFCELLIPSE");
  }

  private static double angle(Entity conic, Vector3D point) {
    Transform axes = Transform.at(conic, 0);
    Vector3D ray = point.subtract(axes.origin());
    return StrictMath.atan2(
        ray.dotProduct(axes.y()) * conic.number(1),
        ray.dotProduct(axes.x()) * conic.number(2, conic.number(1)));
  }

  private static List<Vector3D> arc(Entity conic, double from, double to, boolean anticlockwise) {
    return Transform.at(conic, 0)
        .apply(
            ellipse(
                conic.number(1),
                conic.number(2, conic.number(1)),
                from,
                sweep(from, to, anticlockwise)));
  }

  /** Equal angles make a whole turn. */
  private static double sweep(double from, double to, boolean anticlockwise) {
    double turn = ((anticlockwise ? to - from : from - to) % TURN + TURN) % TURN;
    return (anticlockwise ? 1 : -1) * (turn < 1e-9 ? TURN : turn);
  }

  private List<Vector3D> indexed(Entity curve) {
    List<Vector3D> all = pointList(curve.entity(0));
    if (curve.list(1).isEmpty()) {
      return all;
    }
    List<Vector3D> points = new ArrayList<>();
    for (Object segment : curve.list(1)) {
      List<Vector3D> own = pick(curve, curve.asList(segment), all);
      boolean isArc =
          segment instanceof StepValues.Typed typed && typed.type().equals("IFCARCINDEX");
      points.addAll(isArc && own.size() == 3 ? through(own.get(0), own.get(1), own.get(2)) : own);
    }
    return points;
  }

  /** The arc through three points. */
  private static List<Vector3D> through(Vector3D start, Vector3D middle, Vector3D end) {
    Vector3D a = start.subtract(end);
    Vector3D b = middle.subtract(end);
    Vector3D normal = a.crossProduct(b);
    if (normal.getNorm() <= 1e-9 * a.getNorm() * b.getNorm() || normal.getNormSq() < 1e-30) {
      return List.of(start, middle, end);
    }
    Vector3D centre =
        end.add(
            0.5 / normal.getNormSq(),
            new Vector3D(a.getNormSq(), b, -b.getNormSq(), a).crossProduct(normal));
    Vector3D x = start.subtract(centre);
    Vector3D y = normal.normalize().crossProduct(x);
    Vector3D last = end.subtract(centre);
    double sweep = sweep(0, StrictMath.atan2(last.dotProduct(y), last.dotProduct(x)), true);
    return new Transform(x, y, Vector3D.ZERO, centre).apply(ellipse(1, 1, 0, sweep));
  }
}
