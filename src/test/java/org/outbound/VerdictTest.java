package org.outbound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.evaluation.JudgedTime;
import org.outbound.report.run.VerdictText;
import org.outbound.scenario.Text;

/** A verdict follows from the numbers that are printed beside it. */
class VerdictTest {
  /** One person, 10 m from the exit at 1 m/s, who starts between 0 and 100 s. */
  private static Outbound walker(String exit) {
    return Outbound.fromJson(
            Scenarios.json(
                "'floors': [{'walkable': '%s'}], 'exits': [{'shape': 'LINESTRING (11 0, 11 2)'%s}], 'occupants': [{'shape': 'POINT (1 1)', 'speed': 1, 'premovement': {'distribution': 'uniform', 'min': 0, 'max': 100}}]",
                Scenarios.box(0, 0, 11, 2), exit))
        .withCycles(0)
        .withReport(false);
  }

  private static double[] bounds(int runs) {
    return walker("").withRuns(runs).bounds().runs().stream()
        .mapToDouble(run -> run.lowerBound().orElseThrow())
        .sorted()
        .toArray();
  }

  @Test
  void aTimeBelowMostBoundsIsImpossibleThoughOneCrowdCouldMeetIt() {
    double[] bounds = bounds(20);
    Result result = walker("").withAvailableTime(bounds[5]).run();
    Bounds.Judgement judgement = result.bounds().orElseThrow().judgement().orElseThrow();
    double p95 = bounds[18] + 0.95 * (bounds[19] - bounds[18]);
    assertEquals(Optional.of(Bounds.Verdict.IMPOSSIBLE), result.bounds().orElseThrow().verdict());
    assertEquals(p95, judgement.lowerBound().seconds().orElseThrow(), 1e-9);
    assertEquals(p95, result.number("/judgement/lowerBound").orElseThrow(), 1e-3);
    Scenarios.assertMentions(
        result.text(), "95th percentile of 20 runs: lower bound " + Text.seconds(p95));
  }

  @Test
  void oneTrappedRunIsCountedAndLeavesTheVerdictOpen() {
    double[] bounds = bounds(20);
    Outbound closing =
        walker(", 'closes': " + (bounds[18] + bounds[19]) / 2).withAvailableTime(200);
    Result result = closing.run();
    assertEquals(Optional.of(Bounds.Verdict.UNDECIDED), result.bounds().orElseThrow().verdict());
    assertEquals(Result.Status.NOT_EVACUATED, result.status());
    assertEquals(OptionalDouble.empty(), result.number("/statistics/lowerBound/p95"));
    assertEquals(bounds[18], result.number("/judgement/lowerBound").orElseThrow(), 0.1);
    Scenarios.assertMentions(result.text(), "and in 1 under any routing", "of 20 runs unguided");
    Scenarios.assertMentions(closing.simulate("hex", "shortest").text(), "is missed", "trapped in");
  }

  @Test
  void fourRunsAreJudgedByTheirWorstAndSaySo(@TempDir Path folder) throws IOException {
    Outbound few = walker("").withRuns(4).withAvailableTime(200).withReport(true);
    for (Result result :
        List.of(
            few.run(),
            few.simulate("hex", "shortest"),
            few.compare(List.of("hex"), List.of("shortest")))) {
      Path page =
          result.writeTo(folder).stream()
              .filter(file -> file.toString().endsWith(".html"))
              .findAny()
              .orElseThrow();
      for (String words : List.of(result.text(), Files.readString(page))) {
        Scenarios.assertMentions(words, "Judged on the worst of 4 runs");
        assertFalse(words.contains("95% of runs") || words.contains("(95th"));
      }
      assertEquals(100, result.number("/judgement/percentile").orElseThrow());
    }
  }

  @Test
  void aNarrowMissIsNotRoundedIntoAPass() {
    assertEquals("45.04 s", VerdictText.beside(new JudgedTime(45.04, 20, 0), 45));
    assertEquals("45.0 s", VerdictText.beside(new JudgedTime(44.96, 20, 0), 45));
  }
}
