package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.cli.Release.FIRST;
import static org.outbound.cli.Release.SECOND;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Outbound;
import org.outbound.OutboundException;
import org.outbound.Study;

/**
 * What each release stored still opens, and its folders can be worked in. {@link
 * ReleasedOutputsTest} runs the same scenarios, networks and studies.
 */
class ReleasedFilesTest {
  @TempDir private Path folder;

  @Test
  void aScenarioKeepsItsFloorsPeopleAndPassages() throws IOException {
    JsonNode then = FIRST.json("results/check/check.json");

    JsonNode now = succeed("check scenarios/every-key.json", folder).json();

    assertHolds(then.get("name"), now.get("name"));
    assertHolds(then.get("floors"), now.get("floors"));
    assertHolds(then.get("occupants"), now.get("occupants"));
    assertEquals(then.at("/notes/0"), now.at("/notes/0"));
    for (String id : List.of("street", "yard", "lobby", "flight (top)")) {
      assertHolds(item(then.get("passages"), id), item(now.get("passages"), id));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"every-key", "refuge", "fire", "cfast", "fds"})
  void aScenarioKeepsItsLiftsRefugesAndFire(String name) throws IOException {
    ObjectNode then = (ObjectNode) SECOND.json("results/check-" + name + "/check.json");

    JsonNode now = SECOND.call("check scenarios/" + name + ".json", folder).json();

    assertHolds(
        then.retain(
            "people",
            "floors",
            "occupants",
            "stairs",
            "lifts",
            "refuges",
            "barriers",
            "assistantTeams",
            "fire",
            "guesses"),
        now);
  }

  @Test
  void theSecondReleasesFoldersAreWrittenOverAsOurOwn() throws IOException {
    Path run = SECOND.copy("results/run", folder);
    Path study = SECOND.copy("results/sweep", folder);

    assertEquals(0, SECOND.call("run scenarios/cfast.json", run).exitCode());
    assertEquals(0, SECOND.call("sweep studies/fire.json --seed 2", study).exitCode());

    assertEquals(List.of(), setAside(run));
    assertEquals(List.of(), setAside(study));
  }

  @ParameterizedTest
  @EnumSource
  void everyStoredJsonFileNamesItsFormat(Release release) throws IOException {
    for (Path file : Release.files(release.folder)) {
      if (file.toString().endsWith(".json")) {
        assertTrue(release.json(file.toString()).path("format").isInt(), file.toString());
      }
    }
  }

  @Test
  void aScenarioKeepsEverySetting() throws IOException {
    JsonNode used = succeed("simulate scenarios/every-setting.json", folder).json();

    assertHolds(FIRST.json("scenarios/every-setting.json").get("settings"), used.get("settings"));
  }

  @Test
  void anImportedScenarioKeepsItsPeopleAndNotes() throws IOException {
    JsonNode now = succeed("simulate scenarios/imported.json --runs 1", folder).json();

    assertEquals(6, now.get("evacuated").asInt());
    List<JsonNode> notes = now.get("notes").valueStream().toList();
    FIRST
        .json("scenarios/imported.json")
        .get("notes")
        .forEach(note -> assertTrue(notes.contains(note), note.asText()));
  }

  @ParameterizedTest
  @CsvSource({"derived.json, 22", "typed.json, 25", "cells.json, 7"})
  void aNetworkKeepsItsPeople(String file, double people) throws IOException {
    JsonNode now = succeed("flow networks/" + file, folder).json();

    assertEquals(people, now.get("people").asDouble(), 1e-3);
  }

  /** A key that was skipped would open just as well, so each in turn is given nonsense. */
  @ParameterizedTest
  @CsvSource({
    "FIRST, scenarios/every-key.json, $schema description",
    "FIRST, networks/typed.json, name description kind floor x y width",
    "FIRST, networks/cells.json, description",
    "FIRST, studies/grid.json, description",
    "FIRST, studies/hypercube.json, ''",
    "FIRST, studies/search.json, ''",
    "SECOND, scenarios/every-key.json, description",
    "SECOND, scenarios/refuge.json, ''",
    "SECOND, scenarios/fire.json, id",
    "SECOND, scenarios/collapse.json, description",
    "SECOND, scenarios/cfast.json, ''",
    "SECOND, scenarios/fds.json, ''"
  })
  void everyKeyIsStillRead(Release release, String name, String remarks) throws IOException {
    for (String inputs : List.of("scenarios", "networks", "studies")) {
      release.copy(inputs, folder);
    }
    Path file = folder.resolve(name);
    assertTrue(opens(file));
    JsonNode whole = release.json(name);
    List<JsonPointer> skipped = new ArrayList<>();
    for (JsonPointer key : keys(whole, JsonPointer.empty())) {
      JsonNode spoilt = whole.deepCopy();
      String last = key.last().getMatchingProperty();
      ((ObjectNode) spoilt.at(key.head())).putObject(last).put("nonsense", true);
      Release.JSON.writeValue(file.toFile(), spoilt);
      if (!Set.of(remarks.split(" ")).contains(last) && opens(file)) {
        skipped.add(key);
      }
    }
    assertEquals(List.of(), skipped);
  }

  @ParameterizedTest
  @ValueSource(strings = {"results/calibrate/settings.json", "results/tune/tuned-settings.json"})
  void fittedSettingsCanBePastedIntoAScenario(String name) throws IOException {
    JsonNode fitted = FIRST.json(name);
    ObjectNode scenario = (ObjectNode) FIRST.json("scenarios/room.json");
    scenario.set("settings", fitted.get("settings"));
    if (fitted.has("profiles")) {
      scenario.set("profiles", fitted.get("profiles"));
      ((ObjectNode) scenario.at("/occupants/0")).put("profile", "class-2");
    }
    Path file = Files.writeString(folder.resolve("pasted.json"), scenario.toString());

    String used = Outbound.open(file).with("runs", 1).simulate("hex", "shortest").json();

    assertHolds(fitted.get("settings"), Release.JSON.readTree(used).get("settings"));
  }

  @Test
  void aHalfDoneStudyIsFinishedInItsFolder() throws IOException {
    Path study = FIRST.copy("half-done-study", folder);

    JsonNode now = FIRST.call("sweep studies/grid.json", study).json();

    assertEquals(0, now.get("unfinished").asInt());
    JsonNode then = FIRST.json("results/sweep/study-summary.json");
    assertEquals(then.findValues("values"), now.findValues("values"));
    assertEquals(then.findValues("status"), now.findValues("status"));
    assertEquals(7, Files.readAllLines(study.resolve("study.csv")).size());
    assertVariantsAreUntouched("half-done-study");
  }

  @Test
  void tuningGoesOnInItsFolder() throws IOException {
    Path tuning = FIRST.copy("results/tune", folder);

    Cli done =
        succeed(
            "tune scenarios/two-exits.json --budget 8 --runs 1 --method paper --alpha 0 --step 120 --cycles 3",
            tuning);

    assertEquals(0, done.json().get("unfinished").asInt());
    assertVariantsAreUntouched("results/tune");
  }

  /** Each call differs from the release's, since a file with the same bytes is never set aside. */
  @ParameterizedTest
  @CsvSource({
    "run, summary.json, run scenarios/room.json",
    "compare, comparison.json, compare scenarios/room.json --models hex --routings shortest",
    "check, check.json, check scenarios/room.json",
    "flow, summary.json, flow networks/cells.json --set ctmAlpha=3",
    "sweep, study-summary.json, sweep studies/hypercube.json",
    "tune, tuning.json, tune scenarios/room.json --budget 6 --runs 1",
    "paper, paper.json, tune scenarios/room.json --paper --runs 1 --cycles 1",
    "calibrate, calibration.json, calibrate networks/cells.json --data measurements/cells.csv --trials 10"
  })
  void aResultFolderIsWrittenOverAsOurOwn(String name, String summary, String call)
      throws IOException {
    Path results = FIRST.copy("results/" + name, folder);
    String before = Files.readString(results.resolve(summary));

    Cli done = succeed(call, results);

    assertNotEquals(before, done.out());
    assertEquals(done.out(), Files.readString(results.resolve(summary)));
    assertEquals(List.of(), setAside(results));
  }

  @Test
  void staleResultsGoAndTheUsersFilesStay() throws IOException {
    Path results = FIRST.copy("results/run", folder);
    Files.writeString(results.resolve("people.csv"), "edited");
    Files.writeString(results.resolve("mine.txt"), "mine");
    assertTrue(Files.exists(results.resolve("signs.csv")));

    succeed("simulate scenarios/room.json", results);

    assertFalse(Files.exists(results.resolve("signs.csv")));
    assertEquals(List.of("kept-1-people.csv"), setAside(results));
    assertEquals("edited", Files.readString(results.resolve("kept-1-people.csv")));
    assertEquals("mine", Files.readString(results.resolve("mine.txt")));
  }

  private static Cli succeed(String call, Path output) {
    Cli done = FIRST.call(call, output);
    assertEquals(0, done.exitCode(), done.err());
    return done;
  }

  private static boolean opens(Path file) {
    try {
      switch (file.getParent().getFileName().toString()) {
        case "scenarios" -> Outbound.open(file);
        case "networks" -> Outbound.flow(file);
        default -> Study.open(file);
      }
      return true;
    } catch (OutboundException refused) {
      return false;
    }
  }

  private static List<JsonPointer> keys(JsonNode node, JsonPointer at) {
    List<JsonPointer> keys = new ArrayList<>();
    for (int index = 0; node.isArray() && index < node.size(); index++) {
      keys.addAll(keys(node.get(index), at.appendIndex(index)));
    }
    node.properties()
        .forEach(
            member -> {
              JsonPointer key = at.appendProperty(member.getKey());
              keys.add(key);
              keys.addAll(keys(member.getValue(), key));
            });
    return keys;
  }

  private static JsonNode item(JsonNode list, String id) {
    return list.valueStream()
        .filter(item -> item.get("id").asText().equals(id))
        .findFirst()
        .orElseThrow(() -> new AssertionError(id + " is not in " + list));
  }

  /** The same values, with any keys added. */
  private static void assertHolds(JsonNode then, JsonNode now) {
    if (then.isObject()) {
      for (String key : (Iterable<String>) then::fieldNames) {
        assertTrue(now.has(key), key + " is not in " + now);
        assertHolds(then.get(key), now.get(key));
      }
    } else if (then.isArray()) {
      assertEquals(then.size(), now.size(), now.toString());
      for (int index = 0; index < then.size(); index++) {
        assertHolds(then.get(index), now.get(index));
      }
    } else if (then.isNumber()) {
      assertEquals(then.doubleValue(), now.doubleValue(), 1e-9);
    } else {
      assertEquals(then, now);
    }
  }

  /** Another build computes them afresh, and leaves the release's where they are. */
  private void assertVariantsAreUntouched(String name) throws IOException {
    Path frozen = FIRST.folder.resolve(name).resolve("variants");
    for (Path file : Release.files(frozen)) {
      assertEquals(
          Files.readString(frozen.resolve(file)),
          Files.readString(folder.resolve(name).resolve("variants").resolve(file)));
    }
  }

  private static List<String> setAside(Path results) throws IOException {
    return Release.files(results).stream()
        .map(Path::toString)
        .filter(file -> file.startsWith("kept-"))
        .toList();
  }
}
