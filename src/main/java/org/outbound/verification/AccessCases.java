package org.outbound.verification;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.outbound.scenario.Body;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Group;
import org.outbound.scenario.Mobility;
import org.outbound.scenario.Scenario;
import org.outbound.simulation.hex.HexModel;

/** Cases about wheelchairs, lifts and escalators. */
final class AccessCases {
  /** One person's place decides much on the ramp, so it takes more seeds than other cases. */
  private static final int RAMP_RUNS = 20;

  private AccessCases() {}

  static List<Finding> all() {
    return List.of(ramp(), lift(), shuttle(), escalator());
  }

  private static Finding ramp() {
    Scenario wide = Cases.load("ramp");
    Group first = wide.groups().get(0);
    Body narrow =
        new Body(
            Body.NORMAL.size(),
            Body.NORMAL.scanAngle(),
            new Mobility(0, true, first.body().mobility().rampFactor()));
    double[] times =
        Stream.of(
                first.with(Body.NORMAL).withSpeed(Distribution.constant(1.25)),
                first.with(narrow),
                first)
            .map(ahead -> wide.withGroups(List.of(ahead, wide.groups().get(1))))
            .mapToDouble(
                scenario ->
                    Trial.runs(scenario, HexModel::new, RAMP_RUNS, Double.POSITIVE_INFINITY)
                        .flatMapToDouble(
                            run -> IntStream.rangeClosed(1, 24).mapToDouble(run.outcome()::out))
                        .average()
                        .orElseThrow())
            .toArray();
    return Finding.judged(
        "ISO 7",
        "Mean time of 24 on a ramp behind an ordinary person, a slow one, and a wheelchair as slow",
        "latest behind the wheelchair",
        Finding.list(1, times) + " s",
        times[2] > Math.max(times[0], times[1]));
  }

  private static Finding lift() {
    // 8 m to the door, two flights of 4.5 s, three moves of the doors, loading, unloading and 10 m.
    double expected = 8 + 2 * 4.5 + 1.5 * 5.3 + 4 + 0.6 + 10;
    return Finding.timed(
        "ISO 20",
        "One person calls a lift, rides down 3.5 m and walks out, on five grids",
        expected,
        1,
        Cases.onOtherGrids(Cases.load("lift"))
            .mapToDouble(one -> Trial.run(one).lastOut())
            .toArray());
  }

  private static Finding shuttle() {
    Scenario one = Cases.load("lift");
    Geometry lobby = one.floors().get(1).walkable();
    Scenario full = Cases.withGroups(one, group -> group.in(lobby).withPeople(65, 0));
    double expected = 2 * (4.5 + 5.3) + 13 * (1 + 0.6);
    double got =
        Trial.mean(
            full,
            run -> {
              double[] boarded = run.crossings("high/lift");
              return (boarded[52] - boarded[0]) / 4;
            });
    return Finding.timed("Lift", "Round trip of a car for 13, over four trips", expected, 1, got);
  }

  private static Finding escalator() {
    Scenario down = Cases.load("escalator");
    Floor start = down.floors().get(1);
    Scenario up =
        down.withFloors(
            List.of(
                down.floors().get(0),
                new Floor(start.id(), -start.elevation(), start.walkable(), List.of())));
    return Finding.timed(
        "ISO 21",
        "4 m to an escalator, 4.24 m on it at 0.5 m/s and 5 m on, down and up",
        4 + 4.24 / 0.5 + 5,
        0.5,
        Trial.run(down).lastOut(),
        Trial.run(up).lastOut());
  }
}
