package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** Opens the walls that are drawn straight through a door. */
final class WallCuts {
  /** Metres from a shut leaf within which a line along it shuts the doorway. */
  private static final double ON_LEAF = 0.2;

  /** Metres from the leaf within which further lines are faces of the same wall. */
  private static final double THICKEST = 0.7;

  private WallCuts() {}

  static boolean isWalled(LineSegment doorway, SegmentIndex walls) {
    return through(doorway, walls, ON_LEAF).length > 0;
  }

  static List<LineSegment> open(
      List<LineSegment> walls, SegmentIndex index, List<LineSegment> doorways) {
    Map<LineSegment, List<LineSegment>> cutBy = new HashMap<>();
    List<LineSegment> opened = new ArrayList<>();
    for (LineSegment doorway : doorways) {
      double[] faces = through(doorway, index, THICKEST);
      if (faces.length == 0) {
        continue;
      }
      double right = faces[0];
      double left = faces[faces.length - 1];
      for (LineSegment wall : parallel(doorway, index, THICKEST)) {
        double offset = offset(doorway, wall.closestPoint(doorway.midPoint()));
        if (offset > right - 0.02 && offset < left + 0.02) {
          cutBy.computeIfAbsent(wall, any -> new ArrayList<>()).add(doorway);
        }
      }
      // The jambs run a little past both faces, to be sure to meet them.
      for (int end = 0; end <= 1 && left - right > 0.01; end++) {
        opened.add(
            new LineSegment(
                doorway.pointAlongOffset(end, right - 0.002),
                doorway.pointAlongOffset(end, left + 0.002)));
      }
    }
    walls.forEach(wall -> opened.addAll(rest(wall, cutBy.getOrDefault(wall, List.of()))));
    return opened;
  }

  private static List<LineSegment> rest(LineSegment wall, List<LineSegment> doorways) {
    if (doorways.isEmpty()) {
      return List.of(wall);
    }

    List<LineSegment> rest = new ArrayList<>();
    double from = 0;
    for (double[] span : PlanShapes.spans(doorways, wall)) {
      if (span[0] > from) {
        rest.add(new LineSegment(wall.pointAlong(from), wall.pointAlong(span[0])));
      }
      from = Math.max(from, span[1]);
    }
    if (from < 1) {
      rest.add(new LineSegment(wall.pointAlong(from), wall.p1));
    }
    return rest;
  }

  /** Metres to the left of the doorway at which walls pass its middle, ascending. */
  private static double[] through(LineSegment doorway, SegmentIndex walls, double reach) {
    Coordinate middle = doorway.midPoint();
    return parallel(doorway, walls, reach).stream()
        .map(wall -> wall.closestPoint(middle))
        .filter(at -> at.distance(middle) <= reach && doorway.project(at).distance(middle) < 0.05)
        .mapToDouble(at -> offset(doorway, at))
        .sorted()
        .toArray();
  }

  private static List<LineSegment> parallel(LineSegment doorway, SegmentIndex walls, double reach) {
    return walls.near(doorway.p0, doorway.p1, reach).stream()
        .filter(wall -> Math.abs(Math.cos(wall.angle() - doorway.angle())) > 0.99)
        .toList();
  }

  private static double offset(LineSegment line, Coordinate point) {
    return line.orientationIndex(point) * line.distancePerpendicular(point);
  }
}
