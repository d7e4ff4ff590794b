package org.outbound.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;

/** JTS operations on a fixed grid of 0.01 mm, where overlays cannot fail. */
public final class Shapes {
  public static final PrecisionModel PRECISION = new PrecisionModel(1e5);
  public static final GeometryFactory FACTORY = new GeometryFactory();

  /** Metres within which two things touch. */
  public static final double TOUCH = 1e-4;

  /** Half the thickness that we give a wall drawn as a line. */
  private static final double THIN_WALL = 1e-3;

  private static final int FEW_PARTS = 200;

  private Shapes() {}

  /** Flat ends keep the gap between two such walls at its true width. */
  public static Geometry thinWall(Geometry line) {
    return BufferOp.bufferOp(
        line,
        THIN_WALL,
        new BufferParameters(1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 2));
  }

  public static Geometry subtract(Geometry area, List<Geometry> parts) {
    if (parts.isEmpty()) {
      return area;
    }
    return polygonal(overlay(area, union(parts), OverlayNG.DIFFERENCE));
  }

  /** Of many parts, those that stand alone skip the overlays, which are slow. */
  private static Geometry union(List<Geometry> parts) {
    if (parts.size() <= FEW_PARTS) {
      return polygonal(UnaryUnionNG.union(parts, FACTORY, PRECISION));
    }
    STRtree index = new STRtree();
    parts.forEach(part -> index.insert(part.getEnvelopeInternal(), part));
    List<Geometry> apart = new ArrayList<>();
    List<Geometry> touching = new ArrayList<>();
    for (Geometry part : parts) {
      Envelope box = part.getEnvelopeInternal();
      box.expandBy(TOUCH);
      (part instanceof Polygon && index.query(box).size() == 1 ? apart : touching).add(part);
    }
    apart.add(UnaryUnionNG.union(touching, FACTORY, PRECISION));
    return polygonal(FACTORY.createGeometryCollection(apart.toArray(Geometry[]::new)));
  }

  /** The parts of an area that touch a shape and are narrower than a width. */
  public static List<Polygon> gapsBeside(Geometry shape, Geometry area, double width) {
    Geometry near = polygonal(intersect(area, grown(shape, 3 * width)));
    Geometry wide = grown(grown(near, -width / 2), width / 2 + TOUCH / 10);
    Geometry narrow = polygonal(intersect(subtract(near, List.of(wide)), grown(shape, width)));
    return polygons(narrow).stream()
        .filter(
            gap -> gap.getArea() > TOUCH * gap.getLength() && gap.isWithinDistance(shape, TOUCH))
        .toList();
  }

  /** With sharp corners, so that shrinking and growing again leaves a room as it was. */
  private static Geometry grown(Geometry area, double metres) {
    return BufferOp.bufferOp(
        area,
        metres,
        new BufferParameters(1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 5));
  }

  public static Geometry intersect(Geometry a, Geometry b) {
    return overlay(a, b, OverlayNG.INTERSECTION);
  }

  /** The operation is one of {@link OverlayNG}'s. */
  public static Geometry overlay(Geometry a, Geometry b, int operation) {
    return OverlayNG.overlay(a, b, operation, PRECISION, new ShuffledNoder(PRECISION));
  }

  public static Geometry polygonal(Geometry shape) {
    return FACTORY.createMultiPolygon(polygons(shape).toArray(Polygon[]::new));
  }

  public static List<Polygon> polygons(Geometry shape) {
    List<Polygon> polygons = new ArrayList<>();
    PolygonExtracter.getPolygons(shape, polygons);
    polygons.removeIf(Polygon::isEmpty);
    return polygons;
  }

  /** Closed rings, each running with the area on its left. */
  static List<Coordinate[]> rings(Geometry area) {
    List<Coordinate[]> rings = new ArrayList<>();
    for (Polygon polygon : polygons(area)) {
      for (int i = -1; i < polygon.getNumInteriorRing(); i++) {
        LineString ring = i < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i);
        boolean areaOnLeft = Orientation.isCCWArea(ring.getCoordinates()) == (i < 0);
        rings.add((areaOnLeft ? ring : ring.reverse()).getCoordinates());
      }
    }
    return rings;
  }

  /** The outline's edges, each with the area on its left. */
  public static List<LineSegment> edges(Geometry area) {
    return rings(area).stream().flatMap(ring -> segments(ring).stream()).toList();
  }

  static List<LineSegment> segments(Coordinate[] points) {
    return IntStream.range(1, points.length)
        .mapToObj(i -> new LineSegment(points[i - 1], points[i]))
        .filter(segment -> segment.getLength() > 0)
        .toList();
  }

  public static LineSegment ends(Geometry line) {
    Coordinate[] points = line.getCoordinates();
    return new LineSegment(points[0], points[points.length - 1]);
  }

  /** The parts of the edges that run along a line, no further from it than the tolerance. */
  public static List<LineSegment> along(
      List<LineSegment> edges, LineSegment line, double tolerance) {
    List<LineSegment> parts = new ArrayList<>();
    Envelope near = around(line, tolerance + TOUCH);
    for (LineSegment edge : edges) {
      if (!near.intersects(edge.p0, edge.p1)) {
        continue;
      }
      double from = line.projectionFactor(edge.p0);
      double to = line.projectionFactor(edge.p1);
      // Edges that turn away by more than 30 degrees are jambs.
      if (Math.abs(to - from) * line.getLength() < 0.866 * edge.getLength()) {
        continue;
      }
      LineSegment part =
          new LineSegment(
              edge.pointAlong((Math.max(0, Math.min(1, from)) - from) / (to - from)),
              edge.pointAlong((Math.max(0, Math.min(1, to)) - from) / (to - from)));
      if (part.getLength() > TOUCH
          && line.distance(part.p0) <= tolerance
          && line.distance(part.p1) <= tolerance) {
        parts.add(part);
      }
    }
    return parts;
  }

  /** What is left of an edge where none of the lines runs along it. */
  public static List<LineSegment> without(LineSegment edge, List<LineSegment> lines) {
    List<LineSegment> gaps =
        lines.stream()
            .flatMap(line -> along(List.of(edge), line, 2 * TOUCH).stream())
            .sorted(Comparator.comparingDouble(gap -> edge.projectionFactor(gap.p0)))
            .toList();
    List<LineSegment> rest = new ArrayList<>();
    Coordinate from = edge.p0;
    for (LineSegment gap : gaps) {
      if (edge.projectionFactor(gap.p0) > edge.projectionFactor(from)) {
        rest.add(new LineSegment(from, gap.p0));
      }
      from = edge.projectionFactor(gap.p1) > edge.projectionFactor(from) ? gap.p1 : from;
    }
    rest.add(new LineSegment(from, edge.p1));
    rest.removeIf(piece -> piece.getLength() < (gaps.isEmpty() ? 1e-9 : 5 * TOUCH));
    return rest;
  }

  /** The line with a short overshoot at each end, so that it is sure to cut the walls there. */
  public static LineString overshooting(LineSegment line, double metres) {
    double share = metres / line.getLength();
    return FACTORY.createLineString(
        new Coordinate[] {line.pointAlong(-share), line.p0, line.p1, line.pointAlong(1 + share)});
  }

  public static Envelope around(LineSegment line, double margin) {
    Envelope envelope = new Envelope(line.p0, line.p1);
    envelope.expandBy(margin);
    return envelope;
  }

  public static Predicate<Coordinate> inside(Geometry area) {
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(area);
    return point -> locator.locate(point) != Location.EXTERIOR;
  }
}
