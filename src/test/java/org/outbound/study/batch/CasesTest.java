package org.outbound.study.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.outbound.Scenarios.box;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Storeys;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Text;
import org.outbound.whatif.Widths;

/** The keys that cases and studies share. */
class CasesTest {
  private static final Scenario BASE =
      Storeys.of(
          "",
          "{'id': 'all', 'room': 'r', 'count': 4}",
          Text.format(
              ", 'rooms': [{'id': 'r', 'floor': 'L2', 'shape': '%s'}], 'doors': [{'id': 'd', 'floor': 'L1', 'shape': 'LINESTRING (12 1.5, 12 2.5)'}]",
              box(0, 0, 4, 4)));

  /** Keys and values in turn. */
  private static Building with(String... changes) {
    Variant variant = Variant.NONE;
    for (int i = 0; i < changes.length; i += 2) {
      variant = variant.with(changes[i], changes[i + 1]);
    }
    return new Building(variant.applyTo(BASE));
  }

  private static Passage passage(Building building, String id) {
    return building.passages().stream()
        .filter(one -> one.id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aCaseIsAVariant() {
    Scenario scenario =
        Storeys.of(
            "",
            Storeys.WALKER,
            ", 'exits': [{'id': 'e', 'floor': 'L0', 'shape': 'LINESTRING (2 0, 3 0)'}], 'doors': [{'id': 'd', 'floor': 'L1', 'shape': 'LINESTRING (12 1.5, 12 2.5)'}], 'cases': [{'close': ['west', 'e', 'd', 'L2/east'], 'settings': {'Crowd': 'SFPE'}, 'set': {'floors.L1.alarm': '5.0'}}]");
    assertEquals(
        Map.of(
            "stairways.west.lost",
            "true",
            "exits.e.lost",
            "true",
            "doors.d.lost",
            "true",
            "stairs.L2/east.lost",
            "true",
            "settings.Crowd",
            "sfpe",
            "floors.L1.alarm",
            "5"),
        scenario.cases().get(0).changes());
  }

  @ParameterizedTest
  @CsvSource({
    "floors.L2.alarm, 30, 30",
    "floors.L1.alarm, 30, 0",
    "occupants.all.alarm, 12, 12",
    "settings.detection, 45, 45",
    "occupants.all.premovement, vm2-unfamiliar, 120"
  })
  void startTimesChange(String key, String value, double start) {
    assertEquals(start, with(key, value).draw(1).people().start(0));
  }

  @Test
  void headCountsAndAvailableTimesChange() {
    Building building =
        with(
            "occupants.all.areaPerPerson",
            "2",
            "floors.L1.availableTime",
            "90",
            "rooms.r.availableTime",
            "40");
    assertEquals(8, building.people());
    assertEquals(OptionalDouble.of(90), building.rooms().all().get(1).deadline());
    assertEquals(OptionalDouble.of(40), building.rooms().on(2).get(0).deadline());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      stairways.west.width | 1.5 | west below L1, flight 2 (foot) | 1.212
      stairways.west.exitWidth | 2 | west | 2.6
      exits.west.width | 2 | west | 2.6
      exits.west.specificFlow | 1 | west | 1.2
      stairs.L2/west.width | 0.8 | L2/west | 1.04
      stairs.L2/west.width | 1.4 | L2/west | 1.82
      stairs.L2/west.specificFlow | 0.5 | L2/west | 0.5
      doors.d.width | 0.8 | d | 1.04
      doors.d.width | 1.4 | d | 1.82
      """)
  void capacitiesChange(String key, String value, String id, double capacity) {
    assertEquals(capacity, passage(with(key, value), id).capacity(), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "stairways.west.closes, L1/west, 0, 20",
    "stairways.west.opens, L2/west, 20, Infinity",
    "stairs.L2/west.closes, L2/west, 0, 20",
    "stairs.L2/west.opens, L2/west, 20, Infinity",
    "stairways.east.closes, d, 0, 20"
  })
  void timesChange(String key, String id, double opens, double closes) {
    assertEquals(new Schedule(opens, closes), passage(with(key, "20"), id).schedule());
  }

  @Test
  void lossesCombine() {
    Building building =
        with(
            "exits.west.lost",
            "true",
            "doors.d.lost",
            "true",
            "stairs.L1/west.lost",
            "true",
            "stairways.east.lost",
            "false");
    assertEquals(List.of("east"), building.scenario().exits().stream().map(Opening::id).toList());
    assertEquals(Schedule.LOST, passage(building, "d").schedule());
    assertEquals(Schedule.LOST, passage(building, "L1/west").schedule());
    assertEquals(Schedule.ALWAYS, passage(building, "L2/east").schedule());
  }

  @Test
  void aNewWidthUndoesNoOtherChange() {
    Building building =
        with(
            "stairs.L2/west.closes",
            "20",
            "stairs.L1/west.specificFlow",
            "0.5",
            "exits.west.closes",
            "99",
            "exits.west.width",
            "2",
            "stairs.L2/east.width",
            "1.4");
    assertEquals(new Schedule(0, 20), passage(building, "L2/west").schedule());
    assertEquals(0.5, passage(building, "L1/west").capacity(), 1e-6);
    assertEquals(new Schedule(0, 99), passage(building, "west").schedule());
    Scenario lost = with("stairways.west.lost", "true", "exits.west.lost", "true").scenario();
    Building wider = new Building(Widths.set(lost, Passage.Kind.EXIT, 0, 2));
    assertEquals(Schedule.LOST, passage(wider, "L2/west").schedule());
    assertEquals(List.of("east"), wider.scenario().exits().stream().map(Opening::id).toList());
  }
}
