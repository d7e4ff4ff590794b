package org.outbound.simulation.square;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.RandomBuilding;
import org.outbound.Referee;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.scenario.Zone;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.verification.Cases;

class SquareModelTest {
  private static final String CORRIDOR =
      "'floors': [{'walkable': '%s'}], 'exits': [{'id': 'west', 'shape': '%s'%s}, {'id': 'east', 'shape': '%s'%s}], 'occupants': [%s]";

  @ParameterizedTest
  @CsvSource({"0.5, 0", "1.0, 0", "2.2, 0", "1.0, 45", "1.0, 90"})
  void aLoneWalkerKeepsTheirSpeedAndStartTime(double speed, double degrees) {
    Scenario corridor =
        corridor(
            2,
            "{'shape': 'POINT (1 1)', 'exits': ['east'], 'premovement': 5000, 'speed': "
                + speed
                + "}");
    Outcome run =
        walk(
            corridor.transformed(
                AffineTransformation.rotationInstance(Math.toRadians(degrees))::transform));
    assertEquals(5000, run.setOff(0));
    assertEquals(39 / speed, run.lastOut() - 5000, 0.02 * 39 / speed);
  }

  @Test
  void aZoneSlowsByItsFactor() {
    // 100 m at 1.25 m/s times 0.6.
    Scenario corridor = Cases.load("smoke").withFire(Optional.empty());
    Zone zone = new Zone("slow", 0, corridor.floors().get(0).walkable(), 0.6);
    assertEquals(133.3, walk(corridor.withZones(List.of(zone))).lastOut(), 1.5);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 0.5", "1, 0, 0.8"})
  void stairsAreWalkedAtTheFactorOfTheirDirection(int from, int to, double factor) {
    Outcome run =
        walk(
            Scenarios.scenario(
                "'floors': [{'id': 'f0', 'walkable': '%1$s'}, {'id': 'f1', 'elevation': 3, 'walkable': '%1$s'}],"
                    + "'stairs': [{'length': 20, 'from': {'floor': 'f1', 'shape': '%2$s'}, 'to': {'floor': 'f0', 'shape': '%2$s'}}],"
                    + "'exits': [{'floor': 'f%5$d', 'shape': '%3$s'}], 'occupants': [{'floor': 'f%4$d', 'shape': 'POINT (1 0.6)', 'speed': 1}],"
                    + "'settings': {'stairUpFactor': 0.5, 'stairDownFactor': 0.8}",
                box(0, 0, 4, 1.2), line(4, 0, 4, 1.2), line(0, 0, 0, 1.2), from, to));
    assertEquals(3 + 20 / factor + 4, run.lastOut(), 0.7);
  }

  @Test
  void theConflictDelayFollowsThePapersFormula() {
    Grid grid = new SquareModel(new Building(corridor(4, "{'shape': 'POINT (1 1)'}"))).grid;
    CellOccupancy floor = new CellOccupancy(new Stencils(grid), new Agent[0]);
    int middle = grid.size() / 2 + 50;
    floor.put(new Agent(0, 1, false, 0, null), middle);
    // One person on 13 cells: 0.39 s * (0.4 / 2.08)^1.43.
    assertEquals(0.0369, floor.conflictDelay(middle), 1e-4);
    IntStream.range(0, grid.size())
        .forEach(cell -> floor.put(new Agent(cell, 1, false, 0, null), cell));
    // 6.25 per m², in the open as in a corner: 0.39 s * 2.5^1.43.
    assertEquals(1.446, floor.conflictDelay(middle), 1e-3);
    assertEquals(1.446, floor.conflictDelay(0), 1e-3);
  }

  @Test
  void aFieldStopsAtTheBordersOfItsRegion() {
    Building building = new Building(Cases.load("inner-door"));
    SquareModel model = new SquareModel(building);
    for (Side side : building.sides()) {
      for (int cell = 0; cell < model.grid.size(); cell++) {
        assertEquals(model.grid.region[cell] == side.region(), model.towards(side).leadsFrom(cell));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1, 1.5})
  void oppositeStreamsSqueezePast(double width) {
    Outcome run =
        walk(
            corridor(
                width,
                Text.format(
                    "{'shape': '%s', 'count': 20, 'exits': ['east']}, {'shape': '%s', 'count': 20, 'exits': ['west']}",
                    box(0, 0, 15, width), box(25, 0, 40, width))));
    assertEquals(40, run.evacuated());
    assertEquals(List.of(1, 0), List.of(run.exit(0), run.exit(39)));
  }

  @Test
  void othersGetPastSomeoneWhoStandsInASingleLane() {
    Outcome run =
        walk(
            corridor(
                0.6,
                "{'shape': 'POINT (20 0.3)', 'premovement': 600}, {'shape': 'POINT (10 0.3)', 'speed': 1, 'exits': ['east']}"));
    assertEquals(32, run.out(1), 2);
    assertTrue(run.out(0) > 600);
  }

  @Test
  void aThinWallForcesItsDetour() {
    Outcome run =
        walk(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': ['%s']}], 'exits': [{'shape': '%s'}], 'occupants': [{'shape': 'POINT (1 0.5)', 'speed': 1}]",
                box(0, 0, 4, 12), line(2, 0, 2.3, 10), line(3, 0, 4, 0)));
    // 9.6 m to the wall's end and 10 m back; the chessboard metric adds up to 8%.
    assertEquals(20.7, run.lastOut(), 1.1);
  }

  @Test
  void peopleTurnFromAShutExitWaitForOneThatOpensOrAreTrapped() {
    String crowd = "{'shape': '" + box(2, 0, 8, 2) + "', 'count': 30, 'premovement': 5}";
    assertEquals(30, walk(timed(", 'closes': 1", "", crowd)).evacuatedBy(1));
    Outcome waited = walk(timed(", 'opens': 900", ", 'closes': 1", crowd));
    assertEquals(30, waited.evacuatedBy(0));
    assertTrue(waited.timesOut()[0] >= 900);
    Outcome trapped = walk(timed(", 'closes': 1", ", 'closes': 1", crowd));
    assertEquals(30, trapped.stuck().stream().mapToInt(Outcome.Stuck::people).sum());
    Scenarios.assertMentions(trapped.stuck().get(0).describe(), "trapped", "on floor");
  }

  @Test
  void arrivalsEnterOnTime() {
    Outcome run =
        walk(
            corridor(
                2,
                "{'shape': '"
                    + box(19, 0, 21, 2)
                    + "', 'count': 11, 'arrival': {'from': 100, 'to': 200}}"));
    for (int person = 0; person < 11; person++) {
      assertEquals(100 + 10 * person, run.setOff(person), 1e-3);
    }
  }

  @Test
  void aGapThatTheCellsMissIsRefusedWithItsPlace() {
    // Rows lie at y = 0.6 and 1.0, on either side of the gap.
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': ['%s', '%s']}], 'exits': [{'shape': '%s'}], 'occupants': [{'shape': 'POINT (1 1)'}], 'settings': {'cellSize': 0.3}",
                box(0, 0, 8, 2), box(3, 0, 5, 0.62), box(3, 0.98, 5, 2), line(8, 0, 8, 2)));
    Scenarios.assertMentions(
        assertThrows(InputException.class, () -> new SquareModel(building)).getMessage(),
        "0.36 m wide",
        ", 0.8)",
        "hex");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})
  void randomPlansEmptyByLegalStepsAndRepeatably(int seed) {
    Building building = new Building(RandomBuilding.of(seed));
    Model model = new SquareModel(building);
    Crowd crowd = building.draw(seed);
    Referee referee = new Referee(building);
    Outcome run = model.run(crowd, RouteChoice.SHORTEST, referee);
    // The referee measures steps by the hexagonal spacing, which a diagonal exceeds.
    assertEquals(
        List.of(), referee.faults().stream().filter(one -> !one.contains("jumps")).toList());
    assertEquals(building.people(), run.evacuated());
    assertArrayEquals(
        run.timesOut(), model.run(crowd, RouteChoice.SHORTEST, Observer.NONE).timesOut());
    for (int person = 0; person < crowd.size(); person++) {
      Group group = building.scenario().groups().get(crowd.people().group(person));
      assertTrue(group.exits().contains(run.exit(person)));
      assertTrue(run.setOff(person) >= crowd.people().start(person));
    }
  }

  @Test
  void nobodySharesACellOrJumpsInDenseCounterflow() {
    String half = "{'shape': '" + box(15, 0, 25, 2) + "', 'count': 50, 'exits': ['%s']}";
    Building building =
        new Building(corridor(2, Text.format(half, "east") + "," + Text.format(half, "west")));
    Map<Integer, Coordinate> places = new HashMap<>();
    Observer watch =
        new Observer() {
          private int sharing;

          @Override
          public void moved(int person, double time, int level, double x, double y) {
            Coordinate before = places.put(person, new Coordinate(x, y));
            assertTrue(before == null || before.distance(new Coordinate(x, y)) < 0.57);
            // A swap is reported in two halves.
            sharing = new HashSet<>(places.values()).size() < places.size() ? sharing + 1 : 0;
            assertTrue(sharing <= 1);
          }

          @Override
          public void crossed(
              int person, Crossing.Gate gate, double time, double weightedDistance, double free) {
            if (gate.passage().isExit()) {
              places.remove(person);
            }
          }
        };
    assertEquals(
        100,
        new SquareModel(building).run(building.draw(1), RouteChoice.SHORTEST, watch).evacuated());
  }

  private static Scenario corridor(double width, String occupants) {
    return Scenarios.scenario(
        CORRIDOR,
        box(0, 0, 40, width),
        line(0, 0, 0, width),
        "",
        line(40, 0, 40, width),
        "",
        occupants);
  }

  private static Scenario timed(String west, String east, String occupants) {
    return Scenarios.scenario(
        CORRIDOR, box(0, 0, 40, 2), line(0, 0, 0, 2), west, line(40, 0, 40, 2), east, occupants);
  }

  private static Outcome walk(Scenario scenario) {
    Building building = new Building(scenario);
    return new SquareModel(building).run(building.draw(1), RouteChoice.SHORTEST, Observer.NONE);
  }
}
