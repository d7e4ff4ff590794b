package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.network.NetworkReader;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;

/** Scenarios as people and their editors save them. */
class SavedInputTest extends WithFiles {
  private static void assertClean(Scenario scenario) {
    assertEquals("Café", scenario.name());
    assertEquals("Tür", scenario.exits().get(0).id());
    assertShape(ROOM, walkable(scenario));
    assertEquals(12, scenario.groups().get(0).count());
    assertEquals(1.25, scenario.groups().get(0).speed().quantile(0.5), 1e-6);
    assertEquals("sfpe", scenario.settings().word(Setting.CROWD));
    assertFalse(scenario.settings().flag(Setting.SOURCE_FEEDBACK));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void anyEncoding(String encoding, boolean marked) {
    Scenario scenario =
        read(
            write(
                "my plans/a b.json",
                ((marked ? "\uFEFF" : "") + SCENARIO.replace("\n", "\r\n"))
                    .getBytes(Charset.forName(encoding))));
    assertClean(scenario);
    assertEquals(encoding.startsWith("windows"), notes(scenario).contains("Windows-1252"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"format\": 1,|/* mine */ \"FORMAT\": \"1\",",
        "false}|\"False\",},  // done",
        "\"count\": 12|\"Count\": \" 12 \"",
        "uniform|Uniform",
        "sfpe|SFPE",
        "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0))|polygon z((0 0 3,10 0 3,10 6 3,0 6 3,0 0 3))",
        "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0))|SRID=25832;Polygon ((0 0 0, 1e1 0 0, 10 6 0, 0 6 0))"
      })
  void anySpelling(String clean, String typed) {
    assertTrue(SCENARIO.contains(clean));
    assertClean(read(write("a.json", SCENARIO.replace(clean, typed))));
  }

  @Test
  void closingARingIsNoted() {
    assertMentions(
        notes(read(write("a.json", SCENARIO.replace("0 6, 0 0", "0 6")))),
        "floors[0].walkable",
        "closed");
  }

  @Test
  void aShapeFileMayBeNamedAsOnWindows() {
    write("my shapes/room.wkt", ROOM.getBytes(StandardCharsets.UTF_16));
    assertClean(
        read(
            write(
                "a.json",
                SCENARIO.replace('"' + ROOM + '"', "{\"file\": \"my shapes\\\\room.wkt\"}"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"count\"|\"cuont\"|line 6, column 66|Did you mean \"count\"",
        "\"count\": 12|\"count\": 12, \"Count\": 13|line 6|given twice",
        "12|\"1,200\"|line 6|decimals or thousands",
        "12|\"1.000\"|line 6|decimals or thousands",
        "\"format\": 1|\"format\": 2, \"lifts\": []|line 2|newer Outbound",
        "(4 0, 5 0)|(4 0, 5 0) and more|line 5|not a WKT shape",
        "10 0, 10 6|10 0 10, 6 6|line 4|two numbers and some three",
        "10 0, 10 6|10 6, 10 0|line 4|self-intersection",
        "(4 0, 5 0)|(40 0, 41 0)|Tür|outside the plan",
        "\"format\": 1|format: 1, profiles: {a: {}, A: {}}|line 2|given twice",
        "12|10000|10000 people|fit into its shape"
      })
  void whatIsUnclearIsRefusedWithItsPlace(String clean, String typed, String place, String cause) {
    assertMentions(refusal(write("a.json", SCENARIO.replace(clean, typed))), place, cause);
  }

  @Test
  void aNetworkIsReadAsLeniently() {
    Path file =
        write(
            "n.json",
            "{Format: 1, Nodes: [{ID: 'a', People: '7'}, {id: 'b', EXIT: 'TRUE'},], arcs: [{From: 'a', To: 'b', capacity: 1, time: 2}]}"
                .getBytes(StandardCharsets.UTF_16));
    assertEquals(7, NetworkReader.read(Json.read(file)).people());
  }
}
