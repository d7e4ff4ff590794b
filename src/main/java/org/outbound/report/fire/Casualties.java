package org.outbound.report.fire;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.outbound.evaluation.FireSpot;
import org.outbound.evaluation.Simulation;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.Text;
import org.outbound.simulation.Harm;
import org.outbound.simulation.Outcome;

/**
 * Who is incapacitated, where and when. No result may say that everyone is out while somebody is.
 */
public final class Casualties {
  private static final int MOST_PLACES = 4;

  private Casualties() {}

  public static boolean any(List<Simulation> all) {
    return all.stream().anyMatch(runs -> runs.mostIncapacitated() > 0);
  }

  /** What somebody is who does not get out of these runs. */
  public static String fate(List<Simulation> all) {
    return any(all) ? "trapped or incapacitated" : "trapped";
  }

  /** Such as "up to 3 people are incapacitated, in 2 of 20 runs". */
  public static String count(Simulation runs) {
    int most = runs.mostIncapacitated();
    List<Integer> each =
        runs.runs().stream().map(run -> run.harm().incapacitated().size()).toList();
    return (Collections.min(each) < most ? "up to " : "")
        + Text.count(most, "person is", "people are")
        + " incapacitated"
        + (each.size() == 1
            ? ""
            : Text.format(
                ", in %d of %d runs",
                each.stream().filter(people -> people > 0).count(), each.size()));
  }

  /** One for each routing under which somebody is. */
  public static List<String> sentences(List<Simulation> all) {
    return all.stream()
        .filter(runs -> runs.mostIncapacitated() > 0)
        .map(
            runs ->
                Text.format(
                    "%s, %s. With seed %d: %s.",
                    Text.capitalised(FireText.routing(runs)),
                    count(runs),
                    worst(runs).crowd().seed(),
                    places(runs)))
        .toList();
  }

  /** For the top of a page. */
  public static Markup box(List<Simulation> all) {
    return any(all)
        ? Markup.tag(
                "p",
                Markup.tag("b", "Not everyone gets out.").classed("alarm"),
                " ",
                String.join(" ", sentences(all)),
                " The times of such runs are those of the others.")
            .classed("casualties")
        : Markup.group();
  }

  /** The first of the runs with the most. */
  static Outcome worst(Simulation runs) {
    return Collections.max(
        runs.runs(), Comparator.comparingInt(run -> run.harm().incapacitated().size()));
  }

  private static String places(Simulation runs) {
    Map<String, List<Harm.Collapse>> byArea =
        worst(runs).harm().incapacitated().stream()
            .collect(
                Collectors.groupingBy(
                    one -> FireSpot.of(runs.building(), one.level(), one.at()).area(),
                    TreeMap::new,
                    Collectors.toList()));
    int more = byArea.size() - MOST_PLACES;
    return byArea.entrySet().stream()
            .sorted(Comparator.comparingInt(area -> -area.getValue().size()))
            .limit(MOST_PLACES)
            .map(
                area ->
                    area.getValue().size() + " in " + area.getKey() + " " + when(area.getValue()))
            .collect(Collectors.joining("; "))
        + (more > 0 ? "; and the rest in " + Text.count(more, "more place", "more places") : "");
  }

  private static String when(List<Harm.Collapse> all) {
    DoubleSummaryStatistics times =
        all.stream().mapToDouble(Harm.Collapse::time).summaryStatistics();
    long byHeat = all.stream().filter(Harm.Collapse::byHeat).count();
    String first = Text.seconds(times.getMin());
    String last = Text.seconds(times.getMax());
    return (first.equals(last) ? "at " + first : "from " + first + " to " + last)
        + ", by "
        + (byHeat == 0 ? "gases" : byHeat == all.size() ? "heat" : "gases and heat");
  }
}
