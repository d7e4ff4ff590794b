package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Scenarios;

class CommandLineTest {
  @TempDir Path folder;

  private Path room(String exit, String settings) throws IOException {
    String json =
        Scenarios.json(
            "'name': 'Room', 'floors': [{'walkable': '%s', 'obstacles': ['LINESTRING (6 0, 6 3)', 'LINESTRING (6 3.8, 6 6)', '%s']}],"
                + "'exits': [{'id': 'front', 'shape': 'LINESTRING (12 1, 12 3)'%s}], 'occupants': [{'id': 'class', 'shape': '%s', 'count': 53}], 'settings': {'runs': 3, 'cycles': 2%s}",
            Scenarios.box(0, 0, 12, 6),
            Scenarios.box(8, 1, 9, 4),
            exit,
            Scenarios.box(0, 0, 5.9, 6),
            settings);
    return Files.writeString(folder.resolve("room.json"), json);
  }

  private Cli run(Object... arguments) {
    return Cli.run(
        Stream.concat(Stream.of(arguments), Stream.of("-o", folder.resolve("out"))).toArray());
  }

  @Test
  void theCompletionScriptKnowsTheCommandsAndTheirOptions() {
    Cli done = Cli.run("completion");

    assertEquals(0, done.exitCode());
    assertTrue(done.out().contains("function _picocli_outbound_sweep()"));
    assertTrue(done.out().contains("--lose-each-stair"));
    assertFalse(done.out().contains("--array-task"));
  }

  @Test
  void aBottleneckHasTheLabelThatThePlanShows(@TempDir Path results) throws IOException {
    Cli done = Release.FIRST.call("run scenarios/two-exits.json", results);

    assertTrue(done.json().at("/bottlenecks/0/label").asText().matches("E[12]"), done.out());
  }

  @Test
  void runPrintsTheFourNumbersAndTheDecidingDoorAndWritesItsFiles() throws IOException {
    Cli call = run("run", room("", ""));
    assertEquals(0, call.exitCode(), call.err());
    Scenarios.assertMentions(
        call.out(),
        "Lower bound",
        "Flow estimate",
        "Upper bound",
        "Unguided",
        "D2 door at (6, 3.4)",
        "0.80 m wide");
    Scenarios.assertMentions(call.err(), "Cycle 0", "Cycle 2");
    JsonNode summary = new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
    // 52 headways at 0.8 m, and about 6.5 m from there at over 1.5 m/s.
    assertEquals(52 / (0.8 * 1.3) + 4, summary.get("lowerBound").asDouble(), 1.5);
    assertEquals(53, summary.at("/exits/0/guided").asDouble());
    assertEquals(3, summary.get("perRun").size());
    assertEquals(4, Files.readAllLines(folder.resolve("out/cycles.csv")).size());
  }

  @Test
  void anOptionWinsOverTheFilesSetting() throws IOException {
    JsonNode summary =
        run(
                "simulate",
                room("", ", 'seed': 5, 'sourceFeedback': true"),
                "--json",
                "--seed",
                9,
                "--no-source-feedback",
                "--set",
                "specificFlow=0.65")
            .json();
    assertEquals(9, summary.get("seed").asInt());
    assertFalse(summary.at("/settings/sourceFeedback").asBoolean());
    assertEquals(52 / (0.8 * 0.65) + 7, summary.get("evacuationTime").asDouble(), 5);
  }

  @Test
  void anyRunCanBeRepeatedAloneFromItsSeed() throws IOException {
    JsonNode third = run("simulate", room("", ""), "--json").json().at("/perRun/2");
    assertEquals(
        third,
        run("simulate", room("", ""), "--json", "--runs", 1, "--seed", third.get("seed"))
            .json()
            .at("/perRun/0"));
  }

  @Test
  void theDerivedNetworkHasOrientationPointsAndOneCapacityForTheDoor() throws IOException {
    assertEquals(0, run("network", room("", "")).exitCode());
    Path network = folder.resolve("out/room.json");
    JsonNode nodes = new ObjectMapper().readTree(network.toFile()).get("nodes");
    // 0.22 m from the obstacle's corner (8, 4), on its bisector.
    assertTrue(
        nodes
            .valueStream()
            .anyMatch(
                node ->
                    Math.hypot(node.get("x").asDouble() - 7.844, node.get("y").asDouble() - 4.156)
                        < 0.002));
    assertEquals(
        53 / (0.8 * 1.3) + 10 / 1.34,
        Cli.run("flow", network, "--json").json().get("quickestFlow").asDouble(),
        1.5);
  }

  @Test
  void flowSolvesTheBundledNetworks() throws IOException {
    // (T - 10) + 2 (T - 40) = 300
    assertEquals(
        130,
        Cli.run("flow", "networks/two-routes.json", "--json")
            .json()
            .get("quickestFlow")
            .asDouble());
    assertEquals(
        Cli.run("network", "topographies/triangle.json", "--json", "-o", folder).out(),
        Files.readString(Path.of("networks/triangle.json")));
  }

  @Test
  void trappedPeopleGiveExitCode3AndNoFiniteTime() throws IOException {
    Cli call = run("run", room(", 'closes': 20", ""), "--json");
    assertEquals(3, call.exitCode());
    assertTrue(call.json().get("upperBound").isNull() && call.json().get("gap").isNull());
    Scenarios.assertMentions(call.err(), "group \"class\"", "near (", "trapped");
  }

  @ParameterizedTest
  @CsvSource({"30, 4, impossible", "200, 0, metUnguided"})
  void theAvailableTimeGivesAVerdictAndAnExitCode(int seconds, int exitCode, String verdict)
      throws IOException {
    Cli call = run("run", room("", ", 'availableTime': " + seconds), "--json");
    assertEquals(exitCode, call.exitCode());
    assertEquals(verdict, call.json().get("verdict").asText());
  }

  @Test
  void badInputGivesExitCode2WithItemPlaceAndRemedy() throws IOException {
    Map<Cli, List<String>> faults =
        Map.of(
            run("run", folder.resolve("absent.json")), List.of("absent.json"),
            run("run", room(", 'close': 20", "")),
                List.of("line 1, column", "exits[0].close", "Did you mean \"closes\"?"),
            run("run", room("", ", 'alpha': 7")), List.of("settings.alpha", "from 0 to 1"),
            run("run", room("", ""), "--crowd", "panic"),
                List.of("crowd", "design, sfpe, laboratory"),
            run("simulate", room("", ""), "--model", "hexx"), List.of("Did you mean \"hex\"?"),
            run("run", room("", ""), "--threads", 0), List.of("--threads"));
    faults.forEach(
        (call, words) -> {
          assertEquals(2, call.exitCode(), call.err());
          Scenarios.assertMentions(call.err(), words.toArray(String[]::new));
          assertFalse(call.err().contains("\tat "), call.err());
        });
  }

  @Test
  @EnabledIfSystemProperty(named = "outbound.slow", matches = "true")
  void oneSeedGivesTheSameBytesOnAnyThreadsInFreshJvmsAndInGerman()
      throws IOException, InterruptedException {
    Path scenario = room("", "");
    List<Map<String, String>> results = new ArrayList<>();
    for (String variant : List.of("1 en US", "2 de DE")) {
      String[] words = variant.split(" ");
      Path out = folder.resolve(words[1]);
      Process process =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Duser.language=" + words[1],
                  "-Duser.country=" + words[2],
                  "-cp",
                  System.getProperty("java.class.path"),
                  Main.class.getName(),
                  "run",
                  scenario.toString(),
                  "--threads",
                  words[0],
                  "-o",
                  out.toString())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      Map<String, String> bytes =
          new TreeMap<>(
              Map.of(
                  "", new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)));
      assertEquals(0, process.waitFor());
      try (Stream<Path> files = Files.walk(out)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          bytes.put(
              out.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
        }
      }
      results.add(bytes);
    }
    assertTrue(results.get(0).containsKey("summary.json"));
    assertEquals(results.get(0), results.get(1));
  }
}
