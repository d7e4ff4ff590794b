package org.outbound.simulation.ctm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;

/** People who share a fundamental diagram: a free speed in m/s, and a gamma per m². */
public record SpeedClass(String id, double speed, double gamma) {

  /** Quantiles averaged for each class's mean speed; a numerical resolution. */
  private static final int SAMPLES = 100;

  /** The mean speeds of so many equal shares of a distribution, ascending. */
  static double[] cut(Distribution speeds, int count) {
    return IntStream.range(0, count)
        .mapToDouble(
            slice ->
                IntStream.range(0, SAMPLES)
                    .mapToDouble(i -> speeds.quantile((slice + (i + 0.5) / SAMPLES) / count))
                    .average()
                    .orElseThrow())
        .toArray();
  }

  /** The crowd's distribution in {@code ctmClasses} shares, scaled to {@code ctmFreeSpeed}. */
  static double[] cutCrowd(Settings filled) {
    double[] speeds = cut(filled.freeSpeed(), (int) filled.number(Setting.CTM_CLASSES));
    double mean = Arrays.stream(speeds).average().orElseThrow();
    double wanted = filled.number(Setting.CTM_FREE_SPEED);
    return Arrays.stream(speeds).map(speed -> speed / mean * wanted).toArray();
  }
}
