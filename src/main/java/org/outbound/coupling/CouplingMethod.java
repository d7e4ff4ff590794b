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
  PAPER(Planner.Steps.WHOLE_SECONDS, RoutingPlan.Dispatch.BY_CLOCK, PaperFeedback::new, false, 0),

  /** Ours. Nobody is held back in the cycle; the choice of plan tries that too. */
  REFINED(
      Planner.Steps.FITTED,
      RoutingPlan.Dispatch.BY_COUNT,
      RefinedFeedback::new,
      true,
      RoutingPlan.NO_HOLDING);

  /** Seconds by which people are released ahead of their turn, so that no door runs dry. */
  private static final double LEAD_BY_COUNT = 15;

  private static final double LEAD_BY_PERSON = 5;

  /** Seconds ahead of the fire, for buildings in which the usual reserve is too little. */
  private static final List<Double> RESERVES = List.of(12.0, 36.0);

  private final Planner.Steps steps;
  private final RoutingPlan.Dispatch dispatch;
  private final BiFunction<RouteGraph, double[], Feedback> feedback;

  /** Whether the cycle ends once it has converged. */
  final boolean stopsEarly;

  /** Seconds by which the cycle releases people ahead of the plan. */
  private final double lead;

  CouplingMethod(
      Planner.Steps steps,
      RoutingPlan.Dispatch dispatch,
      BiFunction<RouteGraph, double[], Feedback> feedback,
      boolean stopsEarly,
      double lead) {
    this.steps = steps;
    this.dispatch = dispatch;
    this.feedback = feedback;
    this.stopsEarly = stopsEarly;
    this.lead = lead;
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
    return new RoutingPlan(plan, dispatch, lead);
  }

  /**
   * Other ways to carry out a plan, those that ask least of stewards first. Routes by person know
   * nothing of deadlines, and a floor that must go first may need a lead of 0.
   */
  List<RoutingPlan> variants(FlowPlan plan) {
    if (this == PAPER) {
      return List.of();
    }
    Stream<RoutingPlan> wary =
        (plan.rules().hasClosures() ? RESERVES.stream() : Stream.<Double>empty())
            .map(reserve -> new RoutingPlan(plan, dispatch, lead, reserve));
    if (plan.graph().building().scenario().hasLocalDeadlines()) {
      return Stream.concat(
              wary,
              Stream.of(
                  new RoutingPlan(plan, dispatch, LEAD_BY_COUNT),
                  new RoutingPlan(plan, dispatch, 0)))
          .toList();
    }
    return plan.rules().hasClosures()
        ? wary.toList()
        : List.of(
            new RoutingPlan(plan, RoutingPlan.Dispatch.BY_PERSON, lead),
            new RoutingPlan(plan, RoutingPlan.Dispatch.BY_PERSON, LEAD_BY_PERSON));
  }
}
