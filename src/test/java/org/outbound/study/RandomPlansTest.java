package org.outbound.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.outbound.Plans;
import org.outbound.RandomPlan;
import org.outbound.Referee;
import org.outbound.geometry.Building;
import org.outbound.geometry.Crowd;
import org.outbound.simulation.Guidance;
import org.outbound.simulation.Outcome;

/** Sharing a cell needs no check here: the automaton throws if it is ever asked to. */
class RandomPlansTest {
  static IntStream seeds() {
    return IntStream.range(Integer.getInteger("plans.from", 0), Integer.getInteger("plans.to", 30));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyoneGetsOutByLegalStepsAndNoRunBeatsTheBound(int seed) {
    Sandwich result = Plans.sandwich(RandomPlan.of(seed), 2);
    Building building = result.building();
    for (Sandwich.Run run : result.runs()) {
      assertEquals(List.of(), run.unguided().stuck());
      assertEquals(building.people(), run.guided().evacuated());
      assertTrue(
          run.bound().seconds() <= run.guided().lastOut()
              && run.bound().seconds() <= run.unguided().lastOut());
    }
    Crowd crowd = result.runs().get(0).guided().crowd();
    for (Guidance guidance :
        List.of(Guidance.NONE, result.cycles().get(0).briefing().guide(crowd))) {
      Referee referee = new Referee(building);
      Outcome outcome = result.model().run(crowd, guidance, referee);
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
