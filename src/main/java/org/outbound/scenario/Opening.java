package org.outbound.scenario;

import java.util.OptionalDouble;
import org.locationtech.jts.geom.Geometry;

/**
 * An exit or a listed door. Its shape is a straight line; an exit may be a polygon instead.
 *
 * @param specificFlow people per metre and second; empty for the crowd's value
 */
public record Opening(
    String id,
    int floor,
    Geometry shape,
    OptionalDouble specificFlow,
    Schedule schedule,
    Barrier barrier) {
  /** One with nothing in it. */
  public Opening(
      String id, int floor, Geometry shape, OptionalDouble specificFlow, Schedule schedule) {
    this(id, floor, shape, specificFlow, schedule, Barrier.NONE);
  }

  /**
   * People per second, if its width lets so many through. A flow of its own overrules a barrier.
   */
  public double capacity(double byWidth) {
    return specificFlow.isPresent() ? byWidth : Math.min(byWidth, barrier.capacity());
  }

  public Opening in(Geometry other) {
    return new Opening(id, floor, other, specificFlow, schedule, barrier);
  }

  public Opening with(OptionalDouble otherFlow, Schedule otherSchedule) {
    return new Opening(id, floor, shape, otherFlow, otherSchedule, barrier);
  }
}
