package org.outbound.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@EnabledIfSystemProperty(named = "outbound.slow", matches = "true")
class LiftsInBrowserTest {
  private static final String HOUSE =
      """
      {format: 1,
       floors: [{id: 'top', elevation: 6, walkable: 'POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))'},
                {id: 'mid', elevation: 3, walkable: 'POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))'},
                {id: 'low', walkable: 'POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))'}],
       exits: [{floor: 'low', shape: 'LINESTRING (0 1, 0 3)'}],
       stairways: [{floors: ['low', 'mid', 'top'], shape: 'LINESTRING (4 10, 5 10)', width: 1.2}],
       occupants: [{floor: 'top', shape: 'POLYGON ((5 1, 9 1, 9 5, 5 5, 5 1))', count: 1}]}
      """;

  @TempDir Path folder;

  private static void choose(EditorPage page, String name, String option) {
    page.browser.find("[name='" + name + "']").sendKeys(option);
    page.settle().keys(Keys.ESCAPE).settle();
  }

  @Test
  void aWheelchairGetsARefugeAndALiftThatFollowsItsFloors() throws IOException {
    Files.writeString(folder.resolve("house.json"), HOUSE);
    try (EditorPage page = new EditorPage(folder, "house.json")) {
      choose(page.click(7, 3), "occupants.0.profile", "w");
      assertMentions(page.text("#bound"), "no way to safety");

      page.keys("g").drag(12, 6, 17, 9);
      assertMentions(page.text("#bound"), "into a refuge");
      double toRefuge = page.lowerBound();

      page.keys("l").click(20, 3);
      assertEquals("[\"low\",\"top\",\"mid\"]", page.scenario().at("/lifts/0/floors").toString());
      assertTrue(page.lowerBound() > toRefuge);
      page.browser.findAll("#properties input[type=checkbox]").get(4).click();
      page.settle();
      assertEquals("[\"mid\"]", page.scenario().at("/lifts/0/first").toString());
      page.fill("X", "25");
      assertMentions(page.text("#bound"), "To mend", "lift 1");
      page.control("z").press("#floors", "mid").fill("floors.1.id", "first floor");
      assertEquals("[\"first floor\"]", page.scenario().at("/lifts/0/first").toString());

      page.press("#properties", "Delete this floor").press("dialog", "Delete");
      assertEquals("[\"low\",\"top\"]", page.scenario().at("/lifts/0/floors").toString());
      assertFalse(page.scenario().at("/lifts/0").has("first"));

      page.press("#floors", "top").keys("v").click(20, 3).press("#properties", "Delete");
      assertEquals(toRefuge, page.lowerBound(), 0.05);
    }
  }
}
