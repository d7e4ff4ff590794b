package org.outbound.guidance;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.network.Leg;
import org.outbound.network.LegRules;
import org.outbound.network.RouteGraph;
import org.outbound.routing.PortalSearch;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Mobility;

/**
 * The shortest ways out along the legs. They shun doors that shut, and keep to a stairway, where
 * they can.
 */
final class ShortestWays {
  /**
   * Metres that stand for a door that shuts or a stairway left, and for a door that is never open.
   */
  private static final double SHUNNED = 1e4;

  private static final double NEVER = 1e8;

  private final RouteGraph graph;
  private final LegRules rules;

  /** By demand class and side: the distance from arriving at it to being out. */
  private final double[][] beyond;

  /** By side: the legs that end there. */
  private final Map<Integer, List<Leg>> into;

  /** The same distances to single exits, as far as they have been asked for. */
  private final Map<Integer, double[]> beyondByExit = new ConcurrentHashMap<>();

  ShortestWays(RouteGraph graph, LegRules rules) {
    this.graph = graph;
    this.rules = rules;
    into =
        graph.legs().stream()
            .filter(leg -> leg.from() < graph.building().passages().size())
            .collect(Collectors.groupingBy(leg -> leg.to().index()));
    beyond = graph.demandClasses().stream().map(this::search).toArray(double[][]::new);
  }

  /** For somebody in a region who is so far from each of its sides. */
  Optional<Side> from(int demand, int region, ToDoubleFunction<Side> distance) {
    return best(beyond[demand], region, distance);
  }

  Optional<Side> after(int demand, Side entered) {
    return after(beyond[demand], entered);
  }

  /** The next side on the way to one exit of the scenario. */
  Optional<Side> towards(int exit, Side entered) {
    return after(
        beyondByExit.computeIfAbsent(
            exit, any -> search(new DemandClass(List.of(exit), Mobility.ON_FOOT))),
        entered);
  }

  boolean leavesStairway(List<Side> sides) {
    return IntStream.range(1, sides.size())
        .mapToObj(step -> graph.leg(sides.get(step - 1).passage().index(), sides.get(step)))
        .anyMatch(leg -> leg != null && rules.leavesStairway(leg));
  }

  private Optional<Side> best(double[] onwards, int region, ToDoubleFunction<Side> distance) {
    ToDoubleFunction<Side> total = side -> distance.applyAsDouble(side) + onwards[side.index()];
    return graph.building().regions().get(region).sides().stream()
        .filter(side -> Double.isFinite(total.applyAsDouble(side)))
        .min(Comparator.comparingDouble(total));
  }

  private Optional<Side> after(double[] onwards, Side entered) {
    return best(
        onwards,
        entered.region(),
        side -> {
          Leg leg = graph.leg(entered.passage().index(), side);
          return leg == null ? Double.POSITIVE_INFINITY : length(leg);
        });
  }

  static boolean shuts(Passage passage) {
    return passage.schedule().everShuts();
  }

  private double[] search(DemandClass demand) {
    Building building = graph.building();
    PortalSearch search = new PortalSearch(building.sides().size());
    building.sides().stream()
        .filter(
            side ->
                demand.allows(side.passage().exit()) && side.passage().admits(demand.mobility()))
        .forEach(side -> search.offer(side.index(), toll(side.passage()), PortalSearch.NONE));
    for (int node = search.next(); node != PortalSearch.NONE; node = search.next()) {
      for (Leg leg : into.getOrDefault(node, List.of())) {
        Passage passage = building.passages().get(leg.from());
        for (Side before : building.sides(passage)) {
          if (before.region() != leg.to().region()
              && !before.isArrival()
              && passage.admits(demand.mobility())) {
            search.offer(before.index(), search.label(node) + length(leg) + toll(passage), node);
          }
        }
      }
    }
    return search.labels();
  }

  private double length(Leg leg) {
    return leg.weightedDistance() + (rules.leavesStairway(leg) ? SHUNNED : 0);
  }

  private double toll(Passage passage) {
    double opens = passage.schedule().nextOpen(graph.sources().firstStart());
    return Double.isInfinite(opens)
        ? NEVER
        : (opens - graph.sources().firstStart()) * graph.sources().meanSpeed()
            + (shuts(passage) ? SHUNNED : 0);
  }
}
