package org.outbound.scenario;

import java.util.OptionalDouble;
import org.locationtech.jts.geom.Geometry;

/**
 * A flight between two lines, walked both ways.
 *
 * @param length metres along the slope
 * @param specificFlow people per metre and second; empty for the crowd's value
 */
public record Stair(String id, double length, End top, End bottom, OptionalDouble specificFlow) {
  /** Where the stair meets a floor. */
  public record End(int floor, Geometry shape) {}
}
