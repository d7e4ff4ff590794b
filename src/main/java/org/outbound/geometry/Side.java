package org.outbound.geometry;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * A passage as seen from one region.
 *
 * @param slot its position among that region's sides
 */
public record Side(int index, Passage passage, int region, int slot, List<LineSegment> segments) {
  public Side {
    segments = List.copyOf(segments);
  }

  public Coordinate nearest(Coordinate point) {
    Coordinate nearest = segments.get(0).closestPoint(point);
    for (int i = 1; i < segments.size(); i++) {
      Coordinate other = segments.get(i).closestPoint(point);
      nearest = other.distance(point) < nearest.distance(point) ? other : nearest;
    }
    return nearest;
  }
}
