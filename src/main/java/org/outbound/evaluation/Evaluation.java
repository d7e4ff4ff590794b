package org.outbound.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.outbound.analysis.QueueWatch;
import org.outbound.bound.LowerBound;
import org.outbound.building.Building;
import org.outbound.coupling.ControlCycle;
import org.outbound.coupling.PlanChoice;
import org.outbound.equilibrium.Learning;
import org.outbound.guidance.RoutingPlan;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.work.Cancellation;
import org.outbound.work.Job;
import org.outbound.work.ProgressEvent;
import org.outbound.work.ProgressEvent.Stage;
import org.outbound.work.Workers;

/** The jobs on one building: the whole sandwich, or repeated runs of one routing. */
public final class Evaluation {
  private record Watched(Outcome outcome, List<QueueWatch.Wait> waits) {}

  private record Baseline(LowerBound.Bound bound, Watched unguided) {}

  /** Runs in which queues are looked for. Their places hardly vary, and watching costs time. */
  private static final int WATCHED_RUNS = 5;

  /** Crowds that learn both routings, for the price of anarchy. Each costs dozens of runs. */
  private static final int COMPARED_CROWDS = 3;

  private final Building building;
  private final Settings settings;

  private final Workers workers;
  private final Consumer<ProgressEvent> progress;

  public Evaluation(Job job) {
    workers = job.workers();
    progress = job.progress();
    progress.accept(Stage.SURVEY.note("Surveying the building"));
    building = Cancellation.await(() -> new Building(job.scenario()));
    settings = building.settings();
  }

  /** Repeated runs of one model. A plan is the hexagonal automaton's, whichever model walks it. */
  public static Simulation simulate(Job job, ModelKind kind, Routing routing) {
    if (!kind.takes(routing)) {
      throw new InputException(
          "The model %s has no routing %s: its crowd is a fluid that follows floor fields. Use --routing shortest, or another model.",
          kind.key(), Text.quoted(routing.key()));
    }
    return new Evaluation(new Job(kind.completing(job.scenario()), job.workers(), job.progress()))
        .simulate(kind, routing);
  }

  /** With the hexagonal automaton, the only model for which the lower bound holds. */
  public Sandwich sandwich() {
    Model model = setUp(ModelKind.HEX);
    LowerBound bound = Cancellation.await(() -> new LowerBound(building));
    IntFunction<Baseline> baseline =
        run -> {
          Crowd crowd = crowd(run);
          return new Baseline(bound.of(crowd), watch(model, run, crowd, RouteChoice.SHORTEST));
        };
    // These need no plan, so other threads work on them while the cycle, which is serial, runs.
    Supplier<List<Baseline>> batch = workers.start(Repetition.firstBatch(settings), baseline);
    RouteGraph graph = routeGraph();
    List<ControlCycle.Cycle> cycles = ControlCycle.run(graph, model, workers, progress);
    Optional<RoutingPlan> plan = choose(cycles, model);
    List<Sandwich.Run> runs = new ArrayList<>();
    Sandwich result = new Sandwich(graph, model, cycles, plan, runs);
    for (int more = Repetition.firstBatch(settings); more > 0; ) {
      int done = runs.size();
      progress.accept(
          Stage.RUNS.at(
              done,
              done + more,
              Text.format("Runs %d to %d, with and without the plan", done + 1, done + more)));
      List<Baseline> baselines =
          done == 0 ? batch.get() : workers.map(more, index -> baseline.apply(done + index));
      runs.addAll(workers.map(more, index -> guide(model, baselines.get(index), plan)));
      more = Repetition.nextBatch(settings, runs.size(), result.guided(), result.unguided());
    }
    if (result.unguided().mean() <= result.guided().mean()
        && result.unguidedRuns().judged().trapped() <= result.guidedRuns().judged().trapped()) {
      return new Sandwich(
          graph,
          model,
          cycles,
          Optional.empty(),
          runs.stream()
              .map(
                  run -> new Sandwich.Run(run.bound(), run.unguided(), run.unguided(), run.waits()))
              .toList());
    }
    return new Sandwich(graph, model, cycles, plan, List.copyOf(runs));
  }

  /** Adds what the same crowds do once they have learnt where the queues are. */
  public Sandwich inform(Sandwich result) {
    return result.with(
        new Equilibrium(
            Routing.NASH, learn(result.model(), Routing.NASH, 0, result.runs().size()), List.of()));
  }

  private Simulation simulate(ModelKind kind, Routing routing) {
    Model model = setUp(kind);
    if (routing.goal().isPresent()) {
      return Simulation.of(building, model, equilibrium(model, routing));
    }
    Optional<RoutingPlan> plan =
        routing == Routing.PLANNED
            ? plan(kind == ModelKind.HEX ? model : setUp(ModelKind.HEX))
            : Optional.empty();
    List<Outcome> runs = new ArrayList<>();
    List<QueueWatch.Wait> waits = new ArrayList<>();
    for (int more = Repetition.firstBatch(settings); more > 0; ) {
      int done = runs.size();
      progress.accept(
          Stage.RUNS.at(done, done + more, Text.format("Runs %d to %d", done + 1, done + more)));
      for (Watched run :
          workers.map(
              more,
              index -> {
                Crowd crowd = crowd(done + index);
                return watch(model, done + index, crowd, routing.routeChoice(crowd, plan));
              })) {
        runs.add(run.outcome());
        waits.addAll(run.waits());
      }
      more = Repetition.nextBatch(settings, runs.size(), Statistics.of(runs, Outcome::lastOut));
    }
    return new Simulation(
        building, model, routing, plan, List.copyOf(runs), Optional.empty(), List.copyOf(waits));
  }

  private Equilibrium equilibrium(Model model, Routing routing) {
    List<Learning> runs = new ArrayList<>();
    Equilibrium alone = new Equilibrium(routing, runs, List.of());
    for (int more = Repetition.firstBatch(settings); more > 0; ) {
      runs.addAll(learn(model, routing, runs.size(), more));
      more = Repetition.nextBatch(settings, runs.size(), alone.lastOut());
    }
    return new Equilibrium(
        routing,
        List.copyOf(runs),
        learn(model, alone.rivalRouting(), 0, Math.min(COMPARED_CROWDS, runs.size())));
  }

  /** Routes belong to the people who tried them, so each crowd learns its own. */
  private List<Learning> learn(Model model, Routing routing, int first, int count) {
    progress.accept(
        Stage.LEARNING.at(
            first,
            first + count,
            Text.format(
                "Learning %s routes with %s",
                routing.key(), Text.count(count, "crowd", "crowds"))));
    Learning.Goal goal = routing.goal().orElseThrow();
    return workers.map(count, index -> Learning.of(building, model, crowd(first + index), goal));
  }

  private Optional<RoutingPlan> plan(Model automaton) {
    return choose(ControlCycle.run(routeGraph(), automaton, workers, progress), automaton);
  }

  private Optional<RoutingPlan> choose(List<ControlCycle.Cycle> cycles, Model model) {
    progress.accept(Stage.PLANNING.note("Choosing the best plan"));
    return PlanChoice.best(cycles, model, workers);
  }

  private static Sandwich.Run guide(Model model, Baseline baseline, Optional<RoutingPlan> plan) {
    Outcome unguided = baseline.unguided().outcome();
    return new Sandwich.Run(
        baseline.bound(),
        walk(model, unguided.crowd(), plan),
        unguided,
        baseline.unguided().waits());
  }

  private Watched watch(Model model, int run, Crowd crowd, RouteChoice routeChoice) {
    if (run >= WATCHED_RUNS) {
      return new Watched(model.run(crowd, routeChoice, Observer.NONE), List.of());
    }
    QueueWatch watch = new QueueWatch(building, crowd);
    Outcome outcome = model.run(crowd, routeChoice, watch);
    return new Watched(outcome, watch.ofTheLast(outcome));
  }

  /** One run, along the plan if there is one. */
  public static Outcome walk(Model model, Crowd crowd, Optional<RoutingPlan> plan) {
    return model.run(crowd, Routing.PLANNED.routeChoice(crowd, plan), Observer.NONE);
  }

  private Model setUp(ModelKind kind) {
    return Cancellation.await(() -> kind.setUp(building));
  }

  private RouteGraph routeGraph() {
    return Cancellation.await(() -> new RouteGraph(building));
  }

  private Crowd crowd(int run) {
    return building.draw(Seeds.ofRun(settings.seed(), run));
  }
}
