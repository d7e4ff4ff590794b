package org.outbound.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.outbound.simulation.Briefing;
import org.outbound.simulation.Model;
import org.outbound.simulation.Outcome;
import org.outbound.study.Equilibrium;
import org.outbound.study.Sandwich;
import org.outbound.study.Simulation;

/** Repeated runs of one model with one routing, as a page names and colours them. */
record Walked(
    String name, String colour, Model model, Optional<Briefing> plan, List<Outcome> runs) {
  /** Guided first; without a plan the two are the same, and there is only the unguided. */
  static List<Walked> of(Sandwich result) {
    Walked unguided =
        of(
            result.model(),
            Optional.empty(),
            result.runs().stream().map(Sandwich.Run::unguided).toList());
    List<Walked> walks = new ArrayList<>();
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

  static Walked of(Simulation result) {
    return result
        .learnt()
        .map(learnt -> of(LearntRoutes.name(learnt.routing()), result.model(), learnt))
        .orElseGet(() -> of(result.model(), result.plan(), result.runs()));
  }

  private static Walked of(String name, Model model, Equilibrium learnt) {
    return new Walked(
        name,
        LearntRoutes.colour(learnt.routing()),
        learnt.replaying(model),
        Optional.empty(),
        learnt.outcomes());
  }

  private static Walked of(Model model, Optional<Briefing> plan, List<Outcome> runs) {
    return plan.isPresent()
        ? new Walked("Guided", Palette.GUIDED, model, plan, runs)
        : new Walked("Unguided", Palette.UNGUIDED, model, plan, runs);
  }

  /** Its name in tables. */
  String key() {
    return name.toLowerCase(Locale.ROOT);
  }

  Outcome first() {
    return runs.get(0);
  }

  /** Repeats the first run to see where people were. */
  Tracks watch(double finestInterval, int mostPositions) {
    return Tracks.of(model, plan, first(), finestInterval, mostPositions);
  }
}
