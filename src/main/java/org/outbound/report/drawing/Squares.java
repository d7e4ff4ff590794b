package org.outbound.report.drawing;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.grid.MeasurementGrid;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Text;

/** Colours the squares of a level by class. */
final class Squares {
  /** The class of a square that is left as it is. */
  static final int BLANK = -1;

  private Squares() {}

  /** One path a class, in squares as units, with a rectangle for each stretch of a row. */
  static Markup paint(
      MeasurementGrid grid,
      FloorSheet.Placing placing,
      IntUnaryOperator classOf,
      IntFunction<String> fill) {
    Map<Integer, StringBuilder> paths = new TreeMap<>();
    for (int row = 0; row < grid.rows; row++) {
      int start = 0;
      int current = BLANK;
      for (int column = 0; column <= grid.columns; column++) {
        int next =
            column < grid.columns
                ? classOf.applyAsInt(grid.shown(row * grid.columns + column))
                : BLANK;
        if (next != current) {
          paths
              .computeIfAbsent(current, any -> new StringBuilder())
              .append(stretch(grid, row, start, column));
          start = column;
          current = next;
        }
      }
    }
    paths.remove(BLANK);
    Markup level =
        group(
            placing.after(
                AffineTransformation.scaleInstance(grid.side, grid.side)
                    .translate(grid.extent.getMinX(), grid.extent.getMinY())));
    paths.forEach((index, path) -> level.add(Svg.area(path.toString(), fill.apply(index))));
    return level;
  }

  /**
   * A shape in one fill, in units of so many metres, so that a pattern is as large as on squares of
   * that side.
   */
  static Markup whole(Geometry shape, FloorSheet.Placing placing, double side, String fill) {
    FloorSheet.Placing units =
        new FloorSheet.Placing(AffineTransformation.scaleInstance(1 / side, 1 / side), 1 / side);
    return group(placing.after(AffineTransformation.scaleInstance(side, side)))
        .add(Svg.area(units.path(shape), fill));
  }

  private static Markup group(FloorSheet.Placing placing) {
    return Markup.tag("g")
        .set(
            "transform",
            Arrays.stream(placing.matrix())
                .mapToObj(entry -> Text.format("%.5f", entry))
                .collect(Collectors.joining(" ", "matrix(", ")")));
  }

  /** The last squares are cut off at the level's edge, where another level may be drawn. */
  private static String stretch(MeasurementGrid grid, int row, int from, int to) {
    String right = Markup.pixels(Math.min(to, grid.extent.getWidth() / grid.side));
    String height = Markup.pixels(Math.min(1, grid.extent.getHeight() / grid.side - row));
    return "M" + from + " " + row + "H" + right + "v" + height + "H" + from + "z";
  }
}
