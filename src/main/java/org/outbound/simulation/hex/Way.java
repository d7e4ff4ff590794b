package org.outbound.simulation.hex;

/**
 * The way on from the cell in which somebody stands. In a queue they try many times for each step,
 * so it is looked up once and kept until they move or their field changes.
 */
final class Way {
  boolean isKnown;

  /** In {@link CellTables#HEADINGS}. */
  short heading;

  /** A bit for each direction that leads closer; none if the field does not lead from the cell. */
  byte closer;

  /** A bit for each direction that loses little ground. */
  byte sideways;

  /** What is left in the static field, and its inverse speed factor here. */
  float weightedDistance;

  float inverseSpeedFactor;

  boolean onStair;

  /** The centres of the two neighbourhoods ahead, and how many of them hold the walker. */
  int near;

  int far;
  byte self;

  /** {@link CellTables#DENSITY_STEPS} over the square metres of those neighbourhoods. */
  float perArea;

  /** In {@link CellTables#DENSITY_STEPS}. */
  float densityAhead(Agents agents) {
    return (agents.around(near) + agents.around(far) - self) * perArea;
  }
}
