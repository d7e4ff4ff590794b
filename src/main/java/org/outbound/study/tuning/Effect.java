package org.outbound.study.tuning;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * What one parameter does to the score while the others keep their defaults. Both figures are
 * infinite if only some trials have a result, or meet the fire.
 *
 * @param spread the greatest score less the least
 * @param promise the defaults' score less the least on a parabola through the trials, between them.
 *     It sees a dip between two probes, and nothing in a probe that only does harm
 */
public record Effect(Parameter parameter, double spread, double promise) {
  /** Stretches of the axis at whose ends the parabola is read. */
  private static final int STRETCHES = 50;

  /** The last trial is that of the defaults. */
  static Effect of(Parameter parameter, List<Candidate> trials) {
    if (trials.stream()
            .map(one -> List.of(one.figures().savesAll(true), one.missesFire()))
            .distinct()
            .count()
        > 1) {
      return new Effect(parameter, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    double[] shares = trials.stream().mapToDouble(one -> parameter.share(one.coupling())).toArray();
    double[] scores = trials.stream().mapToDouble(Candidate::score).toArray();
    PolynomialFunctionLagrangeForm curve = new PolynomialFunctionLagrangeForm(shares, scores);
    DoubleSummaryStatistics axis = Arrays.stream(shares).summaryStatistics();
    DoubleSummaryStatistics range = Arrays.stream(scores).summaryStatistics();
    double stretch = (axis.getMax() - axis.getMin()) / STRETCHES;
    double least =
        IntStream.rangeClosed(0, STRETCHES)
            .mapToDouble(k -> curve.value(axis.getMin() + k * stretch))
            .reduce(range.getMin(), Math::min);
    return new Effect(
        parameter, range.getMax() - range.getMin(), scores[scores.length - 1] - least);
  }

  public boolean matters() {
    return promise >= Tuned.GAP_GAIN;
  }
}
