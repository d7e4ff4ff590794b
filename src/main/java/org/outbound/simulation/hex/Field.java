package org.outbound.simulation.hex;

import java.util.function.IntFunction;
import org.outbound.simulation.Patterns;

/**
 * The attraction of one target over a range of cells. For each cell it holds what a step needs: the
 * effort left, the heading, which links lead closer, and where to look for the crowd ahead.
 */
final class Field {
  private static final int LINKS = 0x3f;

  // The columns of a row.
  private static final int BITS = 0;
  private static final int SLOWNESS = 1;
  private static final int NEAR = 2;
  private static final int FAR = 3;
  private static final int PER_AREA = 4;

  /** The ways on from one cell; the fields are those of the like-named methods. */
  record Step(int heading, int closer, int sideways, int laneTurn, float slowness) {
    static final Step NONE = new Step(0, 0, 0, 0, 0);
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

  /** By cell, side by side: where its row starts, and its effort. */
  private final int[] cells;

  private final int[] rows;

  Field(int firstCell, float[] efforts, IntFunction<Step> steps, IntFunction<Lookout> lookouts) {
    this.firstCell = firstCell;
    cells = new int[2 * efforts.length];
    Patterns patterns = new Patterns();
    for (int index = 0; index < efforts.length; index++) {
      Step step = steps.apply(firstCell + index);
      Lookout lookout = lookouts.apply(firstCell + index);
      cells[2 * index] =
          patterns.add(
              step.heading()
                  | step.closer() << 8
                  | step.sideways() << 14
                  | lookout.self() << 20
                  | step.laneTurn() << 24,
              Float.floatToRawIntBits(step.slowness()),
              lookout.near(),
              lookout.far(),
              Float.floatToRawIntBits(Terrain.DENSITY_STEPS / lookout.area()));
      cells[2 * index + 1] = Float.floatToRawIntBits(efforts[index]);
    }
    rows = patterns.table();
  }

  /** What is left to the target. */
  float effort(int cell) {
    return Float.intBitsToFloat(cells[2 * (cell - firstCell) + 1]);
  }

  boolean covers(int cell) {
    return cell >= firstCell && 2 * (cell - firstCell) < cells.length;
  }

  /** Whether the target can be reached from the cell. */
  boolean leadsFrom(int cell) {
    return covers(cell) && closer(cell) != 0;
  }

  int heading(int cell) {
    return rows[row(cell) + BITS] & 0xff;
  }

  /** A bit for each direction that leads closer. */
  int closer(int cell) {
    return rows[row(cell) + BITS] >> 8 & LINKS;
  }

  /** A bit for each direction that loses little ground. */
  int sideways(int cell) {
    return rows[row(cell) + BITS] >> 14 & LINKS;
  }

  /** The headings by which to turn left to keep one's distance from the corner ahead. */
  int laneTurn(int cell) {
    return rows[row(cell) + BITS] >> 24;
  }

  float slowness(int cell) {
    return Float.intBitsToFloat(rows[row(cell) + SLOWNESS]);
  }

  /** The density ahead of someone in the cell, in {@link Terrain#DENSITY_STEPS}. */
  float densityAhead(int cell, Walkers walkers) {
    int row = row(cell);
    int people = walkers.around(cell + rows[row + NEAR]) + walkers.around(cell + rows[row + FAR]);
    return (people - (rows[row + BITS] >> 20 & 0xf)) * Float.intBitsToFloat(rows[row + PER_AREA]);
  }

  private int row(int cell) {
    return cells[2 * (cell - firstCell)];
  }
}
