package org.outbound.report.chart;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.report.JsonText;

/**
 * What a chart shows. The page draws it with ECharts, and {@link ChartSvg} as a file.
 *
 * @param id also the name of its file
 * @param yLabel empty for a time line, which has no second axis
 * @param categories the rows of a bar chart; empty for a chart of lines
 */
public record Chart(
    String id,
    String title,
    String note,
    String xLabel,
    String yLabel,
    List<String> categories,
    List<Series> series) {
  /** How a series is drawn. */
  public enum Kind {
    LINE,
    /** A line with a dot at each point. */
    DOTS,
    /** Dots with no line. */
    POINTS,
    /** A filled outline, left out of the legend. */
    BAND,
    /** One bar for each category, as long as x. */
    BARS,
    /** A labelled upright line at x, up to y as a share of the height. */
    MARK
  }

  /** Points that are not finite are left out. */
  public record Point(double x, double y) {}

  public record Series(String name, Kind kind, String colour, List<Point> points) {
    public Series {
      points = points.stream().filter(point -> Double.isFinite(point.x() + point.y())).toList();
    }

    /** One bar for each category, with these lengths in order. */
    public static Series bars(String name, String colour, DoubleStream lengths) {
      double[] all = lengths.toArray();
      return new Series(
          name,
          Kind.BARS,
          colour,
          IntStream.range(0, all.length).mapToObj(at -> new Point(all[at], at)).toList());
    }

    /** Dots at x = 0, 1, 2, .... */
    public static Series dots(String name, String colour, List<Double> values) {
      return new Series(
          name,
          Kind.DOTS,
          colour,
          IntStream.range(0, values.size()).mapToObj(at -> new Point(at, values.get(at))).toList());
    }

    public static Series mark(String name, String colour, double x, double height) {
      return new Series(name, Kind.MARK, colour, List.of(new Point(x, height)));
    }
  }

  public Chart {
    series = series.stream().filter(one -> !one.points().isEmpty()).toList();
  }

  /** A chart of lines, which has no categories. */
  public Chart(
      String id, String title, String note, String xLabel, String yLabel, List<Series> series) {
    this(id, title, note, xLabel, yLabel, List.of(), series);
  }

  /** The same chart with more series, under an id of its own. */
  public Chart with(String idPrefix, List<Series> more) {
    return new Chart(
        idPrefix + id,
        title,
        note,
        xLabel,
        yLabel,
        categories,
        Stream.concat(series.stream(), more.stream()).toList());
  }

  public ObjectNode json() {
    ObjectNode root = JsonText.object().put("xLabel", xLabel).put("yLabel", yLabel);
    categories.forEach(root.putArray("categories")::add);
    ArrayNode list = root.putArray("series");
    for (Series one : series) {
      ArrayNode points =
          list.addObject()
              .put("name", one.name())
              .put("kind", one.kind().name())
              .put("colour", one.colour())
              .putArray("points");
      one.points()
          .forEach(
              point ->
                  points
                      .addArray()
                      .add(JsonText.number(point.x()))
                      .add(JsonText.number(point.y())));
    }
    return root;
  }
}
