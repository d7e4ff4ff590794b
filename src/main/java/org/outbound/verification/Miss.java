package org.outbound.verification;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.outbound.scenario.Text;

/**
 * By how much a case misses, and what that does to evacuation times.
 *
 * @param size the worst distance from the reference, rounded up; infinite if there was no result
 */
public record Miss(double size, Unit unit, Effect effect) {
  /** What a size is measured in. */
  public enum Unit {
    PERCENT("%", 1),
    SPEED(" m/s", 100),
    DENSITY(" people/m2", 10),
    POINTS(" percentage points", 1);

    private final String suffix;

    /** Sizes are whole multiples of one over this. */
    private final double steps;

    Unit(String suffix, double steps) {
      this.suffix = suffix;
      this.steps = steps;
    }

    public String symbol() {
      return suffix.strip();
    }

    public String of(double size) {
      return Text.number(size) + suffix;
    }
  }

  /** Which way the model's times err. */
  public enum Effect {
    LONGER("longer", "times too long"),
    SHORTER("shorter", "times too short"),
    EITHER("either", "times too short or too long"),
    NONE("none", "no effect on times");

    private final String key;
    private final String words;

    Effect(String key, String words) {
      this.key = key;
      this.words = words;
    }

    public String key() {
      return key;
    }

    public String words() {
      return words;
    }
  }

  /** Keeps a size such as 0.07 from being rounded up for its binary form. */
  private static final double ROUNDING = 1e-9;

  public Miss {
    size =
        Double.isNaN(size)
            ? Double.POSITIVE_INFINITY
            : Math.ceil(size * unit.steps - ROUNDING) / unit.steps;
  }

  /**
   * The worst of the errors beyond the tolerance, or null if there is none.
   *
   * @param errors positive where the model is too slow; one that is no number always misses
   */
  static @Nullable Miss beyond(double tolerance, Unit unit, double... errors) {
    double[] missed = Arrays.stream(errors).filter(one -> !(Math.abs(one) <= tolerance)).toArray();
    if (missed.length == 0) {
      return null;
    }
    return new Miss(Arrays.stream(missed).map(Math::abs).max().orElseThrow(), unit, of(missed));
  }

  /** The effect of errors that are positive where the model is too slow. */
  static Effect of(double... errors) {
    boolean longer = Arrays.stream(errors).anyMatch(one -> !(one < 0));
    boolean shorter = Arrays.stream(errors).anyMatch(one -> one < 0);
    return longer && shorter ? Effect.EITHER : shorter ? Effect.SHORTER : Effect.LONGER;
  }

  /** How far a speed is below its band, or, as a negative number, above it. */
  static double belowBand(double speed, double least, double most) {
    return Math.max(least, Math.min(most, speed)) - speed;
  }

  public String words() {
    return unit.of(size) + ", " + effect.words();
  }
}
