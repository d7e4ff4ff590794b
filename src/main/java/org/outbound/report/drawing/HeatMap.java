package org.outbound.report.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.outbound.analysis.Crowding;
import org.outbound.analysis.LevelOfService;
import org.outbound.building.Building;
import org.outbound.report.html.Blocks;
import org.outbound.report.markup.Markup;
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

  /** From 0; {@code Squares.BLANK} where there is nothing to show. */
  public int classOf(Crowding.Values values, int square, boolean stair) {
    return switch (this) {
      case DENSITY -> classOf(values.peak[square], DENSITIES);
      case SERVICE -> classOf(values.meanDensity(square), stair ? STAIR : WALKWAY);
      case QUEUE -> classOf(values.queued[square], SECONDS);
    };
  }

  private Markup paint(Crowding.Values values, boolean stair, FloorSheet.Placing placing) {
    return Squares.paint(
        values.squares, placing, square -> classOf(values, square, stair), this::colour);
  }

  private String colour(int index) {
    return (this == SERVICE ? GRADES : HEAT).get(index);
  }

  private static int classOf(double value, double[] limits) {
    return value > 0 ? LevelOfService.limitsReached(value, limits) : Squares.BLANK;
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
