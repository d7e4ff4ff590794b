package org.outbound.simulation.anticipation;

/** Plane geometry on bare numbers, which a step can afford. */
final class Vectors {
  /** A product of metres below which a move counts as running along a surface, not into it. */
  static final double NOTHING = 1e-12;

  private Vectors() {}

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
