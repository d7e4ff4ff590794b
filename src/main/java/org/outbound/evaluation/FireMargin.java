package org.outbound.evaluation;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import org.outbound.analysis.Exposure;
import org.outbound.building.Building;
import org.outbound.fire.Aset;

/**
 * The margin to the fire by which some runs are judged, at its place in the run that is nearest to
 * it.
 *
 * @param seconds minus infinity if somebody is trapped there
 */
public record FireMargin(
    FireSpot spot, double aset, Aset.Cause cause, double seconds, double required) {
  /** Empty without a fire, or if nobody comes to a place that has an ASET. */
  public static Optional<FireMargin> of(Simulation runs) {
    return runs.fire()
        .filter(fire -> fire.margin() < Double.POSITIVE_INFINITY)
        .map(fire -> of(runs.building(), fire));
  }

  /** Empty also if an available time that the user set leaves less. */
  public static Optional<FireMargin> ifLeast(Simulation runs) {
    return of(runs)
        .filter(
            fire ->
                runs.tightest().stream()
                    .allMatch(set -> fire.seconds < set.marginOf(runs.judged(set))));
  }

  private static FireMargin of(Building building, FireSafety fire) {
    double judged = fire.margin();
    Exposure nearest =
        Collections.min(
            fire.runs().stream().map(run -> run.fire().orElseThrow()).toList(),
            Comparator.comparingDouble(
                run -> run.leastMargin() == judged ? 0 : Math.abs(run.leastMargin() - judged)));
    int place =
        Arrays.stream(nearest.visited())
            .reduce(
                (one, other) ->
                    fire.margin(nearest, other) < fire.margin(nearest, one) ? other : one)
            .orElseThrow();
    return new FireMargin(
        FireSpot.of(building, place),
        fire.aset().of(place),
        fire.aset().cause(place),
        judged,
        fire.requiredMargin());
  }

  public double rset() {
    return aset - seconds;
  }
}
