package org.outbound.whatif;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.Sandwich;
import org.outbound.layout.Passage;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.work.Workers;

/** Doors on the ends of a stair that is 2.4 m wide and passes 2.4 people/s. */
class StairDoorTest {
  private static Scenario storeys(int people, String... doors) {
    return Scenarios.scenario(
        "'floors': [{'id': 'down', 'walkable': '%1$s'}, {'id': 'up', 'elevation': 3, 'walkable': '%1$s'}], 'stairs': [{'id': 's', 'length': 6, 'specificFlow': 1, 'from': {'floor': 'up', 'shape': '%2$s'}, 'to': {'floor': 'down', 'shape': '%2$s'}}], 'doors': [%3$s], 'exits': [{'floor': 'down', 'shape': 'LINESTRING (6 1, 6 5)'}], 'occupants': [{'floor': 'up', 'shape': '%1$s', 'count': %4$d, 'speed': 1.3}], 'settings': {'cycles': 0, 'stairBoundaryLayer': 0}",
        Scenarios.box(0, 0, 6, 6), Scenarios.line(0, 2, 0, 4.4), String.join(", ", doors), people);
  }

  private static String door(String id, String floor, double from, double to, String more) {
    return Text.format(
        "{'id': '%s', 'floor': '%s', 'shape': '%s'%s}",
        id, floor, Scenarios.line(0, from, 0, to), more);
  }

  @Test
  void aNarrowDoorIsNamedAndWidened() {
    Sandwich result = Scenarios.sandwich(storeys(50, door("d", "up", 2.8, 3.6, "")), 1);
    assertEquals(List.of("d"), result.bottlenecks().stream().map(Passage::id).toList());
    try (Workers workers = new Workers(1)) {
      Widening.Single single = Widening.of(result, workers).singles().get(0);
      assertEquals("d", single.id());
      // 49 headways at 1.3 × 0.8 people/s, and then at 1.3 × 1.1.
      assertEquals(49 / 1.04 - 49 / 1.43, single.saving().orElseThrow().lowerBound().mean(), 0.5);
    }
  }

  @Test
  void aDoorThatPassesMoreThanItsStairLeavesTheBlameThere() {
    Passage top = new Building(storeys(1, door("d", "up", 2.2, 4.2, ""))).passages().get(0);
    assertEquals("s (top)", top.id());
    assertEquals(2.4, top.capacity(), 1e-6);
  }

  @ParameterizedTest
  @EnumSource
  void eachLeafKeepsItsOwnTimes(ModelKind kind) {
    Scenario scenario =
        storeys(
            12,
            door("a", "up", 2, 3.2, ", 'closes': 0.01"),
            door("b", "up", 3.2, 4.4, ", 'opens': 20"));
    // The wait, 6 m of stair at no more than 1.3 m/s, and 6 m of floor.
    double least = 20 + 12 / 1.3;
    double seconds = Scenarios.walk(kind, scenario).lastOut();
    assertTrue(seconds > least && seconds < least + 35, seconds + " s");
    assertTrue(Scenarios.bound(scenario, 1) > least + 11 / 1.56);
  }

  @Test
  void leavesAtBothEndsPassNoMoreThanTheStairWhichCanStillBeVaried() {
    Scenario scenario =
        storeys(
            1,
            door("a", "up", 2, 3.2, ""),
            door("b", "up", 3.2, 4.4, ""),
            door("c", "down", 2, 3.2, ""),
            door("d", "down", 3.2, 4.4, ""));
    List<Passage> passages = new Building(scenario).passages();
    assertEquals(1.3 * 1.2, passages.get(0).capacity(), 1e-6);
    assertEquals(2.4, passages.get(2).capacity() + passages.get(3).capacity(), 1e-6);
    Scenario wider = Widths.set(scenario, Passage.Kind.STAIR, 0, 3);
    assertEquals(3, wider.stairs().get(0).top().shape().getLength(), 1e-6);
  }

  @Test
  void overlappingLeavesAreRefused() {
    Scenario scenario = storeys(1, door("a", "up", 2, 3.4, ""), door("b", "up", 3.2, 4.4, ""));
    Scenarios.assertMentions(
        String.valueOf(
            assertThrows(InputException.class, () -> new Building(scenario)).getMessage()),
        "Door \"b\"",
        "overlaps");
  }
}
