package org.outbound.simulation.anticipation;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Carries out moves, one disc at a time, so that no body ever enters another or a wall. The paper's
 * crowd never jams, so the ways out of a jam are ours: sliding, pressing and squeezing past.
 */
final class Footwork {
  /** Metres per second squared. */
  private static final double ACCELERATION = 2;

  /** Metres; keeps a step within what {@link Ground} knows. */
  private static final double LONGEST_STEP = 0.55;

  /** Metres by which a move stops short of what is in its way. */
  private static final double SHORT = 1e-5;

  /** Metres per second at which people press through others, and how many in a row make way. */
  private static final double PRESSING = 0.4;

  private static final int CHAIN = 3;

  private final Throng throng;
  private final Passing passing;
  private final Squeezing squeezing;
  private final Deque<Disc> pressing = new ArrayDeque<>();
  private double time;

  /** What stopped the last sweep: somebody, if anybody, and the unit vector into the surface. */
  private @Nullable Disc blocker;

  private double intoX;
  private double intoY;

  Footwork(Throng throng, Passing passing) {
    this.throng = throng;
    this.passing = passing;
    squeezing = new Squeezing(throng, passing);
  }

  /** Walks the disc for one step that starts now. */
  void walk(Disc disc, double now) {
    time = now;
    double speed =
        Math.min(
            disc.speed,
            Vectors.length(disc.velocityX, disc.velocityY) + ACCELERATION * AnticipationModel.STEP);
    boolean impatient = disc.held(now) > Scan.PATIENCE;
    double metres =
        Math.min(
            LONGEST_STEP, (impatient ? Math.min(speed, PRESSING) : speed) * AnticipationModel.STEP);
    double x = disc.x;
    double y = disc.y;
    Ground ground = disc.ground;
    slide(disc, metres * disc.headingX, metres * disc.headingY, impatient ? CHAIN : 0);
    if (disc.ground == ground) {
      disc.velocityX = (disc.x - x) / AnticipationModel.STEP;
      disc.velocityY = (disc.y - y) / AnticipationModel.STEP;
    }
    Disc beyond = passing.takeBlockerBeyondMouth();
    if (beyond != null && impatient) {
      pressThroughMouth(disc, beyond);
    } else if (disc.isWalking() && disc.held(now) > Squeezing.AFTER) {
      squeezing.past(disc, now);
    }
  }

  /** Moves as far as it can, has up to so many in a row make way, and slides along the rest. */
  private void slide(Disc disc, double wantedX, double wantedY, int chain) {
    double dx = wantedX;
    double dy = wantedY;
    int pushes = chain > 0 ? 2 : 0;
    for (int turns = 0; turns < 3 && dx * wantedX + dy * wantedY > Vectors.NOTHING; ) {
      double share = sweep(disc, dx, dy, pressing.isEmpty());
      Disc other = blocker;
      double normalX = intoX;
      double normalY = intoY;
      double depth = (1 - share) * (dx * normalX + dy * normalY);
      if (!passing.move(disc, share * dx, share * dy, time) || share == 1) {
        break;
      }
      dx *= 1 - share;
      dy *= 1 - share;
      if (other != null
          && pushes-- > 0
          && !pressing.contains(other)
          && (!pressing.isEmpty() || disc.goesBefore(other))) {
        pressing.push(disc);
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
  private double sweep(Disc disc, double dx, double dy, boolean ownWill) {
    double metres = Vectors.length(dx, dy);
    double first = Edge.NEVER;
    blocker = null;
    for (int k = throng.find(disc.ground, disc.x, disc.y, disc.radius + metres) - 1; k >= 0; k--) {
      Disc other = throng.found(k);
      double share =
          other == disc
              ? Edge.NEVER
              : Vectors.contact(
                  other.x - disc.x, other.y - disc.y, dx, dy, disc.radius + other.radius);
      if (share < Math.min(1, first)) {
        first = share;
        blocker = other;
        face(other.x - disc.x - share * dx, other.y - disc.y - share * dy);
      }
    }
    for (Edge edge : disc.ground.near(disc.x, disc.y)) {
      double share =
          edge.isSolid(time) ? edge.contact(disc.x, disc.y, dx, dy, disc.radius) : Edge.NEVER;
      double line =
          edge.kind != Edge.Kind.WALL && passing.bars(edge, disc, ownWill, time)
              ? edge.shareBefore(disc.x, disc.y, dx, dy)
              : Edge.NEVER;
      if (Math.min(share, line) <= Math.min(1, first)) {
        first = Math.min(share, line);
        blocker = null;
        double at = edge.nearest(disc.x + first * dx, disc.y + first * dy);
        double side = edge.left(disc.x, disc.y) > 0 ? 1 : -1;
        if (line <= share) {
          face(side * edge.alongY, -side * edge.alongX);
        } else {
          face(
              edge.x + at * edge.alongX - disc.x - first * dx,
              edge.y + at * edge.alongY - disc.y - first * dy);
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

  /** Somebody stands where the disc would step off a stair or onto it. */
  private void pressThroughMouth(Disc disc, Disc other) {
    if (disc.held(time) > Squeezing.AFTER && squeezing.throughMouth(disc, other, time)) {
      return;
    }
    Coordinate inwards = passing.inwardsBeyond(disc);
    double metres = PRESSING * AnticipationModel.STEP;
    pressing.push(disc);
    slide(other, metres * inwards.x, metres * inwards.y, CHAIN);
    pressing.pop();
  }
}
