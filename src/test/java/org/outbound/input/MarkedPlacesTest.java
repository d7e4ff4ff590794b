package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.outbound.Import;
import org.outbound.OutboundException;
import org.outbound.scenario.Guess;
import org.outbound.scenario.Scenario;

/** Follows the options that an architect's drawing is answered with. */
class MarkedPlacesTest extends WithFiles {
  private Path saved(Dxf drawing) {
    return write("plan.dxf", drawing.text(6));
  }

  private Import.Converted converted(Dxf drawing) {
    return Import.of(saved(drawing)).with("people", 10).convert();
  }

  /** The first value that the notes offer for an option, after these words. */
  private String offered(Dxf drawing, String words, String option) {
    return offered(String.join("\n", converted(drawing).notes()), words, option);
  }

  private static String offered(String text, String words, String option) {
    Matcher found = Pattern.compile(words + ".*?--" + option + "=([-\\d.,]*\\d)").matcher(text);
    assertTrue(found.find(), text);
    return found.group(1);
  }

  private Scenario imported(Dxf drawing, Object... options) {
    return read(
        saved(drawing), Stream.concat(Stream.of("people", 10), Stream.of(options)).toArray());
  }

  private static Dxf door(Dxf drawing, double x, double y, double width) {
    return drawing.arc("Doors", x, y, width, 0, 90).line("Doors", x, y, x, y + width);
  }

  @Test
  void aSlidingDoorIsOpenedBesideTheProposedExit() {
    Dxf room =
        door(
            new Dxf(1)
                .open("Walls", 4, 0, 0, 0, 0, 6, 2, 6)
                .open("Walls", 4, 6, 10, 6, 10, 0, 5, 0)
                .line("Doors", 2, 6, 4, 6),
            4,
            0,
            1);
    assertPlan(imported(room), 60, 1);
    Scenario opened = imported(room, "open", offered(room, "may be windows", "open"));
    assertPlan(opened, 60, 1, 2);
    assertEquals(List.of("exit 1"), opened.guesses().stream().map(Guess::id).toList());
    assertPlan(
        imported(
            room, "open", offered(refusal(saved(room), "open", "1,9"), "The nearest is", "open")),
        60,
        1,
        2);
  }

  /** A house of 20 x 6 m with a door of 1 m to a walled yard of 20 x 20 m, whose gate has 1.2 m. */
  private static Dxf farm() {
    Dxf walls =
        new Dxf(1)
            .open("Walls", 4, 0, 0, 0, 0, 6, 20, 6, 20, 0, 5, 0)
            .open("Walls", 0, 0, 0, -20, 4, -20)
            .open("Walls", 5.2, -20, 20, -20, 20, 0);
    return door(door(walls, 4, 0, 1), 4, -20, 1.2);
  }

  @Test
  void theDoorsOfAYardBecomeExits() {
    assertPlan(imported(farm()), 520, 1.2);
    Scenario house = imported(farm(), "outdoors", offered(farm(), "If it is a yard", "outdoors"));
    assertPlan(house, 120, 1);
    assertFalse(house.guesses().toString().contains("yard"));
  }

  @Test
  void aDoorToAVoidIsNoExit() {
    Dxf ring =
        new Dxf(1)
            .open("Walls", 4, 0, 0, 0, 0, 30, 30, 30, 30, 0, 5, 0)
            .open("Walls", 10, 5, 5, 5, 5, 25, 25, 25, 25, 5, 11.2, 5);
    door(door(ring, 4, 0, 1), 10, 5, 1.2);
    String middle = offered(ring, "If it is a yard", "outdoors");
    assertPlan(imported(ring, "void", middle), 500, 1);
    assertPlan(imported(ring, "outdoors", middle), 500, 1, 1.2);
    assertPlan(imported(ring, "outdoors", middle, "reject", 1), 500, 1.2);
  }

  @Test
  void aNarrowCourtIsAGuess() {
    Dxf wings =
        new Dxf(1)
            .open("Walls", 7, 6, 6, 6, 6, 16, 0, 16, 0, 0, 16, 0, 16, 16, 10, 16, 10, 6, 8, 6);
    door(wings, 7, 6, 1);
    Scenario guessed = imported(wings);
    assertPlan(guessed, 256, 4);
    assertPlan(
        imported(
            wings,
            "outdoors",
            offered(guessed.guesses().toString(), "If it is a court", "outdoors")),
        216,
        1);
  }

  @Test
  void theDoorBehindAPorchBecomesAnExit() {
    Dxf house =
        new Dxf(1)
            .open(
                "Walls", 4, 0, 0, 0, 0, 6, 10, 6, 10, 0, 5, 0, 5, -0.2, 10.2, -0.2, 10.2, 6.2, -0.2,
                6.2, -0.2, -0.2, 4, -0.2, 4, 0)
            .open("Walls", 3, -0.2, 3, -2.2, 6, -2.2, 6, -0.2);
    door(house, 4, 0, 1);
    Scenario plan = imported(house, "outdoors", offered(house, "a porch", "outdoors"));
    assertArrayEquals(
        new double[] {1},
        plan.exits().stream().mapToDouble(exit -> exit.shape().getLength()).toArray(),
        0.01);
    // The room, and at most the door's reveal.
    assertEquals(60.1, walkable(plan).getArea(), 0.11);
  }

  @Test
  void anInnerDoorAsAnExitQuestionsBothItsSides() {
    Dxf fenced = door(Dxf.room(1), 4, 0, 1).open("Walls", 0, 0, 0, -5, 10, -5, 10, 0);
    Scenario both =
        imported(fenced, "open", offered(fenced, "No door is in the outer wall", "open"));
    assertPlan(both, 110, 1);
    assertMentions(
        both.guesses().toString(), "both its sides", "--outdoors=4.5,0.7", "--outdoors=4.5,-0.7");
    assertPlan(imported(fenced, "outdoors", "4.5,-0.7"), 60, 1);
  }

  @Test
  void anUpperFloorLeavesByItsStair() {
    Dxf floor = new Dxf(1).box("Walls", 0, 0, 10, 6).line("Walls", 1.2, 3, 1.2, 6);
    for (int tread = 0; tread <= 10; tread++) {
      floor.line("Stairs", 0, 3 + 0.3 * tread, 1.2, 3 + 0.3 * tread);
    }
    assertPlan(imported(floor, "open", offered(floor, "upper floor", "open")), 60, 1.2);
  }

  @Test
  void aStairThatIsEnteredFromItsSideIsAsWideAsItsTreads() {
    Dxf floor = new Dxf(1).box("Walls", 0, 0, 10, 6).line("Walls", 0, 2, 1.2, 2);
    for (int tread = 0; tread <= 13; tread++) {
      floor.line("Stairs", 0, 2.05 + 0.3 * tread, 1.2, 2.05 + 0.3 * tread);
    }
    assertEquals(
        1.2,
        imported(floor, "open", offered(floor, "upper floor", "open"))
            .exits()
            .get(0)
            .shape()
            .getLength(),
        0.01);
  }

  @Test
  void theWidthOfAWideOpeningStaysAGuess() {
    Dxf hall = new Dxf(1).open("Walls", 3, 0, 0, 0, 0, 6, 10, 6, 10, 0, 6, 0);
    assertMentions(
        imported(hall, "open", "4.5,0").guesses().toString(), "clear over all of its 3.00 m");
  }

  @Test
  void aWrongUnitIsRefusedWithTheAdviceAndTheOverlayOfTheRightOne() {
    Path file = write("farm.dxf", farm().text(4));
    OutboundException refused = assertThrows(OutboundException.class, Import.of(file)::convert);
    assertMentions(refused.overlay().orElseThrow(), "<title>exit 1</title>");
    assertMentions(refused.getMessage(), "--unit m ");
    assertPlan(
        read(
            file,
            "people",
            10,
            "unit",
            "m",
            "outdoors",
            offered(refused.getMessage(), "a yard", "outdoors")),
        120,
        1);
  }

  @Test
  void aPlaceThatMeansNothingIsRefused() {
    Path file = saved(farm());
    assertMentions(refusal(file, "open", "here"), "--open cannot be", "--open=12.5,3");
    assertMentions(refusal(file, "outdoors", "90,90"), "--outdoors=90,90 lies beyond all walls");
    assertMentions(refusal(file, "void", "10,-10,1"), "the top floor is 0");
    assertMentions(refusal(file, "void", "10,-10"), "open to the outdoors");
    assertMentions(refusal(write("a.wkt", ROOM), "void", "1,1"), "no DXF");
  }
}
