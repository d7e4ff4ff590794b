package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Import;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.Scenario;

class DrawingImportTest extends WithFiles {
  private Path saved(Dxf drawing, int unitCode) {
    return write("plan.dxf", drawing.text(unitCode));
  }

  private Scenario imported(Dxf drawing, int unitCode) {
    return read(saved(drawing, unitCode), "people", 10);
  }

  private static void assertExits(Scenario scenario, String... lines) {
    assertEquals(lines.length, scenario.exits().size(), notes(scenario));
    IntStream.range(0, lines.length)
        .forEach(i -> assertShape(lines[i], scenario.exits().get(i).shape()));
  }

  @ParameterizedTest
  @CsvSource({"1, 6", "1, 0", "1000, 4", "39.37007874015748, 1"})
  void theSameRoomInAnyUnit(double perMetre, int header) {
    Scenario room = imported(Dxf.room(perMetre), header);
    assertShape(ROOM, walkable(room));
    assertExits(room, "LINESTRING (4 0, 5 0)");
    assertMentions(notes(room), "10 x 6 m", "--unit");
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 0, mm, 10 x 6 m",
    "39.37007874015748, 0, in, 10 x 6 m",
    "1, 4, m, 0.01 x 0.006 m",
    "1000, 6, mm, 10000 x 6000 m",
    "39.37007874015748, 4, in, 0.394 x 0.236 m",
    "39.37007874015748, 6, in, 393.701 x 236.22 m"
  })
  void aMissingOrFalseUnitIsQuestioned(double perMetre, int header, String unit, String extent) {
    Path file = saved(Dxf.room(perMetre), header);
    assertMentions(refusal(file, "people", 10), extent, "--unit");
    assertShape(ROOM, walkable(read(file, "people", 10, "unit", unit)));
  }

  @Test
  void doorsOfAnImpossibleSizeQuestionTheUnit() {
    assertMentions(
        refusal(saved(Dxf.room(1 / 0.3048).arc("Doors", 4, 0, 1, 0, 90), 6), "people", 5),
        "3.281 m wide",
        "--unit ft makes it 10 x 6 m");
  }

  /** The block is the triangle (0 0, 2 0, 0 1), drawn about the base point (1, 1). */
  @ParameterizedTest
  @CsvSource({
    "5, 0, 1, 1, '5 3, 7 3, 5 4, 5 3'",
    "5, 90, 1, 1, '5 3, 5 5, 4 3, 5 3'",
    "5, 0, -1, 1, '5 3, 3 3, 5 4, 5 3'",
    "-5, 0, 1, -1, '5 3, 3 3, 5 4, 5 3'",
    "-5, 90, 0.5, -1, '5 3, 5 4, 6 3, 5 3'"
  })
  void aPlacedBlockEqualsTheExplodedDrawing(
      double x, double turn, double scale, double extrusion, String corners) {
    Dxf drawing =
        Dxf.room(1000)
            .block("part", 1, 1, new Dxf(1000).open("0", 1, 1, 3, 1, 1, 2).tags(70, 1))
            .block("whole", 0, 2, new Dxf(1000).insert("0", "PART", 0, 2))
            .insert("Walls", "whole", x, 3)
            .tags(50, turn, 41, scale, 230, extrusion);
    assertShape(
        "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0), (" + corners + "))", walkable(imported(drawing, 4)));
  }

  @Test
  void curvesInMillimetresHaveTheAreaOfTheirFormula() {
    Map<Dxf, Double> areas =
        Map.of(
            Dxf.room(1000).circle("Walls", 5, 3, 2), 4 * Math.PI,
            Dxf.room(1000).arc("Walls", 5, 3, 2, 0, 180).line("Walls", 3, 3, 7, 3), 2 * Math.PI,
            Dxf.room(1000).arc("Walls", -5, 3, 2, 0, 180).tags(230, -1).line("Walls", 3, 3, 7, 3),
                2 * Math.PI,
            // The bulge of 1 is a half circle below a 4 x 1 m box.
            Dxf.room(1000)
                    .open("Walls", 3, 3)
                    .tags(42, 1)
                    .at(10, 7, 3)
                    .at(10, 7, 4)
                    .at(10, 3, 4)
                    .tags(70, 1),
                4 + 2 * Math.PI,
            // A quarter circle of radius √8 on a chord of 4 m, cut out of a 4 x 2 m box.
            Dxf.room(1000)
                    .open("Walls", 3, 3)
                    .tags(42, -Math.tan(Math.PI / 8))
                    .at(10, 7, 3)
                    .at(10, 7, 5)
                    .at(10, 3, 5)
                    .tags(70, 1),
                8 - (2 * Math.PI - 4),
            Dxf.room(1000).tags(0, "ELLIPSE", 8, "Walls", 40, 0.5).at(10, 5, 3).at(11, 2, 0),
                2 * Math.PI,
            // A parabola 3 m wide and 1 m high holds two thirds of its box.
            Dxf.room(1000)
                    .tags(0, "SPLINE", 8, "Walls", 71, 2, 40, 0, 40, 0, 40, 0, 40, 1, 40, 1, 40, 1)
                    .at(10, 3, 3)
                    .at(10, 4.5, 5)
                    .at(10, 6, 3)
                    .line("Walls", 3, 3, 6, 3),
                2.0);
    // Chords of 1 cm sagitta miss 2/3 x 0.01 m² for each metre of curve, and the longest has 12.6.
    areas.forEach(
        (drawing, area) ->
            assertEquals(60 - area, walkable(imported(drawing, 4)).getArea(), 0.084));
  }

  @Test
  void anOpenPolylineIsAWallOnTheWallLayerOnly() {
    assertEquals(
        List.of(),
        imported(Dxf.room(1).open("Notes", 2, 6, 2, 2, 3, 2), 6).floors().get(0).obstacles());
    assertShape(
        "LINESTRING (2 6, 2 2, 3 2)",
        imported(Dxf.room(1).open("Walls", 2, 6, 2, 2, 3, 2), 6)
            .floors()
            .get(0)
            .obstacles()
            .get(0));
  }

  @Test
  void swingsAndFurnitureBlockNobodyEvenOnTheWallLayer() {
    Dxf drawing =
        Dxf.room(1)
            .arc("Walls", 4, 0, 1, 0, 90)
            .line("Walls", 4, 0, 4, 1)
            .box("Furniture", 1, 1, 3, 3)
            .block("Desk2", 0, 0, new Dxf(1).box("0", 0, 0, 1, 2))
            .insert("Walls", "Desk2", 7, 2);
    Scenario room = imported(drawing, 6);
    assertShape(ROOM, walkable(room));
    assertEquals(List.of(), room.floors().get(0).obstacles());
    assertExits(room, "LINESTRING (4 0, 5 0)");
    assertMentions(notes(room), "1 door swing", "Desk2", "Furniture");
    assertEquals(
        56,
        walkable(read(saved(drawing, 6), "people", 5, "walls", "wal*,FURNITURE")).getArea(),
        1e-9);
  }

  @Test
  void aRoundedCornerIsNoDoor() {
    Dxf drawing =
        new Dxf(1)
            .open("Walls", 4, 0, 0, 0, 0, 6, 9, 6)
            .arc("Walls", 9, 5, 1, 0, 90)
            .open("Walls", 10, 5, 10, 0, 5, 0);
    Scenario room = imported(drawing, 6);
    assertEquals(59 + Math.PI / 4, walkable(room).getArea(), 0.011);
    assertExits(room, "LINESTRING (4 0, 5 0)");
  }

  /** Walls 0.3 m thick round 10 x 6 m, with gaps from x = 4 to 5 below and from 2 to 4 above. */
  static Dxf thickWalls() {
    return new Dxf(1)
        .open("A-WALL", 4, 0, 0, 0, 0, 6, 2, 6, 2, 6.3, -0.3, 6.3, -0.3, -0.3, 4, -0.3)
        .tags(70, 1)
        .open("A-WALL", 5, 0, 10, 0, 10, 6, 4, 6, 4, 6.3, 10.3, 6.3, 10.3, -0.3, 5, -0.3)
        .tags(70, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"A-OPENING", "Layer 7", "A-GLAZ"})
  void aWindowIsNoExit(String layer) {
    assertExits(
        imported(thickWalls().line(layer, 2, 6.15, 4, 6.15), 6), "LINESTRING (4 -0.3, 5 -0.3)");
  }

  @Test
  void anExitIsAsWideAsItsLeaves() {
    Scenario room =
        imported(thickWalls().arc("Doors", 2, 6, 0.9, 270, 360).line("Doors", 2, 6, 2, 5.1), 6);
    assertExits(room, "LINESTRING (2 6.3, 2.9 6.3)", "LINESTRING (4 -0.3, 5 -0.3)");
  }

  @Test
  void glassThinnerThanItsWallMakesNoExit() {
    assertExits(
        imported(thickWalls().box("Glass", 2, 6.18, 3, 6.2).box("Glass", 3, 6.18, 4, 6.2), 6),
        "LINESTRING (4 -0.3, 5 -0.3)");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.05})
  void wallsThatMissEachOtherStillEnclose(double slit) {
    Scenario room =
        imported(
            new Dxf(1)
                .open("Walls", 4, 0, 0, 0, 0, 6 - slit)
                .open("Walls", slit, 6, 10, 6, 10, 0, 5, 0),
            6);
    assertEquals(60, walkable(room).getArea(), 0.01);
    assertExits(room, "LINESTRING (4 0, 5 0)");
  }

  @Test
  void aTurnedPlanFarFromTheOriginKeepsItsSizes() {
    Scenario room =
        imported(
            new Dxf(1)
                .block("house", 0, 0, thickWalls())
                .insert("0", "house", 500_000, 5_600_000)
                .tags(50, 37),
            6);
    assertEquals(60 + 3 * 0.3, walkable(room).getArea(), 0.01);
    assertArrayEquals(
        new double[] {1, 2},
        room.exits().stream().mapToDouble(exit -> exit.shape().getLength()).sorted().toArray(),
        1e-3);
    assertEquals(10, new Building(room).people());
  }

  @Test
  void aRoomWithoutADoorIsListedAndStaysEmpty() {
    Scenario rooms = read(saved(Dxf.room(1).line("Walls", 7, 0, 7, 6), 6), "density", 2);
    assertEquals(2 * 7 * 6, new Building(rooms).people());
    assertMentions(notes(rooms), "18.0 m² at (8.5, 3)");
  }

  @Test
  void importingAgainGivesTheSameBytes() {
    Import plan =
        Import.of(saved(thickWalls().box("A-WALL", 2, 2, 3, 3).line("A-WALL", 7, 0, 7, 4), 6))
            .with("people", 9);
    assertEquals(1, Stream.generate(() -> plan.convert().json()).limit(6).distinct().count());
  }

  @Test
  void anOutlineStandsInForMissingWalls() {
    Path shelter = saved(new Dxf(1).open("Walls", 0, 0, 0, 6, 10, 6), 6);
    assertMentions(refusal(shelter, "people", 5), "enclose no room", "--outline");
    assertShape(ROOM, walkable(read(shelter, "people", 5, "outline", ROOM, "exit", "4,0,5,0")));
  }

  @Test
  void drawingsBecomeFloorsJoinedByAStair() {
    Path file = saved(Dxf.room(1), 6);
    assertMentions(refusal(file, "floor", file, "people", 30), "--stair");
    Scenario house =
        read(
            file,
            "floor",
            file,
            "floor",
            file,
            "people",
            30,
            "storey-height",
            3.5,
            "stair",
            "MULTILINESTRING ((0 1, 0 2), (0 4, 0 5))");
    assertEquals(List.of(0.0, 3.5, 7.0), house.floors().stream().map(Floor::elevation).toList());
    assertEquals(List.of(10, 10, 10), house.groups().stream().map(Group::count).toList());
    assertExits(house, "LINESTRING (4 0, 5 0)");
    assertTrue(Double.isFinite(Scenarios.walk(house, 1).lastOut()));
  }

  @Test
  void layersAreFoundInTheDrawingsCodePageAndMisspeltOnesAreRefused() {
    String text =
        new Dxf(1)
            .open("Стены", 4, 0, 0, 0, 0, 6, 10, 6, 10, 0, 5, 0)
            .text(6)
            .replace("9\n$INS", "9\n$DWGCODEPAGE\n3\nANSI_1251\n9\n$INS");
    for (String encoding : List.of("windows-1251", "UTF-8", "UTF-16")) {
      Path file = write("plan.dxf", text.replace("\n", "\r\n").getBytes(Charset.forName(encoding)));
      assertShape(ROOM, walkable(read(file, "people", 5, "walls", "стены")));
      assertMentions(refusal(file, "walls", "Стена"), "Did you mean \"Стены\"");
    }
  }

  @Test
  void aDrawingThatBreaksOffIsRefused() {
    String whole = Dxf.room(1).line("Walls", 7, 0, 7, 5).text(6);
    assertMentions(
        refusal(write("plan.dxf", whole.substring(0, whole.indexOf("0\nLINE"))), "people", 5),
        "breaks off");
  }

  static Dxf inJuPedSimLayers() {
    return new Dxf(1)
        .box("JPS-WalkableArea", 0, 0, 10, 6)
        .box("jps-exits", 9, 0, 10, 6)
        .circle("jps-obstacles", 7, 3, 0.5)
        .box("jps-distributions", 0, 0, 3, 2)
        .box("jps-distributions", 0, 3, 3, 6)
        .text("jps-parameters", "radius=0.2\\Pnumber=7", 1, 4);
  }

  @Test
  void juPedSimsTextsCountTheAreaThatTheyStandIn() {
    Path partly = saved(inJuPedSimLayers(), 4);
    assertMentions(refusal(partly), "(1.5, 1)", "--people");
    assertEquals(
        List.of(12, 7), read(partly, "density", 2).groups().stream().map(Group::count).toList());
    Scenario whole = read(saved(inJuPedSimLayers().text("jps-parameters", "number=3", 1, 1), 4));
    assertEquals(List.of(3, 7), whole.groups().stream().map(Group::count).toList());
    assertEquals(Math.PI / 4, whole.floors().get(0).obstacles().get(0).getArea(), 0.021);
  }

  @Test
  void anOpenJuPedSimOutlineIsNamedWithItsEnds() {
    assertMentions(
        refusal(saved(new Dxf(1).open("walkablearea", 0, 0, 10, 0, 10, 6, 0, 6), 6)),
        "from (0, 0) to (0, 6) is open");
  }
}
