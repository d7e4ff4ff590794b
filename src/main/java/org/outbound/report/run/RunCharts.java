package org.outbound.report.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.analysis.Sheltering;
import org.outbound.coupling.ControlCycle;
import org.outbound.report.chart.Chart;
import org.outbound.report.markup.Palette;
import org.outbound.report.safety.Sheltered;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;

/** The charts of repeated runs. */
public final class RunCharts {
  /** Points along a curve of people out. */
  private static final int POINTS = 200;

  private RunCharts() {}

  /** A named time, for marking on a chart. */
  record Moment(String name, String colour, double seconds) {}

  /** Later times stand higher, so that no label is crossed by a line to its left. */
  static Chart timeLine(List<Moment> moments, List<RunSet> walks) {
    Settings settings = walks.get(0).simulation().building().settings();
    List<Moment> shown =
        Stream.concat(moments.stream(), available(settings).stream())
            .filter(moment -> Double.isFinite(moment.seconds()))
            .sorted(Comparator.comparingDouble(Moment::seconds))
            .toList();
    List<Chart.Series> marks = new ArrayList<>();
    for (Moment moment : shown) {
      marks.add(
          Chart.Series.mark(
              moment.name() + " " + Text.seconds(moment.seconds()),
              moment.colour(),
              moment.seconds(),
              (marks.size() + 1) / (shown.size() + 0.3)));
    }
    return new Chart(
        "time-line", "When the last person is " + out(walks), "", "Seconds", "", marks);
  }

  static Chart cycles(List<ControlCycle.Cycle> cycles, List<RunSet> walks) {

    return new Chart(
        "cycles",
        "Planning, cycle by cycle",
        "Each cycle plans the quickest flow, simulates it, and corrects the next plan by what it saw. The closer the lines end, the better the two models agree.",
        "Cycle",
        "Seconds",
        List.of(
            Chart.Series.dots(
                "Quickest flow",
                Palette.ESTIMATE,
                cycles.stream().map(ControlCycle.Cycle::quickestFlow).toList()),
            Chart.Series.dots(
                "Simulation, 99% " + out(walks),
                Palette.GUIDED,
                cycles.stream().map(ControlCycle.Cycle::simulation).toList())));
  }

  public static Chart peopleOut(List<RunSet> walks, Settings settings) {
    List<Chart.Series> series = new ArrayList<>();
    for (RunSet walk : walks) {
      List<double[]> times = walk.runs().stream().map(Sheltering::timesOut).toList();
      double end =
          times.stream().flatMapToDouble(Arrays::stream).filter(Double::isFinite).max().orElse(0);
      List<Chart.Point> mean = new ArrayList<>();
      List<Chart.Point> band = new ArrayList<>();
      for (int step = 0; step <= POINTS; step++) {
        double time = end * ((double) step / POINTS);
        DoubleSummaryStatistics out =
            times.stream().mapToDouble(run -> outBy(run, time)).summaryStatistics();
        mean.add(new Chart.Point(time, out.getAverage()));
        band.add(new Chart.Point(time, out.getMax()));
        band.add(0, new Chart.Point(time, out.getMin()));
      }
      series.add(new Chart.Series(walk.name(), Chart.Kind.BAND, walk.colour(), band));
      series.add(new Chart.Series(walk.name(), Chart.Kind.LINE, walk.colour(), mean));
    }
    available(settings)
        .ifPresent(
            limit ->
                series.add(Chart.Series.mark(limit.name(), limit.colour(), limit.seconds(), 1)));
    return new Chart(
        "people-out",
        "People out over time",
        "The line is the mean of the runs; the band spans them all."
            + (Sheltered.most(RunSet.simulations(walks)) > 0
                ? " Those who stay in a refuge are not out, and are not counted."
                : ""),
        "Seconds",
        "People out",
        series);
  }

  public static Chart exits(List<RunSet> walks, Scenario scenario) {
    List<Chart.Series> series = new ArrayList<>();
    for (RunSet walk : walks) {
      series.add(
          Chart.Series.bars(
              walk.name(),
              walk.colour(),
              IntStream.range(0, scenario.exits().size()).mapToDouble(walk.simulation()::meanUse)));
    }
    return new Chart(
        "exits",
        "Use of each exit",
        "Mean of the runs.",
        "People",
        "",
        scenario.exits().stream().map(Opening::id).toList(),
        series);
  }

  /** {@code bounds} has each run's lower bound, or is empty. */
  static Chart distribution(List<RunSet> walks, List<Double> bounds) {
    List<Chart.Series> series =
        new ArrayList<>(List.of(cumulative("Lower bound", Palette.BOUND, bounds)));
    walks.forEach(
        walk ->
            series.add(
                cumulative(
                    walk.name(),
                    walk.colour(),
                    walk.runs().stream().map(Outcome::lastOut).toList())));
    return new Chart(
        "times",
        "Distribution of the evacuation time",
        "Each dot is a run with a newly drawn crowd. A run that trapped somebody has no dot.",
        "Seconds until the last person is " + out(walks),
        "Runs finished, %",
        series);
  }

  private static Chart.Series cumulative(String name, String colour, List<Double> times) {
    List<Double> sorted = times.stream().sorted().toList();
    return new Chart.Series(
        name,
        Chart.Kind.DOTS,
        colour,
        IntStream.range(0, sorted.size())
            .mapToObj(run -> new Chart.Point(sorted.get(run), 100.0 * (run + 1) / sorted.size()))
            .toList());
  }

  private static String out(List<RunSet> walks) {
    return Sheltered.out(RunSet.simulations(walks));
  }

  private static Optional<Moment> available(Settings settings) {
    return settings
        .find(Setting.AVAILABLE_TIME)
        .map(seconds -> new Moment("Available", Palette.ALARM, (Double) seconds));
  }

  /** How many of the ascending times are no later than this one. */
  private static int outBy(double[] times, double time) {
    int found = Arrays.binarySearch(times, Math.nextUp(time));
    return found < 0 ? -found - 1 : found;
  }
}
