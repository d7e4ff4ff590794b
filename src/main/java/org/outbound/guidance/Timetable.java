package org.outbound.guidance;

import java.util.Arrays;
import java.util.List;
import org.outbound.flow.FlowPlan;
import org.outbound.geometry.MinHeap;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;
import org.outbound.scenario.Schedule;

/**
 * A quick model of one crowd on given routes: each passage is a queue that serves in order of
 * arrival, and people walk between them at a fixed share of their own speed. Its cost is
 *
 * <pre>
 * sum over people i of ((out(i) - first start) / duration of the plan) ^ POWER
 * </pre>
 *
 * <p>which, unlike the last time out, also falls when the second last gains. A backward pass gives
 * each crossing its price, the derivative of the cost by its time. With the prices, one person's
 * route is rated without running the crowd again.
 */
final class Timetable {
  /** The share of their free speed that people keep between queues. */
  private static final double PACE = 0.9;

  /** The gap hardly changes between 6 and 20. */
  private static final int POWER = 12;

  /** The cost of walking as many metres as the plan has seconds. */
  private static final double WALKING = 0.02;

  /** Seconds by which a turn must come before its door shuts. */
  private static final double SPARE = 2.5;

  /** The cost of finding a door shut. It must outweigh any detour. */
  private static final double SHUT = 100;

  private static final int NONE = -1;

  private final Crowd crowd;
  private final double origin;
  private final double duration;
  private final double[] headway;
  private final Schedule[] schedules;
  private final MinHeap events = new MinHeap();

  /** By person. */
  final double[] speed;

  final double[] out;
  private final int[] step;
  private final int[] lastCrossing;

  /** By passage: its crossings in order, and how many they are. */
  private final int[][] crossings;

  private final int[] counts;

  /** By crossing: who, when they arrive and pass, and the earlier crossing that decides when. */
  private int[] who = new int[0];

  private double[] arrival = new double[0];
  private double[] time = new double[0];
  private int[] cause = new int[0];
  private double[] price = new double[0];
  private int size;

  Timetable(FlowPlan plan, Crowd crowd) {
    this.crowd = crowd;
    origin = plan.origin();
    duration = plan.duration();
    List<Passage> passages = plan.graph().building().passages();
    // The plan's capacities also make up for stragglers, whom this model sees for itself.
    headway =
        passages.stream()
            .mapToDouble(
                passage ->
                    passage.kind() == Passage.Kind.LIFT
                        ? 1 / plan.capacity(passage)
                        : (1 / passage.capacity() + 1 / plan.capacity(passage)) / 2)
            .toArray();
    schedules = passages.stream().map(Passage::schedule).toArray(Schedule[]::new);
    crossings = new int[headway.length][0];
    counts = new int[headway.length];
    speed = new double[crowd.size()];
    Arrays.setAll(speed, person -> PACE * crowd.people().partySpeed(person));
    out = new double[speed.length];
    step = new int[speed.length];
    lastCrossing = new int[speed.length];
  }

  int passages() {
    return headway.length;
  }

  /** The crossings of the last run. */
  int size() {
    return size;
  }

  double headway(int passage) {
    return headway[passage];
  }

  /** When the person comes to the first side of a route. */
  double firstArrival(int person, Route route) {
    return crowd.people().start(person)
        + crowd.place(person).weightedDistance(route.first()) / speed[person];
  }

  /** Runs the crowd, and returns the cost. */
  double run(Route[] routes) {
    reset(routes);
    double cost = 0;
    while (!events.isEmpty()) {
      double now = events.leastKey();
      int person = events.removeLeast();
      Route route = routes[person];
      int passage = route.passages[step[person]];
      int before = counts[passage] == 0 ? NONE : crossings[passage][counts[passage] - 1];
      double turn = turn(passage, now, before);
      cost += penalty(passage, turn);
      who[size] = person;
      arrival[size] = now;
      time[size] = turn;
      cause[size] = turn > now ? before : lastCrossing[person];
      price[size] = 0;
      if (counts[passage] == crossings[passage].length) {
        crossings[passage] = Arrays.copyOf(crossings[passage], 2 * counts[passage] + 8);
      }
      crossings[passage][counts[passage]++] = size;
      lastCrossing[person] = size;
      if (++step[person] < route.passages.length) {
        events.add(person, turn + route.metres[step[person]] / speed[person]);
      } else {
        out[person] = turn;
        double late = lateness(turn);
        cost += late + walking(person, route);
        price[size] = turn > origin ? POWER * late / (turn - origin) : 0;
      }
      size++;
    }
    for (int crossing = size - 1; crossing >= 0; crossing--) {
      if (cause[crossing] != NONE) {
        price[cause[crossing]] += price[crossing];
      }
    }
    return cost;
  }

  /**
   * To first order, what the person adds to the last run's cost on a route, delays to others too.
   */
  double marginalCost(int person, Route route) {
    double now = firstArrival(person, route);
    double cost = walking(person, route);
    for (int k = 0; k < route.passages.length; k++) {
      int passage = route.passages[k];
      int[] line = crossings[passage];
      now += route.metres[k] / speed[person];
      int behind = firstAfter(passage, now);
      int ahead = behind - 1;
      ahead -= ahead >= 0 && who[line[ahead]] == person ? 1 : 0;
      behind += behind < counts[passage] && who[line[behind]] == person ? 1 : 0;
      now = turn(passage, now, ahead < 0 ? NONE : line[ahead]);
      cost += penalty(passage, now);
      if (behind < counts[passage]) {
        double delay = now + headway[passage] - arrival[line[behind]];
        cost += price[line[behind]] * Math.max(0, Math.min(headway[passage], delay));
      }
    }
    return cost + lateness(now);
  }

  private void reset(Route[] routes) {
    int needed = 0;
    for (int person = 0; person < routes.length; person++) {
      needed += routes[person].passages.length;
      if (routes[person] != Route.NONE) {
        events.add(person, firstArrival(person, routes[person]));
      }
    }
    if (needed > who.length) {
      who = new int[2 * needed];
      arrival = new double[who.length];
      time = new double[who.length];
      cause = new int[who.length];
      price = new double[who.length];
    }
    size = 0;
    Arrays.fill(counts, 0);
    Arrays.fill(step, 0);
    Arrays.fill(lastCrossing, NONE);
  }

  /** The position in a passage's line of the first who arrives after a time. */
  private int firstAfter(int passage, double now) {
    int low = 0;
    for (int high = counts[passage]; low < high; ) {
      int middle = (low + high) >>> 1;
      if (arrival[crossings[passage][middle]] > now) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private double turn(int passage, double now, int before) {
    double turn = before == NONE ? now : Math.max(now, time[before] + headway[passage]);
    double open = schedules[passage].nextOpen(turn + SPARE);
    return open > turn + SPARE && Double.isFinite(open) ? open : turn;
  }

  private double penalty(int passage, double turn) {
    return Double.isFinite(schedules[passage].nextOpen(turn + SPARE)) ? 0 : SHUT;
  }

  private double lateness(double time) {
    double share = (time - origin) / duration;
    double power = 1;
    for (int k = 0; k < POWER; k++) {
      power *= share;
    }
    return power;
  }

  /** Detours cost a little, since they cross other people's ways, which the queues do not show. */
  private double walking(int person, Route route) {
    return WALKING
        * (crowd.place(person).weightedDistance(route.first()) + route.length)
        / duration;
  }
}
