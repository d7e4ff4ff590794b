package org.outbound.report.drawing;

import java.util.List;
import java.util.stream.IntStream;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Text;

/** The scale of Hänseler et al., figure 16: the Highway Capacity Manual's grades for walkways. */
public final class CellColours {
  /** People per m² at which B to F begin. */
  private static final double[] LIMITS = {0.179, 0.270, 0.455, 0.714, 1.333};

  /** People per m². The model spreads a trace of its fluid over every cell. */
  private static final double EMPTY = 0.005;

  private CellColours() {}

  public static String grade(double density) {
    return String.valueOf((char) ('A' + index(density)));
  }

  public static String colour(double density) {
    return density < EMPTY ? "#fff" : HeatMap.GRADES.get(index(density));
  }

  public static Markup legend() {
    List<String> ranges = HeatMap.ranges(LIMITS, " per m²");
    return Blocks.legend(
        IntStream.range(0, ranges.size())
            .mapToObj(
                index ->
                    Blocks.key(
                        HeatMap.GRADES.get(index),
                        Text.format("%c: %s", 'A' + index, ranges.get(index))))
            .toList());
  }

  /** The legend as one line of a picture. */
  public static Markup key(double y) {
    List<String> ranges = HeatMap.ranges(LIMITS, " per m²");
    Markup key = Markup.group();
    for (int index = 0; index < ranges.size(); index++) {
      double x = 12 + 140 * index;
      key.add(
          Svg.rectangle(x, y - 12, 14, 14, HeatMap.GRADES.get(index)),
          Svg.text(
              x + 20,
              y,
              Text.format("%c: %s", 'A' + index, ranges.get(index)),
              "start",
              Palette.INK));
    }
    return key;
  }

  private static int index(double density) {
    return Math.max(0, HeatMap.classOf(density, LIMITS));
  }
}
