package org.outbound.geometry;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.linemerge.LineMerger;

/** Finds the stretches of a shape's edges that cross a floor straight from wall to wall. */
public record Chords(Geometry floor, Walls walls) {
  public List<LineSegment> along(Geometry shape) {
    return inTheOpen(shape).stream()
        .filter(line -> walls.touch(line.p0) && walls.touch(line.p1))
        .toList();
  }

  /** Every stretch of the shape's edges that lies on the floor and along no wall. */
  public List<LineSegment> inTheOpen(Geometry shape) {
    List<LineSegment> chords = new ArrayList<>();
    for (LineSegment border : Shapes.edges(shape)) {
      // The overshoot's extra vertices must not split a piece.
      LineMerger merger = new LineMerger();
      merger.add(Shapes.intersect(Shapes.overshooting(border, 0.01), floor));
      for (Object merged : merger.getMergedLineStrings()) {
        openStretches((LineString) merged).forEach(line -> chords.add(within(line, border)));
      }
    }

    return chords;
  }

  /** The parts of a straight line that do not run along a wall. */
  private List<LineSegment> openStretches(LineString line) {
    List<LineSegment> open = new ArrayList<>();
    for (LineSegment part : Shapes.segments(line.getCoordinates())) {
      if (walls.touch(part.midPoint())) {
        continue;
      }
      LineSegment last = open.isEmpty() ? null : open.get(open.size() - 1);
      if (last != null && last.p1.equals2D(part.p0) && !walls.touch(part.p0)) {
        open.set(open.size() - 1, new LineSegment(last.p0, part.p1));
      } else {
        open.add(part);
      }
    }
    return open;
  }

  /** Takes off the overshoot at an end that meets no wall. */
  private LineSegment within(LineSegment line, LineSegment border) {
    return new LineSegment(
        walls.touch(line.p0) ? line.p0 : border.closestPoint(line.p0),
        walls.touch(line.p1) ? line.p1 : border.closestPoint(line.p1));
  }
}
