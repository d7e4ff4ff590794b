package org.outbound.evaluation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.outbound.analysis.CrossingTimes;
import org.outbound.analysis.Instruments;
import org.outbound.analysis.Measurement;
import org.outbound.building.Building;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.equilibrium.Learning;
import org.outbound.guidance.RoutingPlan;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.InputException;
import org.outbound.simulation.Model;
import org.outbound.work.Job;
import org.outbound.work.ProgressEvent.Stage;
import org.outbound.work.Workers;

/**
 * Every chosen model with every chosen routing, on the crowds of one {@link Sandwich}.
 *
 * @param door the door at which each model's flow was measured
 */
public record Comparison(Sandwich sandwich, Door door, List<ModelResult> models) {

  /** People in the test room: enough for a steady queue, and few enough for one quick run. */
  private static final int QUEUE = 150;

  /** With fewer crossings, one headway changes the flow by over 5%, so none is reported. */
  private static final int FEWEST_CROSSINGS = 20;

  /** Metres, and the people per second that the bound allows. */
  public record Door(double width, double capacity) {}

  /**
   * The runs of one model.
   *
   * @param doorFlow people per second; not a number if it could not be measured
   * @param decidingFlow the same at the narrowest deciding passage, in the first unguided run
   * @param fault why the model cannot run this scenario; empty if it can
   */
  public record ModelResult(
      ModelKind kind, double doorFlow, double decidingFlow, List<Row> rows, String fault) {}

  /**
   * One routing, with the first so many of the sandwich's crowds.
   *
   * @param lowerBound the mean for those crowds
   * @param beating how many runs were quicker than their own crowd's bound
   * @param relaxed false if learning stopped only because the iterations ran out
   */
  public record Row(Simulation simulation, double lowerBound, int beating, boolean relaxed) {}

  public static Comparison of(Job job, Set<ModelKind> kinds, Set<Routing> routings) {
    if (kinds.stream().noneMatch(kind -> routings.stream().anyMatch(kind::takes))) {
      throw new InputException(
          "None of these models takes any of these routings. Add a model, or the routing shortest.");
    }
    Sandwich sandwich = new Evaluation(job).sandwich();
    Building testRoom = testRoom(sandwich);
    List<ModelResult> models = new ArrayList<>();
    for (ModelKind kind : kinds) {
      job.progress()
          .accept(Stage.MODELS.at(models.size(), kinds.size(), "Running the model " + kind.key()));
      try {
        Model model = kind == ModelKind.HEX ? sandwich.model() : kind.setUp(sandwich.building());
        Optional<CrossingTimes> crossings = deciding(sandwich).map(CrossingTimes::new);
        List<Row> rows =
            rows(
                sandwich,
                model,
                routings.stream().filter(kind::takes).toList(),
                crossings,
                job.workers());
        models.add(
            new ModelResult(
                kind,
                doorFlow(kind, testRoom),
                crossings.map(Comparison::flow).orElse(Double.NaN),
                rows,
                ""));
      } catch (InputException fault) {
        models.add(
            new ModelResult(
                kind, Double.NaN, Double.NaN, List.of(), String.valueOf(fault.getMessage())));
      }
    }
    Passage exit = testRoom.passages().get(0);
    return new Comparison(sandwich, new Door(exit.width(), exit.capacity()), List.copyOf(models));
  }

  public List<Row> rows() {
    return models.stream().flatMap(one -> one.rows().stream()).toList();
  }

  /**
   * Learning takes dozens of runs, so only the first crowd learns. Its unguided run fills {@code
   * crossings}.
   */
  private static List<Row> rows(
      Sandwich sandwich,
      Model model,
      List<Routing> routings,
      Optional<CrossingTimes> crossings,
      Workers workers) {
    Building building = sandwich.building();

    List<Routing> learning =
        routings.stream().filter(routing -> routing.goal().isPresent()).toList();
    Crowd first = sandwich.runs().get(0).unguided().crowd();
    Supplier<List<Learning>> learnt =
        workers.start(
            learning.size(),
            index -> Learning.of(building, model, first, learning.get(index).goal().orElseThrow()));
    crossings.ifPresent(observer -> model.run(first, RouteChoice.UNGUIDED, observer));
    Instruments instruments = sandwich.runs().get(0).withoutPlan().instruments();
    List<Row> rows = new ArrayList<>();
    Map<Routing, List<Measurement>> walked = new EnumMap<>(Routing.class);
    if (model == sandwich.model()) {
      walked.put(Routing.PLANNED, sandwich.guidedRuns().measured());
      walked.put(Routing.SHORTEST, sandwich.unguidedRuns().measured());
    }
    for (Routing routing : routings) {
      if (learning.contains(routing)) {
        Learning own = learnt.get().get(learning.indexOf(routing));
        rows.add(
            row(
                sandwich,
                new Simulation(
                    building,
                    model,
                    routing,
                    Optional.empty(),
                    List.of(instruments.measure(model, first, own.routes().guide(), false))),
                own.relaxed()));
      } else {
        Optional<RoutingPlan> plan =
            routing == Routing.PLANNED ? sandwich.plan() : Optional.empty();
        Routing same = routing == Routing.PLANNED && plan.isEmpty() ? Routing.SHORTEST : routing;
        IntFunction<Measurement> walk =
            run -> {
              Crowd crowd = sandwich.runs().get(run).unguided().crowd();
              return instruments.measure(model, crowd, routing.routeChoice(crowd, plan), false);
            };
        List<Measurement> runs =
            walked.computeIfAbsent(same, any -> workers.map(sandwich.runs().size(), walk));
        rows.add(row(sandwich, new Simulation(building, model, routing, plan, runs), true));
      }
    }
    return rows;
  }

  private static Row row(Sandwich sandwich, Simulation simulation, boolean relaxed) {
    List<Sandwich.Run> same = sandwich.runs().subList(0, simulation.runs().size());
    long beating =
        IntStream.range(0, same.size())
            .filter(run -> simulation.runs().get(run).savesAll())
            .filter(run -> simulation.runs().get(run).lastOut() < same.get(run).bound().seconds())
            .count();
    return new Row(
        simulation,
        Statistics.of(same, run -> run.bound().seconds()).mean(),
        (int) beating,
        relaxed);
  }

  /**
   * The scenario's own mix of speeds, queueing at an exit as wide as the narrowest deciding
   * passage.
   */
  private static Building testRoom(Sandwich sandwich) {
    double width = deciding(sandwich).map(Passage::width).orElse(1.0);
    Distribution speeds = DoorTestRoom.speedsOf(sandwich.runs().get(0).unguided().crowd());
    return new Building(
        DoorTestRoom.of(
            DoorTestRoom.Kind.DOOR,
            Math.min(DoorTestRoom.WIDEST, width),
            QUEUE,
            speeds,
            sandwich.building().settings()));
  }

  /** The narrowest of the passages that decide the bound. */
  public static Optional<Passage> deciding(Sandwich sandwich) {
    return sandwich.bottlenecks().stream().min(Comparator.comparingDouble(Passage::width));
  }

  /** People per second. Walls, the grid and queues beyond make it differ from a plain door's. */
  private static double flow(CrossingTimes crossings) {
    double[] times = crossings.sorted();
    return times.length < FEWEST_CROSSINGS ? Double.NaN : DoorTestRoom.flow(times);
  }

  private static double doorFlow(ModelKind kind, Building testRoom) {
    try {
      double flow =
          DoorTestRoom.flow(
              Evaluation.walk(
                      kind.setUp(testRoom),
                      testRoom.draw(testRoom.settings().seed()),
                      Optional.empty())
                  .timesOut());
      return flow > 0 ? flow : Double.NaN;
    } catch (InputException tooNarrow) {
      return Double.NaN;
    }
  }
}
