package org.outbound.simulation.hex;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;
import org.outbound.routing.Goal;
import org.outbound.routing.Rescue;
import org.outbound.scenario.DemandClass;

/** Finds when a team can fetch somebody, and by which way. Teams know the times of the doors. */
final class Fetching {
  /**
   * A way must stay open for so many times the free walk down, as the crowd may hold the team up.
   */
  private static final double ALLOWANCE = 2;

  /**
   * @param ready the second at which the team sets off with the person
   * @param avoided the passages that are shut at some time of the trip
   */
  record Trip(double ready, BitSet avoided) {}

  private final HexGrid grid;
  private final Crowd crowd;
  private final Rescue rescue;
  private final List<Passage> timed;

  Fetching(HexGrid grid, Crowd crowd) {
    this.grid = grid;
    this.crowd = crowd;
    rescue = grid.rescue;
    timed = grid.building.passages().stream().filter(door -> door.schedule().isTimed()).toList();
  }

  /** For a team that is free from this second. It waits for a door to open if it must. */
  Optional<Trip> first(Agent person, double free) {
    return DoubleStream.concat(
            DoubleStream.of(free),
            timed.stream()
                .mapToDouble(door -> door.schedule().opens())
                .filter(opens -> opens > free)
                .sorted()
                .distinct())
        .mapToObj(start -> from(person, start))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** Avoiding a door makes the trip longer, which may bring the closing of another into it. */
  private Optional<Trip> from(Agent person, double start) {
    DemandClass demand =
        grid.building.scenario().groups().get(crowd.people().group(person.id)).demandClass();
    BitSet avoided = new BitSet();
    while (true) {
      FloorField field = grid.fields.out(rescue.whenCarried(new Goal(demand, avoided)));
      double metres =
          Math.max(field.weightedDistance(person.cell), rescue.leastCarried(crowd, person.id));
      if (!field.leadsFrom(person.cell) || Double.isInfinite(metres)) {
        return Optional.empty();
      }
      double ready = start + rescue.fetch(metres);
      double end = ready + ALLOWANCE * metres / rescue.carryingSpeed();
      int before = avoided.cardinality();
      timed.stream()
          .filter(door -> door.schedule().openSeconds(start, end) < end - start - 1e-9)
          .forEach(door -> avoided.set(door.index()));
      if (avoided.cardinality() == before) {
        return Optional.of(new Trip(ready, avoided));
      }
    }
  }
}
