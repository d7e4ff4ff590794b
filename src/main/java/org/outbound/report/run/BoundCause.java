package org.outbound.report.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.evaluation.Sandwich;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;
import org.outbound.report.Lines;
import org.outbound.report.building.Lifts;
import org.outbound.report.building.Passages;
import org.outbound.routing.Rescue;

/** What decides the lower bound. */
public final class BoundCause {
  /** Seconds; more than the bound takes off for rounding. */
  private static final double SAME = 1e-3;

  private BoundCause() {}

  /** The deciding passages, with one door for each lift. */
  public static List<Passage> passages(Sandwich result) {
    return Lifts.once(result.bottlenecks());
  }

  /** For the terminal; none if the bound is infinite and no passage decides it. */
  static List<String> lines(Sandwich result) {
    List<Passage> deciding = passages(result);
    if (deciding.isEmpty()) {
      return Double.isFinite(result.lowerBound().mean())
          ? List.of(withoutPassage(result))
          : List.of();
    }
    List<String> lines = new ArrayList<>(List.of(subject(deciding) + " the lower bound:"));
    lines.addAll(
        Lines.shortened(
            deciding.stream().map(passage -> Passages.words(result.building(), passage)).toList()));
    return lines;
  }

  /** Such as "These passages decide". */
  static String subject(List<Passage> deciding) {
    long lifts = deciding.stream().filter(one -> one.kind() == Passage.Kind.LIFT).count();
    if (deciding.size() == 1) {
      return lifts == 1 ? "This lift decides" : "This passage decides";
    }
    return lifts == 0
        ? "These passages decide"
        : lifts == deciding.size() ? "These lifts decide" : "These passages and lifts decide";
  }

  /** The sentence for a finite bound that no passage decides. */
  static String withoutPassage(Sandwich result) {
    Building building = result.building();
    Rescue rescue = new Rescue(building);
    long byTeams =
        building.scenario().assistants().teams() == 0
            ? 0
            : result.runs().stream().filter(run -> teamsDecide(building, rescue, run)).count();
    return "No passage decides the lower bound: "
        + (2 * byTeams >= result.runs().size()
            ? "the assistants do, by the time that they need to fetch and carry people."
            : building.hasRides()
                ? "the last person's start, walk and any ride do."
                : "the last person's start and walk do.");
  }

  private static boolean teamsDecide(Building building, Rescue rescue, Sandwich.Run run) {
    Crowd crowd = run.unguided().crowd();
    double least = run.bound().seconds() - SAME;
    return rescue.allSafe(crowd) >= least
        && IntStream.range(0, crowd.size())
            .filter(person -> building.accessibility().isHelped(crowd.people().group(person)))
            .allMatch(person -> rescue.earliestSafe(crowd, person) < least);
  }
}
