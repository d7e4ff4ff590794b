package org.outbound.input.importers;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.outbound.input.dxf.Stroke;
import org.outbound.scenario.Text;

/** Guesses about a floor that was found in a drawing: what may be outdoors, and what may block. */
final class FloorDoubts {
  /** Metres. Few roofs span more without a column. */
  private static final double WIDEST_SPAN = 15;

  /** Metres. A wider space with an open end may as well be a court as a corridor. */
  private static final double WIDEST_CORRIDOR = 3;

  /** Metres: the narrowest pane, and how far it stands from the walls at least. */
  private static final double PANE = 0.5;

  private static final double FREE = 0.2;

  /** Metres within which a wall has its second face. */
  private static final double THICKEST = 0.7;

  /** The share of the outline up to which single lines stand out among double ones. */
  private static final double FEW = 0.3;

  /**
   * A porch or a terrace is at least so many square metres, and at most this share of the floor.
   */
  private static final double SMALLEST_PORCH = 1.5;

  private static final double LARGEST_PORCH = 0.2;

  /** So many spaces of a kind are looked at, the largest first. */
  private static final int MOST_SPACES = 20;

  private final FoundFloor floor;
  private final SegmentIndex walls;
  private final Spaces spaces;
  private final Marks marks;
  private final Storey storey;

  FloorDoubts(FoundFloor floor, SegmentIndex walls, Spaces spaces, Marks marks, Storey storey) {
    this.floor = floor;
    this.walls = walls;
    this.spaces = spaces;
    this.marks = marks;
    this.storey = storey;
  }

  /** A walled yard looks like a hall, and spreads the people too thinly. */
  void questionYards() {

    Predicate<Coordinate> known = any -> false;
    for (LineSegment radius : spaces.radiiOfClearings(WIDEST_SPAN)) {
      if (floor.holds(radius.p0)
          && !known.test(radius.p0)
          && storey.maybeOutdoors.size() < MOST_SPACES) {
        known = known.or(spaces.holds(spaces.round(radius.p0)));
        offer(
            MaybeOutdoors.Kind.YARD,
            radius.p0,
            Text.format(" (%.0f m across)", 2 * radius.getLength()));
      }
    }
  }

  /** {@code mouths} are the open ends of what was taken for corridors. */
  void questionCourts(List<LineSegment> mouths) {
    mouths.stream()
        .filter(mouth -> mouth.getLength() > WIDEST_CORRIDOR)
        .flatMap(
            mouth ->
                Stream.of(1, -1)
                    .map(side -> mouth.pointAlongOffset(0.5, side))
                    .filter(floor::holds))
        .forEach(inside -> offer(MaybeOutdoors.Kind.COURT, inside, ""));
  }

  /** An exit with floor on both sides may lead to the margin of the sheet, or to a garden. */
  void questionSides(List<LineSegment> exits) {
    for (LineSegment exit : exits) {
      List<Coordinate> sides =
          List.of(exit.pointAlongOffset(0.5, THICKEST), exit.pointAlongOffset(0.5, -THICKEST));
      if (sides.stream().allMatch(floor::holds)) {
        sides.forEach(side -> offer(MaybeOutdoors.Kind.BESIDE_EXIT, side, ""));
      }
    }
  }

  /** The edge of a porch is a single line, where walls have two. It hides the door behind it. */
  void questionPorches(Geometry outline) {
    List<LineSegment> edge =
        PlanShapes.segments(
                PlanShapes.lines(
                    DouglasPeuckerSimplifier.simplify(outline, Enclosure.ON_WALL).norm()))
            .stream()
            .filter(side -> side.getLength() >= 1)
            .sorted(Comparator.comparingDouble(side -> -side.getLength()))
            .toList();
    List<LineSegment> single = edge.stream().filter(this::isSingle).toList();
    if (length(single) > FEW * length(edge)) {
      return;
    }

    Predicate<Coordinate> known = any -> false;
    for (LineSegment side : single.stream().limit(MOST_SPACES).toList()) {
      Coordinate inside = side.pointAlongOffset(0.5, -THICKEST);
      Set<Integer> space = known.test(inside) ? Set.of() : spaces.round(inside);
      known = known.or(spaces.holds(space));
      double area = spaces.area(space);
      if (area >= SMALLEST_PORCH && area <= LARGEST_PORCH * floor.area.getArea()) {
        offer(MaybeOutdoors.Kind.PORCH, inside, "");
      }
    }
  }

  private void offer(MaybeOutdoors.Kind kind, Coordinate at, String size) {
    storey.maybeOutdoors.add(new MaybeOutdoors(kind, at, marks.flag(Marks.OUTDOORS, at) + size));
  }

  /** The floor is on the right of the side. */
  private boolean isSingle(LineSegment side) {
    return DoubleStream.of(0.25, 0.5, 0.75)
        .allMatch(
            at ->
                walls.touches(side.pointAlong(at), 0.01)
                    && floor.holds(side.pointAlongOffset(at, -THICKEST))
                    && !walls.crosses(
                        new LineSegment(
                            side.pointAlongOffset(at, -0.005),
                            side.pointAlongOffset(at, -THICKEST))));
  }

  private static double length(List<LineSegment> lines) {
    return lines.stream().mapToDouble(LineSegment::getLength).sum();
  }

  /** Doors and windows often share a layer, and an inner gap is open whatever stands in it. */
  void questionGlazing(List<Stroke> doorLayers, SegmentIndex doorways) {
    Set<String> layers = new TreeSet<>();
    Set<String> places = new LinkedHashSet<>();
    for (Stroke stroke : doorLayers) {
      for (LineSegment line : PlanShapes.segments(List.of(stroke.line()))) {
        if (line.getLength() >= PANE
            && !walls.touches(line.midPoint(), FREE)
            && !floor.endsNear(line.midPoint(), FREE)
            && floor.holds(line.midPoint())
            && doorways.near(line.p0, line.p1, FREE).stream()
                .noneMatch(door -> belongsTo(line, door))) {
          layers.add(Text.quoted(stroke.layer()));
          places.add(
              PlanShapes.place(
                  new Coordinate(Math.rint(line.midPoint().x), Math.rint(line.midPoint().y))));
        }
      }
    }
    if (!places.isEmpty()) {
      storey.guess(
          "Lines on %s that are no part of a door swing block nobody, near %s. If they are fixed glazing, name that layer in --walls with the other wall layers; its swings stay doors.",
          PlanShapes.listed(layers), PlanShapes.listed(places));
    }
  }

  /** As its open leaf or its threshold. */
  private static boolean belongsTo(LineSegment line, LineSegment door) {
    double along = door.projectionFactor(line.midPoint());
    return line.getLength() <= door.getLength() + 2 * FREE
        && (Math.abs(Math.cos(line.angle() - door.angle())) < 0.95 || along > 0 && along < 1);
  }
}
