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
final class Necks {
  /** Metres. A wider gap is open space. */
  private static final double WIDEST = 30;

  /** Searching this far first finds the walls that rule out most distant candidates cheaply. */
  private static final double NEARBY = 4;

  private Necks() {}

  /** Narrowest first. */
  static List<LineSegment> of(Geometry area) {
    return narrowerThan(area, WIDEST);
  }

  static List<LineSegment> narrowerThan(Geometry area, double limit) {
    Walls walls = new Walls(Shapes.edges(area));
    List<LineSegment> necks = new ArrayList<>();
    for (Corner corner : Corner.of(area)) {
      for (LineSegment edge : walls.near(corner.at(), limit)) {
        Coordinate across = edge.closestPoint(corner.at());
        double width = across.distance(corner.at());
        if (width > Shapes.TOUCH / 100 && width < limit && corner.faces(across)) {
          LineSegment neck = new LineSegment(corner.at(), across);
          if (isEmpty(walls, neck, Math.min(width, NEARBY))
              && (width <= NEARBY || isEmpty(walls, neck, width))
              && widensBothWays(walls, neck)) {
            necks.add(neck);
          }
        }
      }
    }
    necks.sort(Comparator.comparingLong(neck -> Math.round(neck.getLength() / Shapes.TOUCH)));
    return necks;
  }

  /**
   * Rules out the diagonals between four corners that lie on one circle, and lines across a room
   * that is hardly wider than they are.
   */
  private static boolean widensBothWays(Walls walls, LineSegment neck) {
    double shift = neck.getLength() * (neck.getLength() > NEARBY ? 0.15 : 0.01);
    double radius = 0.498 * neck.getLength();
    return walls.clearance(neck.pointAlongOffset(0.5, shift), radius) >= radius
        && walls.clearance(neck.pointAlongOffset(0.5, -shift), radius) >= radius;
  }

  /** Metres from a corner to the nearest wall that it faces. */
  static double room(Walls walls, Corner corner) {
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
  private static boolean isEmpty(Walls walls, LineSegment neck, double diameter) {
    double radius = diameter / 2 - Math.min(1e-3, diameter / 100);
    return walls.clearance(neck.pointAlong(diameter / 2 / neck.getLength()), radius) >= radius;
  }
}
