package org.outbound.guidance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.flow.FlowPlan;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.network.Leg;
import org.outbound.network.LegRules;
import org.outbound.network.RouteGraph;
import org.outbound.network.Source;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.routing.PortalSearch;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.DemandClass;
import org.outbound.scenario.Schedule;

/**
 * Keeps guidance from sending anybody towards a door that shuts before they are through. Everyone
 * holds a turn at each passage of a whole way out, at their own speed, so queues count. Whoever
 * finds no such way where the plan sends them is given the quickest one that is left.
 */
final class OpenWays implements RouteChoice {
  /** People are trusted to keep this share of their free speed outside queues. */
  static final double PACE = 0.85;

  /** Seconds by which a turn must come before its door shuts, as queues are not orderly. */
  private static final double SPARE = 2;

  /** Somebody who enters by one side more often than this is going in circles. */
  private static final int MOST_ENTRIES = 3;

  /** The reserve of a search that takes no account of the fire. */
  private static final double IGNORING_FIRE = Double.NEGATIVE_INFINITY;

  /** How much is taken on trust; each is tried only if the one before finds no way. */
  private enum Trust {
    /** The plan's legs, with time to spare. */
    PLANNED,
    /** Any legs, with time to spare, and perhaps a wait at a door that opens again. */
    SAFE,
    /** Any legs at the free speed, as if nobody else were there. */
    POSSIBLE,
    /** As if no door ever shut: the way that people take by themselves. Never booked. */
    BLIND
  }

  /** Metres to which the spot where somebody crosses a passage is told apart, and from its ends. */
  private static final double SPOT = 0.5;

  /** Metres. Anywhere in a passage up to this width is as good as its middle. */
  private static final double NARROW = 2;

  /**
   * Where somebody stands: the weighted distance to each side that they can head for, and the
   * second by which the fire has them be there.
   */
  private record Start(Side to, double weightedDistance, double closes) {
    /** Back through the side by which they came. */
    Start(Side entered) {
      this(entered, 0, Double.POSITIVE_INFINITY);
    }
  }

  private final RouteChoice guidance;
  private final FlowPlan plan;
  private final RouteGraph graph;
  private final LegRules rules;
  private final Building building;
  private final Crowd crowd;
  private final @Nullable Side[] first;

  /** By person: the side that they were last told to head for. */
  private final @Nullable Side[] sentTo;

  private final TurnBook turns;

  /** The people who cannot stay ahead of the fire on any way. */
  private final BitSet overtaken = new BitSet();

  private final boolean doorsShut;

  /** How often each person has entered by each side. */
  private final Map<List<Integer>, Integer> entries = new HashMap<>();

  /** The people who are left to their own shortest way. */
  private final BitSet circling = new BitSet();

  /** The people whose own shortest way leads through a door that shuts, and their turns do not. */
  private final BitSet diverted = new BitSet();

  /** For those who are left to their own way: the doors that would shut on them. */
  private final Map<Integer, BitSet> tooLate = new HashMap<>();

  /** By person: where they start, or are taken to have crossed their last passage. */
  private final Coordinate[] at;

  /** By leg and spot: the weighted distance from there. */
  private final Map<List<Long>, Double> fromSpot = new HashMap<>();

  /** Seconds by which people should be ahead of the fire. */
  private final double wantedReserve;

  private OpenWays(RouteChoice guidance, FlowPlan plan, Crowd crowd, double wantedReserve) {
    this.wantedReserve = wantedReserve;
    this.guidance = guidance;
    this.plan = plan;
    this.crowd = crowd;
    graph = plan.graph();
    rules = plan.rules();
    building = graph.building();
    turns = new TurnBook(plan, crowd.size());
    doorsShut = doorsShut(building);
    first = new Side[crowd.size()];
    at =
        IntStream.range(0, crowd.size())
            .mapToObj(one -> crowd.place(one).at())
            .toArray(Coordinate[]::new);

    for (int person : PlanGuidance.sorted(IntStream.range(0, crowd.size()), this::firstArrival)) {
      Source source = graph.sources().of(crowd, person);
      Place place = crowd.place(person);
      List<Start> starts =
          building.regions().get(place.region()).sides().stream()
              .map(
                  side ->
                      new Start(
                          side,
                          place.weightedDistance(side),
                          closes(source == null ? null : graph.leg(source.node(), side))))
              .toList();
      first[person] = check(person, guidance.first(person), starts, start(crowd.people(), person));
    }
    sentTo = first.clone();
  }

  /** The guidance itself if no door that is open ever shuts, and no fire closes a leg. */
  static RouteChoice around(RouteChoice guidance, FlowPlan plan, Crowd crowd, double reserve) {
    return plan.rules().hasClosures() || doorsShut(plan.graph().building())
        ? new OpenWays(guidance, plan, crowd, reserve)
        : guidance;
  }

  private static boolean doorsShut(Building building) {
    return building.passages().stream()
        .map(Passage::schedule)
        .anyMatch(times -> times.everShuts() && Double.isFinite(times.nextOpen(0)));
  }

  @Override
  public double release(int person) {
    return guidance.release(person);
  }

  @Override
  public @Nullable Side first(int person) {
    return first[person];
  }

  @Override
  public @Nullable Side next(int person, Side entered, double time) {
    at[person] = spot(entered, at[person]);
    List<Start> starts = new ArrayList<>();
    graph.legsFrom(entered.passage().index()).stream()
        .filter(leg -> leg.to().region() == entered.region())
        .forEach(leg -> starts.add(new Start(leg.to(), distance(leg, at[person]), closes(leg))));
    // Legs end at the nearest points of passages, so a way can look short and lead in a circle.
    if (circling.get(person)
        || entries.merge(List.of(person, entered.index()), 1, Integer::sum) > MOST_ENTRIES) {
      circling.set(person);
      starts.add(0, new Start(entered));
      leaveAlone(person, starts, time);
      return null;
    }
    Side wanted = guidance.next(person, entered, time);
    // A fire makes many passages key ones, so most searches must be spared.
    if (rules.hasClosures()
        && wanted != null
        && (overtaken.get(person) && !doorsShut
            || turns.isOnTime(person, entered.passage(), time - wantedReserve / 2, wanted))) {
      sentTo[person] = wanted;
      return wanted;
    }
    // Whoever has queued for this passage as told goes on while they can make it at all.
    Side sent = sentTo[person];
    boolean pushed = sent == null || sent.passage().index() != entered.passage().index();
    if (pushed || book(person, only(wanted, starts), time, Trust.POSSIBLE, 0) == null) {
      starts.add(0, new Start(entered));
    }
    sentTo[person] = check(person, wanted, starts, time);
    return sentTo[person];
  }

  @Override
  public boolean diverts(int person) {
    return diverted.get(person);
  }

  @Override
  public BitSet tooLateFor(int person) {
    return tooLate.getOrDefault(person, new BitSet());
  }

  /**
   * Notes the doors that shut for good before the person's turn, on the least trust that serves.
   */
  private void leaveAlone(int person, List<Start> starts, double time) {
    turns.giveUp(person);
    DemandClass allowed =
        graph.demandClasses().get(graph.demandClassOf(crowd.people().group(person)));
    for (Trust trust : List.of(Trust.SAFE, Trust.POSSIBLE)) {
      Search search = new Search(person, starts, time, trust, IGNORING_FIRE);
      BitSet missed = new BitSet();
      building.passages().stream()
          .filter(door -> door.schedule().shutsForGood())
          .forEach(door -> missed.set(door.index()));
      boolean leadsOut = false;
      for (Side side = search.next(); side != null; side = search.next()) {
        missed.clear(side.passage().index());
        leadsOut |= allowed.allows(side.passage().exit());
      }
      tooLate.put(person, missed);
      if (leadsOut) {
        return;
      }
    }
  }

  /** Where somebody who comes from a point crosses a passage, in the coordinates of its floor. */
  private static Coordinate spot(Side side, Coordinate from) {
    Passage passage = side.passage();
    return passage.isMouth() ? passage.line().midPoint() : side.nearestWithin(from, SPOT);
  }

  /** A leg starts in the middle of its passage, but the end of a wide one is further away. */
  private double distance(Leg leg, Coordinate spot) {
    Passage from = building.passages().get(leg.from());
    if (from.isMouth() || from.width() <= NARROW) {
      return leg.weightedDistance();
    }
    double metres = from.line().p0.distance(spot);
    double own =
        fromSpot.computeIfAbsent(
            List.of((long) leg.index(), Math.round(metres / SPOT)),
            any -> building.regions().get(leg.to().region()).distance(spot, leg.to()));
    return Double.isFinite(own) ? Math.max(own, leg.weightedDistance()) : leg.weightedDistance();
  }

  private double closes(@Nullable Leg leg) {
    return leg == null ? Double.POSITIVE_INFINITY : rules.closes(leg);
  }

  private static List<Start> only(@Nullable Side wanted, List<Start> starts) {
    return starts.stream()
        .filter(start -> wanted != null && start.to().index() == wanted.index())
        .toList();
  }

  private double firstArrival(int person) {
    Side side = guidance.first(person);
    return start(crowd.people(), person)
        + (side == null
            ? 0
            : crowd.place(person).weightedDistance(side) / crowd.people().partySpeed(person));
  }

  /** The wanted side if it leads out in time, or else another. Null if none does. */
  private @Nullable Side check(int person, @Nullable Side wanted, List<Start> starts, double time) {
    turns.giveUp(person);
    Side side =
        overtaken.get(person) ? null : firstOpen(person, wanted, starts, time, wantedReserve);
    if (side != null || !rules.hasClosures()) {
      return side;
    }
    // Whoever cannot stay ahead of the fire at all takes the plan's way, which is the least late.
    if (overtaken.get(person)
        || new Search(person, starts, time, Trust.POSSIBLE, 0).wayOut().length == 0) {
      overtaken.set(person);
    }
    return firstOpen(person, wanted, starts, time, overtaken.get(person) ? IGNORING_FIRE : 0);
  }

  private @Nullable Side firstOpen(
      int person, @Nullable Side wanted, List<Start> starts, double time, double reserve) {
    for (Trust trust : List.of(Trust.PLANNED, Trust.SAFE, Trust.POSSIBLE)) {
      List<Start> open = trust == Trust.PLANNED ? only(wanted, starts) : starts;
      Side side = book(person, open, time, trust, reserve);
      if (side != null) {
        diverted.set(person, rules.hasClosures() || isTempted(person, starts, time));
        return side;
      }
    }
    return null;
  }

  private boolean isTempted(int person, List<Start> starts, double time) {
    return Arrays.stream(new Search(person, starts, time, Trust.BLIND, IGNORING_FIRE).wayOut())
        .mapToObj(step -> building.sides().get(step).passage())
        .filter(door -> door.schedule().everShuts())
        .anyMatch(door -> !turns.holds(person, door));
  }

  /** Takes turns along the quickest way out, and returns its first side. */
  private @Nullable Side book(
      int person, List<Start> starts, double time, Trust trust, double reserve) {
    Search search = new Search(person, starts, time, trust, reserve);
    int[] way = search.wayOut();
    for (int step : way) {
      turns.hold(person, building.sides().get(step), search.times.label(step));
    }
    return way.length == 0 ? null : building.sides().get(way[0]);
  }

  /** Finds the sides at which one person gets a turn, the earliest first. */
  private final class Search {
    private final PortalSearch times = new PortalSearch(building.sides().size());
    private final Coordinate[] spots = new Coordinate[building.sides().size()];
    private final int demand;
    private final double speed;
    private final Trust trust;

    /** Seconds by which each turn must be ahead of the fire. */
    private final double reserve;

    Search(int person, List<Start> starts, double time, Trust trust, double reserve) {
      this.reserve = reserve;
      this.trust = trust;
      demand = graph.demandClassOf(crowd.people().group(person));
      speed = (trust == Trust.POSSIBLE ? 1 : PACE) * crowd.people().partySpeed(person);
      for (Start start : starts) {
        offer(
            start.to(),
            time + start.weightedDistance() / speed,
            PortalSearch.NONE,
            at[person],
            start.closes());
      }
    }

    /** The sides of the quickest way out; none if there is no way. */
    int[] wayOut() {
      for (Side side = next(); side != null; side = next()) {
        if (graph.demandClasses().get(demand).allows(side.passage().exit())) {
          return times.pathTo(side.index());
        }
      }
      return new int[0];
    }

    @Nullable Side next() {
      int node = times.next();
      if (node == PortalSearch.NONE) {
        return null;
      }
      Side side = building.sides().get(node);
      for (Leg leg : graph.legsFrom(side.passage().index())) {
        if (leg.to().region() != side.region()
            && (trust != Trust.PLANNED || plan.uses(demand, leg))) {
          offer(
              leg.to(),
              times.label(node) + distance(leg, spots[node]) / speed,
              node,
              spots[node],
              closes(leg));
        }
      }
      return side;
    }

    private void offer(Side to, double arrival, int node, Coordinate from, double closes) {
      double turn = through(to, arrival, trust);
      if ((reserve == IGNORING_FIRE || turn + reserve <= closes)
          && !to.isArrival()
          && to.passage().admits(graph.demandClasses().get(demand).mobility())
          && times.offer(to.index(), turn, node)) {
        spots[to.index()] = spot(to, from);
      }
    }
  }

  /** When somebody who arrives then has their turn; infinite if the door shuts first. */
  private double through(Side side, double arrival, Trust trust) {
    Passage passage = side.passage();
    Schedule schedule = passage.schedule();
    if (trust == Trust.BLIND) {
      return arrival;
    }
    if (trust == Trust.POSSIBLE) {
      return schedule.nextOpen(arrival);
    }
    double turn = turns.next(passage, schedule.reopens() ? arrival : schedule.nextOpen(arrival));
    if (turn + SPARE < schedule.closes() || schedule.reopens() && turn >= schedule.opens()) {
      return turn;
    }
    return schedule.reopens() && trust == Trust.SAFE
        ? turns.next(passage, schedule.opens())
        : Double.POSITIVE_INFINITY;
  }
}
