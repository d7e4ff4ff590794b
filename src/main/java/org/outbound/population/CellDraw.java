package org.outbound.population;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Envelope;
import org.outbound.grid.HexPacking;
import org.outbound.grid.Lattice;

/**
 * Draws cells evenly and without replacement, as the first free cell that a person's own stream of
 * points hits. A change to the building therefore moves only those whom it concerns, and two
 * variants of a building are compared with the same crowd.
 */
final class CellDraw {
  /** Points that are tried before a cell is picked from the list, in a full or very thin shape. */
  private static final int TRIES = 200;

  private final HexPacking packing;
  private final Envelope extent;
  private final int[] listed;
  private final BitSet free = new BitSet();
  private int left;

  /** The extent, in the packing's axes, covers the cells. Takes over the array. */
  CellDraw(HexPacking packing, Envelope extent, int[] cells) {
    this.packing = packing;
    this.extent = extent;
    listed = cells;
    left = cells.length;
    Arrays.stream(cells).forEach(free::set);
  }

  /** There must be a cell left. */
  int next(SplittableRandom random) {
    int cell = Lattice.WALL;
    for (int tries = 0; cell < 0 || !free.get(cell); tries++) {
      if (tries < TRIES) {
        cell =
            packing.cellAt(
                random.nextDouble(extent.getMinX(), extent.getMaxX()),
                random.nextDouble(extent.getMinY(), extent.getMaxY()));
      } else {
        int pick = random.nextInt(left);
        cell = listed[pick];
        listed[pick] = listed[--left];
      }
    }
    free.clear(cell);
    return cell;
  }
}
