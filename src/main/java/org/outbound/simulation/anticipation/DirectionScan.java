package org.outbound.simulation.anticipation;

import java.util.Arrays;

/**
 * The paper's decision. A sector around the initial direction is cut into segments; for each, the
 * distance is found that can be walked if the others keep their course; the best is taken, at a
 * speed that leaves time to a collision.
 */
final class DirectionScan {
  /** The paper's anticipation and time to collision, in seconds. */
  static final double HORIZON = 3;

  static final double TIME_TO_COLLISION = 1.2;

  /** Seconds of getting nowhere after which people look all round, and then press on. */
  static final double PATIENCE = 1;

  /** Odd, so that one lies straight ahead. */
  private static final int SEGMENTS = 9;

  /** Metres per second above which the sector narrows, with the square of the speed. */
  private static final double SLOW_WALK = 1;

  /** The weight of the present direction in the initial one, when the aim is this far or more. */
  private static final double INERTIA = 0.6;

  private static final double FAR = 4;

  /** Metres that people keep from others' bodies where they can. */
  private static final double COMFORT = 0.1;

  /** Metres that someone who stands looks ahead. */
  private static final double LEAST_SIGHT = 1.5;

  /** The share by which the right is preferred, so that two who meet do not mirror each other. */
  private static final double KEEP_RIGHT = 0.01;

  /** How much wider the sector is on leaving a crossing, into those who come to it. */
  private static final double LEAVING_FREEDOM = 1.25;

  private final NeighbourSearch neighbours;
  private final double[] dx = new double[SEGMENTS];
  private final double[] dy = new double[SEGMENTS];

  /** By segment: the metres that are free, and the metres within which one must be able to stop. */
  private final double[] free = new double[SEGMENTS];

  private final double[] safe = new double[SEGMENTS];

  DirectionScan(NeighbourSearch neighbours) {
    this.neighbours = neighbours;
  }

  /** Radians of the sector at a speed. */
  static double sector(double widest, double speed) {
    return widest * SLOW_WALK * SLOW_WALK / Math.max(SLOW_WALK * SLOW_WALK, speed * speed);
  }

  /** Sets the body's heading and speed. */
  void decide(Agent agent, double time) {
    double speed = Vectors.length(agent.velocityX, agent.velocityY);
    boolean impatient = agent.held(time) > PATIENCE;
    layOut(agent, speed, agent.held(time) > PATIENCE / 2);
    double sight =
        Math.max(LEAST_SIGHT, Math.min(HORIZON * agent.wishSpeed, LEAST_SIGHT + HORIZON * speed));
    Arrays.fill(free, sight);
    Arrays.fill(safe, Double.POSITIVE_INFINITY);
    seeEdges(agent, time);
    for (int k = neighbours.find(agent.ground, agent.x, agent.y, sight) - 1; k >= 0; k--) {
      Agent other = neighbours.found(k);
      double ahead =
          (other.x - agent.x) * dx[SEGMENTS / 2] + (other.y - agent.y) * dy[SEGMENTS / 2];
      if (other != agent
          && ahead > -agent.radius - other.radius
          && !(impatient && agent.goesBefore(other))) {
        see(agent, other);
      }
    }
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < SEGMENTS; k++) {
      double towardsWish = dx[k] * agent.wishX + dy[k] * agent.wishY;
      double rightwards = dx[k] * agent.wishY - dy[k] * agent.wishX;
      // The small addition settles ties where nothing is free.
      double utility =
          (Math.min(free[k], safe[k] * HORIZON / TIME_TO_COLLISION) + 0.01)
              * (towardsWish + KEEP_RIGHT * rightwards * (free[SEGMENTS / 2] < sight ? 1 : 0));
      if (utility > most) {
        most = utility;
        best = k;
      }
    }
    agent.headingX = dx[best];
    agent.headingY = dy[best];
    agent.speed = Math.min(agent.wishSpeed, safe[best] / TIME_TO_COLLISION);
  }

  /**
   * The initial direction lies between the present one and the wish: nearer the wish near the aim.
   */
  private void layOut(Agent agent, double speed, boolean allRound) {
    double toAim = agent.toAim();
    boolean turnsBack = agent.headingX * agent.wishX + agent.headingY * agent.wishY < 0;
    double weight =
        allRound || turnsBack
            ? 0
            : INERTIA * Math.min(1, toAim / FAR) * Math.min(1, speed / SLOW_WALK);
    double x = weight * agent.headingX + (1 - weight) * agent.wishX;
    double y = weight * agent.headingY + (1 - weight) * agent.wishY;
    double length = Vectors.length(x, y);
    double sector =
        allRound
            ? Math.PI * (SEGMENTS - 1) / SEGMENTS
            : sector(agent.scanAngle, speed)
                * (agent.stage == Agent.Stage.LEAVING ? LEAVING_FREEDOM : 1);
    double cos = StrictMath.cos(sector / (SEGMENTS - 1));
    double sin = Math.sqrt(1 - cos * cos);
    int middle = SEGMENTS / 2;
    dx[middle] = x / length;
    dy[middle] = y / length;
    for (int k = middle + 1; k < SEGMENTS; k++) {
      int mirror = 2 * middle - k;
      dx[k] = cos * dx[k - 1] - sin * dy[k - 1];
      dy[k] = sin * dx[k - 1] + cos * dy[k - 1];
      dx[mirror] = cos * dx[mirror + 1] + sin * dy[mirror + 1];
      dy[mirror] = cos * dy[mirror + 1] - sin * dx[mirror + 1];
    }
  }

  /** Walls turn people but do not slow them, and one beyond the aim is in nobody's way. */
  private void seeEdges(Agent agent, double time) {
    double sight = Math.min(LevelEdges.REACH - agent.radius, agent.toAim());
    for (Edge edge : agent.ground.near(agent.x, agent.y)) {
      boolean red = edge.isRed(time) && edge.left(agent.x, agent.y) > 0;
      if ((red || edge.isSolid(time)) && edge.distance(agent.x, agent.y) < LevelEdges.REACH) {
        for (int k = 0; k < SEGMENTS; k++) {
          double metres = edge.contact(agent.x, agent.y, dx[k], dy[k], agent.radius);
          free[k] = metres < sight || red ? Math.min(free[k], metres) : free[k];
          safe[k] = red ? Math.min(safe[k], metres) : safe[k];
        }
      }
    }
  }

  private void see(Agent agent, Agent other) {
    double x = other.x - agent.x;
    double y = other.y - agent.y;
    double touching = agent.radius + other.radius;
    boolean companion = agent.party != null && agent.party == other.party;
    double apart =
        companion
            ? touching
            : Math.max(touching, Math.min(touching + COMFORT, Vectors.length(x, y) - 0.01));
    double speed = Math.max(agent.wishSpeed, 0.1);
    double otherSpeed = Vectors.length(other.velocityX, other.velocityY);
    boolean inSight = false;
    for (int k = 0; k < SEGMENTS; k++) {
      double seconds =
          Vectors.contact(
              x, y, speed * dx[k] - other.velocityX, speed * dy[k] - other.velocityY, apart);
      double anticipated = seconds <= HORIZON ? speed * seconds : Edge.NEVER;
      // Somebody who walks ahead may stop at any time. Companions trust each other not to.
      boolean followed =
          !companion && other.velocityX * dx[k] + other.velocityY * dy[k] > 0.5 * otherSpeed;
      double stopping =
          followed
              ? Math.min(anticipated, Vectors.contact(x, y, dx[k], dy[k], apart))
              : anticipated;
      if (anticipated < free[k] || stopping < safe[k]) {
        if (!inSight && agent.ground.isWalled(agent.x, agent.y, x, y)) {
          return;
        }
        inSight = true;
        free[k] = Math.min(free[k], anticipated);
        safe[k] = Math.min(safe[k], stopping);
      }
    }
  }
}
