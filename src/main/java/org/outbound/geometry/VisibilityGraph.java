package org.outbound.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/**
 * The visibility graph of one region: a point on the bisector of each convex corner, joined to the
 * points that it sees. It and its trees are safe to share.
 */
public final class VisibilityGraph {
  /** A point off a corner, with the clear width from the corner along its bisector. */
  public record Waypoint(Coordinate at, double width) {}

  /** A shortest way: the waypoints at which it bends, and the point at which it arrives. */
  public record Way(double length, List<Waypoint> bends, Coordinate end) {}

  private static final int TARGET = -1;
  private static final double LONGEST_WIDTH = 100;

  /** With more corners than this, only lines that graze both of theirs are tested for sight. */
  private static final int FEW_CORNERS = 60;

  private final Walls walls;
  private final Predicate<Coordinate> inside;
  private final List<Waypoint> points = new ArrayList<>();

  /** By point: the points that it sees, and the metres to them. */
  private final int[][] seen;

  private final double[][] metres;

  /** The points again, for the loop that is run for every person and target. */
  private final double[] xs;

  private final double[] ys;

  /**
   * The points lie {@code offset} metres from their corners, or halfway to the next wall. Round
   * columns and finely drawn walls are {@linkplain SightOutline shaved} first.
   */
  public VisibilityGraph(Geometry area, double offset) {
    Geometry shape = SightOutline.of(area);
    walls = new Walls(Shapes.edges(shape));
    inside = Shapes.inside(shape);
    List<Corner> corners = new ArrayList<>();
    for (Corner corner : Corner.of(shape)) {
      double width =
          LONGEST_WIDTH
              * Math.min(1, walls.firstHit(corner.out(Shapes.TOUCH), corner.out(LONGEST_WIDTH)));
      Coordinate at = corner.out(Math.min(offset, width / 2));
      if (inside.test(at)) {

        points.add(new Waypoint(at, width));
        corners.add(corner);
      }
    }
    xs = points.stream().mapToDouble(point -> point.at().x).toArray();
    ys = points.stream().mapToDouble(point -> point.at().y).toArray();
    List<IntStream.Builder> lists =
        Stream.generate(IntStream::builder).limit(points.size()).toList();
    for (int i = 0; i < points.size(); i++) {
      for (int j = 0; j < i; j++) {
        boolean useful =
            corners.size() <= FEW_CORNERS
                || corners.get(i).grazes(corners.get(j).at())
                    && corners.get(j).grazes(corners.get(i).at());
        if (useful && walls.clear(points.get(i).at(), points.get(j).at())) {
          lists.get(i).add(j);
          lists.get(j).add(i);
        }
      }
    }
    seen = lists.stream().map(list -> list.build().toArray()).toArray(int[][]::new);
    metres = new double[seen.length][];
    for (int i = 0; i < seen.length; i++) {
      Coordinate at = points.get(i).at();
      metres[i] = IntStream.of(seen[i]).mapToDouble(j -> at.distance(points.get(j).at())).toArray();
    }
  }

  /** Shortest ways to the nearest point of the segments; one of no length is a single point. */
  public Tree towards(List<LineSegment> target) {
    return new Tree(target);
  }

  /** Both points may be on the outline, so the line between them might run outside. */
  private boolean sees(Coordinate a, Coordinate b) {
    Coordinate middle = LineSegment.midPoint(a, b);
    return walls.clear(a, b) && (inside.test(middle) || walls.touch(middle));
  }

  /** The shortest ways from everywhere in the region to one target. */
  public final class Tree {
    private final List<LineSegment> target;
    private final double[] remaining = new double[points.size()];
    private final int[] next = new int[points.size()];

    private Tree(List<LineSegment> target) {
      this.target = target;
      MinHeap queue = new MinHeap();
      for (int i = 0; i < points.size(); i++) {
        Coordinate end = inSight(points.get(i).at());
        remaining[i] = end == null ? Double.POSITIVE_INFINITY : end.distance(points.get(i).at());
        next[i] = TARGET;
        if (end != null) {
          queue.add(i, remaining[i]);
        }
      }
      while (!queue.isEmpty()) {
        double reached = queue.leastKey();
        int from = queue.removeLeast();
        for (int k = 0; reached == remaining[from] && k < seen[from].length; k++) {
          int to = seen[from][k];
          if (reached + metres[from][k] < remaining[to]) {
            remaining[to] = reached + metres[from][k];
            next[to] = from;
            queue.add(to, remaining[to]);
          }
        }
      }
    }

    /** Null where no way leads to the target. */
    public @Nullable Way from(Coordinate start) {
      Coordinate direct = inSight(start);
      double length = direct == null ? Double.POSITIVE_INFINITY : direct.distance(start);
      int first = TARGET;
      for (int i = 0; i < remaining.length; i++) {
        double x = xs[i] - start.x;
        double y = ys[i] - start.y;
        double through = remaining[i] + Math.sqrt(x * x + y * y);
        if (through < length && walls.clear(start.x, start.y, xs[i], ys[i])) {
          length = through;
          first = i;
        }
      }
      List<Waypoint> bends = new ArrayList<>();
      for (int i = first; i != TARGET; i = next[i]) {
        bends.add(points.get(i));
      }
      Coordinate end = bends.isEmpty() ? direct : inSight(bends.get(bends.size() - 1).at());
      return end == null ? null : new Way(length, bends, end);
    }

    public double distance(Coordinate start) {
      Way way = from(start);
      return way == null ? Double.POSITIVE_INFINITY : way.length();
    }

    /** Metres between the nearest points of this target and another, round the corners. */
    public double distance(Tree other) {
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < remaining.length; i++) {
        double through = remaining[i] + other.remaining[i];
        if (through < least) {
          least = through;
        }
      }
      return Math.min(least, Math.min(straightFromEnds(other), other.straightFromEnds(this)));
    }

    private double straightFromEnds(Tree other) {
      double least = Double.POSITIVE_INFINITY;
      for (LineSegment segment : other.target) {
        for (Coordinate start : List.of(segment.p0, segment.p1)) {
          Coordinate end = inSight(start);
          least = end == null ? least : Math.min(least, end.distance(start));
        }
      }
      return least;
    }

    /** The nearest point of the target, if no wall hides it. */
    public @Nullable Coordinate inSight(Coordinate start) {
      Coordinate nearest = null;
      for (LineSegment segment : target) {
        Coordinate end = segment.p0.equals2D(segment.p1) ? segment.p0 : segment.closestPoint(start);
        if ((nearest == null || end.distance(start) < nearest.distance(start))
            && sees(start, end)) {
          nearest = end;
        }
      }
      return nearest;
    }
  }
}
