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

  /** The course of a cell in which the static field holds. */
  private static final int STATIC = 0;

  private static final short UNKNOWN = -1;

  private final CellTables tables;
  private final FloorField base;
  private final TravelTimes times;
  private final Corridors corridors;
  private final float spacing;
  private final int first;

  /** By cell of the region, filled as needed: its {@link #course}. */
  private final short[] courses;

  /** {@code base} is the static field that this one stands in for. */
  DynamicField(HexGrid grid, Side side, FloorField base) {
    tables = grid.tables;
    this.base = base;
    times = new TravelTimes(grid, side);
    corridors = grid.corridors(side, base);
    spacing = (float) grid.lattice.spacing();
    first = grid.lattice.firstCell(side.region());
    courses = new short[grid.lattice.firstCell(side.region() + 1) - first];
  }

  /** See {@link TravelTimes#solve}. */
  void update(CrowdCost cost, float reach, List<Agent> followers) {
    times.solve(cost, reach, followers);
    Arrays.fill(courses, UNKNOWN);
  }

  /** Changes the static field's way on from the cell, if this one differs there. */
  void steer(int cell, Way way) {
    int course = course(cell);
    if (course != STATIC) {
      way.heading = (short) heading(course);
      way.closer = (byte) closer(course);
      way.sideways = (byte) sideways(cell, course);
      lookAhead(cell, course, way);
    }
  }

  /** The heading and the directions that lead closer, in one number; or {@link #STATIC}. */
  private int course(int cell) {
    int index = cell - first;
    if (index < 0 || index >= courses.length) {
      return STATIC;
    }
    if (courses[index] == UNKNOWN) {
      courses[index] = (short) findCourse(cell);
    }
    return courses[index];
  }

  private int findCourse(int cell) {
    if (!times.covers(cell)) {
      return STATIC;
    }
    int shortest = base.heading(cell);
    int turn = Math.abs(times.heading(cell) - shortest);
    turn = Math.min(turn, CellTables.HEADINGS - turn);
    boolean inLanes = tables.laneWeight[cell] > 1;
    int along =
        inLanes || turn > LEAST_TURN_IN_CORRIDORS ? Corridors.NONE : corridors.heading(cell);
    if (along != Corridors.NONE) {
      return along == shortest ? STATIC : course(along, base.closer(cell));
    }
    return turn > (inLanes ? LEAST_TURN_IN_LANES : LEAST_TURN)
        ? course(times.heading(cell), times.closer(cell))
        : STATIC;
  }

  private static int course(int heading, int closer) {
    return closer == 0 ? STATIC : heading << Lattice.DIRECTIONS | closer;
  }

  private static int heading(int course) {
    return course >> Lattice.DIRECTIONS;
  }

  private static int closer(int course) {
    return course & (1 << Lattice.DIRECTIONS) - 1;
  }

  private int sideways(int cell, int course) {
    int sideways = 0;
    int row = Lattice.DIRECTIONS * heading(course);
    for (int left = tables.withinRegion(cell) & ~tables.crossings(cell) & ~closer(course);
        left != 0;
        left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      boolean cheap = tables.forward[row + direction] > -FloorFieldBuilder.SIDESTEP_LOSS * spacing;
      sideways |= cheap && times.covers(tables.next(cell, direction)) ? 1 << direction : 0;
    }
    return sideways;
  }

  private void lookAhead(int cell, int own, Way way) {
    int direction = tables.steepest(heading(own), closer(own));
    int near = tables.ahead(cell, direction);
    int at = near;
    for (int taken = 1; taken < FloorFieldBuilder.LOOK_AHEAD && at != tables.nowhere; taken++) {
      int course = course(at);
      if (course != STATIC) {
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
