package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.index.strtree.STRtree;
import org.outbound.input.dxf.Stroke;

/** Finds the space round a point: the triangles of a mesh up to its walls, doors and narrows. */
final class Spaces {
  /** A gap under this share of the space's width leads to another space. */
  private static final double NARROWS = 0.75;

  private final WallMesh mesh;
  private final SegmentIndex doorLayers;
  private final double widest;
  private final Map<Integer, List<WallMesh.Edge>> sides = new HashMap<>();

  /** Any gap over {@code widest} metres lies within a space. */
  Spaces(WallMesh mesh, List<Stroke> doorLayers, double widest) {
    this.mesh = mesh;
    this.doorLayers = new SegmentIndex(Linework.lines(doorLayers));
    this.widest = widest;
  }

  /** Empty if the point lies beyond all walls. */
  Set<Integer> round(Coordinate point) {
    Set<Integer> space = new HashSet<>();
    mesh.triangleAt(point).ifPresent(space::add);
    PriorityQueue<WallMesh.Edge> frontier =
        new PriorityQueue<>(Comparator.comparingDouble(edge -> -edge.length()));
    space.forEach(triangle -> frontier.addAll(sidesOf(triangle)));
    double width = 0;
    while (!frontier.isEmpty()
        && frontier.element().length() >= Math.min(widest, NARROWS * width)) {
      WallMesh.Edge edge = frontier.remove();
      int next = space.contains(edge.left()) ? edge.right() : edge.left();
      if (!space.contains(next) && (edge.length() > widest || !isDoorOrWindow(edge))) {
        width = Math.max(width, edge.length());
        space.add(next);
        frontier.addAll(next == WallMesh.OUTSIDE ? List.of() : sidesOf(next));
      }
    }
    return space;
  }

  /** Square metres. */
  double area(Set<Integer> space) {
    return space.stream().mapToDouble(triangle -> mesh.triangles.get(triangle).area()).sum();
  }

  /** The largest circles that are clear of walls, if so many metres across: the widest first. */
  List<LineSegment> radiiOfClearings(double across) {
    return mesh.triangles.stream()
        .filter(triangle -> triangle.area() > 0)
        .map(triangle -> new LineSegment(triangle.circumcentre(), triangle.p0))
        .filter(radius -> 2 * radius.getLength() > across)
        .sorted(Comparator.comparingDouble(radius -> -radius.getLength()))
        .toList();
  }

  /** Whether a point is in the space, which is quicker to tell than to find the point's own. */
  Predicate<Coordinate> holds(Set<Integer> space) {
    STRtree tree = new STRtree();
    for (int number : space) {
      Triangle triangle = mesh.triangles.get(number);
      Envelope box = new Envelope(triangle.p0, triangle.p1);
      box.expandToInclude(triangle.p2);
      tree.insert(box, triangle);
    }
    return point -> {
      List<?> near = tree.query(new Envelope(point));
      return near.stream().anyMatch(triangle -> WallMesh.holds((Triangle) triangle, point));
    };
  }

  private boolean isDoorOrWindow(WallMesh.Edge edge) {
    LineSegment line = new LineSegment(edge.from().at, edge.to().at);
    return Openings.filled(mesh.doorways, line) > 0.5 || Openings.filled(doorLayers, line) > 0.5;
  }

  private List<WallMesh.Edge> sidesOf(int triangle) {
    if (sides.isEmpty()) {
      for (WallMesh.Edge edge : mesh.edges) {
        if (!edge.isWall()) {
          sides.computeIfAbsent(edge.left(), any -> new ArrayList<>(3)).add(edge);
          sides.computeIfAbsent(edge.right(), any -> new ArrayList<>(3)).add(edge);
        }
      }
    }
    return sides.getOrDefault(triangle, List.of());
  }
}
