package org.outbound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.Scenarios.assertMentions;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A room of 6 by 5 m, whose one exit of 1 m lets 1.3 people through in a second. */
class FireStudyTest {
  private static final String SEARCH =
      "'search': {'key': 'people', 'from': 5, 'to': 60, 'resolution': 5}";

  @TempDir Path folder;

  private Result sweep(String fire, String study) throws IOException {
    Files.writeString(
        folder.resolve("room.json"),
        Scenarios.json(
            """
            'floors': [{'walkable': '%1$s'}], 'exits': [{'shape': 'LINESTRING (0 2, 0 3)', 'specificFlow': 1.3}],
            'occupants': [{'id': 'all', 'shape': '%1$s', 'count': 10, 'speed': 1.3, 'premovement': 0}],
            'fire': {%2$s}, 'settings': {'runs': 2, 'cycles': 1}
            """,
            Scenarios.box(0, 0, 6, 5), fire));
    Path file = folder.resolve("study.json");
    Files.writeString(file, Scenarios.json("'scenario': 'room.json', %s", study));
    Result result = Study.open(file).sweep(Workplace.in(folder.resolve("out")));
    result.writeTo(folder.resolve("out"));
    return result;
  }

  private static JsonNode json(Result result) throws IOException {
    return new ObjectMapper().readTree(result.json());
  }

  /** 30 people need 29 / 1.3 = 22.3 s and the first one's walk, and 35 need over 26.1 s. */
  @Test
  void aSearchEndsWhereTheSmokeComesThoughTheAvailableTimeIsLong() throws IOException {
    String smoke = "'uniform': {'times': [25.9, 26], 'extinction': [0, 0.3]}";

    for (String settings : new String[] {"", ", 'settings': {'availableTime': 600}"}) {
      Result result = sweep(smoke, SEARCH + settings);
      JsonNode limit = json(result).at("/limits/0");

      assertEquals(30, limit.path("answer").asInt());
      assertEquals("missed", limit.at("/beyond/unguidedFire").asText());
      assertEquals("the fire", limit.at("/beyond/leastMarginIn").asText());
      assertTrue(limit.at("/beyond/leastMargin").asDouble() < 0);
      assertMentions(result.text(), "At 35 people: the fire's limits are not met");
    }
  }

  @Test
  void unknownIsNotMet() throws IOException {
    Result result = sweep("'zones': [{'shape': '" + Scenarios.box(4, 0, 6, 5) + "'}]", SEARCH);

    assertEquals(Result.Status.LIMIT_MISSED, result.status());
    assertTrue(json(result).at("/limits/0/answer").isNull());
    assertEquals("unknown", json(result).at("/variants/0/unguidedFire").asText());
    assertMentions(result.text(), "data do not reach");
  }

  /** At 400 °C the dose of heat is 14 a minute, so whoever is inside at 20 s falls by 25 s. */
  @Test
  void aVariantInWhichPeopleCollapseIsNotDone() throws IOException {
    Result result =
        sweep(
            "'uniform': {'times': [19.9, 20], 'temperature': [20, 400]}",
            "'settings': {'availableTime': 600}, 'vary': {'people': [5, 60]}");
    JsonNode few = json(result).at("/variants/0");
    JsonNode many = json(result).at("/variants/1");

    assertEquals(Result.Status.NOT_EVACUATED, result.status());
    assertEquals("metUnguided", few.path("verdict").asText());
    assertEquals("incapacitated", many.path("status").asText());
    assertEquals("impossible", many.path("verdict").asText());
    assertEquals(60 - 1.3 * 24, many.path("unguidedIncapacitated").asDouble(), 3);
    assertTrue(many.path("unguidedHeatDose").asDouble() >= 1);
    assertTrue(many.path("gap").isNull());
    assertMentions(result.text(), "In 1 of 2 somebody is incapacitated", "met by 1 of 2");
    assertFalse(result.text().contains("Infinity"));
    assertMentions(Files.readString(folder.resolve("out/study.csv")), "unguidedIncapacitated");
  }
}
