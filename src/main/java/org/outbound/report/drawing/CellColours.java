package org.outbound.report.drawing;

import java.util.List;
import java.util.stream.IntStream;
import org.outbound.analysis.LevelOfService;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Text;

/** Colours the cells of the cell transmission model by their level of service. */
public final class CellColours {
  public static final LevelOfService SCALE = LevelOfService.HCM_WALKWAY;

  private static final List<String> RANGES = HeatMap.ranges(SCALE.limits(), " per m²");

  /** People per m². Cells below this are white: numerical diffusion leaves none quite empty. */
  private static final double EMPTY = 0.005;

  private CellColours() {}

  public static String colour(double density) {
    return density < EMPTY ? "#fff" : HeatMap.GRADES.get(SCALE.index(density));
  }

  public static Markup legend() {

    return Blocks.legend(
        IntStream.range(0, RANGES.size())
            .mapToObj(index -> Blocks.key(HeatMap.GRADES.get(index), label(index)))
            .toList());
  }

  /** The legend as one line of a picture. */
  public static Markup key(double y) {

    Markup key = Markup.group();
    for (int index = 0; index < RANGES.size(); index++) {
      double x = 12 + 140 * index;
      key.add(
          Svg.rectangle(x, y - 12, 14, 14, HeatMap.GRADES.get(index)),
          Svg.text(x + 20, y, label(index), "start", Palette.INK));
    }
    return key;
  }

  private static String label(int index) {
    return Text.format("%c: %s", 'A' + index, RANGES.get(index));
  }
}
