package org.outbound.simulation.hex;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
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

  /** A field is kept until its followers have gained or lost so many cells a head. */
  private static final float STALE = 1;

  /** Updates after which a field is solved anew however little they have moved. */
  static final int OLDEST = 4;

  private record Key(int side, FloorField base) {}

  /** The field of those who follow one static field to one side, and who of them is hindered. */
  static final class Approach {
    private final Side side;
    private final FloorField base;
    private @Nullable DynamicField field;
    private boolean isActive;

    /** Counted anew for each update. */
    private final List<Agent> followers = new ArrayList<>();

    private int hindered;
    private float furthest;

    /** Since the field was solved: updates, and cells a head that the followers have moved. */
    private int age;

    private float moved;

    private Approach(Side side, FloorField base) {
      this.side = side;
      this.base = base;
    }

    /** Changes the static field's way on from the cell, where the crowd makes another quicker. */
    void steer(int cell, Way way) {
      if (isActive && field != null) {
        field.steer(cell, way);
      }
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
      if (person.state == Agent.BLOCKED || person.state == Agent.WALKING) {
        boolean isHindered = person.state == Agent.BLOCKED || person.isHindered;
        if (isHindered && person.approach != null && !person.approach.isActive) {
          locate.accept(person);
        }
        count(person, isHindered);
      }
    }
    for (Approach approach : approaches.values()) {
      renew(approach);
      approach.followers.clear();
      approach.hindered = 0;
      approach.furthest = 0;
    }
  }

  private void count(Agent person, boolean isHindered) {
    Approach approach = person.approach;
    if (approach == null) {
      return;
    }
    approach.followers.add(person);
    if (isHindered) {
      FloorField toSide = grid.fields.towards(approach.side);
      if (toSide.leadsFrom(person.cell)) {
        approach.hindered++;
        approach.furthest = Math.max(approach.furthest, toSide.weightedDistance(person.cell));
      }
    }
  }

  private void renew(Approach approach) {
    boolean wasActive = approach.isActive;
    approach.isActive = approach.hindered >= FEWEST;
    if (approach.isActive) {
      approach.moved += cellsMoved(approach);
      if (wasActive && approach.moved < STALE && ++approach.age < OLDEST) {
        return;
      }
      if (approach.field == null) {
        approach.field = new DynamicField(grid, approach.side, approach.base);
      }
      approach.field.update(cost, approach.furthest + MARGIN, approach.followers);
      approach.age = 0;
      approach.moved = 0;
    }
    if (wasActive || approach.isActive) {
      approach.followers.forEach(Agent::forgetWay);
    }
  }

  /** The mean over the followers, since the last update, along their shortest ways. */
  private float cellsMoved(Approach approach) {
    float cells = 0;
    for (Agent person : approach.followers) {
      if (approach.base.leadsFrom(person.cell)) {
        float left = approach.base.weightedDistance(person.cell);
        cells +=
            Math.abs(person.leftAtUpdate - left) / approach.base.inverseSpeedFactor(person.cell);
        person.leftAtUpdate = left;
      }
    }
    return cells / (float) grid.lattice.spacing() / approach.followers.size();
  }
}
