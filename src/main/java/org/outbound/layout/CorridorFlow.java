package org.outbound.layout;

import java.util.Objects;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.SpeedLaw;

/**
 * The specific flow of a corridor at the crowd's own speed. A slow crowd cannot fill a corridor as
 * it fills a door, and the lower bound would not know:
 *
 * <pre>
 * min(specificFlow, ABOVE_THE_LAW x v x max over densities d of d x share(d))
 * </pre>
 *
 * <p>Here v is the median free speed of the fastest group.
 */
final class CorridorFlow {
  /**
   * Without this limit, the automaton's corridors of 0.9 to 3 m carry up to 1.3 times the peak of
   * the speed law, because people look ahead. So the limit states what it does anyway.
   */
  private static final double ABOVE_THE_LAW = 1.3;

  private CorridorFlow() {}

  /** People per metre and second. */
  static double of(Scenario scenario) {
    Settings settings = scenario.settings();
    SpeedLaw law = settings.speedLaw(false);
    double density = law.criticalDensity();
    double speed =
        scenario.groups().stream()
            .mapToDouble(
                group ->
                    Objects.requireNonNullElse(group.speed(), settings.freeSpeed()).quantile(0.5))
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    return Math.min(
        settings.number(Setting.SPECIFIC_FLOW),
        ABOVE_THE_LAW * speed * density * law.share(density));
  }
}
