package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.outbound.input.Wkt;

/** The floor and walls of one level, and the openings that are cut through them. */
final class IndoorFabric {
  /** Metres. A wall that strays less than this from a line is straight. */
  static final double STRAIGHT = 0.06;

  /** A way through a wall: its line from jamb to jamb, and its metres to the left and the right. */
  record Opening(LineSegment span, double left, double right, boolean leadsOut) {
    Geometry passage() {
      return PlanShapes.strip(span, left, -right);
    }
  }

  final List<Opening> openings = new ArrayList<>();

  /** The straight runs of all walls, and of the floor's edge. */
  SegmentIndex runs = new SegmentIndex(List.of());

  private Geometry floor = PlanShapes.FACTORY.createPolygon();
  private final List<Geometry> solids = new ArrayList<>();
  private final Set<LineSegment> thin = new LinkedHashSet<>();
  private Predicate<Coordinate> onFloor = point -> false;
  private Predicate<Coordinate> inSolid = point -> false;
  private Predicate<Coordinate> inBuilding = point -> false;

  /** The outlines of {@code rooms} become walls without thickness. */
  void set(Geometry floor, List<Geometry> barriers, List<Geometry> rooms, double slack) {
    this.floor = floor;
    List<Geometry> lines = new ArrayList<>();
    barriers.forEach(barrier -> (barrier instanceof Polygonal ? solids : lines).add(barrier));
    thin.addAll(PlanShapes.segments(lines));
    SegmentIndex edge = new SegmentIndex(PlanShapes.lines(floor));
    for (Geometry room : rooms) {
      lines.addAll(PlanShapes.lines(room));
      for (LineSegment wall : PlanShapes.segments(PlanShapes.lines(room))) {
        // The floor's edge is a wall already.
        if (!edge.near(wall.p0, wall.p1, 0.01).stream()
            .anyMatch(other -> other.distance(wall.p0) < 2e-3 && other.distance(wall.p1) < 2e-3)) {
          wall.normalize();
          thin.add(wall);
        }
      }
    }
    Geometry solid = PlanShapes.union(solids);
    lines.addAll(PlanShapes.lines(solid));
    lines.addAll(PlanShapes.lines(floor));
    runs =
        new SegmentIndex(
            lines.stream().map(line -> straightened(line, Math.max(STRAIGHT, slack))).toList());
    onFloor = inside(floor);
    inSolid = inside(solid);
    inBuilding = inside(PlanShapes.union(PlanShapes.shells(floor)));
  }

  boolean isFree(Coordinate point) {
    return onFloor.test(point) && !inSolid.test(point);
  }

  boolean isSolid(Coordinate point) {
    return inSolid.test(point);
  }

  /** A hole in the floor is a courtyard or a room that is not mapped, and so not outdoors. */
  boolean isOutdoors(Coordinate point) {
    return !inBuilding.test(point) && !inSolid.test(point);
  }

  /** Gives the storey its floor and obstacles, with the openings cut. */
  void writeTo(Storey storey) {
    List<Geometry> passages = openings.stream().map(Opening::passage).toList();
    Geometry cut = PlanShapes.union(passages);
    // An exit's line has to be the floor's edge.
    Geometry beyond =
        PlanShapes.union(
            openings.stream()
                .filter(Opening::leadsOut)
                .map(exit -> PlanShapes.strip(exit.span(), 0, -IndoorDoors.REACH))
                .toList());
    storey.walkable.addAll(
        Wkt.polygons(PlanShapes.union(List.of(PlanShapes.minus(floor, beyond), cut))));
    for (Geometry solid : solids) {
      storey.obstacles.addAll(
          Wkt.polygons(solid.intersects(cut) ? PlanShapes.minus(solid, cut) : solid));
    }
    List<Geometry> walls = new ArrayList<>();
    for (LineSegment wall : thin) {
      Geometry rest = wall.toGeometry(PlanShapes.FACTORY);
      for (int i = 0; i < passages.size(); i++) {
        // A wall that meets the door's own wall stays.
        if (rest.getEnvelopeInternal().intersects(passages.get(i).getEnvelopeInternal())
            && Math.abs(Math.cos(wall.angle() - openings.get(i).span().angle())) > 0.5) {
          Opening opening = openings.get(i);
          Geometry gap =
              PlanShapes.strip(opening.span(), opening.left(), -Math.max(opening.right(), 0.2));
          rest = OverlayNG.overlay(rest, gap, OverlayNG.DIFFERENCE, PlanShapes.GRID);
        }
      }
      walls.addAll(PlanShapes.lines(rest));
    }
    storey.obstacles.addAll(PlanShapes.joined(walls));
  }

  /** The part of a line that is so many metres long around a point, moved to fit where it can. */
  static LineSegment around(LineSegment run, Coordinate point, double width) {
    double half = width / 2 / run.getLength();
    double at = run.projectionFactor(point);
    double middle = half > 0.5 ? at : Math.max(half, Math.min(1 - half, at));
    return new LineSegment(run.pointAlong(middle - half), run.pointAlong(middle + half));
  }

  /** A ring is started at a corner first, since its start may lie in the middle of a wall. */
  static Geometry straightened(Geometry line, double tolerance) {
    Coordinate[] points = line.getCoordinates().clone();
    if (points[0].equals2D(points[points.length - 1])) {
      Coordinate start = points[0];
      Coordinate corner =
          Collections.max(List.of(points), Comparator.comparingDouble(start::distance));
      CoordinateArrays.scroll(points, CoordinateArrays.indexOf(corner, points), true);
    }
    return DouglasPeuckerSimplifier.simplify(PlanShapes.line(points), tolerance);
  }

  static Predicate<Coordinate> inside(Geometry area) {
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(area);
    return point ->
        area.getEnvelopeInternal().contains(point) && locator.locate(point) != Location.EXTERIOR;
  }
}
