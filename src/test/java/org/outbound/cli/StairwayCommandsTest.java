package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.outbound.Scenarios.assertMentions;
import static org.outbound.Scenarios.box;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.Scenarios;
import org.outbound.Storeys;
import org.outbound.building.Building;
import org.outbound.evaluation.ModelKind;
import org.outbound.report.building.InputTables;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

class StairwayCommandsTest {
  @TempDir Path folder;

  private Path scenario(String west, String occupants, String more) throws IOException {
    return Files.writeString(
        folder.resolve("a.json"), Scenarios.json("%s", Storeys.members(west, occupants, more)));
  }

  private static List<String> each(JsonNode list, String... keys) {
    return list.valueStream()
        .map(
            item ->
                String.join(" ", Arrays.stream(keys).map(key -> item.get(key).asText()).toList()))
        .toList();
  }

  @Test
  void checkListsStoreysAndStairsButNoLandings() throws IOException {
    String stair =
        ", 'stairs': [{'id': 'own', 'length': 7, 'from': {'floor': 'L0', 'shape': 'LINESTRING (5 0, 6.5 0)'}, 'to': {'floor': 'L1', 'shape': 'LINESTRING (5 0, 7 0)'}}]";
    JsonNode json =
        Cli.run("check", scenario("", Storeys.WALKER, stair), "--json", "-o", folder.resolve("out"))
            .json();
    assertEquals(List.of("L0", "L1", "L2"), each(json.get("floors"), "id"));
    assertEquals(
        List.of(
            "own S3 L1 L0 1.5",
            "west S1 L1 L0 1.2",
            "west S1 L2 L1 1.2",
            "east S2 L1 L0 1.2",
            "east S2 L2 L1 1.2"),
        each(json.get("stairs"), "id", "label", "from", "to", "width"));
    assertEquals(List.of("R1 L0", "R2 L1", "R3 L2"), each(json.get("rooms"), "label", "floor"));
    // Two ends of the stair, six doors and two exits.
    assertEquals(10, json.get("passages").size());
    assertEquals(
        List.of("E1 L0", "E2 L0"), each(json.get("passages"), "label", "floor").subList(8, 10));
  }

  @Test
  void checkDescribesTheOffice() throws IOException {
    Cli call = Cli.run("check", "topographies/office.json", "-o", folder);
    assertMentions(
        call.out(),
        "Floor \"L2\": 36.0 x 15.0 m, 539.7 m2 walkable, 13 rooms, 200 s available",
        "485 people",
        "detected at 60 s, and the alarm sounds 0 to 180 s later",
        "west door at (0, 7.5) on floor \"L2\" is shut throughout",
        "S1 stairway \"west\" serves 5 floors, \"L0\" to \"L4\": 1.20 m wide, 0.91 people/s",
        "E2 exit \"east\" at the foot of stairway \"east\"");
    assertFalse(call.out().contains("landing"), call.out());
    String page = Files.readString(folder.resolve("check.html"));
    String inputs = page.substring(page.indexOf("id=\"inputs\""));
    assertMentions(
        inputs,
        "S1 west",
        "L0, L1, L2, L3, L4",
        "R1 meeting room",
        "200 s",
        "never",
        "settings.crowd = sfpe");
    assertFalse(inputs.contains("landing"));
  }

  @Test
  void theAssumptionsNameClosuresAndSources() {
    Scenario scenario =
        Storeys.inCase(
            ", 'riser': 0.2, 'tread': 0.2",
            Text.format(
                "{'floor': 'L2', 'shape': '%s', 'use': 'office', 'premovement': 'vm2-familiar'}",
                box(0, 0, 4, 4)),
            "'close': ['west'], 'set': {'stairs.L1/east.closes': 90}");
    Building building = new Building(scenario);
    String text = InputTables.assumptions(building, ModelKind.HEX.setUp(building)).toString();
    assertMentions(
        text,
        "Stairway S1 west is lost",
        "D4 L1/east",
        "is open from 0 s to 90 s",
        "80% of the speed",
        "Approved Document B",
        "C/VM2");
    assertFalse(text.contains("L1/west"), text);
  }

  @Test
  void theNetworkOfAStairwayIsSolvedByFlow() throws IOException {
    Path file =
        scenario(
            "",
            Storeys.crowd(60),
            ", 'doors': [{'floor': 'L2', 'shape': 'LINESTRING (12 1.5, 12 2.5)', 'closes': 0}], 'settings': {'detection': 100}");
    Path network =
        Files.writeString(
            folder.resolve("n.json"),
            Cli.run("network", file, "--json", "-o", folder.resolve("net")).out());
    Cli call = Cli.run("flow", network, "--json", "-o", folder.resolve("flow"));
    assertEquals(0, call.exitCode(), call.err());
    // Detection, 60 people at 0.909 a second, four flights at 0.54 × 1.2 m/s, and about 8 m of
    // level.
    assertEquals(
        100 + 60 / 0.909 + 4 * Math.hypot(1.7, 2.8) / 0.648 + 8 / 1.2,
        call.json().get("quickestFlow").asDouble(),
        3);
  }

  @Test
  void trajectoriesAreWrittenForStoreysAlone() throws IOException {
    Path out = folder.resolve("out");
    Cli call =
        Cli.run(
            "simulate", scenario("", Storeys.WALKER, ""), "--runs", 1, "--trajectories", "-o", out);
    try (Stream<Path> files = Files.list(out)) {
      assertEquals(
          List.of("trajectories-2-l2.txt"),
          files
              .map(one -> one.getFileName().toString())
              .filter(name -> name.matches("traj.*txt"))
              .toList(),
          call.err());
    }
  }

  @Test
  void aStudySearchesAStairwaysWidth() throws IOException {
    scenario("", Storeys.crowd(5), ", 'settings': {'runs': 1, 'cycles': 0, 'availableTime': 200}");
    Path study =
        Files.writeString(
            folder.resolve("study.json"),
            Scenarios.json(
                "'scenario': 'a.json', 'search': {'key': 'stairways.west.width', 'from': 0.8, 'to': 1.2, 'resolution': 0.2}"));
    Cli call = Cli.run("sweep", study, "-o", folder.resolve("out"));
    assertEquals(0, call.exitCode(), call.err());
    assertMentions(call.out(), "0.8 m");
  }
}
