package org.outbound.study.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.outbound.coupling.ControlCycle;
import org.outbound.evaluation.Compliance;
import org.outbound.evaluation.Criterion;
import org.outbound.evaluation.Evaluation;
import org.outbound.evaluation.Judgement;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.evaluation.Statistics;
import org.outbound.evaluation.Usage;
import org.outbound.evaluation.Verdict;
import org.outbound.flow.NativeSolver;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;
import org.outbound.whatif.Alternative;
import org.outbound.work.Job;

/**
 * What is kept of one evaluation. Unless it is {@link #done}, no time is finite and there is a
 * reason.
 *
 * @param reason for one that is {@code DONE}, empty unless somebody stays in a refuge
 * @param judgements one for each available time
 * @param flows each cycle's quickest flow
 * @param simulations when 99% were out in each cycle
 * @param partialCompliance the time if only some follow the plan; null unless a share is set
 * @param fire null without a fire or without times
 */
public record VariantResult(
    Status status,
    String reason,
    int people,
    int runs,
    List<Judgement> judgements,
    Statistics lowerBound,
    Statistics guided,
    Statistics unguided,
    List<Double> flows,
    List<Double> simulations,
    List<String> notes,
    @Nullable Statistics partialCompliance,
    @Nullable FireFigures fire) {
  /** How an evaluation ended. */
  public enum Status {
    DONE,
    /** Somebody collapsed in some run, guided or not. The times are those of the others. */
    INCAPACITATED,
    /** Somebody did not get out in some run, guided or not. */
    STUCK,
    /** The variant is not a valid scenario. */
    INVALID,
    /** A bug, or a cluster task that stored no result. The next start tries it again. */
    UNFINISHED
  }

  private static final Statistics NEVER = Statistics.of(List.of(0), any -> Double.NaN);

  /** Evaluates a variant of the job's scenario. Its faults become its reason. */
  public static VariantResult of(Job job, Variant variant) {
    try {
      Job own = job.quietlyOn(variant.applyTo(job.scenario()));
      Sandwich result = new Evaluation(own).sandwich();
      return of(result, Compliance.point(result, own).map(Compliance::asked));
    } catch (NativeSolver.Unavailable | CancellationException notThisVariants) {
      throw notThisVariants;
    } catch (InputException fault) {
      return failed(Status.INVALID, String.valueOf(fault.getMessage()));
    } catch (RuntimeException bug) {
      return failed(Status.UNFINISHED, "A bug in Outbound; please report it: " + bug);
    }
  }

  public static VariantResult failed(Status status, String reason) {
    return new VariantResult(
        status, reason, 0, 0, List.of(), NEVER, NEVER, NEVER, List.of(), List.of(), List.of(), null,
        null);
  }

  private static VariantResult of(Sandwich result, Optional<Simulation> partly) {
    Optional<String> stuck =
        stuck("unguided", result.runs().stream().map(Sandwich.Run::unguided))
            .or(() -> stuck("guided", result.runs().stream().map(Sandwich.Run::guided)))
            .or(() -> partly.flatMap(runs -> stuck("partly guided", runs.runs().stream())));
    if (stuck.isPresent()) {
      return failed(Status.STUCK, stuck.get());
    }
    int inRefuges = Alternative.inRefuges(result);
    String inside =
        Text.format(
            "up to %s left in a refuge, and not out",
            Text.count(inRefuges, "person is", "people are"));
    List<String> notes = new ArrayList<>(result.building().notes());
    notes.addAll(result.cautions(Usage.Command.SWEEP));
    if (inRefuges > 0) {
      notes.add("In some variants " + inside + ". Their times end when they reach it.");
    }
    List<String> reasons = new ArrayList<>();
    collapses("unguided", result.unguidedRuns()).ifPresent(reasons::add);
    collapses("guided", result.guidedRuns()).ifPresent(reasons::add);
    partly.flatMap(runs -> collapses("partly guided", runs)).ifPresent(reasons::add);
    Status status = reasons.isEmpty() ? Status.DONE : Status.INCAPACITATED;
    if (status == Status.INCAPACITATED) {
      reasons.add("The times of such runs are those of the others.");
    }
    if (inRefuges > 0) {
      reasons.add("At the end, " + inside + ".");
    }
    return new VariantResult(
        status,
        String.join(" ", reasons),
        result.building().people(),
        result.runs().size(),
        result.judgements(),
        result.lowerBound(),
        result.guided(),
        result.unguided(),
        result.cycles().stream().map(ControlCycle.Cycle::quickestFlow).toList(),
        result.cycles().stream().map(ControlCycle.Cycle::simulation).toList(),
        List.copyOf(notes),
        partly.map(Simulation::evacuationTime).orElse(null),
        result
            .fire()
            .map(fire -> FireFigures.of(fire, partly.flatMap(Simulation::fire)))
            .orElse(null));
  }

  private static Optional<String> collapses(String kind, Simulation runs) {
    int[] counts =
        runs.runs().stream()
            .mapToInt(run -> run.harm().incapacitated().size())
            .filter(count -> count > 0)
            .sorted()
            .toArray();
    return counts.length == 0
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "Up to %s incapacitated, and not out, in %d of %s.",
                Text.count(counts[counts.length - 1], "person is", "people are"),
                counts.length,
                Text.count(runs.runs().size(), kind + " run", kind + " runs")));
  }

  private static Optional<String> stuck(String kind, Stream<Outcome> runs) {
    List<Outcome> all = runs.toList();
    List<Outcome> failed = all.stream().filter(run -> !run.stuck().isEmpty()).toList();
    return failed.stream()
        .findFirst()
        .map(
            run ->
                Text.format(
                    "Somebody did not get out in %d of %s. With seed %d: %s",
                    failed.size(),
                    Text.count(all.size(), kind + " run", kind + " runs"),
                    run.crowd().seed(),
                    run.stuck().get(0).describe()));
  }

  /** Without a share, everyone complies. */
  public Statistics atCompliance() {
    return partialCompliance == null ? guided : partialCompliance;
  }

  /** Whether it has times. */
  public boolean done() {
    return status == Status.DONE || status == Status.INCAPACITATED;
  }

  /** Empty without a fire or without times. */
  public Optional<FireFigures.Runs> inFire(boolean withPlan) {
    return Optional.ofNullable(fire).map(one -> one.runs(withPlan));
  }

  /** Whether it has times, and they are everyone's. */
  public boolean savesAll(boolean withPlan) {
    return done() && inFire(withPlan).filter(runs -> runs.incapacitated() > 0).isEmpty();
  }

  public double flowEstimate() {
    return flows.isEmpty() ? Double.POSITIVE_INFINITY : flows.get(flows.size() - 1);
  }

  /**
   * Not a number if somebody is incapacitated under the plan, whose time is then no upper bound.
   */
  public double gap() {
    if (!savesAll(true)) {
      return Double.NaN;
    }
    return guided.mean() == 0 ? 0 : (guided.mean() - lowerBound.mean()) / guided.mean();
  }

  /** Empty without an available time or without times. */
  public Optional<Verdict> verdict() {
    return Verdict.of(criteria());
  }

  /** The available time with the least margin; empty without one or without times. */
  public Optional<Judgement> tightest(boolean withPlan) {
    return Judgement.tightest(judgements, withPlan);
  }

  /** The whole building's time at the judged percentile. */
  public double p95(boolean withPlan) {
    return (withPlan ? guided : unguided).p95();
  }

  public boolean meets(boolean withPlan) {
    return !criteria().isEmpty() && criteria().stream().allMatch(one -> one.met(withPlan));
  }

  private List<Criterion> criteria() {
    return Stream.<Criterion>concat(judgements.stream(), Stream.ofNullable(fire)).toList();
  }
}
