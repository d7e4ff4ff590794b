package org.outbound.verification;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.outbound.building.Building;
import org.outbound.equilibrium.Learning;
import org.outbound.grid.Crossing;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.square.SquareModel;

/** The route-choice experiments of Crociani and Lämmel, with the square automaton. */
final class EquilibriumCases {
  /** The share by which learnt times may differ and still count as the same. */
  private static final double NOISE = 0.1;

  private EquilibriumCases() {}

  static List<Finding> braess() {
    double[] nash = travelTimes(Learning.Goal.NASH, "braess-closed", "braess");
    double[] optimum = travelTimes(Learning.Goal.OPTIMUM, "braess-closed", "braess");
    return List.of(
        Finding.judged(
                "Braess",
                "Mean travel time, middle link closed and open",
                "clearly worse (the paper: 13, 22 min)",
                Finding.list(0, nash) + " s",
                "over 30% worse",
                nash[1] > 1.3 * nash[0] && Double.isFinite(nash[1]))
            .as("Nash"),
        Finding.judged(
                "Braess",
                "Mean travel time, middle link closed and open",
                "unchanged",
                Finding.list(0, optimum) + " s",
                "10%",
                Math.abs(optimum[1] / optimum[0] - 1) <= NOISE)
            .as("optimum"));
  }

  static List<Finding> daganzo() {
    double[] nash = travelTimes(Learning.Goal.NASH, "daganzo", "daganzo-wide");
    double[] optimum = travelTimes(Learning.Goal.OPTIMUM, "daganzo", "daganzo-wide");
    return List.of(
        Finding.judged(
                "Daganzo",
                "Mean travel time, bottleneck of 0.5 and 1.2 m",
                "no better",
                Finding.list(0, nash) + " s",
                Finding.rises(nash))
            .as("Nash"),
        Finding.judged(
                "Daganzo",
                "Mean travel time, bottleneck of 0.5 and 1.2 m",
                "no worse",
                Finding.list(0, optimum) + " s",
                optimum[1] <= optimum[0] && Double.isFinite(optimum[0]))
            .as("optimum"));
  }

  static List<Finding> fiveSections() {
    Scenario crossed = Cases.example("five-sections");
    return List.of(
        congestion("one flow", crossed.withGroups(crossed.groups().subList(0, 1))),
        congestion("with the crossing flow", crossed));
  }

  private static Finding congestion(String flows, Scenario scenario) {
    Building building = new Building(scenario);
    Model model = new SquareModel(building);
    Crowd crowd = building.draw(1);
    Learning learnt = Learning.of(building, model, crowd, Learning.Goal.NASH);
    double before = secondsInMiddleSection(model, crowd, RouteChoice.SHORTEST);
    double after = secondsInMiddleSection(model, crowd, learnt.routes().guide());
    double first = learnt.iterations().get(0).meanTravelTime();
    double last = learnt.outcome().meanTravelTime();
    return Finding.judged(
            "Sections",
            "Mean time in the middle section; in all, first and last iteration",
            "congestion dissolves",
            Text.format(
                "%s s; %s s, in %d iterations",
                Finding.list(0, before, after),
                Finding.list(0, first, last),
                learnt.iterations().size()),
            "at least halved; falls",
            after <= before / 2 && last < first)
        .as(flows);
  }

  private static double secondsInMiddleSection(Model model, Crowd crowd, RouteChoice routeChoice) {
    double[] entered = new double[crowd.size()];
    Map<Integer, Double> seconds = new TreeMap<>();
    Observer watch =
        new Observer() {
          @Override
          public void crossed(
              int person, Crossing.Gate gate, double time, double weightedDistance, double free) {
            if (gate.passage().id().equals("second")) {
              entered[person] = time;
            } else if (gate.passage().id().startsWith("third") && entered[person] > 0) {
              seconds.put(person, time - entered[person]);
            }
          }
        };
    model.run(crowd, routeChoice, watch);
    return seconds.values().stream().mapToDouble(one -> one).average().orElse(Double.NaN);
  }

  private static double[] travelTimes(Learning.Goal goal, String... examples) {
    return Arrays.stream(examples)
        .map(name -> new Building(Cases.example(name)))
        .map(building -> Learning.of(building, new SquareModel(building), building.draw(1), goal))
        .mapToDouble(Learning::settledTravelTime)
        .toArray();
  }
}
