package org.outbound.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/**
 * Edges in nested boxes. Unlike that of {@link Walls}, a search's cost hardly grows with its radius
 * or with the number of edges a metre.
 */
final class EdgeTree {
  private final List<LineSegment> edges;
  private final Node root;

  /** A leaf has no halves, and the index of its edge. */
  private record Node(Envelope box, @Nullable Node low, @Nullable Node high, int edge) {}

  EdgeTree(List<LineSegment> edges) {
    this.edges = edges;
    Node[] leaves = new Node[edges.size()];
    Arrays.setAll(leaves, i -> new Node(Shapes.around(edges.get(i), 0), null, null, i));
    root =
        leaves.length == 0
            ? new Node(new Envelope(), null, null, -1)
            : over(leaves, 0, leaves.length);
  }

  /** Halves the leaves across the longer side of their spread. */
  private static Node over(Node[] leaves, int from, int to) {
    if (to - from == 1) {
      return leaves[from];
    }
    Envelope spread = new Envelope();
    for (int i = from; i < to; i++) {
      spread.expandToInclude(leaves[i].box.getMinX(), leaves[i].box.getMinY());
    }
    boolean wide = spread.getWidth() > spread.getHeight();
    Arrays.sort(
        leaves,
        from,
        to,
        Comparator.comparingDouble(leaf -> wide ? leaf.box.getMinX() : leaf.box.getMinY()));
    Node low = over(leaves, from, (from + to) / 2);
    Node high = over(leaves, (from + to) / 2, to);
    Envelope box = low.box.copy();
    box.expandToInclude(high.box);
    return new Node(box, low, high, -1);
  }

  /** Whether the open disc holds no wall. */
  boolean isClear(Coordinate centre, double radius) {
    return !search(
        centre,
        box -> squaredDistance(box, centre) < radius * radius,
        edge -> edges.get(edge).distance(centre) < radius);
  }

  /** Offers the edges in the wanted boxes, the nearer boxes first, until one is accepted. */
  boolean search(Coordinate from, Predicate<Envelope> wanted, IntPredicate accepts) {
    return search(root, from, wanted, accepts);
  }

  private static boolean search(
      Node node, Coordinate from, Predicate<Envelope> wanted, IntPredicate accepts) {
    if (!wanted.test(node.box)) {
      return false;
    }
    Node low = node.low;
    Node high = node.high;
    if (low == null || high == null) {
      return node.edge >= 0 && accepts.test(node.edge);
    }
    boolean lowFirst = squaredDistance(low.box, from) <= squaredDistance(high.box, from);
    return search(lowFirst ? low : high, from, wanted, accepts)
        || search(lowFirst ? high : low, from, wanted, accepts);
  }

  static double squaredDistance(Envelope box, Coordinate point) {
    double x = Math.max(0, Math.max(box.getMinX() - point.x, point.x - box.getMaxX()));
    double y = Math.max(0, Math.max(box.getMinY() - point.y, point.y - box.getMaxY()));
    return x * x + y * y;
  }
}
