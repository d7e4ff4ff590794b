package org.outbound.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** The routes that one person has tried, each with what it cost them last. */
final class RouteMemory {
  private static final int CAPACITY = 5;

  /** The paper's chance of switching between equal plans, and its sensitivity per second. */
  private static final double KAPPA = 0.01;

  private static final double LAMBDA = 1;

  private static final class Tried {
    private final int[] sides;
    private double cost;

    Tried(int[] sides) {
      this.sides = sides;
    }
  }

  private final List<Tried> routes = new ArrayList<>();

  /** Walked without a plan, so it cuts across wide passages as an unguided person does. */
  private final Tried shortest;

  private Tried current;

  RouteMemory(int[] shortestRoute) {
    shortest = new Tried(shortestRoute);
    current = shortest;
    routes.add(shortest);
  }

  /** The Metropolis rule, by the seconds that the other plan saved. */
  static double chanceToSwitch(double saved) {
    return Math.min(1, KAPPA * StrictMath.exp(LAMBDA * saved / 2));
  }

  /** The sides to pass; empty for one's own shortest way. */
  int[] plan() {
    return current == shortest ? new int[0] : current.sides;
  }

  /** Whether a best response, which is empty where there is none, would change nothing. */
  boolean follows(int[] route) {
    return route.length == 0 || Arrays.equals(current.sides, route);
  }

  void score(double cost) {
    current.cost = cost;
  }

  /** Takes up a route, and forgets the worst if there are too many. */
  void adopt(int[] route) {
    if (follows(route)) {
      return;
    }
    current =
        routes.stream()
            .filter(tried -> Arrays.equals(tried.sides, route))
            .findAny()
            .orElseGet(() -> new Tried(route));
    if (!routes.contains(current)) {
      if (routes.size() == CAPACITY) {
        routes.remove(Collections.max(routes, Comparator.comparingDouble(tried -> tried.cost)));
      }
      routes.add(current);
    }
  }

  void select(SplittableRandom random) {
    Tried other = routes.get(random.nextInt(routes.size()));
    if (random.nextDouble() < chanceToSwitch(current.cost - other.cost)) {
      current = other;
    }
  }
}
