package org.outbound.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.outbound.Browser;
import org.outbound.Scenarios;
import org.outbound.scenario.Text;

class ViewsInBrowserTest {
  private static final String CANVAS = "#building canvas";

  /** The labels of the first screen's plan that take any space, with their boxes. */
  private static final String LABELS =
      "const labels = [...document.querySelector('.floor.shown .sheet:has(.names)').querySelectorAll('text')]"
          + ".map(text => ({words: text.textContent, box: text.getBoundingClientRect()})).filter(label => label.box.width > 0);";

  @TempDir static Path folder;
  private static Browser browser;
  private static Path storeys;

  /** Three storeys of 12 by 6 m. All start on the top one, whose east door is shut. */
  @BeforeAll
  static void start() throws IOException {
    browser = Browser.start();
    String scenario =
        Scenarios.json(
            "'floors': [{'id': 'G', 'walkable': '%s'}, {'id': 'M', 'elevation': 3, 'like': 'G'}, {'id': 'T', 'elevation': 6, 'like': 'G'}],"
                + " 'stairways': [{'id': 'west', 'floors': ['G', 'M', 'T'], 'shape': '%s', 'width': 1.2, 'exitWidth': 1},"
                + " {'id': 'east', 'floors': ['G', 'M', 'T'], 'shape': '%3$s', 'width': 1.2, 'exitWidth': 1}],"
                + " 'doors': [{'id': 'blocked', 'floor': 'T', 'shape': '%3$s', 'closes': 0}], 'rooms': [{'id': 'studio', 'floor': 'T', 'shape': '%1$s'}],"
                + " 'occupants': [{'floor': 'T', 'shape': '%1$s', 'count': 20}], 'settings': {'runs': 1}",
            Scenarios.box(0, 0, 12, 6),
            Scenarios.line(0, 2.5, 0, 3.5),
            Scenarios.line(12, 2.5, 12, 3.5));
    storeys = Reports.make(folder.resolve("storeys"), 0, "simulate", scenario, "--trajectories");
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void noConsoleMessageAndNoRequest() throws IOException {
    browser.useMedium("screen");
    assertEquals(List.of(), browser.complaints());
  }

  @Test
  void onlyStoreysAreListedAndThePlanHasItsLabels() throws IOException {
    open();
    assertEquals(
        "G,M,T T",
        browser.evaluate(
            "const choice = document.querySelector('.floor-choice'); return [...choice.options].map(one => one.text) + ' ' + choice.selectedOptions[0].text"));
    // Doors are numbered from the lowest floor and from the left, and listed rooms come first.
    assertTrue(
        labels().containsAll(List.of("S1", "S2", "D5", "D6 shut", "blocked", "R1", "studio")),
        labels().toString());
    assertEquals(1, browser.findAll("#replay [data-floor='2'] .shut").size());
    assertEquals(0, browser.findAll("#replay [data-floor='1'] .shut").size());
    assertEquals(
        List.of("trajectories-2-t.sqlite", "trajectories-2-t.txt"),
        Reports.names(storeys).stream().filter(name -> name.startsWith("traj")).toList());
  }

  @Test
  void peopleInAStairwayAreDrawnBesideItsDoor() {
    open();
    browser.evaluate(
        "const choice = document.querySelector('.floor-choice'); choice.value = 1; choice.dispatchEvent(new Event('change'))");
    scrub(25);
    // Nobody enters the middle storey. A stairway reaches 0.5 + 1.2 + 1.5 × 0.28 / 0.17 + 1.2 m
    // out.
    double reach = 5.37;
    String[] shares =
        browser
            .evaluate(
                "const c = document.querySelector('#replay .floor.shown canvas'), d = c.getContext('2d').getImageData(0, 0, c.width, c.height).data, xs = [];"
                    + " for (let i = 3; i < d.length; i += 4) if (d[i]) xs.push((i >> 2) % c.width / c.width); xs.sort((a, b) => a - b); return xs[0] + ' ' + xs.at(-1);")
            .split(" ");
    for (String share : shares) {
      double metres = (12 + 2 * reach) * (960 * Double.parseDouble(share) - 44) / 872 - reach;
      assertTrue(metres > -reach - 0.2 && metres < 0, "Somebody is at x = " + metres);
    }
  }

  @Test
  void labelsDoNotCollideAtAnyZoomOrOnPaper() throws IOException {
    StringBuilder walls = new StringBuilder();
    for (int x = 0; x < 90; x += 2) {
      walls.append(
          Text.format(
              "(%d 4, %d.5 4), (%1$d 0, %1$d 4), (%1$d.5 4, %1$d.6 4), (%d.5 4, %d 4), ",
              x, x, x + 1, x + 2));
    }
    String cells =
        Scenarios.json(
            "'floors': [{'walkable': '%1$s', 'obstacles': ['MULTILINESTRING (%2$s (90 0, 90 4))']}],"
                + " 'exits': [{'id': 'the way to the car park', 'shape': '%3$s'}], 'occupants': [{'id': 'WWW 避難者', 'shape': '%1$s', 'count': 5}]",
            Scenarios.box(0, 0, 90, 7), walls, Scenarios.line(0, 5, 0, 6));
    browser.open(Reports.make(folder.resolve("cells"), 0, "check", cells).resolve("check.html"));
    browser.await("document.querySelector('.sheet').style.getPropertyValue('--mark')");
    assertTrue(labels().contains("E1"));
    assertTrue(doors() > 10 && doors() < 45, "Doors with a label: " + doors());
    assertEquals("", collisions());
    browser.useMedium("print");
    assertEquals("", collisions());
    browser.useMedium("screen");
    for (int step = 0; step < 3; step++) {
      browser.find("[data-zoom=in]").click();
      assertEquals("", collisions());
    }
    assertEquals(45, doors());
  }

  @Test
  void theWholeBuildingPlaysInStepWithTheReplay() {
    open();
    assertTrue(pixelsOfPeople() > 100);
    browser.find("#building .play").click();
    browser.await("Number(document.querySelector('#replay .scrub').value) > 3");
    browser.find("#building .play").click();
    assertEquals("Play", browser.find("#replay .play").getText());
    Scenarios.assertMentions(
        browser.find("#building figcaption").getText(),
        "at " + browser.find("#replay .clock").getText());
    scrub(1000);
    assertEquals(0, pixelsOfPeople());
    Scenarios.assertMentions(browser.find("#building figcaption").getText(), "20 of 20 out");
  }

  @Test
  void theWholeBuildingTurnsZoomsLeavesOutFloorsAndPrints() {
    open();
    String first = picture();
    for (CharSequence key : List.of(Keys.ARROW_LEFT, Keys.ARROW_UP, "+")) {
      browser.find(CANVAS).sendKeys(key);
      assertNotEquals(first, picture());
      browser.find(CANVAS).sendKeys(Keys.HOME);
      assertEquals(first, picture());
    }
    browser.drag(CANVAS, 60, 0);
    assertNotEquals(first, picture());
    browser.find(".highest option[value='1']").click();
    assertEquals(0, pixelsOfPeople());
    browser.find(".highest option[value='2']").click();
    browser.useMedium("print");
    browser.evaluate("window.dispatchEvent(new Event('beforeprint'))");
    assertTrue(browser.find(CANVAS).isDisplayed());
    assertFalse(browser.find("#building .controls").isDisplayed());
    assertTrue(pixelsOfPeople() > 100);
  }

  private static void open() {
    browser.open(storeys.resolve("report.html"));
    browser.evaluate("document.querySelector('" + CANVAS + "').scrollIntoView({block: 'end'})");
    browser.await("document.querySelector('#building figcaption').textContent.includes('0 of 20')");
  }

  private static void scrub(int seconds) {
    browser.evaluate(
        "const scrub = document.querySelector('#replay .scrub'); scrub.value = "
            + seconds
            + "; scrub.dispatchEvent(new Event('input'))");
  }

  private static String picture() {
    return browser.evaluate("return document.querySelector('" + CANVAS + "').toDataURL()");
  }

  /** Nothing but the unguided is orange. */
  private static int pixelsOfPeople() {
    return Integer.parseInt(
        browser.evaluate(
            "const c = document.querySelector('"
                + CANVAS
                + "'), copy = new OffscreenCanvas(c.width, c.height).getContext('2d'); copy.drawImage(c, 0, 0);"
                + " const d = copy.getImageData(0, 0, c.width, c.height).data; let count = 0;"
                + " for (let i = 0; i < d.length; i += 4) if (d[i + 3] > 200 && d[i] > d[i + 2] + 100) count++; return count;"));
  }

  private static List<String> labels() {
    return List.of(
        browser
            .evaluate(LABELS + "return labels.map(label => label.words).join('|')")
            .split("\\|"));
  }

  private static long doors() {
    return labels().stream().filter(label -> label.matches("D\\d+")).count();
  }

  private static String collisions() {
    return browser.evaluate(
        LABELS
            + "return labels.flatMap((a, i) => labels.slice(0, i).filter(b => a.box.left < b.box.right && b.box.left < a.box.right"
            + " && a.box.top < b.box.bottom && b.box.top < a.box.bottom).map(b => a.words + ' on ' + b.words)).join(', ')");
  }
}
