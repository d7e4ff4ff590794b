package org.outbound.simulation.hex;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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

  /**
   * The cell if it is free, or else the nearest free one that is reached past people who only stand
   * there; {@code nowhere} if there is none.
   */
  int freeCellPastStanding(int cell) {
    Deque<Integer> open = new ArrayDeque<>(List.of(cell));
    Set<Integer> seen = new HashSet<>(open);
    while (!open.isEmpty()) {
      int at = open.remove();
      if (isFree(at)) {
        return at;
      }
      for (int left = occupant(at).state == Agent.STANDING ? tables.withinRegion(at) : 0;
          left != 0;
          left &= left - 1) {
        int next = tables.next(at, Integer.numberOfTrailingZeros(left));
        if (seen.add(next)) {
          open.add(next);
        }
      }
    }
    return tables.nowhere;
  }

  /** The cell must not be free. It may be one that they only cover. */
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

  /** A wide body covers free cells behind and beside it. It needs none of them to move on. */
  void spread(Agent person) {
    List<Integer> covered = person.covered;
    if (covered == null) {
      return;
    }
    Way way = person.way();
    int backwards = (way.heading + CellTables.HEADINGS / 2) % CellTables.HEADINGS;
    int left = tables.withinRegion(person.cell) & ~way.closer & ~tables.crossings(person.cell);
    int most = Math.min(person.mobility.places() / 2, Lattice.DIRECTIONS / 2);
    for (int tried = 0; tried < most && left != 0; tried++) {
      int direction = tables.steepest(backwards, left);
      int cell = tables.next(person.cell, direction);
      left &= ~(1 << direction);
      if (isFree(cell)) {
        occupant[cell] = person.id;
        count(cell, 1, ~0);
        covered.add(cell);
      }
    }
  }

  /** Frees the cells that a wide body covers beside its own. */
  void shrink(Agent person) {
    if (person.covered != null) {
      person.covered.forEach(cell -> count(cell, -1, ~QUIET));
      person.covered.clear();
    }
  }

  void lift(Agent person) {
    shrink(person);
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
