package org.outbound.simulation.hex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.outbound.grid.Lattice;
import org.outbound.layout.Passage;
import org.outbound.layout.Ride;
import org.outbound.routing.Navigator;
import org.outbound.simulation.Observer;

/** The lifts and escalators of one run, and the steps onto and off them. */
final class Rides {
  private final Lattice lattice;
  private final CellTables tables;
  private final Agents agents;
  private final Navigator navigator;
  private final DoorFlowLimiter doorFlow;
  private final TimeWheel wheel;
  private final Observer observer;
  private final List<Conveyance> all = new ArrayList<>();
  private final Map<Integer, Conveyance> byDoor = new HashMap<>();

  Rides(
      HexGrid grid,
      Agents agents,
      Navigator navigator,
      DoorFlowLimiter doorFlow,
      TimeWheel wheel,
      Observer observer) {
    lattice = grid.lattice;
    tables = grid.tables;
    this.agents = agents;
    this.navigator = navigator;
    this.doorFlow = doorFlow;
    this.wheel = wheel;
    this.observer = observer;
    for (List<Passage> doors : grid.building.rides()) {
      Ride ride = Objects.requireNonNull(doors.get(0).ride());
      Conveyance one =
          ride.isLift() ? new Cars(grid.building, ride.lift(), agents) : new Belt(doors.get(0));
      all.add(one);
      doors.forEach(door -> byDoor.put(door.index(), one));
    }
  }

  /** Whether there is room for the person. A lift's door then has the turn at which they board. */
  boolean hasRoom(Agent person, Passage door) {
    double turn =
        lattice.arrival(door) == null ? Double.POSITIVE_INFINITY : at(door).turn(person, door);
    if (door.kind() == Passage.Kind.LIFT) {
      doorFlow.setTurn(door, Double.isFinite(turn) ? turn : 0);
    }
    return Double.isFinite(turn);
  }

  void call(Passage door, double time) {
    at(door).call(time);
  }

  /** A party does not wait for each other beyond a ride. */
  void board(Agent person, Passage door, double time) {
    if (person.inParty) {
      navigator.partyRoutes().leave(person.id);
    }
    person.state = Agent.AWAY;
    at(door).board(person, door, time);
    observer.leftFloor(person.id, time);
  }

  void advance(double now) {
    for (int i = 0; i < all.size(); i++) {
      all.get(i).advance(now, this::setDown);
    }
  }

  boolean hasRiders() {
    return all.stream().anyMatch(Conveyance::hasRiders);
  }

  double lastEvent() {
    return all.stream().mapToDouble(Conveyance::lastEvent).max().orElse(0);
  }

  private boolean setDown(Agent person, Passage door, double time) {
    if (person.state == Agent.OUT) {
      // They collapsed on the ride.
      return true;
    }
    Lattice.Arrival end = Objects.requireNonNull(lattice.arrival(door));
    int cell =
        Stream.concat(
                end.cells().stream().filter(agents::isFree),
                end.cells().stream().map(agents::freeCellPastStanding))
            .filter(one -> one != tables.nowhere)
            .findFirst()
            .orElse(tables.nowhere);
    if (cell == tables.nowhere) {
      return false;
    }
    agents.put(person, cell);
    person.state = Agent.WALKING;
    person.clock = time;
    person.blockedFor = 0;
    person.drift = 0;
    person.target = null;
    person.stepLeft =
        (float)
            (end.side().nearest(lattice.at(cell)).distance(lattice.at(cell))
                / lattice.speedFactor(cell));
    doorFlow.arrive(person.id, end.side(), time);
    observer.moved(person.id, time, tables.level[cell], lattice.x(cell), lattice.y(cell));
    navigator.enter(person.id, end.side(), time);
    wheel.add(person.id, time);
    return true;
  }

  private Conveyance at(Passage door) {
    return Objects.requireNonNull(byDoor.get(door.index()));
  }
}
