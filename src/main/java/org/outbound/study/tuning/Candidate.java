package org.outbound.study.tuning;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import org.outbound.study.batch.VariantResult;

/**
 * One setting of the coupling on one seed, and how its control cycle behaved. A curve has "settled"
 * at the mean of its last five cycles, or of its later half if that is shorter.
 */
public record Candidate(Coupling coupling, VariantResult figures) {
  private static final int TAIL = 5;

  /**
   * The flow has converged once it stays within this share of its settled value for {@link #STAY}
   * cycles. Both are chosen values.
   */
  private static final double BAND = 0.02;

  private static final int STAY = 3;

  /** Above any score of a candidate with which everyone gets out. */
  private static final double FAILED = 10;

  /**
   * Where the scores begin for a plan that does not meet the fire, and for one under which people
   * collapse.
   */
  private static final double UNSAFE = 5;

  private static final double COLLAPSING = 8;

  /**
   * The objective: gap plus overshoot, so that a flow estimate above the simulated time is
   * penalised. Safety from a fire comes before either.
   */
  public double score() {
    if (!figures.done()) {
      return FAILED;
    }
    if (!figures.savesAll(true)) {
      return COLLAPSING + figures.inFire(true).orElseThrow().incapacitated() / figures.people();
    }
    double time = figures.gap() + overshoot();
    return missesFire() ? Math.min(COLLAPSING, UNSAFE + time) : Math.min(UNSAFE, time);
  }

  /** Whether there is a fire, and the plan does not meet it. */
  public boolean missesFire() {
    return figures.inFire(true).filter(runs -> !runs.met()).isPresent();
  }

  /** How far the settled flow lies above the upper bound, as a share of that; 0 if below. */
  public double overshoot() {
    double upper = figures.guided().mean();
    double above = tail(figures.flows()).getAverage() - upper;
    return !figures.savesAll(true) ? Double.NaN : above > 0 && upper > 0 ? above / upper : 0;
  }

  /** Half the range of the flow's last cycles, as a share of their mean. */
  public double oscillation() {
    DoubleSummaryStatistics tail = tail(figures.flows());
    return tail.getCount() < 2
        ? Double.NaN
        : (tail.getMax() - tail.getMin()) / 2 / tail.getAverage();
  }

  /** The paper's corridor: the settled simulation less the settled flow, over the simulation. */
  public double corridor() {
    return 1 - tail(figures.flows()).getAverage() / tail(figures.simulations()).getAverage();
  }

  /** The first cycle from which the flow stays in the band; empty if it does not. */
  public OptionalInt cyclesToConverge() {
    List<Double> flows = figures.flows();
    double settled = tail(flows).getAverage();
    int first = flows.size();
    while (first > 0 && Math.abs(flows.get(first - 1) - settled) <= BAND * settled) {
      first--;
    }
    return flows.size() - first >= STAY ? OptionalInt.of(first) : OptionalInt.empty();
  }

  private static DoubleSummaryStatistics tail(List<Double> curve) {
    return curve.stream()
        .skip(Math.max(curve.size() - TAIL, curve.size() / 2))
        .mapToDouble(time -> time)
        .summaryStatistics();
  }
}
