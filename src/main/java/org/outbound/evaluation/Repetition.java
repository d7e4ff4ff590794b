package org.outbound.evaluation;

import java.util.Arrays;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;

/** How many runs to make: as set, or with {@code auto} until the means are known to 1%. */
final class Repetition {

  /** Half the mean's 95% interval, as a share of the mean; a choice, small beside the usual gap. */
  private static final double PRECISION = 0.01;

  /** The least runs in a batch, so that the first standard deviation rests on ten values. */
  private static final int BATCH = 10;

  /**
   * Ends the runs of a time that varies too much. It suffices for a deviation of 22% of the mean.
   */
  private static final int MOST = 2000;

  private Repetition() {}

  static int firstBatch(Settings settings) {
    return isAuto(settings) ? BATCH : (int) settings.number(Setting.RUNS);
  }

  /** How many more are needed. Batches do not depend on the threads, so neither does the result. */
  static int nextBatch(Settings settings, int done, Statistics... times) {
    boolean known =
        Arrays.stream(times).noneMatch(time -> time.halfInterval() > PRECISION * time.mean());
    return !isAuto(settings) || known ? 0 : Math.min(MOST - done, Math.max(BATCH, done / 4));
  }

  private static boolean isAuto(Settings settings) {
    return settings.word(Setting.RUNS).equals(Setting.AUTO);
  }
}
