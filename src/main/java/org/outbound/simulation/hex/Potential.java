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

  /**
   * By person: their field, the least effort that they have had left in it, and sidesteps since.
   */
  private final Field[] followed;

  private final float[] nearest;
  private final byte[] sidesteps;

  /** By person: for how many more steps they keep their lane. */
  private final byte[] inCompany;

  Potential(HexModel model, Walkers walkers, SplittableRandom random) {
    terrain = model.terrain;
    this.walkers = walkers;
    this.random = random;
    spacing = (float) model.lattice.spacing();
    band = spacing / 2;
    followed = new Field[walkers.cell.length];
    nearest = new float[followed.length];
    sidesteps = new byte[followed.length];
    inCompany = new byte[followed.length];
  }

  /** The direction of least potential among the free cells, or {@link #STAY}. */
  int choose(int person, Field field) {
    int cell = walkers.cell[person];
    int closer = free(cell, field.closer(cell));
    if (followed[person] != field) {
      followed[person] = field;
      nearest[person] = Float.POSITIVE_INFINITY;
    }
    if (field.effort(cell) < nearest[person]) {
      nearest[person] = field.effort(cell);
      sidesteps[person] = 0;
    }
    int sideways = sidesteps[person] < SIDESTEPS ? free(cell, field.sideways(cell)) : 0;
    if ((closer | sideways) == 0) {
      return STAY;
    }
    chooseSwerve(person, field);
    int row = Lattice.DIRECTIONS * heading(person, field);
    int open = closer;
    for (int left = sideways; left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      // A sidestep must follow the lane, or lead to where there is more room.
      if (walkers.swerve[person] != 0 && terrain.forward[row + direction] >= band
          || crowding(terrain.neighbour[Lattice.DIRECTIONS * cell + direction])
              < crowding(cell) - 0.01f) {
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
    sidesteps[person] += (byte) (sideways >> direction & 1);
    return direction;
  }

  /** As {@link Walkers#touch}. */
  int touch(int person) {
    return (int) nearest[person] + sidesteps[person] + (followed[person] == null ? 0 : 1);
  }

  private int free(int cell, int directions) {
    int free = 0;
    for (int left = directions; left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      free |=
          (walkers.occupant[terrain.neighbour[Lattice.DIRECTIONS * cell + direction]] >>> 31)
              << direction;
    }
    return free;
  }

  private int leastPotential(int person, int row, int directions) {
    int best = STAY;
    float least = Float.POSITIVE_INFINITY;
    int noise = random.nextInt();
    for (int left = directions; left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      int target = terrain.neighbour[Lattice.DIRECTIONS * walkers.cell[person] + direction];
      float forward = terrain.forward[row + direction];
      float drift = Math.abs(walkers.drift[person] + terrain.leftward[row + direction]);
      float potential =
          (DETOUR * (metres(forward, drift) - forward)
                      - ATTRACTION * forward
                      + DRIFT * (drift < band ? drift : band))
                  / spacing
              + (target == terrain.nowhere
                  ? -1
                  : PEOPLE * crowding(target) + WALL * terrain.nearWall[target])
              + PASSAGE * (terrain.crossings[walkers.cell[person]] >> direction & 1)
              + NOISE / 32 * (noise >> 5 * direction & 31);
      if (potential < least) {
        least = potential;
        best = direction;
      }
    }
    return best;
  }

  /** The effort of a step within one level. Updates the person's drift. */
  float take(int person, Field field, int direction) {
    int cell = walkers.cell[person];
    int step = Lattice.DIRECTIONS * heading(person, field) + direction;
    float drift = walkers.drift[person] + terrain.leftward[step];
    walkers.drift[person] = Math.max(-band, Math.min(band, drift));
    return metres(terrain.forward[step], Math.abs(drift)) * field.slowness(cell);
  }

  /** The share of free speed that the crowd allows in the direction in which the person walks. */
  float speedShare(int person, Field field) {
    int cell = walkers.cell[person];
    float share =
        terrain.speedShare(terrain.onStair(cell), field.densityAhead(cell, walkers.around));
    return walkers.swerve[person] == 0
        ? share
        : Math.max(share, shareTowards(cell, heading(person, field)));
  }

  /** Shortest ways all graze the same corner, so in a crowd people keep their lane round it. */
  private void chooseSwerve(int person, Field field) {
    int cell = walkers.cell[person];
    walkers.swerve[person] = 0;
    if (field.laneTurn(cell) != 0) {
      float straight = speedShare(person, field);
      inCompany[person] =
          (byte) (straight < UNHINDERED ? COMPANY_STEPS : Math.max(0, inCompany[person] - 1));
      walkers.swerve[person] = field.laneTurn(cell);
      if (inCompany[person] == 0
          || shareTowards(cell, heading(person, field)) < WORTHWHILE * straight) {
        walkers.swerve[person] = 0;
      }
    }
  }

  /** Zero if a wall is within two steps that way. */
  private float shareTowards(int cell, int heading) {
    int direction =
        (heading * Lattice.DIRECTIONS + Terrain.HEADINGS / 2)
            / Terrain.HEADINGS
            % Lattice.DIRECTIONS;
    int next = terrain.neighbour[Lattice.DIRECTIONS * cell + direction];
    int beyond =
        next == terrain.nowhere ? next : terrain.neighbour[Lattice.DIRECTIONS * next + direction];
    if (beyond == terrain.nowhere) {
      return 0;
    }
    float density =
        (walkers.around[next] - 1 + walkers.around[beyond])
            / (terrain.neighbourhood[next] + terrain.neighbourhood[beyond]);
    return terrain.speedShare(terrain.onStair(cell), density * Terrain.DENSITY_STEPS);
  }

  private int heading(int person, Field field) {
    int heading = field.heading(walkers.cell[person]);
    return walkers.swerve[person] == 0
        ? heading
        : (heading + walkers.swerve[person] + Terrain.HEADINGS) % Terrain.HEADINGS;
  }

  private float metres(float forward, float drift) {
    float dragged = drift - band;
    float metres =
        dragged > 0 ? (float) Math.sqrt(forward * forward + dragged * dragged) : Math.abs(forward);
    return metres > band ? metres : band;
  }

  /** People per m² around a cell that the walker stands in or next to, not counting them. */
  private float crowding(int cell) {
    return (walkers.around[cell] - 1) / terrain.neighbourhood[cell];
  }
}
