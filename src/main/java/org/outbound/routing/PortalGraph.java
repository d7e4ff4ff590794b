package org.outbound.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.layout.Region;
import org.outbound.layout.Ride;
import org.outbound.layout.Side;
import org.outbound.scenario.Schedule;

/**
 * The key passages, joined by the weighted distance between their nearest points. No walk is
 * shorter than these say. Its searches take and return an array of labels by passage index.
 */
public final class PortalGraph {
  /** The way across one region between two of its sides, and the least time of a ride before it. */
  public record Link(Side from, Side to, double weightedDistance, double seconds) {}

  /** The label at the far end of a link. */
  private interface Step {
    double across(Link link, Passage far, double label);
  }

  private final List<Passage> passages;

  /** By passage: the second after which it is of no use, beside its schedule. */
  private final double[] closes;

  private final List<List<Link>> ahead = new ArrayList<>();
  private final List<List<Link>> behind = new ArrayList<>();

  /** A ride counts as the distance that is walked in its usual time. */
  public PortalGraph(Building building) {
    this(building, any -> true, false);
  }

  /** Without the passages that are not open. A ride has no length, and takes its least time. */
  public static PortalGraph forBounds(Building building, Predicate<Passage> open) {
    return new PortalGraph(building, open, true);
  }

  private PortalGraph(Building building, Predicate<Passage> open, boolean timesRides) {
    passages = building.passages();
    closes = unreached();
    for (int i = 0; i < passages.size(); i++) {
      ahead.add(new ArrayList<>());
      behind.add(new ArrayList<>());
    }
    for (Side from : building.sides()) {
      Region region = building.regions().get(from.region());
      Ride ride = from.passage().ride();
      double metres = timesRides ? 0 : building.rideDistance(from.passage());
      double seconds = timesRides && ride != null ? ride.seconds() : 0;
      for (Side to : region.sides()) {
        if (from.slot() != to.slot()
            && from.isEntry()
            && !to.isArrival()
            && open.test(from.passage())
            && open.test(to.passage())) {
          Link link = new Link(from, to, metres + region.weightedDistance(from, to), seconds);
          ahead.get(from.passage().index()).add(link);
          behind.get(to.passage().index()).add(link);
        }
      }
    }
  }

  private PortalGraph(PortalGraph whole, double[] closes) {
    passages = whole.passages;
    ahead.addAll(whole.ahead);
    behind.addAll(whole.behind);
    this.closes = closes.clone();
  }

  /** The same graph, in which the searches through time cross no passage after its second. */
  public PortalGraph closing(double[] seconds) {
    return new PortalGraph(this, seconds);
  }

  private double nextOpen(Passage passage, double time) {
    double open = passage.schedule().nextOpen(time);
    return open <= closes[passage.index()] ? open : Double.POSITIVE_INFINITY;
  }

  private double lastOpen(Passage passage, double time) {
    return passage.schedule().lastOpen(Math.min(time, closes[passage.index()]));
  }

  /** The links that start at a passage, into the regions on both of its sides. */
  public List<Link> linksFrom(Passage passage) {
    return Collections.unmodifiableList(ahead.get(passage.index()));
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
        (link, far, label) ->
            avoided.get(far.index()) ? Double.POSITIVE_INFINITY : label + link.weightedDistance());
  }

  /**
   * The earliest crossing of each passage, given some arrivals, on ways that end at {@code stops}.
   */
  public double[] earliest(double[] arrivals, double speed, BitSet stops) {
    Arrays.setAll(arrivals, node -> nextOpen(passages.get(node), arrivals[node]));
    return search(
        arrivals,
        ahead,
        node -> !stops.get(node),
        (link, far, time) ->
            nextOpen(far, time + link.seconds() + link.weightedDistance() / speed));
  }

  /** The latest crossing of each passage from which one of the exits is reached by the deadline. */
  public double[] latest(Predicate<Passage> exits, double deadline, double speed) {
    double[] negated = unreached();
    passages.stream()
        .filter(exits)
        .forEach(exit -> negated[exit.index()] = -lastOpen(exit, deadline));
    double[] labels =
        search(
            negated,
            behind,
            node -> true,
            (link, far, label) ->
                -lastOpen(far, -label - link.seconds() - link.weightedDistance() / speed));
    return Arrays.stream(labels).map(label -> -label).toArray();
  }

  private double[] search(
      double[] starts, List<List<Link>> links, IntPredicate passable, Step step) {
    PortalSearch search = new PortalSearch(starts.length);
    for (int node = 0; node < starts.length; node++) {
      search.offer(node, starts[node], PortalSearch.NONE);
    }
    for (int node = search.next(); node != PortalSearch.NONE; node = search.next()) {
      for (Link link : passable.test(node) ? links.get(node) : List.<Link>of()) {
        Passage far = (links == ahead ? link.to() : link.from()).passage();
        search.offer(far.index(), step.across(link, far, search.label(node)), node);
      }
    }
    return search.labels();
  }

  /**
   * The most people who can cross between two times: one, or all cars full, at once, then one per
   * headway.
   */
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
    Ride ride = passage.ride();
    return (long)
        Math.min(
            everyone,
            stretches * (ride == null ? 1 : ride.batch())
                + Math.floor(schedule.openSeconds(from, to) * passage.capacity() + 1e-6));
  }
}
