package org.outbound.flow;

import java.util.Arrays;
import org.outbound.network.Network;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** A network copied once per layer, up to a horizon, as a static flow problem. */
final class TimeExpansion {
  private static final long MOST_ARCS = 5_000_000;

  /**
   * Costs are per tenth of a second. Walking counts on top of arriving late, or plans would roam.
   */
  private static final double ARRIVAL_COST = 10;

  private static final double WALKING_COST = 3;

  /** The cost of a second at an arc's deadline and past it: a hundred times that of getting out. */
  private static final double LATE_COST = 100 * ARRIVAL_COST;

  final FlowGraph graph = new FlowGraph();
  private final TimeLayers layers;
  private final Network network;
  private final int count;
  private final long everyone;

  /** By node: the static nodes that arcs enter and leave, less the layer. */
  private final int[] entry;

  private final int[] departure;

  /** The static arc for each node or arc and layer, or -1. */
  private final int[][] leaving;

  private final int[][] holding;
  private final int[][] walking;

  TimeExpansion(TimeLayers layers, int count) {
    this.layers = layers;
    this.count = count;
    network = layers.network;
    everyone = layers.everyone();
    int nodes = network.nodes().size();
    if ((long) count * (nodes + network.arcs().size()) > MOST_ARCS) {
      throw new InputException(
          "The network needs at least %d steps of %s s, which is too large to solve: nodes and arcs times steps may be at most %,d. Give it a longer \"step\".",
          count, Text.number(network.step()), MOST_ARCS);
    }
    entry = new int[nodes];
    departure = new int[nodes];
    leaving = unset(nodes);
    holding = unset(nodes);
    walking = unset(network.arcs().size());
    for (int node = 0; node < nodes; node++) {
      if (layers.first(node) < count) {
        addNode(node);
      }
    }
    for (int arc = 0; arc < walking.length; arc++) {
      addArc(arc);
    }
  }

  DynamicFlow cheapestFlow() {
    graph.sendCheapest(everyone);
    return new DynamicFlow(layers, count, read(leaving), read(holding), read(walking));
  }

  /** The parts that the last solve got out from a node. */
  long sentFrom(int node) {
    return Arrays.stream(leaving[node]).filter(arc -> arc >= 0).mapToLong(graph::flow).sum();
  }

  private void addNode(int index) {
    Network.Node node = network.nodes().get(index);
    int first = layers.first(index);
    boolean limited = Double.isFinite(node.capacity().min()) || node.schedule().isTimed();
    entry[index] = graph.addNodes(count - first) - first;
    departure[index] =
        limited && !node.exit() ? graph.addNodes(count - first) - first : entry[index];
    for (int layer = first; layer < count; layer++) {
      long through = limited ? parts(layers.people(index, layer)) : everyone;
      if (node.exit()) {
        graph.addArc(
            entry[index] + layer,
            FlowGraph.SINK,
            through,
            cost(ARRIVAL_COST * layer * network.step()));
      } else if (limited) {
        graph.addArc(entry[index] + layer, departure[index] + layer, through, 0);
      }
      if (node.holds() > 0 && layer + 1 < count) {
        holding[index][layer] =
            graph.addArc(entry[index] + layer, entry[index] + layer + 1, parts(node.holds()), 1);
      }
    }
    if (node.people() > 0) {
      addWaitingRoom(index, first);
    }
  }

  /** A chain of its own lets those who start here wait, but nobody who passes through. */
  private void addWaitingRoom(int node, int first) {
    int waiting = graph.addNodes(count - first) - first;
    long[] ready = layers.ready(node, count);
    for (int layer = first; layer < count; layer++) {
      long newly = ready[layer] - (layer == 0 ? 0 : ready[layer - 1]);
      if (newly > 0) {
        graph.addArc(FlowGraph.SOURCE, waiting + layer, newly, 0);
      }
      if (layer + 1 < count) {
        graph.addArc(waiting + layer, waiting + layer + 1, ready[layer], 0);
      }
      leaving[node][layer] = graph.addArc(waiting + layer, entry[node] + layer, ready[layer], 0);
    }
  }

  private void addArc(int index) {
    Network.Arc arc = network.arcs().get(index);
    if (network.nodes().get(arc.from()).exit() || layers.first(arc.to()) >= count) {
      return;
    }
    for (int layer = layers.first(arc.from()); layer < count; layer++) {
      int arrival = layers.arrival(arc, layer);
      long limit = arrival < count ? parts(layers.people(arc, layer)) : 0;
      if (limit > 0) {
        walking[index][layer] =
            graph.addArc(
                departure[arc.from()] + layer,
                entry[arc.to()] + arrival,
                limit,
                1
                    + cost(
                        WALKING_COST * (layers.travelTime(arc, layer) + arc.toll())
                            + urgency(arc, arrival)));
      }
    }
  }

  /**
   * It rises with the fourth power of the time up to the deadline, so that the plan keeps a
   * reserve.
   */
  private double urgency(Network.Arc arc, int arrival) {
    if (Double.isInfinite(arc.deadline())) {
      return 0;
    }
    double deadline = Math.max(network.step(), arc.deadline());
    double time = Math.max(0, layers.end(arc.to(), arrival));
    return LATE_COST
        * (deadline / 4 * Math.pow(Math.min(1, time / deadline), 4) + Math.max(0, time - deadline));
  }

  private static int cost(double value) {
    return (int) Math.min(1e8, Math.round(value));
  }

  private long parts(double people) {
    return (long) Math.min(everyone, Math.ceil(people * TimeLayers.PARTS - 1e-4));
  }

  private int[][] unset(int rows) {
    int[][] table = new int[rows][count];
    Arrays.stream(table).forEach(row -> Arrays.fill(row, -1));
    return table;
  }

  private long[][] read(int[][] arcs) {
    long[][] flows = new long[arcs.length][count];
    for (int row = 0; row < arcs.length; row++) {
      for (int layer = 0; layer < count; layer++) {
        flows[row][layer] = arcs[row][layer] < 0 ? 0 : graph.flow(arcs[row][layer]);
      }
    }
    return flows;
  }
}
