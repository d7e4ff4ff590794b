package org.outbound.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.grid.Crossing;
import org.outbound.layout.Ride;
import org.outbound.layout.Rooms;
import org.outbound.layout.Space;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** Follows everyone through one run, past the gauges and out of their rooms and storeys. */
final class Meter implements Observer {
  /** One person at one gauge. */
  private static final class Visit {
    private final int gauge;
    private double time;
    private double waited;

    Visit(int gauge) {
      this.gauge = gauge;
    }
  }

  private static final class Walker {
    private final Odometer way;
    private final List<Visit> visits = new ArrayList<>(4);
    private Space[] rooms = {};

    /** By their place, which may lie in another room than their cell does. */
    private Space[] startRooms = {};

    private boolean hasSetOff;

    /** The time of a crossing since the last position, or not a number. */
    private double crossed = Double.NaN;

    /** Seconds for which the crowd kept them from their first step. */
    private double hemmedIn;

    private double lostBefore;
    private double onFloor = Double.NaN;
    private WayOff ride = WayOff.ON_FOOT;

    Walker(Odometer way) {
      this.way = way;
    }

    double lost(double time) {
      return hemmedIn + way.lost(time);
    }
  }

  private final Instruments instruments;
  private final Rooms rooms;
  private final Crowd crowd;
  private final RouteChoice routeChoice;
  private final int storeys;
  private final Walker[] walkers;
  private final double[] clear;
  private final Measurement.@Nullable Last[] last;
  private boolean hasIndividuals;

  Meter(Instruments instruments, Crowd crowd, RouteChoice routeChoice) {
    this.routeChoice = routeChoice;
    this.instruments = instruments;
    this.crowd = crowd;
    rooms = instruments.building.rooms();
    storeys = instruments.building.scenario().storeys().size();
    walkers = new Walker[crowd.size()];
    Arrays.setAll(
        walkers,
        person ->
            new Walker(new Odometer(instruments.building, crowd, person, (seconds, free) -> {})));
    for (int person = 0; person < walkers.length; person++) {
      Coordinate start = crowd.place(person).at();
      walkers[person].startRooms = rooms.at(floorOf(person), start.x, start.y);
    }
    clear = new double[rooms.all().size() + 1];
    last = new Measurement.Last[clear.length];
  }

  @Override
  public void setOff(int person, double time) {
    walkers[person].way.setOff(time);
    walkers[person].hemmedIn = Math.max(0, time - routeChoice.start(crowd.people(), person));
    walkers[person].hasSetOff = true;
    leaveStart(person, time);
  }

  /** A place is left at the crossing of a passage, or where it has none, at the next position. */
  @Override
  public void moved(int person, double time, int level, double x, double y) {
    hasIndividuals = true;
    Walker walker = walkers[person];
    Space[] now = rooms.at(level, x, y);
    if (walker.way.level < 0 && crowd.place(person).cellCount() > 1) {
      walker.startRooms = now;
    }
    boolean newLevel = level != walker.way.level && walker.way.level >= 0;
    if (newLevel || !isSame(now, walker.rooms)) {
      leave(person, Double.isNaN(walker.crossed) ? time : walker.crossed, newLevel);
    }
    walker.rooms = now;
    walker.crossed = Double.NaN;
    walker.way.moved(time, level, x, y);
  }

  @Override
  public void crossed(
      int person, Crossing.Gate gate, double time, double freeDistance, double freeSeconds) {
    Walker walker = walkers[person];
    walker.crossed = time;
    Ride ride = gate.passage().ride();
    if (ride != null && walker.ride != WayOff.LIFT) {
      walker.ride = ride.isLift() ? WayOff.LIFT : WayOff.ESCALATOR;
    }
    if (gate.passage().isMouth()) {
      walker.way.leaveLevel(time, gate);
    }
    int[] gauges = instruments.at(gate.passage());
    if (gauges.length > 0) {
      double lost = Math.max(walker.lostBefore, walker.lost(time));
      for (int gauge : gauges) {
        Visit visit = visit(walker, gauge);
        visit.time = time;
        visit.waited += lost - walker.lostBefore;
      }
      walker.lostBefore = lost;
    }
  }

  @Override
  public void leftFloor(int person, double time) {
    walkers[person].way.leaveFloor(time);
  }

  Measurement finish(
      Outcome outcome,
      List<QueueWatch.Wait> waits,
      List<Congestion.Square> congested,
      Optional<Exposure> fire) {
    List<List<Walker>> starters =
        Stream.<List<Walker>>generate(ArrayList::new).limit(clear.length).toList();
    for (int person = 0; person < walkers.length; person++) {
      Walker walker = walkers[person];
      int floor = floorOf(person);
      Coordinate start = crowd.place(person).at();
      starters.get(floor).add(walker);
      starters.get(clear.length - 1).add(walker);
      Arrays.stream(walker.startRooms).forEach(room -> starters.get(room.index()).add(walker));
      if (walker.way.level < 0) {
        // They never got in, or the model does not say where they are.
        walker.way.moved(0, floor, start.x, start.y);
      }
      if (!walker.hasSetOff) {
        leaveStart(person, outcome.out(person));
      }
      leave(person, outcome.out(person), true);
      mark(clear.length - 1, person, outcome.out(person));
    }
    Sheltering.carriedIn(outcome).values().forEach(one -> blameAssistants(outcome, one));
    List<Measurement.Clearance> spaces =
        IntStream.range(0, clear.length)
            .mapToObj(space -> clearance(space, starters.get(space), outcome))
            .toList();
    return new Measurement(
        instruments,
        outcome,
        spaces,
        hasIndividuals ? counts(outcome) : List.of(),
        waits,
        congested,
        waysOff(outcome),
        fire);
  }

  /** Somebody who is carried waits for the team and keeps its pace, which is no fault of a door. */
  private void blameAssistants(Outcome outcome, Outcome.Helped carried) {
    for (Visit visit : walkers[carried.person()].visits) {
      visit.waited = visit.time < carried.fetched() ? visit.waited : 0;
    }
    for (int space = 0; space < last.length; space++) {
      Measurement.Last one = last[space];
      if (one != null && one.person() == carried.person() && clear[space] >= carried.fetched()) {
        last[space] =
            new Measurement.Last(
                one.person(),
                Sheltering.waitForTeam(outcome, carried),
                instruments.gauges().size() - 1);
      }
    }
  }

  private List<Map<WayOff, Integer>> waysOff(Outcome outcome) {
    WayOff[] ways = Arrays.stream(walkers).map(walker -> walker.ride).toArray(WayOff[]::new);
    outcome
        .helped()
        .forEach(one -> ways[one.person()] = one.staysInside() ? WayOff.IN_REFUGE : WayOff.CARRIED);
    outcome.harm().incapacitated().forEach(one -> ways[one.person()] = WayOff.INCAPACITATED);
    List<Map<WayOff, Integer>> byStorey =
        Stream.<Map<WayOff, Integer>>generate(() -> new EnumMap<>(WayOff.class))
            .limit(storeys)
            .toList();
    for (int person = 0; person < ways.length; person++) {
      byStorey
          .get(floorOf(person))
          .merge(
              Double.isFinite(outcome.out(person)) ? ways[person] : WayOff.TRAPPED,
              1,
              Integer::sum);
    }
    return byStorey;
  }

  private Measurement.Clearance clearance(int space, List<Walker> starters, Outcome outcome) {
    if (!hasIndividuals) {
      return new Measurement.Clearance(
          starters.size(), outcome.lastOut(), Optional.empty(), Double.NaN, Double.NaN, Double.NaN);
    }
    return new Measurement.Clearance(
        starters.size(),
        clear[space],
        Optional.ofNullable(last[space]),
        starters.stream().mapToDouble(walker -> walker.onFloor).max().orElse(Double.NaN),
        starters.stream().mapToDouble(walker -> walker.way.metres()).average().orElse(Double.NaN),
        starters.stream().mapToDouble(walker -> walker.way.metres()).max().orElse(Double.NaN));
  }

  private List<Measurement.Count> counts(Outcome outcome) {
    List<Gauge> gauges = instruments.gauges();
    List<List<Visit>> byGauge =
        Stream.<List<Visit>>generate(ArrayList::new).limit(gauges.size()).toList();
    for (int person = 0; person < walkers.length; person++) {
      for (Visit visit : walkers[person].visits) {
        // Somebody who only walks across a safe area has not left by it.
        Gauge gauge = gauges.get(visit.gauge);
        if (gauge.kind() != Gauge.Kind.EXIT || isExit(gauge, outcome.exit(person))) {
          byGauge.get(visit.gauge).add(visit);
        }
      }
    }
    return byGauge.stream().map(Meter::count).toList();
  }

  private boolean isExit(Gauge gauge, int exit) {
    return exit >= 0 && instruments.building.scenario().exits().get(exit).id().equals(gauge.id());
  }

  private static Measurement.Count count(List<Visit> visits) {
    double[] times = visits.stream().mapToDouble(visit -> visit.time).sorted().toArray();
    int steps = Measurement.Count.STEPS;
    return new Measurement.Count(
        times.length,
        IntStream.range(0, times.length == 0 ? 0 : steps + 1)
            .mapToObj(step -> times[Math.max(0, (step * times.length + steps - 1) / steps - 1)])
            .toList(),
        visits.stream().mapToDouble(visit -> visit.waited).max().orElse(Double.NaN));
  }

  private int floorOf(int person) {
    return instruments.building.scenario().groups().get(crowd.people().group(person)).floor();
  }

  /** Nobody has left their room before they set off, even if they stepped aside for somebody. */
  private void leaveStart(int person, double time) {
    for (Space room : walkers[person].startRooms) {
      mark(room.index(), person, time);
    }
  }

  /** A room that they have not left is marked too, which does no harm: they leave it later. */
  private void leave(int person, double time, boolean leavesLevel) {
    Walker walker = walkers[person];
    for (Space room : walker.rooms) {
      mark(room.index(), person, time);
    }
    if (leavesLevel && walker.way.level < storeys) {
      mark(walker.way.level, person, time);
      walker.onFloor = Double.isNaN(walker.onFloor) ? walker.way.metres() : walker.onFloor;
    }
  }

  /** Notes that the person was in a storey or a room until this time. */
  private void mark(int space, int person, double time) {
    if (time >= clear[space]) {
      clear[space] = time;
      Walker walker = walkers[person];
      Visit worst = null;
      for (Visit visit : walker.visits) {
        worst = worst == null || visit.waited >= worst.waited ? visit : worst;
      }
      last[space] =
          new Measurement.Last(person, walker.lost(time), worst == null ? -1 : worst.gauge);
    }
  }

  private static Visit visit(Walker walker, int gauge) {
    for (Visit visit : walker.visits) {
      if (visit.gauge == gauge) {
        return visit;
      }
    }
    Visit visit = new Visit(gauge);
    walker.visits.add(visit);
    return visit;
  }

  /** By index, as comparing records would compare their shapes. */
  private static boolean isSame(Space[] some, Space[] others) {
    if (some == others) {
      return true;
    }
    boolean same = some.length == others.length;
    for (int i = 0; same && i < some.length; i++) {
      same = some[i].index() == others[i].index();
    }
    return same;
  }
}
