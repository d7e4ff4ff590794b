package org.outbound.simulation.anticipation;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Plane geometry on bare numbers, which a step can afford. */
final class Vectors {
  /** A product of metres below which a move counts as running along a surface, not into it. */
  static final double NOTHING = 1e-12;

  /** Metres between the rings of {@link #nearestSpot}. */
  private static final double RINGS = 0.05;

  private Vectors() {}

  /** The nearest point that suits, on rings within a distance; null if none does. */
  static @Nullable Coordinate nearestSpot(
      Coordinate middle, double furthest, Predicate<Coordinate> suits) {
    for (int ring = 0; ring * RINGS <= furthest; ring++) {
      for (int spot = 0; spot < Math.max(1, 6 * ring); spot++) {
        double angle = spot * Math.PI / (3 * Math.max(1, ring));
        Coordinate at =
            new Coordinate(
                middle.x + ring * RINGS * StrictMath.cos(angle),
                middle.y + ring * RINGS * StrictMath.sin(angle));
        if (suits.test(at)) {
          return at;
        }
      }
    }
    return null;
  }

  static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  /**
   * The multiple of a move at which it comes within a distance of the point (x, y), from the
   * origin. Zero if it is that near and closing in, and infinite if it never is.
   */
  static double contact(double x, double y, double dx, double dy, double distance) {
    double closing = x * dx + y * dy;
    if (closing <= NOTHING) {
      return Edge.NEVER;
    }
    double spare = x * x + y * y - distance * distance;
    double root = closing * closing - (dx * dx + dy * dy) * spare;
    return spare <= 0 ? 0 : root <= 0 ? Edge.NEVER : spare / (closing + Math.sqrt(root));
  }
}
