package org.outbound.report.drawing;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.outbound.building.Building;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;

/**
 * The layout of one floor's picture: the floor, and below it the stairs that lead down from it,
 * each laid flat. It needs only the scenario, so it can show one that cannot be surveyed.
 */
public final class FloorSheet {
  public static final double WIDTH = 960;
  private static final double TALLEST = 600;
  private static final double MARGIN = 44;
  private static final double CAPTION = 26;
  private static final double NARROWEST_SLOT = 220;

  /** Pixels of a point in metres: {@code x + scale × east}, {@code y − scale × north}. */
  public record Placing(double x, double y, double scale) {
    public Coordinate of(Coordinate point) {
      return new Coordinate(x + scale * point.x, y - scale * point.y);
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

  public final int floor;
  public final Scenario scenario;
  final double height;

  /** For the user's coordinates. */
  final Placing user;

  /** By index of the scenario's stair, for coordinates along and across it. */
  final Map<Integer, Placing> stairs = new TreeMap<>();

  /** The sheet is enlarged to include the given points, which may lie off the floor. */
  public FloorSheet(Scenario scenario, int floor, List<Coordinate> alsoShown) {
    this.scenario = scenario;
    this.floor = floor;
    Envelope extent = new Envelope(scenario.floors().get(floor).walkable().getEnvelopeInternal());
    scenario.exits().stream()
        .filter(exit -> exit.floor() == floor)
        .forEach(exit -> extent.expandToInclude(exit.shape().getEnvelopeInternal()));
    alsoShown.forEach(extent::expandToInclude);
    double across = extent.getWidth();
    for (Stair stair : scenario.stairs()) {
      across = Math.max(across, stair.top().floor() == floor ? stair.length() : 0);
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
    for (int index = 0; index < scenario.stairs().size(); index++) {
      Stair stair = scenario.stairs().get(index);
      if (stair.top().floor() == floor) {
        double slot = Math.max(NARROWEST_SLOT, scale * stair.length());
        if (left > MARGIN && left + slot > WIDTH - MARGIN) {
          left = MARGIN;
          rowTop = bottom;
        }
        double lowerEdge = rowTop + CAPTION + scale * width(stair);
        stairs.put(index, new Placing(left, lowerEdge, scale));
        bottom = Math.max(bottom, lowerEdge + CAPTION);
        left += slot + 2 * MARGIN;
      }
    }
    height = bottom;
  }

  public static List<FloorSheet> of(Scenario scenario) {
    return IntStream.range(0, scenario.floors().size())
        .mapToObj(floor -> new FloorSheet(scenario, floor, List.of()))
        .toList();
  }

  /** The width as the user drew it. The surveyed one may be slightly smaller. */
  public static double width(Stair stair) {
    return Math.min(stair.top().shape().getLength(), stair.bottom().shape().getLength());
  }

  public String name() {
    return scenario.floors().get(floor).id();
  }

  /** For the local coordinates of each level that the sheet shows, by the level's index. */
  public Map<Integer, Placing> levels(Building building) {
    Coordinate origin = user.of(building.frame().toUser(new Coordinate(0, 0)));
    Map<Integer, Placing> levels = new TreeMap<>();
    levels.put(floor, new Placing(origin.x, origin.y, user.scale()));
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
}
