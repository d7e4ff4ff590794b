package org.outbound.simulation.anticipation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.RandomBuilding;
import org.outbound.Scenarios;
import org.outbound.Turned;
import org.outbound.building.Building;
import org.outbound.evaluation.ModelKind;
import org.outbound.flow.Conditions;
import org.outbound.flow.Planner;
import org.outbound.guidance.RoutingPlan;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.verification.Cases;

class AnticipationModelTest {
  /** Seconds lost in reaching 1 m/s at 2 m/s². */
  private static final double STARTING = 0.25;

  private static final String CORRIDOR =
      "'floors': [{'walkable': '"
          + Scenarios.box(0, 0, 41, 3)
          + "'}], 'exits': [{'id': 'east', 'shape': '"
          + Scenarios.line(41, 0, 41, 3)
          + "'}, {'id': 'west', 'shape': '"
          + Scenarios.line(0, 0, 0, 3)
          + "'}], ";

  @ParameterizedTest
  @ValueSource(doubles = {0, 17, 30, 45})
  void aLoneWalkerHasNoGrain(double degrees) {
    Scenario corridor =
        Scenarios.scenario(
            CORRIDOR
                + "'occupants': [{'shape': 'POINT (1 1.5)', 'speed': 1, 'premovement': 7, 'exits': ['east']}]");
    assertEquals(7 + 40 + STARTING, walk(Turned.by(corridor, degrees)).lastOut(), 0.15);
  }

  @Test
  void zonesAndStairsScaleTheSpeed() {
    Scenario storeys =
        Scenarios.scenario(
            "'floors': [{'id': 'up', 'elevation': 3, 'walkable': '%1$s'}, {'id': 'down', 'walkable': '%1$s'}], 'exits': [{'floor': 'down', 'shape': '%2$s'}],"
                + " 'stairs': [{'length': 8, 'from': {'floor': 'up', 'shape': '%2$s'}, 'to': {'floor': 'down', 'shape': '%3$s'}}],"
                + " 'zones': [{'floor': 'down', 'shape': '%4$s', 'speedFactor': 0.5}],"
                + " 'occupants': [{'floor': 'up', 'shape': 'POINT (5 1)', 'speed': 1}], 'settings': {'stairDownFactor': 0.8}",
            Scenarios.box(0, 0, 10, 2),
            Scenarios.line(10, 0, 10, 2),
            Scenarios.line(0, 0, 0, 2),
            Scenarios.box(2, 0, 6, 2));
    assertEquals(STARTING + 5 + 8 / 0.8 + 6 + 4 / 0.5, walk(storeys).lastOut(), 0.5);
  }

  @Test
  void theSectorNarrowsAboveASlowWalk() {
    assertEquals(60, DirectionScan.sector(60, 0), 1e-9);
    assertEquals(60, DirectionScan.sector(60, 1), 1e-9);
    assertEquals(15, DirectionScan.sector(60, 2), 1e-9);
  }

  @Test
  void whoCannotPassKeepsTheTimeToCollision() {
    Outcome run =
        walk(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s'}], 'occupants': [{'shape': 'POINT (3 0.25)', 'speed': 0.5}, {'shape': 'POINT (1 0.25)', 'speed': 1.5}]",
                Scenarios.box(0, 0, 20, 0.5), Scenarios.line(20, 0, 20, 0.5)));
    // Two radii, 0.1 m of comfort and 1.2 s at 0.5 m/s make 1 m: 0.5 s to reach 1.5 m/s cover half.
    assertEquals(0.5 + 0.5 / 1.5, run.out(1) - run.out(0), 0.15);
  }

  @Test
  void twoWhoMeetHeadOnSwerveInTimeAndLoseNoSpeed() {
    Outcome run =
        walk(
            Scenarios.scenario(
                CORRIDOR
                    + "'occupants': [{'shape': 'POINT (1 1.5)', 'speed': 1, 'exits': ['east']}, {'shape': 'POINT (40 1.5)', 'speed': 1, 'exits': ['west']}]"));
    assertEquals(40 + STARTING, run.lastOut(), 0.3);
  }

  @Test
  void twoWhoMeetInASeatRowSqueezePast() {
    Outcome run =
        walk(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s'}], 'exits': [{'id': 'a', 'shape': '%s'}, {'id': 'b', 'shape': '%s'}], 'occupants': [{'shape': 'MULTIPOINT (1 0.25, 2 0.25)', 'exits': ['b']}, {'shape': 'MULTIPOINT (8 0.25, 9 0.25)', 'exits': ['a']}]",
                Scenarios.box(0, 0, 10, 0.5),
                Scenarios.line(0, 0, 0, 0.5),
                Scenarios.line(10, 0, 10, 0.5)));
    assertEquals(4, run.evacuated());
  }

  @Test
  void aCoupleEitherSideOfAWallIsNotOneBody() {
    Outcome run =
        walk(
            Scenarios.scenario(
                "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (0 2, 28 2)']}], 'exits': [{'shape': 'LINESTRING (0 0, 0 2)'}], 'occupants': [{'shape': 'MULTIPOINT (1 1.5, 1 2.5)', 'speed': 1, 'profile': 'couple'}]",
                Scenarios.box(0, 0, 30, 4)));
    assertEquals(27 + 28, run.lastOut(), 2);
  }

  @Test
  void largeAndSmallBodiesPassEachOtherOnANarrowStair() {
    String groups =
        "{'floor': '%1$s', 'shape': '%3$s', 'count': 10, 'exits': ['%2$s']}, {'floor': '%1$s', 'shape': '%3$s', 'count': 10, 'exits': ['%2$s'], 'profile': 'couple'}";
    String room = Scenarios.box(0, 0, 8, 5);
    Scenario storeys =
        Scenarios.scenario(
            "'floors': [{'id': 'up', 'elevation': 3, 'walkable': '%1$s'}, {'id': 'down', 'walkable': '%1$s'}], 'exits': [{'id': 'up', 'floor': 'up', 'shape': '%2$s'}, {'id': 'down', 'floor': 'down', 'shape': '%2$s'}],"
                + " 'stairs': [{'length': 6, 'from': {'floor': 'up', 'shape': '%3$s'}, 'to': {'floor': 'down', 'shape': '%3$s'}}], 'occupants': [%4$s, %5$s]",
            room,
            Scenarios.line(8, 1, 8, 3),
            Scenarios.line(0, 2, 0, 3.2),
            Text.format(groups, "up", "down", room),
            Text.format(groups, "down", "up", room));
    Building building = new Building(storeys);
    for (int seed = 1; seed <= 4; seed++) {
      Bodies referee = new Bodies(building, building.draw(seed));
      assertEquals(
          40,
          new AnticipationModel(building)
              .run(building.draw(seed), RouteChoice.SHORTEST, referee)
              .evacuated());
      assertEquals(List.of(), referee.faults());
    }
  }

  @Test
  void aPramGoesRoundAGapThatOthersTake() {
    String room =
        "'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (5 0, 5 1)', 'LINESTRING (5 1.5, 5 %s)']}], 'exits': [{'shape': '%s'}], 'occupants': [{'id': 'mother', 'shape': 'POINT (1 1.25)', 'speed': 1, 'profile': '%s'}]";
    BiFunction<Double, String, Scenario> plan =
        (end, profile) ->
            Scenarios.scenario(
                room, Scenarios.box(0, 0, 9, 12), end, Scenarios.line(9, 0, 9, 2.5), profile);
    assertEquals(8 + STARTING, walk(plan.apply(10.0, "normal")).lastOut(), 0.2);
    assertTrue(walk(plan.apply(10.0, "pram")).lastOut() > Math.hypot(4, 8.75) + Math.hypot(4, 7.5));
    Scenarios.assertMentions(
        assertThrows(InputException.class, () -> walk(plan.apply(12.0, "pram"))).getMessage(),
        "mother",
        "0.6 m across",
        "(1, 1.25)",
        "\"size\"");
  }

  @Test
  void aShutExitIsFoundAtTheDoorAndNoneTrapsPeople() {
    String plan =
        "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s', 'closes': 1}, {'shape': '%s', 'closes': %d}], 'occupants': [{'shape': 'POINT (5 1)', 'speed': 1}]";
    IntFunction<Outcome> run =
        closes ->
            walk(
                Scenarios.scenario(
                    plan,
                    Scenarios.box(0, 0, 20, 2),
                    Scenarios.line(0, 0, 0, 2),
                    Scenarios.line(20, 0, 20, 2),
                    closes));
    // The door is noticed from 0.75 m.
    assertEquals(4.25 + 19.25 + STARTING, run.apply(100).lastOut(), 0.6);
    Scenarios.assertMentions(run.apply(10).stuck().get(0).reason(), "trapped");
  }

  @Test
  void theSearchForNeighboursAgreesWithLookingAtEveryone() {
    Building building =
        new Building(
            Scenarios.scenario(
                CORRIDOR + "'occupants': [{'shape': '%s', 'count': 300}]",
                Scenarios.box(0, 0, 41, 3)));
    AnticipationModel model = new AnticipationModel(building);
    Crowd crowd = building.draw(1);
    List<Agent> agents =
        IntStream.range(0, 300).mapToObj(id -> new Agent(model, crowd, List.of(id), 0)).toList();
    NeighbourSearch neighbours = new NeighbourSearch(model.grounds, agents);
    agents.forEach(agent -> neighbours.add(agent, agent.ground, 0, 0));
    SplittableRandom random = new SplittableRandom(1);
    for (Agent moved : agents) {
      neighbours.move(moved, random.nextDouble(41), random.nextDouble(3));
      double reach = random.nextDouble(4);
      assertEquals(
          agents.stream()
              .filter(agent -> agent.at().distance(moved.at()) < reach + agent.radius)
              .collect(Collectors.toSet()),
          IntStream.range(0, neighbours.find(moved.ground, moved.x, moved.y, reach))
              .mapToObj(neighbours::found)
              .collect(Collectors.toSet()));
    }
  }

  /** .ci/run takes all. */
  static IntStream seeds() {
    return IntStream.of(0, 1, 4, 5, 7, 9, 10, 16, 18, 21, 29, 37)
        .limit(Integer.getInteger("plans.to", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void inRandomBuildingsEveryoneGetsOutAndNobodyOverlapsOrEntersAWall(int seed) {
    Building building = new Building(RandomBuilding.mixed(seed));
    Crowd crowd = building.draw(1);
    RoutingPlan plan =
        new RoutingPlan(
            new Planner(new RouteGraph(building), Planner.Steps.FITTED)
                .plan(Conditions.nominal(new RouteGraph(building)))
                .orElseThrow(),
            RoutingPlan.Dispatch.BY_COUNT,
            15);
    Bodies referee = new Bodies(building, crowd);
    Outcome run =
        new AnticipationModel(building)
            .run(crowd, seed % 2 == 0 ? RouteChoice.SHORTEST : plan.guide(crowd), referee);
    assertEquals(List.of(), run.stuck());
    assertEquals(List.of(), referee.faults());
  }

  @Test
  void nobodyOverlapsOnTheScrambleCrossingAndASeedRepeats() {
    Building building = new Building(Cases.example("scramble"));
    Model model = new AnticipationModel(building);
    Bodies referee = new Bodies(building, building.draw(2));
    double[] out = model.run(building.draw(2), RouteChoice.SHORTEST, referee).timesOut();
    assertEquals(List.of(), referee.faults());
    assertTrue(Double.isFinite(out[499]));
    assertArrayEquals(
        out, model.run(building.draw(2), RouteChoice.SHORTEST, Observer.NONE).timesOut());
  }

  private static Outcome walk(Scenario scenario) {
    return Scenarios.walk(ModelKind.ANTICIPATION, scenario);
  }
}
