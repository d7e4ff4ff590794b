package org.outbound.network;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.outbound.scenario.Schedule;

/**
 * A dynamic network with time-dependent capacities and travel times.
 *
 * @param step seconds per layer of the time expansion
 */
public record Network(double step, List<Node> nodes, List<Arc> arcs) {
  public Network {
    nodes = List.copyOf(nodes);
    arcs = List.copyOf(arcs);
  }

  /**
   * A place.
   *
   * @param people how many start here; only they may wait here, unless it {@code holds} others
   * @param ready the times at which equal shares of them are ready to leave
   * @param capacity people per second through the node, shared by all its arcs
   */
  public record Node(
      String id,
      double people,
      List<Double> ready,
      boolean exit,
      double holds,
      Series capacity,
      Schedule schedule) {
    public static final List<Double> AT_ONCE = List.of(0.0);

    public Node {
      ready = List.copyOf(ready);
    }
  }

  /**
   * A one-way connection between nodes, by index: people per second, and seconds to walk it.
   *
   * @param deadline the second by which its end should be reached; infinite for none
   * @param toll seconds of walking that a quickest flow would sooner spend than take it
   */
  public record Arc(int from, int to, Series capacity, Series time, double deadline, double toll) {
    public Arc(int from, int to, Series capacity, Series time) {
      this(from, to, capacity, time, Double.POSITIVE_INFINITY, 0);
    }
  }

  public double people() {
    return nodes.stream().mapToDouble(Node::people).sum();
  }

  public Network withStep(double seconds) {
    return new Network(seconds, nodes, arcs);
  }

  /**
   * Seconds from each node to the nearest exit, given each arc's time; infinite if none leads
   * there.
   */
  public double[] timesToExit(ToDoubleFunction<Arc> time) {
    return shortest(node -> node.exit() ? 0 : Double.POSITIVE_INFINITY, time, false);
  }

  /** The first second at which anybody can be at each node. */
  public double[] earliestTimes() {
    return shortest(
        node -> node.people() > 0 ? Collections.min(node.ready()) : Double.POSITIVE_INFINITY,
        arc -> arc.time().min(),
        true);
  }

  private double[] shortest(
      ToDoubleFunction<Node> start, ToDoubleFunction<Arc> time, boolean forward) {
    Graph<Integer, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    int root = -1;
    graph.addVertex(root);
    for (int node = 0; node < nodes.size(); node++) {
      graph.addVertex(node);
      double seconds = start.applyAsDouble(nodes.get(node));
      if (Double.isFinite(seconds)) {
        Graphs.addEdge(graph, root, node, seconds);
      }
    }
    for (Arc arc : arcs) {
      double seconds = time.applyAsDouble(arc);
      if (Double.isFinite(seconds) && arc.capacity().max() > 0 && !nodes.get(arc.from()).exit()) {
        Graphs.addEdge(
            graph, forward ? arc.from() : arc.to(), forward ? arc.to() : arc.from(), seconds);
      }
    }
    SingleSourcePaths<Integer, DefaultWeightedEdge> paths =
        new DijkstraShortestPath<>(graph).getPaths(root);
    return IntStream.range(0, nodes.size()).mapToDouble(paths::getWeight).toArray();
  }
}
