package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Scenarios;
import org.outbound.analysis.Measurement;
import org.outbound.building.Building;
import org.outbound.fire.Aset;
import org.outbound.layout.Level;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;
import org.outbound.verification.Cases;

class FireTest {
  /** A corridor of 40 m with its exit at x = 40, and one person at x = 1 who walks 1 m/s. */
  private static Scenario corridor(String fire, String person) {
    return Scenarios.scenario(
        "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s'}], 'occupants': [{'shape': 'POINT (1 1)', 'speed': 1%s}], 'fire': {%s}",
        Scenarios.box(0, 0, 40, 2), Scenarios.line(40, 0, 40, 2), person, fire);
  }

  private static String zone(double from, double to, String values) {
    return Text.format("'zones': [{'shape': '%s', %s}]", Scenarios.box(from, 0, to, 2), values);
  }

  private static double aset(Scenario scenario, double x) {
    Aset aset = new Building(scenario).fire().orElseThrow();
    return aset.of(aset.places.at(0, x, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'times': [20, 120], 'extinction': [0, 1]| 50",
        "'times': [0, 100], 'temperature': [20, 120]| 40",
        "'times': [0, 100], 'radiation': [0, 10]| 25",
        // 0.3 of FDS's 1692.7 s, and 0.3 x 5e7 / 50^3.4 minutes.
        "'co': 1000| 507.8",
        "'temperature': 50| 1505.7",
        "'visibility': 11| Infinity"
      })
  void aPlaceIsUntenableWhenItMeetsItsFirstLimit(String values, double seconds) {
    assertEquals(seconds, aset(corridor("'uniform': {" + values + "}", ""), 5), 0.2);
  }

  @Test
  void smokeDoesNotPassAThinWall() {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s', 'obstacles': ['%s']}], 'exits': [{'shape': '%s'}], 'occupants': [{'shape': 'POINT (9 1)'}], 'fire': {'zones': [{'shape': '%s', 'extinction': 1}]}",
            Scenarios.box(0, 0, 10, 6),
            Scenarios.line(5.2, 0, 5.2, 5),
            Scenarios.line(10, 0, 10, 2),
            Scenarios.box(0, 0, 5.2, 6));
    assertEquals(0, aset(scenario, 5.15));
    assertEquals(Double.POSITIVE_INFINITY, aset(scenario, 5.25));
  }

  @Test
  void theMarginIsTakenPlaceByPlace() {
    // The first 10 m are untenable from 30 s, and left after 9 s. The floor is clear only at 39 s.
    Sandwich result =
        Scenarios.sandwich(
            corridor(
                "'elsewhere': 'clear', " + zone(0, 10, "'times': [0, 100], 'extinction': [0, 1]"),
                ""),
            1);
    assertEquals(21, result.fire().orElseThrow().unguided().margin(), 0.7);
    assertEquals(Optional.of(Verdict.MET_UNGUIDED), result.verdict());
  }

  @Test
  void oneLateRunAmongManyThatMeetNoLimitIsStillLate() {
    Sandwich late = Scenarios.sandwich(corridor("'uniform': {'extinction': 1}", ""), 1);
    Measurement run = late.runs().get(0).withoutPlan();
    Measurement clear =
        Scenarios.sandwich(corridor("'uniform': {'extinction': 0}", ""), 1)
            .runs()
            .get(0)
            .withoutPlan();
    List<Measurement> runs = new ArrayList<>(Collections.nCopies(19, clear));
    runs.add(run);
    assertTrue(FireSafety.of(late.building(), runs).orElseThrow().margin() < 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "'assistants': {'count': 2, 'delay': 600},"})
  void somebodyInARefugeBreathesItsAir(String assistants) {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'id': '0', 'walkable': '%1$s'}, {'id': '1', 'elevation': 3, 'walkable': '%1$s'}], 'exits': [{'floor': '0', 'shape': '%2$s'}],"
                + "'stairways': [{'floors': ['0', '1'], 'shape': '%3$s', 'width': 1.2}], 'refuges': [{'floor': '1', 'shape': '%1$s'}], %4$s"
                + "'occupants': [{'floor': '1', 'shape': 'POINT (2 2)', 'profile': 'wheelchair'}], 'fire': {'uniform': {'co': 10000}}",
            Scenarios.box(0, 0, 4, 4),
            Scenarios.line(4, 1, 4, 3),
            Scenarios.line(0, 1, 0, 2),
            assistants);
    Outcome run = Scenarios.walk(scenario, 1);
    // 2.764e-5 x 10,000^1.036 is a dose of 0.385 a minute.
    assertEquals(155.8, run.harm().incapacitated().get(0).time(), 1.1);
    assertEquals(0, run.evacuated() + run.inRefuges());
  }

  @Test
  void beingSlowedBySmokeIsNoQueue() {
    assertEquals(
        List.of(),
        Scenarios.sandwich(corridor("'uniform': {'extinction': 3}", ""), 1)
            .unguidedRuns()
            .queues());
  }

  @Test
  void unknownIsNotSafe() {
    Sandwich result = Scenarios.sandwich(corridor(zone(0, 10, "'extinction': 0"), ""), 1);
    assertEquals(Optional.of(Verdict.UNDECIDED), result.verdict());
    assertTrue(result.fire().orElseThrow().unguided().isUnknown());
  }

  @Test
  void ofAQueueOnlyThoseWhomTheDoorPassesInTimeCanBeSaved() {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%1$s'}], 'exits': [{'shape': '%2$s', 'specificFlow': 1}], 'occupants': [{'shape': '%1$s', 'count': 100}],"
                + "'fire': {'uniform': {'times': [0, 100], 'extinction': [0, 1]}}, 'settings': {'boundaryLayer': 0, 'cycles': 1}",
            Scenarios.box(0, 0, 6, 6), Scenarios.line(6, 2, 6, 3));
    Sandwich result = Scenarios.sandwich(scenario, 1);
    // One person a second for 30 s.
    assertEquals(70, result.fire().orElseThrow().tooLate().mean(), 1);
    assertEquals(Optional.of(Verdict.IMPOSSIBLE), result.verdict());
  }

  @Test
  void thoseWhoCollapseAreCountedAndTheOthersTimeStaysFinite() {
    // 2.764e-5 x 50,000^1.036 is a dose of 2.04 a minute, so 29.4 s fell somebody.
    Sandwich result =
        Scenarios.sandwich(
            corridor("'uniform': {'co': 50000}", "}, {'shape': 'POINT (30 1)', 'speed': 1"), 1);
    Outcome run = result.runs().get(0).unguided();
    assertEquals(1, run.evacuated());
    assertEquals(10, run.lastOut(), 0.5);
    assertEquals(29.4, run.harm().incapacitated().get(0).time(), 0.1);
    assertEquals(30.4, run.harm().incapacitated().get(0).at().x, 0.7);
    assertFalse(result.unguidedRuns().evacuatesAll());
    assertTrue(result.missesAvailableTime());
  }

  @Test
  void thePlanKeepsAheadOfSmokeInWhichTheShortestWaysCollectADose() {
    Scenario example = Cases.with(Cases.example("smoke-route"), Setting.CYCLES, 2);
    Sandwich result = Scenarios.sandwich(example, 3);
    FireJudgement fire = result.fire().orElseThrow();
    assertTrue(fire.unguided().maxDose() > 0.1 && fire.guided().maxDose() < 0.01);
    assertEquals(0, fire.guided().exposed());
    assertEquals(Optional.of(Verdict.POSSIBLE_WITH_GUIDANCE), result.verdict());
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "3, 1"})
  void peopleTurnFromThickSmokeOnlyIfAskedTo(double turnsBack, int exit) {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s'}, {'shape': '%s'}], 'occupants': [{'shape': 'POINT (15 1)'}], 'fire': {'turnsBack': %s, %s}",
            Scenarios.box(0, 0, 40, 2),
            Scenarios.line(0, 0, 0, 2),
            Scenarios.line(40, 0, 40, 2),
            turnsBack,
            zone(0, 8, "'visibility': 2"));
    assertEquals(exit, Scenarios.walk(scenario, 1).exit(0));
  }

  @Test
  void anOpenStairHasTheSmokeOfItsEndsAndAStairwayOnlyItsOwn() {
    String floors =
        Text.format(
            "'floors': [{'id': '0', 'walkable': '%1$s'}, {'id': '1', 'elevation': 3, 'walkable': '%1$s'}], 'exits': [{'floor': '0', 'shape': '%2$s'}],"
                + "'stairs': [{'length': 6, 'from': {'floor': '1', 'shape': '%3$s'}, 'to': {'floor': '0', 'shape': '%3$s'}}],"
                + "'stairways': [{'id': 'west', 'floors': ['0', '1'], 'shape': '%4$s', 'width': 1.2}], 'occupants': [{'floor': '1', 'shape': 'POINT (5 5)'}]",
            Scenarios.box(0, 0, 10, 10),
            Scenarios.line(10, 4, 10, 6),
            Scenarios.line(4, 0, 6, 0),
            Scenarios.line(0, 4, 0, 5));
    Building building =
        new Building(
            Scenarios.scenario(
                "%s, 'fire': {'zones': [{'floor': '0', 'shape': '%s', 'times': [0, 100], 'extinction': [0, 1]}, {'stairway': 'west', 'times': [0, 300], 'extinction': [0, 1]}]}",
                floors, Scenarios.box(0, 0, 10, 10)));
    Aset aset = building.fire().orElseThrow();
    for (Level level : building.levels().subList(2, building.levels().size())) {
      assertEquals(
          building.stairwayOf(level) < 0 ? 30 : 90,
          aset.of(aset.places.of(level.index(), 0)),
          1e-3,
          level.id());
    }
  }

  private static Scenario upperFloor(String stair, String rest) {
    return Scenarios.scenario(
        "'floors': [{'id': '0', 'walkable': '%1$s'}, {'id': '1', 'elevation': 3, 'walkable': '%1$s'}], 'exits': [{'floor': '0', 'shape': '%2$s'}],"
            + "'stairs': [{%4$s 'length': 60, 'from': {'floor': '1', 'shape': '%3$s'}, 'to': {'floor': '0', 'shape': '%3$s'}}], %5$s",
        Scenarios.box(0, 0, 4, 4),
        Scenarios.line(4, 1, 4, 3),
        Scenarios.line(0, 1, 0, 2),
        stair,
        rest);
  }

  @Test
  void aRefugesAirCountsUnderLimitsThatHaveNoDose() {
    Scenario scenario =
        upperFloor(
            "",
            "'refuges': [{'floor': '1', 'shape': '"
                + Scenarios.box(0, 0, 4, 4)
                + "'}], 'occupants': [{'floor': '1', 'shape': 'POINT (2 2)', 'profile': 'wheelchair'}], 'fire': {'uniform': {'co': 10000}, 'limits': 'schroeder'}");
    assertEquals(155.8, Scenarios.walk(scenario, 1).harm().incapacitated().get(0).time(), 1.1);
  }

  @Test
  void somebodyOnAnEscalatorBreathesAndMayCollapseThere() {
    // The ride takes 200 s.
    Scenario scenario =
        upperFloor(
            "'escalator': {'speed': 0.3},",
            "'occupants': [{'floor': '1', 'shape': 'POINT (2 2)'}], 'fire': {'uniform': {'co': 10000}}");
    Outcome run = Scenarios.walk(scenario, 1);
    assertEquals(155.8, run.harm().incapacitated().get(0).time(), 1.1);
    assertEquals(0, run.evacuated());
  }
}
