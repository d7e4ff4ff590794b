package org.outbound.verification;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.simulation.hex.HexModel;

/** Speed against density, measured from the movement in evenly filled corridors. */
final class DensityCases {
  private static final double WARM_UP = 10;

  /** Metres across the single file. */
  private static final double FILE_WIDTH = 0.5;

  private DensityCases() {}

  static List<Finding> longCorridor() {
    // The cells hold 5.96 people per m², so 5.9 stands in for RiMEA's 6.
    double[] densities = {0.5, 1, 2, 3, 4, 5, 5.9};
    // One run measures 500 people or more.
    double[] speeds =
        Arrays.stream(densities)
            .map(density -> speed(Cases.load("long-corridor"), density, 449, 551, 60, 1))
            .toArray();
    double[] weidmann =
        Arrays.stream(densities, 0, 6)
            .map(density -> 1.34 * (1 - Math.exp(-1.913 * (1 / density - 1 / 5.4))))
            .toArray();
    boolean close =
        IntStream.range(0, weidmann.length).allMatch(i -> Math.abs(speeds[i] - weidmann[i]) <= 0.1);
    return List.of(
        diagram(
            "RiMEA 4", "Speed; flow at 0.5, 1, 2, 3, 4, 5 and 5.9 people/m2", densities, speeds),
        Finding.judged(
                "IMO 12",
                "Flow at 2 and at 5 people/m2",
                "falls",
                Finding.list(2, 2 * speeds[2], 5 * speeds[5]) + "/(m s)",
                5 * speeds[5] < 2 * speeds[2])
            .byConstruction(),
        Finding.judged(
                "Weidmann",
                "Speed at 0.5, 1, 2, 3, 4 and 5 people/m2, design",
                Finding.list(2, weidmann) + " m/s",
                Finding.list(2, Arrays.copyOf(speeds, 6)) + " m/s",
                "0.1 m/s",
                close)
            .byConstruction());
  }

  static List<Finding> shortCorridor() {
    double[] densities = {0.5, 1, 2, 3, 4};
    double[] speeds =
        Arrays.stream(densities)
            .map(density -> speed(Cases.load("short-corridor"), density, 20, 40, 10, Trial.RUNS))
            .toArray();
    return List.of(
        diagram("ISO 13", "Speed; flow of 60 to 480 people at 1 m/s", densities, speeds));
  }

  static List<Finding> singleFile() {
    return Cases.CROWDS.stream().map(DensityCases::singleFile).toList();
  }

  private static Finding singleFile(String crowd) {
    double[] perMetre = Measurements.column(Measurements.SINGLE_FILE, 0);
    double[] least = Measurements.column(Measurements.SINGLE_FILE, 1);
    double[] most = Measurements.column(Measurements.SINGLE_FILE, 2);
    Scenario file = Cases.with(Cases.load("single-file"), Setting.CROWD, crowd);
    double[] got =
        Arrays.stream(perMetre)
            .map(people -> speed(file, people / FILE_WIDTH, 50, 130, 30, Trial.RUNS))
            .toArray();
    double[] errors =
        IntStream.range(0, got.length)
            .mapToDouble(i -> Miss.belowBand(got[i], least[i], most[i]))
            .toArray();
    Plot plot =
        new Plot(
                "single-file",
                "RiMEA 16: single file, with the measured 10-90% band",
                "People per metre",
                "Speed, m/s")
            .withBand(perMetre, least, most)
            .with(crowd, Plot.Kind.SAMPLES, perMetre, got);
    return Finding.measured(
            "RiMEA 16",
            "Single file at 0.1, 0.3, ... 2.1 people/m",
            Finding.ranges(least, most) + " m/s",
            Finding.list(2, got) + " m/s",
            "inside the band",
            Miss.beyond(0, Miss.Unit.SPEED, errors))
        .as(crowd)
        .with(plot);
  }

  private static double speed(
      Scenario scenario, double density, double left, double right, double seconds, int runs) {
    return Trial.runs(Cases.filled(scenario, density), HexModel::new, runs, WARM_UP + seconds)
        .mapToDouble(run -> run.speed(left, right, WARM_UP, WARM_UP + seconds))
        .average()
        .orElseThrow();
  }

  private static Finding diagram(String id, String subject, double[] densities, double[] speeds) {
    double[] flows =
        IntStream.range(0, speeds.length).mapToDouble(i -> densities[i] * speeds[i]).toArray();
    Plot plot =
        new Plot(
                id.toLowerCase(Locale.ROOT).replace(' ', '-'),
                id + ": speed and flow against density",
                "People per m²",
                "Speed or flow")
            .with("speed, m/s", Plot.Kind.SAMPLES, densities, speeds)
            .with("flow, people/(m s)", Plot.Kind.SAMPLES, densities, flows);
    return Finding.reported(
            id,
            subject,
            "a plot",
            Finding.list(2, speeds) + " m/s; " + Finding.list(2, flows) + "/(m s)")
        .with(plot);
  }
}
