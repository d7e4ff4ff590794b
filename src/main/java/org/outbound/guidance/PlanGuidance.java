package org.outbound.guidance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.outbound.layout.Side;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.population.Parties;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Group;

/**
 * Carries out a plan in one run. Ratios are met by counting, not by chance: each person takes the
 * leg that is furthest behind its share.
 */
final class PlanGuidance implements RouteChoice {
  /** Stands for an impossible choice, in square seconds. */
  private static final double PROHIBITIVE = 1e13;

  /** A second in the smoke weighs as much as so many of the time out. */
  private static final double BEHIND_FIRE = 100;

  /**
   * Slow people should be able to finish by this share of the plan's duration, as crowds delay them
   * too.
   */
  private static final double IN_TIME = 0.8;

  /** Slow means below this share of the mean free speed. */
  private static final double SLOW = 0.85;

  /** Seconds between releases that only fix an order. */
  private static final double IN_ORDER = 1e-6;

  private final RoutingPlan routingPlan;
  private final Crowd crowd;
  private final RouteGraph graph;
  private final boolean byClock;
  private final double firstStart;
  private final int[] classOfGroup;
  private final @Nullable Side[] first;
  private final double[] release;

  /** By person, then by side: whether they have entered there. */
  private final BitSet[] entries;

  private final Map<SplitRatios, Tally> tallies = new HashMap<>();

  /** How many have been sent along each leg of a split, and how many should have been. */
  private static final class Tally {
    private final double[] sent;
    private final double[] due;
    private int count;

    /** By party: the side that its first member was given. */
    private final Map<Integer, Side> parties = new HashMap<>();

    Tally(SplitRatios split) {
      sent = new double[split.legs.size()];
      due = new double[sent.length];
    }
  }

  PlanGuidance(RoutingPlan routingPlan, Crowd crowd) {
    this.routingPlan = routingPlan;
    this.crowd = crowd;
    graph = routingPlan.plan().graph();
    byClock = routingPlan.dispatch == RoutingPlan.Dispatch.BY_CLOCK;
    firstStart =
        IntStream.range(0, crowd.size()).mapToDouble(crowd.people()::start).min().orElse(0);
    List<Group> groups = graph.building().scenario().groups();
    classOfGroup = IntStream.range(0, groups.size()).map(graph::demandClassOf).toArray();
    first = new Side[crowd.size()];
    release = new double[crowd.size()];
    entries =
        Stream.generate(() -> new BitSet(graph.building().sides().size()))
            .limit(crowd.size())
            .toArray(BitSet[]::new);
    Map<Integer, IntStream.Builder> bySource = new TreeMap<>();
    Map<Integer, IntStream.Builder> byRegion = new TreeMap<>();
    for (int person = 0; person < crowd.size(); person++) {
      if (graph.building().accessibility().isHelped(crowd.people().group(person))) {
        continue;
      }
      if (!byClock && groups.get(crowd.people().group(person)).stands()) {
        int key = crowd.place(person).region() * graph.demandClasses().size() + demandClass(person);
        byRegion.computeIfAbsent(key, any -> IntStream.builder()).add(person);
      } else if (graph.sources().of(crowd, person) != null) {
        bySource
            .computeIfAbsent(
                Objects.requireNonNull(graph.sources().of(crowd, person)).node(),
                any -> IntStream.builder())
            .add(person);
      }
    }
    bySource.values().forEach(people -> assignSource(people.build().toArray()));
    byRegion.values().forEach(people -> assignRegion(people.build().toArray()));
  }

  @Override
  public double release(int person) {
    return release[person];
  }

  @Override
  public @Nullable Side first(int person) {
    return first[person];
  }

  @Override
  public @Nullable Side next(int person, Side entered, double time) {
    SplitRatios split = routingPlan.after(demandClass(person), entered);
    // The flow cannot wait at inner nodes, so it may contain cycles. We skip a cycle and let the
    // agent queue.
    if (split == null || entries[person].get(entered.index())) {
      return null;
    }
    entries[person].set(entered.index());
    return choose(person, split, time);
  }

  /** A party is counted once, with all its heads. */
  private Side choose(int person, SplitRatios split, double time) {
    Tally tally = tallies.computeIfAbsent(split, Tally::new);
    Parties.Formed party = crowd.people().parties().of(person);
    return party == null
        ? send(person, 1, split, tally, time)
        : tally.parties.computeIfAbsent(
            party.index(), any -> send(person, party.people().size(), split, tally, time));
  }

  /**
   * Whoever is too slow to finish the leg's route in time takes the shortest; others make up for
   * it.
   */
  private Side send(int person, int heads, SplitRatios split, Tally tally, double time) {
    int chosen = mostBehind(heads, split, tally, time);
    double reach = (inTime() - time) * crowd.people().speed(person);
    if (!byClock && isSlow(person) && distanceLeft(person, split, chosen) > reach) {
      for (int leg = 0; leg < tally.sent.length; leg++) {
        chosen =
            distanceLeft(person, split, leg) < distanceLeft(person, split, chosen) ? leg : chosen;
      }
    }
    tally.sent[chosen] += heads;
    return split.legs.get(chosen).to();
  }

  private double inTime() {
    return routingPlan.plan().origin() + IN_TIME * routingPlan.plan().duration();
  }

  private boolean isSlow(int person) {
    return crowd.people().speed(person) < SLOW * graph.sources().meanSpeed();
  }

  private double distanceLeft(int person, SplitRatios split, int leg) {
    return split.legs.get(leg).weightedDistance()
        + routingPlan.distanceBeyond(demandClass(person), split.legs.get(leg).to());
  }

  private int mostBehind(int heads, SplitRatios split, Tally tally, double time) {
    tally.count += heads;
    int best = 0;
    for (int leg = 0; leg < tally.due.length; leg++) {
      tally.due[leg] =
          byClock ? tally.due[leg] + heads * split.ratio(leg, time) : split.among(leg, tally.count);
      best = tally.due[leg] - tally.sent[leg] > tally.due[best] - tally.sent[best] ? leg : best;
    }
    return best;
  }

  /** Releases the people of a source in turn, and deals them out to its legs. */
  private void assignSource(int[] people) {
    SplitRatios split =
        routingPlan.at(Objects.requireNonNull(graph.sources().of(crowd, people[0])));
    if (split == null) {
      return;
    }
    int[] inTurn = inTurn(Arrays.stream(people), split.legs.get(0).to());
    IntToDoubleFunction planned = turn -> split.timeOf(split.people() * turn / inTurn.length);
    int[] turns =
        sorted(
            IntStream.range(0, inTurn.length),
            turn -> Math.min(planned.applyAsDouble(turn), lastChance(inTurn[turn], split)));
    for (int k = 0; k < turns.length; k++) {
      int person = inTurn[turns[k]];
      release[person] =
          Math.max(firstStart + k * IN_ORDER, planned.applyAsDouble(k) - routingPlan.lead());
      first[person] = choose(person, split, planned.applyAsDouble(k));
    }
  }

  /** The time by which a slow person must leave, which moves them up the queue. */
  private double lastChance(int person, SplitRatios split) {
    if (byClock || !isSlow(person)) {
      return Double.POSITIVE_INFINITY;
    }
    double weightedDistance =
        IntStream.range(0, split.legs.size())
            .mapToDouble(leg -> distanceLeft(person, split, leg))
            .min()
            .orElseThrow();
    return Math.max(
        crowd.people().start(person), inTime() - weightedDistance / crowd.people().speed(person));
  }

  /** Fills each door's quota with the people whom it suits best, so that streams do not cross. */
  private void assignRegion(int[] people) {
    int demand = demandClass(people[0]);
    List<RoutingPlan.FirstLeg> options =
        routingPlan.firstLegs(demand, crowd.place(people[0]).region());
    if (options.isEmpty()) {
      return;
    }
    double[][] costs = new double[people.length][options.size()];
    for (int option = 0; option < options.size(); option++) {
      RoutingPlan.FirstLeg leg = options.get(option);
      double beyond = routingPlan.distanceBeyond(demand, leg.side());
      double lastOut = routingPlan.lastOutBeyond(demand, leg.side());
      double lastDeparture = leg.departures().timeOf(leg.departures().people());
      for (int k = 0; k < people.length; k++) {
        double start = crowd.people().start(people[k]);
        double speed = crowd.people().speed(people[k]);
        double arrival = start + crowd.place(people[k]).weightedDistance(leg.side()) / speed;
        double out = arrival + beyond / speed - firstStart;
        double behindFire =
            Math.max(0, start + (arrival + beyond / speed - start) / OpenWays.PACE - lastOut);
        // Squaring gives the slow and the late the short ways; a way that the plan uses only early
        // is not for the late.
        costs[k][option] =
            Double.isFinite(leg.side().passage().schedule().nextOpen(arrival))
                ? Math.min(
                    PROHIBITIVE,
                    Math.pow(
                        out + Math.max(0, start - lastDeparture) + BEHIND_FIRE * behindFire, 2))
                : PROHIBITIVE;
      }
    }
    double[] shares = options.stream().mapToDouble(leg -> leg.departures().people()).toArray();
    int[] chosen = Allotment.assign(costs, Allotment.quotas(shares, people.length));
    for (int option = 0; option < options.size(); option++) {
      int taken = option;
      RoutingPlan.FirstLeg leg = options.get(option);
      IntStream own =
          IntStream.range(0, people.length).filter(k -> chosen[k] == taken).map(k -> people[k]);
      int[] inTurn = routingPlan.holds() ? inTurn(own, leg.side()) : own.toArray();
      for (int k = 0; k < inTurn.length; k++) {
        release[inTurn[k]] =
            Math.max(
                0,
                leg.departures().timeOf(shares[option] * k / inTurn.length) - routingPlan.lead());
        first[inTurn[k]] = leg.side();
      }
    }
  }

  /** Those nearest the door go first, or they would stand in the way. */
  private int[] inTurn(IntStream people, Side side) {
    return sorted(
        people,
        person ->
            crowd.people().start(person)
                + crowd.place(person).weightedDistance(side) / graph.sources().meanSpeed());
  }

  static int[] sorted(IntStream items, IntToDoubleFunction key) {
    return items
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private int demandClass(int person) {
    return classOfGroup[crowd.people().group(person)];
  }
}
