package org.outbound.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * An area with fewer corners, for measuring ways in it. This is Douglas and Peucker's method with
 * one side barred: a chord lies wholly within the wall that it shaves. So the area only grows, no
 * way gets longer, and no wall is pierced.
 */
public final class SightOutline {
  /** An area with no more corners keeps its walls as they are. */
  private static final int FEW_CORNERS = 1000;

  /** Metres off any wall; and off a jagged one, if that leaves too many corners. */
  private static final double SHAVE = 0.02;

  private static final double JAGS = 0.25;

  /** Vertices. Starting from runs this long keeps the work linear. */
  private static final int RUN = 512;

  private final Walls walls;
  private final double depth;

  private SightOutline(Geometry area, double depth) {
    walls = new Walls(Shapes.edges(area));
    this.depth = depth;
  }

  public static Geometry of(Geometry area) {
    Geometry shape = Columns.shaved(area);
    for (double depth : new double[] {SHAVE, JAGS}) {
      if (Corner.of(shape).size() <= FEW_CORNERS) {
        break;
      }
      SightOutline outline = new SightOutline(shape, depth);
      shape =
          Shapes.FACTORY.createMultiPolygon(
              Shapes.polygons(shape).stream().map(outline::shaved).toArray(Polygon[]::new));
    }
    return shape;
  }

  private Polygon shaved(Polygon polygon) {
    LinearRing[] rings =
        Shapes.rings(polygon).stream().map(this::shaved).toArray(LinearRing[]::new);
    return Shapes.FACTORY.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
  }

  private LinearRing shaved(Coordinate[] ring) {
    List<Coordinate> kept = new ArrayList<>(List.of(ring[0]));
    // No run is over a sixteenth of its ring, so small obstacles keep their shape.
    int run = Math.max(1, Math.min(RUN, ring.length / 16));
    for (int from = 0; from < ring.length - 1; from += run) {
      shave(ring, from, Math.min(from + run, ring.length - 1), kept);
    }
    return Shapes.FACTORY.createLinearRing(kept.toArray(Coordinate[]::new));
  }

  /** Adds the vertices that stay, after {@code from} and up to {@code to}. */
  private void shave(Coordinate[] ring, int from, int to, List<Coordinate> kept) {
    int split = to - from < 2 ? -1 : split(ring, from, to);
    if (split < 0) {
      kept.add(ring[to]);
    } else {
      shave(ring, from, split, kept);
      shave(ring, split, to, kept);
    }
  }

  /** A vertex that must stay; -1 if the chord can stand for them all. The area is on the left. */
  private int split(Coordinate[] ring, int from, int to) {
    Coordinate a = ring[from];
    Coordinate b = ring[to];
    LineSegment chord = new LineSegment(a, b);
    int outermost = -1;
    double least = -1e-9 * chord.getLength();
    boolean fits = true;
    for (int i = from + 1; i < to; i++) {
      double left = (b.x - a.x) * (ring[i].y - a.y) - (b.y - a.y) * (ring[i].x - a.x);
      outermost = left < least ? i : outermost;
      least = Math.min(least, left);
      boolean isJag = Math.max(ring[i].distance(ring[i - 1]), ring[i].distance(ring[i + 1])) < JAGS;
      fits &= chord.distance(ring[i]) <= (isJag ? depth : SHAVE);
    }
    if (outermost >= 0) {
      return outermost;
    }
    return fits && walls.clear(a, b) ? -1 : (from + to) / 2;
  }
}
