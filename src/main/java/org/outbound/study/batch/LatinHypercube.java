package org.outbound.study.batch;

import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.util.MathArrays;

/** Points in the unit cube, one in each of as many equal slices of every axis. */
public final class LatinHypercube {
  private static final int TRIES = 200;

  private LatinHypercube() {}

  /** The least correlated of many hypercubes, since correlated axes confound their effects. */
  public static double[][] uncorrelated(int points, int axes, long seed) {
    return LongStream.range(0, axes < 2 ? 1 : TRIES)
        .mapToObj(attempt -> of(points, axes, seed * TRIES + attempt))
        .min(
            Comparator.comparingDouble(
                cube ->
                    new PearsonsCorrelation().computeCorrelationMatrix(cube).getFrobeniusNorm()))
        .orElseThrow();
  }

  /** By point, then by axis. */
  public static double[][] of(int points, int axes, long seed) {
    RandomGenerator random = new Well19937c(seed);
    double[][] cube = new double[points][axes];
    for (int axis = 0; axis < axes; axis++) {
      int[] slices = IntStream.range(0, points).toArray();
      MathArrays.shuffle(slices, random);
      for (int point = 0; point < points; point++) {
        cube[point][axis] =
            Math.min(Math.nextDown(1.0), (slices[point] + random.nextDouble()) / points);
      }
    }
    return cube;
  }
}
