package org.outbound.layout;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.outbound.geometry.Shapes;
import org.outbound.geometry.VisibilityGraph;

/**
 * The shortest way from a point to the nearest exit or stair of its floor. A chain of regions is
 * measured between the nearest points of its passages, which loses up to a door's width at each.
 */
public final class ExitDistances {
  /** A floor's visibility graph tests every pair of its corners, so larger floors get none. */
  private static final int MOST_CORNERS = 1500;

  private record Piece(VisibilityGraph.Tree ways, double inverseSpeedFactor) {}

  /**
   * By region; null if the floor is too large, or has so few regions that their distances are
   * exact.
   */
  private final @Nullable Piece[] pieces;

  public ExitDistances(List<Level> levels, List<Region> regions) {
    pieces = new Piece[regions.size()];
    for (Level level : levels) {
      for (Polygon shape : Shapes.polygons(level.area())) {
        Predicate<Coordinate> inside = Shapes.inside(shape);
        int[] own =
            IntStream.range(0, regions.size())
                .filter(index -> regions.get(index).level().index() == level.index())
                .filter(
                    index ->
                        inside.test(regions.get(index).shape().getInteriorPoint().getCoordinate()))
                .toArray();
        if (own.length > 2 && shape.getNumPoints() <= MOST_CORNERS) {
          Piece piece = survey(level, shape, Arrays.stream(own).mapToObj(regions::get));
          Arrays.stream(own).forEach(index -> pieces[index] = piece);
        }
      }
    }
  }

  /** Nobody leaves the floor with less weighted distance; zero where that is not known. */
  public double weightedDistance(int region, Coordinate point) {
    Piece piece = pieces[region];
    double weightedDistance =
        piece == null ? 0 : piece.ways().distance(point) * piece.inverseSpeedFactor();
    return Double.isFinite(weightedDistance) ? weightedDistance : 0;
  }

  private static Piece survey(Level level, Polygon shape, Stream<Region> regions) {
    List<LineSegment> mouths =
        regions
            .flatMap(region -> region.sides().stream())
            .filter(side -> side.passage().isMouth())
            .flatMap(side -> side.segments().stream())
            .toList();

    return new Piece(
        new VisibilityGraph(shape, Region.TAUT).towards(mouths), 1 / level.cost().bestZoneFactor());
  }
}
