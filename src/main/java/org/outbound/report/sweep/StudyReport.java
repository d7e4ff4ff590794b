package org.outbound.report.sweep;

import static org.outbound.report.markup.Markup.tag;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.outbound.evaluation.Judgement;
import org.outbound.evaluation.Requirement;
import org.outbound.report.JsonText;
import org.outbound.report.Provisional;
import org.outbound.report.chart.Chart;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.report.run.VerdictText;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.study.batch.FireFigures;
import org.outbound.study.batch.VariantResult;
import org.outbound.study.sweep.Row;
import org.outbound.study.sweep.Sweep;

/** The files of a study: its table, its summary and its page. */
public final class StudyReport {
  private static final int MOST_ROWS = 2000;

  private StudyReport() {}

  public static ResultFiles of(Sweep sweep, JsonNode summary) {
    ResultFiles files =
        new ResultFiles("study")
            .add("study.csv", StudyTables.csv(sweep))
            .add("study-summary.json", JsonText.of(summary));
    Page page =
        new Page(
            sweep.study().name(),
            Text.quoted(sweep.study().scenario().name()) + ": " + StudyText.design(sweep));
    page.opening(
        Blocks.provisional(sweep.study().scenario().guesses()),
        StudyText.findings(sweep).stream().map(line -> tag("p", line).classed("answer")).toList(),
        StudyText.assumptions(sweep).stream().map(line -> tag("p", line)).toList(),
        Blocks.warnings(sweep.study().scenario(), StudyText.warnings(sweep)));
    List<Chart> charts =
        StudyCharts.of(sweep).stream().filter(chart -> !chart.series().isEmpty()).toList();
    if (!charts.isEmpty()) {
      page.section("plots", "Plots", page.charts(charts.toArray(Chart[]::new)));
    }
    page.section(
        "table",
        "Variants",
        Blocks.note(
            "Times are for the last person, as means over the runs.",
            sweep.rows().stream().anyMatch(row -> row.figures().tightest(false).isPresent())
                ? " Beside each verdict are the lower bound, the upper bound and the unguided time, judged on the "
                    + StudyText.basis(sweep)
                    + "."
                : "",
            sweep.rows().size() > MOST_ROWS
                ? " study.csv has the rows after " + MOST_ROWS + "."
                : ""),
        table(sweep));
    page.section(
        "settings",
        "Settings",
        tag(
                "p",
                sweep.settings().all().entrySet().stream()
                    .filter(one -> !Sweep.varies(sweep.study(), Setting.named(one.getKey())))
                    .map(one -> one.getKey() + " " + one.getValue())
                    .collect(Collectors.joining(", ")),
                Sweep.varies(sweep.study(), Setting.CROWD)
                    ? ". Values that come from the crowd set change with it."
                    : "")
            .classed("settings"));
    page.addTo(files, "study.html");
    return files;
  }

  private static Markup table(Sweep sweep) {
    boolean partly = StudyTime.hasCompliance(sweep);
    List<String> headings = new ArrayList<>(sweep.keys());
    headings.addAll(List.of("#Lower bound", "#Flow estimate", "#Upper bound"));
    if (partly) {
      headings.add("#" + StudyTime.PARTIAL.words);
    }
    headings.addAll(List.of("#Unguided", "#Gap", ""));
    return Blocks.table(
        headings,
        sweep.rows().stream().limit(MOST_ROWS).map(row -> cells(sweep, row, partly)).toList());
  }

  private static List<Object> cells(Sweep sweep, Row row, boolean partly) {
    VariantResult outcome = row.figures();
    List<Object> cells = new ArrayList<>();
    sweep.keys().forEach(key -> cells.add(StudyCharts.shortened(row.variant().value(key))));
    List<Double> times =
        new ArrayList<>(
            List.of(outcome.lowerBound().mean(), outcome.flowEstimate(), outcome.guided().mean()));
    if (partly) {
      times.add(outcome.atCompliance().mean());
    }
    times.add(outcome.unguided().mean());
    times.forEach(time -> cells.add(Double.isFinite(time) ? Blocks.seconds(time) : "–"));
    cells.add(outcome.savesAll(true) ? Blocks.percent(outcome.gap()) : "–");
    cells.add(
        tag(
                "span",
                outcome
                    .verdict()
                    .map(
                        verdict ->
                            verdict.words()
                                + outcome.tightest(false).map(StudyReport::grounds).orElse("")
                                + inFire(outcome)
                                + (outcome.reason().isEmpty() ? "" : ". " + outcome.reason()))
                    .orElse(outcome.reason()))
            .classed(
                outcome.meets(false)
                    ? Provisional.metStyle(sweep.study().scenario().guesses())
                    : "alarm"));
    return cells;
  }

  private static String inFire(VariantResult outcome) {
    FireFigures fire = outcome.fire();
    return fire == null
        ? ""
        : Text.format(
            ". Unguided: %s. Under the plan: %s", fire.unguided().words(), fire.guided().words());
  }

  private static String grounds(Judgement tightest) {
    Requirement requirement = tightest.requirement();
    return Stream.of(tightest.lowerBound(), tightest.guided(), tightest.unguided())
        .map(time -> VerdictText.beside(time, requirement.limit()))
        .collect(
            Collectors.joining(
                ", ",
                requirement.concernsBuilding() ? " (" : " (" + requirement.place() + ": ",
                ")"));
  }
}
