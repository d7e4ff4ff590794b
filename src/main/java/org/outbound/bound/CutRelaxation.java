package org.outbound.bound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.outbound.building.Building;
import org.outbound.flow.FlowGraph;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.routing.PortalGraph;
import org.outbound.scenario.DemandClass;

/**
 * The building with no limit on flow except at one set of passages, the cut. Whoever cannot get out
 * by the deadline T around the cut needs a turn at the first of its passages that they cross.
 * Counted back from the latest useful crossing, person i can take so many turns of passage p:
 *
 * <pre>
 * turns(i, p) = 1 + floor((latest(p, T) - earliest(i, p)) x capacity(p))
 * </pre>
 *
 * <p>T is missed if no matching of people to turns serves everyone, which is a maximum flow.
 */
final class CutRelaxation {
  private final Building building;
  private final PortalGraph graph;
  private final Crowd crowd;
  private final List<Passage> cut;
  private final double fastest;

  /** By person: when they can be out without crossing the cut. */
  private final double[] around;

  /** By person and passage of the cut: the earliest crossing, and the earliest exit after it. */
  private final double[][] crossing;

  private final double[][] out;
  private List<Passage> overloaded = List.of();

  /** For one class of demand: weighted distances from every passage, freely and around the cut. */
  private record Ways(Predicate<Passage> exits, double[] free, double[] around) {}

  CutRelaxation(Building building, PortalGraph graph, Crowd crowd, BitSet members) {
    this.building = building;
    this.graph = graph;
    this.crowd = crowd;
    cut = members.stream().mapToObj(building.passages()::get).toList();
    fastest =
        IntStream.range(0, crowd.size()).mapToDouble(crowd.people()::speed).max().orElseThrow();
    around = new double[crowd.size()];
    crossing = new double[crowd.size()][cut.size()];
    out = new double[crowd.size()][cut.size()];
    boolean timed = building.passages().stream().anyMatch(passage -> passage.schedule().isTimed());
    List<double[]> toCut =
        timed
            ? List.of()
            : cut.stream()
                .map(
                    passage ->
                        graph.distancesTo(other -> other.index() == passage.index(), members))
                .toList();
    Map<DemandClass, Ways> byClass = new HashMap<>();
    List<Ways> byGroup =
        building.scenario().groups().stream()
            .map(
                group ->
                    byClass.computeIfAbsent(group.demandClass(), demand -> ways(demand, members)))
            .toList();
    for (int person = 0; person < crowd.size(); person++) {
      Ways ways = byGroup.get(crowd.people().group(person));
      if (timed) {
        searchFor(person, ways, members);
      } else {
        around[person] = arrival(person, ways.around());
        for (int i = 0; i < cut.size(); i++) {
          crossing[person][i] = arrival(person, toCut.get(i));
        }
      }
      for (int i = 0; i < cut.size(); i++) {
        out[person][i] =
            crossing[person][i] + ways.free()[cut.get(i).index()] / crowd.people().speed(person);
      }
    }
  }

  /** When the slowest person is out if nobody ever queues. */
  double walkingTime() {
    double last = 0;
    for (int person = 0; person < around.length; person++) {
      last =
          Math.max(
              Math.max(last, crowd.earliestOut(person)),
              Arrays.stream(out[person]).reduce(around[person], Math::min));
    }
    return last;
  }

  /** The passages that were too few at the last deadline found to be missed. */
  List<Passage> overloaded() {
    return overloaded;
  }

  boolean misses(double deadline) {
    double[] latest = graph.latest(Passage::isExit, deadline, fastest);
    int[] bound =
        IntStream.range(0, around.length).filter(person -> around[person] > deadline).toArray();
    // Counted back from the deadline, each person can take the first so many turns of a passage.
    int[][] turns = new int[bound.length][cut.size()];
    int[] fewest = new int[cut.size()];
    int[] most = new int[cut.size()];
    Arrays.fill(fewest, Integer.MAX_VALUE);
    for (int k = 0; k < bound.length; k++) {
      for (int i = 0; i < cut.size(); i++) {
        if (out[bound[k]][i] <= deadline) {
          Passage passage = cut.get(i);
          turns[k][i] =
              (int)
                  PortalGraph.crossings(
                      passage, crossing[bound[k]][i] - 1e-9, latest[passage.index()], bound.length);
          fewest[i] = turns[k][i] > 0 ? Math.min(fewest[i], turns[k][i]) : fewest[i];
          most[i] = Math.max(most[i], turns[k][i]);
        }
      }
    }
    FlowGraph flow = new FlowGraph();
    int[] chain = new int[cut.size()];
    for (int i = 0; i < cut.size(); i++) {
      chain[i] = most[i] == 0 ? 0 : addTurns(flow, fewest[i], most[i], bound.length);
    }
    for (int[] own : turns) {
      int person = flow.addNodes(1);
      flow.addArc(FlowGraph.SOURCE, person, 1, 0);
      for (int i = 0; i < own.length; i++) {
        if (own[i] > 0) {
          flow.addArc(person, chain[i] + own[i], 2, 0);
        }
      }
    }
    if (flow.maximise(bound.length) == bound.length) {
      return false;
    }
    BitSet wanted = flow.sourceSide();
    overloaded =
        IntStream.range(0, cut.size())
            .filter(i -> most[i] > 0 && wanted.get(chain[i] + fewest[i]))
            .mapToObj(cut::get)
            .toList();
    return true;
  }

  /** Adds a node for each number of turns; the one for n turns is the result plus n. */
  private static int addTurns(FlowGraph flow, int fewest, int most, int everyone) {
    int base = flow.addNodes(most - fewest + 1) - fewest;
    flow.addArc(base + fewest, FlowGraph.SINK, fewest, 0);
    for (int turns = fewest + 1; turns <= most; turns++) {
      flow.addArc(base + turns, FlowGraph.SINK, 1, 0);
      flow.addArc(base + turns, base + turns - 1, everyone, 0);
    }
    return base;
  }

  private Ways ways(DemandClass demand, BitSet members) {
    Predicate<Passage> exits = passage -> demand.allows(passage.exit());
    return new Ways(
        exits,
        graph.distancesTo(exits, new BitSet()),
        graph.distancesTo(exits.and(passage -> !members.get(passage.index())), members));
  }

  private double arrival(int person, double[] onwards) {
    Place place = crowd.place(person);
    double weightedDistance = Double.POSITIVE_INFINITY;
    for (Side side : building.regions().get(place.region()).sides()) {
      weightedDistance =
          Math.min(
              weightedDistance, place.weightedDistance(side) + onwards[side.passage().index()]);
    }
    return crowd.people().start(person) + weightedDistance / crowd.people().speed(person);
  }

  /** With doors that open and close, the best way depends on each person's own timing. */
  private void searchFor(int person, Ways ways, BitSet members) {
    double[] arrivals = graph.unreached();
    LowerBound.arriveAtFirstPassages(building, crowd, person, arrivals);
    double[] earliest = graph.earliest(arrivals, crowd.people().speed(person), members);
    Arrays.setAll(crossing[person], i -> earliest[cut.get(i).index()]);
    around[person] = Double.POSITIVE_INFINITY;
    for (Passage passage : building.passages()) {
      if (passage.isExit() && !members.get(passage.index()) && ways.exits().test(passage)) {
        around[person] = Math.min(around[person], earliest[passage.index()]);
      }
    }
  }
}
