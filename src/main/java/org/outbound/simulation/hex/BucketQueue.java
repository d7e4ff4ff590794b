package org.outbound.simulation.hex;

import java.util.Arrays;

/**
 * A queue of numbered items by ascending bucket, in constant time (Dial 1969). Items may repeat.
 * One that belongs in a bucket already emptied goes into the current one.
 */
final class BucketQueue {
  private static final int END = -1;

  /** By bucket: its latest entry. */
  private int[] latest = new int[0];

  /** By entry, side by side: its item, and the entry before it in its bucket. */
  private int[] entries = new int[64];

  private int used;
  private int size;
  private int current;

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    Arrays.fill(latest, END);
    used = 0;
    size = 0;
    current = 0;
  }

  void add(int item, int bucket) {
    int at = Math.max(bucket, current);
    if (at >= latest.length) {
      int known = latest.length;
      latest = Arrays.copyOf(latest, 2 * at + 1);
      Arrays.fill(latest, known, latest.length, END);
    }
    if (used == entries.length) {
      entries = Arrays.copyOf(entries, 2 * used);
    }
    entries[used] = item;
    entries[used + 1] = latest[at];
    latest[at] = used;
    used += 2;
    size++;
  }

  int removeLeast() {
    while (latest[current] == END) {
      current++;
    }
    int entry = latest[current];
    latest[current] = entries[entry + 1];
    size--;
    return entries[entry];
  }
}
