package org.outbound.study.tuning;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * How far one parameter moves the score while the others keep their defaults.
 *
 * @param spread the greatest score less the least; infinite if only some trials have a result
 */
public record Effect(Parameter parameter, double spread) {
  /** The least spread that is worth a search. A chosen value: twice the least gain that counts. */
  public static final double LEAST = 0.01;

  static Effect of(Parameter parameter, List<Candidate> trials) {
    DoubleSummaryStatistics scores =
        trials.stream().mapToDouble(Candidate::score).summaryStatistics();
    boolean mixed = trials.stream().map(one -> one.figures().done()).distinct().count() > 1;
    return new Effect(
        parameter, mixed ? Double.POSITIVE_INFINITY : scores.getMax() - scores.getMin());
  }

  public boolean matters() {
    return spread >= LEAST;
  }
}
