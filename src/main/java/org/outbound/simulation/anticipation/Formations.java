package org.outbound.simulation.anticipation;

import java.util.List;
import org.outbound.geometry.Building;
import org.outbound.scenario.Parties;
import org.outbound.scenario.Party;
import org.outbound.simulation.Companions;
import org.outbound.simulation.PartyPace;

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
  private final Companions companions;
  private final PartyPace pace;
  private final List<Disc> byPerson;

  private final Throng throng;

  Formations(Building building, Wayfinder ways, List<Disc> byPerson, Throng throng) {
    this.throng = throng;
    this.building = building;
    companions = ways.companions;
    pace = ways.pace;
    this.byPerson = byPerson;
  }

  /** Changes a wish that is set for walking alone on an empty, level floor. */
  void keep(Disc disc, Parties.Formed party, double time) {
    feelPressure(disc, time);
    disc.wishSpeed = speed(disc, party, time);
    int place = party.people().indexOf(disc.id);
    boolean led = party.rule().kind() == Party.Kind.TOGETHER && place % SUBGROUP != 0;
    Disc leader = byPerson.get(party.people().get(led ? place - place % SUBGROUP : 0));
    if (leader == disc
        || !leader.isWalking()
        || leader.ground != disc.ground
        || !sees(disc, leader.x, leader.y)) {
      return;
    }
    double dx = leader.x - disc.x;
    double dy = leader.y - disc.y;
    double distance = Vectors.length(dx, dy);
    switch (party.rule().kind()) {
      case FOLLOW -> {
        if (companions.lead(leader.id, disc.id) > 0
            && dx * disc.wishX + dy * disc.wishY > 0.3 * distance) {
          wish(disc, dx, dy);
        }
      }
      case TOGETHER, COUPLE -> {
        double pull = STRONGEST_PULL * Math.max(0, Math.min(1, (distance - BESIDE) / PULL_RANGE));
        wish(disc, disc.wishX + pull * dx / distance, disc.wishY + pull * dy / distance);
      }
      default -> {
        if (distance < ESCORTING) {
          escort(
              disc,
              leader,
              speed(leader, party, time),
              2 * Math.PI * (place - 1) / (party.people().size() - 1));
        }
      }
    }
  }

  private double speed(Disc disc, Parties.Formed party, double time) {
    double widest = 0;
    for (int member : party.people()) {
      widest = Math.max(widest, 2 * byPerson.get(member).radius);
    }
    return pace.speed(
        disc.id, time, widest, disc.ground.level.isStair() ? 1 / disc.speedFactor : 1);
  }

  /** Keeps a place on a circle round the protected person, at an angle from straight ahead. */
  private void escort(Disc disc, Disc ward, double wardsSpeed, double angle) {
    double reach = ward.radius + disc.radius + SHIELD;
    double cos = reach * StrictMath.cos(angle);
    double sin = reach * StrictMath.sin(angle);
    double x = ward.x + cos * ward.wishX - sin * ward.wishY;
    double y = ward.y + sin * ward.wishX + cos * ward.wishY;
    boolean nearSide = ward.toAim() < reach;
    // Someone who made for a place beyond the ward would only stand in their way.
    boolean beyondWard =
        Vectors.contact(
                ward.x - disc.x, ward.y - disc.y, x - disc.x, y - disc.y, ward.radius + disc.radius)
            < 1;
    if (nearSide
        || beyondWard
        || !sees(ward, x, y)
        || !sees(disc, x, y)
        || !disc.ground.hasRoom(x, y, disc.radius)) {
      return;
    }

    double wantedX = wardsSpeed * ward.wishX + (x - disc.x) / REGAIN;
    double wantedY = wardsSpeed * ward.wishY + (y - disc.y) / REGAIN;
    // Whoever is ahead of their place lets it come to them.
    double backwards = Math.max(0, 0.1 * wardsSpeed - wantedX * disc.wishX - wantedY * disc.wishY);
    wantedX += backwards * disc.wishX;
    wantedY += backwards * disc.wishY;
    disc.wishSpeed = Math.min(disc.freeSpeed, Vectors.length(wantedX, wantedY));
    wish(disc, wantedX, wantedY);
  }

  private void feelPressure(Disc disc, double time) {
    for (int k = throng.find(disc.ground, disc.x, disc.y, disc.radius + AT_HEEL) - 1; k >= 0; k--) {
      Disc other = throng.found(k);
      if (other.isWalking() && !other.goesBefore(disc)) {
        pace.press(disc.id, other.id, time);
      }
    }
  }

  private boolean sees(Disc disc, double x, double y) {
    return building.walls(disc.ground.level).clear(disc.x, disc.y, x, y);
  }

  private static void wish(Disc disc, double x, double y) {
    double length = Vectors.length(x, y);
    disc.wishX = x / length;
    disc.wishY = y / length;
  }
}
