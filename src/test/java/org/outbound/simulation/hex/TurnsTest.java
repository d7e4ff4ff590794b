package org.outbound.simulation.hex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.Scenarios;
import org.outbound.Turned;
import org.outbound.building.Building;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

class TurnsTest {
  /** A room of 2.2 people per m² opens at x = 0 into a way whose walls follow. */
  private static Scenario way(String shape, double width) {
    double breadth = width + 8;
    int people = (int) (60 + 50 * width);
    double depth = people / 2.2 / breadth;
    double low = 4;
    double high = low + width;
    double inner = 10;
    double outer = inner + width;
    double back = high + 0.2;
    double[] walls =
        switch (shape) {
          case "straight" -> new double[] {30, low, 30, high};
          case "bend" -> new double[] {outer, low, outer, high + 8, inner, high + 8, inner, high};
          case "s" ->
              new double[] {
                outer,
                low,
                outer,
                high + 2,
                outer + 8,
                high + 2,
                outer + 8,
                high + 2 + width,
                inner,
                high + 2 + width,
                inner,
                high
              };
          default ->
              new double[] {
                outer, low, outer, back + width, 2, back + width, 2, back, inner, back, inner, high
              };
        };
    int exit = Map.of("straight", 0, "bend", 2, "s", 4, "u", 4).get(shape);
    String points =
        IntStream.range(0, walls.length / 2)
            .mapToObj(k -> walls[2 * k] + " " + walls[2 * k + 1])
            .collect(Collectors.joining(", "));
    return Scenarios.scenario(
        "'floors': [{'walkable': 'POLYGON ((0 %1$s, 0 %2$s, %3$s %2$s, %3$s 0, 0 0, 0 %4$s, %5$s, 0 %1$s))'}], 'exits': [{'shape': '%6$s'}], 'occupants': [{'shape': '%7$s', 'count': %8$d}]",
        high,
        breadth,
        -depth,
        low,
        points,
        Scenarios.line(walls[exit], walls[exit + 1], walls[exit + 2], walls[exit + 3]),
        Scenarios.box(-depth, 0, 0, breadth),
        people);
  }

  /** Three flights, whose two landings turn back or lead straight on. */
  private static Scenario stair(double width, boolean dogLeg) {
    String leave = Scenarios.line(0, 0, width, 0);
    String arrive =
        dogLeg
            ? Scenarios.line(width + 0.3, 0, 2 * width + 0.3, 0)
            : Scenarios.line(0, width, width, width);
    String landing = Scenarios.box(0, 0, dogLeg ? 2 * width + 0.3 : width, width);
    String top = Scenarios.box(-4, 0, width + 4, 10);
    String flights =
        IntStream.rangeClosed(1, 3)
            .mapToObj(
                k ->
                    Text.format(
                        "{'length': 3.3, 'from': {'floor': 'f%d', 'shape': '%s'}, 'to': {'floor': 'f%d', 'shape': '%s'}}",
                        k, leave, k - 1, k == 1 ? Scenarios.line(0, 2, width, 2) : arrive))
            .collect(Collectors.joining(", "));
    return Scenarios.scenario(
        "'floors': [{'id': 'f0', 'walkable': '%s'}, {'id': 'f1', 'elevation': 1.6, 'walkable': '%2$s'}, {'id': 'f2', 'elevation': 3.2, 'walkable': '%2$s'}, {'id': 'f3', 'elevation': 4.8, 'walkable': '%3$s'}], 'stairs': [%4$s], 'exits': [{'floor': 'f0', 'shape': '%5$s'}], 'occupants': [{'floor': 'f3', 'shape': '%3$s', 'count': %6$d}]",
        Scenarios.box(0, 0, width, 2), landing, top, flights, leave, (int) (40 + 60 * width));
  }

  private static double flow(Scenario scenario) {
    Building building = new Building(Turned.by(scenario, 17));
    Model model = new HexModel(building);
    return IntStream.rangeClosed(1, 2)
        .mapToDouble(
            seed ->
                DoorTestRoom.flow(
                    model.run(building.draw(seed), RouteChoice.SHORTEST, Observer.NONE).timesOut()))
        .average()
        .orElseThrow();
  }

  @Test
  void turnsCarryNearlyTheStraightFlowAndWiderIsNeverSlower() {
    Map<String, Double> narrower = new HashMap<>();
    for (double width : new double[] {1, 2.4, 5}) {
      double straight = flow(way("straight", width));
      for (String shape : List.of("bend", "s", "u")) {
        double flow = flow(way(shape, width));
        assertTrue(flow >= 0.85 * straight, shape + " of " + width + " m: " + flow / straight);
        assertTrue(flow > narrower.getOrDefault(shape, 0.0), shape + " of " + width + " m");
        narrower.put(shape, flow);
      }
    }
  }

  /** Both ways are 38 m long at their inner wall, so equal flows give equal times. */
  @Test
  void aLongCorridorBeforeABendIsUsedInItsWholeWidth() {
    String plan =
        "'floors': [{'walkable': 'POLYGON ((-10 -4, 0 -4, 0 0, %s, 0 2, 0 6, -10 6, -10 -4))'}], 'exits': [{'shape': '%s'}], 'occupants': [{'shape': '%s', 'count': 300, 'speed': 1.34}]";
    String room = Scenarios.box(-10, -4, 0, 6);
    double straight =
        Scenarios.meanTime(
            Scenarios.scenario(plan, "38 0, 38 2", Scenarios.line(38, 0, 38, 2), room), 3);
    double bent =
        Scenarios.meanTime(
            Scenarios.scenario(
                plan, "32 0, 32 10, 30 10, 30 2", Scenarios.line(30, 10, 32, 10), room),
            3);
    assertEquals(straight, bent, 0.1 * straight);
  }

  @Test
  void soDoDogLegStairs() {
    double narrower = 0;
    for (double width : new double[] {1, 1.5, 2.4, 4}) {
      double flow = flow(stair(width, true));
      double straight = flow(stair(width, false));
      assertTrue(flow >= 0.85 * straight && flow > narrower, width + " m: " + flow / straight);
      narrower = flow;
    }
  }

  /** The crowd comes from straight ahead, which without a detour would make a plume. */
  @Test
  void aQueueIsAHalfRoundInWhichNobodyStarves() {
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s'}], 'exits': [{'shape': 'LINESTRING (9.5 0, 10.5 0)'}], 'occupants': [{'shape': '%s', 'count': 260}], 'settings': {'crowd': 'sfpe'}",
                Scenarios.box(0, 0, 20, 24), Scenarios.box(6, 4, 14, 24)));
    for (int seed = 1; seed <= 2; seed++) {
      Coordinate[] midway = new Coordinate[260];
      Map<Integer, Double> atDoor = new HashMap<>();
      Outcome run =
          new HexModel(building)
              .run(
                  building.draw(seed),
                  RouteChoice.SHORTEST,
                  new Observer() {
                    @Override
                    public void moved(int person, double time, int level, double x, double y) {
                      midway[person] = time <= 100 ? new Coordinate(x - 10, y) : midway[person];
                      if (Math.hypot(x - 10, y) < 1) {
                        atDoor.putIfAbsent(person, time);
                      }
                    }
                  });
      int[] bySector = new int[3];
      IntStream.range(0, 260)
          .filter(person -> run.out(person) > 100)
          .forEach(person -> bySector[(int) (3 * Angle.angle(midway[person]) / Math.PI)]++);
      for (int count : bySector) {
        assertEquals(
            1 / 3.0,
            (double) count / Arrays.stream(bySector).sum(),
            0.12,
            Arrays.toString(bySector));
      }
      atDoor.forEach(
          (person, time) -> assertTrue(run.out(person) - time < 75, "" + (run.out(person) - time)));
    }
  }
}
