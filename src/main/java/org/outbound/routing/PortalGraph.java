package org.outbound.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.outbound.building.Building;
import org.outbound.geometry.MinHeap;
import org.outbound.layout.Passage;
import org.outbound.layout.Region;
import org.outbound.layout.Side;
import org.outbound.scenario.Schedule;

/**
 * The key passages, joined by the weighted distance between their nearest points. No walk is
 * shorter than these say. Its searches take and return an array of labels by passage index.
 */
public final class PortalGraph {
  private record Link(int passage, double weightedDistance) {}

  /** The label at the far end of a link. */
  private interface Step {
    double across(Link link, double label);
  }

  private final List<Passage> passages;
  private final List<List<Link>> ahead = new ArrayList<>();
  private final List<List<Link>> behind = new ArrayList<>();

  public PortalGraph(Building building) {
    passages = building.passages();
    for (int i = 0; i < passages.size(); i++) {
      ahead.add(new ArrayList<>());
      behind.add(new ArrayList<>());
    }
    for (Side from : building.sides()) {
      Region region = building.regions().get(from.region());
      for (Side to : region.sides()) {
        if (from.slot() != to.slot() && !from.passage().isExit()) {
          ahead
              .get(from.passage().index())
              .add(new Link(to.passage().index(), region.weightedDistance(from, to)));
          behind
              .get(to.passage().index())
              .add(new Link(from.passage().index(), region.weightedDistance(from, to)));
        }
      }
    }
  }

  public double[] unreached() {
    double[] labels = new double[passages.size()];
    Arrays.fill(labels, Double.POSITIVE_INFINITY);
    return labels;
  }

  /**
   * The weighted distance from each passage to the nearest target, on ways that enter none of
   * {@code avoided}.
   */
  public double[] distancesTo(Predicate<Passage> target, BitSet avoided) {
    double[] labels = unreached();
    passages.stream().filter(target).forEach(passage -> labels[passage.index()] = 0);
    return search(
        labels,
        behind,
        node -> true,
        (link, label) ->
            avoided.get(link.passage())
                ? Double.POSITIVE_INFINITY
                : label + link.weightedDistance());
  }

  /**
   * The earliest crossing of each passage, given some arrivals, on ways that end at {@code stops}.
   */
  public double[] earliest(double[] arrivals, double speed, BitSet stops) {
    Arrays.setAll(arrivals, node -> passages.get(node).schedule().nextOpen(arrivals[node]));
    return search(
        arrivals,
        ahead,
        node -> !stops.get(node),
        (link, time) ->
            passages
                .get(link.passage())
                .schedule()
                .nextOpen(time + link.weightedDistance() / speed));
  }

  /** The latest crossing of each passage from which one of the exits is reached by the deadline. */
  public double[] latest(Predicate<Passage> exits, double deadline, double speed) {
    double[] negated = unreached();
    passages.stream()
        .filter(exits)
        .forEach(exit -> negated[exit.index()] = -exit.schedule().lastOpen(deadline));
    search(
        negated,
        behind,
        node -> true,
        (link, label) ->
            -passages
                .get(link.passage())
                .schedule()
                .lastOpen(-label - link.weightedDistance() / speed));
    return Arrays.stream(negated).map(label -> -label).toArray();
  }

  private static double[] search(
      double[] labels, List<List<Link>> links, IntPredicate passable, Step step) {
    MinHeap heap = new MinHeap();
    for (int node = 0; node < labels.length; node++) {
      if (labels[node] < Double.POSITIVE_INFINITY) {
        heap.add(node, labels[node]);
      }
    }
    while (!heap.isEmpty()) {
      double label = heap.leastKey();
      int node = heap.removeLeast();
      if (label > labels[node] || !passable.test(node)) {
        continue;
      }
      for (Link link : links.get(node)) {
        double reached = step.across(link, label);
        if (reached < labels[link.passage()]) {
          labels[link.passage()] = reached;
          heap.add(link.passage(), reached);
        }
      }
    }
    return labels;
  }

  /** The most people who can cross between two times: one at once, then one per headway. */
  public static long crossings(Passage passage, double from, double to, long everyone) {
    if (to < from) {
      return 0;
    }
    if (Double.isInfinite(passage.capacity())) {
      return everyone;
    }
    Schedule schedule = passage.schedule();
    int stretches =
        schedule.reopens() && from < schedule.closes() && to >= schedule.opens() ? 2 : 1;
    return (long)
        Math.min(
            everyone,
            stretches + Math.floor(schedule.openSeconds(from, to) * passage.capacity() + 1e-6));
  }
}
