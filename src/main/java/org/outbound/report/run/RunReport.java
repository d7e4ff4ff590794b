package org.outbound.report.run;

import static org.outbound.report.markup.Markup.tag;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.outbound.building.Building;
import org.outbound.coupling.ControlCycle;
import org.outbound.evaluation.Compliance;
import org.outbound.evaluation.FireMargin;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.Recordings;
import org.outbound.evaluation.Routing;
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
import org.outbound.report.fire.Casualties;
import org.outbound.report.fire.FireSection;
import org.outbound.report.fire.FireText;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.safety.Basis;
import org.outbound.report.safety.FindingFiles;
import org.outbound.report.safety.FindingTables;
import org.outbound.report.safety.FirstScreen;
import org.outbound.report.safety.Riders;
import org.outbound.report.safety.Sheltered;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.ctm.Densities;
import org.outbound.whatif.Alternative;
import org.outbound.whatif.SignsTrial;
import org.outbound.whatif.WhatIf;
import org.outbound.whatif.Widening;

/** The page and the other files of {@code run} and {@code simulate}. */
public final class RunReport {
  private final Building building;
  private final List<RunSet> walks;
  private final JsonNode summary;
  private final FloorViews floors;
  private final Page page;
  private final Recordings recordings;
  private final Replay replay;
  private final ResultFiles files = new ResultFiles("run");

  private RunReport(
      Building building,
      List<RunSet> walks,
      List<Passage> deciding,
      OptionalInt storey,
      JsonNode summary,
      Recordings recordings) {
    this.building = building;
    this.recordings = recordings;
    this.walks = walks;
    this.summary = summary;
    floors = FloorViews.of(building, deciding, storey);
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
    replay = new Replay(building, walks, recordings);
  }

  public static ResultFiles of(
      Sandwich result,
      Recordings recordings,
      WhatIf whatIf,
      Optional<Compliance> compliance,
      JsonNode summary,
      List<String> warnings) {
    Building building = result.building();
    RunReport report =
        new RunReport(
            building,
            RunSet.of(result),
            BoundCause.passages(result),
            tightestStorey(result.unguidedRuns()),
            summary,
            recordings);
    SignsTrial signs = whatIf.signs();
    List<Alternative> cases = whatIf.alternatives();
    Widening widening = whatIf.widening();
    report.open(
        FirstScreen.of(result, cases, Headline.verdict(result)),
        Headline.of(result),
        warnings,
        Optional.of(result.graph()),
        BoundCause.passages(result));
    if (cases.size() > 1) {
      report.page.section(
          "cases", "Cases", FindingTables.cases(cases, building.scenario().guesses(), summary));
    }
    report.addFindings();
    WayOutSection wayOut = new WayOutSection(signs);
    wayOut.addTo(report.page, report.floors);
    PlanSection planSection = new PlanSection(report.walks.get(0).simulation());
    report.page.section(
        "plan",
        "The full plan",
        planSection.words(),
        compliance.isEmpty() && result.plan().isPresent()
            ? Blocks.note(
                "The times assume that everyone follows the plan. The setting “compliance” shows what it is worth when only some do.")
            : "");
    compliance.ifPresent(runs -> ComplianceSection.addTo(report.page, result, runs));
    report.page.section(
        "changes",
        "What to change",
        WhatIfSection.queues(result),
        WhatIfSection.widening(result, widening),
        WhatIfSection.losses(cases.subList(1, cases.size())));
    result.informed().ifPresent(learnt -> LearntRoutes.addTo(report.page, report.files, learnt));
    report
        .files
        .add("plan.csv", planSection.csv())
        .add("cycles.csv", RunTables.cycles(result))
        .add("what-if.json", JsonText.of(WhatIfSection.json(signs, widening)))
        .add("cases.csv", FindingFiles.cases(cases, summary))
        .add("signs.csv", wayOut.csv());
    return report.finish(
        result.runs().stream().map(run -> run.bound().seconds()).toList(),
        result.cycles(),
        "outbound run SCENARIO");
  }

  public static ResultFiles of(
      Simulation result, Recordings recordings, JsonNode summary, List<String> warnings) {
    RunSet walk = RunSet.of(result);
    RunReport report =
        new RunReport(
            result.building(),
            List.of(walk),
            List.of(),
            tightestStorey(result),
            summary,
            recordings);
    report.open(
        FireText.list(FireText.grounds(result)),
        Headline.of(result, walk),
        warnings,
        result.plan().map(routingPlan -> routingPlan.plan().graph()),
        List.of());
    report.addFindings();
    if (result.plan().isPresent()) {
      PlanSection planSection = new PlanSection(result);
      report.page.section("plan", "The plan", planSection.words());
      report.files.add("plan.csv", planSection.csv());
    }
    result.learnt().ifPresent(learnt -> LearntRoutes.addTo(report.page, report.files, learnt));
    Optional<Densities> densities = recordings.all().get(0).cellDensities();
    CtmReport.of(result)
        .ifPresent(
            fluid ->
                fluid.addTo(report.page, report.floors, report.files, densities.orElseThrow()));
    return report.finish(
        List.of(),
        List.of(),
        "outbound simulate SCENARIO --model "
            + result.model().name()
            + " --routing "
            + result.routing().key());
  }

  /** Empty unless a storey, a room or a place in the fire has the least margin. */
  private static OptionalInt tightestStorey(Simulation runs) {
    Optional<FireMargin> toFire = FireMargin.ifLeast(runs);
    if (toFire.isPresent()) {
      Scenario scenario = runs.building().scenario();
      int level = toFire.get().spot().level();
      int stair = level - scenario.floors().size();
      return OptionalInt.of(stair < 0 ? level : scenario.stairs().get(stair).top().floor());
    }
    return runs.tightest().stream()
        .filter(least -> !least.concernsBuilding())
        .mapToInt(least -> runs.building().rooms().all().get(least.space()).floor())
        .findFirst();
  }

  /** The unguided runs come first, as they are the ones that are judged. */
  private void addFindings() {
    FireSection.addTo(
        page,
        files,
        floors,
        walks.stream()
            .map(walk -> new FireSection.Runs(walk.key(), walk.colour(), walk.simulation()))
            .toList());
    Riders.addTo(page, RunSet.simulations(walks));
    List<FindingTables.Column> columns =
        walks.stream()
            .sorted(Comparator.comparing(walk -> walk.simulation().routing() != Routing.SHORTEST))
            .map(
                walk ->
                    new FindingTables.Column(
                        walk.key(),
                        walk.simulation().plan().isPresent() ? "With the plan" : walk.name(),
                        walk.colour()))
            .toList();
    new FindingTables(summary, columns, building.settings()).addTo(page);
    FindingFiles.addTo(files, summary, columns.stream().map(FindingTables.Column::key).toList());
  }

  private void open(
      Markup margins,
      Headline headline,
      List<String> warnings,
      Optional<RouteGraph> graph,
      List<Passage> deciding) {
    Optional<FlowPlan> plan = walks.get(0).simulation().plan().map(RoutingPlan::plan);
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
    boolean judged = summary.has("leastMargin");
    page.opening(
        Blocks.provisional(building.scenario().guesses()),
        Basis.titleBlock(
            building, walks.get(0).simulation().model().name(), walks.get(0).runs().size()),
        whoStays(),
        judged
            ? Markup.group(
                margins,
                Blocks.warnings(building.scenario(), warnings),
                tag("h2", whoIsOut() + ": at best, with the plan and without"))
            : "",
        tag("p", headline.sentence()).classed(judged ? "sandwich" : "answer"),
        judged ? "" : margins,
        walks.stream()
            .flatMap(walk -> QueueText.of(walk.simulation()).stream())
            .map(words -> tag("p", words))
            .toList(),
        judged ? "" : Blocks.warnings(building.scenario(), warnings),
        tag("div", headline.cards()).classed("cards"),
        tag(
                "div",
                tag(
                    "div",
                    page.chart(RunCharts.timeLine(headline.moments(), walks)),
                    InputTables.assumptions(building, walks.get(0).simulation().model())),
                tag("div", floors.controls(toggles), floors.legend(keys), pictures)
                    .classed("plans"))
            .classed("overview"));
    files.add("plan.svg", floors.file(layers));
  }

  private ResultFiles finish(List<Double> bounds, List<ControlCycle.Cycle> cycles, String command) {
    replay.addTo(page, floors);
    page.section(
        "charts",
        "Charts",
        page.charts(
            RunCharts.peopleOut(walks, building.settings()),
            RunCharts.exits(walks, building.scenario()),
            RunCharts.distribution(walks, bounds),
            RunCharts.cycles(cycles, walks)));
    InputTables.addTo(page, building, summary, command);
    Basis.addTo(page, building, ModelKind.of(walks.get(0).simulation().model()));
    files
        .add("people.csv", RunTables.people(building, replay.views))
        .add("exits.csv", RunTables.exits(building, walks));
    recordings
        .all()
        .get(0)
        .trajectories()
        .ifPresent(tracks -> Trajectories.addTo(files, building, tracks));
    page.addTo(files, "report.html");
    // The summary is written last, so its presence means that the other files are complete.
    return files.add("summary.json", JsonText.of(summary));
  }

  private String whoIsOut() {
    return Casualties.any(RunSet.simulations(walks))
        ? "Those who get out"
        : summary.path("inRefuges").asInt() > 0 ? "Out or in a refuge" : "Everyone out";
  }

  private Markup whoStays() {
    List<Simulation> all = RunSet.simulations(walks);
    return Markup.group(Casualties.box(all), Sheltered.box(all, summary));
  }
}
