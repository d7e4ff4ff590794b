package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;
import org.outbound.input.ImportOptions;
import org.outbound.input.ScenarioReader;
import org.outbound.input.TextFile;
import org.outbound.scenario.Text;

/** Writes imported storeys as a scenario. */
final class ImportedScenario {
  /** Metres, unless {@code --storey-height} is given. An assumption, stated in the notes. */
  private static final double STOREY_HEIGHT = 3;

  /** The same flight between each floor and the one below it. */
  record Flight(Geometry top, Geometry foot) {}

  private final List<Storey> storeys;
  private final List<Flight> flights;
  private final ImportOptions options;

  ImportedScenario(List<Storey> storeys, List<Flight> flights, ImportOptions options) {
    this.storeys = storeys;
    this.flights = flights;
    this.options = options;
  }

  Imported write(Path source, List<String> lacking) {
    double height = options.number("storey-height", 1, 50).orElse(STOREY_HEIGHT);
    if (!flights.isEmpty()) {
      storeys
          .get(0)
          .note(
              "Floors are %s m apart, and stairs twice as long: a slope of 30 degrees without landings. Correct their \"length\" in the imported scenario.",
              Text.number(height));
    }
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("format", ScenarioReader.FORMAT)
            .put("name", TextFile.stem(source));
    ArrayNode noted = root.putArray("notes");
    List<String> notes = new ArrayList<>();
    for (int level = 0; level < storeys.size(); level++) {
      Storey storey = storeys.get(level);
      String id = floorId(level);
      storey
          .allNotes()
          .forEach(
              note ->
                  notes.add(storeys.size() > 1 ? "Floor " + Text.quoted(id) + ": " + note : note));
      ObjectNode floor =
          root.withArray("floors").addObject().put("id", id).put("elevation", level * height);
      // Cutting lines where they meet has left vertices on straight stretches.
      floor.put(
          "walkable",
          PlanShapes.wkt(
              TopologyPreservingSimplifier.simplify(PlanShapes.union(storey.walkable), 2e-4)));
      storey.obstacles.forEach(
          obstacle -> floor.withArray("obstacles").add(PlanShapes.wkt(obstacle)));
      writeItems(storey.exits, root.withArray("exits"), level);
      writeItems(storey.doors, root.withArray("doors"), level);
      writeItems(storey.zones, root.withArray("zones"), level);
      writeItems(storey.groups, root.withArray("occupants"), level);
      for (Flight flight : level == 0 ? List.<Flight>of() : flights) {
        ObjectNode stair = root.withArray("stairs").addObject().put("length", 2 * height);
        stair.putObject("from").put("floor", id).put("shape", PlanShapes.wkt(flight.top()));
        stair
            .putObject("to")
            .put("floor", floorId(level - 1))
            .put("shape", PlanShapes.wkt(flight.foot()));
      }
    }
    notes.forEach(noted::add);
    Stream.of("doors", "zones").filter(key -> root.path(key).isEmpty()).forEach(root::remove);
    return new Imported(source, root, notes, lacking);
  }

  private void writeItems(List<Storey.Item> items, ArrayNode list, int level) {
    // Each file numbers its own things, so ids repeat from floor to floor.
    String suffix = level == 0 ? "" : ", " + floorId(level);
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

  private static String floorId(int level) {
    return level == 0 ? "ground" : "floor " + level;
  }
}
