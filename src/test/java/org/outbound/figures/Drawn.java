package org.outbound.figures;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.report.chart.Chart;
import org.outbound.report.chart.ChartSvg;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Svg;

/** Parts that several figures share. */
final class Drawn {
  /** The size of a chart of lines, in pixels. */
  private static final double WIDTH = 760;

  private static final double HEIGHT = 400;
  private static final double TIME_LINE_HEIGHT = 250;

  private Drawn() {}

  static Markup arrow(double x0, double y0, double x1, double y1, String colour, double width) {
    double degrees = Math.toDegrees(new LineSegment(x0, y0, x1, y1).angle());
    Markup head =
        Svg.area("M3 0L-8 5L-8 -5Z", colour)
            .set("transform", "rotate(" + Markup.pixels(degrees) + ")");
    return Markup.group(Svg.line(Svg.segment(x0, y0, x1, y1), colour, width), Svg.at(x1, y1, head));
  }

  /** Charts of lines in one file, one below the other. */
  static String stacked(List<Chart> charts) {
    Markup content = Markup.group();
    double top = 0;
    for (Chart chart : charts) {
      content.add(Svg.at(0, top, Markup.trusted("g", ChartSvg.of(chart))));
      top += chart.yLabel().isEmpty() ? TIME_LINE_HEIGHT : HEIGHT;
    }
    return Svg.file(WIDTH, top, content);
  }

  /** How many have passed by each time, with a point for every {@code stride}-th person. */
  static Chart.Series counted(String name, String colour, double[] ascending, int stride) {
    return new Chart.Series(
        name,
        Chart.Kind.LINE,
        colour,
        IntStream.range(0, ascending.length)
            .filter(index -> index == 0 || (index + 1) % stride == 0)
            .mapToObj(index -> new Chart.Point(ascending[index], index + 1))
            .toList());
  }
}
