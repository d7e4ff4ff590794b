package org.outbound.coupling;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.outbound.building.Building;
import org.outbound.flow.FlowPlan;
import org.outbound.flow.Planner;
import org.outbound.guidance.RoutingPlan;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.work.ProgressEvent;
import org.outbound.work.ProgressEvent.Stage;
import org.outbound.work.Workers;

/** The control cycle of Kneidl et al.: optimise, simulate, feed back, and optimise again. */
public final class ControlCycle {
  /** The paper's simulation time is the moment at which this share is out. */
  private static final double SHARE_OUT = 0.99;

  /** The refined method stops once so many cycles' quickest flows lie within the tolerance. */
  private static final int STEADY_CYCLES = 5;

  /** Cycles whose mean shows a trend. */
  private static final int STRETCH = 3;

  private static final double TOLERANCE = 0.015;

  /**
   * One turn. Cycle zero is the two models uncoupled: its simulation ignores the plan, which cycle
   * one then tries.
   *
   * @param quickestFlow the time that the flow model expects
   * @param simulation when 99% were out
   * @param lastOut when everyone was
   */
  public record Cycle(
      int number, RoutingPlan routingPlan, double quickestFlow, double simulation, double lastOut) {

    /** The quickest flow's time since the first start, by which all tolerances go. */
    double duration() {
      return routingPlan.plan().duration();
    }
  }

  private ControlCycle() {}

  /**
   * Ends early, perhaps with no cycle at all, if doors close before a flow can get everyone out.
   */
  public static List<Cycle> run(
      RouteGraph graph, Model model, Workers workers, Consumer<ProgressEvent> progress) {
    Building building = graph.building();
    Settings settings = building.settings();
    progress.accept(Stage.PLANNING.note("Measuring the flow rates of the passages"));
    double[] capacities = FlowRates.measure(building, workers);
    CouplingMethod method = CouplingMethod.of(settings);
    Feedback feedback = method.feedback(graph, capacities);
    Planner planner = method.planner(graph);
    IntFunction<Crowd> crowdOf =
        number -> building.draw(Seeds.PLANNING.derive(settings.seed(), number));
    List<Cycle> cycles = new ArrayList<>();
    Optional<FlowPlan> plan = planner.plan(feedback.conditions());
    if (plan.isPresent()) {
      record(
          cycles,
          method.prepare(plan.get()),
          feedback,
          model.run(crowdOf.apply(0), RouteChoice.UNGUIDED, Observer.NONE),
          progress);
    }
    while (plan.isPresent() && !isOver(cycles, settings)) {
      Crowd crowd = crowdOf.apply(cycles.size());
      RoutingPlan routingPlan = method.prepare(plan.get());
      RouteChoice routeChoice = routingPlan.guide(crowd);
      Observations seen = new Observations(plan.get(), crowd, routeChoice);
      record(cycles, routingPlan, feedback, model.run(crowd, routeChoice, seen), progress);

      feedback.learn(plan.get(), seen);

      plan = isOver(cycles, settings) ? Optional.empty() : planner.plan(feedback.conditions());
    }
    return cycles;
  }

  private static void record(
      List<Cycle> cycles,
      RoutingPlan routingPlan,
      Feedback feedback,
      Outcome outcome,
      Consumer<ProgressEvent> progress) {
    Cycle cycle =
        new Cycle(
            cycles.size(),
            routingPlan,
            feedback.expectedTime(routingPlan.plan()),
            outcome.timeForShare(SHARE_OUT),
            outcome.lastOut());
    cycles.add(cycle);
    progress.accept(
        Stage.PLANNING.at(
            cycles.size(),
            0,
            Text.format(
                "Cycle %d: quickest flow %s, simulation %s",
                cycle.number(),
                Text.seconds(cycle.quickestFlow()),
                Text.seconds(cycle.simulation()))));
  }

  private static boolean isOver(List<Cycle> cycles, Settings settings) {
    return cycles.size() > settings.number(Setting.CYCLES)
        || CouplingMethod.of(settings).stopsEarly && (isSteady(cycles) || isClosed(cycles));
  }

  /** Whether the last two simulations kept up with the uncoupled flow, leaving nothing to gain. */
  static boolean isClosed(List<Cycle> cycles) {
    return cycles.size() > 2
        && cycles.stream()
            .skip(cycles.size() - 2)
            .allMatch(
                cycle ->
                    cycle.lastOut()
                        <= cycles.get(0).routingPlan().plan().seconds()
                            + TOLERANCE * cycles.get(0).duration());
  }

  private static boolean isSteady(List<Cycle> cycles) {
    if (cycles.size() <= STEADY_CYCLES + 1) {
      return false;
    }
    DoubleSummaryStatistics recent =
        cycles.subList(cycles.size() - STEADY_CYCLES, cycles.size()).stream()
            .mapToDouble(Cycle::duration)
            .summaryStatistics();
    return recent.getMax() - recent.getMin() <= TOLERANCE * recent.getMax() || hasNoTrend(cycles);
  }

  /** A small crowd's flows scatter for ever, so the means of two stretches are compared. */
  private static boolean hasNoTrend(List<Cycle> cycles) {
    int middle = cycles.size() - STRETCH;
    if (middle <= STRETCH) {
      return false;
    }
    double before =
        cycles.subList(middle - STRETCH, middle).stream().mapToDouble(Cycle::duration).sum();
    double after =
        cycles.subList(middle, cycles.size()).stream().mapToDouble(Cycle::duration).sum();
    return Math.abs(after - before) <= TOLERANCE * after;
  }
}
