package org.outbound.coupling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Statistics;
import org.outbound.flow.FlowPlan;
import org.outbound.grid.Crossing;
import org.outbound.layout.Side;
import org.outbound.network.RouteGraph;
import org.outbound.network.Series;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.verification.Cases;

class ControlCycleTest {
  private static final Scenario TRIANGLE = Cases.example("triangle");

  /** When the last person of each route, through the bottleneck and not, is out. */
  private static double[] routeEnds(Sandwich result, ControlCycle.Cycle cycle) {
    Crowd crowd = result.building().draw(7);
    BitSet shortWay = new BitSet();
    Outcome outcome =
        result
            .model()
            .run(
                crowd,
                cycle.routingPlan().guide(crowd),
                new Observer() {
                  @Override
                  public void crossed(
                      int person,
                      Crossing.Gate gate,
                      double time,
                      double weightedDistance,
                      double seconds) {
                    shortWay.set(
                        person, shortWay.get(person) || gate.passage().id().equals("bottleneck"));
                  }
                });
    double[] ends = new double[2];
    for (int person = 0; person < crowd.size(); person++) {
      int route = shortWay.get(person) ? 0 : 1;
      ends[route] = Math.max(ends[route], outcome.out(person));
    }
    return ends;
  }

  @Test
  @EnabledIfSystemProperty(named = "outbound.slow", matches = "true")
  void thePapersCycleClosesTheSandwichOnTheTriangle() {
    Sandwich result = Scenarios.sandwich(Cases.with(TRIANGLE, Setting.METHOD, "paper"), 1);
    List<ControlCycle.Cycle> cycles = result.cycles();
    assertEquals(26, cycles.size());
    List<ControlCycle.Cycle> late = cycles.subList(21, 26);
    assertTrue(
        Statistics.of(late, ControlCycle.Cycle::quickestFlow).mean()
            > 1.05 * cycles.get(0).quickestFlow());
    assertTrue(
        Statistics.of(late, ControlCycle.Cycle::simulation).mean() < cycles.get(1).simulation());
    // Uncoupled, everyone queues for the 1.2 m bottleneck.
    assertTrue(cycles.get(0).simulation() > 990 / (1.2 * 1.3));
    double[] ends = routeEnds(result, cycles.get(25));
    assertEquals(ends[0], ends[1], 0.04 * ends[0]);
  }

  @Test
  void theRefinedCycleConvergesWithBothRoutesEmptyingTogether() {
    Sandwich result = Scenarios.sandwich(TRIANGLE, 3);
    assertTrue(result.cycles().size() < 26);
    assertTrue(result.gap() <= 0.15, "gap " + result.gap());
    assertEquals(result.guided().mean(), result.flowEstimate(), 0.05 * result.guided().mean());
    // Unguided, all 1,000 pass the 1.2 m bottleneck.
    assertTrue(result.unguided().mean() > 1000 / (1.2 * 1.3));
    double[] ends = routeEnds(result, result.cycles().get(result.cycles().size() - 1));
    assertEquals(ends[0], ends[1], 0.03 * ends[0]);
  }

  @Test
  @EnabledIfSystemProperty(named = "outbound.slow", matches = "true")
  void withAlphaZeroNothingIsLearnt() {
    Scenario frozen =
        TRIANGLE.with(
            TRIANGLE
                .settings()
                .with(Setting.ALPHA, 0)
                .with(Setting.SOURCE_FEEDBACK, false)
                .with(Setting.CYCLES, 2));
    for (String method : List.of("paper", "refined")) {
      List<ControlCycle.Cycle> cycles =
          Scenarios.sandwich(Cases.with(frozen, Setting.METHOD, method), 1).cycles();
      assertEquals(cycles.get(0).quickestFlow(), cycles.get(2).quickestFlow(), method);
    }
  }

  @Test
  void thePapersFeedbackSmoothsVelocitiesAndCutsBlockedSources() {
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s'}], 'exits': [{'shape': 'LINESTRING (21 0, 21 2)'}], 'occupants': [{'shape': 'POINT (1 1)', 'count': 2, 'speed': 2, 'arrival': 'queue'}]",
                Scenarios.box(0, 0, 21, 2)));
    RouteGraph graph = new RouteGraph(building);
    PaperFeedback feedback = new PaperFeedback(graph, new double[] {2.6});
    FlowPlan plan = CouplingMethod.PAPER.planner(graph).plan(feedback.conditions()).orElseThrow();
    Observations seen = new Observations(plan, building.draw(1), RouteChoice.SHORTEST);
    Side exit = building.sides().get(0);
    seen.setOff(0, 0);
    seen.crossed(0, new Crossing.Gate(exit.passage(), exit, null), 20, 0, 0);
    seen.setOff(1, 15);
    feedback.learn(plan, seen);
    Series time = feedback.conditions().legTimes().get(0);
    // 20 m in 20 s against 2 m/s before: 0.3 * 1 + 0.7 * 2 = 1.7 m/s, in the first interval only.
    assertEquals(20 / 1.7, time.at(5), 1e-6);
    assertEquals(10, time.at(15), 1e-6);
    // Two were released in the first 10 s and one set off.
    Series source = feedback.conditions().capacities().get(1);
    assertEquals(0.1, source.at(5), 1e-9);
    assertEquals(Double.POSITIVE_INFINITY, source.at(15));
  }

  @Test
  void thePapersPlanReleasesPeopleAtItsSourceQuantities() {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s'}], 'exits': [{'shape': 'LINESTRING (20 2, 20 3)'}], 'occupants': [{'shape': '%s', 'count': 130, 'arrival': 'queue'}], 'settings': {'method': 'paper', 'cycles': 0}",
            Scenarios.box(0, 0, 20, 5), Scenarios.box(0, 0, 4, 5));
    Sandwich result = Scenarios.sandwich(scenario, 1);
    Crowd crowd = result.building().draw(1);
    Outcome outcome =
        result.model().run(crowd, result.cycles().get(0).routingPlan().guide(crowd), Observer.NONE);
    // The door takes 1.3 a second.
    assertEquals(
        65, IntStream.range(0, 130).filter(person -> outcome.setOff(person) < 50).count(), 2);
  }
}
