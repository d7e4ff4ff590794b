package org.outbound.coupling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.outbound.flow.Conditions;
import org.outbound.flow.FlowPlan;
import org.outbound.layout.Passage;
import org.outbound.network.RouteGraph;
import org.outbound.network.Series;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;

/**
 * Our feedback. The flow model already has queues, as capacities, so velocities are taken outside
 * queues only, and pooled over the run. What the model still misses, such as a sharp bend or slow
 * stragglers, makes a route finish late. That lowers the capacity of the route's busy passages or,
 * if it has none, delays its exit, until all routes finish together.
 */
final class RefinedFeedback implements Feedback {
  /** Seconds of walking that the present velocity weighs against a new, thin sample. */
  private static final double PRIOR_SECONDS = 5;

  /** A passage is busy if the plan needs it for this share of the whole time. */
  private static final double BUSY = 0.4;

  /** A capacity that is no longer put to the test drifts back at this share of alpha. */
  private static final double RECOVERY = 0.3;

  /** A capacity is judged by so many people, since the very last is mostly luck. */
  private static final int LAST_FEW = 3;

  private final RouteGraph graph;
  private final double[] measured;
  private final double alpha;
  private final boolean sourceFeedback;
  private final double[] velocities;
  private final double[] capacities;
  private final double[] delays;
  private final Stragglers stragglers;

  /** The share of their free speed that people keep outside queues. */
  private double pace = 1;

  RefinedFeedback(RouteGraph graph, double[] passageCapacities) {
    this.graph = graph;
    measured = passageCapacities;
    Settings settings = graph.building().settings();
    alpha = settings.number(Setting.ALPHA);
    sourceFeedback = settings.flag(Setting.SOURCE_FEEDBACK);
    velocities = new double[graph.legs().size()];
    Arrays.fill(velocities, graph.sources().meanSpeed());
    capacities = Arrays.copyOf(passageCapacities, graph.nodeCount());
    Arrays.fill(capacities, passageCapacities.length, capacities.length, Double.POSITIVE_INFINITY);
    delays = new double[graph.nodeCount()];
    stragglers = new Stragglers(graph.building());
  }

  @Override
  public Conditions conditions() {
    return new Conditions(
        graph.legs().stream()
            .map(
                leg ->
                    Series.constant(
                        leg.walkedDistance() / velocities[leg.index()] + delays[leg.end()]))
            .toList(),
        Arrays.stream(capacities).mapToObj(Series::constant).toList());
  }

  @Override
  public double expectedTime(FlowPlan plan) {
    return stragglers.expectedTime(plan.seconds(), pace);
  }

  @Override
  public void learn(FlowPlan plan, Observations seen) {
    pace = seen.pace();
    for (int leg = 0; leg < velocities.length; leg++) {
      double velocity =
          (seen.freeDistance[leg] + PRIOR_SECONDS * velocities[leg])
              / (seen.freeSeconds[leg] + PRIOR_SECONDS);
      velocities[leg] += alpha * (velocity - velocities[leg]);
    }
    BitSet queued = new BitSet();
    Stream.concat(
            graph.building().lifts().stream(),
            graph.building().passages().stream()
                .filter(passage -> passage.kind() != Passage.Kind.LIFT)
                .map(List::of))
        .forEach(shared -> queued.or(correctCapacity(shared, plan, seen)));
    graph.building().passages().stream()
        .filter(Passage::isExit)
        .forEach(exit -> correctDelay(exit, plan, seen, queued));
    if (sourceFeedback) {
      graph.sources().all().forEach(source -> limitSource(source.node(), plan.interval(), seen));
    }
  }

  /**
   * A busy passage whose people are out late has carried less than assumed. The doors of a lift
   * count as one. Returns who crossed it, if it is busy.
   */
  private BitSet correctCapacity(List<Passage> shared, FlowPlan plan, Observations seen) {
    BitSet crossers = new BitSet();
    if (Double.isInfinite(capacities[shared.get(0).index()])) {
      return crossers;
    }
    shared.forEach(door -> crossers.or(seen.crossers[door.index()]));
    double busy =
        shared.stream().mapToDouble(door -> plan.people(door) / capacities[door.index()]).sum();
    boolean counts = busy >= BUSY * plan.duration() && !crossers.isEmpty();
    double late =
        counts
            ? lastOut(crossers, LAST_FEW, seen)
                - shared.stream().mapToDouble(plan::lastOut).max().orElseThrow()
            : 0;
    for (Passage door : shared) {
      int node = door.index();
      double carried =
          counts
              ? capacities[node] * busy / Math.max(busy / 2, busy + Math.min(busy, late))
              : measured[node];
      capacities[node] +=
          (counts ? alpha : RECOVERY * alpha)
              * (Math.min(door.capacity(), carried) - capacities[node]);
    }
    return counts ? crossers : new BitSet();
  }

  /** Whoever is late without having passed a busy passage has simply walked more slowly. */
  private void correctDelay(Passage exit, FlowPlan plan, Observations seen, BitSet queued) {
    BitSet others = (BitSet) seen.crossers[exit.index()].clone();
    others.andNot(queued);
    double late =
        plan.people(exit) > 0 && !others.isEmpty()
            ? lastOut(others, 1, seen) - plan.lastOut(exit)
            : Double.NEGATIVE_INFINITY;
    delays[exit.index()] += alpha * Math.max(late, -delays[exit.index()]);
  }

  /** The mean time out of the last so many. */
  private static double lastOut(BitSet people, int last, Observations seen) {
    double[] times = people.stream().mapToDouble(person -> seen.out[person]).sorted().toArray();
    return Arrays.stream(times, Math.max(0, times.length - last), times.length)
        .average()
        .orElseThrow();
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
