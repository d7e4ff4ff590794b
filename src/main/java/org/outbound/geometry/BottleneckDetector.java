package org.outbound.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/**
 * Finds the narrowings of an area: lines from a convex corner to a wall such that the circle over
 * the line holds no wall. These are the saddle points of the distance to the walls, so each is a
 * true local minimum of the clear width, and they do not cross.
 */
public final class BottleneckDetector {
  /** Metres. A wider gap is open space. */
  private static final double WIDEST = 30;

  /** Searching this far first finds the walls that rule out most distant candidates cheaply. */
  private static final double NEARBY = 4;

  private BottleneckDetector() {}

  /** Narrowest first. */
  public static List<LineSegment> of(Geometry area) {
    return narrowerThan(area, WIDEST);
  }

  public static List<LineSegment> narrowerThan(Geometry area, double limit) {
    Walls walls = new Walls(Shapes.edges(area));
    List<LineSegment> narrowings = new ArrayList<>();
    for (Corner corner : Corner.of(area)) {
      for (LineSegment edge : walls.near(corner.at(), limit)) {
        if (corner.turnsFrom(edge)) {
          continue;
        }
        Coordinate across = edge.closestPoint(corner.at());
        double width = across.distance(corner.at());
        if (width > Shapes.TOUCH / 100 && width < limit && corner.faces(across)) {
          LineSegment narrowing = new LineSegment(corner.at(), across);
          if (isEmpty(walls, narrowing, Math.min(width, NEARBY))
              && (width <= NEARBY || isEmpty(walls, narrowing, width))
              && widensBothWays(walls, narrowing)) {
            narrowings.add(narrowing);
          }
        }
      }
    }
    narrowings.sort(
        Comparator.comparingLong(narrowing -> Math.round(narrowing.getLength() / Shapes.TOUCH)));
    return narrowings;
  }

  /**
   * Rules out the diagonals between four corners that lie on one circle, and lines across a room
   * that is hardly wider than they are.
   */
  private static boolean widensBothWays(Walls walls, LineSegment narrowing) {
    double shift = narrowing.getLength() * (narrowing.getLength() > NEARBY ? 0.15 : 0.01);
    double radius = 0.498 * narrowing.getLength();
    return walls.clearance(narrowing.pointAlongOffset(0.5, shift), radius) >= radius
        && walls.clearance(narrowing.pointAlongOffset(0.5, -shift), radius) >= radius;
  }

  /** Metres from a corner to the nearest wall that it faces. */
  public static double room(Walls walls, Corner corner) {
    for (double radius : new double[] {NEARBY, WIDEST}) {
      OptionalDouble nearest =
          walls.near(corner.at(), radius).stream()
              .map(edge -> edge.closestPoint(corner.at()))
              .filter(corner::faces)
              .mapToDouble(corner.at()::distance)
              .filter(width -> width > Shapes.TOUCH && width <= radius)
              .min();
      if (nearest.isPresent()) {
        return nearest.getAsDouble();
      }
    }
    return WIDEST;
  }

  /** Tests the circle of this diameter that touches the corner and lies on the neck. */
  private static boolean isEmpty(Walls walls, LineSegment narrowing, double diameter) {
    double radius = diameter / 2 - Math.min(1e-3, diameter / 100);
    return walls.clearance(narrowing.pointAlong(diameter / 2 / narrowing.getLength()), radius)
        >= radius;
  }
}
