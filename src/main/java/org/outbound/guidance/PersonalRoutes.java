package org.outbound.guidance;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;

/**
 * A route for each person of one crowd, by their own place, speed and start. It begins as the
 * plan's ratios deal them out, and {@link RouteSearch} improves it.
 */
final class PersonalRoutes implements RouteChoice {
  /** Somebody who falls back on their route more often than this is going in circles. */
  private static final int MOST_SETBACKS = 3;

  /** Metres of detour up to which somebody who was pushed off their route takes it up again. */
  private static final double DETOUR = 3;

  /** The share of a foreseen wait that is spent at one's place, as long waits are less certain. */
  private static final double HELD = 0.85;

  private final Building building;
  private final Route[] routes;
  private final double[] release;

  /** By person: the step of their route that they were told last. */
  private final int[] step;

  private final int[] setbacks;

  private PersonalRoutes(Building building, Route[] routes, double[] release) {
    this.building = building;
    this.routes = routes;
    this.release = release;
    step = new int[routes.length];
    setbacks = new int[routes.length];
  }

  /** The plan's ratios alone if the network has no whole route for somebody. */
  static RouteChoice of(RoutingPlan plan, ShortestWays shortest, Crowd crowd) {
    RouteSet set = new RouteSet(plan.plan().graph(), shortest, crowd);
    Route[] routes = set.follow(new PlanGuidance(plan, crowd)).orElse(null);
    if (routes == null) {
      return new PlanGuidance(plan, crowd);
    }
    Timetable timetable = new Timetable(plan.plan(), crowd);
    RouteSearch.improve(timetable, routes, set, crowd);
    double[] release = new double[routes.length];
    if (plan.holds()) {
      double[] waits = Releases.waits(timetable, routes);
      Arrays.setAll(
          release,
          person -> Math.max(0, crowd.people().start(person) + HELD * waits[person] - plan.lead()));
    }
    return new PersonalRoutes(plan.plan().graph().building(), routes, release);
  }

  @Override
  public double release(int person) {
    return release[person];
  }

  @Override
  public @Nullable Side first(int person) {
    return routes[person] == Route.NONE ? null : routes[person].first();
  }

  /** Whoever is pushed off their route takes their shortest way until they meet it again. */
  @Override
  public @Nullable Side next(int person, Side entered, double time) {
    Route route = routes[person];
    for (int next = 0; next < route.sides.size(); next++) {
      if (route.sides.get(next).region() == entered.region()) {
        setbacks[person] += next > step[person] ? 0 : 1;
        step[person] = next;
        return setbacks[person] > MOST_SETBACKS || isFar(route, next, entered)
            ? null
            : route.sides.get(next);
      }
    }
    return null;
  }

  private boolean isFar(Route route, int next, Side entered) {
    return next > 0
        && building.regions().get(entered.region()).weightedDistance(entered, route.sides.get(next))
            > route.metres[next] + DETOUR;
  }
}
