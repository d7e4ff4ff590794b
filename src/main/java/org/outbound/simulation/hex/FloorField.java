package org.outbound.simulation.hex;

import java.util.function.IntFunction;
import org.outbound.simulation.RowTable;

/**
 * The attraction of one target over a range of cells. For each cell it holds what a step needs: the
 * weighted distance left, the heading, which links lead closer, and where to look for the crowd
 * ahead.
 */
final class FloorField {
  private static final int LINKS = 0x3f;

  // The columns of a row.
  private static final int BITS = 0;
  private static final int INVERSE_SPEED_FACTOR = 1;
  private static final int NEAR = 2;
  private static final int FAR = 3;
  private static final int PER_AREA = 4;

  /** The ways on from one cell; the fields are those of {@link Way}. */
  record Step(int heading, int closer, int sideways, float inverseSpeedFactor, boolean onStair) {
    static final Step NONE = new Step(0, 0, 0, 0, false);
  }

  /**
   * The centres of two neighbourhoods, as offsets from the cell.
   *
   * @param self how many of the two contain the cell itself
   */
  record Lookout(int near, int far, int self, float area) {
    static final Lookout NONE = new Lookout(0, 0, 0, 1);
  }

  private final int firstCell;

  /** By cell, side by side: where its row starts, and its weighted distance. */
  private final int[] cells;

  private final int[] rows;

  FloorField(
      int firstCell, float[] distances, IntFunction<Step> steps, IntFunction<Lookout> lookouts) {
    this.firstCell = firstCell;
    cells = new int[2 * distances.length];
    RowTable patterns = new RowTable();
    for (int index = 0; index < distances.length; index++) {
      Step step = steps.apply(firstCell + index);
      Lookout lookout = lookouts.apply(firstCell + index);
      cells[2 * index] =
          patterns.add(
              step.heading()
                  | step.closer() << 8
                  | step.sideways() << 14
                  | lookout.self() << 20
                  | (step.onStair() ? 1 << 24 : 0),
              Float.floatToRawIntBits(step.inverseSpeedFactor()),
              lookout.near(),
              lookout.far(),
              Float.floatToRawIntBits(CellTables.DENSITY_STEPS / lookout.area()));
      cells[2 * index + 1] = Float.floatToRawIntBits(distances[index]);
    }
    rows = patterns.table();
  }

  /** What is left to the target. */
  float weightedDistance(int cell) {
    return Float.intBitsToFloat(cells[2 * (cell - firstCell) + 1]);
  }

  boolean covers(int cell) {
    return cell >= firstCell && 2 * (cell - firstCell) < cells.length;
  }

  /** Whether the target can be reached from the cell. */
  boolean leadsFrom(int cell) {
    return covers(cell) && closer(cell) != 0;
  }

  /** In {@link CellTables#HEADINGS}. */
  int heading(int cell) {
    return rows[row(cell) + BITS] & 0xff;
  }

  /** A bit for each direction that leads closer. */
  int closer(int cell) {
    return rows[row(cell) + BITS] >> 8 & LINKS;
  }

  float inverseSpeedFactor(int cell) {
    return Float.intBitsToFloat(rows[row(cell) + INVERSE_SPEED_FACTOR]);
  }

  /** Looks up the way on from a cell that the field covers. */
  void steer(int cell, Way way) {
    int row = row(cell);
    int bits = rows[row + BITS];
    way.heading = (short) (bits & 0xff);
    way.closer = (byte) (bits >> 8 & LINKS);
    way.sideways = (byte) (bits >> 14 & LINKS);
    way.weightedDistance = weightedDistance(cell);
    way.inverseSpeedFactor = Float.intBitsToFloat(rows[row + INVERSE_SPEED_FACTOR]);
    way.onStair = bits >> 24 != 0;
    way.near = cell + rows[row + NEAR];
    way.far = cell + rows[row + FAR];
    way.self = (byte) (bits >> 20 & 0xf);
    way.perArea = Float.intBitsToFloat(rows[row + PER_AREA]);
  }

  private int row(int cell) {
    return cells[2 * (cell - firstCell)];
  }
}
