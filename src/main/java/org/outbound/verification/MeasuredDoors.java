package org.outbound.verification;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.evaluation.ModelKind;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;

/** Each model beside the measured flows through doors. */
final class MeasuredDoors {
  /**
   * Percent, for the mean error of every model. It cannot hold for each door: two experiments
   * measured 1.59 and 2.26 people a second at 0.9 m.
   */
  private static final double TOLERANCE = 15;

  private static final String ID = "Doors";
  private static final String SUBJECT = "Flow through 20 measured doors of 0.5 to 2.5 m";

  private MeasuredDoors() {}

  static Finding of(ModelKind model) {
    double[] flows = flows(model, "laboratory");
    double[] errors = percentBelowMeasured(flows);
    double mean = Arrays.stream(errors).map(Math::abs).average().orElseThrow();
    Miss.Effect effect =
        Miss.of(Arrays.stream(errors).filter(one -> !(Math.abs(one) <= TOLERANCE)).toArray());
    double[] widths = Measurements.column(Measurements.DOORS, 0);
    double[] distinct = Arrays.stream(widths).distinct().sorted().toArray();
    double[] byWidth =
        Arrays.stream(distinct)
            .map(
                width ->
                    IntStream.range(0, widths.length)
                        .filter(door -> widths[door] == width)
                        .mapToDouble(door -> flows[door])
                        .average()
                        .orElseThrow())
            .toArray();
    Plot plot =
        new Plot("doors", "Flow through doors", "Clear width, m", "People a second")
            .with(
                "measured", Plot.Kind.REFERENCE, widths, Measurements.column(Measurements.DOORS, 1))
            .with(model.key(), Plot.Kind.SAMPLES, distinct, byWidth);
    return Finding.measured(
            ID,
            SUBJECT,
            "the measured flows",
            Text.format(
                "%.1f%% off on average; from %+.0f%% to %+.0f%%",
                mean,
                -Arrays.stream(errors).max().orElseThrow(),
                -Arrays.stream(errors).min().orElseThrow()),
            Miss.Unit.PERCENT.of(TOLERANCE) + " on average",
            mean <= TOLERANCE ? null : new Miss(mean, Miss.Unit.PERCENT, effect))
        .as(model.key())
        .with(plot);
  }

  static List<Finding> design() {
    double least =
        Arrays.stream(percentBelowMeasured(flows(ModelKind.HEX, "design"))).min().orElseThrow();
    return List.of(
        Finding.judged(
                ID,
                SUBJECT,
                "none faster than measured",
                Text.format("at most %.0f%% of the measured flow", 100 - least),
                least >= 0)
            .as("hex, design")
            .byConstruction());
  }

  /** A room in which a crowd queues for one exit. */
  static Scenario room(double width, String crowd) {
    return DoorTestRoom.of(
        DoorTestRoom.Kind.DOOR, width, 150, null, Settings.DEFAULTS.with(Setting.CROWD, crowd));
  }

  /** The doors take the seeds in turn. Only the bottleneck's surroundings are known. */
  private static double[] flows(ModelKind model, String crowd) {
    return IntStream.range(0, Measurements.DOORS.length)
        .mapToDouble(
            door -> {
              double width = Measurements.DOORS[door][0];
              Scenario scenario =
                  width == Measurements.BOTTLENECK
                      ? Cases.with(Cases.load("measured-bottleneck"), Setting.CROWD, crowd)
                      : room(width, crowd);
              int seed = 1 + door % Trial.RUNS;
              return new Trial(scenario, model::setUp, seed, Double.POSITIVE_INFINITY).flow();
            })
        .toArray();
  }

  private static double[] percentBelowMeasured(double[] flows) {
    return IntStream.range(0, flows.length)
        .mapToDouble(door -> 100 * (1 - flows[door] / Measurements.DOORS[door][1]))
        .toArray();
  }
}
