package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.outbound.input.ImportOptions;
import org.outbound.input.Wkt;
import org.outbound.input.importers.Openings.Kind;
import org.outbound.input.importers.Openings.Opening;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Works out the rooms that one storey's walls enclose, and proposes its exits. */
final class Enclosure {
  /** Metres within which a point is on a line, after rounding. */
  static final double ON_WALL = 5e-4;

  /** Metres; a double garage door. */
  private static final double WIDEST_OPENING = 5;

  /** Metres. Two lines that end side by side, no further apart, are the faces of one wall. */
  private static final double THICKEST_UNCAPPED = 0.7;

  /** Metres. A longer line on a door layer is a band of windows. */
  private static final double LONGEST_DOOR = 3;

  /** Square metres. A smaller space with walls all round is a column or a duct. */
  private static final double SMALLEST_SPACE = 1.5;

  /** The share of its length by which a sill runs into the walls, to be sure to meet them. */
  private static final double OVERSHOOT = 1e-3;

  /** Metres. A line that stops this short of another was meant to meet it. */
  private static final double BREAK = 0.05;

  /** Wider gaps, by this factor, are tried to see whether a room was taken for outdoors. */
  private static final double WIDER = 3;

  /** A plan has rooms if its walls' lines are so many times as long as its outline. */
  private static final double ROOMY = 4;

  private final DoorSwings swings;
  private final Linework lines;
  private final Marks marks;
  private final Openings openings;
  private final Storey storey;
  private final List<Geometry> walls;

  /** Long lines on door layers. They close the outline, and are then judged as openings. */
  private final List<Geometry> glazing;

  Enclosure(Linework lines, DoorSwings swings, Marks marks, Storey storey) {
    this.swings = swings;
    this.lines = lines;
    this.marks = marks;
    openings = new Openings(lines, swings);
    this.storey = storey;
    walls = mended(swings.walls());
    glazing =
        PlanShapes.lines(
            PlanShapes.segments(PlanShapes.joined(Linework.lines(lines.doors()))).stream()
                .filter(piece -> piece.getLength() > LONGEST_DOOR)
                .toList());
  }

  static double widestOpening(ImportOptions options) {
    return options.number("widest-opening", 0.5, 50).orElse(WIDEST_OPENING);
  }

  /**
   * {@code exits} are the user's lines, which close the outline however wide they are. A proposed
   * exit that is among {@code numbered} has its number there.
   */
  void build(ImportOptions options, List<Geometry> exits, List<Geometry> numbered) {
    storey.note(
        "Found %s. Door leaves block nobody, and inside the building every gap in a wall is open.",
        Text.count(swings.doorways().size(), "door swing", "door swings"));
    if (!swings.cuts().isEmpty()) {
      storey.guess(
          "Walls were opened where a door is drawn over them, at %s. If these are no doors, give their layer in --ignore.",
          PlanShapes.listed(
              swings.cuts().stream().map(cut -> PlanShapes.place(cut.midPoint())).toList()));
    }
    storey.roomsGuessed = true;
    Optional<String> outline = options.last("outline");
    if (outline.isPresent()) {
      options.refuse("a plan with --outline", Marks.OPEN, Marks.OUTDOORS, Marks.VOID);
      fill(storey.area("--outline", Importer.option("outline", outline.get(), storey)), walls);
      return;
    }
    double widest = widestOpening(options);
    List<Geometry> closers = plus(exits, glazing);
    WallMesh mesh =
        new WallMesh(
            closers.isEmpty() ? walls : PlanShapes.noded(plus(walls, closers)), swings.doorways());
    Spaces spaces = new Spaces(mesh, lines.doors(), widest);
    Map<Coordinate, Set<Integer>> outdoors = markedSpaces(spaces);
    Footprint footprint = new Footprint(mesh, widest, outdoors);
    List<Geometry> sills = new ArrayList<>();
    List<Opening> found = openingsOf(footprint, exits, sills);
    FoundFloor floor = fill(footprint.area(), plus(walls, sills));
    if (floor.area.isEmpty()) {
      return;
    }
    found.removeIf(one -> !floor.endsNear(one.line().midPoint(), 0.01));
    List<Geometry> voids = voids(footprint);
    found.removeIf(one -> isAt(voids, one.line(), THICKEST_UNCAPPED));
    storey.dropped.addAll(voids);
    ProposedExits proposal = new ProposedExits(swings.doorways(), exits, numbered, marks, storey);
    List<Opening> proposed =
        proposal.add(found, () -> StairMouths.in(lines, openings.walls, floor));
    FloorDoubts doubts = new FloorDoubts(floor, openings.walls, spaces, marks, storey);
    // A plan of one hall is no building with a yard.
    if (swings.doorways().size() > 1
        || walls.stream().mapToDouble(Geometry::getLength).sum()
            > ROOMY * footprint.area().getLength()) {
      doubts.questionYards();
    }
    doubts.questionCourts(
        proposed.stream()
            .filter(one -> one.kind() == Kind.MOUTH && exits.isEmpty())
            .map(Opening::line)
            .toList());
    doubts.questionSides(proposal.openedInnerDoors());
    doubts.questionPorches(footprint.area());
    doubts.questionGlazing(lines.doors(), mesh.doorways);
    questionWiderGaps(mesh, widest, footprint, outdoors);
  }

  /** The spaces of --outdoors and --void. */
  private Map<Coordinate, Set<Integer>> markedSpaces(Spaces spaces) {
    Map<Coordinate, Set<Integer>> marked = new LinkedHashMap<>();
    for (String key : List.of(Marks.OUTDOORS, Marks.VOID)) {
      for (Coordinate point : key.equals(Marks.VOID) ? marks.voids() : marks.outdoors()) {
        Set<Integer> space = spaces.round(point);
        if (space.isEmpty()) {
          throw new InputException(
              "%s lies beyond all walls. Give a place within the space, in metres, as the overlay's axes show them.",
              marks.flag(key, point));
        }
        marked.put(point, space);
        storey.note(
            "%s takes about %.0f m² out of the floor.", marks.flag(key, point), spaces.area(space));
      }
    }
    return marked;
  }

  private List<Geometry> voids(Footprint footprint) {
    for (Coordinate point : marks.voids()) {
      if (footprint.walledIn(List.of(point)).isEmpty()) {
        throw new InputException(
            "The space of %s is open to the outdoors. Give it as --outdoors, and --reject the exits that lead to it.",
            marks.flag(Marks.VOID, point));
      }
    }
    return footprint.walledIn(marks.voids());
  }

  /** Adds to {@code sills} the lines that shut off the windows' reveals. */
  private List<Opening> openingsOf(
      Footprint footprint, List<Geometry> exits, List<Geometry> sills) {
    List<Opening> found = new ArrayList<>();
    IndexedPointInAreaLocator inside = new IndexedPointInAreaLocator(footprint.area());
    for (LineSegment gap : footprint.gaps(walls)) {
      int inwards = inside.locate(gap.pointAlongOffset(0.5, 0.01)) == Location.INTERIOR ? 1 : -1;
      for (Opening opening : openings.in(gap)) {
        // A window's reveal is no floor, unless the user's exit lies at its far side.
        Optional<LineSegment> sill =
            opening.kind() == Kind.WINDOW && !isAt(exits, gap, 0.05)
                ? openings.sill(gap, inwards)
                : Optional.empty();
        sill.ifPresent(
            line ->
                sills.add(
                    PlanShapes.line(line.pointAlong(-OVERSHOOT), line.pointAlong(1 + OVERSHOOT))));
        found.add(sill.map(line -> new Opening(line, Kind.WINDOW)).orElse(opening));
      }
    }
    return found;
  }

  /** Whether one of the shapes comes within so many metres of the line's middle. */
  static boolean isAt(List<Geometry> shapes, LineSegment line, double metres) {
    Geometry middle = PlanShapes.FACTORY.createPoint(line.midPoint());
    return shapes.stream().anyMatch(shape -> shape.isWithinDistance(middle, metres));
  }

  /** Closes small breaks in a wall's face, and the end of a wall that is drawn without a jamb. */
  private static List<Geometry> mended(List<Geometry> walls) {
    Map<Coordinate, Integer> degrees = new HashMap<>();
    List<LineSegment> pieces = PlanShapes.segments(walls);
    pieces.forEach(
        piece -> Stream.of(piece.p0, piece.p1).forEach(end -> degrees.merge(end, 1, Integer::sum)));
    List<LineSegment> loose =
        pieces.stream()
            .flatMap(piece -> Stream.of(piece, new LineSegment(piece.p1, piece.p0)))
            .filter(piece -> degrees.getOrDefault(piece.p0, 0) == 1)
            .toList();
    SegmentIndex index = new SegmentIndex(PlanShapes.lines(loose));
    List<Geometry> caps = new ArrayList<>();
    SegmentIndex all = new SegmentIndex(walls);
    for (LineSegment face : loose) {
      all.near(face.p0, face.p0, BREAK).stream()
          .map(other -> other.closestPoint(face.p0))
          .filter(
              at ->
                  at.distance(face.p0) <= BREAK
                      && face.projectionFactor(at) < 1e-6
                      && !at.equals2D(face.p0))
          .min(Comparator.comparingDouble(face.p0::distance))
          .ifPresent(
              at ->
                  caps.add(
                      PlanShapes.line(
                          face.p0, at, Angle.project(at, Angle.angle(face.p0, at), ON_WALL))));
      index.near(face.p0, face.p0, THICKEST_UNCAPPED).stream()
          .filter(other -> Math.cos(other.angle() - face.angle()) > 0.99)
          .filter(other -> other.p0.distance(face.p0) > PlanShapes.NARROWEST / 2)
          .filter(other -> other.p0.distance(face.p0) <= THICKEST_UNCAPPED)
          .filter(other -> face.project(other.p0).distance(face.p0) < 0.05)
          .forEach(other -> caps.add(PlanShapes.line(face.p0, other.p0)));
    }
    return caps.isEmpty() ? walls : PlanShapes.joined(PlanShapes.noded(plus(walls, caps)));
  }

  /** Returns the floor: the spaces within the outline that a person fits into. */
  private FoundFloor fill(Geometry outline, List<Geometry> walls) {
    List<Geometry> noded = PlanShapes.noded(plus(walls, Wkt.parts(outline.getBoundary())));
    IndexedPointInAreaLocator inside = new IndexedPointInAreaLocator(outline);
    for (Geometry face : PlanShapes.facesOfNoded(noded)) {
      if (face.getArea() >= SMALLEST_SPACE
          && inside.locate(face.getInteriorPoint().getCoordinate()) == Location.INTERIOR
          && ClosedRooms.holdsCircle(face, PlanShapes.NARROWEST)) {
        storey.walkable.add(DouglasPeuckerSimplifier.simplify(face, ON_WALL / 2));
      }
    }
    FoundFloor floor = new FoundFloor(storey.floor());
    if (floor.area.isEmpty()) {
      return floor;
    }
    List<LineSegment> pieces =
        PlanShapes.segments(noded).stream()
            .filter(piece -> !floor.endsNear(piece.midPoint(), ON_WALL))
            .toList();
    storey.obstacles.addAll(
        PlanShapes.joined(
            PlanShapes.lines(
                pieces.stream().filter(piece -> floor.holds(piece.midPoint())).toList())));
    List<Geometry> outside =
        PlanShapes.joined(
                PlanShapes.lines(
                    pieces.stream()
                        .filter(piece -> inside.locate(piece.midPoint()) == Location.EXTERIOR)
                        .filter(piece -> !floor.endsNear(piece.midPoint(), 1))
                        .toList()))
            .stream()
            .filter(line -> line.getLength() > 1)
            .toList();
    if (!outside.isEmpty()) {
      storey.note(
          "Walls outside the floor were left out, at %s. If they belong to a room, it is missing and its doors may be taken for exits: raise --widest-opening or give --outline.",
          PlanShapes.listed(outside.stream().map(PlanShapes::place).toList()));
    }
    return floor;
  }

  /** A hall with one side open is taken for outdoors, and the doors into it for exits. */
  private void questionWiderGaps(
      WallMesh mesh, double widest, Footprint found, Map<Coordinate, Set<Integer>> outdoors) {
    // No outline reaches beyond the hull of the walls.
    if (PlanShapes.FACTORY.buildGeometry(mesh.walls).convexHull().getArea() - found.area().getArea()
        < SMALLEST_SPACE) {
      return;
    }
    double wider = Math.min(50, WIDER * widest);
    Footprint larger = new Footprint(mesh, wider, outdoors);
    if (larger.bridges.equals(found.bridges)) {
      return;
    }
    List<LineSegment> mouths = larger.gaps(walls);
    List<Geometry> spaces = new ArrayList<>();
    List<String> exits = new ArrayList<>();
    double widestMouth = 0;
    for (Geometry space : Wkt.polygons(PlanShapes.minus(larger.area(), found.area()))) {
      List<String> into =
          storey.exits.stream()
              .filter(exit -> space.isWithinDistance(exit.shape().getCentroid(), 0.01))
              .map(exit -> Text.quoted(exit.id()))
              .toList();
      OptionalDouble mouth =
          mouths.stream()
              .filter(gap -> isAt(List.of(space), gap, 0.01))
              .mapToDouble(LineSegment::getLength)
              .max();
      // A space that is no deeper than its mouth is wide is a recess in the facade.
      if (!into.isEmpty()
          && mouth.isPresent()
          && space.getArea() > Math.pow(mouth.getAsDouble(), 2)) {
        spaces.add(space);
        exits.addAll(into);
        widestMouth = Math.max(widestMouth, mouth.getAsDouble());
      }
    }
    if (!spaces.isEmpty()) {
      storey.guess(
          "These spaces have an open side of up to %.1f m and were taken as outdoors: %s. If they are indoors, give --widest-opening %.0f, since %s would then be no way out.",
          widestMouth,
          PlanShapes.listedAreas(spaces),
          Math.min(50, Math.ceil(widestMouth)),
          PlanShapes.listed(exits));
    }
  }

  private static List<Geometry> plus(List<Geometry> some, List<Geometry> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }
}
