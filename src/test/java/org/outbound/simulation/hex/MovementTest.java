package org.outbound.simulation.hex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Scenarios;
import org.outbound.Turned;
import org.outbound.building.Building;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

class MovementTest {
  private static Scenario corridor(double length, double width, String occupants) {
    return Scenarios.scenario(
        "'floors': [{'walkable': '%s'}], 'exits': [{'id': 'east', 'shape': '%s'}, {'id': 'west', 'shape': '%s'}], 'occupants': [%s]",
        Scenarios.box(0, 0, length, width),
        Scenarios.line(length, 0, length, width),
        Scenarios.line(0, 0, 0, width),
        occupants);
  }

  private static Scenario bend(double width, double nudge, int people) {
    return Scenarios.scenario(
        "'floors': [{'walkable': 'POLYGON ((0 0, 40 0, 40 20, %1$s 20, %2$s %3$s, 0 %4$s, 0 0))'}], 'exits': [{'shape': 'LINESTRING (%1$s 20, 40 20)'}], 'occupants': [{'shape': '%5$s', 'count': %6$d, 'speed': 1.34}]",
        40 - width,
        40 - width + nudge,
        width + nudge,
        width,
        Scenarios.box(0, 0, 30, width),
        people);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 2, 20})
  void aLoneWalkerTakesDistanceOverSpeedAtAnyAngle(double width) {
    for (double degrees = 0; degrees <= 60; degrees += 3) {
      Scenario scenario =
          corridor(25, width, Text.format("{'shape': 'POINT (15 %s)', 'speed': 1.2}", width / 2));
      assertEquals(
          10 / 1.2,
          Scenarios.walk(Turned.by(scenario, degrees), 1).lastOut(),
          0.01 * 10 / 1.2,
          degrees + " degrees");
    }
  }

  @Test
  void aLoneWalkerCrossesAHallDiagonallyAtFreeSpeed() {
    for (double y = 2; y < 30; y += 3) {
      Scenario scenario =
          Scenarios.scenario(
              "'floors': [{'walkable': '%s'}], 'exits': [{'shape': 'LINESTRING (30 0.5, 30 1.5)'}], 'occupants': [{'shape': 'POINT (10 %s)', 'speed': 1}]",
              Scenarios.box(0, 0, 30, 30), y);
      double distance = Math.hypot(20, y - 1.5);
      assertEquals(
          distance, Scenarios.walk(scenario, 1).lastOut(), 0.03 * distance, "from y = " + y);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 0.7, 0.9, 1.3, 1.6, 2, 2.4})
  void doorsCarryNearlyTheirCapacityAtAnyAngleAndOffset(double width) {
    SplittableRandom random = new SplittableRandom(1);
    for (double degrees : new double[] {0, 7, 15, 30, 45}) {
      double left = 3 + random.nextDouble();
      String walls =
          Text.format(
              "'%s', '%s'",
              Scenarios.box(0, 9, left, 9.15), Scenarios.box(left + width, 9, 10, 9.15));
      String plan =
          "'floors': [{'walkable': '%s', 'obstacles': [%s]}], 'exits': [{'shape': '%s'}], 'occupants': [{'shape': '%s', 'count': 200}]";
      Scenario outer =
          Scenarios.scenario(
              plan,
              Scenarios.box(0, 0, 10, 9),
              "",
              Scenarios.line(left, 9, left + width, 9),
              Scenarios.box(0, 0, 10, 9));
      Scenario inner =
          Scenarios.scenario(
              plan,
              Scenarios.box(0, 0, 10, 12),
              walls,
              Scenarios.line(0, 12, 10, 12),
              Scenarios.box(0, 0, 10, 9));
      double share =
          DoorTestRoom.flow(Scenarios.walk(Turned.by(outer, degrees), 1).timesOut())
              / (1.3 * width);
      assertTrue(share >= 0.9 && share <= 1.0001, "exit at " + degrees + " degrees: " + share);
      // Measured 3 m further on, where different speeds blur the times a little.
      share =
          DoorTestRoom.flow(Scenarios.walk(Turned.by(inner, degrees), 1).timesOut())
              / (1.3 * width);
      assertTrue(share >= 0.9 && share <= 1.02, "door at " + degrees + " degrees: " + share);
    }
  }

  @Test
  void flowRisesWithEachTenthOfAMetre() {
    double before = 0;
    for (int tenths = 5; tenths <= 24; tenths++) {
      double flow =
          DoorTestRoom.flow(
              Scenarios.walk(
                      DoorTestRoom.of(
                          DoorTestRoom.Kind.DOOR, tenths / 10.0, 100, null, Settings.DEFAULTS),
                      1)
                  .timesOut());
      assertTrue(flow > before, tenths + " tenths");
      before = flow;
    }
  }

  @Test
  void aMirrorImagePairDoesNotWedge() {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s'}], 'exits': [{'shape': 'LINESTRING (4.4 0, 5.6 0)'}], 'occupants': [{'shape': 'MULTIPOINT ((3 3), (7 3))', 'speed': 1}]",
            Scenarios.box(0, 0, 10, 6));
    assertEquals(Math.hypot(1.4, 3) + 1 / (1.2 * 1.3), Scenarios.walk(scenario, 1).lastOut(), 0.5);
  }

  @Test
  void nobodyDithersMidwayBetweenTwoExits() {
    assertEquals(
        10,
        Scenarios.walk(
                corridor(20, 4, "{'shape': 'MULTIPOINT ((10 0.5), (10 3.5))', 'speed': 1}"), 1)
            .lastOut(),
        0.5);
  }

  @Test
  void aBendTakesNearlyTheSameTimeHoweverItLies() {
    double plain = Scenarios.meanTime(bend(2, 0, 40), 3);
    for (double nudge : new double[] {-1e-4, 0, 1e-4}) {
      for (double degrees : new double[] {0, 7, 30, 45}) {
        assertEquals(
            plain,
            Scenarios.meanTime(Turned.by(bend(2, nudge, 40), degrees), 3),
            0.1 * plain,
            nudge + " m, " + degrees + " degrees");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 15, 30, 45})
  void aCornerCostsLittle(double degrees) {
    Scenario straight =
        corridor(
            57,
            3,
            "{'shape': '"
                + Scenarios.box(0, 0, 30, 3)
                + "', 'count': 200, 'speed': 1.34, 'exits': ['east']}");
    double expected = Scenarios.meanTime(Turned.by(straight, degrees), 3);
    assertEquals(
        expected, Scenarios.meanTime(Turned.by(bend(3, 0, 200), degrees), 3), 0.15 * expected);
  }

  @Test
  void theWholeWidthIsUsedAtACorner() {
    Building building = new Building(bend(3, 0, 200));
    Map<Integer, Integer> laneOf = new HashMap<>();
    new HexModel(building)
        .run(
            building.draw(1),
            RouteChoice.SHORTEST,
            new Observer() {
              @Override
              public void moved(int person, double time, int level, double x, double y) {
                if (y > 3) {
                  laneOf.putIfAbsent(person, (int) (x - 37));
                }
              }
            });
    for (int lane = 0; lane < 3; lane++) {
      assertTrue(
          Collections.frequency(laneOf.values(), lane) >= 20,
          "metre " + lane + ": " + Collections.frequency(laneOf.values(), lane));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1, 1.5})
  void opposingCrowdsSqueezePast(double width) {
    String groups =
        Text.format(
            "{'shape': '%s', 'count': 20, 'exits': ['east']}, {'shape': '%s', 'count': 20, 'exits': ['west']}",
            Scenarios.box(0, 0, 14, width), Scenarios.box(16, 0, 30, width));
    for (double degrees : new double[] {0, 20, 30}) {
      Outcome outcome = Scenarios.walk(Turned.by(corridor(30, width, groups), degrees), 1);
      assertEquals(20, outcome.evacuatedBy(0));
      assertEquals(20, outcome.evacuatedBy(1));
      assertTrue(outcome.lastOut() < 200, degrees + " degrees: " + outcome.lastOut());
    }
  }

  @ParameterizedTest
  @CsvSource({"0.6, 9.9", "0.6, 10.1", "0.9, 10", "0.6, 9.6"})
  void othersGetPastSomeoneWhoStandsInTheDoorway(double width, double x) {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s', 'obstacles': ['%s', '%s']}], 'exits': [{'shape': 'LINESTRING (14 0, 14 6)'}], 'occupants': [{'shape': 'POINT (%s 3)', 'premovement': 600}, {'shape': '%s', 'count': 30}]",
            Scenarios.box(0, 0, 14, 6),
            Scenarios.box(9.8, 0, 10.2, 3 - width / 2),
            Scenarios.box(9.8, 3 + width / 2, 10.2, 6),
            x,
            Scenarios.box(1, 1, 8, 5));
    Outcome outcome = Scenarios.walk(scenario, 1);
    assertTrue(outcome.timesOut()[29] < 80, "the others took " + outcome.timesOut()[29]);
    assertTrue(outcome.out(0) > 600 && outcome.out(0) < 620);
  }
}
