package org.outbound.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.outbound.work.Cancellation;

/**
 * The cheapest ways across an area whose patches differ in the cost of a metre: the weighted region
 * problem. A way is straight within a patch, and bends at corners and where it crosses a border.
 * Borders are crossed at closely spaced points, and Dijkstra's search over n points takes O(n²).
 * Only building a {@link Tree} changes it; the trees are safe to share.
 */
public final class RefractedWays {
  /** A part of the area in which a metre costs so much. */
  public record Patch(Polygon shape, double cost) {}

  /** Metres between the points on a border, unless that would give more than so many. */
  private static final double SPACING = 0.2;

  private static final int MOST_BORDER_POINTS = 2000;

  private final List<Coordinate> points;
  private final List<View> views = new ArrayList<>();
  private final double spacing;
  private final double allowance;

  /** A patch with the points on its outline. */
  private final class View {
    private final double cost;
    private final Walls walls;
    private final Predicate<Coordinate> inside;
    private final int[] own;

    View(Patch patch) {
      cost = patch.cost();
      walls = new Walls(Shapes.edges(patch.shape()));
      inside = Shapes.inside(patch.shape());
      own = IntStream.range(0, points.size()).filter(i -> walls.touch(points.get(i))).toArray();
    }

    boolean holds(Coordinate point) {
      return inside.test(point) || walls.touch(point);
    }

    /**
     * The cost of the straight way if it stays in the patch and is below the limit, or the limit.
     */
    double straight(Coordinate from, Coordinate to, double before, double limit) {
      double dx = to.x - from.x;
      double dy = to.y - from.y;
      double total = before + cost * Math.sqrt(dx * dx + dy * dy);
      return total < limit - 1e-9 && walls.clear(from, to) && holds(LineSegment.midPoint(from, to))
          ? total
          : limit;
    }
  }

  /** The patches fill the area and do not overlap. */
  public RefractedWays(Geometry area, List<Patch> patches) {
    Walls outline = new Walls(Shapes.edges(area));
    Set<Coordinate> found = new LinkedHashSet<>();
    Set<LineSegment> borders = new LinkedHashSet<>();
    for (Patch patch : patches) {
      Corner.of(patch.shape()).forEach(corner -> found.add(corner.at()));
      for (LineSegment edge : Shapes.edges(patch.shape())) {
        if (!outline.touch(edge.midPoint())) {
          edge.normalize();
          borders.add(edge);
        }
      }
    }
    double length = borders.stream().mapToDouble(LineSegment::getLength).sum();
    spacing = Math.max(SPACING, length / MOST_BORDER_POINTS);
    for (LineSegment border : borders) {
      int parts = (int) Math.ceil(border.getLength() / spacing);
      IntStream.range(0, parts).forEach(k -> found.add(border.pointAlong((double) k / parts)));
      found.add(border.p1);
    }
    points = List.copyOf(found);
    patches.forEach(patch -> views.add(new View(patch)));
    allowance = spacing * patches.stream().mapToDouble(Patch::cost).max().orElse(0);
  }

  /** Whether the borders are so long that their points had to be spread out. */
  public boolean isCoarse() {
    return spacing > SPACING;
  }

  public Tree towards(List<LineSegment> target) {
    return new Tree(target);
  }

  /**
   * The cheapest ways to one target. Crossing borders at given points makes a way a little too
   * dear, so the cost of one spacing in the dearest patch is taken off every result.
   */
  public final class Tree {
    private final List<LineSegment> target;
    private final double[] remaining = new double[points.size()];

    private Tree(List<LineSegment> target) {
      this.target = target;
      Arrays.fill(remaining, Double.POSITIVE_INFINITY);
      MinHeap heap = new MinHeap();
      for (View view : views) {
        for (int point : view.own) {
          remaining[point] = direct(view, points.get(point), remaining[point]);
          heap.add(point, remaining[point]);
        }
      }
      BitSet settled = new BitSet();
      while (!heap.isEmpty() && Double.isFinite(heap.leastKey())) {
        int from = heap.removeLeast();
        if (!settled.get(from)) {
          settled.set(from);
          relax(from, heap);
        }
      }
    }

    private void relax(int from, MinHeap heap) {
      Cancellation.check();
      for (View view : views) {
        if (Arrays.binarySearch(view.own, from) < 0) {
          continue;
        }
        for (int to : view.own) {
          if (remaining[to] > remaining[from]) {
            double cost =
                view.straight(points.get(from), points.get(to), remaining[from], remaining[to]);
            if (cost < remaining[to]) {
              remaining[to] = cost;
              heap.add(to, cost);
            }
          }
        }
      }
    }

    /** Infinite where no way leads to the target. */
    public double cost(Coordinate start) {
      double least = Double.POSITIVE_INFINITY;
      for (View view : views) {
        if (view.holds(start)) {
          least = direct(view, start, least);
          for (int point : view.own) {
            least = view.straight(start, points.get(point), remaining[point], least);
          }
        }
      }
      return least - allowance;
    }

    /** Between the nearest points of this target and another. */
    public double cost(Tree other) {
      double least = Math.min(fromEnds(other), other.fromEnds(this));
      for (int point = 0; point < remaining.length; point++) {
        least = Math.min(least, remaining[point] + other.remaining[point] - allowance);
      }
      return least;
    }

    private double fromEnds(Tree other) {
      return other.target.stream()
          .mapToDouble(segment -> Math.min(cost(segment.p0), cost(segment.p1)))
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }

    private double direct(View view, Coordinate start, double limit) {
      double least = limit;
      for (LineSegment segment : target) {
        Coordinate end = segment.closestPoint(start);
        least = view.holds(end) ? view.straight(start, end, 0, least) : least;
      }
      return least;
    }
  }
}
