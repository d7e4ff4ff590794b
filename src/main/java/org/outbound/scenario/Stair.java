package org.outbound.scenario;

import java.util.OptionalDouble;
import org.locationtech.jts.geom.Geometry;

/**
 * A flight between two lines, walked both ways. The doorway of a {@link Stairway} is one too, but
 * level: its top is on the storey and its foot on the landing.
 *
 * @param length metres along the slope
 * @param specificFlow people per metre and second; empty for the crowd's value
 * @param schedule when it can be entered; whoever is on it can always step off
 * @param isRamp whether it has no steps, and is walked as a corridor is
 */
public record Stair(
    String id,
    double length,
    End top,
    End bottom,
    OptionalDouble specificFlow,
    Schedule schedule,
    boolean isRamp) {
  /** Where the stair meets a floor. */
  public record End(int floor, Geometry shape) {}

  /** One that is always open. */
  public Stair(String id, double length, End top, End bottom, OptionalDouble specificFlow) {
    this(id, length, top, bottom, specificFlow, Schedule.ALWAYS, false);
  }

  public Stair between(End otherTop, End otherBottom) {
    return new Stair(id, length, otherTop, otherBottom, specificFlow, schedule, isRamp);
  }

  public Stair with(OptionalDouble otherFlow, Schedule otherSchedule) {
    return new Stair(id, length, top, bottom, otherFlow, otherSchedule, isRamp);
  }

  /** The width as it was drawn. The surveyed one may be slightly smaller. */
  public double width() {
    return Math.min(top.shape().getLength(), bottom.shape().getLength());
  }
}
