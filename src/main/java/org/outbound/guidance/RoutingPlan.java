package org.outbound.guidance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.outbound.flow.FlowPlan;
import org.outbound.layout.Side;
import org.outbound.network.Leg;
import org.outbound.network.RouteGraph;
import org.outbound.network.Source;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;

/**
 * A plan prepared for carrying out: the {@link SplitRatios} at each source and passage. Safe to
 * share.
 */
public final class RoutingPlan {
  /** Nobody is held back at their source. */
  public static final double NO_HOLDING = Double.POSITIVE_INFINITY;

  /** Seconds. A queue is not orderly, so a turn can come about this much late. */
  private static final double USUAL_RESERVE = 4;

  /** The legs from all sources of one region that end at one side. */
  record FirstLeg(Side side, SplitRatios departures) {}

  /** How the plan's ratios are read. */
  public enum Dispatch {
    /** By the time since the first start, as in the paper. */
    BY_CLOCK,
    /** By how many have passed, so that a delay does not change how many take each leg. */
    BY_COUNT,
    /** By count at first, and then improved for each person of the crowd. */
    BY_PERSON
  }

  final Dispatch dispatch;
  private final @Nullable ShortestWays shortest;
  private final FlowPlan plan;
  private final double lead;
  private final double reserve;
  private final @Nullable SplitRatios[][] atSide;
  private final Map<Integer, SplitRatios> atSource = new HashMap<>();
  private final Map<List<Integer>, List<FirstLeg>> firstLegs = new HashMap<>();
  private final double[][] onwards;
  private final double[][] lastOut;

  /** People are released {@code lead} seconds ahead of the plan, so that no door runs dry. */
  public RoutingPlan(FlowPlan plan, Dispatch dispatch, double lead) {
    this(plan, dispatch, lead, USUAL_RESERVE);
  }

  /**
   * People are sent only where they are {@code reserve} seconds ahead of the fire, if they can be.
   */
  public RoutingPlan(FlowPlan plan, Dispatch dispatch, double lead, double reserve) {
    this.reserve = reserve;
    this.dispatch = dispatch;
    this.plan = plan;
    this.lead = lead;
    RouteGraph graph = plan.graph();
    shortest = dispatch == Dispatch.BY_PERSON ? new ShortestWays(graph, plan.rules()) : null;
    List<Side> sides = graph.building().sides();
    atSide = new SplitRatios[graph.demandClasses().size()][sides.size()];
    onwards = new double[atSide.length][sides.size()];
    lastOut = new double[atSide.length][sides.size()];
    for (int demand = 0; demand < atSide.length; demand++) {
      for (Side side : sides) {
        atSide[demand][side.index()] =
            SplitRatios.of(
                plan,
                demand,
                graph.legsFrom(side.passage().index()).stream()
                    .filter(leg -> leg.to().region() == side.region())
                    .toList());
      }
      Arrays.fill(onwards[demand], Double.NaN);
      Arrays.fill(lastOut[demand], Double.NaN);
      for (Side side : sides) {
        distanceBeyond(demand, side);
        lastOutBeyond(demand, side);
      }
    }
    Map<List<Integer>, List<Leg>> bySide = new LinkedHashMap<>();
    for (Source source : graph.sources().all()) {
      int demand = graph.demandClassOf(source.group());
      Optional.ofNullable(SplitRatios.of(plan, demand, graph.legsFrom(source.node())))
          .ifPresent(split -> atSource.put(source.node(), split));
      if (graph.building().scenario().groups().get(source.group()).stands()) {
        graph
            .legsFrom(source.node())
            .forEach(
                leg ->
                    bySide
                        .computeIfAbsent(
                            List.of(demand, leg.to().index()), key -> new ArrayList<>())
                        .add(leg));
      }
    }
    bySide.forEach(
        (key, legs) -> {
          Side side = sides.get(key.get(1));
          Optional.ofNullable(SplitRatios.of(plan, key.get(0), legs))
              .ifPresent(
                  split ->
                      firstLegs
                          .computeIfAbsent(
                              List.of(key.get(0), side.region()), any -> new ArrayList<>())
                          .add(new FirstLeg(side, split)));
        });
  }

  public FlowPlan plan() {
    return plan;
  }

  public double lead() {
    return lead;
  }

  public boolean holds() {
    return lead != NO_HOLDING;
  }

  public boolean isByPerson() {
    return dispatch == Dispatch.BY_PERSON;
  }

  /** Fresh guidance for one run of this crowd. */
  public RouteChoice guide(Crowd crowd) {
    return OpenWays.around(
        shortest == null ? new PlanGuidance(this, crowd) : PersonalRoutes.of(this, shortest, crowd),
        plan,
        crowd,
        reserve);
  }

  @Nullable SplitRatios after(int demandClass, Side entered) {
    return atSide[demandClass][entered.index()];
  }

  @Nullable SplitRatios at(Source source) {
    return atSource.get(source.node());
  }

  List<FirstLeg> firstLegs(int demandClass, int region) {
    return firstLegs.getOrDefault(List.of(demandClass, region), List.of());
  }

  /** The second by which somebody who leaves by this side must be out to keep ahead of the fire. */
  double lastOutBeyond(int demand, Side side) {
    if (Double.isNaN(lastOut[demand][side.index()])) {
      lastOut[demand][side.index()] = Double.POSITIVE_INFINITY;
      Side far = plan.graph().building().beyond(side);
      SplitRatios split = far == null ? null : after(demand, far);
      if (split != null) {
        lastOut[demand][side.index()] =
            split.legs.stream()
                .mapToDouble(
                    leg ->
                        Math.min(
                            lastOutBeyond(demand, leg.to()),
                            plan.rules().closes(leg)
                                - reserve
                                + distanceBeyond(demand, leg.to())
                                    / plan.graph().sources().meanSpeed()))
                .max()
                .orElseThrow();
      }
    }
    return lastOut[demand][side.index()];
  }

  /** The mean weighted distance that is left for those who leave a region by this side. */
  double distanceBeyond(int demand, Side side) {
    if (Double.isNaN(onwards[demand][side.index()])) {
      // Set first, in case the ratios of different intervals add up to a loop.
      onwards[demand][side.index()] = 0;
      double sum = 0;
      double people = 0;
      for (Side far : plan.graph().building().sides(side.passage())) {
        SplitRatios split = far.region() == side.region() ? null : after(demand, far);
        for (int i = 0; split != null && i < split.legs.size(); i++) {
          Leg leg = split.legs.get(i);
          sum += split.people(i) * (leg.weightedDistance() + distanceBeyond(demand, leg.to()));
          people += split.people(i);
        }
      }
      onwards[demand][side.index()] = people > 0 ? sum / people : 0;
    }
    return onwards[demand][side.index()];
  }
}
