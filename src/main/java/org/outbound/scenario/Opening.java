package org.outbound.scenario;

import java.util.OptionalDouble;
import org.locationtech.jts.geom.Geometry;

/**
 * An exit or a listed door. Its shape is a straight line; an exit may be a polygon instead.
 *
 * @param specificFlow people per metre and second; empty for the crowd's value
 */
public record Opening(
    String id, int floor, Geometry shape, OptionalDouble specificFlow, Schedule schedule) {
  public Opening in(Geometry other) {
    return new Opening(id, floor, other, specificFlow, schedule);
  }

  public Opening with(OptionalDouble otherFlow, Schedule otherSchedule) {
    return new Opening(id, floor, shape, otherFlow, otherSchedule);
  }
}
