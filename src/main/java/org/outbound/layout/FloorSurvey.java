package org.outbound.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.outbound.geometry.BottleneckDetector;
import org.outbound.geometry.Chords;
import org.outbound.geometry.Shapes;
import org.outbound.geometry.Walls;
import org.outbound.scenario.InputException;
import org.outbound.scenario.InputException.Part;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.scenario.Zone;

/** Places one floor's exits and doors on its walls, and then what {@link FoundPassages} finds. */
final class FloorSurvey {
  /** A line that leads off the floor, and the stretches of wall that it opens. */
  record Mouth(LineSegment line, List<LineSegment> pieces, double width) {
    boolean hasFloorOnBothSides() {
      return pieces.stream().mapToDouble(LineSegment::getLength).sum() > 1.5 * width;
    }
  }

  private final Survey survey;
  private final Settings settings;
  private final int floor;
  private final FloorArea ground;
  private final Walls walls;
  private final List<Geometry> safeAreas = new ArrayList<>();
  private final Level level;
  private final List<LineSegment> edges;

  FloorSurvey(Survey survey, int floor) {
    this.survey = survey;
    this.floor = floor;
    Scenario scenario = survey.scenario;
    settings = scenario.settings();
    ground = new FloorArea(scenario.floors().get(floor), survey.frame);
    Stream.concat(
            IntStream.range(0, scenario.exits().size())
                .filter(exit -> !SafeAreas.isFloorForSome(scenario, exit))
                .mapToObj(scenario.exits()::get)
                .filter(exit -> exit.floor() == floor)
                .map(Opening::shape),
            scenario.linesOff(floor))
        .map(survey.frame::toLocal)
        .forEach(this::prepareWayOut);
    ground.closeGapsNarrowerThan(settings.narrowestGap());
    walls = new Walls(Shapes.edges(ground.area()));
    List<Zone> zones =
        scenario.zones().stream()
            .filter(zone -> zone.floor() == floor)
            .map(
                zone ->
                    new Zone(
                        zone.id(), floor, survey.frame.toLocal(zone.shape()), zone.speedFactor()))
            .toList();
    level =
        new Level(
            floor,
            scenario.floors().get(floor).id(),
            null,
            Shapes.subtract(ground.area(), safeAreas),
            zones,
            TravelCost.ofFloor(zones, ground.area(), settings.narrowestGap()),
            List.copyOf(ground.closedGaps()));
    edges = Shapes.edges(level.area());
  }

  private void prepareWayOut(Geometry shape) {
    if (shape instanceof Polygonal) {
      safeAreas.add(DouglasPeuckerSimplifier.simplify(shape, Shapes.TOUCH / 10));
    } else {
      ground.back(Shapes.ends(shape));
    }
  }

  Level level() {
    return level;
  }

  Mouth mouth(String what, Geometry shape) {
    LineSegment line = Shapes.ends(survey.frame.toLocal(shape));
    List<LineSegment> pieces = Shapes.along(edges, line, FloorArea.SNAP);
    double width = FloorArea.covered(pieces, line);
    if (pieces.isEmpty()) {
      throw offTheFloor(what, line.toGeometry(Shapes.FACTORY));
    }
    requirePassable(what, line, width);
    if (collides(line)) {
      note(what, line, "shares its line with another flight, and each keeps its own capacity");
    }
    double miss =
        pieces.stream().mapToDouble(piece -> piece.distance(line.midPoint())).min().orElse(0);
    if (width < line.getLength() - 0.01) {
      note(
          what,
          line,
          "is only " + Text.number(width) + " m wide: the rest of its line is off the floor");
    } else if (miss > 2 * FloorArea.WIDTH_TOLERANCE) {
      note(what, line, "was moved " + Text.number(miss) + " m onto the wall");
    }
    return new Mouth(line, pieces, width);
  }

  /** The mouth of a stair or a ride, which people should be able to use from one side only. */
  Mouth entrance(String what, Geometry shape) {
    Mouth mouth = mouth(what, shape);
    String note =
        what
            + " has floor on both sides, and people use it from both, so times may be too short. Draw its shaft or well as a POLYGON under \"obstacles\", with the line on its edge.";
    if (mouth.hasFloorOnBothSides() && !survey.notes.contains(note)) {
      survey.notes.add(note);
    }
    return mouth;
  }

  void addPassages() {
    List<Opening> exits = survey.scenario.exits();
    for (int exit = 0; exit < exits.size(); exit++) {
      if (exits.get(exit).floor() == floor) {
        int number = exit;
        InputException.blaming(
            Part.EXIT, exits.get(exit).id(), () -> addExit(exits.get(number), number));
      }
    }
    survey.scenario.doors().stream()
        .filter(door -> door.floor() == floor && !survey.doorsOnStairs.contains(door))
        .forEach(door -> InputException.blaming(Part.DOOR, door.id(), () -> addDoor(door)));
    new FoundPassages(survey, this, walls, safeAreas).add(BottleneckDetector.of(ground.area()));
  }

  private void addExit(Opening exit, int number) {
    String what = "Exit " + Text.quoted(exit.id());
    if (!(exit.shape() instanceof Polygonal)) {
      Mouth mouth = mouth(what, exit.shape());
      requireNoOverlap(what, mouth.line());
      add(exit, Passage.Kind.EXIT, mouth, number);
      return;
    }
    Geometry safe = survey.frame.toLocal(exit.shape());
    boolean onFloor = Shapes.intersect(safe, ground.area()).getArea() > 1e-3;
    if (onFloor && SafeAreas.isFloorForSome(survey.scenario, number)) {
      addOpenExit(exit, number, safe);
      return;
    }
    if (onFloor && SafeAreas.isBarredToSome(survey.scenario, number)) {
      survey.notes.add(what + " opens or closes, so those who may not use it walk round it.");
    }
    List<LineSegment> open = new ArrayList<>();
    int before = survey.passages.size();
    for (LineSegment border :
        Shapes.edges(DouglasPeuckerSimplifier.simplify(safe, Shapes.TOUCH / 10))) {
      for (LineSegment piece : Shapes.along(edges, border, onFloor ? Shapes.TOUCH : 0.01)) {
        if (onFloor && isWall(piece)) {
          continue;
        }
        // An edge from wall to wall is a doorway, however the area behind it is drawn.
        if (walls.touch(piece.p0) && walls.touch(piece.p1) && isPassable(piece.getLength())) {
          add(exit, Passage.Kind.EXIT, new Mouth(piece, List.of(piece), piece.getLength()), number);
        } else if (onFloor) {
          open.add(piece);
        }
      }
    }
    if (!open.isEmpty()) {
      LineSegment longest =
          Collections.max(open, Comparator.comparingDouble(LineSegment::getLength));

      addOpenEdge(exit, number, longest, open, false);
    }
    if (survey.passages.size() == before && !onFloor) {
      throw offTheFloor(what, safe);
    }
    if (survey.passages.size() == before) {
      survey.notes.add(what + " cannot be entered: it fills its room, or other exits cover it.");
    }
  }

  /** As with any safe area, only an edge from wall to wall limits the flow. */
  private void addOpenExit(Opening exit, int number, Geometry safe) {
    List<LineSegment> lines =
        new Chords(level.area(), walls)
            .inTheOpen(DouglasPeuckerSimplifier.simplify(safe, Shapes.TOUCH / 10)).stream()
                .filter(line -> line.getLength() > Shapes.TOUCH)
                .toList();
    for (LineSegment line : lines) {
      boolean isDoorway =
          walls.touch(line.p0) && walls.touch(line.p1) && isPassable(line.getLength());
      if (isDoorway) {
        add(
            exit,
            Passage.Kind.EXIT,
            new Mouth(line, List.of(line), line.getLength()),
            number,
            true);
      } else {
        addOpenEdge(exit, number, line, List.of(line), true);
      }
    }
    if (lines.isEmpty()) {
      survey.notes.add("Exit " + Text.quoted(exit.id()) + " cannot be entered: it fills its room.");
    }
  }

  /** The edges of a safe area that take any flow. One that is floor for some is always open. */
  private void addOpenEdge(
      Opening exit, int number, LineSegment longest, List<LineSegment> edge, boolean floorBeyond) {
    double width = edge.stream().mapToDouble(LineSegment::getLength).sum();
    Schedule times = floorBeyond ? Schedule.ALWAYS : exit.schedule();
    survey.add(
        index ->
            new Passage(
                index,
                exit.id(),
                Passage.Kind.EXIT,
                floor,
                longest,
                width,
                Double.POSITIVE_INFINITY,
                times,
                number,
                floorBeyond,
                false,
                null,
                Access.EVERYONE,
                null),
        edge);
  }

  private void addDoor(Opening door) {
    String what = "Door " + Text.quoted(door.id());
    LineSegment drawn = Shapes.ends(survey.frame.toLocal(door.shape()));
    Coordinate middle = drawn.midPoint();
    if (!SimplePointInAreaLocator.isContained(middle, level.area())
        || walls.clearance(middle, 0.01) < 0.01) {
      throw new InputException(
          survey.frame.spot(floor, middle),
          "%s at %s is in a wall or off the floor. A door names a gap that the walls leave: draw the gap, or list it under \"exits\" if it leads outside.",
          what,
          where(middle));
    }
    LineSegment line = new LineSegment(jamb(what, middle, drawn.p0), jamb(what, middle, drawn.p1));
    requirePassable(what, line, line.getLength());
    requireNoOverlap(what, line);
    if (Math.abs(line.getLength() - drawn.getLength()) > 0.01) {
      note(what, line, "is " + Text.number(line.getLength()) + " m wide between its walls");
    }
    add(door, Passage.Kind.DOOR, new Mouth(line, List.of(line), line.getLength()), -1);
  }

  /** The first wall on the way from a door's middle to its drawn end, or one just beyond. */
  private Coordinate jamb(String what, Coordinate middle, Coordinate end) {
    LineSegment half = new LineSegment(middle, end);
    double hit = walls.firstHit(middle, end);
    Coordinate reached = hit < 1 ? half.pointAlong(hit) : end;
    return walls.near(reached, FloorArea.SNAP).stream()
        .map(edge -> edge.closestPoint(reached))
        .filter(point -> point.distance(reached) <= FloorArea.SNAP)
        .min(Comparator.comparingDouble(reached::distance))
        .orElseThrow(
            () ->
                new InputException(
                    survey.frame.spot(floor, end),
                    "%s ends in the open at %s, so people could walk round it. Draw it from wall to wall.",
                    what,
                    where(end)));
  }

  /** {@link Labels} completes its name. */
  void addFound(String id, Passage.Kind kind, LineSegment line) {
    Opening found =
        new Opening(
            id, floor, line.toGeometry(Shapes.FACTORY), OptionalDouble.empty(), Schedule.ALWAYS);
    add(found, kind, new Mouth(line, List.of(line), line.getLength()), -1);
  }

  private void add(Opening opening, Passage.Kind kind, Mouth mouth, int exit) {
    add(opening, kind, mouth, exit, false);
  }

  private void add(Opening opening, Passage.Kind kind, Mouth mouth, int exit, boolean floorBeyond) {
    LineSegment line = mouth.line();
    double slowing = level.cost().flowFactor(line);
    boolean deep = isWalled(line, 1) || isWalled(line, -1);
    double specificFlow =
        deep && kind == Passage.Kind.NARROWING
            ? survey.corridorFlow
            : settings.number(Setting.SPECIFIC_FLOW);
    double capacity =
        opening.specificFlow().orElse(slowing * specificFlow)
            * Math.max(0.01, mouth.width() - 2 * settings.number(Setting.BOUNDARY_LAYER));
    survey.add(
        index ->
            new Passage(
                index,
                opening.id(),
                kind,
                floor,
                line,
                mouth.width(),
                opening.capacity(capacity),
                opening.schedule(),
                exit,
                floorBeyond,
                deep,
                null,
                Access.of(opening),
                null),
        mouth.pieces());
  }

  /** Whether the way is still no wider than the line, so many metres to its left. */
  private boolean isWalled(LineSegment line, double metres) {
    Coordinate middle = line.pointAlongOffset(0.5, metres);
    return walls.clear(line.midPoint(), middle)
        && walls.firstHit(middle, line.pointAlongOffset(-0.1, metres)) <= 1
        && walls.firstHit(middle, line.pointAlongOffset(1.1, metres)) <= 1;
  }

  /** Whether the line crosses a passage or lies on one. Lines may meet at a wall. */
  boolean collides(LineSegment line) {
    return near(line, 0.01).anyMatch(other -> collides(line, other.line()));
  }

  static boolean collides(LineSegment line, LineSegment other) {
    return other.distance(new LineSegment(line.pointAlong(0.01), line.pointAlong(0.99)))
        < 10 * Shapes.TOUCH;
  }

  Stream<Passage> near(LineSegment line, double margin) {
    return survey.passagesIn(floor, Shapes.around(line, margin));
  }

  private boolean isWall(LineSegment line) {
    return DoubleStream.of(0.1, 0.5, 0.9)
        .allMatch(
            share -> walls.clearance(line.pointAlong(share), Shapes.TOUCH) < Shapes.TOUCH / 4);
  }

  boolean isPassable(double width) {
    return width >= settings.narrowestGap() - FloorArea.WIDTH_TOLERANCE;
  }

  private void requirePassable(String what, LineSegment line, double width) {
    if (!isPassable(width)) {
      throw new InputException(
          survey.frame.spot(floor, line.midPoint()),
          "%s at %s is %s m wide, and nobody passes less than %s m. Widen it, or check that the plan is in metres.",
          what,
          where(line.midPoint()),
          Text.number(width),
          Text.number(settings.narrowestGap()));
    }
  }

  void requireNoOverlap(String what, LineSegment line) {
    if (collides(line)) {
      throw new InputException(
          survey.frame.spot(floor, line.midPoint()),
          "%s at %s overlaps another door, exit, stair or lift. Move one of them; an exit takes \"opens\", \"closes\" and \"specificFlow\" itself.",
          what,
          where(line.midPoint()));
    }
  }

  InputException offTheFloor(String what, Geometry shape) {
    return new InputException(
        survey.frame.spot(floor, shape.getCentroid().getCoordinate()),
        "%s at %s is outside the plan, inside an obstacle or within a safe area, %s m from the walkable area. Move it onto the floor or its outline.",
        what,
        where(shape.getCentroid().getCoordinate()),
        Text.number(shape.distance(level.area())));
  }

  private void note(String what, LineSegment line, String change) {
    survey.notes.add(what + " at " + where(line.midPoint()) + " " + change + ".");
  }

  String where(Coordinate point) {
    return survey.frame.describe(point) + " on floor " + Text.quoted(level.id());
  }
}
