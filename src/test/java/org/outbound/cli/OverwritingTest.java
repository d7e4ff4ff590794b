package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Scenarios;
import org.outbound.report.export.ResultFolder;

/** No command costs the user a file. */
class OverwritingTest {
  private static final String ROOM = Scenarios.box(0, 0, 6, 5);

  @TempDir private Path folder;

  private Path scenario(String name, String walkable) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        Scenarios.json(
            "'floors': [{'walkable': %s}], 'exits': [{'shape': 'LINESTRING (6 2, 6 3)'}], 'occupants': [{'shape': 'POINT (1 1)'}], 'settings': {'runs': 1, 'cycles': 0}",
            walkable));
  }

  private void assertRefused(Path input, Object... call) throws IOException {
    String before = Files.readString(input);
    Cli done = Cli.run(call);
    assertEquals(2, done.exitCode(), done.err());
    Scenarios.assertMentions(done.err(), "is an input");
    assertEquals(before, Files.readString(input));
  }

  @ParameterizedTest
  @CsvSource({
    "network, hall.json",
    "run, summary.json",
    "simulate, summary.json",
    "check, check.json"
  })
  void anInputIsNeitherReplacedNorMoved(String command, String name) throws IOException {
    Path input = scenario(name, "'" + ROOM + "'");
    Path link = Files.createSymbolicLink(folder.resolve("link"), folder);
    assertRefused(input, command, input, "-o", folder);
    assertRefused(input, command, input, "-o", link);
  }

  @Test
  void norIsAFileThatTheInputNames() throws IOException {
    Path shape = Files.writeString(folder.resolve("check.svg"), ROOM);
    assertRefused(shape, "check", scenario("hall.json", "{'file': 'check.svg'}"), "-o", folder);
  }

  @Test
  void norIsTheNetworkOfFlow() throws IOException {
    Path network =
        Files.writeString(
            folder.resolve("flow.json"),
            Cli.run(
                    "network",
                    scenario("hall.json", "'" + ROOM + "'"),
                    "--json",
                    "-o",
                    folder.resolve("out"))
                .out());
    assertRefused(network, "flow", network, "-o", folder);
  }

  @Test
  void aLoneResultReplacesItsOwnEarlierFileAndMovesAUsersAside() throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    Files.writeString(out.resolve("hall.json"), "typed by hand");
    Cli.run("network", scenario("hall.json", "'" + ROOM + "'"), "-o", out);
    Cli.run("network", scenario("other.json", "'" + ROOM + "'"), "-o", out);
    Cli.run("network", scenario("hall.json", "'" + Scenarios.box(-1, 0, 6, 5) + "'"), "-o", out);
    assertEquals(List.of(out.resolve("kept-1-hall.json")), ResultFolder.kept(out));
    assertEquals("typed by hand", Files.readString(out.resolve("kept-1-hall.json")));
    assertTrue(Files.exists(out.resolve("other.json")));
  }
}
