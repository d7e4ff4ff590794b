package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.distance.DiscreteHausdorffDistance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.input.dxf.Drawing;
import org.outbound.input.dxf.Stroke;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

class DxfReaderTest extends WithFiles {
  private static final String STAIR = "MULTILINESTRING ((0 1, 0 2), (0 4, 0 5))";

  private List<Stroke> strokes(String text, double metresPerUnit) {
    return Drawing.sketch(write("a.dxf", text), layer -> false).refined(metresPerUnit).strokes();
  }

  private Geometry body(String text) {
    return Objects.requireNonNull(strokes(text, 1).get(0).body()).get();
  }

  private Scenario imported(Dxf drawing) {
    return read(write("a.dxf", drawing.text(6)), "people", 5);
  }

  private static double area(Scenario scenario) {
    return new Building(scenario).levels().get(0).area().getArea();
  }

  private static String withSection(String text, String name, String pairs) {
    return text.replace(
        "0\nEOF", ("0 SECTION 2 " + name + " " + pairs + " 0 ENDSEC 0 EOF").replace(' ', '\n'));
  }

  private static void assertCovers(String expected, Geometry shape) {
    Geometry wanted = Wkt.parse(expected, note -> {});
    assertEquals(wanted.getArea(), shape.getArea(), 1e-6, shape.toText());
    assertEquals(0, DiscreteHausdorffDistance.distance(wanted, shape), 1e-6, shape.toText());
  }

  @Test
  void aMultilineIsMitred() {
    assertCovers(
        "POLYGON ((0 0, 4 0, 4 3, 4.5 3, 4.5 -0.5, 0 -0.5, 0 0))",
        body(new Dxf(1).multiline("W", 0, -0.5, 0, 0, 4, 0, 4, 3).text(6)));
  }

  /** The style's lines lie at 2, 0 and -1, and the scale is 0.1. */
  @ParameterizedTest
  @CsvSource({"0, -0.3, 0", "1, -0.1, 0.2", "2, 0, 0.3"})
  void aMultilineWithoutOffsetsTakesThemFromItsStyle(int justification, double low, double high) {
    String text =
        new Dxf(1)
            .tags(0, "MLINE", 2, "Cavity", 40, 0.1, 70, justification)
            .at(11, 0, 0)
            .at(11, 5, 0)
            .text(6);
    String style = "0 MLINESTYLE 2 CAVITY 70 %d 49 2 49 0 49 -1";
    assertCovers(
        Scenarios.box(0, low, 5, high), body(withSection(text, "OBJECTS", Text.format(style, 0))));
    assertEquals(
        1.5 + Math.PI * 0.15 * 0.15,
        body(withSection(text, "OBJECTS", Text.format(style, 64 + 1024))).getArea(),
        0.002);
  }

  @Test
  void aMultilineIsOpenOnlyWhereAllItsLinesAreCut() {
    String whole = new Dxf(1).multiline("W", 0.2, 0, 0, 0, 5, 0).text(6);
    String cut = "41\n0\n41\n2\n41\n3\n75";
    assertEquals(1, body(whole.replaceFirst("41\n0\n75", cut)).getArea(), 1e-9);
    assertCovers(
        "MULTIPOLYGON (((0 0, 2 0, 2 0.2, 0 0.2, 0 0)), ((3 0, 5 0, 5 0.2, 3 0.2, 3 0)))",
        body(whole.replace("41\n0\n75", cut)));
  }

  @Test
  void polylinesHaveTheirWidths() {
    assertEquals(
        4.2 * 3.2 - 3.8 * 2.8,
        body(new Dxf(1).box("W", 0, 0, 4, 3).tags(43, 0.2).text(6)).getArea(),
        1e-9);
    assertCovers(
        "POLYGON ((0 -0.1, 4 -0.3, 4 0.3, 0 0.1, 0 -0.1))",
        body(new Dxf(1).open("W", 0, 0).tags(40, 0.2, 41, 0.6).at(10, 4, 0).text(6)));
    Dxf old = Dxf.room(1).tags(0, "POLYLINE", 8, "Walls");
    old.tags(0, "VERTEX", 40, 0.6, 41, 0.6)
        .at(10, 3, 2)
        .tags(0, "VERTEX")
        .at(10, 9, 2)
        .tags(0, "SEQEND");
    assertEquals(60 - 6 * 0.6, area(imported(old)), 0.05);
  }

  /**
   * Each is a base from (-2, 0) to (2, 0) and an edge over it: half a circle or ellipse, a
   * parabola.
   */
  @ParameterizedTest
  @CsvSource({
    "72 2 10 0 20 0 40 2 50 0 51 180 73 1, 6.283, 2",
    "72 2 10 0 20 0 40 2 50 180 51 360 73 0, 6.283, 2",
    "72 3 10 0 20 0 11 2 21 0 40 0.5 50 0 51 180 73 1, 3.142, 1",
    "72 4 94 2 73 0 74 0 95 6 96 3 40 0 40 0 40 0 40 1 40 1 40 1 10 2 20 0 10 0 20 2 10 -2 20 0, 2.667, 1"
  })
  void hatchEdgesOfEveryKind(String edge, double area, double top) {
    String pairs =
        "0 HATCH 91 1 92 1 93 2 72 1 10 -2 20 0 11 2 21 0 " + edge + " 97 0 75 0 98 1 10 9 20 9";
    Geometry filled = body(new Dxf(1).tags((Object[]) pairs.split(" ")).text(6));
    assertEquals(area, filled.getArea(), 0.045);
    assertEquals(top, filled.getEnvelopeInternal().getMaxY(), 0.01);
  }

  @Test
  void aHatchIsAWallUnlessItFillsARoom() {
    double[] wall = {2, 2, 8, 2, 8, 2.5, 2, 2.5};
    double[] room = {2, 2, 8, 2, 8, 5, 2, 5};
    assertEquals(57, area(imported(Dxf.room(1).hatch("A-WALL-PATT", wall))), 0.05);
    assertEquals(60, area(imported(Dxf.room(1).hatch("A-FLOR-PATT", wall))), 0.05);
    assertMentions(notes(imported(Dxf.room(1).hatch("Hatch", wall))), "\"Hatch\" (12 m)");
    Dxf filled = Dxf.room(1).hatch("A-WALL-PATT", room);
    assertEquals(60, area(imported(filled)), 0.05);
    assertMentions(notes(imported(filled)), "too wide for walls", "--walls");
    assertEquals(
        42,
        area(read(write("a.dxf", filled.text(6)), "people", 5, "walls", "Walls,A-WALL-PATT")),
        0.05);
    double[] island = {2.2, 2.2, 7.8, 2.2, 7.8, 4.8, 2.2, 4.8};
    assertEquals(18 - 5.6 * 2.6, body(new Dxf(1).hatch("W", room, island).text(6)).getArea(), 1e-9);
  }

  /** The block was clipped while it stood at (100, 0), and has since been moved and doubled. */
  @ParameterizedTest
  @CsvSource({"1, 'LINESTRING (12 0, 16 0)'", "0, 'LINESTRING (10 0, 30 0)'"})
  void aClippedBlockShowsWhatIsInsideItsBoundary(int enabled, String shown) {
    String text =
        new Dxf(1)
            .block("b", 0, 0, new Dxf(1).line("0", 0, 0, 10, 0))
            .insert("W", "b", 10, 0)
            .tags(5, "A1", 41, 2, 42, 2)
            .text(6);
    String matrix = " 40 1 40 0 40 0 40 %d 40 0 40 1 40 0 40 0 40 0 40 0 40 1 40 0";
    String objects =
        "0 DICTIONARY 5 A2 330 A1 0 DICTIONARY 5 A3 330 A2 0 SPATIAL_FILTER 330 A3 70 2 10 101 20 -1 10 103 20 1 71 "
            + enabled
            + Text.format(matrix, -100)
            + Text.format(matrix, 0);
    assertShape(shown, strokes(withSection(text, "OBJECTS", objects), 1).get(0).line());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBinaryFileEqualsItsText(boolean release12) {
    byte[] bytes = Dxf.binary(Dxf.room(1000).tags(330, "1F", 90, 6).text(4), release12);
    assertShape(ROOM, walkable(read(write("a.dxf", bytes), "people", 5)));
    assertMentions(refusal(write("a.dxf", Arrays.copyOf(bytes, bytes.length - 40))), "breaks off");
  }

  @ParameterizedTest
  @CsvSource({"21, us-ft, 0.3048006096", "10, yd, 0.9144", "7, km, 1000", "13, micron, 1e-6"})
  void unitsOfTheHeaderAndTheOption(int code, String name, double metres) {
    assertShape(ROOM, walkable(read(write("a.dxf", Dxf.room(1 / metres).text(code)), "people", 5)));
    assertShape(
        ROOM,
        walkable(read(write("a.dxf", Dxf.room(1 / metres).text(0)), "people", 5, "unit", name)));
  }

  @ParameterizedTest
  @CsvSource({
    "DOS850, IBM850, Wände, Wände",
    "dos866, IBM866, Стены, Стены",
    "ANSI_936, GBK, 墙, 墙",
    "ANSI_936, UTF-8, 墙, 墙",
    "ANSI_932, windows-31j, 壁, 壁",
    "ANSI_949, x-windows-949, 벽, 벽",
    "ISO8859-2, ISO-8859-2, Ściany, Ściany",
    "ANSI_1252, US-ASCII, \\U+5899\\M+5CCE5, 墙体"
  })
  void namesInEveryCodePage(String page, String charset, String written, String meant) {
    String text =
        new Dxf(1)
            .line(written, 0, 0, 1, 1)
            .text(6)
            .replace("9\n$INS", "9\n$DWGCODEPAGE\n3\n" + page + "\n9\n$INS");
    Path file = write("a.dxf", text.getBytes(Charset.forName(charset)));
    assertEquals(meant, Drawing.sketch(file, layer -> false).strokes().get(0).layer());
  }

  @ParameterizedTest
  @CsvSource({"70 0 62 -7, 1", "70 1 62 7, 0", "70 0 62 7, 2"})
  void onlyFreezingHidesAWholeBlock(String state, int shown) {
    Dxf block = new Dxf(1).line("0", 0, 0, 1, 0).line("Walls", 0, 1, 1, 1);
    String text = new Dxf(1).block("b", 0, 0, block).insert("X", "b", 0, 0).text(6);
    assertEquals(shown, strokes(withSection(text, "TABLES", "0 LAYER 2 X " + state), 1).size());
  }

  @Test
  void blockNamesCountAtAnyDepth() {
    Dxf floor =
        Dxf.room(1)
            .open("0", 7, 0, 7, 2)
            .open("0", 7, 3, 7, 6)
            .insert("0", "Desk", 1, 2)
            .insert("0", "Door-Sliding", 7, 2);
    Dxf drawing =
        new Dxf(1)
            .block("Desk", 0, 0, new Dxf(1).box("0", 0, 0, 2, 1))
            .block("Door-Sliding", 0, 0, new Dxf(1).line("0", 0, 0, 0, 1))
            .block("Floor with doors", 0, 0, floor)
            .insert("Walls", "Floor with doors", 0, 0);
    assertEquals(60, area(imported(drawing)), 0.05);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0.1", "1, 1, 20", "1000, 1, 20", "1, 100, 20"})
  void chordsMissACircleByACentimetre(double perMetre, double scale, double radius) {
    Dxf drawing =
        new Dxf(perMetre)
            .block("b", 0, 0, new Dxf(perMetre).circle("0", 0, 0, radius / scale))
            .insert("W", "b", 0, 0)
            .tags(41, scale, 42, scale);
    LineString ring = strokes(drawing.text(0), 1 / perMetre).get(0).line();
    double miss =
        radius
            - new LineSegment(ring.getCoordinateN(0), ring.getCoordinateN(1))
                    .distance(new Coordinate())
                / perMetre;
    assertTrue(
        miss <= 0.01 && ring.getNumPoints() >= 17 && (miss > 0.008 || ring.getNumPoints() == 17));
  }

  /** The natural spline through these is y = 1.5 x - x³ / 2 up to x = 1, which encloses 2 x 5/8. */
  @Test
  void aSplinePassesThroughItsFitPoints() {
    LineString arch =
        strokes(new Dxf(1).tags(0, "SPLINE").at(11, 0, 0).at(11, 1, 1).at(11, 2, 0).text(6), 100)
            .get(0)
            .line();
    assertEquals(1.25, arch.convexHull().getArea(), 1e-3);
  }

  @Test
  void whatIsNotReadIsReported() {
    Dxf drawing = Dxf.room(1).tags(0, "REGION", 8, "Walls", 0, "DIMENSION", 8, "Dims");
    assertMentions(notes(imported(drawing)), "1 x REGION on \"Walls\"", "1 x DIMENSION");
  }

  @Test
  void storeysAboveEachOtherAreSeparateFloors() {
    Dxf drawing =
        Dxf.room(1000)
            .block("up", 0, 0, Dxf.room(1000).box("Walls", 5, 2, 7, 4))
            .insert("0", "up", 0, 0)
            .tags(30, 3000);
    Path file = write("a.dxf", drawing.text(4));
    assertMentions(refusal(file, "people", 9), "--stair");
    Scenario house = read(file, "people", 9, "stair", STAIR);
    assertEquals(60, area(house), 0.05);
    assertEquals(56, new Building(house).levels().get(1).area().getArea(), 0.05);
  }

  @Test
  void aPlanThatWasNeverFlattenedIsOneFloor() {
    Scenario room = imported(Dxf.room(1).box("Walls", 5, 2, 7, 4).tags(38, 40));
    assertEquals(56, area(room), 0.05);
    assertMentions(notes(room), "taken as one floor");
  }

  @Test
  void longLinesOnAnUnknownLayerAreDoubtedUntilTheUserDecides() {
    Path file = write("a.dxf", Dxf.room(1).box("Pen 4", 5, 2, 7, 4).text(6));
    assertMentions(notes(read(file, "people", 5)), "\"Pen 4\" (8 m)");
    assertFalse(notes(read(file, "people", 5, "ignore", "Pen 4")).contains("long straight"));
    assertEquals(56, area(read(file, "people", 5, "walls", "Walls,Pen 4")), 0.05);
  }
}
