package org.outbound.geometry;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/** A convex corner of an obstacle, with unit vectors along its two walls. */
public record Corner(Coordinate at, Coordinate back, Coordinate ahead) {
  /** Radians; a smaller turn is a straight wall. */
  private static final double LEAST_TURN = 1e-3;

  /** The sine of the angle by which a point that a corner faces may lie to one side. */
  static final double ASIDE = 0.07;

  public static List<Corner> of(Geometry area) {
    List<Corner> corners = new ArrayList<>();
    for (Coordinate[] ring : Shapes.rings(area)) {
      List<LineSegment> edges = Shapes.segments(ring);
      for (int i = 0; i < edges.size(); i++) {
        LineSegment edge = edges.get(i);
        Coordinate back = unit(edge.p0, edges.get((i + edges.size() - 1) % edges.size()).p0);
        Coordinate ahead = unit(edge.p0, edge.p1);
        if (back.x * ahead.y - back.y * ahead.x > LEAST_TURN) {
          corners.add(new Corner(edge.p0, back, ahead));
        }
      }
    }
    return corners;
  }

  /** Radians by which the wall turns here. */
  public double turn() {
    return StrictMath.acos(Math.max(-1, Math.min(1, -back.x * ahead.x - back.y * ahead.y)));
  }

  /** The point so far out into the open, on the bisector. */
  public Coordinate out(double metres) {
    double x = back.x + ahead.x;
    double y = back.y + ahead.y;
    double scale = metres / Math.hypot(x, y);
    return new Coordinate(at.x - scale * x, at.y - scale * y);
  }

  /** Whether this corner is the nearest point of its own two walls to the other point. */
  boolean faces(Coordinate point) {
    Coordinate way = unit(at, point);
    return way.x * back.x + way.y * back.y < ASIDE && way.x * ahead.x + way.y * ahead.y < ASIDE;
  }

  /** Whether a line to the point grazes this corner, as every bend of a shortest way does. */
  boolean grazes(Coordinate point) {
    double x = point.x - at.x;
    double y = point.y - at.y;
    return (x * back.y - y * back.x) * (x * ahead.y - y * ahead.x) >= -0.01 * (x * x + y * y);
  }

  private static Coordinate unit(Coordinate from, Coordinate to) {
    double x = to.x - from.x;
    double y = to.y - from.y;
    double length = Math.max(1e-12, Math.sqrt(x * x + y * y));
    return new Coordinate(x / length, y / length);
  }
}
