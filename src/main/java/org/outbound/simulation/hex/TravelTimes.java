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
    Arrays.fill(offered, FAR);
    Arrays.fill(time, FAR);
    Arrays.fill(step, 0);
    queue.clear();
    for (int link : goalLinks) {
      int cell = link / Lattice.DIRECTIONS;
      if (toSide.leadsFrom(cell)) {
        float last = toSide.weightedDistance(cell) + spacing * toSide.inverseSpeedFactor(cell) / 2;
        offer(cell, last * cost.at(cell), toSide.heading(cell));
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
    for (float end = latest + BEYOND; latest < end && !queue.isEmpty(); ) {
      latest = settleNext(cost, reach);
    }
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
    int links = tables.links(cell);
    int closer = 0;
    for (int left = tables.withinRegion(cell); left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      boolean lower = time[tables.neighbour(cell, links + direction) - first] < time[cell - first];
      closer |= lower ? 1 << direction : 0;
    }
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
    int cell = queue.removeLeast();
    float known = offered[cell - first];
    if (time[cell - first] < FAR) {
      return known;
    }
    time[cell - first] = known;
    int links = tables.links(cell);
    int open = 0;
    for (int left = tables.withinRegion(cell); left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      // The sign bit, since a branch here would be mispredicted half the time.
      float lead = known - offered[tables.neighbour(cell, links + direction) - first];
      open |= Float.floatToRawIntBits(lead) >>> 31 << direction;
    }
    for (; open != 0; open &= open - 1) {
      int direction = Integer.numberOfTrailingZeros(open);
      int next = tables.neighbour(cell, links + direction);
      if (step[next - first] == 0) {
        step[next - first] =
            toSide.weightedDistance(next) <= reach
                ? spacing * toSide.inverseSpeedFactor(next) * cost.at(next)
                : FAR;
      }
      if (known + step[next - first] / 2 < offered[next - first]) {
        relax(next, direction < 3 ? direction + 3 : direction - 3, known);
      }
    }
    return known;
  }

  /** The cell's neighbour in one direction has just been settled, with the time {@code known}. */
  private void relax(int cell, int direction, float known) {
    float left = timeBeyond(cell, direction == 5 ? 0 : direction + 1);
    float right = timeBeyond(cell, direction == 0 ? 5 : direction - 1);
    float other = left < right ? left : right;
    float own = step[cell - first];
    // The front crosses the triangle at an angle from its bisector whose sine this is.
    float sine = (known - other) / own;
    if (Math.abs(sine) < 0.5f) {
      int turn = (int) (SECTOR * (0.5f + sine) + 0.5f);
      offer(
          cell,
          (known + other) / 2 + HEIGHT * own * (float) Math.sqrt(1 - sine * sine),
          (direction * SECTOR + (left < right ? turn : CellTables.HEADINGS - turn))
              % CellTables.HEADINGS);
    } else {
      offer(cell, known + own, direction * SECTOR);
    }
  }

  private float timeBeyond(int cell, int direction) {
    return (tables.withinRegion(cell) >> direction & 1) == 0
        ? FAR
        : time[tables.next(cell, direction) - first];
  }

  private void offer(int cell, float value, int towards) {
    if (value < offered[cell - first]) {
      offered[cell - first] = value;
      heading[cell - first] = (byte) towards;
      queue.add(cell, (int) (value * bucketsPerTime));
    }
  }
}
