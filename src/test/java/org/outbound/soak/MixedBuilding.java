package org.outbound.soak;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.outbound.RandomBuilding;
import org.outbound.RandomFacilities;
import org.outbound.Scenarios;
import org.outbound.Turned;
import org.outbound.input.Json;
import org.outbound.input.ScenarioReader;
import org.outbound.input.ScenarioWriter;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** A seeded building that has each feature by chance, at any angle and far from the origin. */
final class MixedBuilding {
  private static final double ROOM = 7;

  private final long seed;
  private final SplittableRandom random;

  private MixedBuilding(long seed) {
    this.seed = seed;
    random = new SplittableRandom(101 * seed + 13);
  }

  /** The text of its scenario file, so that the writer and the reader are tried too. */
  static String json(long seed) {
    return ScenarioWriter.write(new MixedBuilding(seed).build()).toPrettyString();
  }

  private Scenario build() {
    Scenario plan = RandomBuilding.upright(seed);
    plan = chance(0.5) ? RandomFacilities.upright(seed).apply(plan) : plan;
    plan = chance(0.35) ? RandomBuilding.mixed(plan, seed) : plan;
    plan = edited(plan);
    plan = chance(0.4) ? RandomBuilding.choosing(plan, seed) : plan;
    plan = chance(0.35) ? RandomBuilding.burning(plan, seed) : plan;
    plan = Turned.by(plan, chance(0.1) ? 0 : random.nextDouble(360));
    // As in a national grid.
    return chance(0.2) ? Turned.shifted(plan, 691_234.567, 5_334_321.123) : plan;
  }

  /** Adds what only the reader expands, such as stairways, and times for floors and rooms. */
  private Scenario edited(Scenario plan) {
    ObjectNode file = ScenarioWriter.write(plan);
    if (plan.floors().size() > 1 && chance(0.4)) {
      replaceStairs(file, plan);
    }
    if (!plan.parties().isEmpty() && chance(0.5)) {
      addFamilies(file, plan);
    }
    for (int floor = 0; floor < plan.floors().size(); floor++) {
      ObjectNode item = (ObjectNode) file.get("floors").get(floor);
      perhaps(item, "alarm", 0.2, between(0, 30));
      perhaps(item, "availableTime", 0.2, between(20, 120));
      if (chance(0.25)) {
        file.withArrayProperty("rooms")
            .add(
                object(
                    "'floor': '%d', 'shape': '%s', 'availableTime': %s",
                    floor, Scenarios.box(0.2, 0.2, ROOM - 0.2, ROOM - 0.2), between(10, 90)));
      }
    }
    if (chance(0.2)) {
      file.withArrayProperty("cases").add(object("'id': 'side lost', 'close': ['side']"));
    }
    ObjectNode settings = file.withObjectProperty("settings").put("seed", seed).put("runs", 1);
    perhaps(settings, "availableTime", 0.4, between(40, 300));
    perhaps(settings, "requiredMargin", 0.1, between(0, 9));
    perhaps(settings, "detection", 0.2, between(0, 20));
    perhaps(settings, "cellSize", 0.1, between(0.35, 0.44));
    return ScenarioReader.read(Json.parse(file.toString(), "soak.json"), Path.of("soak.json"));
  }

  /** The west stairway is always open, so every floor can be left on foot. */
  private void replaceStairs(ObjectNode file, Scenario plan) {
    ArrayNode kept = file.arrayNode();
    file.withArrayProperty("stairs")
        .forEach(
            one -> {
              if (one.has("escalator")) {
                kept.add(one);
              }
            });
    file.set("stairs", kept);
    List<String> floors = plan.floors().stream().map(one -> "'" + one.id() + "'").toList();
    double right = plan.floors().get(0).walkable().getEnvelopeInternal().getMaxX();
    for (double x : chance(0.5) ? new double[] {0} : new double[] {0, right}) {
      ObjectNode stairway =
          object(
              "'id': '%s', 'floors': %s, 'shape': '%s', 'width': %s, 'flights': %d",
              x == 0 ? "west" : "east",
              floors,
              Scenarios.line(x, 1, x, between(1.8, 2.6)),
              between(0.9, 1.8),
              1 + random.nextInt(3));
      perhaps(stairway, "exitWidth", 0.5, between(0.8, 1.5));
      perhaps(stairway, "riser", 0.2, between(0.15, 0.22));
      perhaps(stairway, "closes", x == 0 ? 0 : 0.5, between(5, 60));
      file.withArrayProperty("stairways").add(stairway);
      if (stairway.has("closes") && stairway.has("exitWidth")) {
        // Its doors shut behind those who are inside, so they must be free to use its exit.
        file.get("occupants").forEach(group -> ((ObjectNode) group).remove("exits"));
      }
    }
  }

  /** Parties of two groups that differ in speed and in pre-movement. */
  private void addFamilies(ObjectNode file, Scenario plan) {
    int index = random.nextInt(plan.groups().size());
    ObjectNode children = ((ObjectNode) file.get("occupants").get(index)).deepCopy();
    file.withArrayProperty("occupants")
        .add(
            children
                .put("id", "children")
                .put("count", 3)
                .put("speed", 0.8)
                .put("premovement", 10));
    file.putArray("parties")
        .add(
            object(
                "'kind': '%s', 'members': [{'occupants': '%s'}, {'occupants': 'children'}]",
                chance(0.5) ? "protective" : "follow", plan.groups().get(index).id()));
  }

  private static ObjectNode object(String members, Object... values) {
    try {
      return (ObjectNode)
          new ObjectMapper()
              .readTree(("{" + Text.format(members, values) + "}").replace('\'', '"'));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(members, e);
    }
  }

  private void perhaps(ObjectNode item, String key, double probability, double value) {
    if (chance(probability)) {
      item.put(key, value);
    }
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double between(double low, double high) {
    return Math.round(100 * random.nextDouble(low, high)) / 100.0;
  }
}
