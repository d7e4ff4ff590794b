package org.outbound.report.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.outbound.report.JsonText;
import org.outbound.report.chart.Chart;
import org.outbound.report.chart.ChartSvg;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.markup.Palette;
import org.outbound.verification.Assessment;
import org.outbound.verification.Cases;
import org.outbound.verification.Finding;
import org.outbound.verification.KnownDeviations;
import org.outbound.verification.Plot;

/** The files of {@code verify}: the manual's page with its plots, and the JSON. */
public final class VerificationPage {
  /**
   * A line of the prose: {{totals}}, {{deviations}}, or {{table IDS}} with a regular expression.
   */
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+) ?(.*)}}\n");

  private static final List<String> MODEL_COLOURS =
      List.of(Palette.GUIDED, Palette.UNGUIDED, Palette.BOUND, Palette.ESTIMATE);
  private static final List<String> REFERENCE_COLOURS =
      List.of(Palette.INK, Palette.ALARM, Palette.ESTIMATE);

  private VerificationPage() {}

  /** A choice of cases gets the JSON alone, since the page speaks of all. */
  public static ResultFiles files(Assessment assessment) {
    ResultFiles files =
        new ResultFiles("verify")
            .add("verification.json", JsonText.of(VerificationTable.json(assessment)));
    if (assessment.complete()) {
      files.add(KnownDeviations.FILE, KnownDeviations.text(assessment.findings()));
      plots(assessment)
          .forEach(
              (id, plot) -> files.add("verification-" + id + ".svg", ChartSvg.of(chart(plot))));
      files.add("verification.md", page(assessment));
    }
    return files;
  }

  private static String page(Assessment assessment) {
    return SLOT.matcher(Cases.resource("report/verify/verification.md"))
        .replaceAll(
            slot ->
                Matcher.quoteReplacement(
                    switch (slot.group(1)) {
                      case "totals" -> VerificationTable.totals(assessment) + "\n";
                      case "deviations" -> VerificationTable.deviations(assessment);
                      case "table" ->
                          VerificationTable.table(
                              assessment,
                              Pattern.compile("^(" + slot.group(2) + ")").asPredicate());
                      default -> throw new IllegalStateException(slot.group());
                    }));
  }

  private static Map<String, Plot> plots(Assessment assessment) {
    Map<String, Plot> plots = new LinkedHashMap<>();
    for (Finding finding : assessment.findings()) {
      Plot plot = finding.plot();
      if (plot != null) {
        plots.merge(plot.id(), plot, Plot::and);
      }
    }
    return plots;
  }

  /** The references come last, so that no line hides them. */
  private static Chart chart(Plot plot) {
    List<Chart.Series> series = new ArrayList<>();
    List<Chart.Series> references = new ArrayList<>();
    int models = 0;
    for (Plot.Curve curve : plot.curves()) {
      switch (curve.kind()) {
        case BAND -> series.add(series(curve, Chart.Kind.BAND, Palette.MUTED));
        case SAMPLES -> series.add(series(curve, Chart.Kind.DOTS, MODEL_COLOURS.get(models++)));
        case LINE -> series.add(series(curve, Chart.Kind.LINE, MODEL_COLOURS.get(models++)));
        case REFERENCE ->
            references.add(
                series(curve, Chart.Kind.POINTS, REFERENCE_COLOURS.get(references.size())));
      }
    }
    series.addAll(references);
    return new Chart(plot.id(), plot.title(), "", plot.xLabel(), plot.yLabel(), series);
  }

  private static Chart.Series series(Plot.Curve curve, Chart.Kind kind, String colour) {
    return new Chart.Series(
        curve.name(),
        kind,
        colour,
        curve.points().stream().map(point -> new Chart.Point(point.x(), point.y())).toList());
  }
}
