package org.outbound.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Every key of {@code settings}: its range and default. docs/reference/settings.md has units and
 * sources.
 */
public enum Setting {
  SEED("seed", Kind.WHOLE, -9e15, 9e15, 1L),
  RUNS("runs", Kind.WHOLE_OR_AUTO, 1, 100_000, 20L),
  CROWD("crowd", "design", "sfpe", "laboratory"),
  METHOD("method", "refined", "paper"),
  CYCLES("cycles", Kind.WHOLE, 0, 1000, 25L),
  ALPHA("alpha", Kind.NUMBER, 0, 1, 0.3),
  STEP("step", Kind.NUMBER, 0.5, 3600, 10.0),
  SOURCE_FEEDBACK("sourceFeedback", Kind.FLAG, 0, 0, true),
  TRAJECTORIES("trajectories", Kind.FLAG, 0, 0, false),
  LOSE_EACH_EXIT("loseEachExit", Kind.FLAG, 0, 0, false),
  LOSE_EACH_STAIR("loseEachStair", Kind.FLAG, 0, 0, null),
  AVAILABLE_TIME("availableTime", 0.001, 1e6),
  REQUIRED_MARGIN("requiredMargin", 0, 1e6),
  DETECTION("detection", 0, 1e5),
  EXIT_CHOICE("exitChoice", Kind.WORD, 0, 0, null, List.of("shortest", "quickest")),
  EXIT_SIGHT("exitSight", 0, 1000),
  HERDING("herding", 0, 0.9),
  COMPLIANCE("compliance", 0, 1),
  CELL_SIZE("cellSize", Kind.NUMBER, 0.3, 0.6, 0.44),
  FREE_SPEED("freeSpeed", 0.1, 5),
  FREE_SPEED_SD("freeSpeedSd", 0, 2),
  SPEED_LAW("speedLaw", Kind.WORD, 0, 0, null, List.of("weidmann", "linear")),
  GAMMA("gamma", 0.1, 20),
  JAM_DENSITY("jamDensity", 1, 12),
  SPECIFIC_FLOW("specificFlow", 0.05, 10),
  BOUNDARY_LAYER("boundaryLayer", 0, 0.2),
  STAIR_FLOW("stairFlow", 0.05, 10),
  STAIR_BOUNDARY_LAYER("stairBoundaryLayer", 0, 0.2),
  STAIR_GAMMA("stairGamma", 0.1, 20),
  STAIR_UP_FACTOR("stairUpFactor", 0.05, 2),
  STAIR_DOWN_FACTOR("stairDownFactor", 0.05, 2),
  INFORMED("informed", Kind.FLAG, 0, 0, false),
  ITERATIONS("iterations", Kind.WHOLE, 1, 10_000, null),
  CTM_CELL_SIZE("ctmCellSize", 0.5, 20),
  CTM_FREE_SPEED("ctmFreeSpeed", 0.1, 5),
  CTM_GAMMA("ctmGamma", 0.1, 20),
  CTM_JAM_DENSITY("ctmJamDensity", 1, 12),
  CTM_ALPHA("ctmAlpha", 0, 1000),
  CTM_BETA("ctmBeta", 0, 1000),
  CTM_CLASSES("ctmClasses", Kind.WHOLE, 1, 50, null),
  CTM_PRIORITY("ctmPriority", Kind.WORD, 0, 0, null, List.of("a", "b", "c", "stochastic")),
  CTM_METHOD("ctmMethod", Kind.WORD, 0, 0, null, List.of("refined", "paper"));

  public static final String AUTO = "auto";

  private enum Kind {
    NUMBER,
    WHOLE,
    WHOLE_OR_AUTO,
    FLAG,
    WORD
  }

  private final String key;
  private final Kind kind;
  private final double min;
  private final double max;
  private final @Nullable Object standard;
  private final List<String> words;

  /** A number with no default of its own: the crowd set supplies it, or it stays unset. */
  Setting(String key, double min, double max) {
    this(key, Kind.NUMBER, min, max, null);
  }

  Setting(String key, String... words) {
    this(key, Kind.WORD, 0, 0, words[0], List.of(words));
  }

  Setting(String key, Kind kind, double min, double max, @Nullable Object standard) {
    this(key, kind, min, max, standard, List.of());
  }

  Setting(
      String key,
      Kind kind,
      double min,
      double max,
      @Nullable Object standard,
      List<String> words) {
    this.key = key;
    this.kind = kind;
    this.min = min;
    this.max = max;
    this.standard = standard;
    this.words = words;
  }

  public String key() {
    return key;
  }

  public static List<String> keys() {
    return Arrays.stream(values()).map(Setting::key).toList();
  }

  public static Setting named(String key) {
    return Arrays.stream(values())
        .filter(setting -> setting.key.equalsIgnoreCase(key))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no setting %s. %s", Text.quoted(key), Text.suggest(key, keys())));
  }

  @Nullable Object standard() {
    return standard;
  }

  /** The checked value: a Double, Long, Boolean or String. */
  Object parse(String typed) {
    String text = typed.strip().toLowerCase(Locale.ROOT);
    if (kind == Kind.WORD) {
      return require(words.contains(text), typed, "one of " + String.join(", ", words), text);
    }
    if (kind == Kind.FLAG) {
      return require(text.matches("true|false"), typed, "true or false", text.equals("true"));
    }
    if (kind == Kind.WHOLE_OR_AUTO && text.equals(AUTO)) {
      return AUTO;
    }
    double value =
        text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?")
            ? Double.parseDouble(text)
            : Double.NaN;
    boolean inRange = value >= min && value <= max;
    String range = " number from " + Text.number(min) + " to " + Text.number(max);
    if (kind == Kind.NUMBER) {
      return require(inRange, typed, "a" + range, value);
    }
    String wanted = "a whole" + range + (kind == Kind.WHOLE_OR_AUTO ? ", or auto" : "");
    return require(inRange && value == Math.rint(value), typed, wanted, (long) value);
  }

  private Object require(boolean valid, String typed, String wanted, Object value) {
    if (!valid) {
      throw new InputException(
          "The setting %s cannot be %s. Give %s.", key, Text.quoted(typed), wanted);
    }
    return value;
  }
}
