package org.outbound.verification;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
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

  /**
   * Percent of the crowd that must take the far exit for it to count as used. The figure is ours.
   * It must hold with that exit 2 m further too, where the queue pushes nobody towards it.
   */
  private static final double USED = 10;

  /** Percent by which mean times may differ and still count as level. */
  private static final double LEVEL = 2;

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
                flows[0] <= CAP)
            .byConstruction(),
        Finding.judged(
                "ISO 11",
                "Flow of 100 people through a 1 m door; turned by 30 and 45 degrees; cells of 0.35 and 0.55 m",
                "at most 1.33/s",
                Finding.list(3, flows) + "/s",
                Arrays.stream(flows).allMatch(flow -> flow <= CAP))
            .byConstruction());
  }

  static List<Finding> hall() {
    double four = Trial.mean(Cases.load("hall-four-doors"), Trial::lastOut);
    double two = Trial.mean(Cases.load("hall-two-doors"), Trial::lastOut);
    return List.of(
        Finding.judged(
                "IMO 9",
                "1,000 people with two doors against four",
                "ratio 2",
                Text.format("%.0f s / %.0f s = %.2f", two, four, two / four),
                "0.2",
                Math.abs(two / four - 2) <= 0.2)
            .alsoAs("RiMEA 9"));
  }

  static List<Finding> nearAndFarExit() {
    Scenario scenario = Cases.with(Cases.load("near-and-far-exit"), Setting.RUNS, Trial.RUNS);
    Opening far = scenario.exits().get(1);
    Geometry moved = AffineTransformation.translationInstance(2, 0).transform(far.shape());
    Scenario further =
        scenario.withExits(
            List.of(
                scenario.exits().get(0),
                new Opening(far.id(), 0, moved, far.specificFlow(), far.schedule())));
    try (Workers alone = new Workers(1)) {
      List<Outcome> planned =
          Evaluation.simulate(
                  new Job(scenario, alone, message -> {}), ModelKind.HEX, Routing.PLANNED)
              .runs();
      return List.of(
          useOfBoth("shortest", scenario, further).as("unguided"),
          useOfBoth("quickest", scenario, further).as("by choice"),
          Finding.reported(
                  "RiMEA 11", "Two exits, beyond the guideline", Finding.NONE, use(planned))
              .as("with a plan"));
    }
  }

  private static Finding useOfBoth(String exitChoice, Scenario... geometries) {
    List<List<Outcome>> unguided =
        Stream.of(geometries)
            .map(one -> Cases.with(one, Setting.EXIT_CHOICE, exitChoice))
            .map(one -> Trial.runs(one).map(Trial::outcome).toList())
            .toList();
    double[] errors =
        unguided.stream()
            .mapToDouble(runs -> mean(runs, run -> 100.0 * run.evacuatedBy(1) / run.crowd().size()))
            .map(percent -> Miss.belowBand(percent, USED, 50))
            .toArray();
    return Finding.measured(
        "RiMEA 11",
        "Two exits; the same with the far one 2 m further",
        "near preferred, far also used",
        unguided.stream().map(DoorCases::use).collect(Collectors.joining("; ")),
        "10-50% at the far one in both",
        Miss.beyond(0, Miss.Unit.POINTS, errors));
  }

  static List<Finding> links() {
    Scenario shortLink = Cases.load("link-short");
    double[] byGoal =
        DoubleStream.of(0, 1, 5, 9)
            .map(metres -> Trial.mean(withGoal(shortLink, metres), DoorCases::lastAtLink))
            .toArray();
    double[] byLength =
        Stream.of("link-short", "link-long")
            .mapToDouble(name -> Trial.mean(Cases.load(name), DoorCases::lastAtLink))
            .toArray();
    double[] byWidth =
        Stream.of("link-narrow", "link-long", "link-wide")
            .mapToDouble(
                name ->
                    Trial.mean(Cases.load(name), run -> DoorTestRoom.flow(run.crossings("link"))))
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
        Finding.judged(
                "RiMEA 12a",
                "Last through the door, with the goal 0, 1, 5 and 9 m behind it",
                "least at 0 m, then level",
                Finding.list(1, byGoal) + " s",
                Miss.Unit.PERCENT.of(LEVEL),
                leastThenLevel(byGoal))
            .byConstruction(),
        Finding.judged(
            "RiMEA 12b",
            "Last through a link of 0.2 and of 5 m",
            "the long one is slower",
            Finding.list(1, byLength) + " s",
            Finding.rises(byLength)),
        Finding.reported(
            "RiMEA 12c",
            "Two doors in a row: people in rooms 1/2 at 30, 60 and 90 s; flows",
            "a report",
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
                Finding.rises(byWidth))
            .byConstruction());
  }

  private static String use(List<Outcome> runs) {
    return Text.format(
        "near %.0f, far %.0f, in %.0f s",
        mean(runs, run -> run.evacuatedBy(0)),
        mean(runs, run -> run.evacuatedBy(1)),
        mean(runs, Outcome::lastOut));
  }

  private static double mean(List<Outcome> runs, ToDoubleFunction<Outcome> measure) {
    return runs.stream().mapToDouble(measure).average().orElseThrow();
  }

  private static boolean leastThenLevel(double[] times) {
    int last = times.length - 1;
    return Arrays.stream(times).allMatch(time -> 100 * (1 - time / times[0]) <= LEVEL)
        && 100 * Math.abs(times[last] / times[last - 1] - 1) <= LEVEL;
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
