package org.outbound.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.network.Leg;
import org.outbound.network.LegRules;
import org.outbound.network.Network;
import org.outbound.network.RouteGraph;
import org.outbound.network.Series;
import org.outbound.network.Source;
import org.outbound.scenario.Mobility;
import org.outbound.scenario.Schedule;

/**
 * Turns a route graph and the conditions of one cycle into a plan. Demand classes are planned one
 * after another, each in the capacity that is left: once as they come, and once with {@link
 * Reservations} for the later ones. Its networks count time from the first start. It remembers the
 * last horizons as its next guesses, so one planner serves one thread.
 */
public final class Planner {
  /** Time-expanded arcs per solve, and the range of layers that this budget may give. */
  private static final double ARCS = 30_000;

  private static final double FEWEST_LAYERS = 30;
  private static final double MOST_LAYERS = 200;

  /**
   * For a plan that cannot keep ahead of the fire, which takes several cheapest flows of up to
   * twice the horizon.
   */
  private static final double LAYERS_IF_LATE = 50;

  /** The paper's method keeps to its one-second steps up to this many time-expanded arcs. */
  private static final double PAPER_ARCS = 150_000;

  /** Solves of one class in which the rate of the lifts may settle. */
  private static final int MOST_SOLVES = 5;

  /** How long a layer of the time expansion is. */
  public enum Steps {
    /** One second as in the paper, or as few more as the size allows. */
    WHOLE_SECONDS,
    /** A share of the horizon, in tenths of a second. */
    FITTED
  }

  private final RouteGraph graph;
  private final Steps rule;
  private final LegRules rules;
  private final RideNodes rides;

  /** False once it is known that some cannot get out unless they leave a stairway on the way. */
  private boolean keepsToStairways = true;

  /**
   * False once it is known that no flow gets everyone out ahead of the fire. The least late is then
   * sought.
   */
  private boolean closesLegs = true;

  private final double[] horizons;
  private final double[] steps;

  /** The second since the alarm that is time 0 in the networks. */
  private final double origin;

  public Planner(RouteGraph graph, Steps rule) {
    this(graph, rule, graph.sources().firstStart());
  }

  private Planner(RouteGraph graph, Steps rule, double origin) {
    this.origin = origin;
    this.rule = rule;
    rules = new LegRules(graph);
    rides = new RideNodes(graph);
    this.graph = graph;
    horizons = new double[graph.demandClasses().size()];
    steps = new double[horizons.length];
  }

  /** Empty if, under these conditions, doors close before everyone can be out. */
  public Optional<FlowPlan> plan(Conditions conditions) {
    Optional<FlowPlan> plan = planAll(conditions);
    if (plan.isEmpty() && keepsToStairways && rules.hasStairways()) {
      keepsToStairways = false;
      plan = planAll(conditions);
    }
    if (plan.isEmpty() && closesLegs && rules.hasClosures()) {
      closesLegs = false;
      keepsToStairways = true;
      Arrays.fill(steps, 0);
      return plan(conditions);
    }
    return plan;
  }

  private Optional<FlowPlan> planAll(Conditions conditions) {
    Optional<FlowPlan> asTheyCome = planInTurn(conditions, null);
    // The networks below are those of each class alone, with all the cars.
    rides.freeAll();
    if (horizons.length == 1 || asTheyCome.isPresent() && isAsGoodAsAlone(conditions)) {
      return asTheyCome;
    }
    List<Network> networks =
        IntStream.range(0, horizons.length)
            .mapToObj(demand -> network(demand, conditions, conditions.capacities()))
            .toList();
    double horizon =
        asTheyCome
            .map(FlowPlan::duration)
            .orElseGet(() -> networks.stream().mapToDouble(this::roughSeconds).sum());
    if (Double.isInfinite(horizon)) {
      return asTheyCome;
    }
    Reservations reserved = new Reservations(networks, graph.nodeCount(), horizon);
    Optional<FlowPlan> shared =
        asTheyCome.isEmpty() || reserved.leaveRoom()
            ? planInTurn(conditions, reserved)
            : Optional.empty();
    return Stream.concat(asTheyCome.stream(), shared.stream())
        .min(Comparator.comparingDouble(FlowPlan::duration));
  }

  /** Whether the class that was out last would gain at most a step with every passage to itself. */
  private boolean isAsGoodAsAlone(Conditions conditions) {
    int last = 0;
    for (int demand = 1; demand < horizons.length; demand++) {
      last = horizons[demand] > horizons[last] ? demand : last;
    }
    if (last == 0) {
      return true;
    }
    Network alone = network(last, conditions, conditions.capacities());
    double seconds = new QuickestFlow(alone.withStep(steps[last])).seconds(horizons[last]);
    return seconds > horizons[last] - 1.5 * steps[last];
  }

  private Optional<FlowPlan> planInTurn(Conditions conditions, @Nullable Reservations reserved) {
    List<DynamicFlow> flows = new ArrayList<>();
    List<Series> capacities = conditions.capacities();
    rides.freeAll();
    for (int demand = 0; demand < horizons.length; demand++) {
      List<Series> own = reserved == null ? capacities : reserved.leftFor(demand, capacities);
      Optional<DynamicFlow> flow = solve(demand, network(demand, conditions, own));
      for (int solves = 1;
          flow.isPresent()
              && !rides.agrees(demand, flow.get(), conditions, 1.0 / solves)
              && solves < MOST_SOLVES;
          solves++) {
        flow = solve(demand, network(demand, conditions, own));
      }
      if (flow.isEmpty()) {
        return Optional.empty();
      }
      flows.add(flow.get());
      rides.reserve(demand, flow.get(), conditions);
      capacities = demand + 1 < horizons.length ? remaining(capacities, flow.get()) : capacities;
    }
    return Optional.of(new FlowPlan(graph, rules, conditions, flows));
  }

  private Optional<DynamicFlow> solve(int demand, Network network) {
    if (steps[demand] == 0) {
      horizons[demand] = roughSeconds(network);
      if (Double.isInfinite(horizons[demand])) {
        return Optional.empty();
      }
      steps[demand] = step(horizons[demand]);
    }
    QuickestFlow quickest = new QuickestFlow(network.withStep(steps[demand]));
    int layers = quickest.steps(horizons[demand]);
    if (rule == Steps.FITTED && layers > 2 * MOST_LAYERS) {
      // The horizon has outgrown the step, and a cheapest flow over so many layers takes long.
      double seconds = layers * steps[demand];
      steps[demand] = step(seconds);
      quickest = new QuickestFlow(network.withStep(steps[demand]));
      layers = quickest.steps(seconds);
    }
    Optional<DynamicFlow> flow = quickest.solveIn(layers);
    if (flow.isPresent()) {
      if (flow.get().seconds() > 1.5 * horizons[demand]) {
        steps[demand] = step(flow.get().seconds());
      }
      horizons[demand] = flow.get().seconds();
    }
    return flow;
  }

  /** A step, of one second or more, at which the graph's network file is quick to solve. */
  public static double fileStep(RouteGraph graph) {
    Planner planner = new Planner(graph, Steps.WHOLE_SECONDS, 0);
    planner.keepsToStairways = false;
    planner.closesLegs = false;
    Conditions nominal = Conditions.nominal(graph);
    double seconds =
        planner.roughSeconds(
            planner.network(planner.horizons.length - 1, nominal, nominal.capacities()));
    return Double.isFinite(seconds) ? planner.step(seconds) : 1;
  }

  private double step(double seconds) {
    // Deadlines take several cheapest flows for one plan, which the paper's size would make slow.
    if (rule == Steps.WHOLE_SECONDS && !graph.building().scenario().hasUrgentPlaces()) {
      return wholeSeconds(seconds / Math.max(FEWEST_LAYERS, PAPER_ARCS / size()));
    }
    double layers = Math.max(FEWEST_LAYERS, Math.min(MOST_LAYERS, ARCS / size()));

    layers = closesLegs ? layers : Math.min(layers, LAYERS_IF_LATE);
    return rule == Steps.WHOLE_SECONDS
        ? wholeSeconds(seconds / layers)
        : Math.max(0.1, Math.round(10 * seconds / layers) / 10.0);
  }

  private static double wholeSeconds(double step) {
    return Math.ceil(Math.max(1e-3, step));
  }

  private int size() {
    return graph.legs().size() + graph.nodeCount();
  }

  /** Solves with about ten layers, from a time that is sure to be too short. */
  private double roughSeconds(Network network) {
    double[] toExit = network.timesToExit(arc -> arc.time().min());
    double least = 1;
    double throughput = 0;
    for (int index = 0; index < toExit.length; index++) {
      Network.Node node = network.nodes().get(index);
      least =
          Math.max(least, node.people() > 0 ? Collections.max(node.ready()) + toExit[index] : 0);
      throughput += node.exit() && index < graph.nodeCount() ? node.capacity().max() : 0;
    }
    least = Math.max(least, network.people() / throughput);
    return Double.isFinite(least)
        ? new QuickestFlow(network.withStep(least / 10)).seconds(least)
        : least;
  }

  private Network network(int demand, Conditions conditions, List<Series> capacities) {
    List<Network.Node> nodes = new ArrayList<>();
    for (Passage passage : graph.building().passages()) {
      boolean allowed = graph.demandClasses().get(demand).allows(passage.exit());
      nodes.add(
          new Network.Node(
              passage.id(),
              0,
              Network.Node.AT_ONCE,
              allowed,
              0,
              capacities.get(passage.index()),
              sinceOrigin(passage.schedule())));
    }
    for (Source source : graph.sources().all()) {
      double people =
          graph.demandClassOf(source.group()) == demand
                  && !graph.building().accessibility().isHelped(source.group())
              ? source.people()
              : 0;
      nodes.add(
          new Network.Node(
              source.id(),
              people,
              source.ready().stream().map(this::sinceOrigin).toList(),
              false,
              0,
              capacities.get(source.node()),
              Schedule.ALWAYS));
    }
    // Each passage has a second node for its other direction, or a flow could turn round in it. A
    // cheapest flow has no reason to use both at once, so each may have the whole capacity.
    nodes.addAll(List.copyOf(nodes.subList(0, graph.building().passages().size())));
    Mobility mobility = graph.demandClasses().get(demand).mobility();
    List<Network.Arc> arcs =
        graph.legs().stream()
            .map(
                leg ->
                    new Network.Arc(
                        startNode(leg),
                        endNode(leg),
                        capacity(leg, mobility, conditions),
                        conditions.legTimes().get(leg.index()),
                        Math.min(
                                rules.deadline(leg),
                                closesLegs ? Double.POSITIVE_INFINITY : rules.closes(leg))
                            - origin,
                        0))
            .collect(Collectors.toCollection(ArrayList::new));
    rides.addTo(nodes, arcs, demand, conditions);
    return new Network(1, nodes, arcs);
  }

  /** A leg takes nobody who would still be on it when the fire makes it untenable. */
  private Series capacity(Leg leg, Mobility mobility, Conditions conditions) {
    double lastStart =
        closesLegs
            ? rules.closes(leg) - origin - conditions.legTimes().get(leg.index()).max()
            : Double.POSITIVE_INFINITY;
    if (keepsToStairways && rules.leavesStairway(leg)
        || !leg.to().passage().admits(mobility)
        || lastStart <= 0) {
      return Series.constant(0);
    }
    return Double.isFinite(lastStart)
        ? new Series(lastStart, leg.capacity(), 0)
        : Series.constant(leg.capacity());
  }

  private Schedule sinceOrigin(Schedule schedule) {
    return schedule.isTimed()
        ? new Schedule(sinceOrigin(schedule.opens()), sinceOrigin(schedule.closes()))
        : schedule;
  }

  /**
   * In whole microseconds, so that the rounding of the difference does not depend on the origin.
   */
  private double sinceOrigin(double time) {
    return Math.rint(1e6 * (time - origin)) / 1e6;
  }

  private int startNode(Leg leg) {
    if (leg.rideDistance() > 0) {
      return rides.end(leg.from());
    }
    List<Passage> passages = graph.building().passages();
    boolean isSource = leg.from() >= passages.size();
    return leg.from()
        + (isSource || isBehind(passages.get(leg.from()), leg.to().region())
            ? 0
            : graph.nodeCount());
  }

  private int endNode(Leg leg) {
    return leg.end() + (isBehind(leg.to().passage(), leg.to().region()) ? graph.nodeCount() : 0);
  }

  /** Tells the two sides of a passage apart. An exit has only one direction, out. */
  private boolean isBehind(Passage passage, int region) {
    Building building = graph.building();
    return passage.isMouth()
        ? building.regions().get(region).level().isConnector()
        : building.sides(passage).get(0).region() != region;
  }

  private List<Series> remaining(List<Series> capacities, DynamicFlow flow) {
    Map<Integer, List<DynamicFlow.Batch>> arrivals = new TreeMap<>();
    graph
        .legs()
        .forEach(
            leg ->
                arrivals
                    .computeIfAbsent(leg.end(), key -> new ArrayList<>())
                    .addAll(flow.arrivals(leg.index())));
    List<Series> remaining = new ArrayList<>(capacities);
    double step = flow.network().step();
    arrivals.forEach(
        (node, batches) -> {
          remaining.set(
              node, capacities.get(node).less(DynamicFlow.perInterval(batches, step), step));
        });
    return remaining;
  }
}
