package org.outbound.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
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
  public final Axes axes;
  final Walls passageLines;
  private final double spacing;
  private final double rowSpacing;
  private final double left;
  private final double bottom;
  private final int columns;
  private final int rows;
  private final int[] cells;

  /**
   * The rows are centred across {@code outline}, which gives a corridor those that its width holds.
   */
  HexPacking(Level level, Geometry outline, Axes axes, List<Passage> passages, double spacing) {
    this.axes = axes;
    this.spacing = spacing;
    rowSpacing = spacing * Math.sqrt(3) / 2;
    walls = new Walls(Shapes.edges(level.area()));
    passageLines = new Walls(passages.stream().map(Passage::line).toList());
    Envelope main = axes.extent(outline.getCoordinates());
    Envelope all = axes.extent(level.area().getCoordinates());
    long mainRows = Math.max(1, Math.round(main.getHeight() / rowSpacing));
    double firstRow = main.getMinY() + (main.getHeight() - (mainRows - 1) * rowSpacing) / 2;
    // Other parts of the level add whole columns and pairs of rows, and so move no site.
    bottom = firstRow - 2 * rowSpacing * Math.ceil((firstRow - all.getMinY()) / (2 * rowSpacing));
    left =
        main.getMinX()
            + spacing / 4
            - spacing * Math.ceil((main.getMinX() - all.getMinX()) / spacing + 0.5);
    rows = Math.max(1, 1 + (int) ((all.getMaxY() - bottom) / rowSpacing));
    columns = Math.max(1, 1 + (int) ((all.getMaxX() - left) / spacing));
    cells = new int[rows * columns];
    Arrays.fill(cells, Lattice.WALL);
  }

  /** Numbers the free sites inside the shape from {@code firstCell} on, and returns them. */
  int[] claim(Polygon shape, int firstCell) {
    Predicate<Coordinate> inside = Shapes.inside(shape);

    int[] claimed =
        sitesIn(axes.extent(shape.getExteriorRing().getCoordinates()))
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

  /** The cells in an extent of u and v, and some just outside it. */
  public IntStream cellsIn(Envelope extent) {
    return sitesIn(extent).map(site -> cells[site]).filter(cell -> cell >= 0);
  }

  /** The cell whose rectangle of the packing holds a point of u and v, or {@link Lattice#WALL}. */
  public int cellAt(double u, double v) {
    long row = Math.round((v - bottom) / rowSpacing);
    long column = Math.round((u - left) / spacing - (row & 1) / 2.0);
    return row < 0 || row >= rows || column < 0 || column >= columns
        ? Lattice.WALL
        : cells[(int) (row * columns + column)];
  }

  /** The point so many metres away, at an angle from the rows. */
  Coordinate step(Coordinate from, double radians, double metres) {
    double u = metres * StrictMath.cos(radians);
    double v = metres * StrictMath.sin(radians);
    return new Coordinate(
        from.x + u * axes.ux() + v * axes.vx(), from.y + u * axes.uy() + v * axes.vy());
  }

  public IntStream cellsNear(Coordinate point, double metres) {
    Envelope extent = axes.extent(point);
    extent.expandBy(metres);
    return cellsIn(extent);
  }

  /** The extent is in u and v. */
  private IntStream sitesIn(Envelope extent) {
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
        axes.point(left + (site % columns + (row % 2) / 2.0) * spacing, bottom + row * rowSpacing);
    for (int turn = 1; turn <= 6 && passageLines.clearance(at, MARGIN) < MARGIN; turn++) {
      at = step(at, turn, 2 * MARGIN);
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
