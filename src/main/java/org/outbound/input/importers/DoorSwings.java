package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.input.dxf.Stroke;

/** Finds door symbols, an arc with a leaf from its centre, and takes them out of the walls. */
final class DoorSwings {
  /** Metres by which a leaf may miss its hinge or its arc: about its own thickness. */
  private static final double TOLERANCE = 0.08;

  private final List<LineSegment> doorways = new ArrayList<>();
  private final List<Geometry> walls = new ArrayList<>();

  DoorSwings(List<Stroke> wallLayers, List<Stroke> doorLayers) {
    SegmentIndex wallLines = new SegmentIndex(wallLayers.stream().map(Stroke::line).toList());
    Set<LineSegment> leaves = new HashSet<>();
    List<Geometry> rest = new ArrayList<>();
    for (Stroke stroke : wallLayers) {
      Coordinate hinge = hinge(stroke, 60);
      List<LineSegment> toStart =
          hinge == null ? List.of() : radii(wallLines, hinge, stroke.start());
      List<LineSegment> toEnd = hinge == null ? List.of() : radii(wallLines, hinge, stroke.end());
      // An arc with no leaf is a rounded corner, and one with two may be a solid quadrant.
      if (hinge == null || toStart.isEmpty() == toEnd.isEmpty()) {
        rest.add(stroke.line());
      } else {
        leaves.addAll(toStart.isEmpty() ? toEnd : toStart);
        doorways.add(new LineSegment(hinge, toStart.isEmpty() ? stroke.start() : stroke.end()));
      }
    }
    PlanShapes.segments(rest).stream()
        .filter(piece -> !leaves.contains(piece))
        .forEach(piece -> walls.add(piece.toGeometry(PlanShapes.FACTORY)));
    SegmentIndex built = new SegmentIndex(walls);
    SegmentIndex doorLines = new SegmentIndex(doorLayers.stream().map(Stroke::line).toList());
    for (Stroke stroke : doorLayers) {
      Coordinate hinge = hinge(stroke, 25);
      if (hinge != null) {
        boolean leafAtStart = !radii(doorLines, hinge, stroke.start()).isEmpty();
        boolean leafAtEnd = !radii(doorLines, hinge, stroke.end()).isEmpty();
        boolean shutAtStart =
            leafAtStart == leafAtEnd ? built.touches(stroke.start(), 2 * TOLERANCE) : leafAtEnd;
        doorways.add(new LineSegment(hinge, shutAtStart ? stroke.start() : stroke.end()));
      }
    }
  }

  static boolean isLeafWidth(double metres) {
    return metres >= 0.4 && metres <= 1.6;
  }

  /** Each leaf where it stands when shut, starting at its hinge. */
  List<LineSegment> doorways() {
    return doorways;
  }

  List<Geometry> walls() {
    return walls;
  }

  private static @Nullable Coordinate hinge(Stroke stroke, double leastDegrees) {
    Coordinate centre = stroke.centre();
    if (centre == null || !isLeafWidth(centre.distance(stroke.start()))) {
      return null;
    }
    double degrees = Math.toDegrees(stroke.line().getLength() / centre.distance(stroke.start()));
    return degrees >= leastDegrees && degrees <= 120 ? centre : null;
  }

  private static List<LineSegment> radii(SegmentIndex lines, Coordinate hinge, Coordinate tip) {
    return lines.near(hinge, hinge, TOLERANCE).stream()
        .filter(
            line ->
                Math.min(
                        Math.max(line.p0.distance(hinge), line.p1.distance(tip)),
                        Math.max(line.p1.distance(hinge), line.p0.distance(tip)))
                    <= TOLERANCE)
        .toList();
  }
}
