package org.outbound.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Text;
import org.outbound.scenario.Zone;

/**
 * Reads a scenario file. Whether its parts fit together in space is for {@link Building} to say.
 */
public final class ScenarioReader {
  public static final int FORMAT = 1;

  /** Square metres of all floors' bounding boxes, each of which is covered with a grid. */
  private static final double LARGEST_EXTENT = 4e6;

  private final ShapeReader shapes;
  private final Ids floorIds = new Ids("floor");
  private final List<Floor> floors = new ArrayList<>();

  private ScenarioReader(Path folder) {
    shapes = new ShapeReader(folder);
  }

  public static Scenario read(Path file) {
    return read(Json.read(file), file);
  }

  /** Reads a scenario as if it stood in {@code file}, which names it and anchors its paths. */
  public static Scenario read(Json root, Path file) {
    String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    return new ScenarioReader(file.resolveSibling("")).scenario(root, name);
  }

  private Scenario scenario(Json root, String fileName) {
    root.allowing(
        "format",
        "name",
        "description",
        "floors",
        "exits",
        "doors",
        "stairs",
        "zones",
        "profiles",
        "occupants",
        "settings");
    root.requireFormat(FORMAT);
    atLeastOne(root, "floors", "{\"walkable\": \"POLYGON (...)\"}").forEach(this::addFloor);
    Ids exitIds = new Ids("exit");
    Ids doorIds = new Ids("door");
    Ids stairIds = new Ids("stair");
    Ids zoneIds = new Ids("zone");
    List<Opening> exits =
        atLeastOne(root, "exits", "{\"shape\": \"LINESTRING (...)\"}").stream()
            .map(json -> opening(json, exitIds, shapes::lineOrArea))
            .toList();
    GroupReader groups = new GroupReader(root, shapes, exitIds);
    return new Scenario(
        root.find("name").map(Json::text).orElse(fileName),
        floors,
        exits,
        root.items("doors").stream().map(json -> opening(json, doorIds, shapes::line)).toList(),
        root.items("stairs").stream().map(json -> stair(json, stairIds)).toList(),
        root.items("zones").stream().map(json -> zone(json, zoneIds)).toList(),
        atLeastOne(root, "occupants", "{\"shape\": \"POLYGON (...)\", \"count\": 100}").stream()
            .map(json -> groups.read(json, floorOf(json)))
            .toList(),
        settings(root),
        List.of());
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
    floors.add(
        new Floor(
            floorIds.add(json),
            json.number("elevation", -1e4, 1e4, 0),
            shapes.area(json.get("walkable")),
            json.items("obstacles").stream()
                .flatMap(obstacle -> shapes.obstacles(obstacle).stream())
                .toList()));
    if (floors.stream().mapToDouble(floor -> floor.walkable().getEnvelopeInternal().getArea()).sum()
        > LARGEST_EXTENT) {
      Envelope extent = floors.get(floors.size() - 1).walkable().getEnvelopeInternal();
      throw json.fault(
          "This floor measures %.0f x %.0f m, and all floors together may span %.0f square metres. Check that it is drawn in metres.",
          extent.getWidth(), extent.getHeight(), LARGEST_EXTENT);
    }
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

  private static Settings settings(Json root) {
    Settings settings = Settings.DEFAULTS;
    for (Map.Entry<String, Json> entry :
        root.find("settings").map(Json::members).orElse(Map.of()).entrySet()) {
      Settings before = settings;
      String value = entry.getValue().text();
      settings = entry.getValue().locating(() -> before.with(Setting.named(entry.getKey()), value));
    }
    return settings;
  }
}
