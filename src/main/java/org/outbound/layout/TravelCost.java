package org.outbound.layout;

import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.outbound.geometry.Shapes;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Zone;

/**
 * What walking on one level costs. A speed factor multiplies everybody's free speed, so a way of
 * {@code s} metres has the weighted distance {@code s / factor} and takes {@code weighted distance
 * / free speed} seconds. The models use the factor at each point, and the lower bound the best one
 * in a region. Safe to share.
 */
public final class TravelCost {
  /** A zone that covers less of a region than this share, or misses less, does so by rounding. */
  private static final double SLIVER = 1e-3;

  private final List<Zone> zones;
  private final List<Predicate<Coordinate>> inZone;
  private final double up;
  private final double down;

  private TravelCost(List<Zone> zones, double up, double down) {
    this.zones = zones;
    inZone = zones.stream().map(zone -> Shapes.inside(zone.shape())).toList();
    this.up = up;
    this.down = down;
  }

  static TravelCost ofFloor(List<Zone> zones) {
    return new TravelCost(zones, 1, 1);
  }

  static TravelCost ofStair(Settings settings) {
    return new TravelCost(
        List.of(),
        settings.number(Setting.STAIR_UP_FACTOR),
        settings.number(Setting.STAIR_DOWN_FACTOR));
  }

  /** The factor at a point, for somebody who heads towards lower x (upstairs) or not. */
  public double speedFactor(Coordinate at, boolean upwards) {
    return zoneFactor(at) * slopeFactor(upwards);
  }

  /** That of the slowest zone over the point; 1 outside zones. */
  public double zoneFactor(Coordinate at) {
    double factor = Double.POSITIVE_INFINITY;
    for (int zone = 0; zone < zones.size(); zone++) {
      factor = inZone.get(zone).test(at) ? Math.min(factor, zones.get(zone).speedFactor()) : factor;
    }
    return Double.isFinite(factor) ? factor : 1;
  }

  /** 1 on a floor. */
  public double slopeFactor(boolean upwards) {
    return upwards ? up : down;
  }

  /** No point of the level has a higher zone factor. */
  double bestZoneFactor() {
    return zones.stream().mapToDouble(Zone::speedFactor).reduce(1, Math::max);
  }

  /**
   * The same for a region. The slowest zone counts, so one that covers the region caps the rest.
   */
  double bestZoneFactor(Polygon region) {
    double best = 1;
    double cap = Double.POSITIVE_INFINITY;
    for (Zone zone : zones) {
      double share = Shapes.intersect(zone.shape(), region).getArea() / region.getArea();
      best = share > SLIVER ? Math.max(best, zone.speedFactor()) : best;
      cap = share > 1 - SLIVER ? Math.min(cap, zone.speedFactor()) : cap;
    }
    return Math.min(best, cap);
  }

  /**
   * A slow zone scales the whole speed curve, and with it the flow of a passage that it touches.
   */
  double flowFactor(LineSegment passage) {
    Point middle = Shapes.FACTORY.createPoint(passage.midPoint());
    return zones.stream()
        .filter(zone -> zone.shape().isWithinDistance(middle, Shapes.TOUCH))
        .mapToDouble(Zone::speedFactor)
        .reduce(1, Math::min);
  }
}
