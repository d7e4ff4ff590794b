package org.outbound.bound;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.outbound.building.Building;
import org.outbound.geometry.Shapes;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;
import org.outbound.scenario.Body;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.verification.Cases;

/**
 * One draw of a building, written out person by person, and changes that make it harder to leave.
 */
final class Harder {
  final Scenario drawn;
  private final Building building;
  private final SplittableRandom random;

  Harder(Scenario scenario, long seed) {
    building = new Building(scenario);
    random = new SplittableRandom(seed);
    Crowd crowd = building.draw(seed);
    drawn =
        scenario
            .withParties(List.of())
            .withGroups(IntStream.range(0, crowd.size()).mapToObj(k -> person(crowd, k)).toList());
  }

  private Group person(Crowd crowd, int person) {
    Group group = building.scenario().groups().get(crowd.people().group(person));
    return new Group(
        "person " + person,
        group.floor(),
        Shapes.FACTORY.createPoint(building.frame().toUser(crowd.place(person).at())),
        1,
        0,
        Distribution.constant(crowd.people().speed(person)),
        Distribution.constant(crowd.people().start(person)),
        Distribution.constant(0),
        group.exits(),
        Body.NORMAL,
        OptionalDouble.empty(),
        Map.of());
  }

  Scenario laterBy(double seconds) {
    Scenario late =
        Cases.withGroups(
            drawn,
            one ->
                one.withPremovement(
                    Distribution.constant(one.premovement().quantile(0.5) + seconds)));
    return late.withExits(late.exits().stream().map(one -> laterBy(one, seconds)).toList())
        .withDoors(late.doors().stream().map(one -> laterBy(one, seconds)).toList());
  }

  private static Opening laterBy(Opening door, double seconds) {
    Schedule was = door.schedule();
    Schedule now = new Schedule(was.opens() + seconds, was.closes() + seconds);
    return new Opening(
        door.id(), door.floor(), door.shape(), door.specificFlow(), was.isTimed() ? now : was);
  }

  /** Each change by its name. */
  Map<String, Scenario> changes() {
    Map<String, Scenario> changes = new LinkedHashMap<>();
    changes.put("one more fast person", oneMore(2.5));
    changes.put("one more person", oneMore(1.3));
    List<Passage> doors =
        building.passages().stream()
            .filter(
                door -> door.kind() == Passage.Kind.NARROWING && !building.sides(door).isEmpty())
            .filter(door -> door.width() > 0.7 && door.width() < 2)
            .toList();
    if (!doors.isEmpty()) {
      Passage door = doors.get(random.nextInt(doors.size()));
      changes.put("a narrower " + door.id(), narrower(door));
    }
    int exit = random.nextInt(drawn.exits().size());
    Opening old = drawn.exits().get(exit);
    if (old.shape() instanceof LineString && old.shape().getLength() > 0.6) {
      LineSegment line = Shapes.ends(old.shape());
      List<Opening> exits = new ArrayList<>(drawn.exits());
      exits.set(
          exit,
          new Opening(
              old.id(),
              old.floor(),
              new LineSegment(line.p0, line.pointAlong(0.9)).toGeometry(Shapes.FACTORY),
              old.specificFlow(),
              old.schedule()));
      changes.put("a narrower exit " + old.id(), drawn.withExits(exits));
    }
    int last = drawn.exits().size() - 1;
    if (drawn.exits().get(last).shape() instanceof LineString
        && drawn.groups().stream().allMatch(group -> group.exits().get(0) < last)) {
      changes.put(
          "one exit fewer",
          Cases.withGroups(
                  drawn,
                  group -> group.withExits(group.exits().stream().filter(e -> e < last).toList()))
              .withExits(drawn.exits().subList(0, last)));
    }
    return changes;
  }

  private Scenario oneMore(double speed) {
    List<Group> groups = new ArrayList<>(drawn.groups());
    Group twin = groups.get(random.nextInt(groups.size()));
    groups.add(twin.withSpeed(Distribution.constant(speed)));
    return drawn.withGroups(groups);
  }

  /** A stub of wall takes a twentieth of the width. */
  private Scenario narrower(Passage door) {
    Coordinate[] ends = {door.line().pointAlong(-0.001), door.line().pointAlong(0.05)};
    List<Floor> floors = new ArrayList<>(drawn.floors());
    Floor old = floors.get(door.floor());
    List<Geometry> obstacles = new ArrayList<>(old.obstacles());
    obstacles.add(building.frame().toUser(Shapes.FACTORY.createLineString(ends)));
    floors.set(door.floor(), new Floor(old.id(), old.elevation(), old.walkable(), obstacles));
    return drawn.withFloors(floors);
  }
}
