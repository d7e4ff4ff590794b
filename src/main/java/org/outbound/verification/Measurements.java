package org.outbound.verification;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Measured flows and speeds, by the pedestrian dynamics groups of Forschungszentrum Jülich and the
 * University of Wuppertal, and by the authors named. They are second hand: computed from the
 * trajectories shipped with PedPy, or taken from JuPedSim's validation tables.
 */
public final class Measurements {
  /** Clear width in metres, and people per second between the 10% and the 90% crossing. */
  static final double[][] DOORS = {
    // Jülich 2006, series EG
    {0.9, 1.593},
    {1.0, 1.832},
    {1.1, 1.988},
    {1.2, 2.312},
    {1.4, 2.706},
    {1.6, 2.842},
    {1.8, 3.551},
    {2.0, 3.549},
    {2.2, 4.063},
    {2.5, 5.116},
    // Nagai 2006
    {0.8, 1.737},
    {1.2, 2.582},
    {1.6, 3.257},
    {2.0, 3.874},
    // Müller 1981
    {0.6, 1.482},
    {0.9, 2.264},
    {1.2, 2.751},
    {1.5, 3.574},
    {1.8, 3.817},
    // Wuppertal, run 040_c_56_h-
    {0.5, 1.161}
  };

  /** A real office drill, as reported in the FDS+Evac guide. */
  static final double[] DRILL = {1.07, 1.35};

  /** People per m² and mean speed in m/s at one density. */
  public record Speed(double density, double speed) {}

  /** Series uo: the 3.0 m corridor, and three runs in the 1.8 m one. */
  public static final List<Speed> ONE_WAY =
      speeds(
          0.37, 1.49, 0.515, 1.348, 0.65, 1.42, 1.12, 1.206, 1.28, 1.2, 1.69, 1.04, 2.01, 0.676,
          2.33, 0.53, 2.68, 0.39, 3.24, 0.22, 3.68, 0.16);

  /** Series bot: the 3.6 m corridor. */
  public static final List<Speed> TWO_WAYS =
      speeds(0.41, 1.5, 0.71, 1.32, 1.21, 1.05, 1.77, 0.78, 2.26, 0.58, 2.73, 0.46, 3.21, 0.4);

  private Measurements() {}

  private static List<Speed> speeds(double... pairs) {
    return IntStream.range(0, pairs.length / 2)
        .mapToObj(i -> new Speed(pairs[2 * i], pairs[2 * i + 1]))
        .toList();
  }
}
