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
      List.of("count", "perPerson", "delay", "prepare", "speed");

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
            whole(json, "capacity", 1, 200, usual.capacity()),
            faults.number(json, "speed", 0.1, 25, usual.speed()),
            faults.number(json, "acceleration", 0.1, 5, usual.acceleration()),
            faults.number(json, "doorTime", 0, 60, usual.doorTime()),
            faults.number(json, "loadTime", 0.1, 30, usual.loadTime()),
            faults.number(json, "unloadTime", 0.1, 30, usual.unloadTime()));
    int cars = whole(json, "cars", 1, 50, 1);
    Lift.Serves serves =
        faults.or(
            Lift.Serves.EVERYONE,
            () ->
                json.find("serves")
                    .map(
                        word ->
                            word.choice(
                                "kind of service", List.of(Lift.Serves.values()), Lift.Serves::key))
                    .orElse(Lift.Serves.EVERYONE));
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

  Optional<Refuge> refuge(Json json, String id) {
    int capacity = whole(json, "capacity", 1, 1000, 1);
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
            json.get("count").wholeNumber(0, 10_000),
            whole(json, "perPerson", 1, 10, usual.perPerson()),
            faults.number(json, "delay", 0, DistributionReader.DELAY.most(), usual.delay()),
            faults.number(json, "prepare", 0, 500, usual.prepare()),
            faults.number(json, "speed", 0.05, 2, usual.speed()));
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
    json.require(Limits.ITEMS, doorCount);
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
