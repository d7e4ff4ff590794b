package org.outbound.simulation.ctm;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.outbound.input.Json;
import org.outbound.input.Table;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;

/** A file that gives a cell network directly, and the demand tables that go with it. */
public final class CellFile {
  /**
   * People who set off together.
   *
   * @param kind the index of a listed class, or 0 where none are listed
   * @param start in seconds, or else in the steps of their class
   */
  public record Trip(int route, int kind, double start, boolean inSteps, double people) {}

  private static final int FORMAT = 1;
  private static final int MOST_STEPS = 1_000_000;
  private static final int MOST_CLASSES = 50;

  private final Json root;
  private final Path file;
  private final Settings settings;
  private final CellGrid grid;

  /** The settings before the defaults are filled in. */
  private final Set<Setting> chosen;

  /** {@code overrides} win over the file's settings. */
  public CellFile(Json root, Path file, Settings overrides) {
    this.root = root;
    this.file = file;
    root.requireFormat(FORMAT);
    root.allowing(
        "format",
        "name",
        "description",
        "cells",
        "links",
        "routes",
        "classes",
        "demand",
        "steps",
        "settings");
    Settings given = Settings.DEFAULTS;
    for (Map.Entry<String, Json> entry :
        root.find("settings").map(Json::members).orElse(Map.of()).entrySet()) {
      Settings before = given;
      String value = entry.getValue().text();
      given = entry.getValue().locating(() -> override(before, entry.getKey().strip(), value));
    }
    for (Map.Entry<Setting, Object> entry : overrides.given().entrySet()) {
      given = override(given, entry.getKey().key(), entry.getValue());
    }
    chosen = given.given().keySet();
    settings = Parameters.forCells(given);
    grid = new CellGrid(root, settings.number(Setting.CTM_CELL_SIZE));
  }

  public static boolean isOne(Json root) {
    return root.isObject() && root.find("cells").isPresent();
  }

  public String name() {
    return root.find("name").map(Json::text).orElse(TextFile.stem(file));
  }

  public Settings settings() {
    return settings;
  }

  public CellGrid grid() {
    return grid;
  }

  /** The steps of the fastest class after which the run stops, if the file says. */
  public OptionalInt steps() {
    return root.find("steps").stream().mapToInt(one -> one.wholeNumber(1, MOST_STEPS)).findFirst();
  }

  public Path demandFile() {
    Json demand = root.get("demand");
    try {
      return file.resolveSibling(demand.text());
    } catch (InvalidPathException e) {
      throw demand.fault("This is not a file name. Name a CSV file beside this one.");
    }
  }

  public boolean listsClasses() {
    return !root.items("classes").isEmpty();
  }

  /** Those listed, or else the crowd's speeds cut into {@code ctmClasses}. */
  List<SpeedClass> classes(Settings filled) {
    double gamma = filled.number(Setting.CTM_GAMMA);
    if (!listsClasses()) {
      return Arrays.stream(SpeedClass.cutCrowd(filled))
          .mapToObj(speed -> new SpeedClass(Text.number(speed) + " m/s", speed, gamma))
          .toList();
    }
    if (filled.number(Setting.CTM_CLASSES) > 1 || root.items("classes").size() > MOST_CLASSES) {
      throw root.get("classes")
          .fault("List up to %d classes or set ctmClasses, but not both.", MOST_CLASSES);
    }
    List<SpeedClass> classes = new ArrayList<>();
    for (Json one : root.items("classes")) {
      String id = one.allowing("id", "speed", "gamma").get("id").text();
      if (classes.stream().anyMatch(other -> other.id().equals(id))) {
        throw one.fault("There is another class %s. Rename one.", Text.quoted(id));
      }
      classes.add(
          new SpeedClass(id, one.get("speed").number(0.1, 5), one.number("gamma", 0.1, 20, gamma)));
    }
    return classes;
  }

  /** Reads a demand table. The notes name the columns, keys and settings that have no effect. */
  public List<Trip> demand(Path path, Consumer<String> notes) {
    noteUnused(notes);
    Table table =
        Table.find(TextFile.read(path, notes), path.toString(), "people")
            .orElseThrow(
                () ->
                    new InputException(
                        "%s has no header with a column \"people\". Give the columns route, time and people.",
                        path));
    table.noteOthersThan(notes, "route", "class", "time", "step", "people", "repeat", "travelTime");
    table.requireSeconds("time");
    table.requireCount("people");
    List<Trip> trips = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      Trip trip = trip(row);
      int repeat = row.has("repeat") ? row.wholeNumber("repeat", 1, 10_000) : 1;
      if (repeat > 1 && !trip.inSteps() || trips.size() + repeat > MOST_STEPS) {
        throw row.fault(
            "\"repeat\" counts steps: give \"step\" with it, and at most %d departures in all.",
            MOST_STEPS);
      }
      for (int later = 0; later < repeat && trip.people() > 0; later++) {
        trips.add(
            new Trip(
                trip.route(), trip.kind(), trip.start() + later, trip.inSteps(), trip.people()));
      }
    }
    if (trips.isEmpty()) {
      throw new InputException("%s has nobody in it. Raise a number under \"people\".", path);
    }
    return trips;
  }

  /** A row of a demand table, or of observed travel times: there it may stand for one person. */
  public Trip trip(Table.Row row) {
    boolean inSteps = row.has("step");
    if (inSteps == row.has("time")) {
      throw row.fault("Give the departure either under \"time\", in seconds, or under \"step\".");
    }
    if (row.has("class") && !listsClasses()) {
      throw row.fault("The network lists no classes. Add \"classes\" to it, or drop this column.");
    }
    return new Trip(
        row.choice("route", grid.routes()),
        listsClasses()
            ? row.choice(
                "class", root.items("classes").stream().map(one -> one.get("id").text()).toList())
            : 0,
        inSteps ? row.wholeNumber("step", 0, MOST_STEPS) : row.number("time", 0, 1e6),
        inSteps,
        row.has("people") || !row.has("travelTime") ? row.number("people", 0, 1e6) : 1);
  }

  private void noteUnused(Consumer<String> notes) {
    grid.unused.forEach(notes);
    for (Setting setting : List.of(Setting.CTM_FREE_SPEED, Setting.FREE_SPEED_SD)) {
      if (listsClasses() && chosen.contains(setting)) {
        notes.accept(
            "Not used: the setting " + setting.key() + ". Each listed class has its own speed.");
      }
    }
    if (!listsClasses()
        && chosen.contains(Setting.FREE_SPEED_SD)
        && settings.number(Setting.CTM_CLASSES) == 1) {
      notes.accept(
          "Not used: the setting freeSpeedSd. One class walks at the mean speed; raise ctmClasses.");
    }
  }

  private static Settings override(Settings settings, String key, Object value) {
    Setting setting = Setting.named(key);
    if (!Parameters.used(Parameters.forCells(settings)).containsKey(setting.key())) {
      throw new InputException(
          "The setting %s does nothing on a cell network. Use the ctm settings, freeSpeedSd, method or seed.",
          setting.key());
    }
    return settings.with(setting, value);
  }
}
