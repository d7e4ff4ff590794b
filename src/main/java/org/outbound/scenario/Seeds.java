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
  MOVEMENT;

  /** Seeds stay below 2^53, which every JSON reader holds exactly. */
  public long derive(long seed, int index) {
    long stream = new SplittableRandom(seed).nextLong() + ordinal();
    return new SplittableRandom(new SplittableRandom(stream).nextLong() + index).nextLong() >>> 11;
  }

  public SplittableRandom random(long seed, int index) {
    return new SplittableRandom(derive(seed, index));
  }

  /** The first run takes the seed itself, so any run can be repeated alone from its seed. */
  public static long ofRun(long seed, int run) {
    return run == 0 ? seed : RUNS.derive(seed, run);
  }
}
