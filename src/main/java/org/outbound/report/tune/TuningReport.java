package org.outbound.report.tune;

import static org.outbound.report.markup.Markup.tag;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.report.JsonText;
import org.outbound.report.chart.Chart;
import org.outbound.report.chart.ChartSvg;
import org.outbound.report.export.FileNames;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.study.batch.VariantResult;
import org.outbound.study.tuning.Candidate;
import org.outbound.study.tuning.Coupling;
import org.outbound.study.tuning.Effect;
import org.outbound.study.tuning.Parameter;
import org.outbound.study.tuning.Tuned;

/** The text and the page of a tuning, and Figure 4 of Kneidl et al. */
public final class TuningReport {
  private static final List<String> HEADINGS =
      List.of(
          "",
          "#Alpha",
          "#Step",
          "Feedback",
          "#Upper bound",
          "#Gap",
          "#Overshoot",
          "#Oscillation",
          "#Corridor",
          "#Converged at");
  private static final String MEANINGS =
      "The gap is (upper bound − lower bound) / upper bound. Overshoot is how far the settled quickest flow lies above the upper bound, and oscillation half the range of its last five cycles. The corridor is how far it lies below the settled simulation (99% out). It has converged from the cycle after which it stays within 2%.";

  /** Pixels: the size of a chart's file. */
  private static final double PANEL_WIDTH = 760;

  private static final double PANEL_HEIGHT = 400;

  private TuningReport() {}

  public static String words(Scenario scenario, Tuned tuned) {
    return words(scenario, rows(tuned)) + String.join("\n", findings(tuned)) + "\n";
  }

  public static String paperWords(Scenario scenario, List<Candidate> configurations) {
    return words(scenario, paperRows(configurations));
  }

  public static ResultFiles files(
      Scenario scenario, Tuned tuned, JsonNode summary, List<String> warnings) {
    Coupling best = tuned.best().get(0).coupling();
    ResultFiles files =
        new ResultFiles("tuning")
            .add("tuning.json", JsonText.of(summary))
            .add("candidates.csv", TuningTables.csv(tuned.candidates()))
            .add(
                "tuned-settings.json",
                JsonText.of(TuningTables.putSettings(JsonText.versioned(), best)));
    Page page = new Page(scenario.name(), "Tuning of the coupling: " + conditions(scenario));
    page.opening(
        Blocks.provisional(scenario.guesses()),
        findings(tuned).stream().map(line -> tag("p", line).classed("answer")).toList(),
        Blocks.warnings(scenario, warnings));
    Markup charts = tag("div").classed("charts");
    charts.add(page.chart(cycles("cycles-present", "Present", tuned.baseline().get(0))));
    tuned.challenger().stream()
        .limit(1)
        .forEach(one -> charts.add(page.chart(cycles("cycles-challenger", "Best candidate", one))));
    page.section(
        "cycles",
        "Cycle by cycle",
        tuned.present().isEmpty() ? "" : Blocks.note("On the first fresh seed."),
        charts);
    page.section(
        "candidates",
        "Candidates",
        Blocks.note("All on the same crowds, the best first. ", MEANINGS),
        Blocks.table(HEADINGS, rows(tuned)));
    page.addTo(files, "tuning.html");
    return files;
  }

  public static ResultFiles paperFiles(
      Scenario scenario, List<Candidate> configurations, JsonNode summary, List<String> warnings) {
    Page page =
        new Page(
            scenario.name(),
            "The four configurations of Kneidl et al., Figure 4: " + conditions(scenario));
    Markup charts = tag("div").classed("charts");
    Markup panels = Markup.group();
    for (int at = 0; at < configurations.size(); at++) {
      Chart chart =
          cycles(FileNames.of(configuration(at)), configuration(at), configurations.get(at));
      charts.add(page.chart(chart));
      if (!chart.series().isEmpty()) {
        panels.add(
            Svg.at(
                PANEL_WIDTH * (at % 2),
                PANEL_HEIGHT * (at / 2),
                Markup.trusted("g", ChartSvg.of(chart))));
      }
    }
    page.opening(
        Blocks.provisional(scenario.guesses()), Blocks.warnings(scenario, warnings), charts);
    page.section(
        "table",
        "Measures",
        Blocks.note(MEANINGS),
        Blocks.table(HEADINGS, paperRows(configurations)));
    ResultFiles files =
        new ResultFiles("paper")
            .add("paper.json", JsonText.of(summary))
            .add("configurations.csv", TuningTables.csv(configurations))
            .add("figure-4.svg", Svg.file(2 * PANEL_WIDTH, 2 * PANEL_HEIGHT, panels));
    page.addTo(files, "paper.html");
    return files;
  }

  static String configuration(int index) {
    return "Config_" + (char) ('a' + index);
  }

  /** Lists the settings that were not tuned. The findings hold only for these. */
  private static String conditions(Scenario scenario) {
    return Stream.of(Setting.METHOD, Setting.CYCLES, Setting.RUNS, Setting.CROWD, Setting.SEED)
        .map(setting -> setting.key() + " " + scenario.settings().word(setting))
        .collect(Collectors.joining(", "));
  }

  private static List<String> findings(Tuned tuned) {
    if (tuned.candidates().stream().noneMatch(one -> one.figures().savesAll(true))) {
      return List.of("No candidate gets everyone out, so there is nothing to tune.");
    }
    List<String> lines = new ArrayList<>(List.of(effects(tuned)));
    if (tuned.best().stream().anyMatch(Candidate::missesFire)) {
      lines.add(
          "The plan does not meet the fire with the settings below. Use \"outbound run\" to see where.");
    }
    lines.addAll(advice(tuned));
    return lines;
  }

  private static String effects(Tuned tuned) {
    List<String> sentences = new ArrayList<>();
    if (!tuned.effects().isEmpty()) {
      sentences.add(
          tuned.effects().stream()
              .map(one -> one.parameter().key() + " " + points(one.spread()))
              .collect(
                  Collectors.joining(
                      ", ", "Each setting alone moves gap plus overshoot by: ", ".")));
    }
    if (tuned.stoppedEarly()) {
      sentences.add(
          Text.format(
              "None promises a gain of %s over the defaults, so the search stopped after %d candidates.",
              points(Tuned.GAP_GAIN), tuned.candidates().size()));
    } else if (tuned.effects().size() < Parameter.values().length) {
      sentences.add("The budget is too small to probe every setting. Raise --budget.");
    } else {
      sentences.add(
          tuned.effects().stream()
              .filter(Effect::matters)
              .map(one -> one.parameter().key())
              .collect(Collectors.joining(" and ", "A gain is promised by ", ".")));
    }
    return String.join(" ", sentences);
  }

  private static String points(double share) {
    return Double.isFinite(share)
        ? Text.format("%.1f points", 100 * share)
        : "an unknown amount (a probe has no result)";
  }

  private static List<String> advice(Tuned tuned) {
    String keep = "Keep " + tuned.baseline().get(0).coupling().options();
    if (tuned.present().isEmpty()) {
      return List.of(
          Text.format(
              "Nothing beats the present settings: none of %s scored %s better.",
              Text.count(tuned.candidates().size() - 1, "other candidate", "other candidates"),
              points(Tuned.GAP_GAIN)),
          keep);
    }
    String evidence =
        Text.format(
            "On %d fresh seeds the best candidate has %s; the present settings have %s.",
            tuned.present().size(), means(tuned.challenger()), means(tuned.present()));
    return tuned.improved()
        ? List.of(
            "Better settings were found and confirmed. " + evidence,
            "Use " + tuned.best().get(0).coupling().options())
        : List.of(
            "Nothing beats the present settings by a margin that is both sure and worth having. "
                + evidence,
            keep);
  }

  private static String means(List<Candidate> trials) {
    return trials.stream().allMatch(one -> one.figures().savesAll(true))
        ? Text.format(
                "a gap of %s and an overshoot of %s",
                percent(Tuned.mean(trials, one -> one.figures().gap())),
                percent(Tuned.mean(trials, Candidate::overshoot)))
            + (trials.stream().anyMatch(Candidate::missesFire)
                ? ", and a plan that does not meet the fire"
                : "")
        : "no result on some";
  }

  private static String words(Scenario scenario, List<List<Object>> rows) {
    String layout = "%-9s%6s%8s%10s%13s%8s%11s%13s%10s%14s\n";
    StringBuilder text =
        new StringBuilder(Text.quoted(scenario.name()) + ": " + conditions(scenario) + "\n");
    text.append(Text.format(layout, HEADINGS.stream().map(one -> one.replace("#", "")).toArray()));
    rows.forEach(row -> text.append(Text.format(layout, row.toArray())));
    return text.toString();
  }

  private static List<List<Object>> rows(Tuned tuned) {
    return tuned.candidates().stream()
        .sorted(Comparator.comparingDouble(Candidate::score))
        .map(one -> row(one.equals(tuned.candidates().get(0)) ? "present" : "", one))
        .toList();
  }

  private static List<List<Object>> paperRows(List<Candidate> configurations) {
    return IntStream.range(0, configurations.size())
        .mapToObj(at -> row(configuration(at), configurations.get(at)))
        .toList();
  }

  private static List<Object> row(String name, Candidate candidate) {
    Coupling coupling = candidate.coupling();
    return List.of(
        name,
        Text.number(coupling.alpha()),
        Text.number(coupling.step()) + " s",
        coupling.sourceFeedback() ? "on" : "off",
        candidate.figures().done() && !candidate.figures().savesAll(true)
            ? "not all out"
            : Text.seconds(candidate.figures().guided().mean()),
        percent(candidate.figures().gap()),
        percent(candidate.overshoot()),
        percent(candidate.oscillation()),
        percent(candidate.corridor()),
        candidate.cyclesToConverge().stream()
            .mapToObj(cycle -> "cycle " + cycle)
            .findAny()
            .orElse("-"));
  }

  private static String percent(double share) {
    return Double.isFinite(share) ? Text.format("%.1f%%", 100 * share) : "-";
  }

  private static Chart cycles(String id, String name, Candidate candidate) {
    Coupling coupling = candidate.coupling();
    VariantResult outcome = candidate.figures();
    return new Chart(
        id,
        Text.format(
            "%s: alpha %s, step %s s, source feedback %s",
            name,
            Text.number(coupling.alpha()),
            Text.number(coupling.step()),
            coupling.sourceFeedback() ? "on" : "off"),
        "",
        "Cycle",
        "Seconds",
        List.of(
            Chart.Series.dots("Quickest flow", Palette.ESTIMATE, outcome.flows()),
            Chart.Series.dots("Simulation, 99% out", Palette.GUIDED, outcome.simulations())));
  }
}
