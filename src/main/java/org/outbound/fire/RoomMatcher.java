package org.outbound.fire;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.layout.Rooms;
import org.outbound.layout.Space;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** Finds the rooms for a fire model's compartments and devices, and the places of those rooms. */
final class RoomMatcher {
  /** Metres by which a device on the face of a wall is moved to find its room. */
  private static final double NUDGE = 0.005;

  final Places places;
  final List<StoreyFrame> storeys;
  private final Rooms rooms;
  private final Map<String, String> named;

  /** The names that the fire model has. */
  private final Set<String> offered = new TreeSet<>();

  RoomMatcher(Rooms rooms, Map<String, String> named, Places places, List<StoreyFrame> storeys) {
    this.rooms = rooms;
    this.named = named;
    this.places = places;
    this.storeys = storeys;
  }

  void offer(String name) {
    offered.add(name);
  }

  /** Refuses a name under {@code rooms} that the fire model does not have. */
  void requireNamesKnown() {
    for (String name : named.keySet()) {
      if (!offered.contains(name)) {
        throw new InputException(
            "The fire's \"rooms\" names %s, which is no compartment or device of the fire model. %s",
            Text.quoted(name),
            offered.isEmpty() ? "It has none, so delete the entry." : Text.suggest(name, offered));
      }
    }
  }

  /** The room that the scenario gives for a compartment or a device. */
  Optional<Space> named(String name) {
    return Optional.ofNullable(named.get(name)).flatMap(this::listed);
  }

  Optional<Space> listed(String id) {
    return rooms.all().stream()
        .filter(room -> room.kind() == Space.Kind.LISTED_ROOM && room.id().equals(id))
        .findFirst();
  }

  /** The smallest room at a local point, or on whose wall it lies. */
  Optional<Space> at(StoreyFrame storey, double x, double y, double z) {
    List<Space> found =
        IntStream.range(0, 4)
            .mapToObj(
                corner ->
                    new Coordinate(
                        x + (corner % 2 == 0 ? NUDGE : -NUDGE), y + (corner < 2 ? NUDGE : -NUDGE)))
            .filter(point -> storey.isOpen(point.x, point.y, z))
            .map(point -> rooms.around(storey.index, point))
            .distinct()
            .toList();
    return found.size() == 1 && !found.get(0).isFloor()
        ? Optional.of(found.get(0))
        : Optional.empty();
  }

  /** Those of a room, but for those of a smaller room within it that stands apart. */
  IntStream placesOf(Space room, Predicate<Space> standsApart) {
    return places
        .in(room.floor(), room.shape())
        .filter(
            place ->
                Arrays.stream(roomsOf(place))
                    .takeWhile(other -> other.index() != room.index())
                    .noneMatch(standsApart));
  }

  /** The smallest first. */
  Space[] roomsOf(int place) {
    int storey = places.level(place);
    Coordinate centre = places.grid(storey).centre(places.square(place));
    return rooms.at(storey, centre.x, centre.y);
  }
}
