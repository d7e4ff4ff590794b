package org.outbound.simulation.hex;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Scenario;

/**
 * The cars of one lift. They wait at the discharge floor. A free car goes to the first floor, in
 * the lift's order, on which somebody stands at the door and more are coming than other cars will
 * take. It loads there and comes straight back.
 */
final class Cars implements Conveyance {
  /** The least seconds for which the doors stay open to load. */
  private static final double DWELL = 4;

  /** Seconds for which a car with room waits for the next person, if any is on their way. */
  private static final double HOLD = 4;

  /** Seconds after their last try for which somebody counts as standing at the door. */
  private static final double STILL_THERE = 1;

  /** Seconds for which a count of the people on their way is kept. */
  private static final double RECOUNT = 0.5;

  private enum Phase {
    FREE,
    LOADING,
    UNLOADING
  }

  private static final class Car {
    private Phase phase = Phase.FREE;

    /** Index of the floor that it serves, in the lift's order. */
    private int stop;

    /** The second from which it can do the next thing: set off, take somebody, or let them off. */
    private double ready;

    private double opened;
    private int load;
    private final Deque<Agent> riders = new ArrayDeque<>();
  }

  private final Lift.Car kind;
  private final Agents agents;
  private final List<Car> cars;

  /** In the order in which they are served, with the seconds of the flight to each. */
  private final List<Passage> doors;

  private final double[] flights;

  /** By passage: its place among the doors, or -1. */
  private final int[] stops;

  private final double[] lastTry;

  /** By door: the places that those on their way to it need. */
  private final int[] coming;

  private double counted = Double.NEGATIVE_INFINITY;
  private double firstCall = Double.POSITIVE_INFINITY;
  private double lastEvent;

  Cars(Building building, int index, Agents agents) {
    Scenario scenario = building.scenario();
    Lift lift = scenario.lifts().get(index);
    this.agents = agents;
    kind = lift.car();
    cars = Stream.generate(Car::new).limit(lift.cars()).toList();
    doors = building.liftDoors(index);
    flights =
        doors.stream()
            .mapToDouble(door -> kind.flight(scenario.rise(lift, door.floor())))
            .toArray();
    stops = new int[building.passages().size()];
    Arrays.fill(stops, -1);
    IntStream.range(0, doors.size()).forEach(stop -> stops[doors.get(stop).index()] = stop);
    lastTry = new double[doors.size()];
    Arrays.fill(lastTry, Double.NEGATIVE_INFINITY);
    coming = new int[doors.size()];
  }

  @Override
  public double turn(Agent person, Passage door) {
    if (door.schedule().isOpen(person.clock)) {
      lastTry[stops[door.index()]] = person.clock;
    }
    Car car = carFor(person, door);
    return car == null ? Double.POSITIVE_INFINITY : car.ready;
  }

  @Override
  public void call(double time) {
    firstCall = Math.min(firstCall, time);
  }

  @Override
  public void board(Agent person, Passage door, double time) {
    Car car = Objects.requireNonNull(carFor(person, door));
    car.riders.add(person);
    lastTry[car.stop] = Double.NEGATIVE_INFINITY;
    car.load += places(person);
    car.ready = time + places(person) * kind.loadTime();
    coming[car.stop] = Math.max(0, coming[car.stop] - places(person));
  }

  @Override
  public void advance(double now, Landing landing) {
    for (Car car : cars) {
      if (car.ready > now) {
        continue;
      }
      if (car.phase == Phase.FREE) {
        dispatch(car, now);
      } else if (car.phase == Phase.LOADING) {
        closeIfDone(car, now);
      } else {
        unload(car, now, landing);
      }
    }
  }

  @Override
  public boolean hasRiders() {
    return cars.stream().anyMatch(car -> car.load > 0);
  }

  @Override
  public double lastEvent() {
    return lastEvent;
  }

  /** The one with room that can take them soonest. */
  private @Nullable Car carFor(Agent person, Passage door) {
    Car best = null;
    for (Car car : cars) {
      if (car.phase == Phase.LOADING
          && car.stop == stops[door.index()]
          && car.load + places(person) <= kind.capacity()
          && (best == null || car.ready < best.ready)) {
        best = car;
      }
    }
    return best;
  }

  private void dispatch(Car car, double now) {
    for (int stop = 0; stop < doors.size() && now >= firstCall; stop++) {
      if (lastTry[stop] >= now - STILL_THERE && Math.max(1, coming(stop, now)) > room(stop)) {
        car.phase = Phase.LOADING;
        car.stop = stop;
        car.opened =
            since(Math.max(car.ready, firstCall), now) + flights[stop] + kind.doorTime() / 2;
        car.ready = car.opened;
        return;
      }
    }
  }

  private void closeIfDone(Car car, double now) {
    double earliest = Math.max(car.ready, car.opened + DWELL);
    if (now < earliest
        || car.load < kind.capacity() && now < car.ready + HOLD && coming(car.stop, now) > 0) {
      return;
    }
    car.ready = since(earliest, now) + kind.doorTime() / 2 + flights[car.stop];
    Agent first = car.riders.peek();
    car.phase = first == null ? Phase.FREE : Phase.UNLOADING;
    if (first != null) {
      car.ready += kind.doorTime() / 2 + places(first) * kind.unloadTime();
      lastEvent = Math.max(lastEvent, car.ready);
    }
  }

  private void unload(Car car, double now, Landing landing) {
    double time = since(car.ready, now);
    if (landing.setDown(car.riders.element(), doors.get(car.stop), time)) {
      car.load -= places(car.riders.remove());
      Agent next = car.riders.peek();
      car.phase = next == null ? Phase.FREE : Phase.UNLOADING;
      car.ready = time + (next == null ? kind.doorTime() / 2 : places(next) * kind.unloadTime());
    }
  }

  /** The exact second if it fell within the last tick, so that the ticks add nothing to a trip. */
  private static double since(double due, double now) {
    return Math.max(due, now - TimeWheel.TICK);
  }

  /** The places in the cars that are at a floor or on their way to it. */
  private int room(int stop) {
    return cars.stream()
        .filter(car -> car.phase == Phase.LOADING && car.stop == stop)
        .mapToInt(car -> kind.capacity() - car.load)
        .sum();
  }

  private int coming(int stop, double now) {
    if (now >= counted + RECOUNT) {
      counted = now;
      Arrays.fill(coming, 0);
      for (Agent person : agents.all) {
        boolean walks = person.state == Agent.WALKING || person.state == Agent.BLOCKED;
        if (walks && person.target != null && stops[person.target.passage().index()] >= 0) {
          coming[stops[person.target.passage().index()]] += places(person);
        }
      }
    }
    return coming[stop];
  }

  private int places(Agent person) {
    return Math.min(kind.capacity(), person.mobility.places());
  }
}
