package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Scenarios;

class CtmCommandsTest {
  private static final String ROOM = "topographies/verification/room.json";

  @TempDir Path folder;

  @Test
  void simulateGivesTheKeysOfOtherModelsAndTheSettingsThatItUsed() throws IOException {
    JsonNode hex = Cli.run("simulate", ROOM, "--runs", 1, "--json", "-o", folder).json();
    JsonNode ctm =
        Cli.run("simulate", ROOM, "--model=ctm", "--runs=2", "--json", "-o", folder).json();
    assertEquals(keys(hex), keys(ctm));
    assertEquals(100, ctm.get("evacuated").asInt());
    assertEquals(2.08, ctm.at("/settings/ctmAlpha").asDouble());
    assertEquals(ctm.at("/settings/freeSpeed"), ctm.at("/settings/ctmFreeSpeed"));
    Scenarios.assertMentions(Files.readString(folder.resolve("report.html")), "half a person");
    assertEquals(2, Files.readAllLines(folder.resolve("travel-times.csv")).size());
  }

  @Test
  void calibrateWritesSettingsThatSimulateTakes() throws IOException {
    Path data = Files.writeString(folder.resolve("a.csv"), "time;travel time\n0;4,5\n9;4,25\n");
    Cli fit = Cli.run("calibrate", ROOM, "--data", data, "--trials", 10, "-o", folder);
    assertEquals(0, fit.exitCode(), fit.err());
    List<Object> call = new ArrayList<>(List.of("simulate", ROOM, "--model=ctm", "--runs=1"));
    call.addAll(List.of("--json", "-o", folder.resolve("run")));
    call.addAll(List.of(fit.out().substring(fit.out().indexOf("--set")).strip().split(" ")));
    JsonNode used = Cli.run(call.toArray()).json().get("settings");
    JsonNode written = new ObjectMapper().readTree(folder.resolve("settings.json").toFile());
    assertEquals(9, written.get("settings").size());
    for (String key : keys(written.get("settings"))) {
      assertEquals(written.get("settings").get(key), used.get(key));
    }
  }

  @Test
  void aPlanCannotBeFollowed() {
    Cli call = Cli.run("simulate", ROOM, "--model", "ctm", "--routing", "planned");
    assertEquals(2, call.exitCode());
    Scenarios.assertMentions(call.err(), "ctm", "--routing shortest");
  }

  @Test
  void aLinkLimitsTheFlowAndNamesStayText() throws IOException {
    Cli call = flow("'links': [{'between': [[1, 0], [2, 0]], 'capacity': 0.5}],", "=<b>;0;100");
    assertEquals(200, call.json().get("allOut").asDouble(), 10);
    assertFalse(Files.readString(folder.resolve("out/report.html")).contains("=<b>"));
    assertTrue(Files.readString(folder.resolve("out/groups.csv")).contains("'=<b>"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'links': [{'between': [[1, 0], [2, 0]], 'capacity': 0}], | ;0;1 | No chain of cells",
        "'links': [{'between': [[1, 0], [9, 9]]}], | ;0;1 | no cell here",
        "'settings': {'specificFlow': 1}, | ;0;1 | does nothing on a cell network",
        "'steps': 5, | north;0;1 | demand.csv, line 2: There is no route",
        "'steps': 5, | ;0;-1 | from 0 to"
      })
  void faultsAreNamed(String members, String row, String complaint) throws IOException {
    Cli call = flow(members, row);
    assertEquals(2, call.exitCode());
    Scenarios.assertMentions(call.err(), complaint);
  }

  private Cli flow(String members, String row) throws IOException {
    Files.writeString(folder.resolve("demand.csv"), "route;time;people\n" + row);
    Path file =
        Files.writeString(
            folder.resolve("cells.json"),
            Scenarios.json(
                "%s 'cells': [{'area': 'in', 'column': 0, 'row': 0, 'boundary': true},"
                    + "{'area': 'hall', 'column': [1, 2], 'row': 0},"
                    + "{'area': 'out', 'column': 3, 'row': 0, 'boundary': true}],"
                    + "'routes': [{'id': '=<b>', 'areas': ['in', 'hall', 'out']}],"
                    + "'demand': 'demand.csv'",
                members));
    return Cli.run("flow", file, "--json", "-o", folder.resolve("out"));
  }

  private static List<String> keys(JsonNode node) {
    List<String> keys = new ArrayList<>();
    node.fieldNames().forEachRemaining(keys::add);
    return keys;
  }
}
