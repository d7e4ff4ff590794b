package org.outbound.study.sweep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.outbound.input.StudyFile;
import org.outbound.study.batch.VariantResult;

/**
 * What matters most to one time, by standardised regression of ranks on ranks. It detects monotonic
 * effects only.
 *
 * @param explained the share of the ranks' variance that the regression accounts for
 * @param effects the strongest first
 */
public record Ranking(double explained, List<Effect> effects) {
  /** Positive if a greater value, or a later one in the list, takes longer. */
  public record Effect(String key, double coefficient, double halfInterval) {
    public boolean isClear() {
      return Math.abs(coefficient) > halfInterval;
    }
  }

  private static final int SPARE_SAMPLES = 3;
  private static final double SINGULAR = 1e-9;

  /**
   * A variant with somebody left inside ranks as the slowest; one that could not be computed is
   * left out. Empty if too few are left to tell the factors apart, or if the time never changes.
   */
  public static Optional<Ranking> of(
      List<StudyFile.Factor> all, List<Row> samples, ToDoubleFunction<VariantResult> time) {
    List<Row> rows =
        samples.stream()
            .filter(
                row -> row.figures().done() || row.figures().status() == VariantResult.Status.STUCK)
            .toList();
    List<StudyFile.Factor> factors = all.stream().filter(one -> varies(values(one, rows))).toList();
    double[] times = rows.stream().map(Row::figures).mapToDouble(time).toArray();
    if (factors.isEmpty() || rows.size() < factors.size() + SPARE_SAMPLES || !varies(times)) {
      return Optional.empty();
    }
    double[][] design = new double[rows.size()][factors.size()];
    for (int column = 0; column < factors.size(); column++) {
      double[] ranks = ranks(values(factors.get(column), rows));
      for (int row = 0; row < ranks.length; row++) {
        design[row][column] = ranks[row];
      }
    }
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression(SINGULAR);
    regression.newSampleData(ranks(times), design);
    try {
      double[] slopes = regression.estimateRegressionParameters();
      double[] errors = regression.estimateRegressionParametersStandardErrors();
      double student =
          new TDistribution(null, rows.size() - slopes.length).inverseCumulativeProbability(0.975);
      return Optional.of(
          new Ranking(
              regression.calculateRSquared(),
              IntStream.range(1, slopes.length)
                  .mapToObj(
                      at ->
                          new Effect(
                              factors.get(at - 1).parameter().key(),
                              slopes[at],
                              student * errors[at]))
                  .sorted(Comparator.comparingDouble(effect -> -Math.abs(effect.coefficient())))
                  .toList()));
    } catch (SingularMatrixException factorsMoveTogether) {
      return Optional.empty();
    }
  }

  private static double[] values(StudyFile.Factor factor, List<Row> rows) {
    boolean numeric = factor.isNumeric();
    return rows.stream()
        .map(row -> row.variant().value(factor.parameter().key()))
        .mapToDouble(value -> numeric ? Double.parseDouble(value) : factor.values().indexOf(value))
        .toArray();
  }

  private static boolean varies(double[] values) {
    return Arrays.stream(values).distinct().count() > 1;
  }

  private static double[] ranks(double[] values) {
    return StatUtils.normalize(new NaturalRanking().rank(values));
  }
}
