package org.outbound.input;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.outbound.scenario.Assistants;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Refuge;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.Text;

/** Reads {@code lifts}, {@code refuges} and {@code assistants}. */
final class LiftReader {
  static final List<String> LIFT_KEYS =
      List.of(
          "id",
          "floors",
          "shape",
          "doors",
          "cars",
          "capacity",
          "speed",
          "acceleration",
          "doorTime",
          "loadTime",
          "unloadTime",
          "serves",
          "first",
          "opens",
          "closes");
  static final List<String> REFUGE_KEYS = List.of("id", "floor", "shape", "capacity");
  private static final List<String> ASSISTANT_KEYS =
      List.of("count", "perPerson", "delay", "prepare", "speed", "width");

  static final int MOST_CARS = 50;
  static final int MOST_ASSISTANTS = 10_000;

  /** People. */
  static final int LARGEST_CAR = 200;

  static final int LARGEST_REFUGE = 1000;

  /** Metres per second. */
  static final double SLOWEST = 0.1;

  static final double FASTEST = 25;

  /** Seconds. */
  static final double SLOWEST_DOORS = 60;

  private final FloorReader floors;
  private final Faults faults;
  private final ShapeReader shapes;
  private int doorCount;

  LiftReader(FloorReader floors, Faults faults, ShapeReader shapes) {
    this.floors = floors;
    this.faults = faults;
    this.shapes = shapes;
  }

  Optional<Lift> lift(Json json, String id) {
    Optional<List<Stairway.Door>> doors = faults.attempt(() -> doors(json));
    Lift.Car usual = Lift.Car.USUAL;
    Lift.Car car =
        new Lift.Car(
            whole(json, "capacity", 1, LARGEST_CAR, usual.capacity()),
            faults.number(json, "speed", SLOWEST, FASTEST, usual.speed()),
            faults.number(json, "acceleration", 0.1, 5, usual.acceleration()),
            faults.number(json, "doorTime", 0, SLOWEST_DOORS, usual.doorTime()),
            faults.number(json, "loadTime", 0.1, 30, usual.loadTime()),
            faults.number(json, "unloadTime", 0.1, 30, usual.unloadTime()));
    int cars = whole(json, "cars", 1, MOST_CARS, 1);
    Lift.Serves serves =
        faults.or(
            Lift.Serves.EVERYONE,
            () -> json.find("serves").map(LiftReader::serves).orElse(Lift.Serves.EVERYONE));
    Schedule schedule = faults.or(Schedule.ALWAYS, () -> ScenarioReader.schedule(json));
    return doors.map(
        all ->
            new Lift(
                id,
                all,
                cars,
                car,
                serves,
                faults.or(List.of(), () -> first(json, all)),
                schedule));
  }

  static Lift.Serves serves(Json word) {
    return word.choice("kind of service", List.of(Lift.Serves.values()), Lift.Serves::key);
  }

  Optional<Refuge> refuge(Json json, String id) {
    int capacity = whole(json, "capacity", 1, LARGEST_REFUGE, 1);
    return floors
        .location(json, shapes::area)
        .map(at -> new Refuge(id, at.floor(), at.shape(), capacity));
  }

  Assistants assistants(Json json) {
    Assistants usual = Assistants.NONE;
    if (!faults.allows(json, ASSISTANT_KEYS)) {
      return usual;
    }
    Assistants read =
        new Assistants(
            json.get("count").wholeNumber(0, MOST_ASSISTANTS),
            whole(json, "perPerson", 1, 10, usual.perPerson()),
            faults.number(json, "delay", 0, DistributionReader.DELAY.most(), usual.delay()),
            faults.number(json, "prepare", 0, 500, usual.prepare()),
            faults.number(json, "speed", 0.05, 2, usual.speed()),
            faults.number(json, "width", 0, 2, usual.width()));
    if (read.count() > 0 && read.teams() == 0) {
      throw json.get("count")
          .fault(
              "These are too few for one team of %d. Raise \"count\", or lower \"perPerson\".",
              read.perPerson());
    }
    return read;
  }

  private int whole(Json json, String key, int min, int max, int otherwise) {
    return faults.or(
        otherwise,
        () -> json.find(key).map(value -> value.wholeNumber(min, max)).orElse(otherwise));
  }

  private List<Stairway.Door> doors(Json json) {
    List<Stairway.Door> doors = floors.doors(json, "lift");
    doorCount += doors.size();
    json.require(Limits.ITEMS, doorCount, "doors of lifts");
    Floor discharge = floors.all.get(doors.get(0).floor());
    Set<Integer> served = new HashSet<>(Set.of(doors.get(0).floor()));
    for (Stairway.Door door : doors.subList(1, doors.size())) {
      Floor floor = floors.all.get(door.floor());
      if (!served.add(door.floor())) {
        throw json.get("floors")
            .fault("The floor %s is listed twice. List each once.", Text.quoted(floor.id()));
      }
      if (floor.elevation() == discharge.elevation()) {
        throw json.get("floors")
            .fault(
                "The floors %s and %s are both at %s m, so the ride between them has no length. Give each its \"elevation\".",
                Text.quoted(discharge.id()),
                Text.quoted(floor.id()),
                Text.number(floor.elevation()));
      }
    }
    return doors;
  }

  private List<Integer> first(Json json, List<Stairway.Door> doors) {
    for (Json name : json.items("first")) {
      int floor = floors.ids.indexOf(name);
      if (doors.stream().skip(1).noneMatch(door -> door.floor() == floor)) {
        throw name.fault(
            "Nobody boards this lift on floor %s. Name one of its \"floors\" after the first.",
            Text.quoted(name.text()));
      }
    }
    return json.items("first").stream().map(floors.ids::indexOf).distinct().toList();
  }
}
