package org.outbound.report.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Simulation;
import org.outbound.guidance.Signs;
import org.outbound.layout.Connector;
import org.outbound.layout.Labels;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.report.building.Lifts;
import org.outbound.report.drawing.FloorViews;
import org.outbound.report.drawing.WayOutDrawing;
import org.outbound.report.export.Csv;
import org.outbound.report.fire.Casualties;
import org.outbound.report.fire.FireText;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.whatif.SignsTrial;

/** The simple plan: its cost, and for each floor a picture and the way out of each room. */
final class WayOutSection {
  /** A stair that is drawn flight by flight is named by its first. */
  private static final int MOST_STAIRS = 2;

  private final SignsTrial trial;
  private final Signs signs;
  private final Building building;
  private final WayOutDrawing drawing;

  WayOutSection(SignsTrial trial) {
    this.trial = trial;
    signs = trial.signs();
    building = signs.graph().building();
    drawing = new WayOutDrawing(signs);
  }

  void addTo(Page page, FloorViews floors) {
    page.section(
        "way-out",
        "The way out of each room",
        cost(),
        inFire(),
        floors.controls(),
        floors.each(sheet -> Markup.group(caution(), drawing.picture(sheet), table(sheet.floor))),
        Blocks.note(
            "A room has the colour of the stair, lift or exit by which it leaves its floor, or grey if it has several. A room that is divided by seats or narrow places may have a way for each part. Everyone is assumed to obey. signs.csv has the direction at every junction. ± is the 95% interval of the mean.",
            IntStream.range(0, building.scenario().groups().size())
                    .anyMatch(building.accessibility()::isHelped)
                ? " No sign steers those who may need a refuge or assistants, and a time ends for somebody when they are in a refuge to stay."
                : ""));
  }

  String csv() {
    Csv csv = new Csv("for", "to", "people", "share");
    for (Signs.Sign sign : signs.all()) {
      int after = sign.spot().after();
      String place =
          after == Signs.Spot.NONE
              ? "starting in " + drawing.space(sign).words()
              : "coming through " + building.labels().name(building.passages().get(after));
      sign.arrows()
          .forEach(
              arrow ->
                  csv.row(
                      place + who(sign),
                      arrow.to().passage().id(),
                      arrow.people(),
                      sign.arrows().size() == 1 ? 1.0 : arrow.people() / sign.people()));
    }
    return csv.toString();
  }

  private Markup inFire() {
    Simulation walked = trial.walked();
    return walked
        .fire()
        .map(
            fire ->
                Markup.tag(
                    "p",
                    Markup.tag(
                            "b",
                            fire.isMet()
                                ? "On these crowds, signs keep everyone ahead of the fire."
                                : "Signs alone do not keep everyone safe from the fire.")
                        .classed(fire.isMet() ? "" : "alarm"),
                    " ",
                    Blocks.withMinus(String.join(" ", FireText.grounds("With signs", walked))),
                    walked.mostIncapacitated() > 0
                        ? " " + Text.capitalised(Casualties.count(walked)) + "."
                        : ""))
        .orElse(Markup.group());
  }

  /**
   * On paper each floor has a page to hang up, which must not pass for safe without its context.
   */
  private Markup caution() {
    Simulation walked = trial.walked();
    String words =
        walked.fire().filter(fire -> !fire.isMet()).isPresent()
            ? "These ways do not keep everyone safe from the fire."
            : !walked.evacuatesAll()
                ? "These ways do not get everyone out."
                : walked.missesAvailableTime() ? "These ways miss the available time." : "";
    return words.isEmpty()
        ? Markup.group()
        : Markup.tag("p", Markup.tag("b", words).classed("alarm"));
  }

  private Markup cost() {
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
    Simulation walked = trial.walked();
    return Markup.tag(
        "p",
        "A sign says one thing, so this simple plan gives each room and junction one direction, and holds nobody back. "
            + crowds
            + ", ",
        Markup.tag("b", cost),
        building.scenario().fire().isPresent()
            ? " No time counts anybody who is incapacitated."
            : "",
        building.scenario().fire().isEmpty()
                && trial.time().mean() - trial.unguided().mean()
                    > Math.max(trial.cost().halfInterval(), 0.01 * trial.unguided().mean())
            ? " That is worse than no guidance."
            : "",
        walked
            .tightest()
            .filter(least -> Double.isFinite(walked.judged(least).seconds()))
            .map(
                least ->
                    " With signs the least margin"
                        + (walked.fire().isPresent() ? " to a time that the scenario sets" : "")
                        + " is "
                        + Blocks.seconds(least.marginOf(walked.judged(least)))
                        + ", for "
                        + least.place()
                        + ", on the "
                        + JudgedTime.basis(trial.runs())
                        + ".")
            .orElse(""));
  }

  /** Rooms that have the same way from their own door on share a row. */
  private Markup table(int floor) {
    Map<String, List<Signs.Sign>> byWay = new LinkedHashMap<>();
    Map<String, Markup> ways = new HashMap<>();
    for (Signs.Sign sign : drawing.on(floor)) {
      Markup way =
          Markup.group(
              sign.arrows().size() > 1 ? "the nearest of:" : "",
              sign.arrows().stream().map(arrow -> way(sign, arrow)).toList(),
              who(sign));
      byWay.computeIfAbsent(way.toString(), any -> new ArrayList<>()).add(sign);
      ways.put(way.toString(), way);
    }
    List<List<Object>> rows = new ArrayList<>();
    byWay.forEach(
        (way, all) ->
            rows.add(
                List.of(
                    all.stream().map(this::room).distinct().collect(Collectors.joining(", ")),
                    Math.round(all.stream().mapToDouble(Signs.Sign::people).sum()),
                    ways.getOrDefault(way, Markup.group()))));
    return Blocks.table(List.of("Rooms", "#People", "Way out"), rows);
  }

  private String room(Signs.Sign sign) {
    Passage first = sign.arrows().get(0).to().passage();
    return drawing.space(sign).name()
        + (sign.arrows().size() > 1 || first.isMouth() || !building.isDoor(first)
            ? ""
            : " (by " + building.labels().of(first) + ")");
  }

  private Markup way(Signs.Sign sign, Signs.Arrow arrow) {
    List<Side> route = signs.route(sign, arrow);
    List<String> steps = new ArrayList<>();
    if (sign.arrows().size() > 1 && !arrow.to().passage().isMouth() && route.size() > 1) {
      steps.add(building.labels().name(arrow.to().passage()));
    }
    List<String> stairs =
        route.stream().flatMap(side -> descent(side.passage()).stream()).distinct().toList();
    steps.addAll(
        stairs.size() <= MOST_STAIRS
                || route.stream().anyMatch(side -> side.passage().ride() != null)
            ? stairs
            : List.of(stairs.get(0) + " and those that follow"));
    Passage last = route.get(route.size() - 1).passage();
    steps.add(last.isExit() ? "exit " + building.labels().name(last) : "the nearest exit");
    return Markup.tag(
            "div",
            Blocks.key(drawing.colour(drawing.onFloor(sign, arrow)), String.join(", then ", steps)))
        .classed("way");
  }

  /** The stair, ramp, lift or escalator to which a passage belongs. */
  private Optional<String> descent(Passage passage) {
    return passage.ride() == null
        ? Optional.ofNullable(passage.connector()).map(this::stair)
        : Optional.of(
            passage.kind().words()
                + " "
                + Labels.name(building.labels().of(passage), Lifts.id(building, passage)));
  }

  private String stair(Connector connector) {
    Scenario scenario = building.scenario();
    int stairway = scenario.stairwayOf(scenario.stairs().get(connector.index()));
    return (connector.isRamp() ? "ramp " : "stair ")
        + Labels.name(
            building.labels().ofStair(connector.index()),
            stairway < 0 ? connector.id() : scenario.stairways().get(stairway).id());
  }

  private String who(Signs.Sign sign) {
    List<DemandClass> classes = signs.graph().demandClasses();
    DemandClass own = classes.get(sign.spot().demandClass());
    List<String> traits = new ArrayList<>();
    if (classes.stream().anyMatch(other -> !other.exits().equals(own.exits()))) {
      traits.add(
          own.exits().stream()
              .map(exit -> building.scenario().exits().get(exit).id())
              .collect(Collectors.joining(" or ", "may use ", "")));
    }
    if (classes.stream().anyMatch(other -> !other.mobility().equals(own.mobility()))) {
      traits.add(own.mobility().stairs() ? "can take stairs" : "cannot take stairs");
      if (own.mobility().width() > 0) {
        traits.add("need " + Text.number(own.mobility().width()) + " m of width");
      }
    }
    return traits.isEmpty() ? "" : " (for those who " + String.join(" and ", traits) + ")";
  }
}
