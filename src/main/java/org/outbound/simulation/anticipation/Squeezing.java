package org.outbound.simulation.anticipation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.layout.Side;

/** Where there is no room to pass, people get by each other as real ones do by turning sideways. */
final class Squeezing {
  /** Seconds of getting nowhere before squeezing past one who stands or opposes, and anyone. */
  static final double AFTER = 2.5;

  private static final double DEADLOCK = 20;

  /** The most metres between two bodies that squeeze past each other. */
  private static final double WITHIN = 0.15;

  /** The least metres from the point between them to a wall. */
  private static final double OFF_WALLS = 0.1;

  /** Metres that a large body gains on smaller ones, and within which those find another place. */
  private static final double STRIDE = 0.3;

  private static final double ASIDE = 0.8;
  private static final double ASIDE_IN_DEADLOCK = 3;

  private final NeighbourSearch neighbours;
  private final PassageCrossing passing;

  Squeezing(NeighbourSearch neighbours, PassageCrossing passing) {
    this.neighbours = neighbours;
    this.passing = passing;
  }

  /** Gets the body past whoever is most squarely in its way, if they give way. */
  void past(Agent agent, double time) {
    Agent other = blocker(agent, time);
    if (other == null
        || !agent.ground.hasRoom((agent.x + other.x) / 2, (agent.y + other.y) / 2, OFF_WALLS)) {
      return;
    }
    if (mayGo(agent, other.at(), time)
        && mayGo(other, agent.at(), time)
        && fitsAt(agent, other)
        && fitsAt(other, agent)) {
      double dx = other.x - agent.x;
      double dy = other.y - agent.y;
      passing.move(agent, dx, dy, time);
      passing.move(other, -dx, -dy, time);
      rest(agent, time);
      rest(other, time);
    } else if (other.radius < agent.radius) {
      Coordinate ahead =
          Vectors.nearestSpot(
              new Coordinate(agent.x + STRIDE * agent.wishX, agent.y + STRIDE * agent.wishY),
              2 * STRIDE / 3,
              spot ->
                  agent.ground.hasRoom(spot.x, spot.y, agent.radius) && mayGo(agent, spot, time));
      if (ahead != null && clear(agent, agent.ground, ahead, time)) {
        passing.move(agent, ahead.x - agent.x, ahead.y - agent.y, time);
        rest(agent, time);
      }
    }
  }

  /** The same for someone who stands where the body would step off a stair or onto it. */
  boolean throughMouth(Agent agent, Agent other, double time) {
    Side there = Objects.requireNonNull(agent.side());
    Side back = other.side();
    LevelEdges ground = agent.ground;
    Coordinate at = agent.at();
    if (back != null
        && back.passage() == there.passage()
        && fitsAt(agent, other)
        && fitsAt(other, agent)
        && passing.mayArrive(other, ground, at, time)
        && passing.mayArrive(agent, other.ground, other.at(), time)) {
      passing.arrive(agent, there, other.ground, other.at(), time);
      passing.arrive(other, back, ground, at, time);
      return true;
    }
    Coordinate arrival = passing.arrival(agent, 0);
    boolean opposed =
        back == null || back.passage() == there.passage() || agent.held(time) > DEADLOCK;
    if (opposed
        && other.radius < agent.radius
        && other.ground.hasRoom(arrival.x, arrival.y, agent.radius)
        && passing.mayArrive(agent, other.ground, arrival, time)
        && clear(agent, other.ground, arrival, time)) {
      passing.arrive(agent, there, other.ground, arrival, time);
      return true;
    }
    return false;
  }

  private @Nullable Agent blocker(Agent agent, double time) {
    Agent best = null;
    double most = 0;
    for (int k = neighbours.find(agent.ground, agent.x, agent.y, agent.radius + WITHIN) - 1;
        k >= 0;
        k--) {
      Agent other = neighbours.found(k);
      double dx = other.x - agent.x;
      double dy = other.y - agent.y;
      double ahead =
          other == agent ? 0 : (dx * agent.wishX + dy * agent.wishY) / Vectors.length(dx, dy);
      boolean opposes =
          other.wishX * dx + other.wishY * dy < 0
              && other.side() != agent.side()
              && other.held(time) > DirectionScan.PATIENCE;
      if (ahead > most
          && (!other.isWalking()
              || opposes
              || agent.held(time) > DEADLOCK && agent.goesBefore(other))) {
        most = ahead;
        best = other;
      }
    }
    return best;
  }

  /** Moves those who are on a spot that the body is about to take, if all find another. */
  private boolean clear(Agent agent, LevelEdges ground, Coordinate spot, double time) {
    List<Agent> others =
        IntStream.range(0, neighbours.find(ground, spot.x, spot.y, agent.radius))
            .mapToObj(neighbours::found)
            .filter(other -> other != agent)
            .toList();
    List<Coordinate> before = others.stream().map(Agent::at).toList();
    List<Coordinate> after = new ArrayList<>();
    double furthest = agent.held(time) > DEADLOCK ? ASIDE_IN_DEADLOCK : ASIDE;
    for (Agent other : others) {
      Coordinate refuge =
          Vectors.nearestSpot(
              other.at(),
              furthest,
              at ->
                  at.distance(spot) >= agent.radius + other.radius
                      && ground.hasRoom(at.x, at.y, other.radius)
                      && neighbours.inTheWay(ground, at.x, at.y, other.radius, agent, other) == null
                      && mayGo(other, at, time));
      if (refuge == null) {
        break;
      }
      after.add(refuge);
      neighbours.move(other, refuge.x, refuge.y);
    }
    for (int k = 0; k < after.size(); k++) {
      neighbours.move(others.get(k), before.get(k).x, before.get(k).y);
    }
    for (int k = 0; k < others.size() && after.size() == others.size(); k++) {
      passing.jump(others.get(k), after.get(k), time);
    }
    return after.size() == others.size();
  }

  /** Whether no wall, door, light or mouth is on the straight way. */
  private boolean mayGo(Agent agent, Coordinate to, double time) {
    for (Edge[] near :
        List.of(agent.ground.near(agent.x, agent.y), agent.ground.near(to.x, to.y))) {
      for (Edge edge : near) {
        if ((edge.isSolid(time) || passing.bars(edge, agent, false, time))
            && edge.shareBefore(agent.x, agent.y, to.x - agent.x, to.y - agent.y) <= 1) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean fitsAt(Agent agent, Agent other) {
    return other.ground.hasRoom(other.x, other.y, agent.radius)
        && neighbours.inTheWay(other.ground, other.x, other.y, agent.radius, agent, other) == null;
  }

  /** Restarts their waiting time, which stands for the time that squeezing takes. */
  private static void rest(Agent agent, double time) {
    agent.advanced = Math.max(agent.advanced, time - DirectionScan.PATIENCE);
  }
}
