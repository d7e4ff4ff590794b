package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.outbound.input.Wkt;
import org.outbound.input.dxf.Stroke;

/** Tells the separate drawings on one sheet apart: storeys, sections, a title block, a frame. */
final class Sheet {
  /** Metres. Walls that come this close, or that a door joins, are one cluster. */
  private static final double LINK = 1.5;

  /** Square metres that a drawing encloses at least. */
  private static final double SMALLEST = 10;

  /**
   * Clusters that each enclose a building, and fill this share of their common outline, are apart.
   */
  private static final double FILLED = 0.6;

  /**
   * @param area what its walls enclose
   * @param openings how many gaps its outline has
   */
  record Drawing(Geometry area, Linework lines, int doors, int openings, boolean isFrame) {}

  /** Walls that hang together, and what they enclose by themselves. */
  private record Cluster(List<Geometry> walls, Geometry area, List<LineSegment> gaps) {}

  private final Linework lines;
  private final DoorSwings swings;
  private final double widest;

  private Sheet(Linework lines, DoorSwings swings, double widest) {
    this.lines = lines;
    this.widest = widest;
    this.swings = swings;
  }

  /** In reading order: from the top left. Empty if the sheet holds no more than one. */
  static List<Drawing> drawings(Linework lines, DoorSwings swings, double widest) {
    return new Sheet(lines, swings, widest).split();
  }

  private List<Drawing> split() {
    List<List<Geometry>> groups = clusters();
    if (groups.stream().filter(Sheet::isLarge).count() < 2) {
      return List.of();
    }
    List<Cluster> clusters = groups.stream().map(this::enclose).toList();
    List<Cluster> closed =
        clusters.stream().filter(one -> one.area().getArea() >= SMALLEST).toList();
    List<Cluster> frames = closed.stream().filter(one -> isFrame(one, closed)).toList();
    List<Cluster> inner = closed.stream().filter(one -> !frames.contains(one)).toList();
    Cluster whole =
        enclose(
            clusters.stream()
                .filter(one -> !frames.contains(one))
                .flatMap(one -> one.walls().stream())
                .toList());
    List<Geometry> areas = new ArrayList<>();
    for (Geometry outline : Wkt.polygons(whole.area())) {
      if (outline.getArea() >= SMALLEST) {
        areas.addAll(apart(outline, inner));
      }
    }
    // Areas that one cluster encloses, such as a house and a shed on its garden wall, stay
    // together.
    for (Cluster cluster : inner) {
      List<Geometry> own = areas.stream().filter(area -> overlap(area, cluster.area())).toList();
      if (own.size() > 1) {
        areas.removeAll(own);
        areas.add(PlanShapes.union(own));
      }
    }
    return areas.size() + frames.size() < 2 ? List.of() : assign(areas, frames, clusters, whole);
  }

  private List<List<Geometry>> clusters() {
    List<Geometry> walls = swings.walls();
    List<Geometry> linked = new ArrayList<>(walls);
    linked.addAll(PlanShapes.lines(swings.doorways()));
    UnionFind<Integer> sets =
        new UnionFind<>(IntStream.range(0, linked.size()).boxed().collect(Collectors.toSet()));
    for (WallMesh.Edge edge : new WallMesh(linked, List.of()).edges) {
      if (edge.isWall() || edge.length() <= LINK) {
        sets.union(edge.from().wall, edge.to().wall);
      }
    }
    // A line all of whose points are on earlier lines has none of its own in the mesh.
    Map<Coordinate, Integer> ends = new HashMap<>();
    for (int wall = 0; wall < linked.size(); wall++) {
      Coordinate[] points = linked.get(wall).getCoordinates();
      for (Coordinate end : List.of(points[0], points[points.length - 1])) {
        int own = wall;
        sets.union(wall, ends.computeIfAbsent(end, any -> own));
      }
    }
    Map<Integer, List<Geometry>> bySet = new LinkedHashMap<>();
    for (int wall = 0; wall < walls.size(); wall++) {
      bySet.computeIfAbsent(sets.find(wall), any -> new ArrayList<>()).add(walls.get(wall));
    }
    return List.copyOf(bySet.values());
  }

  private static boolean isLarge(List<Geometry> walls) {
    return PlanShapes.FACTORY.buildGeometry(walls).convexHull().getArea() >= SMALLEST;
  }

  private Cluster enclose(List<Geometry> walls) {
    if (!isLarge(walls)) {
      return new Cluster(walls, PlanShapes.areaOf(List.of()), List.of());
    }
    Envelope box = PlanShapes.extent(walls);
    List<LineSegment> doors =
        swings.doorways().stream().filter(door -> box.contains(door.midPoint())).toList();
    Footprint footprint = new Footprint(new WallMesh(walls, doors), widest);
    return new Cluster(walls, footprint.area(), footprint.gaps(walls));
  }

  /** A rectangle with no way in, round something that has one. */
  private boolean isFrame(Cluster cluster, List<Cluster> closed) {
    Geometry area = cluster.area();
    return cluster.gaps().isEmpty()
        && area.getArea() > 0.98 * area.convexHull().getArea()
        && closed.stream()
            .anyMatch(
                other ->
                    !other.gaps().isEmpty()
                        && other.area().getArea() > 0.05 * area.getArea()
                        && area.covers(other.area()));
  }

  /** The outline itself, unless it only wraps buildings that stand side by side. */
  private List<Geometry> apart(Geometry outline, List<Cluster> closed) {
    List<Cluster> within = closed.stream().filter(one -> overlap(outline, one.area())).toList();
    List<Cluster> outermost =
        within.stream()
            .filter(one -> within.stream().noneMatch(other -> isAround(other, one)))
            .toList();
    double filled = outermost.stream().mapToDouble(one -> one.area().getArea()).sum();
    if (outermost.size() < 2 || filled < FILLED * outline.getArea()) {
      return List.of(outline);
    }
    Openings openings = new Openings(lines, swings);
    for (Cluster one : outermost) {
      for (Cluster other : outermost) {
        // Doors from both sides make the strip between them a corridor.
        if (one != other && opensTo(one, other, openings) && opensTo(other, one, openings)) {
          return List.of(outline);
        }
      }
    }
    return outermost.stream().map(Cluster::area).toList();
  }

  private static boolean isAround(Cluster outer, Cluster inner) {
    return outer.area().getArea() > inner.area().getArea() && overlap(outer.area(), inner.area());
  }

  private boolean opensTo(Cluster from, Cluster to, Openings openings) {
    return from.gaps().stream()
        .filter(
            gap ->
                to.area().isWithinDistance(PlanShapes.FACTORY.createPoint(gap.midPoint()), widest))
        .flatMap(gap -> openings.in(gap).stream())
        .anyMatch(opening -> opening.kind() != Openings.Kind.WINDOW);
  }

  private static boolean overlap(Geometry one, Geometry other) {
    return one.getEnvelopeInternal().intersects(other.getEnvelopeInternal())
        && PlanShapes.common(one, other).getArea() > SMALLEST / 2;
  }

  /** Each line goes to the nearest drawing, unless it is a frame's or far from all. */
  private List<Drawing> assign(
      List<Geometry> areas, List<Cluster> frames, List<Cluster> clusters, Cluster whole) {
    SegmentIndex framing =
        new SegmentIndex(frames.stream().flatMap(frame -> frame.walls().stream()).toList());
    Predicate<Stroke> isFraming = stroke -> framing.touches(stroke.start(), 0.01);
    List<IndexedFacetDistance> rims = areas.stream().map(IndexedFacetDistance::new).toList();
    List<IndexedPointInAreaLocator> insides =
        areas.stream().map(IndexedPointInAreaLocator::new).toList();
    Map<Stroke, Integer> owners = new IdentityHashMap<>();
    for (Stroke stroke : lines.all()) {
      double least = widest;
      for (int i = 0; i < areas.size() && !isFraming.test(stroke); i++) {
        if (areas.get(i).getEnvelopeInternal().distance(stroke.line().getEnvelopeInternal())
            < least) {
          double metres =
              insides.get(i).locate(stroke.start()) == Location.EXTERIOR
                  ? rims.get(i).distance(stroke.line())
                  : 0;
          if (metres < least) {
            least = metres;
            owners.put(stroke, i);
          }
        }
      }
    }
    List<LineSegment> gaps =
        Stream.concat(Stream.of(whole), clusters.stream())
            .flatMap(one -> one.gaps().stream())
            .distinct()
            .toList();
    List<Drawing> drawings = new ArrayList<>();
    for (int i = 0; i < areas.size(); i++) {
      int own = i;
      Predicate<LineSegment> onRim =
          line ->
              rims.get(own).isWithinDistance(PlanShapes.FACTORY.createPoint(line.midPoint()), 0.3);
      Predicate<LineSegment> inside =
          line -> insides.get(own).locate(line.midPoint()) != Location.EXTERIOR;
      drawings.add(
          new Drawing(
              areas.get(i),
              lines.only(stroke -> owners.getOrDefault(stroke, -1) == own),
              (int) swings.doorways().stream().filter(inside.or(onRim)).count(),
              (int) gaps.stream().filter(onRim).count(),
              false));
    }
    sort(drawings);
    frames.forEach(
        frame -> drawings.add(new Drawing(frame.area(), lines.only(isFraming), 0, 0, true)));
    return drawings;
  }

  /** Rows from the top, and each row from the left. */
  private static void sort(List<Drawing> drawings) {
    List<Drawing> rest = new ArrayList<>(drawings);
    drawings.clear();
    Function<Drawing, Envelope> box = drawing -> drawing.area().getEnvelopeInternal();
    while (!rest.isEmpty()) {
      double foot =
          box.apply(
                  Collections.max(
                      rest, Comparator.comparingDouble(one -> box.apply(one).getMaxY())))
              .getMinY();
      List<Drawing> row =
          rest.stream()
              .filter(one -> box.apply(one).centre().y >= foot)
              .sorted(Comparator.comparingDouble(one -> box.apply(one).getMinX()))
              .toList();
      drawings.addAll(row);
      rest.removeIf(one -> row.stream().anyMatch(other -> other == one));
    }
  }
}
