package org.outbound;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.input.Json;
import org.outbound.input.ScenarioReader;
import org.outbound.report.JsonText;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/**
 * Seeded offices, schools, theatres, blocks of several storeys and shops, each turned by some
 * angle.
 */
public final class OrdinaryBuildings {
  private static final List<String> KINDS = List.of("office", "school", "theatre", "block", "shop");

  /** Metres. */
  private static final double WALL = 0.15;

  private static final double STOREY = 3.3;

  private final SplittableRandom random;
  private final ObjectNode root = JsonText.object().put("format", 1);
  private final ArrayNode groups = root.putArray("occupants");
  private final ArrayNode exits = root.putArray("exits");

  private OrdinaryBuildings(long seed) {
    random = new SplittableRandom(seed);
  }

  /**
   * The kinds take turns. Half have pre-movement, and a fifth each assigned exits, an exit that
   * closes, or a slow zone.
   */
  public static Scenario of(long seed) {
    OrdinaryBuildings plan = new OrdinaryBuildings(seed);
    String kind = KINDS.get((int) (seed % KINDS.size()));
    plan.root.put("name", kind + " " + seed);
    switch (kind) {
      case "office" ->
          plan.corridor(
              1,
              plan.whole(6, 10),
              plan.between(3.5, 6),
              plan.between(1.4, 1.9),
              plan.between(4, 8));
      case "school" ->
          plan.corridor(
              plan.whole(1, 2), plan.whole(3, 5), plan.between(7, 8.5), plan.between(2, 3), 2);
      case "block" ->
          plan.corridor(
              plan.whole(3, 4),
              plan.whole(4, 5),
              plan.between(4.5, 7),
              plan.between(1.5, 1.9),
              plan.between(3.5, 7));
      case "theatre" -> plan.theatre();
      default -> plan.shop();
    }
    plan.vary();
    return ScenarioReader.read(Json.parse(plan.root.toString(), kind), Path.of(kind + ".json"))
        .transformed(
            AffineTransformation.rotationInstance(plan.random.nextDouble(2 * Math.PI))::transform);
  }

  /**
   * Two rows of rooms. One storey has an exit at each end of its corridor, and several have a
   * stairway there.
   */
  private void corridor(
      int storeys, int rooms, double width, double corridor, double areaPerPerson) {
    double depth = between(5, 7);
    double length = rooms * width;
    ArrayNode walls = floor(length, 2 * depth + corridor);
    for (double bottom : new double[] {0, depth + corridor}) {
      double front = bottom == 0 ? depth - WALL : bottom;
      for (int room = 0; room < rooms; room++) {
        double left = room * width;
        double door = between(0.85, 1);
        double jamb = left + between(0.4, width - door - 0.4);
        walls
            .add(Scenarios.box(left, front, jamb, front + WALL))
            .add(Scenarios.box(jamb + door, front, left + width, front + WALL));
        if (room > 0) {
          walls.add(Scenarios.box(left - WALL / 2, bottom, left + WALL / 2, bottom + depth));
        }
        group(Scenarios.box(left + 0.4, bottom + 0.4, left + width - 0.4, bottom + depth - 0.4))
            .put("count", Math.round(width * depth / areaPerPerson * between(0.6, 1.2)));
      }
    }
    for (int storey = 1; storey < storeys; storey++) {
      root.withArrayProperty("floors")
          .addObject()
          .put("id", "L" + storey)
          .put("elevation", storey * STOREY)
          .put("like", "L0");
    }
    for (double end : new double[] {0, length}) {
      double half = between(0.45, 0.65);
      String door =
          Scenarios.line(end, depth + corridor / 2 - half, end, depth + corridor / 2 + half);
      if (storeys == 1) {
        exit(door);
      } else {
        double flight = between(1.1, 1.5);
        ArrayNode served =
            root.withArrayProperty("stairways")
                .addObject()
                .put("id", end == 0 ? "west" : "east")
                .put("shape", door)
                .put("width", flight)
                .put("exitWidth", flight)
                .putArray("floors");
        IntStream.range(0, storeys).forEach(storey -> served.add("L" + storey));
      }
    }
  }

  /** One block of seats between two aisles, with exits beside the stage and at the back. */
  private void theatre() {
    int rows = whole(9, 14);
    int seats = whole(14, 22);
    double aisle = between(1.1, 1.6);
    double pitch = between(0.95, 1.05);
    double width = 2 * aisle + 0.55 * seats;
    double depth = 6 + rows * pitch;
    ArrayNode backs = floor(width, depth);
    for (int row = 0; row <= rows; row++) {
      backs.add(Scenarios.box(aisle, 3.5 + row * pitch, width - aisle, 3.9 + row * pitch));
    }
    for (int row = 0; row < rows; row++) {
      double y = 3.7 + (row + 0.5) * pitch;
      group(
          IntStream.range(0, seats)
              .mapToObj(seat -> Text.format("(%.3f %.3f)", aisle + 0.55 * (seat + 0.5), y))
              .collect(Collectors.joining(", ", "MULTIPOINT (", ")")));
    }
    exit(Scenarios.line(width / 2 - 0.9, depth, width / 2 + 0.9, depth));
    exit(Scenarios.line(0, 1, 0, 1 + between(0.9, 1.3)));
    if (random.nextBoolean()) {
      exit(Scenarios.line(width, 1, width, 1 + between(0.9, 1.3)));
    }
  }

  /** Long shelves, a wide entrance and a fire exit in the far corner. */
  private void shop() {
    double length = between(24, 40);
    double depth = between(15, 25);
    ArrayNode shelves = floor(length, depth);
    double step = between(2.8, 4);
    for (double y = 4; y < depth - 3; y += step) {
      shelves
          .add(Scenarios.box(2.5, y, length / 2 - 1.2, y + 1))
          .add(Scenarios.box(length / 2 + 1.2, y, length - 2.5, y + 1));
    }
    group(Scenarios.box(0, 0, length, depth / 2)).put("count", whole(70, 170));
    group(Scenarios.box(0, depth / 2, length, depth)).put("count", whole(50, 150));
    exit(Scenarios.line(4, 0, 4 + between(1.6, 2.4), 0));
    exit(Scenarios.line(length - 3, depth, length - 3 + between(0.9, 1.3), depth));
  }

  private void vary() {
    if (random.nextBoolean()) {
      groups.forEach(
          group ->
              ((ObjectNode) group)
                  .putObject("premovement")
                  .put("distribution", "lognormal")
                  .put("mean", 20)
                  .put("sd", 8)
                  .put("max", 60));
    }
    if (random.nextInt(5) == 0) {
      ((ObjectNode) groups.get(random.nextInt(groups.size())))
          .putArray("exits")
          .add(exits.isEmpty() ? "west" : "exit 0");
    }
    if (random.nextInt(5) == 0 && !exits.isEmpty()) {
      ((ObjectNode) exits.get(exits.size() - 1)).put("closes", whole(20, 45));
    }
    if (random.nextInt(5) == 0) {
      root.putArray("zones")
          .addObject()
          .put("floor", "L0")
          .put("shape", Scenarios.box(0, 0, between(5, 10), 40))
          .put("speedFactor", between(0.5, 0.7));
    }
  }

  /** Returns the list of its obstacles. */
  private ArrayNode floor(double length, double depth) {
    return root.putArray("floors")
        .addObject()
        .put("id", "L0")
        .put("walkable", Scenarios.box(0, 0, length, depth))
        .putArray("obstacles");
  }

  private ObjectNode group(String shape) {
    return groups.addObject().put("floor", "L0").put("shape", shape);
  }

  private void exit(String shape) {
    String id = "exit " + exits.size();
    exits.addObject().put("id", id).put("floor", "L0").put("shape", shape);
  }

  private int whole(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  /** To the centimetre. */
  private double between(double least, double most) {
    return Math.rint(100 * random.nextDouble(least, most)) / 100;
  }
}
