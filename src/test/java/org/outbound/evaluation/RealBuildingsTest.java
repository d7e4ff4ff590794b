package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.outbound.Scenarios;
import org.outbound.layout.Passage;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Stairway;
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

  @Test
  @EnabledIfSystemProperty(named = "outbound.slow", matches = "true")
  void theTowersPlanWithFourLiftsBeatsTheStairsAloneAndTheLiftsAlone() throws ParseException {
    Scenario stairs = Scenarios.read(Scenarios.shared("scenarios/tower.json"));
    Geometry shaft = new WKTReader().read(Scenarios.box(30, 11, 35, 14));
    Geometry door = new WKTReader().read(Scenarios.line(31, 11, 33.2, 11));
    Scenario both =
        stairs
            .withFloors(
                stairs.floors().stream()
                    .map(
                        floor ->
                            floor.reshaped(
                                floor.walkable(),
                                Stream.concat(floor.obstacles().stream(), Stream.of(shaft))
                                    .toList()))
                    .toList())
            .withLifts(
                List.of(
                    new Lift(
                        "core",
                        IntStream.range(0, stairs.floors().size())
                            .mapToObj(floor -> new Stairway.Door(floor, door))
                            .toList(),
                        4,
                        Lift.Car.USUAL,
                        Lift.Serves.EVERYONE,
                        List.of(),
                        Schedule.ALWAYS)));
    Sandwich result = Scenarios.sandwich(both.with(both.settings().with(Setting.CYCLES, 2)), 1);
    assertTrue(result.gap() <= 0.15);
    assertTrue(result.guided().mean() < Scenarios.bound(stairs, 1));
    assertTrue(result.guided().mean() < Scenarios.bound(both.withStairs(List.of()), 1));
  }
}
