package org.outbound.layout;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import org.outbound.geometry.Shapes;
import org.outbound.geometry.VisibilityGraph;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Zone;

/**
 * A part of a level between walls and key passages. Its distances are <em>weighted distances</em>:
 * metres divided by the best speed factor, so weighted distance / free speed is the least time that
 * anyone needs.
 */
public final class Region {
  /** Metres from a corner at which a taut string passes it. */
  static final double TAUT = 1e-3;

  private final Level level;
  private final Polygon shape;
  private final List<Side> sides;
  private final List<VisibilityGraph.Tree> trees;
  private final double[] inverseSpeedFactor;
  private final double[][] between;

  public Region(Face face, List<Side> sides, Settings settings) {
    level = face.level();
    shape = face.shape();
    this.sides = List.copyOf(sides);
    VisibilityGraph sight = new VisibilityGraph(shape, TAUT);
    trees = sides.stream().map(side -> sight.towards(side.segments())).toList();
    double onFloor = 1 / bestZoneFactor();
    inverseSpeedFactor =
        sides.stream()
            .mapToDouble(
                side -> {
                  boolean top = side.segments().get(0).p0.x < Shapes.TOUCH;
                  return level.isStair()
                      ? 1
                          / settings.number(
                              top ? Setting.STAIR_UP_FACTOR : Setting.STAIR_DOWN_FACTOR)
                      : onFloor;
                })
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

  /** Where zones overlap the slowest counts, so one that covers the region caps them all. */
  private double bestZoneFactor() {
    double best = 1;
    double cap = Double.POSITIVE_INFINITY;
    for (Zone zone : level.zones()) {
      double share = Shapes.intersect(zone.shape(), shape).getArea() / shape.getArea();
      best = share > 1e-3 ? Math.max(best, zone.speedFactor()) : best;
      cap = share > 1 - 1e-3 ? Math.min(cap, zone.speedFactor()) : cap;
    }
    return Math.min(best, cap);
  }
}
