package org.outbound.report.drawing;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.outbound.building.Building;
import org.outbound.geometry.Shapes;
import org.outbound.layout.Passage;
import org.outbound.layout.Ride;
import org.outbound.report.building.Lifts;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.Text;
import org.outbound.scenario.Zone;

/** The layers of a floor's picture that come from the scenario and its survey. */
public final class FloorDrawing {
  /** Metres. Wider narrowings cross whole rooms, and would only clutter the picture. */
  private static final double WIDEST_DOORWAY = 3;

  private static final double RING = 11;
  private static final double BADGE = 8;

  private final FloorSheet sheet;
  private final Scenario scenario;
  private final FloorSheet.Placing user;

  public FloorDrawing(FloorSheet sheet) {
    this.sheet = sheet;
    scenario = sheet.scenario;
    user = sheet.user;
  }

  /** Draws the walls, exits and stairs on top of the given layer. */
  public Markup building(Markup ground) {
    Floor floor = scenario.floors().get(sheet.floor);
    StringBuilder outlines = new StringBuilder(user.path(floor.walkable()));
    sheet.stairs.forEach(
        (index, placing) ->
            outlines.append(placing.path(StairwayLayout.rectangle(scenario.stairs().get(index)))));
    // A stairway may lie outside the storey, in a solid core, or across both.
    List<Geometry> parts = sheet.stairwayParts.stream().map(StairwayLayout.Part::outline).toList();
    StringBuilder outside = new StringBuilder("M-9999 -9999H9999V9999H-9999Z").append(outlines);
    if (!parts.isEmpty()) {
      outside.append(user.path(without(OverlayNGRobust.union(parts), List.of(floor.walkable()))));
    }
    Markup drawing = Markup.group(ground, Svg.area(outside.toString(), Palette.OUTSIDE), signals());
    for (Geometry obstacle : floor.obstacles()) {
      if (obstacle instanceof Polygonal) {
        drawing.add(Svg.area(user.path(without(obstacle, parts)), "#c3cad1"));
      }
      outlines.append(user.path(obstacle));
    }
    drawing.add(
        Svg.line(outlines.toString(), Palette.WALL, 1.3), stairways(), RidesAndRefuges.draw(sheet));
    for (Opening exit : sheet.shown(scenario.exits())) {
      String path = FloorSheet.PIXELS.path(exit.shape());
      String colour = Closures.isNeverOpen(exit.schedule()) ? Palette.MUTED : Palette.EXIT;
      drawing.add(
          exit.shape() instanceof Polygonal
              ? Svg.area(path, colour).set("opacity", 0.4)
              : Svg.line(path, colour, 6));
    }
    for (Stair stair : scenario.stairs()) {
      for (Stair.End end : List.of(stair.top(), stair.bottom())) {
        if (end.floor() == sheet.floor) {
          drawing.add(
              Svg.line(
                  user.path(end.shape()), Palette.ESTIMATE, scenario.isDoorway(stair) ? 3 : 6));
        }
      }
    }
    return drawing.add(Closures.draw(sheet), sheet.labels().captions);
  }

  private static Geometry without(Geometry shape, List<Geometry> others) {
    Geometry rest = shape;
    for (Geometry other : others) {
      if (rest.getEnvelopeInternal().intersects(other.getEnvelopeInternal())) {
        rest = Shapes.polygonal(OverlayNGRobust.overlay(rest, other, OverlayNG.DIFFERENCE));
      }
    }
    return rest;
  }

  /** The outlines of the landings and flights, and the edges of the steps. */
  private Markup stairways() {
    StringBuilder outlines = new StringBuilder();
    StringBuilder steps = new StringBuilder();
    for (StairwayLayout.Part part : sheet.stairwayParts) {
      outlines.append(user.path(part.outline()));
      if (sheet.isLanding(part)) {
        continue;
      }
      Stair stair = scenario.stairs().get(part.level() - scenario.floors().size());
      Stairway.Steps step = scenario.stairways().get(part.stairway()).steps();
      long count =
          scenario.isDoorway(stair)
              ? 0
              : Math.round(stair.length() / Math.hypot(step.riser(), step.tread()));
      FloorSheet.Placing placing = user.after(part.toPlan());
      for (int edge = 1; edge < count; edge++) {
        double along = edge * stair.length() / count;
        steps.append(placing.path(new LineSegment(along, 0, along, stair.width())));
      }
    }
    return outlines.isEmpty()
        ? Markup.group()
        : Markup.tag(
                "g",
                Svg.line(steps.toString(), Palette.ESTIMATE, 0.6).set("opacity", 0.5),
                Svg.line(outlines.toString(), Palette.ESTIMATE, 1.2))
            .classed("stairways");
  }

  private Markup signals() {
    return Markup.group(
        scenario.signals().stream()
            .filter(signal -> signal.floor() == sheet.floor)
            .map(
                signal ->
                    Svg.line(user.path(signal.shape()), Palette.ALARM, 2.5)
                        .set("stroke-dasharray", "8 5")
                        .add(Markup.tag("title", "Signal " + signal.id())))
            .toList());
  }

  /** Where people start, and zones of another speed. */
  public Markup areas() {
    Markup areas = Markup.tag("g").classed("groups");
    for (Zone zone : scenario.zones()) {
      if (zone.floor() == sheet.floor) {
        String words = "Zone " + zone.id() + ": speed × " + Text.number(zone.speedFactor());
        areas.add(
            Svg.area(user.path(zone.shape()), Palette.DOOR)
                .set("opacity", 0.15)
                .add(Markup.tag("title", words)));
      }
    }
    for (Group group : groups()) {
      if (group.shape() instanceof Polygonal) {
        areas.add(Svg.area(user.path(group.shape()), Palette.GUIDED).set("opacity", 0.08));
      } else {
        for (Coordinate point : group.shape().getCoordinates()) {
          areas.add(
              mark(user.of(point), Markup.tag("circle").set("r", 3).set("fill", Palette.GUIDED)));
        }
      }
    }
    return areas;
  }

  /** The labels of exits, doors, stairs and rooms, and their names where there is room. */
  public Markup names() {
    Markup names = Markup.tag("g").classed("names");
    for (Opening door : sheet.shown(scenario.doors())) {
      if (!door.schedule().isTimed()) {
        names.add(Svg.line(FloorSheet.PIXELS.path(door.shape()), Palette.DOOR, 3));
      }
    }
    return names.add(sheet.labels().names);
  }

  public Markup groupNames() {
    return Markup.tag("g", sheet.labels().groups).classed("groups");
  }

  /** Doorways found in the plan, and gaps that count as walls. */
  public Markup passages(Building building) {
    FloorSheet.Placing local = local(building);
    Markup found = Markup.tag("g").classed("passages");
    for (Passage passage : building.passages()) {
      if (passage.floor() == sheet.floor && isDrawn(passage) && !passage.schedule().isTimed()) {
        found.add(
            Svg.line(local.path(passage.line()), Palette.DOOR, building.isDoor(passage) ? 2 : 0.8)
                .set("stroke-dasharray", "3 2")
                .add(title(building, passage)));
      }
    }
    for (LineSegment gap : building.levels().get(sheet.floor).closedGaps()) {
      found.add(
          mark(
              local.of(gap.midPoint()),
              Svg.line("M-3 -3L3 3M-3 3L3 -3", Palette.WALL, 1.5),
              Markup.tag(
                  "title",
                  Text.format("A gap of %.2f m, which counts as a wall", gap.getLength()))));
    }
    return found;
  }

  /** Numbered as in the list given. */
  public Markup bottlenecks(Building building, List<Passage> deciding) {
    return numbered(sheet, building, deciding, new LabelLayout(FloorSheet.WIDTH, sheet.height));
  }

  /** The numbers are the first in any layout, so they have the same places in each. */
  static Markup numbered(
      FloorSheet sheet, Building building, List<Passage> deciding, LabelLayout layout) {
    Map<Integer, FloorSheet.Placing> levels = sheet.levels(building);
    Markup marks = Markup.tag("g").classed("bottlenecks");
    Map<Integer, Coordinate> places = new TreeMap<>();
    for (int index = 0; index < deciding.size(); index++) {
      Passage passage = onFloor(building, deciding.get(index), sheet.floor);
      FloorSheet.Placing placing = levels.get(passage.floor());
      if (placing != null) {
        Coordinate pixel = placing.of(passage.line().midPoint());
        places.put(index, pixel);
        layout.reserve(pixel, new Envelope(-RING, RING, -RING, RING));
        marks.add(mark(pixel, ring(), title(building, passage)));
      }
    }
    places.forEach(
        (index, pixel) ->
            marks.add(
                layout
                    .place(pixel, LabelLayout.around(toEdge(pixel), 2 * BADGE, RING + 1))
                    .show(
                        badge(Integer.toString(index + 1)), title(building, deciding.get(index)))));
    return marks;
  }

  public Markup fault(Coordinate point) {
    Coordinate pixel = user.of(point);
    Markup badge = Svg.at((RING + BADGE) * toEdge(pixel).getX(), 0, badge("!"));
    return Markup.tag("g", mark(pixel, ring(), badge)).classed("fault");
  }

  static boolean isDrawn(Passage passage) {
    return !passage.isMouth()
        && !passage.isExit()
        && (passage.width() <= WIDEST_DOORWAY || passage.kind() == Passage.Kind.DOOR);
  }

  /** On the page it keeps its size at any zoom. */
  static Markup mark(Coordinate pixel, Object... content) {
    return Svg.at(pixel.x, pixel.y, Markup.tag("g", content).classed("mark"));
  }

  private FloorSheet.Placing local(Building building) {
    return Objects.requireNonNull(sheet.levels(building).get(sheet.floor));
  }

  /** A lift decides as a whole, so it is marked wherever it is boarded. */
  private static Passage onFloor(Building building, Passage passage, int floor) {
    Ride ride = passage.ride();
    return ride == null || !ride.isLift()
        ? passage
        : building.liftDoors(ride.lift()).stream()
            .filter(door -> door.floor() == floor)
            .findFirst()
            .orElse(passage);
  }

  private static Markup title(Building building, Passage passage) {
    return Markup.tag(
        "title",
        Lifts.of(building, passage)
            .map(lift -> "Lift " + lift.id())
            .orElse(Text.format("%s: %.2f m wide", passage.id(), passage.width())));
  }

  private static Markup ring() {
    return Markup.tag("circle")
        .set("r", RING)
        .set("fill", "none")
        .set("stroke", Palette.ALARM)
        .set("stroke-width", 2.5);
  }

  private static Vector2D toEdge(Coordinate pixel) {
    return new Vector2D(pixel.x < FloorSheet.WIDTH / 2 ? -1 : 1, 0);
  }

  private static Markup badge(String words) {
    return Markup.group(
        Markup.tag("circle").set("r", BADGE).set("fill", Palette.ALARM),
        Svg.text(0, 4, words, "middle", "#fff").set("font-size", 11).set("font-weight", "bold"));
  }

  private List<Group> groups() {
    return scenario.groups().stream().filter(group -> group.floor() == sheet.floor).toList();
  }
}
