package org.outbound.scenario;

import java.util.Map;
import java.util.TreeMap;

/**
 * The conditions from which a place is untenable. docs/guides/fire.md gives the sources.
 *
 * @param extinction 1/m
 * @param smallRoomExtinction the same in a listed room of under {@link #SMALL_ROOM} m²
 * @param temperature °C
 * @param radiation kW/m²
 * @param dose the fractional effective dose of gases, and {@code heatDose} that of heat
 */
public record Tenability(
    double extinction,
    double smallRoomExtinction,
    double temperature,
    double radiation,
    double dose,
    double heatDose) {
  public static final double SMALL_ROOM = 100;

  /** Above anything that a fire gives, so it is no limit. */
  public static final double NONE = 1e6;

  /** Visibility and doses of C/VM2, with the Italian code's heat, and no relief in small rooms. */
  public static final Tenability USUAL = new Tenability(0.3, 0.3, 60, 2.5, 0.3, 0.3);

  public static Map<String, Tenability> presets() {
    return new TreeMap<>(
        Map.of(
            "default", USUAL,
            "cvm2", new Tenability(0.3, 0.6, NONE, NONE, 0.3, 0.3),
            "italy-m3", new Tenability(0.3, 0.6, 60, 2.5, 0.1, NONE),
            "schroeder", new Tenability(0.23, 0.23, 45, NONE, NONE, NONE)));
  }
}
