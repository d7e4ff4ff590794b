package org.outbound.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.outbound.layout.Passage;
import org.outbound.layout.Ride;
import org.outbound.network.Network;
import org.outbound.network.RouteGraph;
import org.outbound.network.Series;
import org.outbound.scenario.Schedule;

/**
 * The lifts and escalators in a planner's networks. All floors of a lift lead to one node, which
 * stands for its cars. What that node carries depends on the floors from which people ride, so it
 * is worked out from the last flow, and the flow is solved again until the two agree. A toll makes
 * the flow take the rides that cost the cars least.
 */
final class RideNodes {
  /** Seconds of walking for one second of a car. It must outweigh the stairs of one storey. */
  private static final double TOLL = 600;

  /** Rates that differ by less than this share agree. */
  private static final double AGREEMENT = 0.015;

  private final RouteGraph graph;

  /** The doors that share a node: those of a lift, or one escalator's. */
  private final List<List<Passage>> groups;

  /** In the order of their arcs, which follow the legs'. */
  private final List<Passage> doors;

  /** By passage: the node at which its ride ends. */
  private final int[] ends;

  /** By class and passage: the share of a lift's riders who board there. */
  private final double[][] mix;

  /** By group: the share of its cars that the classes before have left. */
  private final Series[] free;

  RideNodes(RouteGraph graph) {
    this.graph = graph;
    List<Passage> passages = graph.building().passages();
    groups = graph.building().rides();
    doors = groups.stream().flatMap(List::stream).toList();
    ends = new int[passages.size()];
    mix = new double[graph.demandClasses().size()][passages.size()];
    for (List<Passage> group : groups) {
      for (Passage door : group) {
        // A ride has one direction, so the node of the other is free.
        ends[door.index()] = graph.nodeCount() + group.get(0).index();
        Arrays.stream(mix).forEach(own -> own[door.index()] = 1.0 / group.size());
      }
    }
    free = new Series[groups.size()];
    freeAll();
  }

  int end(int door) {
    return ends[door];
  }

  /** To be called before the first class is planned. */
  void freeAll() {
    Arrays.fill(free, Series.constant(1));
  }

  /** Replaces the nodes at which rides end, and adds an arc for each ride. */
  void addTo(List<Network.Node> nodes, List<Network.Arc> arcs, int demand, Conditions conditions) {
    for (int group = 0; group < groups.size(); group++) {
      Passage first = groups.get(group).get(0);
      double rate = rate(group, demand, mix[demand], conditions);
      nodes.set(
          ends[first.index()],
          new Network.Node(
              first.id(),
              0,
              Network.Node.AT_ONCE,
              false,
              0,
              free[group].map(share -> share * rate),
              Schedule.ALWAYS));
    }
    for (Passage door : doors) {
      Ride ride = Objects.requireNonNull(door.ride());
      arcs.add(
          new Network.Arc(
              door.index(),
              ends[door.index()],
              Series.UNLIMITED,
              Series.constant(ride.usualSeconds()),
              Double.POSITIVE_INFINITY,
              TOLL * ride.carSeconds()));
    }
  }

  /** Moves the mix a share of the way towards the flow's. Says whether the two agreed already. */
  boolean agrees(int demand, DynamicFlow flow, Conditions conditions, double share) {
    double[] riders = new double[ends.length];
    for (int door = 0; door < doors.size(); door++) {
      riders[doors.get(door).index()] =
          rides(door, flow).stream().mapToDouble(DynamicFlow.Batch::people).sum();
    }
    boolean agrees = true;
    for (int group = 0; group < groups.size(); group++) {
      double all = groups.get(group).stream().mapToDouble(door -> riders[door.index()]).sum();
      if (all > 0) {
        groups.get(group).forEach(door -> riders[door.index()] /= all);
        agrees &=
            Math.abs(
                    rate(group, demand, riders, conditions)
                            / rate(group, demand, mix[demand], conditions)
                        - 1)
                < AGREEMENT;
        groups
            .get(group)
            .forEach(
                door ->
                    mix[demand][door.index()] +=
                        share * (riders[door.index()] - mix[demand][door.index()]));
      }
    }
    return agrees;
  }

  /** Takes the cars that one class uses from those after it. */
  void reserve(int demand, DynamicFlow flow, Conditions conditions) {
    for (int group = 0; group < groups.size(); group++) {
      List<DynamicFlow.Batch> rides =
          groups.get(group).stream()
              .flatMap(door -> rides(doors.indexOf(door), flow).stream())
              .toList();
      double step = flow.network().step();
      double rate = rate(group, demand, mix[demand], conditions);
      free[group] =
          free[group].less(
              Arrays.stream(DynamicFlow.perInterval(rides, step))
                  .map(people -> people / rate)
                  .toArray(),
              step);
    }
  }

  private List<DynamicFlow.Batch> rides(int door, DynamicFlow flow) {
    return flow.arrivals(graph.legs().size() + door);
  }

  /** People of one class per second, if they board in these shares. */
  private double rate(int group, int demand, double[] shares, Conditions conditions) {
    double seconds = 0;
    for (Passage door : groups.get(group)) {
      seconds += shares[door.index()] / conditions.capacities().get(door.index()).max();
    }
    Ride ride = Objects.requireNonNull(groups.get(group).get(0).ride());
    if (!ride.isLift()) {
      return 1 / seconds;
    }
    int capacity = graph.building().liftAt(groups.get(group).get(0)).car().capacity();
    int inOneCar = Math.max(1, capacity / graph.demandClasses().get(demand).mobility().places());
    return (double) inOneCar / capacity / seconds;
  }
}
