package org.outbound.input.importers;

import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/** The floor that was found in a drawing, with indexes of its edge and its inside. */
final class FoundFloor {
  final Geometry area;
  private final SegmentIndex edge;
  private final IndexedPointInAreaLocator inside;

  FoundFloor(Geometry area) {
    this.area = area;
    edge = new SegmentIndex(PlanShapes.lines(area));
    inside = new IndexedPointInAreaLocator(area);
  }

  boolean holds(Coordinate point) {
    return inside.locate(point) == Location.INTERIOR;
  }

  boolean endsNear(Coordinate point, double metres) {
    return edge.touches(point, metres);
  }
}
