package org.outbound.parties;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.population.Parties;

/** The one route of each party in a run, which whoever comes first to a region decides. */
public final class PartyRoutes {
  /** What a model knows of the ways through the region that someone is in. */
  public interface Ways {
    /** The side that the plan names, or else that of the shortest way known; null if neither. */
    @Nullable Side choose();

    double distanceTo(Side side);
  }

  private static final int OFF_ROUTE = -1;

  /** A member who enters one region more often than this is in a loop. */
  private static final int MOST_ENTRIES = 4;

  /** {@code end} is the weighted distance along the route at which the side is reached. */
  private record Leg(Side side, double end) {}

  private final Building building;

  private final Parties parties;
  private final List<List<Leg>> routes;

  /** By person: the leg that they are on, and the weighted distance along the route; NaN off it. */
  private final int[] leg;

  private final double[] progress;

  /** By member and region. */
  private final Map<List<Integer>, Integer> entries = new HashMap<>();

  /** Members who could not take their party's route, until it turns back. */
  private final BitSet parted = new BitSet();

  public PartyRoutes(Building building, Crowd crowd) {
    this.building = building;
    parties = crowd.people().parties();
    routes = parties.all().stream().<List<Leg>>map(any -> new ArrayList<>()).toList();
    leg = new int[routes.isEmpty() ? 0 : crowd.size()];
    progress = new double[leg.length];

    Arrays.fill(leg, OFF_ROUTE);
    Arrays.fill(progress, Double.NaN);
  }

  /** Everyone in the party of a member, who is included. */
  public List<Integer> of(int member) {
    return party(member).people();
  }

  /** The side for a member who starts in a region or enters it; null if they are on their own. */
  public @Nullable Side wayOn(int member, int region, Ways ways) {
    // The member's own shortest way ends a loop.
    if (entries.merge(List.of(member, region), 1, Integer::sum) > MOST_ENTRIES) {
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
    Side side = next < 0 ? null : take(member, route, next, ways);
    parted.set(member, !isOnRoute(member));
    if (hasParted(member)) {
      leave(member);
      return null;
    }
    return side;
  }

  public boolean hasParted(int member) {
    return parted.get(member);
  }

  /**
   * Says how much weighted distance a member has left to the side that {@link #wayOn} gave them.
   */
  public void report(int member, double distanceLeft) {
    if (leg[member] != OFF_ROUTE) {
      double along = routes.get(party(member).index()).get(leg[member]).end() - distanceLeft;
      progress[member] = Double.isFinite(along) ? along : Double.NaN;
    }
  }

  /** They stay at the end of the route. */
  void finish(int member) {
    report(member, 0);
    leg[member] = OFF_ROUTE;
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
    of(member).forEach(parted::clear);
  }

  /**
   * The weighted distance by which a member is ahead of another; NaN if either is off the route.
   */
  public double lead(int member, int other) {
    return progress[member] - progress[other];
  }

  private Side take(int member, List<Leg> route, int index, Ways ways) {
    leg[member] = index;
    report(member, ways.distanceTo(route.get(index).side()));
    return route.get(index).side();
  }

  /** Returns the new leg. */
  private int extend(List<Leg> route, Ways ways) {
    Side side = ways.choose();
    if (side == null || Double.isInfinite(ways.distanceTo(side))) {
      return OFF_ROUTE;
    }
    route.add(
        new Leg(
            side,
            (route.isEmpty() ? 0 : route.get(route.size() - 1).end()) + ways.distanceTo(side)));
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

  boolean isOnRoute(int member) {
    return !Double.isNaN(progress[member]);
  }

  Parties.Formed party(int member) {
    return Objects.requireNonNull(parties.of(member));
  }
}
