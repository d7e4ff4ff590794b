package org.outbound.simulation.hex;

import org.outbound.grid.Lattice;

/** Gets somebody past a person in their way: one who stands, who opposes, or whose body is wide. */
final class Passing {
  /** Seconds after which people with different goals change places even if only one gains by it. */
  private static final float PATIENCE = 3;

  /** The share of free speed at which people squeeze past, as measured in dense counterflow. */
  static final float SQUEEZE = 0.35f;

  /** Seconds. Somebody whose step ends this soon can change places now. */
  private static final float SOON = 1;

  /** Seconds after which somebody squeezes past a wide body, so that it can never lock a queue. */
  private static final float LONG_PATIENCE = 60;

  private final CellTables tables;
  private final Agents agents;
  private final PartySteps parties;
  private final Steps steps;

  Passing(CellTables tables, Agents agents, PartySteps parties, Steps steps) {
    this.tables = tables;
    this.agents = agents;
    this.parties = parties;
    this.steps = steps;
  }

  /**
   * In a dense crowd, changing places with somebody who comes the other way is the quickest step.
   */
  boolean passOncoming(Agent person) {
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

  /** Gets past someone in a closer cell who is not going the same way. */
  boolean squeezePast(Agent person, FloorField field) {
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
        || steps.waitFor(person, direction) > 0) {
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
        || steps.waitFor(person, direction) > 0) {
      return false;
    }
    changePlaces(person, direction, other, aside, person.clock);
    return true;
  }

  /** The other steps back into the person's cell. */
  private boolean passInQueue(Agent person, int direction, Agent other) {
    if (tables.crossing(person.cell, direction) != null
        || steps.waitFor(person, direction) > 0
        || tables.isRed(other.cell, steps.back(person, direction), person.clock)) {
      return false;
    }
    other.clock = Math.max(other.clock, person.clock);
    steps.report(other, other.clock);
    changePlaces(person, direction, other, person.cell, other.clock);
    return true;
  }

  private void changePlaces(Agent person, int direction, Agent other, int aside, double time) {
    agents.lift(person);
    agents.lift(other);
    agents.put(other, aside);
    steps.report(other, time);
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
    int back = steps.back(person, direction);
    if (!other.hasWay()) {
      return false;
    }
    boolean mutual = (other.way().closer >> back & 1) != 0;
    boolean forced =
        tables.crossing(person.cell, direction) == null
            && Math.min(person.blockedFor, other.blockedFor) > PATIENCE;
    if (!mutual && !forced
        || tables.isRed(other.cell, back, Math.max(other.clock, person.clock))
        || steps.waitFor(person, direction) > 0
        || !steps.staysOpenForBoth(person, direction, other)) {
      return false;
    }
    other.clock = Math.max(other.clock, person.clock);
    if (other.stepLeft > 0) {
      steps.report(other, other.clock);
    }
    agents.lift(person);
    agents.lift(other);
    squeeze(person, direction);
    squeeze(other, back);
    return true;
  }

  /** Squeezing past has a pace of its own, whatever the density. */
  private void squeeze(Agent person, int direction) {

    steps.advance(person, direction);
    person.clock += Math.max(0, person.stepLeft) / (SQUEEZE * person.freeSpeed);
    person.stepLeft = 0;
    if (person.state != Agent.OUT) {
      steps.report(person, person.clock);
    }
  }
}
