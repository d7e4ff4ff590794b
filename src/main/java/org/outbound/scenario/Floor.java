package org.outbound.scenario;

import java.util.List;
import java.util.OptionalDouble;
import org.locationtech.jts.geom.Geometry;

/**
 * One storey, or a landing of a {@link Stairway}. An obstacle that is a line is a wall without
 * thickness.
 *
 * @param alarm seconds from detection until the alarm sounds here
 * @param availableTime the second by which it must be clear
 * @param stairway index of the stairway whose landing it is; -1 for a storey
 */
public record Floor(
    String id,
    double elevation,
    Geometry walkable,
    List<Geometry> obstacles,
    double alarm,
    OptionalDouble availableTime,
    int stairway) {
  public Floor {
    obstacles = List.copyOf(obstacles);
  }

  /** A storey with no times of its own. */
  public Floor(String id, double elevation, Geometry walkable, List<Geometry> obstacles) {
    this(id, elevation, walkable, obstacles, 0, OptionalDouble.empty(), -1);
  }

  public Floor reshaped(Geometry outline, List<Geometry> solids) {
    return new Floor(id, elevation, outline, solids, alarm, availableTime, stairway);
  }

  public Floor withTimes(double otherAlarm, OptionalDouble otherAvailableTime) {
    return new Floor(id, elevation, walkable, obstacles, otherAlarm, otherAvailableTime, stairway);
  }

  public boolean isLanding() {
    return stairway >= 0;
  }
}
