package org.outbound;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.outbound.report.CellReport;
import org.outbound.report.CellSummary;
import org.outbound.report.CtmReport;
import org.outbound.report.RunReport;
import org.outbound.report.Summaries;
import org.outbound.report.Words;
import org.outbound.simulation.ctm.CellFile;
import org.outbound.simulation.ctm.CellRun;
import org.outbound.study.CtmStudy;
import org.outbound.study.Job;
import org.outbound.study.Routing;
import org.outbound.study.Simulation;

/** The jobs of the cell transmission model, each wrapped as a public {@link Result}. */
final class CtmResults {
  private CtmResults() {}

  static Result simulate(Job job, String routing) {
    CtmStudy study = CtmStudy.of(job, Routing.named(routing));
    Simulation runs = study.simulation();
    CtmReport report = new CtmReport(study);
    JsonNode json = Summaries.of(runs);
    List<String> left = Words.stuck("runs", runs.runs());
    List<String> notes = new ArrayList<>(Results.warnings(runs.building(), left));
    notes.addAll(report.warnings());
    return new Result(
        json,
        Words.of(runs) + "\n" + report.caveat() + "\n",
        Results.status(left, runs.missesAvailableTime()),
        notes,
        workers -> RunReport.of(runs, json, notes, workers, report));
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
}
