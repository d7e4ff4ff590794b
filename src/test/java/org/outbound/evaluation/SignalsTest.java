package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.InputException;
import org.outbound.simulation.Observer;

class SignalsTest {
  private static final String STREET =
      "'floors': [{'walkable': '"
          + Scenarios.box(0, 0, 30, 6)
          + "'}], 'exits': [{'id': 'east', 'shape': '"
          + Scenarios.line(30, 0, 30, 6)
          + "'}, {'id': 'west', 'shape': '"
          + Scenarios.line(0, 0, 0, 6)
          + "'}], ";

  /** Green from 20 to 26 s, from 50 to 56 s, and so on. */
  private static final String LIGHT =
      "'signals': [{'id': 'road', 'shape': '"
          + Scenarios.box(10, 0, 20, 6)
          + "', 'cycle': 30, 'green': 6, 'offset': 20}], ";

  @ParameterizedTest
  @ValueSource(strings = {"hex", "square", "anticipation"})
  void aWalkerWaitsForGreenAndClearsTheCrossingOnRed(String model) {
    assertEquals(
        20 + 20,
        lastOut(
            model,
            STREET
                + LIGHT
                + "'occupants': [{'shape': 'POINT (2 3)', 'speed': 1, 'exits': ['east']}]"),
        1.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hex", "square", "anticipation"})
  void nobodyIsPushedOntoTheRoadOnRed(String model) {
    Building building =
        new Building(
            Scenarios.scenario(
                STREET
                    + LIGHT
                    + "'occupants': [{'shape': '%s', 'count': 80, 'exits': ['east']}, {'shape': '%s', 'count': 80, 'exits': ['west']}]",
                Scenarios.box(1, 0, 9, 6),
                Scenarios.box(21, 0, 29, 6)));
    Map<Integer, Double> onRoad = new HashMap<>();
    Observer watcher =
        new Observer() {
          @Override
          public void moved(int person, double time, int level, double x, double y) {
            if (x > 10 && x < 20) {
              onRoad.putIfAbsent(person, time);
            }
          }
        };
    assertEquals(
        160,
        ModelKind.named(model)
            .setUp(building)
            .run(building.draw(1), RouteChoice.SHORTEST, watcher)
            .evacuated());
    assertEquals(160, onRoad.size());
    // An automaton reports a step when it ends, which in a jam is seconds later.
    double late = model.equals("anticipation") ? 0 : 8;
    assertEquals(
        List.of(), onRoad.values().stream().filter(time -> (time + 10) % 30 > 6 + late).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "hex, 10.2",
    "square, 10.2",
    "anticipation, 10.2",
    "hex, 29.9",
    "square, 29.9",
    "anticipation, 29.9"
  })
  void aStripBetweenTwoCellsStopsPeopleToo(String model, double x) {
    String strip = LIGHT.replace(Scenarios.box(10, 0, 20, 6), Scenarios.box(x, 0, x + 0.03, 6));
    assertEquals(
        20 + 30 - x,
        lastOut(
            model,
            STREET
                + strip
                + "'occupants': [{'shape': 'POINT (%s 3)', 'speed': 1, 'exits': ['east']}]",
            x - 5),
        1.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hex", "square", "anticipation"})
  void nobodyStepsOffAStairOnRed(String model) {
    String storeys =
        "'floors': [{'id': 'up', 'elevation': 2, 'walkable': '%1$s'}, {'id': 'down', 'walkable': '%1$s'}], 'exits': [{'floor': 'down', 'shape': '%2$s'}],"
            + " 'stairs': [{'length': 4, 'from': {'floor': 'up', 'shape': '%3$s'}, 'to': {'floor': 'down', 'shape': '%3$s'}}],"
            + " 'signals': [{'floor': 'down', 'shape': '%4$s', 'cycle': 60, 'green': 10, 'offset': 30}], 'occupants': [{'floor': 'up', 'shape': 'POINT (1 1)', 'speed': 1}]";
    assertEquals(
        30 + 10,
        lastOut(
            model,
            storeys,
            Scenarios.box(0, 0, 10, 2),
            Scenarios.line(10, 0, 10, 2),
            Scenarios.line(0, 0, 0, 2),
            Scenarios.box(0, 0, 3, 2)),
        1.2);
  }

  private static double lastOut(String model, String members, Object... values) {
    return Scenarios.walk(ModelKind.named(model), Scenarios.scenario(members, values)).lastOut();
  }

  @Test
  void whatCannotWorkIsRefused() {
    String person = "'occupants': [{'shape': 'POINT (2 3)'}]";
    Map<String, Executable> faults =
        Map.of(
            "cannot stop its fluid at signal \"road\"",
                () ->
                    ModelKind.CTM.setUp(new Building(Scenarios.scenario(STREET + LIGHT + person))),
            "green",
                () ->
                    Scenarios.scenario(
                        STREET + LIGHT.replace("'green': 6", "'green': 31") + person),
            "outside the plan",
                () ->
                    new Building(
                        Scenarios.scenario(
                            STREET
                                + LIGHT.replace(
                                    Scenarios.box(10, 0, 20, 6), Scenarios.box(50, 0, 60, 6))
                                + person)));
    faults.forEach(
        (words, call) ->
            Scenarios.assertMentions(assertThrows(InputException.class, call).getMessage(), words));
  }
}
