package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.math.Vector2D;
import org.outbound.input.Limits;
import org.outbound.input.Wkt;
import org.outbound.input.ifc.Body;
import org.outbound.input.ifc.Face;

/**
 * A surface of a stair or a ramp that people step on: a tread, a landing or a slope.
 *
 * @param low the height of its lowest point
 * @param uphill the direction in which a slope rises; of no length if it is level
 */
record Tread(Geometry shape, double low, double high, Vector2D uphill) {
  /** Metres. A face with another less far above it is an underside. */
  private static final double HEADROOM = 1.8;

  /** Metres. The top of a handrail, a post or a stringer is smaller. */
  private static final double SHORTEST = 0.5;

  private static final double SHALLOWEST = 0.11;

  /** The cosines of the steepest tread and the steepest ramp. */
  private static final double LEVEL = 0.9995;

  private static final double RAMP = 0.93;

  /** The lowest first. */
  static List<Tread> allOf(List<Body> bodies, boolean slopes) {
    Map<List<Long>, List<Face>> byPlane = new LinkedHashMap<>();
    for (Face face : bodies.stream().flatMap(Body::faces).toList()) {
      Vector3D normal = face.normal();
      if (Math.abs(normal.getZ()) > (slopes ? RAMP : LEVEL) * normal.getNorm() + 1e-9) {
        Vector2D uphill = uphill(face);
        // The faces of one slope are taken together, whatever their heights.
        long height =
            uphill.length() > 0 ? 0 : Math.round(100 * face.rings().get(0).get(0).getZ() + 0.27);
        byPlane
            .computeIfAbsent(
                List.of(height, Math.round(4 * uphill.getX()), Math.round(4 * uphill.getY())),
                any -> new ArrayList<>())
            .add(face);
      }
    }
    List<Tread> all = new ArrayList<>();
    for (List<Face> faces : byPlane.values()) {
      Limits.ITEMS.require(all.size(), "treads in one stair");
      Wkt.polygons(PlanShapes.union(faces.stream().map(Face::plan).toList())).stream()
          .map(Tread::withoutStringers)
          .filter(
              shape ->
                  shape.getArea() > SHORTEST * SHALLOWEST / 2
                      && PlanShapes.longAxis(shape).getLength() >= SHORTEST)
          .forEach(shape -> all.add(of(shape, faces)));
    }
    return all.stream()
        .flatMap(tread -> tread.exposed(all).stream())
        .sorted(Comparator.comparingDouble(Tread::low).thenComparingDouble(Tread::high))
        .toList();
  }

  boolean isSlope() {
    return uphill.length() > 0;
  }

  /** Metres of rise in a metre of plan. */
  double gradient() {
    DoubleSummaryStatistics along =
        Stream.of(shape.getCoordinates())
            .mapToDouble(corner -> new Vector2D(corner).dot(uphill))
            .summaryStatistics();
    return isSlope() ? (high - low) / (along.getMax() - along.getMin()) : 0;
  }

  private static Geometry withoutStringers(Geometry shape) {
    Geometry kept = PlanShapes.grown(PlanShapes.grown(shape, -SHALLOWEST / 2), SHALLOWEST / 2);
    return PlanShapes.common(shape, PlanShapes.grown(kept, 1e-3));
  }

  private static Vector2D uphill(Face face) {
    Vector3D normal = face.normal();
    return Math.abs(normal.getZ()) > LEVEL * normal.getNorm()
        ? new Vector2D()
        : new Vector2D(normal.getX(), normal.getY())
            .multiply(-Math.signum(normal.getZ()))
            .normalize();
  }

  /** A slope's faces include its underside, so its ends are the highest points at each. */
  private static Tread of(Geometry shape, List<Face> faces) {
    Vector2D uphill = uphill(faces.get(0));
    if (uphill.length() == 0) {
      double height = faces.get(0).rings().get(0).get(0).getZ();
      return new Tread(shape, height, height, uphill);
    }
    List<Vector3D> points =
        faces.stream()
            .filter(
                face -> !face.plan().isEmpty() && shape.intersects(face.plan().getInteriorPoint()))
            .flatMap(Face::points)
            .toList();
    ToDoubleFunction<Vector3D> along =
        point -> point.getX() * uphill.getX() + point.getY() * uphill.getY();
    double foot = points.stream().mapToDouble(along).min().orElse(0);
    return new Tread(
        shape,
        points.stream()
            .filter(point -> along.applyAsDouble(point) < foot + 0.1)
            .mapToDouble(Vector3D::getZ)
            .max()
            .orElse(0),
        points.stream().mapToDouble(Vector3D::getZ).max().orElse(0),
        uphill);
  }

  /** The part that lies open. The underside of the next step may be flush with a tread. */
  private Optional<Tread> exposed(List<Tread> all) {
    List<Geometry> above =
        all.stream()
            .filter(other -> other.high > high + 0.005 && other.low < high + HEADROOM)
            .map(Tread::shape)
            .filter(other -> other.getEnvelopeInternal().intersects(shape.getEnvelopeInternal()))
            .toList();
    return Wkt.polygons(PlanShapes.minus(shape, PlanShapes.union(above))).stream()
        .max(Comparator.comparingDouble(Geometry::getArea))
        .filter(open -> open.getArea() > 0.35 * shape.getArea())
        .map(open -> new Tread(open, low, high, uphill));
  }
}
