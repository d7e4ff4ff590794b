package org.outbound.input;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.scenario.OccupantLoad;
import org.outbound.scenario.Room;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** How many people a group has: a number, or so many per m² if {@code density} is above 0. */
record HeadCount(int count, double density) {
  static final HeadCount NOBODY = new HeadCount(0, 0);

  private static final List<String> KEYS = List.of("count", "density", "areaPerPerson", "use");

  static HeadCount read(Json json, Geometry shape, Optional<Room> room, Consumer<String> notes) {
    List<String> given = KEYS.stream().filter(key -> json.find(key).isPresent()).toList();
    Optional<Integer> count =
        json.find("count").map(value -> value.wholeNumber(0, Limits.PEOPLE.most()));
    boolean byArea = given.size() > (count.isPresent() ? 1 : 0);
    Optional<Json> entries = json.find("arrival").filter(Json::isList);
    if (entries.isPresent()) {
      int listed = entries.get().items().size();
      if (byArea || count.orElse(listed) != listed) {
        throw json.fault(
            "One person enters at each time under \"arrival\", which lists %d. Remove \"%s\", or list a time for everyone.",
            listed, given.get(0));
      }
      return new HeadCount(listed, 0);
    }
    if (!(shape instanceof Polygonal)) {
      int points = shape.getNumPoints();
      if (byArea || json.find("arrival").isEmpty() && count.orElse(points) != points) {
        throw json.fault(
            "One person stands on each point, and this shape has %d. Draw a POLYGON, or let people enter with \"arrival\".",
            points);
      }
      return new HeadCount(count.orElse(points), 0);
    }
    Optional<String> roomsUse = room.map(Room::use).filter(use -> !use.isBlank());
    if (given.isEmpty() && roomsUse.isPresent()) {
      return byUse(json.get("room"), roomsUse.get(), notes);
    }
    if (given.size() != 1) {
      throw json.fault(
          "Say how many people stand here with either \"count\" or \"density\" (per square metre), or with one of \"areaPerPerson\" and \"use\".");
    }
    Json value = json.get(given.get(0));
    return switch (given.get(0)) {
      case "count" -> new HeadCount(count.orElseThrow(), 0);
      case "density" -> new HeadCount(0, value.number(0, 1000));
      case "areaPerPerson" -> new HeadCount(0, 1 / value.number(0.1, 1e4));
      default -> byUse(value, value.text(), notes);
    };
  }

  private static HeadCount byUse(Json place, String use, Consumer<String> notes) {
    OccupantLoad load = place.locating(() -> OccupantLoad.named(use));
    notes.accept(
        Scenario.SOURCE
            + Text.format(
                "the use %s has %s m² a person, from %s (second hand).",
                Text.quoted(load.use()), Text.number(load.areaPerPerson()), load.source()));
    return new HeadCount(0, 1 / load.areaPerPerson());
  }
}
