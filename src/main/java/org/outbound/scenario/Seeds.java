package org.outbound.scenario;

import java.util.SplittableRandom;

/** Independent random streams from the user's one seed. */
public enum Seeds {
  /** The runs that are reported. */
  RUNS,
  /** The crowds that the plan is made for and tried on, which are never reported. */
  PLANNING,
  SELECTION,
  SPEEDS,
  DELAYS,
  PLACES,
  MOVEMENT,
  FAMILIARITY,
  EXIT_CHOICE,
  COMPLIANCE;

  /** Seeds fall into so many classes, by which the hexagonal automaton turns its lattice. */
  public static final int STRATA = 5;

  /** Seeds stay below 2^53, which every JSON reader holds exactly. */
  public long derive(long seed, int index) {
    long stream = new SplittableRandom(seed).nextLong() + ordinal();
    return new SplittableRandom(new SplittableRandom(stream).nextLong() + index).nextLong() >>> 11;
  }

  public SplittableRandom random(long seed, int index) {
    return new SplittableRandom(derive(seed, index));
  }

  /** A group's stream goes by its id, so the order of the groups plays no part. */
  public SplittableRandom random(long seed, Group group) {
    return random(seed, group.id().hashCode());
  }

  /**
   * The first run takes the seed itself, so any run can be repeated alone from its seed. Successive
   * runs take the strata in turn.
   */
  public static long ofRun(long seed, int run) {
    return run == 0 ? seed : RUNS.inStratum(seed, run, stratum(seed) + run);
  }

  /** As {@link #derive}, for a crowd that is to fall into the given stratum. */
  public long inStratum(long seed, int index, int stratum) {
    return derive(seed, index) / (2 * STRATA) * STRATA + Math.floorMod(stratum + 1, STRATA);
  }

  /** From 0, for the default seed of 1, to below {@link #STRATA}. */
  public static int stratum(long seed) {
    return Math.floorMod(seed - 1, STRATA);
  }
}
