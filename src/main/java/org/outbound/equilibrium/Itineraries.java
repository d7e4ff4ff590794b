package org.outbound.equilibrium;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.layout.Side;
import org.outbound.routing.RouteChoice;

/** One route for each person of one drawn crowd. Safe to share. */
public final class Itineraries {
  /**
   * One step may cross two passages, and lead back onto the route. So many entries by one side are
   * a loop.
   */
  private static final int MOST_ENTRIES = 10;

  private final List<Side> sides;
  private final int[][] routes;

  Itineraries(Building building, int[][] routes) {
    sides = building.sides();
    this.routes = routes;
  }

  /** Fresh guidance for one run of the crowd that learnt these routes. */
  public RouteChoice guide() {
    return Arrays.stream(routes).allMatch(route -> route.length == 0)
        ? RouteChoice.SHORTEST
        : new Travellers();
  }

  /** The routes, with the shortest for those who have none. */
  int[][] orElse(int[][] shortest) {
    return IntStream.range(0, routes.length)
        .mapToObj(person -> routes[person].length == 0 ? shortest[person] : routes[person])
        .toArray(int[][]::new);
  }

  private final class Travellers implements RouteChoice {
    /** Whoever strays, or has a door ahead shut for good, takes their own way to the end. */
    private final BitSet gaveUp = new BitSet();

    /** By person and side. */
    private final Map<List<Integer>, Integer> entries = new HashMap<>();

    @Override
    public @Nullable Side first(int person) {
      return routes[person].length == 0 ? null : sides.get(routes[person][0]);
    }

    @Override
    public @Nullable Side next(int person, Side entered, double time) {
      int[] route = routes[person];
      boolean circles =
          entries.merge(List.of(person, entered.index()), 1, Integer::sum) > MOST_ENTRIES;
      int next = gaveUp.get(person) || circles ? -1 : stage(route, entered);
      for (int ahead = next; next >= 0 && ahead < route.length; ahead++) {
        if (Double.isInfinite(sides.get(route[ahead]).passage().schedule().nextOpen(time))) {
          next = -1;
        }
      }
      gaveUp.set(person, next < 0);
      return next < 0 ? null : sides.get(route[next]);
    }

    /** The stage that this entry begins; after a push through some door, the last in the region. */
    private int stage(int[] route, Side entered) {
      int found = -1;
      for (int stage = 0; stage < route.length; stage++) {
        if (sides.get(route[stage]).region() == entered.region()) {
          found = stage;
          if (stage > 0
              && sides.get(route[stage - 1]).passage().index() == entered.passage().index()) {
            break;
          }
        }
      }
      return found;
    }
  }
}
