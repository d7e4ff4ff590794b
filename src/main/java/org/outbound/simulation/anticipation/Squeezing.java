package org.outbound.simulation.anticipation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.geometry.Side;

/** Where there is no room to pass, people get by each other as real ones do by turning sideways. */
final class Squeezing {
  /** Seconds of getting nowhere before squeezing past one who stands or opposes, and anyone. */
  static final double AFTER = 2.5;

  private static final double DEADLOCK = 20;

  /**
   * Metres between two bodies that squeeze past each other, and from any wall, at the most and
   * least.
   */
  private static final double WITHIN = 0.15;

  private static final double OFF_WALLS = 0.1;

  /** Metres that a large body gains on smaller ones, and within which those find another place. */
  private static final double STRIDE = 0.3;

  private static final double ASIDE = 0.8;
  private static final double ASIDE_IN_DEADLOCK = 3;

  private final Throng throng;
  private final Passing passing;

  Squeezing(Throng throng, Passing passing) {
    this.throng = throng;
    this.passing = passing;
  }

  /** Gets the disc past whoever is most squarely in its way, if they give way. */
  void past(Disc disc, double time) {
    Disc other = blocker(disc, time);
    if (other == null
        || !disc.ground.hasRoom((disc.x + other.x) / 2, (disc.y + other.y) / 2, OFF_WALLS)) {
      return;
    }
    if (mayGo(disc, other.at(), time)
        && mayGo(other, disc.at(), time)
        && fitsAt(disc, other)
        && fitsAt(other, disc)) {
      double dx = other.x - disc.x;
      double dy = other.y - disc.y;
      passing.move(disc, dx, dy, time);
      passing.move(other, -dx, -dy, time);
      rest(disc, time);
      rest(other, time);
    } else if (other.radius < disc.radius) {
      Coordinate ahead =
          Vectors.nearestSpot(
              new Coordinate(disc.x + STRIDE * disc.wishX, disc.y + STRIDE * disc.wishY),
              2 * STRIDE / 3,
              spot -> disc.ground.hasRoom(spot.x, spot.y, disc.radius) && mayGo(disc, spot, time));
      if (ahead != null && clear(disc, disc.ground, ahead, time)) {
        passing.move(disc, ahead.x - disc.x, ahead.y - disc.y, time);
        rest(disc, time);
      }
    }
  }

  /** The same for someone who stands where the disc would step off a stair or onto it. */
  boolean throughMouth(Disc disc, Disc other, double time) {
    Side there = Objects.requireNonNull(disc.side());
    Side back = other.side();
    Ground ground = disc.ground;
    Coordinate at = disc.at();
    if (back != null
        && back.passage() == there.passage()
        && fitsAt(disc, other)
        && fitsAt(other, disc)
        && passing.mayArrive(other, ground, at, time)
        && passing.mayArrive(disc, other.ground, other.at(), time)) {
      passing.arrive(disc, there, other.ground, other.at(), time);
      passing.arrive(other, back, ground, at, time);
      return true;
    }
    Coordinate arrival = passing.arrival(disc, 0);
    boolean opposed =
        back == null || back.passage() == there.passage() || disc.held(time) > DEADLOCK;
    if (opposed
        && other.radius < disc.radius
        && other.ground.hasRoom(arrival.x, arrival.y, disc.radius)
        && passing.mayArrive(disc, other.ground, arrival, time)
        && clear(disc, other.ground, arrival, time)) {
      passing.arrive(disc, there, other.ground, arrival, time);
      return true;
    }
    return false;
  }

  private @Nullable Disc blocker(Disc disc, double time) {
    Disc best = null;
    double most = 0;
    for (int k = throng.find(disc.ground, disc.x, disc.y, disc.radius + WITHIN) - 1; k >= 0; k--) {
      Disc other = throng.found(k);
      double dx = other.x - disc.x;
      double dy = other.y - disc.y;
      double ahead =
          other == disc ? 0 : (dx * disc.wishX + dy * disc.wishY) / Vectors.length(dx, dy);
      boolean opposes =
          other.wishX * dx + other.wishY * dy < 0
              && other.side() != disc.side()
              && other.held(time) > Scan.PATIENCE;
      if (ahead > most
          && (!other.isWalking()
              || opposes
              || disc.held(time) > DEADLOCK && disc.goesBefore(other))) {
        most = ahead;
        best = other;
      }
    }
    return best;
  }

  /** Moves those who are on a spot that the disc is about to take, if all find another. */
  private boolean clear(Disc disc, Ground ground, Coordinate spot, double time) {
    List<Disc> others =
        IntStream.range(0, throng.find(ground, spot.x, spot.y, disc.radius))
            .mapToObj(throng::found)
            .filter(other -> other != disc)
            .toList();
    List<Coordinate> before = others.stream().map(Disc::at).toList();
    List<Coordinate> after = new ArrayList<>();
    double furthest = disc.held(time) > DEADLOCK ? ASIDE_IN_DEADLOCK : ASIDE;
    for (Disc other : others) {
      Coordinate refuge =
          Vectors.nearestSpot(
              other.at(),
              furthest,
              at ->
                  at.distance(spot) >= disc.radius + other.radius
                      && ground.hasRoom(at.x, at.y, other.radius)
                      && throng.inTheWay(ground, at.x, at.y, other.radius, disc, other) == null
                      && mayGo(other, at, time));
      if (refuge == null) {
        break;
      }
      after.add(refuge);
      throng.move(other, refuge.x, refuge.y);
    }
    for (int k = 0; k < after.size(); k++) {
      throng.move(others.get(k), before.get(k).x, before.get(k).y);
    }
    for (int k = 0; k < others.size() && after.size() == others.size(); k++) {
      passing.jump(others.get(k), after.get(k), time);
    }
    return after.size() == others.size();
  }

  /** Whether no wall, door, light or mouth is on the straight way. */
  private boolean mayGo(Disc disc, Coordinate to, double time) {
    for (Edge[] near : List.of(disc.ground.near(disc.x, disc.y), disc.ground.near(to.x, to.y))) {
      for (Edge edge : near) {
        if ((edge.isSolid(time) || passing.bars(edge, disc, false, time))
            && edge.shareBefore(disc.x, disc.y, to.x - disc.x, to.y - disc.y) <= 1) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean fitsAt(Disc disc, Disc other) {
    return other.ground.hasRoom(other.x, other.y, disc.radius)
        && throng.inTheWay(other.ground, other.x, other.y, disc.radius, disc, other) == null;
  }

  /** They lose patience afresh, which is the time that squeezing takes. */
  private static void rest(Disc disc, double time) {
    disc.advanced = Math.max(disc.advanced, time - Scan.PATIENCE);
  }
}
