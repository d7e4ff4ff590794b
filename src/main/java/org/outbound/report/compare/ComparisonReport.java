package org.outbound.report.compare;

import static org.outbound.report.markup.Markup.tag;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.outbound.building.Building;
import org.outbound.evaluation.Comparison;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.Routing;
import org.outbound.evaluation.Simulation;
import org.outbound.report.JsonText;
import org.outbound.report.Version;
import org.outbound.report.building.InputTables;
import org.outbound.report.chart.Chart;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.fire.Casualties;
import org.outbound.report.fire.FireText;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.run.Headline;
import org.outbound.report.run.RunCharts;
import org.outbound.report.run.RunSet;
import org.outbound.report.safety.Sheltered;
import org.outbound.scenario.Text;

/** The page and the other files of {@code compare}. */
public final class ComparisonReport {
  /** By {@link ModelKind}; none is that of a bound. */
  private static final List<String> COLOURS = List.of("#1f2933", "#d99a00", "#3fa7d6", "#c2519a");

  private final Comparison result;
  private final Building building;
  private final Page page;
  private final List<Routing> routings;

  private ComparisonReport(Comparison result) {
    this.result = result;
    building = result.sandwich().building();
    routings =
        result.rows().stream().map(row -> row.simulation().routing()).distinct().sorted().toList();
    page =
        new Page(
            building.scenario().name(),
            "The models side by side · "
                + Text.count(building.people(), "person", "people")
                + " · Outbound "
                + Version.number());
  }

  public static ResultFiles of(Comparison result, JsonNode summary, List<String> warnings) {
    ComparisonReport report = new ComparisonReport(result);
    report.open(warnings);
    report.addDoors();
    report.routings.forEach(report::add);
    InputTables.addTo(report.page, report.building, summary, "outbound compare SCENARIO");
    ResultFiles files =
        new ResultFiles("compare").add("comparison.csv", ComparisonTable.csv(result));
    report.page.addTo(files, "comparison.html");
    return files.add("comparison.json", JsonText.of(summary));
  }

  private void open(List<String> warnings) {
    Headline answers = Headline.of(result.sandwich());
    List<List<Object>> rows = new ArrayList<>();
    for (Comparison.Row row : result.rows()) {
      Simulation runs = row.simulation();
      rows.add(
          List.of(
              runs.model().name(),
              runs.routing().key(),
              runs.runs().size(),
              Blocks.time(
                  runs.evacuationTime().mean(), "/comparison/" + rows.size() + "/evacuationTime"),
              runs.runs().size() > 1 ? Blocks.seconds(runs.evacuationTime().p95()) : "",
              Blocks.seconds(runs.meanTravelTime()),
              ComparisonTable.remark(row)));
    }
    page.opening(
        Blocks.provisional(building.scenario().guesses()),
        Casualties.box(result.sandwich().simulations()),
        Sheltered.box(result.sandwich().simulations(), JsonText.object()),
        tag("p", sentence(), Headline.verdict(result.sandwich())).classed("answer"),
        FireText.list(FireText.grounds(result.sandwich())),
        Blocks.warnings(building.scenario(), warnings),
        tag("div", answers.cards()).classed("cards"),
        Blocks.note(
            "These four are for the hexagonal automaton, which also made the plan that the others follow."),
        page.chart(times()),
        Blocks.table(
            List.of(
                "Model",
                "Routing",
                "#Runs",
                "#" + Sheltered.lastOut(ComparisonTable.simulations(result)),
                JudgedTime.percentile(result.sandwich().runs().size()) == 95
                    ? "#95th percentile"
                    : "#Worst run",
                "#Mean travel",
                "Remark"),
            rows),
        ComparisonTable.onCrowds(result).map(Blocks::note).orElse(Markup.group()));
  }

  private Markup sentence() {
    if (routings.isEmpty()) {
      return Markup.group("None of the models could run this scenario.");
    }
    List<Simulation> byTime =
        with(routings.get(0))
            .sorted(Comparator.comparingDouble(runs -> runs.evacuationTime().mean()))
            .toList();
    Function<Simulation, Markup> time =
        runs ->
            Markup.group(
                tag("b", Blocks.seconds(runs.evacuationTime().mean())),
                " (" + runs.model().name() + ")");
    boolean beaten = result.rows().stream().anyMatch(row -> row.beating() > 0);
    return Markup.group(
        "With "
            + routings.get(0).key()
            + " routing, the time of the last person "
            + Sheltered.out(byTime)
            + " is ",
        byTime.size() == 1
            ? time.apply(byTime.get(0))
            : Markup.group(
                "between ",
                time.apply(byTime.get(0)),
                " and ",
                time.apply(byTime.get(byTime.size() - 1))),
        ".",
        beaten
            ? " A model that does not share the bound's assumptions on door flow may beat it, and some do here. That is no fault of the bound, and no better plan."
            : "");
  }

  private Chart times() {
    List<Chart.Series> series = new ArrayList<>();
    for (Comparison.ModelResult model : result.models()) {
      series.add(
          new Chart.Series(
              model.kind().key(),
              Chart.Kind.BARS,
              COLOURS.get(model.kind().ordinal()),
              model.rows().stream()
                  .map(Comparison.Row::simulation)
                  .map(
                      runs ->
                          new Chart.Point(
                              runs.evacuationTime().mean(), routings.indexOf(runs.routing())))
                  .toList()));
    }
    series.add(lowerBound(1));
    return new Chart(
        "compare-times",
        "When the last person is " + Sheltered.out(ComparisonTable.simulations(result)),
        "There is no bar where somebody was trapped, or where a model does not take the routing.",
        "Seconds",
        "",
        routings.stream().map(Routing::key).toList(),
        series);
  }

  private Chart.Series lowerBound(double height) {
    return Chart.Series.mark(
        "Lower bound", Palette.BOUND, result.sandwich().lowerBound().mean(), height);
  }

  /** Low enough to stay under the curves, which are near the top by then. */
  private List<Chart.Series> bounds() {
    return List.of(
        lowerBound(0.15),
        Chart.Series.mark("Upper bound", Palette.GUIDED, result.sandwich().upperBound(), 0.3));
  }

  private void addDoors() {
    List<List<Object>> rows =
        result.models().stream()
            .map(
                one ->
                    List.<Object>of(
                        one.kind().key(),
                        ComparisonTable.flow(one.doorFlow()),
                        ComparisonTable.flow(one.decidingFlow()),
                        one.kind().relationToBound()))
            .toList();
    page.section(
        "doors",
        "Door flow",
        tag("p", ComparisonTable.door(result)),
        Blocks.table(
            List.of("Model", "#Plain exit", "#Deciding passage", "How it stands to the bound"),
            rows));
  }

  private void add(Routing routing) {
    List<RunSet> walks =
        with(routing)
            .map(
                runs ->
                    new RunSet(
                        runs.model().name(),
                        COLOURS.get(ModelKind.of(runs.model()).ordinal()),
                        runs))
            .toList();
    String prefix = "compare-" + routing.key() + "-";
    page.section(
        routing.key(),
        routing.heading(),
        page.charts(
            RunCharts.peopleOut(walks, building.settings()).with(prefix, bounds()),
            RunCharts.exits(walks, building.scenario()).with(prefix, List.of())));
  }

  private Stream<Simulation> with(Routing routing) {
    return result.rows().stream()
        .map(Comparison.Row::simulation)
        .filter(runs -> runs.routing() == routing);
  }
}
