package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.io.WKTWriter;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;
import org.outbound.geometry.ShuffledNoder;
import org.outbound.input.Json;
import org.outbound.input.Limits;
import org.outbound.input.Wkt;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;

/** The geometry that importers share, on a grid of 0.1 mm. */
final class PlanShapes {
  static final GeometryFactory FACTORY = new GeometryFactory();
  static final PrecisionModel GRID = new PrecisionModel(1e4);

  /** Metres. Anything narrower is a wall to the models. */
  static final double NARROWEST = Settings.DEFAULTS.narrowestGap();

  /** Of a long list in a note, so many are spelt out. */
  private static final int LISTED = 12;

  private PlanShapes() {}

  static LineString line(Coordinate... points) {
    return FACTORY.createLineString(points);
  }

  static List<Geometry> lines(Collection<LineSegment> segments) {
    return segments.stream().<Geometry>map(piece -> piece.toGeometry(FACTORY)).toList();
  }

  /** Pieces that follow each other as one line, which is far quicker to overlay. */
  static List<Geometry> chained(List<LineSegment> pieces) {
    List<Geometry> lines = new ArrayList<>();
    List<Coordinate> points = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i++) {
      points.add(pieces.get(i).p0);
      if (i + 1 == pieces.size() || !pieces.get(i + 1).p0.equals2D(pieces.get(i).p1)) {
        points.add(pieces.get(i).p1);
        lines.add(line(points.toArray(Coordinate[]::new)));
        points.clear();
      }
    }
    return lines;
  }

  /** Closes the ring if need be. The polygon may be invalid: see {@link Storey#mended}. */
  static LinearRing ring(List<Coordinate> corners) {
    CoordinateList points = new CoordinateList(corners.toArray(Coordinate[]::new), false);
    points.closeRing();
    while (!points.isEmpty() && points.size() < 4) {
      points.add(points.get(0).copy(), true);
    }
    return FACTORY.createLinearRing(points.toCoordinateArray());
  }

  static Polygon polygon(List<Coordinate> corners) {
    return FACTORY.createPolygon(ring(corners));
  }

  /** A JSON list of [x, y] pairs. */
  static List<Coordinate> points(Json list) {
    return list.items().stream().map(PlanShapes::point).toList();
  }

  static Coordinate point(Json json) {
    if (json.isObject()) {
      return new Coordinate(ordinate(json.get("x")), ordinate(json.get("y")));
    }
    if (json.items().size() < 2) {
      throw json.fault("A point needs two numbers: [x, y].");
    }
    return new Coordinate(ordinate(json.items().get(0)), ordinate(json.items().get(1)));
  }

  static double ordinate(Json json) {
    return json.number(-1e11, 1e11);
  }

  /** A shape's lines, and the rings of its polygons. */
  static List<Geometry> lines(Geometry shape) {
    List<Geometry> lines = new ArrayList<>();
    LinearComponentExtracter.getLines(shape, lines, true);
    return lines.stream().filter(line -> line.getLength() > 0).toList();
  }

  /**
   * The lines of a polygon that its mended form lacks: spikes, which are walls without thickness.
   */
  static List<Geometry> spikes(Geometry drawn, Geometry mended) {
    return drawn.getLength() < mended.getLength() + 0.01 && drawn.isValid()
        ? List.of()
        : lines(
            OverlayNG.overlay(
                drawn.getBoundary(), mended.buffer(1e-3, 1), OverlayNG.DIFFERENCE, GRID));
  }

  static Geometry areaOf(Collection<Geometry> shapes) {
    return FACTORY.createMultiPolygon(
        shapes.stream().flatMap(shape -> Wkt.polygons(shape).stream()).toArray(Polygon[]::new));
  }

  static Geometry union(Collection<Geometry> areas) {
    List<Geometry> parts = Wkt.polygons(areaOf(areas));
    // UnaryUnionNG would hand a single polygon back without putting it on the grid.
    return parts.size() < 2
        ? minus(areaOf(parts), FACTORY.createPolygon())
        : areaOf(List.of(UnaryUnionNG.union(parts, FACTORY, GRID)));
  }

  static Geometry minus(Geometry area, Geometry other) {
    return areaOf(List.of(overlay(area, other, OverlayNG.DIFFERENCE)));
  }

  static Geometry common(Geometry area, Geometry other) {
    return areaOf(List.of(overlay(area, other, OverlayNG.INTERSECTION)));
  }

  private static Geometry overlay(Geometry one, Geometry other, int operation) {
    return OverlayNG.overlay(one, other, operation, GRID, new ShuffledNoder(GRID));
  }

  /** The lines cut wherever they meet, each stretch once. */
  static List<Geometry> noded(Collection<Geometry> lines) {
    Limits.requireUntangled(lines);
    Geometry all = FACTORY.createMultiLineString(lines.toArray(LineString[]::new));
    return Wkt.parts(overlay(all, FACTORY.createLineString(), OverlayNG.UNION));
  }

  /** The areas that the lines enclose. */
  static List<Geometry> faces(Collection<Geometry> lines) {
    return facesOfNoded(noded(lines));
  }

  static List<Geometry> facesOfNoded(Collection<Geometry> lines) {
    Polygonizer polygonizer = new Polygonizer();
    polygonizer.add(lines);
    return ordered(Wkt.polygons(polygonizer.getGeometry()));
  }

  /** The lines joined end to end, without the vertices that lie on a straight stretch. */
  static List<Geometry> joined(Collection<? extends Geometry> lines) {
    LineMerger merger = new LineMerger();
    lines.forEach(merger::add);
    List<Geometry> joined = new ArrayList<>();
    for (Object line : merger.getMergedLineStrings()) {
      joined.add(DouglasPeuckerSimplifier.simplify(((Geometry) line).norm(), 3e-4));
    }
    return ordered(joined);
  }

  /** JTS's graphs give their results in an order that changes from run to run. */
  private static List<Geometry> ordered(List<Geometry> shapes) {
    return shapes.stream().map(Geometry::norm).sorted(Geometry::compareTo).toList();
  }

  static List<LineSegment> segments(Collection<? extends Geometry> lines) {
    List<LineSegment> segments = new ArrayList<>();
    for (Geometry line : lines) {
      Coordinate[] points = line.getCoordinates();
      for (int i = 1; i < points.length; i++) {
        if (!points[i].equals2D(points[i - 1])) {
          segments.add(new LineSegment(points[i - 1], points[i]));
        }
      }
    }
    return segments;
  }

  static Envelope extent(Collection<? extends Geometry> shapes) {
    Envelope extent = new Envelope();
    shapes.forEach(shape -> extent.expandToInclude(shape.getEnvelopeInternal()));
    return extent;
  }

  static String wkt(Geometry shape) {
    WKTWriter writer = new WKTWriter();
    writer.setPrecisionModel(GRID);
    Geometry single = shape.getNumGeometries() == 1 ? shape.getGeometryN(0) : shape;
    Geometry rounded = single.copy();
    rounded.apply((CoordinateFilter) GRID::makePrecise);
    return writer.write(rounded);
  }

  static String place(Coordinate point) {
    return "(" + Text.rounded(point.x, 2) + ", " + Text.rounded(point.y, 2) + ")";
  }

  static String place(Geometry shape) {
    return shape.isEmpty()
        ? "no place"
        : place(
            shape instanceof Polygonal && shape.isValid()
                ? shape.getInteriorPoint().getCoordinate()
                : shape.getCoordinate());
  }

  static String listed(Collection<String> items) {
    String first = items.stream().limit(LISTED).collect(Collectors.joining(", "));
    return items.size() > LISTED ? first + " and " + (items.size() - LISTED) + " more" : first;
  }

  /** Each area's size and place, the largest first. */
  static String listedAreas(List<Geometry> areas) {
    return listed(
        areas.stream()
            .sorted(Comparator.comparingDouble(area -> -area.getArea()))
            .map(area -> Text.format("%.1f m² at %s", area.getArea(), place(area)))
            .toList());
  }

  /** The area with its edges moved outwards, or inwards by negative metres. Corners stay sharp. */
  static Geometry grown(Geometry area, double metres) {
    return grown(area, metres, 2);
  }

  /** A corner is cut off where it would move by more than {@code mitre} times as far. */
  static Geometry grown(Geometry area, double metres, double mitre) {
    return areaOf(
        List.of(
            BufferOp.bufferOp(
                area,
                metres,
                new BufferParameters(
                    1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, mitre))));
  }

  /** The area without its holes. */
  static Geometry filled(Geometry area) {
    return union(shells(area));
  }

  /** As {@link #common}, but quick where the first is small beside the second. */
  static Geometry within(Geometry small, Geometry large) {
    return areaOf(List.of(OverlayNGRobust.overlay(small, large, OverlayNG.INTERSECTION)));
  }

  /** The area with its gaps of up to so many metres filled. */
  static Geometry closed(Geometry area, double gap) {
    return grown(grown(area, gap / 2), -gap / 2);
  }

  /** Without the vertices that overlays have left on straight stretches. */
  static Geometry tidy(Geometry area) {
    return TopologyPreservingSimplifier.simplify(area, 2e-4);
  }

  /** The rectangle along a line, between two offsets to its left. */
  static Geometry strip(LineSegment span, double from, double to) {
    return polygon(
        List.of(
            span.pointAlongOffset(0, from),
            span.pointAlongOffset(1, from),
            span.pointAlongOffset(1, to),
            span.pointAlongOffset(0, to)));
  }

  /** The polygons without their holes. */
  static List<Geometry> shells(Geometry area) {
    return Wkt.polygons(area).stream()
        .<Geometry>map(part -> FACTORY.createPolygon(((Polygon) part).getExteriorRing()))
        .toList();
  }

  /** The middle lines of the thinnest rectangle round a shape, the longer first. A line has one. */
  static List<LineSegment> axes(Geometry shape) {
    Coordinate[] box = MinimumDiameter.getMinimumRectangle(shape).getCoordinates();
    if (box.length < 4) {
      return List.of(new LineSegment(box[0], box[box.length - 1]));
    }
    LineSegment one =
        new LineSegment(LineSegment.midPoint(box[0], box[1]), LineSegment.midPoint(box[2], box[3]));
    LineSegment other =
        new LineSegment(LineSegment.midPoint(box[1], box[2]), LineSegment.midPoint(box[3], box[0]));
    return one.getLength() > other.getLength() ? List.of(one, other) : List.of(other, one);
  }

  static LineSegment longAxis(Geometry shape) {
    return axes(shape).get(0);
  }

  /** The stretches of a line that others cover, as shares of its length, by where they start. */
  static List<double[]> spans(List<LineSegment> others, LineSegment line) {
    return others.stream()
        .map(
            other ->
                DoubleStream.of(line.segmentFraction(other.p0), line.segmentFraction(other.p1))
                    .sorted()
                    .toArray())
        .sorted(Comparator.comparingDouble(span -> span[0]))
        .toList();
  }
}
