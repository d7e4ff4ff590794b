package org.outbound.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.input.Json;
import org.outbound.input.ScenarioReader;

/** The benchmark's own scenarios, as JSON. */
final class Halls {
  private Halls() {}

  /** 30 x 20 m with four 1 m doors, with all lengths multiplied by the scale. */
  static String hall(double scale, int people) {
    List<String> exits = new ArrayList<>();
    for (double y : new double[] {0, 20 * scale}) {
      for (double x : new double[] {4 * scale, 25 * scale}) {
        exits.add("{'shape': '" + Scenarios.line(x, y, x + scale, y) + "'}");
      }
    }
    return Scenarios.json(
        "'name': 'hall-%d', 'floors': [{'walkable': '%s'}], 'exits': %s, 'occupants': [{'shape': '%s', 'count': %d}]",
        people,
        Scenarios.box(0, 0, 30 * scale, 20 * scale),
        exits,
        Scenarios.box(2 * scale, 2 * scale, 28 * scale, 18 * scale),
        people);
  }

  static String small() {
    return hall(1, 1000);
  }

  static String large() {
    return hall(3.2, 10_000);
  }

  /** 640 m long and open at one end, with 625 people to each metre of width. */
  static String corridor(int people) {
    double width = people / 625.0;
    return Scenarios.json(
        "'name': 'corridor-%d', 'floors': [{'walkable': '%s'}], 'exits': [{'shape': '%s'}], 'occupants': [{'shape': '%s', 'count': %d}]",
        people,
        Scenarios.box(0, 0, 640, width),
        Scenarios.line(640, 0, 640, width),
        Scenarios.box(0, 0, 620, width),
        people);
  }

  /** A square hall with so many rows of so many columns, 3 m apart. */
  static String columns(int rows) {
    double side = 3 * rows + 3;
    List<String> columns =
        IntStream.range(0, rows * rows)
            .mapToObj(
                k ->
                    "'"
                        + Scenarios.box(
                            2 + 3 * (k / rows),
                            2 + 3 * (k % rows),
                            2.5 + 3 * (k / rows),
                            2.5 + 3 * (k % rows))
                        + "'")
            .toList();
    return Scenarios.json(
        "'name': 'corners-%d', 'floors': [{'walkable': '%s', 'obstacles': %s}], 'exits': [{'shape': 'LINESTRING (0 1, 0 5)'}], 'occupants': [{'shape': '%s', 'count': 1000}]",
        4 * rows * rows, Scenarios.box(0, 0, side, side), columns, Scenarios.box(0, 0, side, side));
  }

  static Building building(String json) {
    return new Building(ScenarioReader.read(Json.parse(json, "hall"), Path.of("hall")));
  }
}
