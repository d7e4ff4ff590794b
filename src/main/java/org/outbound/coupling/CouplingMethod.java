package org.outbound.coupling;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.outbound.flow.Conditions;
import org.outbound.flow.FlowPlan;
import org.outbound.flow.Planner;
import org.outbound.guidance.RoutingPlan;
import org.outbound.network.RouteGraph;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;

/** The setting {@code method}: everything in which the two ways of coupling differ. */
public enum CouplingMethod {
  /**
   * As Kneidl et al. publish it: fixed cycles, one-second steps, and people released by the plan.
   */
  PAPER(
      Planner.Steps.WHOLE_SECONDS,
      RoutingPlan.Dispatch.BY_CLOCK,
      PaperFeedback::new,
      false,
      List.of(0.0)),

  /** Ours. Nobody is held back in the cycle; the choice of plan also tries a lead of 15 s. */
  REFINED(
      Planner.Steps.FITTED,
      RoutingPlan.Dispatch.BY_COUNT,
      RefinedFeedback::new,
      true,
      List.of(RoutingPlan.NO_HOLDING, 15.0));

  private final Planner.Steps steps;
  private final RoutingPlan.Dispatch dispatch;
  private final BiFunction<RouteGraph, double[], Feedback> feedback;

  /** Whether the cycle ends once it has converged. */
  final boolean stopsEarly;

  /** Seconds by which people may be released ahead of the plan. The cycle uses the first. */
  private final List<Double> leads;

  CouplingMethod(
      Planner.Steps steps,
      RoutingPlan.Dispatch dispatch,
      BiFunction<RouteGraph, double[], Feedback> feedback,
      boolean stopsEarly,
      List<Double> leads) {
    this.steps = steps;
    this.dispatch = dispatch;
    this.feedback = feedback;
    this.stopsEarly = stopsEarly;
    this.leads = leads;
  }

  static CouplingMethod of(Settings settings) {
    return valueOf(settings.word(Setting.METHOD).toUpperCase(Locale.ROOT));
  }

  /** One planning pass without feedback or holding. Empty if doors close too soon. */
  public static Optional<RoutingPlan> uncoupledPlan(RouteGraph graph) {
    CouplingMethod method = of(graph.building().settings());
    return method
        .planner(graph)
        .plan(Conditions.nominal(graph))
        .map(plan -> new RoutingPlan(plan, method.dispatch, RoutingPlan.NO_HOLDING));
  }

  Planner planner(RouteGraph graph) {
    return new Planner(graph, steps);
  }

  Feedback feedback(RouteGraph graph, double[] passageCapacities) {
    return feedback.apply(graph, passageCapacities);
  }

  /** The plan as the cycle carries it out. */
  RoutingPlan prepare(FlowPlan plan) {
    return new RoutingPlan(plan, dispatch, leads.get(0));
  }

  /**
   * A plan of the cycle, and the same with the method's other leads. A floor that must go first
   * needs one of 0.
   */
  Stream<RoutingPlan> variants(RoutingPlan plan) {
    boolean urgent = plan.plan().graph().building().scenario().hasLocalDeadlines();
    return Stream.concat(
        Stream.of(plan),
        Stream.concat(leads.stream(), urgent ? Stream.of(0.0) : Stream.empty())
            .distinct()
            .skip(1)
            .map(lead -> new RoutingPlan(plan.plan(), dispatch, lead)));
  }
}
