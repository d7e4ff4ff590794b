package org.outbound.equilibrium;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.routing.PortalGraph;
import org.outbound.routing.PortalSearch;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Schedule;
import org.outbound.simulation.Outcome;

/** Costs and best responses under the link costs of one run, by time-dependent Dijkstra search. */
final class BestResponse {
  private final Building building;
  private final PortalGraph graph;
  private final Crowd crowd;
  private final TravelLog log;

  private final boolean social;
  private final boolean knowsSchedules;
  private final List<LinkDelays> delays;

  /** By side: the second at which the cheapest route found so far passes it. */
  private final double[] passed;

  BestResponse(Building building, TravelLog log, Learning.Goal goal) {
    this(building, log, goal, true);
  }

  private BestResponse(
      Building building, TravelLog log, Learning.Goal goal, boolean knowsSchedules) {
    this.knowsSchedules = knowsSchedules;
    this.building = building;
    this.log = log;
    graph = new PortalGraph(building);
    crowd = log.crowd();
    social = goal == Learning.Goal.OPTIMUM;
    Map<Integer, List<TravelLog.Walk>> bySide =
        log.all().collect(Collectors.groupingBy(walk -> walk.to().index()));
    delays =
        building.sides().stream()
            .map(side -> new LinkDelays(bySide.getOrDefault(side.index(), List.of())))
            .toList();

    passed = new double[delays.size()];
  }

  /** Where each person heads who knows neither of queues nor of shut doors. */
  static int[][] shortestRoutes(Building building, Crowd crowd) {
    TravelLog blank = new TravelLog(building, crowd, new int[crowd.size()][0]);
    BestResponse naive = new BestResponse(building, blank, Learning.Goal.NASH, false);
    return IntStream.range(0, crowd.size()).mapToObj(naive::bestRoute).toArray(int[][]::new);
  }

  /** What the run cost the person: their time, and for the optimum what they cost the others. */
  double experienced(int person, Outcome outcome) {
    double seconds = outcome.out(person) - crowd.people().start(person);
    for (TravelLog.Walk walk : log.of(person)) {
      seconds += social ? delays.get(walk.to().index()).external(walk) : 0;
    }
    return seconds;
  }

  /** The indexes of the sides on the person's cheapest route; empty if all are shut. */
  int[] bestRoute(int person) {
    PortalSearch search = new PortalSearch(delays.size());
    Place place = crowd.place(person);
    DemandClass own = building.scenario().groups().get(crowd.people().group(person)).demandClass();
    double speed = crowd.people().speed(person);
    for (Side to : building.regions().get(place.region()).sides()) {
      offer(
          search,
          PortalSearch.NONE,
          log.setOff(person),
          place.weightedDistance(to) / speed,
          to,
          own);
    }

    for (int side = search.next(); side != PortalSearch.NONE; side = search.next()) {
      Passage passage = building.sides().get(side).passage();
      if (own.allows(passage.exit())) {
        return search.pathTo(side);
      }
      for (PortalGraph.Link link : graph.linksFrom(passage)) {
        if (link.from().index() != side) {
          offer(search, side, passed[side], link.weightedDistance() / speed, link.to(), own);
        }
      }
    }
    return new int[0];
  }

  private void offer(
      PortalSearch search, int from, double entered, double free, Side to, DemandClass own) {
    if (Double.isInfinite(free) || !to.passage().admits(own.mobility())) {
      return;
    }
    LinkDelays ahead = delays.get(to.index());
    Schedule schedule = knowsSchedules ? to.passage().schedule() : Schedule.ALWAYS;
    double time = schedule.nextOpen(ahead.passes(entered + free));
    double total =
        (from == PortalSearch.NONE ? 0 : search.label(from))
            + time
            - entered
            + (social ? ahead.external(entered + free) : 0);
    if (search.offer(to.index(), total, from)) {
      passed[to.index()] = time;
    }
  }
}
