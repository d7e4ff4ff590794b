package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.ImportOptions;
import org.outbound.input.Json;
import org.outbound.input.Limits;
import org.outbound.scenario.Text;

/**
 * Imports a project of JuPedSim's web editor. Values that it leaves out have that editor's
 * defaults.
 */
final class JuPedSimProject {
  private static final double LATEST = 1e5;

  private final Json config;
  private final Storey storey;
  private Geometry free = PlanShapes.FACTORY.createPolygon();

  private JuPedSimProject(Json config, Storey storey) {
    this.config = config;
    this.storey = storey;
  }

  static void read(InputFile file, ImportOptions options, Storey storey) {
    options.refuse("a JuPedSim project, which is in metres", "unit");
    ProjectFiles files = ProjectFiles.of(file, storey);
    WktImporter.read(
        files.geometry(),
        extent -> {
          storey.note("The plan measures %s.", Unit.M.size(extent));
          return Unit.M;
        },
        storey);
    storey.exits.clear();
    storey.groups.clear();
    JuPedSimProject project = new JuPedSimProject(files.config(), storey);
    project.each("obstacles", project::readObstacle);
    project.free = storey.freeArea();
    project.each("exits", project::readExit);
    project.each("distributions", project::readDistribution);
    project.each("zones", project::readZone);
    // Older projects call their checkpoints waiting polygons.
    project.each("checkpoints", project::readCheckpoint);
    project.each("waiting_polygons", project::readCheckpoint);
    storey.note(
        "Walking speeds and delays were taken over; JuPedSim's model, body radius, seed and time limit were not.");
  }

  private void each(String key, BiConsumer<String, Json> reader) {
    config
        .find(key)
        .filter(json -> !json.isList() || !json.items().isEmpty())
        .ifPresent(json -> json.members().forEach(reader));
  }

  private Geometry area(String id, Json json) {
    return storey.area(
        Text.quoted(id), PlanShapes.polygon(PlanShapes.points(json.get("coordinates"))));
  }

  private void readObstacle(String id, Json json) {
    if (json.find("coordinates").isPresent()) {
      Geometry shape = area(id, json);
      storey.addObstacle("Obstacle " + Text.quoted(id), shape);
      storey.drawn.addAll(PlanShapes.lines(shape));
    }
  }

  private void readCheckpoint(String id, Json json) {
    readZone(id, json);
    double wait = json.number("waiting_time", 0, 1e9, 0);
    storey.doubt(
        "The visit to checkpoint %s, with %s or flow limit there, was left out, so times may be too short.",
        Text.quoted(id),
        wait > 0 ? "its wait of " + Text.number(wait) + " s and any detour" : "any detour");
  }

  private void readExit(String id, Json json) {
    storey.add(storey.exits, id, area(id, json));
    double limit = json.number("max_throughput", 0, 1e9, 0);
    if (json.flag("enable_throughput_throttling", false) && limit > 0) {
      storey.doubt(
          "The limit of %s people/s at exit %s was left out, so times may be too short. Redraw the exit as a line, with specificFlow = limit / width.",
          Text.number(limit), Text.quoted(id));
    }
  }

  private void readZone(String id, Json json) {
    double factor = json.number("speed_factor", 0.05, 5, 1);
    if (factor != 1) {
      storey.add(storey.zones, id, area(id, json)).put("speedFactor", factor);
    }
  }

  private void readDistribution(String id, Json json) {
    Geometry shape = area(id, json);
    Json given = json.get("parameters");
    Json parameters =
        given.isObject() ? given : given.locating(() -> Json.parse(given.text(), "the text"));
    List<Json> schedule = parameters.items("flow_schedule");
    List<ObjectNode> groups = new ArrayList<>();
    for (Json flow : schedule) {
      groups.add(
          arriving(storey.add(storey.groups, id + " flow " + (groups.size() + 1), shape), flow));
    }
    if (!schedule.isEmpty()) {
      parameters
          .find("initial_number")
          .map(JuPedSimProject::people)
          .filter(count -> count > 0)
          .ifPresent(count -> groups.add(storey.add(storey.groups, id, shape).put("count", count)));
    } else {
      ObjectNode group = storey.add(storey.groups, id, shape);
      headCount(parameters, PlanShapes.common(shape, free))
          .ifPresent(count -> group.put("count", count));
      groups.add(parameters.flag("use_flow_spawning", false) ? arriving(group, parameters) : group);
    }
    Set<String> exits = journeyEnds(id, json);
    for (ObjectNode group : groups) {
      putSpeed(parameters, group);
      // JuPedSim delays only those who stand there at the start.
      if (parameters.flag("use_premovement", false) && !group.has("arrival")) {
        putPremovement(parameters, group.putObject("premovement"));
      }
      exits.forEach(exit -> group.withArray("exits").add(exit));
    }
  }

  private static Optional<Integer> headCount(Json parameters, Geometry shape) {
    String mode = parameters.find("distribution_mode").map(Json::word).orElse("by_number");
    if (mode.equals("by_number")) {
      return parameters.find("number").map(JuPedSimProject::people);
    }
    if (!mode.matches("by_percentage|fill_area|until_full")) {
      throw parameters
          .get("distribution_mode")
          .fault("This mode is not known. Use by_number or by_percentage.");
    }
    double radius = parameters.number("radius", 0.01, 10, 0.2);
    double capacity = Math.floor(0.5 * shape.getArea() / (Math.PI * radius * radius));
    double percentage =
        parameters.number("percentage", 0, 100, mode.equals("by_percentage") ? 50 : 100);
    // JuPedSim puts at least one person into an area that has any floor.
    return Optional.of(shape.isEmpty() ? 0 : Math.max(1, (int) (capacity * percentage / 100)));
  }

  private static ObjectNode arriving(ObjectNode group, Json flow) {
    if (!group.has("count")) {
      group.put("count", people(flow.find("sim_count").orElseGet(() -> flow.get("number"))));
    }
    group
        .putObject("arrival")
        .put(
            "from",
            flow.number("flow_start_time", 0, LATEST, flow.number("start_time_s", 0, LATEST, 0)))
        .put(
            "to",
            flow.number("flow_end_time", 0, LATEST, flow.number("end_time_s", 0, LATEST, 10)));
    return group;
  }

  private static int people(Json number) {
    return number.wholeNumber(0, Limits.PEOPLE.most());
  }

  private static void putSpeed(Json parameters, ObjectNode group) {
    double speed =
        parameters.number("v0", 0.05, 10, parameters.number("desired_speed", 0.05, 10, 1.2));
    if (parameters.find("v0_distribution").map(Json::word).orElse("").equals("gaussian")) {
      group
          .putObject("speed")
          .put("distribution", "normal")
          .put("mean", speed)
          .put("sd", parameters.number("v0_std", 0, 10, 0))
          .put("min", 0.1)
          .put("max", 5);
    } else {
      group.put("speed", speed);
    }
  }

  private static void putPremovement(Json parameters, ObjectNode delay) {
    record Law(String a, double usualA, String b, double usualB) {}
    String kind = parameters.find("premovement_distribution").map(Json::word).orElse("gamma");
    Law law =
        switch (kind) {
          case "gamma" -> new Law("shape", 1.291, "scale", 103.901);
          case "lognormal" -> new Law("mu", 4.586, "sigma", 0.967);
          case "weibull" -> new Law("scale", 139.285, "shape", 1.195);
          case "uniform" -> new Law("min", 0, "max", 60);
          default ->
              throw parameters
                  .get("premovement_distribution")
                  .fault(
                      "This distribution is not known. Use gamma, lognormal, weibull or uniform.");
        };
    delay
        .put("distribution", kind)
        .put(law.a(), parameters.number("premovement_param_a", -20, LATEST, law.usualA()))
        .put(law.b(), parameters.number("premovement_param_b", 0, LATEST, law.usualB()));
  }

  /** The exits at which a distribution's journeys end; none if it has no journey. */
  private Set<String> journeyEnds(String id, Json distribution) {
    Set<String> chosen =
        distribution.items("journey_weights").stream()
            .filter(weight -> weight.number("weight", 0, 1e9, 1) > 0)
            .map(weight -> weight.get("journey_id").text())
            .collect(Collectors.toSet());
    Set<String> stages = new HashSet<>();
    for (Json journey : config.items("journeys_v2")) {
      if (chosen.contains(journey.get("id").text())) {
        journey.items("sequence").forEach(stage -> stages.add(stage.text()));
      }
    }
    for (Json journey : chosen.isEmpty() ? config.items("journeys") : List.<Json>of()) {
      List<String> own = journey.items("stages").stream().map(Json::text).toList();
      if (own.contains(id)) {
        stages.addAll(own);
      }
    }
    Set<String> exits =
        storey.exits.stream()
            .map(Storey.Item::id)
            .filter(stages::contains)
            .collect(Collectors.toCollection(TreeSet::new));
    if (!stages.isEmpty()) {
      storey.doubt(
          "Of the journeys of %s only their exits were kept, not the stages or the shares.",
          Text.quoted(id));
    }
    return exits;
  }
}
