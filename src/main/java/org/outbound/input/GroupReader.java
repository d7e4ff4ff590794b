package org.outbound.input;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.scenario.Body;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Group;
import org.outbound.scenario.Profiles;
import org.outbound.scenario.Profiles.Profile;
import org.outbound.scenario.Text;

/** Reads {@code profiles} and the groups under {@code occupants}. */
final class GroupReader {
  static final List<String> KEYS =
      List.of(
          "id",
          "floor",
          "shape",
          "count",
          "density",
          "profile",
          "speed",
          "premovement",
          "size",
          "scanAngle",
          "arrival",
          "exits");

  private final Map<String, Profile> profiles = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  final Ids ids = new Ids("group");

  /** The ids of the groups whose profile walks in couples. */
  final Set<String> paired = new HashSet<>();

  private final ShapeReader shapes;
  private final Ids exits;

  GroupReader(Json root, ShapeReader shapes, Ids exits) {
    this.shapes = shapes;
    this.exits = exits;
    // Looking each name up refuses two that differ only in their case.
    root.find("profiles")
        .ifPresent(
            own -> {
              own.require(Limits.ITEMS, own.members().size());
              own.members().keySet().forEach(name -> own.find(name.strip()));
            });
    profiles.putAll(Profiles.all());
    root.find("profiles")
        .map(Json::members)
        .orElse(Map.of())
        .forEach(
            (name, json) ->
                profiles.put(
                    name,
                    overridden(
                        profiles.getOrDefault(name, Profile.PLAIN),
                        json.allowing("speed", "premovement", "size", "scanAngle"))));
  }

  Group read(Json json, int floor) {
    json.allowing(KEYS.toArray(String[]::new));
    String id = ids.add(json);
    Geometry shape = shapes.pointsOrArea(json.get("shape"));
    Profile profile =
        overridden(json.find("profile").map(this::profile).orElse(Profile.PLAIN), json);
    if (profile.paired()) {
      paired.add(id);
    }
    Distribution arrival = json.find("arrival").map(GroupReader::arrival).orElse(null);
    return new Group(
        id,
        floor,
        shape,
        count(json, shape, arrival == null),
        json.number("density", 0, 1000, 0),
        profile.speed(),
        profile.premovement(),
        arrival,
        allowedExits(json),
        profile.body());
  }

  /** The profile with whatever the object says instead. */
  private static Profile overridden(Profile profile, Json json) {
    return new Profile(
        json.find("speed").map(DistributionReader.SPEED::read).orElse(profile.speed()),
        json.find("premovement").map(DistributionReader.DELAY::read).orElse(profile.premovement()),
        new Body(
            json.number("size", 0.2, 1, profile.body().size()),
            json.number("scanAngle", 10, 180, profile.body().scanAngle())),
        profile.paired());
  }

  private Profile profile(Json name) {
    Profile profile = profiles.get(name.text());
    if (profile == null) {
      throw name.fault(
          "There is no profile %s. %s",
          Text.quoted(name.text()), Text.suggest(name.text(), profiles.keySet()));
    }
    return profile;
  }

  private static int count(Json json, Geometry shape, boolean stands) {
    Optional<Integer> count =
        json.find("count").map(value -> value.wholeNumber(0, Limits.PEOPLE.most()));
    boolean hasDensity = json.find("density").isPresent();
    if (shape instanceof Polygonal) {
      if (count.isPresent() == hasDensity) {
        throw json.fault(
            "Say how many people stand here with either \"count\" or \"density\" (per square metre).");
      }
      return count.orElse(0);
    }
    int points = shape.getNumPoints();
    if (hasDensity || stands && count.orElse(points) != points) {
      throw json.fault(
          "One person stands on each point, and this shape has %d. Draw a POLYGON, or let people enter with \"arrival\".",
          points);
    }
    return count.orElse(points);
  }

  private static Distribution arrival(Json json) {
    if (json.isObject()) {
      double from =
          json.allowing("from", "to").number("from", 0, DistributionReader.DELAY.most(), 0);
      return Distribution.uniform(
          from, json.get("to").number(from, DistributionReader.DELAY.most()));
    }
    if (!json.word().equals("queue")) {
      throw json.fault("This must be \"queue\" or a time span like {\"from\": 0, \"to\": 60}.");
    }
    return Distribution.constant(0);
  }

  private List<Integer> allowedExits(Json json) {
    if (json.find("exits").isEmpty()) {
      return IntStream.range(0, exits.size()).boxed().toList();
    }
    if (json.items("exits").isEmpty()) {
      throw json.get("exits")
          .fault("This group may use no exit. Name one, or remove the key to allow all.");
    }
    return json.items("exits").stream().map(exits::indexOf).distinct().sorted().toList();
  }
}
