package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.evaluation.ModelKind;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.Observer;

class CompareCommandTest {
  @TempDir Path folder;

  @Test
  void everyModelAndRoutingStandsBesideTheBounds() throws IOException {
    Cli call = compare("", "--json");
    JsonNode summary = call.json();
    assertEquals(0, call.exitCode(), call.err());
    assertEquals(13, summary.get("comparison").size());
    assertEquals(14, Files.readAllLines(folder.resolve("comparison.csv")).size());
    assertEquals(summary.get("unguided"), summary.at("/comparison/0/evacuationTime"));
    assertEquals(1.3, summary.at("/door/capacity").asDouble());
    assertEquals(1.3, summary.at("/models/0/doorFlow").asDouble(), 0.03);
    assertEquals(1.3, summary.at("/models/0/decidingFlow").asDouble(), 0.03);
    // Experiments give 1.8 to 2.4 per metre and second.
    assertEquals(2.1, summary.at("/models/3/doorFlow").asDouble(), 0.3);
    for (JsonNode row : summary.get("comparison")) {
      assertEquals(60, row.at("/exits/0/people").asDouble());
      if (row.get("model").asText().matches("hex|anticipation")) {
        assertEquals(
            row.get("model").asText().equals("hex") ? 0 : row.get("runs").asInt(),
            row.get("runsBelowBound").asInt());
      }
    }
    Scenarios.assertMentions(
        Files.readString(folder.resolve("comparison.html")), "may beat it, and some do here");
  }

  @Test
  void aRowIsWhatSimulateGives() throws IOException {
    JsonNode row =
        compare("", "--models=anticipation", "--routings=shortest", "--json")
            .json()
            .at("/comparison/0");
    JsonNode alone =
        Cli.run(
                "simulate",
                folder.resolve("room.json"),
                "--model=anticipation",
                "--json",
                "-o",
                folder)
            .json();
    assertEquals(alone.get("perRun"), row.get("perRun"));
  }

  @Test
  void aModelThatCannotRunIsNamedAndTheOthersGoOn() throws IOException {
    Cli call =
        compare(
            ", 'signals': [{'shape': '"
                + Scenarios.box(0, 0, 1, 6)
                + "', 'cycle': 10, 'green': 8}]",
            "--models=ctm,anticipation",
            "--routings=shortest",
            "--available-time=5");
    assertEquals(4, call.exitCode());
    Scenarios.assertMentions(call.err(), "The model ctm was not run", "signal");
    Scenarios.assertMentions(
        call.out(),
        "anticipation  shortest",
        "misses the available time",
        "may beat the lower bound");
  }

  @Test
  void wrongChoicesAreRefused() throws IOException {
    Scenarios.assertMentions(compare("", "--models=hex,sqare").err(), "sqare", "square");
    assertEquals(2, compare("", "--models=ctm", "--routings=nash").exitCode());
  }

  @ParameterizedTest
  @EnumSource(ModelKind.class)
  void everyModelEmptiesTheUniversity(ModelKind kind) {
    Building building = new Building(Scenarios.read(Scenarios.shared("scenarios/university.json")));
    assertEquals(
        700,
        kind.setUp(building)
            .run(building.draw(1), RouteChoice.SHORTEST, Observer.NONE)
            .evacuated());
  }

  private Cli compare(String more, Object... options) throws IOException {
    String room =
        Scenarios.json(
            "'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s'}], 'occupants': [{'shape': '%s', 'count': 60}], 'settings': {'runs': 2, 'cycles': 1}%s",
            Scenarios.box(0, 0, 7, 6), Scenarios.line(0, 2, 0, 3), Scenarios.box(1, 0, 7, 6), more);
    Path file = Files.writeString(folder.resolve("room.json"), room);
    return Cli.run(
        Stream.concat(Stream.of("compare", file, "-o", folder), Stream.of(options)).toArray());
  }
}
