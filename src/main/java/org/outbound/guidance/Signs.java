package org.outbound.guidance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.flow.FlowPlan;
import org.outbound.layout.Side;
import org.outbound.network.RouteGraph;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;

/**
 * The simple plan: one direction for each room and junction, the same at all times. Nobody is held
 * back. Safe to share.
 */
public final class Signs {
  /**
   * Where a sign stands, for the groups of one demand class.
   *
   * @param after for a junction, the index of the passage by which people enter
   * @param space for those who start there, the index of their room, or else of their storey
   */
  public record Spot(int demandClass, int region, int after, int space) {
    public static final int NONE = -1;

    static Spot start(RouteGraph graph, Crowd crowd, int person) {
      Building building = graph.building();
      int region = crowd.place(person).region();
      return new Spot(
          graph.demandClassOf(crowd.people().group(person)),
          region,
          NONE,
          building
              .rooms()
              .around(building.regions().get(region).level().index(), crowd.place(person).at())
              .index());
    }

    static Spot after(int demandClass, Side entered) {
      return new Spot(demandClass, entered.region(), entered.passage().index(), NONE);
    }
  }

  /** One way on, and how many are expected to take it. */
  public record Arrow(Side to, double people) {}

  /**
   * One direction.
   *
   * @param start a point among those who start here, in local coordinates; empty for a junction
   * @param arrows one; or for a large room several, of which each person takes the nearest
   */
  public record Sign(Spot spot, Optional<Coordinate> start, List<Arrow> arrows) {
    public double people() {
      return arrows.stream().mapToDouble(Arrow::people).sum();
    }
  }

  private final RouteGraph graph;
  private final Map<Spot, Sign> signs = new LinkedHashMap<>();

  /** Without a plan they show the shortest ways. */
  public Signs(RouteGraph graph, Optional<FlowPlan> plan) {
    this.graph = graph;
    SignChoice.of(graph, plan).forEach(sign -> signs.put(sign.spot(), sign));
  }

  public RouteGraph graph() {
    return graph;
  }

  /** Those of the rooms in their order, and then those of the junctions that anybody passes. */
  public List<Sign> all() {
    return signs.values().stream()
        .filter(sign -> sign.start().isPresent() || sign.people() > 0)
        .sorted(
            Comparator.<Sign, Boolean>comparing(sign -> sign.start().isEmpty())
                .thenComparingInt(sign -> sign.spot().space())
                .thenComparingInt(sign -> sign.spot().after()))
        .toList();
  }

  /** The sides that somebody crosses who follows this arrow, and every sign after it. */
  public List<Side> route(Sign sign, Arrow arrow) {
    int demand = sign.spot().demandClass();
    List<Side> route = new ArrayList<>();
    for (Side side = arrow.to(); side != null; ) {
      route.add(side);
      Side entered =
          graph.demandClasses().get(demand).allows(side.passage().exit())
              ? null
              : graph.building().beyond(side);
      side = entered == null ? null : after(demand, entered);
    }
    return route;
  }

  /** Fresh guidance for one run of this crowd. */
  public RouteChoice guide(Crowd crowd) {
    int[] signsRead = new int[crowd.size()];
    return new RouteChoice() {
      @Override
      public boolean announcesClosures() {
        return false;
      }

      @Override
      public @Nullable Side first(int person) {
        Sign sign = signs.get(Spot.start(graph, crowd, person));
        return sign == null
            ? null
            : Collections.min(
                    sign.arrows(),
                    Comparator.comparingDouble(
                        arrow -> crowd.place(person).weightedDistance(arrow.to())))
                .to();
      }

      /** Somebody who turned back from a shut door may meet the same signs again. */
      @Override
      public @Nullable Side next(int person, Side entered, double time) {
        return ++signsRead[person] > graph.nodeCount()
            ? null
            : after(graph.demandClassOf(crowd.people().group(person)), entered);
      }
    };
  }

  private @Nullable Side after(int demand, Side entered) {
    Sign sign = signs.get(Spot.after(demand, entered));
    return sign == null ? null : sign.arrows().get(0).to();
  }
}
