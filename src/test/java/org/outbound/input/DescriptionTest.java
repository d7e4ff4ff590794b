package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;
import static org.outbound.Scenarios.box;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Fault;
import org.outbound.Outbound;
import org.outbound.Scenarios;
import org.outbound.Storeys;
import org.outbound.building.Building;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Room;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Zone;

/** Like floors, and the faults of a building's description. */
class DescriptionTest {
  static final Scenario ALIKE =
      Scenarios.scenario(
          """
          'description': 'Three storeys',
          'floors': [{'id': 'c', 'elevation': 6, 'like': 'b', 'alarm': 0},
                     {'id': 'a', 'walkable': '%1$s', 'obstacles': ['LINESTRING (5 0, 5 8)'], 'alarm': 30, 'availableTime': 200},
                     {'id': 'b', 'elevation': 3, 'like': 'a', 'availableTime': 100}],
          'exits': [{'floor': 'a', 'shape': 'LINESTRING (0 1, 0 2)'}],
          'stairways': [{'id': 's', 'floors': ['c', 'a', 'b'], 'width': 1.1, 'opens': 5,
                         'doors': ['LINESTRING (0 4, 0 5)', 'LINESTRING (0 6, 0 7)', 'LINESTRING (9 4, 9 5)']}],
          'doors': [{'id': 'd', 'floor': 'a', 'shape': 'LINESTRING (5 8, 5 9)', 'opens': 2}],
          'rooms': [{'id': 'r', 'floor': 'a', 'shape': '%2$s', 'use': 'office', 'availableTime': 50}],
          'zones': [{'id': 'z', 'floor': 'b', 'shape': '%2$s', 'speedFactor': 0.5}],
          'occupants': [{'id': 'p', 'room': 'r', 'premovement': 'pd7974-office-m1'},
                        {'id': 'pairs', 'floor': 'a', 'shape': '%2$s', 'count': 2, 'profile': 'couple-observed'},
                        {'id': 'late', 'room': 'c/r', 'arrival': [3, 1, 8], 'alarm': 4}],
          'parties': [{'id': 'kin', 'kind': 'together', 'members': [{'occupants': 'p', 'count': 2}]}],
          'cases': [{'id': 'x', 'close': ['b/d'], 'settings': {'crowd': 'sfpe'},
                     'set': {'occupants.p.premovement': {'distribution': 'uniform', 'min': 1, 'max': 2},
                             'occupants.b/p.premovement': 'vm2-familiar', 'stairways.s.closes': 'never'}}]
          """,
          box(0, 0, 9, 9), box(0, 0, 4, 6));

  @Test
  void aFloorTakesWhatItDoesNotGiveItself() {
    Floor top = ALIKE.floors().get(0);
    assertEquals(ALIKE.floors().get(1).obstacles(), top.obstacles());
    assertEquals(81, top.walkable().getArea());
    assertEquals(List.of(0.0, 30.0, 30.0), ALIKE.storeys().stream().map(Floor::alarm).toList());
    assertEquals(
        List.of(100.0, 200.0, 100.0),
        ALIKE.storeys().stream().map(floor -> floor.availableTime().orElseThrow()).toList());
  }

  @Test
  void itGetsCopiesOfDoorsRoomsZonesGroupsAndPartiesButNoExit() {
    assertEquals(List.of("d", "b/d", "c/d"), ALIKE.doors().stream().map(Opening::id).toList());
    assertEquals(List.of(1, 2, 0), ALIKE.rooms().stream().map(Room::floor).toList());
    assertEquals(List.of("z", "c/z"), ALIKE.zones().stream().map(Zone::id).toList());
    assertEquals(1, ALIKE.exits().size());
    Building building = new Building(ALIKE);
    // On each floor 24 m² at 6 m² a person in two parties, and a couple. Three more arrive.
    assertEquals(3 * (4 + 2) + 3, building.people());
    assertEquals(3 * (2 + 1), building.parties().all().size());
    assertEquals(21, Scenarios.walk(ALIKE, 1).evacuated());
  }

  @Test
  void allOfItIsWrittenOutAndReadBack() {
    String text = Outbound.fromJson(ScenarioWriter.write(ALIKE).toString()).toJson();
    assertEquals(ALIKE, ScenarioReader.read(Json.parse(text, "a.json"), Path.of("a.json")));
  }

  /** Each row replaces a piece of a valid scenario, and gives words of the first fault. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      3.4, 'like': 'L0' | 3.4, 'like': 'L1' | floors[1].like | like itself
      3.4, 'like': 'L0' | 3.4, 'like': 'L00' | floors[1].like | Did you mean "L0"
      'elevation': 3.4, | `` | floors[1] | "elevation"
      'elevation': 3.4 | 'elevation': 0 | stairways[0].floors | both at 0 m
      ['L0', 'L1', 'L2'] | ['L0'] | stairways[0].floors | two floors or more
      ['L0', 'L1', 'L2'] | ['L0', 'L7'] | stairways[0].floors[1] | "L7"
      'shape': 'LINESTRING (0 1.5, 0 2.5)' | 'doors': ['LINESTRING (0 1, 0 2)'] | stairways[0].doors | 1 door for 3 floors
      'shape': 'LINESTRING (0 1.5, 0 2.5)', | `` | stairways[0] | either "shape"
      (0 1.5, 0 2.5) | (-5 1.5, -5 2.5) | The door of stairway "west" | Move it
      (0 1.5, 0 2.5) | (0 1.5, 0 1.8) | The door of stairway "west" | Widen it
      (0 1.5, 0 2.5) | (0 1.5, 0 1.5) | stairways[0].shape | line
      'width': 1.2 | 'width': 1200 | stairways[0].width | 0.65
      'width': 1.2 | 'width': 1.2, 'riser': 17 | stairways[0].riser | 0.25
      'width': 1.2 | 'width': 1.2, 'flights': 0 | stairways[0].flights | 1
      'width': 1.2 | 'widht': 1.2 | stairways[0] | Did you mean "width"
      , 'exitWidth': 1.2 | `` | "exits" | "exitWidth"
      'speed': 1 | 'premovement': 'pd7974-office' | occupants[0].premovement | Did you mean "pd7974-office-m1"
      'speed': 1 | 'premovement': 'office' | occupants[0].premovement | "measured-office"
      'speed': 1 | 'alarm': -1 | occupants[0].alarm | 0
      'speed': 1 | 'arrival': [] | occupants[0].arrival | empty
      'speed': 1 | 'arrival': [1, 2], 'count': 3 | occupants[0] | lists 2
      'speed': 1 | 'areaPerPerson': 2 | occupants[0] | POLYGON
      'speed': 1 | 'room': 'r' | occupants[0] | either "room" or "shape"
      'shape': 'POINT (4 2)' | 'room': 'q' | occupants[0].room | "q"
      'shape': 'POINT (4 2)' | 'room': 'r', 'count': 1 | occupants[0].floor | on floor "L1"
      'shape': 'POINT (4 2)' | 'room': 'L2/r' | occupants[0] | "L2/r"
      'floor': 'L2', 'shape': 'POINT (4 2)' | 'room': 'r' | occupants[0] | "areaPerPerson"
      'floor': 'L2', 'shape': 'POINT (4 2)' | 'room': 'r', 'use': 'ofice' | occupants[0].use | Did you mean "office"
      'floor': 'L2', 'shape': 'POINT (4 2)' | 'room': 'r', 'use': 'office', 'count': 1 | occupants[0] | one of
      ((1 1, 3 1, 3 3, 1 1)) | ((21 1, 23 1, 23 3, 21 1)) | Room "r" | outside the plan
      'close': ['west'] | 'close': ['wset'] | cases[0].close[0] | "west"
      'close': ['west'] | 'settings': {'crwod': 'sfpe'} | cases[0].settings | Did you mean "crowd"
      'close': ['west'] | 'set': {'floors.L9.alarm': 1} | cases[0].set | "L9"
      'close': ['west'] | 'set': {'stairways.west.width': 0.2} | cases[0].set | 0.65
      'close': ['west'] | 'close': ['west'], 'set': {'stairways.west.lost': false} | cases[0].set | undo
      """)
  void aFaultNamesItsPlaceAndARemedy(String from, String to, String place, String words) {
    String valid =
        Storeys.members(
            "",
            Storeys.WALKER,
            ", 'rooms': [{'id': 'r', 'floor': 'L1', 'shape': 'POLYGON ((1 1, 3 1, 3 3, 1 1))'}], 'cases': [{'close': ['west']}]");
    assertTrue(valid.contains(from), from);
    List<Fault> faults =
        Outbound.faults(Scenarios.json("%s", valid.replace(from, to)), Path.of(""));
    assertMentions(faults.get(0).message(), place, words);
  }
}
