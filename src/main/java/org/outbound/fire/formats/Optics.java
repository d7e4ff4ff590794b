package org.outbound.fire.formats;

import java.util.List;
import org.outbound.scenario.Hazard;

/**
 * How an FDS run relates smoke to sight.
 *
 * @param factor visibility times the extinction coefficient
 * @param cap the greatest visibility that it writes, in metres
 * @param perMass square metres of extinction for a kilogram of soot
 * @param isKnown false if these are FDS's defaults for want of the run's input
 */
public record Optics(double factor, double cap, double perMass, boolean isKnown) {
  public static final Optics DEFAULT = new Optics(Hazard.SIGHT, 30, 8700, false);

  public static Optics of(FdsIndex index) {
    return index
        .input()
        .map(
            file ->
                Namelist.read(file, "HEAD", "MESH", "MISC", "REAC", "SPEC").stream()
                    .filter(Optics::bearsOnSoot)
                    .toList())
        .filter(entries -> !entries.isEmpty())
        .map(
            entries ->
                new Optics(
                    given(entries, "VISIBILITY_FACTOR", DEFAULT.factor),
                    given(entries, "MAXIMUM_VISIBILITY", DEFAULT.cap),
                    given(entries, "MASS_EXTINCTION_COEFFICIENT", DEFAULT.perMass),
                    true))
        .orElse(DEFAULT);
  }

  /** Another species may have a coefficient of its own, which says nothing of the soot's. */
  private static boolean bearsOnSoot(Namelist entry) {
    return !entry.group().equals("SPEC") || entry.text("ID").matches("(?i)SOOT|SMOKE");
  }

  /** FDS 5 has these on REAC, and FDS 6 on MISC and SPEC. */
  private static double given(List<Namelist> entries, String key, double otherwise) {
    return entries.stream()
        .mapToDouble(entry -> entry.number(key, 0))
        .filter(value -> value > 0 && Double.isFinite(value))
        .max()
        .orElse(otherwise);
  }
}
