package org.outbound.simulation.anticipation;

import java.util.List;
import org.outbound.building.Building;
import org.outbound.parties.PartyPace;
import org.outbound.parties.PartyRoutes;
import org.outbound.population.Parties;
import org.outbound.routing.Navigator;
import org.outbound.scenario.Party;

/** Bends the wish of a party's member towards the others, by the paper's three types of group. */
final class Formations {
  /** A sub-leader and those whom they lead: up to three, in the paper. */
  private static final int SUBGROUP = 4;

  /** Metres from which a member is drawn to their leader, and further metres to the full pull. */
  private static final double BESIDE = 0.7;

  private static final double PULL_RANGE = 2;

  /** The pull against the way out's weight of 1. Below that, everybody still gains ground. */
  private static final double STRONGEST_PULL = 0.8;

  /** Metres between the bodies of a protected person and their escort. */
  private static final double SHIELD = 0.35;

  /**
   * Metres beyond which an escort first catches up, and seconds in which they regain their place.
   */
  private static final double ESCORTING = 3;

  private static final double REGAIN = 1;

  /** Metres between bodies within which a stranger behind is held up. */
  private static final double AT_HEEL = 0.5;

  private final Building building;
  private final PartyRoutes partyRoutes;
  private final PartyPace pace;
  private final List<Agent> byPerson;

  private final NeighbourSearch neighbours;

  Formations(
      Building building, Navigator navigator, List<Agent> byPerson, NeighbourSearch neighbours) {
    this.neighbours = neighbours;
    this.building = building;
    partyRoutes = navigator.partyRoutes();
    pace = navigator.partyPace();
    this.byPerson = byPerson;
  }

  /** Changes a wish that is set for walking alone on an empty, level floor. */
  void keep(Agent agent, Parties.Formed party, double time) {
    feelPressure(agent, time);
    agent.wishSpeed = speed(agent, party, time);
    int place = party.people().indexOf(agent.id);
    boolean led = party.rule().kind() == Party.Kind.TOGETHER && place % SUBGROUP != 0;
    Agent leader = byPerson.get(party.people().get(led ? place - place % SUBGROUP : 0));
    if (leader == agent
        || !leader.isWalking()
        || leader.ground != agent.ground
        || !sees(agent, leader.x, leader.y)) {
      return;
    }
    double dx = leader.x - agent.x;
    double dy = leader.y - agent.y;
    double distance = Vectors.length(dx, dy);
    switch (party.rule().kind()) {
      case FOLLOW -> {
        if (partyRoutes.lead(leader.id, agent.id) > 0
            && dx * agent.wishX + dy * agent.wishY > 0.3 * distance) {
          wish(agent, dx, dy);
        }
      }
      case TOGETHER, COUPLE -> close(agent, leader, byPerson.get(party.people().get(0)));
      default -> {
        if (distance < ESCORTING) {
          escort(
              agent,
              leader,
              speed(leader, party, time),
              2 * Math.PI * (place - 1) / (party.people().size() - 1));
        }
      }
    }
  }

  /**
   * Draws a member to their own leader. Once beside them, the member shares that leader's pull to
   * the head of the party, or would walk on straight and block their way there.
   */
  private void close(Agent agent, Agent leader, Agent head) {
    double own = pull(agent, leader);
    double shared =
        head.isWalking() && head.ground == leader.ground && sees(leader, head.x, head.y)
            ? (1 - own) * pull(leader, head)
            : 0;
    own *= STRONGEST_PULL / Math.max(BESIDE, apart(agent, leader));
    shared *= STRONGEST_PULL / Math.max(BESIDE, apart(leader, head));
    wish(
        agent,
        agent.wishX + own * (leader.x - agent.x) + shared * (head.x - leader.x),
        agent.wishY + own * (leader.y - agent.y) + shared * (head.y - leader.y));
  }

  /** From 0, side by side, to 1. */
  private static double pull(Agent one, Agent other) {
    return Math.max(0, Math.min(1, (apart(one, other) - BESIDE) / PULL_RANGE));
  }

  private static double apart(Agent one, Agent other) {
    return Vectors.length(other.x - one.x, other.y - one.y);
  }

  private double speed(Agent agent, Parties.Formed party, double time) {
    double widest = 0;
    for (int member : party.people()) {
      widest = Math.max(widest, 2 * byPerson.get(member).radius);
    }
    return pace.speed(
        agent.id, time, widest, agent.ground.level.isConnector() ? 1 / agent.speedFactor : 1);
  }

  /** Keeps a place on a circle round the protected person, at an angle from straight ahead. */
  private void escort(Agent agent, Agent ward, double wardsSpeed, double angle) {
    double reach = ward.radius + agent.radius + SHIELD;
    double cos = reach * StrictMath.cos(angle);
    double sin = reach * StrictMath.sin(angle);
    double x = ward.x + cos * ward.wishX - sin * ward.wishY;
    double y = ward.y + sin * ward.wishX + cos * ward.wishY;
    boolean nearSide = ward.toAim() < reach;
    // Someone who made for a place beyond the ward would only stand in their way.
    boolean beyondWard =
        Vectors.contact(
                ward.x - agent.x,
                ward.y - agent.y,
                x - agent.x,
                y - agent.y,
                ward.radius + agent.radius)
            < 1;
    if (nearSide
        || beyondWard
        || !sees(ward, x, y)
        || !sees(agent, x, y)
        || !agent.ground.hasRoom(x, y, agent.radius)) {
      return;
    }

    double wantedX = wardsSpeed * ward.wishX + (x - agent.x) / REGAIN;
    double wantedY = wardsSpeed * ward.wishY + (y - agent.y) / REGAIN;
    // Whoever is ahead of their place lets it come to them.
    double backwards =
        Math.max(0, 0.1 * wardsSpeed - wantedX * agent.wishX - wantedY * agent.wishY);
    wantedX += backwards * agent.wishX;
    wantedY += backwards * agent.wishY;
    agent.wishSpeed = Math.min(agent.freeSpeed, Vectors.length(wantedX, wantedY));
    wish(agent, wantedX, wantedY);
  }

  private void feelPressure(Agent agent, double time) {
    for (int k = neighbours.find(agent.ground, agent.x, agent.y, agent.radius + AT_HEEL) - 1;
        k >= 0;
        k--) {
      Agent other = neighbours.found(k);
      if (other.isWalking() && !other.goesBefore(agent)) {
        pace.press(agent.id, other.id, time);
      }
    }
  }

  private boolean sees(Agent agent, double x, double y) {
    return building.walls(agent.ground.level).clear(agent.x, agent.y, x, y);
  }

  private static void wish(Agent agent, double x, double y) {
    double length = Vectors.length(x, y);
    agent.wishX = x / length;
    agent.wishY = y / length;
  }
}
