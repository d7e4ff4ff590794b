package org.outbound.report.sweep;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.outbound.evaluation.Statistics;
import org.outbound.report.markup.Palette;
import org.outbound.study.batch.FireFigures;
import org.outbound.study.batch.VariantResult;
import org.outbound.study.sweep.Ranking;
import org.outbound.study.sweep.Sweep;

/** The times that a study plots and ranks. */
enum StudyTime {
  UNGUIDED("unguided", "Unguided", Palette.UNGUIDED, VariantResult::unguided),
  PARTIAL("partialCompliance", "Some following", Palette.ESTIMATE, VariantResult::atCompliance),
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

  /** Those that this study has. */
  static List<StudyTime> of(Sweep sweep) {
    return Stream.of(values()).filter(time -> time != PARTIAL || hasCompliance(sweep)).toList();
  }

  static boolean hasCompliance(Sweep sweep) {
    return sweep.rows().stream().anyMatch(row -> row.figures().partialCompliance() != null);
  }

  /**
   * Infinite if somebody is incapacitated, since the others' time would make the variant look
   * quick.
   */
  double mean(VariantResult outcome) {
    FireFigures fire = outcome.fire();
    double incapacitated =
        fire == null
            ? 0
            : switch (this) {
              case UNGUIDED -> fire.unguided().incapacitated();
              case PARTIAL -> fire.partly().incapacitated();
              case UPPER_BOUND -> fire.guided().incapacitated();
              case LOWER_BOUND -> 0;
            };
    return incapacitated > 0 ? Double.POSITIVE_INFINITY : statistics.apply(outcome).mean();
  }

  /** Only a hypercube is ranked. */
  Optional<Ranking> ranking(Sweep sweep) {
    return sweep.study().samples() == 0
        ? Optional.empty()
        : Ranking.of(sweep.study().factors(), sweep.rows(), this::mean);
  }
}
