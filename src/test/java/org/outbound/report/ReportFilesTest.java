package org.outbound.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.io.WKTReader;
import org.outbound.Scenarios;
import org.outbound.scenario.Text;
import org.w3c.dom.Document;

@Isolated("It changes the default locale")
class ReportFilesTest {
  @TempDir Path folder;

  @Test
  void tablesAgreeWithTheSummaryOnAnyThreadsAndInAnyLocale() throws IOException {
    String scenario = Reports.lopsided("near", "");
    Path one =
        Reports.make(folder.resolve("one"), 0, "run", scenario, "--threads", 1, "--trajectories");
    JsonNode summary = Reports.json(one.resolve("summary.json"));
    List<String[]> guided =
        Reports.rows(one.resolve("people.csv")).stream()
            .filter(row -> row[0].equals("guided"))
            .toList();
    assertEquals(60, guided.size());
    assertEquals(
        summary.at("/perRun/0/guided").asDouble(),
        guided.stream().mapToDouble(row -> Double.parseDouble(row[10])).max().orElseThrow());
    assertEquals(
        2 * 3 * 60,
        Reports.rows(one.resolve("exits.csv")).stream()
            .mapToInt(row -> Integer.parseInt(row[3]))
            .sum());
    List<String[]> plan = Reports.rows(one.resolve("plan.csv"));
    assertEquals(summary.at("/exits/1/guided").asDouble(), Double.parseDouble(plan.get(1)[2]));
    // Widths of 0.8 and 1.2 m would share 40:60, but the far exit starts some 7 s late.
    assertEquals(0.5, Double.parseDouble(plan.get(1)[3]), 0.12);

    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Path three =
          Reports.make(
              folder.resolve("three"), 0, "run", scenario, "--threads", 3, "--trajectories");
      assertEquals(Reports.names(one), Reports.names(three));
      for (String name : Reports.names(one)) {
        assertEquals(-1, Files.mismatch(one.resolve(name), three.resolve(name)), name);
      }
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void namesStayTextInPicturesAndTables() throws Exception {
    Reports.make(folder, 0, "run", Reports.lopsided(Reports.HOSTILE + "\\u0001", ""), "--runs", 1);
    List<String> pictures =
        Reports.names(folder).stream().filter(name -> name.endsWith(".svg")).toList();
    assertEquals(6, pictures.size());
    for (String name : pictures) {
      assertEquals(0, svg(name).getElementsByTagName("img").getLength());
    }
    Scenarios.assertMentions(
        svg("plan.svg").getDocumentElement().getTextContent(), Reports.HOSTILE);
    for (String name :
        List.of("plan.csv", "people.csv", "exits.csv", "floors.csv", "rooms.csv", "doors.csv")) {
      String table = Files.readString(folder.resolve(name));
      Scenarios.assertMentions(table, "\"'" + Reports.HOSTILE);
      assertFalse(Pattern.compile("(?m)(^|,)\"?=").matcher(table).find(), name);
    }
  }

  @Test
  void withoutAPlanTheSignsShowTheShortestWayAndCostNothing() throws Exception {
    String loneWalker =
        Scenarios.json(
            "'floors': [{'walkable': '%s'}], 'exits': [{'shape': 'LINESTRING (0 0, 0 2)'}], 'occupants': [{'shape': 'POINT (10 1)', 'speed': 1}]",
            Scenarios.box(0, 0, 12, 2));
    Reports.make(folder, 0, "run", loneWalker, "--runs", 2);
    assertFalse(Reports.json(folder.resolve("summary.json")).get("planHelps").asBoolean());
    assertEquals(
        List.of("for,to,people,share", "starting in room R1,exit 1,1,1"),
        Files.readAllLines(folder.resolve("signs.csv")));
    JsonNode signs = Reports.json(folder.resolve("what-if.json")).get("signs");
    for (String time : List.of("evacuationTime", "fullPlan", "unguided")) {
      assertEquals(10, signs.get(time).asDouble(), 0.5, time);
    }
    assertEquals(0, signs.get("cost").asDouble(-1), 0.1);
  }

  @Test
  void tracksAreInTheUsersCoordinatesAndInsideTheFloor() throws Exception {
    Reports.make(folder, 0, "run", Reports.storeys(), "--trajectories");
    List<String> lines = Files.readAllLines(folder.resolve("trajectories-0-ground.txt"));
    assertEquals(
        List.of("# format: 1", "# framerate: 10", "# id frame x/m y/m z/m"), lines.subList(0, 3));
    LineSegment wall = new LineSegment(500_003, 5_600_000, 500_006, 5_600_004);
    try (Connection database =
            DriverManager.getConnection(
                "jdbc:sqlite:" + folder.resolve("trajectories-0-ground.sqlite"));
        Statement query = database.createStatement()) {
      assertEquals(
          "2", query.executeQuery("SELECT value FROM metadata WHERE key = 'version'").getString(1));
      Geometry area =
          new WKTReader().read(query.executeQuery("SELECT wkt FROM geometry").getString(1));
      assertEquals(60, area.getArea(), 0.02);
      assertEquals(
          20, query.executeQuery("SELECT count(DISTINCT id) FROM trajectory_data").getInt(1));
      assertEquals(
          Reports.json(folder.resolve("summary.json")).path("upperBound").asDouble(),
          query.executeQuery("SELECT max(frame) / 10.0 FROM trajectory_data").getDouble(1),
          0.5);
      ResultSet rows =
          query.executeQuery(
              "SELECT id, frame, pos_x, pos_y FROM trajectory_data ORDER BY id, frame");
      Map<Integer, Coordinate> last = new HashMap<>();
      for (String line : lines.subList(3, lines.size())) {
        assertTrue(rows.next());
        Coordinate at = new Coordinate(rows.getDouble(3), rows.getDouble(4));
        assertEquals(
            Text.format("%d %d %.4f %.4f 0", rows.getInt(1), rows.getInt(2), at.x, at.y), line);
        assertTrue(area.contains(area.getFactory().createPoint(at)), line);
        Coordinate before = last.put(rows.getInt(1), at);
        assertTrue(before == null || wall.intersection(new LineSegment(before, at)) == null, line);
      }
      assertFalse(rows.next());
    }
  }

  @Test
  void checkMarksAFaultAndLaterClearsIt() throws IOException {
    String valid = Reports.lopsided("near", "");
    Reports.make(
        folder,
        2,
        "check",
        valid.replace(Scenarios.line(14, 2, 14, 3.2), Scenarios.line(20, 2, 20, 4)));
    JsonNode fault = Reports.json(folder.resolve("check.json")).path("fault");
    assertEquals(List.of(20, 3), List.of(fault.path("x").asInt(), fault.path("y").asInt()));
    // The picture spans 0 to 20 m between margins of 44 in 960; 3 m lie 130.8 below the top one.
    Scenarios.assertMentions(
        Files.readString(folder.resolve("check.svg")),
        "class=\"fault\"><g transform=\"translate(916 174.80)\"");
    Reports.make(folder, 0, "check", valid);
    assertFalse(Files.readString(folder.resolve("check.svg")).contains("fault"));
  }

  private Document svg(String name) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(folder.resolve(name).toFile());
  }
}
