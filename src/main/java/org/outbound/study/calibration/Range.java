package org.outbound.study.calibration;

import java.util.List;
import java.util.stream.Stream;
import org.outbound.scenario.Setting;

/**
 * The search range of a setting, mapped onto 0 to 1: logarithmically if its minimum is positive.
 */
public record Range(Setting setting, double min, double max) {
  private static final Range DOORS = new Range(Setting.SPECIFIC_FLOW, 0.4, 4);

  static final List<Range> CELLS =
      List.of(
          new Range(Setting.CTM_FREE_SPEED, 0.3, 3),
          new Range(Setting.CTM_GAMMA, 0.5, 8),
          new Range(Setting.CTM_JAM_DENSITY, 2, 10),
          new Range(Setting.CTM_ALPHA, 0.5, 10),
          new Range(Setting.CTM_BETA, 0, 10));

  /** Door capacity is fitted too, since a wrong one would bias the other five settings. */
  static final List<Range> PLAN = Stream.concat(CELLS.stream(), Stream.of(DOORS)).toList();

  static final List<Range> HEX = List.of(new Range(Setting.FREE_SPEED, 0.3, 3), DOORS);

  double value(double position) {
    double at = clamp(position);
    return min > 0 ? min * StrictMath.pow(max / min, at) : min + at * (max - min);
  }

  double position(double value) {
    return clamp(
        min > 0
            ? StrictMath.log(value / min) / StrictMath.log(max / min)
            : (value - min) / (max - min));
  }

  static double clamp(double position) {
    return Math.max(0, Math.min(1, position));
  }
}
