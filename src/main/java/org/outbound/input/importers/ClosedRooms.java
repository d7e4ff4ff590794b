package org.outbound.input.importers;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.ImportOptions;
import org.outbound.scenario.Text;

/** Leaves out the enclosed spaces of a drawing that reach no way out. Most are solid walls. */
final class ClosedRooms {
  /** Metres. A space that holds a circle this wide is a room, and not the inside of a wall. */
  private static final double ROOM_WIDTH = 1.5;

  /** Percent of the rooms' area. */
  private static final double MOST_DROPPED = 50;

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

  private static double area(List<Geometry> spaces) {
    return spaces.stream().mapToDouble(Geometry::getArea).sum();
  }
}
