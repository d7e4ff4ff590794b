package org.outbound.simulation.square;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.layout.Side;

/**
 * The square cells of a building and their links. The cells of a region are numbered consecutively.
 * Link {@code 8 * cell + k} points {@code 45 * k} degrees from the x axis, unless it leads through
 * an exit or onto a stair: such a link takes any slot that a wall left free. So {@code link >> 3}
 * is the cell of a link, and {@code link & 7} its slot.
 */
final class Grid {
  /** Metres. */
  static final double SIDE = 0.4;

  static final int DIRECTIONS = 8;
  static final int WALL = -1;
  static final int OUTSIDE = -2;
  static final int[] EAST = {1, 1, 0, -1, -1, -1, 0, 1};
  static final int[] NORTH = {0, 1, 1, 1, 0, -1, -1, -1};
  private static final float[] METRES = {(float) SIDE, (float) (SIDE * Math.sqrt(2))};

  final Building building;

  /** By level. */
  final List<Sites> sites;

  /** By region, and one more for the end. */
  final int[] firstCell;

  final double[] x;
  final double[] y;
  final int[] region;
  final int[] level;

  /** By link: a cell, {@link #WALL} or {@link #OUTSIDE}. */
  final int[] target;

  /** The inverse speed factor: 1 over the speed factor of the zone or of walking down the stair. */
  final float[] inverseSpeedFactor;

  /** The same for walking up; it differs on stairs only. */
  final float[] inverseSpeedFactorUp;

  private final @Nullable Crossing[] crossing;

  /** By cell: a bit for each link with a crossing, which spares the step that large table. */
  private final byte[] crosses;

  Grid(Building building, List<Sites> sites, int[] firstCell) {
    this.building = building;
    this.sites = sites;
    this.firstCell = firstCell;
    int size = firstCell[firstCell.length - 1];
    x = new double[size];
    y = new double[size];
    region = new int[size];
    level = new int[size];
    inverseSpeedFactor = new float[size];
    inverseSpeedFactorUp = new float[size];
    crosses = new byte[size];
    target = new int[DIRECTIONS * size];
    crossing = new Crossing[target.length];
  }

  /** How many whole cells fit side by side; at least one. */
  static int lanes(double width) {
    return Math.max(1, (int) (width / SIDE + 0.01));
  }

  int size() {
    return x.length;
  }

  Coordinate at(int cell) {
    return new Coordinate(x[cell], y[cell]);
  }

  @Nullable Crossing crossing(int link) {
    return (crosses[link >> 3] >> (link & 7) & 1) == 0 ? null : crossing[link];
  }

  void setCrossing(int link, Crossing crossed) {
    crossing[link] = crossed;
    crosses[link >> 3] |= (byte) (1 << (link & 7));
  }

  /** The link that leads back from the far end of this one, or -1. */
  int reverse(int link) {
    for (int turn = 4; target[link] >= 0 && turn < 4 + DIRECTIONS; turn++) {
      int back = DIRECTIONS * target[link] + (link + turn) % DIRECTIONS;
      if (target[back] == link >> 3) {
        return back;
      }
    }
    return -1;
  }

  /** The inverse speed factor along a link. On a stair, x runs downwards. */
  float inverseSpeedFactor(int link) {
    int cell = link >> 3;
    if (inverseSpeedFactor[cell] == inverseSpeedFactorUp[cell]) {
      return inverseSpeedFactor[cell];
    }
    Crossing crossed = crossing(link);
    Side leftBy = crossed == null ? null : crossed.leavesBy();
    boolean up = leftBy == null ? EAST[link & 7] < 0 : leftBy.segments().get(0).p0.x < x[cell];
    return up ? inverseSpeedFactorUp[cell] : inverseSpeedFactor[cell];
  }

  float metres(int link) {
    Crossing crossed = crossing(link);
    return crossed != null && crossed.leavesLevel()
        ? (float) (crossed.before() + crossed.after())
        : METRES[link & 1];
  }
}
