package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.outbound.input.ImportOptions;
import org.outbound.input.Limits;
import org.outbound.input.Wkt;

/** Works out the rooms that an architect's walls enclose, and the openings in the outer wall. */
final class Enclosure {
  /** Metres; a double garage door. */
  private static final double WIDEST_OPENING = 5;

  /** Metres from an opening's line within which its door or window is drawn. */
  private static final double REVEAL = 0.5;

  /** Metres of frame that an opening may have beside its leaves and still count in full. */
  private static final double FRAME = 0.15;

  /** Metres. A shorter line is no window pane and no door leaf. */
  private static final double DETAIL = 0.2;

  private static final double ON_WALL = 5e-4;

  private final List<Geometry> walls;
  private final SegmentIndex wallIndex;
  private final List<LineSegment> doorways;
  private final SegmentIndex otherLines;
  private final Storey storey;

  Enclosure(DoorSwings swings, List<Geometry> otherLines, Storey storey) {
    walls = PlanShapes.joined(PlanShapes.noded(swings.walls()));
    wallIndex = new SegmentIndex(walls);
    doorways = swings.doorways();
    Limits.ITEMS.require(doorways.size());
    this.otherLines = new SegmentIndex(otherLines, DETAIL);
    this.storey = storey;
  }

  void build(ImportOptions options) {
    double widest = options.number("widest-opening", 0.5, 50).orElse(WIDEST_OPENING);
    Optional<Geometry> given =
        options
            .last("outline")
            .map(text -> storey.area("--outline", Importer.option("outline", text, storey)));
    Geometry footprint =
        given.orElseGet(
            () ->
                PlanShapes.union(PlanShapes.faces(plus(Bridges.across(walls, doorways, widest)))));
    List<Geometry> rim = Wkt.parts(footprint.getBoundary());
    IndexedPointInAreaLocator inside = new IndexedPointInAreaLocator(footprint);
    List<LineSegment> gaps = given.isPresent() ? List.of() : gapsIn(rim);
    for (Geometry face : PlanShapes.faces(plus(rim))) {
      if (inside.locate(face.getInteriorPoint().getCoordinate()) == Location.INTERIOR
          && !face.buffer(-PlanShapes.NARROWEST / 2).isEmpty()
          && !isNiche(face, gaps)) {
        storey.walkable.add(face);
      }
    }
    Geometry floor = PlanShapes.union(storey.walkable);
    if (floor.isEmpty()) {
      return;
    }
    SegmentIndex edge = new SegmentIndex(Wkt.parts(floor.getBoundary()));
    IndexedPointInAreaLocator onFloor = new IndexedPointInAreaLocator(floor);
    List<LineSegment> pieces = PlanShapes.segments(PlanShapes.noded(plus(rim)));
    storey.obstacles.addAll(
        PlanShapes.joined(
            pieces.stream()
                .filter(
                    piece ->
                        onFloor.locate(piece.midPoint()) == Location.INTERIOR
                            && !edge.touches(piece.midPoint(), ON_WALL))
                .map(piece -> piece.toGeometry(PlanShapes.FACTORY))
                .toList()));
    List<LineSegment> outside =
        pieces.stream()
            .filter(
                piece ->
                    piece.getLength() > 1 && onFloor.locate(piece.midPoint()) == Location.EXTERIOR)
            .filter(piece -> !edge.touches(piece.midPoint(), 2 * REVEAL))
            .toList();
    if (!outside.isEmpty()) {
      storey.note(
          "Walls outside the floor were left out, at %s. If they belong to a room, it is missing and its doors may be taken for exits: raise --widest-opening or give --outline.",
          PlanShapes.listed(
              outside.stream().map(piece -> PlanShapes.place(piece.midPoint())).toList()));
    }
    storey.roomsGuessed = true;
    storey.exitsProposed = true;
    gaps.stream().filter(gap -> edge.touches(gap.midPoint(), 0.01)).forEach(this::judge);
    if (storey.exits.isEmpty() && !doorways.isEmpty()) {
      storey.note(
          "No door is in the outer wall. The doors found, any of which --exit takes: %s.",
          PlanShapes.listed(doorways.stream().map(Enclosure::quoted).toList()));
    }
  }

  private List<Geometry> plus(List<Geometry> lines) {
    return Stream.concat(walls.stream(), lines.stream()).toList();
  }

  private List<LineSegment> gapsIn(List<Geometry> rim) {
    List<LineString> open =
        PlanShapes.segments(rim).stream()
            .filter(piece -> !wallIndex.touches(piece.midPoint(), ON_WALL))
            .map(piece -> piece.toGeometry(PlanShapes.FACTORY))
            .toList();
    List<LineSegment> gaps = new ArrayList<>(PlanShapes.segments(PlanShapes.joined(open)));
    gaps.removeIf(gap -> gap.getLength() < PlanShapes.NARROWEST);
    Limits.ITEMS.require(gaps.size());
    gaps.forEach(LineSegment::normalize);
    gaps.sort(LineSegment::compareTo);
    return gaps;
  }

  /** A shallow recess in the facade, such as the space between two piers, is no room. */
  private boolean isNiche(Geometry face, List<LineSegment> gaps) {
    double open =
        gaps.stream()
            .filter(
                gap -> face.isWithinDistance(PlanShapes.FACTORY.createPoint(gap.midPoint()), 0.01))
            .mapToDouble(LineSegment::getLength)
            .sum();
    boolean niche = face.getArea() < open;
    if (niche) {
      storey.note(
          "The recess at %s, under a metre deep, was taken to be outside.", PlanShapes.place(face));
    }
    return niche;
  }

  /**
   * A window taken for an exit would understate the evacuation time, so a doubtful opening stays
   * shut.
   */
  private void judge(LineSegment gap) {
    double[] leafEnds =
        doorways.stream()
            .filter(doorway -> runsAlong(doorway, gap))
            .flatMap(doorway -> Stream.of(doorway.p0, doorway.p1))
            .mapToDouble(gap::segmentFraction)
            .sorted()
            .toArray();
    LineSegment exit = gap;
    if (leafEnds.length > 0) {
      LineSegment leaves =
          new LineSegment(
              gap.pointAlong(leafEnds[0]), gap.pointAlong(leafEnds[leafEnds.length - 1]));
      exit = leaves.getLength() < gap.getLength() - FRAME ? leaves : gap;
    }
    double crossed =
        otherLines.near(gap.p0, gap.p1, REVEAL).stream()
            .filter(line -> runsAlong(line, gap))
            .mapToDouble(
                line -> Math.abs(gap.segmentFraction(line.p0) - gap.segmentFraction(line.p1)))
            .sum();
    if (leafEnds.length == 0 && crossed > 0.5 || exit.getLength() < PlanShapes.NARROWEST) {
      storey.note(
          "The opening %s has lines across it and no door swing, so it may be a window, and stays shut. If it is a way out, give it as --exit.",
          quoted(gap));
    } else {
      storey
          .add(
              storey.exits,
              "exit " + (storey.exits.size() + 1),
              exit.toGeometry(PlanShapes.FACTORY))
          .put(Importer.BASIS, leafEnds.length > 0 ? "a door" : "a bare gap");
    }
  }

  private static boolean runsAlong(LineSegment line, LineSegment gap) {
    double from = gap.segmentFraction(line.p0);
    double to = gap.segmentFraction(line.p1);
    return Math.abs(Math.cos(line.angle() - gap.angle())) > 0.95
        && Math.abs(to - from) * gap.getLength() > DETAIL
        && line.distance(gap.pointAlong((from + to) / 2)) <= REVEAL;
  }

  private static String quoted(LineSegment line) {
    return '"' + PlanShapes.wkt(line.toGeometry(PlanShapes.FACTORY)) + '"';
  }
}
