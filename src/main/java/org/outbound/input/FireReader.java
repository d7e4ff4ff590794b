package org.outbound.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.outbound.fire.FireFiles;
import org.outbound.scenario.Fire;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.Room;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.SmokeLaw;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.Tenability;
import org.outbound.scenario.Text;

/** Reads {@code fire}. The fire model's values are read when the building first needs them. */
final class FireReader {
  private static final List<String> KEYS =
      List.of(
          "fds",
          "cfast",
          "rooms",
          "height",
          "offset",
          "uniform",
          "zones",
          "elsewhere",
          "limits",
          "slows",
          "turnsBack",
          "incapacitation");
  private static final List<String> VALUE_KEYS =
      Stream.concat(
              Stream.of("times", "visibility"), Arrays.stream(Hazard.values()).map(Hazard::key))
          .toList();
  private static final List<String> ZONE_KEYS =
      Stream.concat(Stream.of("id", "floor", "shape", "room", "stairway"), VALUE_KEYS.stream())
          .toList();
  private static final List<String> LIMIT_KEYS =
      List.of(
          "preset",
          "visibility",
          "extinction",
          "smallRoomExtinction",
          "temperature",
          "radiation",
          "dose",
          "heatDose");

  /** Metres of visibility that a scenario may give. */
  private static final double LEAST_SIGHT = 0.003;

  private static final double MOST_SIGHT = 1e4;

  private static final double COLDEST = -60;
  private static final Geometry NO_SHAPE = new GeometryFactory().createPolygon();

  private final Scenario scenario;
  private final FloorReader floors;
  private final ShapeReader shapes;
  private final Faults faults;

  FireReader(Scenario scenario, FloorReader floors, ShapeReader shapes, Faults faults) {
    this.scenario = scenario;
    this.floors = floors;
    this.shapes = shapes;
    this.faults = faults;
  }

  Optional<Fire> read(Json json) {
    if (!faults.allows(json, KEYS)) {
      return Optional.empty();
    }
    if (Stream.of("fds", "cfast", "uniform").allMatch(key -> json.find(key).isEmpty())
        && json.items("zones").isEmpty()) {
      throw json.fault(
          "This fire has no conditions. Give \"fds\", \"cfast\", \"uniform\" or \"zones\".");
    }
    json.require(Limits.ITEMS, json.items("zones").size());
    List<Fire.Conditions> zones = new ArrayList<>();
    json.find("uniform")
        .filter(one -> faults.allows(one, VALUE_KEYS))
        .ifPresent(one -> faults.check(() -> zones.add(conditions(one, -1, NO_SHAPE, ""))));
    json.items("zones").stream()
        .filter(one -> faults.allows(one, ZONE_KEYS))
        .forEach(one -> faults.check(() -> zone(one).ifPresent(zones::add)));
    return Optional.of(
        new Fire(
            faults.or(Fire.Output.NONE, () -> output(json)),
            zones,
            faults.or(
                false,
                () ->
                    json.find("elsewhere")
                        .map(
                            word ->
                                word.choice(
                                    "kind of place",
                                    List.of(false, true),
                                    clear -> clear ? "clear" : "unknown"))
                        .orElse(false)),
            faults.or(
                Tenability.USUAL,
                () -> json.find("limits").map(this::limits).orElse(Tenability.USUAL)),
            faults.or(
                SmokeLaw.NONE,
                () -> json.find("slows").map(FireReader::law).orElse(SmokeLaw.FRIDOLF)),
            faults.number(json, "turnsBack", 0, 100, 0),
            faults.number(json, "incapacitation", 0.01, Tenability.NONE, Fire.DISABLING_DOSE)));
  }

  private Fire.Output output(Json json) {
    List<Double> offset =
        new ArrayList<>(
            json.items("offset").stream().map(metres -> metres.number(-1e8, 1e8)).toList());
    if (json.find("offset").isPresent() && offset.size() != 2 && offset.size() != 3) {
      throw json.get("offset")
          .fault(
              "Give the metres to add to x and y, and perhaps to the elevation, like [10, 0, 0].");
    }
    offset.addAll(Collections.nCopies(3 - offset.size(), 0.0));
    Map<String, String> rooms = new TreeMap<>();
    json.find("rooms")
        .map(Json::members)
        .orElse(Map.of())
        .forEach((name, id) -> rooms.put(name.strip(), room(id).id()));
    Fire.Output output =
        new Fire.Output(
            path(json, "fds"),
            path(json, "cfast"),
            rooms,
            json.number("height", 0.1, 10, Fire.Output.NONE.height()),
            offset);
    FireFiles.of(output).stream().filter(Files::exists).forEach(ReadFiles::add);
    return output;
  }

  private String path(Json json, String key) {
    return json.find(key)
        .map(
            name -> {
              Path file = shapes.path(name).toAbsolutePath().normalize();
              ReadFiles.add(file);
              if (!Files.isRegularFile(file)) {
                throw name.fault(
                    "There is no file %s. Give its path from the scenario's folder.",
                    Text.quoted(file.toString()));
              }
              return file.toString();
            })
        .orElse("");
  }

  private Room room(Json name) {
    return scenario
        .rooms()
        .get(indexOf(name, "room", scenario.rooms().stream().map(Room::id).toList()));
  }

  private static int indexOf(Json name, String kind, List<String> all) {
    Ids ids = new Ids(kind);
    all.forEach(id -> ids.add(id, name));
    return ids.indexOf(name);
  }

  private Optional<Fire.Conditions> zone(Json json) {
    if (Stream.of("shape", "room", "stairway").filter(key -> json.find(key).isPresent()).count()
            != 1
        || json.find("floor").isPresent() && json.find("shape").isEmpty()) {
      throw json.fault(
          "Say where these conditions hold with one of \"shape\" and its \"floor\", \"room\" or \"stairway\".");
    }
    if (json.find("stairway").isPresent()) {
      List<String> ids = scenario.stairways().stream().map(Stairway::id).toList();
      return Optional.of(
          conditions(json, -1, NO_SHAPE, ids.get(indexOf(json.get("stairway"), "stairway", ids))));
    }
    return json.find("room")
        .map(this::room)
        .map(room -> new FloorReader.Location(room.floor(), room.shape()))
        .or(() -> floors.location(json, shapes::area))
        .map(at -> conditions(json, at.floor(), at.shape(), ""));
  }

  private static Fire.Conditions conditions(Json json, int floor, Geometry shape, String stairway) {
    List<Double> times =
        json.items("times").isEmpty()
            ? List.of(0.0)
            : json.items("times").stream().map(time -> time.number(0, 1e6)).toList();
    if (IntStream.range(1, times.size()).anyMatch(i -> times.get(i) <= times.get(i - 1))) {
      throw json.get("times")
          .fault("These times do not rise. List each second once, the earliest first.");
    }
    requireOneMeasureOfSmoke(json);
    Map<Hazard, List<Double>> values = new TreeMap<>();
    for (Hazard hazard : Hazard.values()) {
      json.find(hazard.key())
          .ifPresent(
              given ->
                  values.put(
                      hazard,
                      series(
                          given,
                          times.size(),
                          hazard == Hazard.TEMPERATURE ? COLDEST : 0,
                          hazard.most())));
    }
    json.find("visibility")
        .ifPresent(
            given ->
                values.put(
                    Hazard.EXTINCTION,
                    series(given, times.size(), LEAST_SIGHT, MOST_SIGHT).stream()
                        .map(metres -> Hazard.SIGHT / metres)
                        .toList()));
    return new Fire.Conditions(floor, shape, stairway, times, values);
  }

  private static List<Double> series(Json given, int times, double least, double most) {
    if (!given.isList()) {
      return Collections.nCopies(times, given.number(least, most));
    }
    if (given.items().size() != times) {
      throw given.fault(
          "There are %s for %s. List one for each of \"times\", or give one number.",
          Text.count(given.items().size(), "value", "values"), Text.count(times, "time", "times"));
    }
    return given.items().stream().map(value -> value.number(least, most)).toList();
  }

  private static void requireOneMeasureOfSmoke(Json json) {
    if (json.find("visibility").isPresent() && json.find("extinction").isPresent()) {
      throw json.fault("\"visibility\" is 3 divided by \"extinction\". Give only one of them.");
    }
  }

  private Tenability limits(Json json) {
    if (!json.isObject()) {
      return preset(json);
    }
    json.allowing(LIMIT_KEYS.toArray(String[]::new));
    requireOneMeasureOfSmoke(json);
    Tenability base = json.find("preset").map(FireReader::preset).orElse(Tenability.USUAL);
    double extinction =
        json.find("visibility")
            .map(metres -> Hazard.SIGHT / metres.number(LEAST_SIGHT, MOST_SIGHT))
            .orElseGet(() -> limit(json, "extinction", 1e-4, base.extinction()));
    boolean ownSmoke = json.find("visibility").isPresent() || json.find("extinction").isPresent();
    return new Tenability(
        extinction,
        limit(
            json, "smallRoomExtinction", 1e-4, ownSmoke ? extinction : base.smallRoomExtinction()),
        limit(json, "temperature", Hazard.TEMPERATURE.clean() + 1, base.temperature()),
        limit(json, "radiation", 0.01, base.radiation()),
        limit(json, "dose", 1e-4, base.dose()),
        limit(json, "heatDose", 1e-4, base.heatDose()));
  }

  private static double limit(Json json, String key, double least, double otherwise) {
    return json.number(key, least, Tenability.NONE, otherwise);
  }

  private static Tenability preset(Json name) {
    return name.choice("preset", List.copyOf(Tenability.presets().entrySet()), Map.Entry::getKey)
        .getValue();
  }

  private static SmokeLaw law(Json word) {
    return switch (word.word()) {
      case "true" -> SmokeLaw.FRIDOLF;
      case "false" -> SmokeLaw.NONE;
      default -> word.choice("law", List.of(SmokeLaw.values()), SmokeLaw::key);
    };
  }
}
