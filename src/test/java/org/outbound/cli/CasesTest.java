package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.Scenarios;
import org.outbound.report.Reports;

class CasesTest {
  @TempDir private Path folder;

  /**
   * Forty people upstairs need 39 / 2.6 = 15 s at two doors of 1 m, and 30 s at one. They have 27
   * s.
   */
  private static String scenario(String cases) {
    return Scenarios.json(
        "'floors': [{'id': 'L0', 'walkable': '%1$s'}, {'id': 'L1', 'elevation': 3.4, 'like': 'L0', 'availableTime': 27}],"
            + " 'stairways': [{'id': 'west', 'floors': ['L0', 'L1'], 'shape': 'LINESTRING (0 2, 0 3)', 'width': 2, 'exitWidth': 2},"
            + " {'id': 'east', 'floors': ['L0', 'L1'], 'shape': 'LINESTRING (8 2, 8 3)', 'width': 2, 'exitWidth': 2}],"
            + " 'occupants': [{'floor': 'L1', 'shape': '%1$s', 'count': 40, 'speed': 1.3}], 'cases': [%2$s], 'settings': {'runs': 1, 'cycles': 0}",
        Scenarios.box(0, 0, 8, 5), cases);
  }

  @Test
  void aCaseThatMissesItsTimeDecidesTheExitCodeAndTheLeastMargin() throws IOException {
    Reports.make(folder, 4, "run", scenario("{'id': '=lost', 'close': ['west']}"));
    JsonNode summary = Reports.json(folder.resolve("summary.json"));
    assertEquals("metUnguided", summary.path("verdict").asText());
    JsonNode lost = summary.at("/cases/0");
    assertEquals("impossible", lost.path("verdict").asText());
    assertEquals(30.3, lost.at("/floors/1/lowerBound/p95").asDouble(), 1);
    summary
        .fieldNames()
        .forEachRemaining(key -> assertTrue(key.equals("cases") || lost.has(key), key));
    assertEquals("=lost", summary.at("/leastMargin/case").asText());
    assertEquals(27 - 31, summary.at("/leastMargin/margin").asDouble(), 2);
    assertEquals(summary.at("/leastMargin/margin"), lost.at("/floors/1/margin"));
    assertEquals("'=lost", Reports.rows(folder.resolve("cases.csv")).get(1)[0]);
    assertEquals(
        40,
        Reports.rows(folder.resolve("doors.csv")).stream()
            .filter(row -> row[2].equals("stairway") && row[5].equals("unguided"))
            .mapToDouble(row -> Double.parseDouble(row[6]))
            .sum());
  }

  @Test
  void aCaseThatCutsPeopleOffLeavesThemInside() throws IOException {
    Reports.make(folder, 3, "run", scenario("{'id': 'both', 'close': ['west', 'east']}"));
    JsonNode both = Reports.json(folder.resolve("summary.json")).at("/cases/0");
    assertTrue(both.path("unguided").isNull() && both.path("fault").isTextual(), both.toString());
  }

  @Test
  void losingEachStairIsReportedAndLeavesTheExitCode() throws IOException {
    Reports.make(folder, 0, "run", scenario(""), "--lose-each-stair");
    JsonNode losses = Reports.json(folder.resolve("summary.json")).path("lostStairs");
    assertEquals(
        List.of("west", "east"),
        losses.valueStream().map(loss -> loss.path("id").asText()).toList());
    losses.forEach(loss -> assertEquals("impossible", loss.path("verdict").asText()));
  }

  @Test
  void simulateJudgesTheFloorsToo() throws IOException {
    Reports.make(folder, 4, "simulate", scenario("").replace("27", "10"));
    JsonNode summary = Reports.json(folder.resolve("summary.json"));
    assertEquals("floor \"L1\"", summary.at("/judgement/place").asText());
    assertEquals(
        10 - summary.at("/floors/1/unguided/p95").asDouble(),
        summary.at("/floors/1/margin").asDouble(),
        0.002);
  }

  @Test
  void aCaseThatAsksForMoreMarginTurnsTheFirstScreenRed() throws IOException {
    Reports.make(
        folder, 4, "run", scenario("{'id': 'strict', 'settings': {'requiredMargin': 20}}"));
    assertEquals(
        "strict", Reports.json(folder.resolve("summary.json")).at("/leastMargin/case").asText());
    Scenarios.assertMentions(
        Files.readString(folder.resolve("report.html")), "<b class=\"alarm\">The least margin");
  }
}
