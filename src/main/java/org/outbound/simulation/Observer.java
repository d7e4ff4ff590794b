package org.outbound.simulation;

import org.outbound.grid.Crossing;

/** Watches one run. Each person's events come in order of time; different people's may not. */
public interface Observer {
  Observer NONE = new Observer() {};

  /** The second after which the model may stop, leaving people inside. */
  default double until() {
    return Double.POSITIVE_INFINITY;
  }

  /** The person is at a point of a level, in local coordinates; also sent where they start. */
  default void moved(int person, double time, int level, double x, double y) {}

  /** The person takes their first step. */
  default void setOff(int person, double time) {}

  /**
   * The person crosses a passage, which for an exit ends their run. Since the last call for them
   * they have covered so much weighted distance in so many seconds outside any queue.
   */
  default void crossed(
      int person, Crossing.Gate gate, double time, double freeDistance, double freeSeconds) {}
}
