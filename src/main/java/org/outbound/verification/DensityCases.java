package org.outbound.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.simulation.hex.HexModel;

/** Speed against density, measured from the movement in evenly filled corridors. */
final class DensityCases {
  private static final double WARM_UP = 10;

  /** People per metre, and the 10% and 90% speeds of the Jülich single-file experiments. */
  private static final double[][] SINGLE_FILE = {
    {0.3, 0.84, 1.47}, {0.7, 0.60, 1.31}, {1.1, 0.32, 0.84}, {1.5, 0.11, 0.49}, {1.9, 0.05, 0.31}
  };

  private DensityCases() {}

  static List<Finding> longCorridor() {
    // The cells hold 5.96 people per m², so 5.9 stands in for RiMEA's 6.
    double[] densities = {0.5, 1, 2, 3, 4, 5, 5.9};
    double[] speeds =
        Arrays.stream(densities)
            .map(density -> speed(Cases.load("long-corridor"), density, 449, 551, 60))
            .toArray();
    double[] weidmann =
        Arrays.stream(densities, 0, 6)
            .map(density -> 1.34 * (1 - Math.exp(-1.913 * (1 / density - 1 / 5.4))))
            .toArray();
    boolean close =
        IntStream.range(0, weidmann.length).allMatch(i -> Math.abs(speeds[i] - weidmann[i]) <= 0.1);
    return List.of(
        Finding.reported(
            "RiMEA 4",
            "Speed; flow at 0.5, 1, 2, 3, 4, 5 and 5.9 people/m2",
            "a plot",
            diagram(densities, speeds)),
        Finding.judged(
            "IMO 12",
            "Flow at 2 and at 5 people/m2",
            "falls",
            Finding.list(2, 2 * speeds[2], 5 * speeds[5]) + "/(m s)",
            5 * speeds[5] < 2 * speeds[2]),
        Finding.judged(
            "Weidmann",
            "Speed at 0.5, 1, 2, 3, 4 and 5 people/m2, design",
            Finding.list(2, weidmann) + " m/s",
            Finding.list(2, Arrays.copyOf(speeds, 6)) + " m/s",
            "0.1 m/s",
            close));
  }

  static List<Finding> shortCorridors() {
    double[] densities = {0.5, 1, 2, 3, 4};
    double[] speeds =
        Arrays.stream(densities)
            .map(density -> speed(Cases.load("short-corridor"), density, 20, 40, 10))
            .toArray();
    List<Finding> findings =
        new ArrayList<>(
            List.of(
                Finding.reported(
                    "ISO 13",
                    "Speed; flow of 60 to 480 people at 1 m/s",
                    "a plot",
                    diagram(densities, speeds))));
    String band =
        Arrays.stream(SINGLE_FILE)
            .map(row -> Text.format("%.2f-%.2f", row[1], row[2]))
            .collect(Collectors.joining(", "));
    for (String crowd : List.of("design", "laboratory")) {
      Scenario file = Cases.with(Cases.load("single-file"), Setting.CROWD, crowd);
      double[] got =
          Arrays.stream(SINGLE_FILE)
              .mapToDouble(row -> speed(file, 2 * row[0], 50, 130, 30))
              .toArray();
      long inside =
          IntStream.range(0, got.length)
              .filter(i -> got[i] >= SINGLE_FILE[i][1] && got[i] <= SINGLE_FILE[i][2])
              .count();
      findings.add(
          Finding.reported(
              "RiMEA 16",
              "Single file at 0.3 to 1.9 people/m, " + crowd,
              band + " m/s",
              Finding.list(2, got) + " m/s: " + inside + " of " + got.length + " in the band"));
    }
    return findings;
  }

  /** The groups share the density evenly. */
  static double speed(
      Scenario scenario, double density, double left, double right, double seconds) {
    Scenario filled =
        Cases.withGroups(
            scenario, group -> group.withPeople(0, density / scenario.groups().size()));
    return new Trial(filled, HexModel::new, 1, WARM_UP + seconds)
        .speed(left, right, WARM_UP, WARM_UP + seconds);
  }

  private static String diagram(double[] densities, double[] speeds) {
    return Finding.list(2, speeds)
        + " m/s; "
        + Finding.list(
            2,
            IntStream.range(0, speeds.length).mapToDouble(i -> densities[i] * speeds[i]).toArray())
        + "/(m s)";
  }
}
