package org.outbound.simulation.anticipation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.simulation.Observer;

/** Takes bodies across passages, onto stairs and out, and tells the observer. */
final class PassageCrossing {
  /**
   * Metres inside the next level at which somebody arrives, and between the spots that they try.
   */
  private static final double ARRIVAL = 0.01;

  private static final double ASIDE = 0.1;

  /** Metres that somebody who arrives keeps from other bodies. */
  private static final double ROOM = 0.05;

  final double[] out;
  final int[] exit;
  private final AnticipationModel model;
  private final Building building;
  private final NeighbourSearch neighbours;
  private final BodyLocomotion locomotion;
  private final Observer observer;
  private final List<Edge> crossed = new ArrayList<>();
  private @Nullable Agent blockerBeyondMouth;

  PassageCrossing(
      AnticipationModel model,
      int people,
      NeighbourSearch neighbours,
      BodyLocomotion locomotion,
      Observer observer) {
    this.model = model;
    building = model.building;
    this.neighbours = neighbours;
    this.locomotion = locomotion;
    this.observer = observer;
    out = new double[people];
    exit = new int[people];
    Arrays.fill(out, Double.POSITIVE_INFINITY);
    Arrays.fill(exit, -1);
  }

  /** Whether the body's centre may not cross a line that is no wall. */
  boolean bars(Edge edge, Agent agent, boolean ownWill, double time) {
    return switch (edge.kind) {
      case WALL -> true;
      case PASSAGE -> !agent.isWalking() || !ownWill && isSafetyFor(edge, agent);
      case STOP_LINE -> edge.isRed(time) && edge.left(agent.x, agent.y) > 0;
      // Stacked flights may meet a landing on one line.
      case MOUTH -> !ownWill || !headsFor(agent, edge) && !liesOnTarget(agent, edge);
    };
  }

  /**
   * Makes a move that is free of bodies and walls. Returns false if it came to the body's mouth.
   */
  boolean move(Agent agent, double dx, double dy, double time) {
    double x = agent.x;
    double y = agent.y;
    boolean atMouth = false;
    double share = 1;
    boolean leaves = false;
    for (Edge edge : agent.ground.near(x, y)) {
      if (edge.kind == Edge.Kind.MOUTH
          && edge.left(x, y) > 0
          && edge.shareBefore(x, y, dx, dy) <= 1) {
        atMouth = true;
        share = Math.min(share, edge.shareBefore(x, y, dx, dy));
        leaves |= headsFor(agent, edge);
      }
    }

    Side target = agent.side();
    Side entered = crossInnerLines(agent, share * dx, share * dy, time);
    Passage safety = safetyAmongCrossed(agent);
    neighbours.move(agent, x + share * dx, y + share * dy);
    if (safety != null) {
      finish(agent, safety, time + AnticipationModel.STEP);
      return false;
    }
    if (entered != null) {
      locomotion.enter(agent, entered, time);
    }
    if (leaves && target != null && target == agent.side()) {
      leaveLevel(agent, target, time + share * AnticipationModel.STEP);
    }
    return !atMouth;
  }

  /** Whoever kept the last mover from arriving on the next level, if anybody did. */
  @Nullable Agent takeBlockerBeyondMouth() {
    Agent blocker = blockerBeyondMouth;
    blockerBeyondMouth = null;
    return blocker;
  }

  /** The unit vector into the level beyond the mouth that the body heads for. */
  Coordinate inwardsBeyond(Agent agent) {
    LineSegment line = far(Objects.requireNonNull(agent.side())).segments().get(0);
    return new Coordinate(
        (line.p0.y - line.p1.y) / line.getLength(), (line.p1.x - line.p0.x) / line.getLength());
  }

  /**
   * Where the body would arrive beyond the stair's end that it is at, so many metres to one side.
   */
  Coordinate arrival(Agent agent, double aside) {
    Side side = Objects.requireNonNull(agent.side());
    Side far = far(side);
    LineSegment line = across(far, groundOf(far));
    Coordinate opposite =
        line.pointAlong(
            across(side, agent.ground).projectionFactor(agent.at()) + aside / line.getLength());
    return far.offset(far.nearestWithin(opposite, agent.radius + ARRIVAL), ARRIVAL);
  }

  /** Whether no red light keeps the body from stepping through its mouth to a point. */
  boolean mayArrive(Agent agent, LevelEdges ground, Coordinate at, double time) {
    Coordinate mouth = far(Objects.requireNonNull(agent.side())).nearest(at);
    return DoubleStream.of(time, time + AnticipationModel.STEP)
        .noneMatch(when -> building.signals().barsArrival(ground.level.index(), mouth, at, when));
  }

  /** As {@link #move}, for a way that may be longer than a step. */
  void jump(Agent agent, Coordinate to, double time) {
    for (int left = 1 + (int) (to.distance(agent.at()) / (LevelEdges.REACH / 2));
        left > 0;
        left--) {
      move(agent, (to.x - agent.x) / left, (to.y - agent.y) / left, time);
    }
  }

  private LevelEdges groundOf(Side side) {
    return model.grounds.get(building.level(side).index());
  }

  private static boolean headsFor(Agent agent, Edge edge) {
    Side side = agent.side();
    return side != null && side.passage() == edge.passage;
  }

  private static boolean liesOnTarget(Agent agent, Edge edge) {
    Side side = agent.side();
    Coordinate nearest =
        side == null || !side.passage().isMouth() ? null : side.nearest(agent.at());
    return nearest != null && edge.distance(nearest.x, nearest.y) < 0.01;
  }

  /** Returns the side by which the move last enters a region, if it does. */
  private @Nullable Side crossInnerLines(Agent agent, double dx, double dy, double time) {
    crossed.clear();
    for (Edge edge : agent.ground.near(agent.x, agent.y)) {
      if (edge.kind == Edge.Kind.PASSAGE && edge.crossing(agent.x, agent.y, dx, dy) <= 1) {
        crossed.add(edge);
      }
    }
    if (crossed.size() > 1) {
      crossed.sort(Comparator.comparingDouble(edge -> edge.crossing(agent.x, agent.y, dx, dy)));
    }
    Side entered = null;
    for (int i = 0; i < crossed.size(); i++) {
      Edge edge = crossed.get(i);
      Passage passage = Objects.requireNonNull(edge.passage);
      List<Side> sides = building.sides(passage);
      Crossing.Gate gate = new Crossing.Gate(passage, null, null);
      if (sides.size() == 2) {
        LineSegment border = sides.get(0).segments().get(0);
        boolean firstOnLeft =
            (border.p1.x - border.p0.x) * edge.alongX + (border.p1.y - border.p0.y) * edge.alongY
                > 0;
        int from = edge.left(agent.x, agent.y) > 0 == firstOnLeft ? 0 : 1;
        entered = sides.get(1 - from);
        agent.region = entered.region();
        gate = new Crossing.Gate(passage, sides.get(from), entered);
      }
      report(agent, gate, time + AnticipationModel.STEP);
    }
    return entered;
  }

  /** The edge of a safe area of theirs that the last move crossed, if any. */
  private @Nullable Passage safetyAmongCrossed(Agent agent) {
    for (int i = 0; i < crossed.size(); i++) {
      Passage passage = Objects.requireNonNull(crossed.get(i).passage);
      if (isSafetyFor(crossed.get(i), agent)) {
        return passage;
      }
    }
    return null;
  }

  private void finish(Agent agent, Passage by, double time) {
    neighbours.remove(agent);
    locomotion.navigator.finish(agent.id, time);
    agent.state = Agent.State.OUT;
    for (int person : agent.people) {
      out[person] = time;
      exit[person] = by.exit();
    }
  }

  private void leaveLevel(Agent agent, Side side, double time) {
    if (side.passage().isExit()) {
      report(agent, new Crossing.Gate(side.passage(), side, null), time);
      finish(agent, side.passage(), time);
      return;
    }
    LevelEdges ground = groundOf(far(side));
    // Straight ahead first, then further and further to the left and the right in turn.
    for (int turn = 0; turn < 9; turn++) {
      int steps = (turn + 1) / 2 * (turn % 2 == 0 ? 1 : -1);
      Coordinate at = arrival(agent, steps * ASIDE);
      if (!mayArrive(agent, ground, at, time)) {
        agent.advanced = time;
        return;
      }
      Agent other = neighbours.inTheWay(ground, at.x, at.y, agent.radius + ROOM, agent, agent);
      if (other == null && ground.hasRoom(at.x, at.y, agent.radius)) {
        blockerBeyondMouth = null;
        arrive(agent, side, ground, at, time);
        return;
      }
      blockerBeyondMouth = blockerBeyondMouth == null ? other : blockerBeyondMouth;
    }
  }

  /** The line by which places across a stair's end correspond on its two levels. */
  private static LineSegment across(Side side, LevelEdges ground) {
    LineSegment line =
        new LineSegment(
            ground.level.isConnector() ? side.segments().get(0) : side.passage().line());
    if (ground.level.isConnector()) {
      line.normalize();
    }
    return line;
  }

  void arrive(Agent agent, Side by, LevelEdges ground, Coordinate at, double time) {
    Coordinate inwards = inwardsBeyond(agent);
    double speed = Vectors.length(agent.velocityX, agent.velocityY);
    neighbours.remove(agent);
    neighbours.add(agent, ground, at.x, at.y);
    agent.region = far(by).region();
    agent.headingX = inwards.x;
    agent.headingY = inwards.y;
    agent.velocityX = speed * inwards.x;
    agent.velocityY = speed * inwards.y;
    report(agent, new Crossing.Gate(by.passage(), by, far(by)), time);
    locomotion.enter(agent, far(by), time);
  }

  private Side far(Side side) {
    return Objects.requireNonNull(building.beyond(side));
  }

  private void report(Agent agent, Crossing.Gate gate, double time) {
    agent.lastPassed = Math.max(agent.lastPassed, time);
    for (int person : agent.people) {
      observer.crossed(person, gate, agent.lastPassed, agent.freeDistance, agent.freeSeconds);
    }
    agent.freeDistance = 0;
    agent.freeSeconds = 0;
  }

  private boolean isSafetyFor(Edge edge, Agent agent) {
    return edge.passage != null
        && edge.passage.isExit()
        && locomotion.navigator.demandClass(agent.id).allows(edge.passage.exit());
  }
}
