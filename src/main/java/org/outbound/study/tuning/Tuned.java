package org.outbound.study.tuning;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.outbound.study.Statistics;

/**
 * What tuning found.
 *
 * @param candidates all on the scenario's seed, in the order tried; the first is the present one
 * @param present the present settings on each fresh seed; empty if no candidate scored better
 * @param challenger the best candidate on the same fresh seeds
 */
public record Tuned(
    List<Candidate> candidates, List<Candidate> present, List<Candidate> challenger) {
  /** A smaller gain in the score is not worth a change of settings. */
  public static final double WORTHWHILE = 0.005;

  /** Each seed has its own plan, so seeds, not runs, are the independent trials. */
  public Statistics gain() {
    return Statistics.of(
        IntStream.range(0, present.size()).boxed().toList(),
        seed -> present.get(seed).score() - challenger.get(seed).score());
  }

  /** By a one-sided paired t-test at 5%. The gap itself must not grow. */
  public boolean improved() {
    if (present.isEmpty() || !challenger.stream().allMatch(one -> one.figures().done())) {
      return false;
    }
    double student = new TDistribution(null, present.size() - 1).inverseCumulativeProbability(0.95);
    ToDoubleFunction<Candidate> gap = one -> one.figures().gap();
    return gain().mean() >= Math.max(WORTHWHILE, student * gain().sd() / Math.sqrt(present.size()))
        && mean(challenger, gap) <= mean(present, gap);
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
