package org.outbound.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.outbound.analysis.Measurement;
import org.outbound.bound.LowerBound;
import org.outbound.building.Building;
import org.outbound.coupling.ControlCycle;
import org.outbound.guidance.RoutingPlan;
import org.outbound.layout.Passage;
import org.outbound.network.RouteGraph;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.Outcome;

/**
 * The result of the main job, the sandwich of bounds: for each drawn crowd its lower bound, and its
 * runs with and without the plan.
 *
 * @param plan empty where no plan did better than the unguided runs, which are then "guided"
 * @param informed the same crowds after learning their Nash routes, if that was asked for
 */
public record Sandwich(
    RouteGraph graph,
    Model model,
    List<ControlCycle.Cycle> cycles,
    Optional<RoutingPlan> plan,
    List<Run> runs,
    Optional<Equilibrium> informed) {
  /** Without the informed crowd. */
  public Sandwich(
      RouteGraph graph,
      Model model,
      List<ControlCycle.Cycle> cycles,
      Optional<RoutingPlan> plan,
      List<Run> runs) {
    this(graph, model, cycles, plan, runs, Optional.empty());
  }

  /**
   * One crowd.
   *
   * @param clearanceBounds by index, for each storey or room that has an available time of its own
   * @param tooLate the people whom no routing gets out ahead of the fire
   */
  public record Run(
      LowerBound.Bound bound,
      Map<Integer, LowerBound.Bound> clearanceBounds,
      int tooLate,
      Measurement withPlan,
      Measurement withoutPlan) {
    public Run {
      requireBounded(bound, withPlan.outcome());
      requireBounded(bound, withoutPlan.outcome());
    }

    public Outcome guided() {
      return withPlan.outcome();
    }

    public Outcome unguided() {
      return withoutPlan.outcome();
    }

    /** For the building, or a place that has an available time of its own. */
    public LowerBound.Bound bound(int space) {
      return space == Requirement.BUILDING
          ? bound
          : Objects.requireNonNull(clearanceBounds.get(space));
    }
  }

  static void requireBounded(LowerBound.Bound bound, Outcome run) {
    if (bound.seconds() > run.lastOut() && run.harm().incapacitated().isEmpty()) {
      throw new IllegalStateException(
          Text.format(
              "With seed %d a run took %s s, less than the lower bound of %s s",
              run.crowd().seed(), run.lastOut(), bound.seconds()));
    }
  }

  Sandwich with(Equilibrium learnt) {
    for (int run = 0; run < runs.size(); run++) {
      requireBounded(runs.get(run).bound(), learnt.runs().get(run).outcome());
    }
    return new Sandwich(graph, model, cycles, plan, runs, Optional.of(learnt));
  }

  public Building building() {
    return graph.building();
  }

  /** The runs along the plan; without a plan they are the unguided runs. */
  public Simulation guidedRuns() {
    return new Simulation(
        building(), model, Routing.PLANNED, plan, runs.stream().map(Run::withPlan).toList());
  }

  public Simulation unguidedRuns() {
    return new Simulation(
        building(),
        model,
        Routing.SHORTEST,
        Optional.empty(),
        runs.stream().map(Run::withoutPlan).toList());
  }

  public Optional<Simulation> informedRuns() {
    return informed.map(learnt -> Simulation.of(building(), model, learnt));
  }

  /** The guided runs if there is a plan, the unguided runs, and the informed runs if any. */
  public List<Simulation> simulations() {
    return Stream.of(plan.map(any -> guidedRuns()), Optional.of(unguidedRuns()), informedRuns())
        .flatMap(Optional::stream)
        .toList();
  }

  public Statistics lowerBound() {
    return Statistics.of(runs, run -> run.bound().seconds());
  }

  public Statistics guided() {
    return Statistics.of(runs, run -> run.guided().lastOut());
  }

  public Statistics unguided() {
    return Statistics.of(runs, run -> run.unguided().lastOut());
  }

  /** The last cycle's quickest flow; infinite if no flow gets everyone out. */
  public double flowEstimate() {
    return cycles.isEmpty()
        ? Double.POSITIVE_INFINITY
        : cycles.get(cycles.size() - 1).quickestFlow();
  }

  /**
   * Not a number without a finite upper bound, which a run in which somebody is incapacitated is
   * not.
   */
  public double gap() {
    double upper = guided().mean();
    if (runs.stream().anyMatch(run -> !run.guided().harm().incapacitated().isEmpty())) {
      return Double.NaN;
    }
    return upper == 0 ? 0 : (upper - lowerBound().mean()) / upper;
  }

  /** The keys that the command does not use, the safe areas that overflow, and who may be lost. */
  public List<String> cautions(Usage.Command command) {
    return Stream.of(
            UnusedKeys.warnings(building(), building().settings(), Usage.mainJob(command)),
            SafeAreaLoad.warnings(simulations()),
            ModelKind.HEX.caveatOnSearching(building()).stream().toList())
        .flatMap(List::stream)
        .toList();
  }

  public JudgedTime judgedBound() {
    return judgedBound(Requirement.BUILDING);
  }

  /** For the building, or a place that has an available time of its own. */
  public JudgedTime judgedBound(int space) {
    return JudgedTime.ofBounds(runs, run -> run.bound(space).seconds());
  }

  /** One for each available time that the user set. */
  public List<Judgement> judgements() {
    return Requirement.of(building()).stream()
        .map(
            one ->
                new Judgement(
                    one,
                    judgedBound().ofPart(judgedBound(one.space()).seconds()),
                    guidedRuns().judged(one),
                    unguidedRuns().judged(one)))
        .toList();
  }

  public Optional<Verdict> verdict() {
    return Verdict.of(Stream.<Criterion>concat(judgements().stream(), fire().stream()).toList());
  }

  /** Empty without a fire. */
  public Optional<FireJudgement> fire() {
    return guidedRuns()
        .fire()
        .map(
            guided ->
                new FireJudgement(
                    guided,
                    unguidedRuns().fire().orElseThrow(),
                    Statistics.of(runs, Run::tooLate)));
  }

  /** Whether the informed crowds miss an available time. */
  public boolean informedMissAvailableTime() {
    return informedRuns().filter(Simulation::missesAvailableTime).isPresent();
  }

  /** Whether an available time is missed without guidance, or by the informed crowds. */
  public boolean missesAvailableTime() {
    return verdict().filter(verdict -> verdict != Verdict.MET_UNGUIDED).isPresent()
        || informedMissAvailableTime();
  }

  /** The passages that decide the bound in at least half as many runs as the most common cause. */
  public List<Passage> bottlenecks() {
    return bottlenecks(Requirement.BUILDING);
  }

  /** The same for the bound of a place that has an available time of its own. */
  public List<Passage> bottlenecks(int space) {
    int[] counts = new int[building().passages().size()];
    runs.forEach(run -> run.bound(space).deciding().forEach(passage -> counts[passage.index()]++));
    long byWalking = runs.stream().filter(run -> run.bound(space).deciding().isEmpty()).count();
    double enough = Math.max(byWalking, Arrays.stream(counts).max().orElse(0)) / 2.0;
    return building().passages().stream()
        .filter(passage -> counts[passage.index()] >= enough)
        .toList();
  }

  /** The mean time with the plan; infinite if that leaves somebody trapped or incapacitated. */
  public double upperBound() {
    return guidedRuns().mostIncapacitated() > 0 ? Double.POSITIVE_INFINITY : guided().mean();
  }
}
