package org.outbound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.cli.Cli;
import org.outbound.layout.Passage;
import org.outbound.report.Reports;
import org.outbound.work.ProgressEvent;

/** The typed API, on scenarios whose answers are known by hand. */
class TypedApiTest {
  /** Sixty people at 1 m/s, and one door of 1 m that lets one through each second. */
  private final Outbound room =
      Outbound.fromJson(
              Scenarios.json(
                  "'floors': [{'id': 'hall', 'walkable': '%1$s'}], 'exits': [{'id': 'door', 'shape': '%2$s'}], 'occupants': [{'shape': '%1$s', 'count': 60, 'speed': 1}], 'settings': {'specificFlow': 1, 'boundaryLayer': 0}",
                  Scenarios.box(0, 0, 6, 6), Scenarios.line(0, 2, 0, 3)))
          .withRuns(2)
          .withCycles(1);

  @Test
  void theDoorDecidesTheBounds() {
    Bounds bounds = room.withAvailableTime(30).bounds();
    // Sixty people pass in 59 headways, after the first has reached the door.
    assertEquals(60, bounds.lowerBound().orElseThrow(), 1.5);
    assertTrue(bounds.lowerBound().orElseThrow() <= bounds.upperBound().orElseThrow());
    assertTrue(bounds.upperBound().orElseThrow() <= bounds.unguided().orElseThrow());
    assertEquals(Optional.of(Bounds.Verdict.IMPOSSIBLE), bounds.verdict());
    assertEquals(
        List.of(new Bounds.Bottleneck("door", Bounds.Bottleneck.Kind.EXIT, "hall", 0, 2.5, 1, 1)),
        bounds.bottlenecks());
    assertEquals(List.of(60, 60), bounds.runs().stream().map(Bounds.Run::evacuated).toList());
    assertEquals(Optional.empty(), room.bounds().verdict());
  }

  @Test
  void timesThatNeverComeAreEmpty() {
    Outbound trapped = Outbound.fromJson(Reports.trapped());
    Bounds bounds = trapped.bounds();
    assertEquals(OptionalDouble.empty(), bounds.upperBound());
    assertEquals(OptionalDouble.empty(), bounds.gap());
    Scenarios.assertMentions(bounds.warnings().toString(), "did not get out");
    assertEquals(Result.Status.NOT_EVACUATED, trapped.run().status());
  }

  @Test
  void theSummaryHoldsTheSameBoundsAndTheTypedOptions() throws IOException {
    Outbound job =
        room.withSeed(7).withCrowd(Outbound.CrowdSet.SFPE).withMethod(Outbound.Method.PAPER);
    Result result = job.run();
    assertEquals(Optional.of(job.bounds()), result.bounds());
    assertEquals(
        job.bounds().unguided().orElseThrow(), result.number("unguided").orElseThrow(), 5e-4);
    Scenarios.assertMentions(result.json(), "\"seed\": 7", "\"runs\": 2", "\"sfpe\"", "\"paper\"");
    assertEquals(Optional.empty(), job.check().bounds());
    assertThrows(OutboundException.class, () -> room.withRuns(0));
    assertThrows(OutboundException.class, () -> Outbound.fromJson("{"));
  }

  @Test
  void progressComesInStagesWithCounts() {
    List<Progress> events = new ArrayList<>();
    room.onProgress(events::add).bounds();
    assertEquals(
        List.of(Progress.Stage.SURVEY, Progress.Stage.PLANNING, Progress.Stage.RUNS),
        events.stream().map(Progress::stage).distinct().toList());
    assertEquals(2, events.get(events.size() - 1).total());
  }

  @Test
  void thePublicEnumsHaveEveryInternalValue() {
    assertEquals(names(org.outbound.evaluation.Verdict.values()), names(Bounds.Verdict.values()));
    assertEquals(names(Passage.Kind.values()), names(Bounds.Bottleneck.Kind.values()));
    assertEquals(names(ProgressEvent.Stage.values()), names(Progress.Stage.values()));
  }

  /** Every model and the flow solver throw on an interrupted thread; see CancellationTest. */
  @Test
  void makingTheFilesRunsNoModel() {
    Outbound job =
        Outbound.fromJson(
            Reports.lopsided("hall", ", 'trajectories': true, 'informed': true, 'iterations': 2"));
    List<Result> results =
        List.of(
            job.run(),
            job.simulate("ctm", "shortest"),
            job.simulate("square", "nash"),
            job.compare(List.of("hex", "square"), List.of("shortest")));
    Thread.currentThread().interrupt();
    try {
      List<String> names =
          results.stream().flatMap(result -> result.files().byName().keySet().stream()).toList();
      assertTrue(
          names.containsAll(
              List.of(
                  "signs.csv",
                  "what-if.json",
                  "trajectories.txt",
                  "density.csv",
                  "comparison.html")),
          names::toString);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void withoutAReportOnlyTheSummaryIsLeftInTheFolder(@TempDir Path folder) throws IOException {
    room.run().writeTo(folder);
    assertTrue(Files.exists(folder.resolve("report.html")));
    String summary = Files.readString(folder.resolve("summary.json"));
    assertEquals(
        List.of(folder.resolve("summary.json")), room.withReport(false).run().writeTo(folder));
    assertEquals(summary, Files.readString(folder.resolve("summary.json")));
    assertFalse(Files.exists(folder.resolve("report.html")));
  }

  @Test
  void theExampleOfTheManualPrintsWhatTheManualSays(@TempDir Path folder)
      throws IOException, InterruptedException {
    List<String> blocks =
        Pattern.compile("(?s)```\\w+\\R(.*?)```")
            .matcher(Files.readString(Path.of("docs/guides/java.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    Path source = Files.writeString(folder.resolve("Example.java"), blocks.get(0));
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .redirectErrorStream(true)
            .start();
    String printed = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(blocks.get(1).lines().toList(), printed.lines().toList());
    assertEquals(0, java.waitFor());
  }

  @Test
  void aScenarioWrittenOutGivesTheSameBounds() {
    Outbound seeded = room.withSeed(7);
    assertEquals(seeded.bounds(), Outbound.fromJson(seeded.toJson()).bounds());
    assertEquals(List.of(), seeded.faults());
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "-5"})
  void aCheckGivesEveryFault(String count, @TempDir Path folder) throws IOException {
    // Two exits lie off the floor. A negative count is a third fault, at which the reader stops.
    String text =
        Scenarios.json(
            "'floors': [{'walkable': '%1$s'}], 'exits': [{'shape': '%2$s'}, {'id': 'north', 'shape': '%3$s'}, {'id': 'east', 'shape': '%4$s'}], 'occupants': [{'shape': '%1$s', 'count': %5$s}]",
            Scenarios.box(0, 0, 6, 6),
            Scenarios.line(0, 2, 0, 3),
            Scenarios.line(2, 20, 3, 20),
            Scenarios.line(20, 2, 20, 3),
            count);
    int expected = count.equals("5") ? 2 : 3;
    List<Fault> faults = Outbound.faults(text, folder);
    assertEquals(expected, faults.size(), faults::toString);
    assertEquals(Optional.of(new Fault.Place(0, 20, 2.5)), faults.get(expected - 1).place());
    Cli check =
        Cli.run("check", Files.writeString(folder.resolve("faulty.json"), text), "-o", folder);
    assertEquals(2, check.exitCode());
    assertEquals(
        expected, check.err().lines().filter(line -> line.startsWith("outbound: ")).count());
    Scenarios.assertMentions(check.err(), "north", "east");
  }

  private static List<String> names(Enum<?>[] values) {
    return Arrays.stream(values).map(Enum::name).sorted().toList();
  }
}
