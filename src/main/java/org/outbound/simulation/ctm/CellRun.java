package org.outbound.simulation.ctm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.outbound.scenario.Settings;
import org.outbound.simulation.ctm.CellFile.Trip;
import org.outbound.work.Cancellation;

/** One run on a network that was given as cells, with the arrivals of each of its groups. */
public final class CellRun {
  /** People. A run ends when fewer are left, as in the authors' program. */
  static final double LEAST_REMAINING = 0.01;

  /**
   * A run goes on until less than this share of the demand is left, so that a small demand keeps
   * its slowest class.
   */
  private static final double NEGLIGIBLE = 1e-4;

  /** The paper's group: people of one route and class who set off in one step. */
  public static final class Group {
    public final int route;
    public final SpeedClass speedClass;

    /** Seconds: the length of their steps, and the start of the one in which they set off. */
    public final double step;

    public final double departure;

    private double people;
    private double[] byMoves = new double[0];

    private Group(int route, SpeedClass speedClass, double step, long interval) {
      this.route = route;
      this.speedClass = speedClass;
      this.step = step;
      departure = interval * step;
    }

    public double people() {
      return people;
    }

    /** The people who arrived, by their number of moves. */
    public double[] byMoves() {
      return byMoves.clone();
    }

    /** Seconds. The authors count a step in each cell, the first and the last too. */
    public double travelTime(int moves) {
      return (moves + 1) * step;
    }

    public double arrived() {
      return Arrays.stream(byMoves).sum();
    }

    /** Summed over those who arrived. */
    public double travelSeconds() {
      double sum = 0;
      for (int moves = 0; moves < byMoves.length; moves++) {
        sum += byMoves[moves] * travelTime(moves);
      }
      return sum;
    }
  }

  /** So many people have reached the end of each route by a second. */
  public record Count(double time, double[] byRoute) {}

  /** What makes a group. The interval counts the steps of its class. */
  private record Key(int route, int kind, long interval) {}

  /** People in their last cell, from which equation 16 takes them one step later. */
  private record Leaving(Group group, int moves, double people) {}

  private final List<Leaving> leaving = new ArrayList<>();
  private final List<Group> groups;
  private final List<SpeedClass> classes;
  private final List<List<Group>> byTrip = new ArrayList<>();
  private final List<Count> counts = new ArrayList<>();
  private final double[] arrived;
  private final Densities densities;
  final Propagation run;
  private double allOut = Double.POSITIVE_INFINITY;

  /** Sets the run up; {@link #finish} runs it. */
  public CellRun(CellFile file, Settings filled, List<Trip> trips) {
    classes = file.classes(filled);
    Parameters parameters = Parameters.of(filled);
    UpdateCycle cycle = new UpdateCycle(classes, parameters.cellSize());
    Map<Key, Group> byKey = new LinkedHashMap<>();
    for (Trip trip : trips) {
      int shares = file.listsClasses() ? 1 : classes.size();
      List<Group> own = new ArrayList<>();
      for (int kind = trip.kind(); kind < trip.kind() + shares; kind++) {
        SpeedClass speedClass = classes.get(kind);
        double step = cycle.step(kind);
        long interval = (long) (trip.inSteps() ? trip.start() : trip.start() / step + 1e-9);
        Group group =
            byKey.computeIfAbsent(
                new Key(trip.route(), kind, interval),
                key -> new Group(trip.route(), speedClass, step, interval));
        group.people += trip.people() / shares;
        own.add(group);
      }
      byTrip.add(own);
    }
    groups = List.copyOf(byKey.values());
    List<Demand.Cohort> cohorts = new ArrayList<>();
    List<Demand.Departure> departures = new ArrayList<>();
    byKey.forEach(
        (key, group) -> {
          CellGrid.Way way = file.grid().ways.get(key.route());
          departures.add(
              new Demand.Departure(
                  cohorts.size(), way.origin(), key.interval(), group.people, false));
          cohorts.add(new Demand.Cohort(way.route(), key.kind()));
        });
    CellNetwork network = file.grid().network;
    arrived = new double[file.grid().ways.size()];
    densities = new Densities(network.size());
    run =
        new Propagation(
            network,
            parameters,
            new Demand(classes, cohorts, departures),
            filled.seed(),
            this::arrive);
    densities.add(run);
  }

  /** Runs until nobody is left or all is stuck, or for so many steps of the fastest class. */
  public CellRun finish(OptionalInt steps) {
    int fastest = 0;
    for (int kind = 0; kind < classes.size(); kind++) {
      fastest = classes.get(kind).speed() > classes.get(fastest).speed() ? kind : fastest;
    }
    double people = people();
    double left = people;
    while (left >= Math.min(LEAST_REMAINING, NEGLIGIBLE * people)
        && !run.isStuck()
        && run.cycle.steps(fastest) < steps.orElse(Integer.MAX_VALUE)) {
      Cancellation.check();
      run.step();
      densities.add(run);
      leaving.removeIf(this::leave);
      left = people - Arrays.stream(arrived).sum();
      counts.add(new Count(time(), arrived.clone()));
      allOut = left < 0.5 ? Math.min(allOut, time()) : allOut;
    }
    return this;
  }

  public List<Group> groups() {
    return groups;
  }

  public List<SpeedClass> classes() {
    return classes;
  }

  public List<Count> counts() {
    return List.copyOf(counts);
  }

  public Densities densities() {
    return densities;
  }

  public double people() {
    return groups.stream().mapToDouble(Group::people).sum();
  }

  /** The second at which the run ended. */
  public double time() {
    return run.cycle.time();
  }

  /** The common time step, in seconds. */
  public double tick() {
    return run.cycle.tick;
  }

  /** The end of the first step after which less than half a person is left; else infinite. */
  public double allOut() {
    return allOut;
  }

  public boolean isStuck() {
    return run.isStuck();
  }

  /** For each trip, in seconds. Those who did not arrive count as arriving when the run ended. */
  public double[] meanTravelTimes() {
    return byTrip.stream()
        .mapToDouble(own -> own.stream().mapToDouble(this::meanTravelTime).average().orElseThrow())
        .toArray();
  }

  private double meanTravelTime(Group group) {
    double late = (group.people - group.arrived()) * (time() - group.departure);
    return (group.travelSeconds() + late) / group.people;
  }

  private void arrive(int cohort, int cell, double people) {
    Group group = groups.get(cohort);
    leaving.add(
        new Leaving(group, (int) Math.round((time() - group.departure) / group.step), people));
  }

  private boolean leave(Leaving last) {
    Group group = last.group();
    int moves = last.moves();
    if (group.departure + group.travelTime(moves) > time() + tick() / 2) {
      return false;
    }
    if (moves >= group.byMoves.length) {
      group.byMoves = Arrays.copyOf(group.byMoves, 2 * moves);
    }
    group.byMoves[moves] += last.people();
    arrived[group.route] += last.people();
    return true;
  }
}
