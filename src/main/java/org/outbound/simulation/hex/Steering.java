package org.outbound.simulation.hex;

/** The way on from each cell, as a step needs it. */
interface Steering {
  /** In {@link CellTables#HEADINGS}. */
  int heading(int cell);

  /** A bit for each direction that leads closer. */
  int closer(int cell);

  /** A bit for each direction that loses little ground. */
  int sideways(int cell);

  /** The density ahead of someone in the cell, in {@link CellTables#DENSITY_STEPS}. */
  float densityAhead(int cell, Agents agents);
}
