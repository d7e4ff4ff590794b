package org.outbound.simulation.hex;

import java.util.Objects;
import org.outbound.grid.Crossing;
import org.outbound.grid.Lattice;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.routing.Navigator;
import org.outbound.simulation.Observer;

/** Carries out a step along a link: through its doors in turn, onto a ride, or out. */
final class Steps {
  /** What has a say when somebody crosses a passage. */
  record Gates(DoorFlowLimiter doorFlow, Rides rides, Shelter shelter) {}

  private final Lattice lattice;
  private final CellTables tables;
  private final Agents agents;
  private final Navigator navigator;
  private final DoorFlowLimiter doorFlow;
  private final Rides rides;
  private final Shelter shelter;
  private final Potential potential;
  private final Observer observer;

  Steps(
      HexGrid grid,
      Agents agents,
      Navigator navigator,
      Gates gates,
      Potential potential,
      Observer observer) {
    lattice = grid.lattice;
    tables = grid.tables;
    this.agents = agents;
    this.navigator = navigator;
    doorFlow = gates.doorFlow();
    rides = gates.rides();
    shelter = gates.shelter();
    this.potential = potential;
    this.observer = observer;
  }

  /** Seconds until the link's lights and doors let the person through; 0 if they may go now. */
  double waitFor(Agent person, int direction) {
    if (tables.isRed(person.cell, direction, person.clock)) {
      return Mover.RETRY;
    }
    Crossing crossing = tables.crossing(person.cell, direction);
    if (crossing == null) {
      return 0;
    }
    Passage last = crossing.last().passage();
    boolean isFull = last.ride() != null && !rides.hasRoom(person, last);
    double arrival = arrival(person, crossing);
    double through = doorFlow.time(person.id, crossing, arrival);
    Passage shut = doorFlow.shut(crossing);
    if (shut != null) {
      navigator.findShut(person.id, shut, through);
      return Mover.RETRY;
    }
    if (isFull) {
      rides.call(last, through);
      return Mover.RETRY;
    }
    double wait = doorFlow.waitFrom(arrival);
    boolean yields =
        doorFlow.mustYield(person.id, crossing, person.clock - person.blockedFor, person.clock);
    return yields ? Math.max(wait, Mover.RETRY) : wait;
  }

  private double arrival(Agent person, Crossing crossing) {
    double weightedDistance =
        crossing.before() * person.field.inverseSpeedFactor(person.cell) + person.stepLeft;
    return person.clock + Math.max(0, weightedDistance) / person.freeSpeed;
  }

  /** Moves a lifted person along a link that is open to them. */
  void advance(Agent person, int direction) {
    FloorField field = person.field;
    Crossing crossing = tables.crossing(person.cell, direction);
    Crossing.Gate exit =
        crossing == null ? null : crossing.exitFor(navigator.demandClass(person.id));
    int target = exit == null ? tables.next(person.cell, direction) : tables.nowhere;
    if (!person.hasSetOff) {
      person.hasSetOff = true;
      agents.setOff[person.id] = person.clock;
      observer.setOff(person.id, person.clock);
    }
    float weightedDistance = potential.take(person, direction);
    double through = 0;
    if (crossing != null) {
      if (crossing.leavesLevel() && target != tables.nowhere) {
        weightedDistance =
            (float)
                (crossing.before() * field.inverseSpeedFactor(person.cell)
                    + tables.distanceAfter(crossing, target));
        person.drift = 0;
      }
      through = cross(person, crossing);
    }
    if (exit != null) {
      through = person.isHelped ? shelter.finish(person, through) : through;
      person.state = Agent.OUT;
      agents.out[person.id] = through;
      agents.exit[person.id] = exit.passage().exit();
      navigator.finish(person.id, through);
      return;
    }
    if (crossing != null && crossing.last().passage().ride() != null) {
      rides.board(person, crossing.last().passage(), through);
      return;
    }
    agents.put(person, target);
    person.stepLeft += weightedDistance;
    person.blockedFor = 0;
    person.state = Agent.WALKING;
    Side entered = crossing == null ? null : crossing.entersBy();
    if (entered != null) {
      navigator.enter(person.id, entered, through);
    }
  }

  /** Returns the second at which the person is through. */
  private double cross(Agent person, Crossing crossing) {
    double arrival = arrival(person, crossing);
    double through = doorFlow.time(person.id, crossing, arrival);

    for (int i = 0; i < crossing.gates().size(); i++) {
      Crossing.Gate gate = crossing.gates().get(i);
      doorFlow.pass(person, crossing, i);
      observer.crossed(
          person.id, gate, doorFlow.timeOfGate(i), person.freeDistance, person.freeSeconds);
      person.freeDistance = 0;
      person.freeSeconds = 0;
    }
    person.clock += through - arrival;
    return through;
  }

  /** The second of two who change places in a doorway crosses a headway later. */
  boolean staysOpenForBoth(Agent person, int direction, Agent other) {
    Crossing crossing = tables.crossing(person.cell, direction);
    if (crossing == null) {
      return true;
    }

    Crossing back = Objects.requireNonNull(tables.crossing(other.cell, back(person, direction)));
    double first = doorFlow.time(person.id, crossing, arrival(person, crossing));
    double second =
        Math.max(first, doorFlow.time(other.id, back, arrival(other, back) + Mover.RETRY));
    for (int i = 0; i < crossing.gates().size(); i++) {
      second += 1 / crossing.gates().get(i).passage().capacity();
    }
    for (int i = 0; i < crossing.gates().size(); i++) {
      double now = person.clock;
      if (crossing.gates().get(i).passage().schedule().openSeconds(now, second)
          < second - now - 1e-9) {
        return false;
      }
    }
    return true;
  }

  /** The direction that leads back from the neighbour. */
  int back(Agent person, int direction) {
    return lattice.reverse(Lattice.DIRECTIONS * person.cell + direction) % Lattice.DIRECTIONS;
  }

  /** Tells the observer that the person is in their cell. */
  void report(Agent person, double time) {
    if (observer != Observer.NONE) {
      int cell = person.cell;
      observer.moved(person.id, time, tables.level[cell], lattice.x(cell), lattice.y(cell));
    }
  }
}
