package org.outbound.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Signal;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Text;
import org.outbound.scenario.Zone;

/**
 * Reads a scenario file. Whether its parts fit together in space is for {@link Building} to say.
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

  private final ShapeReader shapes;
  private final Ids floorIds = new Ids("floor");
  private final List<Floor> floors = new ArrayList<>();
  private final List<String> notes;
  private double extent;
  private double area;
  private double people;

  private ScenarioReader(Path folder, List<String> earlierNotes) {
    notes = new ArrayList<>(earlierNotes);
    shapes = new ShapeReader(folder, notes::add);
  }

  /** Reads a scenario, or imports any other file that holds a plan, its exits and its people. */
  public static Scenario read(Path file) {
    return InputFile.of(file).scenario(ImportOptions.NONE);
  }

  /** Reads a scenario as if it stood in {@code file}, which names it and anchors its paths. */
  public static Scenario read(Json root, Path file) {
    return read(root, file, List.of());
  }

  static Scenario read(Json root, Path file, List<String> notes) {
    return new ScenarioReader(file.resolveSibling(""), notes).scenario(root, TextFile.stem(file));
  }

  private Scenario scenario(Json root, String fileName) {
    // A newer format may have keys that this one lacks, so its number is the better complaint.
    root.find("format").ifPresent(format -> root.requireFormat(FORMAT));
    root.allowing(KEYS.toArray(String[]::new)).requireFormat(FORMAT);
    for (String list :
        List.of("floors", "exits", "doors", "stairs", "zones", "occupants", "parties")) {
      root.find(list).ifPresent(items -> items.require(Limits.ITEMS, items.items().size()));
    }
    root.find("signals").ifPresent(items -> items.require(Limits.SIGNALS, items.items().size()));
    root.items("notes").forEach(note -> notes.add(note.text().replaceAll("\\p{Cc}", "?")));
    atLeastOne(root, "floors", "{\"walkable\": \"POLYGON (...)\"}").forEach(this::addFloor);
    Ids exitIds = new Ids("exit");
    Ids doorIds = new Ids("door");
    Ids stairIds = new Ids("stair");
    Ids zoneIds = new Ids("zone");
    Ids signalIds = new Ids("signal");
    List<Opening> exits =
        atLeastOne(root, "exits", "{\"shape\": \"LINESTRING (...)\"}").stream()
            .map(json -> opening(json, exitIds, shapes::lineOrArea))
            .toList();
    GroupReader groups = new GroupReader(root, shapes, exitIds);
    List<Group> occupants =
        atLeastOne(root, "occupants", "{\"shape\": \"POLYGON (...)\", \"count\": 100}").stream()
            .map(json -> counted(json, groups.read(json, floorOf(json))))
            .toList();
    return new Scenario(
        root.find("name").map(Json::text).orElse(fileName),
        floors,
        exits,
        root.items("doors").stream().map(json -> opening(json, doorIds, shapes::line)).toList(),
        root.items("stairs").stream().map(json -> stair(json, stairIds)).toList(),
        root.items("zones").stream().map(json -> zone(json, zoneIds)).toList(),
        root.items("signals").stream().map(json -> signal(json, signalIds)).toList(),
        occupants,
        new PartyReader(groups.ids, occupants).read(root, groups.paired),
        settings(root),
        notes);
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

  private static List<Json> atLeastOne(Json root, String key, String example) {
    if (root.items(key).isEmpty()) {
      throw root.find(key)
          .orElse(root)
          .fault("The scenario has no %s. Add \"%s\": [%s].", key, key, example);
    }
    return root.items(key);
  }

  private void addFloor(Json json) {
    json.allowing("id", "elevation", "walkable", "obstacles");
    Floor floor =
        new Floor(
            floorIds.add(json),
            json.number("elevation", -1e4, 1e4, 0),
            shapes.area(json.get("walkable")),
            json.items("obstacles").stream()
                .flatMap(obstacle -> shapes.obstacles(obstacle).stream())
                .toList());
    floors.add(floor);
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
    json.locating(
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

  private Opening opening(Json json, Ids ids, Function<Json, Geometry> shape) {
    json.allowing("id", "floor", "shape", "specificFlow", "opens", "closes");
    return new Opening(
        ids.add(json),
        floorOf(json),
        shape.apply(json.get("shape")),
        specificFlow(json),
        schedule(json));
  }

  /** Reads an object's {@code opens} and {@code closes}. */
  public static Schedule schedule(Json json) {
    return new Schedule(
        json.number("opens", 0, 1e6, 0), json.number("closes", 0, 1e6, Double.POSITIVE_INFINITY));
  }

  private static OptionalDouble specificFlow(Json json) {
    return json.find("specificFlow").stream()
        .mapToDouble(value -> value.number(0.01, 1000))
        .findFirst();
  }

  private Stair stair(Json json, Ids ids) {
    json.allowing("id", "length", "from", "to", "specificFlow");
    Stair.End from = stairEnd(json.get("from"));
    Stair.End to = stairEnd(json.get("to"));
    double rise = floors.get(to.floor()).elevation() - floors.get(from.floor()).elevation();
    double length = json.get("length").number(0.5, 1000);
    area += length * Math.min(from.shape().getLength(), to.shape().getLength());
    json.require(Limits.AREA, area);
    if (length < Math.abs(rise)) {
      throw json.get("length")
          .fault(
              "The stair is shorter than the %s m between its floors. Give its length along the slope.",
              Text.number(Math.abs(rise)));
    }
    // Between floors of one elevation, the stair is taken to lead down from "from".
    return new Stair(
        ids.add(json), length, rise > 0 ? to : from, rise > 0 ? from : to, specificFlow(json));
  }

  private Stair.End stairEnd(Json json) {
    return new Stair.End(floorOf(json.allowing("floor", "shape")), shapes.line(json.get("shape")));
  }

  private Zone zone(Json json, Ids ids) {
    json.allowing("id", "floor", "shape", "speedFactor");
    return new Zone(
        ids.add(json),
        floorOf(json),
        shapes.area(json.get("shape")),
        json.get("speedFactor").number(0.05, 5));
  }

  private Signal signal(Json json, Ids ids) {
    json.allowing("id", "floor", "shape", "cycle", "green", "offset");
    // A longer red would look like a jam to the models, which give up after 600 s.
    double cycle = json.get("cycle").number(2, 500);
    return new Signal(
        ids.add(json),
        floorOf(json),
        shapes.area(json.get("shape")),
        cycle,
        json.get("green").number(1, cycle),
        json.number("offset", 0, cycle, 0));
  }

  private static Settings settings(Json root) {
    Settings settings = Settings.DEFAULTS;
    for (Map.Entry<String, Json> entry :
        root.find("settings").map(Json::members).orElse(Map.of()).entrySet()) {
      Settings before = settings;
      String key = entry.getKey().strip();
      if (root.get("settings").find(key).isEmpty()) {
        continue;
      }
      String value = entry.getValue().text();
      settings = entry.getValue().locating(() -> before.with(Setting.named(key), value));
    }
    return settings;
  }
}
