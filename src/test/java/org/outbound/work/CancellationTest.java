package org.outbound.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Outbound;
import org.outbound.Progress;
import org.outbound.building.Building;
import org.outbound.evaluation.ModelKind;
import org.outbound.flow.QuickestFlow;
import org.outbound.input.Json;
import org.outbound.input.ScenarioReader;
import org.outbound.network.Network;
import org.outbound.network.NetworkReader;
import org.outbound.population.Crowd;
import org.outbound.report.Reports;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;

/** An interrupt stops the work. The tests count what is done after it, and measure no time. */
class CancellationTest {
  /** Sixty people who need about a minute for a door of 0.8 m. */
  private static final String HALL = Reports.lopsided("hall", "");

  private final Building building =
      new Building(ScenarioReader.read(Json.parse(HALL, "hall"), Path.of("hall.json")));

  @AfterEach
  void clearTheInterrupt() {
    Thread.interrupted();
  }

  @ParameterizedTest
  @EnumSource(ModelKind.class)
  void noModelRunsOnAnInterruptedThread(ModelKind kind) {
    Model model = kind.setUp(building);
    Crowd crowd = building.draw(1);
    model.run(crowd, RouteChoice.SHORTEST, Observer.NONE);
    Thread.currentThread().interrupt();
    assertThrows(
        CancellationException.class, () -> model.run(crowd, RouteChoice.SHORTEST, Observer.NONE));
  }

  @ParameterizedTest
  @EnumSource(names = {"HEX", "SQUARE", "ANTICIPATION"})
  void aRunStopsWithinOneStepOfEachPerson(ModelKind kind) {
    AtomicInteger movesAfter = new AtomicInteger();
    Observer interrupting =
        new Observer() {
          @Override
          public void moved(int person, double time, int level, double x, double y) {
            if (Thread.currentThread().isInterrupted()) {
              movesAfter.incrementAndGet();
            } else if (time > 5) {
              Thread.currentThread().interrupt();
            }
          }
        };
    Model model = kind.setUp(building);
    assertThrows(
        CancellationException.class,
        () -> model.run(building.draw(1), RouteChoice.SHORTEST, interrupting));
    assertTrue(movesAfter.get() <= building.people(), movesAfter + " moves");
  }

  @Test
  void noFlowIsSolvedOnAnInterruptedThread() {
    Network network = NetworkReader.read(Json.read(Path.of("networks/two-routes.json")));
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> new QuickestFlow(network).solve(0));
  }

  @Test
  void aStepThatIgnoresInterruptsIsLeftBehind() {
    Thread caller = Thread.currentThread();
    Semaphore mayEnd = new Semaphore(0);
    AtomicBoolean ended = new AtomicBoolean();
    assertThrows(
        CancellationException.class,
        () ->
            Cancellation.await(
                () -> {
                  caller.interrupt();
                  mayEnd.acquireUninterruptibly();
                  return ended.getAndSet(true);
                }));
    assertFalse(ended.get());
    mayEnd.release();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aJobReportsNothingAfterItsInterrupt(int threads) {
    List<Progress.Stage> stages = new ArrayList<>();
    Outbound job =
        Outbound.fromJson(HALL)
            .withRuns(1000)
            .withThreads(threads)
            .onProgress(
                progress -> {
                  stages.add(progress.stage());
                  if (progress.stage() == Progress.Stage.PLANNING) {
                    Thread.currentThread().interrupt();
                  }
                });
    assertThrows(CancellationException.class, job::bounds);
    assertEquals(List.of(Progress.Stage.SURVEY, Progress.Stage.PLANNING), stages);
    assertTrue(Thread.currentThread().isInterrupted());
  }
}
