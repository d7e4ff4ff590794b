package org.outbound.verification;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Text;

/** Cases about crowds on the move: corners, counterflow, stairs and whole buildings. */
final class CrowdCases {
  private static final int RUNS = 5;

  /**
   * People per m²: our mark for a queue, well past the density of greatest flow; and IMO's for
   * congestion.
   */
  private static final double QUEUE = 2.5;

  private static final double CONGESTION = 4;

  private CrowdCases() {}

  static List<Finding> corners() {
    Scenario corner = Cases.load("corner");
    Geometry longerPatch =
        corner.groups().get(0).shape().getFactory().toGeometry(new Envelope(0, 6, 0, 2));
    double[] wide =
        Stream.of("wide-straight-short", "wide-corner", "wide-straight-long")
            .mapToDouble(name -> Trial.mean(Cases.load(name), 3, Trial::lastOut))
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
                        RUNS,
                        run ->
                            Double.isFinite(run.lastOut())
                                ? run.crossings("room 2", person -> person < 100)[99]
                                : Double.POSITIVE_INFINITY))
            .toArray();
    return Finding.judged(
            "IMO 8",
            "Last into room 2 against 0, 10, 50 and 100 people",
            "rises, with no lasting blockage",
            Finding.list(0, times) + " s",
            Finding.rises(times))
        .alsoAs("ISO 6");
  }

  static List<Finding> congestion() {
    Trial run = Trial.run(Cases.load("room-and-stair"));
    List<Envelope> probes = List.of(new Envelope(3, 5, 3, 5), new Envelope(3, 5, 15, 17));
    DoubleFunction<double[]> shareOver =
        limit ->
            probes.stream()
                .mapToDouble(
                    probe ->
                        100
                            * IntStream.range(0, (int) run.lastOut())
                                .filter(time -> run.density(probe, time) > limit)
                                .count()
                            / run.lastOut())
                .toArray();
    double[] passing = run.crossings("middle");
    double[] flows =
        IntStream.of(50, 75, 100)
            .mapToDouble(first -> 25 / (passing[first + 25] - passing[first]))
            .toArray();
    DescriptiveStatistics spread = new DescriptiveStatistics(flows);
    boolean passed =
        Arrays.stream(shareOver.apply(QUEUE)).allMatch(percent -> percent > 10)
            && spread.getMax() < 1.25 * spread.getMin();
    return Finding.judged(
            "IMO 11",
            "Queues at the room's exit and the stair's foot; flow in between",
            "over 2.5/m2 for over 10% of the time; even flow",
            Finding.list(0, shareOver.apply(QUEUE))
                + "% (over 4/m2: "
                + Finding.list(0, shareOver.apply(CONGESTION))
                + "%); "
                + Finding.list(2, flows)
                + "/s",
            "flows within 25%",
            passed)
        .alsoAs("ISO 10");
  }

  static List<Finding> stairs() {
    Scenario down = Cases.load("crowd-on-stair");
    List<Scenario> ways = List.of(down, restaired(down, true, 2, 5.83));
    double[] times =
        ways.stream().mapToDouble(way -> Trial.mean(way, RUNS, Trial::lastOut)).toArray();
    double[] speeds =
        ways.stream()
            .mapToDouble(way -> 5 / Trial.mean(way, RUNS, Trial::secondsOnStair))
            .toArray();
    Scenario even = Cases.withSpeed(down, Distribution.constant(1));
    Function<Boolean, double[]> flows =
        up ->
            DoubleStream.of(1, 1.2, 1.4, 1.6, 1.8)
                .map(
                    width ->
                        Trial.mean(
                            restaired(even, up, width, 4.24),
                            3,
                            run -> DoorTestRoom.flow(run.outcome().timesOut())))
                .toArray();
    double[] downward = flows.apply(false);
    double[] upward = flows.apply(true);
    return List.of(
        Finding.judged(
            "RiMEA 13",
            "100 people down and up: time; mean speed in plan (we lack the band for crowds)",
            "down is quicker",
            Finding.list(0, times) + " s; " + Finding.list(2, speeds) + " m/s",
            Finding.rises(times)),
        Finding.judged(
            "ISO 12",
            "Flow on stairs of 1.0 to 1.8 m, down; up",
            "rises with width",
            Finding.list(2, downward) + "; " + Finding.list(2, upward) + "/s",
            Finding.rises(downward) && Finding.rises(upward)));
  }

  static List<Finding> slowPeople() {
    Scenario slow = Cases.load("ramp");
    double[] times =
        Stream.of(Cases.withSpeed(slow, Distribution.constant(1.25)), slow)
            .mapToDouble(
                scenario ->
                    Trial.mean(
                        scenario,
                        20,
                        run ->
                            IntStream.rangeClosed(1, 24)
                                .mapToDouble(run.outcome()::out)
                                .average()
                                .orElseThrow()))
            .toArray();
    Scenario building = Cases.load("three-storeys");
    DoubleFunction<String> bySpeed =
        spread ->
            Finding.list(
                0,
                DoubleStream.of(0.5, 0.75, 1)
                    .map(
                        speed ->
                            Trial.run(
                                    Cases.withSpeed(
                                        building,
                                        Distribution.uniform(speed - spread, speed + spread)))
                                .lastOut())
                    .toArray());
    return List.of(
        Finding.judged(
            "ISO 7",
            "Mean time of 24 behind an ordinary and a slow person (a wide body is not modelled)",
            "later behind the slow one",
            Finding.list(1, times) + " s",
            Finding.rises(times)),
        Finding.reported(
            "RiMEA 8",
            "Three storeys at 0.5, 0.75 and 1 m/s: fixed; spread by 0.25 m/s",
            "a graph",
            bySpeed.apply(0) + "; " + bySpeed.apply(0.25) + " s"));
  }

  private static Finding roundCorner(String id, Scenario scenario) {
    Trial run = Trial.run(scenario);
    String got =
        Text.format(
            "%d out at %.2f/s, %d steps through a wall",
            run.outcome().evacuated(),
            DoorTestRoom.flow(run.outcome().timesOut()),
            run.stepsThroughWalls());
    return Finding.judged(
        id,
        "20 people round a corner",
        "all out, no wall entered",
        got,
        run.outcome().evacuated() == 20 && run.stepsThroughWalls() == 0);
  }

  /** The scenario's stair, which leads down, made to lead either way and given other measures. */
  private static Scenario restaired(Scenario scenario, boolean up, double width, double length) {
    Stair stair = scenario.stairs().get(0);
    UnaryOperator<Stair.End> narrowed =
        end ->
            new Stair.End(
                end.floor(),
                AffineTransformation.scaleInstance(1, width / 2, 0, 5).transform(end.shape()));
    Stair.End start = narrowed.apply(stair.top());
    Stair.End end = narrowed.apply(stair.bottom());
    return scenario.withStairs(
        List.of(
            new Stair(
                stair.id(), length, up ? end : start, up ? start : end, stair.specificFlow())));
  }
}
