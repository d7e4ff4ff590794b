package org.outbound.verification;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Group;
import org.outbound.scenario.Profiles;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Text;
import org.outbound.simulation.Outcome;

/** Cases about single people: speeds, delays, stairs and the choice of route. */
final class WalkingCases {
  /** A sample passes if the Kolmogorov-Smirnov test does not reject it at this level. */
  private static final double SIGNIFICANCE = 0.01;

  private static final double LANE_LENGTH = 50;

  private WalkingCases() {}

  static List<Finding> corridor() {
    Scenario corridor = Cases.load("corridor");
    double brisk = Trial.run(Cases.withSpeed(corridor, Distribution.constant(1.33))).lastOut();
    double[] grids =
        Cases.onOtherGrids(corridor).mapToDouble(one -> Trial.run(one).lastOut()).toArray();
    return List.of(
        Finding.timed("IMO 1", "40 m at 1 m/s", 40, 0.4, grids[0]).byConstruction(),
        Finding.timed("RiMEA 1", "40 m at 1.33 m/s", 30, 4, brisk).byConstruction(),
        Finding.timed(
            "ISO 2",
            "40 m at 1 m/s; turned by 30 and 45 degrees; cells of 0.35 and 0.55 m",
            40,
            0.4,
            grids));
  }

  static List<Finding> stairs() {
    ToDoubleFunction<Scenario> seconds = scenario -> Trial.run(scenario).secondsOnStair();
    Scenario up = Cases.load("stair-up");
    Scenario down = Cases.load("stair-down");
    return List.of(
        Finding.timed("IMO 2", "10 m of stair up at 1 m/s", 10, 0.5, seconds.applyAsDouble(up))
            .byConstruction()
            .alsoAs("ISO 3"),
        Finding.timed("IMO 3", "10 m of stair down at 1 m/s", 10, 0.5, seconds.applyAsDouble(down))
            .byConstruction()
            .alsoAs("ISO 3"),
        Finding.timed(
                "RiMEA 2",
                "10 m of stair up at 0.40 m/s",
                25,
                0.5,
                seconds.applyAsDouble(up.with(Settings.DEFAULTS)))
            .byConstruction(),
        Finding.timed(
                "RiMEA 3",
                "10 m of stair down at 0.54 m/s",
                10 / 0.54,
                0.5,
                seconds.applyAsDouble(down.with(Settings.DEFAULTS)))
            .byConstruction());
  }

  static List<Finding> delays() {
    Scenario delays = Cases.load("delays");
    double[] errors =
        delays.groups().stream()
            .mapToDouble(
                group -> worstStart(Trial.run(delays.withGroups(List.of(group))).outcome()))
            .toArray();
    return List.of(
        Finding.timed("IMO 5", "Largest error in a start time, uniform 10-100 s", 0, 0.5, errors[0])
            .byConstruction()
            .alsoAs("RiMEA 5"),
        Finding.timed(
                "ISO 1",
                "Largest error in a start time, for each of six distributions",
                0,
                0.5,
                errors)
            .byConstruction());
  }

  static List<Finding> speeds() {
    Scenario lanes = Cases.load("lanes");
    double[] men = Arrays.copyOf(walkedSpeeds(lanes), 50);
    double[] adults = walkedSpeeds(Cases.withSpeed(lanes, null));
    double[] byAge =
        Stream.of("men-under-30", "men-30-50", "men-over-50")
            .mapToDouble(
                profile ->
                    Arrays.stream(
                            walkedSpeeds(
                                Cases.withSpeed(
                                    lanes,
                                    Objects.requireNonNull(Profiles.all().get(profile)).speed())))
                        .average()
                        .orElseThrow())
            .toArray();
    double[] expected = {1.48, 1.295, 1.12};
    return List.of(
        fit(
                "IMO 7",
                "Walked speeds of 50 men",
                "uniform 0.97-1.62 m/s",
                men,
                new UniformRealDistribution(null, 0.97, 1.62))
            .byConstruction(),
        fit(
                "ISO 5",
                "Walked speeds of 100 adults",
                "normal 1.34 +- 0.26 m/s",
                adults,
                new NormalDistribution(null, 1.34, 0.26))
            .byConstruction(),
        Finding.judged(
                "RiMEA 7",
                "Mean walked speed under 30, 30-50 and over 50 years; IMO's bands stand in for the age curve",
                Finding.list(2, expected) + " m/s",
                Finding.list(2, byAge) + " m/s",
                "0.05 m/s",
                IntStream.range(0, 3).allMatch(i -> Math.abs(byAge[i] - expected[i]) <= 0.05))
            .byConstruction());
  }

  static List<Finding> routes() {
    boolean byStairs = Trial.run(Cases.load("route-choice")).crossings("up (top)").length == 1;
    Outcome cabins = Trial.run(Cases.load("cabins")).outcome();
    List<Group> groups = Cases.load("cabins").groups();
    boolean asAssigned =
        IntStream.range(0, 23)
            .allMatch(
                person ->
                    groups
                        .get(cabins.crowd().people().group(person))
                        .exits()
                        .contains(cabins.exit(person)));
    int exit = Trial.run(Cases.load("closing-exit")).outcome().exit(0);
    return List.of(
        Finding.judged(
                "RiMEA 14",
                "Route choice: the quickest way at free speed, stairs included",
                "the short way",
                byStairs ? "the short way" : "the long way",
                byStairs)
            .alsoAs("ISO 17"),
        Finding.judged(
                "IMO 10",
                "People at the main and the second exit, as assigned",
                "15, 8",
                cabins.evacuatedBy(0) + ", " + cabins.evacuatedBy(1),
                asAssigned && cabins.evacuatedBy(0) == 15)
            .byConstruction()
            .alsoAs("RiMEA 10", "ISO 8"),
        Finding.judged(
            "ISO 9", "The nearer exit shuts at 1 s", "exit 2", "exit " + (exit + 1), exit == 1));
  }

  private static double worstStart(Outcome run) {
    return IntStream.range(0, run.crowd().size())
        .mapToDouble(person -> Math.abs(run.setOff(person) - run.crowd().people().start(person)))
        .max()
        .orElseThrow();
  }

  private static double[] walkedSpeeds(Scenario lanes) {
    Outcome run = Trial.run(lanes).outcome();
    return IntStream.range(0, run.crowd().size())
        .mapToDouble(person -> LANE_LENGTH / run.out(person))
        .toArray();
  }

  private static Finding fit(
      String id, String subject, String expected, double[] speeds, RealDistribution distribution) {
    double p = new KolmogorovSmirnovTest().kolmogorovSmirnovTest(distribution, speeds);
    DescriptiveStatistics sample = new DescriptiveStatistics(speeds);
    String got =
        Text.format(
            "%.2f-%.2f, mean %.2f m/s; Kolmogorov-Smirnov p = %.2f",
            sample.getMin(), sample.getMax(), sample.getMean(), p);
    return Finding.judged(id, subject, expected, got, "p > " + SIGNIFICANCE, p > SIGNIFICANCE);
  }
}
