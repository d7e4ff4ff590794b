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

  private final CellTables tables;
  private final Agents agents;
  private final float[] density;
  private final float[] cost;
  private final byte[] samples;

  /** By cell: the update in which it was last worked out. */
  private final int[] known;

  private int update = 1;

  CrowdCost(CellTables tables, Agents agents) {
    this.tables = tables;
    this.agents = agents;
    density = new float[tables.nowhere];
    cost = new float[tables.nowhere];
    samples = new byte[tables.nowhere];
    known = new int[tables.nowhere];
  }

  /** The crowd has moved on. */
  void expire() {
    update++;
  }

  float at(int cell) {
    if (known[cell] != update) {
      float now = densityAround(cell);
      boolean isRecent = known[cell] >= update - DynamicFields.OLDEST;
      samples[cell] = (byte) (isRecent ? Math.min(MEMORY, samples[cell] + 1) : 1);
      density[cell] += (now - density[cell]) / samples[cell];
      float share = tables.speedShare(false, density[cell] * CellTables.DENSITY_STEPS);
      cost[cell] = tables.laneWeight[cell] * Math.min(HIGHEST, 1 / share);
      known[cell] = update;
    }
    return cost[cell];
  }

  /** Within two cells, weighted towards the middle. */
  private float densityAround(int cell) {
    int links = tables.links(cell);
    int people = agents.around(cell);
    float area = tables.neighbourhood(cell);
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      int next = tables.neighbour(cell, links + direction);
      if (next != tables.nowhere) {
        people += agents.around(next);
        area += tables.neighbourhoodBeyond(links + direction);
      }
    }
    return people / area;
  }
}
