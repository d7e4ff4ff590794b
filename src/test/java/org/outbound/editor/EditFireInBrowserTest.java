package org.outbound.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.outbound.Scenarios.assertMentions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@EnabledIfSystemProperty(named = "outbound.slow", matches = "true")
class EditFireInBrowserTest {
  private static final String HOUSE =
      """
      {format: 1,
       floors: [{id: 'low', walkable: 'POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))'},
                {id: 'top', elevation: 3, like: 'low'}],
       exits: [{floor: 'low', shape: 'LINESTRING (0 1, 0 3)'}],
       rooms: [{id: 'store', floor: 'low', shape: 'POLYGON ((14 1, 19 1, 19 6, 14 6, 14 1))'}],
       stairways: [{id: 'west', floors: ['low', 'top'], shape: 'LINESTRING (4 10, 5 10)', width: 1.2}],
       occupants: [{floor: 'low', shape: 'POINT (2 2)'}],
       fire: {rooms: {Floor: 'store'},
              zones: [{room: 'store', co: 5}, {room: 'top/store', co: 6}, {stairway: 'west', co: 7}]}}
      """;

  @TempDir Path folder;

  private static String at(EditorPage page, String pointer) throws IOException {
    return page.scenario().at("/fire/" + pointer).toString().replace("\"", "");
  }

  @Test
  void zonesAreDrawnAndFollowWhatTheyName() throws IOException {
    Files.writeString(folder.resolve("house.json"), HOUSE);
    try (EditorPage page = new EditorPage(folder, "house.json")) {
      page.browser.await("document.querySelector('.smoke canvas') !== null");
      assertMentions(page.text("#fire"), "60 s", "unknown");

      page.keys("k").drag(6, 2, 10, 6).fill("fire.zones.3.extinction", "0 1 2");
      assertMentions(page.text("#bound"), "3 values for 2 times");
      page.fill("fire.zones.3.times", "0, 30, 90").fill("X", "40");
      page.browser.await(
          "document.querySelector('#bound').textContent.includes('outside the plan')");
      page.control("z").keys("v").click(8, 4).keys(Keys.DELETE).settle();
      assertEquals("", at(page, "zones/3"));

      page.click(16, 3).fill("rooms.0.id", "plant").click(4.5, 10).fill("stairways.0.id", "main");
      page.press("#floors", "top").fill("floors.1.id", "first");
      assertEquals("{Floor:plant}", at(page, "rooms"));
      assertEquals(
          "[{room:plant,co:5},{room:first/plant,co:6},{stairway:main,co:7}]", at(page, "zones"));

      page.press("#floors", "low").click(16, 3).press("#properties", "Delete");
      assertEquals("{}", at(page, "rooms"));
      assertEquals("first", at(page, "zones/1/floor"));
      assertMentions(at(page, "zones/0/shape"), "14 1, 19 1");

      page.press("#floors", "first");
      page.press("#properties", "Delete this floor").press("dialog", "Delete");
      assertEquals(1, page.scenario().at("/fire/zones").size());
      assertFalse(page.text("#bound").contains("To mend"), page.text("#bound"));
    }
  }
}
