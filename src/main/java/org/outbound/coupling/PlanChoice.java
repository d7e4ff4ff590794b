package org.outbound.coupling;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.outbound.building.Building;
import org.outbound.guidance.RoutingPlan;
import org.outbound.population.Crowd;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Settings;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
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

  private PlanChoice() {}

  /** Empty only if there is no cycle. */
  public static Optional<RoutingPlan> best(
      List<ControlCycle.Cycle> cycles, Model model, Workers workers) {
    if (cycles.isEmpty()) {
      return Optional.empty();
    }
    ControlCycle.Cycle last = cycles.get(cycles.size() - 1);
    if (ControlCycle.isClosed(cycles)) {
      return Optional.of(last.routingPlan());
    }
    Building building = last.routingPlan().plan().graph().building();
    int runs =
        (int)
            Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, WORK / building.people() / last.duration()));
    List<RoutingPlan> candidates =
        shortList(cycles, Math.min(MOST_PLANS, runs / 4), building.settings());
    Map<RoutingPlan, Double> totals = new HashMap<>();
    for (int crowds = 0; candidates.size() > 1; ) {
      List<RoutingPlan> round = candidates;
      int first = crowds;
      int each = Math.max(1, runs / round.size());
      List<Crowd> drawn =
          workers.map(
              each,
              k ->
                  building.draw(
                      Seeds.SELECTION.inStratum(building.settings().seed(), first + k, first + k)));
      List<Double> times =
          workers.map(
              round.size() * each,
              job -> {
                Crowd crowd = drawn.get(job % each);
                return model
                    .run(crowd, round.get(job / each).guide(crowd), Observer.NONE)
                    .lastOut();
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
    return Optional.of(candidates.get(0));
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
