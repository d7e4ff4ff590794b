package org.outbound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.scenario.Text;

/** Input that has no effect, or is probably a slip, is never passed over in silence. */
class WarningsTest {
  private static final String ROOM = Scenarios.box(0, 0, 7, 5);
  private static final String DOOR = "{'shape': 'LINESTRING (7 1, 7 3)'}";

  private static Outbound room(String exits, String group, String more) {
    return Outbound.fromJson(
            Scenarios.json(
                "'floors': [{'walkable': '%1$s'}], 'exits': [%2$s], 'occupants': [{'id': 'g', 'shape': '%1$s', %3$s}]%4$s",
                ROOM, exits, group, more))
        .withRuns(1)
        .withCycles(0)
        .withReport(false);
  }

  private static Outbound storeys(double elevation, String exit) {
    return Outbound.fromJson(
            Scenarios.json(
                "'floors': [{'id': 'up', 'elevation': %2$s, 'walkable': '%1$s'}, {'id': 'down', 'walkable': '%1$s'}], 'exits': [{'floor': 'down', 'shape': 'LINESTRING (7 1, 7 2)'}%3$s], 'stairs': [{'id': 'west', 'length': 4, 'from': {'floor': 'up', 'shape': '%4$s'}, 'to': {'floor': 'down', 'shape': '%4$s'}}], 'occupants': [{'floor': 'up', 'shape': '%1$s', 'count': 24}]",
                ROOM, elevation, exit, Scenarios.line(0, 2, 0, 3.6)))
        .withRuns(1)
        .withReport(false);
  }

  private static String warnings(Result result) {
    return String.join("\n", result.warnings());
  }

  @Test
  void aWarningReachesTheTextTheJsonAndThePage(@TempDir Path folder) throws IOException {
    Outbound wide = room(DOOR, "'count': 5, 'size': 0.9", "").withReport(true);
    for (Result result :
        List.of(
            wide.run(),
            wide.simulate("ctm", "shortest"),
            wide.compare(List.of("anticipation"), List.of("shortest")))) {
      Path page =
          result.writeTo(folder).stream()
              .filter(file -> file.toString().endsWith(".html"))
              .findAny()
              .orElseThrow();
      Scenarios.assertMentions(warnings(result), "\"size\" of group \"g\"");
      Scenarios.assertMentions(result.json(), "counts in the model anticipation");
      Scenarios.assertMentions(Files.readString(page), "counts in the model anticipation");
    }
    assertFalse(warnings(wide.simulate("anticipation", "shortest")).contains("\"size\""));
  }

  /** The oracle is the model itself: a setting is used if changing it changes a time. */
  @ParameterizedTest
  @ValueSource(strings = {"hex", "square", "ctm", "anticipation"})
  void aSettingIsReportedExactlyIfItChangesNothing(String model) {
    Outbound base = storeys(2, "");
    Function<Result, List<OptionalDouble>> times =
        result -> List.of(result.number("evacuationTime"), result.number("meanTravelTime"));
    List<OptionalDouble> before = times.apply(base.simulate(model, "shortest"));
    for (String change :
        "freeSpeed=1 speedLaw=linear gamma=0.5 jamDensity=2 specificFlow=0.3 stairFlow=0.3 stairGamma=0.5 stairDownFactor=0.3 ctmGamma=0.5 ctmCellSize=1 cycles=3 alpha=1 iterations=2 informed=true"
            .split(" ")) {
      String[] pair = change.split("=");
      Result result = base.with(pair[0], pair[1]).simulate(model, "shortest");
      assertEquals(
          times.apply(result).equals(before),
          warnings(result).contains("the setting " + pair[0]),
          change);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'density': 4|write 0.25",
        "'count': 140|4.0 people per m²",
        "'density': 2|",
        "'count': 100|",
        "'count': 5, 'premovement': {'distribution': 'uniform', 'min': 0, 'max': 1e6}|leaves out 90.0%",
        "'count': 5, 'speed': {'distribution': 'uniform', 'min': 0, 'max': 20}|from 0.05 to 10",
        "'count': 5, 'premovement': {'distribution': 'normal', 'mean': 10, 'sd': 30, 'max': 1e9}|"
      })
  void aSlipInAGroupIsNoted(String group, @Nullable String expected) {
    List<String> notes = room(DOOR, group, "").check().warnings();
    assertEquals(expected == null ? 0 : 1, notes.size(), notes.toString());
    notes.forEach(note -> Scenarios.assertMentions(note, String.valueOf(expected)));
  }

  @Test
  void groupsInOnePlaceCountTogetherAndAnIdleProfileIsNamed() {
    Scenarios.assertMentions(
        warnings(
            room(
                    DOOR,
                    "'count': 70}, {'count': 70, 'shape': '" + ROOM + "'",
                    ", 'profiles': {'slow': {'speed': 0.5}}")
                .check()),
        "4.0 people per m²",
        "profile \"slow\"");
  }

  @Test
  void aWeakenedBoundIsAWarning() {
    // Three strips of 78 m have more than 400 m of edges in one region.
    String strip = "{'shape': '%s', 'speedFactor': 0.5}";
    List<String> zones =
        IntStream.range(0, 3)
            .mapToObj(k -> Text.format(strip, Scenarios.box(1, 1 + 2 * k, 79, 2 + 2 * k)))
            .toList();
    Outbound hall =
        Outbound.fromJson(
            Scenarios.json(
                "'floors': [{'id': 'hall', 'walkable': '%s'}], 'exits': [{'shape': 'LINESTRING (0 3, 0 4)'}], 'zones': %s, 'occupants': [{'shape': 'POINT (9 3.5)'}]",
                Scenarios.box(0, 0, 80, 7), zones));
    Scenarios.assertMentions(
        warnings(hall.check()), "lower bound may be weaker", "\"hall\"", "zones");
  }

  @Test
  void aLevelStairIsNamedWithItsSpeed() {
    Scenarios.assertMentions(
        warnings(storeys(0, "").check()), "Stair \"west\"", "from floor \"up\"", "0.72 m/s");
    assertEquals("", warnings(storeys(2, "").check()));
  }

  @Test
  void aSafeAreaOverflowsUnlessItStandsForOutdoors() {
    String edge = "{'id': 'bay', 'shape': '" + Scenarios.box(6, 0, 7, 1) + "'}";
    String middle = "{'id': 'bay', 'shape': '" + Scenarios.box(3, 2, 4, 3) + "'}";
    Scenarios.assertMentions(
        warnings(room(middle, "'count': 30", "").run()), "\"bay\"", "takes 30 people");
    assertEquals("", warnings(room(middle, "'count': 4", "").run()));
    assertEquals("", warnings(room(edge, "'count': 30", "").run()));
    Scenarios.assertMentions(
        warnings(
            storeys(2, ", " + edge.replace("{", "{'floor': 'up', ")).simulate("hex", "shortest")),
        "\"bay\" on floor \"up\"");
  }
}
