package org.outbound.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.outbound.geometry.Building;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Side;
import org.outbound.scenario.Parties;
import org.outbound.scenario.Party;
import org.outbound.scenario.Population;

/**
 * Keeps the parties of one run together. A party takes one route, which whoever comes first to a
 * region decides, and goes at the pace of its slowest. These rules only ever delay somebody, so the
 * lower bound holds for parties too.
 */
public final class Companions {
  /** What a model knows of the ways through the region that someone is in. */
  public interface Ways {
    /** The side that the plan names, or else that of the shortest way known; null if neither. */
    @Nullable Side choose();

    double effortTo(Side side);
  }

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

  private static final int OFF_ROUTE = -1;
  private static final int LOOP = 50;

  /** {@code end} is the effort along the route at which the side is reached. */
  private record Leg(Side side, double end) {}

  private final Building building;
  private final Population people;
  private final Parties parties;
  private final List<List<Leg>> routes;
  private final double[] slowest;

  /** By person: the leg that they are on, and the effort along the route; NaN off it. */
  private final int[] leg;

  private final double[] progress;
  private final double[] pressedUntil;
  private final double[] out;
  private final int[] entries;
  private final double[] behind;

  public Companions(Building building, Crowd crowd) {
    this.building = building;
    people = crowd.people();
    parties = people.parties();
    routes = parties.all().stream().<List<Leg>>map(any -> new ArrayList<>()).toList();
    slowest =
        parties.all().stream()
            .mapToDouble(
                party -> party.people().stream().mapToDouble(people::speed).min().orElseThrow())
            .toArray();
    leg = new int[routes.isEmpty() ? 0 : crowd.size()];
    progress = new double[leg.length];
    entries = new int[leg.length];
    out = new double[leg.length];
    Arrays.fill(out, Double.POSITIVE_INFINITY);
    pressedUntil = new double[leg.length];
    Arrays.fill(pressedUntil, Double.NEGATIVE_INFINITY);
    Arrays.fill(leg, OFF_ROUTE);
    Arrays.fill(progress, Double.NaN);
    behind =
        new double[parties.all().stream().mapToInt(party -> party.people().size()).max().orElse(0)];
  }

  /** Everyone in the party of a member, who is included. */
  public List<Integer> of(int member) {
    return party(member).people();
  }

  /** The side for a member who starts in a region or enters it; null if they are on their own. */
  public @Nullable Side wayOn(int member, int region, Ways ways) {
    // More entries than this are a loop, which the member's own shortest way ends.
    if (++entries[member] > LOOP + 2 * building.sides().size()) {
      leave(member);
      return null;
    }
    List<Leg> route = routes.get(party(member).index());
    int own = leg[member];
    int last = route.size() - 1;
    int found = last;
    while (found >= 0 && route.get(found).side().region() != region) {
      found--;
    }
    if (own >= 0 && own < last && route.get(own + 1).side().region() == region) {
      found = own + 1;
    } else if (route.isEmpty()
        || (own == last || found < 0) && leadsInto(route.get(last).side(), region)) {
      found = extend(route, ways);
    }
    leave(member);
    return found < 0 ? wayBack(route, region) : take(member, route, found, ways);
  }

  /** The same for a model in which nobody strays: each call gives the next side of the route. */
  public @Nullable Side nextSide(int member, Ways ways) {
    List<Leg> route = routes.get(party(member).index());
    int next = leg[member] + 1 < route.size() ? leg[member] + 1 : extend(route, ways);
    leave(member);
    return next < 0 ? null : take(member, route, next, ways);
  }

  /** How many legs the route of a member's party has so far. */
  public int legs(int member) {
    return routes.get(party(member).index()).size();
  }

  /** Says how much effort a member has left to the side that {@link #wayOn} gave them. */
  public void report(int member, double effortLeft) {
    if (leg[member] != OFF_ROUTE) {
      double along = routes.get(party(member).index()).get(leg[member]).end() - effortLeft;
      progress[member] = Double.isFinite(along) ? along : Double.NaN;
    }
  }

  /** A member is out of the building. */
  public void finish(int member, double time) {
    report(member, 0);
    leg[member] = OFF_ROUTE;
    out[member] = time;
  }

  /** A member is trapped or on their own, and nobody waits for them. */
  public void leave(int member) {
    leg[member] = OFF_ROUTE;
    progress[member] = Double.NaN;
  }

  /** Drops the route of a member's party, after which each must ask for their way on again. */
  public void turnBack(int member) {
    routes.get(party(member).index()).clear();
    of(member).forEach(this::leave);
  }

  /** The effort by which a member is ahead of another; NaN if either is off the route. */
  public double lead(int member, int other) {
    return progress[member] - progress[other];
  }

  /**
   * Somebody walks right behind the member. Waiting would hold a stranger up, unless they are so
   * much slower that they lose little by going round.
   */
  public void press(int member, int behindThem, double time) {
    Parties.Formed party = party(member);
    if (parties.leader(behindThem) != party.leader()
        && people.speed(behindThem) > slowest[party.index()] / 2) {
      pressedUntil[member] = time + PRESSURE;
    }
  }

  /** Metres by which a member is behind the front of their party, which walks on outside. */
  public double lag(int member, double time) {
    double lag = 0;
    for (int other : of(member)) {
      double lead = lead(other, member) + Math.max(0, time - out[other]) * people.speed(other);
      lag = lead > lag ? lead : lag;
    }
    return lag;
  }

  /**
   * The metres per second that a member wants to walk on an empty, level floor.
   *
   * @param spacing the metres between two who stand as close as the model lets them
   * @param slowness effort per metre where the member is
   */
  public double pace(int member, double time, double spacing, double slowness) {
    Parties.Formed party = party(member);
    if (Double.isNaN(progress[member])) {
      return people.speed(member);
    }
    Party.Kind kind = party.rule().kind();

    // The slow keep closer, as the same gap would part them for longer.
    double scale = Math.min(1, slowest[party.index()] / BRISK);
    double gap = widestGapBehind(member, time, Math.max(ROOM, spacing) * slowness) / slowness;
    double beyond = gap - Math.max(scale * GAP, spacing + ARMS_LENGTH);
    double share =
        Math.max(CREEP, Math.min(1, 1 - beyond / Math.max(scale * SLOWING, ARMS_LENGTH)));
    if (kind == Party.Kind.FOLLOW
        && lead(member, party.leader()) > 0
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
    for (int other : of(member)) {
      double lead = lead(member, other);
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
              gap, Math.max(behind[k] - behind[k - 1], behind[k] - room * (of(member).size() - 1)));
    }
    return gap;
  }

  private Side take(int member, List<Leg> route, int index, Ways ways) {
    leg[member] = index;
    report(member, ways.effortTo(route.get(index).side()));
    return route.get(index).side();
  }

  /** Returns the new leg. */
  private int extend(List<Leg> route, Ways ways) {
    Side side = ways.choose();
    if (side == null || Double.isInfinite(ways.effortTo(side))) {
      return OFF_ROUTE;
    }
    route.add(
        new Leg(
            side, (route.isEmpty() ? 0 : route.get(route.size() - 1).end()) + ways.effortTo(side)));
    return route.size() - 1;
  }

  /** For someone pushed off the route, or who started beside it. */
  private @Nullable Side wayBack(List<Leg> route, int region) {
    if (route.isEmpty() || leadsInto(route.get(route.size() - 1).side(), region)) {
      return null;
    }
    for (int index = route.size() - 1; index >= 0; index--) {
      for (Side side : building.regions().get(region).sides()) {
        if (!side.passage().schedule().isTimed()
            && leadsInto(side, route.get(index).side().region())) {
          return side;
        }
      }
    }
    return null;
  }

  private boolean leadsInto(Side side, int region) {
    Side far = building.beyond(side);
    return far != null && far.region() == region;
  }

  private Parties.Formed party(int member) {
    return Objects.requireNonNull(parties.of(member));
  }
}
