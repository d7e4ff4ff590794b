package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.outbound.Scenarios.assertMentions;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Scenarios;
import org.outbound.scenario.Assistants;
import org.outbound.scenario.Barrier;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Mobility;
import org.outbound.scenario.Profiles;
import org.outbound.scenario.Scenario;

class LiftInputTest {
  private static final String HOUSE =
      """
      'floors': [{'id': 'g', 'walkable': 'POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))'},
                 {'id': 'u', 'elevation': 3, 'like': 'g'}],
      'exits': [{'floor': 'g', 'shape': 'LINESTRING (0 1, 0 3)', 'type': 'turnstile', 'units': 2}],
      'stairs': [{'length': 6, 'from': {'floor': 'u', 'shape': 'LINESTRING (9 1, 9 2)'},
                  'to': {'floor': 'g', 'shape': 'LINESTRING (9 3, 9 4)'}, 'escalator': {'speed': 0.5}}],
      'lifts': [{'floors': ['g', 'u'], 'shape': 'LINESTRING (6 0, 7 0)', 'cars': 2, 'first': ['u'], 'serves': 'Assisted'}],
      'refuges': [{'floor': 'u', 'shape': 'POLYGON ((1 1, 3 1, 3 3, 1 3, 1 1))', 'capacity': 3}],
      'assistants': {'count': 4},
      'occupants': [{'floor': 'u', 'shape': 'POINT (5 5)', 'profile': 'wheelchair', 'width': 0.9}]
      """;

  @Test
  void readsEachNewKey() {
    Scenario house = Scenarios.scenario(HOUSE);

    assertEquals(new Barrier(Barrier.Type.TURNSTILE, 2), house.exits().get(0).barrier());
    assertEquals(1, house.escalators().get(0).from().floor());
    assertEquals(0, house.stairs().size());
    assertEquals(Lift.Serves.ASSISTED, house.lifts().get(0).serves());
    assertEquals(new Lift.Car(13, 1.6, 1, 5.3, 1, 0.6), house.lifts().get(0).car());
    assertEquals(3, house.refuges().get(0).capacity());
    assertEquals(new Assistants(4, 2, 0, 29, 0.31, 0.8), house.assistants());
    assertEquals(new Mobility(0.9, false, 0.5), house.groups().get(0).body().mobility());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ['g', 'u']       | ['g', 'u', 'u']           | lifts[0].floors  | listed twice
          ['g', 'u']       | ['g']                     | lifts[0].floors  | lift
          ['g', 'u']       | ['g', 'x']                | lifts[0].floors  | "x"
          'first': ['u']   | 'first': ['g']            | lifts[0].first   | Nobody boards
          'cars': 2        | 'cars': 0                 | lifts[0].cars    | 50
          'cars': 2        | 'cars': 1.5               | lifts[0].cars    | whole
          'cars': 2        | 'speed': 0                | lifts[0].speed   | 25
          'cars': 2        | 'carz': 2                 | carz             | "cars"
          'Assisted'       | 'all'                     | lifts[0].serves  | everyone
          'capacity': 3    | 'capacity': 0             | refuges[0]       | 1000
          'count': 4       | 'count': 1                | assistants.count | one team of 2
          'count': 4       | 'delay': 4                | assistants       | "count"
          'speed': 0.5     | 'speed': 0.01             | escalator.speed  | so slowly
          {'speed': 0.5}   | {}                        | escalator        | "speed"
          'length': 6      | 'length': 6, 'ramp': true | stairs[0]        | both
          'to': {'floor': 'g' | 'to': {'floor': 'u'    | stairs[0]        | on one floor
          'turnstile'      | 'turnstyle'               | exits[0].type    | "turnstile"
          'units': 2       | 'units': 0                | exits[0].units   | 1
          'type': 'turnstile', | 'type': 'door',       | exits[0]         | units
          'width': 0.9     | 'width': 3                | occupants[0].width | 2
          'width': 0.9     | 'stairs': 'perhaps'       | occupants[0].stairs | true
          'width': 0.9     | 'rampFactor': 0           | occupants[0].rampFactor | 0.05
          """)
  void aFaultNamesItsPlace(String good, String bad, String place, String words) {
    InputException fault =
        assertThrows(InputException.class, () -> Scenarios.scenario(HOUSE.replace(good, bad)));

    assertMentions(String.valueOf(fault.getMessage()), place, words);
  }

  @Test
  void theSchemaOffersEachBuiltInProfile() {
    Json profile = Json.read(Path.of("docs/scenario.schema.json"));
    for (String key : "properties occupants items properties profile".split(" ", -1)) {
      profile = profile.get(key);
    }

    assertEquals(
        Profiles.all().keySet(),
        profile.items("examples").stream().map(Json::text).collect(Collectors.toSet()));
  }
}
