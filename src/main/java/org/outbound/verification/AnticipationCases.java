package org.outbound.verification;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.anticipation.AnticipationModel;

/** The model of Matsumoto et al. beside their observations at Shibuya, and at a door. */
final class AnticipationCases {
  private static final String ID = "Anticipation";

  /** The classes, and their mean speeds in the paper's table 1, from the slowest. */
  private static final List<String> CLASSES = List.of("pram", "couple", "normal", "hurry");

  private static final double[] OBSERVED = {1.03, 1.21, 1.35, 2.29};

  /** Seconds over which a speed and a direction are measured. */
  private static final double STRIDE = 0.5;

  private AnticipationCases() {}

  static List<Finding> crossing() {
    Scenario scramble = Cases.example("scramble");
    Trial trial = run(scramble, 1);
    PreparedGeometry roadway = PreparedGeometryFactory.prepare(scramble.signals().get(0).shape());
    DoubleSummaryStatistics[] speeds =
        Stream.generate(DoubleSummaryStatistics::new)
            .limit(CLASSES.size())
            .toArray(DoubleSummaryStatistics[]::new);
    DoubleSummaryStatistics[] turns =
        Stream.generate(DoubleSummaryStatistics::new)
            .limit(3)
            .toArray(DoubleSummaryStatistics[]::new);
    Outcome outcome = trial.outcome();
    for (int person = 0; person < outcome.crowd().size(); person++) {
      int kind =
          CLASSES.indexOf(
              scramble.groups().get(outcome.crowd().people().group(person)).id().split(" ")[0]);
      DoubleSummaryStatistics own = new DoubleSummaryStatistics();
      for (double time = outcome.setOff(person);
          time + 2 * STRIDE < Math.min(outcome.out(person), 1000);
          time += STRIDE) {
        Coordinate[] at = {
          trial.at(person, time),
          trial.at(person, time + STRIDE),
          trial.at(person, time + 2 * STRIDE)
        };
        if (roadway.contains(roadway.getGeometry().getFactory().createPoint(at[0]))) {
          double speed = at[0].distance(at[1]) / STRIDE;
          own.accept(speed);
          if (speed >= 0.5) {
            turns[Math.min(3, (int) Math.round(speed)) - 1].accept(
                Math.toDegrees(Angle.diff(Angle.angle(at[0], at[1]), Angle.angle(at[1], at[2]))));
          }
        }
      }
      speeds[kind].accept(own.getAverage());
    }
    double[] speed =
        Arrays.stream(speeds).mapToDouble(DoubleSummaryStatistics::getAverage).toArray();
    double[] turn = Arrays.stream(turns).mapToDouble(DoubleSummaryStatistics::getAverage).toArray();
    return List.of(
        Finding.judged(
                ID,
                "Speeds on a scramble crossing: pram, couple, normal, hurry",
                "in the order of " + Finding.list(2, OBSERVED) + " m/s",
                Finding.list(2, speed) + " m/s",
                Finding.rises(speed))
            .as("speeds"),
        Finding.judged(
                ID,
                "Turns per half second there, at about 1, 2 and 3 m/s",
                "smaller with speed",
                Finding.list(2, turn) + " degrees",
                Finding.rises(turn[2], turn[1], turn[0]))
            .as("turns"));
  }

  static List<Finding> clogging() {
    double[] out =
        run(DoorTestRoom.of(DoorTestRoom.Kind.DOOR, 1, 200, null, Settings.DEFAULTS), 1)
            .outcome()
            .timesOut();
    double pause =
        IntStream.range(1, out.length).mapToDouble(k -> out[k] - out[k - 1]).max().orElseThrow();
    return List.of(
        Finding.judged(
                ID,
                "200 people at a 1 m exit",
                "no lasting clog",
                Text.format("%.2f/s; longest pause %.1f s", DoorTestRoom.flow(out), pause),
                "5 s",
                pause <= 5)
            .as("clogging"));
  }

  private static Trial run(Scenario scenario, long seed) {
    return new Trial(scenario, AnticipationModel::new, seed, Double.POSITIVE_INFINITY);
  }
}
