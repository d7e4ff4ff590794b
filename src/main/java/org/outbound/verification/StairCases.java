package org.outbound.verification;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Text;

/** Cases about crowds on stairs. */
final class StairCases {
  /** Metres of RiMEA's stair: its width, and its length in plan and along the slope. */
  private static final double WIDTH = 2;

  private static final double PLAN = 5;
  private static final double SLOPE = 5.83;

  /** Seconds over which the 100 people set off, to feed the stair from lightly to fully. */
  private static final double[] SPREADS = {400, 250, 160, 120, 90, 70, 50, 1};

  /** People per m² and metres per second, both in plan. */
  record State(double density, double speed) {}

  private StairCases() {}

  static List<Finding> band() {
    Scenario down = Cases.load("crowd-on-stair");
    Scenario up = restaired(down, true, WIDTH, SLOPE);
    double[] times = {Trial.mean(down, Trial::lastOut), Trial.mean(up, Trial::lastOut)};
    return List.of(
        Finding.judged(
                "RiMEA 13",
                "100 people down and up a stair",
                "down is quicker",
                Finding.list(0, times) + " s",
                Finding.rises(times))
            .as("order")
            .byConstruction(),
        againstBand("down", down, Measurements.STAIR_DOWN),
        againstBand("up", up, Measurements.STAIR_UP));
  }

  static List<Finding> widths() {
    Scenario even = Cases.withSpeed(Cases.load("crowd-on-stair"), Distribution.constant(1));
    Function<Boolean, double[]> flows =
        up ->
            DoubleStream.of(1, 1.2, 1.4, 1.6, 1.8)
                .map(width -> Trial.mean(restaired(even, up, width, 4.24), Trial::flow))
                .toArray();
    double[] downward = flows.apply(false);
    double[] upward = flows.apply(true);
    return List.of(
        Finding.judged(
                "ISO 12",
                "Flow on stairs of 1.0 to 1.8 m, down; up",
                "rises with width",
                Finding.list(2, downward) + "; " + Finding.list(2, upward) + "/s",
                Finding.rises(downward) && Finding.rises(upward))
            .byConstruction());
  }

  /** Between the first two states that enclose the density; beyond them all, the nearest one. */
  static State at(List<State> states, double density) {
    State below = states.get(0);
    for (State above : states) {
      if (above.density() >= density) {
        if (above.equals(below)) {
          return above;
        }
        double share = (density - below.density()) / (above.density() - below.density());
        return new State(density, below.speed() + share * (above.speed() - below.speed()));
      }
      below = above.density() > below.density() ? above : below;
    }
    return below;
  }

  private static Finding againstBand(String way, Scenario scenario, double[][] band) {
    List<State> states = Arrays.stream(SPREADS).mapToObj(spread -> fed(scenario, spread)).toList();
    double[] densities = Measurements.column(band, 0);
    double[] least = Measurements.column(band, 1);
    double[] most = Measurements.column(band, 2);
    List<State> got = Arrays.stream(densities).mapToObj(density -> at(states, density)).toList();
    double[] speeds = got.stream().mapToDouble(State::speed).toArray();
    double[] errors =
        IntStream.range(0, band.length)
            .mapToDouble(i -> Miss.belowBand(speeds[i], least[i], most[i]))
            .toArray();
    double densest = got.get(got.size() - 1).density();
    Plot plot =
        new Plot(
                "stair-" + way,
                "RiMEA 13: " + way + " a stair, with the measured band",
                "People per m² in plan",
                "Speed in plan, m/s")
            .withBand(densities, least, most)
            .with(
                "design",
                Plot.Kind.SAMPLES,
                states.stream().mapToDouble(State::density).toArray(),
                states.stream().mapToDouble(State::speed).toArray());
    return Finding.measured(
            "RiMEA 13",
            "Speed in plan at 0.5, 1 and 1.5 people/m2 on the stair",
            Finding.ranges(least, most) + " m/s",
            Finding.list(2, speeds)
                + " m/s"
                + (densest < densities[band.length - 1]
                    ? Text.format("; the stair fills to %.2f/m2 only", densest)
                    : ""),
            "inside the band",
            Miss.beyond(0, Miss.Unit.SPEED, errors))
        .as(way)
        .with(plot);
  }

  /**
   * Edie's means, from when a tenth of the people have entered the stair until nine tenths have:
   * the time spent on it, and the distance covered, each per area and second.
   */
  private static State fed(Scenario scenario, double spread) {
    Scenario spaced =
        Cases.withGroups(scenario, group -> group.withPremovement(Distribution.uniform(0, spread)));
    double window = 0;
    double seconds = 0;
    double metres = 0;
    for (Trial run : Trial.runs(spaced).toList()) {
      List<Trial.Stay> stays =
          run.staysOnStair().stream().sorted(Comparator.comparingDouble(Trial.Stay::from)).toList();
      double from = stays.get(stays.size() / 10).from();
      double to = stays.get(stays.size() - 1 - stays.size() / 10).from();
      window += to - from;
      for (Trial.Stay stay : stays) {
        double inside = Math.max(0, Math.min(to, stay.to()) - Math.max(from, stay.from()));
        seconds += inside;
        metres += PLAN * inside / (stay.to() - stay.from());
      }
    }
    return new State(seconds / window / (WIDTH * PLAN), metres / seconds);
  }

  /** The scenario's stair, which leads down, made to lead either way and given other measures. */
  private static Scenario restaired(Scenario scenario, boolean up, double width, double length) {
    Stair stair = scenario.stairs().get(0);
    UnaryOperator<Stair.End> narrowed =
        end ->
            new Stair.End(
                end.floor(),
                AffineTransformation.scaleInstance(1, width / WIDTH, 0, 5).transform(end.shape()));
    Stair.End start = narrowed.apply(stair.top());
    Stair.End end = narrowed.apply(stair.bottom());
    return scenario.withStairs(
        List.of(
            new Stair(
                stair.id(), length, up ? end : start, up ? start : end, stair.specificFlow())));
  }
}
