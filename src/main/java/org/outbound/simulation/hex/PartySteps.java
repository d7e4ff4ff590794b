package org.outbound.simulation.hex;

import org.outbound.grid.Lattice;
import org.outbound.parties.PartyPace;
import org.outbound.parties.PartyRoutes;
import org.outbound.population.Crowd;
import org.outbound.population.Parties;
import org.outbound.routing.Navigator;

/** Applies the parties' common pace to the steps of the hexagonal automaton. */
final class PartySteps {
  /** Metres behind their party from which somebody is let by. It exceeds a step, so swaps stay. */
  private static final double LET_BY = 0.9;

  private final HexGrid grid;
  private final Agents agents;
  private final Parties parties;
  private final PartyRoutes routes;
  private final PartyPace pace;

  PartySteps(HexGrid grid, Crowd crowd, Agents agents, Navigator navigator) {
    this.grid = grid;
    this.agents = agents;
    parties = crowd.people().parties();
    routes = navigator.partyRoutes();
    pace = navigator.partyPace();
  }

  /** Tells the person's party, if they have one, how far they have come. */
  void reportProgress(Agent person) {
    FloorField field = person.toPartySide;
    if (field != null && field.covers(person.cell)) {
      routes.report(person.id, field.weightedDistance(person.cell));
    }
  }

  /** The free speed that a member's party leaves them. */
  float freeSpeed(Agent member) {
    reportProgress(member);
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      int next = grid.tables.next(member.cell, direction);
      if ((member.field.closer(member.cell) >> direction & 1) == 0
          && !agents.isFree(next)
          && agents.occupant(next).state != Agent.STANDING) {
        pace.press(member.id, agents.occupant(next).id, member.clock);
      }
    }
    return (float)
        pace.speed(
            member.id,
            member.clock,
            grid.lattice.spacing(),
            member.field.inverseSpeedFactor(member.cell));
  }

  /** Whether a stranger in a queue lets the person catch up with their party. */
  boolean letsBy(Agent other, Agent person) {
    return person.inParty
        && parties.leader(other.id) != parties.leader(person.id)
        && pace.lag(person.id, person.clock)
            > LET_BY + (other.inParty ? pace.lag(other.id, person.clock) : 0);
  }
}
