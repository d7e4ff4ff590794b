package org.outbound.report.run;

import static org.outbound.report.JsonText.number;
import static org.outbound.report.markup.Markup.tag;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.outbound.evaluation.Compliance;
import org.outbound.evaluation.FireSafety;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Sandwich;
import org.outbound.evaluation.Simulation;
import org.outbound.report.Lines;
import org.outbound.report.chart.Chart;
import org.outbound.report.fire.Casualties;
import org.outbound.report.fire.FireText;
import org.outbound.report.html.Blocks;
import org.outbound.report.html.Page;
import org.outbound.report.markup.Palette;
import org.outbound.report.safety.Sheltered;
import org.outbound.scenario.Text;

/** What the plan is worth when only some follow it: in the summary, in words and on the page. */
public final class ComplianceSection {
  private ComplianceSection() {}

  /** Adds {@code compliance} to a summary that has its other stuck people. */
  public static void addTo(ObjectNode root, Compliance compliance) {
    ArrayNode curve = put(root.putObject("compliance"), compliance.asked()).putArray("curve");
    compliance.curve().forEach(runs -> put(curve.addObject(), runs));
    if (isOwnRuns(compliance.asked())) {
      RunSummary.addStuck(root, compliance.asked());
    }
  }

  private static ObjectNode put(ObjectNode node, Simulation runs) {
    node.put("share", runs.compliance())
        .put("mean", number(runs.evacuationTime().mean()))
        .put("p95", number(runs.judged().seconds()))
        .put("trappedRuns", runs.judged().trapped());
    margin(runs)
        .ifPresent(
            margin ->
                node.put("leastMargin", number(margin)).put("met", !runs.missesAvailableTime()));
    runs.fire()
        .ifPresent(
            fire ->
                node.put("maxDose", number(fire.maxDose(), 5))
                    .put("incapacitated", number(fire.incapacitated())));
    return node;
  }

  /** Who was left inside at any share, apart from the guided and the unguided runs. */
  public static List<String> stuck(Compliance compliance) {
    return compliance.curve().stream()
        .filter(ComplianceSection::isOwnRuns)
        .flatMap(
            runs ->
                TextReport.stuck("runs with " + percent(runs) + " following the plan", runs.runs())
                    .stream())
        .toList();
  }

  private static boolean isOwnRuns(Simulation runs) {
    return runs.plan().isPresent() && runs.compliance() > 0 && runs.compliance() < 1;
  }

  public static String text(Compliance compliance) {
    List<String> lines = new ArrayList<>(List.of(sentence(compliance.asked())));
    if (compliance.asked().plan().isPresent()) {
      for (Simulation runs : compliance.curve()) {
        double mean = runs.evacuationTime().mean();
        lines.add(
            Text.format("  %6s follow %9s   %s", percent(runs), Text.seconds(mean), remark(runs))
                .stripTrailing());
      }
    }
    return Lines.join(lines);
  }

  static void addTo(Page page, Sandwich result, Compliance compliance) {
    Simulation asked = compliance.asked();
    if (asked.plan().isEmpty()) {
      page.section("compliance", "If not all follow", tag("p", sentence(asked)));
      return;
    }
    String basis = Text.capitalised(JudgedTime.basis(asked.measured().size()));
    List<String> headings =
        new ArrayList<>(List.of("#Following the plan", "#Mean", "#" + basis, "#Saved"));
    margin(asked).ifPresent(any -> headings.add("#Least margin"));
    headings.add("");
    page.section(
        "compliance",
        "If not all follow",
        tag("p", sentence(asked)),
        page.charts(chart(result, compliance, basis)),
        Blocks.table(headings, compliance.curve().stream().map(runs -> row(result, runs)).toList()),
        Blocks.note(
            "The others behave as unguided people do. The plan is the same at every share, and was made for everyone following it. The upper bound and the verdict assume that everyone does.",
            asked.fire().isPresent()
                ? " The plan keeps people out of the smoke first, so it may save no time."
                : ""));
  }

  private static List<Object> row(Sandwich result, Simulation runs) {
    double mean = runs.evacuationTime().mean();
    double saved = result.unguided().mean() - mean;
    List<Object> cells =
        new ArrayList<>(
            List.of(
                percent(runs),
                Blocks.seconds(mean),
                Blocks.seconds(runs.judged().seconds()),
                Double.isFinite(saved) ? Blocks.seconds(saved) : "–"));
    margin(runs)
        .ifPresent(margin -> cells.add(Double.isFinite(margin) ? Blocks.seconds(margin) : "–"));
    cells.add(remark(runs));
    return cells;
  }

  private static Chart chart(Sandwich result, Compliance compliance, String basis) {
    return new Chart(
        "compliance",
        "Time by the share who follow the plan",
        "When the last person is "
            + Sheltered.out(compliance.curve())
            + ", on the same crowds at every share.",
        "Following the plan, %",
        "Seconds",
        List.of(
            line(
                "Lower bound",
                Chart.Kind.LINE,
                Palette.BOUND,
                compliance,
                any -> result.lowerBound().mean()),
            line(
                basis, Chart.Kind.DOTS, Palette.MUTED, compliance, runs -> runs.judged().seconds()),
            line(
                "Mean",
                Chart.Kind.DOTS,
                Palette.GUIDED,
                compliance,
                runs -> runs.evacuationTime().mean()),
            Chart.Series.mark(
                percent(compliance.asked()),
                Palette.INK,
                100 * compliance.asked().compliance(),
                1)));
  }

  private static Chart.Series line(
      String name,
      Chart.Kind kind,
      String colour,
      Compliance compliance,
      ToDoubleFunction<Simulation> time) {
    return new Chart.Series(
        name,
        kind,
        colour,
        compliance.curve().stream()
            .map(runs -> new Chart.Point(100 * runs.compliance(), time.applyAsDouble(runs)))
            .toList());
  }

  private static String sentence(Simulation asked) {
    if (asked.plan().isEmpty()) {
      return "No plan did better than people do by themselves, so compliance changes nothing.";
    }
    double mean = asked.evacuationTime().mean();
    return Text.format(
        "If %s follow the plan, %s.%s",
        percent(asked),
        asked.mostIncapacitated() > 0
            ? Casualties.count(asked)
            : Double.isFinite(mean)
                ? "the last person is "
                    + Sheltered.out(List.of(asked))
                    + " after "
                    + Text.seconds(mean)
                : "somebody does not get out in " + VerdictText.share(asked.judged()),
        VerdictText.outcome(asked)
            .map(
                words ->
                    Text.format(
                        " The available time is then %s, judged on the %s.",
                        words, JudgedTime.basis(asked.measured().size())))
            .orElse(""));
  }

  private static String remark(Simulation runs) {
    if (runs.mostIncapacitated() > 0) {
      return Casualties.count(runs);
    }
    if (runs.judged().trapped() > 0) {
      return "somebody does not get out in " + VerdictText.share(runs.judged());
    }
    return VerdictText.outcome(runs).map(words -> "available time " + words).orElse("")
        + runs.fire()
            .filter(fire -> !fire.isMet())
            .map(any -> " (fire: " + FireText.miss(runs) + ")")
            .orElse("");
  }

  private static Optional<Double> margin(Simulation runs) {
    return Stream.concat(
            runs.tightest().map(least -> least.marginOf(runs.judged(least))).stream(),
            runs.fire().map(FireSafety::margin).stream())
        .min(Double::compare);
  }

  static String percent(Simulation runs) {
    return Text.number(100 * runs.compliance()) + "%";
  }
}
