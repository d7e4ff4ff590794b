package org.outbound.verification;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;

/** The hexagonal automaton, unguided, beside drills and published examples. Nothing is fitted. */
final class DrillCases {
  /** Percent, for every figure and crowd. It is the tolerance of the measured doors. */
  private static final double TOLERANCE = 15;

  private static final String WITHIN = Miss.Unit.PERCENT.of(TOLERANCE);

  /** A curve is drawn through about so many of its people. */
  private static final int POINTS = 60;

  /** Of the library's 134 people, so many left by the north door. */
  private static final int WENT_NORTH = 104;

  private DrillCases() {}

  static List<Finding> of(Drill drill) {
    return Cases.CROWDS.stream().map(crowd -> compare(drill, crowd)).toList();
  }

  /** The flow through the exit of the office drill, from a room with a standing queue. */
  static List<Finding> door() {
    double measured = Measurements.DRILL[1];
    return Cases.CROWDS.stream()
        .map(
            crowd -> {
              double flow =
                  Trial.mean(MeasuredDoors.room(Measurements.DRILL[0], crowd), Trial::flow);
              return Finding.measured(
                      "Office drill, door",
                      "Flow of a queue through its 1.07 m exit",
                      Finding.list(2, measured) + "/s",
                      Finding.list(2, flow) + "/s",
                      WITHIN,
                      Miss.beyond(TOLERANCE, Miss.Unit.PERCENT, 100 * (1 - flow / measured)))
                  .as(crowd);
            })
        .toList();
  }

  /** The library without its observed routes. The last time tells which way a wrong choice errs. */
  static List<Finding> choiceOfDoor() {
    return Cases.CROWDS.stream().map(DrillCases::choiceOfDoor).toList();
  }

  /**
   * The same with the chances of knowing each door from the guide's input file. Its authors knew
   * the outcome, so this is an input and no prediction.
   */
  static List<Finding> familiarDoors() {
    return Cases.CROWDS.stream().map(DrillCases::familiarDoors).toList();
  }

  private static Finding familiarDoors(String crowd) {
    Scenario scenario =
        Cases.withGroups(
            load("library-blind", crowd),
            group ->
                group.withKnows(
                    Map.of("north", group.id().equals("reading") ? 0.5 : 0.7, "west", 0.0)));
    List<Outcome> runs = Trial.runs(scenario).map(Trial::outcome).toList();
    int door = exit(scenario, Drill.LIBRARY.exit());
    int people = runs.get(0).crowd().size();
    double north = runs.stream().mapToInt(run -> run.evacuatedBy(door)).average().orElseThrow();
    double last = runs.stream().mapToDouble(Outcome::lastOut).average().orElseThrow();
    double error = 100 * Math.abs(north - WENT_NORTH) / people;
    return Finding.measured(
            "Library drill, familiar doors",
            "People at the north door, of 134, with familiarity as an input",
            Text.format("%d (%.0f%%)", WENT_NORTH, 100.0 * WENT_NORTH / people),
            Text.format("%.0f (%.0f%%); all out at %.0f s", north, 100 * north / people, last),
            Miss.Unit.POINTS.of(TOLERANCE),
            error <= TOLERANCE ? null : new Miss(error, Miss.Unit.POINTS, effectOnLibrary(last)))
        .as(crowd);
  }

  private static Finding choiceOfDoor(String crowd) {
    Scenario scenario = load("library-blind", crowd);
    List<Outcome> runs = Trial.runs(scenario).map(Trial::outcome).toList();
    int door = exit(scenario, Drill.LIBRARY.exit());
    double north = runs.stream().mapToInt(run -> run.evacuatedBy(door)).average().orElseThrow();
    double[] times = meanTimes(runs, -1);
    double last = times[times.length - 1];
    double error = 100 * Math.abs(north / WENT_NORTH - 1);

    Plot plot =
        new Plot(
            "library-blind", "Library drill, free choice: the north door", "Seconds", "People out");
    return Finding.measured(
            "Library drill, free choice",
            "People at the north door, of 134",
            String.valueOf(WENT_NORTH),
            Text.format("%.0f; all out at %.0f s", north, last),
            WITHIN,
            error <= TOLERANCE ? null : new Miss(error, Miss.Unit.PERCENT, effectOnLibrary(last)))
        .as(crowd)
        .with(drawn(marked(plot, Drill.LIBRARY, WENT_NORTH), crowd, meanTimes(runs, door)));
  }

  /** Which way a time for the last person errs, beside the last one measured at the north door. */
  private static Miss.Effect effectOnLibrary(double last) {
    return Miss.of(last - Drill.LIBRARY.reference(103));
  }

  private static Finding compare(Drill drill, String crowd) {
    Scenario scenario = load(drill.file(), crowd);
    double[] times =
        meanTimes(Trial.runs(scenario).map(Trial::outcome).toList(), exit(scenario, drill.exit()));
    int[] counts = drill.counts();
    double[] reference = Arrays.stream(counts).mapToDouble(drill::reference).toArray();
    double[] got =
        Arrays.stream(counts)
            .map(people -> people == Drill.LAST ? times.length : people)
            .mapToDouble(people -> people > times.length ? Double.NaN : times[people - 1])
            .toArray();
    double[] errors =
        IntStream.range(0, got.length)
            .mapToDouble(i -> 100 * (got[i] / reference[i] - 1))
            .toArray();
    String sources =
        drill.marks().size() == counts.length
            ? drill.marks().get(0).source()
            : drill.marks().stream()
                .map(mark -> mark.source() + " " + Text.number(mark.seconds()))
                .collect(Collectors.joining(", ", "the mean of ", ""));
    String percent =
        Arrays.stream(errors)
            .mapToObj(error -> Text.format("%+d%%", Math.round(error)))
            .collect(Collectors.joining(", "));
    Plot plot =
        new Plot(
            drill.file(),
            drill.id() + (drill.exit().isEmpty() ? "" : ": the " + drill.exit() + " door"),
            "Seconds",
            "People out");
    return Finding.measured(
            drill.id(),
            drill.subject(),
            Finding.list(0, reference) + " s (" + sources + ")",
            Finding.list(0, got) + " s (" + percent + ")",
            WITHIN,
            Miss.beyond(TOLERANCE, Miss.Unit.PERCENT, errors))
        .as(crowd)
        .with(drawn(marked(plot, drill, times.length), crowd, times));
  }

  /**
   * The mean time of the first, the second, ... person out, as far as every run has one.
   *
   * @param exit its index, or -1 for all
   */
  static double[] meanTimes(List<Outcome> runs, int exit) {
    List<double[]> times =
        runs.stream()
            .map(
                run ->
                    IntStream.range(0, run.crowd().size())
                        .filter(person -> exit < 0 || run.exit(person) == exit)
                        .mapToDouble(run::out)
                        .sorted()
                        .toArray())
            .toList();
    return IntStream.range(0, times.stream().mapToInt(one -> one.length).min().orElseThrow())
        .mapToDouble(k -> times.stream().mapToDouble(one -> one[k]).average().orElseThrow())
        .toArray();
  }

  private static Plot marked(Plot plot, Drill drill, int everyone) {
    Plot marked = plot;
    for (String source : drill.marks().stream().map(Drill.Mark::source).distinct().toList()) {
      List<Drill.Mark> marks =
          drill.marks().stream().filter(mark -> mark.source().equals(source)).toList();
      marked =
          marked.with(
              source,
              Plot.Kind.REFERENCE,
              marks.stream().mapToDouble(Drill.Mark::seconds).toArray(),
              marks.stream().mapToDouble(mark -> Math.min(everyone, mark.people())).toArray());
    }
    return marked;
  }

  private static Plot drawn(Plot plot, String crowd, double[] times) {
    IntUnaryOperator rank = point -> 1 + point * (times.length - 1) / POINTS;
    int[] people =
        IntStream.rangeClosed(0, POINTS)
            .map(rank)
            .filter(k -> k <= times.length)
            .distinct()
            .toArray();
    return plot.with(
        crowd,
        Plot.Kind.LINE,
        Arrays.stream(people).mapToDouble(k -> times[k - 1]).toArray(),
        Arrays.stream(people).asDoubleStream().toArray());
  }

  private static Scenario load(String file, String crowd) {
    return Cases.with(Cases.load("drills/" + file), Setting.CROWD, crowd);
  }

  private static int exit(Scenario scenario, String id) {
    return scenario.exits().stream().map(one -> one.id()).toList().indexOf(id);
  }
}
