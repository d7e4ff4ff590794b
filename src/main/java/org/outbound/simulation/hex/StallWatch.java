package org.outbound.simulation.hex;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.outbound.geometry.Building;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Level;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;

/** Notices when a run has stopped getting anywhere, and says who is left where. */
final class StallWatch {
  /** Seconds between looks. */
  static final double INTERVAL = 60;

  /** Seconds without progress, after the last thing that was still to happen. */
  private static final double LIMIT = 600;

  private final HexModel model;
  private final Crowd crowd;
  private final Walkers walkers;
  private final Wayfinding ways;

  /** By person: the field last seen, and the least effort that was left in it. */
  private final Field[] field;

  private final float[] least;
  private final int[] changes;
  private double lastProgress;

  StallWatch(HexModel model, Crowd crowd, Walkers walkers, Wayfinding ways) {
    this.model = model;
    this.crowd = crowd;
    this.walkers = walkers;
    this.ways = ways;
    field = new Field[crowd.size()];
    least = new float[crowd.size()];
    changes = new int[crowd.size()];
  }

  boolean hasStalled(double now, double lastEvent) {
    lastProgress = Math.max(lastProgress, lastEvent);
    for (int person = 0; person < crowd.size(); person++) {
      Field own = ways.field(person);
      if (walkers.state[person] <= Walkers.STANDING) {
        // Still to start; those who wait for room to enter are looked at again soon, which is no
        // event.
        lastProgress =
            walkers.clock[person] > now + 1
                ? Math.max(lastProgress, walkers.clock[person])
                : lastProgress;
      } else if (walkers.state[person] != Walkers.OUT && own.covers(walkers.cell[person])) {
        float effort = own.effort(walkers.cell[person]);
        if (own == field[person]
            ? effort < least[person]
            : changes[person]++ <= model.building.sides().size()) {
          field[person] = own;
          least[person] = effort;
          lastProgress = Math.max(lastProgress, now);
        }
      }
    }
    return now > lastProgress + LIMIT;
  }

  /** One entry for each group, region and cause. */
  List<Outcome.Stuck> stuck() {
    Map<List<Integer>, List<Integer>> left = new LinkedHashMap<>();
    for (int person = 0; person < crowd.size(); person++) {
      if (walkers.state[person] != Walkers.OUT) {
        List<Integer> key =
            List.of(
                crowd.people().group(person),
                model.lattice.region(cell(person)),
                Math.min(walkers.state[person], (int) Walkers.WALKING));
        left.computeIfAbsent(key, any -> new ArrayList<>()).add(person);
      }
    }
    return left.values().stream().map(people -> describe(people.get(0), people.size())).toList();
  }

  private Outcome.Stuck describe(int person, int count) {
    Building building = model.building;
    String reason =
        switch (walkers.state[person]) {
          case Walkers.ARRIVING -> "they never found room to enter";
          case Walkers.STANDING -> "trapped, since every way to their exits is shut";
          default -> "jammed, with nobody getting any further for " + Text.number(LIMIT) + " s";
        };
    Level level = building.levels().get(model.terrain.level[cell(person)]);
    return new Outcome.Stuck(
        building.scenario().groups().get(crowd.people().group(person)).id(),
        count,
        building.describe(level, model.lattice.at(cell(person))),
        reason);
  }

  private int cell(int person) {
    return walkers.state[person] == Walkers.ARRIVING
        ? crowd.place(person).cell(0)
        : walkers.cell[person];
  }
}
