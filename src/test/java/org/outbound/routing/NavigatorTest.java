package org.outbound.routing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.Comparator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.evaluation.ModelKind;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

class NavigatorTest {
  private static final String HALL =
      "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s'}, {'shape': '%s'%s}], 'occupants': [{'shape': '%s', 'count': 12}]";

  /** A rule that no model knows of: everybody makes for the furthest side of their room. */
  private record FurthestSide(Building building, Crowd crowd) implements RouteChoice {
    @Override
    public Side first(int person) {
      Place place = crowd.place(person);
      return Collections.max(
          building.regions().get(place.region()).sides(),
          Comparator.comparingDouble(place::weightedDistance));
    }
  }

  /** The crowd stands 2 to 5 m from exit 0, and 15 to 18 m from exit 1. */
  private static Outcome walk(ModelKind kind, String farExit) {
    Building building =
        new Building(
            Scenarios.scenario(
                HALL,
                Scenarios.box(0, 0, 20, 6),
                Scenarios.line(0, 2, 0, 4),
                Scenarios.line(20, 2, 20, 4),
                farExit,
                Scenarios.box(2, 1, 5, 5)));
    Crowd crowd = building.draw(1);
    return kind.setUp(building).run(crowd, new FurthestSide(building, crowd), Observer.NONE);
  }

  @ParameterizedTest
  @EnumSource(names = {"HEX", "SQUARE", "ANTICIPATION"})
  void aNewRuleOfRouteChoiceServesEveryModelOfIndividuals(ModelKind kind) {
    assertEquals(12, walk(kind, "").evacuatedBy(1));
  }

  @ParameterizedTest
  @EnumSource(names = {"HEX", "SQUARE", "ANTICIPATION"})
  void peopleWhoAreSentToAShutExitTurnBack(ModelKind kind) {
    assertEquals(12, walk(kind, ", 'closes': 3").evacuatedBy(0));
  }
}
