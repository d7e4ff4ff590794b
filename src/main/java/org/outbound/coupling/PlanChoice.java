package org.outbound.coupling;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.outbound.building.Building;
import org.outbound.guidance.RoutingPlan;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Settings;
import org.outbound.work.Workers;

/**
 * Picks the plan to report. The best of many noisy cycles is biased low, so a short list is tried
 * on further crowds, the same for each candidate, which are not those of the reported runs either.
 * The worse half is dropped after each round.
 */
public final class PlanChoice {

  /** People times seconds of simulation for one round, within a range of runs. */
  private static final double WORK = 3e6;

  private static final int FEWEST_RUNS = 6;
  private static final int MOST_RUNS = 40;
  private static final int MOST_PLANS = 5;
  private static final int FEWEST_PAIRS = 4;

  /** The share of the time that holding must gain, however sure the gain is. */
  private static final double LEAST_GAIN = 0.01;

  private PlanChoice() {}

  /**
   * Empty only if there is no cycle.
   *
   * @param cost simulates one run, and rates it in seconds
   */
  public static Optional<RoutingPlan> best(
      List<ControlCycle.Cycle> cycles,
      ToDoubleBiFunction<Crowd, RouteChoice> cost,
      Workers workers) {
    if (cycles.isEmpty()) {
      return Optional.empty();
    }
    ControlCycle.Cycle last = cycles.get(cycles.size() - 1);
    Building building = last.routingPlan().plan().graph().building();
    if (ControlCycle.isClosed(cycles) && !building.scenario().hasLocalDeadlines()) {
      return Optional.of(last.routingPlan());
    }
    int runs =
        (int)
            Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, WORK / building.people() / last.duration()));
    List<RoutingPlan> candidates =
        shortList(cycles, Math.min(MOST_PLANS, runs / 4), building.settings());
    Map<RoutingPlan, Double> totals = new HashMap<>();
    int crowds = 0;
    while (candidates.size() > 1) {
      List<RoutingPlan> round = candidates;
      int first = crowds;
      int each = Math.max(1, runs / round.size());
      List<Crowd> drawn = draw(building, first, each, workers);
      List<Double> times =
          workers.map(
              round.size() * each,
              job -> {
                Crowd crowd = drawn.get(job % each);
                return cost.applyAsDouble(crowd, round.get(job / each).guide(crowd));
              });
      for (int job = 0; job < times.size(); job++) {
        totals.merge(round.get(job / each), times.get(job), Double::sum);
      }
      crowds += each;
      candidates =
          round.stream()
              .sorted(Comparator.comparingDouble(plan -> totals.getOrDefault(plan, 0.0)))
              .limit(round.size() / 2)
              .toList();
    }
    RoutingPlan best = candidates.get(0);
    RoutingPlan plain = CouplingMethod.of(building.settings()).prepare(best.plan());
    boolean keep =
        best.lead() == plain.lead()
            || gains(
                best,
                plain,
                draw(building, crowds, Math.max(FEWEST_PAIRS, runs / 2), workers),
                cost,
                workers);
    return Optional.of(keep ? best : plain);
  }

  /**
   * Holding people back is hard to do and to ask, so it must gain more than three standard errors.
   */
  private static boolean gains(
      RoutingPlan held,
      RoutingPlan plain,
      List<Crowd> crowds,
      ToDoubleBiFunction<Crowd, RouteChoice> cost,
      Workers workers) {
    List<Double> times =
        workers.map(
            2 * crowds.size(),
            job ->
                cost.applyAsDouble(
                    crowds.get(job / 2), (job % 2 == 0 ? plain : held).guide(crowds.get(job / 2))));
    SummaryStatistics gain = new SummaryStatistics();
    for (int job = 0; job < times.size(); job += 2) {
      double one = times.get(job) - times.get(job + 1);
      if (Double.isInfinite(one)) {
        return one > 0;
      }
      gain.addValue(Double.isNaN(one) ? 0 : one);
    }
    return gain.getMean()
        > Math.max(
            LEAST_GAIN * held.plan().duration(),
            3 * gain.getStandardDeviation() / Math.sqrt(gain.getN()));
  }

  private static List<Crowd> draw(Building building, int first, int count, Workers workers) {
    return workers.map(
        count,
        k ->
            building.draw(
                Seeds.SELECTION.inStratum(building.settings().seed(), first + k, first + k)));
  }

  /** The last plan and the best ones, each in all of the method's variants. */
  private static List<RoutingPlan> shortList(
      List<ControlCycle.Cycle> cycles, int best, Settings settings) {
    Stream<ControlCycle.Cycle> byTime =
        cycles.stream().skip(1).sorted(Comparator.comparingDouble(ControlCycle.Cycle::lastOut));
    return Stream.concat(Stream.of(cycles.get(cycles.size() - 1)), byTime)
        .distinct()
        .limit(Math.max(2, best))
        .map(ControlCycle.Cycle::routingPlan)
        .flatMap(CouplingMethod.of(settings)::variants)
        .toList();
  }
}
