package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.outbound.Scenarios;
import org.outbound.simulation.Outcome;

/** With 1,000 people, two runs decide whether the plan is walked any further. */
class LargeCrowdsTest {
  private static final String WEST = "{'id': 'west', 'shape': 'LINESTRING (0 0, 0 40)'}";

  /** A hall of 1,000 people, and an empty corridor beside it. */
  private static Sandwich hall(String exits, String others, int runs) {
    return Scenarios.sandwich(
        Scenarios.scenario(
            "'floors': [{'walkable': 'MULTIPOLYGON (((0 0, 15 0, 15 40, 0 40, 0 0)), ((20 0, 22 0, 22 80, 20 80, 20 0)))'}],"
                + " 'exits': [%s], 'occupants': [{'shape': '%s', 'count': 1000, 'speed': 1.3}%s], 'settings': {'cycles': 1}",
            exits, Scenarios.box(0, 0, 15, 40), others),
        runs);
  }

  private static boolean planMatters(Sandwich.Run run) {
    return run.guided().lastOut() != run.unguided().lastOut();
  }

  @Test
  void aPlanThatChangesNothingLeavesTheUnguidedTimes() {
    Sandwich result = hall(WEST, "", 3);
    assertTrue(result.plan().isEmpty());
    assertEquals(3, result.runs().size());
    result
        .runs()
        .forEach(run -> assertArrayEquals(run.unguided().timesOut(), run.guided().timesOut()));
  }

  @Test
  void aPlanThatMattersIsWalkedByEveryCrowd() {
    // The narrow exit is the nearer one for hundreds, and passes 2.6 people a second.
    Sandwich result = hall(WEST + ", {'shape': 'LINESTRING (15 19, 15 21)'}", "", 3);
    for (Sandwich.Run run : result.runs()) {
      Outcome again = Evaluation.walk(result.model(), run.unguided().crowd(), result.plan());
      assertArrayEquals(again.timesOut(), run.guided().timesOut());
      assertTrue(run.guided().lastOut() < run.unguided().lastOut());
    }
  }

  @Test
  void aPlanIsKeptThatMattersOnlyWhenSomebodyIsLateForADoor() {
    // Whoever starts after 70 s finds the near exit shut, and walks 20 m for nothing.
    Sandwich result =
        hall(
            WEST
                + ", {'shape': 'LINESTRING (20 0, 22 0)', 'closes': 80}, {'shape': 'LINESTRING (20 80, 22 80)'}",
            ", {'shape': 'POINT (21 10)', 'speed': 1, 'premovement': {'distribution': 'uniform', 'min': 0, 'max': 100}}",
            6);
    List<Sandwich.Run> runs = result.runs();
    assertTrue(runs.stream().limit(2).noneMatch(LargeCrowdsTest::planMatters));
    assertTrue(result.plan().isPresent());
    assertTrue(result.guided().mean() < result.unguided().mean());
  }
}
