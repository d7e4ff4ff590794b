package org.outbound.simulation.hex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.layout.Side;
import org.outbound.routing.Goal;
import org.outbound.routing.Surroundings;

/** What the hexagonal automaton's agents see around them. */
final class HexSurroundings implements Surroundings {
  private final HexGrid grid;
  private final Agents agents;

  /** The cells that one search has reached, in its order. */
  private int[] reached = new int[64];

  private final BitSet isReached = new BitSet();

  HexSurroundings(HexGrid grid, Agents agents) {
    this.grid = grid;
    this.agents = agents;
  }

  @Override
  public Coordinate at(int person) {
    return grid.lattice.at(agents.all[person].cell);
  }

  @Override
  public @Nullable Side heading(int person) {
    return agents.all[person].target;
  }

  @Override
  public double distanceOut(int person, Goal goal) {
    FloorField field = grid.fields.out(goal);
    int cell = agents.all[person].cell;
    return field.leadsFrom(cell) ? field.weightedDistance(cell) : Double.POSITIVE_INFINITY;
  }

  /** Searches ring by ring along the links, so nobody is seen through a wall. */
  @Override
  public List<Integer> neighbours(int person, int wanted, double metres) {
    List<Integer> found = new ArrayList<>();
    // While the last bit is set, clearing another does not scan the set for its new length.
    isReached.set(grid.tables.nowhere);
    int count = reach(agents.all[person].cell, 0);
    int next = 0;
    for (int ring = 1; ring * grid.lattice.spacing() <= metres && found.size() < wanted; ring++) {
      int inner = count;
      for (; next < inner; next++) {
        int cell = reached[next];
        for (int left = grid.tables.withinRegion(cell); left != 0; left &= left - 1) {
          count = reach(grid.tables.next(cell, Integer.numberOfTrailingZeros(left)), count);
        }
      }
      for (int i = inner; i < count; i++) {
        Agent other = agents.isFree(reached[i]) ? null : agents.occupant(reached[i]);
        // A wide body covers several cells.
        if (other != null
            && other.state != Agent.STANDING
            && other.id != person
            && !found.contains(other.id)) {
          found.add(other.id);
        }
      }
    }
    for (int i = 0; i < count; i++) {
      isReached.clear(reached[i]);
    }
    return found;
  }

  /** Returns the new number of cells. */
  private int reach(int cell, int count) {
    if (isReached.get(cell)) {
      return count;
    }
    if (count == reached.length) {
      reached = Arrays.copyOf(reached, 2 * count);
    }
    isReached.set(cell);
    reached[count] = cell;
    return count + 1;
  }
}
