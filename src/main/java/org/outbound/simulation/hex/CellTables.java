package org.outbound.simulation.hex;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.geometry.Corner;
import org.outbound.grid.Axes;
import org.outbound.grid.Crossing;
import org.outbound.grid.Lattice;
import org.outbound.layout.Connector;
import org.outbound.layout.Level;
import org.outbound.layout.Side;
import org.outbound.scenario.Settings;
import org.outbound.scenario.SpeedLaw;
import org.outbound.simulation.CellSignals;
import org.outbound.simulation.RowTable;

/** Tables by cell and by heading that spare the step any geometry. */
final class CellTables {
  static final int HEADINGS = 240;

  /** Entries of a speed table per person per m². */
  static final float DENSITY_STEPS = 20;

  private static final int DENSITIES = 256;

  /** The share of free speed that is left in any crowd, so that a jam can always dissolve. */
  private static final double CREEP = 0.05;

  /** Metres from a corner at which a shortest way passes it. */
  private static final double OFF_CORNER = 1e-3;

  // The columns of a cell's row. The first five hold a value for each direction.
  private static final int OFFSET = 0;
  private static final int NEXT_AREA = 6;
  private static final int NEXT_WALL = 12;
  private static final int OFFSET_WITHIN = 18;
  private static final int OFFSET_AHEAD = 24;
  private static final int AREA = 30;
  private static final int WIDER_AREA = 31;
  private static final int CROSSINGS = 32;
  private static final int WITHIN_REGION = 33;
  private static final int STAIR = 34;

  /** Metres gained along a heading, and moved to its left, by {@code 6 * heading + direction}. */
  final float[] forward = new float[HEADINGS * Lattice.DIRECTIONS];

  final float[] leftward = new float[HEADINGS * Lattice.DIRECTIONS];

  /** A cell beyond the lattice in which nobody stands; walls and the outside lead there. */
  final int nowhere;

  final int[] level;
  final CellSignals lights;

  /** By cell; see {@link Lanes}. */
  final float[] laneWeight;

  /** By cell: where its row starts. */
  private final int[] rowOf;

  private final int[] rows;
  final Lattice lattice;
  private final List<Level> levels;
  private final List<Map<Coordinate, Coordinate>> offCorners;
  private final float[] speedShares = new float[2 * DENSITIES];
  private final double[] criticalShares = new double[2];

  /** By {@code 64 * heading + directions}. */
  private final byte[] steepest = new byte[HEADINGS << Lattice.DIRECTIONS];

  /** By heading. */
  private final byte[] cheap = new byte[HEADINGS];

  CellTables(Building building, Lattice lattice) {
    this.lattice = lattice;
    Settings settings = building.settings();
    levels = building.levels();
    for (int i = 0; i < forward.length; i++) {
      double angle = i % Lattice.DIRECTIONS * Math.PI / 3 - angle(i / Lattice.DIRECTIONS);
      forward[i] = (float) (lattice.spacing() * StrictMath.cos(angle));
      leftward[i] = (float) (lattice.spacing() * StrictMath.sin(angle));
    }
    for (int heading = 0; heading < HEADINGS; heading++) {
      tabulateDirections(heading);
    }
    for (int kind = 0; kind < 2; kind++) {
      SpeedLaw law = settings.speedLaw(kind == 1);
      criticalShares[kind] = law.share(law.criticalDensity());
      for (int i = 0; i < DENSITIES; i++) {
        speedShares[kind * DENSITIES + i] = (float) Math.max(CREEP, law.share(i / DENSITY_STEPS));
      }
    }
    nowhere = lattice.size();
    level = new int[nowhere];
    Arrays.setAll(level, cell -> building.regions().get(lattice.region(cell)).level().index());
    lights = new CellSignals(building.signals(), level, lattice::at);
    offCorners =
        levels.stream()
            .map(
                one ->
                    Corner.of(one.area()).stream()
                        .collect(
                            Collectors.toMap(
                                Corner::at,
                                corner -> corner.out(OFF_CORNER),
                                (first, second) -> first)))
            .toList();
    laneWeight = Lanes.weights(building, lattice);
    float[] areas = neighbourhoods();
    RowTable patterns = new RowTable();
    rowOf = new int[nowhere + 1];
    int[] row = new int[STAIR + 1];
    row[AREA] = Float.floatToRawIntBits(areas[nowhere]);
    rowOf[nowhere] = patterns.add(row);
    for (int cell = 0; cell < nowhere; cell++) {
      describe(cell, areas, row);
      row[STAIR] = building.levels().get(level[cell]).hasSteps() ? 1 : 0;
      rowOf[cell] = patterns.add(row);
    }
    rows = patterns.table();
  }

  private void tabulateDirections(int heading) {
    int row = Lattice.DIRECTIONS * heading;
    int sets = heading << Lattice.DIRECTIONS;
    steepest[sets] = -1;
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      float gain = forward[row + direction];
      for (int lower = 0; lower < 1 << direction; lower++) {
        int best = steepest[sets + lower];
        steepest[sets + lower + (1 << direction)] =
            (byte) (best < 0 || gain > forward[row + best] ? direction : best);
      }
      if (gain > -FloorFieldBuilder.SIDESTEP_LOSS * (float) lattice.spacing()) {
        cheap[heading] |= (byte) (1 << direction);
      }
    }
  }

  private float[] neighbourhoods() {
    float[] areas = new float[nowhere + 1];
    areas[nowhere] = (float) (7 * lattice.spacing() * lattice.spacing() * Math.sqrt(3) / 2);
    for (int cell = 0; cell < nowhere; cell++) {
      areas[cell] = (float) lattice.area(cell);
      for (int link = Lattice.DIRECTIONS * cell; link < Lattice.DIRECTIONS * (cell + 1); link++) {
        int target = lattice.target(link);
        areas[cell] +=
            target >= 0
                ? (float) lattice.area(target)
                : target == Lattice.OUTSIDE ? areas[nowhere] / 7 : 0;
      }
    }
    return areas;
  }

  private void describe(int cell, float[] areas, int[] row) {
    row[AREA] = Float.floatToRawIntBits(areas[cell]);
    row[CROSSINGS] = 0;
    row[WITHIN_REGION] = 0;
    float wider = areas[cell];
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      int link = Lattice.DIRECTIONS * cell + direction;
      int next = lattice.target(link) < 0 ? nowhere : lattice.target(link);
      row[OFFSET + direction] = next - cell;
      row[NEXT_AREA + direction] = Float.floatToRawIntBits(areas[next]);
      row[NEXT_WALL + direction] =
          Float.floatToRawIntBits(
              next == nowhere ? 0 : (float) (1 - lattice.clearance(next) / lattice.spacing()));
      Crossing crossing = lattice.crossing(link);
      row[CROSSINGS] |= crossing == null ? 0 : 1 << direction;
      boolean within = next != nowhere && (crossing == null || crossing.leavesBy() == null);
      row[WITHIN_REGION] |= within ? 1 << direction : 0;
      row[OFFSET_WITHIN + direction] = within ? next - cell : 0;
      wider += next == nowhere ? 0 : areas[next];
    }
    row[WIDER_AREA] = Float.floatToRawIntBits(wider);
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      row[OFFSET_AHEAD + direction] = offsetAhead(cell, direction, row);
    }
  }

  private int offsetAhead(int cell, int direction, int[] row) {
    for (int turn = 0; turn < 3; turn++) {
      int tried = (direction + (turn == 2 ? 5 : turn)) % Lattice.DIRECTIONS;
      if (cell + row[OFFSET + tried] != nowhere || (row[CROSSINGS] >> tried & 1) != 0) {
        return row[OFFSET + tried];
      }
    }
    return 0;
  }

  /** With a direction added, the handle by which the methods below know a link of the cell. */
  int links(int cell) {
    return rowOf[cell];
  }

  int neighbour(int cell, int handle) {
    return cell + rows[handle + OFFSET];
  }

  /** The neighbour's number less the cell's; 0 if the link does not stay in the region. */
  int offsetWithin(int handle) {
    return rows[handle + OFFSET_WITHIN];
  }

  /** The sum of the {@link #neighbourhood}s of a cell and its neighbours. */
  float widerNeighbourhood(int cell) {
    return Float.intBitsToFloat(rows[rowOf[cell] + WIDER_AREA]);
  }

  /** The {@link #neighbourhood} of the cell that the link leads to. */
  float neighbourhoodBeyond(int handle) {
    return Float.intBitsToFloat(rows[handle + NEXT_AREA]);
  }

  /** For the cell that the link leads to: from 0 at a spacing from the wall to 1 at the wall. */
  float nearWallBeyond(int handle) {
    return Float.intBitsToFloat(rows[handle + NEXT_WALL]);
  }

  /** The cell that lies in a direction, or {@link #nowhere}. */
  int next(int cell, int direction) {
    return neighbour(cell, links(cell) + direction);
  }

  /** Square metres of a cell and its neighbours. */
  float neighbourhood(int cell) {
    return Float.intBitsToFloat(rows[rowOf[cell] + AREA]);
  }

  /** A bit for each direction whose link crosses a passage. */
  int crossings(int cell) {
    return rows[rowOf[cell] + CROSSINGS];
  }

  /** A bit for each direction whose link stays in the region. */
  int withinRegion(int cell) {
    return rows[rowOf[cell] + WITHIN_REGION];
  }

  static double angle(int heading) {
    return heading * 2 * Math.PI / HEADINGS;
  }

  /** The heading of a vector at a cell. */
  int heading(int cell, double dx, double dy) {
    Axes axes = lattice.packing(level[cell]).axes;
    return Math.floorMod(
        Math.round(StrictMath.atan2(axes.v(dx, dy), axes.u(dx, dy)) / (2 * Math.PI) * HEADINGS),
        HEADINGS);
  }

  /** The next cell in a direction, or beside it if a wall is in the way. */
  int ahead(int cell, int direction) {
    return cell + rows[rowOf[cell] + OFFSET_AHEAD + direction];
  }

  /** Which of some directions lies nearest to the heading; -1 if there is none. */
  int steepest(int heading, int directions) {
    return steepest[heading << Lattice.DIRECTIONS | directions];
  }

  /** A bit for each direction that loses no more ground along the heading than a sidestep may. */
  int cheap(int heading) {
    return cheap[heading];
  }

  /** Null for most links, which this tells without a look at the lattice's large table. */
  @Nullable Crossing crossing(int cell, int direction) {
    return (crossings(cell) >> direction & 1) == 0
        ? null
        : lattice.crossing(Lattice.DIRECTIONS * cell + direction);
  }

  boolean isRed(int cell, int direction, double time) {
    return lights.forbid(cell, next(cell, direction), crossing(cell, direction), time);
  }

  boolean onStair(int cell) {
    return rows[rowOf[cell] + STAIR] != 0;
  }

  /** The inverse speed factor. On a stair, x runs downwards. */
  double inverseSpeedFactor(int cell, boolean towardsLowerX) {
    return 1
        / (lattice.speedFactor(cell) * levels.get(level[cell]).cost().slopeFactor(towardsLowerX));
  }

  /** The weighted distance of the part of a link beyond the mouth of a stair. */
  double distanceAfter(Crossing crossing, int target) {
    Side entered = crossing.last().to();
    boolean atFoot = entered != null && !Connector.isTop(entered);
    return crossing.after() * inverseSpeedFactor(target, atFoot);
  }

  /** The share of free speed at a density given in {@link #DENSITY_STEPS}. */
  float speedShare(boolean stair, float density) {
    return speedShares[(stair ? DENSITIES : 0) + Math.min(DENSITIES - 1, (int) (density + 0.5f))];
  }

  /** Whoever is slowed more than at the density of greatest flow is queueing. */
  boolean isQueue(boolean stair, double share) {
    return share < criticalShares[stair ? 1 : 0];
  }

  /** The point just off a vertex of the cell's level; null unless that is a convex corner. */
  @Nullable Coordinate offCorner(int cell, Coordinate vertex) {
    return offCorners.get(level[cell]).get(vertex);
  }
}
