package org.outbound.benchmark;

import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.outbound.Scenarios;
import org.outbound.scenario.Text;

/** Scenarios that are large in one way each, for the {@link LimitTrials}. */
final class LargeScenarios {
  /** A room of 10 x 6 m with ten people. */
  static final String ROOM = hall(box(0, 0, 10, 6), "");

  private LargeScenarios() {}

  /** The text of one shape takes nearly all of them. */
  static Path bytes(Path folder, int bytes) throws IOException {
    return write(folder, hall("POLYGON" + " ".repeat(bytes) + "((0 0, 10 0, 10 6, 0 6, 0 0))", ""));
  }

  static Path values(Path folder, int values) throws IOException {
    return write(
        folder,
        "%s, 'fire': {'uniform': {'times': %s, 'extinction': %s}}",
        ROOM,
        list(values / 2, second -> "" + second),
        list(values / 2, second -> "" + second * 1e-6));
  }

  static Path brackets(Path folder, int levels) throws IOException {
    return write(
        folder, "%s, 'description': %s", ROOM, "[".repeat(levels - 1) + "]".repeat(levels - 1));
  }

  static Path vertices(Path folder, int vertices) throws IOException {
    return Files.writeString(folder.resolve("plan.json"), LargePlan.wavyWall(vertices).json());
  }

  /** A grating of 40 x 40 m in a hall. */
  static Path crossings(Path folder, int crossings) throws IOException {
    int lines = (int) Math.round(Math.sqrt(crossings));
    IntFunction<String> wall =
        k -> {
          double at = 10 + 40.0 * (k % lines) / lines;
          return "'" + (k < lines ? line(9, at, 51, at) : line(at, 9, at, 51)) + "'";
        };
    return write(folder, hall(box(0, 0, 60, 60), ", 'obstacles': " + list(2 * lines, wall)));
  }

  /** A terrace of cabins, each with an inner door, an exit and a couple. */
  static Path lists(Path folder, int count) throws IOException {
    IntFunction<String> cabin = k -> box(1.9 * k, 2, 1.9 * (k + 1), 5);
    return write(
        folder,
        """
        'floors': [{'walkable': '%s', 'obstacles': %s}], 'exits': %s, 'doors': %s, 'rooms': %s,
        'occupants': %s, 'parties': %s""",
        box(0, 0, 1.9 * count, 5),
        list(
            count,
            k ->
                Text.format(
                    "'LINESTRING (%1$s 0, %1$s 5)', 'LINESTRING (%1$s 2, %2$s 2)'",
                    1.9 * k, 1.9 * k + 1)),
        list(count, k -> shape(line(1.9 * k + 0.5, 0, 1.9 * k + 1.4, 0), "")),
        list(count, k -> shape(line(1.9 * k + 1, 2, 1.9 * (k + 1), 2), "")),
        list(count, k -> shape(cabin.apply(k), "")),
        list(count, k -> shape(cabin.apply(k), ", 'count': 2, 'id': 'g" + k + "'")),
        list(
            count,
            k -> "{'kind': 'couple', 'members': [{'occupants': 'g" + k + "', 'count': 2}]}"));
  }

  /** Slow strips across a corridor. */
  static Path zones(Path folder, int count) throws IOException {
    return write(
        folder,
        "%s, 'zones': %s",
        hall(box(0, 0, 1.9 * count, 6), ""),
        list(count, k -> shape(box(1.9 * k, 0, 1.9 * k + 1, 6), ", 'speedFactor': 0.8")));
  }

  static Path floors(Path folder, int count) throws IOException {
    return tower(
        folder,
        count,
        "stairs",
        list(
            count - 1,
            k ->
                Text.format(
                    "{'length': 4, 'from': %s, 'to': %s}",
                    shape(line(0, 1, 0, 2.2), ", 'floor': " + (k + 1)),
                    shape(line(5, 1, 5, 2.2), ", 'floor': " + k))));
  }

  /** Two to a storey. */
  static Path landings(Path folder, int count) throws IOException {
    String floors = list(count / 2, k -> "" + k);
    return tower(
        folder,
        count / 2,
        "stairways",
        "[" + shape(line(0, 1, 0, 2), ", 'width': 1.2, 'floors': " + floors) + "]");
  }

  static Path cases(Path folder, int count) throws IOException {
    return write(
        folder, "%s, 'cases': %s", ROOM, list(count, k -> "{'settings': {'seed': " + k + "}}"));
  }

  static Path signals(Path folder, int count) throws IOException {
    return write(
        folder,
        "%s, 'signals': %s",
        hall(box(0, 0, 4 * count + 20, 6), ""),
        list(
            count,
            k ->
                shape(
                    box(4 * k + 12, 0, 4 * k + 14, 6),
                    ", 'cycle': 20, 'green': 10, 'offset': " + k % 20)));
  }

  static Path area(Path folder, int area) throws IOException {
    return spread(folder, box(0, 0, 500, area / 500.0), 100);
  }

  /** Two corridors at a right angle. */
  static Path extent(Path folder, int area) throws IOException {
    return spread(
        folder,
        Text.format("POLYGON ((0 0, %1$s 0, %1$s 3, 3 3, 3 %1$s, 0 %1$s, 0 0))", Math.sqrt(area)),
        20);
  }

  static Path side(Path folder, int metres) throws IOException {
    return spread(folder, box(0, 0, metres, 3), 20);
  }

  /** A stand of 2,000 x 50 m that is nearly all open along its front. */
  static Path people(Path folder, int people) throws IOException {
    return write(
        folder,
        "'floors': [{'walkable': '%s'}], 'exits': %s, 'occupants': %s",
        box(0, 0, 2000, 50),
        list(4, k -> shape(line(500 * k + 5, 0, 500 * k + 495, 0), "")),
        list(
            2,
            k -> shape(box(1000 * k, 0, 1000 * k + 1000, 50), ", 'count': " + (people + k) / 2)));
  }

  static Path write(Path folder, String members, Object... values) throws IOException {
    return Files.writeString(folder.resolve("plan.json"), Scenarios.json(members, values));
  }

  static String list(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(", ", "[", "]"));
  }

  private static Path tower(Path folder, int floors, String key, String ways) throws IOException {
    return write(
        folder,
        "'floors': %s, '%s': %s, 'exits': [%s], 'occupants': [%s]",
        list(
            floors,
            k ->
                Text.format(
                    "{'id': %d, 'elevation': %s, 'walkable': '%s'}", k, 1.9 * k, box(0, 0, 5, 4))),
        key,
        ways,
        shape(line(2, 0, 4, 0), ", 'floor': 0"),
        shape(box(1, 1, 4, 3), ", 'count': 5, 'floor': " + (floors - 1)));
  }

  private static Path spread(Path folder, String floor, int people) throws IOException {
    return write(
        folder,
        "'floors': [{'walkable': '%s'}], 'exits': [%s], 'occupants': [%s]",
        floor,
        shape(line(2, 0, 4, 0), ""),
        shape(floor, ", 'count': " + people));
  }

  private static String hall(String floor, String more) {
    return Text.format(
        "'floors': [{'walkable': '%s'%s}], 'exits': [%s], 'occupants': [%s]",
        floor, more, shape(line(2, 0, 4, 0), ""), shape(box(1, 1, 8, 5), ", 'count': 10"));
  }

  private static String shape(String wkt, String more) {
    return "{'shape': '" + wkt + "'" + more + "}";
  }
}
