package org.outbound.input.importers;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.input.ImportOptions;
import org.outbound.input.Json;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/**
 * The places that the user points at on one storey of a drawing, with {@code --open}, {@code
 * --outdoors} and {@code --void}. Unlike numbers, places stay the same when other options change.
 *
 * @param floor counted from the ground, which is 0
 */
record Marks(int floor, List<Coordinate> open, List<Coordinate> outdoors, List<Coordinate> voids) {
  static final String OPEN = "open";
  static final String OUTDOORS = "outdoors";
  static final String VOID = "void";

  private record Mark(Coordinate at, int floor) {}

  static Marks of(ImportOptions options, int floor) {
    Function<String, List<Coordinate>> places =
        key ->
            options.all(key).stream()
                .map(text -> parse(key, text))
                .filter(mark -> mark.floor() == floor)
                .map(Mark::at)
                .toList();
    return new Marks(floor, places.apply(OPEN), places.apply(OUTDOORS), places.apply(VOID));
  }

  /** The floors are numbered from {@code lowest} up to, but without, {@code floors}. */
  static void requireWithin(ImportOptions options, int lowest, int floors) {
    for (String key : List.of(OPEN, OUTDOORS, VOID)) {
      for (String text : options.all(key)) {
        if (parse(key, text).floor() >= floors || parse(key, text).floor() < lowest) {
          throw new InputException(
              "--%s %s names a floor that is not there. The ground is 0, and the top floor is %d.",
              key, text, floors - 1);
        }
      }
    }
  }

  boolean movesOutline() {
    return !outdoors.isEmpty() || !voids.isEmpty();
  }

  /** The option as the user would type it. */
  String flag(String key, Coordinate at) {
    return Text.format(
        "--%s=%s,%s%s",
        key, Text.rounded(at.x, 1), Text.rounded(at.y, 1), floor == 0 ? "" : "," + floor);
  }

  /** For each line, the option that opens it, and its width. */
  String offers(List<LineSegment> lines) {
    return PlanShapes.listed(
        lines.stream()
            .map(line -> Text.format("%s (%.2f m)", flag(OPEN, line.midPoint()), line.getLength()))
            .toList());
  }

  private static Mark parse(String key, String text) {
    double[] numbers =
        Stream.of(text.replaceAll("[()]", "").strip().split("[,\\s]+"))
            .mapToDouble(Json::decimal)
            .toArray();
    if (numbers.length < 2
        || numbers.length > 3
        || !DoubleStream.of(numbers).allMatch(Double::isFinite)
        || numbers.length == 3 && numbers[2] != Math.rint(numbers[2])) {
      throw new InputException(
          "--%s cannot be %s. Give one place in metres, like --%s=12.5,3, or like --%s=12.5,3,1 for the first floor above the ground.",
          key, TextFile.excerpt(text), key, key);
    }
    return new Mark(
        new Coordinate(numbers[0], numbers[1]), numbers.length == 3 ? (int) numbers[2] : 0);
  }
}
