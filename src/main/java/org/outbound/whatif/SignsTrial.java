package org.outbound.whatif;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.outbound.analysis.Instruments;
import org.outbound.analysis.Measurement;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.guidance.RoutingPlan;
import org.outbound.guidance.Signs;
import org.outbound.population.Crowd;
import org.outbound.work.Workers;

/**
 * The simple plan, simulated on the first crowds of a sandwich.
 *
 * @param fullPlan the full plan's time on the same crowds
 * @param cost signs less full plan, crowd by crowd
 */
public record SignsTrial(
    Signs signs, Simulation walked, Statistics fullPlan, Statistics unguided, Statistics cost) {

  /** A quarter of the default 20 runs, which keeps the trial cheap beside the main job. */
  private static final int MOST_RUNS = 5;

  /** Limits the cost: runs × people stays below this, but at least two runs give an interval. */
  private static final int BUDGET = 10_000;

  /**
   * The plan's signs; or those of the shortest ways, if these do better than signs that are no
   * help.
   */
  public static SignsTrial of(Sandwich result, Workers workers) {
    SignsTrial planned =
        of(new Signs(result.graph(), result.plan().map(RoutingPlan::plan)), result, workers);
    Simulation unguided =
        simulation(result, firstRuns(result).stream().map(Sandwich.Run::withoutPlan).toList());
    if (result.plan().isEmpty() || planned.walked.cost() <= unguided.cost()) {
      return planned;
    }
    SignsTrial shortest = of(new Signs(result.graph(), Optional.empty()), result, workers);
    return shortest.walked.cost() < planned.walked.cost() ? shortest : planned;
  }

  public int runs() {
    return walked.measured().size();
  }

  public Statistics time() {
    return walked.evacuationTime();
  }

  private static Simulation simulation(Sandwich result, List<Measurement> runs) {
    return new Simulation(
        result.building(), result.model(), Routing.PLANNED, Optional.empty(), runs);
  }

  /** The runs on whose crowds signs are tried. */
  private static List<Sandwich.Run> firstRuns(Sandwich result) {
    return result.runs().stream()
        .limit(Math.max(2, Math.min(MOST_RUNS, BUDGET / result.building().people())))
        .toList();
  }

  private static SignsTrial of(Signs signs, Sandwich result, Workers workers) {
    List<Sandwich.Run> runs = firstRuns(result);
    Instruments instruments = runs.get(0).withPlan().instruments().timesOnly();
    List<Measurement> walked =
        workers.map(
            runs.size(),
            run -> {
              Crowd crowd = runs.get(run).guided().crowd();
              return instruments.measure(result.model(), crowd, signs.guide(crowd), false);
            });
    return new SignsTrial(
        signs,
        simulation(result, walked),
        Statistics.of(runs, run -> run.guided().lastOut()),
        Statistics.of(runs, run -> run.unguided().lastOut()),
        Statistics.of(
            IntStream.range(0, runs.size()).boxed().toList(),
            run -> walked.get(run).outcome().lastOut() - runs.get(run).guided().lastOut()));
  }
}
