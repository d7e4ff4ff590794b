package org.outbound.routing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.outbound.geometry.MinHeap;
import org.outbound.work.Cancellation;

/**
 * Dijkstra's search over passages or sides, which are numbered. The caller offers labels and
 * follows the links of each node that {@link #next} settles, so a link's cost may depend on time.
 */
public final class PortalSearch {
  public static final int NONE = -1;

  private final double[] labels;
  private final int[] previous;
  private final BitSet settled = new BitSet();
  private final MinHeap heap = new MinHeap();

  public PortalSearch(int nodes) {
    labels = new double[nodes];
    previous = new int[nodes];
    Arrays.fill(labels, Double.POSITIVE_INFINITY);
  }

  /** Returns whether the label is the node's least so far. {@code from} is a node or NONE. */
  public boolean offer(int node, double label, int from) {
    boolean better = label < labels[node] && !settled.get(node);
    if (better) {
      labels[node] = label;
      previous[node] = from;
      heap.add(node, label);
    }
    return better;
  }

  /** Settles the open node with the least label; NONE if there is none. */
  public int next() {
    Cancellation.check();
    while (!heap.isEmpty()) {
      int node = heap.removeLeast();
      if (!settled.get(node)) {
        settled.set(node);
        return node;
      }
    }
    return NONE;
  }

  /** Infinite for a node that has not been reached. */
  public double label(int node) {
    return labels[node];
  }

  public double[] labels() {
    return labels.clone();
  }

  /** The nodes from a start to this one. */
  public int[] pathTo(int last) {
    int[] back = IntStream.iterate(last, node -> node != NONE, node -> previous[node]).toArray();
    return IntStream.range(0, back.length).map(i -> back[back.length - 1 - i]).toArray();
  }
}
