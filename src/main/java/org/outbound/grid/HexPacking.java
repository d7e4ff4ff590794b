package org.outbound.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.outbound.geometry.Shapes;
import org.outbound.geometry.Walls;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;

/** The sites of a hexagonal packing over one level, and the cell at each site that has one. */
public final class HexPacking {
  /** Metres that a cell keeps from walls and passages, so that it is clearly on one side. */
  static final double MARGIN = 1e-3;

  private static final int[] ROW_STEP = {0, 1, 1, 0, -1, -1};
  private static final int[][] COLUMN_STEP = {{1, 0, -1, -1, -1, 0}, {1, 1, 0, -1, 0, 1}};

  public final Walls walls;
  final Walls passageLines;
  private final double spacing;
  private final double rowSpacing;
  private final double left;
  private final double bottom;
  private final int columns;
  private final int rows;
  private final int[] cells;

  HexPacking(Level level, List<Passage> passages, double spacing) {
    this.spacing = spacing;
    rowSpacing = spacing * Math.sqrt(3) / 2;
    walls = new Walls(Shapes.edges(level.area()));
    passageLines = new Walls(passages.stream().map(Passage::line).toList());
    Envelope extent = level.area().getEnvelopeInternal();
    // Centred across the level, which gives a corridor or a stair the rows that its width holds.
    rows = Math.max(1, (int) Math.round(extent.getHeight() / rowSpacing));
    columns = 1 + (int) (extent.getWidth() / spacing);
    left = extent.getMinX() + spacing / 4;
    bottom = extent.getMinY() + (extent.getHeight() - (rows - 1) * rowSpacing) / 2;
    cells = new int[rows * columns];
    Arrays.fill(cells, Lattice.WALL);
  }

  /** Numbers the free sites inside the shape from {@code firstCell} on, and returns them. */
  int[] claim(Polygon shape, int firstCell) {
    Predicate<Coordinate> inside = Shapes.inside(shape);

    int[] claimed =
        sitesAround(shape.getEnvelopeInternal())
            .filter(site -> cells[site] == Lattice.WALL)
            .filter(
                site -> {
                  Coordinate at = at(site);
                  return inside.test(at) && walls.clearance(at, MARGIN) >= MARGIN;
                })
            .toArray();
    for (int i = 0; i < claimed.length; i++) {
      cells[claimed[i]] = firstCell + i;
    }
    return claimed;
  }

  /** The cells in the extent, and some just outside it. */
  public IntStream cellsAround(Envelope extent) {
    return sitesAround(extent).map(site -> cells[site]).filter(cell -> cell >= 0);
  }

  public IntStream cellsNear(Coordinate point, double metres) {
    return cellsAround(Shapes.around(new LineSegment(point, point), metres));
  }

  private IntStream sitesAround(Envelope extent) {
    int firstRow = Math.max(0, (int) ((extent.getMinY() - bottom) / rowSpacing));
    int lastRow = Math.min(rows - 1, (int) ((extent.getMaxY() - bottom) / rowSpacing) + 1);
    int firstColumn = Math.max(0, (int) ((extent.getMinX() - left) / spacing) - 1);
    int lastColumn = Math.min(columns - 1, (int) ((extent.getMaxX() - left) / spacing) + 1);
    return IntStream.rangeClosed(firstRow, lastRow)
        .flatMap(
            row -> IntStream.rangeClosed(row * columns + firstColumn, row * columns + lastColumn));
  }

  /** A site that falls on a passage is moved just off it. */
  Coordinate at(int site) {
    int row = site / columns;
    Coordinate at =
        new Coordinate(
            left + (site % columns + (row % 2) / 2.0) * spacing, bottom + row * rowSpacing);
    for (int turn = 1; turn <= 6 && passageLines.clearance(at, MARGIN) < MARGIN; turn++) {
      at = new Coordinate(at.x + 2 * MARGIN * Math.cos(turn), at.y + 2 * MARGIN * Math.sin(turn));
    }
    return at;
  }

  /** The cell next to a site, walls aside, or {@link Lattice#WALL}. */
  int neighbour(int site, int direction) {
    int row = site / columns + ROW_STEP[direction];
    int column = site % columns + COLUMN_STEP[site / columns % 2][direction];
    return row < 0 || row >= rows || column < 0 || column >= columns
        ? Lattice.WALL
        : cells[row * columns + column];
  }
}
