package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.RandomBuilding;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.equilibrium.Learning;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.Sandwich;
import org.outbound.guidance.Signs;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** Checksums of seeded outputs at release 43e2020. A refactoring must not change them. */
class PinnedOutputsTest {
  private static final Path FOLDER = Path.of("src/test/resources/pins");
  private static final String SMALL = " --runs 2 --cycles 3 --iterations 4";

  private final Map<String, String> found = new TreeMap<>();

  @Test
  @EnabledIfSystemProperty(named = "outbound.pins", matches = ".*")
  void everyModelAndRoutingWalksAsReleased() throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      pinRuns("plain " + seed, RandomBuilding.of(seed));
      pinRuns("mixed " + seed, RandomBuilding.mixed(seed));
    }
    compare("runs.txt");
  }

  @Test
  @EnabledIfSystemProperty(named = "outbound.pins", matches = ".*")
  void everyCommandWritesAsReleased(@TempDir Path folder) throws IOException {
    List<String> commands =
        new ArrayList<>(
            List.of(
                "run topographies/two-storeys.json --lose-each-exit --informed --available-time 60"
                    + SMALL,
                "run topographies/conference.json" + SMALL,
                "run topographies/triangle.json --method paper" + SMALL,
                "run topographies/verification/closing-exit.json --trajectories" + SMALL,
                "compare topographies/verification/three-rooms.json" + SMALL,
                "simulate topographies/two-storeys.json --model ctm --method paper" + SMALL,
                "simulate topographies/two-storeys.json --model square --routing nash" + SMALL,
                "simulate topographies/verification/tour.json --model anticipation --routing planned"
                    + SMALL,
                "check topographies/two-storeys.json",
                "network topographies/two-storeys.json",
                "flow networks/two-routes.json",
                "flow networks/cells/overtaking.json",
                "sweep studies/grid.json --runs 1 --cycles 1",
                "tune topographies/verification/room.json --paper --runs 1 --cycles 2"));
    for (String command : commands) {
      Path output = folder.resolve("out" + commands.indexOf(command));
      Cli call =
          Cli.run(Stream.concat(Stream.of(command.split(" ")), Stream.of("-o", output)).toArray());
      found.put(command, call.exitCode() + " " + checksum(call.out().getBytes("UTF-8")));
      try (Stream<Path> files = Files.list(output)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          found.put(command + " > " + file.getFileName(), checksum(Files.readAllBytes(file)));
        }
      }
    }
    compare("commands.txt");
  }

  private void pinRuns(String name, Scenario drawn) {
    Sandwich sandwich =
        Scenarios.sandwich(drawn.with(drawn.settings().with(Setting.ITERATIONS, 3)), 1);
    Building building = sandwich.building();
    Crowd crowd = building.draw(7);
    found.put(name + " bound", sandwich.lowerBound().mean() + " " + sandwich.flowEstimate());
    for (ModelKind kind : ModelKind.values()) {
      if (kind == ModelKind.SQUARE && !drawn.parties().isEmpty()) {
        continue;
      }
      String key = name + " " + kind.key();
      try {
        Model model = kind.setUp(building);
        pin(key + " shortest", () -> model.run(crowd, RouteChoice.SHORTEST, Observer.NONE));
        if (kind != ModelKind.CTM && !sandwich.cycles().isEmpty()) {
          var plan = sandwich.cycles().get(sandwich.cycles().size() - 1).routingPlan();
          pin(key + " planned", () -> model.run(crowd, plan.guide(crowd), Observer.NONE));
          pin(
              key + " signs",
              () -> model.run(crowd, new Signs(plan.plan()).guide(crowd), Observer.NONE));
          for (Learning.Goal goal : Learning.Goal.values()) {
            pin(key + " " + goal, () -> Learning.of(building, model, crowd, goal).outcome());
          }
        }
      } catch (InputException refusal) {
        found.put(key, "refused");
      }
    }
  }

  private void pin(String key, Supplier<Outcome> run) {
    Outcome outcome = run.get();
    StringBuilder all = new StringBuilder();
    for (int person = 0; person < outcome.crowd().size(); person++) {
      all.append(outcome.setOff(person)).append(outcome.out(person)).append(outcome.exit(person));
    }
    found.put(key, checksum(all.toString().getBytes(java.nio.charset.StandardCharsets.UTF_8)));
  }

  private void compare(String name) throws IOException {
    List<String> lines =
        found.entrySet().stream().map(pin -> pin.getKey() + " = " + pin.getValue()).toList();
    if (System.getProperty("outbound.pins").equals("write")) {
      Files.write(Files.createDirectories(FOLDER).resolve(name), lines);
    }
    List<String> pinned = Files.readAllLines(FOLDER.resolve(name));
    assertEquals(List.of(), pinned.stream().filter(line -> !lines.contains(line)).toList());
    assertEquals(pinned.size(), lines.size());
  }

  private static String checksum(byte[] bytes) {
    CRC32 sum = new CRC32();
    sum.update(bytes);
    return Long.toHexString(sum.getValue());
  }
}
