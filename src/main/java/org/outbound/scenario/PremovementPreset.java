package org.outbound.scenario;

import java.util.List;
import java.util.Map;

/**
 * A published pre-movement time, which runs from the alarm. All are second hand:
 * docs/guides/occupants.md names the sources.
 */
public record PremovementPreset(String name, Distribution time, String source) {
  /** Standard deviations between the 1st and the 99th percentile of a normal distribution. */
  private static final double SPAN = 4.653;

  /** Seconds; the longest pre-movement that a scenario may have. */
  public static final double LONGEST = 1e5;

  public static List<PremovementPreset> all() {
    return List.of(
        pd7974("office-m1", 0.5, 1.5),
        pd7974("office-m2", 1, 3),
        pd7974("shop-m1", 0.5, 2.5),
        pd7974("shop-m2", 1, 4),
        pd7974("dwelling-m2", 5, 10),
        pd7974("residence-m1", 10, 30),
        pd7974("residence-m2", 15, 40),
        pd7974("hotel-m1", 15, 30),
        pd7974("hotel-m2", 20, 40),
        pd7974("station-m1", 1.5, 5.5),
        pd7974("station-m2", 2, 7),
        vm2("familiar-fire-room", 30),
        vm2("familiar", 60),
        vm2("unfamiliar-fire-room", 60),
        vm2("unfamiliar", 120),
        vm2("unfamiliar-voice-fire-room", 30),
        vm2("unfamiliar-voice", 60),
        vm2("asleep-fire-room", 60),
        vm2("asleep-familiar", 300),
        vm2("asleep-unfamiliar", 600),
        vm2("asleep-unfamiliar-voice", 300),
        measured("office", 139.3, 1.195),
        measured("home", 102.5, 0.767),
        measured("home-poor-alarm", 724.6, 0.978),
        measured("hotel", 90.5, 1.79),
        measured("library", 84.4, 1.798),
        measured("lecture-hall", 28.9, 1.127),
        measured("theatre", 61.0, 2.579));
  }

  public static PremovementPreset named(String name) {
    return Text.choice("pre-movement preset", name, all(), PremovementPreset::name);
  }

  /** The lognormal through the 1st and the 99th percentile, which are in minutes. */
  private static PremovementPreset pd7974(String name, double first, double last) {
    Map<String, Double> parameters =
        Map.of(
            "mu",
            StrictMath.log(3600 * first * last) / 2,
            "sigma",
            StrictMath.log(last / first) / SPAN);
    return new PremovementPreset(
        "pd7974-" + name,
        of(Distribution.Family.LOGNORMAL, parameters),
        Text.format(
            "PD 7974-6, lognormal from %s s (1%%) to %s s (99%%)",
            Text.number(60 * first), Text.number(60 * last)));
  }

  private static PremovementPreset vm2(String name, double seconds) {
    return new PremovementPreset(
        "vm2-" + name,
        Distribution.constant(seconds),
        "C/VM2, " + Text.number(seconds) + " s for everyone");
  }

  private static PremovementPreset measured(String name, double scale, double shape) {
    return new PremovementPreset(
        "measured-" + name,
        of(Distribution.Family.WEIBULL, Map.of("scale", scale, "shape", shape)),
        Text.format(
            "Lovreglio et al. 2019, Weibull with scale %s s and shape %s",
            Text.number(scale), Text.number(shape)));
  }

  private static Distribution of(Distribution.Family family, Map<String, Double> parameters) {
    return Distribution.of(new Distribution.Parametric(family, parameters, 0, LONGEST));
  }
}
