package org.outbound.equilibrium;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.cli.Cli;
import org.outbound.evaluation.ModelKind;
import org.outbound.layout.Side;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.square.SquareModel;

class LearningTest {
  /** 120 people near a 0.8 m exit, and a wide one 20 m further on. */
  private static final String NEAR_AND_FAR =
      "'floors': [{'walkable': '"
          + box(0, 0, 30, 6)
          + "'}],"
          + "'exits': [{'id': 'near', 'shape': '"
          + line(0, 2.4, 0, 3.2)
          + "'}, {'id': 'far', 'shape': '"
          + line(30, 0, 30, 6)
          + "'}],"
          + "'occupants': [{'shape': '"
          + box(0, 0, 10, 6)
          + "', 'count': 120, 'speed': 1.3%s}]";

  @Test
  void switchingFollowsTheMetropolisRule() {
    assertEquals(0.01, RouteMemory.chanceToSwitch(0), 1e-12);
    assertEquals(0.01 * Math.E, RouteMemory.chanceToSwitch(2), 1e-12);
    assertEquals(1, RouteMemory.chanceToSwitch(10));
  }

  @Test
  void aQueueCostsOthersTheTimeUntilItDissolves() {
    Side side = new Building(Scenarios.scenario(NEAR_AND_FAR, "")).sides().get(0);
    // Three are due at 10 s and leave at 20, 30 and 40 s; a fourth passes freely at 110 s.
    List<TravelLog.Walk> walks =
        List.of(
            new TravelLog.Walk(side, 0, 10, 20),
            new TravelLog.Walk(side, 0, 10, 30),
            new TravelLog.Walk(side, 0, 10, 40),
            new TravelLog.Walk(side, 100, 10, 110));
    LinkDelays delays = new LinkDelays(walks);
    assertArrayEquals(
        new double[] {20, 10, 0, 0}, walks.stream().mapToDouble(delays::external).toArray());
    assertArrayEquals(
        new double[] {3, 31, 30, 60}, DoubleStream.of(3, 11, 22, 60).map(delays::passes).toArray());
    assertEquals(10, delays.external(11));
    assertEquals(0, delays.external(60));
  }

  @Test
  void relaxedMeansTwoWindowsAlike() {
    IntFunction<List<Learning.Iteration>> fallingBy =
        step ->
            IntStream.range(0, 20)
                .mapToObj(i -> new Learning.Iteration(1500 - step * i, 0))
                .toList();
    assertTrue(Learning.hasRelaxed(fallingBy.apply(1)));
    assertFalse(Learning.hasRelaxed(fallingBy.apply(2)));
    assertFalse(Learning.hasRelaxed(fallingBy.apply(0).subList(0, 19)));
  }

  @ParameterizedTest
  @CsvSource({"hex, NASH", "hex, OPTIMUM", "square, NASH", "square, OPTIMUM"})
  void peopleLearnToLeaveTheQueueAndTheirRoutesReplay(String name, Learning.Goal goal) {
    Building building = new Building(Scenarios.scenario(NEAR_AND_FAR, ""));
    Model model = ModelKind.named(name).setUp(building);
    Learning learnt = Learning.of(building, model, building.draw(1), goal);
    // The far exit is under 25 s away, in which time about 30 pass the near one; 120 need 100 s.
    assertTrue(learnt.iterations().get(0).meanTravelTime() > 40);
    assertTrue(learnt.outcome().meanTravelTime() < 25);
    assertEquals(90, learnt.outcome().evacuatedBy(1), 20);
    assertArrayEquals(
        learnt.outcome().timesOut(),
        model.run(building.draw(1), learnt.routes().guide(), Observer.NONE).timesOut());
  }

  @ParameterizedTest
  @ValueSource(strings = {"hex", "square"})
  void peopleLearnNotToQueueAtAnExitThatWillShut(String name) {
    Building building =
        new Building(
            Scenarios.scenario(NEAR_AND_FAR.replace("'near',", "'near', 'closes': 25,"), ""));
    Learning learnt =
        Learning.of(
            building, ModelKind.named(name).setUp(building), building.draw(1), Learning.Goal.NASH);
    // At first three in four wait 25 s and then walk 22 s; going at once takes under 25 s.
    assertTrue(learnt.iterations().get(0).meanTravelTime() > 35);
    assertTrue(learnt.outcome().meanTravelTime() < 25);
  }

  @Test
  void withOneAssignedExitThereIsNothingToLearn() {
    Building building = new Building(Scenarios.scenario(NEAR_AND_FAR, ", 'exits': ['near']"));
    Learning learnt =
        Learning.of(building, new SquareModel(building), building.draw(1), Learning.Goal.NASH);
    assertEquals(1, learnt.iterations().size());
    assertTrue(learnt.relaxed());
    assertEquals(120, learnt.outcome().evacuatedBy(0));
  }

  @Test
  void simulateReportsThePriceOfAnarchyAndWarnsWhenCutShort(@TempDir Path folder)
      throws IOException {
    Cli cut = command(folder, "simulate", "--model=square", "--routing=optimum", "--iterations=3");
    assertEquals(0, cut.exitCode(), cut.err());
    Scenarios.assertMentions(
        cut.err(), "still changing", "--iterations", "may beat the lower bound");
    JsonNode summary = cut.json();
    assertEquals(3, summary.at("/learning/optimum/iterations").size());
    assertEquals(
        summary.at("/learning/nash/iterations/2/meanTravelTime").asDouble()
            / summary.path("meanTravelTime").asDouble(),
        summary.path("priceOfAnarchy").asDouble(),
        1e-3);
    assertEquals(1 + 2 * 2 * 3, Files.readAllLines(folder.resolve("out/iterations.csv")).size());
    assertEquals(
        cut.out(),
        command(
                folder,
                "simulate",
                "--model=square",
                "--routing=optimum",
                "--iterations=3",
                "--threads=1")
            .out());
  }

  @Test
  void runPutsTheInformedCrowdBetweenTheBoundAndTheUnguided(@TempDir Path folder)
      throws IOException {
    Cli run = command(folder, "run", "--informed", "--cycles=1");
    assertEquals(0, run.exitCode(), run.err());
    for (JsonNode times : List.of(run.json(), run.json().at("/perRun/1"))) {
      assertTrue(times.path("lowerBound").asDouble() < times.path("informed").asDouble());
      assertTrue(times.path("informed").asDouble() < times.path("unguided").asDouble() / 2);
    }
    Scenarios.assertMentions(
        Files.readString(folder.resolve("out/report.html")), "/informed", "by iteration");
  }

  private static Cli command(Path folder, String name, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("hall.json"), Scenarios.json(NEAR_AND_FAR, ""));
    return Cli.run(
        Stream.concat(
                Stream.of(name, file, "--runs=2", "--json", "-o", folder.resolve("out")),
                Stream.of(options))
            .toArray());
  }
}
