package org.outbound.study.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Seeds;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.study.calibration.DataSet.Misfit;
import org.outbound.work.Workers;

/** The settings that best repeat some data sets, and how well they do on data left out. */
public record Fit(List<Value> values, List<Check> checks) {
  /**
   * A fitted setting.
   *
   * @param determined whether moving it makes the fit worse, whatever the other settings do
   */
  public record Value(Range range, double start, double fitted, boolean determined) {
    public boolean isAtLimit() {
      return fitted <= range.min() || fitted >= range.max();
    }
  }

  /**
   * One data set's misfit: at the start, fitted with the others, and fitted to the others alone.
   */
  public record Check(DataSet data, Misfit before, Misfit fitted, Optional<Misfit> heldOut) {}

  /**
   * Regularisation: cost = squared error x (1 + REGULARISATION x squared distance from the start in
   * the unit cube). Chosen small, so that it only breaks ties.
   */
  private static final double REGULARISATION = 0.05;

  /**
   * A setting is determined if moving it by this share of its range raises the squared error by
   * more than the share {@link #NOTICEABLE}. Both are chosen values.
   */
  private static final double PERTURBATION = 0.1;

  private static final double NOTICEABLE = 0.02;

  public static Fit of(List<DataSet> sets, int trials, Workers workers) {
    List<Range> ranges = sets.get(0).ranges();
    if (sets.stream().anyMatch(data -> !data.ranges().equals(ranges))) {
      throw new InputException("Floor plans and cell networks cannot share a fit. Give one kind.");
    }
    Settings settings = sets.get(0).start();
    double[] given = ranges.stream().mapToDouble(one -> settings.number(one.setting())).toArray();
    double[] start = new double[given.length];
    IntStream.range(0, start.length).forEach(i -> start[i] = ranges.get(i).position(given[i]));
    // The first search has all the data; each further one lacks a set.
    List<double[]> found =
        workers.map(
            sets.size() > 1 ? sets.size() + 1 : 1,
            search -> {
              List<DataSet> used = new ArrayList<>(sets);
              if (search > 0) {
                used.remove(search - 1);
              }
              return Annealing.minimise(
                  point -> regularised(residuals(used, ranges, point), point, start),
                  start,
                  trials,
                  Seeds.SELECTION.random(settings.seed(), search));
            });
    // The first search can end in a local minimum, so the others' ends are starts for it too.
    // Never the other way round, which would show a search the set that it lacks.
    UnaryOperator<double[]> joint =
        point -> regularised(residuals(sets, ranges, point), point, start);
    double[] best =
        Collections.min(
            workers.map(
                found.size(),
                search -> search == 0 ? found.get(0) : Annealing.polish(joint, found.get(search))),
            Comparator.comparingDouble(point -> StatUtils.sumSq(joint.apply(point))));
    // Rounded as they are printed, so that the reported error is that of the reported settings.
    double[] fitted =
        Arrays.stream(values(ranges, best))
            .map(value -> Text.rounded(value, 3).doubleValue())
            .toArray();
    List<Check> checks = new ArrayList<>();
    for (DataSet data : sets) {
      Optional<double[]> without = found.stream().skip(checks.size() + 1L).findFirst();
      checks.add(
          new Check(
              data,
              data.misfit(new double[0]),
              data.misfit(fitted),
              without.map(point -> data.misfit(values(ranges, point)))));
    }
    boolean[] determined = determined(point -> residuals(sets, ranges, point), best);
    return new Fit(
        IntStream.range(0, best.length)
            .mapToObj(i -> new Value(ranges.get(i), given[i], fitted[i], determined[i]))
            .toList(),
        List.copyOf(checks));
  }

  /** From the curvature of the cost, with the other settings free to compensate. */
  private static boolean[] determined(UnaryOperator<double[]> residuals, double[] best) {
    double least = StatUtils.sumSq(residuals.apply(best));
    RealMatrix slopes = Annealing.slopes(residuals, best);
    RealMatrix curvature = slopes.transpose().multiply(slopes);
    // A small ridge makes the matrix invertible. Curvature that comes from it does not count.
    double ridge = 1e-9 * curvature.getTrace() + 1e-9;
    RealMatrix slack =
        MatrixUtils.inverse(
            curvature.add(MatrixUtils.createRealIdentityMatrix(best.length).scalarMultiply(ridge)));
    boolean[] determined = new boolean[best.length];
    for (int axis = 0; axis < best.length; axis++) {
      double stiffness = 1 / slack.getEntry(axis, axis);
      determined[axis] =
          stiffness > 1000 * ridge && PERTURBATION * PERTURBATION * stiffness > NOTICEABLE * least;
    }
    return determined;
  }

  /** Their squares add up to equation 19 of Hänseler et al., with each person counted once. */
  private static double[] residuals(List<DataSet> sets, List<Range> ranges, double[] point) {
    double[] values = values(ranges, point);
    return sets.stream().flatMapToDouble(data -> Arrays.stream(data.residuals(values))).toArray();
  }

  private static double[] regularised(double[] residuals, double[] point, double[] start) {
    double factor = Math.sqrt(1 + REGULARISATION * squaredGap(point, start));
    return Arrays.stream(residuals).map(residual -> residual * factor).toArray();
  }

  private static double[] values(List<Range> ranges, double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(i -> ranges.get(i).value(point[i]))
        .toArray();
  }

  private static double squaredGap(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i])).sum();
  }
}
