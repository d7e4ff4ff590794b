package org.outbound.figures;

import java.nio.file.Path;
import java.util.List;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.equilibrium.Learning;
import org.outbound.report.chart.Chart;
import org.outbound.report.chart.ChartSvg;
import org.outbound.report.markup.Palette;
import org.outbound.simulation.square.SquareModel;

/** One crowd learns its routes in Braess's paradox, with either goal. */
final class LearningFigure {
  private LearningFigure() {}

  static String draw() {
    Building building = new Building(Scenarios.read(Path.of("topographies/braess.json")));
    return ChartSvg.of(
        new Chart(
            "learning",
            "2,000 people learn their routes in Braess's paradox",
            "",
            "Iteration",
            "Mean travel time, s",
            List.of(
                series(building, Learning.Goal.NASH, "nash", Palette.UNGUIDED),
                series(building, Learning.Goal.OPTIMUM, "optimum", Palette.GUIDED))));
  }

  private static Chart.Series series(
      Building building, Learning.Goal goal, String name, String colour) {
    Learning learnt = Learning.of(building, new SquareModel(building), building.draw(1), goal);
    return Chart.Series.dots(
        name,
        colour,
        learnt.iterations().stream().map(Learning.Iteration::meanTravelTime).toList());
  }
}
