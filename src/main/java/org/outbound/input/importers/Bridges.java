package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/** Lines across the gaps in the walls, so that walls and bridges together enclose the building. */
final class Bridges {
  /** Metres. A piece this short at the end of a line is a jamb: it shows the wall's thickness. */
  private static final double THICKEST_WALL = 0.7;

  /** Metres; the widest passage whose open end is bridged, side wall to side wall. */
  private static final double WIDEST_MOUTH = 3;

  /** Metres by which a wall may stand aside from the one that it continues. */
  private static final double OFFSET = 0.06;

  /** Metres by which a bridge runs into the wall, to be sure to cut it. */
  private static final double OVERSHOOT = 1e-3;

  private final SegmentIndex walls;
  private final List<Geometry> bridges = new ArrayList<>();

  private Bridges(List<Geometry> nodedWalls) {
    walls = new SegmentIndex(nodedWalls);
  }

  static List<Geometry> across(
      List<Geometry> nodedWalls, List<LineSegment> doorways, double widest) {
    Bridges found = new Bridges(nodedWalls);
    Map<Coordinate, List<Coordinate>> neighbours = new TreeMap<>();
    for (LineSegment piece : PlanShapes.segments(nodedWalls)) {
      neighbours.computeIfAbsent(piece.p0, any -> new ArrayList<>()).add(piece.p1);
      neighbours.computeIfAbsent(piece.p1, any -> new ArrayList<>()).add(piece.p0);
    }
    neighbours.forEach((end, others) -> found.fromEnd(end, others, doorways, widest));
    return found.bridges;
  }

  private void fromEnd(
      Coordinate end, List<Coordinate> neighbours, List<LineSegment> doorways, double widest) {
    neighbours.sort(Comparator.comparingDouble(other -> -other.distance(end)));
    boolean loose = neighbours.size() == 1;
    if (loose) {
      closeSlit(end);
    }
    boolean atDoor =
        !loose && doorways.stream().anyMatch(doorway -> doorway.p0.distance(end) < 0.2);
    if (!loose && !atDoor && neighbours.get(neighbours.size() - 1).distance(end) > THICKEST_WALL) {
      return;
    }
    List<Double> headings =
        new ArrayList<>(neighbours.stream().map(other -> Angle.angle(other, end)).toList());
    if (loose) {
      headings.addAll(List.of(headings.get(0) + Math.PI / 2, headings.get(0) - Math.PI / 2));
    }
    // The wall's own direction comes first; sideways is for the open end of a corridor.
    for (int i = 0; i < headings.size(); i++) {
      double heading = Angle.normalize(headings.get(i));
      if (neighbours.stream()
          .anyMatch(other -> Angle.diff(Angle.angle(end, other), heading) < Math.PI / 8)) {
        continue;
      }
      if (cast(end, heading, i == 0 ? widest : Math.min(widest, WIDEST_MOUTH))
          && i == 0
          && !atDoor) {
        return;
      }
    }
  }

  private void closeSlit(Coordinate end) {
    walls.near(end, end, PlanShapes.NARROWEST).stream()
        .filter(piece -> !piece.p0.equals2D(end) && !piece.p1.equals2D(end))
        .map(piece -> piece.closestPoint(end))
        .filter(point -> point.distance(end) < PlanShapes.NARROWEST)
        .sorted(Comparator.comparingDouble(end::distance))
        .limit(3)
        .forEach(point -> add(end, point));
  }

  /** Bridges to the first wall ahead, or to the first corner that is nearly ahead. */
  private boolean cast(Coordinate from, double heading, double reach) {
    LineSegment ray = new LineSegment(from, Angle.project(from, heading, reach));
    Coordinate best = null;
    double least = Double.POSITIVE_INFINITY;
    for (LineSegment piece : walls.near(ray.p0, ray.p1, OFFSET + 0.1 * reach)) {
      for (Coordinate point : Arrays.asList(piece.p0, piece.p1, ray.intersection(piece))) {
        if (point == null) {
          continue;
        }
        double ahead = ray.projectionFactor(point) * reach;
        double aside = ray.distancePerpendicular(point);
        // The allowance grows over the first metres, for a gap in a curved wall.
        boolean inLine = aside <= Math.min(ahead / 2, OFFSET + 0.1 * Math.min(ahead, 2));
        if (ahead > OVERSHOOT && ahead <= reach && inLine && ahead + 10 * aside < least) {
          least = ahead + 10 * aside;
          best = point;
        }
      }
    }
    if (best == null) {
      return false;
    }
    // A line that runs close beside a wall spans no gap, and would be taken for an exit.
    LineSegment bridge = new LineSegment(from, best);
    if (bridge.getLength() < PlanShapes.NARROWEST
        || !walls.touches(bridge.midPoint(), 0.45 * PlanShapes.NARROWEST)) {
      add(from, best);
    }
    return true;
  }

  private void add(Coordinate from, Coordinate to) {
    if (from.distance(to) > 0) {
      bridges.add(PlanShapes.line(from, to, Angle.project(to, Angle.angle(from, to), OVERSHOOT)));
    }
  }
}
