package org.outbound.simulation.hex;

import java.util.Arrays;
import java.util.List;
import org.outbound.grid.Lattice;
import org.outbound.layout.Side;

/**
 * The time T to one side through the crowd as it stands, within the side's region. It solves
 * Hughes' (2002) eikonal equation
 *
 * <pre>
 * |grad T| = inverse speed factor x {@link CrowdCost}
 * </pre>
 *
 * <p>by fast marching on the lattice's triangles. T is zero all along the side. The triangles are
 * equilateral, so a cell's T exceeds those that it comes from by at least half a step. Cells within
 * half a step of each other can therefore be settled in any order, and buckets do for a heap.
 */
final class TravelTimes {
  private static final float FAR = Float.POSITIVE_INFINITY;
  private static final int SECTOR = CellTables.HEADINGS / Lattice.DIRECTIONS;

  /** Directions beyond a full turn, without a division. */
  private static final int[] TURNED = {0, 1, 2, 3, 4, 5, 0, 1, 2, 3};

  /** The height of an equilateral triangle of side 1. */
  private static final float HEIGHT = (float) (Math.sqrt(3) / 2);

  /** T by which the march goes on beyond the last follower, for those who step aside. */
  private static final float BEYOND = 4;

  private final CellTables tables;
  private final Side side;
  private final FloorField toSide;
  private final int[] goalLinks;
  private final int first;
  private final float spacing;
  private final float bucketsPerTime;
  private final BucketQueue queue = new BucketQueue();

  /** By cell of the region: the least T so far, and T once that is final. */
  private final float[] offered;

  private final float[] time;

  /** By cell of the region: the T that a step into it adds; 0 until the front gets there. */
  private final float[] step;

  private final byte[] heading;

  /**
   * Every cell that the last march touched lies from the one up to the other, within the region.
   */
  private int lowest;

  private int end;

  TravelTimes(HexGrid grid, Side side) {
    tables = grid.tables;
    this.side = side;
    toSide = grid.fields.towards(side);
    goalLinks = grid.fields.linksTo(side);
    first = grid.lattice.firstCell(side.region());
    spacing = (float) grid.lattice.spacing();
    time = new float[grid.lattice.firstCell(side.region() + 1) - first];
    offered = new float[time.length];
    step = new float[time.length];
    heading = new byte[time.length];
    end = time.length;
    float least = FAR;
    for (int cell = first; cell < first + time.length; cell++) {
      least = toSide.leadsFrom(cell) ? Math.min(least, toSide.inverseSpeedFactor(cell)) : least;
    }
    bucketsPerTime = 2 / (spacing * least);
  }

  /**
   * Solves anew, until the cells of the followers are passed. It leaves out what lies further than
   * the weighted distance {@code reach} from the side.
   */
  void solve(CrowdCost cost, float reach, List<Agent> followers) {
    Arrays.fill(offered, lowest, end, FAR);
    Arrays.fill(time, lowest, end, FAR);
    Arrays.fill(step, lowest, end, 0);
    lowest = time.length;
    end = 0;
    queue.clear();
    for (int link : goalLinks) {
      int cell = link / Lattice.DIRECTIONS;
      if (toSide.leadsFrom(cell)) {
        float last = toSide.weightedDistance(cell) + spacing * toSide.inverseSpeedFactor(cell) / 2;
        touch(cell - first);
        offer(cell - first, last * cost.at(cell), toSide.heading(cell));
      }
    }
    float latest = 0;
    for (Agent person : followers) {
      if (toSide.leadsFrom(person.cell) && toSide.weightedDistance(person.cell) <= reach) {
        while (!covers(person.cell) && !queue.isEmpty()) {
          latest = Math.max(latest, settleNext(cost, reach));
        }
      }
    }
    for (float last = latest + BEYOND; latest < last && !queue.isEmpty(); ) {
      latest = settleNext(cost, reach);
    }
    lowest = Math.min(lowest, end);
  }

  /** No cell before this one is covered. */
  int firstCell() {
    return first + lowest;
  }

  /** No cell from this one on is covered. */
  int endCell() {
    return first + end;
  }

  /**
   * A bit for each direction that leads to a covered cell of the region, from one that is covered.
   */
  int covered(int cell) {
    return earlier(cell, FAR) & tables.withinRegion(cell);
  }

  /** Beyond a link that leaves the region, this finds the cell's own T. */
  private int earlier(int cell, float than) {
    int links = tables.links(cell);
    int directions = 0;
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      float other = time[cell - first + tables.offsetWithin(links + direction)];
      directions |= isLess(other, than) << direction;
    }
    return directions;
  }

  /**
   * 1 or 0, for times. A branch would be mispredicted half the time, and their bits are in order.
   */
  private static int isLess(float one, float other) {
    return Float.floatToRawIntBits(one) - Float.floatToRawIntBits(other) >>> 31;
  }

  boolean covers(int cell) {
    return cell >= first && cell - first < time.length && time[cell - first] < FAR;
  }

  /** In {@link CellTables#HEADINGS}. */
  int heading(int cell) {
    return heading[cell - first] & 0xff;
  }

  /** A bit for each direction that reaches the side or a lower T. */
  int closer(int cell) {
    int closer = earlier(cell, time[cell - first]);
    for (int left = tables.crossings(cell) & ~tables.withinRegion(cell);
        left != 0;
        left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      closer |= FloorFields.arrives(tables.crossing(cell, direction), side) ? 1 << direction : 0;
    }
    return closer;
  }

  /** Returns the T of the cell that was next. */
  private float settleNext(CrowdCost cost, float reach) {
    int index = queue.removeLeast();
    float known = offered[index];
    if (time[index] < FAR) {
      return known;
    }
    time[index] = known;
    int links = tables.links(first + index);
    int open = 0;
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      open |= isLess(known, offered[index + tables.offsetWithin(links + direction)]) << direction;
    }
    for (; open != 0; open &= open - 1) {
      int direction = Integer.numberOfTrailingZeros(open);
      int next = index + tables.offsetWithin(links + direction);
      if (step[next] == 0) {
        touch(next);
        int cell = first + next;
        step[next] =
            toSide.weightedDistance(cell) <= reach
                ? spacing * toSide.inverseSpeedFactor(cell) * cost.at(cell)
                : FAR;
      }
      if (known + step[next] / 2 < offered[next]) {
        relax(next, direction, known);
      }
    }
    return known;
  }

  /**
   * The front has come to a cell in one direction, from a neighbour with the time {@code known}.
   */
  private void relax(int index, int direction, float known) {
    int links = tables.links(first + index);
    int back = TURNED[direction + 3];
    float left = time[index + tables.offsetWithin(links + TURNED[direction + 4])];
    float right = time[index + tables.offsetWithin(links + TURNED[direction + 2])];
    float other = Math.min(left, right);
    float own = step[index];
    // The front crosses the triangle at an angle from its bisector whose sine this is.
    float sine = (known - other) / own;
    if (Math.abs(sine) < 0.5f) {
      int turn = (int) (SECTOR * (0.5f + sine) + 0.5f) * (2 * isLess(left, right) - 1);
      offer(
          index,
          (known + other) / 2 + HEIGHT * own * (float) Math.sqrt(1 - sine * sine),
          (back * SECTOR + CellTables.HEADINGS + turn) % CellTables.HEADINGS);
    } else {
      offer(index, known + own, back * SECTOR);
    }
  }

  private void touch(int index) {
    lowest = Math.min(lowest, index);
    end = Math.max(end, index + 1);
  }

  private void offer(int index, float value, int towards) {
    if (value < offered[index]) {
      offered[index] = value;
      heading[index] = (byte) towards;
      queue.add(index, (int) (value * bucketsPerTime));
    }
  }
}
