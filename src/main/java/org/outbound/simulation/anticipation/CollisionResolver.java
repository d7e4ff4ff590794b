package org.outbound.simulation.anticipation;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Carries out moves, one body at a time, so that no body ever enters another or a wall. The paper's
 * crowd never jams, so the ways out of a jam are ours: sliding, pressing and squeezing past. So are
 * their constants, which are chosen for the door and counterflow cases of {@code outbound verify}.
 */
final class CollisionResolver {
  /** Metres per second squared. */
  private static final double ACCELERATION = 2;

  /** Metres; keeps a step within what {@link LevelEdges} knows. */
  private static final double LONGEST_STEP = 0.55;

  /** Metres by which a move stops short of what is in its way. */
  private static final double SHORT = 1e-5;

  /** Metres per second at which people press through others, and how many in a row make way. */
  private static final double PRESSING = 0.4;

  private static final int CHAIN = 3;

  private final NeighbourSearch neighbours;
  private final PassageCrossing passing;
  private final Squeezing squeezing;
  private final Deque<Agent> pressing = new ArrayDeque<>();
  private double time;

  /** What stopped the last sweep: somebody, if anybody, and the unit vector into the surface. */
  private @Nullable Agent blocker;

  private double intoX;
  private double intoY;

  CollisionResolver(NeighbourSearch neighbours, PassageCrossing passing) {
    this.neighbours = neighbours;
    this.passing = passing;
    squeezing = new Squeezing(neighbours, passing);
  }

  /** Walks the body for one step that starts now. */
  void walk(Agent agent, double now) {
    time = now;
    double speed =
        Math.min(
            agent.speed,
            Vectors.length(agent.velocityX, agent.velocityY)
                + ACCELERATION * AnticipationModel.STEP);
    boolean impatient = agent.held(now) > DirectionScan.PATIENCE;
    double metres =
        Math.min(
            LONGEST_STEP, (impatient ? Math.min(speed, PRESSING) : speed) * AnticipationModel.STEP);
    double x = agent.x;
    double y = agent.y;
    LevelEdges ground = agent.ground;
    slide(agent, metres * agent.headingX, metres * agent.headingY, impatient ? CHAIN : 0);
    if (agent.ground == ground) {
      agent.velocityX = (agent.x - x) / AnticipationModel.STEP;
      agent.velocityY = (agent.y - y) / AnticipationModel.STEP;
    }
    Agent beyond = passing.takeBlockerBeyondMouth();
    if (beyond != null && impatient) {
      pressThroughMouth(agent, beyond);
    } else if (agent.isWalking() && agent.held(now) > Squeezing.AFTER) {
      squeezing.past(agent, now);
    }
  }

  /** Moves as far as it can, has up to so many in a row make way, and slides along the rest. */
  private void slide(Agent agent, double wantedX, double wantedY, int chain) {
    double dx = wantedX;
    double dy = wantedY;
    int pushes = chain > 0 ? 2 : 0;
    for (int turns = 0; turns < 3 && dx * wantedX + dy * wantedY > Vectors.NOTHING; ) {
      double share = sweep(agent, dx, dy, pressing.isEmpty());
      Agent other = blocker;
      double normalX = intoX;
      double normalY = intoY;
      double depth = (1 - share) * (dx * normalX + dy * normalY);
      if (!passing.move(agent, share * dx, share * dy, time) || share == 1) {
        break;
      }
      dx *= 1 - share;
      dy *= 1 - share;
      if (other != null
          && pushes-- > 0
          && !pressing.contains(other)
          && (!pressing.isEmpty() || agent.goesBefore(other))) {
        pressing.push(agent);
        slide(other, depth * normalX, depth * normalY, chain - 1);
        pressing.pop();
      } else {
        dx -= depth * normalX;
        dy -= depth * normalY;
        turns++;
      }
    }
  }

  /** The share of a move that is free. Nobody is pushed off a level, or out of their room. */
  private double sweep(Agent agent, double dx, double dy, boolean ownWill) {
    double metres = Vectors.length(dx, dy);
    double first = Edge.NEVER;
    blocker = null;
    for (int k = neighbours.find(agent.ground, agent.x, agent.y, agent.radius + metres) - 1;
        k >= 0;
        k--) {
      Agent other = neighbours.found(k);
      double share =
          other == agent
              ? Edge.NEVER
              : Vectors.contact(
                  other.x - agent.x, other.y - agent.y, dx, dy, agent.radius + other.radius);
      if (share < Math.min(1, first)) {
        first = share;
        blocker = other;
        face(other.x - agent.x - share * dx, other.y - agent.y - share * dy);
      }
    }
    for (Edge edge : agent.ground.near(agent.x, agent.y)) {
      double share =
          edge.isSolid(time) ? edge.contact(agent.x, agent.y, dx, dy, agent.radius) : Edge.NEVER;
      double line =
          edge.kind != Edge.Kind.WALL && passing.bars(edge, agent, ownWill, time)
              ? edge.shareBefore(agent.x, agent.y, dx, dy)
              : Edge.NEVER;
      if (Math.min(share, line) <= Math.min(1, first)) {
        first = Math.min(share, line);
        blocker = null;
        double at = edge.nearest(agent.x + first * dx, agent.y + first * dy);
        double side = edge.left(agent.x, agent.y) > 0 ? 1 : -1;
        if (line <= share) {
          face(side * edge.alongY, -side * edge.alongX);
        } else {
          face(
              edge.x + at * edge.alongX - agent.x - first * dx,
              edge.y + at * edge.alongY - agent.y - first * dy);
        }
      }
    }
    return first > 1 ? 1 : Math.max(0, first - SHORT / Math.max(SHORT, dx * intoX + dy * intoY));
  }

  private void face(double x, double y) {
    double length = Math.max(1e-12, Vectors.length(x, y));
    intoX = x / length;
    intoY = y / length;
  }

  /** Somebody stands where the body would step off a stair or onto it. */
  private void pressThroughMouth(Agent agent, Agent other) {
    if (agent.held(time) > Squeezing.AFTER && squeezing.throughMouth(agent, other, time)) {
      return;
    }
    Coordinate inwards = passing.inwardsBeyond(agent);
    double metres = PRESSING * AnticipationModel.STEP;
    pressing.push(agent);
    slide(other, metres * inwards.x, metres * inwards.y, CHAIN);
    pressing.pop();
  }
}
