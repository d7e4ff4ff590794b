package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.outbound.RandomBuilding;
import org.outbound.Referee;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.Outcome;

/** Sharing a cell needs no check here: the automaton throws if it is ever asked to. */
class RandomBuildingsTest {
  /** .ci/run takes more. */
  static IntStream seeds() {
    return IntStream.range(Integer.getInteger("plans.from", 0), Integer.getInteger("plans.to", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyoneGetsOutByLegalStepsAndNoRunBeatsTheBound(int seed) {
    Sandwich result = Scenarios.sandwich(RandomBuilding.of(seed), 2);
    Building building = result.building();
    for (Sandwich.Run run : result.runs()) {
      assertEquals(List.of(), run.unguided().stuck());
      assertEquals(building.people(), run.guided().evacuated());
      assertTrue(
          run.bound().seconds() <= run.guided().lastOut()
              && run.bound().seconds() <= run.unguided().lastOut());
    }
    Crowd crowd = result.runs().get(0).guided().crowd();
    for (RouteChoice routeChoice :
        List.of(RouteChoice.SHORTEST, result.cycles().get(0).routingPlan().guide(crowd))) {
      Referee referee = new Referee(building);
      Outcome outcome = result.model().run(crowd, routeChoice, referee);
      assertEquals(List.of(), referee.faults());
      assertEquals(List.of(), outcome.stuck());
      assertTrue(result.runs().get(0).bound().seconds() <= outcome.lastOut());
      for (int person = 0; person < crowd.size(); person++) {
        assertTrue(outcome.setOff(person) >= crowd.people().start(person));
        assertTrue(
            building
                .scenario()
                .groups()
                .get(crowd.people().group(person))
                .exits()
                .contains(outcome.exit(person)));
      }
    }
  }
}
