package org.outbound.evaluation;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The figure of some runs that is held against the available time: their 95th percentile, or the
 * worst of them if they are too few to have one.
 *
 * @param trapped how many of the runs left somebody inside
 */
public record JudgedTime(double seconds, int runs, int trapped) {
  /** With fewer runs, each is more than 5% of them. */
  public static final int RUNS_FOR_PERCENTILE = 20;

  /** From here on the rank 0.95 (n + 1) is at most n - 1, so the worst run does not count. */
  private static final int RUNS_TO_OUTRANK_ONE = 39;

  public static <T> JudgedTime of(List<T> runs, ToDoubleFunction<T> time) {
    return new JudgedTime(
        Statistics.of(runs, time).p95(),
        runs.size(),
        (int) runs.stream().mapToDouble(time).filter(Double::isInfinite).count());
  }

  /**
   * The same for lower bounds. One crowd among several that cannot get out may be a rare one, so it
   * rules nothing out: the worst of the others stands in for it.
   */
  static <T> JudgedTime ofBounds(List<T> runs, ToDoubleFunction<T> bound) {
    JudgedTime all = of(runs, bound);
    return all.trapped == 1 && Double.isInfinite(all.seconds)
        ? new JudgedTime(
            runs.stream().mapToDouble(bound).filter(Double::isFinite).max().orElse(all.seconds),
            all.runs,
            1)
        : all;
  }

  /** Whether the percentile reaches the one trapped run, but {@link #ofBounds} left that out. */
  public boolean leavesOutARun() {
    return trapped == 1 && runs < RUNS_TO_OUTRANK_ONE && Double.isFinite(seconds);
  }

  /**
   * For a part of this building, which is not clear in time while somebody is trapped elsewhere.
   */
  JudgedTime ofPart(double clear) {
    return new JudgedTime(Double.isInfinite(seconds) ? seconds : clear, runs, trapped);
  }

  /** Never if somebody was trapped, however rarely. */
  public boolean meets(double available) {
    return trapped == 0 && seconds <= available;
  }

  /** 95, or 100 for the worst run. */
  public static int percentile(int runs) {
    return runs < RUNS_FOR_PERCENTILE ? 100 : 95;
  }

  /** What is judged of so many runs, such as "worst of 4 runs". */
  public static String basis(int runs) {
    return runs == 1
        ? "only run"
        : (runs < RUNS_FOR_PERCENTILE ? "worst of " : "95th percentile of ") + runs + " runs";
  }
}
