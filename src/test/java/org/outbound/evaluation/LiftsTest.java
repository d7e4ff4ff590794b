package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Scenarios;
import org.outbound.bound.LowerBound;
import org.outbound.building.Building;
import org.outbound.building.Enclosure;
import org.outbound.layout.Space;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.hex.HexModel;

/** The times are worked by hand from the rules in docs/guides/lifts.md. */
class LiftsTest {
  private static final String HALL = Scenarios.box(0, 0, 10, 10);

  /** Floors 4 m apart, with a lift of 2 m/s and 1 m/s², so a flight to floor n takes 2n + 2 s. */
  private static Scenario tower(int top, String lift, String rest) {
    return Scenarios.scenario(
        "'floors': %s, 'exits': [{'floor': '0', 'shape': '%s'}], 'lifts': [{'id': 'core', 'floors': %s, 'shape': '%s', 'speed': 2, 'doorTime': 5, %s}], %s",
        IntStream.rangeClosed(0, top)
            .mapToObj(
                floor ->
                    Text.format(
                        "{'id': '%d', 'elevation': %d, 'walkable': '%s'}", floor, 4 * floor, HALL))
            .toList(),
        Scenarios.line(0, 3, 0, 7),
        IntStream.rangeClosed(0, top).mapToObj(floor -> "'" + floor + "'").toList(),
        Scenarios.line(10, 3, 10, 7),
        lift,
        rest);
  }

  private static String people(int count, int... floors) {
    return "'occupants': "
        + Arrays.stream(floors)
            .mapToObj(
                floor ->
                    Text.format(
                        "{'floor': '%d', 'shape': '%s', 'count': %d, 'speed': 1.25}",
                        floor, Scenarios.box(7, 2, 10, 8), count))
            .toList();
  }

  private static String stairway(int top) {
    return Text.format(
        "'stairways': [{'id': 'stair', 'floors': %s, 'shape': '%s', 'width': 1, 'exitWidth': 1}]",
        IntStream.rangeClosed(0, top).mapToObj(floor -> "'" + floor + "'").toList(),
        Scenarios.line(4, 10, 5, 10));
  }

  private static double lastOut(Outcome run, int group) {
    return IntStream.range(0, run.crowd().size())
        .filter(person -> run.crowd().people().group(person) == group)
        .mapToDouble(run::out)
        .max()
        .orElseThrow();
  }

  @Test
  void aFlightThatNeverReachesTheTopSpeedIsTwoHalvesOfEvenAcceleration() {
    assertEquals(4.5, new Lift.Car(8, 1, 1, 0, 1, 1).flight(3.5), 1e-9);
    assertEquals(4, new Lift.Car(8, 6, 1, 0, 1, 1).flight(4), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theTimeIsTheSumOfTheRoundTripsSharedAmongTheCars(int cars) {
    Scenario scenario = tower(3, "'capacity': 10, 'cars': " + cars, people(40, 1, 2, 3));
    // A round trip is 2 x (flight + 5) + 10 x 1.6. The last needs no closing, and 10 m follow it.
    double expected = 4 * (34 + 38 + 42.0) / cars - 2.5 + 10 / 1.25;
    assertEquals(expected, Scenarios.walk(scenario, 1).lastOut(), 0.025 * expected);
    assertEquals(expected, Scenarios.bound(scenario, 1), 1);
  }

  @Test
  void aFloorIsClearWhenItsLastPersonBoardsAndItsBoundKnowsThat() {
    Scenario scenario = tower(1, "'capacity': 13", people(26, 1));
    Building building = new Building(scenario);
    Space floor = building.rooms().all().get(1);
    // The car opens after 4 + 2.5 s. The second trip is 38.8 s later, and its last boards 12 s on.
    double boarded = 6.5 + 38.8 + 12;
    assertTrue(
        new LowerBound(building)
                .ofClearance(building.draw(1), floor, Enclosure.of(building, floor))
                .seconds()
            <= boarded);
  }

  @Test
  void carsServeTheTopFirstUnlessAFloorIsAtRisk() {
    Outcome usual = Scenarios.walk(tower(3, "'capacity': 10", people(30, 1, 2, 3)), 1);
    Outcome atRisk =
        Scenarios.walk(tower(3, "'capacity': 10, 'first': ['1']", people(30, 1, 2, 3)), 1);
    assertTrue(lastOut(usual, 2) < lastOut(usual, 1) && lastOut(usual, 1) < lastOut(usual, 0));
    assertTrue(lastOut(atRisk, 0) < lastOut(atRisk, 2) && lastOut(atRisk, 2) < lastOut(atRisk, 1));
  }

  @Test
  void aCarForThirteenTakesTwoWheelchairs() {
    Scenario scenario =
        tower(
            1,
            "'capacity': 13",
            "'occupants': [{'floor': '1', 'shape': 'MULTIPOINT ((9.8 4), (9.8 5), (9.8 6))', 'profile': 'wheelchair'}]");
    double[] out = Scenarios.walk(scenario, 1).timesOut();
    // They leave a car 6 x 0.6 s apart. The third needs another trip of 2 x (4 + 5) + 6 x 1.6 s.
    assertEquals(3.6, out[1] - out[0], 1);
    assertEquals(27.6, out[2] - out[1], 1);
  }

  @Test
  void aLiftThatIsKeptForOthersOrOutOfServiceCarriesNobodyOnFoot() {
    double walked =
        Scenarios.walk(tower(3, "'serves': 'nobody'", stairway(3) + ", " + people(40, 3)), 1)
            .lastOut();
    Scenario kept = tower(3, "'serves': 'assisted', 'cars': 4", stairway(3) + ", " + people(40, 3));
    Outcome run = Scenarios.walk(kept, 1);
    assertEquals(40, run.evacuatedBy(1));
    assertEquals(walked, run.lastOut(), 0.05 * walked);
    // The stair's 1 m passes under one person a second.
    assertTrue(Scenarios.bound(kept, 1) > 39);
  }

  @Test
  void thePlanBeatsTheStairAloneAndTheLiftsAlone() {
    String crowd = people(60, 1, 2, 3, 4) + ", 'settings': {'cycles': 2}";
    Sandwich both = Scenarios.sandwich(tower(4, "'cars': 2", stairway(4) + ", " + crowd), 2);
    assertTrue(
        both.guided().mean()
            < Scenarios.bound(tower(4, "'serves': 'nobody'", stairway(4) + ", " + crowd), 1));
    assertTrue(both.guided().mean() < Scenarios.bound(tower(4, "'cars': 2", crowd), 1));
  }

  @Test
  void peopleWhoWeighQueuesWalkFromTheFloorsThatAreServedLast() {
    Scenario shortest = tower(4, "'cars': 1", stairway(4) + ", " + people(50, 2, 3, 4));
    Building building =
        new Building(shortest.with(shortest.settings().with(Setting.EXIT_CHOICE, "quickest")));
    Outcome run = new HexModel(building).run(building.draw(1), RouteChoice.UNGUIDED, Observer.NONE);
    assertTrue(
        run.evacuatedBy(0) > 0 && run.evacuatedBy(1) > 75, () -> run.evacuatedBy(1) + " walked");
    assertTrue(run.lastOut() < 0.6 * Scenarios.walk(shortest, 1).lastOut());
  }

  @Test
  void anEscalatorCarriesFruinsFlowAndOnlyOneWay() {
    String members =
        "'floors': [{'id': '0', 'walkable': '%1$s'}, {'id': '1', 'elevation': 4, 'walkable': '%1$s'}], 'exits': [{'floor': '0', 'shape': '%2$s'}],"
            + "'stairs': [{'length': 8, 'escalator': {'speed': 0.46}, 'from': {'floor': '%4$d', 'shape': '%3$s'}, 'to': {'floor': '%5$d', 'shape': '%3$s'}}], "
            + people(69, 1);
    IntFunction<Scenario> from =
        floor ->
            Scenarios.scenario(
                members,
                HALL,
                Scenarios.line(0, 3, 0, 7),
                Scenarios.line(10, 4, 10, 5),
                floor,
                1 - floor);
    double[] out = Scenarios.walk(from.apply(1), 1).timesOut();
    assertEquals(60, out[68] - out[0], 3);
    assertEquals(60 + 8 / 0.46 + 8, Scenarios.bound(from.apply(1), 1), 1);
    Scenarios.assertMentions(
        assertThrows(InputException.class, () -> new Building(from.apply(0))).getMessage(),
        "cannot reach an exit");
  }

  @Test
  void anotherModelSaysThatItHasNoLifts() {
    Building building = new Building(tower(1, "'cars': 1", people(1, 1)));
    Scenarios.assertMentions(
        assertThrows(InputException.class, () -> ModelKind.SQUARE.setUp(building)).getMessage(),
        "square has no lifts");
  }
}
