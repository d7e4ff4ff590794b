package org.outbound;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.outbound.bound.LowerBound;
import org.outbound.building.Building;
import org.outbound.evaluation.Evaluation;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.Sandwich;
import org.outbound.input.Json;
import org.outbound.input.ScenarioReader;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.hex.HexModel;
import org.outbound.work.Job;
import org.outbound.work.Workers;

/** Small scenarios for tests, written as JSON with single quotes. */
public final class Scenarios {
  private Scenarios() {}

  /** The members of a scenario object; {@code format} is added. */
  public static String json(String members, Object... values) {
    return ("{'format': 1, " + Text.format(members, values) + "}").replace('\'', '"');
  }

  public static Scenario scenario(String members, Object... values) {
    return ScenarioReader.read(
        Json.parse(json(members, values), "test.json"), Path.of("test.json"));
  }

  public static Scenario read(Path file) {
    return ScenarioReader.read(Json.read(file), file);
  }

  public static String box(double left, double bottom, double right, double top) {
    return Text.format(
        "POLYGON ((%1$s %2$s, %3$s %2$s, %3$s %4$s, %1$s %4$s, %1$s %2$s))",
        left, bottom, right, top);
  }

  public static String line(double x0, double y0, double x1, double y1) {
    return Text.format("LINESTRING (%s %s, %s %s)", x0, y0, x1, y1);
  }

  /** The text of an FDS index with one cell of 5 m each way, and one slice of smoke. */
  public static String fdsIndex(String slice) {
    String nodes = "TRN%s\n 0\n 0 0\n 1 5\n";
    return "GRID\n 1 1 1\n"
        + Text.format(nodes.repeat(3), "X", "Y", "Z")
        + "SLCF 1\n "
        + slice
        + "\n SOOT EXTINCTION COEFFICIENT\n ext\n 1/m\n";
  }

  /** One unguided run. */
  public static Outcome walk(Scenario scenario, long seed) {
    Building building = new Building(scenario);
    return new HexModel(building).run(building.draw(seed), RouteChoice.UNGUIDED, Observer.NONE);
  }

  /** The same in any model, with the seed 1. */
  public static Outcome walk(ModelKind kind, Scenario scenario) {
    Building building = new Building(scenario);
    return kind.setUp(building).run(building.draw(1), RouteChoice.UNGUIDED, Observer.NONE);
  }

  /** The mean time of the last person over unguided runs with seeds 1, 2, .... */
  public static double meanTime(Scenario scenario, int runs) {
    Building building = new Building(scenario);
    Model model = new HexModel(building);
    return IntStream.rangeClosed(1, runs)
        .mapToDouble(
            seed -> model.run(building.draw(seed), RouteChoice.UNGUIDED, Observer.NONE).lastOut())
        .average()
        .orElseThrow();
  }

  public static double bound(Scenario scenario, long seed) {
    Building building = new Building(scenario);
    return new LowerBound(building).of(building.draw(seed)).seconds();
  }

  public static Sandwich sandwich(Scenario scenario, int runs) {
    try (Workers workers = new Workers(2)) {
      return new Evaluation(
              new Job(
                  scenario.with(scenario.settings().with(Setting.RUNS, runs)),
                  workers,
                  message -> {}))
          .sandwich();
    }
  }

  public static Bounds bounds(Sandwich result) {
    return BoundsSummary.bounds(result, List.of());
  }

  /** A file of the shared material; the test is skipped where that is absent. */
  public static Path shared(String path) {
    Path file = Path.of("../shared", path);
    assumeTrue(Files.exists(file), () -> "Skipped: " + file + " is absent");
    return file;
  }

  public static void assertMentions(String message, String... parts) {
    for (String part : parts) {
      assertTrue(message.contains(part), () -> "No \"" + part + "\" in: " + message);
    }
  }
}
