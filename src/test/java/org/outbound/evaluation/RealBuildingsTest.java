package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.outbound.Scenarios;
import org.outbound.layout.Passage;
import org.outbound.scenario.Setting;
import org.outbound.verification.Cases;

class RealBuildingsTest {
  private static Sandwich evaluate(String name, int runs) {
    return Scenarios.sandwich(
        Cases.with(
            Scenarios.read(Scenarios.shared("scenarios/" + name + ".json")), Setting.CYCLES, 2),
        runs);
  }

  @Test
  void theHallIsDecidedByItsFourDoors() {
    Sandwich result = evaluate("hall-1000", 2);
    assertEquals(1000 / 4 / 1.3, result.lowerBound().mean(), 2);
    assertTrue(result.gap() <= 0.15);
    assertEquals(4, result.bottlenecks().size());
  }

  @Test
  void theUniversityIsDecidedByTheTwoDoorsOfItsLectureHall() {
    Sandwich result = evaluate("university", 2);
    assertArrayEquals(
        new double[] {1.16, 2},
        result.bottlenecks().stream().mapToDouble(Passage::width).sorted().toArray(),
        0.005);
    assertEquals(240 / (3.16 * 1.3), result.lowerBound().mean(), 5);
    assertTrue(result.guided().mean() < 0.8 * result.unguided().mean());
  }

  @Test
  @EnabledIfSystemProperty(named = "outbound.slow", matches = "true")
  void theTowersPlanMovesPeopleFromTheNarrowStairToTheWideOne() {
    Sandwich result = evaluate("tower", 1);
    Sandwich.Run run = result.runs().get(0);
    assertTrue(result.gap() <= 0.15);
    assertTrue(run.unguided().evacuatedBy(0) > 2000);
    // The stairs' effective widths are 0.9 and 1.3 m.
    assertEquals(3000 * 0.9 / 2.2, run.guided().evacuatedBy(0), 90);
  }
}
