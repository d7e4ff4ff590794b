package org.outbound.simulation.hex;

import java.util.SplittableRandom;
import org.outbound.geometry.Lattice;

/**
 * Chooses a step by a potential of target attraction and of repulsion from people and walls, and
 * prices it. A hexagonal grid has a grain, so a step costs the ground that it gains: zigzagging
 * within half a cell of the intended line is free, and only leaving that band is a detour.
 */
final class Potential {
  static final int STAY = -1;

  // The weights of the potential; lengths count in spacings. They were fitted to Weidmann's curve
  // and to equal flows in straight and bent corridors.
  private static final float ATTRACTION = 0.2f;
  private static final float DETOUR = 0.5f;
  private static final float DRIFT = 0.4f;
  private static final float PEOPLE = 0.3f;
  private static final float WALL = 0.1f;
  private static final float PASSAGE = 0.2f;
  private static final float NOISE = 0.02f;

  /** Sidesteps that someone may take without getting closer than ever, so that nobody dithers. */
  private static final int SIDESTEPS = 4;

  /** The share of free speed from which people cut corners. */
  private static final float UNHINDERED = 0.99f;

  private static final int COMPANY_STEPS = 6;

  /** People leave a lane that is slower than this share of the straight way's speed. */
  private static final float WORTHWHILE = 0.6f;

  private final Terrain terrain;
  private final Walkers walkers;
  private final float spacing;
  private final float band;
  private final SplittableRandom random;

  Potential(HexModel model, Walkers walkers, SplittableRandom random) {
    terrain = model.terrain;
    this.walkers = walkers;
    this.random = random;
    spacing = (float) model.lattice.spacing();
    band = spacing / 2;
  }

  /** The direction of least potential among the free cells, or {@link #STAY}. */
  int choose(Walker person) {
    Field field = person.field;
    int cell = person.cell;
    int closer = walkers.free(cell, field.closer(cell));
    if (person.measuredIn != field) {
      person.measuredIn = field;
      person.nearest = Float.POSITIVE_INFINITY;
    }
    if (field.effort(cell) < person.nearest) {
      person.nearest = field.effort(cell);
      person.sidesteps = 0;
    }
    int sideways = person.sidesteps < SIDESTEPS ? walkers.free(cell, field.sideways(cell)) : 0;
    if ((closer | sideways) == 0) {
      return STAY;
    }
    chooseSwerve(person);
    int row = Lattice.DIRECTIONS * heading(person);
    int open = closer;
    for (int left = sideways; left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      // A sidestep must follow the lane, or lead to where there is more room.
      if (person.swerve != 0 && terrain.forward[row + direction] >= band
          || crowdingBeyond(cell, terrain.links(cell) + direction) < crowding(cell) - 0.01f) {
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

  private int leastPotential(Walker person, int row, int directions) {
    int best = STAY;
    float least = Float.POSITIVE_INFINITY;
    int noise = random.nextInt();
    int links = terrain.links(person.cell);
    for (int left = directions; left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      int link = links + direction;
      float forward = terrain.forward[row + direction];
      float drift = Math.abs(person.drift + terrain.leftward[row + direction]);
      float potential =
          (DETOUR * (metres(forward, drift) - forward)
                      - ATTRACTION * forward
                      + DRIFT * (drift < band ? drift : band))
                  / spacing
              + (terrain.neighbour(person.cell, link) == terrain.nowhere
                  ? -1
                  : PEOPLE * crowdingBeyond(person.cell, link)
                      + WALL * terrain.nearWallBeyond(link))
              + PASSAGE * (terrain.crossings(person.cell) >> direction & 1)
              + NOISE / 32 * (noise >> 5 * direction & 31);
      if (potential < least) {
        least = potential;
        best = direction;
      }
    }
    return best;
  }

  /** The effort of a step within one level. Updates the person's drift. */
  float take(Walker person, int direction) {
    Field field = person.field;
    int cell = person.cell;
    int step = Lattice.DIRECTIONS * heading(person) + direction;
    float drift = person.drift + terrain.leftward[step];
    person.drift = Math.max(-band, Math.min(band, drift));
    return metres(terrain.forward[step], Math.abs(drift)) * field.slowness(cell);
  }

  /** The share of free speed that the crowd allows in the direction in which the person walks. */
  float speedShare(Walker person) {
    Field field = person.field;
    int cell = person.cell;
    float share = terrain.speedShare(terrain.onStair(cell), field.densityAhead(cell, walkers));
    return person.swerve == 0 ? share : Math.max(share, shareTowards(cell, heading(person)));
  }

  /** Shortest ways all graze the same corner, so in a crowd people keep their lane round it. */
  private void chooseSwerve(Walker person) {
    Field field = person.field;
    int cell = person.cell;
    person.swerve = 0;
    if (field.laneTurn(cell) != 0) {
      float straight = speedShare(person);
      person.inCompany =
          (byte) (straight < UNHINDERED ? COMPANY_STEPS : Math.max(0, person.inCompany - 1));
      person.swerve = (byte) field.laneTurn(cell);
      if (person.inCompany == 0 || shareTowards(cell, heading(person)) < WORTHWHILE * straight) {
        person.swerve = 0;
      }
    }
  }

  /** Zero if a wall is within two steps that way. */
  private float shareTowards(int cell, int heading) {
    int direction =
        (heading * Lattice.DIRECTIONS + Terrain.HEADINGS / 2)
            / Terrain.HEADINGS
            % Lattice.DIRECTIONS;
    int next = terrain.next(cell, direction);
    int beyond = terrain.next(next, direction);
    if (beyond == terrain.nowhere) {
      return 0;
    }
    float density =
        (walkers.around(next) - 1 + walkers.around(beyond))
            / (terrain.neighbourhood(next) + terrain.neighbourhood(beyond));
    return terrain.speedShare(terrain.onStair(cell), density * Terrain.DENSITY_STEPS);
  }

  private int heading(Walker person) {
    int heading = person.field.heading(person.cell);
    return person.swerve == 0
        ? heading
        : (heading + person.swerve + Terrain.HEADINGS) % Terrain.HEADINGS;
  }

  private float metres(float forward, float drift) {
    float dragged = drift - band;
    float metres =
        dragged > 0 ? (float) Math.sqrt(forward * forward + dragged * dragged) : Math.abs(forward);
    return metres > band ? metres : band;
  }

  /** People per m² around the walker's cell, not counting them. */
  private float crowding(int cell) {
    return (walkers.around(cell) - 1) / terrain.neighbourhood(cell);
  }

  /** The same around the cell that one of its links leads to. */
  private float crowdingBeyond(int cell, int link) {
    return (walkers.around(terrain.neighbour(cell, link)) - 1) / terrain.neighbourhoodBeyond(link);
  }
}
