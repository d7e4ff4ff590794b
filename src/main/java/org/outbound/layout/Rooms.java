package org.outbound.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.outbound.geometry.Columns;
import org.outbound.geometry.Shapes;
import org.outbound.geometry.Walls;
import org.outbound.scenario.Floor;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Room;
import org.outbound.scenario.Text;

/** The storeys, the listed rooms, and the rooms that are found between the doors. Safe to share. */
public final class Rooms {
  /** Metres. A wider gap joins two spaces into one. */
  private static final double WIDEST_DOOR = 2.5;

  /** Metres by which a listed room may be drawn short of its walls. */
  private static final double INSET = 0.35;

  /** Square metres. Less is the reveal of a door, or what a listed room leaves over. */
  private static final double SMALLEST = 1.5;

  private final List<Space> all = new ArrayList<>();
  private final List<RoomIndex> indexes = new ArrayList<>();

  Rooms(Survey survey) {
    List<Floor> storeys = survey.scenario.storeys();
    for (Floor floor : storeys) {
      int index = all.size();
      all.add(
          new Space(
              index,
              Space.Kind.FLOOR,
              floor.id(),
              floor.id(),
              index,
              survey.levels.get(index).area(),
              "",
              floor.availableTime()));
    }
    List<Set<Coordinate>> columns =
        survey.levels.stream()
            .limit(storeys.size())
            .<Set<Coordinate>>map(level -> new HashSet<>(Columns.corners(level.area())))
            .toList();
    Predicate<Passage> isDoor =
        passage ->
            passage.kind() == Passage.Kind.DOOR
                || survey.doorways.get(passage.index())
                    && Stream.of(passage.line().p0, passage.line().p1)
                        .noneMatch(end -> isOnColumn(end, passage, columns));
    // A face starts at any of its vertices, which differs from one JVM to the next.
    Map<Integer, List<Polygon>> faces =
        Face.cut(survey, isDoor).stream()
            .collect(
                Collectors.groupingBy(
                    face -> face.level().index(),
                    Collectors.mapping(
                        face -> (Polygon) face.shape().norm(), Collectors.toList())));
    survey
        .scenario
        .rooms()
        .forEach(room -> addListed(survey, room, faces.getOrDefault(room.floor(), List.of())));
    for (int floor = 0; floor < storeys.size(); floor++) {
      addFound(survey, floor, faces.getOrDefault(floor, List.of()));
      indexes.add(new RoomIndex(on(floor)));
    }
  }

  /** The storeys at their own indexes, and then the rooms. */
  public List<Space> all() {
    return Collections.unmodifiableList(all);
  }

  /** The rooms of one storey. */
  public List<Space> on(int floor) {
    return all.stream().filter(space -> !space.isFloor() && space.floor() == floor).toList();
  }

  /**
   * The rooms that hold a point of a level, the smallest first. The caller must not change them.
   */
  public Space[] at(int level, double x, double y) {
    return level < indexes.size() ? indexes.get(level).at(x, y) : RoomIndex.NONE;
  }

  /** The smallest room that holds a point of a storey, or else the storey. */
  public Space around(int floor, Coordinate point) {
    Space[] rooms = at(floor, point.x, point.y);
    return rooms.length > 0 ? rooms[0] : all.get(floor);
  }

  /** Whether the passage leads out of a room that has an available time of its own. */
  boolean boundsDeadline(Passage passage) {
    Coordinate left = passage.line().pointAlongOffset(0.5, INSET / 2);
    Coordinate right = passage.line().pointAlongOffset(0.5, -INSET / 2);
    return !withDeadline(passage.floor(), left).equals(withDeadline(passage.floor(), right));
  }

  /** Whether the way is wider on both sides of a narrowing, within the thickness of a wall. */
  static boolean isDoorway(LineSegment line, Walls walls) {
    double jamb = 0.15 / line.getLength();
    DoublePredicate opensOut =
        metres -> {
          Coordinate middle = line.pointAlongOffset(0.5, metres);
          return walls.clear(line.midPoint(), middle)
              && (walls.clear(middle, line.pointAlongOffset(-jamb, metres))
                  || walls.clear(middle, line.pointAlongOffset(1 + jamb, metres)));
        };
    return line.getLength() <= WIDEST_DOOR
        && DoubleStream.of(0.3, 0.7).anyMatch(opensOut)
        && DoubleStream.of(-0.3, -0.7).anyMatch(opensOut);
  }

  private static boolean isOnColumn(
      Coordinate end, Passage passage, List<Set<Coordinate>> columns) {
    return passage.floor() < columns.size() && columns.get(passage.floor()).contains(end);
  }

  private List<Integer> withDeadline(int floor, Coordinate point) {
    return Arrays.stream(at(floor, point.x, point.y))
        .filter(room -> room.deadline().isPresent())
        .map(Space::index)
        .toList();
  }

  /** A room that is drawn just inside its walls reaches to them, and to its doors. */
  private void addListed(Survey survey, Room room, List<Polygon> faces) {
    Geometry drawn = survey.frame.toLocal(room.shape());
    Geometry shape = Shapes.polygonal(Shapes.intersect(drawn, all.get(room.floor()).shape()));
    if (shape.getArea() == 0) {
      Coordinate inside = drawn.getInteriorPoint().getCoordinate();
      throw new InputException(
              survey.frame.spot(room.floor(), inside),
              "Room %s at %s on floor %s is outside the plan, inside an obstacle or inside an exit. Move it onto the walkable area.",
              Text.quoted(room.id()),
              survey.frame.describe(inside),
              Text.quoted(all.get(room.floor()).id()))
          .about(InputException.Part.ROOM, room.id());
    }
    PreparedGeometry reach =
        PreparedGeometryFactory.prepare(
            BufferOp.bufferOp(
                drawn,
                INSET,
                new BufferParameters(
                    1, BufferParameters.CAP_SQUARE, BufferParameters.JOIN_MITRE, 2)));
    for (Polygon face : faces) {
      if (reach.covers(face) && drawn.intersects(face.getInteriorPoint())) {
        shape = Shapes.polygonal(Shapes.overlay(shape, face, OverlayNG.UNION));
      }
    }
    all.add(
        new Space(
            all.size(),
            Space.Kind.LISTED_ROOM,
            room.id(),
            survey.labels.next("R", room.id()),
            room.floor(),
            shape,
            room.use(),
            room.availableTime()));
  }

  /** What the listed rooms leave of each space between doors, from the top left. */
  private void addFound(Survey survey, int floor, List<Polygon> faces) {
    List<Geometry> listed = on(floor).stream().map(Space::shape).toList();
    Comparator<Polygon> readingOrder =
        Comparator.<Polygon>comparingDouble(
                face -> -Math.rint(face.getEnvelopeInternal().getMaxY()))
            .thenComparingDouble(face -> face.getEnvelopeInternal().getMinX());
    for (Polygon face : faces.stream().sorted(readingOrder).toList()) {
      List<Geometry> near =
          listed.stream()
              .filter(room -> room.getEnvelopeInternal().intersects(face.getEnvelopeInternal()))
              .toList();
      Geometry rest = near.isEmpty() ? face : Shapes.subtract(face, near);
      if (rest.getArea() >= SMALLEST && (near.isEmpty() || !rest.buffer(-INSET).isEmpty())) {
        String label = survey.labels.next("R", "");
        all.add(
            new Space(
                all.size(),
                Space.Kind.FOUND_ROOM,
                label,
                label,
                floor,
                rest,
                "",
                OptionalDouble.empty()));
      }
    }
  }
}
