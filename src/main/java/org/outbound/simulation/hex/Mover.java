package org.outbound.simulation.hex;

import java.util.Objects;
import org.outbound.grid.Crossing;
import org.outbound.grid.Lattice;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.routing.Navigator;
import org.outbound.simulation.Observer;

/** Carries out steps: through doors in turn, past people who stand, and past people who oppose. */
final class Mover {
  /** Seconds before someone who is blocked tries again. */
  static final float RETRY = 0.25f;

  /** Seconds after which people with different goals change places even if only one gains by it. */
  private static final float PATIENCE = 3;

  /** The share of free speed at which people squeeze past, as measured in dense counterflow. */
  private static final float SQUEEZE = 0.35f;

  /** Seconds. Somebody whose step ends this soon can change places now. */
  private static final float SOON = 1;

  /** Seconds. Whoever has been hemmed in this much longer than another gets a free cell first. */
  private static final float SENIORITY = 6;

  /** Seconds after which somebody squeezes past a wide body, so that it can never lock a queue. */
  private static final float LONG_PATIENCE = 60;

  /** What has a say when somebody crosses a passage. */
  record Gates(DoorFlowLimiter doorFlow, Rides rides, Shelter shelter) {}

  private final Lattice lattice;
  private final CellTables tables;
  private final Agents agents;
  private final Navigator navigator;
  private final PartySteps parties;
  private final DoorFlowLimiter doorFlow;
  private final Rides rides;
  private final Shelter shelter;
  private final Potential potential;
  private final Observer observer;

  Mover(
      HexGrid grid,
      Agents agents,
      Navigator navigator,
      PartySteps parties,
      Gates gates,
      Potential potential,
      Observer observer) {
    lattice = grid.lattice;
    tables = grid.tables;
    this.agents = agents;
    this.navigator = navigator;
    this.parties = parties;
    doorFlow = gates.doorFlow();
    rides = gates.rides();
    shelter = gates.shelter();
    this.potential = potential;
    this.observer = observer;
  }

  /**
   * Takes the best step there is. If there is none, the person's clock moves on to the next try.
   */
  boolean step(Agent person) {
    FloorField field = person.field;
    person.isResting = false;
    if (person.isHindered && potential.speedShare(person) < SQUEEZE && passOncoming(person)) {
      return true;
    }
    int direction = potential.choose(person);
    person.isHemmedIn = direction == Potential.STAY;
    if (direction == Potential.STAY) {
      if (canRest(person)) {
        person.isResting = true;
        agents.markQuiet(person.cell);
      } else if (squeezePast(person, field)) {
        return true;
      }

      person.clock += RETRY;
      return false;
    }
    double wait = isOwedToAnother(person, direction) ? RETRY : waitFor(person, direction);
    if (wait > 0) {
      person.clock += Math.min(2 * RETRY, Math.max(wait, TimeWheel.TICK));
      return false;
    }
    agents.lift(person);
    advance(person, direction);
    if (person.isOnLattice() && person.stepLeft <= 0) {
      // They started from a point that lies as far ahead as this cell, so there is nothing to walk.
      report(person, person.clock);
    }
    return true;
  }

  /** What a rest takes for granted. Every test that has a queue checks it, by an assertion. */
  boolean isSureToWait(Agent person) {
    return person.state == Agent.BLOCKED
        && agents.free(person.cell, person.way().closer) == 0
        && canRest(person);
  }

  /** Whether somebody who is hemmed in has only to wait for those next to them. */
  private boolean canRest(Agent person) {
    if (person.inParty
        || person.covered != null
        || navigator.knowsOfShutDoor(person.id)
        || potential.sideways(person) != 0) {
      return false;
    }
    for (int left = person.way().closer; left != 0; left &= left - 1) {
      Agent other = agents.occupant(tables.next(person.cell, Integer.numberOfTrailingZeros(left)));
      if (other.target != person.target || other.state == Agent.STANDING || other.covered != null) {
        return false;
      }
    }
    return true;
  }

  /** Without this, those along a wall would lose every cell to the stream in the middle. */
  private boolean isOwedToAnother(Agent person, int direction) {
    int cell = tables.next(person.cell, direction);
    // Somebody can be hemmed in only beside a cell that has several around it.
    if (agents.around(cell) < 3) {
      return false;
    }
    for (int left = tables.withinRegion(cell); left != 0; left &= left - 1) {
      int towards = Integer.numberOfTrailingZeros(left);
      int beside = tables.next(cell, towards);
      Agent other = agents.isFree(beside) ? person : agents.occupant(beside);
      if (other.state == Agent.BLOCKED
          && other.isHemmedIn
          && other.cell == beside
          && other.blockedFor > person.blockedFor + SENIORITY
          && (other.way().closer >> (towards + 3) % Lattice.DIRECTIONS & 1) != 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * In a dense crowd, changing places with somebody who comes the other way is the quickest step.
   */
  private boolean passOncoming(Agent person) {
    for (int left = person.way().closer & ~tables.crossings(person.cell);
        left != 0;
        left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      int next = tables.next(person.cell, direction);
      Agent other = agents.isFree(next) ? person : agents.occupant(next);
      if (other.target != person.target
          && other.cell == next
          && other.state != Agent.STANDING
          && other.clock < person.clock + SOON
          && passOpposing(person, direction, other)) {
        return true;
      }
    }
    return false;
  }

  /** Seconds until the link's lights and doors let the person through; 0 if they may go now. */
  private double waitFor(Agent person, int direction) {
    if (tables.isRed(person.cell, direction, person.clock)) {
      return RETRY;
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
      return RETRY;
    }
    if (isFull) {
      rides.call(last, through);
      return RETRY;
    }
    double wait = doorFlow.waitFrom(arrival);
    boolean yields =
        doorFlow.mustYield(person.id, crossing, person.clock - person.blockedFor, person.clock);
    return yields ? Math.max(wait, RETRY) : wait;
  }

  private double arrival(Agent person, Crossing crossing) {
    double weightedDistance =
        crossing.before() * person.field.inverseSpeedFactor(person.cell) + person.stepLeft;
    return person.clock + Math.max(0, weightedDistance) / person.freeSpeed;
  }

  /** Moves a lifted person along a link that is open to them. */
  private void advance(Agent person, int direction) {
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

  /** Gets past someone in a closer cell who is not going the same way. */
  private boolean squeezePast(Agent person, FloorField field) {
    int cell = person.cell;
    for (int left = person.way().closer; left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      Agent other = agents.occupant(tables.next(cell, direction));
      if (other.cell != tables.next(cell, direction)) {
        if (passWideBody(person, direction, other)) {
          return true;
        }
      } else if (other.state == Agent.STANDING
          ? passStanding(person, direction, other)
          : other.state == Agent.BLOCKED
                  && other.target != person.target
                  && passOpposing(person, direction, other)
              || parties.letsBy(other, person) && passInQueue(person, direction, other)) {
        return true;
      }
      if (person.field != field) {
        return false;
      }
    }
    return false;
  }

  /** Into a cell that the other only covers. Those who go the same way stay behind. */
  private boolean passWideBody(Agent person, int direction, Agent other) {
    float patience = other.target == person.target ? LONG_PATIENCE : PATIENCE;
    if (other.state != Agent.STANDING && person.blockedFor < patience
        || waitFor(person, direction) > 0) {
      return false;
    }
    agents.shrink(other);
    agents.lift(person);
    squeeze(person, direction);
    return true;
  }

  /** Someone who stands makes way, but never through a passage, where each crossing counts. */
  private boolean passStanding(Agent person, int direction, Agent other) {
// In a nook, the only cells beside a wide body may be those that it covers.
agents.shrink(other);
    int aside =
        tables.crossing(person.cell, direction) == null ? person.cell : freeCellBeside(other.cell);
    if (aside == tables.nowhere
        || tables.lights.forbid(other.cell, aside, null, person.clock)
        || waitFor(person, direction) > 0) {
      return false;
    }
    changePlaces(person, direction, other, aside, person.clock);
    return true;
  }

  /** The other steps back into the person's cell. */
  private boolean passInQueue(Agent person, int direction, Agent other) {
    if (tables.crossing(person.cell, direction) != null
        || waitFor(person, direction) > 0
        || tables.isRed(other.cell, back(person, direction), person.clock)) {
      return false;
    }
    other.clock = Math.max(other.clock, person.clock);
    report(other, other.clock);
    changePlaces(person, direction, other, person.cell, other.clock);
    return true;
  }

  private void changePlaces(Agent person, int direction, Agent other, int aside, double time) {
    agents.lift(person);
    agents.lift(other);
    agents.put(other, aside);
    report(other, time);
    squeeze(person, direction);
  }

  private int freeCellBeside(int cell) {
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      int target = tables.next(cell, direction);
      if (target != tables.nowhere
          && tables.crossing(cell, direction) == null
          && agents.isFree(target)) {
        return target;
      }
    }
    return tables.nowhere;
  }

  private boolean passOpposing(Agent person, int direction, Agent other) {
    int back = back(person, direction);
    if (!other.hasWay()) {
      return false;
    }
    boolean mutual = (other.way().closer >> back & 1) != 0;
    boolean forced =
        tables.crossing(person.cell, direction) == null
            && Math.min(person.blockedFor, other.blockedFor) > PATIENCE;
    if (!mutual && !forced
        || tables.isRed(other.cell, back, Math.max(other.clock, person.clock))
        || waitFor(person, direction) > 0
        || !staysOpenForBoth(person, direction, other)) {
      return false;
    }
    other.clock = Math.max(other.clock, person.clock);
    if (other.stepLeft > 0) {
      report(other, other.clock);
    }
    agents.lift(person);
    agents.lift(other);
    squeeze(person, direction);
    squeeze(other, back);
    return true;
  }

  /** The second of two who change places in a doorway crosses a headway later. */
  private boolean staysOpenForBoth(Agent person, int direction, Agent other) {
    Crossing crossing = tables.crossing(person.cell, direction);
    if (crossing == null) {
      return true;
    }

    Crossing back = Objects.requireNonNull(tables.crossing(other.cell, back(person, direction)));
    double first = doorFlow.time(person.id, crossing, arrival(person, crossing));
    double second = Math.max(first, doorFlow.time(other.id, back, arrival(other, back) + RETRY));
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
  private int back(Agent person, int direction) {
    return lattice.reverse(Lattice.DIRECTIONS * person.cell + direction) % Lattice.DIRECTIONS;
  }

  /** Squeezing past has a pace of its own, whatever the density. */
  private void squeeze(Agent person, int direction) {

    advance(person, direction);
    person.clock += Math.max(0, person.stepLeft) / (SQUEEZE * person.freeSpeed);
    person.stepLeft = 0;
    if (person.state != Agent.OUT) {
      report(person, person.clock);
    }
  }

  /** Tells the observer that the person is in their cell. */
  void report(Agent person, double time) {
    if (observer != Observer.NONE) {
      int cell = person.cell;
      observer.moved(person.id, time, tables.level[cell], lattice.x(cell), lattice.y(cell));
    }
  }
}
