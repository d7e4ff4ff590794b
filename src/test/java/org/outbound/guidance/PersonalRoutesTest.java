package org.outbound.guidance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.coupling.CouplingMethod;
import org.outbound.flow.FlowPlan;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.Observer;
import org.outbound.simulation.hex.HexModel;

class PersonalRoutesTest {
  private static FlowPlan plan(Building building) {
    return CouplingMethod.uncoupledPlan(new RouteGraph(building)).orElseThrow().plan();
  }

  private static RouteChoice byPerson(Building building, Crowd crowd, double lead) {
    return new RoutingPlan(plan(building), RoutingPlan.Dispatch.BY_PERSON, lead).guide(crowd);
  }

  @Test
  void theSlowGetTheNearExitAndTheFastRelieveIt() {
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'walkable': '%1$s'}], 'exits': [{'shape': 'LINESTRING (0 5, 0 5.5)'}, {'shape': 'LINESTRING (40 5, 40 6)'}],"
                    + " 'occupants': [{'shape': '%2$s', 'count': 20, 'speed': 0.6}, {'shape': '%2$s', 'count': 30, 'speed': 1.8}]",
                Scenarios.box(0, 0, 40, 10), Scenarios.box(9, 0, 11, 10)));
    Crowd crowd = building.draw(1);
    RouteChoice routes = byPerson(building, crowd, RoutingPlan.NO_HOLDING);
    IntPredicate goesFar =
        person -> Objects.requireNonNull(routes.first(person)).passage().exit() == 1;

    // The slow keep the near exit busy from 17 to 46 s. Before that it passes 0.65 x 11 = 7 of the
    // fast, and the far one takes all 30 by 39 s.
    assertEquals(0, IntStream.range(0, 20).filter(goesFar).count());
    assertTrue(IntStream.range(20, 50).filter(goesFar).count() >= 20);
  }

  @Test
  void theFastWaitSoThatASlowPersonBehindThemGoesFirst() {
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (0 3, 9.5 3)', 'LINESTRING (10.5 3, 40 3)']}], 'exits': [{'shape': 'LINESTRING (40 0, 40 3)'}],"
                    + " 'occupants': [{'shape': 'POINT (10 9)', 'speed': 0.5}, {'shape': '%s', 'count': 60, 'speed': 1.5}]",
                Scenarios.box(0, 0, 40, 10), Scenarios.box(6, 4, 14, 8)));
    Crowd crowd = building.draw(1);
    RouteChoice held = byPerson(building, crowd, 5);
    HexModel model = new HexModel(building);

    assertEquals(0, held.release(0));
    // The last of 60 has their turn after 59 / 1.3 = 45 s, of which 85% less the lead is held.
    assertEquals(
        0.85 * 42 - 5, IntStream.range(1, 61).mapToDouble(held::release).max().orElseThrow(), 4);
    // Alone, the slow person takes (6 + 29.5) / 0.5 = 71 s; behind everyone, 46 + 59 = 105 s.
    double gain =
        model.run(crowd, RouteChoice.SHORTEST, Observer.NONE).lastOut()
            - model.run(crowd, held, Observer.NONE).lastOut();
    assertTrue(gain > (105 - 71) / 3.0, gain + " s");
  }
}
