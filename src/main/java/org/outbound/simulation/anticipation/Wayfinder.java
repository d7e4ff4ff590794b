package org.outbound.simulation.anticipation;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.parties.PartyPace;
import org.outbound.parties.PartyRoutes;
import org.outbound.population.Crowd;
import org.outbound.routing.DoorKnowledge;
import org.outbound.routing.RouteChoice;

/** Chooses the side that each disc heads for in one run: the plan's, its party's or its own. */
final class Wayfinder {
  /** Metres from a shut door at which people notice, and between two who pass the word. */
  private static final double NOTICE = 0.6;

  final PartyRoutes partyRoutes;
  final PartyPace pace;
  private final Building building;
  private final Routes routes;
  private final Crowd crowd;
  private final RouteChoice routeChoice;
  private final NeighbourSearch neighbours;
  private final DoorKnowledge news;

  private final List<Agent> byPerson;

  /** Members who cannot take the route of their party. */
  private final BitSet alone = new BitSet();

  /** Each disc with each side by which it has entered under a plan. */
  private final Set<List<Integer>> entries = new HashSet<>();

  Wayfinder(
      AnticipationModel model,
      Crowd crowd,
      RouteChoice routeChoice,
      NeighbourSearch neighbours,
      List<Agent> byPerson) {
    building = model.building;
    routes = model.routes;
    this.crowd = crowd;
    this.routeChoice = routeChoice;
    this.neighbours = neighbours;
    partyRoutes = new PartyRoutes(building, crowd);
    pace = new PartyPace(partyRoutes, crowd.people());
    this.byPerson = byPerson;
    news = new DoorKnowledge(building, crowd, routeChoice);
  }

  /** Whether the disc could get out from where it stands if every door were open. */
  boolean fitsAnyWayOut(Agent agent) {
    return routes.shortest(agent.ground.level, agent.at(), goal(agent, new BitSet())) != null;
  }

  void start(Agent agent, double time) {
    news.brief(agent.id, time);
    follow(agent, () -> routeChoice.first(agent.id));
  }

  /**
   * The disc has entered a region. A body's way may graze other passages, so it keeps its side
   * until it is beyond it; someone on their own way may be taken on by the plan anywhere.
   */
  void enter(Agent agent, Side entered, double time) {
    WaypointPath path = agent.path;
    Side beyond = path == null ? null : building.beyond(path.side);
    boolean reached = path != null && path.side.passage() == entered.passage();
    boolean bypassed = beyond != null && beyond.region() == entered.region() && agent.guided;
    if (reached
        || bypassed
        || routeChoice != RouteChoice.SHORTEST && !agent.guided && agent.party == null) {
      Side from = beyond != null && (reached || bypassed) ? beyond : entered;
      news.brief(agent.id, time);
      // Whoever comes this way again would be sent round the same loop for ever.
      boolean first =
          routeChoice != RouteChoice.SHORTEST && entries.add(List.of(agent.id, from.index()));
      follow(agent, () -> first ? routeChoice.next(leader(agent), from, time) : null);
    }
  }

  void finish(Agent agent, double time) {
    if (agent.party != null) {
      pace.finish(agent.id, time);
    }
  }

  /** Sets the wish to walk straight to the aim. */
  void aim(Agent agent, WaypointPath path, double time) {
    path.update(agent.at(), time);
    agent.wishX = (path.aimX - agent.x) / path.toAim(agent);
    agent.wishY = (path.aimY - agent.y) / path.toAim(agent);
    if (agent.party != null) {
      partyRoutes.report(agent.id, path.left(agent) * routes.inverseSpeedFactor(path.side));
    }
  }

  /** Notices a shut door ahead, and tells the neighbours what is known. */
  void exchangeNews(Agent agent, double time) {
    Passage shut = shutDoorAhead(agent, time);
    agent.waitsAtDoor = shut != null;
    if (shut != null && news.findShut(agent.id, shut, time)) {
      thinkAgain(agent);
    }
    int count =
        news.hasAny(agent.id)
            ? neighbours.find(agent.ground, agent.x, agent.y, NOTICE + agent.radius)
            : 0;
    for (int k = 0; k < count; k++) {
      Agent other = neighbours.found(k);
      if (other.region == agent.region
          && !agent.ground.isWalled(agent.x, agent.y, other.x - agent.x, other.y - agent.y)
          && news.tell(agent.id, other.id)
          && other.isWalking()
          && !other.guided) {
        thinkAgain(other);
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

  /** What one of a party learns, all do, and they turn together. */
  private void thinkAgain(Agent agent) {
    if (agent.party == null) {
      follow(agent, () -> null);
      return;
    }
    partyRoutes.turnBack(agent.id);
    for (int id : partyRoutes.of(agent.id)) {
      Agent member = byPerson.get(id);
      news.tell(agent.id, id);
      alone.clear(id);
      if (member.isWalking()) {
        follow(member, () -> null);
      }
    }
  }

  private void follow(Agent agent, Supplier<@Nullable Side> told) {
    Routes.Goal open = goal(agent, news.shut(agent.id));
    Side openMouth = routes.shortest(agent.ground.level, agent.at(), open);
    Routes.Goal goal = openMouth == null ? goal(agent, news.shutForGood(agent.id)) : open;
    Side own =
        openMouth == null ? routes.shortest(agent.ground.level, agent.at(), goal) : openMouth;
    PartyRoutes.Ways ways =
        new PartyRoutes.Ways() {
          @Override
          public @Nullable Side choose() {
            Side side = told.get();
            return side != null && Double.isFinite(distanceTo(side)) ? side : own;
          }

          @Override
          public double distanceTo(Side side) {
            boolean usable =
                building.regions().get(side.region()).level() == agent.ground.level
                    && routes.leadsOut(side, goal);
            return usable
                ? routes.weightedDistance(agent.at(), side, goal)
                : Double.POSITIVE_INFINITY;
          }
        };
    boolean accompanied = agent.party != null && !alone.get(agent.id);
    Side side = accompanied ? partyRoutes.nextSide(agent.id, ways) : ways.choose();
    if (accompanied && (side == null || Double.isInfinite(ways.distanceTo(side)))) {
      partyRoutes.leave(agent.id);
      alone.set(agent.id);
      side = own;
    }
    agent.guided = routeChoice != RouteChoice.SHORTEST && side != null && side != own;
    agent.setPath(
        side == null ? null : new WaypointPath(side, routes.over(agent.ground.level, goal)));
  }

  private int leader(Agent agent) {
    return crowd.people().parties().leader(agent.id);
  }

  private Routes.Goal goal(Agent agent, BitSet shut) {
    return new Routes.Goal(
        building.scenario().groups().get(crowd.people().group(agent.id)).exits(),
        shut,
        2 * agent.radius);
  }
}
