package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.outbound.RandomBuilding;
import org.outbound.Referee;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.population.Crowd;
import org.outbound.population.Parties;
import org.outbound.population.Population;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Party;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Settings;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

class PartiesTest {
  private static final String HALL =
      "'floors': [{'walkable': '"
          + Scenarios.box(0, 0, 30, 10)
          + "'}], 'exits': [{'id': 'west', 'shape': '"
          + Scenarios.line(0, 4, 0, 6)
          + "'}, {'id': 'east', 'shape': '"
          + Scenarios.line(30, 4, 30, 6)
          + "'}], ";
  private static final String AREA = Scenarios.box(12, 1, 18, 9);
  private static final String FAMILIES =
      "'occupants': [{'id': 'child', 'shape': '%1$s', 'count': 12, 'speed': 0.7, 'premovement': {'distribution': 'uniform', 'min': 0, 'max': 20}%2$s},"
          + " {'id': 'parent', 'shape': '%1$s', 'count': 21, 'premovement': 5%2$s}],"
          + " 'parties': [{'kind': 'protective', 'members': [{'occupants': 'child'}, {'occupants': 'parent', 'count': 2}]}]";

  @Test
  void wholePartiesStandTogetherAndAreReadyWithTheirLast() {
    Building building = new Building(Scenarios.scenario(HALL + FAMILIES, AREA, ""));
    Crowd crowd = building.draw(1);
    Crowd apart = new Building(building.scenario().withParties(List.of())).draw(1);
    assertEquals(10, building.parties().all().size());
    assertEquals(List.of(1, 14, 15), building.parties().all().get(1).people());
    Scenarios.assertMentions(
        building.notes().toString(),
        "\"child\" has 2 people too many",
        "\"parent\" has 1 person too many");
    for (Parties.Formed party : building.parties().all()) {
      for (int person : party.people()) {
        assertEquals(
            Math.max(5, apart.people().start(party.leader())), crowd.people().start(person));
        assertTrue(crowd.place(person).at().distance(crowd.place(party.leader()).at()) < 1);
      }
    }
    assertEquals(33, crowd.places().stream().map(place -> place.cell(0)).distinct().count());
  }

  @Test
  void theCoupleProfileWalksInPairsOfOneSpeed() {
    Population people =
        new Building(
                Scenarios.scenario(
                    HALL + "'occupants': [{'shape': '%s', 'count': 6, 'profile': 'couple'}]", AREA))
            .draw(1)
            .people();
    assertEquals(List.of(4, 5), people.parties().of(5).people());
    assertEquals(people.speed(4), people.speed(5));
    assertNotEquals(people.speed(3), people.speed(4));
  }

  /** They start astride the line between the two exits' halves. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "hex | \"\"",
        "anticipation | \"\"",
        "square | \"\"",
        "square | , 'arrival': 'queue'",
        "hex | , 'arrival': 'queue'",
        "anticipation | , 'arrival': {'to': 20}"
      })
  void aPartyTakesOneExitAndLeavesTogether(String model, String arrival) {
    Building building =
        new Building(Scenarios.scenario(HALL + FAMILIES, Scenarios.box(14, 1, 16, 9), arrival));
    Outcome run =
        ModelKind.named(model)
            .setUp(building)
            .run(building.draw(1), RouteChoice.SHORTEST, Observer.NONE);
    for (Parties.Formed party : building.parties().all()) {
      for (int person : party.people()) {
        assertEquals(run.exit(party.leader()), run.exit(person));
        // Alone, a parent would be out some 10 s before the child.
        assertEquals(run.out(party.leader()), run.out(person), 6);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "hex, protective, 0.3, 0.3",
    "anticipation, protective, 0.3, 0.3",
    "square, protective, 0.3, 0.3",
    "hex, together, 0.1, 0.3",
    "anticipation, together, 0.4, 0.8"
  })
  void aPartysOwnFormationIsNoGap(String model, String kind, double speed, double size) {
    Scenario hall =
        Scenarios.scenario(
            HALL
                + "'occupants': [{'id': 'slow', 'shape': 'POINT (10 5)', 'speed': %s, 'size': %3$s}, {'id': 'others', 'shape': 'MULTIPOINT (10 6, 10 4)', 'size': %3$s}], 'parties': [{'kind': '%2$s', 'members': [{'occupants': 'slow'}, {'occupants': 'others', 'count': 2}]}]",
            speed,
            kind,
            size);
    assertEquals(
        10 / speed, Scenarios.walk(ModelKind.named(model), hall).lastOut(), 0.25 * 10 / speed);
  }

  @Test
  void waitingDoesNotChokeAStair() {
    Scenario alone = DoorTestRoom.of(DoorTestRoom.Kind.STAIR, 1.2, 100, null, Settings.DEFAULTS);
    Scenario parties =
        alone.withParties(
            List.of(new Party("five", Party.Kind.TOGETHER, Collections.nCopies(5, "crowd"), 20)));
    // 100 people on 0.9 m of effective width at 1.01/(m s).
    assertEquals(110, Scenarios.walk(parties, 1).lastOut(), 30);
  }

  @Test
  void aPlanDividesPartiesAsItDoesPeople() {
    Sandwich result =
        Scenarios.sandwich(
            Scenarios.scenario(
                HALL
                    + "'occupants': [{'shape': '%s', 'count': 200, 'profile': 'couple', 'arrival': 'queue'}], 'settings': {'cycles': 2}",
                Scenarios.box(9, 1, 13, 9)),
            1);
    Outcome guided = result.runs().get(0).guided();
    assertEquals(100, guided.evacuatedBy(1), 25);
    IntStream.range(0, 100)
        .forEach(pair -> assertEquals(guided.exit(2 * pair), guided.exit(2 * pair + 1)));
  }

  /** .ci/run takes all. */
  static IntStream seeds() {
    return IntStream.of(0, 1, 2, 4, 5, 7, 9, 10, 16, 18)
        .filter(seed -> seed < Integer.getInteger("plans.to", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theLowerBoundHoldsForPartiesAndSignals(int seed) {
    Sandwich result = Scenarios.sandwich(RandomBuilding.mixed(seed), 1);
    Crowd crowd = result.runs().get(0).guided().crowd();
    for (RouteChoice routeChoice :
        List.of(RouteChoice.SHORTEST, result.cycles().get(0).routingPlan().guide(crowd))) {
      Referee referee = new Referee(result.building());
      Outcome run = result.model().run(crowd, routeChoice, referee);
      assertEquals(List.of(), referee.faults());
      assertEquals(List.of(), run.stuck());
      assertTrue(result.lowerBound().mean() <= run.lastOut());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'kind': 'folow', 'members': [{'occupants': 'a', 'count': 2}] | follow",
        "'kind': 'couple', 'members': [{'occupants': 'a', 'count': 3}] | has 2 people, and this one has 3",
        "'kind': 'follow', 'members': [{'occupants': 'a'}] | this one has 1",
        "'kind': 'follow', 'members': [{'occupants': 'a'}, {'occupants': 'x'}] | There is no group",
        "'kind': 'follow', 'members': [{'occupants': 'a'}, {'occupants': 'b'}] | exits",
        "'kind': 'follow', 'members': [{'occupants': 'a'}, {'occupants': 'c'}] | shape",
        "'kind': 'couple', 'members': [{'occupants': 'c', 'count': 2}] | (2, 2) and (9, 2)"
      })
  void aPartyThatCannotBeIsRefused(String party, String complaint) {
    String groups =
        "'occupants': [{'id': 'a', 'shape': '%1$s', 'count': 6}, {'id': 'b', 'shape': '%1$s', 'count': 6, 'exits': ['east']}, {'id': 'c', 'shape': 'MULTIPOINT (2 2, 9 2)'}], 'parties': [{%2$s}]";
    Scenarios.assertMentions(
        assertThrows(
                InputException.class,
                () -> new Building(Scenarios.scenario(HALL + groups, AREA, party)))
            .getMessage(),
        complaint);
  }
}
