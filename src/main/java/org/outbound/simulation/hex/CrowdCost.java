package org.outbound.simulation.hex;

import org.outbound.grid.Lattice;

/**
 * What each cell costs in one run, relative to an empty floor: its lane's weight, over the share of
 * free speed that the floor's speed law gives its density. The constants here, in {@link Lanes} and
 * in {@link DynamicFields} are fitted to the flows through turns, which {@code outbound verify}
 * measures.
 */
final class CrowdCost {
  /** Updates over which the density is averaged. With fewer, a crowd swings between two ways. */
  private static final int MEMORY = 5;

  /** A jam costs the same throughout, or its queue would swirl round the denser spots. */
  private static final float HIGHEST = 6;

  // The columns of a cell's row.
  private static final int DENSITY = 0;
  private static final int COST = 1;
  private static final int KNOWN = 2;
  private static final int SAMPLES = 3;
  private static final int COLUMNS = 4;

  private final CellTables tables;
  private final Agents agents;

  /**
   * By cell, side by side: its density, its cost, the update that worked them out, and how many
   * did.
   */
  private final float[] cells;

  private int update = 1;

  CrowdCost(CellTables tables, Agents agents) {
    this.tables = tables;
    this.agents = agents;
    cells = new float[COLUMNS * tables.nowhere];
  }

  /** The crowd has moved on. */
  void expire() {
    update++;
  }

  float at(int cell) {
    int row = COLUMNS * cell;
    if (cells[row + KNOWN] != update) {
      boolean isRecent = cells[row + KNOWN] >= update - DynamicFields.OLDEST;
      float samples = isRecent ? Math.min(MEMORY, (int) cells[row + SAMPLES] + 1) : 1;
      float density = cells[row + DENSITY] + (densityAround(cell) - cells[row + DENSITY]) / samples;
      float slowness = 1 / tables.speedShare(false, density * CellTables.DENSITY_STEPS);
      cells[row + DENSITY] = density;
      cells[row + COST] = tables.laneWeight[cell] * (slowness < HIGHEST ? slowness : HIGHEST);
      cells[row + KNOWN] = update;
      cells[row + SAMPLES] = samples;
    }
    return cells[row + COST];
  }

  /** Within two cells, weighted towards the middle. */
  private float densityAround(int cell) {
    int links = tables.links(cell);
    int people = agents.around(cell);
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      people += agents.around(tables.neighbour(cell, links + direction));
    }
    return people / tables.widerNeighbourhood(cell);
  }
}
