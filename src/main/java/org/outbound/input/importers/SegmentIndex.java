package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;
import org.outbound.scenario.InputException;

/** Finds the straight pieces of many lines by place. */
final class SegmentIndex {
  /** Pieces looked at in all. A real plan needs a small part of this; a tangle could take hours. */
  private static final long MOST_LOOKS = 30_000_000;

  private final STRtree tree = new STRtree();
  private long looks;

  SegmentIndex(Collection<? extends Geometry> lines) {
    this(lines, 0);
  }

  /** Leaves out the pieces that are shorter than so many metres. */
  SegmentIndex(Collection<? extends Geometry> lines, double shortest) {
    PlanShapes.segments(lines).stream()
        .filter(piece -> piece.getLength() >= shortest)
        .forEach(piece -> tree.insert(new Envelope(piece.p0, piece.p1), piece));
  }

  /** At least the pieces that come within the margin of the box around two points. */
  List<LineSegment> near(Coordinate a, Coordinate b, double margin) {
    Envelope box = new Envelope(a, b);
    box.expandBy(margin);
    List<LineSegment> found = new ArrayList<>();
    tree.query(box, piece -> found.add((LineSegment) piece));
    looks += found.size();
    if (looks > MOST_LOOKS) {
      throw new InputException(
          "Its lines lie too densely around %s for a floor plan. Check --unit, and leave out hatching with --ignore.",
          PlanShapes.place(a));
    }
    return found;
  }

  boolean crosses(LineSegment line) {
    return near(line.p0, line.p1, 0).stream().anyMatch(piece -> piece.intersection(line) != null);
  }

  boolean touches(Coordinate point, double margin) {
    return near(point, point, margin).stream().anyMatch(piece -> piece.distance(point) <= margin);
  }
}
