package org.outbound.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.Guess;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Party;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Signal;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Text;
import org.outbound.scenario.Zone;

/**
 * Reads a scenario file. Whether its parts fit together in space is checked when the building is
 * surveyed.
 *
 * <p>After a fault it reads on, with a fallback for a faulty value and without an item that has no
 * valid place. At the end it throws the first fault, from which {@link ScenarioCheck} gets them
 * all.
 */
public final class ScenarioReader {
  public static final int FORMAT = 1;

  static final List<String> KEYS =
      List.of(
          "$schema",
          "format",
          "name",
          "description",
          "notes",
          "guesses",
          "floors",
          "exits",
          "doors",
          "stairs",
          "zones",
          "signals",
          "profiles",
          "occupants",
          "parties",
          "settings");

  private static final List<String> FLOOR_KEYS =
      List.of("id", "elevation", "walkable", "obstacles");
  private static final List<String> OPENING_KEYS =
      List.of("id", "floor", "shape", "specificFlow", "opens", "closes");
  private static final List<String> EXIT_KEYS =
      Stream.concat(OPENING_KEYS.stream(), Stream.of("guessed")).toList();
  private static final List<String> ZONE_KEYS = List.of("id", "floor", "shape", "speedFactor");

  /** Seconds. A longer red would look like a jam to the models, which give up after 600 s. */
  private static final double LONGEST_CYCLE = 500;

  /** Stands in for a faulty floor, so that the items on it can still be read. */
  private static final Floor UNREAD =
      new Floor("", Double.NaN, new GeometryFactory().createPolygon(), List.of());

  private record Location(int floor, Geometry shape) {}

  private final Faults faults = new Faults();
  private final ShapeReader shapes;
  private final Ids floorIds = new Ids("floor");
  private final List<Floor> floors = new ArrayList<>();
  private final List<String> notes;
  private final List<Guess> guesses = new ArrayList<>();
  private double extent;
  private double area;
  private double people;
  private boolean lacksFloor;
  private boolean lacksWayOut;

  private ScenarioReader(Path folder, List<String> earlierNotes) {
    notes = new ArrayList<>(earlierNotes);
    shapes = new ShapeReader(folder, notes::add);
  }

  /** Reads a scenario as if it stood in {@code file}, which names it and anchors its paths. */
  public static Scenario read(Json root, Path file) {
    return read(root, file, List.of());
  }

  /** The same, with notes on how the text was decoded. */
  public static Scenario read(Json root, Path file, List<String> notes) {
    ScenarioReader reader = new ScenarioReader(file.resolveSibling(""), notes);
    Faults faults = reader.faults;
    Scenario scenario = null;
    try {
      scenario = faults.attempt(() -> reader.scenario(root, TextFile.stem(file))).orElse(null);
    } catch (InputException stop) {
      // Faults has recorded it before it ended the reading.
    }
    if (scenario == null || !faults.found.isEmpty()) {
      throw new ScenarioCheck.Rejected(
          faults.found, reader.lacksFloor ? null : scenario, reader.lacksWayOut);
    }
    return scenario;
  }

  private Scenario scenario(Json root, String fileName) {
    readHeader(root);
    Ids exitIds = new Ids("exit");
    List<Json> listedExits = atLeastOne(root, "exits", "{\"shape\": \"LINESTRING (...)\"}");
    List<Opening> exits = each(listedExits, exitIds, EXIT_KEYS, this::exit);
    GroupReader groups = new GroupReader(root, exitIds, faults, this::noteOnce);
    List<Group> occupants =
        each(
            atLeastOne(root, "occupants", "{\"shape\": \"POLYGON (...)\", \"count\": 100}"),
            json ->
                groups
                    .read(json, faults.attempt(() -> floorOf(json)), shapes)
                    .map(group -> counted(json, group)));
    groups.noteUnusedProfiles();
    String name = faults.or(fileName, () -> root.find("name").map(Json::text).orElse(fileName));
    List<Opening> doors =
        each(
            root.items("doors"),
            new Ids("door"),
            OPENING_KEYS,
            (json, id) -> opening(json, id, shapes::line));
    Ids stairIds = new Ids("stair");
    List<Stair> stairs = each(root.items("stairs"), json -> stair(json, stairIds));
    List<Zone> zones = each(root.items("zones"), new Ids("zone"), ZONE_KEYS, this::zone);
    Ids signalIds = new Ids("signal");
    List<Signal> signals = each(root.items("signals"), json -> signal(json, signalIds));
    guesses.addAll(
        0,
        each(
            root.items("guesses"), new Ids("guess"), List.of("id", "text"), ScenarioReader::guess));
    List<Party> parties = new PartyReader(groups, faults).read(root);
    lacksWayOut |=
        exits.size() < Math.max(1, listedExits.size())
            || stairs.size() < root.items("stairs").size();
    return new Scenario(
        name,
        floors,
        exits,
        doors,
        stairs,
        zones,
        signals,
        exits.size() < listedExits.size()
            ? ScenarioCheck.allowedEveryExit(occupants, exits.size())
            : occupants,
        parties,
        settings(root),
        notes,
        guesses);
  }

  /** Reads what all other items depend on: the format, the lists' sizes and the floors. */
  private void readHeader(Json root) {
    // A newer format may have keys that this one lacks, so its number is checked first.
    root.find("format").ifPresent(format -> root.requireFormat(FORMAT));
    lacksWayOut = !faults.allows(root, KEYS);
    faults.check(() -> root.requireFormat(FORMAT));
    for (String list :
        List.of("floors", "exits", "doors", "stairs", "zones", "occupants", "parties", "guesses")) {
      root.find(list).ifPresent(items -> items.require(Limits.ITEMS, items.items().size()));
    }
    root.find("signals").ifPresent(items -> items.require(Limits.SIGNALS, items.items().size()));
    faults.check(
        () ->
            root.items("notes").forEach(note -> notes.add(note.text().replaceAll("\\p{Cc}", "?"))));
    int before = faults.found.size();
    for (Json json : atLeastOne(root, "floors", "{\"walkable\": \"POLYGON (...)\"}")) {
      floors.add(floorIds.add(json, FLOOR_KEYS, faults).map(id -> floor(json, id)).orElse(UNREAD));
    }
    lacksFloor = faults.found.size() > before;
    if (floors.isEmpty()) {
      floors.add(UNREAD);
    }
  }

  /** A scenario that was written out has the notes of its first reading. */
  private void noteOnce(String note) {
    if (!notes.contains(note)) {
      notes.add(note);
    }
  }

  /** The items that can be read. */
  private <T> List<T> each(List<Json> items, Function<Json, Optional<T>> read) {
    return items.stream()
        .flatMap(json -> faults.or(Optional.<T>empty(), () -> read.apply(json)).stream())
        .toList();
  }

  private <T> List<T> each(
      List<Json> items, Ids ids, List<String> keys, BiFunction<Json, String, Optional<T>> read) {
    return each(items, json -> ids.add(json, keys, faults).flatMap(id -> read.apply(json, id)));
  }

  private Group counted(Json json, Group group) {
    people += group.count();
    if (group.density() > 0) {
      Geometry walkable = floors.get(group.floor()).walkable();
      people += group.density() * Math.min(group.shape().getArea(), walkable.getArea());
    }
    json.require(Limits.PEOPLE, people);
    return group;
  }

  private List<Json> atLeastOne(Json root, String key, String example) {
    if (root.items(key).isEmpty()) {
      faults.add(
          root.find(key)
              .orElse(root)
              .fault("The scenario has no %s. Add \"%s\": [%s].", key, key, example));
    }
    return root.items(key);
  }

  private Floor floor(Json json, String id) {
    Floor floor =
        new Floor(
            id,
            faults.or(UNREAD.elevation(), () -> json.number("elevation", -1e4, 1e4, 0)),
            faults.or(UNREAD.walkable(), () -> shapes.area(json.get("walkable"))),
            faults.or(List.<Json>of(), () -> json.items("obstacles")).stream()
                .flatMap(
                    obstacle ->
                        faults.or(List.<Geometry>of(), () -> shapes.obstacles(obstacle)).stream())
                .toList());
    Envelope box = floor.walkable().getEnvelopeInternal();
    extent += box.getArea();
    area += floor.walkable().getArea();
    if (extent > Limits.EXTENT.most() || area > Limits.AREA.most()) {
      throw json.fault(
          "This floor measures %.0f x %.0f m. %s",
          box.getWidth(),
          box.getHeight(),
          (area > Limits.AREA.most() ? Limits.AREA : Limits.EXTENT).complaint());
    }
    json.require(Limits.SIDE, Math.max(box.getWidth(), box.getHeight()));
    return json.locating(
        () -> {
          Limits.requireUntangled(
              Stream.concat(Stream.of(floor.walkable()), floor.obstacles().stream()).toList());
          return floor;
        });
  }

  private int floorOf(Json json) {
    if (json.find("floor").isEmpty() && floors.size() > 1) {
      throw json.fault("There are several floors. Say with \"floor\" which one this is on.");
    }
    return json.find("floor").map(floorIds::indexOf).orElse(0);
  }

  private Optional<Location> location(Json json, Function<Json, Geometry> kind) {
    Optional<Integer> floor = faults.attempt(() -> floorOf(json));
    return faults
        .attempt(() -> kind.apply(json.get("shape")))
        .flatMap(shape -> floor.map(index -> new Location(index, shape)));
  }

  private Optional<Opening> exit(Json json, String id) {
    Optional<Opening> exit = opening(json, id, shapes::lineOrArea);
    if (faults.or(false, () -> json.flag("guessed", false))) {
      exit.ifPresent(one -> guesses.add(Guess.ofExit(id, one.shape())));
    }
    return exit;
  }

  private static Optional<Guess> guess(Json json, String id) {
    return Optional.of(new Guess(id, false, json.get("text").text().replaceAll("\\p{Cc}", "?")));
  }

  private Optional<Opening> opening(Json json, String id, Function<Json, Geometry> kind) {
    Optional<Location> location = location(json, kind);
    OptionalDouble flow = specificFlow(json);
    Schedule schedule = faults.or(Schedule.ALWAYS, () -> schedule(json));
    return location.map(at -> new Opening(id, at.floor(), at.shape(), flow, schedule));
  }

  /** Reads an object's {@code opens} and {@code closes}. */
  public static Schedule schedule(Json json) {
    return new Schedule(
        json.number("opens", 0, 1e6, 0), json.number("closes", 0, 1e6, Double.POSITIVE_INFINITY));
  }

  private OptionalDouble specificFlow(Json json) {
    double flow = faults.number(json, "specificFlow", 0.01, 1000, 0);
    return flow > 0 ? OptionalDouble.of(flow) : OptionalDouble.empty();
  }

  private Optional<Stair> stair(Json json, Ids ids) {
    if (!faults.allows(json, List.of("id", "length", "from", "to", "specificFlow"))) {
      faults.check(() -> ids.add(json));
      return Optional.empty();
    }
    List<Stair.End> ends =
        Stream.of("from", "to")
            .flatMap(
                key ->
                    faults
                        .attempt(() -> json.get(key).allowing("floor", "shape"))
                        .flatMap(end -> location(end, shapes::line))
                        .stream())
            .map(at -> new Stair.End(at.floor(), at.shape()))
            .toList();
    Optional<Double> length = faults.attempt(() -> json.get("length").number(0.5, 1000));
    double rise =
        ends.size() < 2
            ? 0
            : floors.get(ends.get(1).floor()).elevation()
                - floors.get(ends.get(0).floor()).elevation();
    area +=
        length.orElse(0.0)
            * ends.stream().mapToDouble(end -> end.shape().getLength()).min().orElse(0);
    json.require(Limits.AREA, area);
    if (length.isPresent() && length.get() < Math.abs(rise)) {
      faults.add(
          json.get("length")
              .fault(
                  "The stair is shorter than the %s m between its floors. Give its length along the slope.",
                  Text.number(Math.abs(rise))));
    }
    String id = faults.or(json.path(), () -> ids.add(json));
    OptionalDouble flow = specificFlow(json);
    // Between floors of one elevation, the stair is taken to lead down from "from".
    int top = rise > 0 ? 1 : 0;
    return length
        .filter(any -> ends.size() == 2)
        .map(metres -> new Stair(id, metres, ends.get(top), ends.get(1 - top), flow));
  }

  private Optional<Zone> zone(Json json, String id) {
    Optional<Location> location = location(json, shapes::area);
    double factor = faults.or(1.0, () -> json.get("speedFactor").number(0.05, 5));
    return location.map(at -> new Zone(id, at.floor(), at.shape(), factor));
  }

  private Optional<Signal> signal(Json json, Ids ids) {
    if (!faults.allows(json, List.of("id", "floor", "shape", "cycle", "green", "offset"))) {
      faults.check(() -> ids.add(json));
      return Optional.empty();
    }
    double cycle = faults.or(LONGEST_CYCLE, () -> json.get("cycle").number(2, LONGEST_CYCLE));
    String id = faults.or(json.path(), () -> ids.add(json));
    Optional<Location> location = location(json, shapes::area);
    double green = faults.or(cycle, () -> json.get("green").number(1, cycle));
    double offset = faults.number(json, "offset", 0, cycle, 0);
    return location.map(at -> new Signal(id, at.floor(), at.shape(), cycle, green, offset));
  }

  private Settings settings(Json root) {
    Settings settings = Settings.DEFAULTS;
    for (Map.Entry<String, Json> entry :
        faults
            .or(
                Map.<String, Json>of(),
                () -> root.find("settings").map(Json::members).orElse(Map.of()))
            .entrySet()) {
      Settings before = settings;
      String key = entry.getKey().strip();
      settings =
          faults.or(
              before,
              () -> {
                if (root.get("settings").find(key).isEmpty()) {
                  return before;
                }
                String value = entry.getValue().text();
                return entry.getValue().locating(() -> before.with(Setting.named(key), value));
              });
    }
    return settings;
  }
}
