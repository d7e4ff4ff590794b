package org.outbound.simulation.hex;

import java.util.Arrays;
import org.outbound.geometry.MinHeap;
import org.outbound.grid.Lattice;
import org.outbound.layout.Side;

/**
 * The quickest way to one side through the crowd as it stands, within the side's region. The travel
 * time T solves Hughes' (2002) eikonal equation
 *
 * <pre>
 * |grad T| = inverse speed factor x {@link CrowdCost}
 * </pre>
 *
 * <p>by fast marching on the lattice's triangles. T is zero all along the side. Shortest ways all
 * graze the same corner or jamb; quickest ways go round a jam there, so a crowd fills the width of
 * a bend and gathers in a half-round at a door.
 */
final class DynamicField implements Steering {
  private static final float FAR = Float.POSITIVE_INFINITY;
  private static final int SECTOR = CellTables.HEADINGS / Lattice.DIRECTIONS;

  /** The height of an equilateral triangle of side 1. */
  private static final float HEIGHT = (float) (Math.sqrt(3) / 2);

  /** Headings of 1.5 degrees. A smaller turn from the static field is noise that adds detours. */
  private static final int LEAST_TURN = 20;

  private static final int LEAST_TURN_IN_LANES = 10;

  /** In a full corridor, people who made for every thin spot would only cross each other's way. */
  private static final int LEAST_TURN_IN_CORRIDORS = 45;

  private final CellTables tables;
  private final Side side;
  private final FloorField base;
  private final FloorField toSide;
  private final int[] goalLinks;
  private final int first;
  private final float spacing;

  /** By cell of the region: T, the heading, and the directions that lead closer. */
  private final float[] time;

  private final byte[] heading;
  private final byte[] closer;
  private final Corridors corridors;
  private final MinHeap heap = new MinHeap();

  /** {@code base} is the static field that this one stands in for. */
  DynamicField(HexGrid grid, Side side, FloorField base) {
    tables = grid.tables;
    this.side = side;
    this.base = base;
    toSide = grid.fields.towards(side);
    goalLinks = grid.fields.linksTo(side);
    first = grid.lattice.firstCell(side.region());
    spacing = (float) grid.lattice.spacing();
    time = new float[grid.lattice.firstCell(side.region() + 1) - first];
    heading = new byte[time.length];
    closer = new byte[time.length];
    corridors = new Corridors(grid, base, toSide, first, time.length);
  }

  private boolean leadsFrom(int cell) {
    return toSide.covers(cell) && closer[cell - first] != 0;
  }

  /** Solves the field anew, for the cells within a weighted distance of the side. */
  void update(CrowdCost cost, float reach) {
    Arrays.fill(time, FAR);
    Arrays.fill(closer, (byte) 0);
    for (int link : goalLinks) {
      int cell = link / Lattice.DIRECTIONS;
      if (toSide.leadsFrom(cell)) {
        float last = toSide.weightedDistance(cell) + spacing * toSide.inverseSpeedFactor(cell) / 2;
        offer(cell, last * cost.at(cell), toSide.heading(cell));
      }
    }
    while (!heap.isEmpty()) {
      int cell = heap.removeLeast();
      if (closer[cell - first] == 0) {
        settle(cell, cost, reach);
      }
    }
  }

  private void settle(int cell, CrowdCost cost, float reach) {
    int links = tables.links(cell);
    int inner = tables.withinRegion(cell);
    int lower = goals(cell);
    float own = time[cell - first];
    for (int left = inner; left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      int next = tables.neighbour(cell, links + direction);
      if (closer[next - first] != 0) {
        lower |= 1 << direction;
      } else if (toSide.weightedDistance(next) <= reach) {
        relax(
            next,
            (direction + 3) % Lattice.DIRECTIONS,
            own,
            spacing * toSide.inverseSpeedFactor(next) * cost.at(next));
      }
    }
    closer[cell - first] = (byte) lower;
  }

  /** The cell's neighbour in one direction has just been settled, with the time {@code later}. */
  private void relax(int cell, int direction, float later, float step) {
    int links = tables.links(cell);
    int inner = tables.withinRegion(cell);
    float best = later + step;
    int towards = direction * SECTOR;
    for (int turn = -1; turn <= 1; turn += 2) {
      int beside = (direction + turn + Lattice.DIRECTIONS) % Lattice.DIRECTIONS;
      int other = tables.neighbour(cell, links + beside) - first;
      if ((inner >> beside & 1) != 0 && closer[other] != 0) {
        // The front crosses the triangle at an angle from its bisector whose sine this is.
        float sine = (later - time[other]) / step;
        float through =
            (later + time[other]) / 2 + HEIGHT * step * (float) Math.sqrt(1 - sine * sine);
        if (sine < 0.5f && through < best) {
          best = through;
          towards = direction * SECTOR + turn * Math.round(SECTOR * (0.5f + sine));
        }
      }
    }
    offer(cell, best, (towards + CellTables.HEADINGS) % CellTables.HEADINGS);
  }

  private void offer(int cell, float value, int towards) {
    if (value < time[cell - first]) {
      time[cell - first] = value;
      heading[cell - first] = (byte) towards;
      heap.add(cell, value);
    }
  }

  private int goals(int cell) {
    int goals = 0;
    for (int left = tables.crossings(cell) & ~tables.withinRegion(cell);
        left != 0;
        left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      goals |= FloorFields.arrives(tables.crossing(cell, direction), side) ? 1 << direction : 0;
    }
    return goals;
  }

  @Override
  public int heading(int cell) {
    return heading[cell - first] & 0xff;
  }

  @Override
  public int closer(int cell) {
    return closer[cell - first];
  }

  @Override
  public int sideways(int cell) {
    int sideways = 0;
    int row = Lattice.DIRECTIONS * heading(cell);
    for (int left = tables.withinRegion(cell) & ~tables.crossings(cell) & ~closer(cell);
        left != 0;
        left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      boolean cheap = tables.forward[row + direction] > -FloorFieldBuilder.SIDESTEP_LOSS * spacing;
      sideways |= cheap && leadsFrom(tables.next(cell, direction)) ? 1 << direction : 0;
    }
    return sideways;
  }

  @Override
  public float densityAhead(int cell, Agents agents) {
    int near = cell;
    int at = cell;
    int direction = 0;
    for (int taken = 1; taken <= FloorFieldBuilder.LOOK_AHEAD && at != tables.nowhere; taken++) {
      Steering way = differsAt(at) ? this : base.leadsFrom(at) ? base : null;
      direction = way == null ? direction : tables.steepest(way.heading(at), way.closer(at));
      at = tables.ahead(at, direction);
      near = taken == 1 ? at : near;
    }
    int self = near == tables.nowhere ? 0 : 1;
    float area =
        tables.neighbourhood(near)
            + tables.neighbourhood(at)
            - self * (float) tables.lattice.area(cell);
    return CellTables.DENSITY_STEPS * (agents.around(near) + agents.around(at) - self) / area;
  }

  /** Whether somebody in the cell should follow this field rather than the static one. */
  boolean differsAt(int cell) {
    if (!leadsFrom(cell)) {
      return false;
    }
    int turn = Math.abs(heading(cell) - base.heading(cell));
    turn = Math.min(turn, CellTables.HEADINGS - turn);
    if (tables.laneWeight[cell] > 1) {
      return turn > LEAST_TURN_IN_LANES;
    }
    int along = turn > LEAST_TURN_IN_CORRIDORS ? Corridors.NONE : corridors.heading(cell);
    if (along == Corridors.NONE) {
      return turn > LEAST_TURN;
    }
    heading[cell - first] = (byte) along;
    closer[cell - first] = (byte) base.closer(cell);
    return along != base.heading(cell);
  }
}
