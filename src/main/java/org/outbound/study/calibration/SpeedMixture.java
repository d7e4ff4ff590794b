package org.outbound.study.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.MixtureMultivariateNormalDistribution;
import org.apache.commons.math3.distribution.fitting.MultivariateNormalMixtureExpectationMaximization;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.stat.StatUtils;
import org.outbound.input.TrackFile.Fix;
import org.outbound.scenario.InputException;

/** Speed classes: a Gaussian mixture over each person's mean speed (multi-class paper, 3.1). */
public record SpeedMixture(int people, List<Component> components) {
  /** A share of the people, with their speeds in m/s; ascending by mean. */
  public record Component(double share, double mean, double sd) {}

  /** Seconds between the points of a track that count, so that a head's sway adds no length. */
  private static final double STRIDE = 1;

  private static final int MOST_CLASSES = 5;
  private static final int FEWEST_PER_CLASS = 10;
  private static final int MOST_ROUNDS = 2000;

  /** Expectation-maximisation ends when the log-likelihood gains less than this for each person. */
  private static final double SETTLED = 1e-4;

  /** In m/s. A narrower class is a few equal values, on which the likelihood has no bound. */
  private static final double NARROWEST = 0.01;

  /** Without a count, the one with the least Bayesian information criterion. */
  public static SpeedMixture of(List<List<Fix>> tracks, OptionalInt count) {
    double[] speeds =
        tracks.stream()
            .mapToDouble(SpeedMixture::speed)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return IntStream.rangeClosed(count.orElse(1), count.orElse(MOST_CLASSES))
        .filter(classes -> classes * FEWEST_PER_CLASS <= speeds.length)
        .mapToObj(classes -> fit(speeds, classes))
        .flatMap(Optional::stream)
        .min(Comparator.comparingDouble(mixture -> mixture.criterion(speeds)))
        .orElseThrow(
            () ->
                new InputException(
                    "The %d tracks of a second or more do not support so many speed classes. Give trajectories of at least %d people a class, or ask for fewer.",
                    speeds.length, FEWEST_PER_CLASS));
  }

  /** Not a number for a track that is too short. */
  private static double speed(List<Fix> track) {
    Fix last = track.get(0);
    double metres = 0;
    for (Fix fix : track) {
      if (fix.time() - last.time() >= STRIDE) {
        metres += fix.at().distance(last.at());
        last = fix;
      }
    }
    return metres / (last.time() - track.get(0).time());
  }

  private static Optional<SpeedMixture> fit(double[] sorted, int classes) {
    if (classes == 1) {
      Component all =
          new Component(1, StatUtils.mean(sorted), Math.sqrt(StatUtils.populationVariance(sorted)));
      return Optional.of(new SpeedMixture(sorted.length, List.of(all)));
    }
    // The library wants two dimensions. Each speed comes with +1 and with -1 as its second, which
    // is then the same in every class and independent of the first.
    double[][] pairs = new double[2 * sorted.length][];
    Arrays.setAll(pairs, index -> new double[] {sorted[index / 2], index % 2 == 0 ? 1 : -1});
    try {
      MultivariateNormalMixtureExpectationMaximization search =
          new MultivariateNormalMixtureExpectationMaximization(pairs);
      search.fit(equalShares(sorted, classes), MOST_ROUNDS, SETTLED);
      List<Component> found = new ArrayList<>();
      search
          .getFittedModel()
          .getComponents()
          .forEach(
              part ->
                  found.add(
                      new Component(
                          part.getFirst(),
                          part.getSecond().getMeans()[0],
                          part.getSecond().getStandardDeviations()[0])));
      found.sort(Comparator.comparingDouble(Component::mean));
      return Optional.of(new SpeedMixture(sorted.length, List.copyOf(found)))
          .filter(any -> found.stream().allMatch(part -> part.sd() >= NARROWEST));
    } catch (MathIllegalArgumentException | MathIllegalStateException collapsed) {
      return Optional.empty();
    }
  }

  private static MixtureMultivariateNormalDistribution equalShares(double[] sorted, int classes) {
    double[] weights = new double[classes];
    double[][] means = new double[classes][];
    double[][][] covariances = new double[classes][][];
    int size = sorted.length / classes;
    for (int index = 0; index < classes; index++) {
      weights[index] = 1.0 / classes;
      means[index] = new double[] {StatUtils.mean(sorted, index * size, size), 0};
      double variance = StatUtils.variance(sorted, index * size, size) + NARROWEST * NARROWEST;
      covariances[index] = new double[][] {{variance, 0}, {0, 1}};
    }
    return new MixtureMultivariateNormalDistribution(weights, means, covariances);
  }

  private double criterion(double[] speeds) {
    double logLikelihood = Arrays.stream(speeds).map(this::density).map(StrictMath::log).sum();
    return (3 * components.size() - 1) * StrictMath.log(speeds.length) - 2 * logLikelihood;
  }

  private double density(double speed) {
    double sum = 0;
    for (Component part : components) {
      double sd = Math.max(NARROWEST, part.sd());
      double z = (speed - part.mean()) / sd;
      sum += part.share() * StrictMath.exp(-z * z / 2) / (sd * Math.sqrt(2 * Math.PI));
    }
    return sum;
  }
}
