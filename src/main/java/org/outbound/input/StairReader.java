package org.outbound.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.outbound.scenario.Escalator;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.Text;

/** Reads an entry of {@code stairs} or of {@code stairways}. */
final class StairReader {
  private static final List<String> STAIR_KEYS =
      List.of("id", "length", "from", "to", "specificFlow", "opens", "closes", "ramp", "escalator");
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
  private static final double SLOWEST_ESCALATOR = 0.1;

  private final FloorReader floors;
  private final Faults faults;
  private final ShapeReader shapes;
  private final Ids stairIds = new Ids("stair");
  private final Ids stairwayIds = new Ids("stairway");
  private int landings;

  /** The entries of {@code stairs} that are running escalators, and so no {@link Stair}. */
  final List<Escalator> escalators = new ArrayList<>();

  StairReader(FloorReader floors, Faults faults, ShapeReader shapes) {
    this.floors = floors;
    this.faults = faults;
    this.shapes = shapes;
  }

  Optional<Stair> stair(Json json) {
    return stairIds.add(json, STAIR_KEYS, faults).flatMap(id -> stair(json, id));
  }

  private Optional<Stair> stair(Json json, String id) {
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

    OptionalDouble flow = ScenarioReader.specificFlow(json, faults);
    Schedule schedule = faults.or(Schedule.ALWAYS, () -> ScenarioReader.schedule(json));
    boolean isRamp = faults.or(false, () -> json.flag("ramp", false));
    double running = faults.or(0.0, () -> escalatorSpeed(json, isRamp, ends));
    if (running > 0 && ends.size() == 2) {
      length.ifPresent(
          metres ->
              escalators.add(
                  new Escalator(id, metres, running, ends.get(0), ends.get(1), flow, schedule)));
      return Optional.empty();
    }
    // Between floors of one elevation, the stair is taken to lead down from "from".
    int top = rise > 0 ? 1 : 0;
    return length
        .filter(any -> ends.size() == 2)
        .map(
            metres ->
                new Stair(id, metres, ends.get(top), ends.get(1 - top), flow, schedule, isRamp));
  }

  /** 0 for a stair, and for an escalator that is stopped. */
  private static double escalatorSpeed(Json json, boolean isRamp, List<Stair.End> ends) {
    Optional<Json> escalator = json.find("escalator");
    if (escalator.isEmpty()) {
      return 0;
    }
    if (isRamp) {
      throw json.fault("This is both a \"ramp\" and an \"escalator\". Remove one of them.");
    }
    double speed = escalatorSpeed(escalator.get().allowing("speed").get("speed"));
    if (speed > 0 && ends.size() == 2 && ends.get(0).floor() == ends.get(1).floor()) {
      throw json.fault(
          "Both ends of this escalator are on one floor. Give each end its \"floor\".");
    }
    return speed;
  }

  static double escalatorSpeed(Json given) {
    double speed = given.number(0, 2);
    if (speed > 0 && speed < SLOWEST_ESCALATOR) {
      throw given.fault(
          "No escalator runs so slowly. Give %s m/s or more, or 0 for one that is stopped.",
          Text.number(SLOWEST_ESCALATOR));
    }
    return speed;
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
          json.require(Limits.ITEMS, landings, "landings of stairways");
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
    List<Stairway.Door> doors =
        floors.doors(json, "stairway").stream()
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
