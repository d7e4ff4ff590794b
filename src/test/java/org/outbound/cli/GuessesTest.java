package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.Guess;
import org.outbound.Import;
import org.outbound.Outbound;
import org.outbound.report.Notes;

class GuessesTest {
  private static final String SCENARIO =
      """
      {"format": 1, "guesses": [{"id": "g1", "text": "The <b> yard is no floor."}],
       "floors": [{"walkable": "POLYGON ((0 0, 6 0, 6 4, 0 4, 0 0))"}],
       "exits": [{"id": "door", "shape": "LINESTRING (2 0, 3 0)", "guessed": true}],
       "occupants": [{"shape": "POINT (3 3)"}],
       "settings": {"runs": 1, "cycles": 0, "availableTime": 100}}""";

  @TempDir private Path folder;
  private Path plan;

  /** A room of 10 x 6 m with a gap of 1 m in each long wall. */
  @BeforeEach
  void draw() throws IOException {
    StringBuilder dxf =
        new StringBuilder("0 SECTION 2 HEADER 9 $INSUNITS 70 6 0 ENDSEC 0 SECTION 2 ENTITIES");
    for (int[] wall : new int[][] {{4, 0}, {5, 10}}) {
      dxf.append(" 0 LWPOLYLINE 8 WALLS");
      for (int[] at : new int[][] {{wall[0], 0}, {wall[1], 0}, {wall[1], 6}, {wall[0], 6}}) {
        dxf.append(" 10 " + at[0] + " 20 " + at[1]);
      }
    }
    plan =
        Files.writeString(
            folder.resolve("room.dxf"), (dxf + " 0 ENDSEC 0 EOF ").replace(' ', '\n'));
  }

  private Cli check(Object... options) {
    List<Object> all =
        new ArrayList<>(
            List.of("check", plan, "--people", 5, "--json", "-o", folder.resolve("out")));
    all.addAll(List.of(options));
    return Cli.run(all.toArray());
  }

  private List<String> ids(String key, Object... options) throws IOException {
    Cli check = check(options);
    assertEquals(0, check.exitCode(), check.err());
    return check.json().get(key).findValuesAsText("id");
  }

  @Test
  void proposedExitsStayGuessesUntilConfirmedOrRejected() throws IOException {
    assertEquals(List.of("exit 1", "exit 2"), ids("guesses"));
    assertEquals(List.of(), ids("guesses", "--accept"));
    assertEquals(List.of("exit 1"), ids("guesses", "--confirm", 2));
    assertEquals(List.of("exit 2"), ids("passages", "--reject", 1, "--accept"));
    assertEquals(List.of(), ids("guesses", "--exit", "0,1,0,2"));
    assertEquals(List.of("exit 3"), ids("passages", "--exit", "0,1,0,2", "--accept"));
    assertEquals(
        List.of("exit 2", "exit 3"), ids("passages", "--exit", "0,1,0,2", "--confirm", "exit 2"));
  }

  @Test
  void anUnknownOrContradictoryNumberIsRefused() {
    assertTrue(check("--reject", 3).err().contains("no proposed exit \"exit 3\""));
    assertTrue(check("--confirm", "g1").err().contains("no guess \"g1\""));
    assertEquals(2, check("--confirm", 1, "--reject", 1).exitCode());
  }

  @Test
  void guessesSurviveImportAndWritingUntilTheFileIsEdited() {
    String json = Import.of(plan).with("people", 5).convert().json();
    assertEquals(2, Outbound.fromJson(json).guesses().size());
    assertEquals(
        List.of(),
        Outbound.fromJson(json.replace("\"guessed\": true", "\"guessed\": false")).guesses());
    assertEquals(
        List.of(
            new Guess("g1", Guess.Kind.OTHER, "The <b> yard is no floor."),
            new Guess(
                "door", Guess.Kind.EXIT, "The opening at (2.5, 0.0), 1.00 m wide, is a way out.")),
        Outbound.fromJson(Outbound.fromJson(SCENARIO).toJson()).bounds().guesses());
  }

  @Test
  void everyCommandCallsItsResultProvisionalAndShowsNoGreen() throws IOException {
    Path file = Files.writeString(folder.resolve("a.json"), SCENARIO);
    Path study =
        Files.writeString(
            folder.resolve("b.json"),
            "{\"format\": 1, \"scenario\": \"a.json\", \"vary\": {\"settings.seed\": [1, 2]}}");
    for (String[] job :
        new String[][] {
          {"run", "report.html", "summary.json"},
          {"simulate", "report.html", "summary.json"},
          {"compare", "comparison.html", "comparison.json"},
          {"check", "check.html", "check.json"},
          {"sweep", "study.html", "study-summary.json"}
        }) {
      Path out = folder.resolve(job[0]);
      Cli cli = Cli.run(job[0], job[0].equals("sweep") ? study : file, "-o", out);
      assertEquals(0, cli.exitCode(), cli.err());
      assertTrue(cli.out().startsWith("Provisional: this rests on 2 guesses"), cli.out());
      String page = Files.readString(out.resolve(job[1]));
      assertTrue(page.contains("id=\"answer\"><div class=\"provisional\">"), job[0]);
      assertTrue(page.contains("The &lt;b&gt; yard"), job[0]);
      assertFalse(page.contains("class=\"met\""), job[0]);
      assertTrue(Files.readString(out.resolve(job[2])).contains("The <b> yard"), job[0]);
    }
    assertTrue(Files.readString(folder.resolve("run/summary.json")).contains("metUnguided"));
  }

  @Test
  void importDrawsWithoutPeopleAndReplacesOnlyItsOwnOverlay() throws IOException {
    Path overlay = folder.resolve("room.overlay.svg");
    assertTrue(Cli.run("import", plan, "-o", folder).err().contains(overlay.toString()));
    assertTrue(Files.readString(overlay).contains("<title>exit 1</title>"));
    Cli.run("import", plan, "-o", folder, "--force", "--reject", 1);
    assertFalse(Files.readString(overlay).contains("<title>exit 1</title>"));
    String edited = Files.readString(overlay).replace("floor", "mine");
    Files.writeString(overlay, edited);
    assertTrue(
        Cli.run("import", plan, "-o", folder, "--force").err().contains("room.overlay-2.svg"));
    assertEquals(edited, Files.readString(overlay));
  }

  @Test
  void checkDrawsADrawingThatCannotRunYet() {
    assertEquals(2, check("--reject", "1,2").exitCode());
    assertTrue(Files.exists(folder.resolve("out/overlay.svg")));
  }

  @Test
  void notesAreGroupedAndNoWarningAboutTheResultIsHeldBack() {
    List<String> stored = new ArrayList<>();
    IntStream.range(0, 40).forEach(i -> stored.add("Gap " + i + " is shut."));
    stored.addAll(List.of("A.", "B.", "C.", "D.", "E."));
    List<String> all = new ArrayList<>(stored);
    all.add("Somebody is trapped.");
    assertEquals(
        List.of(
            "Gap 0 is shut. (And 39 more like this.)",
            "A.",
            "B.",
            "C.",
            "D.",
            "Somebody is trapped.",
            "See \"notes\" in the JSON for 40 more notes."),
        Notes.of(all, stored, List.of()).lines());
  }

  @Test
  void aRefusedDrawingIsDrawnByImportAndByCheck() throws IOException {
    assertEquals(2, Cli.run("import", plan, "-o", folder, "--open", "50,50").exitCode());
    assertTrue(Files.readString(folder.resolve("room.overlay.svg")).contains("whole sheet"));
    assertFalse(Files.exists(folder.resolve("room.json")));
    assertEquals(2, check("--open", "50,50").exitCode());
    assertTrue(Files.exists(folder.resolve("out/overlay.svg")));
  }

  @Test
  void aNetworkKeepsTheGuessesOfItsScenario() throws IOException {
    Path file = Files.writeString(folder.resolve("a.json"), SCENARIO);
    Path network =
        Files.writeString(
            folder.resolve("net.json"),
            Cli.run("network", file, "--json", "-o", folder.resolve("out")).out());
    assertTrue(Cli.run("flow", network).out().startsWith("Provisional: this rests on 2 guesses"));
    assertEquals(Outbound.fromJson(SCENARIO).guesses(), Outbound.flow(network).guesses());
    assertEquals(
        List.of("g1", "door"),
        Cli.run("flow", network, "--json").json().get("guesses").findValuesAsText("id"));
  }

  @Test
  void tuneAndCalibrateAreProvisionalToo() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.json"), SCENARIO.replace("\"cycles\": 0", "\"cycles\": 1"));
    Path data = Files.writeString(folder.resolve("a.csv"), "time,travel time\n0,2.5\n1,2.25\n");
    for (Cli cli :
        List.of(
            Cli.run("tune", file, "--budget", 6, "-o", folder.resolve("tune")),
            Cli.run(
                "calibrate", file, "--data", data, "--trials", 10, "-o", folder.resolve("fit")))) {
      assertEquals(0, cli.exitCode(), cli.err());
      assertTrue(cli.out().startsWith("Provisional: this rests on 2 guesses"), cli.out());
    }
    for (String page : List.of("tune/tuning.html", "tune/tuning.json", "fit/calibration.json")) {
      assertTrue(Files.readString(folder.resolve(page)).contains(" yard is no floor"), page);
    }
  }
}
