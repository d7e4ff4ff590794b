package org.outbound.bound;

import java.util.function.DoublePredicate;
import org.outbound.work.Cancellation;

/** Searches for the latest deadline that is sure to be missed. */
final class Deadline {
  /** Seconds. What misses this misses every deadline. */
  static final double NEVER = 1e8;

  private Deadline() {}

  /**
   * Returns {@code from}, or a later time that is missed and lies within the relative tolerance of
   * the first that is met; infinity if none is met. The search starts at the guess.
   */
  static double lastMissed(double from, double guess, double tolerance, DoublePredicate isMissed) {
    double missed = from;
    double met = Math.max(from, guess);
    for (double growth = 4 * tolerance; isMissed.test(met); growth = Math.min(3, 4 * growth)) {
      if (met >= NEVER) {
        return Double.POSITIVE_INFINITY;
      }
      missed = met;
      met = Math.min(NEVER, met * (1 + growth) + tolerance);
    }
    while (met - missed > tolerance * Math.max(1, met)) {
      Cancellation.check();
      double middle = (missed + met) / 2;
      if (isMissed.test(middle)) {
        missed = middle;
      } else {
        met = middle;
      }
    }
    return missed;
  }
}
