package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.input.Wkt;

/** The part of a floor from which a person can get to one of the given exits or stairs. */
final class ReachableArea {
  /** Metres; just under half the narrowest gap that the models pass. */
  private static final double BODY = PlanShapes.NARROWEST / 2 - 1e-3;

  /** Metres by which a line may miss the wall that it is meant to lie on. */
  private static final double SNAP = 0.1;

  /**
   * @param space a connected part of the free floor
   * @param core a connected part of it where a body's centre can be
   */
  private record Part(Geometry space, Geometry core) {
    /** The floor that a body covers from within the core. */
    Geometry floor() {

      Geometry grown = PlanShapes.grown(core, BODY + 0.01);
      Point inside = core.getInteriorPoint();
      // Where the buffer crosses a thin wall, it leaves a separate polygon.
      return PlanShapes.areaOf(
          Wkt.polygons(PlanShapes.common(space, grown)).stream()
              .filter(piece -> piece.intersects(inside))
              .toList());
    }
  }

  private final List<Part> reached = new ArrayList<>();
  private final List<Part> cutOff = new ArrayList<>();
  private final List<Point> reachedPoints;
  private @Nullable List<Geometry> closedOff;

  ReachableArea(Storey storey, List<Geometry> waysOut) {
    for (Geometry space : Wkt.polygons(storey.freeArea())) {
      for (Geometry core : Wkt.polygons(space.buffer(-BODY))) {
        (waysOut.stream().anyMatch(way -> serves(way, core)) ? reached : cutOff)
            .add(new Part(space, core));
      }
    }
    reachedPoints = reached.stream().map(part -> part.core().getInteriorPoint()).toList();
  }

  boolean enters(Geometry room) {
    return reachedPoints.stream().anyMatch(room::intersects);
  }

  Geometry area() {
    Geometry floor = floor(reached);
    return cutOff.isEmpty() ? floor : PlanShapes.minus(floor, PlanShapes.areaOf(closedOff()));
  }

  List<Geometry> closedOff() {
    if (closedOff == null) {
      closedOff = Wkt.polygons(floor(cutOff));
    }
    return closedOff;
  }

  private static Geometry floor(List<Part> parts) {
    return parts.size() == 1
        ? parts.get(0).floor()
        : PlanShapes.union(parts.stream().map(Part::floor).toList());
  }

  private static boolean serves(Geometry way, Geometry core) {
    if (way instanceof Polygonal) {
      return core.isWithinDistance(way, BODY + 1e-3);
    }
    // The line is shortened, so that its ends do not touch the neighbouring room.
    Coordinate[] points = way.getCoordinates();
    LineSegment line = new LineSegment(points[0], points[points.length - 1]);
    double margin = Math.min(0.5, BODY / line.getLength());
    return core.isWithinDistance(
        PlanShapes.line(line.pointAlong(margin), line.pointAlong(1 - margin)), BODY + SNAP);
  }
}
