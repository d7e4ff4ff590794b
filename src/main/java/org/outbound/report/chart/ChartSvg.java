package org.outbound.report.chart;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Text;

/** A {@link Chart} as a file, for use where there is no browser to run the page's chart library. */
public final class ChartSvg {
  private static final double WIDTH = 760;
  private static final double TOP = 66;
  private static final double RIGHT = WIDTH - 30;
  private static final double ROW = 36;
  private static final double DOT = 3.5;
  private static final int LONGEST_NAME = 24;

  /** From the tick at or below the least value to the one at or above the greatest. */
  private record Axis(double step, long first, long last, double from, double to) {
    static Axis over(DoubleStream values, double from, double to) {
      double[] all = values.toArray();
      DoubleSummaryStatistics range = DoubleStream.of(all).summaryStatistics();
      // Counts get no ticks between whole numbers.
      double finest = DoubleStream.of(all).allMatch(value -> value == Math.rint(value)) ? 1 : 0.1;
      double least = range.getCount() == 0 ? 0 : range.getMin();
      double step = roundBelow(Math.max(finest, (range.getMax() - least) / 4));
      long first = (long) Math.floor(least / step);
      return new Axis(
          step, first, Math.max(first + 1, (long) Math.ceil(range.getMax() / step)), from, to);
    }

    double pixel(double value) {
      return from + (to - from) * (value / step - first) / (last - first);
    }
  }

  private final Chart chart;
  private final double bottom;
  private final Axis across;
  private final Axis up;

  private ChartSvg(Chart chart) {
    this.chart = chart;
    boolean bars = !chart.categories().isEmpty();
    bottom = TOP + (bars ? ROW * chart.categories().size() : chart.yLabel().isEmpty() ? 130 : 280);
    DoubleStream xs =
        chart.series().stream().flatMap(one -> one.points().stream()).mapToDouble(Chart.Point::x);
    DoubleStream ys =
        chart.series().stream()
            .filter(one -> one.kind() != Chart.Kind.MARK)
            .flatMap(one -> one.points().stream())
            .mapToDouble(Chart.Point::y);
    across =
        Axis.over(
            chart.yLabel().isEmpty() ? DoubleStream.concat(xs, DoubleStream.of(0)) : xs,
            bars ? 20 + LONGEST_NAME * Svg.LETTER : 76,
            RIGHT);
    up = Axis.over(DoubleStream.concat(ys, DoubleStream.of(0)), bottom, TOP);
  }

  public static String of(Chart chart) {
    ChartSvg svg = new ChartSvg(chart);
    Markup content =
        Markup.group(
            Svg.text(16, 24, chart.title(), "start", Palette.INK)
                .set("font-size", 16)
                .set("font-weight", "bold"),
            svg.legend(),
            svg.axes());
    for (int index = 0; index < chart.series().size(); index++) {
      content.add(svg.draw(chart.series().get(index), index));
    }
    return Svg.file(WIDTH, svg.bottom + 54, content);
  }

  /** The greatest of 1, 2 or 5 × 10ⁿ that is no more than the value. */
  public static double roundBelow(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
  }

  private Markup legend() {
    Markup legend = Markup.group();
    double x = 16;
    for (Chart.Series one : chart.series()) {
      if (one.kind() != Chart.Kind.BAND && one.kind() != Chart.Kind.MARK) {
        legend.add(
            Svg.rectangle(x, 38, 12, 12, one.colour()),
            Svg.text(x + 17, 49, one.name(), "start", Palette.INK));
        x += 34 + Svg.LETTER * one.name().length();
      }
    }
    return legend;
  }

  private Markup axes() {
    Markup axes =
        Markup.group(
            Svg.text(
                (across.from() + RIGHT) / 2, bottom + 40, chart.xLabel(), "middle", Palette.MUTED));
    for (long tick = across.first(); tick <= across.last(); tick++) {
      double x = across.pixel(tick * across.step());
      axes.add(
          Svg.line(Svg.segment(x, TOP, x, bottom), Palette.RULE, 1),
          Svg.text(x, bottom + 18, Text.number(tick * across.step()), "middle", Palette.MUTED));
    }
    for (long tick = up.first(); tick <= up.last() && !chart.yLabel().isEmpty(); tick++) {
      double y = up.pixel(tick * up.step());
      axes.add(
          Svg.line(Svg.segment(across.from(), y, RIGHT, y), Palette.RULE, 1),
          Svg.text(across.from() - 8, y + 4, Text.number(tick * up.step()), "end", Palette.MUTED));
    }
    for (int row = 0; row < chart.categories().size(); row++) {
      axes.add(
          Svg.text(
              across.from() - 8,
              TOP + ROW * (row + 0.5) + 4,
              Svg.shortened(chart.categories().get(row), LONGEST_NAME),
              "end",
              Palette.INK));
    }
    return axes.add(
        Svg.line(Svg.segment(across.from(), bottom, RIGHT, bottom), Palette.MUTED, 1),
        Svg.at(
            20,
            (TOP + bottom) / 2,
            Svg.text(0, 0, chart.yLabel(), "middle", Palette.MUTED)
                .set("transform", "rotate(-90)")));
  }

  private Markup draw(Chart.Series series, int index) {
    String path =
        series.points().stream()
            .map(point -> Svg.point(across.pixel(point.x()), up.pixel(point.y())))
            .collect(Collectors.joining("L", "M", ""));
    String colour = series.colour();
    return switch (series.kind()) {
      case LINE -> Svg.line(path, colour, 2);
      case BAND -> Svg.area(path + "Z", colour).set("opacity", 0.2);
      case DOTS -> Markup.group(Svg.line(path, colour, 2), dots(series, DOT));
      case POINTS -> Markup.group(dots(series, 5));
      case BARS ->
          Markup.group(series.points().stream().map(point -> bar(point, index, colour)).toList());
      case MARK -> mark(series);
    };
  }

  private Markup bar(Chart.Point point, int index, String colour) {
    double thickness =
        (ROW - 10) / chart.series().stream().filter(one -> one.kind() == Chart.Kind.BARS).count();
    return Svg.rectangle(
        across.from(),
        TOP + ROW * point.y() + 5 + index * thickness,
        across.pixel(point.x()) - across.from(),
        thickness - 1,
        colour);
  }

  private Markup mark(Chart.Series series) {
    double x = across.pixel(series.points().get(0).x());
    double y = bottom + (TOP - bottom) * series.points().get(0).y();
    boolean roomLeft = x - across.from() > Svg.LETTER * series.name().length();
    return Markup.group(
        Svg.line(Svg.segment(x, bottom, x, y), series.colour(), 2),
        dot(x, y, DOT, series.colour()),
        Svg.label(
            x + (roomLeft ? -8 : 8),
            y == TOP ? y - 6 : y + 4,
            series.name(),
            roomLeft ? "end" : "start",
            series.colour()));
  }

  private List<Markup> dots(Chart.Series series, double radius) {
    return series.points().stream()
        .map(point -> dot(across.pixel(point.x()), up.pixel(point.y()), radius, series.colour()))
        .toList();
  }

  private static Markup dot(double x, double y, double radius, String colour) {
    return Markup.tag("circle").set("cx", x).set("cy", y).set("r", radius).set("fill", colour);
  }
}
