package org.outbound.scenario;

import java.util.OptionalDouble;

/**
 * A running escalator, on which everybody stands. One that is stopped is a {@link Stair}.
 *
 * @param length metres along the slope
 * @param speed metres per second along the slope
 * @param specificFlow people per metre and second; empty for the value that follows from the speed
 * @param schedule when it can be boarded
 */
public record Escalator(
    String id,
    double length,
    double speed,
    Stair.End from,
    Stair.End to,
    OptionalDouble specificFlow,
    Schedule schedule) {
  /** People on a metre of steps 1 m wide: Fruin's 68 and 90 a minute at 0.46 and 0.61 m/s. */
  private static final double LOAD = 2.46;

  /** Metres. Fruin's narrow step takes half as many as his wide one, and none is wider. */
  private static final double NARROW = 0.6;

  private static final double WIDE = 1;

  /** People per second with steps of this width. */
  public double capacity(double width) {
    double share = Math.max(0.5, Math.min(1, 0.5 + 0.5 * (width - NARROW) / (WIDE - NARROW)));
    return specificFlow.isPresent() ? specificFlow.getAsDouble() * width : LOAD * speed * share;
  }

  public Escalator between(Stair.End otherFrom, Stair.End otherTo) {
    return new Escalator(id, length, speed, otherFrom, otherTo, specificFlow, schedule);
  }
}
