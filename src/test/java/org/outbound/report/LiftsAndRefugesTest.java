package org.outbound.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;
import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.Bounds;
import org.outbound.Outbound;
import org.outbound.Result;
import org.outbound.Scenarios;
import org.outbound.scenario.Text;

class LiftsAndRefugesTest {
  private static final String STAIR =
      "'stairways': [{'id': 'west', 'floors': ['G', 'U'], 'shape': '"
          + line(2, 6, 3, 6)
          + "', 'width': 1.2}]";
  private static final String REFUGE =
      "'refuges': [{'id': 'lobby', 'floor': 'U', 'shape': '"
          + box(4, 4, 6, 6)
          + "', 'capacity': 2}]";
  private static final String LIFT =
      "'lifts': [{'id': 'core', 'floors': ['G', 'U', 'T'], 'shape': '"
          + line(6, 2, 6, 3.2)
          + "', 'capacity': 4}]";
  private static final Pattern ALL_OUT =
      Pattern.compile(
          "(?i)every(one|body) (is )?out|all out|last out|last person (is )?out(?! or in a refuge)|is clear after|are out(?! or in a refuge)");

  @TempDir Path folder;

  private static String building(String parts, String occupants) {
    return Scenarios.json(
        "'floors': [{'id': 'G', 'walkable': '%1$s'}, {'id': 'U', 'elevation': 3, 'walkable': '%1$s'}, {'id': 'T', 'elevation': 6, 'walkable': '%1$s'}],"
            + " 'exits': [{'id': 'door', 'floor': 'G', 'shape': '%2$s'}], %3$s, 'occupants': [%4$s], 'settings': {'runs': 2, 'cycles': 0, 'availableTime': 900}",
        box(0, 0, 6, 6), line(0, 2, 0, 4), parts, occupants);
  }

  private static String group(String floor, int count) {
    return Text.format(
        "{'floor': '%s', 'shape': '%s', 'count': %d}", floor, box(0, 0, 4, 4), count);
  }

  /** Five on foot, and a wheelchair 2 m from the refuge. */
  private static String withWheelchair(String more) {
    return building(
        STAIR + ", " + REFUGE + more,
        group("U", 5)
            + ", {'id': 'chair', 'floor': 'U', 'shape': 'POINT (5 2)', 'profile': 'wheelchair'}");
  }

  private static JsonNode json(Result result) throws IOException {
    return new ObjectMapper().readTree(result.json());
  }

  /** The text and the words of the page. */
  private String words(Result result, String page) throws IOException {
    result.writeTo(folder);
    return result.text()
        + Files.readString(folder.resolve(page))
            .replaceAll("(?s)<(script|style)>.*?</\\1>", "")
            .replace("&quot;", "\"");
  }

  @Test
  void noResultSaysThatEveryoneIsOutWhileSomebodyStaysInARefuge() throws IOException {
    Outbound outbound =
        Outbound.fromJson(
                withWheelchair(", 'cases': [{'id': 'other', 'settings': {'crowd': 'sfpe'}}]"))
            .withRuns(1);
    String run = words(outbound.run(), "report.html");
    for (String words :
        List.of(
            run,
            words(outbound.simulate("hex", "shortest"), "report.html"),
            words(outbound.compare(List.of("hex"), List.of("shortest")), "comparison.html"))) {
      assertMentions(
          words,
          "1 person stays inside: 1 in refuge \"lobby\" on floor \"U\"",
          "The last of the others is out after",
          "counting those who stay inside");
      assertEquals(
          List.of(), ALL_OUT.matcher(words).results().map(found -> found.group()).toList());
    }
    assertMentions(run, "In the case \"other\", 1 person stays inside");
  }

  @Test
  void theTimeToARefugeIsApartFromTheTimeOut() throws IOException {
    Result result = Outbound.fromJson(withWheelchair("")).run();
    JsonNode summary = json(result);
    assertEquals(1, summary.path("inRefuges").asInt());
    assertEquals(1, summary.at("/refuges/0/unguided").asDouble());
    assertEquals(5, summary.at("/riders/0/guided/onFoot").asDouble());
    assertEquals(1, summary.at("/riders/0/guided/inRefuge").asDouble());
    // 2 m at 0.69 m/s, give or take a cell of 0.44 m at either end.
    assertEquals(2 / 0.69, summary.at("/helped/unguided/timeToRefuge").asDouble(), 0.88 / 0.69);
    assertEquals(summary.path("unguided"), summary.at("/helped/unguided/timeOut"));
    assertEquals(1, result.bounds().orElseThrow().inRefuges());
    result.writeTo(folder);
    String[] chair =
        Reports.rows(folder.resolve("people.csv")).stream()
            .filter(row -> row[3].equals("chair"))
            .findFirst()
            .orElseThrow();
    assertEquals(List.of("", "", "lobby"), List.of(chair[10], chair[11], chair[13]));
  }

  @Test
  void assistantsAreBlamedAndNoDoor() throws IOException {
    Result result =
        Outbound.fromJson(withWheelchair(", 'assistants': {'count': 2, 'delay': 200}")).run();
    assertMentions(
        words(result, "report.html"),
        "the assistants do",
        "The assistants decide the unguided time",
        "of waiting for assistants",
        "do not meet the crowd",
        "1 person is carried");
    Bounds bounds = result.bounds().orElseThrow();
    assertEquals(0, bounds.inRefuges());
    assertEquals(
        List.of(Bounds.Queue.Kind.ASSISTANTS),
        bounds.queues().stream().map(Bounds.Queue::kind).toList());
    // The delay and 29 s to make ready, less some 3 s to the refuge.
    assertTrue(bounds.queues().get(0).seconds() > 220);
    json(result)
        .path("doors")
        .forEach(
            door -> assertTrue(door.at("/unguided/longestWait").asDouble() < 20, door::toString));
  }

  @Test
  void aLiftIsNamedOnceWithItsRidersByFloor() throws IOException {
    Result result =
        Outbound.fromJson(
                building(LIFT, group("G", 3) + ", " + group("U", 8) + ", " + group("T", 12)))
            .run();
    Bounds bounds = result.bounds().orElseThrow();
    assertEquals(
        List.of("core"), bounds.bottlenecks().stream().map(Bounds.Bottleneck::id).toList());
    assertEquals(List.of(new Bounds.Use("core", 20, 20)), bounds.lifts());
    assertEquals(
        List.of(Optional.of("core")), bounds.queues().stream().map(Bounds.Queue::passage).toList());
    JsonNode summary = json(result);
    assertEquals(20, summary.at("/lifts/0/guided").asDouble());
    assertEquals(
        List.of(0, 8, 12),
        summary
            .path("riders")
            .valueStream()
            .map(floor -> floor.at("/unguided/lift").asInt())
            .toList());
    String words = words(result, "report.html");
    assertMentions(
        words,
        "This lift decides",
        "The wait for lift \"core\"",
        "Who rides and who walks",
        "lift LT1 core, then exit");
    assertFalse(words.contains("U/core") || words.contains("T/core"));
    assertEquals(
        3,
        Pattern.compile("class=\"ride\"")
            .matcher(Files.readString(folder.resolve("plan.svg")))
            .results()
            .count());
  }

  @Test
  void checkListsThem() throws IOException {
    Result result =
        Outbound.fromJson(
                withWheelchair(
                    ", 'assistants': {'count': 4}, "
                        + LIFT
                        + ", 'stairs': [{'id': 'moving', 'length': 8, 'escalator': {'speed': 0.5}, 'from': {'floor': 'U', 'shape': 'LINESTRING (1 0, 2 0)'}, 'to': {'floor': 'G', 'shape': 'LINESTRING (1 0, 2 0)'}},"
                        + " {'id': 'slope', 'length': 36, 'ramp': true, 'from': {'floor': 'T', 'shape': 'LINESTRING (3 0, 4.5 0)'}, 'to': {'floor': 'U', 'shape': 'LINESTRING (3 0, 4.5 0)'}}]"))
            .check();
    assertMentions(
        words(result, "check.html"),
        "lift \"core\" takes people from 2 floors",
        "escalator \"moving\"",
        "ramp \"slope",
        "2 teams of 2",
        "1 person cannot take stairs",
        "Refuge for 2");
    JsonNode summary = json(result);
    assertEquals(
        List.of("ramp", "stairway", "escalator"), summary.path("stairs").findValuesAsText("kind"));
    assertEquals(3, summary.at("/lifts/0/floors").size());
    assertEquals(2, summary.at("/refuges/0/capacity").asInt());
  }
}
