package org.outbound.grid;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/** Two unit vectors at right angles, u along a lattice's rows and v across them, and an origin. */
public record Axes(double x, double y, double ux, double uy, double vx, double vy) {
  static final Axes PLAIN = new Axes(0, 0, 1, 0, 0, 1);

  /** Metres within which two lengths count as equal, so that rounding decides nothing. */
  private static final double TIE = 0.02;

  /**
   * Axes that turn, mirror and shift with the outline: u runs along a longest edge, and v points
   * inwards. Of the ends of such edges, the origin is that nearest to the first landmark that tells
   * them apart, or else the first.
   */
  static Axes along(Polygon outline, List<Coordinate> landmarks) {
    Coordinate[] ring = outline.getExteriorRing().getCoordinates();
    double longest =
        IntStream.range(1, ring.length)
            .mapToDouble(i -> ring[i - 1].distance(ring[i]))
            .max()
            .orElseThrow();
    int leftwards = Orientation.isCCWArea(ring) ? 1 : -1;
    Axes best = PLAIN;

    for (int end = 0; end < 2 * (ring.length - 1); end++) {
      Coordinate from = ring[(end + 1) / 2];
      Coordinate to = ring[end / 2 + 1 - end % 2];
      double length = from.distance(to);
      if (length > 0
          && length > longest - TIE
          && (best == PLAIN || isNearer(from, best.point(0, 0), landmarks))) {
        double ux = (to.x - from.x) / length;
        double uy = (to.y - from.y) / length;
        int inwards = end % 2 == 0 ? leftwards : -leftwards;
        best = new Axes(from.x, from.y, ux, uy, -inwards * uy, inwards * ux);
      }
    }
    return best;
  }

  /** Turned from u towards v, about the origin. */
  Axes turned(double radians) {
    double cos = StrictMath.cos(radians);
    double sin = StrictMath.sin(radians);
    return new Axes(
        x, y, cos * ux + sin * vx, cos * uy + sin * vy, cos * vx - sin * ux, cos * vy - sin * uy);
  }

  /** The part of a vector along u. */
  public double u(double dx, double dy) {
    return dx * ux + dy * uy;
  }

  public double v(double dx, double dy) {
    return dx * vx + dy * vy;
  }

  Coordinate point(double u, double v) {
    return new Coordinate(x + u * ux + v * vx, y + u * uy + v * vy);
  }

  /** The range of u and v over some points. */
  public Envelope extent(Coordinate... points) {
    Envelope extent = new Envelope();
    for (Coordinate point : points) {
      extent.expandToInclude(u(point.x - x, point.y - y), v(point.x - x, point.y - y));
    }
    return extent;
  }

  private static boolean isNearer(Coordinate one, Coordinate other, List<Coordinate> landmarks) {
    return landmarks.stream()
            .mapToDouble(mark -> one.distance(mark) - other.distance(mark))
            .filter(further -> Math.abs(further) > TIE)
            .findFirst()
            .orElse(0)
        < 0;
  }
}
