package org.outbound.routing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;
import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;
import static org.outbound.Scenarios.walk;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.UnusedKeys;
import org.outbound.evaluation.Usage;
import org.outbound.input.StudyParameter;
import org.outbound.population.Parties;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.hex.HexModel;

class OwnChoiceTest {
  private static final int WEST = 0;
  private static final int EAST = 1;
  private static final String QUICKEST = "'exitChoice': 'quickest'";

  /** A wall that hides the west exit from the rest of the hall. */
  private static final String SCREEN = "'" + box(2, 0, 2.2, 8) + "'";

  /** A hall of 30 by 10 m with an exit of 1 m at each end. */
  private static Scenario hall(String obstacles, String groups, String settings, String more) {
    return Scenarios.scenario(
        "'floors': [{'walkable': '%s', 'obstacles': [%s]}], 'exits': [{'id': 'west', 'shape': '%s'}, {'id': 'east', 'shape': '%s'}], 'occupants': [%s], 'settings': {%s}%s",
        box(0, 0, 30, 10),
        obstacles,
        line(0, 4.5, 0, 5.5),
        line(30, 4.5, 30, 5.5),
        groups,
        settings,
        more);
  }

  private static Scenario hall(String groups, String settings) {
    return hall("", groups, settings, "");
  }

  private static String one(double x, String keys) {
    return Text.format("{'shape': 'POINT (%s 5)', 'speed': 1, %s}", x, keys);
  }

  private static String crowd(int count, String keys) {
    return Text.format(
        "{'id': 'all', 'shape': '%s', 'count': %d, %s}", box(3, 1, 13, 9), count, keys);
  }

  @Test
  void peopleWhoKnowEveryExitWalkAsWithoutTheKeys() {
    assertArrayEquals(
        walk(hall(crowd(40, "'alarm': 0"), ""), 1).timesOut(),
        walk(hall(crowd(40, "'knows': {'west': 1}"), "'exitChoice': 'shortest'"), 1).timesOut());
  }

  /** The binomial's standard deviation is sqrt(600 x 0.3 x 0.7) = 11. */
  @Test
  void theShareWhoKnowTheNearExitTakeIt() {
    Scenario scenario = hall(crowd(120, "'knows': {'west': 0.3}"), "'exitSight': 0, 'herding': 0");
    assertEquals(
        180,
        IntStream.rangeClosed(1, 5).map(seed -> walk(scenario, seed).evacuatedBy(WEST)).sum(),
        33);
  }

  @Test
  void anExitInSightIsTakenIfItIsLessThanHalfAsFar() {
    String stranger = "'knows': {'west': 0}";
    assertEquals(WEST, walk(hall(one(6, stranger), ""), 1).exit(0));
    assertEquals(EAST, walk(hall(one(6, stranger), "'exitSight': 5"), 1).exit(0));
    assertEquals(EAST, walk(hall(SCREEN, one(4, stranger), "", ""), 1).exit(0));
    // Twice 12 m is more than 18 m, which take 18 s.
    Outcome further = walk(hall(one(12, stranger), "'exitSight': 50"), 1);
    assertEquals(EAST, further.exit(0));
    assertEquals(18, further.out(0), 0.7);
  }

  @Test
  void somebodyWhoKnowsNoExitTakesOneInSightOrFollowsOrGuesses() {
    String lost = one(8, "'knows': {'west': 0, 'east': 0}");
    String screens = SCREEN + ", '" + box(27.8, 0, 28, 8) + "'";
    Scenario alone = hall(screens, lost, "", "");
    Scenario led = hall(screens, lost + ", " + one(9, "'exits': ['east']"), "", "");
    int guessedEast = 0;
    for (int seed = 1; seed <= 20; seed++) {
      Outcome guess = walk(alone, seed);
      assertEquals(List.of(), guess.stuck());
      guessedEast += guess.evacuatedBy(EAST);
      assertEquals(EAST, walk(led, seed).exit(0));
    }
    assertEquals(10, guessedEast, 6);
    assertEquals(EAST, walk(hall(SCREEN, lost, "", ""), 1).exit(0));
    assertMentions(
        ModelKind.HEX.caveatOnSearching(new Building(alone)).orElseThrow(), "may be too short");
    assertTrue(
        ModelKind.HEX
            .caveatOnSearching(new Building(hall(one(8, "'knows': {'west': 0}"), "")))
            .isEmpty());
  }

  /** They walk 10 m to the shut exit, and then 30 m back. */
  @Test
  void somebodyWhoseOnlyKnownExitIsShutGoesThereFirst() {
    Scenario open = hall(one(20, "'knows': {'west': 0}"), "");
    Scenario shut = StudyParameter.named("exits.east.closes", open).set(open, "1");
    Outcome outcome = walk(shut, 1);
    assertEquals(WEST, outcome.exit(0));
    assertEquals(40, outcome.out(0), 2);
    assertTrue(ExitChoice.mayLoseSomebody(new Building(shut)));
  }

  /** One exit needs 240 / 1.3 = 185 s, and two need half of that. */
  @Test
  void aQueueSendsPeopleToTheFurtherExit() {
    assertEquals(0, walk(hall(crowd(240, "'alarm': 0"), ""), 1).evacuatedBy(EAST));
    Outcome outcome = walk(hall(crowd(240, "'alarm': 0"), QUICKEST), 1);
    assertEquals(100, outcome.evacuatedBy(EAST), 20);
    assertTrue(outcome.lastOut() < 120, () -> outcome.lastOut() + " s");
    assertEquals(0, walk(hall(crowd(5, "'alarm': 0"), QUICKEST), 1).evacuatedBy(EAST));
  }

  /** Turning back means walking 2 m against the direction that one had. */
  @Test
  void nobodyDithersBetweenTwoQueues() {
    Building building =
        new Building(hall("{'shape': '" + box(1, 1, 29, 9) + "', 'count': 400}", QUICKEST));
    double[] extreme = new double[400];
    int[] direction = new int[400];
    int[] turns = new int[400];
    Observer watch =
        new Observer() {
          @Override
          public void moved(int person, double time, int level, double x, double y) {
            double gain = x - extreme[person];
            if (time == 0 || gain * direction[person] > 0) {
              extreme[person] = x;
            } else if (Math.abs(gain) > 2) {
              turns[person] += Math.abs(direction[person]);
              direction[person] = (int) Math.signum(gain);
              extreme[person] = x;
            }
          }
        };
    Outcome outcome = new HexModel(building).run(building.draw(1), RouteChoice.UNGUIDED, watch);
    assertEquals(200, outcome.evacuatedBy(EAST), 15);
    assertEquals(0, IntStream.of(turns).filter(count -> count > 1).count());
  }

  /** Both doors of 0.8 m lead to the one wide exit. One alone needs 200 / 1.04 = 192 s. */
  @Test
  void queuesAtInnerDoorsCountToo() {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s', 'obstacles': ['%s', '%s', '%s']}], 'exits': [{'shape': '%s'}], 'occupants': [{'shape': '%s', 'count': 200}], 'settings': {%s}",
            box(0, 0, 20, 14),
            box(0, 10, 2, 10.2),
            box(2.8, 10, 17, 10.2),
            box(17.8, 10, 20, 10.2),
            line(0, 10.5, 0, 13.5),
            box(1, 1, 9, 9),
            QUICKEST);
    double seconds = walk(scenario, 1).lastOut();
    assertTrue(seconds > 96 && seconds < 135, () -> seconds + " s");
  }

  /**
   * The stair carries 1.01 x 0.7 people a second, and needs 283 s for 200. Each car takes 20 people
   * in well under a minute, so the two take a large part of those who weigh the queue.
   */
  @Test
  void aLiftIsOneMoreQueueAndAWheelchairKeepsToIt() {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'id': '0', 'walkable': '%1$s'}, {'id': '1', 'elevation': 4, 'walkable': '%1$s'}], 'exits': [{'floor': '0', 'shape': '%2$s'}], 'stairs': [{'length': 7, 'from': {'floor': '1', 'shape': '%3$s'}, 'to': {'floor': '0', 'shape': '%3$s'}}], 'lifts': [{'floors': ['0', '1'], 'shape': '%4$s', 'cars': 2, 'capacity': 20, 'speed': 1.6}], 'occupants': [{'floor': '1', 'shape': 'POINT (2 9)', 'profile': 'wheelchair'}, {'floor': '1', 'shape': '%5$s', 'count': 200}], 'settings': {%6$s}",
            box(0, 0, 20, 10),
            line(2, 0, 6, 0),
            line(0, 4, 0, 5),
            line(20, 4, 20, 6),
            box(1, 1, 11, 8),
            QUICKEST);
    Outcome outcome = walk(scenario, 1);
    assertEquals(201, outcome.evacuated());
    assertTrue(outcome.lastOut() < 220, () -> outcome.lastOut() + " s");
  }

  @Test
  void aTieIsBrokenAtRandomAndANeighbourDecidesIt() {
    String free = one(15, "'alarm': 0");
    Scenario alone = hall(free, QUICKEST);
    Scenario pair =
        hall(free + ", {'shape': 'POINT (15 7)', 'speed': 1, 'exits': ['east']}", "'herding': 0.2");
    assertEquals(20, IntStream.rangeClosed(1, 40).map(seed -> walk(alone, seed).exit(0)).sum(), 9);
    assertTrue(IntStream.rangeClosed(1, 40).map(seed -> walk(pair, seed).exit(0)).sum() > 30);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shortest", "quickest"})
  void aPartyLeavesByOneExit(String rule) {
    Outcome outcome =
        walk(
            hall(
                SCREEN,
                crowd(120, "'knows': {'west': 0.2}"),
                "'exitChoice': '" + rule + "'",
                ", 'parties': [{'kind': 'together', 'members': [{'occupants': 'all', 'count': 3}]}]"),
            1);
    assertTrue(outcome.evacuatedBy(WEST) > 0 && outcome.evacuatedBy(EAST) > 0);
    for (Parties.Formed party : outcome.crowd().people().parties().all()) {
      assertEquals(1, party.people().stream().map(outcome::exit).distinct().count());
    }
  }

  @Test
  void anotherModelSaysThatItHasNoneOfThis() {
    Scenario scenario = hall(crowd(5, "'knows': {'west': 0}"), QUICKEST);
    assertEquals(5, walk(ModelKind.SQUARE, scenario).evacuatedBy(WEST));
    Usage usage = Usage.of(Usage.Command.SIMULATE, ModelKind.SQUARE, Routing.SHORTEST);
    assertMentions(
        UnusedKeys.warnings(new Building(scenario), scenario.settings(), usage).toString(),
        "\"knows\" of group \"all\"",
        "exitChoice",
        "not in the model square");
  }

  @Test
  void aWrongExitOrChanceIsNamed() {
    assertMentions(
        String.valueOf(
            assertThrows(InputException.class, () -> hall(one(5, "'knows': {'wset': 1}"), ""))
                .getMessage()),
        "knows.wset",
        "There is no exit",
        "west");
    assertMentions(
        String.valueOf(
            assertThrows(InputException.class, () -> hall(one(5, "'knows': {'west': 30}"), ""))
                .getMessage()),
        "knows.west",
        "from 0 to 1");
  }
}
