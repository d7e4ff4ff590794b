package org.outbound.scenario;

import org.locationtech.jts.geom.Geometry;

/**
 * An area that people step onto only while its light is green. Whoever is on it walks on.
 *
 * @param cycle seconds from the start of one green to the start of the next
 * @param green seconds for which each lasts
 * @param offset a second at which one starts
 */
public record Signal(
    String id, int floor, Geometry shape, double cycle, double green, double offset) {
  public boolean isGreen(double time) {
    return time - offset - cycle * Math.floor((time - offset) / cycle) < green;
  }

  public Signal in(Geometry other) {
    return new Signal(id, floor, other, cycle, green, offset);
  }
}
