package org.outbound.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.outbound.analysis.Instruments;
import org.outbound.analysis.Measurement;
import org.outbound.bound.FireBound;
import org.outbound.bound.LowerBound;
import org.outbound.building.Building;
import org.outbound.building.Enclosure;
import org.outbound.coupling.ControlCycle;
import org.outbound.coupling.PlanChoice;
import org.outbound.equilibrium.Learning;
import org.outbound.guidance.RoutingPlan;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Setting;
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
  private record Baseline(
      LowerBound.Bound bound,
      Map<Integer, LowerBound.Bound> clearanceBounds,
      int tooLate,
      Measurement unguided) {}

  /** Runs in which queues are looked for. Their places hardly vary, and watching costs time. */
  private static final int WATCHED_RUNS = 5;

  /**
   * A plan that changes nobody's time, in so many runs of at least so many people, is dropped
   * without further runs. The unguided runs give a valid upper bound in any case.
   */
  private static final int TELLING_RUNS = 2;

  private static final int TELLING_CROWD = 1000;

  /** Crowds that learn both routings, for the price of anarchy. Each costs dozens of runs. */
  private static final int COMPARED_CROWDS = 3;

  private final Building building;
  private final Instruments instruments;
  private final List<Requirement> local;
  private final Settings settings;

  private final Workers workers;
  private final Consumer<ProgressEvent> progress;

  public Evaluation(Job job) {
    this(job, Instruments.Scope.TIMES);
  }

  public Evaluation(Job job, Instruments.Scope scope) {
    workers = job.workers();
    progress = job.progress();
    progress.accept(Stage.SURVEY.note("Surveying the building"));
    building = Cancellation.await(() -> new Building(job.scenario()));
    if (job.scenario().fire().isPresent()) {
      progress.accept(Stage.SURVEY.note("Reading the fire"));
      Cancellation.await(building::fire);
    }
    settings = building.settings();
    instruments = new Instruments(building, scope);
    local = Requirement.of(building).stream().filter(one -> !one.concernsBuilding()).toList();
  }

  /** Repeated runs of one model. A plan is the hexagonal automaton's, whichever model walks it. */
  public static Simulation simulate(Job job, ModelKind kind, Routing routing) {
    return simulate(job, kind, routing, Instruments.Scope.TIMES);
  }

  public static Simulation simulate(
      Job job, ModelKind kind, Routing routing, Instruments.Scope scope) {
    if (!kind.takes(routing)) {
      throw new InputException(
          "The model %s has no routing %s: its crowd is a fluid that follows floor fields. Use --routing shortest, or another model.",
          kind.key(), Text.quoted(routing.key()));
    }
    return new Evaluation(
            new Job(kind.completing(job.scenario()), job.workers(), job.progress()), scope)
        .simulate(kind, routing);
  }

  /** With the hexagonal automaton, the only model for which the lower bound holds. */
  public Sandwich sandwich() {
    Model model = setUp(ModelKind.HEX);
    IntFunction<Baseline> baseline = baseline(model);
    // These need no plan, so other threads work on them while the cycle, which is serial, runs.
    Supplier<List<Baseline>> batch =
        workers.start(
            Repetition.firstBatch(settings),
            baseline,
            done -> progress.accept(sandwichRuns(0, Repetition.firstBatch(settings), done)));
    RouteGraph graph = routeGraph();
    List<ControlCycle.Cycle> cycles = ControlCycle.run(graph, model, workers, progress);
    Optional<RoutingPlan> chosen = choose(cycles, model);
    progress.accept(sandwichRuns(0, Repetition.firstBatch(settings), 0));
    List<Baseline> first = batch.get();
    List<Sandwich.Run> tried =
        workers.map(
            fewRunsTell() ? Math.min(TELLING_RUNS, first.size()) : 0,
            run -> guide(model, first.get(run), chosen));
    Optional<RoutingPlan> plan =
        chosen.filter(any -> tried.isEmpty() || tried.stream().anyMatch(Evaluation::planMatters));
    List<Sandwich.Run> runs = new ArrayList<>();
    for (int more = first.size(); more > 0; ) {
      int done = runs.size();
      int count = more;
      List<Baseline> baselines = done == 0 ? first : baselines(baseline, done, count);
      runs.addAll(
          workers
              .start(
                  more,
                  index ->
                      done + index < tried.size()
                          ? tried.get(index)
                          : guide(model, baselines.get(index), plan),
                  halves -> progress.accept(sandwichRuns(done, count, count + halves)))
              .get());
      more =
          Repetition.nextBatch(
              settings,
              runs.size(),
              Statistics.of(runs, run -> run.guided().lastOut()),
              Statistics.of(runs, run -> run.unguided().lastOut()));
    }
    Sandwich result = new Sandwich(graph, model, cycles, plan, List.copyOf(runs));
    return isBetter(result.guidedRuns(), result.unguidedRuns())
        ? result
        : new Sandwich(
            graph,
            model,
            cycles,
            Optional.empty(),
            runs.stream().map(Evaluation::withoutPlan).toList());
  }

  private static boolean isBetter(Simulation guided, Simulation unguided) {
    return guided.cost() < unguided.cost()
        || guided.judged().trapped() < unguided.judged().trapped()
        || unguided.missesAvailableTime() && !guided.missesAvailableTime();
  }

  /** By run: the bounds of its crowd, and its walk without a plan. */
  private IntFunction<Baseline> baseline(Model model) {
    LowerBound bound = Cancellation.await(() -> new LowerBound(building));
    Optional<FireBound> fireBound = building.fire().map(aset -> new FireBound(building, aset));
    Map<Integer, Enclosure> enclosures =
        local.stream()
            .collect(
                Collectors.toMap(
                    Requirement::space,
                    one -> Enclosure.of(building, building.rooms().all().get(one.space()))));
    return run -> {
      Crowd crowd = crowd(run);
      Map<Integer, LowerBound.Bound> clearances = new HashMap<>();
      enclosures.forEach(
          (space, enclosure) ->
              clearances.put(
                  space, bound.ofClearance(crowd, building.rooms().all().get(space), enclosure)));
      return new Baseline(
          bound.of(crowd),
          clearances,
          fireBound.map(one -> one.tooLate(crowd)).orElse(0),
          watch(model, run, crowd, RouteChoice.UNGUIDED));
    };
  }

  private List<Baseline> baselines(IntFunction<Baseline> baseline, int done, int count) {
    progress.accept(sandwichRuns(done, count, 0));
    return workers
        .start(
            count,
            index -> baseline.apply(done + index),
            halves -> progress.accept(sandwichRuns(done, count, halves)))
        .get();
  }

  /**
   * Where doors have times or a fire spreads, a plan may matter in rare crowds only, and then save
   * somebody.
   */
  private boolean fewRunsTell() {
    return building.people() >= TELLING_CROWD
        && building.scenario().fire().isEmpty()
        && building.passages().stream().noneMatch(passage -> passage.schedule().isTimed());
  }

  private static boolean planMatters(Sandwich.Run run) {
    return !Arrays.equals(run.guided().timesOut(), run.unguided().timesOut());
  }

  private static Sandwich.Run withoutPlan(Sandwich.Run run) {
    return new Sandwich.Run(
        run.bound(), run.clearanceBounds(), run.tooLate(), run.withoutPlan(), run.withoutPlan());
  }

  /** Each crowd is walked twice, and each walk counts as half a step. */
  private static ProgressEvent sandwichRuns(int before, int count, int halves) {
    return Stage.RUNS.at(
        before + halves / 2,
        before + count,
        Text.format("Runs %d to %d, with and without the plan", before + 1, before + count));
  }

  /** Adds what the same crowds do once they have learnt where the queues are. */
  public Sandwich inform(Sandwich result) {
    List<Learning> learnt = learn(result.model(), Routing.NASH, 0, result.runs().size());
    return result.with(
        new Equilibrium(Routing.NASH, learnt, measure(result.model(), learnt), List.of()));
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
    double compliance = settings.optional(Setting.COMPLIANCE).orElse(1);
    List<Measurement> runs = new ArrayList<>();
    for (int more = Repetition.firstBatch(settings); more > 0; ) {
      int done = runs.size();
      ProgressEvent begun =
          Stage.RUNS.at(done, done + more, Text.format("Runs %d to %d", done + 1, done + more));
      progress.accept(begun);
      runs.addAll(
          workers
              .start(
                  more,
                  index -> {
                    Crowd crowd = crowd(done + index);
                    return watch(
                        model, done + index, crowd, routing.routeChoice(crowd, plan, compliance));
                  },
                  count -> progress.accept(begun.after(count)))
              .get());
      more =
          Repetition.nextBatch(
              settings, runs.size(), Statistics.of(runs, run -> run.outcome().lastOut()));
    }
    return new Simulation(
        building, model, routing, plan, List.copyOf(runs), Optional.empty(), compliance);
  }

  private Equilibrium equilibrium(Model model, Routing routing) {
    List<Learning> runs = new ArrayList<>();
    Equilibrium alone = new Equilibrium(routing, runs, List.of(), List.of());
    for (int more = Repetition.firstBatch(settings); more > 0; ) {
      runs.addAll(learn(model, routing, runs.size(), more));
      more = Repetition.nextBatch(settings, runs.size(), alone.lastOut());
    }
    return new Equilibrium(
        routing,
        List.copyOf(runs),
        measure(model, runs),
        learn(model, alone.rivalRouting(), 0, Math.min(COMPARED_CROWDS, runs.size())));
  }

  private List<Measurement> measure(Model model, List<Learning> learnt) {
    return workers.map(
        learnt.size(),
        run ->
            instruments.measure(
                model, learnt.get(run).outcome().crowd(), learnt.get(run).routes().guide(), false));
  }

  /** Routes belong to the people who tried them, so each crowd learns its own. */
  private List<Learning> learn(Model model, Routing routing, int first, int count) {
    ProgressEvent begun =
        Stage.LEARNING.at(
            first,
            first + count,
            Text.format(
                "Learning %s routes with %s", routing.key(), Text.count(count, "crowd", "crowds")));
    progress.accept(begun);
    Learning.Goal goal = routing.goal().orElseThrow();
    return workers
        .start(
            count,
            index -> Learning.of(building, model, crowd(first + index), goal),
            done -> progress.accept(begun.after(done)))
        .get();
  }

  private Optional<RoutingPlan> plan(Model automaton) {
    return choose(ControlCycle.run(routeGraph(), automaton, workers, progress), automaton);
  }

  private Optional<RoutingPlan> choose(List<ControlCycle.Cycle> cycles, Model model) {
    progress.accept(Stage.PLANNING.note("Choosing the best plan"));
    Instruments times = instruments.timesOnly();
    return PlanChoice.best(
        cycles,
        (crowd, choice) ->
            !building.scenario().hasUrgentPlaces()
                ? model.run(crowd, choice, Observer.NONE).lastOut()
                : Requirement.cost(building, local, times.measure(model, crowd, choice, false)),
        workers);
  }

  private Sandwich.Run guide(Model model, Baseline baseline, Optional<RoutingPlan> plan) {
    Crowd crowd = baseline.unguided().outcome().crowd();
    return new Sandwich.Run(
        baseline.bound(),
        baseline.clearanceBounds(),
        baseline.tooLate(),
        plan.isEmpty()
            ? baseline.unguided()
            : instruments.measure(model, crowd, Routing.PLANNED.routeChoice(crowd, plan), false),
        baseline.unguided());
  }

  private Measurement watch(Model model, int run, Crowd crowd, RouteChoice routeChoice) {
    return instruments.measure(model, crowd, routeChoice, run < WATCHED_RUNS);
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
