package org.outbound.study.calibration;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Minimises a sum of squared residuals in the unit cube by simulated annealing (Kirkpatrick et al.,
 * 1983). Levenberg and Marquardt's method goes on from its best point, since gamma and jam density
 * trade off along a valley that random steps are slow to follow.
 */
final class Annealing {
  /**
   * The first and last temperature: the relative rise in cost that is accepted with probability
   * 1/e. These and the step sizes below are chosen values.
   */
  private static final double FIRST_TEMPERATURE = 0.3;

  private static final double LAST_TEMPERATURE = 0.003;

  /** The first and last standard deviation of a move. */
  private static final double LONG_MOVE = 0.2;

  private static final double SHORT_MOVE = 0.02;

  /** Half the span of a difference quotient; wide, to step over the jumps that time steps cause. */
  private static final double SPAN = 0.02;

  private static final int MOST_DESCENTS = 15;

  private final UnaryOperator<double[]> residuals;
  private double[] best;
  private double least = Double.POSITIVE_INFINITY;

  private Annealing(UnaryOperator<double[]> residuals, double[] start) {
    this.residuals = residuals;
    best = start;
  }

  static double[] minimise(
      UnaryOperator<double[]> residuals, double[] start, int trials, SplittableRandom random) {
    Annealing search = new Annealing(residuals, start);
    search.anneal(trials, random);
    search.descend();
    return search.best;
  }

  /** The minimum that Levenberg and Marquardt's method alone reaches from a point. */
  static double[] polish(UnaryOperator<double[]> residuals, double[] point) {
    Annealing search = new Annealing(residuals, point);
    search.descend();
    return search.best;
  }

  /** A row for each residual, and a column for each axis. */
  static RealMatrix slopes(UnaryOperator<double[]> residuals, double[] point) {
    double[][] byAxis = new double[point.length][];
    for (int axis = 0; axis < point.length; axis++) {
      double[] below = point.clone();
      double[] above = point.clone();
      below[axis] = Range.clamp(point[axis] - SPAN);
      above[axis] = Range.clamp(point[axis] + SPAN);
      byAxis[axis] =
          new ArrayRealVector(residuals.apply(above))
              .subtract(new ArrayRealVector(residuals.apply(below)))
              .mapDivide(above[axis] - below[axis])
              .toArray();
    }
    return MatrixUtils.createRealMatrix(byAxis).transpose();
  }

  private void anneal(int trials, SplittableRandom random) {
    double[] current = best;
    double currentCost = StatUtils.sumSq(tryOut(current));
    for (int trial = 1; trial < trials; trial++) {
      double done = (double) trial / trials;
      double temperature =
          FIRST_TEMPERATURE * StrictMath.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, done);
      double move = LONG_MOVE * StrictMath.pow(SHORT_MOVE / LONG_MOVE, done);
      double[] next = current.clone();
      int surely = random.nextInt(next.length);
      for (int axis = 0; axis < next.length; axis++) {
        if (axis == surely || random.nextInt(next.length) == 0) {
          next[axis] = Range.clamp(next[axis] + move * random.nextGaussian());
        }
      }
      double nextCost = StatUtils.sumSq(tryOut(next));
      if (nextCost <= currentCost * (1 - temperature * StrictMath.log(random.nextDouble()))) {
        current = next;
        currentCost = nextCost;
      }
    }
  }

  private void descend() {
    new LevenbergMarquardtOptimizer()
        .withCostRelativeTolerance(1e-4)
        .withParameterRelativeTolerance(1e-4)
        .optimize(
            new LeastSquaresBuilder()
                .start(best)
                .target(new double[tryOut(best).length])
                .model(this::tryOut, point -> slopes(this::tryOut, point).getData())
                .lazyEvaluation(true)
                .parameterValidator(point -> point.map(Range::clamp))
                .checker((iteration, before, after) -> iteration >= MOST_DESCENTS)
                .maxEvaluations(Integer.MAX_VALUE)
                .maxIterations(Integer.MAX_VALUE)
                .build());
  }

  private double[] tryOut(double[] point) {
    double[] found = residuals.apply(point);
    if (StatUtils.sumSq(found) < least) {
      least = StatUtils.sumSq(found);
      best = Arrays.copyOf(point, point.length);
    }
    return found;
  }
}
