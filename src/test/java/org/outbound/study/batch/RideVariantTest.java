package org.outbound.study.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Scenarios;
import org.outbound.input.Json;
import org.outbound.input.StudyParameter;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.whatif.Alternative;
import org.outbound.work.Job;
import org.outbound.work.Workers;

class RideVariantTest {
  private static final String HOUSE =
      """
      'floors': [{'id': 'g', 'walkable': 'POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))'},
                 {'id': 'u', 'elevation': 3, 'like': 'g'}],
      'exits': [{'id': 'out', 'floor': 'g', 'shape': 'LINESTRING (0 1, 0 3)'},
                {'id': 'gate', 'floor': 'g', 'shape': 'LINESTRING (0 6, 0 7)', 'type': 'turnstile'}],
      'stairs': [{'id': 'up', 'length': 6, 'from': {'floor': 'g', 'shape': 'LINESTRING (9 1, 9 2)'},
                  'to': {'floor': 'u', 'shape': 'LINESTRING (9 3, 9 4)'}, 'escalator': {'speed': 0.5}}],
      'stairways': [{'id': 'west', 'floors': ['g', 'u'], 'shape': 'LINESTRING (4 9, 5 9)', 'width': 1.2}],
      'lifts': [{'id': 'core', 'floors': ['g', 'u'], 'shape': 'LINESTRING (6 0, 7 0)'}],
      'refuges': [{'id': 'lobby', 'floor': 'u', 'shape': 'POLYGON ((1 1, 3 1, 3 3, 1 3, 1 1))'}],
      'assistants': {'count': 0},
      'occupants': [{'floor': 'u', 'shape': 'POINT (5 5)', 'profile': 'wheelchair'}],
      'settings': {'runs': 1}
      """;

  private static Scenario changed(Scenario base, String... keysAndValues) {
    Variant variant = Variant.NONE;
    for (int i = 0; i < keysAndValues.length; i += 2) {
      String key = keysAndValues[i];
      Json value = Json.parse('"' + keysAndValues[i + 1] + '"', "study.json");
      variant = variant.with(key, StudyParameter.named(key, base).read(value));
    }
    return variant.applyTo(base);
  }

  private static Scenario changed(String... keysAndValues) {
    return changed(Scenarios.scenario(HOUSE), keysAndValues);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          lifts.core.cars        | 3        | 'core'       | 'core', 'cars': 3
          lifts.core.capacity    | 8        | 'core'       | 'core', 'capacity': 8
          lifts.core.speed       | 12       | 'core'       | 'core', 'speed': 12
          lifts.core.doorTime    | 9        | 'core'       | 'core', 'doorTime': 9
          lifts.core.opens       | 30       | 'core'       | 'core', 'opens': 30
          lifts.core.closes      | 30       | 'core'       | 'core', 'closes': 30
          lifts.core.serves      | Assisted | 'core'       | 'core', 'serves': 'assisted'
          lifts.core.lost        | true     | 'core'       | 'core', 'serves': 'nobody'
          stairs.up.speed        | 0.7      | 'speed': 0.5 | 'speed': 0.7
          stairs.up.speed        | 0        | 'speed': 0.5 | 'speed': 0
          stairs.up.closes       | 30       | 'up'         | 'up', 'closes': 30
          refuges.lobby.capacity | 4        | 'lobby'      | 'lobby', 'capacity': 4
          assistants.count       | 6        | 'count': 0   | 'count': 6
          """)
  void aVariantEqualsTheScenarioWrittenSo(String key, String value, String old, String written) {
    assertEquals(Scenarios.scenario(HOUSE.replace(old, written)), changed(key, value));
  }

  @Test
  void laterKeysStillFindTheirStairOnceAnEscalatorHasStopped() {
    assertEquals(
        changed(
            Scenarios.scenario(HOUSE.replace("'speed': 0.5", "'speed': 0")),
            "stairs.u/west.closes",
            "5",
            "stairs.up.opens",
            "7"),
        changed("stairs.up.speed", "0", "stairs.u/west.closes", "5", "stairs.up.opens", "7"));
  }

  @ParameterizedTest
  @CsvSource({
    "stairs.u/west.speed, 1, no running escalator",
    "stairs.up.width, 1, cannot vary",
    "stairs.up.speed, 0.01, so slowly",
    "stairs.upp.lost, true, up",
    "lifts.core.cars, 0, 50",
    "assistants.count, 1, one team of 2"
  })
  void refuses(String key, String value, String words) {
    assertMentions(
        String.valueOf(assertThrows(InputException.class, () -> changed(key, value)).getMessage()),
        words);
  }

  @Test
  void aCaseClosesLiftsAndEscalators() {
    Scenario house = Scenarios.scenario(HOUSE + ", 'cases': [{'close': ['core', 'up']}]");

    Scenario rest = new Variant(house.cases().get(0).changes()).applyTo(house);

    assertFalse(rest.lifts().get(0).runs());
    assertEquals(List.of(), rest.escalators());
    assertEquals(house.stairs(), rest.stairs());
  }

  @Test
  void aNewWidthKeepsARampAndATurnstile() {
    Scenario house =
        Scenarios.scenario(HOUSE.replace("'escalator': {'speed': 0.5}", "'ramp': true"));

    Scenario wider = changed(house, "stairs.up.width", "1.4", "exits.gate.width", "1.4");

    assertTrue(wider.stairs().get(0).isRamp());
    assertEquals(house.exits().get(1).barrier(), wider.exits().get(1).barrier());
  }

  @Test
  void whoeverALostLiftLeavesInARefugeIsNotOut() {
    try (Workers workers = new Workers(1)) {
      Job job = new Job(Scenarios.scenario(HOUSE), workers, event -> {});

      VariantResult lost = VariantResult.of(job, Variant.NONE.with("lifts.core.lost", "true"));

      assertMentions(lost.reason(), "1 person", "not out");
      assertMentions(String.join(" ", lost.notes()), "1 person is left in a refuge");
      assertEquals("", VariantResult.of(job, Variant.NONE).reason());
      assertEquals(
          List.of(
              "without stair \"west\": 0", "without stair \"up\": 0", "without lift \"core\": 1"),
          Alternative.lostStairs(job).stream()
              .map(one -> one.words() + ": " + one.inRefuges())
              .toList());
    }
  }
}
