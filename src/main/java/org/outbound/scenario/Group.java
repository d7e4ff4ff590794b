package org.outbound.scenario;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Occupants who share a place and their distributions.
 *
 * @param count the number of people, unless {@code density} (per m²) is above 0
 * @param speed free speed in m/s; null for the crowd set's
 * @param arrival when each enters the shape; null if they stand there from the start
 * @param exits indexes of the exits that they may use, ascending
 * @param alarm seconds from detection until they are warned; empty for their floor's
 * @param knows by the id of an exit, the chance that a person knows it; 1 where not listed
 */
public record Group(
    String id,
    int floor,
    Geometry shape,
    int count,
    double density,
    @Nullable Distribution speed,
    Distribution premovement,
    @Nullable Distribution arrival,
    List<Integer> exits,
    Body body,
    OptionalDouble alarm,
    Map<String, Double> knows) {

  public Group {
    exits = List.copyOf(exits);
    knows = Map.copyOf(knows);
  }

  /** So many who stand in the shape and set off at once. */
  public static Group of(String id, int floor, Geometry shape, int count, List<Integer> exits) {
    return new Group(
        id,
        floor,
        shape,
        count,
        0,
        null,
        Distribution.constant(0),
        null,
        exits,
        Body.NORMAL,
        OptionalDouble.empty(),
        Map.of());
  }

  public Group withSpeed(@Nullable Distribution other) {
    return new Group(
        id, floor, shape, count, density, other, premovement, arrival, exits, body, alarm, knows);
  }

  public Group with(Body other) {
    return new Group(
        id, floor, shape, count, density, speed, premovement, arrival, exits, other, alarm, knows);
  }

  public Group withPremovement(Distribution other) {
    return new Group(
        id, floor, shape, count, density, speed, other, arrival, exits, body, alarm, knows);
  }

  public Group withExits(List<Integer> others) {
    return new Group(
        id, floor, shape, count, density, speed, premovement, arrival, others, body, alarm, knows);
  }

  public Group withPeople(int otherCount, double otherDensity) {
    return new Group(
        id,
        floor,
        shape,
        otherCount,
        otherDensity,
        speed,
        premovement,
        arrival,
        exits,
        body,
        alarm,
        knows);
  }

  public Group in(Geometry other) {
    return new Group(
        id, floor, other, count, density, speed, premovement, arrival, exits, body, alarm, knows);
  }

  public Group withAlarm(OptionalDouble other) {
    return new Group(
        id, floor, shape, count, density, speed, premovement, arrival, exits, body, other, knows);
  }

  public Group withKnows(Map<String, Double> other) {
    return new Group(
        id, floor, shape, count, density, speed, premovement, arrival, exits, body, alarm, other);
  }

  public double chanceOfKnowing(Opening exit) {
    return knows.getOrDefault(exit.id(), 1.0);
  }

  /** The same people under another id on another floor. */
  public Group copy(String otherId, int otherFloor) {
    return new Group(
        otherId,
        otherFloor,
        shape,
        count,
        density,
        speed,
        premovement,
        arrival,
        exits,
        body,
        alarm,
        knows);
  }

  public boolean stands() {
    return arrival == null;
  }

  public DemandClass demandClass() {
    return new DemandClass(exits, body.mobility());
  }
}
