package org.outbound.figures;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.coupling.ControlCycle;
import org.outbound.coupling.CouplingMethod;
import org.outbound.evaluation.Evaluation;
import org.outbound.evaluation.Sandwich;
import org.outbound.figures.PlanPicture.Key;
import org.outbound.flow.FlowPlan;
import org.outbound.network.RouteGraph;
import org.outbound.report.chart.Chart;
import org.outbound.report.drawing.FlowDrawing;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.simulation.hex.HexModel;
import org.outbound.work.Job;
import org.outbound.work.Workers;

/** The figures of topographies/triangle.json, with the default seed. */
final class TriangleFigures {
  private TriangleFigures() {}

  private static Scenario triangle() {
    return Scenarios.read(Path.of("topographies/triangle.json"));
  }

  static String plan() {
    Building building = new Building(triangle());
    FlowPlan plan = CouplingMethod.uncoupledPlan(new RouteGraph(building)).orElseThrow().plan();
    PlanPicture picture = new PlanPicture(building);
    return picture.file(
        picture.drawing.areas(),
        Markup.group(
            FlowDrawing.flows(picture.sheet, plan),
            picture.label(1.5, -1.7, "1,000 people"),
            picture.label(28, -1.7, "Bottleneck, 1.2 m"),
            picture.label(61, 5, "Exit, 4 m")),
        Key.line(Palette.GUIDED, 5, "Planned flow: the wider, the more people"));
  }

  static String fourNumbers() {
    try (Workers workers = new Workers(2)) {
      Sandwich result = new Evaluation(new Job(triangle(), workers, event -> {})).sandwich();
      Sandwich.Run first = result.runs().get(0);
      Chart curves =
          new Chart(
              "curves",
              "One crowd leaves the triangle",
              "",
              "Time, s",
              "People out",
              List.of(
                  Drawn.counted("With the plan", Palette.GUIDED, first.guided().timesOut(), 10),
                  Drawn.counted("Unguided", Palette.UNGUIDED, first.unguided().timesOut(), 10)));
      Chart numbers =
          new Chart(
              "numbers",
              "The four numbers, as means over all runs",
              "",
              "Time until the last person is out, s",
              "",
              List.of(
                  mark("Unguided", Palette.UNGUIDED, result.unguided().mean(), 0.85),
                  mark("Upper bound", Palette.GUIDED, result.upperBound(), 0.85),
                  mark("Flow estimate", Palette.ESTIMATE, result.flowEstimate(), 0.55),
                  mark("Lower bound", Palette.BOUND, result.lowerBound().mean(), 0.25)));
      return Drawn.stacked(List.of(curves, numbers));
    }
  }

  private static Chart.Series mark(String name, String colour, double seconds, double height) {
    return Chart.Series.mark(Text.format("%s, %.0f s", name, seconds), colour, seconds, height);
  }

  static String configurations() {
    return Drawn.stacked(List.of(configurations("a", "b", 10), configurations("c", "d", 5)));
  }

  private static Chart configurations(String without, String with, double interval) {
    List<ControlCycle.Cycle> plain = cycles(interval, false);
    List<ControlCycle.Cycle> fedBack = cycles(interval, true);
    ToDoubleFunction<ControlCycle.Cycle> flow = ControlCycle.Cycle::quickestFlow;
    ToDoubleFunction<ControlCycle.Cycle> walked = ControlCycle.Cycle::simulation;
    return new Chart(
        without + with,
        Text.format(
            "Intervals of %.0f s, without (%s) and with (%s) source feedback",
            interval, without, with),
        "",
        "Cycle",
        Text.format("Seconds over the first flow's %.0f s", plain.get(0).quickestFlow()),
        List.of(
            series(without + ": simulation", Palette.GUIDED, plain, walked),
            series(without + ": quickest flow", Palette.BOUND, plain, flow),
            series(with + ": simulation", Palette.UNGUIDED, fedBack, walked),
            series(with + ": quickest flow", Palette.ESTIMATE, fedBack, flow)));
  }

  private static List<ControlCycle.Cycle> cycles(double interval, boolean sourceFeedback) {
    Scenario triangle = triangle();
    Building building =
        new Building(
            triangle.with(
                triangle
                    .settings()
                    .with(Setting.METHOD, "paper")
                    .with(Setting.STEP, interval)
                    .with(Setting.SOURCE_FEEDBACK, sourceFeedback)));
    try (Workers workers = new Workers(2)) {
      return ControlCycle.run(
          new RouteGraph(building), new HexModel(building), workers, event -> {});
    }
  }

  /** Cycle zero is left out: its simulation is unguided, and far above the rest. */
  private static Chart.Series series(
      String name,
      String colour,
      List<ControlCycle.Cycle> cycles,
      ToDoubleFunction<ControlCycle.Cycle> time) {
    double first = cycles.get(0).quickestFlow();
    return new Chart.Series(
        name,
        Chart.Kind.DOTS,
        colour,
        cycles.stream()
            .skip(1)
            .map(cycle -> new Chart.Point(cycle.number(), time.applyAsDouble(cycle) - first))
            .toList());
  }
}
