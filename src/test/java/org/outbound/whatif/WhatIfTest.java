package org.outbound.whatif;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.outbound.Scenarios;
import org.outbound.bound.LowerBound;
import org.outbound.building.Building;
import org.outbound.evaluation.Assignment;
import org.outbound.evaluation.Evaluation;
import org.outbound.evaluation.Sandwich;
import org.outbound.flow.Conditions;
import org.outbound.flow.FlowPlan;
import org.outbound.flow.Planner;
import org.outbound.guidance.RoutingPlan;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.Observer;
import org.outbound.work.Job;
import org.outbound.work.Workers;

/** A queue of n people takes (n − 1) / (1.3 × width) seconds through a door. */
class WhatIfTest {
  private static final String ROOM = Scenarios.box(0, 0, 12, 6);
  private static final String CROWD =
      "'occupants': [{'shape': '"
          + Scenarios.box(0, 0, 6, 6)
          + "', 'count': 80, 'speed': 1.3}], 'settings': {'cycles': 0, 'runs': 2}";

  @Test
  void aWiderExitSavesWhatTheHeadwaysSayEvenInACorner() {
    Widening.Saving saving =
        widen(
                "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s'}]",
                ROOM, Scenarios.line(0, 0, 0, 1))
            .singles()
            .get(0)
            .saving()
            .orElseThrow();
    assertEquals(queue(1) - queue(1.3), saving.lowerBound().mean(), 0.2);
    assertEquals(queue(1) - queue(1.3), saving.simulated().orElseThrow().mean(), 5);
  }

  @Test
  void aWiderDoorwaySavesOnlyUntilTheNextDoorDecides() {
    for (double exit : new double[] {0.9, 3}) {
      Widening.Saving saving =
          widen(
                  "'floors': [{'walkable': '%s', 'obstacles': ['%s', '%s']}], 'exits': [{'id': 'out', 'shape': '%s'}]",
                  ROOM,
                  Scenarios.box(6, 0, 6.2, 2.6),
                  Scenarios.line(6.1, 3.4, 6.1, 6),
                  Scenarios.line(12, 2, 12, 2 + exit))
              .singles()
              .get(0)
              .saving()
              .orElseThrow();
      assertEquals(queue(0.8) - queue(Math.min(exit, 1.1)), saving.lowerBound().mean(), 0.6);
      assertEquals(exit < 1.1, saving.decidingAfter().equals(List.of("out")));
    }
  }

  @Test
  void aCorridorAndAnExitFromWallToWallAreNotWidened() {
    Widening widening =
        widen(
            "'floors': [{'walkable': 'POLYGON ((0 0, 6 0, 6 2, 10 2, 10 3, 6 3, 6 6, 0 6, 0 0))'}], 'exits': [{'shape': '%s'}]",
            Scenarios.line(10, 2, 10, 3));
    assertFalse(widening.singles().isEmpty());
    assertTrue(widening.singles().stream().allMatch(single -> single.saving().isEmpty()));
  }

  @Test
  void aWallBesideADoorwayIsNotBreached() {
    // The doorway has the outer wall on one side, and on the other the thin wall of a sealed
    // closet.
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (6.4 6, 6.4 1, 6.9 1, 6.9 6)']}], 'exits': [{'shape': '%s'}], 'doors': [{'id': 'way', 'shape': '%s'}], "
                    + CROWD,
                ROOM,
                Scenarios.line(12, 2, 12, 5),
                Scenarios.line(6.65, 0, 6.65, 1)));
    Passage door =
        building.passages().stream()
            .filter(passage -> passage.id().equals("way"))
            .findFirst()
            .orElseThrow();
    assertEquals(Optional.empty(), new Widener(building, 0.3).widen(door));
  }

  @Test
  void aStairIsWidenedAtBothEnds() {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'id': 'up', 'elevation': 3, 'walkable': '%1$s'}, {'id': 'down', 'walkable': '%1$s'}], 'exits': [{'floor': 'down', 'shape': '%2$s'}],"
                + " 'stairs': [{'id': 'west', 'length': 5, 'from': {'floor': 'up', 'shape': '%3$s'}, 'to': {'floor': 'down', 'shape': '%3$s'}}], "
                + CROWD.replace("'count'", "'floor': 'up', 'count'"),
            ROOM,
            Scenarios.line(12, 1, 12, 5),
            Scenarios.line(0, 2, 0, 3.2));
    List<Widening.Single> singles =
        Widening.of(Scenarios.sandwich(scenario, 1), new Workers(1)).singles();
    assertEquals(List.of("west"), singles.stream().map(Widening.Single::id).toList());
    // A stair carries 1.01 people a second per metre of width less 0.3 m.
    assertEquals(
        79 / 1.01 * (1 / 0.9 - 1 / 1.2),
        singles.get(0).saving().orElseThrow().lowerBound().mean(),
        0.3);
  }

  @Test
  void aLostExitLeavesTheOtherToCarryEveryone() {
    String exits =
        "'floors': [{'walkable': '%s'}], 'exits': [{'id': 'a', 'shape': '%s'}, {'id': 'b', 'shape': '%s'}], ";
    Object[] shapes = {ROOM, Scenarios.line(0, 2, 0, 3), Scenarios.line(2, 0, 4, 0)};
    List<Alternative> losses =
        Alternative.lostExits(
            new Job(Scenarios.scenario(exits + CROWD, shapes), new Workers(1), message -> {}));
    assertEquals(queue(2), losses.get(0).lowerBound(), 1);
    assertEquals(queue(1), losses.get(1).lowerBound(), 1);
    Scenario bound =
        Scenarios.scenario(exits + CROWD.replace("'count'", "'exits': ['b'], 'count'"), shapes);
    losses = Alternative.lostExits(new Job(bound, new Workers(1), message -> {}));
    assertEquals(queue(2), losses.get(0).lowerBound(), 1);
    assertEquals(Double.POSITIVE_INFINITY, losses.get(1).upperBound());
    Scenarios.assertMentions(losses.get(1).fault(), "no other exit");
  }

  @Test
  void signsSendARoomOneWayAndHoldNobody() {
    Sandwich result = withExits(Scenarios.line(0, 2, 0, 2.8), Scenarios.line(12, 2, 12, 3.6));
    SignsTrial trial = SignsTrial.of(result, new Workers(1));
    Crowd crowd = result.runs().get(0).guided().crowd();
    RouteChoice routeChoice = trial.signs().guide(crowd);
    assertEquals(0, IntStream.range(0, 80).mapToDouble(routeChoice::release).sum());
    // The far exit alone takes 5 + 80 / 2.08 = 43 s, and the near one 80 / 1.04 = 77 s.
    assertEquals(80, result.model().run(crowd, routeChoice, Observer.NONE).evacuatedBy(1));
    assertTrue(
        trial.time().mean() >= result.lowerBound().mean()
            && trial.time().mean() < result.unguided().mean());
  }

  @Test
  void aPlanThatHoldsPeopleSaysForHowLong() {
    Sandwich result =
        Scenarios.sandwich(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s'}], " + CROWD,
                ROOM,
                Scenarios.line(0, 2, 0, 3)),
            1);
    FlowPlan plan =
        new Planner(result.graph(), Planner.Steps.FITTED)
            .plan(Conditions.nominal(result.graph()))
            .orElseThrow();
    Optional<RoutingPlan> holding =
        Optional.of(new RoutingPlan(plan, RoutingPlan.Dispatch.BY_COUNT, 0));
    Assignment all =
        Assignment.of(
                result.building(),
                holding,
                List.of(
                    Evaluation.walk(
                        result.model(), result.runs().get(0).guided().crowd(), holding)))
            .get(0);
    assertEquals(List.of(80.0, 1.0), List.of(all.people(), all.share()));
    // Released as the door takes them, all but the first wait, evenly up to the queue's length.
    // The plan counts in intervals of 10 s.
    assertEquals(1, all.heldShare(), 0.02);
    assertEquals(queue(1) / 2, all.meanWait(), 5);
    assertEquals(queue(1), all.longestWait(), 10);
  }

  @Test
  void thePassagesThatDecidedBeforeGiveAValidBound() {
    Building building =
        new Building(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s'}], " + CROWD,
                ROOM,
                Scenarios.line(0, 2, 0, 3)));
    LowerBound.Bound bound = new LowerBound(building).of(building.draw(1), building.passages());
    assertEquals(queue(1), bound.seconds(), 1);
  }

  @Test
  void twoExitsAreWidenedAloneAndTogether() {
    Sandwich result = withExits(Scenarios.line(0, 2, 0, 2.6), Scenarios.line(2, 0, 3, 0));
    Widening widening = Widening.of(result, new Workers(2));
    assertEquals(2, widening.singles().size());
    for (Widening.Single single : widening.singles()) {
      assertEquals(queue(1.6) - queue(1.9), single.saving().orElseThrow().lowerBound().mean(), 0.8);
    }
    Widening.Saving both = widening.together().orElseThrow();
    assertEquals(queue(1.6) - queue(2.2), both.lowerBound().mean(), 0.8);
    assertEquals(queue(1.6) - queue(2.2), both.simulated().orElseThrow().mean(), 4);
  }

  private static Sandwich withExits(String one, String other) {
    return Scenarios.sandwich(
        Scenarios.scenario(
            "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s'}, {'shape': '%s'}], " + CROWD,
            ROOM,
            one,
            other),
        2);
  }

  private static double queue(double width) {
    return 79 / (1.3 * width);
  }

  private static Widening widen(String building, Object... shapes) {
    return Widening.of(
        Scenarios.sandwich(Scenarios.scenario(building + ", " + CROWD, shapes), 2), new Workers(1));
  }

  @Test
  void identicalFlightsAreWidenedUntilSomethingIsSaved() {
    String floors =
        IntStream.range(0, 4)
            .mapToObj(
                floor ->
                    Text.format(
                        "{'id': 'f%1$d', 'elevation': %1$d, 'walkable': '%2$s'}",
                        floor, floor == 3 ? ROOM : Scenarios.box(0, 0, 4, 2)))
            .collect(Collectors.joining(", "));
    String flights =
        IntStream.range(1, 4)
            .mapToObj(
                floor ->
                    Text.format(
                        "{'id': 's%1$d', 'length': 3, 'from': {'floor': 'f%1$d', 'shape': '%3$s'}, 'to': {'floor': 'f%2$d', 'shape': '%4$s'}}",
                        floor,
                        floor - 1,
                        Scenarios.line(0.3, 0, 1.5, 0),
                        Scenarios.line(2.5, 0, 3.7, 0)))
            .collect(Collectors.joining(", "));
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [%s], 'stairs': [%s], 'exits': [{'floor': 'f0', 'shape': '%s'}], "
                + CROWD.replace("'count'", "'floor': 'f3', 'count'"),
            floors,
            flights,
            Scenarios.line(0, 2, 4, 2));
    Widening widening = Widening.of(Scenarios.sandwich(scenario, 1), new Workers(1));
    assertEquals(Set.of("s1", "s2", "s3"), Set.copyOf(widening.widenedTogether()));
    assertEquals(
        79 / 1.01 * (1 / 0.9 - 1 / 1.2), widening.together().orElseThrow().lowerBound().mean(), 1);
  }
}
