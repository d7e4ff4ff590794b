package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;
import org.outbound.input.Limits;
import org.outbound.input.dxf.Stroke;

/**
 * Finds door symbols by their shape, on any layer, and takes them out of the walls. On a layer that
 * is not for doors, an arc counts only if it spans a gap in the walls.
 */
final class DoorSwings {
  /** Metres by which a shut leaf may miss its jamb or the other leaf: about a frame. */
  private static final double FRAME = 0.2;

  /** Metres. A wall is opened for no narrower leaf, which may be a window's or a cupboard's. */
  private static final double LEAST_CUT = 0.65;

  /** Metres. */
  private static final double THICKEST_LEAF = 0.08;

  /** Metres within which two lines meet. */
  private static final double JOINED = 1e-3;

  /** {@code isSure} if its layer or its leaf's says that it is a door. */
  private record Symbol(Arc arc, boolean isSure) {}

  private final List<Symbol> symbols = new ArrayList<>();
  private final STRtree byPlace = new STRtree();
  private final SegmentIndex allLines;
  private final SegmentIndex built;
  private final List<LineSegment> doorways;
  private final List<LineSegment> cuts;
  private final List<Geometry> walls;

  DoorSwings(Linework lines) {
    allLines = new SegmentIndex(Linework.lines(lines.all()));
    List<LineSegment> rest = withoutSymbols(lines.walls());
    built = new SegmentIndex(PlanShapes.lines(rest));
    SegmentIndex doorLines = new SegmentIndex(Linework.lines(lines.doors()));
    swings(lines.doors()).forEach(arc -> symbols.add(new Symbol(arc, !arc.isChord())));
    swings(lines.others())
        .forEach(arc -> symbols.add(new Symbol(arc, !arc.isChord() && arc.hasOneLeaf(doorLines))));
    for (Symbol symbol : symbols) {
      Envelope box = new Envelope(symbol.arc().centre());
      box.expandBy(symbol.arc().radius() + FRAME);
      byPlace.insert(box, symbol.arc());
    }
    List<LineSegment> leaves = new ArrayList<>();
    List<LineSegment> overWalls = new ArrayList<>();
    Set<LineSegment> open = new HashSet<>();
    for (Symbol symbol : symbols) {
      LineSegment leaf = shut(symbol);
      if (leaf != null) {
        leaves.add(leaf);
        if (spansGap(leaf, symbol.arc())) {
          open.addAll(openLeaves(symbol.arc(), leaf));
        }
        if (symbol.isSure() && leaf.getLength() >= LEAST_CUT && WallCuts.isWalled(leaf, built)) {
          overWalls.add(leaf);
        }
      }
    }
    Limits.ITEMS.require(leaves.size(), "door swings");
    doorways = paired(leaves);
    cuts = paired(overWalls);
    rest = rest.stream().filter(piece -> !open.contains(piece)).toList();
    walls =
        PlanShapes.joined(PlanShapes.noded(PlanShapes.chained(WallCuts.open(rest, built, cuts))));
  }

  static boolean isLeafWidth(double metres) {
    return metres >= 0.4 && metres <= 1.6;
  }

  /** Each door where it stands when shut; a double door is one. */
  List<LineSegment> doorways() {
    return doorways;
  }

  /** The doorways that a wall was drawn through. */
  List<LineSegment> cuts() {
    return cuts;
  }

  /** Without the symbols, and cut wherever they meet. */
  List<Geometry> walls() {
    return walls;
  }

  private static List<Arc> swings(List<Stroke> strokes) {
    return Arc.in(strokes).stream().filter(arc -> isLeafWidth(arc.radius())).toList();
  }

  private List<LineSegment> withoutSymbols(List<Stroke> wallLayers) {
    SegmentIndex index = new SegmentIndex(Linework.lines(wallLayers));
    Set<LineSegment> drawn = new HashSet<>();
    for (Arc arc : swings(wallLayers)) {
      if (arc.degrees() >= (arc.isChord() ? 85 : 40)
          && (arc.hasOneLeaf(index)
              || arc.isHalf()
                  && arc.tips().stream().anyMatch(tip -> !arc.leaves(index, tip).isEmpty()))) {
        symbols.add(new Symbol(arc, !arc.isChord()));
        drawn.addAll(along(arc.points(), 1e-4, index));
        arc.tips().forEach(tip -> drawn.addAll(leafLines(arc, tip, index)));
      }
    }
    return PlanShapes.segments(Linework.lines(wallLayers)).stream()
        .filter(piece -> !drawn.contains(piece))
        .toList();
  }

  /** A glass door's leaf is often on a wall layer, and its arc on another. */
  private List<LineSegment> openLeaves(Arc arc, LineSegment shut) {
    return arc.tips().stream()
        .filter(tip -> tip.distance(shut.p1) > FRAME)
        .flatMap(tip -> leafLines(arc, tip, built).stream())
        .toList();
  }

  /** A wall or a jamb that only happens to lie like the leaf goes on round a corner at its tip. */
  private static boolean standsFree(LineSegment leaf, Arc arc, SegmentIndex index) {
    Coordinate tip =
        leaf.p0.distance(arc.centre()) > leaf.p1.distance(arc.centre()) ? leaf.p0 : leaf.p1;
    return index.near(tip, tip, JOINED).stream()
        .filter(piece -> piece.distance(tip) <= JOINED)
        .flatMap(piece -> Stream.of(piece.p0, piece.p1))
        .allMatch(
            end ->
                leaf.distance(end) < THICKEST_LEAF
                    || arc.points().stream().anyMatch(own -> own.distance(end) <= JOINED));
  }

  /** A leaf may be a thin rectangle. What crosses its hinge is left, as it may be the jamb. */
  private static List<LineSegment> leafLines(Arc arc, Coordinate tip, SegmentIndex index) {
    List<LineSegment> lines = new ArrayList<>();
    for (LineSegment leaf : arc.leaves(index, tip)) {
      if (standsFree(leaf, arc, index)) {
        lines.add(leaf);
        along(List.of(leaf.pointAlong(0.5), tip), THICKEST_LEAF, index).stream()
            .filter(piece -> piece.getLength() < FRAME)
            .forEach(lines::add);
      }
    }
    return lines;
  }

  /** The pieces that lie wholly on the line through the points. */
  private static List<LineSegment> along(
      List<Coordinate> points, double margin, SegmentIndex index) {
    Coordinate[] line = points.toArray(Coordinate[]::new);
    return IntStream.range(1, line.length)
        .mapToObj(i -> index.near(line[i - 1], line[i], margin))
        .flatMap(List::stream)
        .filter(
            piece ->
                Stream.of(piece.p0, piece.midPoint(), piece.p1)
                    .allMatch(at -> Distance.pointToSegmentString(at, line) <= margin))
        .toList();
  }

  /** Where the symbol's leaf stands when shut, starting at its hinge; null if it is no door. */
  private @Nullable LineSegment shut(Symbol symbol) {
    Arc arc = symbol.arc();
    List<LineSegment> places = new ArrayList<>(List.of(new LineSegment(arc.centre(), arc.end())));
    if (!arc.isChord()) {
      places.add(new LineSegment(arc.centre(), arc.start()));
    }
    if (arc.isHalf()) {
      // A half circle is also drawn for a leaf that swings both ways, and over a whole opening.
      places.add(new LineSegment(arc.centre(), arc.middle()));
      places.add(new LineSegment(arc.start(), arc.end()));
    }
    Predicate<LineSegment> isLeaf = place -> !arc.leaves(allLines, place.p1).isEmpty();
    Optional<LineSegment> gap =
        places.stream()
            .filter(place -> spansGap(place, arc))
            .min(Comparator.comparing(isLeaf::test).thenComparing(this::slack));
    if (!symbol.isSure()) {
      return places.stream().anyMatch(isLeaf) || arc.degrees() > 80 ? gap.orElse(null) : null;
    }
    return gap.orElseGet(
        () ->
            Collections.min(
                places,
                Comparator.comparing(isLeaf::test)
                    .thenComparing(place -> !WallCuts.isWalled(place, built))
                    .thenComparing(this::slack)));
  }

  private boolean spansGap(LineSegment place, Arc own) {
    return isHeld(place.p0, own)
        && isHeld(place.p1, own)
        && !built.touches(place.midPoint(), Math.min(0.3, 0.3 * place.getLength()));
  }

  /** Whether a wall or another door's leaf is there. */
  private boolean isHeld(Coordinate point, Arc own) {
    List<Arc> near = new ArrayList<>();
    byPlace.query(new Envelope(point), arc -> near.add((Arc) arc));
    return built.touches(point, FRAME)
        || near.stream()
            .filter(arc -> arc.centre().distance(own.centre()) > 0.02)
            .flatMap(arc -> Stream.concat(Stream.of(arc.centre()), arc.tips().stream()))
            .anyMatch(other -> other.distance(point) < FRAME && !isOwn(other, own));
  }

  /** A symbol in straight lines is found from both of its ends. */
  private static boolean isOwn(Coordinate point, Arc own) {
    return own.isChord() && own.start().equals2D(point);
  }

  /** Metres from the leaf's tip to a wall. */
  private double slack(LineSegment place) {
    return built.near(place.p1, place.p1, 1).stream()
        .mapToDouble(wall -> wall.distance(place.p1))
        .min()
        .orElse(1);
  }

  /** Joins two leaves whose tips meet, and keeps one of those that are drawn twice. */
  private static List<LineSegment> paired(List<LineSegment> leaves) {
    List<LineSegment> single = new ArrayList<>();
    for (LineSegment leaf : leaves) {
      if (single.stream()
          .noneMatch(other -> other.p0.distance(leaf.p0) + other.p1.distance(leaf.p1) < FRAME)) {
        single.add(leaf);
      }
    }
    List<LineSegment> doors = new ArrayList<>();
    while (!single.isEmpty()) {
      LineSegment leaf = single.remove(0);
      Optional<LineSegment> twin =
          single.stream()
              .filter(other -> other.p1.distance(leaf.p1) < FRAME / 2)
              .filter(other -> Math.cos(other.angle() - leaf.angle()) < -0.95)
              .findFirst();
      twin.ifPresent(single::remove);
      doors.add(twin.map(other -> new LineSegment(leaf.p0, other.p0)).orElse(leaf));
    }
    return doors;
  }
}
