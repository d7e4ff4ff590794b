package org.outbound.report.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.outbound.analysis.Tracks;
import org.outbound.evaluation.Equilibrium;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.guidance.RoutingPlan;
import org.outbound.report.markup.Palette;
import org.outbound.simulation.Model;
import org.outbound.simulation.Outcome;

/** Repeated runs of one model with one routing, as a page names and colours them. */
public record RunSet(
    String name, String colour, Model model, Optional<RoutingPlan> plan, List<Outcome> runs) {
  /** Guided first; without a plan the two are the same, and there is only the unguided. */
  public static List<RunSet> of(Sandwich result) {
    RunSet unguided =
        of(
            result.model(),
            Optional.empty(),
            result.runs().stream().map(Sandwich.Run::unguided).toList());
    List<RunSet> walks = new ArrayList<>();
    if (result.plan().isPresent()) {
      walks.add(
          of(
              result.model(),
              result.plan(),
              result.runs().stream().map(Sandwich.Run::guided).toList()));
    }
    walks.add(unguided);
    result.informed().ifPresent(learnt -> walks.add(of("Informed", result.model(), learnt)));
    return walks;
  }

  public static RunSet of(Simulation result) {
    return result
        .learnt()
        .map(learnt -> of(LearntRoutes.name(learnt.routing()), result.model(), learnt))
        .orElseGet(() -> of(result.model(), result.plan(), result.runs()));
  }

  private static RunSet of(String name, Model model, Equilibrium learnt) {
    return new RunSet(
        name,
        LearntRoutes.colour(learnt.routing()),
        learnt.replaying(model),
        Optional.empty(),
        learnt.outcomes());
  }

  private static RunSet of(Model model, Optional<RoutingPlan> plan, List<Outcome> runs) {
    return plan.isPresent()
        ? new RunSet("Guided", Palette.GUIDED, model, plan, runs)
        : new RunSet("Unguided", Palette.UNGUIDED, model, plan, runs);
  }

  /** Its name in tables. */
  public String key() {
    return name.toLowerCase(Locale.ROOT);
  }

  public Outcome first() {
    return runs.get(0);
  }

  /** Repeats the first run to see where people were. */
  public Tracks watch(double finestInterval, int mostPositions) {
    return Tracks.of(model, plan, first(), finestInterval, mostPositions);
  }
}
