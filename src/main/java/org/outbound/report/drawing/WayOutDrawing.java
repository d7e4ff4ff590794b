package org.outbound.report.drawing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.building.Building;
import org.outbound.geometry.Shapes;
import org.outbound.geometry.VisibilityGraph;
import org.outbound.guidance.Signs;
import org.outbound.layout.Connector;
import org.outbound.layout.Passage;
import org.outbound.layout.Region;
import org.outbound.layout.Side;
import org.outbound.layout.Space;
import org.outbound.network.Leg;
import org.outbound.network.RouteGraph;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;

/**
 * The simple plan on the floors: each room in the colour of the stair or exit by which it leaves
 * its floor.
 */
public final class WayOutDrawing {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7a6f00", "#000000");

  /** Pixels from an arrow's tip to its base. */
  private static final double HEAD = 9;

  private final Signs signs;
  private final Building building;
  private final Map<String, String> colours = new HashMap<>();
  private final Map<Integer, VisibilityGraph> sight = new HashMap<>();

  public WayOutDrawing(Signs signs) {
    this.signs = signs;
    building = signs.graph().building();
  }

  /** The signs of those who start on a storey. */
  public List<Signs.Sign> on(int floor) {
    return signs.all().stream()
        .filter(sign -> sign.start().isPresent() && space(sign).floor() == floor)
        .toList();
  }

  public Space space(Signs.Sign sign) {
    return building.rooms().all().get(sign.spot().space());
  }

  /** A route as far as the side by which it leaves its floor. */
  public List<Side> onFloor(Signs.Sign sign, Signs.Arrow arrow) {
    List<Side> route = signs.route(sign, arrow);
    int last = 0;
    while (last + 1 < route.size() && !route.get(last).passage().isMouth()) {
      last++;
    }
    return route.subList(0, last + 1);
  }

  /** A stairway has one colour on all floors. */
  public String colour(List<Side> onFloor) {
    Passage last = onFloor.get(onFloor.size() - 1).passage();
    Connector stair = last.connector();
    return colours.computeIfAbsent(
        stair == null ? building.labels().of(last) : building.labels().ofStair(stair.index()),
        any -> COLOURS.get(colours.size() % COLOURS.size()));
  }

  public Markup picture(FloorSheet sheet) {
    FloorSheet.Placing placing = Objects.requireNonNull(sheet.levels(building).get(sheet.floor));
    Markup rooms = Markup.tag("g").classed("ways-out").set("opacity", 0.22);
    Map<String, Set<LineSegment>> lines = new LinkedHashMap<>();
    Set<List<Integer>> filled = new HashSet<>();
    for (Signs.Sign sign :
        on(sheet.floor).stream()
            .sorted(Comparator.comparingDouble(one -> -space(one).shape().getArea()))
            .toList()) {
      Set<String> own = new HashSet<>();
      for (Signs.Arrow arrow : sign.arrows()) {
        List<Side> route = onFloor(sign, arrow);
        own.add(colour(route));
        stretches(sign.start().orElseThrow(), route)
            .forEach(
                line ->
                    lines
                        .computeIfAbsent(colour(route), any -> new LinkedHashSet<>())
                        .add(new LineSegment(placing.of(line.p0), placing.of(line.p1))));
      }
      if (filled.add(List.of(sign.spot().space(), sign.spot().region()))) {
        Geometry shape =
            Shapes.intersect(
                    space(sign).shape(), building.regions().get(sign.spot().region()).shape())
                .norm();
        rooms.add(
            Svg.area(placing.path(shape), own.size() == 1 ? own.iterator().next() : Palette.MUTED));
      }
    }
    Markup arrows = Markup.tag("g");
    lines.forEach((colour, all) -> all.forEach(line -> arrows.add(arrow(line, colour))));
    FloorDrawing drawing = new FloorDrawing(sheet);
    return sheet.picture(
        drawing.building(rooms), drawing.passages(building), arrows, drawing.names());
  }

  private List<LineSegment> stretches(Coordinate start, List<Side> route) {
    List<LineSegment> lines = new ArrayList<>();
    Side first = route.get(0);
    Region region = building.regions().get(first.region());
    Coordinate door = first.nearestWithin(start, Math.min(1, first.passage().width() / 2));
    Coordinate from = start;
    if (!building.walls(region.level()).clear(start, first.offset(door, 0.05))) {
      VisibilityGraph.Way way =
          sight
              .computeIfAbsent(
                  first.region(),
                  any -> new VisibilityGraph(region.shape(), RouteGraph.CORNER_CLEARANCE))
              .towards(List.of(new LineSegment(door, door)))
              .from(start);
      for (VisibilityGraph.Waypoint bend :
          way == null ? List.<VisibilityGraph.Waypoint>of() : way.bends()) {
        lines.add(new LineSegment(from, bend.at()));
        from = bend.at();
      }
    }
    lines.add(new LineSegment(from, door));
    for (int step = 1; step < route.size(); step++) {
      Leg leg = signs.graph().leg(route.get(step - 1).passage().index(), route.get(step));
      if (leg != null) {
        leg.lines().forEach(line -> lines.add(new LineSegment(line.from(), line.to())));
      }
    }
    return lines;
  }

  private static Markup arrow(LineSegment line, String colour) {
    Markup shaft = Svg.line(Svg.segment(line.p0.x, line.p0.y, line.p1.x, line.p1.y), colour, 1.6);
    return line.getLength() < 3 * HEAD
        ? shaft
        : Markup.group(shaft, FlowDrawing.arrowhead(line, HEAD / 2, colour));
  }
}
