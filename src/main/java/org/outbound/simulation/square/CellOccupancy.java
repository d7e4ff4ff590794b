package org.outbound.simulation.square;

import java.util.SplittableRandom;

/** Who stands where, which cells the jam rule still blocks, and the local density. */
final class CellOccupancy {
  /** The paper's time step, in seconds. */
  static final double STEP = 0.3;

  /** The paper's conflict delay: its coefficient in seconds, and its exponent. */
  private static final double BETA = 0.39;

  private static final double GAMMA = 1.43;

  /** Seconds, by cells of floor in the disc and people on them. */
  private static final float[][] DELAYS = new float[Stencils.DISC + 1][Stencils.DISC + 1];

  static {
    for (int cells = 1; cells <= Stencils.DISC; cells++) {
      for (int people = 0; people <= cells; people++) {
        double density = people / (cells * Grid.SIDE * Grid.SIDE);
        DELAYS[cells][people] = (float) (BETA * StrictMath.pow(Grid.SIDE * density, GAMMA));
      }
    }
  }

  private final Stencils stencils;
  private final Agent[] people;

  /** By cell: the first step in which it may be entered, or the complement of its occupant's id. */
  private final int[] state;

  CellOccupancy(Stencils stencils, Agent[] people) {
    this.stencils = stencils;
    this.people = people;
    state = new int[stencils.grid.size()];
  }

  boolean isTaken(int cell) {
    return state[cell] < 0;
  }

  /** Whether it is neither taken nor still blocked. Unsigned, a taken cell is above every step. */
  boolean isFree(int cell, int step) {
    return Integer.compareUnsigned(state[cell], step) <= 0;
  }

  /** The cell must be taken. */
  Agent occupant(int cell) {
    return people[~state[cell]];
  }

  void put(Agent person, int cell) {
    state[cell] = ~person.id;
    person.cell = cell;
  }

  /**
   * The jam rule: after this step, the cell is blocked for one more and the delay, rounded by
   * chance.
   */
  void vacate(Agent person, int step, SplittableRandom random) {
    state[person.cell] = step + 2 + (int) (person.delay / STEP + random.nextDouble());
    person.cell = Agent.NOWHERE;
  }

  /**
   * The conflict delay at a cell, in seconds. This reads the paper's density grid where it is
   * needed instead of writing all of it.
   */
  float conflictDelay(int cell) {
    int cells = stencils.discSize(cell);
    int present = 1;
    for (int index = 1; index < cells; index++) {
      // The sign bit is 1 for a taken cell.
      present += state[stencils.inDisc(cell, index)] >>> 31;
    }
    return DELAYS[cells][present];
  }
}
