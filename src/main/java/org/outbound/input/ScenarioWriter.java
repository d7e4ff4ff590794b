package org.outbound.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.io.WKTWriter;
import org.outbound.scenario.Assistants;
import org.outbound.scenario.Body;
import org.outbound.scenario.DesignCase;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Escalator;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Mobility;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Party;
import org.outbound.scenario.Refuge;
import org.outbound.scenario.Room;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Signal;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.Zone;

/**
 * Writes a scenario as JSON that {@link ScenarioReader} reads back to an equal scenario. The JSON
 * stands alone: shapes from other files and profiles are written in place, and a fire model's files
 * by their whole path. Numbers keep every digit, and keys that have their default are left out.
 */
public final class ScenarioWriter {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final Scenario scenario;
  private final ObjectNode root = NODES.objectNode();
  private final WKTWriter wkt = new WKTWriter();

  private ScenarioWriter(Scenario scenario) {
    this.scenario = scenario;
    // The default of 16 decimals would round coordinates below 1.
    wkt.setPrecisionModel(new PrecisionModel(1e300));
  }

  /**
   * The content of a scenario file.
   *
   * @throws IllegalArgumentException if a group has a distribution that the format cannot express
   */
  public static ObjectNode write(Scenario scenario) {
    return new ScenarioWriter(scenario).write();
  }

  private ObjectNode write() {
    root.put("format", ScenarioReader.FORMAT).put("name", scenario.name());
    if (!scenario.description().isEmpty()) {
      root.put("description", scenario.description());
    }
    scenario.notes().forEach(note -> root.withArray("notes").add(note));
    list(
        "guesses",
        scenario.guesses().stream().filter(guess -> !guess.isExit()).toList(),
        (guess, json) -> json.put("id", guess.id()).put("text", guess.text()));
    list("floors", scenario.storeys(), this::floor);
    list(
        "exits",
        scenario.exits().stream()
            .filter(exit -> !scenario.floors().get(exit.floor()).isLanding())
            .toList(),
        this::exit);
    list("doors", scenario.doors(), this::opening);
    list(
        "stairs",
        scenario.stairs().stream().filter(stair -> scenario.stairwayOf(stair) < 0).toList(),
        this::stair);
    list("stairs", scenario.escalators(), this::escalator);
    list("stairways", scenario.stairways(), this::stairway);
    list("lifts", scenario.lifts(), this::lift);
    list("refuges", scenario.refuges(), this::refuge);
    assistants(scenario.assistants());
    list("rooms", scenario.rooms(), this::room);
    list("zones", scenario.zones(), this::zone);
    list("signals", scenario.signals(), this::signal);
    list("occupants", scenario.groups(), this::group);
    parties();
    scenario
        .fire()
        .ifPresent(
            fire ->
                FireWriter.write(
                    fire,
                    root.putObject("fire"),
                    (zone, json) -> place(json, zone.floor(), zone.shape())));
    list("cases", scenario.cases(), ScenarioWriter::designCase);
    new TreeMap<>(scenario.settings().given())
        .forEach((setting, value) -> root.withObject("settings").set(setting.key(), scalar(value)));
    return root;
  }

  private <T> void list(String key, List<T> items, BiConsumer<T, ObjectNode> write) {
    items.forEach(item -> write.accept(item, root.withArray(key).addObject()));
  }

  private void floor(Floor floor, ObjectNode json) {
    json.put("id", floor.id());
    putUnlessDefault(json, "elevation", floor.elevation(), 0);
    json.put("walkable", text(floor.walkable()));
    floor.obstacles().forEach(obstacle -> json.withArray("obstacles").add(text(obstacle)));
    putUnlessDefault(json, "alarm", floor.alarm(), 0);
    floor.availableTime().ifPresent(time -> json.set("availableTime", scalar(time)));
  }

  private void room(Room room, ObjectNode json) {
    place(json.put("id", room.id()), room.floor(), room.shape());
    if (!room.use().isEmpty()) {
      json.put("use", room.use());
    }
    room.availableTime().ifPresent(time -> json.set("availableTime", scalar(time)));
  }

  private void stairway(Stairway stairway, ObjectNode json) {
    doors(stairway.doors(), json.put("id", stairway.id()));
    json.set("width", scalar(stairway.width()));
    json.set("riser", scalar(stairway.steps().riser()));
    json.set("tread", scalar(stairway.steps().tread()));
    json.put("flights", stairway.flights());
    putUnlessDefault(json, "exitWidth", stairway.exitWidth(), 0);
    schedule(stairway.schedule(), json);
  }

  private void doors(List<Stairway.Door> doors, ObjectNode json) {
    for (Stairway.Door door : doors) {
      json.withArray("floors").add(scenario.floors().get(door.floor()).id());
      json.withArray("doors").add(text(door.shape()));
    }
  }

  private void lift(Lift lift, ObjectNode json) {
    doors(lift.doors(), json.put("id", lift.id()));
    Lift.Car car = lift.car();
    json.put("cars", lift.cars()).put("capacity", car.capacity());
    json.set("speed", scalar(car.speed()));
    json.set("acceleration", scalar(car.acceleration()));
    json.set("doorTime", scalar(car.doorTime()));
    putUnlessDefault(json, "loadTime", car.loadTime(), Lift.Car.USUAL.loadTime());
    putUnlessDefault(json, "unloadTime", car.unloadTime(), Lift.Car.USUAL.unloadTime());
    if (lift.serves() != Lift.Serves.EVERYONE) {
      json.put("serves", lift.serves().key());
    }
    lift.first().forEach(floor -> json.withArray("first").add(scenario.floors().get(floor).id()));
    schedule(lift.schedule(), json);
  }

  private void escalator(Escalator one, ObjectNode json) {
    stair(
        new Stair(
            one.id(),
            one.length(),
            one.from(),
            one.to(),
            one.specificFlow(),
            one.schedule(),
            false),
        json);
    json.putObject("escalator").set("speed", scalar(one.speed()));
  }

  private void refuge(Refuge refuge, ObjectNode json) {
    place(json.put("id", refuge.id()), refuge.floor(), refuge.shape());
    json.put("capacity", refuge.capacity());
  }

  private void assistants(Assistants assistants) {
    if (!assistants.equals(Assistants.NONE)) {
      ObjectNode json =
          root.putObject("assistants")
              .put("count", assistants.count())
              .put("perPerson", assistants.perPerson());
      json.set("delay", scalar(assistants.delay()));
      json.set("prepare", scalar(assistants.prepare()));
      json.set("speed", scalar(assistants.speed()));
      json.set("width", scalar(assistants.width()));
    }
  }

  /** A value is JSON if it is a distribution, and else a word or a number. */
  private static void designCase(DesignCase one, ObjectNode json) {
    ObjectNode changes = json.put("id", one.id()).putObject("set");
    one.changes()
        .forEach(
            (key, value) ->
                changes.set(
                    key,
                    value.startsWith("{")
                        ? NODES.rawValueNode(new RawValue(value))
                        : scalar(value)));
  }

  private static void schedule(Schedule schedule, ObjectNode json) {
    putUnlessDefault(json, "opens", schedule.opens(), Schedule.ALWAYS.opens());
    putUnlessDefault(json, "closes", schedule.closes(), Schedule.ALWAYS.closes());
  }

  private void exit(Opening exit, ObjectNode json) {
    opening(exit, json);
    if (scenario.guesses().stream()
        .anyMatch(guess -> guess.isExit() && guess.id().equals(exit.id()))) {
      json.put("guessed", true);
    }
  }

  private void opening(Opening opening, ObjectNode json) {
    place(json.put("id", opening.id()), opening.floor(), opening.shape());
    opening.specificFlow().ifPresent(flow -> json.set("specificFlow", scalar(flow)));
    schedule(opening.schedule(), json);
    if (opening.barrier().isPresent()) {
      json.put("type", opening.barrier().type().key()).put("units", opening.barrier().units());
    }
  }

  private void stair(Stair stair, ObjectNode json) {
    json.put("id", stair.id()).set("length", scalar(stair.length()));
    place(json.putObject("from"), stair.top().floor(), stair.top().shape());
    place(json.putObject("to"), stair.bottom().floor(), stair.bottom().shape());
    stair.specificFlow().ifPresent(flow -> json.set("specificFlow", scalar(flow)));
    schedule(stair.schedule(), json);
    if (stair.isRamp()) {
      json.put("ramp", true);
    }
  }

  private void zone(Zone zone, ObjectNode json) {
    place(json.put("id", zone.id()), zone.floor(), zone.shape());
    json.set("speedFactor", scalar(zone.speedFactor()));
  }

  private void signal(Signal signal, ObjectNode json) {
    place(json.put("id", signal.id()), signal.floor(), signal.shape());
    json.set("cycle", scalar(signal.cycle()));
    json.set("green", scalar(signal.green()));
    putUnlessDefault(json, "offset", signal.offset(), 0);
  }

  private void group(Group group, ObjectNode json) {
    place(json.put("id", group.id()), group.floor(), group.shape());
    if (group.density() > 0) {
      json.set("density", scalar(group.density()));
    } else {
      json.put("count", group.count());
    }
    if (group.speed() != null) {
      json.set("speed", distribution(group.speed(), DistributionReader.SPEED));
    }
    if (!group.premovement().equals(Distribution.constant(0))) {
      json.set("premovement", distribution(group.premovement(), DistributionReader.DELAY));
    }
    group.alarm().ifPresent(alarm -> json.set("alarm", scalar(alarm)));
    putUnlessDefault(json, "size", group.body().size(), Body.NORMAL.size());
    putUnlessDefault(json, "scanAngle", group.body().scanAngle(), Body.NORMAL.scanAngle());
    Mobility mobility = group.body().mobility();
    putUnlessDefault(json, "width", mobility.width(), Mobility.ON_FOOT.width());
    putUnlessDefault(json, "rampFactor", mobility.rampFactor(), Mobility.ON_FOOT.rampFactor());
    if (!mobility.stairs()) {
      json.put("stairs", false);
    }
    if (group.arrival() != null) {
      json.set("arrival", arrival(group.arrival()));
    }
    if (group.exits().size() < scenario.exits().size()) {
      ArrayNode exits = json.putArray("exits");
      group.exits().forEach(exit -> exits.add(scenario.exits().get(exit).id()));
    }
    scenario.exits().stream()
        .filter(exit -> group.knows().containsKey(exit.id()))
        .forEach(
            exit ->
                json.withObjectProperty("knows")
                    .set(exit.id(), scalar(group.chanceOfKnowing(exit))));
  }

  /**
   * The couples that a profile implies come last and take their group's id, which a listed party
   * may have too. From the first repeated id on, they are therefore written as that profile.
   */
  private void parties() {
    Set<String> ids = new HashSet<>();
    List<Party> listed = scenario.parties().stream().takeWhile(one -> ids.add(one.id())).toList();
    list("parties", listed, ScenarioWriter::party);
    List<String> groupIds = scenario.groups().stream().map(Group::id).toList();
    for (Party couple : scenario.parties().subList(listed.size(), scenario.parties().size())) {
      int group = groupIds.indexOf(couple.members().get(0));
      root.withObject("/occupants/" + group)
          .put("profile", "couple")
          .set("scanAngle", scalar(scenario.groups().get(group).body().scanAngle()));
    }
  }

  private static void party(Party party, ObjectNode json) {
    ArrayNode members =
        json.put("id", party.id()).put("kind", party.kind().key()).putArray("members");
    for (String group : party.members()) {
      if (members.path(members.size() - 1) instanceof ObjectNode last
          && last.path("occupants").asText().equals(group)) {
        last.put("count", last.path("count").asInt(1) + 1);
      } else {
        members.addObject().put("occupants", group);
      }
    }
    putUnlessDefault(json, "count", party.count(), Party.AS_MANY_AS_POSSIBLE);
  }

  private static JsonNode distribution(Distribution distribution, DistributionReader range) {
    if (!(distribution.definition() instanceof Distribution.Parametric definition)) {
      double value = distribution.quantile(0);
      requireExpressible(distribution, Distribution.constant(value));
      return scalar(value);
    }
    ObjectNode json = NODES.objectNode().put("distribution", definition.family().key());
    definition.parameters().forEach((key, value) -> json.set(key, scalar(value)));
    if (!json.has("min")) {
      putUnlessDefault(json, "min", definition.min(), range.least());
      putUnlessDefault(json, "max", definition.max(), range.most());
    }
    return json;
  }

  private static JsonNode arrival(Distribution arrival) {
    if (arrival.definition() instanceof Distribution.Empirical times && times.values().size() > 1) {
      ArrayNode list = NODES.arrayNode();
      times.values().forEach(time -> list.add(scalar(time)));
      return list;
    }
    double from = arrival.quantile(0);
    double to = arrival.definition() instanceof Distribution.Parametric span ? span.max() : from;
    requireExpressible(arrival, Distribution.uniform(from, to));
    return to == 0
        ? NODES.textNode("queue")
        : NODES.objectNode().<ObjectNode>set("from", scalar(from)).set("to", scalar(to));
  }

  private static void requireExpressible(Distribution wanted, Distribution written) {
    if (!wanted.equals(written)) {
      throw new IllegalArgumentException("A scenario file cannot express " + wanted);
    }
  }

  private void place(ObjectNode json, int floor, Geometry shape) {
    if (scenario.floors().size() > 1) {
      json.put("floor", scenario.floors().get(floor).id());
    }
    json.put("shape", text(shape));
  }

  private String text(Geometry shape) {
    return wkt.write(ShapeReader.asDrawn(shape));
  }

  static void putUnlessDefault(ObjectNode json, String key, double value, double standard) {
    if (value != standard) {
      json.set(key, scalar(value));
    }
  }

  static JsonNode scalar(Object value) {
    if (value instanceof Number) {
      BigDecimal number = new BigDecimal(value.toString()).stripTrailingZeros();
      return NODES.numberNode(number.setScale(Math.max(0, number.scale())));
    }
    return value instanceof Boolean flag
        ? NODES.booleanNode(flag)
        : NODES.textNode(Objects.toString(value));
  }
}
