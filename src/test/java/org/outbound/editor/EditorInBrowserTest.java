package org.outbound.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.outbound.Outbound;
import org.outbound.Scenarios;
import org.outbound.input.Wkt;

@EnabledIfSystemProperty(named = "outbound.slow", matches = "true")
class EditorInBrowserTest {
  @TempDir Path folder;

  private static double length(JsonNode item) {
    return Wkt.parse(item.path("shape").asText(), note -> {}).getLength();
  }

  @Test
  void aBuildingIsDrawnSavedAndRun() throws IOException {
    try (EditorPage page = new EditorPage(folder, "")) {
      page.drag(2, 2, 10, 8).click(10, 2).keys("6 6", Keys.ENTER).settle();
      page.keys("d")
          .click(10, 5)
          .keys("e")
          .click(16, 5)
          .keys("p")
          .click(5, 5)
          .fill("occupants.0.count", "40");
      double narrow = page.lowerBound();
      // The 0.9 m door passes 39 more people after the first, and the exit is 6 m beyond.
      assertEquals(39 / (1.3 * 0.9) + 6 / 1.6, narrow, 1.5);
      Scenarios.assertMentions(page.text("#bound"), "door 1");

      page.keys("v").click(10, 5).drag(10, 5.45, 10, 5.75);
      assertEquals(1.2, length(page.scenario().at("/doors/0")), 1e-6);
      assertEquals(39 / (1.3 * 0.9) - 39 / (1.3 * 1.2), narrow - page.lowerBound(), 1);

      page.keys("s").click(13, 8).keys(Keys.ESCAPE).settle().fill("settings.availableTime", "300");
      page.reload();
      assertEquals(2, page.scenario().path("floors").size());
      assertEquals(2, page.scenario().path("occupants").size());
      page.save();
      page.control(Keys.ENTER);
      page.browser.await("document.querySelector('iframe')");

      JsonNode shown =
          new ObjectMapper().readTree(folder.resolve("results/plan/summary.json").toFile());
      JsonNode typed =
          new ObjectMapper()
              .readTree(Outbound.open(folder.resolve("plan.json")).withReport(false).run().json());
      assertEquals(80, shown.path("people").asInt());
      for (String key : List.of("lowerBound", "upperBound", "unguided", "verdict")) {
        assertEquals(typed.get(key), shown.get(key), key);
      }
      assertEquals(List.of(), page.browser.complaints());
    }
  }

  @Test
  void anImportIsCorrectedAndAllIsUndone() throws IOException {

    // A hall with a gap in its west wall, and a cupboard on a layer whose name is markup.
    EditorPage.writeDxf(
        folder.resolve("hall.dxf"),
        "WALLS 0 4 0 0",
        "WALLS 0 0 12 0",
        "WALLS 12 0 12 8",
        "WALLS 12 8 0 8",
        "WALLS 0 8 0 5",
        "<b>x</b> 6 0 6 3");
    try (EditorPage page = new EditorPage(folder, "hall.dxf")) {
      JsonNode imported = page.scenario();
      page.browser.find("#source summary").click();
      page.press("#source .layer", "wall");
      assertEquals("<b>x</b>", page.text("#source .layer span"));
      page.browser.await("editor.history.undo.length === 1");
      assertNotEquals(imported.at("/floors/0"), page.scenario().at("/floors/0"));

      page.browser.findAll(".pin.orange span").get(0).click();
      // The plan pans to make room for the question.
      page.browser.await("!document.querySelector('.leaflet-pan-anim')");
      page.press(".leaflet-popup", "Reject")
          .keys("0e")
          .drag(12, 3, 12, 4.5)
          .keys("p")
          .drag(1, 1, 5, 7);
      assertEquals(1, page.scenario().path("exits").size());
      assertEquals(1.5, length(page.scenario().at("/exits/0")), 1e-6);
      assertTrue(page.lowerBound() > 7 / 2.2);
      assertEquals(page.scenario().has("guesses"), page.text("#bound h2").contains("provisional"));

      page.keys("d").drag(8, 5, 9, 5);
      Scenarios.assertMentions(page.text("#bound"), "ends in the open");
      assertEquals("1", page.text(".pin:not(.orange) span"));

      for (int step = 0; step < 5; step++) {
        page.control("z");
      }
      assertEquals(imported, page.scenario());
      assertEquals(List.of(), page.browser.complaints());
    }
  }

  @Test
  void aFaultIsMarkedBeforeThereAreExitsOrPeople() throws IOException {
    try (EditorPage page = new EditorPage(folder, "")) {
      page.drag(2, 2, 10, 8).keys("d").drag(5, 5, 6, 5);

      Scenarios.assertMentions(page.text("#bound"), "Still to do", "ends in the open");
      assertEquals("1", page.text(".pin span"));
    }
  }

  @Test
  void aPictureIsScaledByTwoPoints() throws IOException {
    ImageIO.write(
        new BufferedImage(300, 200, BufferedImage.TYPE_INT_RGB),
        "png",
        folder.resolve("plan.png").toFile());
    try (EditorPage page = new EditorPage(folder, "plan.png")) {
      // It starts 30 m wide, so these points are 100 pixels apart.
      page.click(5, 5).click(15, 5).keys("25", Keys.ENTER);
      page.browser.await("editor.state.work.picture.scaled");

      assertEquals(
          0.25,
          Double.parseDouble(page.browser.evaluate("return editor.state.work.picture.metres")),
          1e-9);
    }
  }
}
