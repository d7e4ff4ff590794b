package org.outbound.guidance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.outbound.building.Building;
import org.outbound.flow.FlowPlan;
import org.outbound.layout.Region;
import org.outbound.layout.Side;
import org.outbound.layout.Space;
import org.outbound.network.Leg;
import org.outbound.network.LegRules;
import org.outbound.network.RouteGraph;
import org.outbound.network.Source;
import org.outbound.network.Sources;
import org.outbound.population.Crowd;

/**
 * Rounds a plan's shares to one direction for each room and junction. From upstream down, each
 * takes the direction that keeps the loads of all passages nearest to the plan's, measured in
 * seconds of queue. So where one floor is sent west, the next makes up for it and goes east.
 */
final class SignChoice {
  /** A room for more people may be told to take the nearest of its doors. A choice. */
  private static final int LARGE_ROOM = 60;

  /** Crowds are drawn until they hold so many people, and at most so many times. */
  private static final int SAMPLE = 5000;

  private static final int MOST_DRAWS = 10;

  /** A smaller share of a room or a junction gets no direction. */
  private static final double LEAST_SHARE = 0.01;

  /** A room or a junction. Its maps are by the index of a side, or for loads of a passage. */
  private static final class Node {
    private final Signs.Spot spot;
    private final Map<Integer, Double> shares = new TreeMap<>();
    private final List<Start> starts = new ArrayList<>();
    private Map<Integer, Double> loads = Map.of();
    private double people;
    private boolean open;
    private boolean visited;

    /** Whether a way leads on from here through no door that shuts. */
    private boolean lasting;

    Node(Signs.Spot spot) {
      this.spot = spot;
    }
  }

  private record Start(Coordinate at, ToDoubleFunction<Side> distance) {}

  private final RouteGraph graph;
  private final Building building;
  private final Optional<FlowPlan> plan;
  private final ShortestWays shortest;
  private final Map<Signs.Spot, Node> places = new LinkedHashMap<>();
  private final List<Node> downstreamFirst = new ArrayList<>();

  /** By passage: people more than the plan has. */
  private final double[] excess;

  private SignChoice(RouteGraph graph, Optional<FlowPlan> plan) {
    this.graph = graph;
    this.plan = plan;
    building = graph.building();
    shortest =
        new ShortestWays(graph, plan.map(FlowPlan::rules).orElseGet(() -> new LegRules(graph)));
    excess = new double[building.passages().size()];
  }

  /** Without a plan, and where it sends nobody, the shares are those of the shortest ways. */
  static List<Signs.Sign> of(RouteGraph graph, Optional<FlowPlan> plan) {
    SignChoice choice = new SignChoice(graph, plan);
    choice.addCrowds();
    choice.addEmptyRooms();
    // The fullest rooms come last here, so they choose first and the small ones make up for them.
    choice.places.values().stream()
        .sorted(Comparator.comparingDouble(place -> place.people))
        .toList()
        .forEach(choice::visit);
    List<Signs.Sign> signs = new ArrayList<>();
    for (int index = choice.downstreamFirst.size() - 1; index >= 0; index--) {
      Node place = choice.downstreamFirst.get(index);
      if (!place.shares.isEmpty()) {
        signs.add(choice.decide(place));
      }
    }
    return signs;
  }

  private void addCrowds() {
    int draws = Math.max(1, Math.min(MOST_DRAWS, SAMPLE / building.people()));
    Map<Integer, Map<Integer, Double>> bySource = new HashMap<>();
    for (int draw = 0; draw < draws; draw++) {
      Crowd crowd = Sources.sample(building, draw);
      for (int person = 0; person < crowd.size(); person++) {
        Node place = places.computeIfAbsent(Signs.Spot.start(graph, crowd, person), Node::new);
        Source source = graph.sources().of(crowd, person);
        int demand = place.spot.demandClass();
        place.people += 1.0 / draws;
        addStart(
            place,
            new Start(crowd.place(person).at(), crowd.place(person)::weightedDistance),
            source == null
                ? Map.of()
                : bySource.computeIfAbsent(
                    source.node(), node -> planned(demand, node, source.region())));
      }
    }
  }

  /** They get the way of those who may use the most exits. */
  private void addEmptyRooms() {
    Set<Integer> used = places.keySet().stream().map(Signs.Spot::space).collect(Collectors.toSet());
    for (Space room : building.rooms().all()) {
      if (room.isFloor() || used.contains(room.index())) {
        continue;
      }
      Geometry inside = room.shape().getInteriorPoint();
      for (int index = 0; index < building.regions().size(); index++) {
        Region region = building.regions().get(index);
        if (region.level().index() == room.floor() && region.shape().intersects(inside)) {
          Signs.Spot spot =
              new Signs.Spot(
                  graph.demandClasses().size() - 1, index, Signs.Spot.NONE, room.index());
          addStart(
              places.computeIfAbsent(spot, Node::new),
              new Start(
                  inside.getCoordinate(), side -> region.distance(inside.getCoordinate(), side)),
              Map.of());
          break;
        }
      }
    }
  }

  private void addStart(Node place, Start start, Map<Integer, Double> planned) {
    place.starts.add(start);
    planned.forEach((side, share) -> place.shares.merge(side, share, Double::sum));
    if (planned.isEmpty()) {
      shortest
          .from(place.spot.demandClass(), place.spot.region(), start.distance)
          .ifPresent(side -> place.shares.merge(side.index(), 1.0, Double::sum));
    }
  }

  /** The plan's shares of the sides of a region, for those who come from a node. */
  private Map<Integer, Double> planned(int demand, int node, int region) {
    Map<Integer, Double> shares = new TreeMap<>();
    for (Leg leg : graph.legsFrom(node)) {
      double people = plan.map(flows -> Arrays.stream(flows.people(demand, leg)).sum()).orElse(0.0);
      if (leg.to().region() == region && people > 1e-3) {
        shares.put(leg.to().index(), people);
      }
    }
    normalise(shares);
    return shares;
  }

  /** The junction behind a side; null if people are out there. */
  private @Nullable Node behind(int demand, int sideIndex) {
    Side side = building.sides().get(sideIndex);
    Side entered =
        graph.demandClasses().get(demand).allows(side.passage().exit())
            ? null
            : building.beyond(side);
    if (entered == null) {
      return null;
    }
    return places.computeIfAbsent(
        Signs.Spot.after(demand, entered),
        spot -> {
          Node place = new Node(spot);
          place.shares.putAll(planned(demand, entered.passage().index(), entered.region()));
          if (place.shares.isEmpty()) {
            shortest.after(demand, entered).ifPresent(next -> place.shares.put(next.index(), 1.0));
          }
          return place;
        });
  }

  /** Depth first, on a stack of its own: a tower's stair has thousands of junctions. */
  private void visit(Node start) {
    Deque<Node> stack = new ArrayDeque<>(List.of(start));
    while (!stack.isEmpty()) {
      Node place = stack.getFirst();
      if (!place.visited) {
        place.visited = true;
        place.open = true;
        // Shares that are summed over time can form a loop.
        place
            .shares
            .keySet()
            .removeIf(side -> next(place, side).filter(next -> next.open).isPresent());
      }
      Optional<Node> fresh =
          place.shares.keySet().stream()
              .flatMap(side -> next(place, side).stream())
              .filter(next -> !next.visited)
              .findFirst();
      if (fresh.isPresent()) {
        stack.addFirst(fresh.get());
      } else {
        stack.removeFirst();
        place.open = false;
        normalise(place.shares);
        place.loads = loads(place, place.shares);
        place.lasting = place.shares.keySet().stream().anyMatch(side -> lasts(place, side));
        downstreamFirst.add(place);
      }
    }
  }

  private Optional<Node> next(Node place, int side) {
    return Optional.ofNullable(behind(place.spot.demandClass(), side));
  }

  private boolean lasts(Node place, int side) {
    return !ShortestWays.shuts(building.sides().get(side).passage())
        && next(place, side).map(next -> next.lasting).orElse(true);
  }

  /** The share of a place's people who cross each passage, if they divide so there. */
  private Map<Integer, Double> loads(Node place, Map<Integer, Double> shares) {
    Map<Integer, Double> loads = new TreeMap<>();
    shares.forEach(
        (side, share) -> {
          loads.merge(building.sides().get(side).passage().index(), share, Double::sum);
          next(place, side)
              .ifPresent(
                  next ->
                      next.loads.forEach(
                          (passage, part) -> loads.merge(passage, share * part, Double::sum)));
        });
    return loads;
  }

  private Signs.Sign decide(Node place) {
    List<Side> usable =
        place.shares.keySet().stream()
            .filter(side -> !place.lasting || lasts(place, side))
            .map(building.sides()::get)
            .toList();
    List<Map<Integer, Double>> options = new ArrayList<>();
    usable.stream()
        .sorted(Comparator.comparingDouble(side -> -place.shares.getOrDefault(side.index(), 0.0)))
        .forEach(side -> options.add(Map.of(side.index(), 1.0)));
    if (!place.starts.isEmpty() && place.people > LARGE_ROOM) {
      Map<Integer, Double> nearest = new TreeMap<>();
      place.starts.forEach(
          start ->
              nearest.merge(
                  Collections.min(usable, Comparator.comparingDouble(start.distance)).index(),
                  1.0,
                  Double::sum));
      normalise(nearest);
      options.add(nearest);
    }
    Map<Integer, Double> best =
        options.size() == 1
            ? options.get(0)
            : Collections.min(
                options, Comparator.comparingDouble(option -> error(change(place, option))));
    if (place.shares.size() > 1) {
      change(place, best).forEach((passage, people) -> excess[passage] += people);
    }
    List<Signs.Arrow> arrows = new ArrayList<>();
    best.forEach(
        (side, share) -> {
          arrows.add(new Signs.Arrow(building.sides().get(side), share * place.people));
          next(place, side).ifPresent(next -> next.people += share * place.people);
        });
    return new Signs.Sign(place.spot, middle(place), arrows);
  }

  /** People more at each passage, if the place divides so instead of as planned. */
  private Map<Integer, Double> change(Node place, Map<Integer, Double> shares) {
    Map<Integer, Double> change = loads(place, shares);
    place.loads.forEach((passage, share) -> change.merge(passage, -share, Double::sum));
    change.replaceAll((passage, share) -> share * place.people);
    return change;
  }

  /** How much the sum of the squared errors grows, in square seconds. */
  private double error(Map<Integer, Double> change) {
    return change.entrySet().stream()
        .mapToDouble(
            one ->
                one.getValue()
                    * (one.getValue() + 2 * excess[one.getKey()])
                    / Math.pow(building.passages().get(one.getKey()).capacity(), 2))
        .sum();
  }

  /** The start nearest to the centre of all, which unlike the centre is sure to be walkable. */
  private static Optional<Coordinate> middle(Node place) {
    Coordinate centre =
        new Coordinate(
            place.starts.stream().mapToDouble(start -> start.at.x).average().orElse(0),
            place.starts.stream().mapToDouble(start -> start.at.y).average().orElse(0));
    return place.starts.stream().map(Start::at).min(Comparator.comparingDouble(centre::distance));
  }

  /** Drops the smallest shares, and makes the rest add up to 1. */
  private static void normalise(Map<Integer, Double> shares) {
    DoubleSummaryStatistics all =
        shares.values().stream().mapToDouble(Double::doubleValue).summaryStatistics();
    shares
        .values()
        .removeIf(share -> share < Math.min(LEAST_SHARE * all.getSum(), all.getMax() / 2));
    double sum = shares.values().stream().mapToDouble(Double::doubleValue).sum();
    shares.replaceAll((side, share) -> share / sum);
  }
}
