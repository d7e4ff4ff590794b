package org.outbound.evaluation;

import java.util.ArrayList;
import java.util.List;
import org.outbound.analysis.Measurement;
import org.outbound.equilibrium.Learning;
import org.outbound.simulation.Outcome;

/**
 * The routes that each drawn crowd learnt, independently of the other crowds.
 *
 * @param runs one for each crowd
 * @param measured the run of each along the routes that it learnt
 * @param rivals the first few crowds learning towards the other goal; may be empty
 */
public record Equilibrium(
    Routing routing, List<Learning> runs, List<Measurement> measured, List<Learning> rivals) {
  public List<Outcome> outcomes() {
    return runs.stream().map(Learning::outcome).toList();
  }

  public Statistics lastOut() {
    return Statistics.of(outcomes(), Outcome::lastOut);
  }

  public Routing rivalRouting() {
    return routing == Routing.NASH ? Routing.OPTIMUM : Routing.NASH;
  }

  /** The mean travel time of the crowds that learnt both routings, under one of them. */
  public double comparedTravelTime(Routing under) {
    return Statistics.of(
            under == routing ? runs.subList(0, rivals.size()) : rivals,
            run -> run.outcome().meanTravelTime())
        .mean();
  }

  /** Nash over optimum; not a number if either is missing or leaves somebody inside. */
  public double priceOfAnarchy() {
    double optimum = comparedTravelTime(Routing.OPTIMUM);
    double price = comparedTravelTime(Routing.NASH) / optimum;
    return Double.isFinite(price + optimum) ? price : Double.NaN;
  }

  /** Means over the crowds, by iteration. A crowd that stopped early keeps its last times. */
  public static List<Learning.Iteration> curve(List<Learning> crowds) {
    List<Learning.Iteration> curve = new ArrayList<>();
    int longest = crowds.stream().mapToInt(run -> run.iterations().size()).max().orElse(0);
    for (int index = 0; index < longest; index++) {
      List<Learning.Iteration> each = new ArrayList<>();
      for (Learning run : crowds) {
        each.add(run.iterations().get(Math.min(index, run.iterations().size() - 1)));
      }
      curve.add(
          new Learning.Iteration(
              Statistics.of(each, Learning.Iteration::meanTravelTime).mean(),
              Statistics.of(each, Learning.Iteration::lastOut).mean()));
    }
    return curve;
  }
}
