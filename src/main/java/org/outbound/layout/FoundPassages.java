package org.outbound.layout;

import java.util.List;
import java.util.stream.DoubleStream;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.geometry.Chords;
import org.outbound.geometry.Shapes;
import org.outbound.geometry.Walls;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;
import org.outbound.scenario.Zone;

/**
 * Adds the passages of a floor that nobody listed. Passages may not cross, so what is listed comes
 * first, then the narrowings, and then the edges of zones. An edge that lies on a narrowing stands
 * for it.
 */
final class FoundPassages {
  /** Metres. Two narrowings this close are the two faces of one door. */
  private static final double TWINS = 0.6;

  /** Metres by which a safe area may spill through a doorway, and still be taken for a slip. */
  private static final double SPILL = 2;

  /** Metres within which the ends of two lines are the same. */
  private static final double SAME = 0.02;

  private final Survey survey;
  private final FloorSurvey floor;
  private final Level level;
  private final Walls walls;
  private final List<Geometry> safeAreas;

  FoundPassages(Survey survey, FloorSurvey floor, Walls walls, List<Geometry> safeAreas) {
    this.survey = survey;
    this.floor = floor;
    this.walls = walls;
    this.safeAreas = safeAreas;
    level = floor.level();
  }

  void add(List<LineSegment> narrowings) {
    List<LineSegment> passable =
        narrowings.stream().filter(line -> floor.isPassable(line.getLength())).toList();
    List<LineSegment> outsideExits =
        passable.stream().filter(line -> !touchesSafeArea(line)).toList();
    level.zones().forEach(zone -> addEdges(zone, outsideExits));
    outsideExits.forEach(this::addNarrowing);
    if (survey.scenario.exits().stream()
        .anyMatch(exit -> exit.floor() == level.index() && exit.shape() instanceof Polygonal)) {
      passable.stream()
          .filter(this::isSwallowedDoor)
          .findFirst()
          .ifPresent(
              door ->
                  survey.notes.add(
                      Text.format(
                          "A safe area reaches into the doorway at %s, so its width of %s m limits nobody and times may be too short. Let the area begin behind the doorway, or draw the exit as a line in it.",
                          floor.where(door.midPoint()), Text.number(door.getLength()))));
    }
  }

  /** A zone's edge from wall to wall is a passage, which lets the bound know the zone's speed. */
  private void addEdges(Zone zone, List<LineSegment> narrowings) {
    if (Shapes.intersect(zone.shape(), level.area()).getArea() == 0) {
      throw floor
          .offTheFloor("Zone " + Text.quoted(zone.id()), zone.shape())
          .about(InputException.Part.ZONE, zone.id());
    }
    for (LineSegment line : new Chords(level.area(), walls).along(zone.shape())) {
      if (floor.isPassable(line.getLength())
          && !floor.collides(line)
          && narrowings.stream()
              .noneMatch(one -> FloorSurvey.collides(one, line) && apart(one, line) > SAME)) {
        floor.addFound("edge of " + zone.id(), Passage.Kind.ZONE_EDGE, line);
      }
    }
  }

  private void addNarrowing(LineSegment narrowing) {
    if (floor.near(narrowing, TWINS).noneMatch(other -> isTwin(narrowing, other))
        && floor.near(narrowing, FloorArea.SNAP).noneMatch(other -> endsInMouth(narrowing, other))
        && !floor.collides(narrowing)) {
      survey.doorways.set(survey.passages.size(), Rooms.isDoorway(narrowing, walls));
      floor.addFound("", Passage.Kind.NARROWING, narrowing);
    }
  }

  private boolean touchesSafeArea(LineSegment narrowing) {
    Geometry inner =
        new LineSegment(narrowing.pointAlong(0.001), narrowing.pointAlong(0.999))
            .toGeometry(Shapes.FACTORY);
    return safeAreas.stream().anyMatch(safe -> safe.isWithinDistance(inner, Shapes.TOUCH));
  }

  /** A doorway at the edge of a safe area, for which no passage with a capacity stands. */
  private boolean isSwallowedDoor(LineSegment narrowing) {
    return (touchesSafeArea(narrowing)
            || floor
                .near(narrowing, SAME)
                .anyMatch(
                    other -> other.floorBeyond() && FloorSurvey.collides(narrowing, other.line())))
        && Rooms.isDoorway(narrowing, walls)
        && floor
            .near(narrowing, TWINS)
            .noneMatch(other -> Double.isFinite(other.capacity()) && isTwin(narrowing, other))
        && DoubleStream.of(-SPILL, -TWINS, TWINS, SPILL)
            .anyMatch(metres -> facesFloor(narrowing, narrowing.pointAlongOffset(0.5, metres)));
  }

  /** Whether people walk at the point, and nothing as narrow lies between it and the doorway. */
  private boolean facesFloor(LineSegment doorway, Coordinate point) {
    LineSegment way = new LineSegment(doorway.midPoint(), point);
    return walls.clear(way.p0, way.p1)
        && SimplePointInAreaLocator.isContained(point, level.area())
        && floor
            .near(way, SAME)
            .noneMatch(
                other ->
                    Double.isFinite(other.capacity())
                        && other.width() < doorway.getLength() + 0.01
                        && other.line().intersection(way) != null);
  }

  private static double apart(LineSegment one, LineSegment other) {
    return Math.min(
        Math.max(one.p0.distance(other.p0), one.p1.distance(other.p1)),
        Math.max(one.p0.distance(other.p1), one.p1.distance(other.p0)));
  }

  private boolean isTwin(LineSegment narrowing, Passage other) {
    LineSegment line = other.line();
    return apart(narrowing, line) < Math.min(TWINS, 0.9 * narrowing.getLength())
        && other.width() < narrowing.getLength() + 0.01
        && walls.clear(narrowing.midPoint(), line.midPoint());
  }

  /** An exit or a stair is an opening, so the gap between it and a corner narrows nothing. */
  private static boolean endsInMouth(LineSegment narrowing, Passage other) {
    double along = other.line().projectionFactor(narrowing.p1);
    return other.isMouth()
        && Double.isFinite(other.capacity())
        && along > 0.01
        && along < 0.99
        && other.line().distance(narrowing.p1) < 0.01;
  }
}
