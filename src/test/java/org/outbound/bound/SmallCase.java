package org.outbound.bound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.Scenarios;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/**
 * A few people in a row of empty rooms, perhaps with a stair from one upper room. It gives both the
 * scenario and every route through it. The rooms are convex, so each leg of a route is straight.
 */
final class SmallCase {
  /** Metres: a room's length along the row, and its depth. */
  static final double LENGTH = 5;

  static final double DEPTH = 6;

  /** The rooms beside those of the row, which count from 0. */
  static final int UPPER = -1;

  private static final int STAIR = -2;
  private static final int OUTSIDE = -3;

  private static final double DOWN_FACTOR = 0.5;
  private static final double BOUNDARY_LAYER = 0.15;

  /** Stretches into which a passage is cut, for the points at which it can be crossed. */
  private static final int STRETCHES = 40;

  /** Metres that a crossing keeps from a jamb, since a wall is 2 mm thick. */
  private static final double JAMB = 0.002;

  /** A passage, as a line in each of the two rooms. {@code closes} may be infinite. */
  record Gate(
      String id,
      int room,
      LineSegment line,
      int beyond,
      LineSegment lineBeyond,
      double headway,
      double closes) {}

  /** With no exits, all are allowed. */
  record Person(int room, Coordinate at, double speed, double start, List<String> exits) {}

  /** The weighted distance from the last crossing point, or the start, to that of the gate. */
  record Leg(Gate gate, double distance) {}

  /** A way up to a point of the gate that was crossed last. */
  private record Walk(List<Leg> legs, Coordinate at, double distance) {
    Walk on(Gate gate, Coordinate crossing, Coordinate beyond, double factor) {
      List<Leg> more = new ArrayList<>(legs);
      more.add(new Leg(gate, at.distance(crossing) / factor));
      return new Walk(more, beyond, distance + at.distance(crossing) / factor);
    }
  }

  final List<Person> people = new ArrayList<>();
  private final int rooms;
  private final List<Gate> gates = new ArrayList<>();
  private final List<String> exits = new ArrayList<>();
  private final List<String> doors = new ArrayList<>();
  private final List<String> stairs = new ArrayList<>();

  SmallCase(int rooms) {
    this.rooms = rooms;
  }

  /** In the wall between a room and the next. A wall's doors must be added from y = 0 on. */
  void door(int room, double y, double width, double flow, double closes) {
    double x = LENGTH * (room + 1);
    doors.add(
        opening(
            "door" + doors.size(),
            room,
            new LineSegment(x, y, x, y + width),
            room + 1,
            flow,
            closes));
  }

  void exit(String id, int room, LineSegment line, double flow, double closes) {
    exits.add(opening(id, room, line, OUTSIDE, flow, closes));
  }

  /** From the west wall of the upper room to that of room 0. */
  void stair(double topY, double footY, double width, double length, double flow) {
    LineSegment top = new LineSegment(0, topY, 0, topY + width);
    LineSegment foot = new LineSegment(0, footY, 0, footY + width);
    double headway = 1 / (flow * (width - 2 * BOUNDARY_LAYER));
    double never = Double.POSITIVE_INFINITY;
    gates.add(new Gate("top", UPPER, top, STAIR, new LineSegment(0, 0, 0, width), headway, never));
    gates.add(
        new Gate(
            "foot", STAIR, new LineSegment(length, 0, length, width), 0, foot, headway, never));
    stairs.add(
        Text.format(
            "{'length': %s, 'specificFlow': %s, 'from': {'floor': 'upper', 'shape': '%s'}, 'to': {'floor': 'ground', 'shape': '%s'}}",
            length, flow, wkt(top), wkt(foot)));
  }

  /** Every route to an allowed exit that enters no room twice, each pulled taut. */
  List<List<Leg>> routes(Person person) {
    List<List<Leg>> routes = new ArrayList<>();
    extend(person, List.of(person.room()), List.of(new Walk(List.of(), person.at(), 0)), routes);
    return routes;
  }

  private void extend(
      Person person, List<Integer> visited, List<Walk> walks, List<List<Leg>> routes) {
    int room = visited.get(visited.size() - 1);
    for (Gate gate : gates) {
      int next = gate.room() == room ? gate.beyond() : gate.room();
      if (gate.room() != room && gate.beyond() != room || visited.contains(next)) {
        continue;
      }
      List<Walk> further =
          IntStream.rangeClosed(0, STRETCHES).mapToObj(k -> cross(walks, room, gate, k)).toList();
      if (next != OUTSIDE) {
        List<Integer> more = new ArrayList<>(visited);
        more.add(next);
        extend(person, more, further, routes);
      } else if (person.exits().isEmpty() || person.exits().contains(gate.id())) {
        routes.add(
            further.stream().min(Comparator.comparingDouble(Walk::distance)).orElseThrow().legs());
      }
    }
  }

  /** The shortest of the walks on to one point of the gate. No route climbs the stair. */
  private static Walk cross(List<Walk> walks, int room, Gate gate, int point) {
    double margin = JAMB / gate.line().getLength();
    double share = margin + (1 - 2 * margin) * point / STRETCHES;
    Coordinate here = (gate.room() == room ? gate.line() : gate.lineBeyond()).pointAlong(share);
    Coordinate beyond = (gate.room() == room ? gate.lineBeyond() : gate.line()).pointAlong(share);
    double factor = room == STAIR ? DOWN_FACTOR : 1;
    return walks.stream()
        .min(
            Comparator.comparingDouble(walk -> walk.distance() + walk.at().distance(here) / factor))
        .orElseThrow()
        .on(gate, here, beyond, factor);
  }

  Scenario scenario() {
    List<String> walls = new ArrayList<>();
    for (int room = 0; room < rooms - 1; room++) {
      double x = LENGTH * (room + 1);
      double y = 0;
      for (Gate gate : gates) {
        if (gate.room() == room && gate.beyond() == room + 1) {
          walls.add("'" + Scenarios.line(x, y, x, gate.line().p0.y) + "'");
          y = gate.line().p1.y;
        }
      }
      walls.add("'" + Scenarios.line(x, y, x, DEPTH) + "'");
    }
    String upper =
        ", {'id': 'upper', 'elevation': 3, 'walkable': '"
            + Scenarios.box(0, 0, LENGTH, DEPTH)
            + "'}";
    return Scenarios.scenario(
        "'floors': [{'id': 'ground', 'walkable': '%s', 'obstacles': %s}%s], 'exits': %s, 'doors': %s, 'stairs': %s, 'occupants': %s,"
            + " 'settings': {'stairDownFactor': %s, 'stairBoundaryLayer': %s}",
        Scenarios.box(0, 0, rooms * LENGTH, DEPTH),
        walls,
        stairs.isEmpty() ? "" : upper,
        exits,
        doors,
        stairs,
        people.stream().map(SmallCase::group).toList(),
        DOWN_FACTOR,
        BOUNDARY_LAYER);
  }

  private static String group(Person person) {
    return Text.format(
        "{'floor': '%s', 'shape': 'POINT (%s %s)', 'speed': %s, 'premovement': %s%s}",
        person.room() == UPPER ? "upper" : "ground",
        person.at().x,
        person.at().y,
        person.speed(),
        person.start(),
        person.exits().isEmpty()
            ? ""
            : ", 'exits': ['" + String.join("', '", person.exits()) + "']");
  }

  private String opening(
      String id, int room, LineSegment line, int beyond, double flow, double closes) {
    gates.add(new Gate(id, room, line, beyond, line, 1 / (flow * line.getLength()), closes));
    return Text.format(
        "{'id': '%s', 'floor': 'ground', 'shape': '%s', 'specificFlow': %s%s}",
        id, wkt(line), flow, Double.isFinite(closes) ? ", 'closes': " + closes : "");
  }

  private static String wkt(LineSegment line) {
    return Scenarios.line(line.p0.x, line.p0.y, line.p1.x, line.p1.y);
  }
}
