package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.ImportOptions;
import org.outbound.input.ScenarioReader;
import org.outbound.input.TextFile;
import org.outbound.scenario.Guess;
import org.outbound.scenario.Text;

/** Writes imported storeys as a scenario. */
final class ImportedScenario {
  /** Metres, unless {@code --storey-height} is given. An assumption, stated in the notes. */
  private static final double STOREY_HEIGHT = 3;

  /** A flight down from a floor. Unless it is measured, it leads to the next one. */
  record Flight(Geometry top, Geometry foot, @Nullable Measured measured) {
    /** What a model says of it. {@code source} names its element, and the length is in metres. */
    record Measured(String id, String source, Storey below, double length, Kind kind) {}

    /** An escalator is a stopped one. */
    enum Kind {
      STAIR,
      RAMP,
      ESCALATOR
    }

    Flight(Geometry top, Geometry foot) {
      this(top, foot, null);
    }

    /** The index of the floor at its foot, given that of its top; -1 if that is left out. */
    int lower(List<Storey> storeys, int upper) {
      return measured == null ? upper - 1 : storeys.indexOf(measured.below());
    }
  }

  private final List<Storey> storeys;
  private final ImportOptions options;
  private final Confirmations confirmations;
  private final Set<List<String>> ids = new HashSet<>();

  ImportedScenario(List<Storey> storeys, ImportOptions options, Confirmations confirmations) {

    this.storeys = storeys;
    this.options = options;
    this.confirmations = confirmations;
  }

  Imported write(Path source, List<String> lacking) {
    double height = options.number("storey-height", 1, 50).orElse(STOREY_HEIGHT);
    if (storeys.stream()
        .flatMap(storey -> storey.flights.stream())
        .anyMatch(flight -> flight.measured() == null)) {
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
    ArrayNode lifts = lifts();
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
      floor.put("walkable", PlanShapes.wkt(PlanShapes.tidy(storey.floor())));

      storey.obstacles.forEach(
          obstacle -> floor.withArray("obstacles").add(PlanShapes.wkt(obstacle)));
      writeItems(storey.exits, root, "exits", level);
      writeItems(storey.doors, root, "doors", level);
      writeItems(storey.rooms, root, "rooms", level);
      writeItems(storey.zones, root, "zones", level);
      writeItems(storey.groups, root, "occupants", level);
      for (Flight flight : level == 0 ? List.<Flight>of() : storey.flights) {
        writeFlight(flight, level, height, root.withArray("stairs"));
      }
    }

    root.set("lifts", lifts);
    Stream.of("guesses", "doors", "rooms", "zones", "lifts")
        .filter(key -> root.path(key).isEmpty())
        .forEach(root::remove);
    return new Imported(source, root, notes, lacking, guesses, overlay());
  }

  private void writeFlight(Flight flight, int level, double height, ArrayNode stairs) {
    int lower = flight.lower(storeys, level);
    Flight.Measured measured = flight.measured();
    ObjectNode stair = stairs.addObject();
    if (measured == null) {
      stair.put("length", 2 * (elevation(level, height) - elevation(lower, height)));
    } else {
      stair.put("id", measured.id()).put("length", Math.ceil(100 * measured.length()) / 100);
      if (measured.kind() == Flight.Kind.RAMP) {
        stair.put("ramp", true);
      } else if (measured.kind() == Flight.Kind.ESCALATOR) {
        stair.putObject("escalator").put("speed", 0);
      }
    }
    stair.putObject("from").put("floor", floorId(level)).put("shape", PlanShapes.wkt(flight.top()));
    stair.putObject("to").put("floor", floorId(lower)).put("shape", PlanShapes.wkt(flight.foot()));
  }

  /** Out of service. Each unloads at the floor that is nearest to the ground. */
  private ArrayNode lifts() {
    Map<String, ObjectNode> byId = new TreeMap<>();
    for (int level :
        IntStream.range(0, storeys.size())
            .boxed()
            .sorted(Comparator.comparingInt(level -> Math.abs(level - ground())))
            .toList()) {
      for (Storey.Item door : storeys.get(level).liftDoors) {
        ObjectNode lift =
            byId.computeIfAbsent(
                door.id(),
                id -> JsonNodeFactory.instance.objectNode().put("id", id).put("serves", "nobody"));
        lift.withArray("floors").add(floorId(level));
        lift.withArray("doors").add(PlanShapes.wkt(door.shape()));
      }
    }
    byId.values().removeIf(lift -> lift.path("floors").size() < 2);
    if (!byId.isEmpty()) {
      Storey.groundOf(storeys)
          .note(
              "These lifts serve nobody, since an ordinary lift must not be used in a fire: %s. For one that is built for evacuation, set \"serves\" to \"everyone\" or \"assisted\" in the scenario, and give its \"cars\", \"capacity\" and \"speed\". It unloads at the first of its \"floors\".",
              PlanShapes.listed(List.copyOf(byId.keySet())));
    }
    return JsonNodeFactory.instance.arrayNode().addAll(byId.values());
  }

  /** A model may give one name to many things. */
  private String unique(String kind, String id) {
    String free = id;
    for (int number = 2; !ids.add(List.of(kind, free.toLowerCase(Locale.ROOT))); number++) {
      free = id + " (" + number + ")";
    }
    return free;
  }

  Overlay overlay() {
    return new Overlay(
        IntStream.range(0, storeys.size())
            .mapToObj(level -> Overlay.Sheet.of(floorId(level), storeys.get(level)))
            .toList(),
        storeys.stream().flatMap(storey -> storey.layers.stream()).toList());
  }

  /** The doubts of all storeys come first, then the guesses, then the rest, and the lists last. */
  private List<String> notes() {
    List<List<String>> ranks = Stream.<List<String>>generate(ArrayList::new).limit(4).toList();
    for (int level = 0; level < storeys.size(); level++) {
      Storey storey = storeys.get(level);
      for (String note : storey.allNotes()) {
        ranks
            .get(
                storey.doubts.contains(note)
                    ? 0
                    : storey.guesses.contains(note) ? 1 : storey.lists.contains(note) ? 3 : 2)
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

  private void writeItems(List<Storey.Item> items, ObjectNode root, String kind, int level) {
    ArrayNode list = root.withArray(kind);
    // Each file numbers its own things, so ids repeat from floor to floor.
    String suffix =
        level == ground() || !storeys.get(level).name.isEmpty() ? "" : ", " + floorId(level);
    for (Storey.Item item : items) {
      ObjectNode entry = list.addObject();
      entry.setAll(item.keys());
      entry.put(
          "id", storeys.get(level).name.isEmpty() ? item.id() + suffix : unique(kind, item.id()));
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
    if (!storeys.get(level).name.isEmpty()) {
      return storeys.get(level).name;
    }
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
