package org.outbound.report;

import java.util.Optional;
import java.util.function.Function;
import org.outbound.study.Statistics;
import org.outbound.study.batch.Figures;
import org.outbound.study.sweep.Ranking;
import org.outbound.study.sweep.Sweep;

/** The three times that a study plots and ranks. */
enum StudyTime {
  UNGUIDED("unguided", "Unguided", Palette.UNGUIDED, Figures::unguided),
  UPPER_BOUND("upperBound", "Upper bound", Palette.GUIDED, Figures::guided),
  LOWER_BOUND("lowerBound", "Lower bound", Palette.BOUND, Figures::lowerBound);

  final String key;
  final String words;
  final String colour;
  private final Function<Figures, Statistics> statistics;

  StudyTime(String key, String words, String colour, Function<Figures, Statistics> statistics) {
    this.key = key;
    this.words = words;
    this.colour = colour;
    this.statistics = statistics;
  }

  double mean(Figures figures) {
    return statistics.apply(figures).mean();
  }

  /** Only a hypercube is ranked. */
  Optional<Ranking> ranking(Sweep sweep) {
    return sweep.study().samples() == 0
        ? Optional.empty()
        : Ranking.of(sweep.study().factors(), sweep.rows(), this::mean);
  }
}
