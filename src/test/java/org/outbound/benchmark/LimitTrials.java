package org.outbound.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.outbound.cli.Main;
import org.outbound.input.Limits;
import org.outbound.scenario.Text;

/**
 * Tries each limit on size just below and just past, in a JVM of its own with 2 GB. Times are those
 * of the processor, summed over all threads, so a busy machine fails no trial.
 */
final class LimitTrials {
  private static final int MOST_SECONDS = 120;

  /** By the clock, for a trial that waits for ever. */
  private static final int LONGEST_WAIT = 900;

  /** Writes input of a size into an empty folder, and returns the file to give. */
  interface Input {
    Path write(Path folder, int size) throws IOException;
  }

  /** The sizes tried are {@code below} and {@code past}, which a refusal must call {@code most}. */
  private record Trial(String what, int most, int below, int past, String command, Input input) {}

  private record Ending(int code, String errors, double seconds) {
    String lastLine() {
      return errors.lines().reduce("", (earlier, later) -> later);
    }
  }

  private final List<Trial> trials = new ArrayList<>();

  private LimitTrials() {
    scenarios();
    imports();
    String check = "check";
    exact("Nodes in a network", Limits.NODES.most(), "flow", LargeNetworks::nodes);
    exact("Arcs in a network", Limits.ARCS.most(), "flow", LargeNetworks::arcs);
    near("Nodes and arcs times steps", 5_000_000, "flow", LargeNetworks::steps);
    near("Squares of a cell network", Limits.NODES.most(), "flow", LargeNetworks::squares);
    near("Bytes in a fire model's table", 100_000_000, check, LargeFires::table);
    exact("Cells along an FDS mesh", 100_000, check, LargeFires::mesh);
    near("Values at one height of a slice", 16_000_000, check, LargeFires::values);
    exact("Frames in a slice", 1_000_000, check, LargeFires::frames);
  }

  private void scenarios() {
    String check = "check";
    String run = "run --runs 1";
    int items = Limits.ITEMS.most();
    near("Bytes in a JSON file", Limits.TEXT_BYTES.most(), check, LargeScenarios::bytes);
    near("Values in a JSON file", Limits.JSON_VALUES.most(), check, LargeScenarios::values);
    exact("Nested brackets", Limits.NESTING.most(), check, LargeScenarios::brackets);
    near("Vertices", Limits.VERTICES.most(), check, LargeScenarios::vertices);
    near("Crossings", Limits.CROSSINGS.most(), check, LargeScenarios::crossings);
    exact("Exits, doors, rooms, groups, parties", items, check, LargeScenarios::lists);
    exact("Zones", items, check, LargeScenarios::zones);
    exact("Floors, with a stair each", items, check, LargeScenarios::floors);
    near("Landings of stairways", items, check, LargeScenarios::landings);
    exact("Cases", Limits.CASES.most(), run, LargeScenarios::cases);
    exact("Signals", Limits.SIGNALS.most(), run, LargeScenarios::signals);
    near("Floor, m²", Limits.AREA.most(), run, LargeScenarios::area);
    near("Bounding boxes, m²", Limits.EXTENT.most(), run, LargeScenarios::extent);
    exact("Side of a floor, m", Limits.SIDE.most(), run, LargeScenarios::side);
    exact("People", Limits.PEOPLE.most(), "simulate --runs 1", LargeScenarios::people);
  }

  private void imports() {
    String read = "import --people 10";
    near(
        "Bytes in a WKT file",
        Limits.TEXT_BYTES.most(),
        read + " --exit 2,0,4,0",
        LargeImports::wkt);
    near("Bytes in a file within a zip", Limits.TEXT_BYTES.most(), read, LargeImports::zip);
    near("Bytes in a DXF file", Limits.DXF_BYTES.most(), read, LargeImports::dxfBytes);
    near("Entities in a DXF file", Limits.DXF_ENTITIES.most(), read, LargeImports::dxfEntities);
    near("Points in a DXF file", Limits.DXF_POINTS.most(), read, LargeImports::dxfPoints);
    exact("Nested DXF blocks", Limits.NESTING.most(), read, LargeImports::dxfBlocks);
    near("Bytes in an IFC file", Limits.IFC_BYTES.most(), read, LargeImports::ifcBytes);
    near("Bytes in one IFC entity", Limits.IFC_RECORD.most(), read, LargeImports::ifcRecord);
    near("Entities in an IFC file", Limits.IFC_ENTITIES.most(), read, LargeImports::ifcEntities);
    near("IFC elements", Limits.IFC_ELEMENTS.most(), read, LargeImports::ifcElements);
    near("IFC links", Limits.IFC_LINKS.most(), read, LargeImports::ifcLinks);
    near("Points in IFC bodies", Limits.IFC_POINTS.most(), read, LargeImports::ifcPoints);
    exact("Nested IFC references", Limits.NESTING.most(), read, LargeImports::ifcReferences);
  }

  private void exact(String what, int most, String command, Input input) {
    trials.add(new Trial(what, most, most, most + 1, command, input));
  }

  /** For input that is written to within 1% of a size. */
  private void near(String what, int most, String command, Input input) {
    trials.add(new Trial(what, most, most - most / 100, most + most / 100, command, input));
  }

  /** Tries the limits whose names match a regular expression. */
  static void print(Path scratch, String names) throws IOException, InterruptedException {
    System.out.println(
        "\n| Limit | Most | Command | Just below | Just past |\n|---|---|---|---|---|");
    for (Trial trial : new LimitTrials().trials) {
      if (trial.what().matches(names)) {
        Ending below = run(trial, trial.below(), scratch);
        Ending past = run(trial, trial.past(), scratch);
        boolean isClear =
            past.code() == 2 && past.errors().contains(Text.format("%,d", trial.most()));
        System.out.println(
            Text.format(
                "| %s | %,d | `%s` | %s | %s |",
                trial.what(),
                trial.most(),
                trial.command(),
                cell(below, below.code() == 0, "done"),
                cell(past, isClear, "refused")));
        System.err.println(past.lastLine());
      }
    }
  }

  private static String cell(Ending ending, boolean isRight, String word) {
    return isRight
        ? Text.format("%s in %.1f s", word, ending.seconds())
        : Text.format(
            "**failed** after %.0f s with exit code %d: %s",
            ending.seconds(), ending.code(), ending.lastLine());
  }

  private static Ending run(Trial trial, int size, Path scratch)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "limit");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx2g",
                "-XX:+UseParallelGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(trial.command().split(" ")));
    command.add(trial.input().write(folder, size).toString());
    command.addAll(List.of("-o", folder.resolve("result").toString()));
    Path errors = folder.resolve("errors.txt");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(errors.toFile())
            .start();
    double seconds = 0;
    while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
      seconds =
          process.info().totalCpuDuration().map(used -> used.toMillis() / 1e3).orElse(seconds);
      if (seconds > MOST_SECONDS || Benchmark.since(start) > LONGEST_WAIT) {
        process.destroyForcibly();
      }
    }
    Ending ending = new Ending(process.waitFor(), Files.readString(errors), seconds);
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
    return ending;
  }
}
