package org.outbound.simulation;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A table in which equal rows are stored once. Most cells of a large plan look alike once their
 * neighbours are given as offsets, and a table that fits the processor's cache is several times
 * quicker to walk on.
 */
public final class RowTable {
  private final Map<IntBuffer, Integer> known = new HashMap<>();
  private int[] table = new int[0];
  private int size;
  private int last;

  /** Where the row starts in the table. All rows must be equally long. */
  public int add(int... row) {
    if (size > 0 && Arrays.equals(table, last, last + row.length, row, 0, row.length)) {
      return last;
    }
    last = known.computeIfAbsent(IntBuffer.wrap(row.clone()), any -> size);
    if (last == size) {
      size += row.length;
      table = size > table.length ? Arrays.copyOf(table, 2 * size) : table;
      System.arraycopy(row, 0, table, last, row.length);
    }
    return last;
  }

  public int[] table() {
    return Arrays.copyOf(table, size);
  }
}
