package org.outbound.simulation.hex;

import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.grid.Lattice;
import org.outbound.layout.Side;

/**
 * Finds the cells of a region whose way ahead is straight and narrow. Shortest ways there all slant
 * towards the next corner, and would press a crowd against one wall.
 */
final class Corridors {
  static final int NONE = -1;

  private static final short UNKNOWN = -2;
  private static final int SECTOR = CellTables.HEADINGS / Lattice.DIRECTIONS;

  /** A corridor is at least so many times as long as it is wide. */
  private static final float SLENDER = 1.5f;

  /** Headings of 1.5 degrees by which a wall that runs along the way may differ from it. */
  private static final int SLANT = 14;

  private final HexGrid grid;
  private final CellTables tables;
  private final FloorField base;
  private final FloorField toSide;
  private final int first;
  private final float spacing;

  /** Filled as needed. Runs share it without a lock, since each would write the same value. */
  private final short[] headings;

  Corridors(HexGrid grid, Side side, FloorField base) {
    this.grid = grid;
    this.base = base;
    toSide = grid.fields.towards(side);
    first = grid.lattice.firstCell(side.region());
    tables = grid.tables;
    spacing = (float) grid.lattice.spacing();
    headings = new short[grid.lattice.firstCell(side.region() + 1) - first];
    Arrays.fill(headings, UNKNOWN);
  }

  /** The heading along the corridor's walls, or {@link #NONE} if the cell is in no corridor. */
  int heading(int cell) {
    if (headings[cell - first] == UNKNOWN) {
      float widest = toSide.weightedDistance(cell) / toSide.inverseSpeedFactor(cell) / SLENDER;
      float width = width(cell, widest);
      headings[cell - first] =
          (short)
              (width < widest && runsStraight(cell, SLENDER * width)
                  ? alongWalls(cell, width)
                  : NONE);
    }
    return headings[cell - first];
  }

  /** Metres across the way, measured no further than {@code most}. */
  private float width(int cell, float most) {
    int across = (base.heading(cell) + CellTables.HEADINGS / 4 + SECTOR / 2) / SECTOR;
    float width = spacing;
    for (int direction : new int[] {across, across + 3}) {
      for (int at = tables.next(cell, direction % Lattice.DIRECTIONS);
          width < most && toSide.covers(at);
          at = tables.next(at, direction % Lattice.DIRECTIONS)) {
        width += spacing;
      }
    }
    return width;
  }

  private boolean runsStraight(int cell, float metres) {
    int at = cell;
    for (float walked = 0; walked < metres; walked += spacing) {
      if (!toSide.leadsFrom(at) || tables.laneWeight[at] > 1) {
        return false;
      }
      at = tables.next(at, tables.steepest(toSide.heading(at), toSide.closer(at)));
    }
    return true;
  }

  /** The heading of the nearest wall that runs along the way; failing that, the way's own. */
  private int alongWalls(int cell, float width) {
    Coordinate at = grid.lattice.at(cell);
    int best = base.heading(cell);
    double least = width;
    for (LineSegment wall : grid.lattice.packing(tables.level[cell]).walls.near(at, width)) {
      int half = CellTables.HEADINGS / 2;
      int turn =
          Math.floorMod(
                  tables.heading(cell, wall.p1.x - wall.p0.x, wall.p1.y - wall.p0.y)
                      - base.heading(cell)
                      + half / 2,
                  half)
              - half / 2;
      if (Math.abs(turn) <= SLANT && wall.distance(at) < least) {
        least = wall.distance(at);
        best = Math.floorMod(base.heading(cell) + turn, CellTables.HEADINGS);
      }
    }
    return best;
  }
}
