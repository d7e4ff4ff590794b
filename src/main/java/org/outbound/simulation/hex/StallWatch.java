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

  /** By person: the field last seen, and the least effort that was left in it. */
  private final Field[] field;

  private final float[] least;
  private final int[] changes;
  private double lastProgress;

  StallWatch(HexModel model, Crowd crowd, Walkers walkers) {
    this.model = model;
    this.crowd = crowd;
    this.walkers = walkers;
    field = new Field[crowd.size()];
    least = new float[crowd.size()];
    changes = new int[crowd.size()];
  }

  boolean hasStalled(double now, double lastEvent) {
    lastProgress = Math.max(lastProgress, lastEvent);
    for (Walker person : walkers.all) {
      Field own = person.field;
      if (person.state <= Walker.STANDING) {
        // Still to start; those who wait for room to enter are looked at again soon, which is no
        // event.
        lastProgress = person.clock > now + 1 ? Math.max(lastProgress, person.clock) : lastProgress;
      } else if (person.state != Walker.OUT && own.covers(person.cell)) {
        float effort = own.effort(person.cell);
        if (own == field[person.id]
            ? effort < least[person.id]
            : changes[person.id]++ <= model.building.sides().size()) {
          field[person.id] = own;
          least[person.id] = effort;
          lastProgress = Math.max(lastProgress, now);
        }
      }
    }
    return now > lastProgress + LIMIT;
  }

  /** One entry for each group, region and cause. */
  List<Outcome.Stuck> stuck() {
    Map<List<Integer>, List<Walker>> left = new LinkedHashMap<>();
    for (Walker person : walkers.all) {
      if (person.state != Walker.OUT) {
        List<Integer> key =
            List.of(
                crowd.people().group(person.id),
                model.lattice.region(cell(person)),
                Math.min(person.state, (int) Walker.WALKING));
        left.computeIfAbsent(key, any -> new ArrayList<>()).add(person);
      }
    }
    return left.values().stream().map(people -> describe(people.get(0), people.size())).toList();
  }

  private Outcome.Stuck describe(Walker person, int count) {
    Building building = model.building;
    String reason =
        switch (person.state) {
          case Walker.ARRIVING -> "they never found room to enter";
          case Walker.STANDING -> "trapped, since every way to their exits is shut";
          default -> "jammed, with nobody getting any further for " + Text.number(LIMIT) + " s";
        };
    Level level = building.levels().get(model.terrain.level[cell(person)]);
    return new Outcome.Stuck(
        building.scenario().groups().get(crowd.people().group(person.id)).id(),
        count,
        building.describe(level, model.lattice.at(cell(person))),
        reason);
  }

  private int cell(Walker person) {
    return person.state == Walker.ARRIVING ? crowd.place(person.id).cell(0) : person.cell;
  }
}
