package org.outbound.population;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.outbound.Scenarios.assertMentions;
import static org.outbound.Scenarios.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.evaluation.ModelKind;
import org.outbound.scenario.OccupantLoad;
import org.outbound.scenario.PremovementPreset;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

class StartTimesTest {
  private static Scenario room(String floor, String group, String more) {
    return Scenarios.scenario(
        "'floors': [{'walkable': '%s'%s}], 'exits': [{'shape': 'LINESTRING (0 1, 0 3)'}], 'occupants': [{%s}]%s",
        box(0, 0, 10, 6), floor, group, more);
  }

  private static double[] starts(Scenario scenario) {
    Population people = new Building(scenario).draw(1).people();
    return IntStream.range(0, people.size()).mapToDouble(people::start).toArray();
  }

  @Test
  void aStartIsDetectionAndTheGroupsOrElseTheFloorsAlarmAndPremovement() {
    assertArrayEquals(
        new double[] {60 + 30 + 5, 60 + 0 + 7},
        starts(
            room(
                ", 'alarm': 30",
                "'shape': 'POINT (4 2)', 'premovement': 5}, {'shape': 'POINT (6 2)', 'premovement': 7, 'alarm': 0",
                ", 'settings': {'detection': 60}")));
  }

  @ParameterizedTest
  @EnumSource
  void everyModelAndTheBoundWaitForALateAlarm(ModelKind kind) {
    String walker = "'shape': 'POINT (4 2)', 'speed': 1";
    Scenario late = room(", 'alarm': 700", walker, ", 'settings': {'detection': 200}");
    assertEquals(
        900 + Scenarios.walk(kind, room("", walker, "")).lastOut(),
        Scenarios.walk(kind, late).lastOut(),
        1);
    assertEquals(904, Scenarios.bound(late, 1), 0.1);
  }

  @Test
  void onePersonEntersAtEachListedTime() {
    assertArrayEquals(
        new double[] {10, 12.5, 12.5, 19, 50},
        starts(
            room(", 'alarm': 10", "'shape': 'POINT (4 2)', 'arrival': [9, 0, 2.5, 40, 2.5]", "")));
  }

  /** The percentiles of PD 7974-6, the constants of C/VM2, and the medians of Lovreglio et al. */
  @ParameterizedTest
  @CsvSource({
    "pd7974-office-m1, 0.01, 30",
    "pd7974-office-m1, 0.99, 90",
    "pd7974-office-m2, 0.01, 60",
    "pd7974-office-m2, 0.99, 180",
    "pd7974-shop-m2, 0.99, 240",
    "pd7974-hotel-m2, 0.01, 1200",
    "pd7974-station-m1, 0.99, 330",
    "vm2-familiar, 0.5, 60",
    "vm2-unfamiliar-voice-fire-room, 0.5, 30",
    "VM2-asleep-unfamiliar, 0.5, 600",
    "measured-office, 0.5, 103",
    "measured-office, 0.99, 500",
    "measured-home, 0.5, 64",
    "measured-home-poor-alarm, 0.5, 498",
    "measured-hotel, 0.5, 74",
    "measured-library, 0.5, 69",
    "measured-lecture-hall, 0.5, 21",
    "measured-theatre, 0.5, 53"
  })
  void aPresetHasItsPublishedTimesAndNamesItsSource(String name, double share, double seconds) {
    Scenario scenario = room("", "'shape': 'POINT (4 2)', 'premovement': '" + name + "'", "");
    assertEquals(seconds, scenario.groups().get(0).premovement().quantile(share), 0.6);
    assertMentions(scenario.notes().get(0), "Source: ", "second hand");
  }

  /** The room has 60 m², of which an obstacle takes 12. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'room': 'r', 'areaPerPerson': 4 | 12", "'room': 'r' | 8",
            "'room': 'r', 'use': 'Meeting' | 48",
        "'room': 'r', 'use': 'ibc office' | 3", "'room': 'r', 'use': 'classroom' | 26",
            "'room': 'r', 'count': 5 | 5",
        "'shape': 'POLYGON ((0 0, 4 0, 4 6, 0 6, 0 0))', 'use': 'bedroom' | 3"
      })
  void aHeadCountFollowsFromTheWalkableArea(String group, int people) {
    Scenario scenario =
        room(
            ", 'obstacles': ['" + box(6, 0, 10, 3) + "']",
            group,
            ", 'rooms': [{'id': 'r', 'use': 'office', 'shape': '" + box(0, 0, 10, 6) + "'}]");
    assertEquals(people, new Building(scenario).people());
  }

  @Test
  void aRoomWithAUseAndNobodyInItGetsAWarning() {
    Scenario scenario =
        room(
            "",
            "'shape': 'POINT (1 2)'",
            ", 'rooms': [{'id': 'r', 'use': 'office', 'shape': '" + box(5, 0, 10, 6) + "'}]");
    assertMentions(String.join("", new Building(scenario).notes()), "Room \"r\"", "nobody in it");
  }

  @Test
  void theManualHasEveryPresetAndUse() throws IOException {
    String manual = Files.readString(Path.of("docs/guides/occupants.md"));
    PremovementPreset.all().forEach(preset -> assertMentions(manual, "`" + preset.name() + "`"));
    for (OccupantLoad load : OccupantLoad.all()) {
      String name = "`" + load.use().replace("ibc ", "") + "`";
      String row =
          manual
              .lines()
              .filter(line -> line.startsWith("|") && line.contains(name))
              .findFirst()
              .orElseThrow();
      assertMentions(
          row.split("\\|")[load.source().startsWith("IBC") ? 3 : 2],
          " " + Text.number(load.areaPerPerson()) + " ");
    }
  }
}
