package org.outbound.scenario;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The built-in profiles. docs/reference/settings.md gives their sources. */
public final class Profiles {
  /** Metres per second; a class's speeds are cut off here, and as far above their mean. */
  private static final double SLOWEST = 0.3;

  /**
   * What a kind of people have in common.
   *
   * @param speed null for the crowd set's
   * @param paired whether they walk as couples unless a party says otherwise
   */
  public record Profile(
      @Nullable Distribution speed, Distribution premovement, Body body, boolean paired) {
    public static final Profile PLAIN =
        new Profile(null, Distribution.constant(0), Body.NORMAL, false);
  }

  private Profiles() {}

  public static Map<String, Profile> all() {
    Map<String, Profile> all = new TreeMap<>();
    // IMO MSC.1/Circ.1533, annex 3. The last two span its ranges for women and for men.
    all.put("women-under-30", uniform(0.93, 1.55));
    all.put("women-30-50", uniform(0.71, 1.19));
    all.put("women-over-50", uniform(0.56, 0.94));
    all.put("men-under-30", uniform(1.11, 1.85));
    all.put("men-30-50", uniform(0.97, 1.62));
    all.put("men-over-50", uniform(0.84, 1.40));
    all.put("impaired", uniform(0.43, 1.06));
    all.put("severely-impaired", uniform(0.37, 0.91));
    // Matsumoto et al., table 2 (calibrated) and table 1 (observed).
    all.put("pram", normal(1.15, 0.30, new Body(0.6, 30), false));
    all.put("hurry", normal(2.70, 0.75, new Body(0.2, 80), false));
    all.put("couple", normal(1.26, 0.20, new Body(0.3, 40), true));
    all.put("normal", normal(1.85, 0.25, Body.NORMAL, false));
    all.put("pram-observed", normal(1.03, 0.48, new Body(0.6, 20), false));
    all.put("hurry-observed", normal(2.29, 0.71, new Body(0.2, 80), false));
    all.put("couple-observed", normal(1.21, 0.51, new Body(0.3, 30), true));
    all.put("normal-observed", normal(1.35, 0.45, Body.NORMAL, false));
    // Boyce et al. 1999: manual wheelchairs on the level.
    all.put(
        "wheelchair",
        new Profile(
            Distribution.constant(0.69),
            Profile.PLAIN.premovement(),
            new Body(0.75, 30, Mobility.WHEELCHAIR),
            false));
    return all;
  }

  private static Profile uniform(double slowest, double fastest) {
    return new Profile(
        Distribution.uniform(slowest, fastest), Profile.PLAIN.premovement(), Body.NORMAL, false);
  }

  private static Profile normal(double mean, double sd, Body body, boolean paired) {
    double reach = Math.min(2 * sd, mean - SLOWEST);
    return new Profile(
        Distribution.normal(mean, sd, mean - reach, mean + reach),
        Profile.PLAIN.premovement(),
        body,
        paired);
  }
}
