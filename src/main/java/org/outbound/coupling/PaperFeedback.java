package org.outbound.coupling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.outbound.flow.Conditions;
import org.outbound.flow.FlowPlan;
import org.outbound.network.Leg;
import org.outbound.network.RouteGraph;
import org.outbound.network.Series;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;

/**
 * Feedback as in Kneidl et al.: the mean velocity per leg and interval, smoothed by alpha; and a
 * source's capacity cut, for good, wherever fewer people set off than were released.
 */
final class PaperFeedback implements Feedback {
  /** Metres per second. Keeps a short look at a standstill from closing a leg for hours. */
  private static final double SLOWEST = 0.02;

  private final RouteGraph graph;
  private final Settings settings;
  private final double interval;

  /**
   * By leg and by node, then by interval; the last entry holds the initial value for all later
   * ones.
   */
  private final double[][] velocities;

  private final double[][] capacities;

  PaperFeedback(RouteGraph graph, double[] passageCapacities) {
    this.graph = graph;
    settings = graph.building().settings();
    interval = settings.number(Setting.STEP);
    velocities = new double[graph.legs().size()][];
    Arrays.setAll(velocities, leg -> new double[] {graph.sources().meanSpeed()});
    capacities = new double[graph.nodeCount()][];
    Arrays.setAll(
        capacities,
        node ->
            new double[] {
              node < passageCapacities.length ? passageCapacities[node] : Double.POSITIVE_INFINITY
            });
  }

  @Override
  public Conditions conditions() {
    return new Conditions(
        graph.legs().stream()
            .map(
                leg ->
                    new Series(interval, velocities[leg.index()])
                        .map(velocity -> leg.walkedDistance() / velocity))
            .toList(),
        Arrays.stream(capacities).map(values -> new Series(interval, values)).toList());
  }

  @Override
  public void learn(FlowPlan plan, Observations seen) {
    double alpha = settings.number(Setting.ALPHA);
    for (Leg leg : graph.legs()) {
      double[] own = extended(velocities, leg.index(), seen.walkers.intervals(leg.index()));
      for (int i = 0; i < own.length - 1; i++) {
        // An empty leg is a free one.
        double seconds = seen.seconds.at(leg.index(), i);
        double velocity =
            seconds > 0
                ? leg.walkedDistance() * seen.walkers.at(leg.index(), i) / seconds
                : graph.sources().meanSpeed();
        own[i] = alpha * Math.max(SLOWEST, velocity) + (1 - alpha) * own[i];
      }
    }
    if (settings.flag(Setting.SOURCE_FEEDBACK)) {
      graph.sources().all().forEach(source -> cutSource(source.node(), seen));
    }
  }

  private void cutSource(int node, Observations seen) {
    double[] own = extended(capacities, node, seen.released.intervals(node));
    for (int i = 0; i < own.length - 1; i++) {
      if (seen.departed.at(node, i) < seen.released.at(node, i)) {
        own[i] = Math.min(own[i], seen.departed.at(node, i) / interval);
      }
    }
  }

  /** Makes room for so many intervals ahead of the last entry. */
  private static double[] extended(double[][] table, int row, int intervals) {
    double[] before = table[row];
    table[row] =
        IntStream.range(0, Math.max(before.length, intervals + 1))
            .mapToDouble(i -> before[Math.min(i, before.length - 1)])
            .toArray();
    return table[row];
  }
}
