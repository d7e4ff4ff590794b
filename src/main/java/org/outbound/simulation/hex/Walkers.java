package org.outbound.simulation.hex;

import java.util.Arrays;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Lattice;

/** The state of everyone in one run, and of the cells that they stand in. */
final class Walkers {
  /** The only negative occupant, so the sign bit says whether a cell is free. */
  static final int FREE = -1;

  /** Not yet in the building. */
  static final byte ARRIVING = 0;

  /** In a cell but not walking: not ready, held by the plan, or trapped. */
  static final byte STANDING = 1;

  static final byte WALKING = 2;

  /** Ready for a step, with no cell to go to. */
  static final byte BLOCKED = 3;

  static final byte OUT = 4;

  final byte[] state;
  final int[] cell;

  /** The second at which each acts next. */
  final double[] clock;

  final float[] freeSpeed;

  /** Effort still to be walked before the next step; a step is taken first and paid for after. */
  final float[] debt;

  /** Metres by which the cell lies left of the line that the person means to walk. */
  final float[] drift;

  /** By how many of {@link Terrain#HEADINGS} each has turned left to get round a crowd. */
  final int[] swerve;

  final float[] blockedFor;
  final float[] freeEffort;
  final float[] freeSeconds;
  final double[] setOff;
  final double[] out;
  final int[] exit;

  /** By cell: who stands there, and how many stand there and next to it. */
  final int[] occupant;

  final byte[] around;

  private final Terrain terrain;

  Walkers(Crowd crowd, Terrain terrain) {
    this.terrain = terrain;
    int size = crowd.size();
    state = new byte[size];
    cell = new int[size];
    clock = new double[size];
    freeSpeed = new float[size];
    debt = new float[size];

    drift = new float[size];
    swerve = new int[size];

    blockedFor = new float[size];
    freeEffort = new float[size];
    freeSeconds = new float[size];
    setOff = new double[size];
    out = new double[size];
    exit = new int[size];
    Arrays.fill(setOff, Double.POSITIVE_INFINITY);
    Arrays.fill(out, Double.POSITIVE_INFINITY);
    Arrays.fill(exit, -1);
    for (int person = 0; person < size; person++) {
      freeSpeed[person] = (float) crowd.people().speed(person);
    }
    occupant = new int[terrain.nowhere + 1];
    Arrays.fill(occupant, FREE);
    around = new byte[terrain.nowhere + 1];
  }

  /** Reads everything that a step needs of the person, to bring it into the cache. */
  int touch(int person) {
    return state[person]
        + swerve[person]
        + (int)
            (clock[person]
                + setOff[person]
                + freeSpeed[person]
                + debt[person]
                + drift[person]
                + blockedFor[person]
                + freeEffort[person]
                + freeSeconds[person]);
  }

  void put(int person, int target) {
    if (occupant[target] != FREE) {
      throw new IllegalStateException("Two people in cell " + target);
    }
    cell[person] = target;
    occupant[target] = person;
    count(target, 1);
  }

  void lift(int person) {
    occupant[cell[person]] = FREE;
    count(cell[person], -1);
  }

  private void count(int centre, int change) {
    around[centre] += (byte) change;
    for (int link = Lattice.DIRECTIONS * centre; link < Lattice.DIRECTIONS * (centre + 1); link++) {
      around[terrain.neighbour[link]] += (byte) change;
    }
    around[terrain.nowhere] = 0;
  }
}
