package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.shape.fractal.HilbertCode;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.locationtech.jts.triangulate.quadedge.Vertex;
import org.outbound.input.Limits;

/**
 * The Delaunay triangulation of points along walls. Its edges that are no wall are the shortest
 * lines across every gap, whatever the walls' thickness or shape.
 */
final class WallMesh {
  /** Metres between points, at most and, on a curve, about. */
  private static final double SPACING = 0.5;

  private static final double CURVE_TOLERANCE = 0.02;

  /** Metres. Plans have many points on one circle, which the triangulation cannot order. */
  private static final double JITTER = 1e-5;

  /** Metres within which a door's end is at a wall. */
  private static final double AT_WALL = 0.3;

  static final int OUTSIDE = 0;

  /** A point on the wall with this index, which runs at this angle there. */
  static final class Point extends Vertex {
    final Coordinate at;
    final int wall;
    final double angle;
    private final List<Point> alongWalls = new ArrayList<>(2);

    private Point(Coordinate at, Coordinate shifted, int wall, double angle) {
      super(shifted);
      this.at = at;
      this.wall = wall;
      this.angle = angle;
    }
  }

  /** The triangles on its two sides are numbered from 1, or {@link #OUTSIDE}. */
  record Edge(Point from, Point to, int left, int right) {
    boolean isWall() {
      return from.alongWalls.contains(to);
    }

    double length() {
      return from.at.distance(to.at);
    }
  }

  /** The walls, with a vertex at each point of the mesh. */
  final List<Geometry> walls = new ArrayList<>();

  final List<Edge> edges = new ArrayList<>();

  /** By number. That of {@link #OUTSIDE} has no area. */
  final List<Triangle> triangles =
      new ArrayList<>(List.of(new Triangle(new Coordinate(), new Coordinate(), new Coordinate())));

  private final Map<Coordinate, Point> points = new LinkedHashMap<>();
  private final SplittableRandom random = new SplittableRandom(0);
  private final Envelope extent;

  final SegmentIndex doorways;

  /** The walls must be noded. A door's end that stands free is a point too. */
  WallMesh(List<Geometry> noded, List<LineSegment> doors) {
    doorways = new SegmentIndex(PlanShapes.lines(doors));
    extent = PlanShapes.extent(noded);
    Limits.WALL_LENGTH.require(noded.stream().mapToDouble(Geometry::getLength).sum());
    noded.forEach(this::sample);
    SegmentIndex built = new SegmentIndex(noded);
    for (LineSegment door : doors) {
      Stream.of(door.p0, door.p1)
          .filter(end -> !built.touches(end, AT_WALL))
          .forEach(end -> point(end, -1, door.angle()));
    }
    if (points.size() >= 3) {
      triangulate();
    }
  }

  OptionalInt triangleAt(Coordinate point) {
    return IntStream.range(1, triangles.size())
        .filter(number -> holds(triangles.get(number), point))
        .findFirst();
  }

  static boolean holds(Triangle triangle, Coordinate point) {
    return Triangle.intersects(triangle.p0, triangle.p1, triangle.p2, point);
  }

  private void sample(Geometry line) {
    Set<Coordinate> corners =
        new HashSet<>(
            List.of(DouglasPeuckerSimplifier.simplify(line, CURVE_TOLERANCE).getCoordinates()));
    Coordinate[] dense = Densifier.densify(line, SPACING).getCoordinates();
    Point last = point(dense[0], walls.size(), Angle.angle(dense[0], dense[1]));
    for (int i = 1; i < dense.length; i++) {
      if (corners.contains(dense[i]) || dense[i].distance(last.at) >= SPACING / 2) {
        Point next = point(dense[i], walls.size(), Angle.angle(dense[i - 1], dense[i]));
        next.alongWalls.add(last);
        last.alongWalls.add(next);
        last = next;
      }
    }
    walls.add(PlanShapes.line(dense));
  }

  private Point point(Coordinate at, int wall, double angle) {
    return points.computeIfAbsent(
        at,
        any ->
            new Point(
                at,
                new Coordinate(
                    at.x - extent.getMinX() + JITTER * random.nextDouble(),
                    at.y - extent.getMinY() + JITTER * random.nextDouble()),
                wall,
                angle));
  }

  private void triangulate() {
    Envelope frame = new Envelope();
    points.values().forEach(point -> frame.expandToInclude(point.getCoordinate()));
    frame.expandBy(1);
    QuadEdgeSubdivision mesh = new QuadEdgeSubdivision(frame, 0);
    IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(mesh);
    triangulator.forceConvex(false);
    // Each point is found by a walk from the last, which is short along a Hilbert curve. A coarse
    // first round keeps a long straight wall from becoming a fan of slivers.
    List<Point> order = new ArrayList<>(points.values());
    Map<Point, Integer> keys = new IdentityHashMap<>();
    order.forEach(point -> keys.put(point, round() << 24 | hilbert(point, frame)));
    order.sort(Comparator.comparing(keys::get));
    order.forEach(triangulator::insertSite);
    mesh.visitTriangles(
        sides -> {
          for (QuadEdge side : sides) {
            side.setData(triangles.size());
          }
          triangles.add(new Triangle(corner(sides[0]), corner(sides[1]), corner(sides[2])));
        },
        false);
    for (Object found : mesh.getEdges()) {
      QuadEdge edge = (QuadEdge) found;
      if (edge.orig() instanceof Point from && edge.dest() instanceof Point to) {
        edges.add(new Edge(from, to, triangle(edge), triangle(edge.sym())));
      }
    }
  }

  private Coordinate corner(QuadEdge side) {
    return new Coordinate(
        side.orig().getX() + extent.getMinX(), side.orig().getY() + extent.getMinY());
  }

  /** From 0 to 5; each round has an eighth of the points of the next. */
  private int round() {
    return 5 - Math.min(5, Integer.numberOfTrailingZeros(random.nextInt()) / 3);
  }

  private static int hilbert(Point point, Envelope frame) {
    double scale = 4095 / Math.max(frame.getWidth(), frame.getHeight());
    return HilbertCode.encode(
        12,
        (int) ((point.getX() - frame.getMinX()) * scale),
        (int) ((point.getY() - frame.getMinY()) * scale));
  }

  private static int triangle(QuadEdge edge) {
    return edge.getData() instanceof Integer number ? number : OUTSIDE;
  }
}
