package org.outbound.report.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;

/**
 * The layout of one storey's picture: the storey, its stairways beside their doors, and below it
 * the other stairs that lead down from it, each laid flat. It needs only the scenario, so it can
 * show one that cannot be surveyed.
 */
public final class FloorSheet {
  public static final double WIDTH = 960;
  private static final double TALLEST = 600;
  private static final double MARGIN = 44;
  private static final double CAPTION = 26;
  private static final double NARROWEST_SLOT = 220;

  /**
   * From metres to pixels.
   *
   * @param scale pixels a metre; a flight that is seen from above is shorter along its slope
   */
  public record Placing(AffineTransformation toPixels, double scale) {
    /** North is up, and the origin is at this pixel. */
    Placing(double x, double y, double scale) {
      this(new AffineTransformation(scale, 0, x, 0, -scale, y), scale);
    }

    /** For coordinates that the given change turns into those of this placing. */
    Placing after(AffineTransformation first) {
      return new Placing(new AffineTransformation(first).compose(toPixels), scale);
    }

    public Coordinate of(Coordinate point) {
      return toPixels.transform(point, new Coordinate());
    }

    public Geometry of(Geometry shape) {
      return toPixels.transform(shape);
    }

    /** The six numbers of an SVG or canvas transform. */
    public double[] matrix() {
      double[] rows = toPixels.getMatrixEntries();
      return new double[] {rows[0], rows[3], rows[1], rows[4], rows[2], rows[5]};
    }

    public String path(LineSegment line) {
      return path(List.of(line.p0, line.p1));
    }

    public String path(List<Coordinate> points) {
      return points.stream()
          .map(this::of)
          .map(pixel -> Svg.point(pixel.x, pixel.y))
          .collect(Collectors.joining("L", "M", ""));
    }

    public String path(Geometry shape) {
      StringBuilder path = new StringBuilder();
      for (Object part : LinearComponentExtracter.getLines(shape)) {
        LineString line = (LineString) part;
        if (!line.isEmpty()) {
          path.append(path(List.of(line.getCoordinates()))).append(line.isClosed() ? "Z" : "");
        }
      }
      return path.toString();
    }
  }

  /** For shapes that are in pixels already. */
  static final Placing PIXELS = new Placing(new AffineTransformation(), 1);

  public final int floor;
  public final Scenario scenario;
  final double height;

  /** For the user's coordinates. */
  final Placing user;

  /** The stairs that are laid flat, by index in the scenario, for coordinates along and across. */
  final Map<Integer, Placing> stairs = new TreeMap<>();

  final List<StairwayLayout.Part> stairwayParts;

  /** Null for a scenario that was not surveyed. Its labels are then the user's ids. */
  final @Nullable Building building;

  /** The bottlenecks for whose numbers the labels leave room. */
  final List<Passage> deciding;

  private @Nullable PlanLabels labels;

  /** The sheet is enlarged to include the given points, which may lie off the floor. */
  public FloorSheet(Scenario scenario, int floor, List<Coordinate> alsoShown) {
    this(scenario, floor, alsoShown, null, List.of());
  }

  FloorSheet(
      Scenario scenario,
      int floor,
      List<Coordinate> alsoShown,
      @Nullable Building building,
      List<Passage> deciding) {
    this.scenario = scenario;
    this.floor = floor;
    this.building = building;
    this.deciding = deciding;
    StairwayLayout layout = new StairwayLayout(scenario);
    stairwayParts = layout.on(floor);
    Envelope extent = extent(scenario, floor, layout);
    alsoShown.forEach(extent::expandToInclude);
    List<Integer> laidFlat =
        IntStream.range(0, scenario.stairs().size())
            .filter(index -> scenario.stairs().get(index).top().floor() == floor)
            .filter(index -> scenario.stairwayOf(scenario.stairs().get(index)) < 0)
            .boxed()
            .toList();
    double across = extent.getWidth();
    for (int index : laidFlat) {
      across = Math.max(across, scenario.stairs().get(index).length());
    }
    double scale =
        Math.min((WIDTH - 2 * MARGIN) / across, (TALLEST - 2 * MARGIN) / extent.getHeight());
    user =
        new Placing(
            (WIDTH - scale * extent.getWidth()) / 2 - scale * extent.getMinX(),
            MARGIN + scale * extent.getMaxY(),
            scale);
    double bottom = 2 * MARGIN + scale * extent.getHeight();
    double rowTop = bottom;
    double left = MARGIN;
    for (int index : laidFlat) {
      Stair stair = scenario.stairs().get(index);
      double slot = Math.max(NARROWEST_SLOT, scale * stair.length());
      if (left > MARGIN && left + slot > WIDTH - MARGIN) {
        left = MARGIN;
        rowTop = bottom;
      }
      double lowerEdge = rowTop + CAPTION + scale * stair.width();
      stairs.put(index, new Placing(left, lowerEdge, scale));
      bottom = Math.max(bottom, lowerEdge + CAPTION);
      left += slot + 2 * MARGIN;
    }
    height = bottom;
  }

  /** The storey on whose sheet a storey or a landing is drawn. */
  public static int storeyOf(Scenario scenario, int floor) {
    return new StairwayLayout(scenario).storeyOf(floor);
  }

  public String name() {
    return scenario.floors().get(floor).id();
  }

  /** For the local coordinates of each level that the sheet shows, by the level's index. */
  public Map<Integer, Placing> levels(Building building) {
    AffineTransformation toUser =
        AffineTransformation.translationInstance(
            building.frame().originX(), building.frame().originY());
    Map<Integer, Placing> levels = new TreeMap<>();
    levels.put(floor, user.after(toUser));
    for (StairwayLayout.Part part : stairwayParts) {
      Placing placing = user.after(part.toPlan());
      levels.put(part.level(), isLanding(part) ? placing.after(toUser) : placing);
    }
    stairs.forEach((index, placing) -> levels.put(scenario.floors().size() + index, placing));
    return levels;
  }

  /** An SVG element of this sheet's size, for the page. */
  public Markup picture(Object... layers) {
    return Svg.canvas(WIDTH, height)
        .classed("sheet")
        .set("role", "img")
        .set("aria-label", "Plan of " + name())
        .add(layers);
  }

  PlanLabels labels() {
    if (labels == null) {
      labels = new PlanLabels(this);
    }
    return labels;
  }

  boolean isLanding(StairwayLayout.Part part) {
    return part.level() < scenario.floors().size();
  }

  /** For the user's coordinates on the storey or one of its landings; empty for any other floor. */
  Optional<Placing> placing(int other) {
    return other == floor
        ? Optional.of(user)
        : stairwayParts.stream()
            .filter(part -> part.level() == other)
            .findFirst()
            .map(part -> user.after(part.toPlan()));
  }

  /** The exits or doors that the sheet shows, with their shapes in pixels. */
  List<Opening> shown(List<Opening> openings) {
    return openings.stream()
        .flatMap(one -> placing(one.floor()).map(at -> one.in(at.of(one.shape()))).stream())
        .toList();
  }

  /** The foot of a stairway leaves room for the flights above it, so that like storeys align. */
  private static Envelope extent(Scenario scenario, int floor, StairwayLayout layout) {
    Envelope extent = new Envelope(scenario.floors().get(floor).walkable().getEnvelopeInternal());
    scenario.exits().stream()
        .filter(exit -> exit.floor() == floor)
        .forEach(exit -> extent.expandToInclude(exit.shape().getEnvelopeInternal()));
    List<StairwayLayout.Part> parts = new ArrayList<>(layout.on(floor));
    for (int index = 0; index < scenario.stairways().size(); index++) {
      int stairway = index;
      List<Stairway.Door> doors = scenario.stairways().get(index).doors();
      if (doors.size() > 1 && doors.get(0).floor() == floor) {
        layout.on(doors.get(1).floor()).stream()
            .filter(part -> part.stairway() == stairway)
            .forEach(parts::add);
      }
    }
    parts.forEach(part -> extent.expandToInclude(part.outline().getEnvelopeInternal()));
    return extent;
  }
}
