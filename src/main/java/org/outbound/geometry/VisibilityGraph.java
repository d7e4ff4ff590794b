package org.outbound.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jgrapht.Graph;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/**
 * The visibility graph of one region: a point on the bisector of each convex corner, joined to the
 * points that it sees. Only building a {@link Tree} changes it; the trees are safe to share.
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
  private final Graph<Integer, DefaultWeightedEdge> graph =
      new SimpleWeightedGraph<>(DefaultWeightedEdge.class);

  /**
   * The points lie {@code offset} metres from their corners, or halfway to the next wall. Round
   * columns are {@linkplain Columns#shaved shaved} first.
   */
  public VisibilityGraph(Geometry area, double offset) {
    Geometry shape = Columns.shaved(area);
    walls = new Walls(Shapes.edges(shape));
    inside = Shapes.inside(shape);
    List<Corner> corners = new ArrayList<>();
    for (Corner corner : Corner.of(shape)) {
      double width =
          LONGEST_WIDTH
              * Math.min(1, walls.firstHit(corner.out(Shapes.TOUCH), corner.out(LONGEST_WIDTH)));
      Coordinate at = corner.out(Math.min(offset, width / 2));
      if (inside.test(at)) {
        graph.addVertex(points.size());
        points.add(new Waypoint(at, width));
        corners.add(corner);
      }
    }
    for (int i = 0; i < points.size(); i++) {
      for (int j = 0; j < i; j++) {
        boolean useful =
            corners.size() <= FEW_CORNERS
                || corners.get(i).grazes(corners.get(j).at())
                    && corners.get(j).grazes(corners.get(i).at());
        if (useful && walls.clear(points.get(i).at(), points.get(j).at())) {
          graph.setEdgeWeight(graph.addEdge(i, j), points.get(i).at().distance(points.get(j).at()));
        }
      }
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
      graph.addVertex(TARGET);
      for (int i = 0; i < points.size(); i++) {
        Coordinate end = inSight(points.get(i).at());
        if (end != null) {
          graph.setEdgeWeight(graph.addEdge(i, TARGET), end.distance(points.get(i).at()));
        }
      }
      SingleSourcePaths<Integer, DefaultWeightedEdge> paths =
          new DijkstraShortestPath<>(graph).getPaths(TARGET);
      for (int i = 0; i < points.size(); i++) {
        remaining[i] = paths.getWeight(i);
        if (Double.isFinite(remaining[i])) {
          List<Integer> path = paths.getPath(i).getVertexList();
          next[i] = path.get(path.size() - 2);
        }
      }
      graph.removeVertex(TARGET);
    }

    /** Null where no way leads to the target. */
    public @Nullable Way from(Coordinate start) {
      Coordinate direct = inSight(start);
      double length = direct == null ? Double.POSITIVE_INFINITY : direct.distance(start);
      int first = TARGET;
      for (int i = 0; i < remaining.length; i++) {
        Coordinate bend = points.get(i).at();
        if (remaining[i] < length
            && remaining[i] + bend.distance(start) < length
            && walls.clear(start, bend)) {
          length = remaining[i] + bend.distance(start);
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
        least = Math.min(least, remaining[i] + other.remaining[i]);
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
