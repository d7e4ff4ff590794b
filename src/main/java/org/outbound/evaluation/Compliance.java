package org.outbound.evaluation;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.outbound.analysis.Instruments;
import org.outbound.analysis.Measurement;
import org.outbound.population.Crowd;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.work.Job;
import org.outbound.work.ProgressEvent.Stage;

/**
 * What a sandwich's plan is worth when only some follow it, on the same crowds.
 *
 * @param asked the runs at the scenario's own share
 * @param curve by rising share; it includes those
 */
public record Compliance(Simulation asked, List<Simulation> curve) {
  private static final double[] CURVE = {0, 0.25, 0.5, 0.75, 1};

  /** Empty unless the scenario sets a share. */
  public static Optional<Compliance> curve(Sandwich result, Job job) {
    return at(result, job, CURVE);
  }

  /** The same without the other shares. */
  public static Optional<Compliance> point(Sandwich result, Job job) {
    return at(result, job);
  }

  private static Optional<Compliance> at(Sandwich result, Job job, double... others) {
    return result.building().settings().optional(Setting.COMPLIANCE).stream()
        .mapToObj(
            asked -> {
              // Adding 0 makes -0 the same as 0.
              double[] shares =
                  DoubleStream.concat(DoubleStream.of(others), DoubleStream.of(asked + 0.0))
                      .sorted()
                      .distinct()
                      .toArray();
              List<Simulation> curve =
                  DoubleStream.of(shares).mapToObj(share -> walk(result, share, job)).toList();
              return new Compliance(
                  curve.stream().filter(runs -> runs.compliance() == asked).toList().get(0), curve);
            })
        .findFirst();
  }

  private static Simulation walk(Sandwich result, double share, Job job) {
    List<Measurement> runs;
    if (share == 0 || result.plan().isEmpty()) {
      runs = result.unguidedRuns().measured();
    } else if (share == 1) {
      runs = result.guidedRuns().measured();
    } else {
      job.progress()
          .accept(
              Stage.RUNS.note("Runs with " + Text.number(100 * share) + "% following the plan"));
      Instruments instruments = result.runs().get(0).withPlan().instruments().timesOnly();
      runs =
          job.workers()
              .map(
                  result.runs().size(),
                  index -> {
                    Sandwich.Run run = result.runs().get(index);
                    Crowd crowd = run.guided().crowd();
                    Measurement walked =
                        instruments.measure(
                            result.model(),
                            crowd,
                            Routing.PLANNED.routeChoice(crowd, result.plan(), share),
                            false);
                    Sandwich.requireBounded(run.bound(), walked.outcome());
                    return walked;
                  });
    }
    return new Simulation(
        result.building(),
        result.model(),
        Routing.PLANNED,
        result.plan(),
        runs,
        Optional.empty(),
        share);
  }
}
