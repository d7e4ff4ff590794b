package org.outbound.simulation.hex;

import java.util.List;
import org.outbound.geometry.Crowd;
import org.outbound.simulation.LeftBehind;
import org.outbound.simulation.Outcome;

/** Notices when a run has stopped getting anywhere, and says who is left where. */
final class StallWatch {
  /** Seconds between looks. */
  static final double INTERVAL = 60;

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
    return now > lastProgress + LeftBehind.STALLED;
  }

  List<Outcome.Stuck> stuck() {
    LeftBehind left = new LeftBehind(model.building, crowd);
    for (Walker person : walkers.all) {
      if (person.state == Walker.ARRIVING) {
        left.addOutside(person.id);
      } else if (person.state != Walker.OUT) {
        left.add(
            person.id,
            model.lattice.region(person.cell),
            model.lattice.at(person.cell),
            person.state == Walker.STANDING ? LeftBehind.Cause.TRAPPED : LeftBehind.Cause.JAMMED);
      }
    }
    return left.entries();
  }
}
