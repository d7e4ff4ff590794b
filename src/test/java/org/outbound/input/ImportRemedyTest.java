package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;

/** Follows the advice of the GeoJSON, WKT, Vadere and JuPedSim importers. */
class ImportRemedyTest extends WithMaps {
  private final String hall = box("indoor: 'corridor', level: 0", 0, 0, 10, 6);
  private final String exit = feature("role: 'exit', level: 0", "LINESTRING (0 2, 0 4)");

  /** The value that a message suggests. */
  private static String advised(String message, String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(message);
    assertTrue(matcher.find(), message);
    return matcher.group(1);
  }

  /** Checks that the first map gets the advice, and that the second, which follows it, does not. */
  private Scenario mended(String advice, List<String> faulty, List<String> sound) {
    assertMentions(said(map(faulty)), advice);
    assertFalse(said(map(sound)).contains(advice), () -> said(map(sound)));
    Scenario scenario = read(map(sound), "density", 1);
    assertTrue(people(scenario) > 0);
    return scenario;
  }

  private static String said(Path file) {
    try {
      Scenario scenario = read(file, "density", 1);
      return notes(scenario) + guesses(scenario);
    } catch (InputException e) {
      return String.valueOf(e.getMessage());
    }
  }

  @Test
  void aLevelWithoutStairsIsLeftOutOrGivenOne() {
    Path file = map(hall, exit, box("indoor: 'area', level: '1;2'", 0, 0, 10, 6));
    String message = refusal(file, "density", 1);
    assertEquals(
        60, people(read(file, "density", 1, "level", advised(message, "--level=(\\S+)\\."))));
    String stair = advised(message, "like \"(.*?)\"");
    Path apart =
        map(
            hall,
            feature("role: 'exit', level: 0", "LINESTRING (10 2, 10 4)"),
            box("indoor: 'area', level: '1;2'", 0, 0, 10, 6));
    assertEquals(180, people(read(apart, "density", 1, "stair", stair)));
    String whole = advised(refusal(apart, "level", "0,2"), "--level=(\\S+)\\.");
    assertEquals(3, read(apart, "density", 1, "stair", stair, "level", whole).floors().size());
    assertMentions(refusal(apart, "level", 7), "0, 1, 2");
  }

  @Test
  void aFloorThatIsMostlyShutIsCropped() {
    Path file = write("a.wkt", ROOM + "\n" + Scenarios.box(20, 0, 40, 10));
    String message = refusal(file, "people", 9, "exit", "0,1,0,2");
    assertMentions(message, "200 of 260 m²");
    assertEquals(
        9,
        people(
            read(
                file,
                "people",
                9,
                "exit",
                "0,1,0,2",
                "crop",
                advised(message, "--crop=(\\S+)\\."))));
    assertEquals(260, people(read(file, "density", 1, "exit", "0,1,0,2", "exit", "20,1,20,2")));
    assertMentions(refusal(file, "crop", "50,0,60,5"), "(0, 0) to (40, 10)");
    assertMentions(refusal(file, "crop", "0,0,0,5"), "has no area");
  }

  @Test
  void assumedDoorsAndWidthsCanBeStated() {
    List<String> plan = List.of(hall, exit, box("indoor: 'room', level: 0", 10, 0, 15, 6));
    List<String> withPoint = plus(plan, feature("door: 'yes'", "POINT (10 1)"));
    mended("Add the doors as points", plan, withPoint);
    Scenario stated =
        mended(
            "Give each a \"width\"",
            withPoint,
            plus(plan, feature("door: 'yes', width: '1,4'", "POINT (10 1)")));
    assertArrayEquals(new double[] {1.4}, widths(stated.doors()), 0.01);
    Scenario given = read(map(withPoint), "people", 5, "door-width", 1.3);
    assertArrayEquals(new double[] {1.3}, widths(given.doors()), 0.01);
    assertEquals("", guesses(given));
    Scenario assumed = read(map(plan), "people", 5, "door-width", 2);
    assertEquals(
        6 - 2,
        assumed.floors().get(0).obstacles().stream().mapToDouble(Geometry::getLength).sum(),
        0.01);
    mended(
        "Write it like",
        plus(plan, feature("door: 'yes', width: 90", "POINT (10 1)")),
        plus(plan, feature("door: 'yes', width: '90 cm'", "POINT (10 1)")));
  }

  @Test
  void wallsCanBeAdded() {
    List<String> rooms =
        List.of(box("role: 'room'", 0, 0, 10, 6), box("role: 'room'", 10, 0, 15, 6), exit);
    String door = feature("role: 'door'", "POINT (10 3)");
    assertEquals(1, mended("rooms get walls", rooms, plus(rooms, door)).doors().size());
    List<String> open = List.of(hall, exit, feature("role: 'door'", "LINESTRING (5 2, 5 3)"));
    String wall = feature("role: 'wall'", "LINESTRING (5 0, 5 6)");
    assertEquals(1, mended("Draw the wall as a line", open, plus(open, wall)).doors().size());
  }

  @Test
  void rolesAndLevelsCanBeGiven() {
    List<String> plan = List.of(hall, exit);
    assertEquals(
        90,
        people(
            mended(
                "Give one a \"role\"",
                plus(plan, box("shop: 'yes'", 10, 0, 15, 6)),
                plus(plan, box("shop: 'yes', role: 'floor'", 10, 0, 15, 6)))));
    List<String> plain = List.of(box("role: 'floor'", 0, 0, 10, 6), exit);
    assertEquals(
        56,
        people(
            mended(
                "Set \"role\"",
                plus(plain, box("type: 'pond'", 4, 2, 6, 4)),
                plus(plain, box("type: 'pond', role: 'obstacle'", 4, 2, 6, 4)))));
    assertEquals(
        2,
        mended(
                "Give a way out",
                plus(plan, feature("door: 'yes'", "POINT (10 3)")),
                plus(plan, feature("door: 'yes', role: 'exit'", "POINT (10 3)")))
            .exits()
            .size());
    mended(
        "from jamb to jamb",
        List.of(hall, feature("role: 'exit'", "POINT (5 3)")),
        List.of(hall, feature("role: 'exit'", "LINESTRING (5 2, 5 3)")));
    mended(
        "cannot be put in order",
        plus(plan, box("indoor: 'area', level: 'attic'", 0, 0, 5, 5)),
        plus(plan, box("indoor: 'area', level: 0", 0, 0, 5, 5)));
    List<String> two = plus(plan, box("indoor: 'area', level: 1", 0, 0, 10, 6));
    String stair = box("indoor: 'area', stairs: 'yes', level: '0;1', width: 2", 7, 0, 10, 6);
    Scenario tall =
        mended(
            "Give each a \"level\"",
            plus(two, stair, box("indoor: 'wall'", 3, 3, 4, 4)),
            plus(two, stair, box("indoor: 'wall', level: 1", 3, 3, 4, 4)));
    assertEquals(2, tall.stairs().get(0).top().shape().getLength(), 0.01);
  }

  @Test
  void storeysInOtherWordsCanBeGivenLevels() {
    List<String> shared = List.of(exit, box("type: 'stairs', level: '0;1'", 7, 0, 10, 6));
    Function<String, List<String>> with =
        key ->
            plus(
                shared,
                box("type: 'hallway', " + key + ": 0", 0, 0, 10, 6),
                box("type: 'hallway', " + key + ": 1", 0, 0, 10, 6));
    assertEquals(
        120, people(mended("on top of each other", with.apply("etage"), with.apply("level"))));
    mended("Add IMDF's level features", with.apply("level_id"), with.apply("level"));
    List<String> imdf = new ArrayList<>(with.apply("level_id"));
    for (int level = 0; level < 2; level++) {
      imdf.add(
          box("ordinal: " + level, 0, 0, 10, 6)
              .replaceFirst("\\{", "{feature_type: 'level', id: " + level + ", "));
    }
    assertEquals(120, people(read(map(imdf), "density", 1)));
  }

  @Test
  void unmappedSpaceCanBeMapped() {
    List<String> plan =
        List.of(box("indoor: 'level'", 0, 0, 15, 6), box("indoor: 'room'", 10, 0, 15, 6), exit);
    assertEquals(90, people(mended("Map it as rooms and corridors", plan, plus(plan, hall))));
  }

  @Test
  void groundOutsideTheWallsCanBeMadeIndoors() {
    List<String> plan =
        List.of(
            box("type: 'building_outline'", 0, 0, 13, 6),
            feature("type: 'wall'", "LINESTRING (10 2, 10 0, 0 0, 0 6, 10 6, 10 3)"),
            feature("type: 'door'", "LINESTRING (10 2, 10 3)"));
    assertEquals(60, people(read(map(plan), "density", 1)), 1);
    List<String> whole = plus(plan, box("role: 'corridor'", 10, 0, 13, 6));
    assertEquals(78, people(mended("taken as outdoors", plan, whole)), 1);
  }

  @Test
  void aVadereSourceCanBeMended() {
    String vadere = OtherToolsImportTest.VADERE;
    assertMentions(
        refusal(write("a.scenario", vadere.replace("Constant", "Empirical"))),
        "choose a constant, Poisson, exponential, normal");
    for (String law : List.of("Poisson", "NegativeExponential", "Normal")) {
      String text =
          vadere
              .replace("Constant", law)
              .replace("\"updateFrequency\": 5", "mean: 5, numberPedsPerSecond: 0.2");
      assertEquals(11, people(read(write("a.scenario", text))));
    }
    assertMentions(
        refusal(write("a.scenario", vadere.replace("CIRCLE", "RING").replace("[1, 3]", "[1]"))),
        "rectangle, polygon or circle");
    assertEquals(11, people(read(write("a.scenario", vadere.replace("[1, 3]", "[1]")))));
  }

  @Test
  void anExitsLimitCanBeRestored() {
    write("p/geometry.wkt", ROOM);
    assertMentions(
        notes(read(write("p/config.json", OtherToolsImportTest.PROJECT))),
        "specificFlow = limit / width");
    // The limit is 0.5 people/s, and the line 2 m wide.
    Path redrawn =
        write(
            "a.json",
            SCENARIO.replace("5 0)\"", "6 0)\", specificFlow: 0.25").replace("sfpe", "design"));
    assertEquals(0.5, new Building(read(redrawn)).passages().get(0).capacity(), 1e-9);
  }

  @Test
  void aJuPedSimProjectCanBeMended() {
    String project = OtherToolsImportTest.PROJECT;
    Path config = write("p/config.json", project);
    assertMentions(refusal(config), "no .wkt file");
    write("p/geometry.wkt", "LINESTRING (0 0, 10 0)");
    assertMentions(refusal(config), "Draw the floor as a POLYGON");
    write("p/geometry.wkt", ROOM);
    assertMentions(
        refusal(write("p/config.json", project.replace("weibull", "beta"))),
        "gamma, lognormal, weibull or uniform");
    for (String law : List.of("gamma", "lognormal", "weibull", "uniform")) {
      assertEquals(
          29,
          people(
              read(
                  write(
                      "p/config.json",
                      project.replace("weibull", law).replace("_a\": 50", "_a\": 1")))));
    }
  }
}
