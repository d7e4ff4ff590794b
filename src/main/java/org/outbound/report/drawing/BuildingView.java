package org.outbound.report.drawing;

import static org.outbound.report.markup.Markup.tag;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.math.Vector2D;
import org.outbound.building.Building;
import org.outbound.geometry.Shapes;
import org.outbound.layout.Connector;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.report.JsonText;
import org.outbound.report.building.Lifts;
import org.outbound.report.building.Stairs;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;

/** The section in which building.js draws the storeys stacked, and the shapes that it needs. */
public final class BuildingView {
  /** Metres between storeys that lie over each other and were given one elevation. */
  private static final double STOREY = 3;

  /** Metres. Closer elevations count as one. */
  private static final double SAME_HEIGHT = 0.5;

  private final Building building;
  private final Scenario scenario;

  /** By floor. */
  private final double[] heights;

  /** The storeys from the lowest up. */
  private final List<Integer> upwards;

  private BuildingView(Building building) {
    this.building = building;
    scenario = building.scenario();
    heights = scenario.floors().stream().mapToDouble(Floor::elevation).toArray();
    List<Integer> sorted = byHeight(scenario.storeys().size(), heights);
    for (int rank = 0; rank < sorted.size(); rank++) {
      int floor = sorted.get(rank);
      for (int lower : sorted.subList(0, rank)) {
        if (heights[lower] > heights[floor] - SAME_HEIGHT && overlap(scenario, floor, lower)) {
          heights[floor] = heights[lower] + STOREY;
        }
      }
    }
    upwards = byHeight(sorted.size(), heights);
  }

  /** Adds nothing for a building of one storey. The given controls are those of the replay. */
  public static void addTo(Page page, Building building, Markup playControls) {
    if (building.scenario().storeys().size() < 2) {
      return;
    }
    BuildingView view = new BuildingView(building);
    page.needs("building.js");
    page.section(
        "building",
        "The whole building",
        tag(
                "div",
                view.choice("Floors ", "lowest", 0),
                view.choice("to ", "highest", view.upwards.size() - 1),
                tag(
                    "label",
                    "Spread ",
                    tag("input").classed("spread").set("type", "range").set("step", "any")),
                tag(
                    "span",
                    button("+", "+", "Zoom in"),
                    button("−", "-", "Zoom out"),
                    button("Reset", "Home", "Go back to the first view")),
                tag("span", "Drag or use the arrow keys to turn, and hold Shift to move.")
                    .classed("note"))
            .classed("controls"),
        tag("div", playControls).classed("controls"),
        tag(
            "figure",
            tag("canvas")
                .set("tabindex", 0)
                .set("role", "img")
                .set("aria-label", "The storeys stacked, with their stairs and exits"),
            tag("figcaption").classed("note")),
        Page.data(view.json()));
  }

  private static List<Integer> byHeight(int storeys, double[] heights) {
    return IntStream.range(0, storeys)
        .boxed()
        .sorted(Comparator.comparingDouble(floor -> heights[floor]))
        .toList();
  }

  private static boolean overlap(Scenario scenario, int one, int other) {
    Geometry first = scenario.floors().get(one).walkable();
    Geometry second = scenario.floors().get(other).walkable();
    return first.intersects(second.getInteriorPoint())
        || second.intersects(first.getInteriorPoint());
  }

  private Markup choice(String words, String name, int selected) {
    Markup choice = tag("select").classed(name);
    for (int rank = 0; rank < upwards.size(); rank++) {
      Markup option =
          tag("option", Svg.shortened(scenario.floors().get(upwards.get(rank)).id(), 28))
              .set("value", upwards.get(rank));
      choice.add(rank == selected ? option.set("selected", "") : option);
    }
    return tag("label", words, choice);
  }

  private static Markup button(String sign, String key, String meaning) {
    return tag("button", sign)
        .set("type", "button")
        .set("data-key", key)
        .set("aria-label", meaning)
        .set("title", meaning + " (" + key + ")");
  }

  /** The levels at their own indexes, in local coordinates. */
  private ObjectNode json() {
    ObjectNode root = JsonText.object();
    root.putObject("colours")
        .put("ink", Palette.INK)
        .put("alarm", Palette.ALARM)
        .put("wall", Palette.WALL)
        .put("exit", Palette.EXIT)
        .put("stair", Palette.ESTIMATE)
        .put("ride", Palette.RIDE)
        .put("refuge", Palette.REFUGE);
    ArrayNode levels = root.putArray("levels");
    StairwayLayout layout = new StairwayLayout(scenario);
    for (Level level : building.levels()) {
      ObjectNode node = levels.addObject();
      Connector connector = level.connector();
      if (connector == null) {
        addFloor(node.put("storey", layout.storeyOf(level.index())), level);
      } else {
        Stair stair = scenario.stairs().get(connector.index());
        node.put("storey", layout.storeyOf(stair.top().floor()))
            .put("label", building.labels().ofStair(connector.index()))
            .put("length", connector.length())
            .put("width", connector.width());
        addStair(node, stair);
      }
    }
    return root;
  }

  private void addFloor(ObjectNode node, Level level) {
    Floor floor = scenario.floors().get(level.index());
    node.put("z", heights[level.index()]);
    addLines(node.putArray("outline"), building.frame().toLocal(floor.walkable()));
    ArrayNode walls = node.putArray("walls");
    if (!floor.isLanding()) {
      node.put("name", Svg.shortened(floor.id(), 28));
      building.solidWalls(level).forEach(wall -> addPoints(walls.addArray(), wall.p0, wall.p1));
    }
    ArrayNode exits = node.putArray("exits");
    for (int index = 0; index < scenario.exits().size(); index++) {
      Opening exit = scenario.exits().get(index);
      if (exit.floor() == level.index()) {
        ObjectNode shown =
            exits
                .addObject()
                .put("label", PlanLabels.exitLabel(building, index))
                .put("shut", Closures.isNeverOpen(exit.schedule()));
        addLines(shown.putArray("lines"), building.frame().toLocal(exit.shape()));
      }
    }
    ArrayNode refuges = node.putArray("refuges");
    scenario.refuges().stream()
        .filter(one -> one.floor() == level.index())
        .forEach(one -> addLines(refuges, building.frame().toLocal(one.shape())));
    addRides(node.putArray("rides"), level.index());
    ArrayNode shut = node.putArray("shut");
    for (Passage passage : building.passages()) {
      if (passage.floor() == level.index() && Closures.isNeverOpen(passage.schedule())) {
        addPoints(shut.addArray(), passage.line().p0, passage.line().p1);
      }
    }
  }

  /**
   * A stair is one slope if its ends face each other. Otherwise the scenario does not say where it
   * runs, and it is drawn as two slopes with a turn between them.
   */
  private void addStair(ObjectNode node, Stair stair) {
    Vector2D down = StairwayLayout.away(scenario, stair.top());
    Vector2D up = StairwayLayout.away(scenario, stair.bottom());
    Coordinate top = middle(stair.top());
    Coordinate foot = middle(stair.bottom());
    Vector2D between = Vector2D.create(top, foot);
    double half = stair.width() / 2;
    // Coordinates across a stair run the way that its top line does.
    LineSegment line = Shapes.ends(stair.top().shape());
    double aside =
        Math.copySign(half, down.rotateByQuarterCircle(1).dot(Vector2D.create(line.p0, line.p1)));
    Vector2D topSide = down.rotateByQuarterCircle(1).multiply(aside);
    Vector2D footSide = up.rotateByQuarterCircle(3).multiply(aside);
    double high = heights[stair.top().floor()];
    double low = heights[stair.bottom().floor()];
    ArrayNode edges = node.putArray("edges");
    addEdge(edges, 0, top, topSide, high);
    if (between.dot(down) < Shapes.TOUCH || between.dot(up) > -Shapes.TOUCH) {
      double slope = Math.max(stair.width(), (stair.length() - between.length()) / 2);
      double share = slope / (2 * slope + between.length());
      Coordinate first = down.multiply(slope).translate(top);
      Coordinate second = up.multiply(slope).translate(foot);
      Vector2D across = Vector2D.create(first, second);
      addEdge(edges, share, first, topSide, (high + low) / 2);
      if (across.length() > half) {
        Coordinate turn =
            down.add(up).multiply(half / 2).translate(LineSegment.midPoint(first, second));
        Vector2D side = across.normalize().rotateByQuarterCircle(1).multiply(aside);
        addEdge(edges, 0.5, turn, side, (high + low) / 2);
      }
      addEdge(edges, 1 - share, second, footSide, (high + low) / 2);
    }
    addEdge(edges, 1, foot, footSide, low);
  }

  /** A line across a stair, at a share of its length. */
  private static void addEdge(
      ArrayNode edges, double share, Coordinate middle, Vector2D side, double height) {
    ObjectNode edge = edges.addObject().put("share", share).put("z", height);
    addPoints(edge.putArray("line"), side.negate().translate(middle), side.translate(middle));
  }

  private Coordinate middle(Stair.End end) {
    return Shapes.ends(building.frame().toLocal(end.shape())).midPoint();
  }

  /** A band for each lift down to its next door, and for each escalator that starts here. */
  private void addRides(ArrayNode rides, int floor) {
    for (Lift lift : scenario.lifts()) {
      List<Stairway.Door> doors =
          lift.doors().stream()
              .sorted(Comparator.comparingDouble(door -> heights[door.floor()]))
              .toList();
      for (int upper = 1; upper < doors.size() && lift.runs(); upper++) {
        if (doors.get(upper).floor() == floor) {
          addRide(
              rides,
              "Lift " + Lifts.label(building, lift),
              new Stair.End(floor, doors.get(upper).shape()),
              new Stair.End(doors.get(upper - 1).floor(), doors.get(upper - 1).shape()));
        }
      }
    }
    scenario.escalators().stream()
        .filter(one -> one.from().floor() == floor)
        .forEach(one -> addRide(rides, Stairs.label(building, one), one.from(), one.to()));
  }

  private void addRide(ArrayNode rides, String label, Stair.End from, Stair.End to) {
    ArrayNode ends = rides.addObject().put("label", label).putArray("ends");
    for (Stair.End end : List.of(from, to)) {
      LineSegment line = Shapes.ends(building.frame().toLocal(end.shape()));
      line.normalize();
      addPoints(ends.addObject().put("z", heights[end.floor()]).putArray("line"), line.p0, line.p1);
    }
  }

  private static void addLines(ArrayNode lines, Geometry shape) {
    for (Object line : LinearComponentExtracter.getLines(shape)) {
      addPoints(lines.addArray(), ((LineString) line).getCoordinates());
    }
  }

  private static void addPoints(ArrayNode line, Coordinate... points) {
    for (Coordinate point : points) {
      line.addArray().add(JsonText.number(point.x, 2)).add(JsonText.number(point.y, 2));
    }
  }
}
