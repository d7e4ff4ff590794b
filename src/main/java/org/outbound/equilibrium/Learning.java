package org.outbound.equilibrium;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.population.Crowd;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Setting;
import org.outbound.simulation.Model;
import org.outbound.simulation.Outcome;

/**
 * The learning cycle of Crociani and Lämmel on one drawn crowd: walk, score, replan, until the mean
 * travel time has relaxed. It is a heuristic, so it approaches its goal without proving it.
 *
 * @param outcome the last iteration, since the best one would be biased low
 * @param routes those of the last iteration
 * @param relaxed false if it stopped only because the iterations ran out
 */
public record Learning(
    List<Iteration> iterations, Outcome outcome, Itineraries routes, boolean relaxed) {
  /** What people minimise. */
  public enum Goal {
    /** Their own time. */
    NASH,
    /** Their own time and the delay that they cause. */
    OPTIMUM
  }

  /** One run's times, in seconds. In the first, everyone takes their shortest way. */
  public record Iteration(double meanTravelTime, double lastOut) {}

  private static final long DEFAULT_ITERATIONS = 100;
  private static final double REPLANNING_SHARE = 0.1;

  /** Relaxed means that the means over two successive windows differ by at most this share. */
  private static final double TOLERANCE = 0.01;

  private static final int WINDOW = 10;

  public static Learning of(Building building, Model model, Crowd crowd, Goal goal) {
    long most = (Long) building.settings().find(Setting.ITERATIONS).orElse(DEFAULT_ITERATIONS);
    SplittableRandom random = Seeds.SELECTION.random(crowd.seed(), -1);
    List<RouteMemory> memories = new ArrayList<>();
    List<Iteration> iterations = new ArrayList<>();
    Itineraries routes = new Itineraries(building, new int[crowd.size()][0]);
    int[][] shortest = BestResponse.shortestRoutes(building, crowd);
    while (true) {
      TravelLog log = new TravelLog(building, crowd, routes.orElse(shortest));
      Outcome outcome = model.run(crowd, routes.guide(), log);
      iterations.add(new Iteration(outcome.meanTravelTime(), outcome.lastOut()));
      BestResponse router = new BestResponse(building, log, goal);
      score(memories, log, router, outcome);
      boolean relaxed = hasRelaxed(iterations) || isFixedPoint(memories, router);
      if (relaxed || iterations.size() >= most) {
        return new Learning(List.copyOf(iterations), outcome, routes, relaxed);
      }
      replan(memories, router, random);
      routes =
          new Itineraries(building, memories.stream().map(RouteMemory::plan).toArray(int[][]::new));
    }
  }

  /** Of the mean travel time over the last iterations: the highest less the lowest, in seconds. */
  public double swing() {
    DoubleSummaryStatistics last = window(iterations, 0);
    return last.getMax() - last.getMin();
  }

  /** The mean travel time, averaged over the last iterations. */
  public double settledTravelTime() {
    return window(iterations, 0).getAverage();
  }

  static boolean hasRelaxed(List<Iteration> iterations) {
    if (iterations.size() < 2 * WINDOW) {
      return false;
    }
    double now = window(iterations, 0).getAverage();
    return Double.isFinite(now)
        && Math.abs(now - window(iterations, WINDOW).getAverage()) <= TOLERANCE * now;
  }

  private static DoubleSummaryStatistics window(List<Iteration> iterations, int ago) {
    int end = iterations.size() - ago;
    return iterations.subList(Math.max(0, end - WINDOW), end).stream()
        .mapToDouble(Iteration::meanTravelTime)
        .summaryStatistics();
  }

  private static void score(
      List<RouteMemory> memories, TravelLog log, BestResponse router, Outcome outcome) {
    for (int person = 0; person < outcome.crowd().size(); person++) {
      if (person == memories.size()) {
        memories.add(
            new RouteMemory(log.of(person).stream().mapToInt(walk -> walk.to().index()).toArray()));
      }
      memories.get(person).score(router.experienced(person, outcome));
    }
  }

  private static boolean isFixedPoint(List<RouteMemory> memories, BestResponse router) {
    return IntStream.range(0, memories.size())
        .allMatch(person -> memories.get(person).follows(router.bestRoute(person)));
  }

  private static void replan(
      List<RouteMemory> memories, BestResponse router, SplittableRandom random) {
    for (int person = 0; person < memories.size(); person++) {
      if (random.nextDouble() < REPLANNING_SHARE) {
        memories.get(person).adopt(router.bestRoute(person));
      } else {
        memories.get(person).select(random);
      }
    }
  }
}
