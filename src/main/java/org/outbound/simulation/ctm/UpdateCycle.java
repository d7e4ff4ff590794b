package org.outbound.simulation.ctm;

import java.util.Arrays;
import java.util.List;

/**
 * The common time step, of which each class's own is a whole multiple (multi-class paper, equation
 * 5). Ticks at which no class moves are skipped, so a short common step costs nothing.
 */
final class UpdateCycle {
  /** Speeds without a common divisor are rounded to this many ticks in the fastest step. */
  private static final int MOST_TICKS = 10_000;

  /** Seconds. */
  final double tick;

  private final long[] period;
  private long now;

  UpdateCycle(List<SpeedClass> classes, double cellSize) {
    double fastest = classes.stream().mapToDouble(SpeedClass::speed).max().orElseThrow();
    double[] ratios = classes.stream().mapToDouble(one -> fastest / one.speed()).toArray();
    int ticks = 1;
    while (ticks < MOST_TICKS && !divides(ticks, ratios)) {
      ticks++;
    }
    tick = cellSize / fastest / ticks;
    period = new long[ratios.length];
    for (int kind = 0; kind < period.length; kind++) {
      period[kind] = Math.round(ratios[kind] * ticks);
    }
  }

  void advance() {
    now = Arrays.stream(period).map(own -> (now / own + 1) * own).min().orElseThrow();
  }

  double time() {
    return now * tick;
  }

  boolean isDue(int kind) {
    return now % period[kind] == 0;
  }

  /** How many of its own steps a class has made. */
  long steps(int kind) {
    return now / period[kind];
  }

  /** Seconds. */
  double step(int kind) {
    return period[kind] * tick;
  }

  double longestStep() {
    return Arrays.stream(period).max().orElseThrow() * tick;
  }

  private static boolean divides(int ticks, double[] ratios) {
    return Arrays.stream(ratios)
        .allMatch(ratio -> Math.abs(ratio * ticks - Math.rint(ratio * ticks)) < 1e-7);
  }
}
