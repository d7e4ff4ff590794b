package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.input.ImportOptions;
import org.outbound.input.Json;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;

/** Imports a Vadere scenario, in the layout of release 2.4 or an older one. */
final class VadereImporter {
  /** People per m² that are sure to find a cell each, even in a small source. */
  private static final double SURE_TO_FIT = 4.5;

  /** Metres. Vadere's stairs have treads but no height, so a usual riser is assumed. */
  private static final double RISER = 0.17;

  private final Json topography;
  private final Storey storey;
  private final double finishTime;

  /** The exits that each absorbing target's id stands for; ids repeat in real files. */
  private final Map<String, List<String>> exitsById = new HashMap<>();

  /** The ids of targets that remove nobody, and are exits only for those whose way ends there. */
  private final Set<String> keeping = new HashSet<>();

  private Geometry free = PlanShapes.FACTORY.createPolygon();

  private VadereImporter(Json scenario, Storey storey) {
    this.storey = storey;
    topography = scenario.get("topography");
    finishTime =
        scenario
            .find("attributesSimulation")
            .map(json -> json.number("finishTime", 0, Double.MAX_VALUE, Double.MAX_VALUE))
            .orElse(Double.MAX_VALUE);
  }

  static void read(InputFile file, ImportOptions options, Storey storey) {
    options.refuse("a Vadere scenario, which is in metres", "unit");
    Json root = file.root();
    VadereImporter plan =
        new VadereImporter(root.find("scenario").orElseGet(() -> root.get("vadere")), storey);
    plan.readFloor();
    plan.readTargets();
    plan.topography.items("stairs").forEach(plan::readStair);
    plan.topography.items("sources").forEach(plan::readSource);
    plan.topography.items("dynamicElements").forEach(plan::readPerson);
    if (!plan.topography.items("targetChangers").isEmpty()) {
      storey.doubt(
          "Vadere's targetChangers (%d) were left out, so people keep their first targets.",
          plan.topography.items("targetChangers").size());
    }
    for (String list : List.of("measurementAreas", "aerosolClouds", "droplets")) {
      if (!plan.topography.items(list).isEmpty()) {
        storey.note("Vadere's %s (%d) were left out.", list, plan.topography.items(list).size());
      }
    }
    plan.topography
        .find("teleporter")
        .ifPresent(any -> storey.doubt("Vadere's teleporter was left out."));
    storey.note(
        "Walking speeds were taken over; Vadere's model, body radius and time limit were not.");
  }

  private void readFloor() {
    Json attributes = topography.get("attributes");
    Envelope bounds = rectangle(attributes.get("bounds"));
    if (attributes.flag("bounded", true)) {
      bounds.expandBy(-attributes.number("boundingBoxWidth", 0, 1e4, 0.5));
    }
    storey.walkable.add(storey.area("The topography", PlanShapes.FACTORY.toGeometry(bounds)));
    storey.drawn.addAll(PlanShapes.lines(storey.walkable.get(0)));
    storey.note("The plan measures %s.", Unit.M.size(bounds));
    for (Json obstacle : topography.items("obstacles")) {
      Geometry shape = shape(obstacle.get("shape"));
      storey.addObstacle("Obstacle " + Text.quoted(id(obstacle)), shape);
      storey.drawn.addAll(PlanShapes.lines(shape));
    }
    free = storey.freeArea();
  }

  private void readTargets() {
    Set<String> absorbing =
        topography.items("targets").stream()
            .filter(VadereImporter::absorbs)
            .map(VadereImporter::id)
            .collect(Collectors.toSet());
    Set<String> journeyEnds =
        Stream.of("sources", "dynamicElements")
            .flatMap(list -> topography.items(list).stream())
            .map(VadereImporter::targets)
            .filter(ids -> !ids.isEmpty() && ids.stream().noneMatch(absorbing::contains))
            .map(ids -> ids.get(ids.size() - 1))
            .collect(Collectors.toSet());
    for (Json target : topography.items("targets")) {
      if (absorbs(target)) {
        addExit(target, "target");
      } else if (journeyEnds.contains(id(target))) {
        addExit(target, "target");
        keeping.add(id(target));
        storey.doubt(
            "Target %s removes nobody in Vadere, but people's way ends there, so it is their safe area.",
            Text.quoted(id(target)));
      } else {
        storey.doubt(
            "Target %s removes nobody, so it is no exit. The detour to it and any wait there were left out.",
            Text.quoted(id(target)));
      }
    }
    topography.items("absorbingAreas").forEach(area -> addExit(area, "absorbing area"));
  }

  private static boolean absorbs(Json target) {
    return target
        .find("absorber")
        .map(absorber -> absorber.flag("enabled", true))
        .orElseGet(() -> target.flag("absorbing", true));
  }

  private static List<String> targets(Json owner) {
    return owner.items("targetIds").stream().map(VadereImporter::number).toList();
  }

  private void addExit(Json json, String kind) {
    String name = kind + " " + id(json);
    Geometry shape = storey.area("The " + kind, shape(json.get("shape")));
    if (!shape.intersects(free)) {
      storey.note(
          "%s at %s is off the walkable area and was left out.",
          Text.quoted(name), PlanShapes.place(shape));
      return;
    }
    if (json.find("waiter")
        .map(waiter -> waiter.flag("enabled", false))
        .orElse(json.number("waitingTime", -1e9, 1e9, 0) > 0)) {
      storey.doubt(
          "The wait at %s was left out, so people leave there sooner than in Vadere.",
          Text.quoted(name));
    }
    exitsById
        .computeIfAbsent(kind.equals("target") ? id(json) : "", any -> new ArrayList<>())
        .add(storey.add(storey.exits, name, shape).path("id").asText());
  }

  private void readStair(Json stair) {
    Geometry shape = storey.area("The stair", shape(stair.get("shape")));
    double angle = Angle.angle(PlanShapes.point(stair.get("upwardDirection")));
    double run =
        AffineTransformation.rotationInstance(-angle)
            .transform(shape)
            .getEnvelopeInternal()
            .getWidth();
    double tread = run / stair.get("treadCount").wholeNumber(1, 10_000);
    double factor =
        Math.max(
            0.05,
            Settings.DEFAULTS.number(Setting.STAIR_UP_FACTOR) * tread / Math.hypot(tread, RISER));
    storey
        .add(storey.zones, "stair " + id(stair), shape)
        .put("speedFactor", Text.rounded(factor, 2));
    storey.note(
        "Stair %s became a zone walked at %.2f of free speed, as if everyone climbs it. Raise its speedFactor if they descend.",
        Text.quoted(id(stair)), factor);
  }

  private void readSource(Json source) {
    String name = "source " + id(source);
    List<Spawning> batches =
        Spawning.of(source, finishTime, note -> storey.note("%s: %s", Text.quoted(name), note));
    Geometry shape = storey.area("The source", shape(source.get("shape")));
    double room = Math.max(1, SURE_TO_FIT * PlanShapes.common(shape, free).getArea());
    for (Spawning batch : batches) {
      String id = batches.size() == 1 ? name : name + " at " + Text.number(batch.first()) + " s";
      ObjectNode group = storey.add(storey.groups, id, shape).put("count", batch.people());
      if (batch.last() > 0) {
        group.putObject("arrival").put("from", batch.first()).put("to", batch.last());
      } else if (batch.people() > room) {
        group.put("arrival", "queue");
        storey.note(
            "%s is too small for its %d people at once: they enter as room becomes free.",
            Text.quoted(name), batch.people());
      }
      describe(source, name, group);
    }
  }

  private void describe(Json source, String name, ObjectNode group) {
    source
        .find("spawner")
        .flatMap(spawner -> spawner.find("eventElement"))
        .or(() -> source.find("attributesPedestrian"))
        .or(() -> topography.find("attributesPedestrian"))
        .ifPresent(attributes -> putSpeed(attributes, group));
    if (source.items("groupSizeDistribution").stream()
        .skip(1)
        .anyMatch(share -> share.number(0, 1e9) > 0)) {
      storey.note("The people of %s walk alone, not in groups.", Text.quoted(name));
    }
    putExits(source, name, group);
  }

  private void readPerson(Json person) {
    String name = "person " + person.find("attributes").map(VadereImporter::id).orElse("");
    ObjectNode group =
        storey
            .add(
                storey.groups,
                name.strip(),
                PlanShapes.FACTORY.createPoint(PlanShapes.point(person.get("position"))))
            .put("count", 1);
    person.find("freeFlowSpeed").ifPresent(speed -> group.put("speed", speed.number(0.05, 10)));
    putExits(person, name.strip(), group);
  }

  private static void putSpeed(Json attributes, ObjectNode group) {
    double mean = attributes.number("speedDistributionMean", 0.05, 10, 1.34);
    double deviation = attributes.number("speedDistributionStandardDeviation", 0, 10, 0.26);
    // Vadere's Agent applies the limits only to a speed that it draws.
    if (deviation == 0) {
      group.put("speed", mean);
      return;
    }
    group
        .putObject("speed")
        .put("distribution", "normal")
        .put("mean", mean)
        .put("sd", deviation)
        .put("min", attributes.number("minimumSpeed", 0, 10, 0.5))
        .put("max", attributes.number("maximumSpeed", 0.05, 1e9, 2.2));
  }

  /** Targets are visited in turn, so the first that absorbs is the way out, or else the last. */
  private void putExits(Json owner, String name, ObjectNode group) {
    List<String> targets = targets(owner);
    targets.stream()
        .filter(id -> exitsById.containsKey(id) && !keeping.contains(id))
        .findFirst()
        .or(() -> targets.stream().reduce((earlier, later) -> later).filter(exitsById::containsKey))
        .ifPresentOrElse(
            id -> {
              ArrayNode exits = group.putArray("exits");
              Stream.of(id, "")
                  .flatMap(key -> exitsById.getOrDefault(key, List.of()).stream())
                  .forEach(exits::add);
            },
            () ->
                storey.doubt(
                    "%s has no target that removes people, and may use any exit.",
                    Text.quoted(name)));
  }

  private static String id(Json json) {
    return json.find("id").map(VadereImporter::number).orElse("-1");
  }

  private static String number(Json id) {
    return Text.number(id.number(-1e15, 1e15));
  }

  private static Geometry shape(Json json) {
    return switch (json.get("type").word()) {
      case "rectangle" -> PlanShapes.FACTORY.toGeometry(rectangle(json));
      case "polygon" -> PlanShapes.polygon(PlanShapes.points(json.get("points")));
      case "circle" ->
          PlanShapes.FACTORY
              .createPoint(PlanShapes.point(json.get("center")))
              .buffer(json.get("radius").number(0, 1e4));
      default ->
          throw json.fault(
              "This kind of shape cannot be imported. Redraw it as a rectangle, polygon or circle.");
    };
  }

  private static Envelope rectangle(Json json) {
    Coordinate corner = PlanShapes.point(json);
    return new Envelope(
        corner.x,
        corner.x + PlanShapes.ordinate(json.get("width")),
        corner.y,
        corner.y + PlanShapes.ordinate(json.get("height")));
  }
}
