package org.outbound.flow;

import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.flow.EdmondsKarpMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.outbound.network.Network;

/**
 * The textbook time expansion with whole steps, solved by JGraphT for one horizon after another.
 */
final class NaiveFlow {
  private static final double PLENTY = 1e6;

  private NaiveFlow() {}

  /** The fewest steps of one second, or infinity if {@code most} are not enough. */
  static double seconds(Network network, int most) {
    for (int steps = 1; steps <= most; steps++) {
      if (carried(network, steps) > network.people() - 1e-6) {
        return steps;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static double carried(Network network, int steps) {
    Graph<String, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    graph.addVertex("sink");
    for (int index = 0; index < network.nodes().size(); index++) {
      Network.Node node = network.nodes().get(index);
      Graphs.addEdgeWithVertices(graph, "source", "people " + index, node.people());
      for (int time = 0; time < steps; time++) {
        String in = index + " in " + time;
        Graphs.addEdgeWithVertices(graph, "people " + index, in, PLENTY);
        Graphs.addEdgeWithVertices(
            graph,
            in,
            node.exit() ? "sink" : index + " out " + time,
            Math.min(PLENTY, node.capacity().at(time)));
        Graphs.addEdgeWithVertices(graph, in, index + " in " + (time + 1), node.holds());
      }
    }
    for (Network.Arc arc : network.arcs()) {
      for (int time = 0; time < steps; time++) {
        Graphs.addEdgeWithVertices(
            graph,
            arc.from() + " out " + time,
            arc.to() + " in " + (time + (int) arc.time().at(time)),
            arc.capacity().at(time));
      }
    }
    return new EdmondsKarpMFImpl<>(graph).calculateMaximumFlow("source", "sink");
  }
}
