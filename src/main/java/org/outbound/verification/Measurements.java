package org.outbound.verification;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measured flows and speeds, by the pedestrian dynamics groups of Forschungszentrum Jülich and the
 * University of Wuppertal, and by the authors named. They are second hand: computed from the
 * trajectories shipped with PedPy, or taken from JuPedSim's validation tables.
 */
final class Measurements {
  /** Metres across the Wuppertal bottleneck. */
  static final double BOTTLENECK = 0.5;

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
    {BOTTLENECK, 1.161}
  };

  /** A real office drill, as reported in the FDS+Evac guide. */
  static final double[] DRILL = {1.07, 1.35};

  /** People per metre, and the 10% and 90% speeds of the Jülich single-file experiments. */
  static final double[][] SINGLE_FILE = {
    {0.1, 0.961, 1.483},
    {0.3, 0.840, 1.472},
    {0.5, 0.708, 1.389},
    {0.7, 0.598, 1.305},
    {0.9, 0.448, 1.101},
    {1.1, 0.316, 0.840},
    {1.3, 0.187, 0.608},
    {1.5, 0.112, 0.485},
    {1.7, 0.070, 0.382},
    {1.9, 0.048, 0.314},
    {2.1, 0.035, 0.270}
  };

  /**
   * RiMEA 13's band, from Corbetta's field data through jupedsim-web-community: people per m², and
   * the least and greatest speed in plan.
   */
  static final double[][] STAIR_UP = {{0.5, 0.40, 1.07}, {1, 0.41, 0.86}, {1.5, 0.43, 0.74}};

  static final double[][] STAIR_DOWN = {{0.5, 0.52, 1.20}, {1, 0.51, 0.88}, {1.5, 0.48, 0.73}};

  /** The mean m/s at so many people per m², in a corridor so many metres wide. */
  record Speed(double density, double speed, double width) {}

  /** Series uo. */
  static final List<Speed> ONE_WAY =
      Stream.concat(
              speeds(
                  3, 0.37, 1.49, 0.65, 1.42, 1.28, 1.2, 1.69, 1.04, 2.33, 0.53, 2.68, 0.39, 3.24,
                  0.22, 3.68, 0.16),
              speeds(1.8, 0.515, 1.348, 1.12, 1.206, 2.01, 0.676))
          .sorted(Comparator.comparingDouble(Speed::density))
          .toList();

  /** Series bot. */
  static final List<Speed> TWO_WAYS =
      speeds(3.6, 0.41, 1.5, 0.71, 1.32, 1.21, 1.05, 1.77, 0.78, 2.26, 0.58, 2.73, 0.46, 3.21, 0.4)
          .toList();

  private Measurements() {}

  static double[] column(double[][] rows, int index) {
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }

  private static Stream<Speed> speeds(double width, double... densitiesAndSpeeds) {
    return IntStream.range(0, densitiesAndSpeeds.length / 2)
        .mapToObj(i -> new Speed(densitiesAndSpeeds[2 * i], densitiesAndSpeeds[2 * i + 1], width));
  }
}
