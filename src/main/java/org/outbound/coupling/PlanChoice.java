package org.outbound.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.outbound.building.Building;
import org.outbound.guidance.RoutingPlan;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Seeds;
import org.outbound.work.Workers;

/**
 * Picks the plan to report. The best of many noisy cycles is biased low, so a short list is tried
 * on further crowds, the same for each candidate, which are not those of the reported runs either.
 * The winner is then tried, on yet others, against ways to carry it out that ask more of stewards.
 */
public final class PlanChoice {
  /** People times seconds of simulation for one round, within a range of runs. */
  private static final double WORK = 3e6;

  private static final int FEWEST_RUNS = 6;
  private static final int MOST_RUNS = 36;
  private static final int MOST_PLANS = 4;
  private static final int FEWEST_PAIRS = 4;

  /** The share of the time that holding must gain, however sure the gain is. */
  private static final double LEAST_GAIN = 0.01;

  private final Building building;
  private final ToDoubleBiFunction<Crowd, RouteChoice> cost;
  private final Workers workers;
  private int drawn;

  private PlanChoice(
      Building building, ToDoubleBiFunction<Crowd, RouteChoice> cost, Workers workers) {
    this.building = building;
    this.cost = cost;
    this.workers = workers;
  }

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
    if (ControlCycle.isClosed(cycles) && !building.scenario().hasUrgentPlaces()) {
      return Optional.of(last.routingPlan());
    }
    int runs =
        (int)
            Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, WORK / building.people() / last.duration()));
    PlanChoice choice = new PlanChoice(building, cost, workers);
    RoutingPlan plain = choice.quickest(shortList(cycles, Math.min(MOST_PLANS, runs / 4)), runs);
    return Optional.of(choice.bestVariant(plain, Math.max(FEWEST_PAIRS, runs / 3)));
  }

  private RoutingPlan quickest(List<RoutingPlan> plans, int runs) {
    if (plans.size() == 1) {
      return plans.get(0);
    }
    double[][] costs = walk(plans, runs / plans.size());
    return plans.get(
        IntStream.range(0, plans.size())
            .boxed()
            .min(Comparator.comparingDouble(plan -> Arrays.stream(costs[plan]).sum()))
            .orElseThrow());
  }

  private RoutingPlan bestVariant(RoutingPlan plain, int crowds) {
    List<RoutingPlan> plans = new ArrayList<>(List.of(plain));
    plans.addAll(CouplingMethod.of(building.settings()).variants(plain.plan()));
    if (plans.size() == 1) {
      return plain;
    }
    double[][] costs = walk(plans, crowds);
    int best = 0;
    for (int next = 1; next < plans.size(); next++) {
      // Holding people back is hard to do and to ask, so its gain must be sure and worth having.
      boolean startsHolding = plans.get(next).holds() && !plans.get(best).holds();
      double least = startsHolding ? LEAST_GAIN * plain.plan().duration() : 0;
      best = gains(costs[best], costs[next], least, startsHolding ? 2 : 0) ? next : best;
    }
    return plans.get(best);
  }

  /** Whether the mean gain exceeds both so many seconds and so many of its standard errors. */
  private static boolean gains(double[] before, double[] after, double seconds, double errors) {
    SummaryStatistics gain = new SummaryStatistics();
    boolean saves = false;
    for (int crowd = 0; crowd < before.length; crowd++) {
      double one = before[crowd] - after[crowd];
      if (one == Double.NEGATIVE_INFINITY) {
        return false;
      }
      saves |= one == Double.POSITIVE_INFINITY;
      gain.addValue(Double.isFinite(one) ? one : 0);
    }
    return saves
        || gain.getMean()
            > Math.max(seconds, errors * gain.getStandardDeviation() / Math.sqrt(gain.getN()));
  }

  /** The costs by plan and crowd, on crowds that were not drawn before. */
  private double[][] walk(List<RoutingPlan> plans, int count) {
    int first = drawn;
    drawn += count;
    List<Crowd> crowds =
        workers.map(
            count,
            k ->
                building.draw(
                    Seeds.SELECTION.inStratum(building.settings().seed(), first + k, first + k)));
    List<Double> costs =
        workers.map(
            plans.size() * count,
            job -> {
              Crowd crowd = crowds.get(job % count);
              return cost.applyAsDouble(crowd, plans.get(job / count).guide(crowd));
            });
    double[][] byPlan = new double[plans.size()][count];
    for (int job = 0; job < costs.size(); job++) {
      byPlan[job / count][job % count] = costs.get(job);
    }
    return byPlan;
  }

  /** The last plan and the best ones. */
  private static List<RoutingPlan> shortList(List<ControlCycle.Cycle> cycles, int best) {
    Stream<ControlCycle.Cycle> byTime =
        cycles.stream().skip(1).sorted(Comparator.comparingDouble(ControlCycle.Cycle::lastOut));
    return Stream.concat(Stream.of(cycles.get(cycles.size() - 1)), byTime)
        .distinct()
        .limit(Math.max(2, best))
        .map(ControlCycle.Cycle::routingPlan)
        .toList();
  }
}
