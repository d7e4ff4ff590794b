package org.outbound.layout;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import org.outbound.geometry.VisibilityGraph;

/**
 * A part of a level between walls and key passages. Its distances are <em>weighted distances</em>:
 * metres divided by the best speed factor, so weighted distance / free speed is the least time that
 * anyone needs.
 */
public final class Region {
  /** Metres from a corner at which a shortest way passes it. */
  static final double TAUT = 1e-3;

  private final Level level;
  private final Polygon shape;
  private final List<Side> sides;
  private final List<VisibilityGraph.Tree> trees;
  private final double[] inverseSpeedFactor;
  private final double[][] between;

  public Region(Face face, List<Side> sides) {
    level = face.level();
    shape = face.shape();
    this.sides = List.copyOf(sides);
    VisibilityGraph sight = new VisibilityGraph(shape, TAUT);
    trees = sides.stream().map(side -> sight.towards(side.segments())).toList();
    double best = level.cost().bestZoneFactor(shape);
    inverseSpeedFactor =
        sides.stream()
            .mapToDouble(side -> 1 / (best * level.cost().slopeFactor(Connector.isTop(side))))
            .toArray();
    between = new double[sides.size()][sides.size()];
    for (int a = 0; a < sides.size(); a++) {
      for (int b = 0; b < a; b++) {
        double metres = trees.get(a).distance(trees.get(b));
        between[a][b] = metres * inverseSpeedFactor[b];
        between[b][a] = metres * inverseSpeedFactor[a];
      }
    }
  }

  public Level level() {
    return level;
  }

  public Polygon shape() {
    return shape;
  }

  public List<Side> sides() {
    return sides;
  }

  /** The inverse speed factor on the way to a side. */
  public double inverseSpeedFactor(Side towards) {
    return inverseSpeedFactor[towards.slot()];
  }

  /** The weighted distance between the nearest points of two sides. */
  public double weightedDistance(Side from, Side to) {
    return between[from.slot()][to.slot()];
  }

  /** The weighted distance from a point to each side, by slot. */
  public double[] distances(Coordinate point) {
    double[] distances = new double[sides.size()];
    Arrays.setAll(distances, slot -> trees.get(slot).distance(point) * inverseSpeedFactor[slot]);
    return distances;
  }
}
