package org.outbound.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;

/** The ways to each of the exits of one goal, found as they are needed. */
final class WaysOut {
  /**
   * Sides to cross in turn, of which the last is an exit.
   *
   * @param along by side, the weighted distance from the first
   */
  record Route(List<Side> sides, List<Double> along) {
    int exit() {
      return sides.get(sides.size() - 1).passage().exit();
    }

    /** The weighted distance that is left at one of its sides. */
    double beyond(int stage) {
      return along.get(along.size() - 1) - along.get(stage);
    }

    /** The index of its last side in the region, or -1. */
    int stageIn(int region) {
      int stage = sides.size() - 1;
      while (stage >= 0 && sides.get(stage).region() != region) {
        stage--;
      }
      return stage;
    }

    boolean enters(BitSet regions) {
      return sides.stream().anyMatch(side -> regions.get(side.region()));
    }

    private Passage narrowest() {
      return sides.stream()
          .map(Side::passage)
          .min(Comparator.comparingDouble(Passage::capacity))
          .orElseThrow();
    }
  }

  /**
   * What lies beyond a side.
   *
   * @param routes the shortest to each exit without a return to the side's region, nearest first
   * @param capacity people per second: the side's, or less if the routes together carry less
   */
  record Beyond(List<Route> routes, double capacity) {}

  private final Building building;
  private final PortalGraph graph;
  private final Goal goal;
  private final Map<Integer, Goal> byExit = new TreeMap<>();
  private final List<Integer> exits;
  private final Map<Integer, Beyond> bySide = new HashMap<>();

  WaysOut(Building building, PortalGraph graph, Goal goal) {
    this.building = building;
    this.graph = graph;
    this.goal = goal;
    List<Passage> ends = building.passages().stream().filter(goal::endsAt).toList();
    for (Passage end : ends) {
      byExit.computeIfAbsent(
          end.exit(),
          exit -> {
            BitSet avoided = (BitSet) goal.shut().clone();
            ends.stream()
                .filter(other -> other.exit() != exit)
                .forEach(other -> avoided.set(other.index()));
            return new Goal(goal.demandClass(), avoided);
          });
    }
    exits = List.copyOf(byExit.keySet());
  }

  Goal goal() {
    return goal;
  }

  /** Indexes of the exits that are allowed and not known to be shut, ascending. */
  List<Integer> exits() {
    return exits;
  }

  /** The goal with one of its exits alone. */
  Goal to(int exit) {
    return Objects.requireNonNull(byExit.get(exit));
  }

  Beyond beyond(Side side) {
    return bySide.computeIfAbsent(side.index(), any -> search(side));
  }

  private Beyond search(Side first) {
    PortalSearch search = new PortalSearch(building.sides().size());
    if (isOpen(first)) {
      search.offer(first.index(), 0, PortalSearch.NONE);
    }
    List<Route> routes = new ArrayList<>();
    BitSet found = new BitSet();
    for (int node = search.next();
        node != PortalSearch.NONE && routes.size() < exits.size();
        node = search.next()) {
      Side side = building.sides().get(node);
      if (!goal.endsAt(side.passage())) {
        for (PortalGraph.Link link : graph.linksFrom(side.passage())) {
          Side to = link.to();
          if (to.region() != side.region() && to.region() != first.region() && isOpen(to)) {
            search.offer(to.index(), search.label(node) + link.weightedDistance(), node);
          }
        }
      } else if (!found.get(side.passage().exit())) {
        found.set(side.passage().exit());
        int[] path = search.pathTo(node);
        routes.add(
            new Route(
                Arrays.stream(path).mapToObj(building.sides()::get).toList(),
                Arrays.stream(path).mapToObj(search::label).toList()));
      }
    }
    double together =
        routes.stream().map(Route::narrowest).distinct().mapToDouble(Passage::capacity).sum();
    double own = first.passage().capacity();
    return new Beyond(List.copyOf(routes), routes.isEmpty() ? own : Math.min(own, together));
  }

  private boolean isOpen(Side side) {
    return goal.permits(side.passage()) && !side.isArrival();
  }
}
