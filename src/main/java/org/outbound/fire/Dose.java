package org.outbound.fire;

import org.outbound.scenario.Hazard;

/**
 * Fractional effective doses, per second. Gases follow Purser as FDS has it, and heat Purser and
 * ISO 13571. The air is a value for each {@link Hazard}, by its ordinal.
 */
public final class Dose {
  /** FDS counts no lack of oxygen from here up, in %. */
  private static final double ENOUGH_OXYGEN = 20;

  /** °C. The law of heat is for hot air: here it would take eight hours to disable anybody. */
  private static final double WARM = 30;

  /** kW/m² from which radiation counts (ISO 13571). */
  private static final double RADIANT = 2.5;

  /** Less smoke, in 1/m, or less of a poison, in ppm, changes no speed or dose by 0.01%. */
  private static final double TRACE = 1e-3;

  private Dose() {}

  public static double ofGases(double[] air) {
    double co = air[Hazard.CO.ordinal()];
    double hcn = air[Hazard.HCN.ordinal()];
    double nox = air[Hazard.NOX.ordinal()];
    double co2 = air[Hazard.CO2.ordinal()];
    double o2 = air[Hazard.O2.ordinal()];
    double poison =
        (co > TRACE ? 2.764e-5 * StrictMath.pow(co, 1.036) : 0)
            + (hcn > TRACE
                ? Math.max(0, StrictMath.exp(Math.min(1e3, hcn - nox) / 43) / 220 - 0.0045)
                : 0)
            + Math.max(0, nox) / 1500;
    double breathing = poison > 0 && co2 > 0 ? StrictMath.exp(0.1903 * co2 + 2.0004) / 7.1 : 1;
    double lack = o2 < ENOUGH_OXYGEN ? 1 / StrictMath.exp(8.13 - 0.54 * (20.9 - o2)) : 0;
    return (poison * breathing + lack) / 60;
  }

  public static double ofHeat(double[] air) {
    double celsius = air[Hazard.TEMPERATURE.ordinal()];
    double flux = air[Hazard.RADIATION.ordinal()];
    return ((celsius > WARM ? StrictMath.pow(celsius, 3.4) / 5e7 : 0)
            + (flux >= RADIANT ? StrictMath.pow(flux, 1.9) / 4.2 : 0))
        / 60;
  }

  /** Whether the value alone neither slows anybody nor adds to a dose. */
  static boolean isHarmless(Hazard hazard, double value) {
    return switch (hazard) {
      case EXTINCTION, CO, HCN, NOX -> value <= TRACE;
      case TEMPERATURE -> value <= WARM;
      case RADIATION -> value < RADIANT;
      case O2 -> value >= ENOUGH_OXYGEN;
      case CO2 -> true;
    };
  }
}
