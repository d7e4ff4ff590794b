package org.outbound.network;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.fire.Aset;

/** When the fire closes each leg of a route graph. */
final class SmokeFront {
  /** Metres between the points of a leg that are looked at. */
  private static final double STEP = 0.4;

  /** Metres before the end of a leg in which people may stand in a queue until they are through. */
  private static final double QUEUE = 4;

  private SmokeFront() {}

  /** The second by which its end must be reached, so that each place on it was left in time. */
  static double deadline(RouteGraph graph, Leg leg, Aset aset) {
    int level = graph.building().level(leg.to()).index();
    double pace = leg.inverseSpeedFactor() / graph.sources().meanSpeed();
    double left = leg.lines().stream().mapToDouble(Leg.SightLine::length).sum();
    double deadline = Double.POSITIVE_INFINITY;
    for (Leg.SightLine line : leg.lines()) {
      int steps = 1 + (int) (line.length() / STEP);
      for (int step = 0; step < steps; step++) {
        double share = (step + 0.5) / steps;
        Coordinate at = new LineSegment(line.from(), line.to()).pointAlong(share);
        double onwards = Math.max(0, left - share * line.length() - QUEUE);
        deadline = Math.min(deadline, aset.of(aset.places.at(level, at.x, at.y)) + onwards * pace);
      }
      left -= line.length();
    }
    return deadline;
  }
}
