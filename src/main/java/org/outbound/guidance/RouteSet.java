package org.outbound.guidance;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.layout.Side;
import org.outbound.network.Leg;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.routing.RouteChoice;

/**
 * The routes among which the people of one crowd may be dealt out: those that a plan gives to
 * anybody, and the shortest to each exit.
 */
final class RouteSet {
  /** The routes that are kept for one side, the shortest first. */
  private static final int MOST_ROUTES = 6;

  /** A side, for the people of one demand class. */
  private record Fork(int demand, int side) {}

  private final RouteGraph graph;
  private final Building building;
  private final ShortestWays shortest;
  private final Crowd crowd;
  private final Map<List<Integer>, Optional<Route>> known = new HashMap<>();
  private final Map<Fork, Set<Route>> planned = new HashMap<>();
  private final Map<Fork, List<Route>> options = new HashMap<>();

  RouteSet(RouteGraph graph, ShortestWays shortest, Crowd crowd) {
    this.graph = graph;
    this.shortest = shortest;
    this.crowd = crowd;
    building = graph.building();
  }

  /** Everyone's route under the guidance; empty if the legs lead somebody nowhere. */
  Optional<Route[]> follow(RouteChoice guidance) {
    Route[] routes = new Route[crowd.size()];
    Set<Route> seen = new LinkedHashSet<>();
    for (int person :
        PlanGuidance.sorted(IntStream.range(0, routes.length), crowd.people()::start)) {
      if (building.accessibility().isHelped(crowd.people().group(person))) {
        routes[person] = Route.NONE;
        continue;
      }
      int demand = demand(person);
      int leader = crowd.people().parties().leader(person);
      Place place = crowd.place(person);
      Side told = guidance.first(leader);
      Optional<Side> first =
          told != null && told.region() == place.region()
              ? Optional.of(told)
              : shortest.from(demand, place.region(), place::weightedDistance);
      Optional<Route> route =
          trace(
                  demand,
                  first,
                  entered ->
                      Optional.ofNullable(guidance.next(person, entered, 0))
                          .or(() -> shortest.after(demand, entered)))
              .or(
                  () ->
                      trace(
                          demand,
                          shortest.from(demand, place.region(), place::weightedDistance),
                          entered -> shortest.after(demand, entered)));
      if (route.isEmpty()) {
        return Optional.empty();
      }
      routes[person] = route.get();
      if (seen.add(route.get())) {
        remember(demand, route.get().sides);
      }
    }
    return Optional.of(routes);
  }

  /** The routes that the person could take. */
  List<Route> options(int person) {
    List<Route> all = new ArrayList<>();
    boolean isHelped = building.accessibility().isHelped(crowd.people().group(person));
    for (Side side : building.regions().get(crowd.place(person).region()).sides()) {
      if (!isHelped && Double.isFinite(crowd.place(person).weightedDistance(side))) {
        all.addAll(options.computeIfAbsent(new Fork(demand(person), side.index()), this::find));
      }
    }
    return all;
  }

  private int demand(int person) {
    return graph.demandClassOf(crowd.people().group(person));
  }

  private void remember(int demand, List<Side> sides) {
    for (int step = 0; step < sides.size(); step++) {
      Set<Route> onwards =
          planned.computeIfAbsent(
              new Fork(demand, sides.get(step).index()), any -> new LinkedHashSet<>());
      route(sides.subList(step, sides.size())).ifPresent(onwards::add);
    }
  }

  private List<Route> find(Fork fork) {
    Side side = building.sides().get(fork.side());
    Set<Route> found = new LinkedHashSet<>(planned.getOrDefault(fork, Set.of()));
    for (int exit : graph.demandClasses().get(fork.demand()).exits()) {
      trace(fork.demand(), Optional.of(side), entered -> shortest.towards(exit, entered))
          .ifPresent(found::add);
    }
    for (Leg leg : graph.legsFrom(side.passage().index())) {
      for (Route onwards :
          planned.getOrDefault(new Fork(fork.demand(), leg.to().index()), Set.of())) {
        List<Side> sides = new ArrayList<>(List.of(side));
        sides.addAll(onwards.sides);
        if (!isOut(fork.demand(), side)) {
          route(sides).ifPresent(found::add);
        }
      }
    }
    return found.stream()
        .filter(route -> !shortest.leavesStairway(route.sides))
        .filter(
            route ->
                route.sides.stream()
                    .allMatch(
                        one ->
                            one.passage()
                                .admits(graph.demandClasses().get(fork.demand()).mobility())))
        .sorted(Comparator.comparingDouble(route -> route.length))
        .limit(MOST_ROUTES)
        .toList();
  }

  private boolean isOut(int demand, Side side) {
    return graph.demandClasses().get(demand).allows(side.passage().exit());
  }

  private Optional<Route> trace(
      int demand, Optional<Side> first, Function<Side, Optional<Side>> next) {
    List<Side> sides = new ArrayList<>();
    for (Optional<Side> side = first;
        side.isPresent() && sides.size() < building.regions().size();
        side = Optional.ofNullable(building.beyond(side.get())).flatMap(next)) {
      sides.add(side.get());
      if (isOut(demand, side.get())) {
        return route(sides);
      }
    }
    return Optional.empty();
  }

  /** Equal routes are one object. Empty if a region comes twice, or a leg is missing. */
  private Optional<Route> route(List<Side> sides) {
    return known.computeIfAbsent(
        sides.stream().map(Side::index).toList(), any -> Optional.ofNullable(measure(sides)));
  }

  private @Nullable Route measure(List<Side> sides) {
    double[] metres = new double[sides.size()];
    BitSet regions = new BitSet();
    regions.set(sides.get(0).region());
    for (int step = 1; step < metres.length; step++) {
      Leg leg = graph.leg(sides.get(step - 1).passage().index(), sides.get(step));
      if (leg == null || regions.get(sides.get(step).region())) {
        return null;
      }
      regions.set(sides.get(step).region());
      metres[step] = leg.weightedDistance();
    }
    return new Route(sides, metres);
  }
}
