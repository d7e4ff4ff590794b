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
import org.locationtech.jts.geom.Polygonal;
import org.outbound.scenario.Assistants;
import org.outbound.scenario.Barrier;
import org.outbound.scenario.Fire;
import org.outbound.scenario.Group;
import org.outbound.scenario.Guess;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Room;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Signal;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.StairwayParts;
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
          "stairways",
          "lifts",
          "refuges",
          "assistants",
          "rooms",
          "zones",
          "signals",
          "profiles",
          "occupants",
          "parties",
          "fire",
          "cases",
          "settings");

  private static final List<String> ROOM_KEYS =
      List.of("id", "floor", "shape", "use", "availableTime");
  private static final List<String> OPENING_KEYS =
      List.of("id", "floor", "shape", "specificFlow", "opens", "closes", "type", "units");
  private static final List<String> EXIT_KEYS =
      Stream.concat(OPENING_KEYS.stream(), Stream.of("guessed")).toList();
  private static final List<String> ZONE_KEYS = List.of("id", "floor", "shape", "speedFactor");
  private static final List<String> SIGNAL_KEYS =
      List.of("id", "floor", "shape", "cycle", "green", "offset");

  /** Seconds. A longer red would look like a jam to the models, which give up after 600 s. */
  private static final double LONGEST_CYCLE = 500;

  private final Faults faults = new Faults();
  private final ShapeReader shapes;

  private final List<String> notes;
  private final List<Guess> guesses = new ArrayList<>();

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
    FloorReader floors = readHeader(root);
    FloorCopies copies = new FloorCopies(floors, root);
    StairReader stairReader = new StairReader(floors, faults, shapes);
    Ids exitIds = new Ids("exit");
    List<Opening> exits =
        each(root.items("exits"), exitIds, EXIT_KEYS, (json, id) -> exit(json, id, floors));
    List<Stairway> stairways =
        each(root.items("stairways"), json -> stairReader.stairway(json, exitIds));
    requireExit(root, exitIds, stairways);
    List<Room> rooms = copies.rooms(rooms(root, floors));
    GroupReader groups = new GroupReader(root, exitIds, rooms, faults, this::noteOnce);
    List<Group> occupants =
        copies.groups(
            each(
                atLeastOne(root, "occupants", "{\"shape\": \"POLYGON (...)\", \"count\": 100}"),
                json -> groups.read(json, floors, shapes)));
    groups.noteUnusedProfiles();
    root.find("occupants")
        .ifPresent(json -> json.require(Limits.PEOPLE, GroupReader.people(occupants, floors)));

    Scenario drawn =
        Scenario.of(text(root, "name", fileName), floors.all, Settings.DEFAULTS)
            .withDescription(
                root.find("description").filter(Json::isScalar).map(Json::text).orElse(""))
            .withExits(exits)
            .withRooms(rooms)
            .withDoors(
                copies.doors(
                    each(
                        root.items("doors"),
                        new Ids("door"),
                        OPENING_KEYS,
                        (json, id) -> opening(json, id, floors.location(json, shapes::line)))))
            .withStairs(each(root.items("stairs"), stairReader::stair))
            .withEscalators(stairReader.escalators)
            .withZones(
                copies.zones(
                    each(
                        root.items("zones"),
                        new Ids("zone"),
                        ZONE_KEYS,
                        (json, id) -> zone(json, id, floors))))
            .withSignals(signals(root, floors));
    guesses.addAll(0, listedGuesses(root));
    Scenario built =
        withLiftsAndRefuges(
            root, lacksFloor ? drawn : StairwayParts.lay(drawn, stairways), floors, copies);
    boolean lacksExit = built.exits().size() < exitIds.size();
    lacksWayOut |=
        lacksExit
            || built.exits().isEmpty()
            || drawn.stairs().size() + drawn.escalators().size() < root.items("stairs").size()
            || built.lifts().size() < root.items("lifts").size()
            || stairways.size() < root.items("stairways").size();
    return withCases(
        root,
        built
            .withGroups(
                lacksExit
                    ? ScenarioCheck.allowedEveryExit(occupants, built.exits().size())
                    : occupants)
            .withParties(copies.parties(new PartyReader(groups, faults).read(root), occupants))
            .withFire(fire(root, built, floors))
            .with(settings(root))
            .withNotes(notes)
            .withGuesses(guesses));
  }

  private Scenario withLiftsAndRefuges(
      Json root, Scenario rest, FloorReader floors, FloorCopies copies) {
    LiftReader reader = new LiftReader(floors, faults, shapes);
    return rest.withLifts(
            each(root.items("lifts"), new Ids("lift"), LiftReader.LIFT_KEYS, reader::lift))
        .withRefuges(
            copies.refuges(
                each(
                    root.items("refuges"),
                    new Ids("refuge"),
                    LiftReader.REFUGE_KEYS,
                    reader::refuge)))
        .with(
            faults.or(
                Assistants.NONE,
                () -> root.find("assistants").map(reader::assistants).orElse(Assistants.NONE)));
  }

  private Optional<Fire> fire(Json root, Scenario built, FloorReader floors) {
    return faults.or(
        Optional.empty(),
        () -> root.find("fire").flatMap(new FireReader(built, floors, shapes, faults)::read));
  }

  private List<Guess> listedGuesses(Json root) {
    return each(
        root.items("guesses"), new Ids("guess"), List.of("id", "text"), ScenarioReader::guess);
  }

  /** Cases refer to everything else, so they are read only if that is whole. */
  private Scenario withCases(Json root, Scenario base) {
    List<Json> cases = faults.found.isEmpty() ? root.items("cases") : List.of();
    root.find("cases").ifPresent(json -> json.require(Limits.CASES, cases.size()));
    return base.withCases(
        each(
            cases,
            new Ids("case"),
            CaseReader.KEYS,
            (json, id) -> Optional.of(CaseReader.read(json, id, base, faults))));
  }

  private String text(Json json, String key, String otherwise) {
    return faults.or(otherwise, () -> json.find(key).map(Json::text).orElse(otherwise));
  }

  /** Reads what all other items depend on: the format, the lists' sizes and the floors. */
  private FloorReader readHeader(Json root) {
    // A newer format may have keys that this one lacks, so its number is checked first.
    root.find("format").ifPresent(format -> root.requireFormat(FORMAT));
    lacksWayOut = !faults.allows(root, KEYS);
    faults.check(() -> root.requireFormat(FORMAT));
    for (String list :
        List.of(
            "floors",
            "exits",
            "doors",
            "stairs",
            "stairways",
            "lifts",
            "refuges",
            "rooms",
            "zones",
            "occupants",
            "parties",
            "guesses")) {
      root.find(list).ifPresent(items -> items.require(Limits.ITEMS, items.items().size(), list));
    }
    root.find("signals").ifPresent(items -> items.require(Limits.SIGNALS, items.items().size()));
    faults.check(
        () ->
            root.items("notes").forEach(note -> notes.add(note.text().replaceAll("\\p{Cc}", "?"))));
    int before = faults.found.size();
    FloorReader floors =
        new FloorReader(
            atLeastOne(root, "floors", "{\"walkable\": \"POLYGON (...)\"}"), faults, shapes);
    lacksFloor = faults.found.size() > before;
    return floors;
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

  /** A stairway that could not be read may have had one. */
  private void requireExit(Json root, Ids exitIds, List<Stairway> stairways) {
    if (exitIds.size() > 0) {
      return;
    }
    if (root.items("stairways").isEmpty()) {
      atLeastOne(root, "exits", "{\"shape\": \"LINESTRING (...)\"}");
    } else if (stairways.size() == root.items("stairways").size()) {
      faults.add(
          root.fault(
              "The scenario has no exits. Add \"exits\", or give a stairway an \"exitWidth\"."));
    }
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

  private List<Room> rooms(Json root, FloorReader floors) {
    return each(
        root.items("rooms"), new Ids("room"), ROOM_KEYS, (json, id) -> room(json, id, floors));
  }

  private Optional<Room> room(Json json, String id, FloorReader floors) {
    String use = text(json, "use", "");
    OptionalDouble available = FloorReader.availableTime(json, faults);
    return floors
        .location(json, shapes::area)
        .map(at -> new Room(id, at.floor(), at.shape(), use, available));
  }

  private Optional<Opening> exit(Json json, String id, FloorReader floors) {
    Optional<Opening> exit = opening(json, id, floors.location(json, shapes::lineOrArea));
    if (faults.or(false, () -> json.flag("guessed", false))) {
      exit.ifPresent(one -> guesses.add(Guess.ofExit(id, one.shape())));
    }
    return exit;
  }

  private static Optional<Guess> guess(Json json, String id) {
    return Optional.of(new Guess(id, false, json.get("text").text().replaceAll("\\p{Cc}", "?")));
  }

  private Optional<Opening> opening(Json json, String id, Optional<FloorReader.Location> location) {
    OptionalDouble flow = specificFlow(json, faults);
    Schedule schedule = faults.or(Schedule.ALWAYS, () -> schedule(json));
    Barrier barrier = faults.or(Barrier.NONE, () -> barrier(json, location));
    return location.map(at -> new Opening(id, at.floor(), at.shape(), flow, schedule, barrier));
  }

  private static Barrier barrier(Json json, Optional<FloorReader.Location> location) {
    Barrier barrier =
        new Barrier(
            json.find("type")
                .map(
                    word ->
                        word.choice(
                            "type of door", List.of(Barrier.Type.values()), Barrier.Type::key))
                .orElse(Barrier.Type.DOOR),
            json.find("units").map(units -> units.wholeNumber(1, 100)).orElse(1));
    if (!barrier.isPresent() && barrier.units() > 1) {
      throw json.get("units")
          .fault(
              "Only turnstiles and revolving doors have units. Give the \"type\", or remove this.");
    }
    if (barrier.isPresent() && location.filter(at -> at.shape() instanceof Polygonal).isPresent()) {
      throw json.get("type").fault("A safe area has no door. Draw the exit as a LINESTRING.");
    }
    return barrier;
  }

  /** Reads an object's {@code opens} and {@code closes}. */
  public static Schedule schedule(Json json) {
    return new Schedule(
        json.number("opens", 0, 1e6, 0), json.number("closes", 0, 1e6, Double.POSITIVE_INFINITY));
  }

  static OptionalDouble specificFlow(Json json, Faults faults) {
    double flow = faults.number(json, "specificFlow", 0.01, 1000, 0);
    return flow > 0 ? OptionalDouble.of(flow) : OptionalDouble.empty();
  }

  private Optional<Zone> zone(Json json, String id, FloorReader floors) {
    Optional<FloorReader.Location> location = floors.location(json, shapes::area);
    double factor = faults.or(1.0, () -> json.get("speedFactor").number(0.05, 5));
    return location.map(at -> new Zone(id, at.floor(), at.shape(), factor));
  }

  private List<Signal> signals(Json root, FloorReader floors) {
    return each(
        root.items("signals"),
        new Ids("signal"),
        SIGNAL_KEYS,
        (json, id) -> signal(json, id, floors));
  }

  private Optional<Signal> signal(Json json, String id, FloorReader floors) {

    double cycle = faults.or(LONGEST_CYCLE, () -> json.get("cycle").number(2, LONGEST_CYCLE));

    Optional<FloorReader.Location> location = floors.location(json, shapes::area);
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
