package org.outbound.verification;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** Cases about crowds on the move: corners, counterflow, queues and whole buildings. */
final class CrowdCases {
  /** People per m² that IMO calls congestion, if it lasts for over a tenth of the time. */
  private static final double CONGESTION = 4;

  private CrowdCases() {}

  static List<Finding> corners() {
    Scenario corner = Cases.load("corner");
    Geometry longerPatch =
        corner.groups().get(0).shape().getFactory().toGeometry(new Envelope(0, 6, 0, 2));
    double[] wide =
        Stream.of("wide-straight-short", "wide-corner", "wide-straight-long")
            .mapToDouble(name -> Trial.mean(Cases.load(name), Trial::lastOut))
            .toArray();
    return List.of(
        roundCorner("IMO 6", corner),
        roundCorner("RiMEA 6", Cases.withGroups(corner, group -> group.in(longerPatch))),
        roundCorner("ISO 4", Cases.withSpeed(corner, Distribution.constant(1))),
        Finding.judged(
            "RiMEA 15",
            "500 people: short straight, corner, long straight",
            "the corner in between",
            Finding.list(0, wide) + " s",
            Finding.rises(wide)));
  }

  static List<Finding> counterflow() {
    Scenario both = Cases.load("counterflow");
    double[] times =
        IntStream.of(0, 10, 50, 100)
            .mapToObj(
                opposing ->
                    both.withGroups(
                        List.of(
                            both.groups().get(0), both.groups().get(1).withPeople(opposing, 0))))
            .mapToDouble(
                scenario ->
                    Trial.mean(
                        scenario,
                        run ->
                            Double.isFinite(run.lastOut())
                                ? run.crossings("room 2", person -> person < 100)[99]
                                : Double.POSITIVE_INFINITY))
            .toArray();
    return List.of(
        Finding.judged(
                "IMO 8",
                "Last into room 2 against 0, 10, 50 and 100 people",
                "rises, with no lasting blockage",
                Finding.list(0, times) + " s",
                Finding.rises(times))
            .alsoAs("ISO 6"));
  }

  static List<Finding> congestion() {
    List<Trial> runs = Trial.runs(Cases.load("room-and-stair")).toList();
    double[] densities =
        Stream.of(new Envelope(3, 5, 3, 5), new Envelope(3, 5, 15, 17))
            .mapToDouble(probe -> mean(runs, run -> heldForATenth(run, probe)))
            .toArray();
    double least = Arrays.stream(densities).min().orElseThrow();
    double[] flows =
        IntStream.of(50, 75, 100)
            .mapToDouble(
                first ->
                    mean(
                        runs,
                        run -> {
                          double[] passing = run.crossings("middle");
                          return 25 / (passing[first + 25] - passing[first]);
                        }))
            .toArray();
    DescriptiveStatistics spread = new DescriptiveStatistics(flows);
    return List.of(
        Finding.measured(
                "IMO 11",
                "Density held for over 10% of the time at the room's exit and the stair's foot",
                "over 4 people/m2 at both",
                Finding.list(1, densities) + " people/m2",
                Finding.NONE,
                least > CONGESTION
                    ? null
                    : new Miss(CONGESTION - least, Miss.Unit.DENSITY, Miss.Effect.NONE))
            .as("congestion")
            .alsoAs("ISO 10"),
        Finding.judged(
                "IMO 11",
                "Flow in the corridor between them, of people 51-75, 76-100 and 101-125",
                "even",
                Finding.list(2, flows) + "/s",
                "within 25%",
                spread.getMax() < 1.25 * spread.getMin())
            .as("flow")
            .alsoAs("ISO 10"));
  }

  static List<Finding> slowPeople() {
    Scenario building = Cases.load("three-storeys");
    double[] speeds = {0.5, 0.75, 1};
    DoubleFunction<double[]> bySpeed =
        spread ->
            Arrays.stream(speeds)
                .mapToObj(speed -> Distribution.uniform(speed - spread, speed + spread))
                .mapToDouble(speed -> Trial.run(Cases.withSpeed(building, speed)).lastOut())
                .toArray();
    double[] fixed = bySpeed.apply(0);
    double[] spread = bySpeed.apply(0.25);
    Plot plot =
        new Plot("rimea-8", "RiMEA 8: three storeys", "Mean speed, m/s", "Last out, s")
            .with("fixed", Plot.Kind.SAMPLES, speeds, fixed)
            .with("spread by 0.25 m/s", Plot.Kind.SAMPLES, speeds, spread);
    return List.of(
        Finding.reported(
                "RiMEA 8",
                "Three storeys at 0.5, 0.75 and 1 m/s: fixed; spread by 0.25 m/s",
                "a graph",
                Finding.list(0, fixed) + "; " + Finding.list(0, spread) + " s")
            .with(plot));
  }

  /** The greatest density that is reached in more than a tenth of the run's seconds. */
  private static double heldForATenth(Trial run, Envelope probe) {
    double[] densities =
        IntStream.range(0, (int) run.lastOut())
            .mapToDouble(time -> run.density(probe, time))
            .sorted()
            .toArray();
    return densities[densities.length - 1 - densities.length / 10];
  }

  private static double mean(List<Trial> runs, ToDoubleFunction<Trial> measure) {
    return runs.stream().mapToDouble(measure).average().orElseThrow();
  }

  private static Finding roundCorner(String id, Scenario scenario) {
    Trial run = Trial.run(scenario);
    String got =
        Text.format(
            "%d out at %.2f/s, %d steps through a wall",
            run.outcome().evacuated(), run.flow(), run.stepsThroughWalls());
    return Finding.judged(
        id,
        "20 people round a corner",
        "all out, no wall entered",
        got,
        run.outcome().evacuated() == 20 && run.stepsThroughWalls() == 0);
  }
}
