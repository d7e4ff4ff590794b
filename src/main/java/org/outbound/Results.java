package org.outbound;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.outbound.building.Building;
import org.outbound.evaluation.Comparison;
import org.outbound.evaluation.Evaluation;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.NetworkSolution;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Verdict;
import org.outbound.flow.Planner;
import org.outbound.input.Json;
import org.outbound.network.NetworkReader;
import org.outbound.network.NetworkWriter;
import org.outbound.network.RouteGraph;
import org.outbound.report.JsonText;
import org.outbound.report.check.CheckReport;
import org.outbound.report.check.CheckSummary;
import org.outbound.report.compare.ComparisonReport;
import org.outbound.report.compare.ComparisonTable;
import org.outbound.report.export.FileNames;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.flow.CellReport;
import org.outbound.report.flow.CellSummary;
import org.outbound.report.flow.FlowSummary;
import org.outbound.report.run.LearntRoutes;
import org.outbound.report.run.RunReport;
import org.outbound.report.run.RunSummary;
import org.outbound.report.run.TextReport;
import org.outbound.report.verify.VerificationTable;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.simulation.ctm.CellFile;
import org.outbound.simulation.ctm.CellRun;
import org.outbound.verification.Finding;
import org.outbound.verification.Verification;
import org.outbound.whatif.LostExit;
import org.outbound.work.Job;
import org.outbound.work.Workers;

/** Does each job, and wraps its findings as a public {@link Result}. */
final class Results {
  private Results() {}

  static Result run(Job job) {
    Evaluation evaluation = new Evaluation(job);
    Sandwich sandwich =
        job.scenario().settings().flag(Setting.INFORMED)
            ? evaluation.inform(evaluation.sandwich())
            : evaluation.sandwich();
    List<String> stuck =
        new ArrayList<>(
            TextReport.stuck(
                "unguided runs", sandwich.runs().stream().map(Sandwich.Run::unguided).toList()));
    if (sandwich.plan().isPresent()) {
      stuck.addAll(
          TextReport.stuck(
              "guided runs", sandwich.runs().stream().map(Sandwich.Run::guided).toList()));
    }
    sandwich
        .informed()
        .ifPresent(learnt -> stuck.addAll(TextReport.stuck("informed runs", learnt.outcomes())));
    boolean missed =
        sandwich.verdict().filter(verdict -> verdict != Verdict.MET_UNGUIDED).isPresent()
            || sandwich.informedMissAvailableTime();
    List<LostExit> losses =
        job.scenario().settings().flag(Setting.LOSE_EACH_EXIT) ? LostExit.each(job) : List.of();
    ObjectNode summary = RunSummary.of(sandwich);
    RunSummary.addLostExits(summary, losses);
    List<String> caveats = ModelKind.HEX.caveats(sandwich.building());
    caveats.forEach(summary.withArrayProperty("notes")::add);
    List<String> warnings = warnings(sandwich.building(), stuck, caveats);
    sandwich.informed().map(LearntRoutes::cautions).ifPresent(warnings::addAll);
    return new Result(
        summary,
        TextReport.of(sandwich) + TextReport.of(losses),
        status(stuck, missed),
        warnings,
        workers -> RunReport.of(sandwich, losses, summary, warnings, workers));
  }

  static Result simulate(Job job, String model, String routing) {
    ModelKind kind = ModelKind.named(model);
    Simulation simulation = Evaluation.simulate(job, kind, Routing.named(routing));
    RunReport.Supplement supplement = RunReport.Supplement.of(simulation);
    List<String> stuck = TextReport.stuck("runs", simulation.runs());
    JsonNode summary = RunSummary.of(simulation);
    List<String> warnings =
        warnings(simulation.building(), stuck, kind.caveats(simulation.building()));
    warnings.addAll(supplement.warnings());
    simulation.learnt().map(LearntRoutes::cautions).ifPresent(warnings::addAll);
    return new Result(
        summary,
        TextReport.of(simulation) + supplement.words(),
        status(stuck, simulation.missesAvailableTime()),
        warnings,
        workers -> RunReport.of(simulation, summary, warnings, workers));
  }

  static Result compare(Job job, List<String> models, List<String> routings) {
    Comparison comparison =
        Comparison.of(
            job,
            chosen(ModelKind.class, models, ModelKind::named),
            chosen(Routing.class, routings, Routing::named));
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
    JsonNode summary = ComparisonTable.json(comparison);
    List<String> warnings =
        warnings(comparison.sandwich().building(), stuck, ComparisonTable.warnings(comparison));
    return new Result(
        summary,
        ComparisonTable.text(comparison),
        status(stuck, all.stream().anyMatch(Simulation::missesAvailableTime)),
        warnings,
        workers -> ComparisonReport.of(comparison, summary, warnings));
  }

  /** All of them, if none is named. */
  private static <T extends Enum<T>> Set<T> chosen(
      Class<T> type, List<String> names, Function<String, T> named) {
    return names.isEmpty()
        ? EnumSet.allOf(type)
        : EnumSet.copyOf(names.stream().map(named).toList());
  }

  static Result check(Scenario scenario) {
    Building building;
    try {
      building = new Building(scenario);
    } catch (InputException fault) {
      throw new OutboundException(fault, () -> CheckReport.of(scenario, fault));
    }
    JsonNode summary = CheckSummary.json(building);
    return new Result(
        summary,
        CheckSummary.words(building),
        Result.Status.DONE,
        building.notes(),
        workers -> CheckReport.of(building, summary));
  }

  static Result network(Scenario scenario) {
    RouteGraph graph = new RouteGraph(new Building(scenario));
    JsonNode network = NetworkWriter.write(graph, Planner.fileStep(graph));
    String text =
        Text.format(
            "The network has %d nodes and %d arcs.\n",
            network.path("nodes").size(), network.path("arcs").size());
    return new Result(
        network,
        text,
        Result.Status.DONE,
        graph.building().notes(),
        only(FileNames.of(graph.building().scenario().name()) + ".json", network));
  }

  static Result flow(Path file) {
    NetworkSolution solution = NetworkSolution.of(NetworkReader.read(Json.read(file)));
    List<String> stuck = new ArrayList<>();
    solution
        .leftBehind()
        .forEach(
            (node, people) ->
                stuck.add(
                    Text.format(
                        "%s people are left at node %s: the ways from it close too soon.",
                        Text.number(people), Text.quoted(node))));
    JsonNode summary = FlowSummary.json(solution);
    return new Result(
        summary,
        FlowSummary.words(solution),
        status(stuck, false),
        stuck,
        only("flow.json", summary));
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
        stuck ? Result.Status.NOT_EVACUATED : Result.Status.DONE,
        warnings,
        workers -> CellReport.of(summary, warnings));
  }

  static Result verify(Workers workers) {
    List<Finding> findings = Verification.run(workers);
    JsonNode table = VerificationTable.json(findings);
    boolean failed = findings.stream().anyMatch(finding -> finding.status() == Finding.Status.FAIL);
    return new Result(
        table,
        VerificationTable.text(findings),
        status(List.of(), failed),
        List.of(),
        only("verification.json", table));
  }

  private static Result.Status status(List<String> stuck, boolean missed) {
    return !stuck.isEmpty()
        ? Result.Status.NOT_EVACUATED
        : missed ? Result.Status.LIMIT_MISSED : Result.Status.DONE;
  }

  static List<String> warnings(Building building, List<String> stuck, List<String> caveats) {
    return Stream.of(building.notes(), stuck, caveats)
        .flatMap(List::stream)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static Function<Workers, ResultFiles> only(String name, JsonNode content) {
    return workers -> ResultFiles.lone(name, JsonText.of(content));
  }
}
