package org.outbound.evaluation;

import java.util.Arrays;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;

/** How many runs to make: as set, or with {@code auto} until the means are known to 1%. */
final class Repetition {
  private static final double PRECISION = 0.01;
  private static final int BATCH = 10;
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
