package org.outbound.bound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.flow.FlowGraph;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;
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
 * <p>T is missed if no matching of people to turns serves everyone, which is a maximum flow. The
 * latest useful crossing depends on a person's speed and exits. So the test is made for each speed
 * and each set of exits, on those people who are no faster and have no other exit.
 */
final class CutRelaxation {
  private final Building building;
  private final Portals portals;
  private final Crowd crowd;
  private final Intake intake;
  private final List<Passage> cut;

  /** By person: when they can be out without crossing the cut. */
  private final double[] around;

  /** By person and passage of the cut: the earliest crossing, and the earliest exit after it. */
  private final double[][] crossing;

  private final double[][] out;
  private List<Passage> overloaded = List.of();

  /**
   * For one class of demand: its exits, those of them outside the cut, and the weighted distances
   * from every passage, freely and around the cut.
   */
  private record Ways(
      PortalGraph graph,
      List<Passage> exits,
      List<Passage> uncut,
      double[] free,
      double[] around) {}

  CutRelaxation(
      Building building,
      Portals portals,
      Crowd crowd,
      Intake intake,
      Egress egress,
      BitSet members) {
    this.intake = intake;
    this.building = building;
    this.portals = portals;
    this.crowd = crowd;
    cut = members.stream().mapToObj(building.passages()::get).toList();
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
                        portals
                            .ofAnybody()
                            .distancesTo(other -> other.index() == passage.index(), members))
                .toList();
    Map<DemandClass, Ways> byClass = new HashMap<>();
    List<Ways> byGroup =
        building.scenario().groups().stream()
            .map(
                group ->
                    byClass.computeIfAbsent(
                        group.demandClass(), demand -> ways(demand, egress.boundary(), members)))
            .toList();
    for (int person : egress.people().stream().toArray()) {
      Ways ways = byGroup.get(crowd.people().group(person));
      if (timed) {
        searchFor(person, ways, members);
      } else {
        around[person] =
            Math.max(
                LowerBound.arrival(building, crowd, person, ways.around()),
                earliestOut(person, ways.uncut()));
        for (int i = 0; i < cut.size(); i++) {
          crossing[person][i] = LowerBound.arrival(building, crowd, person, toCut.get(i));
        }
      }
      double byAnyExit = earliestOut(person, ways.exits());
      for (int i = 0; i < cut.size(); i++) {
        if (cut.get(i).isExit()) {
          crossing[person][i] = Math.max(crossing[person][i], earliestOut(person, cut.get(i)));
        }
        out[person][i] =
            Math.max(
                byAnyExit,
                crossing[person][i]
                    + ways.free()[cut.get(i).index()] / crowd.people().speed(person));
      }
    }
  }

  /** When the slowest person is out if nobody ever queues. */
  double walkingTime() {
    double last = 0;
    for (int person = 0; person < around.length; person++) {
      last = Math.max(last, Arrays.stream(out[person]).reduce(around[person], Math::min));
    }
    return last;
  }

  /** The passages that were too few at the last deadline found to be missed. */
  List<Passage> overloaded() {
    return overloaded;
  }

  /** The latest deadline that these people miss, or {@code from} if that is later. */
  double lastMissed(Cohort cohort, double from) {
    int[] bound = Arrays.stream(cohort.slowestFirst()).filter(one -> around[one] > from).toArray();
    return bound.length == 0
        ? from
        : lastMissed(new Cohort(cohort.graph(), cohort.goals(), bound), 0, bound.length - 1, from);
  }

  /**
   * Branch and bound over the fastest person who is counted. If all up to {@code high} are in time
   * at the speed of {@code low}, so are all up to anybody in between at that person's speed.
   */
  private double lastMissed(Cohort cohort, int low, int high, double from) {
    double speed = crowd.people().speed(cohort.slowestFirst()[low]);
    int[] people = Arrays.copyOf(cohort.slowestFirst(), high + 1);
    DoubleFunction<double[]> latest =
        deadline -> cohort.graph().latest(cohort::mayLeaveBy, deadline, speed);
    if (speed == crowd.people().speed(people[high])) {
      return lastMissed(people, latest, from);
    }
    double next = Deadline.after(from, Deadline.EXACT);
    if (Double.isInfinite(from) || new Turns(people, latest, next).shortage() == null) {
      return from;
    }
    int middle = (low + high) / 2;
    return lastMissed(cohort, low, middle, lastMissed(cohort, middle + 1, high, from));
  }

  /**
   * A maximum flow names people who have too few turns between them. Counting alone shows for how
   * long that stays so, and the next flow starts from there.
   */
  private double lastMissed(int[] people, DoubleFunction<double[]> latest, double from) {
    double missed = from;
    while (Double.isFinite(missed)) {
      Shortage shortage =
          new Turns(people, latest, Deadline.after(missed, Deadline.EXACT)).shortage();
      if (shortage == null) {
        break;
      }
      overloaded = shortage.passages();
      double later =
          Deadline.lastMissed(
              missed,
              Deadline.EXACT,
              deadline -> new Turns(shortage.people(), latest, deadline).areTooFew());
      missed = Math.max(later, Deadline.after(missed, Deadline.EXACT));
    }
    return missed;
  }

  /** People who have fewer turns between them than they need, and the passages of those turns. */
  private record Shortage(int[] people, List<Passage> passages) {}

  /** Counted back from a deadline, each person can take the first so many turns of a passage. */
  private final class Turns {
    /** Those who cannot get out in time around the cut. */
    private final int[] bound;

    private final int[][] turns;
    private final int[] fewest = new int[cut.size()];
    private final int[] most = new int[cut.size()];

    Turns(int[] people, DoubleFunction<double[]> latestBy, double deadline) {
      double[] latest = latestBy.apply(deadline);
      bound = Arrays.stream(people).filter(person -> around[person] > deadline).toArray();
      turns = new int[bound.length][cut.size()];
      Arrays.fill(fewest, Integer.MAX_VALUE);
      for (int k = 0; k < bound.length; k++) {
        for (int i = 0; i < cut.size(); i++) {
          if (out[bound[k]][i] <= deadline) {
            Passage passage = cut.get(i);
            double earliest = crossing[bound[k]][i] - 1e-9;
            turns[k][i] =
                (int) intake.crossings(passage, earliest, latest[passage.index()], bound.length);
            fewest[i] = turns[k][i] > 0 ? Math.min(fewest[i], turns[k][i]) : fewest[i];
            most[i] = Math.max(most[i], turns[k][i]);
          }
        }
      }
    }

    boolean areTooFew() {
      return Arrays.stream(most).asLongStream().sum() < bound.length;
    }

    /** Null if everyone gets a turn. */
    @Nullable Shortage shortage() {
      if (fitsGreedily(turns, most)) {
        return null;
      }
      FlowGraph flow = new FlowGraph();
      int[] chain = new int[cut.size()];
      for (int i = 0; i < cut.size(); i++) {
        chain[i] = most[i] == 0 ? 0 : addTurns(flow, fewest[i], most[i], bound.length);
      }
      int people = flow.addNodes(bound.length);
      for (int k = 0; k < bound.length; k++) {
        flow.addArc(FlowGraph.SOURCE, people + k, 1, 0);
        for (int i = 0; i < cut.size(); i++) {
          if (turns[k][i] > 0) {
            flow.addArc(people + k, chain[i] + turns[k][i], 2, 0);
          }
        }
      }
      if (flow.maximise(bound.length) == bound.length) {
        return null;
      }
      BitSet wanted = flow.sourceSide();
      return new Shortage(
          IntStream.range(0, bound.length)
              .filter(k -> wanted.get(people + k))
              .map(k -> bound[k])
              .toArray(),
          IntStream.range(0, cut.size())
              .filter(i -> most[i] > 0 && wanted.get(chain[i] + fewest[i]))
              .mapToObj(cut::get)
              .toList());
    }
  }

  /** Spares most maximum flows: everyone in turn takes the earliest free turn that they can. */
  private static boolean fitsGreedily(int[][] turns, int[] most) {
    BitSet[] taken = Arrays.stream(most).mapToObj(BitSet::new).toArray(BitSet[]::new);
    for (int[] own : turns) {
      int best = -1;
      int bestTurn = -1;
      for (int i = 0; i < own.length; i++) {
        int turn = taken[i].previousClearBit(own[i] - 1);
        if (turn > bestTurn) {
          best = i;
          bestTurn = turn;
        }
      }
      if (best < 0) {
        return false;
      }
      taken[best].set(bestTurn);
    }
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

  private Ways ways(DemandClass demand, BitSet boundary, BitSet members) {
    Predicate<Passage> exits =
        passage ->
            (demand.allows(passage.exit()) || boundary.get(passage.index()))
                && passage.admits(demand.mobility());
    PortalGraph graph = portals.of(Set.of(demand.mobility()));
    Predicate<Passage> uncut = exits.and(passage -> !members.get(passage.index()));
    return new Ways(
        graph,
        building.passages().stream().filter(exits).toList(),
        building.passages().stream().filter(uncut).toList(),
        graph.distancesTo(exits, new BitSet()),
        graph.distancesTo(uncut, members));
  }

  private double earliestOut(int person, Passage exit) {
    return exit.schedule().nextOpen(exit.isExit() ? crowd.earliestOut(person, exit) : 0);
  }

  private double earliestOut(int person, List<Passage> exits) {
    double first = Double.POSITIVE_INFINITY;
    for (Passage exit : exits) {
      first = Math.min(first, earliestOut(person, exit));
    }
    return first;
  }

  /** With doors that open and close, the best way depends on each person's own timing. */
  private void searchFor(int person, Ways ways, BitSet members) {
    PortalGraph graph = ways.graph();
    double[] arrivals = graph.unreached();
    LowerBound.arriveAtFirstPassages(building, crowd, person, arrivals);
    double[] earliest = graph.earliest(arrivals, crowd.people().speed(person), members);
    Arrays.setAll(crossing[person], i -> earliest[cut.get(i).index()]);
    around[person] = Double.POSITIVE_INFINITY;
    for (Passage exit : ways.uncut()) {
      around[person] =
          Math.min(around[person], Math.max(earliest[exit.index()], earliestOut(person, exit)));
    }
  }
}
