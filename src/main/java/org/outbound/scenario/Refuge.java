package org.outbound.scenario;

import org.locationtech.jts.geom.Geometry;

/**
 * A protected place inside the building for those who cannot take stairs.
 *
 * @param capacity people
 */
public record Refuge(String id, int floor, Geometry shape, int capacity) {
  public Refuge in(Geometry other) {
    return new Refuge(id, floor, other, capacity);
  }
}
