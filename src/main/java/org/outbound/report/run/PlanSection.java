package org.outbound.report.run;

import static org.outbound.report.markup.Markup.tag;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.outbound.analysis.Sheltering;
import org.outbound.building.Building;
import org.outbound.evaluation.Assignment;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.layout.Labels;
import org.outbound.report.export.Csv;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.routing.ExitChoice;
import org.outbound.scenario.Group;
import org.outbound.scenario.Text;

/** The plan for stewards, in words and as tables. */
final class PlanSection {
  private final Building building;
  private final Simulation walk;
  private final List<Assignment> assignments;

  PlanSection(Simulation walk) {
    building = walk.building();
    this.walk = walk;
    assignments = Assignment.of(building, walk.plan(), walk.runs());
  }

  String csv() {
    Csv csv = new Csv("group", "exit", "people", "share", "heldShare", "meanWait", "longestWait");
    assignments.forEach(
        one ->
            csv.row(
                one.group(),
                one.exit(),
                one.people(),
                one.share(),
                one.heldShare(),
                one.meanWait(),
                one.longestWait()));
    return csv.toString();
  }

  Markup words() {
    Map<String, List<Assignment>> byGroup =
        assignments.stream()
            .collect(
                Collectors.groupingBy(Assignment::group, LinkedHashMap::new, Collectors.toList()));
    List<Group> groups = building.scenario().groups();
    List<List<Object>> rows = new ArrayList<>();
    for (int index = 0; index < groups.size(); index++) {
      if (building.people(index) > 0) {
        rows.add(
            List.of(
                groups.get(index).id(),
                building.people(index),
                orders(byGroup.getOrDefault(groups.get(index).id(), List.of()), staying(index))));
      }
    }
    boolean holds = assignments.stream().anyMatch(one -> one.heldShare() > 0);
    String waits =
        holds
            ? " A wait counts from when a person is ready, and is spent where they start."
            : " Nobody is held back.";
    return Markup.group(
        tag(
            "p",
            walk.plan().isPresent()
                ? (walk.plan().get().isByPerson()
                        ? "Each person has a route of their own. The routes divide"
                        : "Stewards divide")
                    + " each group among the exits in these shares."
                    + waits
                : "There is no plan: everyone takes "
                    + ExitChoice.of(building.scenario()).words()
                    + ", which divides the groups like this."),
        Blocks.table(List.of("Group", "#People", "Where they go"), rows),
        Blocks.note(
            "The shares are what the simulated people did, averaged over the runs, with any under 1% added to the largest"
                + (holds
                    ? "; waits are from the first "
                        + Text.count(
                            Math.min(Assignment.RUNS_FOR_WAITS, walk.runs().size()), "run", "runs")
                    : "")
                + "."
                + (walk.plan().isPresent()
                    ? (walk.plan().get().isByPerson()
                            ? " The routes go by each person's place, speed and start, which no steward knows beforehand"
                            : " The full plan also chooses the doors and stairs on the way, changes its shares over time, and gives slow walkers the short ways")
                        + ": these shares alone need not reach its time."
                    : "")));
  }

  private String exitName(String id) {
    return building.passages().stream()
        .filter(
            passage ->
                passage.isExit() && building.scenario().exits().get(passage.exit()).id().equals(id))
        .findFirst()
        .map(exit -> Labels.name(building.labels().of(exit), id))
        .orElse(id);
  }

  /** The share of a group that stays in a refuge. */
  private double staying(int group) {
    return Statistics.of(
                walk.runs(),
                run ->
                    Sheltering.staying(run).stream()
                        .filter(person -> run.crowd().people().group(person) == group)
                        .count())
            .mean()
        / building.people(group);
  }

  private List<Markup> orders(List<Assignment> own, double staying) {
    List<Markup> lines = new ArrayList<>();
    for (Assignment one :
        own.stream().sorted(Comparator.comparingDouble(any -> -any.share())).toList()) {
      String wait =
          one.heldShare() == 0
              ? ""
              : "; "
                  + Blocks.percent(one.heldShare())
                  + " of them first wait, "
                  + Blocks.seconds(one.meanWait())
                  + " on average and "
                  + Blocks.seconds(one.longestWait())
                  + " at most";
      lines.add(
          tag(
              "div",
              tag("b", Blocks.percent(one.share())),
              " take exit ",
              tag("b", exitName(one.exit())),
              wait));
    }
    if (staying > 0) {
      lines.add(tag("div", tag("b", Blocks.percent(staying)), " stay inside, in a refuge"));
    }
    double left = 1 - staying - own.stream().mapToDouble(Assignment::share).sum();
    if (left > 1e-9) {
      lines.add(tag("div", Blocks.percent(left) + " do not get out").classed("alarm"));
    }
    return lines;
  }
}
