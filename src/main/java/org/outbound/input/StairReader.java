package org.outbound.input;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.Text;

/** Reads an entry of {@code stairs} or of {@code stairways}. */
final class StairReader {
  private static final List<String> STAIR_KEYS =
      List.of("id", "length", "from", "to", "specificFlow", "opens", "closes");
  private static final List<String> STAIRWAY_KEYS =
      List.of(
          "id",
          "floors",
          "shape",
          "doors",
          "width",
          "riser",
          "tread",
          "flights",
          "exitWidth",
          "opens",
          "closes");

  /** Metres. A stairway's parts are not drawn, so the survey could not show a faulty one. */
  static final double NARROWEST = 0.65;

  static final double WIDEST = 10;

  private static final int MOST_FLIGHTS = 8;

  private final FloorReader floors;
  private final Faults faults;
  private final ShapeReader shapes;
  private final Ids stairIds = new Ids("stair");
  private final Ids stairwayIds = new Ids("stairway");
  private int landings;

  StairReader(FloorReader floors, Faults faults, ShapeReader shapes) {
    this.floors = floors;
    this.faults = faults;
    this.shapes = shapes;
  }

  Optional<Stair> stair(Json json) {
    if (!faults.allows(json, STAIR_KEYS)) {
      faults.check(() -> stairIds.add(json));
      return Optional.empty();
    }
    List<Stair.End> ends =
        Stream.of("from", "to")
            .flatMap(
                key ->
                    faults
                        .attempt(() -> json.get(key).allowing("floor", "shape"))
                        .flatMap(end -> floors.location(end, shapes::line))
                        .stream())
            .map(at -> new Stair.End(at.floor(), at.shape()))
            .toList();
    Optional<Double> length = faults.attempt(() -> json.get("length").number(0.5, 1000));
    double rise =
        ends.size() < 2 ? 0 : elevation(ends.get(1).floor()) - elevation(ends.get(0).floor());
    floors.addArea(
        json,
        length.orElse(0.0)
            * ends.stream().mapToDouble(end -> end.shape().getLength()).min().orElse(0));
    if (length.isPresent() && length.get() < Math.abs(rise)) {
      faults.add(
          json.get("length")
              .fault(
                  "The stair is shorter than the %s m between its floors. Give its length along the slope.",
                  Text.number(Math.abs(rise))));
    }
    String id = faults.or(json.path(), () -> stairIds.add(json));
    OptionalDouble flow = ScenarioReader.specificFlow(json, faults);
    Schedule schedule = faults.or(Schedule.ALWAYS, () -> ScenarioReader.schedule(json));
    // Between floors of one elevation, the stair is taken to lead down from "from".
    int top = rise > 0 ? 1 : 0;
    return length
        .filter(any -> ends.size() == 2)
        .map(metres -> new Stair(id, metres, ends.get(top), ends.get(1 - top), flow, schedule));
  }

  /** If it leads outside, its id is added to the exits'. */
  Optional<Stairway> stairway(Json json, Ids exitIds) {
    Optional<String> id = stairwayIds.add(json, STAIRWAY_KEYS, faults);
    if (id.isEmpty()) {
      return Optional.empty();
    }
    double exitWidth = faults.or(1.0, () -> json.number("exitWidth", NARROWEST, WIDEST, 0));
    if (exitWidth > 0) {
      faults.check(() -> exitIds.add(id.get(), json));
    }
    Optional<List<Stairway.Door>> doors = faults.attempt(() -> doors(json));
    double width = faults.or(1.0, () -> json.get("width").number(NARROWEST, WIDEST));
    Stairway.Steps steps =
        new Stairway.Steps(
            faults.number(json, "riser", 0.1, 0.25, Stairway.Steps.USUAL.riser()),
            faults.number(json, "tread", 0.18, 0.6, Stairway.Steps.USUAL.tread()));
    int flights =
        faults.or(
            2,
            () -> json.find("flights").map(value -> value.wholeNumber(1, MOST_FLIGHTS)).orElse(2));
    Schedule schedule = faults.or(Schedule.ALWAYS, () -> ScenarioReader.schedule(json));
    doors.ifPresent(
        all -> {
          landings += all.size() * flights;
          json.require(Limits.ITEMS, landings);
          double height =
              elevation(all.get(all.size() - 1).floor()) - elevation(all.get(0).floor());
          floors.addArea(
              json,
              width
                  * (2 * width * all.size() * flights
                      + (height > 0 ? height : 0) * steps.tread() / steps.riser()));
        });
    return doors.map(
        all -> new Stairway(id.get(), all, width, steps, flights, exitWidth, schedule));
  }

  /** From the lowest up, in whatever order they are listed. */
  private List<Stairway.Door> doors(Json json) {
    List<Json> served = json.get("floors").items();
    if (served.size() < 2) {
      throw json.get("floors").fault("A stairway joins two floors or more. List their ids.");
    }
    if (json.find("shape").isPresent() == json.find("doors").isPresent()) {
      throw json.fault(
          "Give its door with either \"shape\", one line for all floors, or \"doors\", a line for each.");
    }
    List<Geometry> lines =
        json.find("shape")
            .map(shape -> Collections.nCopies(served.size(), shapes.line(shape)))
            .orElseGet(() -> json.items("doors").stream().map(shapes::line).toList());
    if (lines.size() != served.size()) {
      throw json.get("doors")
          .fault(
              "There are %s for %d floors. List one for each, in the order of \"floors\".",
              Text.count(lines.size(), "door", "doors"), served.size());
    }
    List<Stairway.Door> doors =
        IntStream.range(0, served.size())
            .mapToObj(
                index -> new Stairway.Door(floors.ids.indexOf(served.get(index)), lines.get(index)))
            .sorted(Comparator.comparingDouble(door -> elevation(door.floor())))
            .toList();
    for (int index = 1; index < doors.size(); index++) {
      Floor lower = floors.all.get(doors.get(index - 1).floor());
      Floor upper = floors.all.get(doors.get(index).floor());
      if (upper.elevation() == lower.elevation()) {
        throw json.get("floors")
            .fault(
                "The floors %s and %s are both at %s m, so the flights between them have no length. List each floor once, and give each its \"elevation\".",
                Text.quoted(lower.id()), Text.quoted(upper.id()), Text.number(lower.elevation()));
      }
    }
    return doors;
  }

  private double elevation(int floor) {
    return floors.all.get(floor).elevation();
  }
}
