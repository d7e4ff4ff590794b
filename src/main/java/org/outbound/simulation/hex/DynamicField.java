package org.outbound.simulation.hex;

import java.util.Arrays;
import java.util.List;
import org.outbound.grid.Lattice;
import org.outbound.layout.Side;

/**
 * The quickest way to one side, by its {@link TravelTimes}, where that differs from the shortest.
 * Shortest ways all graze the same corner or jamb; quickest ways go round a jam there, so a crowd
 * fills the width of a bend and gathers in a half-round at a door.
 */
final class DynamicField {
  /** Headings of 1.5 degrees. A smaller turn from the static field is noise that adds detours. */
  private static final int LEAST_TURN = 20;

  private static final int LEAST_TURN_IN_LANES = 10;

  /** In a full corridor, people who made for every thin spot would only cross each other's way. */
  private static final int LEAST_TURN_IN_CORRIDORS = 45;

  /** Marks a course that is not the static field's. */
  private static final int OWN = 1 << 14;

  private final CellTables tables;
  private final FloorField base;
  private final TravelTimes times;
  private final Corridors corridors;

  private final int first;

  /** By cell of the region: its {@link #course}, or 0 where the march did not get to. */
  private final short[] courses;

  /** {@code base} is the static field that this one stands in for. */
  DynamicField(HexGrid grid, Side side, FloorField base) {
    tables = grid.tables;
    this.base = base;
    times = new TravelTimes(grid, side);
    corridors = grid.corridors(side, base);

    first = grid.lattice.firstCell(side.region());
    courses = new short[grid.lattice.firstCell(side.region() + 1) - first];
  }

  /** See {@link TravelTimes#solve}. */
  void update(CrowdCost cost, float reach, List<Agent> followers) {
    Arrays.fill(courses, times.firstCell() - first, times.endCell() - first, (short) 0);
    times.solve(cost, reach, followers);
    // Nearly all are needed, and in the order of memory they cost far less than on demand.
    for (int cell = times.firstCell(); cell < times.endCell(); cell++) {
      if (times.covers(cell)) {
        courses[cell - first] = (short) findCourse(cell);
      }
    }
  }

  /** Changes the static field's way on from the cell, if this one differs there. */
  void steer(int cell, Way way) {
    int course = stored(cell);
    if ((course & OWN) != 0) {
      way.heading = (short) heading(course);
      way.closer = (byte) closer(course);
      way.sideways =
          (byte)
              (tables.cheap(way.heading)
                  & times.covered(cell)
                  & ~tables.crossings(cell)
                  & ~way.closer);
      lookAhead(cell, course, way);
    }
  }

  private int stored(int cell) {
    int index = cell - first;
    return index < 0 || index >= courses.length ? 0 : courses[index];
  }

  private int findCourse(int cell) {
    int shortest = base.heading(cell);
    int plain = course(shortest, base.closer(cell));
    int turn = Math.abs(times.heading(cell) - shortest);
    turn = Math.min(turn, CellTables.HEADINGS - turn);
    boolean inLanes = tables.laneWeight[cell] > 1;
    int along =
        inLanes || turn > LEAST_TURN_IN_CORRIDORS ? Corridors.NONE : corridors.heading(cell);
    if (along != Corridors.NONE) {
      return along == shortest || closer(plain) == 0 ? plain : OWN | course(along, closer(plain));
    }
    int closer = turn > (inLanes ? LEAST_TURN_IN_LANES : LEAST_TURN) ? times.closer(cell) : 0;
    return closer == 0 ? plain : OWN | course(times.heading(cell), closer);
  }

  /** The heading and the directions that lead closer, in one number. */
  private static int course(int heading, int closer) {
    return heading << Lattice.DIRECTIONS | closer;
  }

  private static int heading(int course) {
    return (course & ~OWN) >> Lattice.DIRECTIONS;
  }

  private static int closer(int course) {
    return course & (1 << Lattice.DIRECTIONS) - 1;
  }

  private void lookAhead(int cell, int own, Way way) {
    int direction = tables.steepest(heading(own), closer(own));
    int near = tables.ahead(cell, direction);
    int at = near;
    for (int taken = 1; taken < FloorFieldBuilder.LOOK_AHEAD && at != tables.nowhere; taken++) {
      int course = stored(at);
      if (closer(course) != 0) {
        direction = tables.steepest(heading(course), closer(course));
      } else if (base.leadsFrom(at)) {
        direction = tables.steepest(base.heading(at), base.closer(at));
      }
      at = tables.ahead(at, direction);
    }
    way.near = near;
    way.far = at;
    way.self = (byte) (near == tables.nowhere ? 0 : 1);
    float area =
        tables.neighbourhood(near)
            + tables.neighbourhood(at)
            - way.self * (float) tables.lattice.area(cell);
    way.perArea = CellTables.DENSITY_STEPS / area;
  }
}
