package org.outbound.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/** Line segments in a grid of buckets, for sight lines and distances. Safe to share. */
public final class Walls {
  private final List<LineSegment> edges;
  private final double[] ends;
  private final int[][] buckets;
  private final double minX;
  private final double minY;
  private final double size;
  private final int columns;
  private final int rows;

  public Walls(List<LineSegment> edges) {
    this.edges = List.copyOf(edges);
    ends = new double[4 * edges.size()];
    Envelope extent = new Envelope(0, 0, 0, 0);
    edges.forEach(edge -> extent.expandToInclude(Shapes.around(edge, 0)));
    minX = extent.getMinX();
    minY = extent.getMinY();
    size = Math.max(1, Math.sqrt(extent.getArea() / Math.max(1, edges.size())));
    columns = 1 + (int) (extent.getWidth() / size);
    rows = 1 + (int) (extent.getHeight() / size);
    buckets = new int[columns * rows][];
    Arrays.fill(buckets, new int[0]);
    for (int i = 0; i < edges.size(); i++) {
      LineSegment edge = edges.get(i);
      System.arraycopy(
          new double[] {edge.p0.x, edge.p0.y, edge.p1.x, edge.p1.y}, 0, ends, 4 * i, 4);
      int index = i;
      anyBucket(
          edge.p0.x,
          edge.p0.y,
          edge.p1.x,
          edge.p1.y,
          bucket -> {
            buckets[bucket] = Arrays.copyOf(buckets[bucket], buckets[bucket].length + 1);
            buckets[bucket][buckets[bucket].length - 1] = index;
            return false;
          });
    }
  }

  public boolean clear(Coordinate a, Coordinate b) {
    return clear(a.x, a.y, b.x, b.y);
  }

  /** Whether no wall lies between two points. The points themselves may be on a wall. */
  public boolean clear(double ax, double ay, double bx, double by) {
    return !anyBucket(
        ax,
        ay,
        bx,
        by,
        bucket -> {
          for (int edge : buckets[bucket]) {
            if (crossing(edge, ax, ay, bx, by, Shapes.TOUCH) <= 1) {
              return true;
            }
          }
          return false;
        });
  }

  /** The share of the way from a to b at which the first wall comes; infinite if none does. */
  public double firstHit(Coordinate a, Coordinate b) {
    double[] first = {Double.POSITIVE_INFINITY};
    anyBucket(
        a.x,
        a.y,
        b.x,
        b.y,
        bucket -> {
          for (int edge : buckets[bucket]) {
            first[0] = Math.min(first[0], crossing(edge, a.x, a.y, b.x, b.y, 0));
          }
          return false;
        });
    return first[0];
  }

  /** The walls that lie between two points; one may be listed twice. */
  public List<LineSegment> between(Coordinate a, Coordinate b) {
    List<LineSegment> found = new ArrayList<>();
    anyBucket(
        a.x,
        a.y,
        b.x,
        b.y,
        bucket -> {
          for (int edge : buckets[bucket]) {
            if (crossing(edge, a.x, a.y, b.x, b.y, Shapes.TOUCH) <= 1) {
              found.add(edges.get(edge));
            }
          }
          return false;
        });
    return found;
  }

  /** Metres to the nearest wall, or {@code limit} if that is less. */
  public double clearance(Coordinate point, double limit) {
    double nearest = limit;
    for (int column = column(point.x - limit); column <= column(point.x + limit); column++) {
      for (int row = row(point.y - limit); row <= row(point.y + limit); row++) {
        for (int edge : buckets[row * columns + column]) {
          nearest = Math.min(nearest, distance(edge, point.x, point.y));
        }
      }
    }
    return nearest;
  }

  public boolean touch(Coordinate point) {
    return clearance(point, Shapes.TOUCH) < Shapes.TOUCH;
  }

  /** Every edge within the radius, and perhaps some more. */
  public List<LineSegment> near(Coordinate point, double radius) {
    BitSet found = new BitSet();
    for (int column = column(point.x - radius); column <= column(point.x + radius); column++) {
      for (int row = row(point.y - radius); row <= row(point.y + radius); row++) {
        for (int edge : buckets[row * columns + column]) {
          found.set(edge);
        }
      }
    }
    return found.stream().mapToObj(edges::get).toList();
  }

  private double distance(int edge, double px, double py) {
    double x = px - ends[4 * edge];
    double y = py - ends[4 * edge + 1];
    double dx = ends[4 * edge + 2] - ends[4 * edge];
    double dy = ends[4 * edge + 3] - ends[4 * edge + 1];
    double share = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy)));
    x -= share * dx;
    y -= share * dy;
    return Math.sqrt(x * x + y * y);
  }

  /** Where a to b crosses the edge, if both lie more than {@code margin} from the edge's line. */
  private double crossing(int edge, double ax, double ay, double bx, double by, double margin) {
    double x = ends[4 * edge];
    double y = ends[4 * edge + 1];
    double dx = ends[4 * edge + 2] - x;
    double dy = ends[4 * edge + 3] - y;
    double sideOfA = dx * (ay - y) - dy * (ax - x);
    double sideOfB = dx * (by - y) - dy * (bx - x);
    if (sideOfA * sideOfB >= 0
        || Math.min(sideOfA * sideOfA, sideOfB * sideOfB)
            <= margin * margin * (dx * dx + dy * dy)) {
      return Double.POSITIVE_INFINITY;
    }
    double along = ((bx - ax) * (ay - y) - (by - ay) * (ax - x)) / (sideOfA - sideOfB);
    return along >= -1e-9 && along <= 1 + 1e-9
        ? sideOfA / (sideOfA - sideOfB)
        : Double.POSITIVE_INFINITY;
  }

  /** Offers each bucket that the segment passes, until one is accepted. */
  private boolean anyBucket(double ax, double ay, double bx, double by, IntPredicate accepts) {
    double left = Math.min(ax, bx);
    double right = Math.max(ax, bx);
    boolean upright = right - left < 1e-9;
    double slope = upright ? 0 : (by - ay) / (bx - ax);
    for (int column = column(left - 1e-9), last = column(right + 1e-9); column <= last; column++) {
      double y0 = upright ? ay : ay + slope * (Math.max(left, minX + column * size) - ax);
      double y1 = upright ? by : ay + slope * (Math.min(right, minX + (column + 1) * size) - ax);
      for (int row = row(Math.min(y0, y1) - 1e-9), top = row(Math.max(y0, y1) + 1e-9);
          row <= top;
          row++) {
        if (accepts.test(row * columns + column)) {
          return true;
        }
      }
    }
    return false;
  }

  private int column(double x) {
    return Math.max(0, Math.min(columns - 1, (int) ((x - minX) / size)));
  }

  private int row(double y) {
    return Math.max(0, Math.min(rows - 1, (int) ((y - minY) / size)));
  }
}
