package org.outbound.input.importers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Geometry;
import org.outbound.input.Limits;
import org.outbound.input.Wkt;
import org.outbound.scenario.Text;

/** Puts people in the rooms of an imported building by their uses, and lists the rooms. */
final class RoomOccupants {
  private final Storey storey;

  /** By the basis of their head counts: each room with its number of people. */
  private final Map<String, List<String>> counted = new LinkedHashMap<>();

  private final List<String> shutIn = new ArrayList<>();
  private long guessed;
  private int guessedRooms;

  private RoomOccupants(Storey storey) {
    this.storey = storey;
  }

  /** With {@code placing} false, the user's options place the people. */
  static void fill(Storey storey, WaysOut ways, boolean placing) {
    if (storey.usedRooms.isEmpty()) {
      return;
    }
    RoomOccupants occupants = new RoomOccupants(storey);
    Geometry free = storey.freeArea();
    // Without any way out the rooms are filled all the same, ready for exits to be added.
    Geometry reached = ways.of(storey).isEmpty() ? free : ways.reach(storey, List.of()).area();
    for (Storey.UsedRoom room : storey.usedRooms) {
      Geometry own = PlanShapes.within(room.shape(), free);
      if (own.getArea() > 0.5) {
        ObjectNode keys = storey.add(storey.rooms, room.name(), room.shape());
        if (!room.use().name().isEmpty()) {
          keys.put("use", room.use().name());
        }
        occupants.place(keys.path("id").asText(), room, own, reached, placing);
      } else if (room.use().people() >= 1) {
        occupants.shutIn(room.name(), room.shape(), room.use().headCount(0));
      }
    }
    occupants.tell();
  }

  private void place(
      String id, Storey.UsedRoom room, Geometry own, Geometry reached, boolean placing) {
    long people = room.use().headCount(own.getArea());
    Geometry open =
        PlanShapes.areaOf(
            Wkt.polygons(PlanShapes.within(own, reached)).stream()
                .filter(part -> ClosedRooms.holdsCircle(part, PlanShapes.NARROWEST))
                .toList());
    if (open.getArea() < own.getArea() / 3) {
      shutIn(id, own, people);
      return;
    }
    if (!placing) {
      return;
    }
    if (people > 0) {
      Limits.PEOPLE.require(people);
      storey.add(storey.groups, id, PlanShapes.tidy(open)).put("count", people);
    }
    counted
        .computeIfAbsent(room.use().basis(), any -> new ArrayList<>())
        .add(Text.quoted(id) + " " + people);
    if (room.use().isGuess()) {
      guessed += people;
      guessedRooms++;
    }
  }

  private void shutIn(String id, Geometry area, long people) {
    storey.dropped.add(area);
    shutIn.add(
        Text.format(
            "%s (%.0f m², %s)",
            Text.quoted(id), area.getArea(), Text.count(people, "person", "people")));
  }

  private void tell() {
    if (guessedRooms > 0) {
      storey.guess(
          "The head count of %s, %s in all, is guessed from names and areas. The notes list each. Change one with --use, like --use \"NAME=classroom\" or --use \"NAME=12\".",
          Text.count(guessedRooms, "room", "rooms"), Text.count(guessed, "person", "people"));
    }
    counted.forEach(
        (basis, rooms) -> storey.note("Head counts %s: %s.", basis, String.join(", ", rooms)));
    if (!shutIn.isEmpty()) {
      storey.guess(
          "These rooms have no way out in the model, so nobody was placed in them: %s. If one is in use, give it a door.",
          String.join(", ", shutIn));
    }
  }
}
