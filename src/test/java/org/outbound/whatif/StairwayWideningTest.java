package org.outbound.whatif;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.outbound.Scenarios;
import org.outbound.Storeys;
import org.outbound.building.Building;
import org.outbound.scenario.Scenario;

class StairwayWideningTest {
  private static final Building BUILDING =
      new Building(Storeys.inCase("", Storeys.crowd(60), "'close': ['east']"));

  private static Widener.Change change(String id) {
    return new Widener.Change(
        BUILDING.passages().stream().filter(one -> one.id().equals(id)).findFirst().orElseThrow(),
        0.5,
        0.5);
  }

  private static Scenario widened(String... ids) {
    return new Widener(BUILDING, 0.3)
        .rebuild(Arrays.stream(ids).map(StairwayWideningTest::change).toList())
        .orElseThrow()
        .building()
        .scenario();
  }

  @Test
  void allFlightsWidenTogetherAndOnce() {
    Scenario wider =
        widened("west below L2, flight 1 (top)", "west below L1, flight 2 (foot)", "west");
    assertEquals(1.5, wider.stairways().get(0).width(), 1e-9);
    assertEquals(1.5, wider.stairways().get(0).exitWidth(), 1e-9);
    assertEquals(1.2, wider.stairways().get(1).width());
  }

  @Test
  void aDoorWidensOnItsOwnFloor() {
    assertArrayEquals(
        new double[] {1, 1, 1.3},
        widened("L2/west").stairways().get(0).doors().stream()
            .mapToDouble(door -> door.shape().getLength())
            .toArray(),
        1e-9);
  }

  @Test
  void widerFlightsLowerTheBoundByTheirHeadways() {
    double saved =
        Scenarios.bound(BUILDING.scenario(), 1)
            - Scenarios.bound(widened("west below L2, flight 1 (top)"), 1);
    // 59 headways at 1.01 × 0.9 people/s and then at 1.01 × 1.2; the landing is 0.3 m deeper.
    assertEquals(59 / 0.909 - 59 / 1.212 - 0.3 / 1.2, saved, 0.5);
  }
}
