package org.outbound.study.tuning;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.outbound.evaluation.Statistics;
import org.outbound.study.batch.FireFigures;

/**
 * What tuning found.
 *
 * @param effects of the parameters whose probes fitted into the budget
 * @param candidates all on the scenario's seed, in the order tried; the first is the present one
 * @param present the present settings on each fresh seed; empty if no candidate scored enough
 *     better
 * @param challenger the best candidate on the same fresh seeds
 */
public record Tuned(
    List<Effect> effects,
    List<Candidate> candidates,
    List<Candidate> present,
    List<Candidate> challenger) {

  /** The least fall in the gap for which new settings are recommended. A chosen value. */
  public static final double GAP_GAIN = 0.005;

  /**
   * The same for the overshoot. It is larger, because an alpha near 0 always lowers the overshoot a
   * little.
   */
  private static final double OVERSHOOT_GAIN = 0.02;

  /** Whether every parameter was probed and none mattered, so that there was no search. */
  public boolean stoppedEarly() {
    return effects.size() == Parameter.values().length
        && effects.stream().noneMatch(Effect::matters);
  }

  /**
   * The fall in the score. Each seed has its own plan, so seeds, not runs, are the independent
   * trials.
   */
  private Statistics gain() {
    return Statistics.of(
        IntStream.range(0, present.size()).boxed().toList(),
        seed -> present.get(seed).score() - challenger.get(seed).score());
  }

  /**
   * By a one-sided paired t-test at 5%. The gap itself must not grow, unless the fire is then met
   * more often.
   */
  public boolean improved() {
    if (present.isEmpty()
        || !challenger.stream().allMatch(one -> one.figures().savesAll(true))
        || isLessSafe()) {
      return false;
    }
    double student = new TDistribution(null, present.size() - 1).inverseCumulativeProbability(0.95);
    double narrowed = saved(one -> one.figures().gap());
    return gain().mean() >= student * gain().sd() / Math.sqrt(present.size())
        && (saved(one -> one.missesFire() ? 1 : 0) > 0
            || narrowed >= GAP_GAIN
            || narrowed >= 0 && saved(Candidate::overshoot) >= OVERSHOOT_GAIN);
  }

  /** Whether on some seed the challenger misses the fire, and the present settings fare better. */
  private boolean isLessSafe() {
    return IntStream.range(0, present.size())
        .filter(seed -> challenger.get(seed).missesFire())
        .anyMatch(
            seed -> {
              FireFigures.Runs own = challenger.get(seed).figures().inFire(true).orElseThrow();
              return present
                  .get(seed)
                  .figures()
                  .inFire(true)
                  .filter(
                      other ->
                          other.met()
                              || other.incapacitated() == 0
                                  && (other.margin() > own.margin()
                                      || other.greatestDose() < own.greatestDose()))
                  .isPresent();
            });
  }

  private double saved(ToDoubleFunction<Candidate> measure) {
    return mean(present, measure) - mean(challenger, measure);
  }

  /** The present settings' trials that are reported: on fresh seeds, if there were any. */
  public List<Candidate> baseline() {
    return present.isEmpty() ? candidates.subList(0, 1) : present;
  }

  public List<Candidate> best() {
    return improved() ? challenger : baseline();
  }

  /** Infinite if one trial has no figure. */
  public static double mean(List<Candidate> trials, ToDoubleFunction<Candidate> measure) {
    return Statistics.of(trials, measure).mean();
  }
}
