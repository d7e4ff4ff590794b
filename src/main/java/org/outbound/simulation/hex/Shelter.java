package org.outbound.simulation.hex;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.outbound.population.Crowd;
import org.outbound.routing.Goal;
import org.outbound.routing.Rescue;
import org.outbound.scenario.Refuge;
import org.outbound.scenario.Scenario;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/**
 * Steers those who are helped, in one run. They get out by themselves if they can, and else go to
 * the nearest refuge that they have not found full. Teams fetch them from there, or from where they
 * are stuck, in the order in which they call. Somebody whom no team can reach is trapped, even in a
 * refuge. A team is a body on the lattice only while it carries.
 */
final class Shelter {
  /** One person who is helped. */
  private static final class Case {
    private final BitSet foundFull = new BitSet();
    private final BitSet avoided = new BitSet();
    private int refuge = -1;
    private double reached = Double.POSITIVE_INFINITY;
    private boolean hasCalled;

    private double fetched = Double.POSITIVE_INFINITY;
  }

  private final HexGrid grid;
  private final Crowd crowd;
  private final Rescue rescue;
  private final Fetching fetching;
  private final Agents agents;
  private final DoorFlowLimiter doorFlow;
  private final TimeWheel wheel;
  private final Observer observer;
  private final List<Refuge> refuges;
  private final int[] taken;
  private final Map<Integer, Case> cases = new TreeMap<>();

  /** The seconds from which the idle teams are free, and those who wait for one. */
  private final Queue<Double> idle = new PriorityQueue<>();

  private final Queue<Agent> calls = new ArrayDeque<>();

  Shelter(
      HexGrid grid,
      Crowd crowd,
      Agents agents,
      DoorFlowLimiter doorFlow,
      TimeWheel wheel,
      Observer observer) {
    this.grid = grid;
    this.crowd = crowd;
    this.agents = agents;
    this.doorFlow = doorFlow;
    this.wheel = wheel;
    this.observer = observer;
    rescue = grid.rescue;
    fetching = new Fetching(grid, crowd);
    Scenario scenario = grid.building.scenario();
    refuges = scenario.refuges();
    taken = new int[refuges.size()];
    idle.addAll(Collections.nCopies(scenario.assistants().teams(), rescue.teamsReady()));
    Arrays.stream(agents.all)
        .filter(person -> person.isHelped)
        .forEach(person -> cases.put(person.id, new Case()));
  }

  /** The field that the person follows, given the doors that they know to be shut. */
  FloorField fieldFor(Agent person, Goal goal) {
    Case own = of(person);

    if (Double.isFinite(own.fetched)) {
      own.avoided.or(goal.shut());
      return grid.fields.out(rescue.whenCarried(new Goal(goal.demandClass(), own.avoided)));
    }
    FloorField out = grid.fields.out(goal);
    List<Integer> left =
        IntStream.range(0, refuges.size())
            .filter(refuge -> !own.foundFull.get(refuge))
            .boxed()
            .toList();
    return out.leadsFrom(person.cell) || left.isEmpty() ? out : grid.fields.toRefuges(left, goal);
  }

  /** The person's field leads no further. Returns whether they now know of a full refuge more. */
  boolean stop(Agent person) {
    Case own = of(person);
    if (Double.isFinite(own.fetched)) {
      release(person.clock);
      return false;
    }
    double time =
        Math.max(
            person.clock + Math.max(0, person.stepLeft) / person.freeSpeed,
            rescue.earliestSafe(crowd, person.id));
    int refuge = refugeAt(person.cell, own.foundFull);
    if (refuge >= 0 && taken[refuge] >= refuges.get(refuge).capacity()) {
      own.foundFull.set(refuge);
      return true;
    }
    boolean isFetched = grid.building.scenario().assistants().teams() > 0;
    if (refuge >= 0) {
      enter(person, refuge, time, isFetched);
    }
    if (isFetched) {
      own.hasCalled = true;
      calls.add(person);
      sendTeams();
    }
    return false;
  }

  boolean waitsForTeam(Agent person) {
    return of(person).hasCalled && Double.isInfinite(of(person).fetched);
  }

  /** The team has made the person ready. Returns false if there is no room to leave the refuge. */
  boolean pickUp(Agent person) {
    Case own = of(person);
    if (person.state == Agent.AWAY) {
      int cell = agents.freeCellPastStanding(person.cell);
      if (cell == grid.tables.nowhere) {
        return false;
      }
      agents.put(person, cell);
      taken[own.refuge]--;
      observer.moved(
          person.id,
          person.clock,
          grid.tables.level[cell],
          grid.lattice.x(cell),
          grid.lattice.y(cell));
    }
    own.fetched = person.clock;
    person.state = Agent.WALKING;
    person.freeSpeed = (float) rescue.carryingSpeed();
    person.speedInClearAir = person.freeSpeed;
    person.stepLeft = 0;
    doorFlow.carry(person.id);
    return true;
  }

  /** The person is through an exit. Returns the second at which they count as out. */
  double finish(Agent person, double through) {
    double out = Math.max(through, rescue.earliestSafe(crowd, person.id));
    Case own = of(person);
    if (Double.isFinite(own.fetched)) {
      out =
          Math.max(
              out, own.fetched + rescue.leastCarried(crowd, person.id) / rescue.carryingSpeed());
      release(out);
    }
    return out;
  }

  /** The person is incapacitated, which frees the team that was to get them out. */
  void lose(Agent person, double time) {
    Case own = of(person);
    boolean hasTeam =
        own.hasCalled
            && !calls.remove(person)
            && (person.state != Agent.STANDING || Double.isInfinite(own.fetched));
    cases.put(person.id, new Case());
    if (hasTeam) {
      release(Math.max(time, person.clock));
    }
  }

  boolean isInRefuge(Agent person) {
    return person.isHelped && of(person).refuge >= 0 && Double.isInfinite(of(person).fetched);
  }

  boolean foundRefugeFull(Agent person) {
    return person.isHelped && !of(person).foundFull.isEmpty();
  }

  List<Outcome.Helped> helped() {
    return cases.entrySet().stream()
        .filter(
            one ->
                Double.isFinite(one.getValue().fetched)
                    || one.getValue().refuge >= 0 && Double.isFinite(agents.out[one.getKey()]))
        .map(
            one ->
                new Outcome.Helped(
                    one.getKey(),
                    one.getValue().refuge,
                    one.getValue().reached,
                    one.getValue().fetched))
        .toList();
  }

  private void enter(Agent person, int refuge, double time, boolean isFetched) {
    Case own = of(person);
    own.refuge = refuge;
    own.reached = time;
    taken[refuge]++;
    agents.lift(person);
    person.clock = time;
    person.state = isFetched ? Agent.AWAY : Agent.OUT;
    agents.out[person.id] = isFetched ? Double.POSITIVE_INFINITY : time;
    observer.moved(
        person.id,
        time,
        grid.tables.level[person.cell],
        grid.lattice.x(person.cell),
        grid.lattice.y(person.cell));
    observer.leftFloor(person.id, time);
  }

  private void release(double time) {
    idle.add(time);
    sendTeams();
  }

  private void sendTeams() {
    while (!idle.isEmpty() && !calls.isEmpty()) {
      Agent person = calls.remove();
      Case own = of(person);
      Optional<Fetching.Trip> trip = fetching.first(person, Math.max(person.clock, idle.element()));
      own.hasCalled = trip.isPresent();
      if (trip.isPresent()) {
        idle.remove();
        own.avoided.or(trip.get().avoided());
        person.clock = trip.get().ready();
        wheel.add(person.id, person.clock);
      }
    }
  }

  private int refugeAt(int cell, BitSet except) {
    return IntStream.range(0, refuges.size())
        .filter(
            refuge -> !except.get(refuge) && refuges.get(refuge).floor() == grid.tables.level[cell])
        .filter(
            refuge ->
                Arrays.stream(grid.building.accessibility().cells(refuge, grid.lattice))
                    .anyMatch(one -> one == cell))
        .findFirst()
        .orElse(-1);
  }

  private Case of(Agent person) {
    return Objects.requireNonNull(cases.get(person.id));
  }
}
