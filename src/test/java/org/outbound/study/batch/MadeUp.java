package org.outbound.study.batch;

import java.util.List;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Judgement;
import org.outbound.evaluation.Requirement;
import org.outbound.evaluation.Statistics;

/** Figures for tests of the searches, from a formula instead of a simulation. */
public final class MadeUp {
  private MadeUp() {}

  public static VariantResult figures(
      double available, double lower, double guided, double unguided, Double... flows) {
    return new VariantResult(
        VariantResult.Status.DONE,
        "",
        1,
        1,
        Double.isNaN(available)
            ? List.of()
            : List.of(
                new Judgement(
                    new Requirement(Requirement.BUILDING, "the building", available, 0),
                    once(lower),
                    once(guided),
                    once(unguided))),
        always(lower),
        always(guided),
        always(unguided),
        List.of(flows),
        List.of(flows).stream().map(any -> guided).toList(),
        List.of(),
        null,
        null);
  }

  /** The same times, with these runs in a fire both with and without the plan. */
  public static VariantResult inFire(VariantResult times, FireFigures.Runs runs) {
    return new VariantResult(
        runs.incapacitated() > 0 ? VariantResult.Status.INCAPACITATED : times.status(),
        "",
        10,
        times.runs(),
        times.judgements(),
        times.lowerBound(),
        times.guided(),
        times.unguided(),
        times.flows(),
        times.simulations(),
        times.notes(),
        null,
        new FireFigures(runs, runs, runs, 0, false));
  }

  private static JudgedTime once(double time) {
    return new JudgedTime(time, 1, 0);
  }

  private static Statistics always(double time) {
    return new Statistics(time, 0, time, time, time, time, 0);
  }
}
