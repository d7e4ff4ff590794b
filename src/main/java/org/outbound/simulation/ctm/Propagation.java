package org.outbound.simulation.ctm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Seeds;
import org.outbound.simulation.ctm.Demand.Cohort;
import org.outbound.simulation.ctm.Demand.Departure;

/**
 * One run: the recursion of equations 16 and 17. A step costs cells times cohorts, whatever the
 * number of people.
 */
final class Propagation {
  /** Is told of people who reach a cell at which their route ends. */
  interface Arrivals {
    void add(int cohort, int cell, double people);
  }

  /** Cohorts times cells: 400 MB. */
  private static final long MOST_VALUES = 50_000_000;

  /**
   * People. The run is gridlocked if fewer get out in many times the longest walk. A chosen value.
   */
  private static final double LEAST_PROGRESS = 0.1;

  final UpdateCycle cycle;
  final Congestion congestion;

  private final CellNetwork network;
  private final Arrivals arrivals;
  private final List<Stream> streams;
  private final Stream[] streamOf;
  private final Sending sending;
  private final Receiving receiving;

  /** By cohort and cell; empty while none of the cohort is on its way. */
  private final double[][] people;

  /** By class: the departures that are not due yet. */
  final List<Deque<Departure>> later = new ArrayList<>();

  /** By cell: the departures that are due, but wait for room. */
  final Map<Integer, Deque<Departure>> waiting = new TreeMap<>();

  /** The seconds at which a door opens or shuts, and how many of them have passed. */
  private final double[] changes;

  private int changesMade;

  /** A cohort moves into this array, and its old one is the next spare. */
  private double[] spare;

  private double left;
  private double leftAtProgress;
  private double progressTime;
  private double longestWay;

  Propagation(
      CellNetwork network, Parameters parameters, Demand demand, long seed, Arrivals arrivals) {
    if ((long) demand.cohorts().size() * network.size() > MOST_VALUES) {
      throw new InputException(
          "%d groups on %d cells are too many for the cell transmission model. Merge groups, lower ctmClasses or raise ctmCellSize.",
          demand.cohorts().size(), network.size());
    }
    this.network = network;
    this.arrivals = arrivals;
    Map<Cohort, Stream> distinct = new LinkedHashMap<>();
    streamOf =
        demand.cohorts().stream()
            .map(one -> distinct.computeIfAbsent(one, key -> new Stream(network, parameters, key)))
            .toArray(Stream[]::new);
    streams = List.copyOf(distinct.values());
    cycle = new UpdateCycle(demand.classes(), parameters.cellSize());
    congestion = new Congestion(network, parameters, demand.classes());
    sending =
        new Sending(
            network,
            parameters,
            demand.classes(),
            streams,
            congestion,
            Seeds.MOVEMENT.random(seed, 0));
    receiving = new Receiving(network, congestion, sending, cycle);
    people = new double[streamOf.length][0];
    spare = new double[network.size()];
    changes = network.changes();
    demand.classes().forEach(kind -> later.add(new ArrayDeque<>()));
    for (Departure departure :
        demand.departures().stream().sorted(Comparator.comparingLong(Departure::step)).toList()) {
      later.get(streamOf[departure.cohort()].kind).add(departure);
      congestion.standing[departure.cell()] += departure.standing() ? departure.people() : 0;
      left += departure.people();
    }
    leftAtProgress = left;
    longestWay = streams.stream().mapToDouble(one -> one.field.longestWay()).max().orElse(0);
    congestion.count(streams);
    release();
  }

  /** Goes on to the next tick at which a class moves. */
  void step() {
    double before = cycle.time();
    cycle.advance();
    followDoors();
    sending.update();
    receiving.limit(cycle.time() - before);
    streams.stream().filter(stream -> cycle.isDue(stream.kind)).forEach(this::move);
    congestion.count(streams);
    release();
    if (leftAtProgress - left > Math.min(LEAST_PROGRESS, left / 10)
        || changesMade < changes.length
        || later.stream().anyMatch(queue -> !queue.isEmpty())) {
      leftAtProgress = left;
      progressTime = cycle.time();
    }
  }

  /** Everyone who is not out, whether they have set off or not. */
  double left() {
    return left;
  }

  /** Whether hardly anybody has got out for 500 steps and ten times the longest way. */
  boolean isStuck() {
    return cycle.time() - progressTime > (500 + 10 * longestWay) * cycle.longestStep();
  }

  /** The cell that holds most of a cohort; -1 if none of it is on its way. */
  int fullestCell(int cohort) {
    int fullest = -1;
    for (int cell = 0; cell < people[cohort].length; cell++) {
      fullest = fullest < 0 || people[cohort][cell] > people[cohort][fullest] ? cell : fullest;
    }
    return fullest;
  }

  double people(int cohort, int cell) {
    return cell < people[cohort].length ? people[cohort][cell] : 0;
  }

  boolean hasWayOut(int cohort, int cell) {
    return Double.isFinite(streamOf[cohort].field.distance()[cell]);
  }

  private void followDoors() {
    int made = changesMade;
    while (changesMade < changes.length && changes[changesMade] <= cycle.time()) {
      changesMade++;
    }
    if (made < changesMade) {
      Map<Route, Route.Field> fields = new HashMap<>();
      for (Stream stream : streams) {
        stream.reroute(fields.computeIfAbsent(stream.route, route -> route.field(cycle.time())));
        longestWay = Math.max(longestWay, stream.field.longestWay());
      }
    }
  }

  private void move(Stream stream) {
    for (int i = 0; i < sending.usedCount; i++) {
      int link = sending.used[i];
      double heading = sending.heading[stream.kind][link];
      stream.share[link] *= heading > 0 ? sending.sent[stream.kind][link] / heading : 0;
    }
    System.arraycopy(stream.traces, 0, stream.people, 0, spare.length);
    stream.walking.removeIf(cohort -> !move(stream, cohort));
  }

  /** Returns whether more than traces of the cohort were left to move. */
  private boolean move(Stream stream, int cohort) {
    double[] from = people[cohort];
    double[] to = spare;
    System.arraycopy(from, 0, to, 0, to.length);
    boolean walking = false;
    for (int cell = 0; cell < from.length; cell++) {
      if (from[cell] >= Stream.TRACE) {
        walking = true;
        for (int link = network.firstLink[cell]; link < network.firstLink[cell + 1]; link++) {
          double flow = from[cell] * stream.share[link];
          to[cell] -= flow;
          to[network.target[link]] += flow;
        }
      }
    }
    for (int end = stream.route.ends.nextSetBit(0);
        end >= 0;
        end = stream.route.ends.nextSetBit(end + 1)) {
      if (to[end] > 0) {
        arrivals.add(cohort, end, to[end]);
        left -= to[end];
        to[end] = 0;
      }
    }
    for (int cell = 0; cell < to.length; cell++) {
      // Rounding can make the shares add up to slightly more than 1.
      to[cell] = Math.max(0, to[cell]);
      stream.people[cell] += to[cell];
    }
    for (int cell = 0; cell < to.length && !walking; cell++) {
      stream.traces[cell] += to[cell];
    }
    people[cohort] = walking ? to : new double[0];
    spare = walking ? from : to;
    return walking;
  }

  private void release() {
    for (int kind = 0; kind < later.size(); kind++) {
      Deque<Departure> queue = later.get(kind);
      while (!queue.isEmpty() && queue.element().step() <= cycle.steps(kind)) {
        Departure ready = queue.remove();
        congestion.standing[ready.cell()] -= ready.standing() ? ready.people() : 0;
        waiting.computeIfAbsent(ready.cell(), cell -> new ArrayDeque<>()).add(ready);
      }
    }
    waiting.values().forEach(this::admit);
    waiting.values().removeIf(Deque::isEmpty);
  }

  private void admit(Deque<Departure> queue) {
    while (!queue.isEmpty() && congestion.room(queue.element().cell()) > Stream.TRACE) {
      Departure first = queue.remove();
      int cell = first.cell();
      double admitted = Math.min(first.people(), congestion.room(cell));
      Stream stream = streamOf[first.cohort()];
      if (people[first.cohort()].length == 0) {
        people[first.cohort()] = new double[network.size()];
        stream.walking.add(first.cohort());
      }
      people[first.cohort()][cell] += admitted;
      stream.people[cell] += admitted;
      congestion.moving[cell] += admitted;
      if (admitted < first.people()) {
        queue.addFirst(
            new Departure(first.cohort(), cell, first.step(), first.people() - admitted, false));
      }
    }
  }
}
