package org.outbound.report.run;

import static org.outbound.report.markup.Markup.tag;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.outbound.building.Building;
import org.outbound.evaluation.Assignment;
import org.outbound.evaluation.Simulation;
import org.outbound.guidance.Signs;
import org.outbound.layout.Passage;
import org.outbound.layout.Region;
import org.outbound.report.export.Csv;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Group;
import org.outbound.scenario.Text;
import org.outbound.whatif.SignsTrial;

/** The plan for stewards and for signs, in words and as tables. */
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
                orders(byGroup.getOrDefault(groups.get(index).id(), List.of()))));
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
                ? "Stewards divide each group among the exits in these shares." + waits
                : "There is no plan: everyone takes their shortest way, which divides the groups like this."),
        Blocks.table(List.of("Group", "#People", "Where they go"), rows),
        Blocks.note(
            "The shares are what the simulated people did, averaged over the runs"
                + (holds
                    ? "; waits are from the first "
                        + Text.count(
                            Math.min(Assignment.RUNS_FOR_WAITS, walk.runs().size()), "run", "runs")
                    : "")
                + "."
                + (walk.plan().isPresent()
                    ? " The full plan also chooses the doors and stairs on the way, changes its shares over time, and gives slow walkers the short ways: these shares alone need not reach its time."
                    : "")));
  }

  Markup signs(SignsTrial trial) {
    List<List<Object>> rows = new ArrayList<>();
    for (Signs.Sign sign :
        trial.signs().all().stream()
            .sorted(Comparator.comparingDouble(any -> -any.people()))
            .toList()) {
      if (sign.arrows().size() > 1) {
        List<Markup> ways =
            sign.arrows().stream()
                .sorted(Comparator.comparingDouble(arrow -> -arrow.people()))
                .map(
                    arrow ->
                        tag(
                            "div",
                            tag("b", Blocks.percent(arrow.people() / sign.people())),
                            " to " + arrow.to().passage().id()))
                .toList();
        rows.add(List.of(where(sign), Math.round(sign.people()), ways));
      }
    }
    String crowds =
        trial.runs() == 1 ? "On the first crowd" : "On the first " + trial.runs() + " crowds";
    String cost =
        Double.isFinite(trial.cost().mean())
            ? "signs take "
                + Blocks.seconds(trial.time().mean())
                + ", against "
                + Blocks.seconds(trial.fullPlan().mean())
                + " for the full plan and "
                + Blocks.seconds(trial.unguided().mean())
                + " unguided. The cost of signs is "
                + Blocks.difference(trial.cost())
                + "."
            : "somebody does not get out "
                + (Double.isFinite(trial.time().mean())
                    ? "under the full plan, while signs take " + Blocks.seconds(trial.time().mean())
                    : "with signs alone")
                + ".";
    return Markup.group(
        tag("h3", "With signs alone"),
        tag(
            "p",
            "Signs can carry fixed shares, but no timing. " + crowds + ", ",
            tag("b", cost),
            trial.time().mean() > trial.unguided().mean()
                ? " That is worse than no guidance."
                : ""),
        Blocks.table(List.of("Sign for those", "#People", "Ways on"), rows),
        Blocks.note(
            "Listed are the places where people divide; signs.csv also has those where all go one way. Everyone is assumed to obey. A room is divided among its doors by where people stand. ± is the 95% interval of the mean."));
  }

  String signsCsv(List<Signs.Sign> signs) {
    Csv csv = new Csv("for", "to", "people", "share");
    signs.forEach(
        sign ->
            sign.arrows()
                .forEach(
                    arrow ->
                        csv.row(
                            where(sign),
                            arrow.to().passage().id(),
                            arrow.people(),
                            arrow.people() / sign.people())));
    return csv.toString();
  }

  private String where(Signs.Sign sign) {
    Region region = building.regions().get(sign.region());
    Passage after = sign.after();
    String place =
        after == null
            ? "starting around "
                + building.describe(
                    region.level(), region.shape().getInteriorPoint().getCoordinate())
            : "coming through " + after.id();
    List<DemandClass> sets = walk.plan().orElseThrow().plan().graph().demandClasses();
    return sets.size() == 1
        ? place
        : place
            + ", who may use "
            + sets.get(sign.demandClass()).exits().stream()
                .map(exit -> building.scenario().exits().get(exit).id())
                .collect(Collectors.joining(" or "));
  }

  private static List<Markup> orders(List<Assignment> own) {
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
              tag("b", one.exit()),
              wait));
    }
    double left = 1 - own.stream().mapToDouble(Assignment::share).sum();
    if (left > 1e-9) {
      lines.add(tag("div", Blocks.percent(left) + " do not get out").classed("alarm"));
    }
    return lines;
  }
}
