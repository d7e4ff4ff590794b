package org.outbound.study.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.outbound.Scenarios.assertMentions;
import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;

class VariantTest {
  /** Upstairs, a door in a 0.2 m wall; then a stair, and below an exit 1 m from a corner. */
  private static final Scenario HOUSE =
      Scenarios.scenario(
          """
          'floors': [{'id': 'up', 'elevation': 3, 'walkable': '%s', 'obstacles': ['%s', '%s']},
                     {'id': 'down', 'walkable': '%1$s'}],
          'doors': [{'id': 'No. 1', 'floor': 'up', 'shape': '%s'}],
          'stairs': [{'id': 'main', 'length': 6, 'from': {'floor': 'up', 'shape': '%s'},
                      'to': {'floor': 'down', 'shape': '%5$s'}}],
          'exits': [{'id': 'west', 'floor': 'down', 'shape': '%s', 'opens': 5}],
          'occupants': [{'id': 'a', 'floor': 'up', 'shape': '%s', 'count': 10},
                        {'id': 'b', 'floor': 'down', 'shape': '%7$s', 'density': 1},
                        {'id': 'c', 'floor': 'down', 'shape': 'POINT (6 3)'}]
          """,
          box(0, 0, 8, 6),
          box(4, 0, 4.2, 2.5),
          box(4, 3.5, 4.2, 6),
          line(4.1, 2.5, 4.1, 3.5),
          line(8, 2.4, 8, 3.6),
          line(0, 0.5, 0, 1.5),
          box(0, 0, 4, 5));

  @ParameterizedTest
  @CsvSource({
    "exits.west.width, EXIT, 0.6, 1",
    "exits.west.width, EXIT, 1.9, 1",
    "doors.No. 1.width, DOOR, 0.7, 3",
    "doors.No. 1.width, DOOR, 2.1, 3",
    "stairs.main.width, STAIR, 0.9, 3",
    "stairs.main.width, STAIR, 2, 3"
  })
  void aNewWidthKeepsTheMiddle(String key, Passage.Kind kind, double width, double middle) {
    Building building = new Building(changed(key, "" + width));
    List<Passage> passages =
        building.passages().stream().filter(passage -> passage.kind() == kind).toList();
    assertEquals(kind == Passage.Kind.STAIR ? 2 : 1, passages.size());
    for (Passage passage : passages) {
      assertEquals(width, passage.width(), 0.002);
      assertEquals(middle, building.frame().toUser(passage.line().midPoint()).y, 0.002);
    }
    assertEquals(31, building.people());
  }

  @ParameterizedTest
  @CsvSource({"exits.way.width, way", "doors.hall.width, hall"})
  void aWideOpeningCanBeMadeMuchNarrower(String key, String id) {
    Scenario wide =
        Scenarios.scenario(
            """
            'floors': [{'walkable': '%s', 'obstacles': ['%s', '%s']}],
            'doors': [{'id': 'hall', 'shape': '%s'}], 'exits': [{'id': 'way', 'shape': '%s'}],
            'occupants': [{'shape': 'POINT (1 1)'}]
            """,
            box(0, 0, 10, 10),
            box(5, 0, 5.2, 3),
            box(5, 6, 5.2, 10),
            line(5.1, 3, 5.1, 6),
            line(10, 3, 10, 6));

    Building building = new Building(Variant.NONE.with(key, "0.8").applyTo(wide));

    Passage narrowed =
        building.passages().stream().filter(one -> one.id().equals(id)).findAny().orElseThrow();
    assertEquals(0.8, narrowed.width(), 0.002);
    assertEquals(4.5, building.frame().toUser(narrowed.line().midPoint()).y, 0.002);
  }

  @Test
  void aWidthThatDoesNotFitIsRefusedAndNotCutShort() {
    assertMentions(fault("exits.west.width", "2.2"), "\"west\"", "2.2 m", "wall ends");
    assertMentions(fault("doors.No. 1.width", "0.3"), "nobody passes");
    assertMentions(fault("doors.No. 1.width", "7"), "cannot be made 7 m wide");
  }

  @Test
  void peopleAreSharedOutInProportion() {
    // 10 : 20 of the 61 who are not drawn as a point.
    assertEquals(
        List.of(20, 41, 1), changed("people", "62").groups().stream().map(Group::count).toList());
  }

  @Test
  void aChangeLeavesTheRestAlone() {
    assertEquals(new Schedule(5, 40), changed("exits.west.closes", "40").exits().get(0).schedule());
    assertEquals(7, new Building(changed("occupants.b.count", "7")).people(1));
    Scenario late =
        changed("occupants.a.premovement", "{\"distribution\":\"uniform\",\"min\":10,\"max\":30}");
    assertEquals(15, late.groups().get(0).premovement().quantile(0.25), 1e-9);
    assertEquals(0, late.groups().get(1).premovement().quantile(0.25));
  }

  @ParameterizedTest
  @CsvSource({
    "occupants.a.premovement, 1",
    "occupants.a.speed, 1",
    "occupants.b.density, 2",
    "doors.No. 1.closes, 9",
    "stairs.main.specificFlow, 1",
    "exits.west.width, 1.001",
    "settings.runs, 3"
  })
  void anyChangeAltersTheFingerprint(String key, String value) {
    assertNotEquals(Fingerprint.of(HOUSE), Fingerprint.of(changed(key, value)));
    assertEquals(Fingerprint.of(changed(key, value)), Fingerprint.of(changed(key, value)));
  }

  private static Scenario changed(String key, String value) {
    return Variant.NONE.with(key, value).applyTo(HOUSE);
  }

  private static String fault(String key, String value) {
    return assertThrows(InputException.class, () -> changed(key, value)).getMessage();
  }

  @Test
  void aChangedFireFileAltersTheFingerprint(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("run_compartments.csv"), "Time");
    Scenario burning =
        Scenarios.scenario(
            """
            'floors': [{'walkable': 'POLYGON ((0 0, 8 0, 8 4, 0 4, 0 0))'}],
            'exits': [{'shape': 'LINESTRING (0 1, 0 2)'}], 'occupants': [{'shape': 'POINT (1 1)'}],
            'fire': {'cfast': '%s'}""",
            table.toString().replace('\\', '/'));
    String before = Fingerprint.of(burning);
    assertEquals(before, Fingerprint.of(burning));
    Files.writeString(table, "Time,ULT_1");
    assertNotEquals(before, Fingerprint.of(burning));
  }
}
