package org.outbound;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.outbound.building.Building;
import org.outbound.evaluation.UnusedKeys;
import org.outbound.evaluation.Usage;
import org.outbound.report.tune.TuningReport;
import org.outbound.report.tune.TuningTables;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.study.batch.Batches;
import org.outbound.study.batch.VariantResult;
import org.outbound.study.tuning.Candidate;
import org.outbound.study.tuning.Tuned;
import org.outbound.study.tuning.Tuner;
import org.outbound.work.Job;

/**
 * Tunes a scenario's alpha, step and source feedback. Any method throws {@link OutboundException}
 * on bad input. A progress listener is called from any thread, one at a time.
 */
public final class Tuning {
  private Tuning() {}

  /** With a budget that suits the size of the crowd. */
  public static Result search(Outbound scenario, Workplace workplace) {
    return scenario.result(job -> search(job, workplace, OptionalInt.empty()));
  }

  /** With at most so many evaluations, each of which costs as much as {@link Outbound#run}. */
  public static Result search(Outbound scenario, Workplace workplace, int budget) {
    return scenario.result(job -> search(job, workplace, OptionalInt.of(budget)));
  }

  /** The four configurations of Kneidl et al., and their Figure 4. */
  public static Result paper(Outbound scenario, Workplace workplace) {
    return scenario.result(
        job -> {
          Scenario shown =
              job.scenario().with(job.scenario().settings().with(Setting.METHOD, "paper"));
          Building building = new Building(shown);
          List<Candidate> configurations = tuner(job, workplace).paper();
          ObjectNode summary = TuningTables.summary(shown, configurations);
          summary.put("unfinished", count(configurations, VariantResult.Status.UNFINISHED));
          List<String> warnings = warnings(job, building, configurations);
          Results.addNotes(summary, warnings);
          return new Result(
              summary,
              TuningReport.paperWords(shown, configurations),
              status(configurations),
              warnings,
              () -> TuningReport.paperFiles(shown, configurations, summary, warnings));
        });
  }

  private static Result search(Job job, Workplace workplace, OptionalInt given) {
    Scenario scenario = job.scenario();
    if (scenario.settings().number(Setting.CYCLES) == 0) {
      throw new InputException(
          "With cycles 0 nothing is fed back, so there is nothing to tune. Raise --cycles.");
    }
    Building building = new Building(scenario);
    int budget = given.orElse(Tuner.defaultBudget(building.people()));
    Tuned tuned = tuner(job, workplace).search(budget);
    List<Candidate> all =
        Stream.of(tuned.candidates(), tuned.present(), tuned.challenger())
            .flatMap(List::stream)
            .toList();
    ObjectNode summary = TuningTables.summary(scenario, tuned, budget);
    summary.put("unfinished", count(all, VariantResult.Status.UNFINISHED));
    List<String> warnings = warnings(job, building, all);
    Results.addNotes(summary, warnings);
    return new Result(
        summary,
        TuningReport.words(scenario, tuned),
        status(tuned.best()),
        warnings,
        () -> TuningReport.files(scenario, tuned, summary, warnings));
  }

  private static Tuner tuner(Job job, Workplace workplace) {
    Batches batches = workplace.batches(job);
    return new Tuner(job.scenario().settings(), batches, batches.here());
  }

  private static long count(List<Candidate> trials, VariantResult.Status status) {
    return trials.stream().filter(one -> one.figures().status() == status).count();
  }

  private static Result.Status status(List<Candidate> trials) {
    return count(trials, VariantResult.Status.STUCK)
                + count(trials, VariantResult.Status.INCAPACITATED)
            > 0
        ? Result.Status.NOT_EVACUATED
        : Result.Status.DONE;
  }

  private static List<String> warnings(Job job, Building building, List<Candidate> trials) {
    return Results.warnings(
        building,
        trials.stream()
            .map(Candidate::figures)
            .filter(outcome -> outcome.status() != VariantResult.Status.DONE)
            .map(VariantResult::reason)
            .distinct()
            .toList(),
        UnusedKeys.warnings(
            building, job.scenario().settings(), Usage.mainJob(Usage.Command.TUNE)));
  }
}
