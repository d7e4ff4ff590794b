package org.outbound.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.outbound.geometry.Walls;
import org.outbound.layout.Level;
import org.outbound.layout.Outline;

/**
 * A grid over one level, for measuring crowds and fires. Each walkable point belongs to a square
 * whose centre it can see, and a square's patch is the squares within reach that it can see, so
 * nothing is averaged through a wall. Threads may share it.
 */
public final class MeasurementGrid {
  public static final int NONE = -1;

  /** People per m² that IMO's MSC.1/Circ.1533 calls congestion. */
  public static final double CONGESTED = 4;

  /** A square's side in metres, about one person's width. */
  private static final double SIDE = 0.5;

  /** Limits memory and page size: a level with more squares gets larger ones. */
  private static final double MOST = 100_000;

  /** A patch reaches this many squares each way, less the corners: 21 squares, or 5.25 m². */
  private static final int REACH = 2;

  /** The area of a square at a wall is measured at this many points each way. */
  private static final int SAMPLES = 5;

  /** Square metres. In a smaller patch, such as a doorway, two people would pass for a crowd. */
  private static final double SMALLEST_PATCH = 1.5;

  public final Envelope extent;
  public final double side;
  public final int columns;
  public final int rows;
  private final Walls walls;
  private final IndexedPointInAreaLocator locator;
  private final boolean[] atWall;
  private final boolean[] walkable;
  private final int[][] patches;
  private final double[] areas;
  private final double[] patchAreas;
  private final int[] mostUncongested;

  public MeasurementGrid(Level level) {
    extent = level.area().getEnvelopeInternal();
    side = Math.max(SIDE, Math.sqrt(extent.getArea() / MOST));
    columns = 1 + (int) (extent.getWidth() / side);
    rows = 1 + (int) (extent.getHeight() / side);
    locator = new IndexedPointInAreaLocator(level.area());
    atWall = new boolean[size()];
    walkable = new boolean[size()];
    Outline outline = Outline.of(level);
    walls = outline.walls();
    for (LineSegment edge : outline.edges()) {
      int steps = 1 + (int) (edge.getLength() / side * SAMPLES);
      for (int step = 0; step <= steps; step++) {
        Coordinate point = edge.pointAlong((double) step / steps);
        atWall[containing(point.x, point.y)] = true;
      }
    }
    for (int square = 0; square < size(); square++) {
      walkable[square] = isInside(x(square), y(square));
    }
    patches = new int[size()][];
    Arrays.setAll(patches, this::findPatch);
    areas = measureAreas();
    patchAreas = new double[size()];
    for (int square = 0; square < size(); square++) {
      for (int member : patches[square]) {
        patchAreas[square] += areas[member];
      }
    }
    mostUncongested =
        Arrays.stream(patchAreas)
            .mapToInt(area -> area < SMALLEST_PATCH ? Integer.MAX_VALUE : (int) (CONGESTED * area))
            .toArray();
  }

  public int size() {
    return columns * rows;
  }

  /** The square to which a walkable point belongs, or {@link #NONE}. */
  public int at(double x, double y) {
    int own = containing(x, y);
    if (walkable[own] && (!atWall[own] || walls.clear(x, y, x(own), y(own)))) {
      return own;
    }
    int nearest = NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int other : around(own, 1)) {
      double squared = (x(other) - x) * (x(other) - x) + (y(other) - y) * (y(other) - y);
      if (walkable[other] && squared < least && walls.clear(x, y, x(other), y(other))) {
        nearest = other;
        least = squared;
      }
    }
    return nearest;
  }

  /**
   * The square whose value a map shows at this one: itself, or beside a wall a walkable neighbour.
   */
  public int shown(int square) {
    if (walkable[square] || !atWall[square]) {
      return square;
    }
    return Arrays.stream(around(square, 1))
        .filter(other -> walkable[other])
        .findFirst()
        .orElse(square);
  }

  public Coordinate centre(int square) {
    return new Coordinate(x(square), y(square));
  }

  /** Whether its centre is walkable. Only such squares have points that belong to them. */
  public boolean isWalkable(int square) {
    return walkable[square];
  }

  /** The walkable squares that meet an extent. */
  public IntStream within(Envelope box) {
    int low = containing(box.getMinX(), box.getMinY());
    int high = containing(box.getMaxX(), box.getMaxY());
    return IntStream.rangeClosed(low / columns, high / columns)
        .flatMap(
            row ->
                IntStream.rangeClosed(
                    row * columns + low % columns, row * columns + high % columns))
        .filter(this::isWalkable);
  }

  /** The walkable m² that belong to it. */
  public double area(int square) {
    return areas[square];
  }

  /** Whether no wall stands between its centre and a point. */
  public boolean sees(int square, double x, double y) {
    return walls.clear(x(square), y(square), x, y);
  }

  public int[] patch(int square) {
    return patches[square];
  }

  /** Walkable m². */
  public double patchArea(int square) {
    return patchAreas[square];
  }

  /** The most people in the square's patch that are no congestion. */
  public int mostUncongested(int square) {
    return mostUncongested[square];
  }

  private double[] measureAreas() {
    double[] own = new double[size()];
    double step = side / SAMPLES;
    for (int square = 0; square < size(); square++) {
      own[square] += walkable[square] && !atWall[square] ? side * side : 0;
      for (int sample = 0; atWall[square] && sample < SAMPLES * SAMPLES; sample++) {
        double x = x(square) + (sample % SAMPLES - SAMPLES / 2) * step;
        double y = y(square) + (sample / SAMPLES - SAMPLES / 2) * step;
        int owner = isInside(x, y) ? at(x, y) : NONE;
        if (owner != NONE) {
          own[owner] += step * step;
        }
      }
    }
    return own;
  }

  private int[] findPatch(int square) {
    int[] near = walkable[square] ? around(square, REACH) : new int[0];
    boolean open = true;
    for (int other : near) {
      open &= !atWall[other];
    }
    int count = 0;
    for (int other : near) {
      if (open
          || other == square
          || walkable[other] && walls.clear(x(square), y(square), x(other), y(other))) {
        near[count++] = other;
      }
    }
    return Arrays.copyOf(near, count);
  }

  /** The squares within reach each way, without the corners. */
  private int[] around(int square, int reach) {
    int[] found = new int[(2 * reach + 1) * (2 * reach + 1)];
    int count = 0;
    for (int up = -reach; up <= reach; up++) {
      for (int right = -reach; right <= reach; right++) {
        int row = square / columns + up;
        int column = square % columns + right;
        if (Math.abs(up * right) < reach * reach
            && row >= 0
            && row < rows
            && column >= 0
            && column < columns) {
          found[count++] = row * columns + column;
        }
      }
    }
    return Arrays.copyOf(found, count);
  }

  private int containing(double x, double y) {
    int column = Math.max(0, Math.min(columns - 1, (int) ((x - extent.getMinX()) / side)));
    return column
        + columns * Math.max(0, Math.min(rows - 1, (int) ((y - extent.getMinY()) / side)));
  }

  private boolean isInside(double x, double y) {
    return locator.locate(new Coordinate(x, y)) == Location.INTERIOR;
  }

  private double x(int square) {
    return extent.getMinX() + (square % columns + 0.5) * side;
  }

  private double y(int square) {
    return extent.getMinY() + (square / columns + 0.5) * side;
  }
}
