package org.outbound.report.drawing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.report.chart.ChartSvg;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Text;
import org.outbound.scenario.Zone;

/** The layers of a floor's picture that come from the scenario and its survey. */
public final class FloorDrawing {
  private static final int LONGEST_NAME = 28;

  /** Metres. Wider narrowings cross whole rooms, and would only clutter the picture. */
  private static final double WIDEST_DOORWAY = 3;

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
    sheet.stairs.forEach((index, placing) -> outlines.append(placing.path(flight(index))));
    String paper = "M-9999 -9999H9999V9999H-9999Z";
    Markup drawing = Markup.group(ground, Svg.area(paper + outlines, Palette.OUTSIDE), signals());
    for (Geometry obstacle : floor.obstacles()) {
      if (obstacle instanceof Polygonal) {
        drawing.add(Svg.area(user.path(obstacle), "#c3cad1"));
      }
      outlines.append(user.path(obstacle));
    }
    drawing.add(Svg.line(outlines.toString(), Palette.WALL, 1.3));
    for (Opening exit : here(scenario.exits())) {
      String path = user.path(exit.shape());
      drawing.add(
          exit.shape() instanceof Polygonal
              ? Svg.area(path, Palette.EXIT).set("opacity", 0.4)
              : Svg.line(path, Palette.EXIT, 6));
    }
    stairEnds().forEach((end, name) -> drawing.add(Svg.line(user.path(end), Palette.ESTIMATE, 6)));
    sheet.stairs.forEach(
        (index, placing) -> {
          Stair stair = scenario.stairs().get(index);
          Coordinate corner = placing.of(new Coordinate(0, FloorSheet.width(stair)));
          String caption =
              Svg.shortened(stair.id(), LONGEST_NAME)
                  + " → "
                  + Svg.shortened(scenario.floors().get(stair.bottom().floor()).id(), LONGEST_NAME);
          drawing.add(mark(corner, Svg.label(0, -6, caption, "start", Palette.ESTIMATE)));
        });
    return drawing.add(scaleBar());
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

  /** Exits, listed doors and stairs by name. */
  public Markup names() {
    Markup names = Markup.tag("g").classed("names");
    here(scenario.exits()).forEach(exit -> names.add(name(exit.shape(), exit.id(), Palette.EXIT)));
    here(scenario.doors())
        .forEach(
            door ->
                names.add(
                    Svg.line(user.path(door.shape()), Palette.DOOR, 3),
                    name(door.shape(), door.id(), Palette.DOOR)));
    stairEnds().forEach((end, name) -> names.add(name(end, name, Palette.ESTIMATE)));
    return names;
  }

  public Markup groupNames() {
    Markup names = Markup.tag("g").classed("groups");
    Map<Geometry, List<String>> byShape = new LinkedHashMap<>();
    groups()
        .forEach(
            group ->
                byShape.computeIfAbsent(group.shape(), any -> new ArrayList<>()).add(group.id()));
    for (Map.Entry<Geometry, List<String>> sharing : byShape.entrySet()) {
      List<String> ids = sharing.getValue();
      String words =
          Svg.shortened(ids.get(0), LONGEST_NAME) + (ids.size() > 1 ? " +" + (ids.size() - 1) : "");
      Coordinate middle = user.of(sharing.getKey().getInteriorPoint().getCoordinate());
      names.add(
          mark(
              middle,
              Svg.label(0, -6, words, "middle", Palette.MUTED).set("font-style", "italic"),
              Markup.tag("title", String.join(", ", ids))));
    }
    return names;
  }

  /** Doorways found in the plan, and gaps that count as walls. */
  public Markup passages(Building building) {
    FloorSheet.Placing local = local(building);
    Markup found = Markup.tag("g").classed("passages");
    for (Passage passage : building.passages()) {
      if (passage.floor() == sheet.floor
          && !passage.isMouth()
          && !passage.isExit()
          && (passage.width() <= WIDEST_DOORWAY || passage.kind() == Passage.Kind.DOOR)) {
        found.add(
            Svg.line(local.path(passage.line()), Palette.DOOR, 2)
                .set("stroke-dasharray", "3 2")
                .add(title(passage)));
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
    FloorSheet.Placing local = local(building);
    Markup marks = Markup.tag("g").classed("bottlenecks");
    for (int index = 0; index < deciding.size(); index++) {
      Passage passage = deciding.get(index);
      if (passage.floor() == sheet.floor) {
        marks.add(
            mark(
                local.of(passage.line().midPoint()),
                ring(),
                badge(Integer.toString(index + 1), local.of(passage.line().midPoint())),
                title(passage)));
      }
    }
    return marks;
  }

  public Markup fault(Coordinate point) {
    return Markup.tag("g", mark(user.of(point), ring(), badge("!", user.of(point))))
        .classed("fault");
  }

  /** On the page it keeps its size at any zoom. */
  static Markup mark(Coordinate pixel, Object... content) {
    return Svg.at(pixel.x, pixel.y, Markup.tag("g", content).classed("mark"));
  }

  private FloorSheet.Placing local(Building building) {
    return Objects.requireNonNull(sheet.levels(building).get(sheet.floor));
  }

  private static Markup title(Passage passage) {
    return Markup.tag("title", Text.format("%s: %.2f m wide", passage.id(), passage.width()));
  }

  private static Markup ring() {
    return Markup.tag("circle")
        .set("r", 11)
        .set("fill", "none")
        .set("stroke", Palette.ALARM)
        .set("stroke-width", 2.5);
  }

  /** A numbered circle beside a point, towards the sheet's nearer edge, where it covers no name. */
  private Markup badge(String words, Coordinate pixel) {
    double across = pixel.x < FloorSheet.WIDTH / 2 ? -19 : 19;
    return Svg.at(
        across,
        0,
        Markup.tag("circle").set("r", 9).set("fill", Palette.ALARM),
        Svg.text(0, 4.5, words, "middle", "#fff").set("font-weight", "bold"));
  }

  private Markup name(Geometry shape, String name, String colour) {
    Coordinate pixel = user.of(shape.getCentroid().getCoordinate());
    Coordinate middle =
        user.of(
            Objects.requireNonNull(
                scenario.floors().get(sheet.floor).walkable().getEnvelopeInternal().centre()));
    Envelope extent = shape.getEnvelopeInternal();
    String words = Svg.shortened(name, LONGEST_NAME);
    Markup label =
        extent.getWidth() >= extent.getHeight()
            ? Svg.label(0, pixel.y < middle.y ? -16 : 25, words, "middle", colour)
            : Svg.label(
                pixel.x < middle.x ? 15 : -15,
                4,
                words,
                pixel.x < middle.x ? "start" : "end",
                colour);
    return mark(pixel, label.set("font-weight", "bold"), Markup.tag("title", name));
  }

  /** The longest of 1, 2 or 5 × 10ⁿ metres that takes no more than 120 pixels. */
  private Markup scaleBar() {
    double metres = ChartSvg.roundBelow(120 / user.scale());
    double right = FloorSheet.WIDTH - 12;
    double left = right - metres * user.scale();
    double y = sheet.height - 9;
    return Markup.group(
        Svg.line(Svg.segment(left, y, right, y), Palette.MUTED, 2),
        mark(
            new Coordinate(left, y),
            Svg.text(-5, 4, Text.number(metres) + " m", "end", Palette.MUTED)));
  }

  private Geometry flight(int index) {
    Stair stair = scenario.stairs().get(index);
    return stair
        .top()
        .shape()
        .getFactory()
        .toGeometry(new Envelope(0, stair.length(), 0, FloorSheet.width(stair)));
  }

  private Map<Geometry, String> stairEnds() {
    Map<Geometry, String> ends = new LinkedHashMap<>();
    for (Stair stair : scenario.stairs()) {
      if (stair.top().floor() == sheet.floor) {
        ends.put(stair.top().shape(), "↓ " + stair.id());
      }
      if (stair.bottom().floor() == sheet.floor) {
        ends.put(stair.bottom().shape(), "↑ " + stair.id());
      }
    }
    return ends;
  }

  private List<Opening> here(List<Opening> openings) {
    return openings.stream().filter(opening -> opening.floor() == sheet.floor).toList();
  }

  private List<Group> groups() {
    return scenario.groups().stream().filter(group -> group.floor() == sheet.floor).toList();
  }
}
