package org.outbound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.outbound.RandomBuilding;
import org.outbound.RandomFacilities;
import org.outbound.Referee;
import org.outbound.Scenarios;
import org.outbound.analysis.Measurement;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.guidance.RoutingPlan;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Group;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** Sharing a cell needs no check here: the automaton throws if it is ever asked to. */
class RandomBuildingsTest {
  /** .ci/run takes more. */
  static IntStream seeds() {
    return IntStream.range(Integer.getInteger("plans.from", 0), Integer.getInteger("plans.to", 3));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyoneGetsOutByLegalStepsAndNoRunBeatsTheBound(int seed) {
    check(RandomBuilding.of(seed));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theSameHoldsWhenPeopleChooseTheirExitsAndSomeIgnoreThePlan(int seed) {
    check(
        RandomBuilding.choosing(
            seed % 3 == 2 ? RandomBuilding.mixed(seed) : RandomBuilding.of(seed), seed));
  }

  private static RouteChoice atCompliance(RoutingPlan plan, Building building, Crowd crowd) {
    return Routing.PLANNED.routeChoice(
        crowd, Optional.of(plan), building.settings().optional(Setting.COMPLIANCE).orElse(1));
  }

  private static void check(Scenario scenario) {
    Sandwich result = Scenarios.sandwich(scenario, 2);
    Building building = result.building();
    for (Sandwich.Run run : result.runs()) {
      assertEquals(List.of(), run.unguided().stuck());
      assertEquals(building.people(), run.guided().evacuated());
      assertTrue(
          run.bound().seconds() <= run.guided().lastOut()
              && run.bound().seconds() <= run.unguided().lastOut());
    }
    Crowd crowd = result.runs().get(0).guided().crowd();
    for (RouteChoice routeChoice :
        List.of(
            RouteChoice.UNGUIDED,
            atCompliance(result.cycles().get(0).routingPlan(), building, crowd))) {
      Referee referee = new Referee(building);
      Outcome outcome = result.model().run(crowd, routeChoice, referee);
      assertEquals(List.of(), referee.faults());
      assertEquals(List.of(), outcome.stuck());
      assertTrue(result.runs().get(0).bound().seconds() <= outcome.lastOut());
      for (int person = 0; person < crowd.size(); person++) {
        assertTrue(outcome.setOff(person) >= crowd.people().start(person));
        assertTrue(
            building
                .scenario()
                .groups()
                .get(crowd.people().group(person))
                .exits()
                .contains(outcome.exit(person)));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withLiftsAndWheelchairsNobodyStallsOrIsLostAndNoRunBeatsTheBound(int seed) {
    Scenario plain = RandomFacilities.of(seed);
    Sandwich result =
        Scenarios.sandwich(seed % 2 == 0 ? plain : RandomBuilding.choosing(plain, seed), 2);
    Crowd crowd = result.runs().get(0).guided().crowd();
    List<RouteChoice> choices = new ArrayList<>(List.of(RouteChoice.UNGUIDED));
    result.cycles().stream()
        .limit(1)
        .forEach(
            cycle -> {
              choices.add(atCompliance(cycle.routingPlan(), result.building(), crowd));
              choices.add(
                  new RoutingPlan(cycle.routingPlan().plan(), RoutingPlan.Dispatch.BY_PERSON, 5)
                      .guide(crowd));
            });
    choices.forEach(routeChoice -> checkFacilities(result, routeChoice));
  }

  private static void checkFacilities(Sandwich result, RouteChoice routeChoice) {
    Building building = result.building();
    Crowd crowd = result.runs().get(0).guided().crowd();
    Referee referee = new Referee(building);

    Map<Integer, Double> crossedBarred = new HashMap<>();
    Outcome outcome =
        result
            .model()
            .run(
                crowd,
                routeChoice,
                referee.and(
                    new Observer() {
                      @Override
                      public void crossed(
                          int person,
                          Crossing.Gate gate,
                          double time,
                          double metres,
                          double seconds) {
                        if (!gate.passage()
                            .admits(groupOf(building, crowd, person).body().mobility())) {
                          crossedBarred.putIfAbsent(person, time);
                        }
                      }
                    }));
    assertEquals(List.of(), referee.faults());
    assertTrue(result.runs().get(0).bound().seconds() <= outcome.lastOut());
    outcome
        .helped()
        .forEach(
            one ->
                crossedBarred.computeIfPresent(
                    one.person(), (person, time) -> time >= one.fetched() ? null : time));
    assertEquals(Map.of(), crossedBarred, "Only those who are carried cross what bars them");
    int named = outcome.stuck().stream().mapToInt(Outcome.Stuck::people).sum();
    assertEquals(building.people(), outcome.evacuated() + outcome.inRefuges() + named);
    for (Outcome.Stuck stuck : outcome.stuck()) {
      assertTrue(
          stuck.group().startsWith("few") && stuck.reason().startsWith("trapped"), stuck::describe);
    }
    for (int refuge = 0; refuge < building.scenario().refuges().size(); refuge++) {
      int index = refuge;
      assertTrue(
          outcome.helped().stream()
                  .filter(one -> one.refuge() == index && one.staysInside())
                  .count()
              <= building.scenario().refuges().get(refuge).capacity());
    }
  }

  private static Group groupOf(Building building, Crowd crowd, int person) {
    return building.scenario().groups().get(crowd.people().group(person));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void inAFireNobodyStallsOrIsLostAndNoFewerAreLateThanTheBoundSays(int seed) {
    Scenario base =
        List.<LongFunction<Scenario>>of(
                RandomBuilding::of, RandomFacilities::of, RandomBuilding::mixed)
            .get(seed % 3)
            .apply(seed);
    Sandwich result =
        Scenarios.sandwich(
            RandomBuilding.burning(
                seed % 2 == 0 ? base : RandomBuilding.choosing(base, seed), seed),
            2);
    for (Sandwich.Run run : result.runs()) {
      for (Measurement one : List.of(run.withPlan(), run.withoutPlan())) {
        Outcome outcome = one.outcome();
        int felled = outcome.harm().incapacitated().size();
        int trapped = outcome.stuck().stream().mapToInt(Outcome.Stuck::people).sum();
        assertEquals(
            result.building().people(),
            outcome.evacuated() + outcome.inRefuges() + felled + trapped);
        outcome
            .stuck()
            .forEach(
                stuck ->
                    assertTrue(
                        stuck.group().startsWith("few") && stuck.reason().startsWith("trapped"),
                        stuck::describe));
        assertTrue(felled > 0 || run.bound().seconds() <= outcome.lastOut());
        assertTrue(
            run.tooLate() <= one.fire().orElseThrow().exposed() + trapped,
            () ->
                run.tooLate()
                    + " too late, but "
                    + one.fire().orElseThrow().exposed()
                    + " exposed");
      }
    }
  }
}
