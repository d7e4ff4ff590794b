package org.outbound.evaluation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One available time beside the three times at which its place is clear, all at one percentile. */
public record Judgement(
    Requirement requirement, JudgedTime lowerBound, JudgedTime guided, JudgedTime unguided)
    implements Criterion {
  /** The one with the least margin. Of equal ones the first, which is the larger place. */
  public static Optional<Judgement> tightest(List<Judgement> all, boolean withPlan) {
    return all.stream()
        .min(Comparator.comparingDouble(one -> one.requirement.marginOf(one.time(withPlan))));
  }

  /** The one that the verdict rests on. */
  public static Optional<Judgement> deciding(List<Judgement> all) {
    return Verdict.of(all)
        .flatMap(
            verdict ->
                switch (verdict) {
                  case MET_UNGUIDED, POSSIBLE_WITH_GUIDANCE -> tightest(all, false);
                  case UNDECIDED -> tightest(all, true);
                  case IMPOSSIBLE ->
                      tightest(all.stream().filter(Judgement::ruledOut).toList(), false);
                });
  }

  public JudgedTime time(boolean withPlan) {
    return withPlan ? guided : unguided;
  }

  @Override
  public boolean met(boolean withPlan) {
    return requirement.admits(time(withPlan));
  }

  @Override
  public boolean ruledOut() {
    return lowerBound.seconds() > requirement.limit();
  }

  /** Without a plan. */
  public double margin() {
    return requirement.marginOf(unguided);
  }
}
