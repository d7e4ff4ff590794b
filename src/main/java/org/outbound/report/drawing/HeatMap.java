package org.outbound.report.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.analysis.Crowding;
import org.outbound.analysis.LevelOfService;
import org.outbound.building.Building;
import org.outbound.grid.MeasurementGrid;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Text;

/** A way to colour a floor by its {@link Crowding}, in classes. */
public enum HeatMap {
  DENSITY("Peak density", "The most people per m² at any moment, within about 1.3 m of each spot."),
  SERVICE(
      "Level of service",
      "Fruin's grades for walkways and stairs, from the mean density while anybody is near: A is free walking, E is near capacity, F is a jam."),
  QUEUE(
      "Time spent queueing",
      "For how long somebody within about 1.3 m had set off but was moving at under a quarter of their free speed.");

  private static final List<String> HEAT =
      List.of("#fff3c4", "#fdd070", "#fb9a3c", "#e8532b", "#b5152b", "#5c0a33");
  static final List<String> GRADES =
      List.of("#c6dbef", "#9bd4c5", "#e3eea0", "#fdc566", "#ec6a3a", "#9c0f2e");

  /** People per m² at which the next class begins. */
  private static final double[] DENSITIES = {0.5, 1, 2, 3, 4};

  private static final double[] WALKWAY = LevelOfService.FRUIN_WALKWAY.limits();
  private static final double[] STAIR = LevelOfService.FRUIN_STAIR.limits();
  private static final double[] SECONDS = {10, 30, 60, 120, 300};
  private static final int UNUSED = -1;

  public final String title;
  public final String meaning;

  HeatMap(String title, String meaning) {
    this.title = title;
    this.meaning = meaning;
  }

  public Markup legend() {
    List<String> classes =
        switch (this) {
          case DENSITY -> ranges(DENSITIES, " per m²");
          case SERVICE -> List.of("A", "B", "C", "D", "E", "F");
          case QUEUE -> ranges(SECONDS, " s");
        };
    return Blocks.legend(
        IntStream.range(0, classes.size())
            .mapToObj(index -> Blocks.key(colour(index), classes.get(index)))
            .toList());
  }

  public Markup paint(FloorSheet sheet, Building building, Crowding crowding) {
    Markup paint = Markup.tag("g").set("shape-rendering", "crispEdges");
    sheet
        .levels(building)
        .forEach(
            (level, placing) ->
                paint.add(
                    paint(
                        crowding.level(level), building.levels().get(level).hasSteps(), placing)));
    return paint;
  }

  /** From 0; {@code UNUSED} where there is nothing to show. */
  public int classOf(Crowding.Values values, int square, boolean stair) {
    return switch (this) {
      case DENSITY -> classOf(values.peak[square], DENSITIES);
      case SERVICE -> classOf(values.meanDensity(square), stair ? STAIR : WALKWAY);
      case QUEUE -> classOf(values.queued[square], SECONDS);
    };
  }

  /** One path a class, in squares as units, with a rectangle for each stretch of a row. */
  private Markup paint(Crowding.Values values, boolean stair, FloorSheet.Placing placing) {
    MeasurementGrid grid = values.squares;
    Map<Integer, StringBuilder> paths = new TreeMap<>();
    for (int row = 0; row < grid.rows; row++) {
      int start = 0;
      int current = UNUSED;
      for (int column = 0; column <= grid.columns; column++) {
        int next =
            column < grid.columns
                ? classOf(values, grid.shown(row * grid.columns + column), stair)
                : UNUSED;
        if (next != current) {
          paths
              .computeIfAbsent(current, any -> new StringBuilder())
              .append(stretch(grid, row, start, column));
          start = column;
          current = next;
        }
      }
    }
    paths.remove(UNUSED);
    double[] matrix =
        placing
            .after(
                AffineTransformation.scaleInstance(grid.side, grid.side)
                    .translate(grid.extent.getMinX(), grid.extent.getMinY()))
            .matrix();
    Markup level =
        Markup.tag("g")
            .set(
                "transform",
                Arrays.stream(matrix)
                    .mapToObj(entry -> Text.format("%.5f", entry))
                    .collect(Collectors.joining(" ", "matrix(", ")")));
    paths.forEach((index, path) -> level.add(Svg.area(path.toString(), colour(index))));
    return level;
  }

  /** The last squares are cut off at the level's edge, where another level may be drawn. */
  private static String stretch(MeasurementGrid grid, int row, int from, int to) {
    String right = Markup.pixels(Math.min(to, grid.extent.getWidth() / grid.side));
    String height = Markup.pixels(Math.min(1, grid.extent.getHeight() / grid.side - row));
    return "M" + from + " " + row + "H" + right + "v" + height + "H" + from + "z";
  }

  private String colour(int index) {
    return (this == SERVICE ? GRADES : HEAT).get(index);
  }

  private static int classOf(double value, double[] limits) {
    return value > 0 ? LevelOfService.limitsReached(value, limits) : UNUSED;
  }

  static List<String> ranges(double[] limits, String unit) {
    List<String> ranges = new ArrayList<>(List.of("under " + Text.number(limits[0])));
    for (int i = 1; i < limits.length; i++) {
      ranges.add(Text.number(limits[i - 1]) + "–" + Text.number(limits[i]));
    }
    ranges.add(Text.number(limits[limits.length - 1]) + unit + " or more");
    return ranges;
  }
}
