package org.outbound.layout;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

/**
 * A part of a level between walls and key passages. Its distances are <em>weighted distances</em>:
 * metres divided by the speed factor, so weighted distance / free speed is the least time that
 * anyone needs.
 */
public final class Region {
  private final Level level;
  private final Polygon shape;
  private final List<Side> sides;
  private final List<WeightedWays.Target> targets;
  private final double bestFactor;
  private final boolean coarse;
  private final double[][] between;

  public Region(Face face, List<Side> sides) {
    level = face.level();
    shape = face.shape();
    this.sides = List.copyOf(sides);
    WeightedWays ways = new WeightedWays(shape, level.cost());
    targets = sides.stream().map(side -> ways.towards(side.segments())).toList();
    bestFactor = ways.bestFactor();
    coarse = ways.isCoarse();
    between = new double[sides.size()][sides.size()];
    for (int a = 0; a < sides.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (sides.get(a).isArrival() && sides.get(b).isArrival()) {
          between[a][b] = Double.POSITIVE_INFINITY;
          between[b][a] = Double.POSITIVE_INFINITY;
        } else {
          double flat = targets.get(a).from(targets.get(b));
          between[a][b] = weighted(flat, sides.get(b));
          between[b][a] = weighted(flat, sides.get(a));
        }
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

  /** The least inverse speed factor on the way to a side. */
  public double inverseSpeedFactor(Side towards) {
    return 1 / (bestFactor * slopeFactor(towards));
  }

  /** The weighted distance between the nearest points of two sides. */
  public double weightedDistance(Side from, Side to) {
    return between[from.slot()][to.slot()];
  }

  /** The weighted distance from a point to a side. */
  public double distance(Coordinate point, Side to) {
    return to.isArrival()
        ? Double.POSITIVE_INFINITY
        : weighted(targets.get(to.slot()).from(point), to);
  }

  /** The weighted distance from a point to each side, by slot. */
  public double[] distances(Coordinate point) {
    double[] distances = new double[sides.size()];
    Arrays.setAll(distances, slot -> distance(point, sides.get(slot)));
    return distances;
  }

  /** Whether its zones have too long an outline for their full effect on distances to count. */
  boolean isCoarse() {
    return coarse;
  }

  private double weighted(double flat, Side to) {
    return to.isArrival() ? Double.POSITIVE_INFINITY : flat / slopeFactor(to);
  }

  private double slopeFactor(Side towards) {
    return level.cost().slopeFactor(Connector.isTop(towards));
  }
}
