package org.outbound.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * A passage as seen from one region, which lies on the left of its segments.
 *
 * @param slot its position among that region's sides
 * @param isArrival whether a ride ends here, so that the region cannot be left by it
 */
public record Side(
    int index,
    Passage passage,
    int region,
    int slot,
    List<LineSegment> segments,
    boolean isArrival) {
  public Side {
    segments = List.copyOf(segments);
  }

  /** Whether anybody can come into the region by it. */
  public boolean isEntry() {
    return isArrival || !passage.endsWalk();
  }

  public Coordinate nearest(Coordinate point) {
    return nearest(segments, point);
  }

  /** The nearest point that keeps so many metres from the ends. */
  public Coordinate nearestWithin(Coordinate point, double margin) {
    return nearest(inner(margin), point);
  }

  /** The segments less a margin at each end; one that is too short shrinks to its middle. */
  private List<LineSegment> inner(double margin) {
    List<LineSegment> inner = new ArrayList<>(segments.size());
    for (LineSegment line : segments) {
      double share = Math.min(0.4999, margin / line.getLength());
      inner.add(new LineSegment(line.pointAlong(share), line.pointAlong(1 - share)));
    }
    return inner;
  }

  /**
   * A point of the side moved so many metres into the region, or out of it if they are negative.
   */
  public Coordinate offset(Coordinate point, double metres) {
    LineSegment line =
        Collections.min(segments, Comparator.comparingDouble(one -> one.distance(point)));
    double scale = metres / line.getLength();
    return new Coordinate(
        point.x + scale * (line.p0.y - line.p1.y), point.y + scale * (line.p1.x - line.p0.x));
  }

  private static Coordinate nearest(List<LineSegment> segments, Coordinate point) {
    Coordinate nearest = segments.get(0).closestPoint(point);
    for (int i = 1; i < segments.size(); i++) {
      Coordinate other = segments.get(i).closestPoint(point);
      nearest = other.distance(point) < nearest.distance(point) ? other : nearest;
    }
    return nearest;
  }
}
