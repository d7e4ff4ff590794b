package org.outbound.simulation.hex;

import org.jspecify.annotations.Nullable;
import org.outbound.geometry.Building;
import org.outbound.geometry.Crossing;
import org.outbound.geometry.Lattice;
import org.outbound.geometry.Level;
import org.outbound.geometry.Pivot;
import org.outbound.geometry.Side;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.SpeedLaw;

/** Tables by cell and by heading that spare the step any geometry. */
final class Terrain {
  static final int HEADINGS = 240;

  /** Entries of a speed table per person per m². */
  static final float DENSITY_STEPS = 20;

  private static final int DENSITIES = 256;

  /** The share of free speed that is left in any crowd, so that a jam can always dissolve. */
  private static final double CREEP = 0.05;

  /** Metres gained along a heading, and moved to its left, by {@code 6 * heading + direction}. */
  final float[] forward = new float[HEADINGS * Lattice.DIRECTIONS];

  final float[] leftward = new float[HEADINGS * Lattice.DIRECTIONS];

  /** By link: the cell that it leads to, or {@link #nowhere} for walls and the outside. */
  final int[] neighbour;

  /** A cell beyond the lattice in which nobody stands. */
  final int nowhere;

  /** By cell: a bit for each direction whose link crosses a passage. */
  final byte[] crossings;

  final int[] level;

  final @Nullable Pivot[] pivot;

  /** Square metres of a cell and its neighbours. */
  final float[] neighbourhood;

  /** From 0 at a spacing from the wall to 1 at the wall. */
  final float[] nearWall;

  private final boolean[] onStair;
  private final Lattice lattice;
  private final double upSlowness;
  private final double downSlowness;
  private final float[] speedShares = new float[2 * DENSITIES];
  private final double[] criticalShares = new double[2];

  Terrain(Building building) {
    lattice = building.lattice();
    Settings settings = building.settings();
    upSlowness = 1 / settings.number(Setting.STAIR_UP_FACTOR);
    downSlowness = 1 / settings.number(Setting.STAIR_DOWN_FACTOR);
    for (int i = 0; i < forward.length; i++) {
      double angle = i % Lattice.DIRECTIONS * Math.PI / 3 - angle(i / Lattice.DIRECTIONS);
      forward[i] = (float) (lattice.spacing() * StrictMath.cos(angle));
      leftward[i] = (float) (lattice.spacing() * StrictMath.sin(angle));
    }
    for (int kind = 0; kind < 2; kind++) {
      SpeedLaw law = settings.speedLaw(kind == 1);
      criticalShares[kind] = law.share(law.criticalDensity());
      for (int i = 0; i < DENSITIES; i++) {
        speedShares[kind * DENSITIES + i] = (float) Math.max(CREEP, law.share(i / DENSITY_STEPS));
      }
    }
    nowhere = lattice.size();
    neighbour = new int[Lattice.DIRECTIONS * nowhere];
    level = new int[nowhere];
    crossings = new byte[nowhere];
    pivot = Pivot.nearestByCell(building);
    onStair = new boolean[nowhere];
    nearWall = new float[nowhere];
    neighbourhood = new float[nowhere + 1];
    neighbourhood[nowhere] = (float) (7 * lattice.spacing() * lattice.spacing() * Math.sqrt(3) / 2);
    for (int cell = 0; cell < nowhere; cell++) {
      Level own = building.regions().get(lattice.region(cell)).level();
      level[cell] = own.index();
      onStair[cell] = own.isStair();
      nearWall[cell] = (float) (1 - lattice.clearance(cell) / lattice.spacing());
      neighbourhood[cell] = (float) lattice.area(cell);
      for (int link = Lattice.DIRECTIONS * cell; link < Lattice.DIRECTIONS * (cell + 1); link++) {
        int target = lattice.target(link);
        neighbour[link] = target < 0 ? nowhere : target;
        crossings[cell] |=
            (byte) (lattice.crossing(link) == null ? 0 : 1 << link % Lattice.DIRECTIONS);
        neighbourhood[cell] +=
            target >= 0
                ? (float) lattice.area(target)
                : target == Lattice.OUTSIDE ? neighbourhood[nowhere] / 7 : 0;
      }
    }
  }

  static double angle(int heading) {
    return heading * 2 * Math.PI / HEADINGS;
  }

  static int heading(double dx, double dy) {
    return Math.floorMod(Math.round(StrictMath.atan2(dy, dx) / (2 * Math.PI) * HEADINGS), HEADINGS);
  }

  /** Which of some directions lies nearest to the heading; -1 if there is none. */
  int steepest(int heading, int directions) {
    int row = Lattice.DIRECTIONS * heading;
    int best = -1;
    for (int left = directions; left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      best = best < 0 || forward[row + direction] > forward[row + best] ? direction : best;
    }
    return best;
  }

  /** Null for most links, which this tells without a look at the lattice's large table. */
  @Nullable Crossing crossing(int link) {
    return (crossings[link / Lattice.DIRECTIONS] >> link % Lattice.DIRECTIONS & 1) == 0
        ? null
        : lattice.crossing(link);
  }

  boolean onStair(int cell) {
    return onStair[cell];
  }

  /** Effort per metre. On a stair, x runs downwards. */
  double slowness(int cell, boolean towardsLowerX) {
    return onStair[cell]
        ? towardsLowerX ? upSlowness : downSlowness
        : 1 / lattice.speedFactor(cell);
  }

  /** The effort of the part of a link beyond the mouth of a stair. */
  double effortAfter(Crossing crossing, int target) {
    Side entered = crossing.last().to();
    boolean atFoot = entered != null && entered.segments().get(0).p0.x > 0;
    return crossing.after() * slowness(target, atFoot);
  }

  /** The share of free speed at a density given in {@link #DENSITY_STEPS}. */
  float speedShare(boolean stair, float density) {
    return speedShares[(stair ? DENSITIES : 0) + Math.min(DENSITIES - 1, (int) (density + 0.5f))];
  }

  /** Whoever is slowed more than at the density of greatest flow is queueing. */
  boolean isQueue(boolean stair, double share) {
    return share < criticalShares[stair ? 1 : 0];
  }
}
