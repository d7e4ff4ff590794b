package org.outbound.simulation.anticipation;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.routing.Goal;
import org.outbound.routing.Locomotion;
import org.outbound.routing.Navigator;
import org.outbound.routing.RouteChoice;

/** Steers bodies along paths for the {@link Navigator}, and reports what they cross and see. */
final class BodyLocomotion implements Locomotion {
  /** Metres from a shut door at which people notice, and between two who pass the word. */
  private static final double NOTICE = 0.6;

  final Navigator navigator;
  private final Building building;
  private final Routes routes;

  private final NeighbourSearch neighbours;

  private final List<Agent> byPerson;

  BodyLocomotion(
      AnticipationModel model,
      Crowd crowd,
      RouteChoice routeChoice,
      NeighbourSearch neighbours,
      List<Agent> byPerson) {
    building = model.building;
    routes = model.routes;

    this.neighbours = neighbours;

    this.byPerson = byPerson;
    navigator = new Navigator(building, crowd, routeChoice, this);
  }

  @Override
  public int region(int person) {
    return byPerson.get(person).region;
  }

  @Override
  public boolean isWalking(int person) {
    return byPerson.get(person).isWalking();
  }

  @Override
  public boolean leadsOut(int person, Goal goal) {
    return shortestSide(person, goal) != null;
  }

  /** A body's shortest way leads straight to the exit or stair by which it leaves its level. */
  @Override
  public @Nullable Side shortestSide(int person, Goal goal) {
    Agent agent = byPerson.get(person);
    return routes.shortest(agent.ground.level, agent.at(), trip(agent, goal));
  }

  @Override
  public double distanceTo(int person, Side side, Goal goal) {
    Agent agent = byPerson.get(person);
    Routes.Trip trip = trip(agent, goal);
    boolean usable = building.level(side) == agent.ground.level && routes.leadsOut(side, trip);
    return usable ? routes.weightedDistance(agent.at(), side, trip) : Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean headFor(int person, @Nullable Side side, Goal goal) {
    Agent agent = byPerson.get(person);
    Side shortest = shortestSide(person, goal);
    Side target = side == null ? shortest : side;
    agent.setPath(
        target == null
            ? null
            : new WaypointPath(target, routes.over(agent.ground.level, trip(agent, goal))));
    return target != shortest;
  }

  @Override
  public boolean holdsCourse() {
    return true;
  }

  @Override
  public boolean isOneBody(int person) {
    return byPerson.get(person).people.size() > 1;
  }

  private static Routes.Trip trip(Agent agent, Goal goal) {
    return new Routes.Trip(goal, 2 * agent.radius);
  }

  /** The body has entered a region. Its path may graze passages other than the one it heads for. */
  void enter(Agent agent, Side entered, double time) {
    Side target = agent.side();
    Side beyond = target == null ? null : building.beyond(target);
    boolean reached = target != null && target.passage() == entered.passage();
    boolean bypassed =
        beyond != null && beyond.region() == entered.region() && navigator.isGuided(agent.id);
    if (reached || bypassed) {
      navigator.enter(agent.id, beyond == null ? entered : beyond, time);
    } else {
      navigator.passThrough(agent.id, entered, time);
    }
  }

  /** Sets the wish to walk straight to the aim. */
  void aim(Agent agent, WaypointPath path, double time) {
    path.update(agent.at(), time);
    agent.wishX = (path.aimX - agent.x) / path.toAim(agent);
    agent.wishY = (path.aimY - agent.y) / path.toAim(agent);
    if (agent.party != null) {
      navigator
          .partyRoutes()
          .report(agent.id, path.left(agent) * routes.inverseSpeedFactor(path.side));
    }
  }

  /** Notices a shut door ahead, and tells the neighbours what is known. */
  void exchangeNews(Agent agent, double time) {
    Passage shut = shutDoorAhead(agent, time);
    agent.waitsAtDoor = shut != null;
    if (shut != null) {
      navigator.findShut(agent.id, shut, time);
    }
    int count =
        navigator.knowsOfShutDoor(agent.id)
            ? neighbours.find(agent.ground, agent.x, agent.y, NOTICE + agent.radius)
            : 0;
    for (int k = 0; k < count; k++) {
      Agent other = neighbours.found(k);
      if (other.region == agent.region
          && !agent.ground.isWalled(agent.x, agent.y, other.x - agent.x, other.y - agent.y)) {
        navigator.tell(agent.id, other.id);
      }
    }
  }

  private static @Nullable Passage shutDoorAhead(Agent agent, double time) {
    WaypointPath path = Objects.requireNonNull(agent.path);
    for (Edge edge : agent.ground.near(agent.x, agent.y)) {
      Passage door = edge.passage;
      if (door != null
          && !door.schedule().isOpen(time)
          && edge.distance(agent.x, agent.y) < NOTICE + agent.radius) {
        double onwards = 1 + NOTICE / path.toAim(agent);
        if (door == path.side.passage()
            || !door.isMouth()
                && edge.crossing(
                        agent.x,
                        agent.y,
                        onwards * (path.aimX - agent.x),
                        onwards * (path.aimY - agent.y))
                    <= 1) {
          return door;
        }
      }
    }
    return null;
  }
}
