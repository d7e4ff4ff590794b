package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;
import org.outbound.input.ImportOptions;
import org.outbound.input.ScenarioReader;
import org.outbound.input.TextFile;
import org.outbound.scenario.Guess;
import org.outbound.scenario.Text;

/** Writes imported storeys as a scenario. */
final class ImportedScenario {
  /** Metres, unless {@code --storey-height} is given. An assumption, stated in the notes. */
  private static final double STOREY_HEIGHT = 3;

  /** A flight between a floor and the one below it. */
  record Flight(Geometry top, Geometry foot) {}

  private final List<Storey> storeys;
  private final ImportOptions options;
  private final Confirmations confirmations;

  ImportedScenario(List<Storey> storeys, ImportOptions options, Confirmations confirmations) {

    this.storeys = storeys;
    this.options = options;
    this.confirmations = confirmations;
  }

  Imported write(Path source, List<String> lacking) {
    double height = options.number("storey-height", 1, 50).orElse(STOREY_HEIGHT);
    if (storeys.stream().anyMatch(storey -> !storey.flights.isEmpty())) {
      Storey.groundOf(storeys)
          .note(
              "Floors are %s m apart, and stairs twice as long: a slope of 30 degrees without landings. Correct their \"length\" in the imported scenario.",
              Text.number(elevation(1, height) - elevation(0, height)));
    }
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("format", ScenarioReader.FORMAT)
            .put("name", TextFile.stem(source));
    List<String> notes = notes();
    notes.forEach(root.putArray("notes")::add);
    List<Guess> guesses = writeGuesses(root.putArray("guesses"));

    for (int level = 0; level < storeys.size(); level++) {
      Storey storey = storeys.get(level);
      String id = floorId(level);

      ObjectNode floor =
          root.withArray("floors")
              .addObject()
              .put("id", id)
              .put("elevation", elevation(level, height));
      // Cutting lines where they meet has left vertices on straight stretches.
      Geometry walkable = TopologyPreservingSimplifier.simplify(storey.floor(), 2e-4);
      floor.put("walkable", PlanShapes.wkt(walkable));

      storey.obstacles.forEach(
          obstacle -> floor.withArray("obstacles").add(PlanShapes.wkt(obstacle)));
      writeItems(storey.exits, root.withArray("exits"), level);
      writeItems(storey.doors, root.withArray("doors"), level);
      writeItems(storey.zones, root.withArray("zones"), level);
      writeItems(storey.groups, root.withArray("occupants"), level);
      for (Flight flight : level == 0 ? List.<Flight>of() : storey.flights) {
        ObjectNode stair =
            root.withArray("stairs")
                .addObject()
                .put("length", 2 * (elevation(level, height) - elevation(level - 1, height)));
        stair.putObject("from").put("floor", id).put("shape", PlanShapes.wkt(flight.top()));
        stair
            .putObject("to")
            .put("floor", floorId(level - 1))
            .put("shape", PlanShapes.wkt(flight.foot()));
      }
    }

    Stream.of("guesses", "doors", "zones")
        .filter(key -> root.path(key).isEmpty())
        .forEach(root::remove);
    return new Imported(source, root, notes, lacking, guesses, overlay());
  }

  Overlay overlay() {
    return new Overlay(
        IntStream.range(0, storeys.size())
            .mapToObj(level -> Overlay.Sheet.of(floorId(level), storeys.get(level)))
            .toList());
  }

  /** The doubts of all storeys come first, then the guesses, then the rest. */
  private List<String> notes() {
    List<List<String>> ranks = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int level = 0; level < storeys.size(); level++) {
      Storey storey = storeys.get(level);
      for (String note : storey.allNotes()) {
        ranks
            .get(storey.doubts.contains(note) ? 0 : storey.guesses.contains(note) ? 1 : 2)
            .add(placed(note, level));
      }
    }
    return ranks.stream().flatMap(List::stream).toList();
  }

  /** Returns all that are unconfirmed, with the exits, which carry their own mark. */
  private List<Guess> writeGuesses(ArrayNode list) {
    List<Guess> guesses = new ArrayList<>();
    for (int level = 0; level < storeys.size(); level++) {
      for (String text : storeys.get(level).guesses) {
        String id = confirmations.nextId();
        if (!confirmations.confirms(id)) {
          guesses.add(new Guess(id, false, placed(text, level)));
          list.addObject().put("id", id).put("text", placed(text, level));
        }
      }
    }
    confirmations.requireKnown();
    Storey.groundOf(storeys).exits.stream()
        .filter(exit -> exit.keys().has("guessed"))
        .forEach(exit -> guesses.add(Guess.ofExit(exit.id(), exit.shape())));
    return guesses;
  }

  private String placed(String note, int level) {
    return storeys.size() > 1 ? "Floor " + Text.quoted(floorId(level)) + ": " + note : note;
  }

  private void writeItems(List<Storey.Item> items, ArrayNode list, int level) {
    // Each file numbers its own things, so ids repeat from floor to floor.
    String suffix = level == ground() ? "" : ", " + floorId(level);
    for (Storey.Item item : items) {
      ObjectNode entry = list.addObject();
      entry.setAll(item.keys());
      entry.put("id", item.id() + suffix);
      if (entry.has("exits")) {
        ArrayNode exits = entry.putArray("exits");
        item.keys().path("exits").forEach(exit -> exits.add(exit.asText() + suffix));
      }
      entry.put("floor", floorId(level)).put("shape", PlanShapes.wkt(item.shape()));
    }
  }

  private int ground() {
    return storeys.indexOf(Storey.groundOf(storeys));
  }

  /** Metres. The file's own elevations hold, unless the user gives a height. */
  private double elevation(int level, double height) {
    return options.last("storey-height").isEmpty()
            && storeys.stream().allMatch(storey -> storey.elevation.isPresent())
        ? storeys.get(level).elevation.orElseThrow()
        : (level - ground()) * height;
  }

  private String floorId(int level) {
    // Two files may each have a level of one number.
    if (storeys.stream()
            .map(storey -> storey.level)
            .filter(own -> !own.isEmpty())
            .distinct()
            .count()
        == storeys.size()) {
      return "level " + storeys.get(level).level;
    }
    return level == ground() ? "ground" : "floor " + (level - ground());
  }
}
