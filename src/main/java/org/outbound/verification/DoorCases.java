package org.outbound.verification;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.evaluation.Evaluation;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.Routing;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;
import org.outbound.work.Job;
import org.outbound.work.Workers;

/** Cases about crowds at doors. */
final class DoorCases {
  /** People per second that IMO allows through a 1 m door. */
  private static final double CAP = 1.33;

  private static final int RUNS = 5;

  private DoorCases() {}

  static List<Finding> room() {
    double[] flows =
        Cases.onOtherGrids(Cases.load("room"))
            .mapToDouble(room -> 100 / Trial.run(room).lastOut())
            .toArray();
    return List.of(
        Finding.judged(
            "IMO 4",
            "Flow of 100 people through a 1 m door",
            "at most 1.33/s",
            Finding.list(3, flows[0]) + "/s",
            flows[0] <= CAP),
        Finding.judged(
            "ISO 11",
            "The same; turned by 30 and 45 degrees; cells of 0.35 and 0.55 m",
            "at most 1.33/s",
            Finding.list(3, flows) + "/s",
            Arrays.stream(flows).allMatch(flow -> flow <= CAP)));
  }

  static List<Finding> hall() {
    double four = Trial.mean(Cases.load("hall-four-doors"), 3, Trial::lastOut);
    double two = Trial.mean(Cases.load("hall-two-doors"), 3, Trial::lastOut);
    return Finding.judged(
            "IMO 9",
            "1,000 people with two doors against four",
            "ratio 2",
            Text.format("%.0f s / %.0f s = %.2f", two, four, two / four),
            "0.2",
            Math.abs(two / four - 2) <= 0.2)
        .alsoAs("RiMEA 9");
  }

  static List<Finding> nearAndFarExit() {
    Scenario scenario = Cases.with(Cases.load("near-and-far-exit"), Setting.RUNS, 1);
    try (Workers alone = new Workers(1)) {
      Outcome planned =
          Evaluation.simulate(
                  new Job(scenario, alone, message -> {}), ModelKind.HEX, Routing.PLANNED)
              .runs()
              .get(0);
      Outcome unguided = Trial.run(scenario).outcome();
      Function<Outcome, String> use =
          run -> "near " + run.evacuatedBy(0) + ", far " + run.evacuatedBy(1);
      String expected = "near preferred, far also used";
      return List.of(
          Finding.judged(
              "RiMEA 11",
              "Two exits, unguided: those whom the queue pushes past the midpoint take the far one",
              expected,
              use.apply(unguided),
              unguided.evacuatedBy(0) > unguided.evacuatedBy(1) && unguided.evacuatedBy(1) > 0),
          Finding.reported("RiMEA 11", "Two exits, with a plan", "about even", use.apply(planned)));
    }
  }

  static List<Finding> links() {
    Scenario shortLink = Cases.load("link-short");
    double[] byGoal =
        DoubleStream.of(0, 1, 5, 9)
            .map(metres -> Trial.mean(withGoal(shortLink, metres), RUNS, DoorCases::lastAtLink))
            .toArray();
    double[] byLength =
        Stream.of("link-short", "link-long")
            .mapToDouble(name -> Trial.mean(Cases.load(name), RUNS, DoorCases::lastAtLink))
            .toArray();
    double[] byWidth =
        Stream.of("link-narrow", "link-long", "link-wide")
            .mapToDouble(
                name ->
                    Trial.mean(
                        Cases.load(name), RUNS, run -> DoorTestRoom.flow(run.crossings("link"))))
            .toArray();
    Trial rooms = Trial.run(Cases.load("three-rooms"));
    DoubleFunction<String> counts =
        time -> {
          long[] past =
              Stream.of("first", "second")
                  .mapToLong(
                      door -> Arrays.stream(rooms.crossings(door)).filter(at -> at <= time).count())
                  .toArray();
          return (150 - past[0]) + "/" + (past[0] - past[1]);
        };
    return List.of(
        Finding.reported(
            "RiMEA 12a",
            "Last through the door, with the goal 0, 1, 5 and 9 m behind it",
            "least at 0 m, then level",
            Finding.list(1, byGoal) + " s"),
        Finding.judged(
            "RiMEA 12b",
            "Last through a link of 0.2 and of 5 m",
            "the long one is slower",
            Finding.list(1, byLength) + " s",
            Finding.rises(byLength)),
        Finding.reported(
            "RiMEA 12c",
            "Two doors in a row: people in rooms 1/2 at 30, 60 and 90 s; flows",
            "a queue in room 1 only",
            DoubleStream.of(30, 60, 90).mapToObj(counts).collect(Collectors.joining(", "))
                + "; "
                + Finding.list(
                    2,
                    DoorTestRoom.flow(rooms.crossings("first")),
                    DoorTestRoom.flow(rooms.crossings("second")))
                + "/s"),
        Finding.judged(
            "RiMEA 12d",
            "Flow through links of 0.8, 1.0 and 1.2 m",
            "rises",
            Finding.list(2, byWidth) + "/s",
            Finding.rises(byWidth)));
  }

  private static double lastAtLink(Trial run) {
    return Arrays.stream(run.crossings("link")).max().orElseThrow();
  }

  private static Scenario withGoal(Scenario scenario, double metres) {
    Opening exit = scenario.exits().get(0);
    // A few centimetres keep the goal off the door's own line.
    Geometry goal = exit.shape().getFactory().toGeometry(new Envelope(10.25 + metres, 21, 0, 10));
    return scenario.withExits(
        List.of(new Opening(exit.id(), 0, goal, exit.specificFlow(), exit.schedule())));
  }
}
