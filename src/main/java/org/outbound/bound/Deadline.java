package org.outbound.bound;

import java.util.function.DoublePredicate;
import org.outbound.work.Cancellation;

/**
 * Searches for the latest deadline that is sure to be missed. Only whole multiples of a tick are
 * tried, so the result does not depend on where the search began.
 */
final class Deadline {
  /** Seconds. What misses this misses every deadline. */
  static final double NEVER = 1e8;

  /** The tick of the bound itself, in seconds. */
  static final double EXACT = 1e-3;

  private Deadline() {}

  /** The first tick that is clearly later than the time. */
  static double after(double time, double tick) {
    return tick * Math.floor(time / tick + 1.01);
  }

  /** The last tick that is missed, or {@code from} if that is later; infinity if none is met. */
  static double lastMissed(double from, double tick, DoublePredicate isMissed) {
    if (from >= NEVER || !isMissed.test(after(from, tick))) {
      return from;
    }
    long missed = Math.round(after(from, tick) / tick);
    long stride = (long) Math.ceil(0.25 / tick);
    for (; isMissed.test((missed + stride) * tick); stride *= 4) {
      missed += stride;
      if (missed * tick >= NEVER) {
        return Double.POSITIVE_INFINITY;
      }
    }
    for (long met = missed + stride; met - missed > 1; ) {
      Cancellation.check();
      long middle = (missed + met) / 2;
      if (isMissed.test(middle * tick)) {
        missed = middle;
      } else {
        met = middle;
      }
    }
    return missed * tick;
  }
}
