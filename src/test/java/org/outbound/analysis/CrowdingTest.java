package org.outbound.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.evaluation.Recordings;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.Simulation;
import org.outbound.grid.MeasurementGrid;
import org.outbound.population.Crowd;
import org.outbound.report.Reports;
import org.outbound.report.drawing.HeatMap;
import org.outbound.report.export.ResultFolder;
import org.outbound.report.run.ReplayData;
import org.outbound.report.run.RunReport;
import org.outbound.report.run.RunSummary;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.work.Workers;

/** Scripted models, whose tracks and densities are known by hand. */
class CrowdingTest {
  private static final double OUT = 20;

  /** Ten metres square; a wall at x = 5.1 leaves a gap at the top. */
  private final Building building =
      new Building(
          Scenarios.scenario(
              "'floors': [{'walkable': '%1$s', 'obstacles': ['%2$s']}], 'exits': [{'shape': '%3$s'}], 'occupants': [{'shape': '%1$s', 'count': 200, 'speed': 1}]",
              Scenarios.box(0, 0, 10, 10),
              Scenarios.line(5.1, 0, 5.1, 9),
              Scenarios.line(0, 4, 0, 5)));

  private final MeasurementGrid squares = new MeasurementGrid(building.levels().get(0));

  @Test
  void aStandingCrowdHasItsDensityOnItsOwnSideOfAWall() {
    // Four people per m² fill the left half.
    Crowding crowding =
        crowding(
            scripted(
                (observer, person) ->
                    observer.moved(
                        person, 0, 0, 0.25 + 0.5 * (person % 10), 0.25 + 0.5 * (person / 10))));
    Crowding.Values values = crowding.level(0);
    assertEquals(4, values.peak[squares.at(2, 5)], 1e-9);
    assertEquals(4, values.peak[squares.at(0.1, 0.1)], 1e-9);
    // The patch at the wall holds 13 people on 13 squares and a strip of 0.1 × 2.5 m.
    assertEquals(13 / 3.5, values.peak[squares.at(5.05, 5)], 1e-9);
    assertEquals(0, values.peak[squares.at(5.15, 5)]);
    assertEquals(5, HeatMap.SERVICE.classOf(values, squares.at(2, 5), false));
    assertEquals(OUT, values.queued[squares.at(2, 5)], 1);
    assertEquals(OUT, crowding.queued(0), 1);
  }

  @Test
  void aWalkerReportedTenTimesASecondIsResampledAndDoesNotQueue() {
    Simulation walk =
        scripted(
            (observer, person) -> {
              for (int tenth = 0; person == 0 && tenth <= 10 * OUT; tenth++) {
                observer.moved(person, tenth / 10.0, 0, 2, 1 + 0.04 * tenth);
              }
            });
    Tracks.Track track = watch(walk, 0.25, 100_000).all().get(0);
    assertEquals(80, track.end());
    assertEquals(1 + 0.4 * 1.25, track.y(5), 1e-6);
    assertEquals(0, crowding(walk).queued(0));
    // 200 people for 20 s in 1000 positions.
    assertEquals(4, watch(walk, 0.25, 1000).interval());
  }

  @Test
  void aModelWithoutPositionsGetsAPageThatSaysSo(@TempDir Path folder) throws IOException {
    Simulation result = scripted((observer, person) -> observer.setOff(person, 0));
    try (Workers workers = new Workers(1)) {
      ResultFolder.write(
          folder,
          RunReport.of(
              result, Recordings.of(List.of(result), workers), RunSummary.of(result), List.of()),
          List.of());
    }
    Scenarios.assertMentions(
        Files.readString(folder.resolve("report.html")), "reports no positions", "20.0\u00a0s");
    assertEquals("", Reports.rows(folder.resolve("people.csv")).get(0)[12]);
  }

  @Test
  void twoReplaysOfTenThousandJostlingPeopleFitThePagesBudget() {
    Building hall =
        new Building(
            Scenarios.scenario(
                "'floors': [{'walkable': '%1$s'}], 'exits': [{'shape': '%2$s'}], 'occupants': [{'shape': '%1$s', 'count': 10000, 'speed': 1, 'arrival': 'queue'}]",
                Scenarios.box(0, 0, 10, 10), Scenarios.line(0, 4, 0, 5)));
    Random random = new Random(1);
    // The worst case: the budget of positions is used to the full, and no step resembles the last.
    Simulation walk =
        scripted(
            hall,
            500,
            (observer, person) -> {
              for (int time = 0; time < 500; time += 2) {
                observer.moved(
                    person, time, 0, 1 + 1.5 * random.nextDouble(), 1 + 3 * random.nextDouble());
              }
            });
    assertTrue(
        2 * ReplayData.of(watch(walk, 0.5, Recordings.REPLAY_POSITIONS)).length() < 12_500_000);
  }

  private static Tracks watch(Simulation walk, double finest, int positions) {
    Outcome run = walk.runs().get(0);
    Tracks tracks = Tracks.sizedFor(run, finest, positions);
    tracks.finish(walk.model().run(run.crowd(), RouteChoice.SHORTEST, tracks));
    return tracks;
  }

  private Crowding crowding(Simulation walk) {
    return new Crowding(List.of(squares), watch(walk, 0.5, 100_000), walk.runs().get(0));
  }

  private Simulation scripted(BiConsumer<Observer, Integer> script) {
    return scripted(building, OUT, script);
  }

  private static Simulation scripted(
      Building building, double out, BiConsumer<Observer, Integer> script) {
    int people = building.people();
    Outcome outcome =
        new Outcome(
            building.draw(1),
            new double[people],
            DoubleStream.generate(() -> out).limit(people).toArray(),
            new int[people],
            List.of());
    Model model =
        new Model() {
          @Override
          public String name() {
            return "hex";
          }

          @Override
          public Outcome run(Crowd crowd, RouteChoice routeChoice, Observer observer) {
            IntStream.range(0, people).forEach(person -> script.accept(observer, person));
            return outcome;
          }
        };
    return new Simulation(
        building,
        model,
        Routing.SHORTEST,
        Optional.empty(),
        List.of(
            new Instruments(building, Instruments.Scope.TIMES)
                .measure(model, outcome.crowd(), RouteChoice.SHORTEST, false)));
  }
}
