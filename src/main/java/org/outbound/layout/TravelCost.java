package org.outbound.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.index.strtree.STRtree;
import org.outbound.geometry.RefractedWays;
import org.outbound.geometry.Shapes;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Zone;

/**
 * What walking on one level costs. A speed factor multiplies everybody's free speed, so a way of
 * {@code s} metres has the weighted distance {@code s / factor} and takes {@code weighted distance
 * / free speed} seconds. The models use the factor at each point, and the lower bound the quickest
 * way through the zones. Safe to share.
 */
public final class TravelCost {
  /** Metres. A patch that is thinner than this on average is there by rounding. */
  private static final double SLIVER = Shapes.TOUCH / 2;

  /** Gap widths around a zone within which {@link Shapes#gapsBeside} looks, mitres included. */
  private static final double NEARBY = 15;

  /** As drawn, and with the gaps beside them; the slowest first. */
  private final List<Zone> drawn;

  private final List<Zone> zones;
  private final List<Predicate<Coordinate>> inZone;

  /** The indexes of the zones, by their extents. */
  private final STRtree extents = new STRtree();

  private final double up;
  private final double down;

  private TravelCost(List<Zone> drawn, List<Zone> zones, double up, double down) {
    this.drawn = drawn;
    this.zones = zones;
    inZone = zones.stream().map(zone -> Shapes.inside(zone.shape())).toList();
    for (int zone = 0; zone < zones.size(); zone++) {
      extents.insert(zones.get(zone).shape().getEnvelopeInternal(), zone);
    }
    extents.build();
    this.up = up;
    this.down = down;
  }

  /** A gap beside a slow zone that is too narrow for a person is no way round, and is as slow. */
  static TravelCost ofFloor(List<Zone> drawn, Geometry area, double narrowestGap) {
    List<Zone> zones = new ArrayList<>();
    Quadtree slower = new Quadtree();
    for (Zone zone :
        drawn.stream().sorted(Comparator.comparingDouble(Zone::speedFactor)).toList()) {
      zones.add(zone);
      if (zone.speedFactor() < 1) {
        slower.insert(zone.shape().getEnvelopeInternal(), zone.shape());
        // Only the zones nearby matter, and there may be thousands.
        Envelope near = zone.shape().getEnvelopeInternal();
        near.expandBy(NEARBY * narrowestGap);
        List<?> beside = slower.query(near);
        Geometry faster =
            Shapes.subtract(
                area,
                beside.stream()
                    .map(Geometry.class::cast)
                    .filter(shape -> near.intersects(shape.getEnvelopeInternal()))
                    .toList());
        for (Polygon gap :
            Shapes.gapsBeside(zone.shape(), faster, narrowestGap - FloorArea.WIDTH_TOLERANCE)) {
          zones.add(new Zone(zone.id(), zone.floor(), gap, zone.speedFactor()));
        }
      }
    }
    return new TravelCost(drawn, zones, 1, 1);
  }

  static TravelCost ofStair(Settings settings, double pace) {
    return new TravelCost(
        List.of(),
        List.of(),
        pace * settings.number(Setting.STAIR_UP_FACTOR),
        pace * settings.number(Setting.STAIR_DOWN_FACTOR));
  }

  static TravelCost level() {
    return new TravelCost(List.of(), List.of(), 1, 1);
  }

  /** The factor at a point, for somebody who heads towards lower x (upstairs) or not. */
  public double speedFactor(Coordinate at, boolean upwards) {
    return zoneFactor(at) * slopeFactor(upwards);
  }

  /** That of the slowest zone over the point; 1 outside zones. */
  public double zoneFactor(Coordinate at) {
    double factor = Double.POSITIVE_INFINITY;
    List<?> near = zones.isEmpty() ? List.of() : extents.query(new Envelope(at));
    for (Object index : near) {
      int zone = (Integer) index;
      factor = inZone.get(zone).test(at) ? Math.min(factor, zones.get(zone).speedFactor()) : factor;
    }
    return Double.isFinite(factor) ? factor : 1;
  }

  /** 1 on a floor. */
  public double slopeFactor(boolean upwards) {
    return upwards ? up : down;
  }

  /** The lines at which the zone factor may change. */
  public List<LineSegment> borders() {
    return zones.stream().flatMap(zone -> Shapes.edges(zone.shape()).stream()).toList();
  }

  /** Cuts an area into pieces of one zone factor each. A metre there costs 1 over the factor. */
  List<RefractedWays.Patch> patches(Geometry area) {
    List<RefractedWays.Patch> patches = new ArrayList<>();
    Geometry rest = area;
    for (double factor : zones.stream().mapToDouble(Zone::speedFactor).distinct().toArray()) {
      Geometry outside =
          Shapes.subtract(
              rest,
              zones.stream()
                  .filter(zone -> zone.speedFactor() == factor)
                  .map(Zone::shape)
                  .filter(
                      shape -> shape.getEnvelopeInternal().intersects(area.getEnvelopeInternal()))
                  .toList());
      Shapes.polygons(Shapes.subtract(rest, List.of(outside)))
          .forEach(piece -> patches.add(new RefractedWays.Patch(piece, 1 / factor)));
      rest = outside;
    }
    Shapes.polygons(rest).forEach(piece -> patches.add(new RefractedWays.Patch(piece, 1)));
    patches.removeIf(patch -> patch.shape().getArea() < SLIVER * patch.shape().getLength() / 2);
    return patches;
  }

  /**
   * A slow zone scales the whole speed curve, and with it the flow of a passage that it touches.
   */
  double flowFactor(LineSegment passage) {
    Point middle = Shapes.FACTORY.createPoint(passage.midPoint());
    return drawn.stream()
        .filter(zone -> zone.shape().isWithinDistance(middle, Shapes.TOUCH))
        .mapToDouble(Zone::speedFactor)
        .reduce(1, Math::min);
  }

  /** The factor of the slowest zone that touches a line, and at most 1. */
  double leastFactor(LineSegment line) {
    return zones.stream()
        .filter(
            zone -> zone.shape().isWithinDistance(line.toGeometry(Shapes.FACTORY), Shapes.TOUCH))
        .mapToDouble(Zone::speedFactor)
        .reduce(1, Math::min);
  }
}
