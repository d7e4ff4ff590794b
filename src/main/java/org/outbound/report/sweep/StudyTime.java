package org.outbound.report.sweep;

import java.util.Optional;
import java.util.function.Function;
import org.outbound.evaluation.Statistics;
import org.outbound.report.markup.Palette;
import org.outbound.study.batch.VariantResult;
import org.outbound.study.sweep.Ranking;
import org.outbound.study.sweep.Sweep;

/** The three times that a study plots and ranks. */
enum StudyTime {
  UNGUIDED("unguided", "Unguided", Palette.UNGUIDED, VariantResult::unguided),
  UPPER_BOUND("upperBound", "Upper bound", Palette.GUIDED, VariantResult::guided),
  LOWER_BOUND("lowerBound", "Lower bound", Palette.BOUND, VariantResult::lowerBound);

  final String key;
  final String words;
  final String colour;
  private final Function<VariantResult, Statistics> statistics;

  StudyTime(
      String key, String words, String colour, Function<VariantResult, Statistics> statistics) {
    this.key = key;
    this.words = words;
    this.colour = colour;
    this.statistics = statistics;
  }

  double mean(VariantResult outcome) {
    return statistics.apply(outcome).mean();
  }

  /** Only a hypercube is ranked. */
  Optional<Ranking> ranking(Sweep sweep) {
    return sweep.study().samples() == 0
        ? Optional.empty()
        : Ranking.of(sweep.study().factors(), sweep.rows(), this::mean);
  }
}
