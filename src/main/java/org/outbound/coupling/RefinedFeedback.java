package org.outbound.coupling;

import java.util.Arrays;
import org.outbound.flow.Conditions;
import org.outbound.flow.Plan;
import org.outbound.geometry.Passage;
import org.outbound.network.RouteGraph;
import org.outbound.network.Series;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.simulation.Briefing;

/**
 * Our feedback. The flow model already has queues, as capacities, so velocities are taken outside
 * queues only, and pooled over the run. What the model still misses, such as slow stragglers, shows
 * as lateness at an exit and becomes a delay there, until all routes finish together.
 */
final class RefinedFeedback implements Feedback {
  /** Seconds of walking that the present velocity weighs against a new, thin sample. */
  private static final double PRIOR_SECONDS = 5;

  private final RouteGraph graph;
  private final double alpha;
  private final boolean sourceFeedback;
  private final double[] velocities;
  private final double[] capacities;
  private final double[] delays;

  RefinedFeedback(RouteGraph graph, double[] passageCapacities) {
    this.graph = graph;
    Settings settings = graph.building().settings();
    alpha = settings.number(Setting.ALPHA);
    sourceFeedback = settings.flag(Setting.SOURCE_FEEDBACK);
    velocities = new double[graph.legs().size()];
    Arrays.fill(velocities, graph.sources().meanSpeed());
    capacities = Arrays.copyOf(passageCapacities, graph.nodeCount());
    Arrays.fill(capacities, passageCapacities.length, capacities.length, Double.POSITIVE_INFINITY);
    delays = new double[graph.nodeCount()];
  }

  @Override
  public Conditions conditions() {
    return new Conditions(
        graph.legs().stream()
            .map(
                leg ->
                    Series.constant(
                        Math.max(
                            leg.effort() / graph.sources().meanSpeed(),
                            leg.effort() / velocities[leg.index()] + delays[leg.end()])))
            .toList(),
        Arrays.stream(capacities).mapToObj(Series::constant).toList());
  }

  @Override
  public double lead() {
    return Briefing.NO_HOLDING;
  }

  @Override
  public void learn(Plan plan, Observations seen) {
    for (int leg = 0; leg < velocities.length; leg++) {
      double velocity =
          (seen.freeEffort[leg] + PRIOR_SECONDS * velocities[leg])
              / (seen.freeSeconds[leg] + PRIOR_SECONDS);
      velocities[leg] += alpha * (velocity - velocities[leg]);
    }
    for (Passage exit : graph.building().passages()) {
      int node = exit.index();
      if (exit.isExit()) {
        boolean used = plan.lastArrival(exit) > 0 && seen.lastCrossing[node] > 0;
        delays[node] +=
            alpha * (used ? seen.lastCrossing[node] - plan.lastArrival(exit) : -delays[node]);
      }
    }
    if (sourceFeedback) {
      graph.sources().all().forEach(source -> limitSource(source.node(), plan.interval(), seen));
    }
  }

  /**
   * A source that held people up is limited to its best rate; unlike the paper's, it can recover.
   */
  private void limitSource(int node, double interval, Observations seen) {
    double backlog = 0;
    double best = 0;
    int blockedIntervals = 0;
    for (int i = 0; i < seen.departed.intervals(node); i++) {
      backlog += seen.released.at(node, i) - seen.departed.at(node, i);
      best = Math.max(best, seen.departed.at(node, i) / interval);
      blockedIntervals += backlog > seen.departed.at(node, i) ? 1 : 0;
    }
    double limit = blockedIntervals > 1 ? best : Double.POSITIVE_INFINITY;
    capacities[node] =
        Double.isFinite(limit + capacities[node])
            ? capacities[node] + alpha * (limit - capacities[node])
            : limit;
  }
}
