package org.outbound.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.outbound.analysis.Exposure;
import org.outbound.analysis.MarginMap;
import org.outbound.analysis.Measurement;
import org.outbound.building.Building;
import org.outbound.fire.Aset;
import org.outbound.scenario.Tenability;
import org.outbound.simulation.Harm;

/** How some runs fare against the fire, place by place and person by person. */
public record FireSafety(Aset aset, double requiredMargin, List<Measurement> runs) {
  /**
   * Seconds of the whole time that weigh as much as one person in an untenable place, and as a dose
   * of 1.
   */
  private static final double EXPOSED = 100;

  private static final double DOSE = 10_000;

  /** Seconds. A run with less to spare counts as late, since another crowd's would be. */
  private static final double SPARE = 3;

  /** Seconds. A margin beyond this counts as infinite. */
  private static final double WIDEST = 1e6;

  /** Empty without a fire. */
  public static Optional<FireSafety> of(Building building, List<Measurement> runs) {
    return building
        .fire()
        .map(aset -> new FireSafety(aset, building.settings().requiredMargin(), runs));
  }

  /** Over all the runs. */
  public MarginMap map() {
    return new MarginMap(aset, runs.stream().map(FireSafety::exposure).toList());
  }

  /**
   * The least margin of a run's places, at the percentile that is judged; infinite if nobody comes
   * to one with an ASET.
   */
  public double margin() {
    return judged(runs.stream().map(run -> exposure(run).leastMargin()).toList());
  }

  /** The same among some places. */
  public double margin(int[] places) {
    return judged(
        runs.stream()
            .map(
                run ->
                    Arrays.stream(places)
                        .mapToDouble(place -> margin(exposure(run), place))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY))
            .toList());
  }

  /** Infinite if the place has no ASET, or nobody came to it. */
  double margin(Exposure run, int place) {
    int index = Double.isFinite(aset.of(place)) ? Arrays.binarySearch(run.visited(), place) : -1;
    return index < 0 ? Double.POSITIVE_INFINITY : aset.of(place) - run.left()[index];
  }

  private static double judged(List<Double> margins) {
    // Statistics takes any infinity for a run that never ends, so the margins are capped.
    double shortfall = Statistics.of(margins, one -> Math.max(-WIDEST, -one)).p95();
    // A percentile between a margin and the cap is that margin.
    double widest =
        margins.stream()
            .mapToDouble(one -> one)
            .filter(one -> one < WIDEST)
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    return shortfall <= -WIDEST ? Double.POSITIVE_INFINITY : Math.min(widest, -shortfall);
  }

  /** Whether somebody's dose of gases or of heat reaches its limit. */
  public boolean exceedsDose() {
    Tenability limits = aset.fire.limits();
    return maxDose() >= limits.dose() || maxHeatDose() >= limits.heatDose();
  }

  /** The mean number of people who were in a place after its ASET. */
  public double exposed() {
    return Statistics.of(runs, run -> exposure(run).exposed()).mean();
  }

  /** The mean of the runs. */
  public double incapacitated() {
    return Statistics.of(runs, run -> run.outcome().harm().incapacitated().size()).mean();
  }

  /** The greatest of anybody in any run; not a number if the model has no doses. */
  public double maxDose() {
    return runs.stream().mapToDouble(run -> run.outcome().harm().maxDose()).max().orElseThrow();
  }

  public double maxHeatDose() {
    return runs.stream().mapToDouble(run -> run.outcome().harm().maxHeatDose()).max().orElseThrow();
  }

  /** Whether in some run somebody was where, or stayed longer than, the fire's data reach. */
  public boolean isUnknown() {
    return runs.stream().anyMatch(run -> exposure(run).unknown()) || endsWithinMargin();
  }

  /** Whether a place's data end before the required margin is over, with no limit met. */
  public boolean endsWithinMargin() {
    return requiredMargin > 0
        && runs.stream()
            .map(FireSafety::exposure)
            .anyMatch(
                run ->
                    IntStream.range(0, run.visited().length)
                        .anyMatch(
                            i -> {
                              double end = aset.knownUntil(run.visited()[i]);
                              return Double.isInfinite(aset.of(run.visited()[i]))
                                  && run.left()[i] < end
                                  && run.left()[i] + requiredMargin > end;
                            }));
  }

  /** Whether the margin is too small, or somebody collects too great a dose or is not saved. */
  public boolean isMissed() {
    return margin() < requiredMargin
        || exceedsDose()
        || !runs.stream().allMatch(run -> run.outcome().savesAll());
  }

  /** Unknown is not safe. */
  public boolean isMet() {
    return !isMissed() && !isUnknown();
  }

  /** Seconds that rate a run, beside its time; 0 without a fire. */
  static double cost(Measurement run, double requiredMargin) {
    return run.fire()
        .map(
            seen -> {
              Harm harm = run.outcome().harm();
              double doses =
                  DoubleStream.concat(Arrays.stream(harm.gas()), Arrays.stream(harm.heat()))
                      .max()
                      .orElse(0);
              return Requirement.LATE
                      * Math.max(0, Math.min(WIDEST, requiredMargin + SPARE - seen.leastMargin()))
                  + EXPOSED * seen.exposed()
                  + DOSE * (doses + harm.incapacitated().size());
            })
        .orElse(0.0);
  }

  private static Exposure exposure(Measurement run) {
    return run.fire().orElseThrow();
  }
}
