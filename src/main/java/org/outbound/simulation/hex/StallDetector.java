package org.outbound.simulation.hex;

import java.util.List;
import org.outbound.population.Crowd;
import org.outbound.simulation.LeftBehind;
import org.outbound.simulation.Outcome;

/** Notices when a run has stopped getting anywhere, and says who is left where. */
final class StallDetector {
  /** Seconds between looks. */
  static final double INTERVAL = 60;

  private final HexGrid grid;
  private final Crowd crowd;
  private final Agents agents;

  /** By person: the field last seen, and the least weighted distance that was left in it. */
  private final FloorField[] field;

  private final float[] least;
  private final int[] changes;
  private double lastProgress;

  StallDetector(HexGrid grid, Crowd crowd, Agents agents) {
    this.grid = grid;
    this.crowd = crowd;
    this.agents = agents;
    field = new FloorField[crowd.size()];
    least = new float[crowd.size()];
    changes = new int[crowd.size()];
  }

  boolean hasStalled(double now, double lastEvent) {
    lastProgress = Math.max(lastProgress, lastEvent);
    for (Agent person : agents.all) {
      FloorField own = person.field;
      if (person.state <= Agent.STANDING || person.state == Agent.AWAY) {
        // Still to start; those who wait for room to enter are looked at again soon, which is no
        // event.
        lastProgress = person.clock > now + 1 ? Math.max(lastProgress, person.clock) : lastProgress;
      } else if (person.state != Agent.OUT && own.covers(person.cell)) {
        float weightedDistance = own.weightedDistance(person.cell);
        if (own == field[person.id]
            ? weightedDistance < least[person.id]
            : changes[person.id]++ <= grid.building.sides().size()) {
          field[person.id] = own;
          least[person.id] = weightedDistance;
          lastProgress = Math.max(lastProgress, now);
        }
      }
    }
    return now > lastProgress + LeftBehind.STALLED;
  }

  List<Outcome.Stuck> stuck(Shelter shelter) {
    LeftBehind left = new LeftBehind(grid.building, crowd);
    for (Agent person : agents.all) {
      if (person.state == Agent.ARRIVING) {
        left.addOutside(person.id);
      } else if (person.state != Agent.OUT) {
        left.add(
            person.id,
            grid.lattice.region(person.cell),
            grid.lattice.at(person.cell),
            cause(person, shelter));
      }
    }
    return left.entries();
  }

  private LeftBehind.Cause cause(Agent person, Shelter shelter) {
    if (shelter.isInRefuge(person)) {
      return LeftBehind.Cause.NOT_FETCHED;
    }
    if (person.state != Agent.STANDING) {
      return LeftBehind.Cause.JAMMED;
    }
    if (shelter.foundRefugeFull(person)) {
      return LeftBehind.Cause.REFUGE_FULL;
    }
    return grid.building.passages().stream().allMatch(way -> way.admits(person.mobility))
        ? LeftBehind.Cause.TRAPPED
        : LeftBehind.Cause.NO_ACCESS;
  }
}
