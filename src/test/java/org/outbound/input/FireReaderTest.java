package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.outbound.Scenarios.assertMentions;
import static org.outbound.Scenarios.box;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Scenarios;
import org.outbound.scenario.Fire;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.InputException;
import org.outbound.scenario.SmokeLaw;
import org.outbound.scenario.Tenability;

class FireReaderTest {
  private static final String HALL =
      """
      'floors': [{'id': 'g', 'walkable': '%1$s'}], 'exits': [{'shape': 'LINESTRING (0 1, 0 2)'}],
      'rooms': [{'id': 'hall', 'shape': '%1$s'}], 'occupants': [{'room': 'hall', 'count': 1}],
      'fire': {%2$s}
      """;

  private static Fire fire(String members) {
    return Scenarios.scenario(HALL, box(0, 0, 9, 9), members).fire().orElseThrow();
  }

  private static List<InputException> faults(String members) {
    return WithFiles.faultsOf(Scenarios.json(HALL, box(0, 0, 9, 9), members), Path.of("test.json"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'height': 2 | fire | has no conditions
          'zones': [] | fire | has no conditions
          'fds': 'absent.smv' | fire.fds | There is no file
          'cfast': 'absent.csv' | fire.cfast | There is no file
          'uniform': {}, 'offset': [1] | fire.offset | like [10, 0, 0]
          'uniform': {}, 'offset': [1, 2, 3, 4] | fire.offset | like [10, 0, 0]
          'uniform': {}, 'height': 200 | fire.height | 10
          'uniform': {}, 'rooms': {'Comp 1': 'hal'} | fire.rooms | hall
          'uniform': {}, 'elsewhere': 'safe' | fire.elsewhere | clear
          'uniform': {}, 'slows': 'jin' | fire.slows | fridolf
          'uniform': {}, 'limits': 'nfpa' | fire.limits | cvm2
          'uniform': {}, 'limits': {'temperature': 15} | limits.temperature | 21
          'uniform': {}, 'limits': {'visibility': 10, 'extinction': 1} | fire.limits | only one
          'uniform': {}, 'incapacitation': 0 | fire.incapacitation | 0.01
          'uniform': {'temprature': 80} | temprature | temperature
          'uniform': {'times': [5, 5], 'co': 1} | uniform.times | do not rise
          'uniform': {'times': [0, 5], 'co': [1, 2, 3]} | uniform.co | 3 values for 2 times
          'uniform': {'co': [1, 2]} | uniform.co | 2 values for 1 time
          'uniform': {'o2': 209000} | uniform.o2 | 100
          'uniform': {'visibility': 0} | uniform.visibility | 0.003
          'uniform': {'visibility': 3, 'extinction': 1} | fire.uniform | only one
          'zones': [{'co': 1}] | fire.zones | Say where
          'zones': [{'room': 'hall', 'shape': 'POINT (1 1)'}] | fire.zones | Say where
          'zones': [{'room': 'hall', 'floor': 'g'}] | fire.zones | Say where
          'zones': [{'room': 'lobby'}] | room | lobby
          'zones': [{'stairway': 'west'}] | stairway | west
          """)
  void aFaultNamesItsPlaceAndItsRemedy(String members, String place, String words) {
    assertMentions(
        String.valueOf(assertThrows(InputException.class, () -> fire(members)).getMessage()),
        place,
        words);
  }

  @Test
  void independentFaultsAreAllFound() {
    assertEquals(
        4,
        faults("'zones': [{'room': 'a'}, {'room': 'hall', 'co': -1}], 'slows': 1, 'turnsBack': -1")
            .size());
  }

  @Test
  void aZoneOffThePlanIsAFaultWithAPlace() {
    InputException fault =
        faults("'zones': [{'shape': '" + box(20, 20, 22, 22) + "', 'co': 1}]").get(0);

    assertMentions(String.valueOf(fault.getMessage()), "outside the plan");
    assertEquals(21, fault.spot().orElseThrow().x(), 1e-9);
  }

  @Test
  void oneNumberHoldsAtAllTimesAndVisibilityBecomesExtinction() {
    assertEquals(
        Map.of(Hazard.EXTINCTION, List.of(0.1, 1.5), Hazard.CO, List.of(7.0, 7.0)),
        fire("'uniform': {'times': [0, 60], 'visibility': [30, 2], 'co': 7}")
            .zones()
            .get(0)
            .values());
  }

  @Test
  void anOwnLimitOfSmokeEndsThePresetsReliefInSmallRooms() {
    Fire fire =
        fire("'uniform': {}, 'limits': {'preset': 'italy-m3', 'visibility': 6}, 'slows': false");

    assertEquals(new Tenability(0.5, 0.5, 60, 2.5, 0.1, Tenability.NONE), fire.limits());
    assertEquals(SmokeLaw.NONE, fire.law());
  }
}
