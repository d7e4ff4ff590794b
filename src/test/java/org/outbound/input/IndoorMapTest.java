package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.outbound.Scenarios;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Guess;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

class IndoorMapTest extends WithMaps {
  private static final int SEEDS = Integer.getInteger("seeds", 3);

  /**
   * Three rooms of 6 x 5 m with doors of 1 m on a corridor of 18 x 3 m, whose end has one of 1.6 m.
   */
  private List<String> school(String style) {
    List<String> all = new ArrayList<>();
    boolean drawn = style.equals("drawn walls");
    double half = style.equals("rooms apart") ? 0.1 : 0;
    String kind = style.equals("imdf") ? "feature_type: 'unit', category" : "indoor";
    if (drawn) {
      all.add(box("type: 'building_outline'", -2, -0.2, 18.2, 8.2));
      for (double[] wall :
          new double[][] {
            {-0.2, -0.2, 18.2, 0},
            {-0.2, 8, 18.2, 8.2},
            {18, 0, 18.2, 8},
            {-0.2, 0, 0, 0.7},
            {-0.2, 2.3, 0, 8}
          }) {
        all.add(box("type: 'wall'", wall[0], wall[1], wall[2], wall[3]));
      }
      all.add(box("type: 'door'", -0.2, 0.7, 0, 2.3));
    } else {
      all.add(
          box(kind + (style.equals("imdf") ? ": 'walkway'" : ": 'corridor'"), 0, 0, 18, 3 - half));
      all.add(
          style.equals("imdf")
              ? feature("feature_type: 'opening'", "LINESTRING (0 0.7, 0 2.3)")
              : feature("entrance: 'main', width: '160 cm'", "POINT (0 1.5)"));
    }
    for (int x = 0; x < 18; x += 6) {
      if (drawn) {
        all.add(box("type: 'wall'", x, 2.95, x + 2.5, 3.05));
        all.add(box("type: 'door'", x + 2.5, 2.95, x + 3.5, 3.05));
        all.add(box("type: 'window'", x + 3.5, 2.95, x + 6, 3.05));
        all.add(box("type: 'wall'", x + 5.95, 3, x + 6.05, 8));
      } else {
        all.add(box(kind + ": 'room'", x + half, 3 + half, x + 6 - half, 8 + half));
        all.add(
            style.equals("imdf")
                ? feature(
                    "feature_type: 'opening'",
                    Text.format("LINESTRING (%d.5 3, %d.5 3)", x + 2, x + 3))
                : feature("door: 'hinged', width: 1", Text.format("POINT (%d 3)", x + 3)));
      }
    }
    return all;
  }

  @ParameterizedTest
  @CsvSource({
    "osm, 9, 0.01",
    "osm, 7, 0.02",
    "osm, 6, 0.05",
    "rooms apart, 7, 0.02",
    "imdf, 7, 0.03",
    "drawn walls, 7, 0.04"
  })
  void everyStyleGivesOneBuildingAtAnyAngle(String style, int digits, double metres) {
    decimals = digits;
    for (int seed = 0; seed < SEEDS; seed++) {
      angle = new SplittableRandom(seed).nextDouble(2 * Math.PI);
      Scenario scenario = read(map(school(style)), "density", 1);
      assertEquals(18 * 8, people(scenario), 0.04 * 18 * 8, "seed " + seed);
      assertArrayEquals(new double[] {1.6}, widths(scenario.exits()), metres, "seed " + seed);
      assertArrayEquals(new double[] {1, 1, 1}, widths(scenario.doors()), metres, "seed " + seed);
      assertEquals(1, scenario.guesses().stream().filter(Guess::isExit).count());
    }
  }

  @Test
  void aRoomKeepsItsWallBesideItsDoor() {
    Scenario scenario =
        read(
            map(
                box("indoor: 'room'", 0, 0, 10, 10),
                box("indoor: 'corridor'", 10, 0, 13, 10),
                feature("door: 'hinged', width: '0.9'", "POINT (10 5)"),
                feature("role: 'exit'", "LINESTRING (10 0, 13 0)")),
            "people",
            130);
    assertEquals(
        10 - 0.9,
        scenario.floors().get(0).obstacles().stream().mapToDouble(Geometry::getLength).sum(),
        0.01);
    assertEquals("", guesses(scenario));
  }

  @Test
  void aLockedDoorStaysShut() {
    Scenario scenario =
        read(
            map(
                box("indoor: 'room'", 0, 0, 10, 10),
                box("indoor: 'corridor'", 10, 0, 13, 10),
                feature("door: 'hinged', width: '0.9'", "POINT (10 5)"),
                feature("door: 'hinged', width: '2', locked: 'yes'", "POINT (10 2)"),
                feature("role: 'exit'", "LINESTRING (10 0, 13 0)")),
            "people",
            130);
    assertEquals(
        10 - 0.9,
        scenario.floors().get(0).obstacles().stream().mapToDouble(Geometry::getLength).sum(),
        0.01);
    assertMentions(guesses(scenario), "(10, 2)", "stays shut");
  }

  @Test
  void aDoorPolygonIsItsLongAxisUnlessTheWallIsThicker() {
    for (double thickness : new double[] {0.2, 1.4}) {
      Path file =
          map(
              box("type: 'floor'", 0, 0, 20, 10),
              box("type: 'wall'", 10, 0, 10 + thickness, 4.5),
              box("type: 'wall'", 10, 5.5, 10 + thickness, 10),
              box("type: 'door'", 10, 4.5, 10 + thickness, 5.5),
              feature("type: 'exit'", "LINESTRING (20 4, 20 6)"));
      Scenario scenario = read(file, "people", 100);
      assertArrayEquals(new double[] {1}, widths(scenario.doors()), 0.01);
      assertEquals(100, people(scenario));
    }
  }

  @Test
  void roundingCutsOffNoRoom() {
    decimals = 6;
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      angle = new SplittableRandom(seed).nextDouble(2 * Math.PI);
      List<String> all =
          new ArrayList<>(
              List.of(
                  box("role: 'corridor'", 0, 0, 20, 2),
                  feature("role: 'exit'", "LINESTRING (20 0.3, 20 1.7)")));
      IntStream.of(1, 6, 11, 15).forEach(x -> all.add(box("role: 'room'", x, 2, x + 3, 7)));
      assertEquals(40 + 4 * 15, people(read(map(all), "density", 1)), 4, "seed " + seed);
    }
  }

  /** On each level a hall of 10 x 6 m, and beside it a stairwell of 3 x 6 m. */
  private List<String> tower(String halls, String well) {
    return List.of(
        box("indoor: 'corridor', " + halls, 0, 0, 10, 6),
        box("indoor: 'room', stairs: 'yes', " + well, 10, 0, 13, 6),
        feature("door: 'yes', width: 1, " + halls, "POINT (10 1)"),
        feature("entrance: 'yes', width: 2, level: 0", "POINT (0 3)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "level: '0;1;2'|level: '0;2'|0",
        "level: '0-2'|level: [0, 1, 2]|0",
        "level: 0.0, repeat_on: '1-2'|level: '0', repeat_on: '1;2'|0",
        "level: '-1-1'|level: 'B1;1'|-3",
        "level: '-2--1;0'|level: '-2-0'|-6"
      })
  void levelsAreJoinedByTheirStairs(String halls, String well, double lowest) {
    angle = 0.4;
    Scenario scenario = read(map(tower(halls, well)), "density", 1);
    assertEquals(
        List.of(lowest, lowest + 3, lowest + 6),
        scenario.floors().stream().map(Floor::elevation).toList());
    assertEquals(0, scenario.floors().get(scenario.exits().get(0).floor()).elevation());
    assertEquals(2, scenario.stairs().size());
    assertEquals(3 * 78, people(scenario), 3);
    assertMentions(guesses(scenario), "stairs", "1.20 m wide", "is a way out");
  }

  @Test
  void aWayOfStepsRisesUnlessItSaysDown() {
    for (String steps :
        List.of("incline: 'up'|LINESTRING (5 3, 12 3)", "incline: 'down'|LINESTRING (12 3, 5 3)")) {
      String[] way = steps.split("\\|", 2);
      Scenario scenario =
          read(
              map(
                  box("indoor: 'area', level: 0", 0, 0, 8, 6),
                  box("indoor: 'area', level: 1", 12, 0, 20, 6),
                  feature("highway: 'steps', level: '0;1', width: 2, " + way[0], way[1]),
                  feature("entrance: 'yes', level: 0", "POINT (0 3)")),
              "people",
              20);
      assertEquals(12, scenario.stairs().get(0).top().shape().getCoordinate().x, 0.01);
      assertEquals(2, scenario.stairs().get(0).top().shape().getLength(), 0.01);
      assertEquals(20, people(scenario));
    }
  }

  @Test
  void altitudeTellsStoreysApart() {
    String floor = "{type: 'Polygon', coordinates: [[[0, 0, Z], [9, 0, Z], [9, 6, Z], [0, 6, Z]]]}";
    Path file = map(floor.replace("Z", "100"), floor.replace("Z", "104"));
    Object[] options = {
      "unit",
      "m",
      "people",
      8,
      "exit",
      "0,1,0,2",
      "stair",
      "MULTILINESTRING ((9 1, 9 2), (9 4, 9 5))"
    };
    assertEquals(4, read(file, options).floors().get(1).elevation());
    assertMentions(refusal(file, Arrays.copyOf(options, 6)), "level 1", "altitude");
  }

  @Test
  void aDoorToABalconyOrACourtyardIsNoExit() {
    Path file =
        map(
            plus(
                tower("level: '0;1'", "level: '0;1'"),
                feature("door: 'yes', level: 1", "POINT (5 6)"),
                feature("door: 'yes', level: 0", "POINT (5 0)")));
    assertArrayEquals(new double[] {2}, widths(read(file, "people", 5).exits()), 0.01);
    Path ring =
        map(
            box("indoor: 'corridor'", 0, 0, 9, 2),
            box("indoor: 'corridor'", 0, 7, 9, 9),
            box("indoor: 'corridor'", 0, 2, 2, 7),
            box("indoor: 'corridor'", 7, 2, 9, 7),
            feature("door: 'yes'", "POINT (4 2)"));
    assertMentions(refusal(ring, "people", 5), "no exits");
  }

  @Test
  void theSpaceBetweenRoomsIsFloorWhereTheirDoorsOpenOntoIt() {
    Path file =
        map(
            box("building: 'yes'", 0, 0, 13, 10),
            box("building: 'yes'", 20, 0, 30, 10),
            feature("indoor: 'room'", "LINESTRING (0 0, 10 0, 10 10, 0 10, 0 0)"),
            feature("highway: 'footway'", "LINESTRING (0 2, 30 2)"),
            feature("door: 'yes'", "POINT (10 5)"),
            feature("entrance: 'yes'", "POINT (13 5)"));
    Scenario scenario = read(file, "density", 1);
    assertEquals(130, people(scenario));
    assertMentions(guesses(scenario), "30.0 m²", "0.9 m wide");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "level: 0|role: 'wall', count: 0, level: 0.0",
        "level: 'attic'|role: 'wall', level: 'attic'",
        "note: 1|role: 'wall', level: 3",
        "name: {en: 'Hall'}|indoor: 'wall', layer: '-1'",
        "name: 'Hall', Name: 'Hall', level: null|tags: {indoor: 'wall'}",
        "id: [1], type: {a: 1}, count: ''|type: 'Column', count: 4"
      })
  void anyPropertiesAreRead(String floor, String wall) {
    Path file =
        map(
            box("role: 'floor', " + floor, 0, 0, 12, 8),
            box(wall, 5, 0, 6, 7),
            feature("role: 'exit'", "LINESTRING (12 3, 12 4)")
                .replaceFirst("\\{", "{id: 'Main door', "),
            "{type: 'Feature', properties: null, geometry: {type: 'Polygon', coordinates: []}}",
            "{type: 'Feature', properties: [], geometry: {type: 'MultiPoint', coordinates: [[]]}}",
            "{type: 'Feature', properties: null, geometry: null}");
    Scenario scenario = read(file, "density", 1);
    assertEquals(96 - 7, people(scenario));
    assertEquals("Main door", scenario.exits().get(0).id());
  }

  @Test
  void gridsInMetresAndTheAntimeridianAreRead() {
    Path utm =
        write(
            "a.geojson",
            "{type: 'Polygon', crs: {properties: {name: 'urn:ogc:def:crs:EPSG::26918'}}, coordinates: [[[500000, 4e6], [500012, 4e6], [500012, 4000008], [500000, 4000008]]]}");
    assertEquals(96, people(read(utm, "density", 1, "exit", "500000,4000001,500000,4000002")));
    String half = "[[[X, 60], [180, 60], [180, 60.0001], [X, 60.0001]]]";
    Path cut =
        write(
            "b.geojson",
            "{type: 'MultiPolygon', coordinates: ["
                + half.replace("X", "179.9999")
                + ", "
                + half.replace("X", "-179.9999").replace("180", "-180")
                + "]}");
    // 0.0002° x 0.0001° is 11.16 x 11.14 m.
    assertEquals(124, people(read(cut, "density", 1, "exit", "0,1,0,2")));
  }

  /** Both have ground outside their walls; the exits were counted on the plans. */
  @Test
  void realMapsAreRead() {
    Scenario offices = read(Scenarios.shared("plans/indoor/westport.geojson"), "people", 300);
    assertEquals(15 + 3, offices.exits().size());
    Path mall = Scenarios.shared("plans/indoor/caserne.geojson");
    assertMentions(refusal(mall, "people", 300), "--level=0,1");
    Scenario shops = read(mall, "people", 300, "level", "0,1");
    assertEquals(5, shops.exits().size());
    assertTrue(guesses(shops).contains("no door in the file"));
  }

  @Test
  void aHeadCountOnAnOutlineIsAGuess() {
    Path map =
        map(
            box("indoor: 'level', level: 0, count: 200", 0, 0, 10, 6),
            box("indoor: 'corridor', level: 0, count: 3", 0, 0, 10, 6),
            feature("role: 'exit', level: 0", "LINESTRING (2 0, 4 0)"));
    assertMentions(guesses(read(map)), "head count of the outline");
  }
}
