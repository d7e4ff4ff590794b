package org.outbound.simulation.hex;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.outbound.layout.Side;

/**
 * Keeps a {@link DynamicField} up to date for each side before which people are hindered. It
 * changes how they get to their side, and never which side that is.
 */
final class DynamicFields {
  /** Seconds between updates. */
  static final double INTERVAL = 3;

  /** Below this share of their free speed somebody is hindered: from about 1 person per m². */
  static final float HINDERED = 0.8f;

  /** So many must be hindered before a side for it to get a field. */
  private static final int FEWEST = 3;

  /** Weighted distance beyond the furthest of them within which people make for the free way. */
  private static final float MARGIN = 10;

  private record Key(int side, FloorField base) {}

  /** The field of those who follow one static field to one side, and who of them is hindered. */
  static final class Approach {
    private final Side side;
    private final FloorField base;
    private @Nullable DynamicField field;
    private boolean isActive;
    private int hindered;
    private float furthest;

    private Approach(Side side, FloorField base) {
      this.side = side;
      this.base = base;
    }

    /** What somebody in the cell follows. */
    Steering at(int cell) {
      return isActive && field != null && field.differsAt(cell) ? field : base;
    }
  }

  private final HexGrid grid;
  private final Agents agents;
  private final CrowdCost cost;
  private final Map<Key, Approach> approaches = new LinkedHashMap<>();

  DynamicFields(HexGrid grid, Agents agents) {
    this.grid = grid;
    this.agents = agents;
    cost = new CrowdCost(grid.tables, agents);
  }

  Approach approach(Side side, FloorField base) {
    return approaches.computeIfAbsent(new Key(side.index(), base), any -> new Approach(side, base));
  }

  /** {@code locate} finds the side to which somebody's static field leads them now. */
  void update(Consumer<Agent> locate) {
    cost.expire();
    for (Agent person : agents.all) {
      if (person.state == Agent.BLOCKED || person.state == Agent.WALKING && person.isHindered) {
        if (person.approach != null && !person.approach.isActive) {
          locate.accept(person);
        }
        count(person);
      }
    }
    for (Approach approach : approaches.values()) {
      approach.isActive = approach.hindered >= FEWEST;
      if (approach.isActive) {
        approach.field =
            approach.field == null
                ? new DynamicField(grid, approach.side, approach.base)
                : approach.field;
        approach.field.update(cost, approach.furthest + MARGIN);
      }

      approach.hindered = 0;
      approach.furthest = 0;
    }
  }

  private void count(Agent hindered) {
    Approach approach = hindered.approach;
    if (approach != null && grid.fields.towards(approach.side).leadsFrom(hindered.cell)) {
      approach.hindered++;
      approach.furthest =
          Math.max(
              approach.furthest,
              grid.fields.towards(approach.side).weightedDistance(hindered.cell));
    }
  }
}
