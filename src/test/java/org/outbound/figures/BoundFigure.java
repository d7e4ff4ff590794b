package org.outbound.figures;

import static org.outbound.Scenarios.box;
import static org.outbound.Scenarios.line;

import java.util.List;
import java.util.stream.IntStream;
import org.outbound.Scenarios;
import org.outbound.bound.LowerBound;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.report.chart.Chart;
import org.outbound.report.chart.ChartSvg;
import org.outbound.report.markup.Palette;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Text;
import org.outbound.simulation.Observer;
import org.outbound.simulation.hex.HexModel;

/** The lower bound's argument for a room with one exit. */
final class BoundFigure {
  private BoundFigure() {}

  static String draw() {
    Building building =
        new Building(
            Scenarios.scenario(
                """
                'floors': [{'id': 'ground', 'walkable': '%s'}],
                'exits': [{'id': 'out', 'shape': '%s'}],
                'occupants': [{'id': 'all', 'shape': '%s', 'count': 60}]
                """,
                box(0, 0, 25, 10), line(25, 4.5, 25, 5.5), box(0, 0, 15, 10)));
    Crowd crowd = building.draw(1);
    Passage exit = building.passages().stream().filter(Passage::isExit).findFirst().orElseThrow();
    Side side = building.sides(exit).get(0);
    double[] free =
        IntStream.range(0, crowd.size())
            .mapToDouble(
                person -> crowd.place(person).weightedDistance(side) / crowd.people().speed(person))
            .sorted()
            .toArray();
    double[] served = free.clone();
    for (int turn = 1; turn < served.length; turn++) {
      served[turn] = Math.max(free[turn], served[turn - 1] + 1 / exit.capacity());
    }
    double[] walked =
        new HexModel(building).run(crowd, RouteChoice.UNGUIDED, Observer.NONE).timesOut();
    double bound = new LowerBound(building).of(crowd).seconds();
    return ChartSvg.of(
        new Chart(
            "lower-bound",
            "60 people and one exit of 1 m",
            "",
            "Time, s",
            "People out",
            List.of(
                Drawn.counted("Walking rule alone", Palette.MUTED, free, 1),
                Drawn.counted("Walking and headway rules", Palette.BOUND, served, 1),
                Drawn.counted("Automaton", Palette.UNGUIDED, walked, 1),
                Chart.Series.mark(
                    Text.format("Lower bound, %.1f s", bound), Palette.BOUND, bound, 0.3))));
  }
}
