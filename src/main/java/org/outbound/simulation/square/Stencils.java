package org.outbound.simulation.square;

import java.util.Arrays;
import org.outbound.simulation.RowTable;

/**
 * What a step reads of the finished {@link Grid}. A cell's neighbours are stored as offsets from
 * its own number, so most cells share one row, and the table stays in the processor's cache.
 */
final class Stencils {
  /** Cells whose centres lie within the paper's radius of two cells, the middle included. */
  static final int DISC = 13;

  // The columns of a row. The first two hold a value for each direction.
  private static final int OFFSET = 0;
  private static final int INVERSE_SPEED_FACTOR = 8;
  private static final int DISC_SIZE = 16;
  private static final int DISC_OFFSET = 17;

  /** A link that leads to no cell has this plus {@link Grid#WALL} or {@link Grid#OUTSIDE}. */
  private static final int NO_CELL = Integer.MIN_VALUE / 2;

  final Grid grid;
  private final int[] rowOf;
  private final int[] rows;

  Stencils(Grid grid) {
    this.grid = grid;
    RowTable patterns = new RowTable();
    rowOf = new int[grid.size()];
    Arrays.setAll(rowOf, cell -> patterns.add(describe(grid, cell)));
    rows = patterns.table();
  }

  /** As {@link Grid#target}. */
  int target(int link) {
    int offset = rows[rowOf[link >> 3] + OFFSET + (link & 7)];
    return offset < NO_CELL ? offset - NO_CELL : (link >> 3) + offset;
  }

  /** As {@link Grid#inverseSpeedFactor(int)}. */
  float inverseSpeedFactor(int link) {
    return Float.intBitsToFloat(rows[rowOf[link >> 3] + INVERSE_SPEED_FACTOR + (link & 7)]);
  }

  /** How many cells of the disc can be reached along links, so nobody is felt through a wall. */
  int discSize(int cell) {
    return rows[rowOf[cell] + DISC_SIZE];
  }

  /** One of those cells; the first is the middle. */
  int inDisc(int cell, int index) {
    return cell + rows[rowOf[cell] + DISC_OFFSET + index];
  }

  private static int[] describe(Grid grid, int cell) {
    int[] row = new int[DISC_OFFSET + DISC];
    row[DISC_SIZE] = 1;
    for (int direction = 0; direction < Grid.DIRECTIONS; direction++) {
      int link = Grid.DIRECTIONS * cell + direction;
      int next = grid.target[link];
      row[OFFSET + direction] = next < 0 ? NO_CELL + next : next - cell;
      row[INVERSE_SPEED_FACTOR + direction] =
          Float.floatToRawIntBits(grid.inverseSpeedFactor(link));
      for (int reach = direction % 2; reach < 2 && next >= 0; reach++) {
        row[DISC_OFFSET + row[DISC_SIZE]++] = next - cell;
        next = grid.target[Grid.DIRECTIONS * next + direction];
      }
    }
    return row;
  }
}
