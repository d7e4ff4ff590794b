package org.outbound.parties;

import java.util.Arrays;
import org.outbound.population.Parties;
import org.outbound.population.Population;
import org.outbound.scenario.Party;

/**
 * How fast the members of a party walk in one run: at the pace of the slowest, and slower ahead of
 * a gap. This only ever delays somebody, so the lower bound holds for parties too. The constants
 * are our assumptions, since Matsumoto et al. give no values; {@code outbound verify} tests their
 * effect.
 */
public final class PartyPace {
  /** Metres of a gap in the party from which those ahead of it slow down. */
  private static final double GAP = 1;

  /**
   * Metres of the way that a party may take up for each member but one; any more counts as a gap.
   */
  private static final double ROOM = 0.35;

  /** Further metres after which they all but stand. Standing still could block the laggard. */
  private static final double SLOWING = 1;

  /** Metres per second below which those distances shrink with the pace. */
  private static final double BRISK = 1;

  /** Metres between bodies that are never a gap. */
  private static final double ARMS_LENGTH = 0.4;

  private static final double CREEP = 0.05;

  /** Metres behind the front from which people hurry to catch up. */
  private static final double CATCH_UP = 0.8;

  /** The share of the pace for a follower who is ahead of their leader. */
  private static final double DEFERENCE = 0.5;

  /** Seconds for which somebody walks on after a stranger came up behind them. */
  private static final double PRESSURE = 8;

  private final PartyRoutes routes;
  private final Population people;
  private final Parties parties;

  /** By party. */
  private final double[] slowest;

  /** By person: the second until which they are pressed, and that at which they were out. */
  private final double[] pressedUntil;

  private final double[] out;

  /** Room to sort one party in. */
  private final double[] behind;

  public PartyPace(PartyRoutes routes, Population people) {
    this.routes = routes;
    this.people = people;
    parties = people.parties();
    slowest =
        parties.all().stream()
            .mapToDouble(
                party -> party.people().stream().mapToDouble(people::speed).min().orElseThrow())
            .toArray();
    out = new double[parties.all().isEmpty() ? 0 : people.size()];
    Arrays.fill(out, Double.POSITIVE_INFINITY);
    pressedUntil = new double[out.length];
    Arrays.fill(pressedUntil, Double.NEGATIVE_INFINITY);
    behind =
        new double[parties.all().stream().mapToInt(party -> party.people().size()).max().orElse(0)];
  }

  /** A member is out of the building. */
  public void finish(int member, double time) {
    routes.finish(member);
    out[member] = time;
  }

  /**
   * Somebody walks right behind the member. Waiting would hold a stranger up, unless they are so
   * much slower that they lose little by going round.
   */
  public void press(int member, int behindThem, double time) {
    Parties.Formed party = routes.party(member);
    if (parties.leader(behindThem) != party.leader()
        && people.speed(behindThem) > slowest[party.index()] / 2) {
      pressedUntil[member] = time + PRESSURE;
    }
  }

  /** Metres by which a member is behind the front of their party, which walks on outside. */
  public double lag(int member, double time) {
    double lag = 0;
    for (int other : routes.of(member)) {
      double lead =
          routes.lead(other, member) + Math.max(0, time - out[other]) * people.speed(other);
      lag = lead > lag ? lead : lag;
    }
    return lag;
  }

  /**
   * The metres per second that a member wants to walk on an empty, level floor.
   *
   * @param spacing the metres between two who stand as close as the model lets them
   * @param inverseSpeedFactor 1 over the speed factor where the member is
   */
  public double speed(int member, double time, double spacing, double inverseSpeedFactor) {
    Parties.Formed party = routes.party(member);
    if (!routes.isOnRoute(member)) {
      return people.speed(member);
    }
    Party.Kind kind = party.rule().kind();

    // The slow keep closer, as the same gap would part them for longer.
    double scale = Math.min(1, slowest[party.index()] / BRISK);
    double gap =
        widestGapBehind(member, time, Math.max(ROOM, spacing) * inverseSpeedFactor)
            / inverseSpeedFactor;
    double beyond = gap - Math.max(scale * GAP, spacing + ARMS_LENGTH);
    double share =
        Math.max(CREEP, Math.min(1, 1 - beyond / Math.max(scale * SLOWING, ARMS_LENGTH)));
    if (kind == Party.Kind.FOLLOW
        && routes.lead(member, party.leader()) > 0
        && time > pressedUntil[member]) {
      return Math.min(share, DEFERENCE) * slowest[party.index()];
    }
    return share * (lag(member, time) > CATCH_UP ? people.speed(member) : slowest[party.index()]);
  }

  /**
   * A gap behind someone who is pressed does not count. People who stopped in a stair or a corridor
   * to wait would part the next party too, and the flow would collapse.
   */
  private double widestGapBehind(int member, double time, double room) {
    int count = 0;
    double furthest = Double.POSITIVE_INFINITY;
    for (int other : routes.of(member)) {
      double lead = routes.lead(member, other);
      if (lead >= 0) {
        behind[count++] = lead;
        furthest = time <= pressedUntil[other] ? Math.min(furthest, lead) : furthest;
      }
    }
    Arrays.sort(behind, 0, count);
    double gap = 0;
    for (int k = 1; k < count && behind[k] <= furthest; k++) {
      gap =
          Math.max(
              gap,
              Math.max(
                  behind[k] - behind[k - 1], behind[k] - room * (routes.of(member).size() - 1)));
    }
    return gap;
  }
}
