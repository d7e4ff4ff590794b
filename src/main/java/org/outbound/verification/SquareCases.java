package org.outbound.verification;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.square.SquareModel;

/** The square automaton beside {@link Measurements}. */
final class SquareCases {
  private static final String ID = "Square";

  /** Metres per second; the same as for the hexagonal automaton. */
  private static final double TOLERANCE = 0.15;

  private SquareCases() {}

  /** The measured corridor is 3 m wide, but its 7 lanes use 2.8 m, which crowds them by 7%. */
  static List<Finding> corridors() {
    Scenario twoWays = Cases.load("measured-corridor");
    Scenario oneWay = twoWays.withGroups(twoWays.groups().subList(0, 1));
    Scenario wholeLanes =
        oneWay.transformed(AffineTransformation.scaleInstance(1, 3.2 / 3)::transform);
    Finding drawn = diagram("One way, 3 m wide,", oneWay, Measurements.ONE_WAY);
    return List.of(
        diagram("One way, 3.2 m wide (8 whole lanes),", wholeLanes, Measurements.ONE_WAY),
        Finding.reported(ID, drawn.subject(), drawn.expected(), drawn.got()),
        diagram("Both ways, 3 m wide,", twoWays, Measurements.TWO_WAYS));
  }

  /** 5.5 people per m² fill 94% of the cells of this corridor. */
  static List<Finding> counterflow() {
    Scenario corridor = Cases.load("measured-corridor");
    double[] densities = {1, 2, 3, 4, 5, 5.5};
    double[] flows = Arrays.stream(densities).map(one -> one * speed(corridor, one)).toArray();
    Scenario shortened =
        corridor.transformed(AffineTransformation.scaleInstance(0.1, 1)::transform);
    boolean emptied =
        Arrays.stream(densities)
            .allMatch(
                one ->
                    run(filled(shortened, one), Double.POSITIVE_INFINITY)
                        .outcome()
                        .stuck()
                        .isEmpty());
    return List.of(
        Finding.judged(
            ID,
            "Counterflow at 1, 2, 3, 4, 5 and 5.5 people/m2",
            "no gridlock",
            Finding.list(2, flows) + "/(m s); " + (emptied ? "all out" : "somebody is stuck"),
            "over 0.5/(m s)",
            emptied && Arrays.stream(flows).allMatch(flow -> flow > 0.5)));
  }

  static List<Finding> doors() {
    double[] widths = {0.5, 0.7, 0.8, 1, 1.2, 1.6, 2, 2.4};
    return List.of(
        Finding.reported(
            ID,
            "Exits of 0.5, 0.7, 0.8, 1, 1.2, 1.6, 2 and 2.4 m, design",
            "1.3/(m s) by design",
            Finding.list(
                    2,
                    Arrays.stream(widths).map(one -> flow(DoorTestRoom.Kind.DOOR, one)).toArray())
                + "/(m s)"),
        Finding.reported(
            ID,
            "Down stairs of 1, 1.2 and 1.6 m, design",
            "-",
            Finding.list(
                    2,
                    DoubleStream.of(1, 1.2, 1.6)
                        .map(one -> flow(DoorTestRoom.Kind.STAIR, one))
                        .toArray())
                + "/(m s)"),
        innerDoor());
  }

  /** Unlike an exit, it gets the lanes that happen to fall between its jambs. */
  private static Finding innerDoor() {
    Scenario room = Cases.load("inner-door");
    DoubleSummaryStatistics flows =
        IntStream.range(0, 16)
            .mapToObj(turn -> AffineTransformation.rotationInstance(Math.toRadians(3 * turn)))
            .map(turn -> run(room.transformed(turn::transform), Double.POSITIVE_INFINITY))
            .mapToDouble(trial -> DoorTestRoom.flow(trial.crossings("door")))
            .summaryStatistics();
    return Finding.reported(
        ID,
        "An inner door of 1 m, the plan turned by 0 to 45 degrees, design",
        "1.3/s by design",
        Text.format("%.2f to %.2f/s", flows.getMin(), flows.getMax()));
  }

  private static double flow(DoorTestRoom.Kind kind, double width) {
    Scenario testRoom = DoorTestRoom.of(kind, width, 150, null, Settings.DEFAULTS);
    return DoorTestRoom.flow(run(testRoom, Double.POSITIVE_INFINITY).outcome().timesOut()) / width;
  }

  private static Finding diagram(String way, Scenario corridor, List<Measurements.Speed> points) {
    double[] measured = points.stream().mapToDouble(Measurements.Speed::speed).toArray();
    double[] got = points.stream().mapToDouble(point -> speed(corridor, point.density())).toArray();
    return Finding.judged(
        ID,
        Text.format(
            "%s at %.2f to %.2f people/m2, laboratory",
            way, points.get(0).density(), points.get(points.size() - 1).density()),
        Finding.list(2, measured) + " m/s",
        Finding.list(2, got) + " m/s",
        TOLERANCE + " m/s each",
        IntStream.range(0, got.length).allMatch(i -> Math.abs(got[i] - measured[i]) <= TOLERANCE));
  }

  /** In the middle of the corridor, for 30 s after 10 s of warm-up. */
  private static double speed(Scenario corridor, double density) {
    return run(filled(corridor, density), 40).speed(70, 170, 10, 40);
  }

  private static Scenario filled(Scenario corridor, double density) {
    return Cases.withGroups(
        corridor, group -> group.withPeople(0, density / corridor.groups().size()));
  }

  private static Trial run(Scenario scenario, double until) {
    return new Trial(scenario, SquareModel::new, 1, until);
  }
}
