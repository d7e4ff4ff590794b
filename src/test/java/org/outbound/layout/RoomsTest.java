package org.outbound.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.outbound.Scenarios.box;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.Scenarios;
import org.outbound.Storeys;
import org.outbound.building.Building;
import org.outbound.geometry.Shapes;
import org.outbound.scenario.Text;

/** Two offices of 5 by 4 m, with doors of 0.9 m onto a corridor of 10 by 2 m. */
class RoomsTest {
  private static Building offices(String more) {
    return new Building(
        Scenarios.scenario(
            """
            'floors': [{'id': 'g', 'walkable': '%s', 'obstacles': [
              'MULTILINESTRING ((0 2, 2 2), (2.9 2, 7 2), (7.9 2, 10 2), (5 2, 5 6))']}],
            'exits': [{'id': 'main', 'shape': 'LINESTRING (0 0.5, 0 1.5)'}],
            'occupants': [{'shape': 'POINT (8 5)'}]%s
            """,
            box(0, 0, 10, 6), more));
  }

  private static List<String> names(Building building) {
    return building.rooms().on(0).stream().map(Space::name).toList();
  }

  private static List<String> doors(Building building) {
    return building.passages().stream()
        .filter(building::isDoor)
        .map(building.labels()::name)
        .sorted()
        .toList();
  }

  private static Space around(Building building, double x, double y) {
    return building
        .rooms()
        .around(
            0,
            building
                .frame()
                .toLocal(Shapes.FACTORY.createPoint(new Coordinate(x, y)))
                .getCoordinate());
  }

  @Test
  void roomsAreFoundBetweenTheDoorsAndNumberedFromTheTopLeft() {
    Building building = offices("");
    assertEquals(List.of("R1", "R2", "R3"), names(building));
    building.rooms().on(0).forEach(room -> assertEquals(20, room.shape().getArea(), 0.1));
    assertEquals("R1", around(building, 1, 5).label());
    assertEquals("R2", around(building, 7.4, 2.1).label());
    assertEquals("R3", around(building, 7.4, 1.9).label());
    assertEquals(List.of("D1", "D2"), doors(building));
    assertEquals("E1 main", building.labels().name(building.passages().get(0)));
  }

  @Test
  void aListedRoomThatIsDrawnInsideItsWallsReachesToThem() {
    Building building =
        offices(
            ", 'rooms': [{'id': 'boss', 'shape': '"
                + box(5.2, 2.2, 9.8, 5.8)
                + "', 'availableTime': 90}]");
    assertEquals(List.of("R1 boss", "R2", "R3"), names(building));
    Space room = around(building, 7.4, 2.1);
    assertEquals(20, room.shape().getArea(), 0.1);
    assertEquals(OptionalDouble.of(90), room.deadline());
  }

  @Test
  void listedRoomsMayOverlapAndWhatTheyLeaveIsFound() {
    Building building =
        offices(
            Text.format(
                ", 'rooms': [{'id': 'wing', 'shape': '%s'}, {'id': 'desk', 'shape': '%s'}]",
                box(5, 0, 10, 6), box(8, 4, 10, 6)));
    assertEquals(List.of("R1 wing", "R2 desk", "R3", "R4"), names(building));
    assertEquals("desk", around(building, 9, 5).id());
    assertEquals("wing", around(building, 6, 1).id());
    assertEquals(10, around(building, 1, 1).shape().getArea(), 0.1);
  }

  @Test
  void anIdThatLooksLikeALabelIsKeptAndNotGivenTwice() {
    Building building =
        offices(
            ", 'doors': [{'id': 'D1', 'shape': 'LINESTRING (7 2, 7.9 2)'}], 'rooms': [{'id': 'R2', 'shape': '"
                + box(0, 0, 10, 2)
                + "'}]");
    assertEquals(List.of("D1", "D2"), doors(building));
    assertEquals(List.of("R2", "R1", "R3"), names(building));
  }

  @Test
  void aStairwaysPartsShareItsLabelAndAreInNoRoom() {
    Building building = new Building(Storeys.of("", Storeys.WALKER, ""));
    assertEquals(
        List.of("D1 L0/west", "D2 L0/east", "D3 L1/west", "D4 L1/east", "D5 L2/west", "D6 L2/east"),
        doors(building));
    assertEquals(
        List.of("S2"),
        building.passages().stream()
            .filter(one -> one.id().startsWith("east below"))
            .map(building.labels()::of)
            .distinct()
            .toList());
    assertEquals(
        List.of("L0", "L1", "L2", "R1", "R2", "R3"),
        building.rooms().all().stream().map(Space::label).toList());
  }
}
