package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.outbound.Scenarios.assertMentions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.outbound.Scenarios;
import org.outbound.network.NetworkReader;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

class LimitsTest extends WithFiles {
  private String refusalOf(String clean, String typed) {
    return refusal(write("a.json", SCENARIO.replace(clean, typed)));
  }

  @Test
  void nesting() {
    assertMentions(refusal(write("a.json", "[".repeat(100_000))), "32 levels");
    assertMentions(refusal(write("a.wkt", "GEOMETRYCOLLECTION (".repeat(50_000))), "32 levels");
    Dxf loop =
        Dxf.room(1).block("a", 0, 0, new Dxf(1).insert("0", "a", 1, 0)).insert("Walls", "a", 0, 0);
    assertMentions(refusal(write("a.dxf", loop.text(6))), "\"a\" holds itself");
  }

  @Test
  void blockExpansion() {
    Dxf copies =
        Dxf.room(1)
            .block("empty", 0, 0, new Dxf(1))
            .insert("Walls", "empty", 0, 0)
            .tags(70, 30_000, 71, 30_000);
    assertMentions(refusal(write("a.dxf", copies.text(6))), "blocks expanded");
  }

  @Test
  void unzippedSize() throws IOException {
    assertMentions(
        refusal(write("a.zip", zip("a.json", " ".repeat(32_000_001), "a.wkt", ROOM))),
        "32,000,000 bytes");
  }

  @Test
  void areaAndPeople() {
    assertMentions(
        refusalOf(ROOM, Scenarios.box(0, 0, 10_000, 6000)), "10000 x 6000 m", "in metres");
    assertMentions(
        refusalOf(
            "\"count\": 12", "\"count\": 150000}, {\"shape\": \"" + ROOM + "\", \"count\": 150000"),
        "200,000 people");
    String crowded =
        SCENARIO
            .replace("\"count\": 12", "\"density\": 5")
            .replaceAll("POLYGON[^\"]*", Scenarios.box(0, 0, 300, 300));
    assertMentions(refusal(write("a.json", crowded)), "200,000 people");
    assertEquals(
        50_000, read(Scenarios.shared("scenarios/corridor-50000.json")).groups().get(0).count());
  }

  @Test
  void verticesAndCrossings() {
    assertMentions(refusalOf("4 0, 5 0", "4 0, ".repeat(600_000) + "5 0"), "vertices");
    Dxf mesh = Dxf.room(1);
    IntStream.range(0, 400)
        .forEach(
            i ->
                mesh.line("Walls", 0, i / 70.0, 10, i / 70.0)
                    .line("Walls", i / 40.0, 0, i / 40.0, 6));
    assertMentions(refusal(write("a.dxf", mesh.text(6))), "lines cross");
  }

  @Test
  void oneTextMayTakeTheWholeFile() {
    String padded = ROOM.replace("POLYGON", "POLYGON" + " ".repeat(21_000_000));
    assertEquals(60, walkable(read(write("a.json", SCENARIO.replace(ROOM, padded)))).getArea());
  }

  @Test
  void aListThatIsTooLongIsNamed() {
    assertMentions(
        refusalOf("\"settings\"", "\"rooms\": [" + "{},".repeat(5001) + "], \"settings\""),
        "5,000 rooms");
  }

  @Test
  void networkSize() {
    Json network = Json.parse("{format: 1, nodes: [" + "{},".repeat(50_001) + "]}", "n.json");
    assertMentions(
        assertThrows(InputException.class, () -> NetworkReader.read(network)).getMessage(),
        "50,000 nodes");
  }

  @Test
  void theManualGivesEveryLimit() throws IOException {
    String manual = Files.readString(Path.of("docs/reference/scenario.md"));
    Stream.of(Limits.values())
        .forEach(limit -> assertMentions(manual, Text.format("| %,d |", limit.most())));
  }
}
