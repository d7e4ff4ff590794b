package org.outbound.scenario;

import java.util.Map;
import java.util.TreeMap;

/** The built-in profiles. docs/settings.md gives their sources. */
public final class Profiles {
  /** Free speeds in m/s, uniform between the limits of IMO MSC.1/Circ.1533, annex 3. */
  private static final Map<String, Distribution> SPEEDS =
      Map.of(
          "women-under-30", Distribution.uniform(0.93, 1.55),
          "women-30-50", Distribution.uniform(0.71, 1.19),
          "women-over-50", Distribution.uniform(0.56, 0.94),
          "men-under-30", Distribution.uniform(1.11, 1.85),
          "men-30-50", Distribution.uniform(0.97, 1.62),
          "men-over-50", Distribution.uniform(0.84, 1.40),
          // These two span the circular's ranges for women and for men.
          "impaired", Distribution.uniform(0.43, 1.06),
          "severely-impaired", Distribution.uniform(0.37, 0.91));

  private Profiles() {}

  public static Map<String, Distribution> speeds() {
    return new TreeMap<>(SPEEDS);
  }
}
