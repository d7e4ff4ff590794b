package org.outbound.whatif;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.outbound.building.Building;
import org.outbound.layout.Connector;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.StairwayParts;

/**
 * Rebuilds a building with wider passages, or narrower ones if the extra width is negative. An
 * exit's line and both ends of a stair change their length; a doorway has its jambs cut back or
 * built out. The new survey must confirm the width, and no wall may be breached.
 */
final class Widener {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** Metres that are cut back on each side of a doorway's line, to get through a thick wall. */
  private static final double DEPTH = 0.6;

  /** Metres. Surveyed widths are this close to drawn ones. */
  static final double TOLERANCE = 0.01;

  /** The share of the extra width that goes to a line's start: half if there is room. */
  private static final double[] PLACINGS = {0.5, 0, 1};

  /** A widened passage, with the share that went to the start of its line (a stair has two). */
  record Change(Passage passage, double placing, double footPlacing) {}

  /** Changes that fit, and the building with them. */
  record Rebuilt(List<Change> changes, Building building) {}

  private final Building building;
  private final double extra;

  Widener(Building building, double extra) {
    this.building = building;
    this.extra = extra;
  }

  /** Empty if there is no room, or if the passage is a corridor, a zone's edge or a ride. */
  Optional<Rebuilt> widen(Passage passage) {
    return widen(passage, List.of());
  }

  /** The same on top of other changes. */
  Optional<Rebuilt> widen(Passage passage, List<Change> others) {
    boolean corridor = passage.deep() && !passage.isMouth();
    if (passage.kind() == Passage.Kind.ZONE_EDGE
        || passage.ride() != null
        || corridor && extra > 0) {
      return Optional.empty();
    }
    for (double placing : PLACINGS) {
      for (double foot : passage.kind() == Passage.Kind.STAIR ? PLACINGS : new double[] {placing}) {
        Optional<Rebuilt> rebuilt =
            rebuild(
                Stream.concat(others.stream(), Stream.of(new Change(passage, placing, foot)))
                    .toList());
        if (rebuilt.isPresent()) {
          return rebuilt;
        }
      }
    }
    return Optional.empty();
  }

  Optional<Rebuilt> rebuild(List<Change> changes) {
    Scenario scenario = building.scenario();
    for (Change change : changes) {
      scenario = apply(scenario, change);
    }
    try {
      Building wider = new Building(scenario);
      boolean fits =
          holes(wider) == holes(building)
              && changes.stream().allMatch(change -> isWider(change.passage(), wider));
      return fits ? Optional.of(new Rebuilt(changes, wider)) : Optional.empty();
    } catch (InputException collision) {
      return Optional.empty();
    }
  }

  private Scenario apply(Scenario old, Change change) {
    Passage passage = change.passage();
    List<Floor> floors = new ArrayList<>(old.floors());
    List<Opening> exits = new ArrayList<>(old.exits());
    List<Opening> doors = new ArrayList<>(old.doors());
    List<Stair> stairs = new ArrayList<>(old.stairs());
    Geometry before = building.frame().toUser(passage.line().toGeometry(FACTORY));
    Geometry line = longer(before, change.placing(), extra);
    Connector connector = passage.connector();
    int stairway =
        building.stairwayOf(
            building
                .levels()
                .get(
                    connector == null ? passage.floor() : old.floors().size() + connector.index()));
    boolean listed = doors.stream().anyMatch(door -> door.id().equals(passage.id()));
    if (stairway >= 0
        && (!listed || connector != null && passage.width() > connector.width() - TOLERANCE)) {
      doors.replaceAll(door -> door.id().equals(passage.id()) ? door.in(line) : door);
      return StairwayParts.change(
          old.withDoors(doors),
          stairway,
          one -> widened(one, building.scenario().stairways().get(stairway), change));
    }
    if (connector != null && passage.kind() == Passage.Kind.DOOR) {
      doors.replaceAll(door -> door.id().equals(passage.id()) ? door.in(line) : door);
    } else if (connector != null) {
      int index = connector.index();
      Stair stair = stairs.get(index);
      double width = passage.width() + extra;
      stairs.set(
          index,
          stair.between(
              widened(stair.top(), change.placing(), width),
              widened(stair.bottom(), change.footPlacing(), width)));
    } else if (passage.isExit() && !(exits.get(passage.exit()).shape() instanceof Polygonal)) {
      exits.set(passage.exit(), exits.get(passage.exit()).in(line));
    } else {
      Floor floor = floors.get(passage.floor());
      floors.set(
          passage.floor(),
          extra > 0
              ? carved(floor, line.buffer(DEPTH, 1, BufferParameters.CAP_FLAT))
              : builtOut(floor, before, line));
      doors.replaceAll(
          door -> door.id().equals(passage.id()) && !passage.isExit() ? door.in(line) : door);
    }
    return old.withFloors(floors)
        .withExits(exits)
        .withDoors(doors)
        .withStairs(stairs)
        .withGroups(IntStream.range(0, old.groups().size()).mapToObj(this::counted).toList());
  }

  /** A group given by density must not grow with the floor. */
  private Group counted(int index) {
    return building.scenario().groups().get(index).withPeople(building.people(index), 0);
  }

  /** All flights of a stairway widen together, once, however many of them are named. */
  private Stairway widened(Stairway now, Stairway drawn, Change change) {
    Connector connector = change.passage().connector();
    if (change.passage().isExit()) {
      return now.withWidths(now.width(), drawn.exitWidth() + extra);
    }
    if (connector == null || !connector.isLevel()) {
      return now.withWidths(drawn.width() + extra, now.exitWidth());
    }
    Stair.End door = building.scenario().stairs().get(connector.index()).top();
    return now.withDoors(
        now.doors().stream()
            .map(
                one ->
                    one.floor() == door.floor()
                        ? new Stairway.Door(
                            one.floor(), longer(door.shape(), change.placing(), extra))
                        : one)
            .toList());
  }

  private Stair.End widened(Stair.End end, double placing, double width) {
    double lacking = width - end.shape().getLength();
    return new Stair.End(
        end.floor(), longer(end.shape(), placing, extra > 0 ? Math.max(0, lacking) : lacking));
  }

  /** Adds a thin wall from each old jamb to the new one. */
  private static Floor builtOut(Floor floor, Geometry before, Geometry after) {
    List<Geometry> obstacles = new ArrayList<>(floor.obstacles());
    for (int end = 0; end < 2; end++) {
      LineSegment jamb = new LineSegment(before.getCoordinates()[end], after.getCoordinates()[end]);
      if (jamb.getLength() > 0) {
        // It starts inside the old wall, so that rounding leaves no crack.
        jamb.p0 = jamb.pointAlong(-TOLERANCE / jamb.getLength());
        obstacles.add(jamb.toGeometry(FACTORY));
      }
    }
    return floor.reshaped(floor.walkable(), obstacles);
  }

  private static Geometry longer(Geometry shape, double placing, double metres) {
    Coordinate[] points = shape.getCoordinates();
    LineSegment line = new LineSegment(points[0], points[points.length - 1]);
    double share = metres / line.getLength();
    return new LineSegment(
            line.pointAlong(-placing * share), line.pointAlong(1 + (1 - placing) * share))
        .toGeometry(FACTORY);
  }

  private static Floor carved(Floor floor, Geometry cut) {
    Geometry within =
        OverlayNGRobust.overlay(cut, floor.walkable().convexHull(), OverlayNG.INTERSECTION);
    List<Geometry> obstacles =
        floor.obstacles().stream()
            .map(
                solid ->
                    solid.intersects(cut)
                        ? OverlayNGRobust.overlay(solid, cut, OverlayNG.DIFFERENCE)
                        : solid)
            .filter(solid -> !solid.isEmpty())
            .toList();
    return floor.reshaped(
        OverlayNGRobust.overlay(floor.walkable(), within, OverlayNG.UNION), obstacles);
  }

  /**
   * A widened doorway need not be detected as a passage again, but no narrower passage may remain
   * there.
   */
  private boolean isWider(Passage old, Building wider) {
    Connector stair = old.connector();
    if (stair != null) {
      return isWiderOnStair(old, stair, wider);
    }
    if (old.isExit() && building.scenario().floors().get(old.floor()).isLanding()) {
      // A stairway's exit moves with its landing.
      return wider.passages().stream()
          .anyMatch(
              one -> one.exit() == old.exit() && one.width() > old.width() + extra - TOLERANCE);
    }
    // If only one jamb moves, the middle moves by half the change, whether that widens or narrows.
    Coordinate middle = building.frame().toUser(old.line().midPoint());
    List<Passage> successors =
        wider.passages().stream()
            .filter(other -> other.floor() == old.floor())
            .filter(other -> !old.isMouth() || other.id().equals(old.id()))
            .filter(
                other ->
                    wider.frame().toUser(other.line().midPoint()).distance(middle)
                        < DEPTH + Math.abs(extra) / 2 + TOLERANCE)
            .toList();
    return (old.kind() == Passage.Kind.NARROWING || !successors.isEmpty())
        && successors.stream().allMatch(other -> other.width() > old.width() + extra - TOLERANCE);
  }

  /** A door that now passes more than its stair has given way to the stair's own end. */
  private boolean isWiderOnStair(Passage old, Connector stair, Building wider) {
    return wider.passages().stream()
        .filter(end -> end.connector() != null && end.connector().index() == stair.index())
        .map(end -> old.kind() == Passage.Kind.STAIR ? end.withoutDoor() : end)
        .filter(end -> end.floor() == old.floor())
        .filter(end -> end.kind() == Passage.Kind.STAIR || end.id().equals(old.id()))
        .anyMatch(end -> end.width() > old.width() + extra - TOLERANCE);
  }

  /** The number of holes minus the number of polygons. Breaching or removing a wall changes it. */
  private static int holes(Building building) {
    int count = 0;
    for (Level level : building.levels()) {
      for (int part = 0; part < level.area().getNumGeometries(); part++) {
        count +=
            level.area().getGeometryN(part) instanceof Polygon polygon
                ? polygon.getNumInteriorRing() - 1
                : 0;
      }
    }
    return count;
  }
}
