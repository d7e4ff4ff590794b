package org.outbound.whatif;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Statistics;
import org.outbound.guidance.Signs;
import org.outbound.population.Crowd;
import org.outbound.simulation.Observer;
import org.outbound.work.Workers;

/**
 * The plan as signs, simulated on the first crowds of a sandwich.
 *
 * @param fullPlan the full plan's time on the same crowds
 * @param cost signs less full plan, crowd by crowd
 */
public record SignsTrial(
    Signs signs,
    int runs,
    Statistics time,
    Statistics fullPlan,
    Statistics unguided,
    Statistics cost) {

  /** A quarter of the default 20 runs, which keeps the trial cheap beside the main job. */
  private static final int MOST_RUNS = 5;

  /** Limits the cost: runs × people stays below this, but at least two runs give an interval. */
  private static final int BUDGET = 10_000;

  /** Empty where there is no plan. */
  public static Optional<SignsTrial> of(Sandwich result, Workers workers) {
    return result.plan().map(routingPlan -> of(new Signs(routingPlan.plan()), result, workers));
  }

  /** The runs on whose crowds signs are tried. */
  public static List<Sandwich.Run> firstRuns(Sandwich result) {
    return result.runs().stream()
        .limit(Math.max(2, Math.min(MOST_RUNS, BUDGET / result.building().people())))
        .toList();
  }

  private static SignsTrial of(Signs signs, Sandwich result, Workers workers) {
    List<Sandwich.Run> runs = firstRuns(result);
    List<Double> times =
        workers.map(
            runs.size(),
            run -> {
              Crowd crowd = runs.get(run).guided().crowd();
              return result.model().run(crowd, signs.guide(crowd), Observer.NONE).lastOut();
            });
    return new SignsTrial(
        signs,
        runs.size(),
        Statistics.of(times, time -> time),
        Statistics.of(runs, run -> run.guided().lastOut()),
        Statistics.of(runs, run -> run.unguided().lastOut()),
        Statistics.of(
            IntStream.range(0, runs.size()).boxed().toList(),
            run -> times.get(run) - runs.get(run).guided().lastOut()));
  }
}
