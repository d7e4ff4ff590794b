package org.outbound.input;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.outbound.scenario.Body;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Group;
import org.outbound.scenario.Mobility;
import org.outbound.scenario.Profiles;
import org.outbound.scenario.Profiles.Profile;
import org.outbound.scenario.Room;
import org.outbound.scenario.Text;

/** Reads {@code profiles} and the groups under {@code occupants}. */
final class GroupReader {
  static final List<String> KEYS =
      List.of(
          "id",
          "floor",
          "shape",
          "room",
          "count",
          "density",
          "areaPerPerson",
          "use",
          "alarm",
          "profile",
          "speed",
          "premovement",
          "size",
          "scanAngle",
          "width",
          "stairs",
          "rampFactor",
          "arrival",
          "exits",
          "knows");

  private final Map<String, Profile> profiles = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  final Ids ids = new Ids("group");

  /** The ids of the groups whose profile walks in couples. */
  final Set<String> paired = new HashSet<>();

  /** The groups that could be read, by their position in the file. */
  final Map<Integer, Group> groups = new TreeMap<>();

  private final Ids exits;
  private final List<Room> rooms;
  private final Ids roomIds = new Ids("room");
  private final Faults faults;
  private final Consumer<String> notes;

  /** The file's own profiles that no group has named so far. */
  private final Set<String> idle = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  GroupReader(Json root, Ids exits, List<Room> rooms, Faults faults, Consumer<String> notes) {
    this.rooms = rooms;
    rooms.forEach(room -> faults.check(() -> roomIds.add(room.id(), root)));
    this.notes = notes;
    this.exits = exits;
    this.faults = faults;
    profiles.putAll(Profiles.all());
    faults.check(() -> root.find("profiles").ifPresent(this::readProfiles));
  }

  private void readProfiles(Json own) {
    own.require(Limits.ITEMS, own.members().size(), "profiles");
    idle.addAll(own.members().keySet());
    // Looking each name up refuses two that differ only in their case.
    own.members().keySet().forEach(name -> faults.check(() -> own.find(name.strip())));
    own.members()
        .forEach(
            (name, json) -> {
              Profile base = profiles.getOrDefault(name, Profile.PLAIN);
              boolean readable =
                  faults.or(
                      false,
                      () ->
                          faults.allows(
                              json,
                              List.of(
                                  "speed",
                                  "premovement",
                                  "size",
                                  "scanAngle",
                                  "width",
                                  "stairs",
                                  "rampFactor")));
              profiles.put(name, readable ? overridden(base, json) : base);
            });
  }

  /** Empty if the group has no valid floor or shape. */
  Optional<Group> read(Json json, FloorReader floors, ShapeReader shapes) {
    Optional<String> id = ids.add(json, KEYS, faults);
    if (id.isEmpty()) {
      return Optional.empty();
    }
    Optional<Room> room =
        json.find("room").flatMap(name -> faults.attempt(() -> room(json, name, floors)));
    Optional<FloorReader.Location> place =
        json.find("room").isPresent()
            ? room.map(one -> new FloorReader.Location(one.floor(), one.shape()))
            : floors.location(json, shapes::pointsOrArea);
    Profile profile =
        overridden(
            faults.or(
                Profile.PLAIN, () -> json.find("profile").map(this::profile).orElse(Profile.PLAIN)),
            json);
    if (profile.paired()) {
      paired.add(id.get());
    }
    Distribution arrival =
        json.find("arrival")
            .map(value -> faults.or(Distribution.constant(0), () -> arrival(value)))
            .orElse(null);
    HeadCount people =
        place
            .flatMap(at -> faults.attempt(() -> HeadCount.read(json, at.shape(), room, notes)))
            .orElse(HeadCount.NOBODY);
    double alarm = faults.number(json, "alarm", 0, DistributionReader.DELAY.most(), -1);
    List<Integer> allowed = allowedExits(json);
    Map<String, Double> knows = faults.or(Map.of(), () -> knownExits(json));
    if (place.isEmpty()) {
      return Optional.empty();
    }
    Group group =
        new Group(
            id.get(),
            place.get().floor(),
            place.get().shape(),
            people.count(),
            people.density(),
            profile.speed(),
            profile.premovement(),
            arrival,
            allowed,
            profile.body(),
            alarm < 0 ? OptionalDouble.empty() : OptionalDouble.of(alarm),
            knows);
    groups.put(ids.size() - 1, group);
    return Optional.of(group);
  }

  /** About how many people the groups have; the survey counts them exactly. */
  static double people(List<Group> groups, FloorReader floors) {
    return groups.stream()
        .mapToDouble(
            group ->
                group.count()
                    + group.density()
                        * Math.min(
                            group.shape().getArea(),
                            floors.all.get(group.floor()).walkable().getArea()))
        .sum();
  }

  private Room room(Json json, Json name, FloorReader floors) {
    Room room = rooms.get(roomIds.indexOf(name));
    if (json.find("shape").isPresent()) {
      throw json.fault("Say where this group stands with either \"room\" or \"shape\".");
    }
    if (json.find("floor").isPresent() && floors.floorOf(json) != room.floor()) {
      throw json.get("floor")
          .fault(
              "The room %s is on floor %s. Remove \"floor\"; its copy on a floor like that one is called \"<floor>/<room>\".",
              Text.quoted(room.id()), Text.quoted(floors.all.get(room.floor()).id()));
    }
    return room;
  }

  /** To be called when all groups are read. */
  void noteUnusedProfiles() {
    idle.forEach(
        name ->
            notes.accept(
                "Not used: the profile "
                    + Text.quoted(name)
                    + ". No group names it as its \"profile\"."));
  }

  /** The profile with whatever the object says instead. */
  private Profile overridden(Profile profile, Json json) {
    return new Profile(
        distribution(json, "speed", DistributionReader.SPEED).orElse(profile.speed()),
        distribution(json, "premovement", DistributionReader.DELAY).orElse(profile.premovement()),
        new Body(
            faults.number(json, "size", 0.2, 1, profile.body().size()),
            faults.number(json, "scanAngle", 10, 180, profile.body().scanAngle()),
            mobility(json, profile.body().mobility())),
        profile.paired());
  }

  private Mobility mobility(Json json, Mobility base) {
    return new Mobility(
        faults.number(json, "width", 0, 2, base.width()),
        faults.or(base.stairs(), () -> json.flag("stairs", base.stairs())),
        faults.number(json, "rampFactor", 0.05, 1, base.rampFactor()));
  }

  private Optional<Distribution> distribution(Json json, String key, DistributionReader reader) {
    return faults.or(
        Optional.empty(),
        () ->
            json.find(key)
                .map(
                    value ->
                        reader.read(
                            value,
                            note ->
                                notes.accept(
                                    value.isObject() ? value.path() + ": " + note : note))));
  }

  private Profile profile(Json name) {
    idle.remove(name.text().strip());
    Profile profile = profiles.get(name.text().strip());
    if (profile == null) {
      throw name.fault(
          "There is no profile %s. %s",
          Text.quoted(name.text()), Text.suggest(name.text(), profiles.keySet()));
    }
    return profile;
  }

  private static Distribution arrival(Json json) {
    if (json.isList()) {
      if (json.items().isEmpty()) {
        throw json.fault("This list is empty. Give the second at which each person enters.");
      }
      return Distribution.sampled(
          json.items().stream()
              .mapToDouble(time -> time.number(0, DistributionReader.DELAY.most()))
              .toArray());
    }
    if (json.isObject()) {
      double from =
          json.allowing("from", "to").number("from", 0, DistributionReader.DELAY.most(), 0);
      return Distribution.uniform(
          from, json.get("to").number(from, DistributionReader.DELAY.most()));
    }
    if (!json.word().equals("queue")) {
      throw json.fault(
          "This must be \"queue\", a list of times or a time span like {\"from\": 0, \"to\": 60}.");
    }
    return Distribution.constant(0);
  }

  private Map<String, Double> knownExits(Json json) {
    Map<String, Double> chances = new TreeMap<>();
    json.find("knows")
        .map(Json::members)
        .orElse(Map.of())
        .forEach(
            (exit, chance) ->
                faults.check(
                    () -> {
                      if (chances.put(exits.spelling(exit, chance), chance.number(0, 1)) != null) {
                        throw chance.fault("This exit is given twice. Remove one.");
                      }
                    }));
    return chances;
  }

  /** All exits, unless the group names some and every name is valid. */
  private List<Integer> allowedExits(Json json) {
    List<Integer> all = IntStream.range(0, exits.size()).boxed().toList();
    if (json.find("exits").isEmpty()) {
      return all;
    }
    List<Json> names = json.items("exits");
    if (names.isEmpty()) {
      faults.add(
          json.get("exits")
              .fault("This group may use no exit. Name one, or remove the key to allow all."));
    }
    List<Integer> named =
        names.stream().flatMap(name -> faults.attempt(() -> exits.indexOf(name)).stream()).toList();
    return named.size() < Math.max(1, names.size())
        ? all
        : named.stream().distinct().sorted().toList();
  }
}
