package org.outbound.coupling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.outbound.flow.FlowPlan;
import org.outbound.grid.Crossing;
import org.outbound.layout.Ride;
import org.outbound.layout.Side;
import org.outbound.network.Leg;
import org.outbound.network.RouteGraph;
import org.outbound.network.Source;
import org.outbound.population.Crowd;
import org.outbound.population.Population;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.Observer;

/** What one simulation tells the planner: speeds on the legs, departures, and who finished when. */
final class Observations implements Observer {
  /** Sums by leg or source, and by interval. */
  static final class Sums {
    private final double[][] sums;

    Sums(int rows) {
      sums = new double[rows][0];
    }

    void add(int row, int interval, double value) {
      if (interval >= sums[row].length) {
        sums[row] = Arrays.copyOf(sums[row], interval + 1);
      }
      sums[row][interval] += value;
    }

    int intervals(int row) {
      return sums[row].length;
    }

    double at(int row, int interval) {
      return interval < sums[row].length ? sums[row][interval] : 0;
    }
  }

  /** By the interval in which they entered the leg: how many walked it, and their seconds. */
  final Sums walkers;

  final Sums seconds;

  /** By node: how many were to set off from the source in each interval, and how many did. */
  final Sums released;

  final Sums departed;

  /** By leg: weighted distance and seconds outside queues. */
  final double[] freeDistance;

  final double[] freeSeconds;

  /** By passage: who crossed it. */
  final BitSet[] crossers;

  /** By person: when they were out; 0 if they were not. */
  final double[] out;

  private final RouteGraph graph;
  private final Population people;

  /** Seconds walked outside queues, and what that would have taken at free speed. */
  private double walked;

  private double unhindered;

  private final double origin;
  private final double interval;

  /** By person: the node that they left last, when, and their walking outside queues since. */
  private final int[] node;

  private final double[] since;
  private final double[] distanceSince;
  private final double[] secondsSince;

  Observations(FlowPlan plan, Crowd crowd, RouteChoice routeChoice) {
    graph = plan.graph();
    people = crowd.people();
    origin = plan.origin();
    interval = plan.interval();
    int legs = graph.legs().size();
    walkers = new Sums(legs);
    seconds = new Sums(legs);
    released = new Sums(graph.nodeCount());
    departed = new Sums(graph.nodeCount());
    freeDistance = new double[legs];
    freeSeconds = new double[legs];
    crossers =
        Stream.generate(BitSet::new)
            .limit(graph.building().passages().size())
            .toArray(BitSet[]::new);
    out = new double[crowd.size()];
    node = new int[crowd.size()];
    since = new double[crowd.size()];
    distanceSince = new double[crowd.size()];
    secondsSince = new double[crowd.size()];
    for (int person = 0; person < node.length; person++) {
      Source source = graph.sources().of(crowd, person);
      node[person] = source == null ? -1 : source.node();
      if (source != null) {
        released.add(source.node(), intervalAt(routeChoice.start(crowd.people(), person)), 1);
      }
    }
  }

  @Override
  public void setOff(int person, double time) {
    since[person] = time;
    if (node[person] >= 0) {
      departed.add(node[person], intervalAt(time), 1);
    }
  }

  @Override
  public void crossed(
      int person, Crossing.Gate gate, double time, double weightedDistance, double duration) {
    if (graph.building().accessibility().isHelped(people.group(person))) {
      return;
    }
    walked += duration;
    unhindered += weightedDistance / people.speed(person);
    distanceSince[person] += weightedDistance;
    secondsSince[person] += duration;
    Side side = gate.from();
    if (side == null) {
      return;
    }
    Leg leg = node[person] < 0 ? null : graph.leg(node[person], side);
    if (leg != null) {
      walkers.add(leg.index(), intervalAt(since[person]), 1);
      seconds.add(leg.index(), intervalAt(since[person]), Math.max(0, time - since[person]));
      freeDistance[leg.index()] += distanceSince[person];
      freeSeconds[leg.index()] += secondsSince[person];
    }
    node[person] = gate.passage().index();
    crossers[node[person]].set(person);
    out[person] = gate.passage().isExit() ? time : 0;
    Ride ride = gate.passage().ride();
    since[person] = time + (ride == null ? 0 : ride.usualSeconds());
    distanceSince[person] = 0;
    secondsSince[person] = 0;
  }

  /** The share of their free speed that people kept outside queues. */
  double pace() {
    return walked > 0 ? Math.min(1, unhindered / walked) : 1;
  }

  private int intervalAt(double time) {
    return (int) Math.max(0, (time - origin) / interval + 1e-9);
  }
}
