package org.outbound.fire;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.scenario.Hazard;

/**
 * One quantity at one place through time. It changes evenly between its times, and holds before the
 * first and after the last. Curves are equal only if they are the same.
 */
public final class Curve {
  private final float[] times;
  private final float[] values;
  private final double end;

  /**
   * Takes over the arrays, which may be shared with other curves.
   *
   * @param times ascending, and at least one
   * @param end the second up to which it is known
   */
  public Curve(float[] times, float[] values, double end) {
    this.times = times;
    this.values = values;
    this.end = end;
  }

  public double end() {
    return end;
  }

  int size() {
    return values.length;
  }

  public double at(double time) {
    int found = Arrays.binarySearch(times, (float) time);
    int next = found >= 0 ? found : -found - 1;
    if (found >= 0 || next == 0 || next == times.length) {
      return values[Math.min(next, times.length - 1)];
    }
    double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
    return values[next - 1] + share * (values[next] - values[next - 1]);
  }

  /** The first second, from 0 on, at which it is at the limit or over it; infinite for never. */
  public double reaches(double limit) {
    float least = (float) limit;
    if (at(0) >= least) {
      return 0;
    }
    for (int i = 1; i < times.length; i++) {
      if (values[i] >= least && times[i] > 0) {
        return times[i - 1]
            + (least - values[i - 1])
                / (values[i] - values[i - 1])
                * (double) (times[i] - times[i - 1]);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The last second up to which the values do no harm. */
  double harmlessUntil(DoublePredicate isHarmless) {
    for (int i = 0; i < times.length; i++) {
      if (!isHarmless.test(values[i])) {
        return i == 0 ? Double.NEGATIVE_INFINITY : times[i - 1];
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The second from which it no longer changes. */
  double settles() {
    return times[times.length - 1];
  }

  double worst(Hazard hazard) {
    double worst = values[0];
    for (float value : values) {
      worst = hazard.worse(worst, value);
    }
    return worst;
  }

  /** At each time of either the worse of the two, known for as long as both are. */
  Curve worse(Curve other, Hazard hazard) {
    if (Arrays.equals(times, other.times)) {
      float[] worse = new float[times.length];
      for (int i = 0; i < worse.length; i++) {
        worse[i] = (float) hazard.worse(values[i], other.values[i]);
      }
      return new Curve(times, worse, Math.min(end, other.end));
    }
    double[] both =
        Stream.of(times, other.times)
            .flatMapToDouble(own -> IntStream.range(0, own.length).mapToDouble(i -> own[i]))
            .sorted()
            .distinct()
            .toArray();
    float[] at = new float[both.length];
    float[] worse = new float[both.length];
    for (int i = 0; i < both.length; i++) {
      at[i] = (float) both[i];
      worse[i] = (float) hazard.worse(at(both[i]), other.at(both[i]));
    }
    return new Curve(at, worse, Math.min(end, other.end));
  }
}
