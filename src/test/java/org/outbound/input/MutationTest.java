package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.building.Building;
import org.outbound.network.NetworkReader;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;

/** Whatever is done to a file, its reader gives a scenario or a message. */
class MutationTest extends WithFiles {
  private static final int ROUNDS = Integer.getInteger("mutations", 150);
  private static final Pattern TOKEN = Pattern.compile("\"[^\"\\s]*\"|-?[\\d.]+|\\w+|\\S");
  private static final List<String> ODD =
      List.of(
          "", "0", "-1", "1", "2", "3.5", "7", "1e-9", "1e7", "1e308", "-1e999", "NaN", "null",
          "[]", "{}", "[[]]", "\"\"", "true", "EMPTY", "(", ")", ",", "\n");

  private static String sample(String name) {
    return switch (name) {
      case "a.json" -> SCENARIO;
      case "a.scenario" -> OtherToolsImportTest.VADERE;
      case "config.json" -> OtherToolsImportTest.PROJECT;
      case "a.geojson" -> OtherToolsImportTest.GEOJSON;
      case "a.wkt" -> OtherToolsImportTest.COLLECTIONS;
      case "jupedsim.dxf" -> DrawingImportTest.inJuPedSimLayers().text(6);
      case "bodies.dxf" ->
          Dxf.room(1)
              .multiline("Walls", 0.1, -0.1, 1, 1, 3, 1, 3, 2)
              .hatch("Walls", new double[] {5, 2, 8, 2, 8, 2.3, 5, 2.3})
              .open("Walls", 1, 4)
              .tags(40, 0.2, 41, 0.4, 42, 0.3)
              .at(10, 3, 4)
              .tags(40, 0.4)
              .at(10, 4, 5)
              .tags(0, "SPLINE", 8, "Walls")
              .at(11, 6, 4)
              .at(11, 7, 5)
              .at(11, 8, 4)
              .text(6);
      default ->
          DrawingImportTest.thickWalls()
              .tags(42, 0.01)
              .arc("Doors", 4, 0, 1, 0, 90)
              .line("Doors", 4, 0, 4, 1)
              .tags(0, "SPLINE", 8, "A-WALL", 71, 1, 40, 0, 40, 0, 40, 1, 40, 1)
              .at(10, 1, 4)
              .at(10, 2, 4)
              .block("pier", 0, 0, new Dxf(1).box("0", 0, 0, 1, 1))
              .insert("A-WALL", "pier", 7, 3)
              .tags(50, 30, 41, 1)
              .text(6);
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.json",
        "a.scenario",
        "config.json",
        "a.geojson",
        "a.wkt",
        "jupedsim.dxf",
        "bodies.dxf",
        "architect.dxf"
      })
  void plans(String name) {
    write("geometry.wkt", ROOM);
    Object[] options = name.matches(".*(wkt|dxf)") ? new Object[] {"people", 5} : new Object[0];
    String text = sample(name);
    survive(random -> write(name, mutated(text, random)), file -> read(file, options));
  }

  @Test
  void aCheckStartsWithTheFaultThatEndsARun() {
    Path file = Path.of("a.json");
    for (int seed = 0; seed < ROUNDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String text =
          mutated(
              mutated(ScenarioWriter.write(ScenarioWriterTest.EVERYTHING).toString(), random),
              random);
      List<String> first = List.of();
      try {
        new Building(ScenarioReader.read(Json.parse(text, "a.json"), file));
      } catch (InputException e) {
        first = List.of(e.getMessage());
      }
      assertEquals(
          first,
          WithFiles.faultsOf(text, file).stream().limit(1).map(Throwable::getMessage).toList());
    }
  }

  @Test
  void networks() {
    String text =
        "{format: 1, step: 1, nodes: [{id: \"a\", people: 5, ready: [0, 2]}, {id: \"b\", exit: true, closes: 9}], arcs: [{from: \"a\", to: \"b\", capacity: [1, 2], length: 4}]}";
    survive(
        random -> write("n.json", mutated(text, random)),
        file -> NetworkReader.read(Json.read(file)));
  }

  @Test
  void zips() throws IOException {
    byte[] whole = zip("config.json", OtherToolsImportTest.PROJECT, "geometry.wkt", ROOM);
    survive(
        random -> {
          byte[] bytes = whole.clone();
          bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
          return write("a.zip", bytes);
        },
        file -> assertEquals(29, read(file).groups().stream().mapToInt(Group::count).sum()));
  }

  private static void survive(Function<SplittableRandom, Path> damage, Consumer<Path> reader) {
    int refused = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Path file = damage.apply(new SplittableRandom(seed));
      try {
        reader.accept(file);
      } catch (InputException e) {
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("Seed " + seed + " on " + file.getFileName(), e);
      }
    }
    assertTrue(
        refused > 0 && refused < ROUNDS,
        "Some mutants must be read and some refused, not " + refused);
  }

  private static String mutated(String text, SplittableRandom random) {
    for (int edits = 1 + random.nextInt(2); edits > 0 && !text.isBlank(); edits--) {
      List<int[]> tokens =
          TOKEN
              .matcher(text)
              .results()
              .map(match -> new int[] {match.start(), match.end()})
              .toList();
      int[] token = tokens.get(random.nextInt(tokens.size()));
      int[] other = tokens.get(random.nextInt(tokens.size()));
      String replacement =
          random.nextInt(3) > 0
              ? ODD.get(random.nextInt(ODD.size()))
              : text.substring(other[0], other[1]);
      text =
          text.substring(0, token[0])
              + replacement
              + (random.nextInt(30) == 0 ? "" : text.substring(token[1]));
    }
    return text;
  }
}
