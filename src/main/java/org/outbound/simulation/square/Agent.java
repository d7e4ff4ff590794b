package org.outbound.simulation.square;

/** One person in one run. All that a step reads of them lies together. */
final class Agent implements Cloneable {
  static final int NOWHERE = -1;
  static final int STAY = -1;

  /** Their index in the crowd. */
  final int id;

  final double speed;
  final boolean inParty;

  /** The second at which they may set off. */
  final double start;

  /** {@link #NOWHERE} before they enter and once they are out. */
  int cell = NOWHERE;

  boolean hasSetOff;

  /** The field that they follow. */
  FloorField field;

  /** The second at which their last move or wait ends. */
  double clock;

  /** The second at which they reached their cell; unlike the clock, waiting does not move it. */
  double arrived;

  /** The link chosen in this round, and the conflict delay where they stood. */
  int choice = STAY;

  float delay;

  /** Their progress: a field, the least distance that they have had left in it, and since when. */
  FloorField measuredIn;

  float leastDistance = Float.POSITIVE_INFINITY;
  double advanced;

  /** Weighted distance covered, and seconds spent on it, in steps that followed no wait. */
  double freeDistance;

  double freeSeconds;
  boolean waited;

  Agent(int id, double speed, boolean inParty, double start, FloorField field) {
    this.id = id;
    this.speed = speed;
    this.inParty = inParty;
    this.start = start;
    this.field = field;
    measuredIn = field;
  }

  /** A copy. Copies that are made one after another lie side by side in memory. */
  Agent relocated() {
    try {
      return (Agent) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Whether they have set off and still know a way out. */
  boolean isWalking() {
    return hasSetOff && field.leadsFrom(cell);
  }

  void waitUntil(double time) {
    clock = time;
    waited = true;
  }
}
