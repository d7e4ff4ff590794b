package org.outbound.bound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.population.Crowd;
import org.outbound.population.Population;
import org.outbound.routing.PortalGraph;

/**
 * Proposes sets of passages that may decide the bound, as minimum cuts of a static flow in which a
 * passage carries what it can between the first arrival and the last useful departure. A poor
 * proposal only makes the bound slack.
 */
final class CutFinder {
  /** Further cuts are sought at this share of the time, so many times. Neither affects validity. */
  private static final double NEARLY = 0.85;

  private static final int RUNNERS_UP = 3;

  /** Seconds to which the static flow's time is found. */
  private static final double TICK = 0.5;

  private static final double[] QUANTILES = {0, 0.1, 0.5, 0.9, 0.99};

  /** A gap between people's values is wide if it exceeds this share of their range. */
  private static final double GAP = 0.15;

  private final Building building;

  private final Crowd crowd;
  private final Intake intake;
  private final Map<BitSet, Double> cuts = new LinkedHashMap<>();

  private CutFinder(Building building, Crowd crowd, Intake intake) {
    this.intake = intake;
    this.building = building;

    this.crowd = crowd;
  }

  /** The cuts, by the time at which they stop the static flow, the latest first. */
  static List<BitSet> propose(
      Building building, Portals portals, Crowd crowd, Intake intake, Egress egress) {
    CutFinder finder = new CutFinder(building, crowd, intake);
    Population people = crowd.people();
    // Late starters, slow walkers and people tied to some exits can have a bottleneck of their own.
    for (Cohort cohort : Cohort.of(building, portals, people, egress)) {
      for (int[] slow : tails(cohort.slowestFirst(), person -> 1 / people.speed(person))) {
        finder.examine(cohort, slow);
      }
      for (int[] late : tails(cohort.slowestFirst(), person -> people.start(person))) {
        if (late.length < cohort.slowestFirst().length) {
          finder.examine(cohort, late);
        }
      }
    }
    BitSet allExits = new BitSet();
    building.passages().forEach(passage -> allExits.set(passage.index(), passage.isExit()));
    allExits.or(egress.boundary());
    finder.propose(allExits, 0);
    return finder.cuts.entrySet().stream()
        .sorted(Map.Entry.<BitSet, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * Everyone, and those whose value is at least some threshold. The thresholds are quantiles, and
   * the values above the widest gaps, which set apart a few who are unlike the rest.
   */
  private static List<int[]> tails(int[] people, IntToDoubleFunction value) {
    double[] sorted = Arrays.stream(people).mapToDouble(value).sorted().toArray();
    IntStream aboveGaps =
        IntStream.range(1, sorted.length)
            .boxed()
            .filter(i -> sorted[i] - sorted[i - 1] > GAP * (sorted[sorted.length - 1] - sorted[0]))
            .mapToInt(Integer::intValue);
    IntStream quantiles = Arrays.stream(QUANTILES).mapToInt(share -> (int) (share * sorted.length));
    return IntStream.concat(quantiles, aboveGaps)
        .mapToDouble(i -> sorted[i])
        .distinct()
        .mapToObj(
            least ->
                Arrays.stream(people).filter(one -> value.applyAsDouble(one) >= least).toArray())
        .toList();
  }

  private void examine(Cohort cohort, int[] chosen) {
    PortalGraph graph = cohort.graph();
    int[] counts = new int[building.regions().size()];
    double[] arrivals = graph.unreached();
    for (int person : chosen) {
      counts[crowd.place(person).region()]++;
      LowerBound.arriveAtFirstPassages(building, crowd, person, arrivals);
    }
    double speed = Arrays.stream(chosen).mapToDouble(crowd.people()::speed).max().orElseThrow();
    double first = Arrays.stream(chosen).mapToDouble(crowd.people()::start).min().orElseThrow();
    double[] earliest = graph.earliest(arrivals, speed, new BitSet());
    BitSet ignored = new BitSet();
    DoubleFunction<@Nullable BitSet> cutAfter =
        seconds ->
            minimumCut(
                cohort,
                counts,
                earliest,
                graph.latest(cohort::mayLeaveBy, first + seconds, speed),
                ignored);
    double seconds =
        Math.min(
            Deadline.NEVER, Deadline.lastMissed(0, TICK, span -> cutAfter.apply(span) != null));
    propose(cutAfter.apply(seconds), first + seconds);
    // The static flow only roughly ranks passages that are nearly as tight, side by side or in a
    // row.
    for (int round = 0; round < RUNNERS_UP; round++) {
      BitSet cut = cutAfter.apply(NEARLY * seconds);
      propose(cut, first + NEARLY * seconds);
      ignored.or(cut == null ? ignored : cut);
    }
  }

  private void propose(@Nullable BitSet cut, double time) {
    if (cut != null) {
      cuts.merge(cut, time, Math::max);
    }
  }

  /** Null if everyone gets through. */
  private @Nullable BitSet minimumCut(
      Cohort cohort, int[] counts, double[] earliest, double[] latest, BitSet ignored) {
    long everyone = Arrays.stream(counts).sum();
    StaticFlow flow =
        new StaticFlow(
            building,
            counts,
            cohort::mayLeaveBy,
            passage ->
                ignored.get(passage.index())
                    ? everyone
                    : intake.crossings(
                        passage, earliest[passage.index()], latest[passage.index()], everyone));
    return flow.carriesEveryone() ? null : flow.minimumCut();
  }
}
