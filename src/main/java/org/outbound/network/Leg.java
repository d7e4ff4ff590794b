package org.outbound.network;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.layout.Side;

/**
 * The shortest chain of sight lines across one region, from a source or a passage to a passage.
 * Nothing is decided at the orientation points in between, so the plan is made on legs.
 *
 * @param from the node at which it starts
 * @param rideDistance the ride from there to the region, as a weighted distance; 0 for none
 */
public record Leg(
    int index,
    int from,
    Side to,
    List<SightLine> lines,
    double inverseSpeedFactor,
    double rideDistance,
    double walkedDistance) {
  /**
   * A straight stretch.
   *
   * @param width metres, at its narrowest
   * @param capacity people per second
   */
  public record SightLine(Coordinate from, Coordinate to, double width, double capacity) {
    public double length() {
      return from.distance(to);
    }
  }

  public Leg {
    lines = List.copyOf(lines);
  }

  public Leg(
      int index,
      int from,
      Side to,
      List<SightLine> lines,
      double inverseSpeedFactor,
      double rideDistance) {
    this(
        index,
        from,
        to,
        lines,
        inverseSpeedFactor,
        rideDistance,
        inverseSpeedFactor * lines.stream().mapToDouble(SightLine::length).sum());
  }

  /** The node at which it ends. */
  public int end() {
    return to.passage().index();
  }

  /** With the ride, if there is one. */
  public double weightedDistance() {
    return rideDistance + walkedDistance;
  }

  public double capacity() {
    return lines.stream().mapToDouble(SightLine::capacity).min().orElseThrow();
  }
}
