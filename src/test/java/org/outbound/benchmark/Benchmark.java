package org.outbound.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.outbound.Outbound;
import org.outbound.building.Building;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.anticipation.AnticipationModel;
import org.outbound.simulation.hex.HexModel;
import org.outbound.simulation.square.SquareModel;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the tables of docs/reference/benchmark.md. */
@Command(name = "benchmark", mixinStandardHelpOptions = true)
public final class Benchmark implements Callable<Integer> {
  /**
   * The start of the large hall is Vadere's quickest stretch and our slowest, as people still walk.
   */
  private static final double RACED_SECONDS = 40;

  @Option(
      names = "--vadere",
      paramLabel = "JAR",
      description = "Vadere's console jar, to race against.")
  private Path vadere;

  @Option(names = "--seed", description = "A seed that was not used in tuning.")
  private long seed = 2026;

  @Option(
      names = "--only",
      split = ",",
      description = "Some of: speed, ifc, models, gap, ordinary, limits.")
  private List<String> parts = List.of("speed", "ifc", "models", "gap", "ordinary", "limits");

  @Option(names = "--limits", description = "A regular expression for the limits to try.")
  private String limits = ".*";

  @Option(names = "--buildings", description = "How many ordinary buildings.")
  private int buildings = 50;

  @Option(names = "--runs", description = "Runs for each ordinary building.")
  private int runs = 20;

  @Parameters(paramLabel = "'FILE [OPTION ...]'", description = "More scenarios for the gap table.")
  private List<String> more = List.of();

  private Launcher launcher;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Benchmark()).execute(arguments));
  }

  static double since(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path root = Path.of(System.getProperty("outbound.root"));
    launcher = new Launcher(root, Files.createTempDirectory(root.resolve("target"), "benchmark"));
    if (parts.contains("speed")) {
      System.out.println("\n| Speed | Measured |\n|---|---|");
      commands();
      for (int share : new int[] {4, 1}) {
        check(
            Text.format("a wall of %,d vertices", 100_000 / share),
            LargePlan.wavyWall(100_000 / share));
        check(Text.format("%,d round columns", 2000 / share), LargePlan.roundColumns(2000 / share));
      }
      stepping();
    }
    if (parts.contains("ifc")) {
      System.out.println("\n| IFC | Measured |\n|---|---|");
      importIfc(3, 20);
      importIfc(30, 20);
      importIfc(3, 200);
    }
    if (parts.contains("models")) {
      otherModels();
    }
    if (parts.contains("gap")) {
      gaps();
    }
    if (parts.contains("ordinary")) {
      OrdinaryGaps.print(buildings, runs);
    }
    if (parts.contains("limits")) {
      LimitTrials.print(launcher.scratch(), limits);
    }
    return 0;
  }

  private void gaps() throws IOException, InterruptedException {
    List<List<String>> suite = new ArrayList<>();
    for (String name :
        List.of("triangle", "verification/hall-two-doors", "verification/near-and-far-exit")) {
      suite.add(List.of(launcher.root().resolve("topographies/" + name + ".json").toString()));
    }
    suite.add(List.of(launcher.file(Halls.small())));
    suite.add(List.of(launcher.file(Halls.large())));
    more.forEach(line -> suite.add(List.of(line.split(" +(?=-)|(?<=--[a-z-]{1,20}) +"))));
    System.out.println(
        "\n| Scenario | People | Runs | Lower | Estimate | Upper | Unguided | Gap | Estimate off | Wall |\n"
            + "|---".repeat(10)
            + "|");
    DescriptiveStatistics gaps = new DescriptiveStatistics();
    DescriptiveStatistics misses = new DescriptiveStatistics();
    for (List<String> scenario : suite) {
      Launcher.Timed run =
          launcher.run(
              Stream.concat(Stream.of("run", "--seed", "" + seed), scenario.stream()).toList());
      ToDoubleFunction<String> value = key -> run.json().get(key).asDouble(Double.NaN);
      double miss =
          100 * (value.applyAsDouble("flowEstimate") / value.applyAsDouble("upperBound") - 1);
      gaps.addValue(100 * value.applyAsDouble("gap"));
      misses.addValue(Math.abs(miss));
      String times =
          Stream.of("lowerBound", "flowEstimate", "upperBound", "unguided")
              .map(key -> Text.seconds(value.applyAsDouble(key)))
              .collect(Collectors.joining(" | "));
      row(
          run.json().get("name").asText(),
          "%s | %s | %s | %.1f%% | %+.1f%% | %.1f s",
          run.json().get("people"),
          run.json().get("runs"),
          times,
          100 * value.applyAsDouble("gap"),
          miss,
          run.seconds());
    }
    System.out.println(
        Text.format(
            "\nGap: median %.1f%%, worst %.1f%%. Flow estimate: %.1f%% from the upper bound at the median.",
            gaps.getPercentile(50), gaps.getMax(), misses.getPercentile(50)));
  }

  private void commands() throws IOException, InterruptedException {
    String hall = launcher.file(Halls.small());
    DescriptiveStatistics ours = new DescriptiveStatistics();
    DescriptiveStatistics theirs = new DescriptiveStatistics();
    for (int turn = 0; turn < 3; turn++) {
      ours.addValue(launcher.run(List.of("run", hall)).seconds());
      if (vadere != null) {
        theirs.addValue(
            new VadereRace(vadere, launcher.scratch())
                .run(Halls.building(Halls.small()), Double.POSITIVE_INFINITY)
                .seconds());
      }
    }
    row("Whole `run` of hall-1000, median of 3", "%.1f s", ours.getPercentile(50));
    if (vadere != null) {
      row("One Vadere run of hall-1000, median of 3", "%.1f s", theirs.getPercentile(50));
    }
    row(
        "`simulate --runs 1` of corridor-50000",
        "%.1f s",
        launcher
            .run(List.of("simulate", launcher.file(Halls.corridor(50_000)), "--runs", "1"))
            .seconds());
    row(
        "`network` of 1,296 and of 5,184 corners",
        "%.1f s, %.1f s",
        launcher.run(List.of("network", launcher.file(Halls.columns(18)))).seconds(),
        launcher.run(List.of("network", launcher.file(Halls.columns(36)))).seconds());
    row(
        "`flow` of a small network, solver loading included",
        "%.1f s",
        launcher
            .run(List.of("flow", launcher.root().resolve("networks/two-routes.json").toString()))
            .seconds());
  }

  private void check(String what, LargePlan plan) throws IOException, InterruptedException {
    row(
        "`check` of " + what + ", as a scenario and as a DXF",
        "%.1f s, %.1f s",
        launcher.run(List.of("check", launcher.file(plan.json()))).seconds(),
        launcher
            .run(
                List.of(
                    "check", launcher.file(plan.dxf(), ".dxf"), "--people", "" + LargePlan.PEOPLE))
            .seconds());
  }

  private void importIfc(int storeys, int rooms) throws IOException, InterruptedException {
    String file = launcher.file(IfcOffices.text(storeys, rooms), ".ifc");
    row(
        Text.format("`import` of %d storeys of %d rooms", storeys, rooms),
        "%.1f s",
        launcher.run(List.of("import", file, "--force")).seconds());
  }

  private void stepping() throws IOException, InterruptedException {
    Building large = Halls.building(Halls.large());
    Stepping.Pace pace = Stepping.of(large, new HexModel(large), 3);

    row(
        "Stepping hall-10000 to the end, one thread",
        "%,.0f person-seconds/s",
        pace.personSeconds() / pace.seconds());
    double rate = Stepping.rateUntil(large, new HexModel(large), RACED_SECONDS);
    row("Stepping its first 40 s", "%,.0f person-seconds/s", rate);
    if (vadere != null) {
      VadereRace.Lap lap = new VadereRace(vadere, launcher.scratch()).run(large, RACED_SECONDS);
      double theirs = lap.personSeconds() / lap.steppingSeconds();
      row(
          "Vadere stepping its first 40 s",
          "%,.0f person-seconds/s; we are %.0f times as fast",
          theirs,
          rate / theirs);
    }
    Building small = Halls.building(Halls.small());
    Model model = new HexModel(small);
    row(
        "Ten times the people and area: time per simulated second, memory",
        "%.1f times, %.1f times",
        Stepping.of(small, model, 21).timesRealTime() / pace.timesRealTime(),
        (double) Stepping.memory(Halls.large()) / Stepping.memory(Halls.small()));
    double alone = Stepping.runsPerSecond(small, model, 1);
    row(
        "Runs per second on two threads against one",
        "%.2f times",
        Stepping.runsPerSecond(small, model, 2) / alone);
  }

  private void otherModels() {
    System.out.println("\n| Model | Measured |\n|---|---|");
    Building hall = Halls.building(Halls.small());
    Model discs = new AnticipationModel(hall);
    row(
        "Anticipation, hall-1000: to the end, and its first 10 s",
        "%.0f and %.0f times real time",
        Stepping.of(hall, discs, 3).timesRealTime(),
        Stepping.rateUntil(hall, discs, 10) / hall.people());
    Building large = Halls.building(Halls.large());
    row(
        "Anticipation, hall-10000: its first 10 s",
        "%.1f times real time",
        Stepping.rateUntil(large, new AnticipationModel(large), 10) / large.people());
    Building warmUp = Halls.building(Halls.corridor(6_250));
    Stepping.once(warmUp, new SquareModel(warmUp), 1);
    for (int people : new int[] {12_500, 25_000, 50_000}) {
      Building corridor = Halls.building(Halls.corridor(people));
      Stepping.Pace pace = Stepping.once(corridor, new SquareModel(corridor), 1);
      row(
          "Square automaton, corridor-" + people,
          "%.1f s for %.0f simulated: %.0f times real time",
          pace.seconds(),
          pace.simulatedSeconds(),
          pace.timesRealTime());
    }
    DescriptiveStatistics seconds = new DescriptiveStatistics();
    for (int turn = 0; turn < 21; turn++) {
      long start = System.nanoTime();
      Outbound.flow(launcher.root().resolve("networks/cells/bottleneck.json"));
      seconds.addValue(since(start));
    }
    row(
        "Cell transmission, the 200-step bottleneck, median of 21",
        "%.3f s",
        seconds.getPercentile(50));
  }

  private static void row(String name, String format, Object... values) {
    System.out.println("| " + name + " | " + Text.format(format, values) + " |");
  }
}
