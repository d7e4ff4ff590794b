package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.outbound.Scenarios.assertMentions;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Outbound;
import org.outbound.OutboundException;
import org.outbound.Result;
import org.outbound.scenario.Scenario;

/** Encodings and tables from other programs, and trajectories for them. */
class ForeignFilesTest extends WithFiles {
  private Path named(String name, String charset) {
    return write(
        "a.json",
        SCENARIO.replace("Café", name).replace("Tür", "a").getBytes(Charset.forName(charset)));
  }

  @ParameterizedTest
  @CsvSource({
    "表ホール, windows-31j, Shift-JIS",
    "表, windows-31j, Shift-JIS",
    "体育館, windows-31j, Shift-JIS",
    "Hall “A” – l’été, windows-1252, Windows-1252"
  })
  void theEncodingIsNamed(String name, String charset, String named) {
    Scenario scenario = read(named(name, charset));
    assertEquals(name, scenario.name());
    assertMentions(notes(scenario), named);
  }

  @Test
  void anEncodingThatBreaksJsonIsBlamed() {
    assertMentions(refusal(named("成功大樓", "Big5")), "Big5", "UTF-8");
  }

  private Result flow(String demand) {
    return Outbound.flow(
        Path.of("networks/cells/corridor.json"), Optional.of(write("a.csv", demand)), Map.of());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ok", "\"7 inch"})
  void anOpenQuoteIsRefusedWithItsLine(String last) {
    String table = "route,time,people,comment\neastward,0,6,\"5 inch\neastward,5,6," + last + "\n";
    assertMentions(
        assertThrows(OutboundException.class, () -> flow(table)).getMessage(), "line 2", "quote");
  }

  @Test
  void aCellMayHaveSeveralLines() {
    String table = "id,note\n1,\"first,\nsecond, third\"\n2,x\n";
    assertEquals(2, Table.find(table, "a.csv", "id").orElseThrow().rows().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"people/min", "People (per hour)", "people [1/s]", "people (%)"})
  void aRateIsNoHeadCount(String heading) {
    String table = "route,time," + heading + "\neastward,0,6\n";
    assertMentions(assertThrows(OutboundException.class, () -> flow(table)).getMessage(), heading);
    assertEquals(
        flow(table.replace(heading, "people")).text(),
        flow(table.replace(heading, "People (persons)")).text());
  }

  @Test
  void trajectoriesHoldOnlyTheFloorThatPeopleWalkOn() throws IOException, SQLException {
    String split =
        """
        {"format": 1,
         "floors": [{"walkable": "MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0)), ((6 0, 9 0, 9 4, 6 4, 6 0)))"}],
         "exits": [{"shape": "LINESTRING (1 0, 2 0)"}, {"shape": "LINESTRING (7 0, 8 0)"}],
         "occupants": [{"shape": "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))", "count": 2}],
         "settings": {"trajectories": true, "runs": 1}}
        """;
    Outbound.fromJson(split).withReport(true).simulate("hex", "shortest").writeTo(folder);
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("trajectories.sqlite"));
        Statement query = database.createStatement()) {
      String stored = query.executeQuery("SELECT wkt FROM geometry").getString(1);
      assertEquals("Polygon", Wkt.parse(stored, note -> {}).getGeometryType());
      assertEquals(16, Wkt.parse(stored, note -> {}).getArea(), 0.01);
    }
    String both =
        split.replace(
            "2}]", "2}, {\"shape\": \"POLYGON ((6 0, 9 0, 9 4, 6 4, 6 0))\", \"count\": 2}]");
    assertMentions(
        String.join(
            "\n", Outbound.fromJson(both).withReport(true).simulate("hex", "shortest").warnings()),
        "2 separate parts");
  }
}
