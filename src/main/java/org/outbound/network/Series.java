package org.outbound.network;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.outbound.scenario.Schedule;

/** A quantity that changes in steps from time 0 on; its last value holds for ever. */
public final class Series {
  public static final Series UNLIMITED = constant(Double.POSITIVE_INFINITY);

  private final double interval;
  private final double[] values;

  public Series(double interval, double... values) {
    this.interval = interval;
    this.values = values.clone();
  }

  public static Series constant(double value) {
    return new Series(1, value);
  }

  public double at(double time) {
    return values[index(time)];
  }

  public double min() {
    return Arrays.stream(values).min().orElseThrow();
  }

  public double max() {
    return Arrays.stream(values).max().orElseThrow();
  }

  /** The time from which the last value holds. */
  public double settles() {
    return interval * (values.length - 1);
  }

  public Series map(DoubleUnaryOperator change) {
    return new Series(interval, Arrays.stream(values).map(change).toArray());
  }

  /** What is left of this rate once so much is used in each step from time 0 on. */
  public Series less(double[] used, double step) {
    double[] left = new double[1 + Math.max(used.length, (int) Math.ceil(settles() / step))];
    Arrays.setAll(left, i -> Math.max(0, at(i * step) - (i < used.length ? used[i] / step : 0)));
    return new Series(step, left);
  }

  /** The integral between two times, counting only while the schedule is open. */
  public double total(double from, double to, Schedule schedule) {
    double sum = 0;
    for (int i = index(from); i < values.length && i * interval < to; i++) {
      double end = i == values.length - 1 ? to : Math.min(to, (i + 1) * interval);
      double open = schedule.openSeconds(Math.max(from, i * interval), end);
      sum += open > 1e-9 ? open * values[i] : 0;
    }
    return sum;
  }

  private int index(double time) {
    return (int) Math.max(0, Math.min(values.length - 1, time / interval + 1e-9));
  }
}
