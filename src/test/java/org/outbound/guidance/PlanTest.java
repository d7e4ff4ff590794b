package org.outbound.guidance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.coupling.CouplingMethod;
import org.outbound.layout.Side;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.hex.HexModel;

class PlanTest {
  private static RoutingPlan plan(Scenario scenario) {
    return CouplingMethod.uncoupledPlan(new RouteGraph(new Building(scenario))).orElseThrow();
  }

  /** The east exit shuts. It lies in the hall, or behind a door at x = 42. */
  @ParameterizedTest
  @ValueSource(strings = {"", "'LINESTRING (42 0, 42 2.5)', 'LINESTRING (42 3.5, 42 6)'"})
  void nobodyIsSentTowardsAnExitThatShutsBeforeTheyAreThrough(String walls) {
    RoutingPlan plan =
        plan(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': [%s]}], 'exits': [{'shape': 'LINESTRING (0 2.4, 0 3.6)'}, {'shape': 'LINESTRING (48 2.4, 48 3.6)', 'closes': 25}],"
                    + " 'occupants': [{'shape': '%s', 'count': 70}, {'shape': '%3$s', 'count': 10, 'speed': 0.5}]",
                Scenarios.box(0, 0, 48, 6), walls, Scenarios.box(20, 0, 38, 6)));
    Building building = plan.plan().graph().building();
    Model model = new HexModel(building);
    for (int seed = 0; seed < 4; seed++) {
      Crowd crowd = building.draw(seed);
      RouteChoice choice = plan.guide(crowd);
      Outcome outcome = model.run(crowd, choice, Observer.NONE);
      RouteChoice signs = new Signs(plan.plan().graph(), Optional.of(plan.plan())).guide(crowd);
      int east = 0;
      for (int person = 0; person < crowd.size(); person++) {
        Side first = Objects.requireNonNull(choice.first(person));
        assertEquals(first.passage().exit() == 0 ? 0 : 1, outcome.exit(person), "seed " + seed);
        east += outcome.exit(person);
        // A sign cannot say "until 25 s", so it points to the exit that stays open.
        assertEquals(0, Objects.requireNonNull(signs.first(person)).passage().exit());
      }
      assertTrue(east >= 10, "only " + east + " used the exit while it was open");
    }
  }

  /** The room east of x = 10 has two doors. Its own exit is shut, and the way out is back. */
  @Test
  void somebodyPushedIntoARoomWhoseExitHasShutGoesStraightBack() {
    RoutingPlan plan =
        plan(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (10 0, 10 1)', 'LINESTRING (10 2, 10 28)', 'LINESTRING (10 29, 10 30)']}],"
                    + " 'doors': [{'id': 'near', 'shape': 'LINESTRING (10 1, 10 2)'}], 'exits': [{'shape': 'LINESTRING (0 1, 0 2)'}, {'shape': 'LINESTRING (14 1, 14 3)', 'closes': 25}],"
                    + " 'occupants': [{'shape': '%s', 'count': 70}]",
                Scenarios.box(0, 0, 14, 30), Scenarios.box(2, 0, 10, 8)));
    Building building = plan.plan().graph().building();
    Crowd crowd = building.draw(1);
    Side entered =
        building.sides().stream()
            .filter(side -> side.passage().id().equals("near"))
            .filter(side -> side.region() != crowd.place(0).region())
            .findAny()
            .orElseThrow();
    assertEquals(entered, plan.guide(crowd).next(0, entered, 100));
  }

  /** Each group has two neighbouring exits of 1 m, so the best plan fills all exits alike. */
  @ParameterizedTest
  @ValueSource(strings = {"60 240", "240 60", "150 100 150", "40 180 180"})
  void groupsShareExitsWellInAnyOrder(String heads) {
    int[] counts = Arrays.stream(heads.split(" ")).mapToInt(Integer::parseInt).toArray();
    List<String> exits = new ArrayList<>();
    List<String> groups = new ArrayList<>();
    for (int k = 0; k <= counts.length; k++) {
      exits.add(
          Text.format("{'id': 'e%d', 'shape': '%s'}", k, Scenarios.line(8 * k, 0, 8 * k + 1, 0)));
    }
    for (int k = 0; k < counts.length; k++) {
      groups.add(
          Text.format(
              "{'id': 'g%d', 'shape': 'POINT (%s 2)', 'count': %d, 'speed': 1, 'arrival': 'queue', 'exits': ['e%1$d', 'e%d']}",
              k, 8 * k + 4.5, counts[k], k + 1));
    }
    // The fullest run of neighbouring groups decides (Hall's theorem).
    double perExit = 0;
    for (int from = 0; from < counts.length; from++) {
      for (int to = from + 1; to <= counts.length; to++) {
        perExit = Math.max(perExit, Arrays.stream(counts, from, to).sum() / (to - from + 1.0));
      }
    }
    String hall =
        "'floors': [{'walkable': '"
            + Scenarios.box(-1, 0, 26, 6)
            + "'}], 'exits': %s, 'occupants': %s";
    double seconds = plan(Scenarios.scenario(hall, exits, groups)).plan().seconds();
    assertEquals(Math.hypot(3.5, 2) + perExit / 1.3, seconds, 0.03 * seconds);
    Collections.reverse(groups);
    assertEquals(seconds, plan(Scenarios.scenario(hall, exits, groups)).plan().seconds(), 1e-6);
  }

  @Test
  void aGroupLeavesAnInnerDoorToThoseWhoHaveNoOther() {
    // The door at x = 10 leads to two exits. Only the smaller group may use the west exit instead.
    String group =
        "{'shape': 'POINT (5 3)', 'count': %d, 'speed': 1, 'arrival': 'queue', 'exits': [%s]}";
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (10 0, 10 2.5)', 'LINESTRING (10 3.5, 10 6)']}],"
                + " 'exits': [{'id': 'a', 'shape': 'LINESTRING (-4 2.5, -4 3.5)'}, {'id': 'b', 'shape': 'LINESTRING (14 0, 14 3)'}, {'id': 'c', 'shape': 'LINESTRING (14 3.1, 14 6)'}], 'occupants': [%s, %s]",
            Scenarios.box(-4, 0, 14, 6),
            Text.format(group, 100, "'a', 'b'"),
            Text.format(group, 130, "'b', 'c'"));
    assertEquals(9 + 130 / 1.3, plan(scenario).plan().seconds(), 3);
  }
}
