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
    List<LineSegment> chords = new ArrayList<>();
    for (LineSegment border : Shapes.edges(shape)) {
      // The overshoot's extra vertices must not split a piece.
      LineMerger merger = new LineMerger();
      merger.add(Shapes.intersect(Shapes.overshooting(border, 0.01), floor));
      for (Object merged : merger.getMergedLineStrings()) {
        chords.addAll(openStretches((LineString) merged));
      }
    }
    chords.removeIf(line -> !walls.touch(line.p0) || !walls.touch(line.p1));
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
}
