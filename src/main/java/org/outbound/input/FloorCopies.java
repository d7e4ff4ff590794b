package org.outbound.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.outbound.scenario.Group;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Party;
import org.outbound.scenario.Refuge;
import org.outbound.scenario.Room;
import org.outbound.scenario.Text;
import org.outbound.scenario.Zone;

/** Copies what stands on a floor onto the floors that are like it, as {@code L2/<id>}. */
final class FloorCopies {
  /** Makes an item under a new id on another floor. */
  private interface Copier<T> {
    T copy(T item, String id, int floor);
  }

  private final FloorReader floors;
  private final Json root;

  FloorCopies(FloorReader floors, Json root) {
    this.floors = floors;
    this.root = root;
  }

  List<Room> rooms(List<Room> listed) {
    return withCopies(
        "room",
        listed,
        Room::id,
        Room::floor,
        (one, id, floor) -> new Room(id, floor, one.shape(), one.use(), one.availableTime()));
  }

  List<Opening> doors(List<Opening> listed) {
    return withCopies(
        "door",
        listed,
        Opening::id,
        Opening::floor,
        (one, id, floor) ->
            new Opening(id, floor, one.shape(), one.specificFlow(), one.schedule(), one.barrier()));
  }

  List<Zone> zones(List<Zone> listed) {
    return withCopies(
        "zone",
        listed,
        Zone::id,
        Zone::floor,
        (one, id, floor) -> new Zone(id, floor, one.shape(), one.speedFactor()));
  }

  List<Refuge> refuges(List<Refuge> listed) {
    return withCopies(
        "refuge",
        listed,
        Refuge::id,
        Refuge::floor,
        (one, id, floor) -> new Refuge(id, floor, one.shape(), one.capacity()));
  }

  List<Group> groups(List<Group> listed) {
    return withCopies("group", listed, Group::id, Group::floor, Group::copy);
  }

  /**
   * A copied group stays in its parties. The copies come first, as implied couples must be last.
   */
  List<Party> parties(List<Party> listed, List<Group> groups) {
    Map<String, Integer> floorOf = new HashMap<>();
    groups.forEach(group -> floorOf.put(group.id(), group.floor()));
    List<Party> all = new ArrayList<>(listed);
    floors.models.forEach(
        (floor, model) ->
            all.addAll(
                0,
                all.stream()
                    .filter(party -> model.equals(floorOf.get(party.members().get(0))))
                    .map(
                        party ->
                            new Party(
                                name(party.id(), model, floor),
                                party.kind(),
                                party.members().stream().map(id -> name(id, model, floor)).toList(),
                                party.count()))
                    .toList()));
    return all;
  }

  private <T> List<T> withCopies(
      String kind,
      List<T> listed,
      Function<T, String> idOf,
      ToIntFunction<T> floorOf,
      Copier<T> copier) {
    List<T> all = new ArrayList<>(listed);
    Set<String> taken = listed.stream().map(idOf).collect(Collectors.toCollection(HashSet::new));
    floors.models.forEach(
        (floor, model) -> {
          Json place = root.items("floors").get(floor).get("like");
          for (T item : all.stream().filter(one -> floorOf.applyAsInt(one) == model).toList()) {
            String id = name(idOf.apply(item), model, floor);
            if (!taken.add(id)) {
              throw place.fault(
                  "This floor gets a copy of the %s %s, but another is called %s already. Rename that one.",
                  kind, Text.quoted(idOf.apply(item)), Text.quoted(id));
            }
            all.add(copier.copy(item, id, floor));
            place.require(Limits.ITEMS, all.size(), kind + "s with their copies");
          }
        });
    return all;
  }

  /** The copy of a copy has only its own floor's name in front. */
  private String name(String id, int model, int floor) {
    String prefix = floors.all.get(model).id() + "/";
    return floors.all.get(floor).id()
        + "/"
        + (id.startsWith(prefix) ? id.substring(prefix.length()) : id);
  }
}
