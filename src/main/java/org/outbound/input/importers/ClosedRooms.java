package org.outbound.input.importers;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.ImportOptions;
import org.outbound.scenario.Text;

/** Leaves out the floor that reaches no way out, and says so. In a drawing, most is solid wall. */
final class ClosedRooms {
  /** Metres. A space that holds a circle this wide is a room, and not the inside of a wall. */
  private static final double ROOM_WIDTH = 1.5;

  /** Percent of the rooms' area. */
  private static final double MOST_DROPPED = 50;

  /** Leaving more floor empty than this share of what is filled makes the result provisional. */
  private static final double NOTABLE_SHARE = 0.1;

  private ClosedRooms() {}

  static boolean isRoom(Geometry space) {
    return holdsCircle(space, ROOM_WIDTH);
  }

  static boolean holdsCircle(Geometry space, double diameter) {
    double area = space.getArea();
    // The ground within a radius r of the boundary is at most r x length + pi r² for each ring.
    double rim =
        diameter / 2 * space.getLength()
            + Math.PI * diameter * diameter / 4 * space.getBoundary().getNumGeometries();
    return area >= Math.PI * diameter * diameter / 4
        && (area > rim || !space.buffer(-diameter / 2, 2).isEmpty());
  }

  /** Returns the reason to refuse the plan, if most of its rooms are lost. */
  static Optional<String> drop(Storey storey, ReachableArea reach, ImportOptions options) {
    List<Geometry> closed = storey.walkable.stream().filter(room -> !reach.enters(room)).toList();
    if (closed.size() == storey.walkable.size()) {
      return Optional.empty();
    }
    double whole = area(storey.walkable.stream().filter(ClosedRooms::isRoom).toList());
    storey.walkable.removeAll(closed);
    // A room can also hang on to the floor by a slit that nobody passes.
    List<Geometry> rooms = reach.closedOff().stream().filter(ClosedRooms::isRoom).toList();
    storey.dropped.addAll(rooms);
    if (rooms.isEmpty()) {
      return Optional.empty();
    }
    double percent = Math.min(100, 100 * area(rooms) / whole);
    String what =
        Text.format(
            "Of the enclosed floor, %.0f%% reaches no exit: %s.",
            percent, PlanShapes.listedAreas(rooms));
    storey.guess(
        "%s It was left out. If one of these is a room, its door is not drawn as a gap or a swing.",
        what);
    return percent <= options.number("most-dropped", 0, 100).orElse(MOST_DROPPED)
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "%s If those are rooms, name their way out with --exit, or give the layer that shuts their doors in --ignore. If they are courts, voids or the margin of the sheet, cut them off with --crop or give --most-dropped %.0f.",
                what, Math.ceil(percent)));
  }

  /** Returns the floor without a way out, but for what {@link #drop} has dealt with. */
  static List<Geometry> leaveEmpty(Storey storey, ReachableArea reach, double filled) {
    FoundFloor floor = new FoundFloor(storey.floor());
    List<Geometry> closed =
        reach.closedOff().stream()
            .filter(space -> !storey.dropped.contains(space))
            .filter(space -> floor.holds(space.getInteriorPoint().getCoordinate()))
            .toList();
    storey.dropped.addAll(closed);
    String nobody = "Nobody was placed in these areas, which reach no exit: %s.";
    if (area(closed) > NOTABLE_SHARE * filled) {
      storey.guess(nobody + " If one is in use, add its door.", PlanShapes.listedAreas(closed));
    } else if (!closed.isEmpty()) {
      storey.doubt(nobody, PlanShapes.listedAreas(closed));
    }
    return closed;
  }

  /** A refusal, if the people would stand on less than half of the floor. */
  static Optional<String> mostlyClosed(List<Storey> storeys, List<Geometry> closed) {
    List<Geometry> filled =
        storeys.stream().flatMap(storey -> storey.groups.stream()).map(Storey.Item::shape).toList();
    double kept = area(filled);
    double lost = area(closed);
    Envelope box = PlanShapes.extent(filled);
    box.expandBy(1);
    return lost <= kept
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "Most of its floor reaches no exit: %.0f of %.0f m². Add the missing doors or exits, or read the rest alone with --crop=%.0f,%.0f,%.0f,%.0f.",
                lost, lost + kept, box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()));
  }

  private static double area(List<Geometry> spaces) {
    return spaces.stream().mapToDouble(Geometry::getArea).sum();
  }
}
