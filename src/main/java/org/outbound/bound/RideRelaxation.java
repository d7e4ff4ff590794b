package org.outbound.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.layout.Ride;
import org.outbound.population.Crowd;
import org.outbound.scenario.Lift;

/**
 * What lifts and escalators add to the bound. A ride takes its time, however quick the rider is.
 * And the floors share the cars: a rider from floor f takes a car for at least c(f), their share of
 * a full load times a round trip, so the riders n(f) must keep to
 *
 * <pre>
 * sum over f of n(f) x c(f) &lt;= cars x (last useful arrival - first call)
 * </pre>
 *
 * <p>The least sum with which everyone is out by a deadline is a minimum-cost flow, in which each
 * passage has only a total.
 */
final class RideRelaxation {
  /** Seconds to which the deadline is found. */
  private static final double TICK = 0.25;

  /** Costs are whole, and rounded down. */
  private static final double PER_SECOND = 1000;

  private final Building building;
  private final Crowd crowd;
  private final Intake intake;
  private List<Passage> deciding = List.of();

  RideRelaxation(Building building, Crowd crowd, Intake intake) {
    this.building = building;
    this.crowd = crowd;
    this.intake = intake;
  }

  /**
   * The bound, or a later one. {@code walking} is that of the slowest person if rides took no time.
   */
  LowerBound.Bound raise(LowerBound.Bound bound, double walking, List<Cohort> cohorts) {
    LowerBound.Bound best = bound;
    List<List<Passage>> lifts = building.lifts();
    List<List<List<Passage>>> pools =
        new ArrayList<>(lifts.size() > 1 ? List.of(lifts) : List.of());
    lifts.forEach(lift -> pools.add(List.of(lift)));
    for (Cohort cohort : cohorts) {
      for (List<List<Passage>> pool : pools) {
        double seconds = lastMissed(cohort, pool, best.seconds());
        best = seconds > best.seconds() ? new LowerBound.Bound(seconds, deciding) : best;
      }
    }
    double rides =
        building.rides().stream()
            .mapToDouble(
                doors ->
                    doors.stream().mapToDouble(door -> ride(door).seconds()).max().orElseThrow())
            .sum();
    if (walking + rides > best.seconds()) {
      double slowest = cohorts.stream().mapToDouble(this::slowest).max().orElse(0) - Deadline.EXACT;
      best = slowest > best.seconds() ? new LowerBound.Bound(slowest, List.of()) : best;
    }
    return best;
  }

  /** When the last of them is out if nobody ever waits. */
  private double slowest(Cohort cohort) {
    double last = 0;
    for (int person : cohort.slowestFirst()) {
      double[] arrivals = cohort.graph().unreached();
      LowerBound.arriveAtFirstPassages(building, crowd, person, arrivals);
      double[] earliest =
          cohort.graph().earliest(arrivals, crowd.people().speed(person), new BitSet());
      last =
          Math.max(
              last, cohort.goals().stream().mapToDouble(goal -> earliest[goal]).min().orElse(0));
    }
    return last;
  }

  /** The cars of the lifts in the pool count together. */
  private double lastMissed(Cohort cohort, List<List<Passage>> pool, double from) {
    int[] people = cohort.slowestFirst();
    int[] counts = new int[building.regions().size()];
    double[] arrivals = cohort.graph().unreached();
    for (int person : people) {
      counts[crowd.place(person).region()]++;
      LowerBound.arriveAtFirstPassages(building, crowd, person, arrivals);
    }
    double speed = crowd.people().speed(people[people.length - 1]);
    double[] earliest = cohort.graph().earliest(arrivals, speed, new BitSet());
    int[] costs = costs(people, pool);
    return Deadline.lastMissed(
        from,
        TICK,
        deadline -> {
          double[] latest = cohort.graph().latest(cohort::mayLeaveBy, deadline, speed);
          ToLongFunction<Passage> limit =
              door ->
                  intake.crossings(
                      door, earliest[door.index()] - 1e-9, latest[door.index()], people.length);
          StaticFlow flow =
              new StaticFlow(
                  building, counts, cohort::mayLeaveBy, limit, door -> costs[door.index()]);
          if (flow.carriesEveryone()) {
            long[] through = flow.cheapest();
            double needed =
                IntStream.range(0, costs.length)
                    .mapToDouble(door -> through[door] * (costs[door] / PER_SECOND))
                    .sum();
            double available =
                pool.stream()
                    .mapToDouble(doors -> carSeconds(doors, earliest, latest, cohort))
                    .sum();
            if (needed <= available) {
              return false;
            }
            // With only the riders that the cars have time for, a cut shows what stops the others.
            flow =
                new StaticFlow(
                    building,
                    counts,
                    cohort::mayLeaveBy,
                    door ->
                        costs[door.index()] > 0
                            ? (long) (through[door.index()] * available / needed)
                            : limit.applyAsLong(door));
          }
          deciding = oneDoorALift(flow.minimumCut().stream().mapToObj(building.passages()::get));
          return true;
        });
  }

  /** By passage: the least time of a car that one of these people takes by boarding there. */
  private int[] costs(int[] people, List<List<Passage>> pool) {
    int[] costs = new int[building.passages().size()];
    int places =
        Arrays.stream(people)
            .map(
                person ->
                    building
                        .scenario()
                        .groups()
                        .get(crowd.people().group(person))
                        .body()
                        .mobility()
                        .places())
            .min()
            .orElseThrow();
    for (List<Passage> doors : pool) {
      int taken = Math.min(places, building.liftAt(doors.get(0)).car().capacity());
      doors.forEach(
          door -> costs[door.index()] = (int) (PER_SECOND * taken * ride(door).carSeconds()));
    }
    return costs;
  }

  /** The time that the cars of one lift have between them. */
  private double carSeconds(
      List<Passage> doors, double[] earliest, double[] latest, Cohort cohort) {
    Lift lift = building.liftAt(doors.get(0));
    double firstCall =
        doors.stream().mapToDouble(door -> earliest[door.index()]).min().orElseThrow();
    double lastOff =
        doors.stream()
            .mapToDouble(door -> latest[door.index()] + ride(door).seconds())
            .max()
            .orElseThrow();
    double longestTrip =
        doors.stream()
            .mapToDouble(door -> lift.car().capacity() * ride(door).carSeconds())
            .max()
            .orElseThrow();
    // Others may have called a car before. One that is boarded as the lift closes, or by the last
    // who are to leave a floor, comes down later.
    int spareTrips =
        (cohort.slowestFirst().length < crowd.size() ? 1 : 0)
            + (lift.schedule().everShuts() || doors.stream().anyMatch(cohort::mayLeaveBy) ? 1 : 0);
    return lastOff > firstCall
        ? lift.cars() * (lastOff - firstCall + lift.car().doorTime() / 2 + spareTrips * longestTrip)
            + Deadline.EXACT
        : 0;
  }

  private List<Passage> oneDoorALift(Stream<Passage> passages) {
    Set<Integer> named = new HashSet<>();
    return passages
        .filter(
            door ->
                building.scenario().groups().stream()
                    .anyMatch(group -> door.admits(group.body().mobility())))
        .filter(door -> door.kind() != Passage.Kind.LIFT || named.add(ride(door).lift()))
        .toList();
  }

  private static Ride ride(Passage door) {
    return Objects.requireNonNull(door.ride());
  }
}
