package org.outbound.report.run;

import java.util.List;
import java.util.Locale;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.report.markup.Palette;
import org.outbound.simulation.Outcome;

/** Repeated runs, with the name and colour that a page gives them. */
public record RunSet(String name, String colour, Simulation simulation) {
  /** The runs of {@code run}, in which those that learnt their routes are called informed. */
  static List<RunSet> of(Sandwich result) {
    return result.simulations().stream()
        .map(RunSet::of)
        .map(
            set ->
                set.simulation.learnt().isPresent()
                    ? new RunSet("Informed", set.colour, set.simulation)
                    : set)
        .toList();
  }

  static RunSet of(Simulation runs) {
    if (runs.learnt().isPresent()) {
      return new RunSet(
          LearntRoutes.name(runs.routing()), LearntRoutes.colour(runs.routing()), runs);
    }
    return runs.plan().isPresent()
        ? new RunSet("Guided", Palette.GUIDED, runs)
        : new RunSet("Unguided", Palette.UNGUIDED, runs);
  }

  static List<Simulation> simulations(List<RunSet> walks) {
    return walks.stream().map(RunSet::simulation).toList();
  }

  /** Its name in tables. */
  String key() {
    return name.toLowerCase(Locale.ROOT);
  }

  List<Outcome> runs() {
    return simulation.runs();
  }

  Outcome first() {
    return runs().get(0);
  }
}
