package org.outbound.study.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.outbound.evaluation.Criterion;
import org.outbound.evaluation.FireJudgement;
import org.outbound.evaluation.FireSafety;
import org.outbound.scenario.Text;

/**
 * What is kept of how one variant fares against the fire.
 *
 * @param partly the runs in which only some follow the plan; without a share, the guided ones
 * @param tooLate the people whom no routing gets out ahead of it, at the judged percentile
 */
public record FireFigures(Runs guided, Runs unguided, Runs partly, double tooLate, boolean ruledOut)
    implements Criterion {

  /**
   * The runs of one routing.
   *
   * @param margin the least of any place; infinite if nobody comes to one that has an ASET
   * @param dose the greatest of anybody in any run, and so is {@code heatDose}
   * @param incapacitated the mean of the runs
   */
  public record Runs(
      boolean missed,
      boolean unknown,
      double margin,
      double dose,
      double heatDose,
      double incapacitated) {

    static Runs of(FireSafety runs) {
      return new Runs(
          runs.isMissed(),
          runs.isUnknown(),
          runs.margin(),
          runs.maxDose(),
          runs.maxHeatDose(),
          runs.incapacitated());
    }

    /** Unknown is not safe. */
    public boolean met() {
      return !missed && !unknown;
    }

    public String key() {
      return missed ? "missed" : unknown ? "unknown" : "met";
    }

    /** The greater of the two kinds. */
    public double greatestDose() {
      return Math.max(dose, heatDose);
    }

    public String words() {
      List<String> parts = new ArrayList<>();
      parts.add(
          Double.isFinite(margin)
              ? Text.format("least margin %.1f s", margin)
              : "no place in use is known to become untenable");
      parts.add(Text.format("greatest dose %.3f", greatestDose()));
      if (incapacitated > 0) {
        parts.add(Text.format("%.2f incapacitated in a mean run", incapacitated));
      }
      if (unknown) {
        parts.add("somebody is where or when the fire's data do not reach");
      }
      return String.join(", ", parts);
    }
  }

  static FireFigures of(FireJudgement fire, Optional<FireSafety> partly) {
    return new FireFigures(
        Runs.of(fire.guided()),
        Runs.of(fire.unguided()),
        Runs.of(partly.orElse(fire.guided())),
        fire.tooLate().p95(),
        fire.ruledOut());
  }

  public Runs runs(boolean withPlan) {
    return withPlan ? guided : unguided;
  }

  @Override
  public boolean met(boolean withPlan) {
    return runs(withPlan).met();
  }
}
