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
import org.outbound.geometry.Building;
import org.outbound.geometry.Crossing;
import org.outbound.geometry.Passage;
import org.outbound.geometry.Side;
import org.outbound.simulation.Observer;

/** Takes discs across passages, onto stairs and out, and tells the observer. */
final class Passing {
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
  private final Throng throng;
  private final Wayfinder ways;
  private final Observer observer;
  private final List<Edge> crossed = new ArrayList<>();
  private @Nullable Disc blockerBeyondMouth;

  Passing(AnticipationModel model, int people, Throng throng, Wayfinder ways, Observer observer) {
    this.model = model;
    building = model.building;
    this.throng = throng;
    this.ways = ways;
    this.observer = observer;
    out = new double[people];
    exit = new int[people];
    Arrays.fill(out, Double.POSITIVE_INFINITY);
    Arrays.fill(exit, -1);
  }

  /** Whether the disc's centre may not cross a line that is no wall. */
  boolean bars(Edge edge, Disc disc, boolean ownWill, double time) {
    return switch (edge.kind) {
      case WALL -> true;
      case PASSAGE -> !disc.isWalking();
      case STOP_LINE -> edge.isRed(time) && edge.left(disc.x, disc.y) > 0;
      // Stacked flights may meet a landing on one line.
      case MOUTH -> !ownWill || !headsFor(disc, edge) && !liesOnTarget(disc, edge);
    };
  }

  /**
   * Makes a move that is free of bodies and walls. Returns false if it came to the disc's mouth.
   */
  boolean move(Disc disc, double dx, double dy, double time) {
    double x = disc.x;
    double y = disc.y;
    boolean atMouth = false;
    double share = 1;
    boolean leaves = false;
    for (Edge edge : disc.ground.near(x, y)) {
      if (edge.kind == Edge.Kind.MOUTH
          && edge.left(x, y) > 0
          && edge.shareBefore(x, y, dx, dy) <= 1) {
        atMouth = true;
        share = Math.min(share, edge.shareBefore(x, y, dx, dy));
        leaves |= headsFor(disc, edge);
      }
    }

    Side target = disc.side();
    Side entered = crossInnerLines(disc, share * dx, share * dy, time);
    throng.move(disc, x + share * dx, y + share * dy);
    if (entered != null) {
      ways.enter(disc, entered, time);
    }
    if (leaves && target != null && target == disc.side()) {
      leaveLevel(disc, target, time + share * AnticipationModel.STEP);
    }
    return !atMouth;
  }

  /** Whoever kept the last mover from arriving on the next level, if anybody did. */
  @Nullable Disc takeBlockerBeyondMouth() {
    Disc blocker = blockerBeyondMouth;
    blockerBeyondMouth = null;
    return blocker;
  }

  /** The unit vector into the level beyond the mouth that the disc heads for. */
  Coordinate inwardsBeyond(Disc disc) {
    LineSegment line = far(Objects.requireNonNull(disc.side())).segments().get(0);
    return new Coordinate(
        (line.p0.y - line.p1.y) / line.getLength(), (line.p1.x - line.p0.x) / line.getLength());
  }

  /**
   * Where the disc would arrive beyond the stair's end that it is at, so many metres to one side.
   */
  Coordinate arrival(Disc disc, double aside) {
    Side side = Objects.requireNonNull(disc.side());
    Side far = far(side);
    LineSegment line = across(far, groundOf(far));
    Coordinate opposite =
        line.pointAlong(
            across(side, disc.ground).projectionFactor(disc.at()) + aside / line.getLength());
    return far.offset(far.nearestWithin(opposite, disc.radius + ARRIVAL), ARRIVAL);
  }

  /** Whether no red light keeps the disc from stepping through its mouth to a point. */
  boolean mayArrive(Disc disc, Ground ground, Coordinate at, double time) {
    Coordinate mouth = far(Objects.requireNonNull(disc.side())).nearest(at);
    return DoubleStream.of(time, time + AnticipationModel.STEP)
        .noneMatch(when -> building.signals().barsArrival(ground.level.index(), mouth, at, when));
  }

  /** As {@link #move}, for a way that may be longer than a step. */
  void jump(Disc disc, Coordinate to, double time) {
    for (int left = 1 + (int) (to.distance(disc.at()) / (Ground.REACH / 2)); left > 0; left--) {
      move(disc, (to.x - disc.x) / left, (to.y - disc.y) / left, time);
    }
  }

  private Ground groundOf(Side side) {
    return model.grounds.get(building.regions().get(side.region()).level().index());
  }

  private static boolean headsFor(Disc disc, Edge edge) {
    Side side = disc.side();
    return side != null && side.passage() == edge.passage;
  }

  private static boolean liesOnTarget(Disc disc, Edge edge) {
    Side side = disc.side();
    Coordinate nearest = side == null || !side.passage().isMouth() ? null : side.nearest(disc.at());
    return nearest != null && edge.distance(nearest.x, nearest.y) < 0.01;
  }

  /** Returns the side by which the move last enters a region, if it does. */
  private @Nullable Side crossInnerLines(Disc disc, double dx, double dy, double time) {
    crossed.clear();
    for (Edge edge : disc.ground.near(disc.x, disc.y)) {
      if (edge.kind == Edge.Kind.PASSAGE && edge.crossing(disc.x, disc.y, dx, dy) <= 1) {
        crossed.add(edge);
      }
    }
    if (crossed.size() > 1) {
      crossed.sort(Comparator.comparingDouble(edge -> edge.crossing(disc.x, disc.y, dx, dy)));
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
        int from = edge.left(disc.x, disc.y) > 0 == firstOnLeft ? 0 : 1;
        entered = sides.get(1 - from);
        disc.region = entered.region();
        gate = new Crossing.Gate(passage, sides.get(from), entered);
      }
      report(disc, gate, time + AnticipationModel.STEP);
    }
    return entered;
  }

  private void leaveLevel(Disc disc, Side side, double time) {
    if (side.passage().isExit()) {
      report(disc, new Crossing.Gate(side.passage(), side, null), time);
      throng.remove(disc);
      ways.finish(disc, time);
      disc.state = Disc.State.OUT;
      for (int person : disc.people) {
        out[person] = time;
        exit[person] = side.passage().exit();
      }
      return;
    }
    Ground ground = groundOf(far(side));
    for (int turn = 0; turn < 9; turn++) {
      int steps = (turn + 1) / 2 * (turn % 2 == 0 ? 1 : -1);
      Coordinate at = arrival(disc, steps * ASIDE);
      if (!mayArrive(disc, ground, at, time)) {
        disc.advanced = time;
        return;
      }
      Disc other = throng.inTheWay(ground, at.x, at.y, disc.radius + ROOM, disc, disc);
      if (other == null && ground.hasRoom(at.x, at.y, disc.radius)) {
        blockerBeyondMouth = null;
        arrive(disc, side, ground, at, time);
        return;
      }
      blockerBeyondMouth = blockerBeyondMouth == null ? other : blockerBeyondMouth;
    }
  }

  /** The line by which places across a stair's end correspond on its two levels. */
  private static LineSegment across(Side side, Ground ground) {
    LineSegment line =
        new LineSegment(ground.level.isStair() ? side.segments().get(0) : side.passage().line());
    if (ground.level.isStair()) {
      line.normalize();
    }
    return line;
  }

  void arrive(Disc disc, Side by, Ground ground, Coordinate at, double time) {
    Coordinate inwards = inwardsBeyond(disc);
    double speed = Vectors.length(disc.velocityX, disc.velocityY);
    throng.remove(disc);
    throng.add(disc, ground, at.x, at.y);
    disc.region = far(by).region();
    disc.headingX = inwards.x;
    disc.headingY = inwards.y;
    disc.velocityX = speed * inwards.x;
    disc.velocityY = speed * inwards.y;
    report(disc, new Crossing.Gate(by.passage(), by, far(by)), time);
    ways.enter(disc, far(by), time);
  }

  private Side far(Side side) {
    return Objects.requireNonNull(building.beyond(side));
  }

  private void report(Disc disc, Crossing.Gate gate, double time) {
    disc.lastPassed = Math.max(disc.lastPassed, time);
    for (int person : disc.people) {
      observer.crossed(person, gate, disc.lastPassed, disc.freeEffort, disc.freeSeconds);
    }
    disc.freeEffort = 0;
    disc.freeSeconds = 0;
  }
}
