package org.outbound.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.openqa.selenium.Keys;
import org.outbound.Scenarios;
import org.outbound.input.Wkt;

/** Edits that must not open a wall, widen a door or lift a restriction unasked. */
@EnabledIfSystemProperty(named = "outbound.slow", matches = "true")
class EditsInBrowserTest {
  private static final String HALL =
      """
      {format: 1,
       floors: [{walkable: 'POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0), (14 6, 16 6, 16 8, 14 8, 14 6))',
                 obstacles: ['MULTILINESTRING ((10 0, 10 4), (10 5, 10 10))']}],
       exits: [{id: 'east', shape: 'LINESTRING (20 1, 20 5)'}, {id: 'west', shape: 'LINESTRING (0 1, 0 5)'}],
       occupants: [{shape: 'POLYGON ((5 1, 9 1, 9 9, 5 9, 5 1))', count: 60, exits: ['east']}]}
      """;

  @TempDir Path folder;

  private static Geometry shape(JsonNode wkt) {
    return Wkt.parse(wkt.asText(), note -> {});
  }

  private static void assertWalled(EditorPage page, String corners) throws IOException {
    Geometry walls =
        OverlayNGRobust.union(
            page.scenario()
                .at("/floors/0/obstacles")
                .valueStream()
                .map(EditsInBrowserTest::shape)
                .toList());
    assertTrue(
        walls.buffer(1e-3).covers(Wkt.parse("LINESTRING (" + corners + ")", note -> {})),
        walls.toText());
  }

  private EditorPage hall() throws IOException {
    Files.writeString(folder.resolve("hall.json"), HALL);
    return new EditorPage(folder, "hall.json");
  }

  @Test
  void aGapInAWallIsDraggedWiderLikeADoor() throws IOException {
    try (EditorPage page = hall()) {
      double narrow = page.lowerBound();
      assertEquals(narrow, page.click(10, 4.5).lowerBound(), 0.1);

      page.drag(10, 5, 10, 6);

      assertEquals(2, shape(page.scenario().at("/doors/0/shape")).getLength(), 1e-6);
      assertEquals(59 / 1.3 - 59 / (1.3 * 2), narrow - page.lowerBound(), 1.5);
      assertWalled(page, "10 6, 10 10");
      assertWalled(page, "10 0, 10 4");
    }
  }

  @Test
  void aRoomFillsNoColumnAndADeletedExitFreesNobody() throws IOException {
    try (EditorPage page = hall()) {
      page.keys("r").drag(12, 5, 18, 9);
      assertEquals(
          196,
          OverlayNGRobust.union(Wkt.parts(shape(page.scenario().at("/floors/0/walkable"))))
              .getArea(),
          1e-6);

      page.control("z").keys("v").click(20, 3).keys(Keys.DELETE, Keys.DELETE).settle();
      assertEquals(1, page.scenario().path("exits").size());
      Scenarios.assertMentions(page.text("#bound"), "To mend", "east");
    }
  }

  @Test
  void whatAGroupKnowsFollowsARenamedExitAndGoesWithADeletedOne() throws IOException {
    try (EditorPage page = hall()) {
      page.keys("v").click(7, 5).fill("occupants.0.knows.west", "0.3");
      page.click(0, 3).fill("exits.1.id", "rear");
      assertEquals("{\"rear\":0.3}", page.scenario().at("/occupants/0/knows").toString());
      page.click(7, 5).click(0, 3).keys(Keys.DELETE, Keys.DELETE).settle();
      assertEquals(1, page.scenario().path("exits").size());
      assertEquals(0, page.scenario().at("/occupants/0/knows").size());
      assertEquals(List.of(), page.browser.complaints());
    }
  }

  @Test
  void aResizedRoomStaysShutAndKeepsItsDoor() throws IOException {
    try (EditorPage page = new EditorPage(folder, "")) {
      // The corridor comes first, so one wall runs past both rooms.
      page.drag(0, 8, 18, 11).drag(0, 2, 6, 8).drag(6, 2, 12, 8);
      page.keys("d").drag(7, 8, 8, 8).keys("v").click(9, 4).drag(9, 8, 9, 6);
      assertWalled(page, "0 8, 6 8, 6 2");
      assertWalled(page, "6 6, 7 6");
      assertWalled(page, "8 6, 12 6, 12 8, 18 8");

      page.fill("Width", "9");
      assertEquals("LINESTRING (7 6, 8 6)", page.scenario().at("/doors/0/shape").asText());
      assertEquals(36, shape(page.scenario().at("/rooms/2/shape")).getArea(), 1e-6);

      page.drag(15, 2, 16, 1);
      assertEquals(50, shape(page.scenario().at("/rooms/2/shape")).getArea(), 1e-6);
      assertEquals(36, shape(page.scenario().at("/rooms/1/shape")).getArea(), 1e-6);
      assertWalled(page, "8 6, 16 6, 16 1, 6 1, 6 8");
      assertEquals(List.of(), page.browser.complaints());
    }
  }

  @Test
  void aSeamBetweenFloorAreasIsNotDrawnAsAWall() throws IOException {
    try (EditorPage page = new EditorPage(folder, "")) {
      page.keys("f").drag(0, 2, 6, 8).drag(6, 4, 12, 6).drag(10, 3, 14, 7);
      String drawn =
          page.browser.evaluate(
              """
              const [{outline}, {shapesOn}] = await Promise.all([import('./outline.js'), import('./items.js')]);
              return outline(shapesOn(0)[0].parts).reduce((sum, [a, b]) => sum + Math.hypot(a[0] - b[0], a[1] - b[1]), 0)
              """);
      // Two squares, each less a mouth of 2 m, and the two sides of the link between them.
      assertEquals(22 + 14 + 2 * 4, Double.parseDouble(drawn), 1e-6);
    }
  }

  @Test
  void thePointerSnapsToTheDrawingAndADoubleClickConfirmsOneGuess() throws IOException {

    EditorPage.writeDxf(
        folder.resolve("hall.dxf"),
        "WALLS 0 4 0 0",
        "WALLS 0 0 12 0",
        "WALLS 12 0 12 4",
        "WALLS 12 5 12 8",
        "WALLS 12 8 0 8",
        "WALLS 0 8 0 5",
        "DESKS 6.037 2.043 6.037 5.071");
    try (EditorPage page = new EditorPage(folder, "hall.dxf")) {
      page.browser.actions().doubleClick(page.browser.find("#guesses button")).perform();
      assertEquals(1, page.settle().scenario().findValues("guessed").size());

      page.keys("w").drag(6, 2, 6, 5.1);
      assertWalled(page, "6.037 2.043, 6.037 5.071");
    }
  }
}
