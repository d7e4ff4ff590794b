package org.outbound.report.flow;

import static org.outbound.report.markup.Markup.tag;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.outbound.report.JsonText;
import org.outbound.report.Version;
import org.outbound.report.chart.Chart;
import org.outbound.report.drawing.CellColours;
import org.outbound.report.drawing.FloorSheet;
import org.outbound.report.export.Csv;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Text;
import org.outbound.simulation.ctm.CellGrid;
import org.outbound.simulation.ctm.CellRun;
import org.outbound.simulation.ctm.Densities;
import org.outbound.simulation.ctm.Parameters;
import org.outbound.simulation.ctm.TravelTimes;

/** The page and the other files of a run on a cell network. */
public final class CellReport {
  private static final List<String> COLOURS =
      List.of(
          Palette.GUIDED,
          Palette.UNGUIDED,
          Palette.BOUND,
          Palette.ESTIMATE,
          Palette.ALARM,
          Palette.DOOR);

  /** Pixels. */
  private static final double LARGEST_CELL = 36;

  private static final double CAPTION = 34;

  /** People. Smaller amounts round to zero at the six decimals of the table, and are left out. */
  private static final double LEAST = 5e-7;

  private final CellSummary summary;
  private final CellRun run;
  private final CellGrid grid;
  private final Map<CellGrid.Square, Integer> squares;

  private CellReport(CellSummary summary) {
    this.summary = summary;
    run = summary.run;
    grid = summary.file.grid();
    squares = grid.squares();
  }

  public static ResultFiles of(CellSummary summary, List<String> warnings) {
    CellReport report = new CellReport(summary);
    ResultFiles files = new ResultFiles("run");
    Page page =
        new Page(summary.file.name(), "Cell transmission model · Outbound " + Version.number());
    page.opening(
        tag("p", summary.sentence()).classed("answer"), Blocks.warnings(warnings), report.routes());
    report.addCharts(page);
    report.addMaps(page, files);
    page.section(
        "inputs",
        "Settings",
        Blocks.table(
            List.of("Setting", "#Value"),
            Parameters.used(summary.file.settings()).entrySet().stream()
                .map(entry -> List.of(entry.getKey(), entry.getValue()))
                .toList()));
    report.addTables(files);
    page.addTo(files, "report.html");
    return files.add("summary.json", JsonText.of(summary.json()));
  }

  private Markup routes() {
    List<List<Object>> rows = new ArrayList<>();
    for (int route = 0; route < summary.routes.size(); route++) {
      TravelTimes times = summary.byRoute.get(route);
      rows.add(
          List.of(
              summary.routes.get(route),
              Text.number(times.people()),
              Text.number(times.arrived()),
              reached(times.mean()),
              reached(times.quantile(0.5)),
              reached(times.quantile(0.95))));
    }
    return Blocks.table(
        List.of("Route", "#People", "#Arrived", "#Mean travel time", "#Half within", "#95% within"),
        rows);
  }

  private static String reached(double seconds) {
    return Double.isFinite(seconds) ? Blocks.seconds(seconds) : "not reached";
  }

  private void addCharts(Page page) {
    List<CellRun.Count> counts = run.counts();
    Chart arrivals =
        new Chart(
            "arrivals",
            "Cumulative arrivals",
            "People at the end of each route.",
            "Time (s)",
            "People",
            series(
                route ->
                    counts.stream()
                        .map(count -> new Chart.Point(count.time(), count.byRoute()[route]))
                        .toList()));
    Chart travel =
        new Chart(
            "travel-times",
            "Travel times",
            "The share of each route's people who arrive within a time.",
            "Travel time (s)",
            "Share (%)",
            series(
                route ->
                    summary.byRoute.get(route).shareWithin().entrySet().stream()
                        .map(entry -> new Chart.Point(entry.getKey(), 100 * entry.getValue()))
                        .toList()));
    page.section("charts", "Charts", page.charts(arrivals, travel));
  }

  private List<Chart.Series> series(IntFunction<List<Chart.Point>> points) {
    return IntStream.range(0, summary.routes.size())
        .mapToObj(
            route ->
                new Chart.Series(
                    summary.routes.get(route),
                    Chart.Kind.LINE,
                    COLOURS.get(route % COLOURS.size()),
                    points.apply(route)))
        .toList();
  }

  private void addMaps(Page page, ResultFiles files) {
    Densities densities = run.densities();
    Markup maps = Markup.group(CellColours.key(18));
    double top = draw(maps, 28, "Each cell's busiest minute", densities::busiestMinute);
    for (Densities.Snapshot moment : densities.snapshots()) {
      top = draw(maps, top, "At " + Text.seconds(moment.time()), cell -> moment.density()[cell]);
    }
    page.section(
        "density",
        "Density",
        Blocks.note("Levels of service, and people per m². Boundary cells are grey."),
        Svg.canvas(FloorSheet.WIDTH, top)
            .set("role", "img")
            .set("aria-label", "Density")
            .add(maps));
    files.add("density.svg", Svg.file(FloorSheet.WIDTH, top, maps));
  }

  /** Adds one map under a height, and returns the height under it. */
  private double draw(Markup maps, double top, String caption, IntToDoubleFunction density) {
    IntSummaryStatistics columns =
        squares.keySet().stream().mapToInt(CellGrid.Square::column).summaryStatistics();
    IntSummaryStatistics rows =
        squares.keySet().stream().mapToInt(CellGrid.Square::row).summaryStatistics();
    int high = rows.getMax() - rows.getMin() + 1;
    int wide = columns.getMax() - columns.getMin() + 1;
    double side = Math.min(LARGEST_CELL, (FloorSheet.WIDTH - 24) / Math.max(wide, high));
    maps.add(Svg.text(12, top + 24, caption, "start", Palette.INK).set("font-weight", "bold"));
    squares.forEach(
        (square, cell) -> {
          double x = 12 + side * (square.column() - columns.getMin());
          double y = top + CAPTION + side * (rows.getMax() - square.row());
          double value = density.applyAsDouble(cell);
          String fill = grid.isBoundary(cell) ? Palette.MUTED : CellColours.colour(value);
          maps.add(
              Svg.rectangle(x, y, side, side, fill)
                  .set("stroke", Palette.RULE)
                  .add(tag("title", grid.area(cell))));
          if (side >= 30 && value >= 0.05) {
            String ink = CellColours.SCALE.grade(value).equals("F") ? "#fff" : Palette.INK;
            maps.add(
                Svg.text(
                    x + side / 2, y + side / 2 + 4, Text.format("%.1f", value), "middle", ink));
          }
        });
    return top + CAPTION + side * high + 4;
  }

  private void addTables(ResultFiles files) {
    Csv groups = new Csv("route", "class", "departure", "people", "arrived", "mean", "p50", "p95");
    Csv travel = new Csv("route", "class", "departure", "travelTime", "people");
    for (CellRun.Group group : run.groups()) {
      String route = summary.routes.get(group.route);
      TravelTimes times = new TravelTimes(List.of(group));
      groups.row(
          route,
          group.speedClass.id(),
          group.departure,
          Text.rounded(times.people(), 6),
          Text.rounded(times.arrived(), 6),
          times.mean(),
          times.quantile(0.5),
          times.quantile(0.95));
      double[] byMoves = group.byMoves();
      for (int moves = 0; moves < byMoves.length; moves++) {
        if (byMoves[moves] >= LEAST) {
          travel.row(
              route,
              group.speedClass.id(),
              group.departure,
              group.travelTime(moves),
              Text.rounded(byMoves[moves], 6));
        }
      }
    }
    Csv arrivals = new Csv("time", "route", "arrived");
    for (CellRun.Count count : run.counts()) {
      for (int route = 0; route < summary.routes.size(); route++) {
        arrivals.row(count.time(), summary.routes.get(route), count.byRoute()[route]);
      }
    }
    Csv density = new Csv("column", "row", "area", "peak", "busiestMinute", "grade", "atEnd");
    Densities densities = run.densities();
    squares.forEach(
        (square, cell) -> {
          if (!grid.isBoundary(cell)) {
            density.row(
                square.column(),
                square.row(),
                grid.area(cell),
                densities.peak(cell),
                densities.busiestMinute(cell),
                CellColours.SCALE.grade(densities.busiestMinute(cell)),
                densities.last().density()[cell]);
          }
        });
    files
        .add("groups.csv", groups.toString())
        .add("travel-times.csv", travel.toString())
        .add("arrivals.csv", arrivals.toString())
        .add("density.csv", density.toString());
  }
}
