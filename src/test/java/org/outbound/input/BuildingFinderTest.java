package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.outbound.Scenarios.assertMentions;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.outbound.Import;
import org.outbound.scenario.Scenario;

/** The outline, the doors and the separate drawings of an architect's sheet. */
class BuildingFinderTest extends WithFiles {
  private Path saved(Dxf drawing) {
    return write("plan.dxf", drawing.text(6));
  }

  private Scenario imported(Dxf drawing, Object... options) {
    return read(
        saved(drawing), Stream.concat(Stream.of("people", 10), Stream.of(options)).toArray());
  }

  /** The value that a message suggests for an option. */
  private static String advice(String message, String option) {
    Matcher found = Pattern.compile("--" + option + " (\\w+)").matcher(message);
    return found.results().findFirst().orElseThrow().group(1);
  }

  /** Two rooms of 8 x 6 m, with doors of 1 m onto a corridor between them that is open at x = 8. */
  private static Dxf school(double corridor) {
    double far = 6 + corridor;
    return new Dxf(1)
        .open("Walls", 4, 6, 8, 6, 8, 0, 0, 0, 0, far + 6, 8, far + 6, 8, far, 4, far)
        .line("Walls", 0, 6, 3, 6)
        .line("Walls", 0, far, 3, far);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.2, 1.6, 3, 4.5})
  void aCorridorWithAnOpenEndIsIndoors(double width) {
    assertPlan(imported(school(width)), 8 * (12 + width), width);
  }

  @Test
  void theUsersExitClosesAnOpeningOfAnyWidth() {
    assertPlan(imported(school(7), "exit", "8,6,8,13"), 8 * 19, 7);
  }

  @Test
  void aHallTakenForOutdoorsIsQuestionedAndTheAdviceMendsIt() {
    Scenario doubtful = imported(school(6));
    assertMentions(notes(doubtful), "taken as outdoors");
    assertPlan(
        imported(school(6), "widest-opening", advice(notes(doubtful), "widest-opening")),
        8 * 18,
        6);
  }

  @Test
  void theCornerBetweenTwoWingsAndAShallowPorchAreOutdoors() {
    Dxf wings = new Dxf(1).open("Walls", 6.5, 6, 6, 6, 6, 12, 0, 12, 0, 0, 12, 0, 12, 6, 7.5, 6);
    assertPlan(imported(wings), 108, 1);
    Dxf porch =
        new Dxf(1).open("Walls", 4.5, 1, 4, 1, 4, 0, 0, 0, 0, 6, 10, 6, 10, 0, 6, 0, 6, 1, 5.5, 1);
    assertPlan(imported(porch), 58, 1);
  }

  /** 10 x 6 m inside, with a door from x = 4 to 5 below and a window from 2 to 4 above. */
  private static Dxf house(double wall, double door) {
    return new Dxf(1)
        .open("Walls", 4, 0, 0, 0, 0, 6, 2, 6, 2, 6 + wall, -wall, 6 + wall, -wall, -wall, 4, -wall)
        .tags(70, 1)
        .open(
            "Walls", 5, 0, 10, 0, 10, 6, 4, 6, 4, 6 + wall, 10 + wall, 6 + wall, 10 + wall, -wall,
            5, -wall)
        .tags(70, 1)
        .line("Joinery", 2, 6 + door, 4, 6 + door)
        .line("Joinery", 4, -wall / 2, 5, -wall / 2)
        .arc("Joinery", 4, -door, 1, 0, 90)
        .line("Joinery", 4, -door, 4, 1 - door);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0", "0.8, 0", "0.8, 0.4", "0.8, 0.8", "1.3, 0", "1.3, 0.7", "1.3, 1.3"})
  void doorAndWindowAreToldApartAnywhereInAWallOfAnyThickness(double wall, double depth) {
    Scenario plan = imported(house(wall, depth));
    assertEquals(1, plan.exits().size(), notes(plan));
    Envelope exit = plan.exits().get(0).shape().getEnvelopeInternal();
    assertArrayEquals(new double[] {4, 5}, new double[] {exit.getMinX(), exit.getMaxX()}, 0.01);
    // The room, and at most the two reveals.
    assertEquals(60 + 1.5 * wall, walkable(plan).getArea(), 1.5 * wall + 0.01);
  }

  static Stream<Arguments> symbols() {
    return Stream.of("Walls", "Doors", "Layer 9")
        .flatMap(
            layer ->
                Stream.of("arc", "bulge", "chords", "one chord", "half circle", "double")
                    .map(shape -> Arguments.of(layer, shape)));
  }

  /** The line across the gap would make it a window, if the symbol were not found. */
  @ParameterizedTest
  @MethodSource("symbols")
  void aDoorIsKnownByItsShapeOnAnyLayer(String layer, String shape) {
    Dxf room = Dxf.room(1).line("Sills", 4, 0, 5, 0);
    switch (shape) {
      case "arc" -> room.arc(layer, 4, 0, 1, 0, 90).line(layer, 4, 0, 4, 1);
      case "bulge" ->
          room.open(layer, 5, 0).tags(42, Math.tan(Math.PI / 8)).at(10, 4, 1).at(10, 4, 0);
      case "one chord" -> room.open(layer, 4, 0, 4, 1, 5, 0);
      case "half circle" -> room.arc(layer, 4, 0, 1, 270, 90).line(layer, 4, 0, 4, 1);
      case "double" ->
          room.arc(layer, 4, 0, 0.5, 0, 90)
              .line(layer, 4, 0, 4, 0.5)
              .arc(layer, 5, 0, 0.5, 90, 180)
              .line(layer, 5, 0, 5, 0.5);
      default -> {
        room.line(layer, 4, 0, 4, 1);
        for (int i = 0; i < 4; i++) {
          double from = i * Math.PI / 8;
          double to = from + Math.PI / 8;
          room.line(layer, 4 + Math.cos(from), Math.sin(from), 4 + Math.cos(to), Math.sin(to));
        }
      }
    }
    Scenario plan = imported(room);
    assertPlan(plan, 60, 1);
    assertEquals(List.of(), plan.floors().get(0).obstacles());
  }

  @Test
  void aDoorDrawnOverAWallOpensItButACupboardDoesNot() {
    Dxf closed = new Dxf(1).box("Walls", 0, 0, 10, 6).box("Walls", -0.3, -0.3, 10.3, 6.3);
    closed.arc("Furniture", 7, 0, 1, 0, 90).line("Furniture", 7, 0, 7, 1);
    assertMentions(refusal(saved(closed), "people", 5), "no exits");
    Scenario plan = imported(closed.arc("Doors", 4, 0, 1, 0, 90).line("Doors", 4, 0, 4, 1));
    assertPlan(plan, 60.3, 1);
    assertMentions(notes(plan), "Walls were opened", "(4.5, 0)");
  }

  @Test
  void aPlanThatLosesMostOfItsFloorIsRefusedAndEachRemedyWorks() {
    Dxf shut =
        Dxf.room(1)
            .line("Walls", 0, 2, 3, 2)
            .line("Wall sills", 3, 2, 4, 2)
            .line("Walls", 4, 2, 10, 2);
    String message = refusal(saved(shut), "people", 10);
    assertMentions(message, "67%", "40.0 m²", "--exit", "--ignore");
    assertPlan(imported(shut, "most-dropped", advice(message, "most-dropped")), 20, 1);
    assertPlan(imported(shut, "ignore", "Wall sills"), 60, 1);
    assertPlan(imported(shut, "exit", "4,0,5,0", "exit", "4,6,6,6"), 60, 1, 2);
  }

  @Test
  void aWallsCavityIsNoFloorAndNobodyStartsInASlot() {
    Dxf broken =
        new Dxf(1)
            .open(
                "Walls", 0, 3.005, 0, 6, 10, 6, 10, 0, 5, 0, 5, -0.3, 10.3, -0.3, 10.3, 6.3, -0.3,
                6.3, -0.3, -0.3, 4, -0.3, 4, 0, 0, 0, 0, 3);
    assertPlan(imported(broken), 60.3, 1);
    // The counter leaves a slot of 0.35 x 6 m along the wall.
    Scenario slot = imported(Dxf.room(1).box("Walls", 2, 5, 8, 5.65));
    assertEquals(60 - 6 * 1.0, slot.groups().get(0).shape().getArea(), 0.1);
  }

  @Test
  void innerGlazingOnADoorLayerIsAGuessAndTheAdviceMakesItBlock() {
    Dxf room =
        Dxf.room(1)
            .line("Walls", 7, 0, 7, 1)
            .line("Doors", 7, 2, 7, 6)
            .arc("Doors", 7, 1, 1, 0, 90)
            .line("Doors", 7, 1, 8, 1);
    assertMentions(imported(room).guesses().toString(), "fixed glazing", "(7, 4)");
    Scenario shut = imported(room, "walls", "Walls,Doors");
    assertEquals(
        5, shut.floors().get(0).obstacles().stream().mapToDouble(Geometry::getLength).sum(), 0.01);
    assertFalse(shut.guesses().toString().contains("glazing"));
  }

  @Test
  void aYardAndAnAssumedUnitAreGuesses() {
    Dxf yard =
        storey(new Dxf(1), 0, 0, 20)
            .open("Walls", 0, 0, 0, -20, 4, -20)
            .open("Walls", 5, -20, 20, -20, 20, 0)
            .arc("Doors", 4, -20, 1, 0, 90)
            .line("Doors", 4, -20, 4, -19);
    assertMentions(imported(yard).guesses().toString(), "If it is a yard");
    assertPlan(imported(yard, "crop", "0,0,20,6", "exit", "4,0,5,0"), 120, 1);
    Path noUnit = write("bare.dxf", Dxf.room(1).text(0));
    assertMentions(read(noUnit, "people", 5).guesses().toString(), "names no unit");
  }

  /** A room so many metres wide and 6 m deep, with a door of 1 m below. */
  private static Dxf storey(Dxf sheet, double x, double y, double width) {
    return sheet
        .open("Walls", x + 4, y, x, y, x, y + 6, x + width, y + 6, x + width, y, x + 5, y)
        .arc("Doors", x + 4, y, 1, 0, 90)
        .line("Doors", x + 4, y, x + 4, y + 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.5, 30})
  void storeysSideBySideAreListedAndPickedOrStacked(double apart) {
    Dxf sheet = storey(storey(new Dxf(1), 0, 0, 10), 10 + apart, 0, 8);
    Scenario guessed = imported(sheet);
    assertPlan(guessed, 60, 1);
    assertMentions(
        guessed.guesses().toString(),
        "number 1 was taken",
        "1: 60 m²",
        "2: 48 m²",
        "--drawing 1,2");
    assertPlan(imported(sheet, "exit", (14 + apart) + ",0," + (15 + apart) + ",0"), 48, 1);
    assertPlan(imported(sheet, "drawing", 2), 48, 1);
    assertPlan(imported(sheet, "crop", "-1,-1,11,7"), 60, 1);
    assertEquals(
        2,
        imported(sheet, "drawing", "all").exits().stream()
            .filter(exit -> exit.shape().getLength() < 1.01)
            .count());
    assertMentions(refusal(saved(sheet), "drawing", 3), "no drawing \"3\"", "2: 48 m²");
    Scenario house =
        imported(sheet, "drawing", "1,2", "stair", "MULTILINESTRING ((0 1, 0 2), (0 4, 0 5))");
    assertShape("POLYGON ((0 0, 8 0, 8 6, 0 6, 0 0))", house.floors().get(1).walkable());
    assertPlan(house, 60, 1);
  }

  @Test
  void aSectionATitleBlockAndAFrameAreLeftOutAsAGuess() {
    Dxf sheet =
        storey(new Dxf(1), 0, 0, 10)
            .open("Walls", 0, 11, 0, 14, 10, 14, 10, 10, 0, 10)
            .box("Walls", -4, -8, 20, 18)
            .box("Walls", 12, -8, 20, -4);
    Scenario plan = imported(sheet);
    assertPlan(plan, 60, 1);
    assertMentions(plan.guesses().toString(), "number 2 was taken", "a frame");
    assertFalse(imported(sheet, "drawing", 2).guesses().toString().contains("was taken"));
  }

  @Test
  void twoBlocksWithDoorsOntoTheStripBetweenThemAreOneBuilding() {
    Dxf blocks =
        new Dxf(1)
            .open("Walls", 4, 6, 12, 6, 12, 0, 0, 0, 0, 6, 3, 6)
            .open("Walls", 4, 8, 12, 8, 12, 14, 0, 14, 0, 8, 3, 8);
    assertPlan(imported(blocks), 12 * 14, 2, 2);
  }

  @ParameterizedTest
  @CsvSource({"0.1, dam", "10, dm", "100, cm", "1000, mm"})
  void doorsBelieAWrongUnitAndNameTheRightOne(double perMetre, String unit) {
    Path file = saved(storey(storey(new Dxf(perMetre), 0, 0, 10), 40, 0, 8));
    assertMentions(refusal(file, "unit", "m"), "its doors are");
    String message = refusal(file, "people", 10);
    assertEquals(unit, advice(message, "unit"));
    assertPlan(
        read(file, "people", 10, "unit", unit, "drawing", advice(message, "drawing")), 60, 1);
  }

  @ParameterizedTest
  @CsvSource({"1.2, 0.2, true", "3, 0.3, false", "2, 0, true", "3.5, 1, false"})
  void dimensionsAndAFrameOnTheWallsLayerAreNoFloor(double away, double gap, boolean ticks) {
    Dxf sheet =
        new Dxf(1)
            .open("0", 4, 0, 0, 0, 0, 10, 20, 10, 20, 0, 5, 0)
            .arc("0", 4, 0, 1, 0, 90)
            .line("0", 4, 0, 4, 1)
            .box("0", -4, -4, 24, 14)
            .line("0", 0, -away, 20, -away);
    for (double x : new double[] {0, 8, 20}) {
      sheet.line("0", x, -gap, x, -away - 0.2);
      double back = x == 0 ? 0.3 : -0.3;
      if (ticks) {
        sheet.line("0", x - 0.1, -away - 0.1, x + 0.1, -away + 0.1);
      } else {
        sheet.open("0", x + back, -away - 0.05, x, -away, x + back, -away + 0.05);
      }
    }
    Scenario plan = imported(sheet);
    assertPlan(plan, 200, 1);
    assertMentions(plan.guesses().toString(), "taken for dimensions");
    assertFalse(plan.guesses().toString().contains("long straight lines"));
    assertFalse(
        Import.of(saved(sheet))
            .with("walls", "0")
            .convert()
            .notes()
            .toString()
            .contains("taken for dimensions"));
  }

  @Test
  void aHeadersUnitIsAGuessIfNoExitIsAsWideAsADoor() {
    Path feet = saved(Dxf.room(1 / 0.3048));
    assertMentions(read(feet, "people", 5).guesses().toString(), "to bear out the unit");
    Scenario mended = read(feet, "people", 5, "unit", "ft");
    assertPlan(mended, 60, 1);
    assertEquals(1, mended.guesses().size());
  }

  @Test
  void aPartitionOnAStairLayerIsAGuessAndTreadsAreNot() {
    Dxf room = Dxf.room(1).box("Stairs", 1, 2, 3, 5);
    for (int tread = 1; tread < 10; tread++) {
      room.line("Stairs", 1, 2 + 0.3 * tread, 3, 2 + 0.3 * tread);
    }
    assertEquals(1, imported(room).guesses().size());
    assertMentions(
        imported(room.box("Stairs", 7, 0, 7.1, 5)).guesses().toString(), "\"Stairs\" (10 m)");
  }

  @Test
  void aRoomThatHangsOnByASlitIsNamedOnce() {
    Dxf plan = Dxf.room(1).line("Walls", 7, 0, 7, 5.8).box("Walls", 0, 4, 2, 6);
    assertEquals(
        1,
        imported(plan).guesses().stream()
            .filter(guess -> guess.text().contains("no exit"))
            .count());
  }

  @Test
  void theStartAreaSpansColumnsButNoShutRoom() {
    Scenario plan =
        read(
            write(
                "a.wkt",
                "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1), (5 1, 9 1, 9 5, 5 5, 5 1))\nPOLYGON ((6 2, 8 2, 8 4, 6 4, 6 2))"),
            "density",
            1,
            "exit",
            "0,1,0,2");
    assertEquals(60 - 16, plan.groups().get(0).shape().getArea(), 0.01);
    assertEquals(60 - 16 - 1, plan.groups().get(0).count());
  }
}
