package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  @Test
  void aChoiceOfCasesGivesTheirJsonAndNoPage(@TempDir Path folder) throws IOException {
    Cli done = Cli.run("verify", "--case", "room,unsupported", "--json", "-o", folder.toString());

    assertEquals(0, done.exitCode(), done.err());
    assertEquals(Files.readString(folder.resolve("verification.json")), done.out());
    assertEquals(2, Release.JSON.readTree(done.out()).get("cases").size());
    assertEquals("0", Release.JSON.readTree(done.out()).at("/totals/not supported").asText());
    assertFalse(Files.exists(folder.resolve("verification.md")));
  }

  @Test
  void anUnknownCaseIsRefusedWithTheNearestName() {
    Cli done = Cli.run("verify", "--case", "drill");

    assertEquals(2, done.exitCode());
    assertTrue(done.err().contains("\"drills\""), done.err());
  }
}
