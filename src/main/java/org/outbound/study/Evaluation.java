package org.outbound.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.outbound.coupling.ControlCycle;
import org.outbound.coupling.PlanChoice;
import org.outbound.coupling.Workers;
import org.outbound.coupling.equilibrium.Learning;
import org.outbound.flow.LowerBound;
import org.outbound.geometry.Building;
import org.outbound.geometry.Crowd;
import org.outbound.network.RouteGraph;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.Briefing;
import org.outbound.simulation.Guidance;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.hex.HexModel;

/** The jobs on one building: the whole sandwich, or repeated runs of one routing. */
public final class Evaluation {
  private record Baseline(LowerBound.Bound bound, Outcome unguided) {}

  /** Crowds that learn both routings, for the price of anarchy. */
  private static final int COMPARED_CROWDS = 3;

  private final Building building;
  private final Settings settings;
  private final Model model;
  private final Workers workers;
  private final Consumer<String> progress;

  /** With the hexagonal automaton, the only model for which the lower bound holds. */
  public Evaluation(Job job) {
    this(job, HexModel::new);
  }

  public Evaluation(Job job, Function<Building, Model> automaton) {
    workers = job.workers();
    progress = job.progress();
    progress.accept("Surveying the building");
    building = new Building(job.scenario());
    settings = building.settings();
    model = automaton.apply(building);
  }

  public Sandwich sandwich() {
    LowerBound bound = new LowerBound(building);
    IntFunction<Baseline> baseline =
        run -> {
          Crowd crowd = crowd(run);
          return new Baseline(bound.of(crowd), model.run(crowd, Guidance.NONE, Observer.NONE));
        };
    // These need no plan, so other threads work on them while the cycle, which is serial, runs.
    Supplier<List<Baseline>> batch = workers.start(Repetition.firstBatch(settings), baseline);
    RouteGraph graph = new RouteGraph(building);
    List<ControlCycle.Cycle> cycles = ControlCycle.run(graph, model, workers, progress);
    Optional<Briefing> plan = choose(cycles);
    List<Sandwich.Run> runs = new ArrayList<>();
    Sandwich result = new Sandwich(graph, model, cycles, plan, runs);
    for (int more = Repetition.firstBatch(settings); more > 0; ) {
      int done = runs.size();
      progress.accept(
          Text.format("Runs %d to %d, with and without the plan", done + 1, done + more));
      List<Baseline> baselines =
          done == 0 ? batch.get() : workers.map(more, index -> baseline.apply(done + index));
      runs.addAll(workers.map(more, index -> guide(baselines.get(index), plan)));
      more = Repetition.nextBatch(settings, runs.size(), result.guided(), result.unguided());
    }
    if (result.unguided().mean() <= result.guided().mean()) {
      return new Sandwich(
          graph,
          model,
          cycles,
          Optional.empty(),
          runs.stream()
              .map(run -> new Sandwich.Run(run.bound(), run.unguided(), run.unguided()))
              .toList());
    }
    return new Sandwich(graph, model, cycles, plan, List.copyOf(runs));
  }

  /** Adds what the same crowds do once they have learnt where the queues are. */
  public Sandwich inform(Sandwich result) {
    return result.with(
        new Equilibrium(Routing.NASH, learn(Routing.NASH, 0, result.runs().size()), List.of()));
  }

  public Simulation simulate(Routing routing) {
    if (routing.goal().isPresent()) {
      Equilibrium learnt = equilibrium(routing);
      return new Simulation(
          building, model, routing, Optional.empty(), learnt.outcomes(), Optional.of(learnt));
    }
    Optional<Briefing> plan =
        routing == Routing.PLANNED
            ? choose(ControlCycle.run(new RouteGraph(building), model, workers, progress))
            : Optional.empty();
    List<Outcome> runs = new ArrayList<>();
    for (int more = Repetition.firstBatch(settings); more > 0; ) {
      int done = runs.size();
      progress.accept(Text.format("Runs %d to %d", done + 1, done + more));
      runs.addAll(workers.map(more, index -> walk(crowd(done + index), plan)));
      more = Repetition.nextBatch(settings, runs.size(), Statistics.of(runs, Outcome::lastOut));
    }
    return new Simulation(building, model, routing, plan, List.copyOf(runs));
  }

  private Equilibrium equilibrium(Routing routing) {
    List<Learning> runs = new ArrayList<>();
    Equilibrium alone = new Equilibrium(routing, runs, List.of());
    for (int more = Repetition.firstBatch(settings); more > 0; ) {
      runs.addAll(learn(routing, runs.size(), more));
      more = Repetition.nextBatch(settings, runs.size(), alone.lastOut());
    }
    return new Equilibrium(
        routing,
        List.copyOf(runs),
        learn(alone.rivalRouting(), 0, Math.min(COMPARED_CROWDS, runs.size())));
  }

  /** Routes belong to the people who tried them, so each crowd learns its own. */
  private List<Learning> learn(Routing routing, int first, int count) {
    progress.accept(
        Text.format(
            "Learning %s routes with %s", routing.key(), Text.count(count, "crowd", "crowds")));
    Learning.Goal goal = routing.goal().orElseThrow();
    return workers.map(count, index -> Learning.of(building, model, crowd(first + index), goal));
  }

  private Optional<Briefing> choose(List<ControlCycle.Cycle> cycles) {
    progress.accept("Choosing the best plan");
    return PlanChoice.best(cycles, model, workers);
  }

  private Sandwich.Run guide(Baseline baseline, Optional<Briefing> plan) {
    return new Sandwich.Run(
        baseline.bound(), walk(baseline.unguided().crowd(), plan), baseline.unguided());
  }

  private Outcome walk(Crowd crowd, Optional<Briefing> plan) {
    return model.run(
        crowd, plan.map(briefing -> briefing.guide(crowd)).orElse(Guidance.NONE), Observer.NONE);
  }

  private Crowd crowd(int run) {
    return building.draw(Seeds.ofRun(settings.seed(), run));
  }
}
