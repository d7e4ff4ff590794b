package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Outbound;
import org.outbound.Result;
import org.outbound.study.sweep.StudyReader;

class StudyCommandsTest {
  @TempDir Path folder;
  private Studies studies;

  @BeforeEach
  void prepare() {
    studies = new Studies(folder);
  }

  @Test
  void aRowIsWhatRunGivesForThatScenario() throws IOException {
    studies.study("'vary': {'occupants.class 1.a.count': [8, 20], 'settings.alpha': [0.2, 0.5]}");
    Cli sweep = Cli.run(studies.sweep("out", "--json", "--seed", 7));
    assertEquals(0, sweep.exitCode(), sweep.err());
    List<String> lines = studies.csv("out").lines().toList();
    assertMentions(
        lines.get(0),
        "occupants.class 1.a.count,settings.alpha,lowerBound,flowEstimate,upperBound,unguided,gap");
    assertEquals(5, lines.size());
    assertTrue(lines.get(3).startsWith("20,0.2,"));
    Result run = Outbound.open(studies.room(20)).with("alpha", 0.2).with("seed", 7).run();
    List<String> columns = List.of(lines.get(0).split(","));
    for (String key : List.of("lowerBound", "flowEstimate", "upperBound", "unguided", "gap")) {
      double cell = Double.parseDouble(lines.get(3).split(",")[columns.indexOf(key)]);
      assertEquals(run.number(key).orElseThrow(), cell, key);
    }
    assertMentions(sweep.err(), "1 of 4, about", "left");
  }

  @Test
  void resumesAndNoticesAChangedScenario() throws IOException {
    studies.study("'vary': {'exits.east.width': [0.8, 1, 1.2]}");
    Cli.run(studies.sweep("out"));
    String whole = studies.csv("out");
    Files.delete(studies.stored("out").get(0));
    Files.writeString(studies.stored("out").get(0), "{\"format\": 1, \"vari");
    assertMentions(Cli.run(studies.sweep("out", "--threads", 1)).err(), "2 to compute, 1 stored");
    assertEquals(whole, studies.csv("out"));
    studies.room(13);
    assertMentions(Cli.run(studies.sweep("out")).err(), "Not using 3 stored", "3 to compute");
    assertNotEquals(whole, studies.csv("out"));
  }

  @Test
  void aFailedVariantIsARowWithItsReason() throws IOException {
    studies.study(
        """
        'name': '<script>x', 'settings': {'availableTime': 500},
        'vary': {'exits.east.closes': [3, 'never'], 'exits.east.width': [1, 9]}
        """);
    Cli sweep = Cli.run(studies.sweep("out"));
    assertEquals(3, sweep.exitCode());
    List<String> lines = studies.csv("out").lines().toList();
    assertMentions(lines.get(1), "3,1,,,,,,,,,,,,stuck,", "did not get out");
    assertMentions(lines.get(3), "never,1,", "metUnguided,done");
    assertMentions(lines.get(4), "never,9,,,,,,,,,,,,invalid,", "cannot be made 9 m wide");
    assertMentions(sweep.out(), "met by 1 of 4");
    assertFalse(Files.readString(folder.resolve("out/study.html")).contains("<script>x"));
  }

  /**
   * 60 people leave 59 headways of 1 / (1.3 w), and the first needs under a second to the door. In
   * 59 s that takes w = 59 / (1.3 × 58) = 0.78 m, so 0.8 m is the first width on a 5 cm raster.
   */
  @Test
  void theNarrowestExitIsThatOfAHandCalculation() throws IOException {
    studies.room(60);
    studies.study("'search': {'key': 'exits.east.width', 'from': 0.6, 'to': 1.2}");
    Cli search = Cli.run(studies.sweep("out", "--available-time", 59));
    assertEquals(0, search.exitCode(), search.err());
    assertMentions(
        search.out(),
        "is 0.8 m",
        "At 0.75 m",
        "fresh seed",
        "worst of 2 runs",
        "without guidance",
        "never slower");
  }

  /** The 1 m exit passes 1.3 × 20 = 26 people after the first, less the first's short walk. */
  @Test
  void theLargestCrowdIsThatOfAHandCalculation() throws IOException {
    studies.study("'search': {'key': 'people', 'from': 0, 'to': 32}");
    JsonNode limit =
        Cli.run(studies.sweep("out", "--available-time", 20, "--json")).json().at("/limits/0");
    assertEquals(25, limit.get("answer").asInt(), 2);
    studies.study("'search': {'key': 'people', 'from': 20, 'to': 32}");
    Cli none = Cli.run(studies.sweep("out", "--available-time", 5));
    assertEquals(4, none.exitCode());
    assertMentions(none.out(), "No answer");
  }

  @Test
  void aHypercubeRanksTheDelayAboveAlpha() throws IOException {
    studies.study(
        """
        'samples': 6, 'vary': {'settings.alpha': {'from': 0.1, 'to': 0.9},
                               'occupants.class 1.a.premovement': {'from': 0, 'to': 60}}
        """);
    JsonNode first =
        Cli.run(studies.sweep("out", "--json")).json().at("/ranking/unguided/effects/0");
    assertEquals("occupants.class 1.a.premovement", first.get("key").asText());
    assertEquals(1, first.get("coefficient").asDouble(), 1e-3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'vary': {}                                                   | varies nothing
          'vary': {'exits.eats.width': [1]}                            | Did you mean "east"
          'vary': {'exits.east.widht': [1]}                            | Did you mean "width"
          'vary': {'exits.east': [1]}                                  | names nothing
          'vary': {'doors.a.width': [1]}                               | List it there
          'vary': {'settings.alpha': [0.5, 2]}                         | from 0 to 1
          'vary': {'settings.alpha': []}                               | empty
          'vary': {'exits.east.width': ['1,2']}                        | comma
          'vary': {'exits.east.width': {'from': 1, 'to': 2}}           | "steps"
          'vary': {'people': {'from': 9, 'to': 2, 'steps': 2}}         | below
          'vary': {'people': [5], 'occupants.class 1.a.density': [1]}  | already sets
          'vary': {'settings.seed': [1, 2]}                            | an option sets it too
          'vary': {'exits.east.width': [8, 9]}                         | No variant
          'search': {'key': 'settings.alpha', 'from': 0, 'to': 1}      | width or a head count
          'search': {'key': 'people', 'from': 1, 'to': 9}              | availableTime
          """)
  void badStudiesAreExplained(String members, String remedy) throws IOException {
    studies.study(members);
    Cli sweep = Cli.run(studies.sweep("out", "--seed", 3));
    assertEquals(2, sweep.exitCode(), sweep.err());
    assertMentions(sweep.err(), remedy);
  }

  @ParameterizedTest
  @CsvSource({"grid, 2", "hypercube, 5", "narrowest-exit, 1"})
  void theExamplesAreValid(String name, int factors) {
    assertEquals(factors, StudyReader.read(Path.of("studies", name + ".json")).factors().size());
  }

  @Test
  void aGuessedEncodingIsReported() throws IOException {
    Path study = studies.study("'name': 'T\u00fcren', 'vary': {'people': [3]}");
    Files.writeString(study, Files.readString(study), StandardCharsets.ISO_8859_1);
    Cli sweep = Cli.run(studies.sweep("out"));
    assertMentions(sweep.out() + sweep.err(), "T\u00fcren", "Windows-1252");
  }

  @Test
  void tuningOneDoorChangesNothingAndSaysSo() throws IOException {
    Cli tune = Cli.run("tune", studies.room(12), "--runs", 2, "--alpha", 0.4, "-o", folder);
    assertEquals(0, tune.exitCode(), tune.err());
    assertMentions(
        tune.out(),
        "stopped after 7 candidates",
        "Nothing beats",
        "Keep --alpha 0.4 --step 10 --source-feedback");
    assertMentions(Files.readString(folder.resolve("tuned-settings.json")), "\"alpha\": 0.4");
  }

  @Test
  void thePapersConfigurationsAreThoseOfItsTable() throws IOException {
    JsonNode list =
        Cli.run("tune", studies.room(12), "--paper", "--json", "-o", folder)
            .json()
            .get("configurations");
    assertEquals(List.of("10", "10", "5", "5"), list.findValuesAsText("step"));
    assertEquals(
        List.of("false", "true", "false", "true"), list.findValuesAsText("sourceFeedback"));
    Result run = Outbound.open(studies.room(12)).with("method", "paper").with("step", 5).run();
    assertEquals(
        run.number("/cycles/1/quickestFlow").orElseThrow(),
        list.at("/3/cycles/1/quickestFlow").asDouble());
    assertMentions(Files.readString(folder.resolve("figure-4.svg")), "Config_a", "Config_d");
  }
}
