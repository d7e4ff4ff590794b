package org.outbound.figures;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.outbound.report.chart.Chart;
import org.outbound.report.markup.Palette;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.SpeedLaw;

/** The speed laws of the crowd sets, and the flows that follow from them. */
final class DiagramFigure {
  private static final int POINTS = 100;

  private DiagramFigure() {}

  static String draw() {
    return Drawn.stacked(
        List.of(
            chart("Speed falls with density", "Speed, m/s", (density, speed) -> speed),
            chart(
                "Flow is density times speed",
                "People per metre and second",
                (density, speed) -> density * speed)));
  }

  private static Chart chart(String title, String yLabel, DoubleBinaryOperator value) {
    return new Chart(
        "fundamental-diagrams",
        title,
        "",
        "People per m²",
        yLabel,
        List.of(
            curve("design", false, Palette.GUIDED, value),
            curve("sfpe", false, Palette.UNGUIDED, value),
            curve("laboratory", false, Palette.BOUND, value),
            curve("design", true, Palette.ESTIMATE, value)));
  }

  private static Chart.Series curve(
      String crowd, boolean onStair, String colour, DoubleBinaryOperator value) {
    Settings settings = Settings.DEFAULTS.with(Setting.CROWD, crowd);
    SpeedLaw law = settings.speedLaw(onStair);
    double free =
        settings.number(Setting.FREE_SPEED)
            * (onStair ? settings.number(Setting.STAIR_DOWN_FACTOR) : 1);
    return new Chart.Series(
        crowd + (onStair ? ", down a stair" : ""),
        Chart.Kind.LINE,
        colour,
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(step -> law.jamDensity() * step / POINTS)
            .mapToObj(at -> new Chart.Point(at, value.applyAsDouble(at, free * law.share(at))))
            .toList());
  }
}
