package org.outbound.study.calibration;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.outbound.scenario.Settings;

/**
 * Measured travel times, and a model that is set up to repeat them.
 *
 * @param start the settings of its scenario or network
 * @param ranges the settings to fit
 * @param predict seconds for each observation, under other settings
 */
public record DataSet(
    String name,
    List<Observed> observed,
    Settings start,
    List<Range> ranges,
    Function<Settings, double[]> predict) {
  /** A number of people and their mean travel time. */
  public record Observed(double people, double seconds) {}

  /** Means over people, in seconds; a positive bias is a model that is too slow. */
  public record Misfit(double meanSquare, double bias) {
    public double rootMeanSquare() {
      return Math.sqrt(meanSquare);
    }
  }

  public double people() {
    return observed.stream().mapToDouble(Observed::people).sum();
  }

  public double meanSeconds() {
    return observed.stream().mapToDouble(one -> one.people() * one.seconds()).sum() / people();
  }

  /** The misfit of giving everyone the mean: the standard deviation of the measurements. */
  public double spread() {
    double mean = meanSeconds();
    return misfitOf(observed.stream().mapToDouble(one -> mean).toArray()).rootMeanSquare();
  }

  /** With a value for each range, or with none for the settings at the start. */
  Misfit misfit(double[] values) {
    return misfitOf(predicted(values));
  }

  /** Weighted so that each person counts once in the sum of their squares. */
  double[] residuals(double[] values) {
    double[] seconds = predicted(values);
    return IntStream.range(0, seconds.length)
        .mapToDouble(
            i -> Math.sqrt(observed.get(i).people()) * (seconds[i] - observed.get(i).seconds()))
        .toArray();
  }

  private double[] predicted(double[] values) {
    Settings settings = start;
    for (int index = 0; index < values.length; index++) {
      settings = settings.with(ranges.get(index).setting(), values[index]);
    }
    return predict.apply(settings);
  }

  private Misfit misfitOf(double[] predicted) {
    return new Misfit(moment(predicted, 2), moment(predicted, 1));
  }

  private double moment(double[] predicted, int power) {
    return IntStream.range(0, predicted.length)
            .mapToDouble(
                index ->
                    observed.get(index).people()
                        * StrictMath.pow(predicted[index] - observed.get(index).seconds(), power))
            .sum()
        / people();
  }
}
