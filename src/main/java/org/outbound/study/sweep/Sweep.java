package org.outbound.study.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.input.StudyFile;
import org.outbound.input.StudyParameter;
import org.outbound.input.StudyPart;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.study.batch.Evaluator;
import org.outbound.study.batch.LatinHypercube;
import org.outbound.study.batch.Variant;
import org.outbound.study.batch.VariantResult;

/**
 * A finished study. Every variant runs on the same seeds, so that differences are not sampling
 * noise (common random numbers).
 *
 * @param settings what the variants start from
 * @param limits for a search, one for each combination of the other factors
 */
public record Sweep(StudyFile study, Settings settings, List<Row> rows, List<Limit> limits) {
  public static Sweep of(StudyFile study, Settings settings, Evaluator evaluator) {
    List<Variant> variants = study.samples() > 0 ? sampled(study, settings.seed()) : grid(study);
    if (study.search().isPresent()) {
      if (!hasAvailableTime(study, settings)) {
        throw new InputException(
            "A search needs the time to meet. Add \"settings\": {\"availableTime\": 120} to the study, or give --available-time.");
      }
      if (varies(study, Setting.SEED)) {
        throw new InputException(
            "A search confirms its answer on a seed of its own. Remove settings.seed from \"vary\".");
      }
      List<Limit> limits =
          Bisection.all(study.search().get(), variants, settings.seed(), evaluator);
      return new Sweep(
          study, settings, limits.stream().flatMap(one -> one.tried().stream()).toList(), limits);
    }
    List<VariantResult> figures = evaluator.evaluate("Variants", variants);
    return new Sweep(
        study,
        settings,
        IntStream.range(0, variants.size())
            .mapToObj(index -> new Row(variants.get(index), figures.get(index)))
            .toList(),
        List.of());
  }

  public static boolean varies(StudyFile study, Setting setting) {
    return study.factors().stream()
        .map(StudyFile.Factor::parameter)
        .anyMatch(
            parameter ->
                parameter.part() == StudyPart.SETTINGS
                    && parameter.property().equals(setting.key()));
  }

  /** The varied keys, then the searched one. */
  public List<String> keys() {
    return Stream.concat(
            study.factors().stream().map(StudyFile.Factor::parameter),
            study.search().stream().map(StudyFile.Search::parameter))
        .map(StudyParameter::key)
        .toList();
  }

  public long count(VariantResult.Status status) {
    return Stream.concat(
            rows.stream(), limits.stream().flatMap(one -> one.confirmations().stream()))
        .filter(row -> row.figures().status() == status)
        .count();
  }

  public boolean hasFire() {
    return study.scenario().fire().isPresent();
  }

  /** A fire gives one to each place. */
  public boolean hasAvailableTime() {
    return hasAvailableTime(study, settings);
  }

  private static boolean hasAvailableTime(StudyFile study, Settings settings) {
    return settings.find(Setting.AVAILABLE_TIME).isPresent()
        || study.scenario().hasUrgentPlaces()
        || study.factors().stream().anyMatch(factor -> factor.parameter().isAvailableTime());
  }

  /** Every combination; the last factor changes fastest. */
  private static List<Variant> grid(StudyFile study) {
    List<Variant> variants = List.of(Variant.NONE);
    for (StudyFile.Factor factor : study.factors()) {
      variants =
          variants.stream()
              .flatMap(
                  one ->
                      factor.values().stream()
                          .map(value -> one.with(factor.parameter().key(), value)))
              .toList();
    }
    return variants;
  }

  private static List<Variant> sampled(StudyFile study, long seed) {
    return Arrays.stream(LatinHypercube.uncorrelated(study.samples(), study.factors().size(), seed))
        .map(
            point -> {
              Variant variant = Variant.NONE;
              for (int axis = 0; axis < point.length; axis++) {
                StudyFile.Factor factor = study.factors().get(axis);
                variant = variant.with(factor.parameter().key(), factor.at(point[axis]));
              }
              return variant;
            })
        .toList();
  }
}
