package org.outbound.flow;

import org.outbound.network.Network;
import org.outbound.scenario.Text;

/** Tests a flow for capacity and conservation, in the network's own terms and not the solver's. */
record FlowChecker(TimeLayers layers, int count) {
  /** Throws {@link IllegalStateException} at the first rule that the flow breaks. */
  void check(long[][] leaving, long[][] holding, long[][] walking) {
    Network network = layers.network;
    long[][] in = new long[network.nodes().size()][count];
    long[][] out = new long[network.nodes().size()][count];
    for (int index = 0; index < walking.length; index++) {
      Network.Arc arc = network.arcs().get(index);
      for (int layer = 0; layer < count; layer++) {
        long parts = walking[index][layer];
        if (parts != 0) {
          require(
              fits(parts, layers.people(arc, layer)), "overloads an arc from", arc.from(), layer);
          require(layers.arrival(arc, layer) < count, "arrives too late from", arc.from(), layer);
          out[arc.from()][layer] += parts;
          in[arc.to()][layers.arrival(arc, layer)] += parts;
        }
      }
    }
    for (int node = 0; node < in.length; node++) {
      checkNode(node, in[node], out[node], leaving[node], holding[node]);
    }
  }

  private void checkNode(int index, long[] in, long[] out, long[] leaving, long[] holding) {
    Network.Node node = layers.network.nodes().get(index);
    long[] ready = node.people() > 0 ? layers.ready(index, count) : new long[count];
    long left = 0;
    for (int layer = 0; layer < count; layer++) {
      left += leaving[layer];
      long through =
          in[layer] + leaving[layer] + (layer == 0 ? 0 : holding[layer - 1]) - holding[layer];
      require(
          leaving[layer] >= 0 && left <= ready[layer],
          "sends people who are not ready at",
          index,
          layer);
      require(fits(holding[layer], node.holds()), "waits at", index, layer);
      require(out[layer] == (node.exit() ? 0 : through), "is not conserved at", index, layer);
      require(
          through == 0 || fits(through, layers.people(index, layer)), "overloads", index, layer);
    }
    require(
        left == TimeLayers.supply(node) && holding[count - 1] == 0,
        "leaves people at",
        index,
        count);
  }

  private static boolean fits(long parts, double people) {
    return parts >= 0 && parts <= Math.ceil(people * TimeLayers.PARTS);
  }

  private void require(boolean holds, String fault, int node, int layer) {
    if (!holds) {
      throw new IllegalStateException(
          Text.format(
              "The flow %s node %s in layer %d",
              fault, Text.quoted(layers.network.nodes().get(node).id()), layer));
    }
  }
}
