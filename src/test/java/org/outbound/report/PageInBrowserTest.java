package org.outbound.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.outbound.Browser;
import org.outbound.Scenarios;
import org.outbound.scenario.Text;

class PageInBrowserTest {
  private static final String FIRST_CANVAS =
      "document.querySelector('.floor.shown canvas').toDataURL()";

  @TempDir static Path folder;
  private static Browser browser;
  private static Path run;

  @BeforeAll
  static void start() throws IOException {
    browser = Browser.start();
    run =
        Reports.make(
            folder.resolve("run"),
            0,
            "run",
            Reports.lopsided(Reports.HOSTILE, ", 'availableTime': 200"),
            "--lose-each-exit");
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void noConsoleMessageAndNoRequest() throws IOException {
    assertEquals(List.of(), browser.complaints());
  }

  @Test
  void numbersEqualTheSummaryAndNamesStayText() throws IOException {
    browser.open(run.resolve("report.html"));
    assertTrue(
        numbersAgree(run)
            .containsAll(
                List.of(
                    "/lowerBound",
                    "/flowEstimate",
                    "/upperBound",
                    "/unguided",
                    "/lostExits/1/upperBound",
                    "/leastMargin/rset",
                    "/leastMargin/aset",
                    "/leastMargin/margin")));
    assertEquals(5, browser.findAll(".chart svg").size());
    Scenarios.assertMentions(
        browser.find("#chart-time-line .chart").getText(),
        "Available 200.0 s",
        "Lower bound " + browser.find(".card [data-summary='/lowerBound']").getText());
    assertEquals(Reports.HOSTILE, browser.find("h1").getText());
    assertEquals(List.of(), browser.findAll("img"));
  }

  @Test
  void theComparisonDrawsEveryChartAndKeepsNamesText() throws IOException {
    Path compared =
        Reports.make(
            folder.resolve("compare"),
            0,
            "compare",
            Reports.lopsided(Reports.HOSTILE, ""),
            "--routings=shortest,planned");
    browser.open(compared.resolve("comparison.html"));
    assertEquals(5, browser.findAll(".chart svg").size());
    assertEquals(Reports.HOSTILE, browser.find("h1").getText());
    assertEquals(List.of(), browser.findAll("img"));
    double last =
        Reports.json(compared.resolve("comparison.json"))
            .at("/comparison/6/evacuationTime")
            .asDouble();
    assertEquals(
        Text.seconds(last),
        browser.find("[data-summary='/comparison/6/evacuationTime']").getText());
  }

  @Test
  void theReplayPlaysAndScrubs() {
    browser.open(run.resolve("report.html"));
    browser.await("document.querySelector('.count').textContent === '0 of 60 out'");
    assertEquals(2, browser.findAll("canvas").size());
    // The group stands between 0.5 and 6 m of a floor that is 14 m long, within margins of 44/960.
    double rightmost =
        Double.parseDouble(
            browser.evaluate(
                "const c = document.querySelector('canvas'), d = c.getContext('2d').getImageData(0, 0, c.width, c.height).data; let most = 0;"
                    + " for (let i = 3; i < d.length; i += 4) if (d[i]) most = Math.max(most, (i >> 2) % c.width); return most / c.width;"));
    assertEquals(6, 14 * (960 * rightmost - 44) / 872, 0.5);
    String before = browser.evaluate("return " + FIRST_CANVAS);
    browser.find("#replay .play").click();
    browser.await("Number(document.querySelector('.scrub').value) > 3");
    assertNotEquals(before, browser.evaluate("return " + FIRST_CANVAS));
    browser.find("#replay .scrub").sendKeys(Keys.END);
    browser.await(
        "[...document.querySelectorAll('.count')].every(count => count.textContent === '60 of 60 out')");
  }

  @Test
  void floorsZoomAndLayersAreChosen() throws IOException {
    Path storeys =
        Reports.make(
            folder.resolve("storeys"), 0, "simulate", Reports.storeys(), "--routing", "planned");
    browser.open(storeys.resolve("report.html"));
    assertEquals(Set.of("/evacuationTime", "/meanTravelTime"), numbersAgree(storeys));
    WebElement ground = browser.find("[data-floor='0'] .sheet");
    assertFalse(ground.isDisplayed());
    browser.find(".floor-choice option[value='0']").click();
    assertTrue(ground.isDisplayed());
    browser.find("[data-zoom=in]").click();
    assertEquals(960 / 1.5, Double.parseDouble(ground.getDomAttribute("viewBox").split(" ")[2]));
    assertFalse(browser.find(".map.queue").isDisplayed());
    browser.find("[data-layer=queue]").click();
    assertTrue(browser.find(".map.queue").isDisplayed());
  }

  @Test
  void aTrappedCrowdGetsNoTime() throws IOException {
    Path trapped = Reports.make(folder.resolve("trapped"), 3, "run", Reports.trapped());
    browser.open(trapped.resolve("report.html"));
    // The four times, RSET and ASET.
    assertEquals(6, numbersAgree(trapped).size());
    Scenarios.assertMentions(
        browser.find("#answer").getText(), "no margin", "Not everyone can get out", "impossible");
    assertFalse(browser.find("main").getText().matches("(?s).*(NaN|Infinity|null).*"));
  }

  /** Returns the pointers of the numbers that the open page shows. */
  private static Set<String> numbersAgree(Path results) throws IOException {
    JsonNode summary = Reports.json(results.resolve("summary.json"));
    Set<String> pointers = new HashSet<>();
    for (WebElement shown : browser.findAll("[data-summary]")) {
      String pointer = shown.getDomAttribute("data-summary");
      JsonNode value = summary.at(pointer);
      assertEquals(
          value.isNull() ? "never" : Text.format("%.1f s", value.decimalValue()).replace('-', '−'),
          shown.getText(),
          pointer);
      pointers.add(pointer);
    }
    return pointers;
  }

  @Test
  void theFirstScreenNamesAFloorThatFailsAndWhyThoughTheBuildingPasses() throws IOException {
    String scenario =
        Scenarios.json(
            "'description': 'Fire <b>upstairs</b>', 'floors': [{'id': 'L0', 'walkable': '%1$s'}, {'id': 'L1', 'elevation': 3.4, 'like': 'L0', 'availableTime': 20}],"
                + " 'stairways': [{'id': 's', 'floors': ['L0', 'L1'], 'shape': 'LINESTRING (0 2, 0 3)', 'width': 2, 'exitWidth': 2}],"
                + " 'occupants': [{'floor': 'L1', 'shape': '%1$s', 'count': 30}], 'settings': {'runs': 1, 'cycles': 0, 'detection': 10, 'availableTime': 600}",
            Scenarios.box(0, 0, 8, 5));
    Path block = Reports.make(folder.resolve("fire"), 4, "run", scenario);
    browser.open(block.resolve("report.html"));
    numbersAgree(block);
    Scenarios.assertMentions(
        browser.find(".answer .alarm").getText(), "floor \"L1\"", "20.0 s (ASET)");
    Scenarios.assertMentions(
        browser.find(".reason").getText(),
        "10 s of detection",
        "most of it at door",
        "No plan can save it");
    assertEquals(List.of(), browser.findAll("#answer .met"));
    assertEquals(
        "true",
        browser.evaluate(
            "return document.querySelector('.reason').getBoundingClientRect().bottom < innerHeight"));
    assertEquals("Fire <b>upstairs</b>", browser.find(".description").getText());
    assertEquals(
        "1",
        browser.evaluate("return document.querySelector('#way-out .floor.shown').dataset.floor"));
    Scenarios.assertMentions(
        browser.find("#way-out .floor.shown table").getText(), "stair S1 s, then exit E1 s");
  }
}
