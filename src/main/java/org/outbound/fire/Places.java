package org.outbound.fire;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.geometry.Shapes;
import org.outbound.grid.MeasurementGrid;
import org.outbound.layout.Survey;

/**
 * Numbers the places at which a fire's conditions are kept: the squares of each storey, and each
 * stair, ramp and part of a stairway as a whole. Safe to share.
 */
public final class Places {
  public static final int NONE = -1;

  /** Metres around a point that belongs to no square, such as one in a slit, to look for one. */
  private static final double NEAR = 1;

  private final List<MeasurementGrid> grids;

  /** By level, and last the number of places. */
  private final int[] first;

  Places(Survey survey, IntFunction<MeasurementGrid> gridOf) {
    grids = IntStream.range(0, survey.scenario.storeys().size()).mapToObj(gridOf).toList();
    first = new int[survey.levels.size() + 1];
    for (int level = 0; level < survey.levels.size(); level++) {
      first[level + 1] = first[level] + (isStorey(level) ? grids.get(level).size() : 1);
    }
  }

  public int size() {
    return first[first.length - 1];
  }

  public int storeys() {
    return grids.size();
  }

  public boolean isStorey(int level) {
    return level < grids.size();
  }

  public MeasurementGrid grid(int storey) {
    return grids.get(storey);
  }

  /** A level that is no storey has the square 0 alone. */
  public int of(int level, int square) {
    return first[level] + square;
  }

  /**
   * The place of a walkable point, in local coordinates; {@link #NONE} if its level has no square
   * near.
   */
  public int at(int level, double x, double y) {
    if (!isStorey(level)) {
      return first[level];
    }
    int square = grids.get(level).at(x, y);
    return square != MeasurementGrid.NONE
        ? of(level, square)
        : nearest(level, new Coordinate(x, y));
  }

  public int level(int place) {
    int found = Arrays.binarySearch(first, place);
    return found >= 0 ? found : -found - 2;
  }

  public int square(int place) {
    return place - first[level(place)];
  }

  /** Those of a level on which somebody can stand. */
  public IntStream on(int level) {
    return isStorey(level)
        ? IntStream.range(0, grids.get(level).size())
            .filter(grids.get(level)::isWalkable)
            .map(square -> of(level, square))
        : IntStream.of(first[level]);
  }

  /** Those of a storey whose centres lie in a shape. */
  public IntStream in(int storey, Geometry shape) {
    MeasurementGrid grid = grids.get(storey);
    Predicate<Coordinate> inside = Shapes.inside(shape);
    return grid.within(shape.getEnvelopeInternal())
        .filter(square -> inside.test(grid.centre(square)))
        .map(square -> of(storey, square));
  }

  /** Those of a storey that are within so many metres of a line, with no wall between. */
  public IntStream beside(int storey, LineSegment line, double metres) {
    MeasurementGrid grid = grids.get(storey);
    return grid.within(Shapes.around(line, metres))
        .filter(
            square -> {
              Coordinate centre = grid.centre(square);
              // The line may lie in a wall, so the look stops short of it.
              Coordinate near = new LineSegment(line.closestPoint(centre), centre).pointAlong(0.05);
              return line.distance(centre) <= metres && grid.sees(square, near.x, near.y);
            })
        .map(square -> of(storey, square));
  }

  private int nearest(int level, Coordinate point) {
    MeasurementGrid grid = grids.get(level);
    return grid.within(Shapes.around(new LineSegment(point, point), NEAR + grid.side))
        .boxed()
        .min(
            Comparator.<Integer, Boolean>comparing(square -> !grid.sees(square, point.x, point.y))
                .thenComparingDouble(square -> grid.centre(square).distance(point)))
        .map(square -> of(level, square))
        .orElse(NONE);
  }
}
