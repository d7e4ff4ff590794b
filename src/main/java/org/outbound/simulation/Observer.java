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

  /** The person is in a lift, on an escalator or in a refuge, until they are next moved. */
  default void leftFloor(int person, double time) {}

  /** Tells both. */
  default Observer and(Observer other) {
    Observer first = this;
    return new Observer() {
      @Override
      public double until() {
        return Math.max(first.until(), other.until());
      }

      @Override
      public void moved(int person, double time, int level, double x, double y) {
        first.moved(person, time, level, x, y);
        other.moved(person, time, level, x, y);
      }

      @Override
      public void leftFloor(int person, double time) {
        first.leftFloor(person, time);
        other.leftFloor(person, time);
      }

      @Override
      public void setOff(int person, double time) {
        first.setOff(person, time);
        other.setOff(person, time);
      }

      @Override
      public void crossed(
          int person, Crossing.Gate gate, double time, double freeDistance, double freeSeconds) {
        first.crossed(person, gate, time, freeDistance, freeSeconds);
        other.crossed(person, gate, time, freeDistance, freeSeconds);
      }
    };
  }
}
