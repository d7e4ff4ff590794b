package org.outbound.scenario;

import java.util.OptionalDouble;
import org.locationtech.jts.geom.Geometry;

/**
 * A named part of a floor. Rooms may overlap, as a fire compartment does its offices.
 *
 * @param use any words, which give a head count if they name an {@link OccupantLoad}; may be empty
 * @param availableTime the second by which it must be clear
 */
public record Room(String id, int floor, Geometry shape, String use, OptionalDouble availableTime) {
  public Room in(Geometry other) {
    return new Room(id, floor, other, use, availableTime);
  }
}
