package org.outbound;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.outbound.analysis.Instruments;
import org.outbound.building.Building;
import org.outbound.evaluation.Comparison;
import org.outbound.evaluation.Compliance;
import org.outbound.evaluation.Evaluation;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.NetworkSolution;
import org.outbound.evaluation.Recordings;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.SafeAreaLoad;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.UnusedKeys;
import org.outbound.evaluation.Usage;
import org.outbound.flow.NativeSolver;
import org.outbound.flow.Planner;
import org.outbound.input.Json;
import org.outbound.input.importers.Overlay;
import org.outbound.network.NetworkReader;
import org.outbound.network.NetworkWriter;
import org.outbound.network.RouteGraph;
import org.outbound.report.JsonText;
import org.outbound.report.Provisional;
import org.outbound.report.building.FireInputs;
import org.outbound.report.check.CheckReport;
import org.outbound.report.check.CheckSummary;
import org.outbound.report.compare.ComparisonReport;
import org.outbound.report.compare.ComparisonTable;
import org.outbound.report.export.FileNames;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.export.Trajectories;
import org.outbound.report.flow.CellReport;
import org.outbound.report.flow.CellSummary;
import org.outbound.report.flow.FlowSummary;
import org.outbound.report.run.ComplianceSection;
import org.outbound.report.run.CtmReport;
import org.outbound.report.run.LearntRoutes;
import org.outbound.report.run.RunReport;
import org.outbound.report.run.RunSummary;
import org.outbound.report.run.TextReport;
import org.outbound.report.safety.Findings;
import org.outbound.report.safety.LeastMargin;
import org.outbound.report.verify.VerificationPage;
import org.outbound.report.verify.VerificationTable;
import org.outbound.scenario.DesignCase;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.ctm.CellFile;
import org.outbound.simulation.ctm.CellRun;
import org.outbound.study.batch.Variant;
import org.outbound.verification.Assessment;
import org.outbound.verification.Verification;
import org.outbound.whatif.Alternative;
import org.outbound.whatif.WhatIf;
import org.outbound.work.Cancellation;
import org.outbound.work.Job;
import org.outbound.work.ProgressEvent.Stage;
import org.outbound.work.Workers;

/** Does each job, and wraps its findings as a public {@link Result}. */
final class Results {
  private Results() {}

  static Bounds bounds(Job job) {
    Sandwich sandwich = new Evaluation(job).sandwich();
    return BoundsSummary.bounds(
        sandwich, warnings(sandwich, cautions(sandwich, Usage.Command.BOUNDS)));
  }

  static Result run(Job job, boolean report) {
    Settings settings = job.scenario().settings();
    MainJob base = MainJob.of(job, Compliance::curve);
    Sandwich sandwich = base.sandwich();
    Bounds bounds = base.bounds();
    ObjectNode summary = base.summary();
    List<Alternative> cases =
        new ArrayList<>(List.of(Alternative.of(Alternative.Kind.BASE, "base", sandwich)));
    List<Result.Status> statuses = new ArrayList<>(List.of(base.status()));
    summary.putArray("cases");
    for (DesignCase one : job.scenario().cases()) {
      job.progress()
          .accept(
              Stage.LOST_EXITS.at(
                  cases.size() - 1,
                  job.scenario().cases().size(),
                  "Planning the case " + Text.quoted(one.id())));
      statuses.add(addCase(job, one, cases, summary));
    }
    List<Alternative> losses =
        new ArrayList<>(
            settings.flag(Setting.LOSE_EACH_EXIT) ? Alternative.lostExits(job) : List.of());
    losses.addAll(settings.flag(Setting.LOSE_EACH_STAIR) ? Alternative.lostStairs(job) : List.of());
    RunSummary.addLosses(summary, losses);
    cases.addAll(losses);
    LeastMargin.addTo(summary, cases);
    Supplier<ResultFiles> files = summaryAlone(summary);
    List<String> warnings = new ArrayList<>(bounds.warnings());
    if (report) {
      Workers workers = job.workers();
      Supplier<List<WhatIf>> started = workers.start(1, any -> WhatIf.of(sandwich, cases, workers));
      Recordings recordings = Recordings.of(sandwich.simulations(), workers);
      WhatIf whatIf = started.get().get(0);
      warnings.addAll(Trajectories.warnings(sandwich.building(), recordings));
      files =
          () ->
              RunReport.of(
                  sandwich, recordings, whatIf, base.compliance(), summary, bounds.warnings());
    }
    return new Result(
        summary,
        TextReport.of(sandwich)
            + base.compliance().map(ComplianceSection::text).orElse("")
            + TextReport.of(cases, job.scenario(), summary),
        status(
            !statuses.contains(Result.Status.NOT_EVACUATED),
            statuses.contains(Result.Status.LIMIT_MISSED)),
        warnings,
        files,
        Optional.of(bounds));
  }

  /** The main job on one scenario, without its cases. */
  private record MainJob(
      Sandwich sandwich, Optional<Compliance> compliance, Bounds bounds, ObjectNode summary) {
    static MainJob of(Job job, BiFunction<Sandwich, Job, Optional<Compliance>> partly) {
      Evaluation evaluation = new Evaluation(job, Instruments.Scope.TIMES_AND_CONGESTION);
      Sandwich sandwich =
          job.scenario().settings().flag(Setting.INFORMED)
              ? evaluation.inform(evaluation.sandwich())
              : evaluation.sandwich();
      List<String> cautions = cautions(sandwich, Usage.Command.RUN);
      Optional<Compliance> compliance = partly.apply(sandwich, job);
      compliance.map(ComplianceSection::stuck).ifPresent(cautions::addAll);
      Bounds bounds = BoundsSummary.bounds(sandwich, warnings(sandwich, cautions));
      ObjectNode summary = BoundsSummary.json(bounds, sandwich);
      compliance.ifPresent(runs -> ComplianceSection.addTo(summary, runs));
      addNotes(summary, cautions);
      RunSummary.addFindings(summary, sandwich);
      return new MainJob(sandwich, compliance, bounds, summary);
    }

    Result.Status status() {
      return Results.status(
          evacuateAll(sandwich.simulations())
              && compliance.stream().allMatch(runs -> runs.asked().evacuatesAll()),
          sandwich.missesAvailableTime());
    }
  }

  /**
   * A case that cannot be computed, as when it cuts people off, counts as one that leaves them
   * inside.
   */
  private static Result.Status addCase(
      Job job, DesignCase named, List<Alternative> cases, ObjectNode summary) {
    try {
      MainJob done =
          MainJob.of(
              job.quietlyOn(new Variant(named.changes()).applyTo(job.scenario())),
              Compliance::point);
      Alternative one = Alternative.of(Alternative.Kind.CASE, named.id(), done.sandwich());
      cases.add(one);
      LeastMargin.addTo(
          RunSummary.addAlternative(summary, one).setAll(done.summary()), List.of(one));
      return done.status();
    } catch (NativeSolver.Unavailable notThisCases) {
      throw notThisCases;
    } catch (InputException fault) {
      Alternative one = Alternative.failed(Alternative.Kind.CASE, named.id(), fault);
      cases.add(one);
      RunSummary.addAlternative(summary, one);
      return Result.Status.NOT_EVACUATED;
    }
  }

  /** What a reader of the main job's times must know, beside the building's notes. */
  private static List<String> cautions(Sandwich sandwich, Usage.Command command) {
    List<String> cautions = new ArrayList<>(sandwich.cautions(command));
    cautions.addAll(ModelKind.HEX.caveats(sandwich.building()));
    cautions.addAll(FireInputs.notes(sandwich.building()));
    sandwich.informed().map(LearntRoutes::cautions).ifPresent(cautions::addAll);
    return cautions;
  }

  static void addNotes(ObjectNode summary, List<String> notes) {
    notes.forEach(summary.withArrayProperty("notes")::add);
  }

  private static List<String> warnings(Sandwich sandwich, List<String> cautions) {
    List<String> stuck =
        new ArrayList<>(TextReport.stuck("unguided runs", sandwich.unguidedRuns().runs()));
    if (sandwich.plan().isPresent()) {
      stuck.addAll(TextReport.stuck("guided runs", sandwich.guidedRuns().runs()));
    }
    sandwich
        .informed()
        .ifPresent(learnt -> stuck.addAll(TextReport.stuck("informed runs", learnt.outcomes())));
    return warnings(sandwich.building(), stuck, cautions);
  }

  static Result simulate(Job job, String model, String routing, boolean report) {
    ModelKind kind = ModelKind.named(model);
    Simulation simulation =
        Evaluation.simulate(
            job, kind, Routing.named(routing), Instruments.Scope.TIMES_AND_CONGESTION);
    Optional<CtmReport> fluid = CtmReport.of(simulation);
    List<String> stuck = TextReport.stuck("runs", simulation.runs());
    Building building = simulation.building();
    List<String> cautions =
        new ArrayList<>(
            UnusedKeys.warnings(
                building,
                job.scenario().settings(),
                Usage.of(Usage.Command.SIMULATE, kind, simulation.routing())));
    cautions.addAll(SafeAreaLoad.warnings(List.of(simulation)));
    cautions.addAll(kind.caveats(building));
    cautions.addAll(FireInputs.notes(building));
    kind.caveatOnSearching(building).ifPresent(cautions::add);
    cautions.addAll(Findings.cautions(simulation));
    fluid.map(CtmReport::warnings).ifPresent(cautions::addAll);
    simulation.learnt().map(LearntRoutes::cautions).ifPresent(cautions::addAll);
    ObjectNode summary = RunSummary.of(simulation);
    addNotes(summary, cautions);
    List<String> warnings = warnings(building, stuck, cautions);
    List<String> withExports = new ArrayList<>(warnings);
    Supplier<ResultFiles> files = summaryAlone(summary);
    if (report) {
      Recordings recordings = Recordings.of(List.of(simulation), job.workers());
      withExports.addAll(Trajectories.warnings(building, recordings));
      files = () -> RunReport.of(simulation, recordings, summary, warnings);
    }
    return new Result(
        summary,
        TextReport.of(simulation) + fluid.map(CtmReport::words).orElse(""),
        status(simulation.evacuatesAll(), simulation.missesAvailableTime()),
        withExports,
        files);
  }

  static Result compare(Job job, List<String> models, List<String> routings) {
    Set<ModelKind> kinds = chosen(ModelKind.class, models, ModelKind::named);
    Set<Routing> ways = chosen(Routing.class, routings, Routing::named);
    Comparison comparison = Comparison.of(job, kinds, ways);
    Sandwich sandwich = comparison.sandwich();
    List<Simulation> all = comparison.rows().stream().map(Comparison.Row::simulation).toList();
    List<String> stuck =
        all.stream()
            .flatMap(
                runs ->
                    TextReport.stuck(
                        "runs of "
                            + runs.model().name()
                            + " with "
                            + runs.routing().key()
                            + " routing",
                        runs.runs())
                        .stream())
            .toList();

    // The bounds are the hexagonal automaton's, whichever models are compared.
    Set<ModelKind> walking = EnumSet.of(ModelKind.HEX, kinds.toArray(ModelKind[]::new));
    List<String> cautions =
        new ArrayList<>(
            UnusedKeys.warnings(
                sandwich.building(),
                job.scenario().settings(),
                new Usage(Usage.Command.COMPARE, walking, ways)));
    cautions.addAll(
        SafeAreaLoad.warnings(
            Stream.concat(sandwich.simulations().stream(), all.stream()).toList()));
    cautions.addAll(ComparisonTable.warnings(comparison));
    cautions.addAll(FireInputs.notes(sandwich.building()));
    ModelKind.HEX.caveatOnSearching(sandwich.building()).ifPresent(cautions::add);
    List<String> warnings = warnings(sandwich.building(), stuck, cautions);
    Bounds bounds = BoundsSummary.bounds(sandwich, warnings(sandwich, cautions));
    ObjectNode summary = ComparisonTable.addTo(BoundsSummary.json(bounds, sandwich), comparison);
    addNotes(summary, cautions);
    return new Result(
        summary,
        ComparisonTable.text(comparison),
        status(evacuateAll(all), all.stream().anyMatch(Simulation::missesAvailableTime)),
        warnings,
        () -> ComparisonReport.of(comparison, summary, warnings),
        Optional.of(bounds));
  }

  /** All of them, if none is named. */
  private static <T extends Enum<T>> Set<T> chosen(
      Class<T> type, List<String> names, Function<String, T> named) {
    return names.isEmpty()
        ? EnumSet.allOf(type)
        : EnumSet.copyOf(names.stream().map(named).toList());
  }

  static Result check(Scenario scenario, Overlay overlay, List<Path> inputs) {
    Building building;
    try {
      building = new Building(scenario);
      // A fault in the fire's files is a fault of the scenario.
      Cancellation.await(building::fire);
    } catch (InputException fault) {
      throw new OutboundException(fault, () -> CheckReport.of(scenario, fault, overlay), inputs);
    }
    JsonNode summary = CheckSummary.json(building);
    return new Result(
        summary,
        CheckSummary.words(building),
        Result.Status.DONE,
        CheckSummary.warnings(building),
        () -> CheckReport.of(building, summary, overlay));
  }

  static Result network(Scenario scenario) {
    RouteGraph graph = new RouteGraph(new Building(scenario));
    ObjectNode network = NetworkWriter.write(graph, Planner.fileStep(graph));
    if (!scenario.guesses().isEmpty()) {
      Provisional.addTo(network, scenario.guesses());
    }
    String text =
        Text.format(
            "The network has %d nodes and %d arcs.\n",
            network.path("nodes").size(), network.path("arcs").size());
    return new Result(
        network,
        text,
        Result.Status.DONE,
        warnings(
            graph.building(),
            List.of(),
            UnusedKeys.warnings(
                graph.building(),
                scenario.settings(),
                new Usage(Usage.Command.NETWORK, Set.of(), Set.of()))),
        only(FileNames.of(graph.building().scenario().name()) + ".json", network));
  }

  static Result flow(Path file) {
    Json root = Json.read(file);
    NetworkSolution solution = NetworkSolution.of(NetworkReader.read(root));
    List<org.outbound.scenario.Guess> guesses = NetworkReader.guesses(root);
    List<String> stuck = new ArrayList<>();
    solution
        .leftBehind()
        .forEach(
            (node, people) ->
                stuck.add(
                    Text.format(
                        "%s people are left at node %s: the ways from it close too soon.",
                        Text.number(people), Text.quoted(node))));
    JsonNode summary = Provisional.addTo(FlowSummary.json(solution), guesses);
    return new Result(
            summary,
            FlowSummary.words(solution),
            status(solution.leftBehind().isEmpty(), false),
            stuck,
            only("flow.json", summary))
        .guessing(guesses);
  }

  static Result flow(CellFile file, Optional<Path> demand) {
    List<String> warnings = new ArrayList<>();
    List<CellFile.Trip> trips = file.demand(demand.orElseGet(file::demandFile), warnings::add);
    CellRun run = new CellRun(file, file.settings(), trips).finish(file.steps());
    boolean stuck = run.isStuck() && Double.isInfinite(run.allOut());
    if (stuck) {
      warnings.add(
          "The flow has all but stopped. Opposing streams lock once their cells are full: see the density maps, and try a higher ctmBeta or less demand.");
    }
    CellSummary summary = new CellSummary(file, run);
    return new Result(
        summary.json(),
        summary.words(),
        status(!stuck, false),
        warnings,
        () -> CellReport.of(summary, warnings));
  }

  static Result verify(List<String> cases, Workers workers) {
    Assessment assessment = Verification.run(cases, workers);
    return new Result(
        VerificationTable.json(assessment),
        VerificationTable.text(assessment),
        status(true, assessment.failed()),
        assessment.warnings(),
        () -> VerificationPage.files(assessment));
  }

  private static boolean evacuateAll(List<Simulation> all) {
    return all.stream().allMatch(Simulation::evacuatesAll);
  }

  private static Result.Status status(boolean everyoneOut, boolean missed) {
    return !everyoneOut
        ? Result.Status.NOT_EVACUATED
        : missed ? Result.Status.LIMIT_MISSED : Result.Status.DONE;
  }

  static List<String> warnings(Building building, List<String> stuck, List<String> caveats) {
    return Stream.of(building.notes(), stuck, caveats)
        .flatMap(List::stream)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Of the family of a full report, so that it clears an earlier report from the folder. */
  private static Supplier<ResultFiles> summaryAlone(JsonNode summary) {
    return () -> new ResultFiles("run").add("summary.json", JsonText.of(summary));
  }

  private static Supplier<ResultFiles> only(String name, JsonNode content) {
    return () -> ResultFiles.lone(name, JsonText.of(content));
  }
}
