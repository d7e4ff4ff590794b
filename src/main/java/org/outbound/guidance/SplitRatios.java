package org.outbound.guidance;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.outbound.flow.FlowPlan;
import org.outbound.network.Leg;

/** How a plan divides the people at one node among the legs that leave it, interval by interval. */
final class SplitRatios {
  final List<Leg> legs;
  private final double origin;
  private final double interval;

  /** People who have set off by the start of each interval: by leg, and on all legs. */
  private final double[][] before;

  private final double[] allBefore;

  private SplitRatios(List<Leg> legs, List<double[]> people, double origin, double interval) {
    this.origin = origin;
    this.legs = legs;
    this.interval = interval;
    int intervals = people.stream().mapToInt(counts -> counts.length).max().orElseThrow();
    before = new double[legs.size()][intervals + 1];
    allBefore = new double[intervals + 1];
    for (int leg = 0; leg < legs.size(); leg++) {
      for (int i = 0; i < intervals; i++) {
        before[leg][i + 1] = before[leg][i] + (i < people.get(leg).length ? people.get(leg)[i] : 0);
        allBefore[i + 1] += before[leg][i + 1];
      }
    }
  }

  /** Null if the plan sends nobody of this demand class along these legs. */
  static @Nullable SplitRatios of(FlowPlan plan, int demandClass, List<Leg> candidates) {
    List<Leg> used =
        candidates.stream()
            .filter(leg -> Arrays.stream(plan.people(demandClass, leg)).sum() > 1e-6)
            .toList();
    return used.isEmpty()
        ? null
        : new SplitRatios(
            used,
            used.stream().map(leg -> plan.people(demandClass, leg)).toList(),
            plan.origin(),
            plan.interval());
  }

  double people() {
    return allBefore[allBefore.length - 1];
  }

  double people(int leg) {
    return before[leg][allBefore.length - 1];
  }

  /** The leg's distribution ratio at a time, or at the next time at which anybody is sent. */
  double ratio(int leg, double time) {
    double intervals = Math.max(0, (time - origin) / interval + 1e-9);
    int i = intervalOf(allBefore[(int) Math.min(allBefore.length - 1, intervals)]);
    return (before[leg][i + 1] - before[leg][i]) / (allBefore[i + 1] - allBefore[i]);
  }

  /** How many of the first so many people take the leg. The last ratios hold for any surplus. */
  double among(int leg, double count) {
    int i = intervalOf(count);
    return before[leg][i]
        + (count - allBefore[i])
            * (before[leg][i + 1] - before[leg][i])
            / (allBefore[i + 1] - allBefore[i]);
  }

  /** When so many people have set off. */
  double timeOf(double count) {
    int i = intervalOf(count);
    return origin
        + interval * (i + Math.min(1, (count - allBefore[i]) / (allBefore[i + 1] - allBefore[i])));
  }

  /** The interval in which the next person after so many sets off, or else the last in use. */
  private int intervalOf(double count) {
    double sought = Math.min(count + 1e-7, people() - 1e-7);
    int found = Arrays.binarySearch(allBefore, sought);
    int i = Math.min(allBefore.length - 2, found >= 0 ? found : -found - 2);
    while (allBefore[i + 1] == allBefore[i]) {
      i--;
    }
    return i;
  }
}
