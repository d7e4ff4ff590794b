package org.outbound.building;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;
import org.outbound.geometry.Shapes;
import org.outbound.layout.Passage;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.Lift;
import org.outbound.scenario.OccupantLoad;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.StairwayParts;
import org.outbound.scenario.Text;

/** Notes on input that can be computed, but is probably not what was meant. */
final class Plausibility {
  /**
   * People per m². Codes allow standing crowds about 0.3 m² a person, so no room is planned for
   * more.
   */
  private static final double DENSEST = 3.5;

  /** Fewer people may well stand close together. */
  private static final int FEWEST = 10;

  private record Standing(Group group, int people, double area, PreparedGeometry shape) {}

  private Plausibility() {}

  static List<String> notes(Building building) {
    List<String> notes = new ArrayList<>(densities(building));
    building.scenario().stairs().stream()
        .filter(stair -> building.scenario().stairwayOf(stair) < 0 && !stair.isRamp())
        .forEach(stair -> slope(building.scenario(), stair).ifPresent(notes::add));
    building
        .scenario()
        .stairways()
        .forEach(one -> buriedExit(building.scenario(), one).ifPresent(notes::add));
    IntStream.range(0, building.scenario().stairways().size())
        .forEach(index -> notes.addAll(oddDoors(building, index)));
    notes.addAll(emptyRooms(building.scenario()));
    notes.addAll(smallCars(building));
    return notes;
  }

  /** A stairway's exit is at its lowest floor, even if that is a basement. */
  private static Optional<String> buriedExit(Scenario scenario, Stairway stairway) {
    Floor lowest = scenario.floors().get(stairway.doors().get(0).floor());
    Floor next = scenario.floors().get(stairway.doors().get(1).floor());
    if (stairway.exitWidth() == 0 || Math.abs(lowest.elevation()) <= Math.abs(next.elevation())) {
      return Optional.empty();
    }
    return Optional.of(
        Text.format(
            "Stairway %s leads outside at its lowest floor, %s at %s m. If that is a basement, remove \"exitWidth\" and draw an exit on the ground floor.",
            Text.quoted(stairway.id()), Text.quoted(lowest.id()), Text.number(lowest.elevation())));
  }

  /** The car takes such a person all the same, alone. */
  private static List<String> smallCars(Building building) {
    List<String> notes = new ArrayList<>();
    for (List<Passage> doors : building.lifts()) {
      Lift lift = building.liftAt(doors.get(0));
      building.scenario().groups().stream()
          .filter(group -> group.body().mobility().places() > lift.car().capacity())
          .filter(group -> doors.stream().anyMatch(door -> door.admits(group.body().mobility())))
          .findFirst()
          .ifPresent(
              group ->
                  notes.add(
                      Text.format(
                          "Lift %s takes %s, but somebody of group %s needs the room of %d. They are taken to fit alone, so times may be too short. Check the car's \"capacity\".",
                          Text.quoted(lift.id()),
                          Text.count(lift.car().capacity(), "person", "people"),
                          Text.quoted(group.id()),
                          group.body().mobility().places())));
    }
    return notes;
  }

  /** A use alone puts nobody into a room. */
  private static List<String> emptyRooms(Scenario scenario) {
    Set<String> uses =
        OccupantLoad.all().stream().map(OccupantLoad::use).collect(Collectors.toSet());
    return scenario.rooms().stream()
        .filter(room -> uses.contains(room.use().strip().toLowerCase(Locale.ROOT)))
        .filter(
            room ->
                scenario.groups().stream()
                    .noneMatch(
                        group ->
                            group.floor() == room.floor()
                                && group.shape().relate(room.shape(), "T********")))
        .map(
            room ->
                Text.format(
                    "Room %s has the use %s, but nobody in it. To fill it by its use, add a group with that \"room\" under \"occupants\".",
                    Text.quoted(room.id()), Text.quoted(room.use())))
        .toList();
  }

  /** Groups that stand on top of each other count together. */
  private static List<String> densities(Building building) {
    List<Standing> all = standing(building);
    STRtree index = new STRtree();
    all.forEach(one -> index.insert(one.group().shape().getEnvelopeInternal(), one));
    Set<Standing> named = Collections.newSetFromMap(new IdentityHashMap<>());
    List<String> notes = new ArrayList<>();
    for (Standing one : all) {
      Point inside = one.group().shape().getInteriorPoint();
      List<?> near = named.contains(one) ? List.of() : index.query(inside.getEnvelopeInternal());
      List<Standing> here =
          near.stream()
              .map(Standing.class::cast)
              .filter(
                  other ->
                      other.group().floor() == one.group().floor()
                          && other.shape().containsProperly(inside))
              .toList();
      double density = here.stream().mapToDouble(other -> other.people() / other.area()).sum();
      if (density > DENSEST && here.stream().mapToInt(Standing::people).sum() >= FEWEST) {
        named.addAll(here);
        notes.add(words(one, here.size() - 1, density));
      }
    }
    return notes;
  }

  private static List<Standing> standing(Building building) {
    List<Standing> all = new ArrayList<>();
    List<PreparedGeometry> floors =
        building.levels().stream()
            .map(level -> PreparedGeometryFactory.prepare(level.area()))
            .toList();
    for (int index = 0; index < building.scenario().groups().size(); index++) {
      Group group = building.scenario().groups().get(index);
      if (group.stands() && group.shape() instanceof Polygonal && building.people(index) > 0) {
        Geometry shape = building.frame().toLocal(group.shape());
        PreparedGeometry floor = floors.get(group.floor());
        double area =
            (floor.covers(shape) ? shape : Shapes.intersect(shape, floor.getGeometry())).getArea();
        if (area > 0) {
          all.add(
              new Standing(
                  group,
                  building.people(index),
                  area,
                  PreparedGeometryFactory.prepare(group.shape())));
        }
      }
    }
    return all;
  }

  private static String words(Standing one, int others, double density) {
    double given = one.group().density();
    return Text.format(
        "Group %s has %s on %.1f m²%s a density of %.1f people per m², more than any room is planned for. %s",
        Text.quoted(one.group().id()),
        Text.count(one.people(), "person", "people"),
        one.area(),
        others == 0
            ? ":"
            : ". With "
                + Text.count(others, "other group", "other groups")
                + " in the same place that is",
        density,
        given > 1
            ? Text.format(
                "\"density\" is people per m²: for %s m² a person, write %s.",
                Text.number(given), Text.number(1 / given))
            : "Check the count, the shape and its unit.");
  }

  private static Optional<String> slope(Scenario scenario, Stair stair) {
    Floor top = scenario.floors().get(stair.top().floor());
    Floor foot = scenario.floors().get(stair.bottom().floor());
    Settings settings = scenario.settings();
    double down = settings.number(Setting.STAIR_DOWN_FACTOR);
    double free = settings.number(Setting.FREE_SPEED);
    return top.elevation() != foot.elevation()
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "Stair %s has both ends at the same elevation, so it is taken to lead down from floor %s to floor %s. That way it is walked at %s of the free speed (%.2f m/s for %s m/s), and the other way at %s. Give each floor its \"elevation\".",
                Text.quoted(stair.id()),
                Text.quoted(top.id()),
                Text.quoted(foot.id()),
                Text.number(down),
                down * free,
                Text.number(free),
                Text.number(settings.number(Setting.STAIR_UP_FACTOR))));
  }

  /** What the plan does not show of a stairway, and so is a guess. */
  private static List<String> oddDoors(Building building, int index) {
    Scenario scenario = building.scenario();
    Stairway stairway = scenario.stairways().get(index);
    List<String> notes = new ArrayList<>();
    for (int door = 1; door < stairway.doors().size(); door++) {
      double metres = StairwayParts.transfer(scenario, stairway, door);
      if (metres > 0) {
        notes.add(
            Text.format(
                "Stairway %s moves sideways below floor %s. %.1f m are added to its last flight there; draw the corridor between two stairways to be exact.",
                Text.quoted(stairway.id()),
                Text.quoted(scenario.floors().get(stairway.doors().get(door).floor()).id()),
                metres));
      }
    }
    return notes;
  }
}
