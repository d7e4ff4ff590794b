package org.outbound.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.outbound.Scenarios;
import org.outbound.cli.Cli;
import org.outbound.scenario.Text;

/** Small scenarios, and the files that the command line makes of them. */
public final class Reports {
  /** Markup, a quote, a formula and an end of script, in one name. */
  public static final String HOSTILE = "=1+1</script><img src=x onerror=alert(1)>&amp;";

  private Reports() {}

  /** Sixty people beside a narrow exit and far from a wide one, so that a plan helps. */
  public static String lopsided(String name, String settings) {
    return Scenarios.json(
        "'name': '%1$s', 'floors': [{'id': '%1$s', 'walkable': '%2$s'}], 'exits': [{'id': '%1$s', 'shape': '%3$s'}, {'id': 'far', 'shape': '%4$s'}],"
            + " 'occupants': [{'id': '%1$s', 'shape': '%5$s', 'count': 60}], 'settings': {'runs': 3, 'cycles': 1%6$s}",
        name,
        Scenarios.box(0, 0, 14, 6),
        Scenarios.line(0, 2.6, 0, 3.4),
        Scenarios.line(14, 2, 14, 3.2),
        Scenarios.box(0.5, 0.5, 6, 5.5),
        settings);
  }

  /** Two floors and a stair at survey coordinates, with a slanted wall and people who arrive. */
  public static String storeys() {
    double x = 500_000;
    double y = 5_600_000;
    return Scenarios.json(
        "'floors': [{'id': 'ground', 'walkable': '%1$s', 'obstacles': ['%2$s']}, {'id': 'first', 'elevation': 3, 'walkable': '%1$s'}],"
            + " 'exits': [{'floor': 'ground', 'shape': '%3$s'}],"
            + " 'stairs': [{'id': 'west', 'length': 5, 'from': {'floor': 'first', 'shape': '%4$s'}, 'to': {'floor': 'ground', 'shape': '%4$s'}}],"
            + " 'occupants': [{'floor': 'first', 'shape': '%5$s', 'count': 20, 'arrival': {'from': 0, 'to': 5}}], 'settings': {'runs': 1, 'cycles': 0}",
        Text.format(
            "POLYGON ((%1$.0f %2$.0f, %3$.0f %2$.0f, %3$.0f %4$.0f, %1$.0f %4$.0f, %1$.0f %2$.0f))",
            x, y, x + 10, y + 6),
        Scenarios.line(x + 3, y, x + 6, y + 4),
        Scenarios.line(x + 10, y + 1, x + 10, y + 2),
        Scenarios.line(x, y + 1, x, y + 2.2),
        Scenarios.box(x + 4, y + 1, x + 9, y + 5));
  }

  /** The only exit closes after five seconds. */
  public static String trapped() {
    return Scenarios.json(
        "'floors': [{'walkable': '%1$s'}], 'exits': [{'shape': '%2$s', 'closes': 5}], 'occupants': [{'shape': '%1$s', 'count': 30}], 'settings': {'runs': 2, 'availableTime': 60}",
        Scenarios.box(0, 0, 6, 6), Scenarios.line(0, 2, 0, 3));
  }

  /** Calls a command on the scenario, with the folder for its files, and checks its exit code. */
  public static Path make(
      Path folder, int exitCode, String command, String scenario, Object... options)
      throws IOException {
    Path file =
        Files.writeString(Files.createDirectories(folder).resolve("scenario.json"), scenario);
    Cli call =
        Cli.run(
            Stream.concat(Stream.of(command, file, "-o", folder), Stream.of(options)).toArray());
    assertEquals(exitCode, call.exitCode(), call.err());
    return folder;
  }

  public static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  /** The rows below the heading of a table without quoted cells. */
  public static List<String[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().skip(1).map(line -> line.split(",", -1)).toList();
  }
}
