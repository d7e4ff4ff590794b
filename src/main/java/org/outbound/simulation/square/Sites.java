package org.outbound.simulation.square;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.outbound.layout.Level;

/** The squares laid over one level, the cell that each holds, and the walls between them. */
final class Sites {
  /** Metres by which the grid is shifted, so that no centre falls on a round coordinate. */
  private static final double SHIFT_X = 0.0031;

  private static final double SHIFT_Y = 0.0017;

  /** Metres that a step keeps from a wall. */
  static final double GRAZE = 1e-4;

  final int[] cell;
  private final double left;
  private final double bottom;
  private final int columns;
  private final int rows;
  private final STRtree walls = new STRtree();

  /** By site: a bit for each direction in which a wall is in the way. */
  private final byte[] walled;

  Sites(Level level) {
    Envelope extent = level.area().getEnvelopeInternal();
    // Centred, which gives a corridor or a stair the whole lanes that its width holds.
    columns = Grid.lanes(extent.getWidth());
    rows = Grid.lanes(extent.getHeight());
    left = extent.getMinX() + (extent.getWidth() - (columns - 1) * Grid.SIDE) / 2 + SHIFT_X;
    bottom = extent.getMinY() + (extent.getHeight() - (rows - 1) * Grid.SIDE) / 2 + SHIFT_Y;
    cell = new int[columns * rows];
    Arrays.fill(cell, Grid.WALL);
    walled = new byte[cell.length];
    for (Object ring : LinearComponentExtracter.getLines(level.area())) {
      Coordinate[] corners = ((Geometry) ring).getCoordinates();
      for (int i = 1; i < corners.length; i++) {
        addWall(new LineSegment(corners[i - 1], corners[i]));
      }
    }
    walls.build();
  }

  Coordinate at(int site) {
    int row = site / columns;
    return new Coordinate(left + site % columns * Grid.SIDE, bottom + row * Grid.SIDE);
  }

  /** Whether a wall runs through the site's centre, or all round it. */
  boolean isWalledIn(int site) {
    return walled[site] == (byte) 0xff;
  }

  /** The sites whose centres lie in the extent, widened by a margin. */
  IntStream within(Envelope extent, double margin) {
    int west = Math.max(0, (int) Math.ceil((extent.getMinX() - margin - left) / Grid.SIDE));
    int east = Math.min(columns - 1, (int) ((extent.getMaxX() + margin - left) / Grid.SIDE));
    int south = Math.max(0, (int) Math.ceil((extent.getMinY() - margin - bottom) / Grid.SIDE));
    int north = Math.min(rows - 1, (int) ((extent.getMaxY() + margin - bottom) / Grid.SIDE));
    return IntStream.rangeClosed(south, north)
        .flatMap(row -> IntStream.rangeClosed(row * columns + west, row * columns + east));
  }

  /** The sites from which one step may reach the line. */
  IntStream beside(LineSegment line) {
    return within(new Envelope(line.p0, line.p1), 1.5 * Grid.SIDE)
        .filter(site -> line.distance(at(site)) < 1.5 * Grid.SIDE);
  }

  /**
   * The site one step away, or {@link Grid#WALL}. A diagonal step may not cut a corner that can be
   * walked round, or a door would gain a lane at each jamb.
   */
  int step(int site, int direction) {
    int next = unwalled(site, direction);
    if (next < 0 || direction % 2 == 0) {
      return next;
    }
    int before = direction - 1;
    int after = (direction + 1) % Grid.DIRECTIONS;
    return canTurn(site, before, after) == canTurn(site, after, before) ? next : Grid.WALL;
  }

  /** Whether no wall hides a point, which may itself lie on a wall. */
  boolean sees(Coordinate from, Coordinate point) {
    double metres = from.distance(point);
    LineSegment sight = new LineSegment(from, point);
    sight.p1 = sight.pointAlong(Math.max(0, 1 - 5 * GRAZE / metres));
    for (Object wall : walls.query(new Envelope(from, point))) {
      if (((LineSegment) wall).intersection(sight) != null) {
        return false;
      }
    }
    return true;
  }

  private boolean canTurn(int site, int first, int second) {
    int corner = unwalled(site, first);
    return corner >= 0 && unwalled(corner, second) >= 0;
  }

  private int unwalled(int site, int direction) {
    int column = site % columns + Grid.EAST[direction];
    int row = site / columns + Grid.NORTH[direction];
    if (column < 0 || column >= columns || row < 0 || row >= rows) {
      return Grid.WALL;
    }
    int next = row * columns + column;
    int blocked = walled[site] >> direction | walled[next] >> (direction + 4) % Grid.DIRECTIONS;
    return (blocked & 1) == 0 && cell[next] >= 0 ? next : Grid.WALL;
  }

  private void addWall(LineSegment wall) {
    walls.insert(new Envelope(wall.p0, wall.p1), wall);
    beside(wall)
        .forEach(
            site -> {
              Coordinate from = at(site);
              for (int direction = 0; direction < Grid.DIRECTIONS; direction++) {
                Coordinate to =
                    new Coordinate(
                        from.x + Grid.EAST[direction] * Grid.SIDE,
                        from.y + Grid.NORTH[direction] * Grid.SIDE);
                if (wall.distance(new LineSegment(from, to)) < GRAZE) {
                  walled[site] |= (byte) (1 << direction);
                }
              }
            });
  }
}
