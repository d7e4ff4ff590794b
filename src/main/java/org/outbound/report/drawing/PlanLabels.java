package org.outbound.report.drawing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.math.Vector2D;
import org.outbound.building.Building;
import org.outbound.geometry.Walls;
import org.outbound.layout.Labels;
import org.outbound.layout.Passage;
import org.outbound.layout.Space;
import org.outbound.report.chart.ChartSvg;
import org.outbound.report.drawing.LabelLayout.Spot;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Group;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Text;

/**
 * All the words on one sheet. Their order of priority is: bottlenecks, exits, stairs, listed doors,
 * rooms, found doors, the user's names for these, groups, and other passages.
 */
final class PlanLabels {
  private static final int LONGEST_NAME = 28;
  private static final double SIZE = 12;
  private static final double BOLD = 1.06;

  /** Pixels beside the words, for their rim. */
  private static final double RIM = 3;

  /** Pixels from a line to its label. */
  private static final double CLEARANCE = 5;

  /** Metres beside a door at which to look for its room. */
  private static final double PROBE = 0.4;

  /** Metres. A corridor is less deep. */
  private static final double DEEP = 3;

  /** The growth up to which a passage that is no door has its label: only after zooming in. */
  private static final double ZOOMED_IN = 0.6;

  private static final Vector2D UP = new Vector2D(0, -1);

  final Markup captions = Markup.group();
  final Markup names = Markup.group();
  final Markup groups = Markup.group();

  private final FloorSheet sheet;
  private final Scenario scenario;
  private final @Nullable Building building;
  private final LabelLayout layout;

  /** The user's names, which wait until all short labels have their places. */
  private final List<Runnable> later = new ArrayList<>();

  PlanLabels(FloorSheet sheet) {
    this.sheet = sheet;
    scenario = sheet.scenario;
    building = sheet.building;
    layout = new LabelLayout(FloorSheet.WIDTH, sheet.height);
    if (building != null) {
      FloorDrawing.numbered(sheet, building, sheet.deciding, layout);
    }
    for (Closures.Closure closure : Closures.of(sheet)) {
      layout.reserve(closure.shape().getCentroid().getCoordinate(), new Envelope(-7, 7, -7, 7));
    }
    addScale();
    addExits();
    addStairs();
    RidesAndRefuges.on(scenario, building, sheet.floor).forEach(this::addItem);
    if (building == null) {
      for (Opening door : sheet.shown(scenario.doors())) {
        addOpening(door, door.id(), Palette.DOOR);
      }
    } else {
      Predicate<Passage> first =
          one -> one.kind() == Passage.Kind.DOOR || sheet.deciding.contains(one) && !one.isMouth();
      addPassages(building, first);
      building.rooms().on(sheet.floor).forEach(room -> addRoom(building, room));
      reserveDoors(building);
      addPassages(building, first.negate().and(building::isDoor));
    }
    later.forEach(Runnable::run);
    addGroups();
    if (building != null) {
      addPassages(
          building,
          one ->
              !building.isDoor(one) && !sheet.deciding.contains(one) && FloorDrawing.isDrawn(one));
    }
  }

  /** The longest of 1, 2 or 5 × 10ⁿ metres that takes no more than 120 pixels. */
  private void addScale() {
    double metres = ChartSvg.roundBelow(120 / sheet.user.scale());
    double right = FloorSheet.WIDTH - 12;
    double left = right - metres * sheet.user.scale();
    double y = sheet.height - 9;
    String words = Text.number(metres) + " m";
    double width = width(words, false);
    Envelope box = LabelLayout.box(-width / 2 - 3, -LabelLayout.HEIGHT / 2 + 3, width);
    captions.add(
        Svg.line(Svg.segment(left, y, right, y), Palette.MUTED, 2),
        layout
            .place(new Coordinate(left, y), List.of(box))
            .show(text(words, Palette.MUTED, false)));
  }

  private void addExits() {
    for (int index = 0; index < scenario.exits().size(); index++) {
      Opening exit = scenario.exits().get(index);
      String label = building == null ? exit.id() : exitLabel(building, index);
      for (Opening shown : sheet.shown(List.of(exit))) {
        addOpening(shown, label, Palette.EXIT);
      }
    }
  }

  static String exitLabel(Building building, int exit) {
    return building.passages().stream()
        .filter(passage -> passage.exit() == exit)
        .findFirst()
        .map(building.labels()::of)
        .orElse(building.scenario().exits().get(exit).id());
  }

  private void addStairs() {
    for (int index = 0; index < scenario.stairways().size(); index++) {
      addStairway(index);
    }
    for (int index = 0; index < scenario.stairs().size(); index++) {
      Stair stair = scenario.stairs().get(index);
      String label = building == null ? stair.id() : building.labels().ofStair(index);
      for (Stair.End end : List.of(stair.top(), stair.bottom())) {
        if (end.floor() == sheet.floor && scenario.stairwayOf(stair) < 0) {
          Geometry line = sheet.user.of(end.shape());
          String words =
              (end.equals(stair.top()) ? "↓ " : "↑ ") + (stair.isRamp() ? "Ramp " : "") + label;
          Spot spot = put(centre(line), outwards(line), words, Palette.ESTIMATE, stair.id());
          name(spot, label, stair.id(), Palette.ESTIMATE, layout.sheet());
        }
      }
      FloorSheet.Placing flat = sheet.stairs.get(index);
      if (flat != null) {
        String below = scenario.floors().get(stair.bottom().floor()).id();
        String words =
            (stair.isRamp() ? "Ramp " : "")
                + Svg.shortened(Labels.name(label, stair.id()), LONGEST_NAME)
                + " → "
                + Svg.shortened(below, LONGEST_NAME);
        double width = width(words, false);
        Envelope box = LabelLayout.box(width / 2, -LabelLayout.HEIGHT / 2 - 2, width);
        captions.add(
            layout
                .place(flat.of(new Coordinate(0, stair.width())), List.of(box))
                .show(text(words, Palette.ESTIMATE, false)));
      }
    }
  }

  private void addItem(RidesAndRefuges.Item item) {
    Geometry shape = sheet.user.of(item.shape());
    // A refuge has its label at its upper edge, clear of the people in it.
    Spot spot =
        item.isRefuge()
            ? put(
                new Coordinate(centre(shape).x, shape.getEnvelopeInternal().getMinY()),
                UP,
                item.words(),
                item.colour(),
                item.id())
            : put(centre(shape), outwards(shape), item.words(), item.colour(), item.id());
    name(spot, item.label(), item.id(), item.colour(), layout.sheet());
  }

  private void addStairway(int index) {
    Envelope extent = new Envelope();
    sheet.stairwayParts.stream()
        .filter(part -> part.stairway() == index)
        .forEach(
            part -> extent.expandToInclude(sheet.user.of(part.outline()).getEnvelopeInternal()));
    if (!extent.isNull()) {
      String id = scenario.stairways().get(index).id();
      String label = building == null ? id : building.labels().ofStairway(index);
      Coordinate middle = Objects.requireNonNull(extent.centre());
      // Its door is at one end, so the label goes beside it.
      boolean wide =
          scenario.stairways().get(index).doors().stream()
              .filter(door -> door.floor() == sheet.floor)
              .map(door -> door.shape().getEnvelopeInternal())
              .allMatch(door -> door.getHeight() > door.getWidth());
      Spot spot =
          wide
              ? put(new Coordinate(middle.x, extent.getMinY()), UP, label, Palette.ESTIMATE, id)
              : put(
                  new Coordinate(extent.getMaxX(), middle.y),
                  new Vector2D(1, 0),
                  label,
                  Palette.ESTIMATE,
                  id);
      name(spot, label, id, Palette.ESTIMATE, layout.sheet());
    }
  }

  private void addOpening(Opening opening, String label, String colour) {
    Geometry shape = opening.shape();
    String words = Svg.shortened(label, LONGEST_NAME);
    Schedule times = opening.schedule();
    String ink = Closures.isNeverOpen(times) ? Palette.INK : colour;
    Spot spot = put(centre(shape), outwards(shape), timed(words, times), ink, opening.id());
    name(spot, label, opening.id(), ink, layout.sheet());
  }

  /** A label that lies on another door would be taken for that one's. */
  private void reserveDoors(Building surveyed) {
    for (Passage passage : surveyed.passages()) {
      if (passage.floor() == sheet.floor && surveyed.isDoor(passage)) {
        Coordinate middle = surveyed.frame().toUser(passage.line().midPoint());
        layout.reserve(sheet.user.of(middle), new Envelope(-2, 2, -2, 2));
      }
    }
  }

  private void addPassages(Building surveyed, Predicate<Passage> chosen) {
    for (Passage passage : surveyed.passages()) {
      if (passage.floor() != sheet.floor || passage.isExit() || !chosen.test(passage)) {
        continue;
      }
      LineSegment line = passage.line();
      Coordinate side = line.pointAlongOffset(0.5, roomSide(surveyed, line));
      Coordinate middle = sheet.user.of(surveyed.frame().toUser(line.midPoint()));
      Vector2D way = Vector2D.create(middle, sheet.user.of(surveyed.frame().toUser(side)));
      String label = surveyed.labels().of(passage);
      String ink = Closures.isNeverOpen(passage.schedule()) ? Palette.INK : Palette.DOOR;
      boolean matters = passage.kind() == Passage.Kind.DOOR || sheet.deciding.contains(passage);
      String words = timed(label, passage.schedule());
      List<Envelope> boxes = LabelLayout.around(way, width(words, true), CLEARANCE);
      // Found doors can lie close together, and a label further off would seem to be another's.
      Spot spot =
          layout.place(
              middle,
              matters ? boxes : boxes.subList(0, 2),
              layout.sheet(),
              matters || surveyed.isDoor(passage) ? LabelLayout.ANY : ZOOMED_IN);
      names.add(
          spot.show(text(words, ink, true), Markup.tag("title", surveyed.labels().name(passage))));
      if (scenario.doors().stream().anyMatch(door -> door.id().equals(passage.id()))) {
        name(spot, label, passage.id(), ink, layout.sheet());
      }
    }
  }

  /** Left or right: the side with space for a label, or else the smaller room, not the corridor. */
  private double roomSide(Building surveyed, LineSegment door) {
    Walls walls = surveyed.walls(surveyed.levels().get(sheet.floor));
    Function<Double, Coordinate> at = metres -> door.pointAlongOffset(0.5, metres);
    Function<Double, Space> room = side -> surveyed.rooms().around(sheet.floor, at.apply(side));
    return Collections.min(
        List.of(PROBE, -PROBE),
        Comparator.<Double, Boolean>comparing(side -> room.apply(side).isFloor())
            .thenComparing(
                side -> !walls.clear(at.apply(side), at.apply(Math.copySign(DEEP, side))))
            .thenComparingDouble(side -> room.apply(side).shape().getArea()));
  }

  private void addRoom(Building surveyed, Space room) {
    Geometry shape = sheet.user.of(surveyed.frame().toUser(room.shape()));
    Coordinate middle = shape.getCentroid().getCoordinate();
    boolean holdsMiddle = SimplePointInAreaLocator.isContained(middle, shape);
    double width = width(room.label(), false);
    List<Envelope> boxes = new ArrayList<>(List.of(LabelLayout.box(0, 0, width)));
    boxes.addAll(LabelLayout.around(UP, width, 1));
    Spot spot =
        layout.place(
            holdsMiddle ? middle : shape.getInteriorPoint().getCoordinate(),
            boxes,
            shape.getEnvelopeInternal(),
            LabelLayout.ANY);
    names.add(spot.show(text(room.label(), Palette.INK, false), Markup.tag("title", room.name())));
    name(spot, room.label(), room.id(), Palette.INK, shape.getEnvelopeInternal());
  }

  private void addGroups() {
    Map<Geometry, List<String>> byShape = new LinkedHashMap<>();
    for (Group group : scenario.groups()) {
      if (group.floor() == sheet.floor) {
        byShape.computeIfAbsent(group.shape(), any -> new ArrayList<>()).add(group.id());
      }
    }
    byShape.forEach(
        (shape, ids) -> {
          String words = brief(ids.get(0)) + (ids.size() > 1 ? " +" + (ids.size() - 1) : "");
          double width = width(words, false);
          List<Envelope> boxes =
              DoubleStream.of(-10, 10, -20, 20, -30, 30, -40, 40)
                  .mapToObj(y -> LabelLayout.box(0, y, width))
                  .toList();
          groups.add(
              layout
                  .place(sheet.user.of(shape.getInteriorPoint().getCoordinate()), boxes)
                  .show(
                      text(words, Palette.MUTED, false).set("font-style", "italic"),
                      Markup.tag("title", String.join(", ", ids))));
        });
  }

  private Spot put(Coordinate anchor, Vector2D way, String label, String colour, String title) {
    String words = Svg.shortened(label, 2 * LONGEST_NAME);
    Spot spot = layout.place(anchor, LabelLayout.around(way, width(words, true), CLEARANCE));
    names.add(spot.show(text(words, colour, true), Markup.tag("title", title)));
    return spot;
  }

  private void name(Spot spot, String label, String id, String colour, Envelope within) {
    if (!id.equals(label)) {
      String words = brief(id);
      later.add(
          () ->
              names.add(
                  layout
                      .placeBeside(spot, width(words, false), within)
                      .show(text(words, colour, false), Markup.tag("title", id))));
    }
  }

  /** What a like floor has copied begins with the floor's id, which its own sheet need not say. */
  private String brief(String id) {
    String copied = sheet.name() + "/";
    boolean isCopy = id.startsWith(copied) && id.length() > copied.length();
    return Svg.shortened(isCopy ? id.substring(copied.length()) : id, LONGEST_NAME);
  }

  /** Square to a shape in pixels, and away from the middle of the storey. */
  private Vector2D outwards(Geometry shape) {
    Envelope extent = shape.getEnvelopeInternal();
    Coordinate middle =
        centre(sheet.user.of(scenario.floors().get(sheet.floor).walkable().getEnvelope()));
    Vector2D out = Vector2D.create(middle, centre(shape));
    return extent.getWidth() >= extent.getHeight()
        ? new Vector2D(0, out.getY() < 0 ? -1 : 1)
        : new Vector2D(out.getX() < 0 ? -1 : 1, 0);
  }

  private static String timed(String label, Schedule times) {
    return times.isTimed() ? label + " " + Closures.words(times) : label;
  }

  private static Coordinate centre(Geometry shape) {
    return shape.getCentroid().getCoordinate();
  }

  private static double width(String words, boolean bold) {
    return LabelLayout.width(words, bold ? BOLD * SIZE : SIZE) + RIM;
  }

  /** Its length is fixed, so that it takes the same room in any font. */
  private static Markup text(String words, String colour, boolean bold) {
    Markup text =
        Svg.label(0, SIZE / 3, words, "middle", colour)
            .set("font-size", SIZE)
            .set("textLength", width(words, bold) - RIM)
            .set("lengthAdjust", "spacingAndGlyphs");
    return bold ? text.set("font-weight", "bold") : text;
  }
}
