package org.outbound.flow;

import java.util.Arrays;
import org.outbound.network.Network;
import org.outbound.scenario.Schedule;

/**
 * How a network's time is cut into layers. Each node's clock is shifted by its shortest time to an
 * exit, so layer k holds those who could be out in step k. A shortest way then stays in one layer
 * and only detours are rounded, which keeps coarse steps accurate. Where all times are whole steps,
 * this is the classic time expansion with its nodes renumbered.
 */
final class TimeLayers {
  /** Flows are whole numbers of this many parts of a person. */
  static final long PARTS = 100_000;

  final Network network;
  private final double step;
  private final double[] toExit;
  private final double[] earliest;

  TimeLayers(Network network) {
    this.network = network;
    step = network.step();
    toExit = network.timesToExit(arc -> arc.time().min());
    earliest = network.earliestTimes();
  }

  boolean leadsNowhere(int node) {
    return Double.isInfinite(toExit[node]);
  }

  /** The first layer in which anybody can be at the node; huge if it is of no use. */
  int first(int node) {
    return of(node, earliest[node]);
  }

  int of(int node, double time) {
    return (int) Math.min(Integer.MAX_VALUE / 4.0, (time + toExit[node]) / step + 1e-9);
  }

  double start(int node, int layer) {
    return Math.max(earliest[node], layer * step - toExit[node]);
  }

  double end(int node, int layer) {
    return (layer + 1) * step - toExit[node];
  }

  double travelTime(Network.Arc arc, int layer) {
    return arc.time().at(start(arc.from(), layer));
  }

  /** The layer in which those arrive who enter the arc in this one. */
  int arrival(Network.Arc arc, int layer) {
    double detour = travelTime(arc, layer) + toExit[arc.to()] - toExit[arc.from()];
    return Math.max(
        first(arc.to()), layer + (int) Math.min(Integer.MAX_VALUE / 4.0, detour / step + 0.5));
  }

  double people(Network.Arc arc, int layer) {
    return arc.capacity().total(start(arc.from(), layer), end(arc.from(), layer), Schedule.ALWAYS);
  }

  double people(int node, int layer) {
    Network.Node place = network.nodes().get(node);
    return place.capacity().total(start(node, layer), end(node, layer), place.schedule());
  }

  /** The parts that are ready to leave a node by the end of each layer. */
  long[] ready(int node, int count) {
    Network.Node source = network.nodes().get(node);
    int[] shares = new int[count];
    source.ready().stream()
        .mapToInt(time -> of(node, time))
        .filter(layer -> layer < count)
        .forEach(layer -> shares[layer]++);
    Arrays.parallelPrefix(shares, Integer::sum);
    return Arrays.stream(shares)
        .mapToLong(share -> supply(source) * share / source.ready().size())
        .toArray();
  }

  /** Rounded down, where capacities are rounded up, so that rounding never costs a step. */
  static long supply(Network.Node node) {
    return (long) (node.people() * PARTS + 1e-4);
  }

  long everyone() {
    return network.nodes().stream().mapToLong(TimeLayers::supply).sum();
  }
}
