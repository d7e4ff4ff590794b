package org.outbound.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.Bounds;
import org.outbound.Browser;
import org.outbound.Outbound;
import org.outbound.Result;
import org.outbound.Scenarios;

/**
 * One person walks 19 m at 1 m/s along a corridor of two rooms, from the west to the exit in the
 * east.
 */
class FireReportTest {
  /** The limit of 0.3/m is met at 3 s. */
  private static final String SMOKE = "'times': [0, 10], 'extinction': [0, 1]";

  /** 2.764e-5 x 200000^1.036 = 8.58 a minute, so the dose is 1 after 6.99 s. */
  private static final String GAS = "'uniform': {'co': 200000}";

  private static final Pattern ALL_OUT =
      Pattern.compile(
          "(?i)(?<!not )every(one|body) (is )?out(?! ahead)|all out|Upper bound  |time lies between");

  @TempDir Path folder;

  private static String corridor(String fire, String settings, String more) {
    return Scenarios.json(
        "'floors': [{'id': 'G', 'walkable': '%s'}], 'exits': [{'id': 'end', 'shape': '%s'}], 'rooms': [{'id': 'west', 'shape': '%s'}, {'id': 'east', 'shape': '%s'}],"
            + " 'occupants': [{'shape': 'POINT (1 1)', 'speed': 1}], 'fire': {'slows': false, %s}, 'settings': {'runs': 1, 'cycles': 0%s}%s",
        box(0, 0, 20, 2),
        line(20, 0, 20, 2),
        box(0, 0, 10, 2),
        box(10, 0, 20, 2),
        fire,
        settings,
        more);
  }

  private static Outbound with(String fire) {
    return Outbound.fromJson(corridor(fire, "", ""));
  }

  private static String in(String room, String conditions) {
    return "'elsewhere': 'clear', 'zones': [{'room': '" + room + "', " + conditions + "}]";
  }

  private static JsonNode json(Result result) throws IOException {
    return new ObjectMapper().readTree(result.json());
  }

  private String words(Result result, String page) throws IOException {
    result.writeTo(folder);
    return result.text()
        + Files.readString(folder.resolve(page))
            .replaceAll("(?s)<(script|style)[ >].*?</\\1>", "")
            .replace("&quot;", "\"");
  }

  private static void assertSays(String words, String... parts) {
    for (String part : parts) {
      assertTrue(words.contains(part), part);
    }
  }

  @Test
  void theLeastMarginHasItsPlaceAndItsLimit() throws IOException {
    Result result = with(in("east", SMOKE)).run();
    JsonNode summary = json(result);
    assertEquals(3 - 19, summary.at("/fire/leastMargin").asDouble(), 1);
    assertEquals(3 - 19, summary.at("/leastMargin/margin").asDouble(), 1);
    assertEquals(3, summary.at("/leastMargin/aset").asDouble(), 1e-3);
    assertEquals(20, summary.at("/fire/unguided/judged/x").asDouble(), 0.5);
    // The walker's track through the east room is 10 m long and one or two squares wide.
    assertEquals(7, summary.at("/fire/areaBelowZero").asDouble(), 3);
    assertEquals(1, summary.at("/fire/tooLate/p95").asInt());
    assertEquals(3, summary.at("/rooms/1/availableTime").asDouble(), 1e-3);
    assertTrue(summary.at("/rooms/0/margin").isNull());
    assertEquals(Result.Status.LIMIT_MISSED, result.status());
    Bounds.Fire fire = result.bounds().orElseThrow().fire().orElseThrow();
    assertEquals(3 - 19, fire.leastMargin().orElseThrow(), 1);
    assertFalse(fire.doseKnown());
    assertSays(
        words(result, "report.html"),
        "room R2 \"east\" at (19.",
        "limit of visibility is met there at 3.0 s",
        "at least 1 person is too late",
        "dose of gases is unknown");
    assertSays(Files.readString(folder.resolve("margin-unguided.svg")), "class=\"least\"");
    assertTrue(Reports.names(folder).containsAll(List.of("aset.svg", "rset-unguided.svg")));
  }

  @Test
  void aFloorsMarginGoesPlaceByPlace() throws IOException {
    // The west room is left after 9 s and is untenable at 13 s, before the floor is clear.
    JsonNode summary = json(with(in("west", "'times': [10, 20], 'extinction': [0, 1]")).run());
    assertEquals("metUnguided", summary.path("verdict").asText());
    assertEquals(13, summary.at("/floors/0/availableTime").asDouble(), 1e-3);
    assertEquals(13 - 9, summary.at("/floors/0/margin").asDouble(), 1);
  }

  @Test
  void noCaseLossOrShareMeetsATimeWhileItMissesTheFire() throws IOException {
    Result result =
        Outbound.fromJson(
                corridor(
                    in("east", SMOKE),
                    ", 'availableTime': 100, 'compliance': 0.5",
                    ", 'cases': [{'id': 'other', 'settings': {'availableTime': 200}}]"))
            .run();
    JsonNode summary = json(result);
    assertEquals(3 - 19, summary.at("/cases/0/leastMargin/margin").asDouble(), 1);
    assertEquals(3 - 19, summary.at("/compliance/leastMargin").asDouble(), 1);
    assertFalse(summary.at("/compliance/met").asBoolean(true));
    String words = words(result, "report.html");
    assertSays(
        words,
        "The available time that the fire leaves is impossible",
        "Signs alone do not keep",
        "data-floor=\"0\"><p><b class=\"alarm\">These ways do not keep everyone safe");
    assertFalse(words.contains("met without guidance") || words.contains("class=\"met\""));
    assertEquals(
        List.of("impossible", "impossible"),
        Reports.rows(folder.resolve("cases.csv")).stream()
            .map(row -> row[row.length - 3])
            .toList());
  }

  @Test
  void unknownIsNotSafe() throws IOException {
    Outbound outbound =
        with("'zones': [{'room': 'west', 'times': [100, 110], 'extinction': [0, 1]}]");
    Result result = outbound.run();
    JsonNode summary = json(result);
    assertTrue(summary.at("/fire/unguided/unknown").asBoolean());
    assertTrue(summary.at("/floors/0/margin").isNull());
    String words = words(result, "report.html");
    assertSays(
        words,
        "not shown to be met",
        "least known margin",
        "such as room R2 \"east\"",
        "\"elsewhere\": \"clear\"",
        "url(#hatch-");
    assertFalse(words.contains("class=\"met\""));
    Result check = outbound.check();
    assertEquals(20, json(check).at("/fire/rooms/1/unknownArea").asDouble(), 0.1);
    assertSays(
        words(check, "check.html"), "first untenable at 103.0 s, by visibility", "gives no gases");
  }

  @Test
  void noResultSaysThatEveryoneIsOutOnceSomebodyCollapses() throws IOException {
    // A second person stands at the exit, and gets out.
    Outbound outbound =
        Outbound.fromJson(
            corridor(GAS, "", "")
                .replace(
                    "\"occupants\": [",
                    "\"occupants\": [{\"shape\": \"POINT (18 1)\", \"speed\": 1}, "));
    Result result = outbound.run();
    JsonNode summary = json(result);
    assertEquals(Result.Status.NOT_EVACUATED, result.status());
    assertTrue(summary.path("upperBound").isNull() && summary.path("gap").isNull());
    assertEquals(2, summary.at("/statistics/guided/mean").asDouble(), 1);
    assertEquals(1, summary.at("/fire/guided/incapacitated").asDouble());
    assertEquals(6.99, summary.at("/fire/unguided/collapses/0/time").asDouble(), 0.01);
    assertEquals(1 + 7, summary.at("/fire/unguided/collapses/0/x").asDouble(), 1.5);
    String run = words(result, "report.html");
    String[] person = Reports.rows(folder.resolve("people.csv")).get(1);
    assertEquals(List.of("", "1"), List.of(person[10], person[16]));
    assertEquals(6.99, Double.parseDouble(person[18]), 0.01);
    for (String words :
        List.of(
            run,
            words(outbound.simulate("hex", "shortest"), "report.html"),
            words(outbound.compare(List.of("hex"), List.of("shortest")), "comparison.html"))) {
      assertSays(words, "1 person is incapacitated", "1 in room R1 \"west\" at 7.0 s, by gases");
      assertEquals(List.of(), ALL_OUT.matcher(words).results().map(MatchResult::group).toList());
      assertFalse(words.contains("beats the lower bound"));
    }
    assertFalse(
        Files.readString(folder.resolve("compare-shortest-people-out.svg"))
            .contains("Upper bound"));
  }

  @Test
  void aRunInWhichEveryoneCollapsesAndAModelWithoutPositionsAreReported() throws IOException {
    assertSays(words(with(GAS).run(), "report.html"), "1 person is incapacitated");
    assertSays(
        words(with(GAS).simulate("ctm", "shortest"), "report.html"),
        "margin to the fire is unknown");
  }

  @Test
  void theReplayShowsTheSmokeAndKeepsWhoeverCollapsed() throws IOException {
    with(GAS + ", 'zones': [{'room': 'east', 'times': [2, 3], 'extinction': [0, 5]}]")
        .simulate("hex", "shortest")
        .writeTo(folder);
    String opacityInTheEast =
        "const c = document.querySelector('#replay canvas'); const copy = new OffscreenCanvas(c.width, c.height).getContext('2d'); copy.drawImage(c, 0, 0); return copy.getImageData(0.8 * c.width, c.height / 2, 1, 1).data[3];";
    try (Browser browser = Browser.start()) {
      browser.open(folder.resolve("report.html"));
      browser.await("document.querySelector('.count').textContent");
      assertEquals("0", browser.evaluate(opacityInTheEast));
      browser.evaluate(
          "const s = document.querySelector('.scrub'); s.value = s.max; s.dispatchEvent(new Event('input'));");
      assertTrue(Integer.parseInt(browser.evaluate(opacityInTheEast)) > 100);
      assertEquals("0 of 1 out, 1 incapacitated", browser.find(".count").getText());
      assertEquals(List.of(), browser.complaints());
    }
  }
}
