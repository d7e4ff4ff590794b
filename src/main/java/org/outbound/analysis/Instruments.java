package org.outbound.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.building.Building;
import org.outbound.grid.MeasurementGrid;
import org.outbound.layout.Connector;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** What measures the runs in one building: its gauges and its watches. Threads may share it. */
public final class Instruments {
  /** Congestion needs a grid on every level, so jobs that do not report it leave it out. */
  public enum Scope {
    TIMES,
    TIMES_AND_CONGESTION
  }

  final Building building;
  private final Scope scope;
  private final List<Gauge> gauges = new ArrayList<>();
  private final int[][] byPassage;

  public Instruments(Building building, Scope scope) {
    this.building = building;
    this.scope = scope;
    byPassage = new int[building.passages().size()][0];

    addExits();
    addStairs();
    addRides();
    for (Passage passage :
        building.passages().stream()
            .sorted(
                Comparator.comparingInt(Passage::floor)
                    .thenComparing(
                        building.labels()::of,
                        Comparator.comparingInt(String::length)
                            .thenComparing(Comparator.naturalOrder())))
            .toList()) {
      boolean isDoor = !passage.isExit() && building.isDoor(passage);
      if (isDoor
          || passage.kind() == Passage.Kind.NARROWING && !building.sides(passage).isEmpty()) {
        add(
            isDoor ? Gauge.Kind.DOOR : Gauge.Kind.NARROWING,
            passage.id(),
            building.labels().of(passage),
            passage.floor(),
            passage.width(),
            passage.schedule(),
            List.of(passage));
      }
    }
    if (building.scenario().assistants().teams() > 0) {
      add(
          Gauge.Kind.ASSISTANTS,
          "assistants",
          "assistants",
          0,
          Double.NaN,
          Schedule.ALWAYS,
          List.of());
    }
  }

  /** One run. Queues are looked for on request, as that costs time. */
  public Measurement measure(
      Model model, Crowd crowd, RouteChoice routeChoice, boolean watchQueues) {
    Meter meter = new Meter(this, crowd, routeChoice);
    QueueWatch queues = watchQueues ? new QueueWatch(building, crowd) : null;
    CongestionWatch congestion = scope == Scope.TIMES ? null : new CongestionWatch(this, crowd);
    FireWatch fire = building.fire().map(one -> new FireWatch(one, crowd)).orElse(null);
    Observer all =
        Stream.of(queues, congestion, fire).filter(Objects::nonNull).reduce(meter, Observer::and);
    Outcome outcome = model.run(crowd, routeChoice, all);
    return meter.finish(
        outcome,
        queues == null ? List.of() : queues.ofTheLast(outcome),
        congestion == null ? List.of() : congestion.finish(outcome),
        Optional.ofNullable(fire).map(watch -> watch.finish(outcome)));
  }

  public Instruments timesOnly() {
    return scope == Scope.TIMES ? this : new Instruments(building, Scope.TIMES);
  }

  /**
   * The exits, the stairs, the stairways, the rides, the doors floor by floor, and any assistants.
   */
  public List<Gauge> gauges() {
    return Collections.unmodifiableList(gauges);
  }

  public MeasurementGrid grid(int level) {
    return building.grid(level);
  }

  /** The indexes of the gauges that count at a passage. A door comes after its stairway. */
  int[] at(Passage passage) {
    return byPassage[passage.index()];
  }

  private void addExits() {
    Scenario scenario = building.scenario();
    Map<Integer, List<Passage>> byExit =
        building.passages().stream()
            .filter(Passage::isExit)
            .collect(Collectors.groupingBy(Passage::exit, TreeMap::new, Collectors.toList()));
    byExit.forEach(
        (index, edges) -> {
          Opening exit = scenario.exits().get(index);
          int stairway = scenario.floors().get(exit.floor()).stairway();
          add(
              Gauge.Kind.EXIT,
              exit.id(),
              building.labels().of(edges.get(0)),
              stairway < 0 ? exit.floor() : lowest(stairway),
              edges.stream().mapToDouble(Passage::width).sum(),
              exit.schedule(),
              edges);
        });
  }

  private void addStairs() {
    Scenario scenario = building.scenario();
    Map<Integer, List<Passage>> ofStair = new TreeMap<>();
    Map<Integer, List<Passage>> ofStairway = new TreeMap<>();
    for (Passage passage : building.passages()) {
      Connector connector = passage.connector();
      int stairway =
          connector == null
              ? scenario.floors().get(passage.floor()).stairway()
              : scenario.stairwayOf(scenario.stairs().get(connector.index()));
      if (stairway >= 0) {
        ofStairway.computeIfAbsent(stairway, any -> new ArrayList<>()).add(passage);
      } else if (connector != null) {
        ofStair.computeIfAbsent(connector.index(), any -> new ArrayList<>()).add(passage);
      }
    }
    ofStair.forEach(
        (index, ends) -> {
          Stair stair = scenario.stairs().get(index);
          add(
              Gauge.Kind.STAIR,
              stair.id(),
              building.labels().ofStair(index),
              stair.top().floor(),
              stair.width(),
              stair.schedule(),
              ends);
        });
    ofStairway.forEach(
        (index, parts) -> {
          Stairway stairway = scenario.stairways().get(index);
          add(
              Gauge.Kind.STAIRWAY,
              stairway.id(),
              building.labels().ofStairway(index),
              lowest(index),
              stairway.width(),
              stairway.schedule(),
              parts);
        });
  }

  private void addRides() {
    for (Passage door : building.passages()) {
      if (door.ride() != null) {
        add(
            door.ride().isLift() ? Gauge.Kind.LIFT : Gauge.Kind.ESCALATOR,
            !door.ride().isLift()
                ? door.id()
                : building.scenario().lifts().get(door.ride().lift()).id(),
            building.labels().of(door),
            door.floor(),
            door.width(),
            door.schedule(),
            List.of(door));
      }
    }
  }

  private int lowest(int stairway) {
    return building.scenario().stairways().get(stairway).doors().get(0).floor();
  }

  private void add(
      Gauge.Kind kind,
      String id,
      String label,
      int floor,
      double width,
      Schedule schedule,
      List<Passage> passages) {
    for (Passage passage : passages) {
      byPassage[passage.index()] =
          IntStream.concat(Arrays.stream(at(passage)), IntStream.of(gauges.size())).toArray();
    }
    gauges.add(new Gauge(gauges.size(), kind, id, label, floor, width, schedule));
  }
}
