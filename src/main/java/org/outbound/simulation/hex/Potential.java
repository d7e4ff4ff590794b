package org.outbound.simulation.hex;

import java.util.SplittableRandom;
import org.outbound.grid.Lattice;

/**
 * Chooses the free neighbour with the least potential, and gives the step's length. With lengths in
 * cell spacings, and densities in people per m²:
 *
 * <pre>
 * potential = DETOUR x (length - gain) - ATTRACTION x gain + DRIFT x drift
 *           + PEOPLE x density + WALL x nearness to a wall + PASSAGE + noise
 * </pre>
 *
 * <p>"Gain" is the progress along the heading, and "drift" the distance from the intended line. A
 * zigzag within half a cell of that line counts as straight, so that speed does not depend on the
 * angle to the grid.
 */
final class Potential {
  static final int STAY = -1;

  // Fitted to Weidmann's curve and to equal flows in straight and bent corridors, both of which
  // `outbound verify` measures.
  private static final float ATTRACTION = 0.2f;
  private static final float DETOUR = 0.5f;
  private static final float DRIFT = 0.4f;
  private static final float PEOPLE = 0.3f;
  private static final float WALL = 0.1f;
  private static final float PASSAGE = 0.2f;
  private static final float NOISE = 0.02f;

  /** Sidesteps that someone may take without getting closer than ever, before they must wait. */
  private static final int SIDESTEPS = 4;

  private final CellTables tables;
  private final Agents agents;
  private final float spacing;
  private final float band;
  private final SplittableRandom random;

  Potential(HexGrid grid, Agents agents, SplittableRandom random) {
    tables = grid.tables;
    this.agents = agents;
    this.random = random;
    spacing = (float) grid.lattice.spacing();
    band = spacing / 2;
  }

  /** The direction of least potential among the free cells, or {@link #STAY}. */
  int choose(Agent person) {
    FloorField field = person.field;
    int cell = person.cell;
    Way way = person.way();
    int closer = agents.free(cell, way.closer);
    if (person.measuredIn != field) {
      person.measuredIn = field;
      person.nearest = Float.POSITIVE_INFINITY;
    }
    if (way.weightedDistance < person.nearest) {
      person.nearest = way.weightedDistance;
      person.sidesteps = 0;
    }
    int sideways = sideways(person);
    if ((closer | sideways) == 0) {
      return STAY;
    }
    int row = Lattice.DIRECTIONS * way.heading;
    int open = closer;
    for (int left = sideways; left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      // A sidestep must lead to where there is more room.
      if (crowdingBeyond(cell, tables.links(cell) + direction) < crowding(cell) - 0.01f) {
        open |= 1 << direction;
      }
    }
    if (open == 0) {
      return STAY;
    }
    int direction =
        Integer.bitCount(open) == 1
            ? Integer.numberOfTrailingZeros(open)
            : leastPotential(person, row, open);
    person.sidesteps += (byte) (sideways >> direction & 1);
    return direction;
  }

  /** The free directions in which the person might step aside. */
  int sideways(Agent person) {
    return person.sidesteps < SIDESTEPS ? agents.free(person.cell, person.way().sideways) : 0;
  }

  private int leastPotential(Agent person, int row, int directions) {
    int best = STAY;
    float least = Float.POSITIVE_INFINITY;
    int noise = random.nextInt();
    int links = tables.links(person.cell);
    for (int left = directions; left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      int link = links + direction;
      float forward = tables.forward[row + direction];
      float drift = Math.abs(person.drift + tables.leftward[row + direction]);
      float potential =
          (DETOUR * (metres(forward, drift) - forward)
                      - ATTRACTION * forward
                      + DRIFT * (drift < band ? drift : band))
                  / spacing
              + (tables.neighbour(person.cell, link) == tables.nowhere
                  ? -1
                  : PEOPLE * crowdingBeyond(person.cell, link) + WALL * tables.nearWallBeyond(link))
              + PASSAGE * (tables.crossings(person.cell) >> direction & 1)
              + NOISE / 32 * (noise >> 5 * direction & 31);
      if (potential < least) {
        least = potential;
        best = direction;
      }
    }
    return best;
  }

  /** The weighted distance of a step within one level. Updates the person's drift. */
  float take(Agent person, int direction) {
    Way way = person.way();
    int step = Lattice.DIRECTIONS * way.heading + direction;
    float drift = person.drift + tables.leftward[step];
    person.drift = Math.max(-band, Math.min(band, drift));
    return metres(tables.forward[step], Math.abs(drift)) * way.inverseSpeedFactor;
  }

  /** The share of free speed that the crowd allows in the direction in which the person walks. */
  float speedShare(Agent person) {
    Way way = person.way();
    return tables.speedShare(way.onStair, way.densityAhead(agents));
  }

  private float metres(float forward, float drift) {
    float dragged = drift - band;
    float metres =
        dragged > 0 ? (float) Math.sqrt(forward * forward + dragged * dragged) : Math.abs(forward);
    return metres > band ? metres : band;
  }

  /** People per m² around the walker's cell, not counting them. */
  private float crowding(int cell) {
    return (agents.around(cell) - 1) / tables.neighbourhood(cell);
  }

  /** The same around the cell that one of its links leads to. */
  private float crowdingBeyond(int cell, int link) {
    return (agents.around(tables.neighbour(cell, link)) - 1) / tables.neighbourhoodBeyond(link);
  }
}
