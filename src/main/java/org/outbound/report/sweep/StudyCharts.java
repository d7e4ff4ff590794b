package org.outbound.report.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.evaluation.JudgedTime;
import org.outbound.evaluation.Judgement;
import org.outbound.evaluation.Statistics;
import org.outbound.input.StudyFile;
import org.outbound.input.StudyParameter;
import org.outbound.report.chart.Chart;
import org.outbound.report.markup.Palette;
import org.outbound.scenario.Text;
import org.outbound.study.batch.FireFigures;
import org.outbound.study.batch.VariantResult;
import org.outbound.study.sweep.Limit;
import org.outbound.study.sweep.Ranking;
import org.outbound.study.sweep.Row;
import org.outbound.study.sweep.Sweep;

/** The plots of a study. */
final class StudyCharts {
  private static final int MOST_SEARCHES = 12;
  private static final int MOST_BINS = 8;
  private static final int SAMPLES_IN_BIN = 10;
  private static final List<String> COLOURS =
      List.of(Palette.UNGUIDED, Palette.INK, Palette.ESTIMATE, Palette.DOOR, Palette.ALARM);

  /** A chart's ticks are whole numbers, so a short range is drawn in a smaller unit. */
  private record Axis(StudyParameter parameter, double scale) {
    static Axis over(StudyParameter parameter, List<Row> rows) {
      DoubleSummaryStatistics range =
          rows.stream().mapToDouble(valueOf(parameter)).summaryStatistics();
      return new Axis(
          parameter, range.getMax() - range.getMin() < 5 && !parameter.isWhole() ? 100 : 1);
    }

    String label() {
      return parameter.key()
          + (parameter.isWidth() ? (scale == 1 ? " (m)" : " (cm)") : scale == 1 ? "" : " × 100");
    }

    Chart.Point point(List<Row> rows, ToDoubleFunction<VariantResult> time) {
      return new Chart.Point(
          scale * Statistics.of(rows, valueOf(parameter)).mean(), mean(rows, time));
    }
  }

  private StudyCharts() {}

  static List<Chart> of(Sweep sweep) {
    List<Chart> charts = new ArrayList<>();
    if (sweep.study().search().isPresent()) {
      for (Limit limit : sweep.limits().stream().limit(MOST_SEARCHES).toList()) {
        StudyFile.Search search = sweep.study().search().get();
        int number = sweep.limits().indexOf(limit) + 1;
        if (!sweep.hasFire()
            || limit.tried().stream().anyMatch(row -> !row.figures().judgements().isEmpty())) {
          charts.add(search("search-" + number, search, limit));
        }
        if (sweep.hasFire()) {
          charts.add(fireMargin("fire-margin-" + number, search, limit));
        }
      }
      return charts;
    }
    StudyTime.UNGUIDED.ranking(sweep).ifPresent(ranking -> charts.add(ranking(ranking)));
    List<StudyFile.Factor> factors =
        sweep.study().factors().stream().filter(factor -> factor.values().size() > 1).toList();
    for (int index = 0; index < factors.size(); index++) {
      charts.add(effect("effect-" + (index + 1), factors.get(index), sweep, factors.size() > 1));
    }
    if (sweep.study().samples() == 0 && factors.size() == 2) {
      Stream.of(factors, List.of(factors.get(1), factors.get(0)))
          .filter(pair -> pair.get(0).isNumeric() && pair.get(1).values().size() <= COLOURS.size())
          .max(Comparator.comparingInt(pair -> pair.get(0).values().size()))
          .ifPresent(
              pair -> charts.add(0, both(pair.get(0).parameter(), pair.get(1).parameter(), sweep)));
    }
    return charts;
  }

  private static Chart ranking(Ranking ranking) {
    List<Ranking.Effect> effects = ranking.effects();
    return new Chart(
        "ranking",
        "What matters most to the unguided time",
        "Over the ranges that were given: a wider range makes a factor matter more.",
        "Size of the standardised rank coefficient × 100",
        "",
        effects.stream().map(effect -> effect.key().replaceFirst("^\\w+\\.", "")).toList(),
        List.of(
            Chart.Series.bars(
                "Unguided",
                Palette.UNGUIDED,
                effects.stream().mapToDouble(effect -> 100 * Math.abs(effect.coefficient())))));
  }

  private static Chart effect(String id, StudyFile.Factor factor, Sweep sweep, boolean averaged) {
    StudyParameter parameter = factor.parameter();
    String note =
        (averaged ? "Means over the other factors, which hide the worst case. " : "")
            + (sweep.rows().stream()
                    .allMatch(row -> row.figures().status() == VariantResult.Status.DONE)
                ? ""
                : "A value is not drawn if one of its variants has no times"
                    + (sweep.hasFire() ? ", or somebody is incapacitated." : "."));
    if (!factor.isNumeric()) {
      Map<String, List<Row>> groups = byValue(parameter, sweep.rows());

      List<Chart.Series> bars = new ArrayList<>();
      for (StudyTime time : StudyTime.of(sweep)) {
        bars.add(
            Chart.Series.bars(
                time.words,
                time.colour,
                groups.values().stream().mapToDouble(rows -> mean(rows, time::mean))));
      }
      List<String> names = groups.keySet().stream().map(StudyCharts::shortened).toList();
      return new Chart(id, parameter.key(), note, "Seconds", "", names, bars);
    }
    Axis axis = Axis.over(parameter, sweep.rows());
    List<List<Row>> groups =
        factor.continuous() ? bins(parameter, sweep.rows()) : levels(parameter, sweep.rows());
    return new Chart(
        id,
        parameter.key(),
        (factor.continuous() ? "Neighbouring samples are pooled; a wiggle may be chance. " : "")
            + note,
        axis.label(),
        "Seconds",
        // Where lines coincide, the last one drawn shows.
        StudyTime.of(sweep).stream()
            .sorted(Comparator.reverseOrder())
            .map(time -> line(time.words, time.colour, axis, groups, time::mean))
            .toList());
  }

  private static Chart both(StudyParameter across, StudyParameter other, Sweep sweep) {
    Axis axis = Axis.over(across, sweep.rows());
    List<Chart.Series> lines = new ArrayList<>();
    byValue(other, sweep.rows())
        .forEach(
            (value, rows) ->
                lines.add(
                    line(
                        shortened(value),
                        COLOURS.get(lines.size()),
                        axis,
                        levels(across, rows),
                        StudyTime.UNGUIDED::mean)));
    return new Chart(
        "variants",
        "Unguided time, a line for each " + other.key(),
        "Each dot is the mean of one variant's runs.",
        axis.label(),
        "Seconds",
        lines);
  }

  private static Chart search(String id, StudyFile.Search search, Limit limit) {
    Axis axis = Axis.over(search.parameter(), limit.tried());
    List<List<Row>> rows = levels(search.parameter(), limit.tried());
    boolean few =
        limit.tried().stream()
            .map(Row::figures)
            .anyMatch(one -> one.done() && one.runs() < JudgedTime.RUNS_FOR_PERCENTILE);
    StudyTime judged = search.guided() ? StudyTime.UPPER_BOUND : StudyTime.UNGUIDED;
    List<Chart.Series> series = new ArrayList<>();
    series.add(
        line(
            (search.guided() ? "Guided" : "Unguided") + (few ? ", worst run" : ", 95%"),
            judged.colour,
            axis,
            rows,
            outcome -> tightest(outcome, search, one -> one.time(search.guided()).seconds())));
    series.add(
        line(
            "Lower bound",
            Palette.BOUND,
            axis,
            rows,
            outcome -> tightest(outcome, search, one -> one.lowerBound().seconds())));
    series.add(
        new Chart.Series(
            "Available",
            Chart.Kind.LINE,
            Palette.ALARM,
            rows.stream()
                .map(
                    one ->
                        axis.point(
                            one,
                            outcome ->
                                tightest(outcome, search, least -> least.requirement().limit())))
                .toList()));
    limit.answer().stream()
        .mapToDouble(valueOf(search.parameter()))
        .forEach(
            value ->
                series.add(
                    Chart.Series.mark(
                        Text.number(value) + (search.parameter().isWidth() ? " m" : " people"),
                        Palette.INK,
                        axis.scale() * value,
                        1)));
    return new Chart(
        id,
        limit.fixed().changes().isEmpty() ? "The search" : limit.fixed().describe(),
        "Each dot is a value that was tried on the study's seed.",
        axis.label(),
        "Seconds",
        series);
  }

  private static Chart fireMargin(String id, StudyFile.Search search, Limit limit) {
    return new Chart(
        id,
        "The margin to the fire"
            + (limit.fixed().changes().isEmpty() ? "" : ", " + limit.fixed().describe()),
        "The least of any place, ASET less RSET. A value is not drawn if somebody is incapacitated or anything is unknown.",
        Axis.over(search.parameter(), limit.tried()).label(),
        "Seconds",
        Stream.of(true, false)
            .map(
                guided ->
                    line(
                        guided ? "Guided" : "Unguided",
                        guided ? Palette.GUIDED : Palette.UNGUIDED,
                        Axis.over(search.parameter(), limit.tried()),
                        levels(search.parameter(), limit.tried()),
                        outcome ->
                            outcome
                                .inFire(guided)
                                .filter(runs -> runs.incapacitated() == 0 && !runs.unknown())
                                .map(FireFigures.Runs::margin)
                                .orElse(Double.NaN)))
            .toList());
  }

  private static Chart.Series line(
      String name,
      String colour,
      Axis axis,
      List<List<Row>> groups,
      ToDoubleFunction<VariantResult> time) {
    return new Chart.Series(
        name,
        Chart.Kind.DOTS,
        colour,
        groups.stream().map(rows -> axis.point(rows, time)).toList());
  }

  /** Infinite if one variant has no times, since a mean of the others would be too low. */
  private static double mean(List<Row> rows, ToDoubleFunction<VariantResult> time) {
    return Statistics.of(rows, row -> time.applyAsDouble(row.figures())).mean();
  }

  private static Map<String, List<Row>> byValue(StudyParameter parameter, List<Row> rows) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.variant().value(parameter.key()),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  private static List<List<Row>> levels(StudyParameter parameter, List<Row> rows) {
    return List.copyOf(byValue(parameter, sorted(parameter, rows)).values());
  }

  private static List<List<Row>> bins(StudyParameter parameter, List<Row> rows) {
    List<Row> sorted = sorted(parameter, rows);
    int count = Math.max(2, Math.min(MOST_BINS, rows.size() / SAMPLES_IN_BIN));
    return IntStream.range(0, count)
        .mapToObj(bin -> sorted.subList(bin * rows.size() / count, (bin + 1) * rows.size() / count))
        .toList();
  }

  private static List<Row> sorted(StudyParameter parameter, List<Row> rows) {
    return rows.stream().sorted(Comparator.comparingDouble(valueOf(parameter))).toList();
  }

  private static ToDoubleFunction<Row> valueOf(StudyParameter parameter) {
    return row -> Double.parseDouble(row.variant().value(parameter.key()));
  }

  /** A distribution without its keys: "uniform 30 90". */
  static String shortened(String value) {
    return value.replaceAll("\"[^\"]*\":|[{}\"]", "").replace(',', ' ');
  }

  /** A figure of the place with the least margin; not a number for a variant without times. */
  private static double tightest(
      VariantResult outcome, StudyFile.Search search, ToDoubleFunction<Judgement> figure) {
    return outcome
        .tightest(search.guided())
        .filter(any -> outcome.savesAll(search.guided()))
        .map(figure::applyAsDouble)
        .orElse(Double.NaN);
  }
}
