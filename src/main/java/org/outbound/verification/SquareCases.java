package org.outbound.verification;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.evaluation.ModelKind;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.simulation.square.SquareModel;

/** The square automaton in counterflow, and beside the design crowd's flows, which it ignores. */
final class SquareCases {
  private static final String ID = "Square";

  /** Percent; the same as for the measured doors. */
  private static final double TOLERANCE = 15;

  private SquareCases() {}

  /** 5.5 people per m² fill 94% of the cells of this corridor. */
  static List<Finding> counterflow() {
    Scenario corridor = Cases.load("measured-corridor");
    double[] densities = {1, 2, 3, 4, 5, 5.5};
    double[] flows =
        Arrays.stream(densities)
            .map(one -> one * MeasuredCorridors.speed(ModelKind.SQUARE, corridor, one, 1))
            .toArray();
    Scenario shortened =
        corridor.transformed(AffineTransformation.scaleInstance(0.1, 1)::transform);
    boolean emptied =
        Arrays.stream(densities)
            .allMatch(one -> run(Cases.filled(shortened, one)).outcome().stuck().isEmpty());
    return List.of(
        Finding.judged(
                ID,
                "Counterflow at 1, 2, 3, 4, 5 and 5.5 people/m2",
                "no gridlock",
                Finding.list(2, flows) + "/(m s); " + (emptied ? "all out" : "somebody is stuck"),
                "over 0.5/(m s)",
                emptied && Arrays.stream(flows).allMatch(flow -> flow > 0.5))
            .as("counterflow"));
  }

  static List<Finding> doors() {
    Settings design = Settings.DEFAULTS;
    double doorFlow = design.number(Setting.SPECIFIC_FLOW);
    double[] exits = {0.5, 0.7, 0.8, 1, 1.2, 1.6, 2, 2.4};
    double[] stairs = {1, 1.2, 1.6};
    double boundary = 2 * design.number(Setting.STAIR_BOUNDARY_LAYER);
    return List.of(
        compare(
            "exits",
            "Exits of 0.5, 0.7, 0.8, 1, 1.2, 1.6, 2 and 2.4 m",
            Arrays.stream(exits).map(width -> doorFlow * width).toArray(),
            flows(DoorTestRoom.Kind.DOOR, exits)),
        compare(
            "stairs",
            "Down stairs of 1, 1.2 and 1.6 m",
            Arrays.stream(stairs)
                .map(width -> design.number(Setting.STAIR_FLOW) * (width - boundary))
                .toArray(),
            flows(DoorTestRoom.Kind.STAIR, stairs)),
        compare(
            "inner door",
            "The least and most through 1 m, with the plan turned by 0 to 45 degrees",
            new double[] {doorFlow, doorFlow},
            innerDoor()));
  }

  /** Unlike an exit, it gets the lanes that happen to fall between its jambs. */
  private static double[] innerDoor() {
    Scenario room = Cases.load("inner-door");
    DoubleSummaryStatistics flows =
        IntStream.range(0, 16)
            .mapToObj(turn -> AffineTransformation.rotationInstance(Math.toRadians(3 * turn)))
            .map(turn -> run(room.transformed(turn::transform)))
            .mapToDouble(trial -> DoorTestRoom.flow(trial.crossings("door")))
            .summaryStatistics();
    return new double[] {flows.getMin(), flows.getMax()};
  }

  private static double[] flows(DoorTestRoom.Kind kind, double[] widths) {
    return Arrays.stream(widths)
        .map(width -> run(DoorTestRoom.of(kind, width, 150, null, Settings.DEFAULTS)).flow())
        .toArray();
  }

  private static Finding compare(String variant, String subject, double[] design, double[] got) {
    double[] errors =
        IntStream.range(0, got.length).mapToDouble(i -> 100 * (1 - got[i] / design[i])).toArray();
    return Finding.measured(
            ID,
            subject,
            Finding.list(2, design) + "/s by design",
            Finding.list(2, got) + "/s",
            Miss.Unit.PERCENT.of(TOLERANCE) + " each",
            Miss.beyond(TOLERANCE, Miss.Unit.PERCENT, errors))
        .as(variant);
  }

  private static Trial run(Scenario scenario) {
    return new Trial(scenario, SquareModel::new, 1, Double.POSITIVE_INFINITY);
  }
}
