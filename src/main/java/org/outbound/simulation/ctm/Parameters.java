package org.outbound.simulation.ctm;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;

/**
 * The model's settings, with their defaults filled in.
 *
 * @param byPaper whether classes share a link by the multi-class paper's rule: {@code ctmMethod},
 *     or {@code method} if that is unset
 */
public record Parameters(
    double cellSize,
    double jamDensity,
    double alpha,
    double beta,
    Priority priority,
    boolean byPaper) {

  /** Which class goes first on a link. */
  public enum Priority {
    /** The faster. */
    A,
    /** The slower. */
    B,
    /** The one with more people in the cell. */
    C,
    /** The faster, after noise is added to the speeds. */
    STOCHASTIC
  }

  /** Hänseler et al., table 1, 18 April; the cell size is that of their section 4. */
  private static final Map<Setting, Object> PAPER =
      Map.of(
          Setting.CTM_CELL_SIZE, 2.7,
          Setting.CTM_FREE_SPEED, 1.22,
          Setting.CTM_GAMMA, 1.95,
          Setting.CTM_JAM_DENSITY, 5.88,
          Setting.CTM_ALPHA, 2.08,
          Setting.CTM_BETA, 2.55,
          Setting.CTM_CLASSES, 1,
          Setting.CTM_PRIORITY, "c");

  /**
   * Metres. Chosen below the paper's 2.7, because rooms are smaller than its underpass. {@code
   * outbound calibrate --model ctm} fits the other parameters for a given cell size.
   */
  private static final double PLAN_CELL_SIZE = 2;

  /** Fills what is unset for a network given as cells: the paper's calibration. */
  public static Settings forCells(Settings given) {
    return filled(given, PAPER);
  }

  /** Fills what is unset for a floor plan, where the crowd is the one that every model has. */
  public static Settings forPlan(Settings given) {
    Map<Setting, Object> crowd =
        Map.of(
            Setting.CTM_CELL_SIZE, PLAN_CELL_SIZE,
            Setting.CTM_FREE_SPEED, given.number(Setting.FREE_SPEED),
            Setting.CTM_GAMMA, given.number(Setting.GAMMA),
            Setting.CTM_JAM_DENSITY, given.number(Setting.JAM_DENSITY));
    return forCells(filled(given, crowd));
  }

  /** The values that a run on cells depends on, by key. */
  public static Map<String, Object> used(Settings filled) {
    Map<String, Object> used = new LinkedHashMap<>(filled.all());
    used.keySet().removeIf(key -> !key.matches("ctm.*|seed|method|freeSpeedSd"));
    return used;
  }

  static Parameters of(Settings filled) {
    return new Parameters(
        filled.number(Setting.CTM_CELL_SIZE),
        filled.number(Setting.CTM_JAM_DENSITY),
        filled.number(Setting.CTM_ALPHA),
        filled.number(Setting.CTM_BETA),
        Priority.valueOf(filled.word(Setting.CTM_PRIORITY).toUpperCase(Locale.ROOT)),
        filled.find(Setting.CTM_METHOD).orElse(filled.word(Setting.METHOD)).equals("paper"));
  }

  private static Settings filled(Settings given, Map<Setting, Object> defaults) {
    Settings filled = given;
    for (Map.Entry<Setting, Object> entry : defaults.entrySet()) {
      if (given.find(entry.getKey()).isEmpty()) {
        filled = filled.with(entry.getKey(), entry.getValue());
      }
    }
    return filled;
  }
}
