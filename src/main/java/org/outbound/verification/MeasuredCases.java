package org.outbound.verification;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;

/** The hexagonal automaton beside {@link Measurements}. */
final class MeasuredCases {
  private MeasuredCases() {}

  static List<Finding> doors() {
    double[] laboratory = ratios("laboratory");
    double meanError =
        Arrays.stream(laboratory).map(ratio -> Math.abs(ratio - 1)).average().orElseThrow();
    double fastest = Arrays.stream(ratios("design")).max().orElseThrow();
    String doors = Measurements.DOORS.length + " measured doors of 0.5 to 2.5 m, ";
    return List.of(
        Finding.judged(
            "Doors",
            doors + "laboratory",
            "the measured flows",
            Text.format("%.1f%% off on average", 100 * meanError),
            "15%",
            meanError <= 0.15),
        Finding.judged(
            "Doors",
            doors + "design",
            "none faster than measured",
            Text.format("at most %.0f%% of the measured flow", 100 * fastest),
            fastest <= 1),
        Finding.reported(
            "Doors",
            "A 1.07 m exit in an office drill: design, sfpe",
            Finding.list(2, Measurements.DRILL[1]) + "/s",
            Finding.list(
                    2, flow(Measurements.DRILL[0], "design"), flow(Measurements.DRILL[0], "sfpe"))
                + "/s"));
  }

  static List<Finding> corridors() {
    Scenario twoWays = Cases.load("measured-corridor");
    double[] one = speeds(twoWays.withGroups(twoWays.groups().subList(0, 1)), Measurements.ONE_WAY);
    double[] two = speeds(twoWays, Measurements.TWO_WAYS);
    double worst =
        IntStream.range(0, one.length)
            .mapToDouble(i -> Math.abs(one[i] - Measurements.ONE_WAY.get(i).speed()))
            .max()
            .orElseThrow();
    return List.of(
        Finding.judged(
            "Corridors",
            "One way at 0.37 to 3.68 people/m2, laboratory",
            measured(Measurements.ONE_WAY),
            Finding.list(2, one) + " m/s",
            "0.15 m/s each",
            worst <= 0.15),
        Finding.reported(
            "Corridors",
            "Both ways at 0.41 to 3.21 people/m2, laboratory",
            measured(Measurements.TWO_WAYS),
            Finding.list(2, two) + " m/s"));
  }

  private static double[] ratios(String crowd) {
    return Arrays.stream(Measurements.DOORS)
        .mapToDouble(door -> flow(door[0], crowd) / door[1])
        .toArray();
  }

  private static double flow(double width, String crowd) {
    return DoorTestRoom.flow(
        Trial.run(
                DoorTestRoom.of(
                    DoorTestRoom.Kind.DOOR,
                    width,
                    150,
                    null,
                    Settings.DEFAULTS.with(Setting.CROWD, crowd)))
            .outcome()
            .timesOut());
  }

  private static double[] speeds(Scenario corridor, List<Measurements.Speed> points) {
    return points.stream()
        .mapToDouble(point -> DensityCases.speed(corridor, point.density(), 70, 170, 30))
        .toArray();
  }

  private static String measured(List<Measurements.Speed> points) {
    return Finding.list(2, points.stream().mapToDouble(Measurements.Speed::speed).toArray())
        + " m/s";
  }
}
