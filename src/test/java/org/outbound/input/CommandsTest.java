package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.outbound.Scenarios.assertMentions;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.outbound.cli.Cli;

class CommandsTest extends WithFiles {
  @Test
  void aDrawingAndItsImportedScenarioGiveTheSameResult() throws IOException {
    Path drawing = write("ground floor.dxf", Dxf.room(1000).text(0));
    Path scenario = folder.resolve("new/a.json");
    assertEquals(
        0, Cli.run("import", drawing, "--unit", "mm", "--people", 12, "-o", scenario).exitCode());
    Cli direct =
        Cli.run(
            "simulate",
            drawing,
            "--unit",
            "mm",
            "--people",
            12,
            "--runs",
            1,
            "--json",
            "-o",
            folder);
    assertEquals(12, direct.json().path("evacuated").asInt(), direct.err());
    assertEquals(
        direct.out(), Cli.run("simulate", scenario, "--runs", 1, "--json", "-o", folder).out());
    assertMentions(direct.err(), "Proposed as \"exit 1\"");
  }

  @Test
  void aPlanWithoutPeopleImportsButDoesNotRun() {
    Path plan = write("a.wkt", ROOM);
    Cli imported = Cli.run("import", plan, "--json");
    assertEquals(0, imported.exitCode());
    assertMentions(imported.out(), ROOM.substring(0, 10), "\"format\": 1");
    assertMentions(imported.err(), "does not run yet", "--people", "--exit");
    assertEquals(2, Cli.run("run", plan).exitCode());
  }

  @Test
  void nobodysFileIsOverwrittenUnasked() throws IOException {
    Path mine = write("mine.json", "my work");
    Path plan = write("a.wkt", ROOM);
    assertEquals(2, Cli.run("import", plan, "-o", mine).exitCode());
    assertMentions(Cli.run("example", "triangle", "-o", mine).err(), "--force");
    assertEquals("my work", Files.readString(mine));
    assertEquals(2, Cli.run("import", plan, "-o", plan, "--force").exitCode());
    assertEquals(ROOM, Files.readString(plan));
    assertEquals(0, Cli.run("example", "Triangle", "-o", mine, "--force").exitCode());
    assertEquals(Files.readString(Path.of("topographies/triangle.json")), Files.readString(mine));
  }

  @Test
  void everyExampleIsListedAndStandsAlone() throws IOException {
    String list = Cli.run("example").out();
    try (Stream<Path> files = Files.list(Path.of("topographies"))) {
      for (String name :
          files.filter(file -> file.toString().endsWith(".json")).map(TextFile::stem).toList()) {
        assertEquals(0, Cli.run("example", name, "-o", folder).exitCode());
        assertMentions(list, name, read(folder.resolve(name + ".json")).name());
      }
    }
    assertMentions(Cli.run("example", "triangel").err(), "Did you mean \"triangle\"");
  }

  @Test
  void theJavaInTheManualCompiles() throws IOException {
    for (String page : List.of("README.md", "docs/guides/java.md")) {
      // A whole program starts with its imports, and TypedApiTest runs it.
      List<String> blocks =
          Pattern.compile("(?s)```java\\R(?!import )(.*?)```")
              .matcher(Files.readString(Path.of(page)))
              .results()
              .map(block -> "{" + block.group(1) + "}")
              .toList();
      assertFalse(blocks.isEmpty(), page);
      Path source =
          write(
              "Manual.java",
              "import java.nio.file.*; import java.util.*; import java.util.concurrent.*; import org.outbound.*;"
                  + " class Manual { void use() throws Exception {"
                  + String.join("", blocks)
                  + "}}");
      ByteArrayOutputStream errors = new ByteArrayOutputStream();
      int status =
          ToolProvider.getSystemJavaCompiler()
              .run(
                  null,
                  null,
                  errors,
                  "-proc:none",
                  "-cp",
                  System.getProperty("java.class.path"),
                  source.toString());
      assertEquals(0, status, errors.toString(StandardCharsets.UTF_8));
    }
  }
}
