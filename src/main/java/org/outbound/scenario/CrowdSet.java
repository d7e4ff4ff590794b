package org.outbound.scenario;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The named sets of crowd parameters. docs/reference/settings.md gives each value's source. */
final class CrowdSet {
  private static final Map<Setting, Object> DESIGN =
      Map.ofEntries(
          Map.entry(Setting.FREE_SPEED, 1.34), // m/s, Weidmann
          Map.entry(Setting.FREE_SPEED_SD, 0.26),
          Map.entry(Setting.SPEED_LAW, "weidmann"),
          Map.entry(Setting.GAMMA, 1.913), // per m², Weidmann
          Map.entry(Setting.JAM_DENSITY, 5.4),
          Map.entry(Setting.SPECIFIC_FLOW, 1.3), // per metre and second, SFPE
          Map.entry(Setting.BOUNDARY_LAYER, 0.0),
          Map.entry(Setting.STAIR_FLOW, 1.01), // per metre of effective width and second, SFPE
          Map.entry(Setting.STAIR_BOUNDARY_LAYER, 0.15),
          Map.entry(Setting.STAIR_GAMMA, 3.8), // puts the peak of the stair curve at stairFlow
          Map.entry(Setting.STAIR_UP_FACTOR, 0.40), // middle of RiMEA's range, along the slope
          Map.entry(Setting.STAIR_DOWN_FACTOR, 0.54));

  private static final Map<Setting, Object> SFPE =
      Map.of(
          Setting.FREE_SPEED, 1.19,
          Setting.FREE_SPEED_SD, 0.0,
          Setting.SPEED_LAW, "linear",
          Setting.JAM_DENSITY, 3.76,
          Setting.BOUNDARY_LAYER, 0.15,
          Setting.STAIR_UP_FACTOR, 0.775, // 0.922 m/s on 18/28 cm steps
          Setting.STAIR_DOWN_FACTOR, 0.775);

  /** Fitted to the Jülich, Nagai and Müller experiments, which did not cover stairs. */
  private static final Map<Setting, Object> LABORATORY =
      Map.of(
          Setting.FREE_SPEED, 1.48,
          Setting.FREE_SPEED_SD, 0.15,
          Setting.GAMMA, 3.3,
          Setting.JAM_DENSITY, 4.1,
          Setting.SPECIFIC_FLOW, 2.0);

  private CrowdSet() {}

  static @Nullable Object value(String set, Setting setting) {
    Map<Setting, Object> own =
        switch (set) {
          case "sfpe" -> SFPE;
          case "laboratory" -> LABORATORY;
          default -> DESIGN;
        };
    return own.containsKey(setting) ? own.get(setting) : DESIGN.get(setting);
  }
}
