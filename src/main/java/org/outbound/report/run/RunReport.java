package org.outbound.report.run;

import static org.outbound.report.markup.Markup.tag;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.outbound.building.Building;
import org.outbound.coupling.ControlCycle;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.flow.FlowPlan;
import org.outbound.guidance.RoutingPlan;
import org.outbound.layout.Passage;
import org.outbound.network.RouteGraph;
import org.outbound.report.JsonText;
import org.outbound.report.Version;
import org.outbound.report.building.InputTables;
import org.outbound.report.drawing.FloorDrawing;
import org.outbound.report.drawing.FloorSheet;
import org.outbound.report.drawing.FloorViews;
import org.outbound.report.drawing.FlowDrawing;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.export.Trajectories;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.simulation.ctm.CtmModel;
import org.outbound.whatif.LostExit;
import org.outbound.whatif.SignsTrial;
import org.outbound.whatif.Widening;
import org.outbound.work.Workers;

/** The page and the other files of {@code run} and {@code simulate}. */
public final class RunReport {
  /** What only one model has to say. */
  public interface Supplement {
    public static Supplement of(Simulation result) {
      return result.model() instanceof CtmModel fluid
          ? new CtmReport(result, fluid)
          : new Supplement() {};
    }

    /** Lines for the terminal. */
    default String words() {
      return "";
    }

    /** The settings that the model cannot honour. */
    default List<String> warnings() {
      return List.of();
    }

    default void addTo(Page page, FloorViews floors, ResultFiles files) {}
  }

  private final Building building;
  private final List<RunSet> walks;
  private final JsonNode summary;
  private final FloorViews floors;
  private final Page page;
  private final Replay watched;
  private final ResultFiles files = new ResultFiles("run");

  private RunReport(
      Building building,
      List<RunSet> walks,
      List<Passage> deciding,
      JsonNode summary,
      Workers workers) {
    this.building = building;
    this.walks = walks;
    this.summary = summary;
    floors = FloorViews.of(building.scenario(), deciding);
    int runs = walks.get(0).runs().size();
    page =
        new Page(
            building.scenario().name(),
            "Evacuation of "
                + Text.count(building.people(), "person", "people")
                + " · "
                + (runs == 1
                    ? "one run"
                    : "means of " + runs + " runs, each with a newly drawn crowd")
                + " · Outbound "
                + Version.number());
    watched = new Replay(building, walks, workers);
  }

  /** Computes the signs and the widenings, which only the files need. */
  public static ResultFiles of(
      Sandwich result,
      List<LostExit> losses,
      JsonNode summary,
      List<String> warnings,
      Workers workers) {
    Building building = result.building();
    Supplier<List<Widening>> widenings = workers.start(1, any -> Widening.of(result, workers));
    RunReport report =
        new RunReport(building, RunSet.of(result), result.bottlenecks(), summary, workers);
    Optional<SignsTrial> signs = SignsTrial.of(result, workers);
    Widening widening = widenings.get().get(0);
    report.open(Headline.of(result), warnings, Optional.of(result.graph()), result.bottlenecks());
    PlanSection orders = new PlanSection(building, report.walks.get(0));
    report.page.section(
        "plan", "The plan", orders.words(), signs.map(orders::signs).orElse(Markup.group()));
    report.page.section(
        "changes",
        "What to change",
        WhatIfSection.widening(result, widening),
        WhatIfSection.lostExits(losses, result));
    result.informed().ifPresent(learnt -> LearntRoutes.addTo(report.page, report.files, learnt));
    report
        .files
        .add("plan.csv", orders.csv())
        .add("cycles.csv", RunTables.cycles(result))
        .add("what-if.json", JsonText.of(WhatIfSection.json(signs, widening)));
    signs.ifPresent(trial -> report.files.add("signs.csv", orders.signsCsv(trial.signs())));
    return report.finish(
        result.runs().stream().map(run -> run.bound().seconds()).toList(),
        result.cycles(),
        "outbound run SCENARIO");
  }

  public static ResultFiles of(
      Simulation result, JsonNode summary, List<String> warnings, Workers workers) {

    RunSet walk = RunSet.of(result);
    RunReport report = new RunReport(result.building(), List.of(walk), List.of(), summary, workers);
    report.open(
        Headline.of(result, walk),
        warnings,
        result.plan().map(routingPlan -> routingPlan.plan().graph()),
        List.of());
    if (result.plan().isPresent()) {
      PlanSection orders = new PlanSection(result.building(), walk);
      report.page.section("plan", "The plan", orders.words());
      report.files.add("plan.csv", orders.csv());
    }
    result.learnt().ifPresent(learnt -> LearntRoutes.addTo(report.page, report.files, learnt));
    Supplement.of(result).addTo(report.page, report.floors, report.files);
    return report.finish(
        List.of(),
        List.of(),
        "outbound simulate SCENARIO --model "
            + result.model().name()
            + " --routing "
            + result.routing().key());
  }

  private void open(
      Headline answers, List<String> warnings, Optional<RouteGraph> graph, List<Passage> deciding) {
    Optional<FlowPlan> plan = walks.get(0).plan().map(RoutingPlan::plan);
    Function<FloorSheet, Markup> layers =
        sheet -> {
          FloorDrawing drawing = new FloorDrawing(sheet);
          return Markup.group(
              drawing.building(drawing.areas()),
              drawing.passages(building),
              plan.map(flows -> FlowDrawing.flows(sheet, flows)).orElse(Markup.group()),
              drawing.groupNames(),
              drawing.names(),
              drawing.bottlenecks(building, deciding));
        };
    List<Markup> keys = new ArrayList<>();
    Markup toggles =
        Markup.group(
            FloorViews.toggle("names", "Names", true),
            FloorViews.toggle("groups", "Groups", true),
            FloorViews.toggle("passages", "Doors", true));
    if (plan.isPresent()) {
      keys.add(Blocks.key(Palette.GUIDED, "planned flow (wider is more people)"));
      toggles.add(FloorViews.toggle("flows", "Flows", true));
    }
    if (!deciding.isEmpty()) {
      keys.add(Blocks.key(Palette.ALARM, "bottleneck that decides the lower bound"));
      toggles.add(FloorViews.toggle("bottlenecks", "Bottlenecks", true));
    }
    graph.ifPresent(any -> toggles.add(FloorViews.toggle("network", "Network", false)));
    Markup pictures =
        floors.each(
            sheet ->
                sheet.picture(
                    layers.apply(sheet),
                    graph
                        .map(routes -> FlowDrawing.network(sheet, routes))
                        .orElse(Markup.group())));
    page.opening(
        tag("p", answers.sentence()).classed("answer"),
        Blocks.warnings(warnings),
        tag("div", answers.cards()).classed("cards"),
        tag(
                "div",
                tag(
                    "div",
                    page.chart(RunCharts.timeLine(answers.moments(), building.settings())),
                    InputTables.assumptions(building, walks.get(0).model())),
                tag("div", floors.controls(toggles), floors.legend(keys), pictures)
                    .classed("plans"))
            .classed("overview"));
    files.add("plan.svg", floors.file(layers));
  }

  private ResultFiles finish(List<Double> bounds, List<ControlCycle.Cycle> cycles, String command) {
    watched.addTo(page, floors);
    Markup charts =
        tag(
            "div",
            page.chart(RunCharts.peopleOut(walks, building.settings())),
            page.chart(RunCharts.exits(walks, building.scenario())),
            page.chart(RunCharts.distribution(walks, bounds)),
            page.chart(RunCharts.cycles(cycles)));
    page.section("charts", "Charts", charts.classed("charts"));
    InputTables.addTo(page, building, summary, command);
    files
        .add("people.csv", RunTables.people(building, watched.views))
        .add("exits.csv", RunTables.exits(building, walks));
    if (building.settings().flag(Setting.TRAJECTORIES)) {
      Trajectories.addTo(
          files, building, walks.get(0).watch(Trajectories.FINEST, Trajectories.MOST_POSITIONS));
    }
    page.addTo(files, "report.html");
    // Last, so that whoever finds a new summary finds the rest.
    return files.add("summary.json", JsonText.of(summary));
  }
}
