package org.outbound.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.outbound.geometry.Columns;
import org.outbound.geometry.RefractedWays;
import org.outbound.geometry.VisibilityGraph;

/**
 * The least weighted distances within one piece of a level, without its slope. They are the taut
 * way at the best speed factor or, where zones cover a part of it, the quickest way through them.
 */
final class WeightedWays {
  /** Metres from a corner at which a shortest way passes it. */
  private static final double TAUT = 1e-3;

  private final VisibilityGraph sight;
  private final @Nullable RefractedWays zoned;
  private final double bestFactor;

  /** The ways to one target. Safe to share. */
  record Target(VisibilityGraph.Tree taut, RefractedWays.@Nullable Tree zoned, double bestFactor) {
    double from(Coordinate point) {
      return greater(taut.distance(point), zoned == null ? 0 : zoned.cost(point));
    }

    /** Between the nearest points of two targets. */
    double from(Target other) {
      return greater(
          taut.distance(other.taut),
          zoned == null || other.zoned == null ? 0 : zoned.cost(other.zoned));
    }

    /** A point that rounding has put outside every patch has its taut way alone. */
    private double greater(double metres, double throughZones) {
      return Math.max(metres / bestFactor, Double.isFinite(throughZones) ? throughZones : 0);
    }
  }

  WeightedWays(Polygon shape, TravelCost cost) {
    sight = new VisibilityGraph(shape, TAUT);
    Geometry shaved = Columns.shaved(shape);
    List<RefractedWays.Patch> patches = cost.patches(shaved);
    bestFactor = 1 / patches.stream().mapToDouble(RefractedWays.Patch::cost).min().orElse(1);
    boolean even = patches.stream().mapToDouble(RefractedWays.Patch::cost).distinct().count() < 2;
    zoned = even ? null : new RefractedWays(shaved, patches);
  }

  Target towards(List<LineSegment> target) {
    return new Target(
        sight.towards(target), zoned == null ? null : zoned.towards(target), bestFactor);
  }

  /** No point has a higher zone factor. */
  double bestFactor() {
    return bestFactor;
  }

  boolean isCoarse() {
    return zoned != null && zoned.isCoarse();
  }
}
