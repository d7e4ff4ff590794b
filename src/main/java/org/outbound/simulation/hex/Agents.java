package org.outbound.simulation.hex;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.outbound.grid.Lattice;

/** Everyone in one run, and the cells that they stand in. */
final class Agents {
  private static final int TAKEN = 0x80;
  private static final int QUIET = 0x40;
  private static final int COUNT = 0x3f;

  final Agent[] all;
  final double[] setOff;
  final double[] out;
  final int[] exit;

  /** By cell: who stands there, if it is taken. */
  private final int[] occupant;

  /**
   * By cell: whether it is taken, whether it is quiet, and how many stand in it and next to it.
   * Small, so cached.
   */
  private final byte[] around;

  private final CellTables tables;

  Agents(int size, IntFunction<Agent> walker, CellTables tables) {
    this.tables = tables;
    all = IntStream.range(0, size).mapToObj(walker).toArray(Agent[]::new);
    setOff = new double[size];
    Arrays.fill(setOff, Double.POSITIVE_INFINITY);
    out = setOff.clone();
    exit = new int[size];
    Arrays.fill(exit, -1);
    occupant = new int[tables.nowhere + 1];
    around = new byte[tables.nowhere + 1];
  }

  boolean isFree(int cell) {
    return around[cell] >= 0;
  }

  /** Those of the directions from a cell in which the neighbour is free. */
  int free(int cell, int directions) {
    int links = tables.links(cell);
    int free = 0;
    for (int left = directions; left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      free |= (~around[tables.neighbour(cell, links + direction)] >>> 31) << direction;
    }
    return free;
  }

  /** The cell must not be free. */
  Agent occupant(int cell) {
    return all[occupant[cell]];
  }

  /** How many stand in the cell and next to it. */
  int around(int cell) {
    return around[cell] & COUNT;
  }

  void put(Agent person, int target) {
    if (!isFree(target)) {
      throw new IllegalStateException("Two people in cell " + target);
    }
    person.cell = target;
    person.forgetWay();
    occupant[target] = person.id;
    count(target, 1, ~0);
  }

  void lift(Agent person) {
    count(person.cell, -1, ~QUIET);
  }

  /** Whether nobody next to the cell has left or changed since {@link #markQuiet}. */
  boolean isQuiet(int cell) {
    return (around[cell] & QUIET) != 0;
  }

  void markQuiet(int cell) {
    around[cell] |= QUIET;
  }

  /** Something about the person has changed that may let a neighbour past them. */
  void stir(Agent person) {
    countBeside(person.cell, 0, ~QUIET);
  }

  private void count(int centre, int change, int kept) {
    around[centre] = (byte) ((around[centre] ^ TAKEN) + change & ~QUIET);
    countBeside(centre, change, kept);
  }

  private void countBeside(int centre, int change, int kept) {
    int links = tables.links(centre);
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      int next = tables.neighbour(centre, links + direction);
      around[next] = (byte) (around[next] + change & kept);
    }
    around[tables.nowhere] = 0;
  }
}
