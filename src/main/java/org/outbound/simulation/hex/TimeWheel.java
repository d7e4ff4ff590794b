package org.outbound.simulation.hex;

import java.util.Arrays;

/**
 * Who acts next: a ring of first-in-first-out lists, one a tick. People keep their own exact
 * clocks, so the tick only decides the order and adds nothing to anybody's time.
 */
final class TimeWheel {
  static final double TICK = 0.05;
  static final int NOBODY = -1;

  private static final int SLOTS = 1024;

  private final int[] first = new int[SLOTS];
  private final int[] last = new int[SLOTS];
  private final int[] behind;
  private long tick;
  private int waiting;

  TimeWheel(int people) {
    behind = new int[people];
    Arrays.fill(first, NOBODY);
  }

  /** A time beyond the ring wakes the person early; {@link #isDue} tells them so. */
  void add(int person, double time) {
    int slot =
        (int) (Math.max(tick, Math.min(tick + SLOTS - 1, (long) (time * (1 / TICK)))) & SLOTS - 1);
    behind[person] = NOBODY;
    if (first[slot] == NOBODY) {
      first[slot] = person;
    } else {
      behind[last[slot]] = person;
    }
    last[slot] = person;
    waiting++;
  }

  /** Fills the batch with the next people of this tick, and says how many there are. */
  int next(int[] batch) {
    int slot = (int) (tick & SLOTS - 1);
    int count = 0;
    while (count < batch.length && first[slot] != NOBODY) {
      batch[count++] = first[slot];
      first[slot] = behind[first[slot]];
    }
    waiting -= count;
    return count;
  }

  boolean isDue(double time) {
    return (long) (time * (1 / TICK)) <= tick;
  }

  boolean isEmpty() {
    return waiting == 0;
  }

  void advance() {
    tick++;
  }

  double now() {
    return tick * TICK;
  }
}
