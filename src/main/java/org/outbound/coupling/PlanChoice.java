package org.outbound.coupling;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.outbound.geometry.Building;
import org.outbound.geometry.Crowd;
import org.outbound.scenario.Seeds;
import org.outbound.simulation.Briefing;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;

/**
 * Picks the plan to report. The best of many noisy cycles flatters itself, so a short list is tried
 * on further crowds, the same for each candidate, which are not those of the reported runs either.
 */
public final class PlanChoice {
  private static final int BEST_CYCLES = 2;
  private static final int TRIALS = 4;

  /** Seconds ahead of the plan at which a variant that holds people back releases them. */
  private static final double LEAD = 15;

  private PlanChoice() {}

  /** Empty only if there is no cycle. */
  public static Optional<Briefing> best(
      List<ControlCycle.Cycle> cycles, Model model, Workers workers) {
    if (cycles.isEmpty()) {
      return Optional.empty();
    }
    Briefing last = cycles.get(cycles.size() - 1).briefing();
    Building building = last.plan().graph().building();
    Set<Briefing> shortList = new LinkedHashSet<>(List.of(last));
    cycles.stream()
        .sorted(Comparator.comparingDouble(ControlCycle.Cycle::lastOut))
        .limit(BEST_CYCLES)
        .forEach(cycle -> shortList.add(cycle.briefing()));
    if (!building.settings().followsPaper()) {
      shortList.add(new Briefing(last.plan(), LEAD));
    }
    List<Briefing> candidates = List.copyOf(shortList);
    List<Double> times =
        workers.map(
            candidates.size() * TRIALS,
            job -> {
              Crowd crowd =
                  building.draw(Seeds.SELECTION.derive(building.settings().seed(), job % TRIALS));
              return model
                  .run(crowd, candidates.get(job / TRIALS).guide(crowd), Observer.NONE)
                  .lastOut();
            });
    return IntStream.range(0, candidates.size())
        .boxed()
        .min(
            Comparator.comparingDouble(
                index ->
                    times.subList(index * TRIALS, (index + 1) * TRIALS).stream()
                        .mapToDouble(Double::doubleValue)
                        .sum()))
        .map(candidates::get);
  }
}
