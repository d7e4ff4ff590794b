package org.outbound.evaluation;

/**
 * The runs with and without the plan against the fire.
 *
 * @param tooLate by crowd: the people whom no routing gets out ahead of it
 */
public record FireJudgement(FireSafety guided, FireSafety unguided, Statistics tooLate)
    implements Criterion {
  public FireSafety runs(boolean withPlan) {
    return withPlan ? guided : unguided;
  }

  @Override
  public boolean met(boolean withPlan) {
    return runs(withPlan).isMet();
  }

  @Override
  public boolean ruledOut() {
    return tooLate.p95() >= 1;
  }
}
