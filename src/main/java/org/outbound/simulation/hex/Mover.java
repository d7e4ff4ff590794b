package org.outbound.simulation.hex;

import org.outbound.grid.Crossing;
import org.outbound.grid.Lattice;
import org.outbound.routing.Navigator;

/** Decides whether somebody steps, waits, rests or passes another. */
final class Mover {
  /** Seconds before someone who is blocked tries again. */
  static final float RETRY = 0.25f;

  /** Seconds. Whoever has been hemmed in this much longer than another gets a free cell first. */
  private static final float SENIORITY = 6;

  private final CellTables tables;
  private final Agents agents;
  private final Navigator navigator;
  private final Potential potential;
  private final Steps steps;
  private final Passing passing;

  Mover(
      CellTables tables,
      Agents agents,
      Navigator navigator,
      PartySteps parties,
      Potential potential,
      Steps steps) {
    this.tables = tables;
    this.agents = agents;
    this.navigator = navigator;
    this.potential = potential;
    this.steps = steps;
    passing = new Passing(tables, agents, parties, steps);
  }

  /**
   * Takes the best step there is. If there is none, the person's clock moves on to the next try.
   */
  boolean step(Agent person) {
    FloorField field = person.field;
    person.isResting = false;
    if (person.isHindered
        && potential.speedShare(person) < Passing.SQUEEZE
        && passing.passOncoming(person)) {
      return true;
    }
    int free = potential.choose(person);
    int direction = free == Potential.STAY ? intoSafeArea(person) : free;
    person.isHemmedIn = direction == Potential.STAY;
    if (direction == Potential.STAY) {
      if (canRest(person)) {
        person.isResting = true;
        agents.markQuiet(person.cell);
      } else if (passing.squeezePast(person, field)) {
        return true;
      }

      person.clock += RETRY;
      return false;
    }
    double wait =
        direction == free && isOwedToAnother(person, direction)
            ? RETRY
            : steps.waitFor(person, direction);
    if (wait > 0) {
      person.clock += Math.min(2 * RETRY, Math.max(wait, TimeWheel.TICK));
      return false;
    }
    agents.lift(person);
    steps.advance(person, direction);
    if (person.isOnLattice() && person.stepLeft <= 0) {
      // They started from a point that lies as far ahead as this cell, so there is nothing to walk.
      steps.report(person, person.clock);
    }
    return true;
  }

  /** Whoever steps out needs no cell, even where the safe area is floor on which others stand. */
  private int intoSafeArea(Agent person) {
    for (int left = person.way().closer & tables.crossings(person.cell);
        left != 0;
        left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      Crossing crossing = tables.crossing(person.cell, direction);
      if (crossing != null && crossing.exitFor(navigator.demandClass(person.id)) != null) {
        return direction;
      }
    }
    return Potential.STAY;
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
}
