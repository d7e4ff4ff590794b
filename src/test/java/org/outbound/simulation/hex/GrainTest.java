package org.outbound.simulation.hex;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.Scenarios;
import org.outbound.Turned;
import org.outbound.building.Building;
import org.outbound.geometry.VisibilityGraph;
import org.outbound.layout.Level;
import org.outbound.population.Crowd;
import org.outbound.routing.Goal;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Text;

class GrainTest {
  private static final List<String> SHELVES =
      IntStream.range(0, 10)
          .mapToObj(
              k ->
                  Scenarios.box(4 + 3 * (k / 2), 3 + 6 * (k % 2), 5 + 3 * (k / 2), 7 + 6 * (k % 2)))
          .toList();
  private static final String FLOOR = Scenarios.box(0, 0, 22, 16);

  private static Scenario shop(String walkable, String occupants) {
    return Scenarios.scenario(
        "'floors': [{'walkable': '%s', 'obstacles': ['%s']}], 'exits': [{'shape': 'LINESTRING (3 0, 5 0)'}, {'shape': 'LINESTRING (22 13, 22 13.9)'}], 'occupants': [%s]",
        walkable, String.join("', '", SHELVES), occupants);
  }

  @Test
  void theTimeDoesNotDependOnHowThePlanLiesOrIsListed() {
    String west = "{'id': 'west', 'shape': '" + Scenarios.box(0, 0, 11, 16) + "', 'count': 70}";
    String east = "{'id': 'east', 'shape': '" + Scenarios.box(11, 0, 22, 16) + "', 'count': 90}";
    Scenario plain = shop(FLOOR, west + ", " + east);
    double expected = Scenarios.meanTime(plain, 5);
    for (Scenario same :
        List.of(
            Turned.by(plain, 45),
            plain.transformed(
                AffineTransformation.reflectionInstance(1, 0.3).translate(7.13, -2.9)::transform),
            shop(FLOOR, east + ", " + west),
            shop(
                "MULTIPOLYGON (" + FLOOR.substring(8) + ", ((-9.3 -7, -5 -7, -5 -3, -9.3 -7)))",
                west + ", " + east))) {
      assertEquals(expected, Scenarios.meanTime(same, 5), 0.04 * expected);
    }
  }

  @Test
  void successiveRunsTakeTheLatticesInTurn() {
    assertEquals(
        List.of(1, 2, 3, 4, 0, 1),
        IntStream.range(0, 6).mapToObj(run -> Seeds.stratum(Seeds.ofRun(2027, run))).toList());
  }

  /** The oracle is the visibility graph, which shares no search with the field. */
  @Test
  void theFieldIsTheShortestDistanceAtAnyAngle() {
    Building building = new Building(shop(FLOOR, "{'shape': 'POINT (1 1)'}"));
    Level floor = building.levels().get(0);
    VisibilityGraph.Tree exact =
        new VisibilityGraph(floor.area(), 1e-3)
            .towards(
                building.mouths(floor).stream().flatMap(side -> side.segments().stream()).toList());
    for (double turn = 0; turn < 1; turn += 0.11) {
      HexGrid grid = new HexGrid(building, building.turnedLattice(turn));
      FloorField field = grid.fields.out(Goal.of(building.scenario().groups().get(0)));
      for (int cell = 0; cell < grid.lattice.size(); cell += 3) {
        assertEquals(
            exact.distance(grid.lattice.at(cell)),
            field.weightedDistance(cell),
            0.3,
            "turn " + turn);
      }
    }
  }

  /**
   * By hand: each storey adds a flight of 6 m, and the 2 m between two flights. On a storey, the
   * way to the stair is that of the visibility graph. Each end of a flight may add a cell.
   */
  @Test
  void storeysThatAreAlikeEachHaveTheirOwnDistances() {
    List<String> floors = new ArrayList<>();
    List<String> stairs = new ArrayList<>();
    for (int storey = 0; storey < 4; storey++) {
      floors.add(
          Text.format(
              "{'id': '%d', 'elevation': %d, 'walkable': '%s', 'obstacles': ['%s']}",
              storey, 3 * storey, FLOOR, String.join("', '", SHELVES)));
      stairs.add(
          Text.format(
              "{'length': 6, 'from': {'floor': '%d', 'shape': 'LINESTRING (0 1, 0 2.2)'}, 'to': {'floor': '%d', 'shape': 'LINESTRING (0 4.2, 0 5.4)'}}",
              storey, storey - 1));
    }
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': %s, 'stairs': %s, 'exits': [{'floor': '0', 'shape': 'LINESTRING (0 1, 0 2.2)'}], 'occupants': [{'floor': '3', 'shape': 'POINT (21 15)'}]",
                floors, stairs.subList(1, 4)));
    VisibilityGraph.Tree onStorey =
        new VisibilityGraph(building.levels().get(0).area(), 1e-3)
            .towards(List.of(new LineSegment(0, 1, 0, 2.2)));
    double perStorey = 2 + 6 / building.levels().get(4).cost().slopeFactor(false);
    for (double turn = 0; turn < 1; turn += 0.21) {
      HexGrid grid = new HexGrid(building, building.turnedLattice(turn));
      FloorField field = grid.fields.out(Goal.of(building.scenario().groups().get(0)));
      for (int cell = 0; cell < grid.lattice.size(); cell += 7) {
        int storey = grid.tables.level[cell];
        if (!grid.tables.onStair(cell)) {
          assertEquals(
              storey * perStorey + onStorey.distance(grid.lattice.at(cell)),
              field.weightedDistance(cell),
              0.3 + 2 * grid.lattice.spacing() * storey,
              "storey " + storey + ", turn " + turn);
        }
      }
    }
  }

  @Test
  void aChangeToTheBuildingOrOneMorePersonLeavesTheOthersInPlace() {
    String crowd = "{'shape': '" + FLOOR + "', 'count': %d}";
    Crowd before = new Building(shop(FLOOR, Text.format(crowd, 50))).draw(3);
    Scenario larger = shop(FLOOR, Text.format(crowd, 51));
    Crowd after =
        new Building(
                larger
                    .withExits(larger.exits().subList(0, 1))
                    .withGroups(List.of(larger.groups().get(0).withExits(List.of(0)))))
            .draw(3);
    for (int person = 0; person < 50; person++) {
      assertEquals(0, before.place(person).at().distance(after.place(person).at()), 0.01);
    }
  }
}
