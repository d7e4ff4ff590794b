package org.outbound.study.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.outbound.input.Limits;
import org.outbound.input.Table;
import org.outbound.input.TrackFile.Fix;
import org.outbound.scenario.Body;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** Measured walks through a floor plan, from a table of travel times or from trajectories. */
final class Walks {
  /** People who set off from a place at a second, and took so many seconds to one of some exits. */
  record Walk(
      int floor, Geometry place, List<Integer> exits, int people, double start, double seconds) {}

  private static final GeometryFactory FACTORY = new GeometryFactory();

  private Walks() {}

  static List<Walk> of(Table table, Scenario scenario, Consumer<String> notes) {
    table.noteOthersThan(notes, "group", "floor", "x", "y", "exit", "time", "people", "travelTime");
    table.requireUnit("m", "metres", "x", "y");
    List<String> groups = scenario.groups().stream().map(Group::id).toList();
    List<String> floors = scenario.storeys().stream().map(Floor::id).toList();
    List<String> exits = scenario.exits().stream().map(Opening::id).toList();
    List<Walk> walks = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      Optional<Group> group =
          row.has("x") || row.has("y")
              ? Optional.empty()
              : Optional.of(scenario.groups().get(row.choice("group", groups)));
      List<Integer> allowed =
          group.map(Group::exits).orElse(IntStream.range(0, exits.size()).boxed().toList());
      walks.add(
          new Walk(
              group.map(Group::floor).orElseGet(() -> row.choice("floor", floors)),
              group.map(Group::shape).orElseGet(() -> point(row)),
              row.has("exit") ? List.of(row.choice("exit", exits)) : allowed,
              row.has("people") ? row.wholeNumber("people", 1, Limits.PEOPLE.most()) : 1,
              row.number("time", 0, 1e6),
              row.number("travelTime", 0.001, 1e5)));
    }
    return walks;
  }

  /** Each track counts from its first point on the floor until it meets an exit. */
  static List<Walk> of(List<List<Fix>> tracks, Scenario scenario, Consumer<String> notes) {
    if (scenario.floors().size() > 1) {
      throw new InputException(
          "Trajectories do not say which floor they are on. Give a scenario with one floor, or a table of travel times.");
    }
    List<Walk> walks = tracks.stream().flatMap(track -> walk(track, scenario).stream()).toList();
    if (walks.isEmpty()) {
      Envelope extent = new Envelope();
      tracks.forEach(track -> track.forEach(fix -> extent.expandToInclude(fix.at())));
      throw new InputException(
          "No track leads from the floor to an exit. They lie between (%.1f, %.1f) and (%.1f, %.1f) m: check their unit, and draw an exit where they pass.",
          extent.getMinX(), extent.getMinY(), extent.getMaxX(), extent.getMaxY());
    }
    if (walks.size() < tracks.size()) {
      notes.accept(
          Text.format(
              "%d of %d tracks do not lead from the floor to an exit and were left out, so the model sees a thinner crowd than there was.",
              tracks.size() - walks.size(), tracks.size()));
    }
    double first = walks.stream().mapToDouble(Walk::start).min().orElseThrow();
    return walks.stream()
        .map(one -> new Walk(0, one.place(), one.exits(), 1, one.start() - first, one.seconds()))
        .toList();
  }

  /**
   * The scenario with these people in place of its own and their parties: a group for each walk.
   */
  static Scenario replay(Scenario scenario, List<Walk> walks) {
    Limits.ITEMS.require(walks.size(), "measured walks");
    Limits.PEOPLE.require(walks.stream().mapToDouble(Walk::people).sum());
    List<Group> groups = new ArrayList<>();
    for (Walk walk : walks) {
      groups.add(
          new Group(
              "observation " + (groups.size() + 1),
              walk.floor(),
              walk.place(),
              walk.people(),
              0,
              null,
              Distribution.constant(0),
              walk.start() == 0 ? null : Distribution.constant(walk.start()),
              walk.exits(),
              Body.NORMAL,
              OptionalDouble.empty(),
              Map.of()));
    }
    return scenario.withGroups(groups).withParties(List.of());
  }

  private static Geometry point(Table.Row row) {
    return FACTORY.createPoint(
        new Coordinate(row.number("x", -1e8, 1e8), row.number("y", -1e8, 1e8)));
  }

  private static Optional<Walk> walk(List<Fix> track, Scenario scenario) {
    int first = 0;
    while (first < track.size() && !isInside(track.get(first).at(), scenario)) {
      first++;
    }
    for (int index = first + 1; index < track.size(); index++) {
      Fix from = track.get(index - 1);
      Fix to = track.get(index);
      Geometry stride = FACTORY.createLineString(new Coordinate[] {from.at(), to.at()});
      for (int exit = 0; exit < scenario.exits().size() && stride.getLength() > 0; exit++) {
        Geometry shape = scenario.exits().get(exit).shape();
        if (shape.intersects(stride)) {
          double share =
              shape.intersection(stride).distance(FACTORY.createPoint(from.at()))
                  / stride.getLength();
          Fix start = track.get(first);
          double seconds = from.time() + share * (to.time() - from.time()) - start.time();
          return Optional.of(
              new Walk(
                  0, FACTORY.createPoint(start.at()), List.of(exit), 1, start.time(), seconds));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isInside(Coordinate at, Scenario scenario) {
    Geometry point = FACTORY.createPoint(at);
    Floor floor = scenario.floors().get(0);
    return floor.walkable().contains(point)
        && floor.obstacles().stream().noneMatch(point::intersects)
        && scenario.exits().stream().noneMatch(exit -> exit.shape().intersects(point));
  }
}
