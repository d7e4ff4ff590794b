package org.outbound.simulation.square;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Who stands where, which cells the jam rule still blocks, and the local density. */
final class Occupancy {
  static final int NOBODY = -1;

  /** The paper's time step, in seconds. */
  static final double STEP = 0.3;

  /** The paper's conflict delay: its coefficient in seconds, and its exponent. */
  private static final double BETA = 0.39;

  private static final double GAMMA = 1.43;

  /** Cells whose centres lie within the paper's radius of two cells. */
  private static final int DISC = 13;

  /** Seconds, by cells of floor in the disc and people on them. */
  private static final float[][] DELAYS = new float[DISC + 1][DISC + 1];

  static {
    for (int cells = 1; cells <= DISC; cells++) {
      for (int people = 0; people <= cells; people++) {
        double density = people / (cells * Grid.SIDE * Grid.SIDE);
        DELAYS[cells][people] = (float) (BETA * StrictMath.pow(Grid.SIDE * density, GAMMA));
      }
    }
  }

  /** By cell. */
  final int[] occupant;

  /** By person; {@link #NOBODY} before they enter and once they are out. */
  final int[] cell;

  /** By cell: the first step in which it may be entered again. */
  private final int[] freeFrom;

  private final int[] target;

  Occupancy(Grid grid, int people) {
    target = grid.target;
    occupant = new int[grid.size()];
    freeFrom = new int[grid.size()];
    cell = new int[people];
    Arrays.fill(occupant, NOBODY);
    Arrays.fill(cell, NOBODY);
  }

  boolean isFree(int place, int step) {
    return occupant[place] == NOBODY && freeFrom[place] <= step;
  }

  void put(int person, int place) {
    occupant[place] = person;
    cell[person] = place;
  }

  /**
   * The jam rule: after this step, the cell is blocked for one more and the delay, rounded by
   * chance.
   */
  void vacate(int person, int step, float delay, SplittableRandom random) {
    occupant[cell[person]] = NOBODY;
    freeFrom[cell[person]] = step + 2 + (int) (delay / STEP + random.nextDouble());
    cell[person] = NOBODY;
  }

  /**
   * The conflict delay at a cell, in seconds. This reads the paper's density grid where it is
   * needed instead of writing all of it, and follows links, so nobody is felt through a wall.
   */
  float conflictDelay(int place) {
    int cells = 1;
    int people = 1;
    for (int direction = 0; direction < Grid.DIRECTIONS; direction++) {
      int next = place;
      for (int reach = direction % 2; reach < 2; reach++) {
        next = target[Grid.DIRECTIONS * next + direction];
        if (next < 0) {
          break;
        }
        cells++;
        people += occupant[next] == NOBODY ? 0 : 1;
      }
    }
    return DELAYS[cells][people];
  }
}
