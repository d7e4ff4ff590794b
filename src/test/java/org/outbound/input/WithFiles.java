package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.outbound.building.Building;
import org.outbound.input.importers.InputFile;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;

/** A folder for a test's files, and ways to read them. */
abstract class WithFiles {
  static final String ROOM = "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0))";

  static final String SCENARIO =
      """
      {
        "format": 1,
        "name": "Café",
        "floors": [{"walkable": "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0))"}],
        "exits": [{"id": "Tür", "shape": "LINESTRING (4 0, 5 0)"}],
        "occupants": [{"shape": "POLYGON ((1 1, 9 1, 9 5, 1 5, 1 1))", "count": 12,
                       "speed": {"distribution": "uniform", "min": 1, "max": 1.5}}],
        "settings": {"crowd": "sfpe", "sourceFeedback": false}
      }
      """;

  @TempDir Path folder;

  Path write(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path write(String name, String text) {
    return write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Options are keys and values in turn. */
  static Scenario read(Path file, Object... options) {
    ImportOptions given = ImportOptions.NONE;
    for (int i = 0; i < options.length; i += 2) {
      given = given.with(options[i].toString(), options[i + 1].toString());
    }
    return InputFile.of(file).scenario(given);
  }

  static String refusal(Path file, Object... options) {
    return assertThrows(InputException.class, () -> new Building(read(file, options))).getMessage();
  }

  /** Of a scenario's text, as if it stood in the file. */
  static List<InputException> faultsOf(String json, Path file) {
    return ScenarioCheck.of(() -> ScenarioReader.read(Json.parse(json, file.toString()), file));
  }

  static String notes(Scenario scenario) {
    return String.join("\n", scenario.notes());
  }

  static Geometry walkable(Scenario scenario) {
    return scenario.floors().get(0).walkable();
  }

  static void assertShape(String expected, Geometry shape) {
    assertEquals(Wkt.parse(expected, note -> {}).norm(), shape.norm());
  }

  /** Names and texts in turn. */
  static byte[] zip(String... entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < entries.length; i += 2) {
        ZipEntry entry = new ZipEntry(entries[i]);
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(entries[i + 1].getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  static void assertPlan(Scenario plan, double area, double... exitWidths) {
    assertEquals(area, walkable(plan).getArea(), 0.02, notes(plan));
    assertArrayEquals(
        exitWidths,
        plan.exits().stream().mapToDouble(exit -> exit.shape().getLength()).sorted().toArray(),
        0.01,
        notes(plan));
  }
}
