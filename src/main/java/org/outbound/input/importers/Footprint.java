package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.flow.BoykovKolmogorovMFImpl;
import org.jgrapht.alg.util.UnionFind;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Point;
import org.outbound.input.Limits;
import org.outbound.input.Wkt;

/**
 * What a drawing's walls enclose. Of all outlines that follow the walls and cross no gap wider than
 * the widest opening, it is the one that minimises
 *
 * <pre>
 * length across gaps - WORTH x enclosed area
 * </pre>
 *
 * <p>which is a minimum cut through the triangles of a {@link WallMesh}. So a corridor with an open
 * end is inside, and a niche in the facade or a corner between two wings is outside.
 */
final class Footprint {
  /** Per metre. A recess with a closed back is inside if it is deeper than 1 / WORTH = 2.5 m. */
  private static final double WORTH = 0.4;

  /** The extra length of a line across a gap that is at 45 degrees to the walls at its ends. */
  private static final double SKEW = 0.5;

  /** The share of its length that a gap costs where a door fills it. */
  private static final double AT_DOOR = 0.3;

  private static final int INSIDE = -1;

  /** The lines of the outline that are no wall. */
  final List<Geometry> bridges;

  private final List<Geometry> walls;
  private final Map<Coordinate, Set<Integer>> outdoors;
  private @Nullable List<Geometry> faces;
  private @Nullable Geometry area;

  Footprint(WallMesh mesh, double widest) {
    this(mesh, widest, Map.of());
  }

  /** {@code outdoors} are spaces that are known to be outside, each under a point of its own. */
  Footprint(WallMesh mesh, double widest, Map<Coordinate, Set<Integer>> outdoors) {
    walls = mesh.walls;
    this.outdoors = outdoors;
    IntPredicate isInside = cut(mesh, widest, outdoors.values());
    bridges =
        mesh.edges.stream()
            .filter(
                edge -> !edge.isWall() && isInside.test(edge.left()) != isInside.test(edge.right()))
            .<Geometry>map(edge -> PlanShapes.line(edge.from().at, edge.to().at))
            .toList();
  }

  Geometry area() {
    if (area == null) {
      // Every hole in a face is a face too, and leaving them out saves most of the union.
      List<Geometry> shells =
          PlanShapes.shells(PlanShapes.areaOf(faces())).stream()
              .sorted(Comparator.comparingDouble(shell -> -shell.getArea()))
              .toList();
      List<Geometry> outermost = new ArrayList<>(shells.stream().limit(1).toList());
      IndexedPointInAreaLocator largest =
          new IndexedPointInAreaLocator(PlanShapes.areaOf(outermost));
      shells.stream()
          .skip(1)
          .filter(
              shell ->
                  largest.locate(shell.getInteriorPoint().getCoordinate()) != Location.INTERIOR)
          .forEach(outermost::add);
      Geometry whole = PlanShapes.union(outermost);
      area =
          outdoors.isEmpty()
              ? whole
              : PlanShapes.minus(whole, PlanShapes.union(walledIn(outdoors.keySet())));
    }
    return area;
  }

  /** The spaces round these points, as far as they have walls or openings on all sides. */
  List<Geometry> walledIn(Collection<Coordinate> points) {
    List<Point> marks = points.stream().map(PlanShapes.FACTORY::createPoint).toList();
    return faces().stream().filter(face -> marks.stream().anyMatch(face::intersects)).toList();
  }

  private List<Geometry> faces() {
    if (faces == null) {
      faces = PlanShapes.faces(Stream.concat(walls.stream(), bridges.stream()).toList());
    }
    return faces;
  }

  /** The stretches of the outline that are not solid, and wide enough to pass. */
  List<LineSegment> gaps(List<Geometry> solid) {
    SegmentIndex built = new SegmentIndex(solid);
    List<LineSegment> open =
        PlanShapes.segments(Wkt.parts(area().getBoundary())).stream()
            .filter(piece -> !built.touches(piece.midPoint(), Enclosure.ON_WALL))
            .toList();
    List<LineSegment> gaps =
        new ArrayList<>(PlanShapes.segments(PlanShapes.joined(PlanShapes.lines(open))));
    gaps.removeIf(gap -> gap.getLength() < PlanShapes.NARROWEST);
    Limits.ITEMS.require(gaps.size(), "gaps in the outer walls");
    gaps.forEach(LineSegment::normalize);
    gaps.sort(LineSegment::compareTo);
    return gaps;
  }

  private static IntPredicate cut(WallMesh mesh, double widest, Collection<Set<Integer>> spaces) {
    List<WallMesh.Edge> open = mesh.edges.stream().filter(edge -> !edge.isWall()).toList();
    UnionFind<Integer> cells =
        new UnionFind<>(
            IntStream.range(0, mesh.triangles.size())
                .boxed()
                .collect(Collectors.toCollection(LinkedHashSet::new)));
    spaces.forEach(space -> space.forEach(triangle -> cells.union(WallMesh.OUTSIDE, triangle)));
    // The tolerance lets a gap of exactly the widest width pass.
    open.stream()
        .filter(edge -> edge.length() > widest + 1e-3)
        .forEach(edge -> cells.union(edge.left(), edge.right()));
    SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge> graph =
        new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    int outside = cells.find(WallMesh.OUTSIDE);
    graph.addVertex(outside);
    graph.addVertex(INSIDE);
    for (int triangle = 1; triangle < mesh.triangles.size(); triangle++) {
      add(graph, cells.find(triangle), INSIDE, WORTH * mesh.triangles.get(triangle).area());
    }
    for (WallMesh.Edge edge : open) {
      double cost = cost(edge, mesh.doorways);
      add(graph, cells.find(edge.left()), cells.find(edge.right()), cost);
      add(graph, cells.find(edge.right()), cells.find(edge.left()), cost);
    }
    BoykovKolmogorovMFImpl<Integer, DefaultWeightedEdge> flow = new BoykovKolmogorovMFImpl<>(graph);
    flow.calculateMinCut(outside, INSIDE);
    Set<Integer> outdoors = flow.getSourcePartition();
    return triangle -> !outdoors.contains(cells.find(triangle));
  }

  private static double cost(WallMesh.Edge edge, SegmentIndex doorways) {
    double angle = Angle.angle(edge.from().at, edge.to().at);
    double skew =
        Math.min(
            Math.abs(Math.sin(2 * (angle - edge.from().angle))),
            Math.abs(Math.sin(2 * (angle - edge.to().angle))));
    double filled = Openings.filled(doorways, new LineSegment(edge.from().at, edge.to().at));
    return edge.length() * (1 + SKEW * skew) * (1 - (1 - AT_DOOR) * filled);
  }

  private static void add(
      SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge> graph,
      int from,
      int to,
      double capacity) {
    if (from != to) {
      graph.addVertex(from);
      graph.addVertex(to);
      DefaultWeightedEdge known = graph.getEdge(from, to);
      graph.setEdgeWeight(
          known == null ? graph.addEdge(from, to) : known,
          capacity + (known == null ? 0 : graph.getEdgeWeight(known)));
    }
  }
}
