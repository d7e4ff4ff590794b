package org.outbound.scenario;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Checked values for the {@link Setting}s. What was not given has its default. */
public record Settings(Map<Setting, Object> given) {
  public static final Settings DEFAULTS = new Settings(Map.of());

  /** Free speeds are cut off here: 0.5 and 2.2 m/s in the design set. */
  private static final double DEVIATIONS_BELOW = 0.84 / 0.26;

  private static final double DEVIATIONS_ABOVE = 0.86 / 0.26;

  public Settings {
    given = Map.copyOf(given);
  }

  public Settings with(Setting setting, Object value) {
    Map<Setting, Object> changed = new HashMap<>(given);
    changed.put(setting, setting.parse(value.toString()));
    return new Settings(changed);
  }

  /** Every setting that has a value, by key, in a fixed order. */
  public Map<String, Object> all() {
    Map<String, Object> all = new LinkedHashMap<>();
    for (Setting setting : Setting.values()) {
      find(setting).ifPresent(value -> all.put(setting.key(), value));
    }
    return all;
  }

  public Optional<Object> find(Setting setting) {
    return Optional.<Object>ofNullable(given.get(setting))
        .or(() -> Optional.ofNullable(setting.standard()))
        .or(() -> Optional.ofNullable(CrowdSet.value(word(Setting.CROWD), setting)));
  }

  public double number(Setting setting) {
    return ((Number) find(setting).orElseThrow()).doubleValue();
  }

  public String word(Setting setting) {
    return find(setting).orElseThrow().toString();
  }

  /** A flag without a default is off. */
  public boolean flag(Setting setting) {
    return (Boolean) find(setting).orElse(false);
  }

  /** For a number without a default. */
  public OptionalDouble optional(Setting setting) {
    return find(setting).isPresent() ? OptionalDouble.of(number(setting)) : OptionalDouble.empty();
  }

  /** Seconds that must be left of an available time; 0 unless it is set. */
  public double requiredMargin() {
    return optional(Setting.REQUIRED_MARGIN).orElse(0);
  }

  public long seed() {
    return (long) number(Setting.SEED);
  }

  /** The free speed of people who have no profile and no speed of their own. */
  public Distribution freeSpeed() {
    double mean = number(Setting.FREE_SPEED);
    double sd = number(Setting.FREE_SPEED_SD);
    double min = Math.max(mean / 4, mean - DEVIATIONS_BELOW * sd);
    return Distribution.normal(mean, sd, min, mean + DEVIATIONS_ABOVE * sd);
  }

  public SpeedLaw speedLaw(boolean onStair) {
    return new SpeedLaw(
        word(Setting.SPEED_LAW).equals("linear"),
        number(onStair ? Setting.STAIR_GAMMA : Setting.GAMMA),
        number(Setting.JAM_DENSITY));
  }

  /** Metres. Anything narrower is a wall to every model; the grid is sure to pass this width. */
  public double narrowestGap() {
    return number(Setting.CELL_SIZE) + 0.01;
  }

  /** The number of runs, but at most so many; {@code auto} may need any number. */
  public int runsUpTo(int most) {
    return word(Setting.RUNS).equals(Setting.AUTO)
        ? most
        : Math.min(most, (int) number(Setting.RUNS));
  }
}
