package org.outbound.bound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.flow.FlowGraph;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.population.Population;
import org.outbound.routing.PortalGraph;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Group;

/**
 * Proposes sets of passages that may decide the bound, as minimum cuts of a static flow in which a
 * passage carries what it can between the first arrival and the last useful departure. A poor
 * proposal only makes the bound slack.
 */
final class CutFinder {
  /** Further cuts are sought at this share of the time, so many times. Neither affects validity. */
  private static final double NEARLY = 0.85;

  private static final int RUNNERS_UP = 3;

  private final Building building;
  private final PortalGraph graph;
  private final Crowd crowd;
  private final Map<BitSet, Double> cuts = new LinkedHashMap<>();

  private CutFinder(Building building, PortalGraph graph, Crowd crowd) {
    this.building = building;
    this.graph = graph;
    this.crowd = crowd;
  }

  /** Each cut with the time at which it stops the static flow, the latest first. */
  static List<Map.Entry<BitSet, Double>> propose(
      Building building, PortalGraph graph, Crowd crowd) {
    CutFinder finder = new CutFinder(building, graph, crowd);
    Population people = crowd.people();
    List<Group> groups = building.scenario().groups();
    // Late starters, and people tied to some exits, can have a bottleneck of their own.
    double[] starts =
        IntStream.range(0, people.size()).mapToDouble(people::start).sorted().toArray();
    DoubleStream.of(0, 0.5, 0.9, 0.99)
        .map(share -> starts[(int) (share * starts.length)])
        .distinct()
        .forEach(start -> finder.examine(person -> people.start(person) >= start));
    List<DemandClass> ofGroup = groups.stream().map(Group::demandClass).toList();
    List<DemandClass> classes = ofGroup.stream().distinct().toList();
    for (DemandClass demand : classes.size() > 1 ? classes : List.<DemandClass>of()) {
      finder.examine(person -> demand.includes(ofGroup.get(people.group(person))));
    }
    BitSet allExits = new BitSet();
    building.passages().forEach(passage -> allExits.set(passage.index(), passage.isExit()));
    finder.propose(allExits, 0);
    return finder.cuts.entrySet().stream()
        .sorted(Map.Entry.<BitSet, Double>comparingByValue().reversed())
        .toList();
  }

  private void examine(IntPredicate chosen) {
    int[] counts = new int[building.regions().size()];
    double[] arrivals = graph.unreached();
    BitSet groups = new BitSet();
    double fastest = 0;
    for (int person : IntStream.range(0, crowd.size()).filter(chosen).toArray()) {
      counts[crowd.place(person).region()]++;
      groups.set(crowd.people().group(person));
      fastest = Math.max(fastest, crowd.people().speed(person));
      LowerBound.arriveAtFirstPassages(building, crowd, person, arrivals);
    }
    if (groups.isEmpty()) {
      return;
    }
    Set<Integer> exits =
        groups.stream()
            .boxed()
            .flatMap(group -> building.scenario().groups().get(group).exits().stream())
            .collect(Collectors.toSet());
    double speed = fastest;
    double[] earliest = graph.earliest(arrivals, speed, new BitSet());
    BitSet ignored = new BitSet();
    DoubleFunction<@Nullable BitSet> cutAt =
        time ->
            minimumCut(
                counts,
                earliest,
                graph.latest(passage -> exits.contains(passage.exit()), time, speed),
                ignored);
    double time =
        Math.min(
            Deadline.NEVER,
            Deadline.lastMissed(1, 1, 0.01, deadline -> cutAt.apply(deadline) != null));
    propose(cutAt.apply(time), time);
    // The static flow only roughly ranks passages that are nearly as tight, side by side or in a
    // row.
    for (int round = 0; round < RUNNERS_UP; round++) {
      BitSet cut = cutAt.apply(NEARLY * time);
      propose(cut, NEARLY * time);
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
      int[] counts, double[] earliest, double[] latest, BitSet ignored) {
    long everyone = Arrays.stream(counts).sum();
    FlowGraph flow = new FlowGraph();
    int regions = flow.addNodes(counts.length);
    int entries = flow.addNodes(earliest.length);
    int departures = flow.addNodes(earliest.length);
    for (int region = 0; region < counts.length; region++) {
      flow.addArc(FlowGraph.SOURCE, regions + region, counts[region], 0);
    }
    for (Passage passage : building.passages()) {
      int index = passage.index();
      for (Side side : building.sides(passage)) {
        flow.addArc(regions + side.region(), entries + index, everyone, 0);
        flow.addArc(
            departures + index, regions + side.region(), passage.isExit() ? 0 : everyone, 0);
      }
      long limit =
          ignored.get(index)
              ? everyone
              : PortalGraph.crossings(passage, earliest[index], latest[index], everyone);
      flow.addArc(
          entries + index, passage.isExit() ? FlowGraph.SINK : departures + index, limit, 0);
    }
    if (flow.maximise(everyone) == everyone) {
      return null;
    }
    BitSet behind = flow.sourceSide();
    BitSet cut = new BitSet();
    for (int index = 0; index < earliest.length; index++) {
      cut.set(index, behind.get(entries + index) && !behind.get(departures + index));
    }
    return cut;
  }
}
