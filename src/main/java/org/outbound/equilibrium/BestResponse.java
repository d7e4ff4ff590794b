package org.outbound.equilibrium;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.geometry.MinHeap;
import org.outbound.layout.Region;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.scenario.Schedule;
import org.outbound.simulation.Outcome;

/** Costs and best responses under the link costs of one run, by time-dependent Dijkstra search. */
final class BestResponse {
  private final Building building;
  private final Crowd crowd;
  private final TravelLog log;

  private final boolean social;
  private final boolean knowsSchedules;
  private final List<LinkDelays> delays;

  /** By side: the least cost of passing it, when that is, and the side passed before. */
  private final double[] cost;

  private final double[] passed;
  private final int[] previous;
  private final BitSet settled = new BitSet();

  BestResponse(Building building, TravelLog log, Learning.Goal goal) {
    this(building, log, goal, true);
  }

  private BestResponse(
      Building building, TravelLog log, Learning.Goal goal, boolean knowsSchedules) {
    this.knowsSchedules = knowsSchedules;
    this.building = building;
    this.log = log;
    crowd = log.crowd();
    social = goal == Learning.Goal.OPTIMUM;
    Map<Integer, List<TravelLog.Walk>> bySide =
        log.all().collect(Collectors.groupingBy(walk -> walk.to().index()));
    delays =
        building.sides().stream()
            .map(side -> new LinkDelays(bySide.getOrDefault(side.index(), List.of())))
            .toList();
    cost = new double[delays.size()];
    passed = new double[delays.size()];
    previous = new int[delays.size()];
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
    Arrays.fill(cost, Double.POSITIVE_INFINITY);
    settled.clear();
    MinHeap heap = new MinHeap();
    Place place = crowd.place(person);
    double speed = crowd.people().speed(person);

    for (Side to : building.regions().get(place.region()).sides()) {
      offer(heap, -1, log.setOff(person), place.weightedDistance(to) / speed, to);
    }
    List<Integer> exits = building.scenario().groups().get(crowd.people().group(person)).exits();
    while (!heap.isEmpty()) {
      Side side = building.sides().get(heap.removeLeast());
      if (exits.contains(side.passage().exit())) {
        return routeTo(side.index());
      }
      if (!side.passage().isExit() && !settled.get(side.index())) {
        settled.set(side.index());
        expand(heap, side, speed);
      }
    }
    return new int[0];
  }

  private void expand(MinHeap heap, Side side, double speed) {
    for (Side entered : building.sides(side.passage())) {
      Region region = building.regions().get(entered.region());
      for (Side to : entered.index() == side.index() ? List.<Side>of() : region.sides()) {
        if (to.index() != entered.index()) {
          offer(
              heap,
              side.index(),
              passed[side.index()],
              region.weightedDistance(entered, to) / speed,
              to);
        }
      }
    }
  }

  private void offer(MinHeap heap, int from, double entered, double free, Side to) {
    if (Double.isInfinite(free) || settled.get(to.index())) {
      return;
    }
    LinkDelays ahead = delays.get(to.index());
    Schedule schedule = knowsSchedules ? to.passage().schedule() : Schedule.ALWAYS;
    double time = schedule.nextOpen(ahead.passes(entered + free));
    double total =
        (from < 0 ? 0 : cost[from])
            + time
            - entered
            + (social ? ahead.external(entered + free) : 0);
    if (total < cost[to.index()]) {
      cost[to.index()] = total;
      passed[to.index()] = time;
      previous[to.index()] = from;
      heap.add(to.index(), total);
    }
  }

  private int[] routeTo(int last) {
    int[] back = IntStream.iterate(last, side -> side >= 0, side -> previous[side]).toArray();
    return IntStream.range(0, back.length).map(i -> back[back.length - 1 - i]).toArray();
  }
}
