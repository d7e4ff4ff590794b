package org.outbound.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** The convex obstacles that stand free in an area, such as columns and shelves. */
public final class Columns {
  /** Metres that may be shaved off a column. */
  private static final double SHAVE = 0.02;

  /** An outline with no more corners than this is not round. */
  private static final int FEW_CORNERS = 12;

  private Columns() {}

  /**
   * The area with fewer corners on its round columns. Each new outline lies within the old one, so
   * no way gets longer.
   */
  public static Geometry shaved(Geometry area) {
    return Shapes.FACTORY.createMultiPolygon(
        Shapes.polygons(area).stream()
            .map(
                polygon ->
                    Shapes.FACTORY.createPolygon(
                        polygon.getExteriorRing(),
                        holes(polygon).stream().map(Columns::shave).toArray(LinearRing[]::new)))
            .toArray(Polygon[]::new));
  }

  /** The corners of all columns. */
  public static List<Coordinate> corners(Geometry area) {
    return Shapes.polygons(area).stream()
        .flatMap(polygon -> holes(polygon).stream())
        .filter(Columns::isConvex)
        .flatMap(ring -> List.of(ring.getCoordinates()).stream())
        .toList();
  }

  private static List<LinearRing> holes(Polygon polygon) {
    return IntStream.range(0, polygon.getNumInteriorRing())
        .mapToObj(polygon::getInteriorRingN)
        .toList();
  }

  /** Allows for the rounding of coordinates. */
  private static boolean isConvex(LinearRing ring) {
    double dents = ring.convexHull().getArea() - Shapes.FACTORY.createPolygon(ring).getArea();
    return dents < Shapes.TOUCH * ring.getLength();
  }

  private static LinearRing shave(LinearRing ring) {
    Coordinate[] points = ring.getCoordinates();
    if (points.length <= FEW_CORNERS + 1 || !isConvex(ring)) {
      return ring;
    }
    List<Coordinate> kept = new ArrayList<>(List.of(points[0]));
    for (int from = 0, to = 2; to < points.length; to++) {
      LineSegment chord = new LineSegment(points[from], points[to]);
      if (to - from > points.length / 4
          || IntStream.range(from, to).anyMatch(i -> chord.distance(points[i]) > SHAVE)) {
        from = to - 1;
        kept.add(points[from]);
      }
    }
    kept.add(points[0]);
    return Shapes.FACTORY.createLinearRing(kept.toArray(Coordinate[]::new));
  }
}
