package org.outbound.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.layout.Passage;
import org.outbound.population.Crowd;
import org.outbound.scenario.Scenario;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/**
 * Finds each person's longest queue and its head, while they walk. The queue is the stretch of
 * their way on which they fall furthest behind somebody who keeps to a share of their free speed: a
 * maximum subarray, by Kadane's algorithm. However far it reaches back, it ends at its cause.
 */
public final class QueueWatch implements Observer {
  /** The share of free speed. Weidmann's curve has 0.52 at the greatest flow, so this is a jam. */
  private static final double JAMMED = 0.4;

  /** The most people who count as the last out, as a share. */
  private static final double LAST = 0.05;

  /** Who is out earlier than the very last by this share of that one's travel decides nothing. */
  private static final double CLOSE = 0.1;

  /** Metres. Those who wait for a lift stand so far from it, and walk in freely when it comes. */
  private static final double AT_LIFT = 4;

  /**
   * One person's longest queue.
   *
   * @param head where they left it, in local coordinates
   * @param lost seconds that it cost them; 0 if they never queued
   * @param elapsed seconds from when the first of the crowd was ready until this one was out
   * @param lift the door at which they boarded a lift, if the queue was for that
   * @param forTeam whether they were carried, so that it is their wait for assistants
   */
  public record Wait(
      int level,
      Coordinate head,
      double lost,
      double elapsed,
      Optional<Passage> lift,
      boolean forTeam) {}

  private static final class Walker {
    private final Odometer way;

    /** Seconds behind the slow walker and behind a free one, on the present stretch. */
    private double behind;

    private double lost;

    private double mostBehind;
    private double mostLost;
    private int headLevel;
    private @Nullable Passage lift;
    private final Coordinate head = new Coordinate();

    Walker(Building building, Crowd crowd, int person) {
      way = new Odometer(building, crowd, person, this::add);
    }

    private void add(double seconds, double free) {
      behind += seconds - free / JAMMED;
      lost += seconds - free;
      if (behind <= 0) {
        behind = 0;
        lost = 0;
      } else if (behind > mostBehind) {
        mostBehind = behind;
        mostLost = lost;
        headLevel = way.level;
        lift = null;
        head.setCoordinate(way.at);
      }
    }
  }

  private final Building building;
  private final Walker[] walkers;

  public QueueWatch(Building building, Crowd crowd) {
    this.building = building;
    walkers = new Walker[crowd.size()];
    Arrays.setAll(walkers, person -> new Walker(building, crowd, person));
  }

  @Override
  public void setOff(int person, double time) {
    walkers[person].way.setOff(time);
  }

  @Override
  public void moved(int person, double time, int level, double x, double y) {
    walkers[person].way.moved(time, level, x, y);
  }

  @Override
  public void crossed(
      int person, Crossing.Gate gate, double time, double freeDistance, double freeSeconds) {
    Passage door = gate.passage();
    if (door.ride() != null) {
      Walker walker = walkers[person];
      walker.way.leaveLevel(time, gate);
      walker.way.endChord();
      if (door.ride().isLift()
          && walker.headLevel == door.floor()
          && door.line().distance(walker.head) <= AT_LIFT) {
        walker.lift = door;
      }
      // A wait for another lift after this ride is a queue of its own.
      walker.behind = 0;
      walker.lost = 0;
    }
  }

  @Override
  public void leftFloor(int person, double time) {
    walkers[person].way.leaveFloor(time);
  }

  /** The waits of the last people who got out. */
  public List<Wait> ofTheLast(Outcome run) {
    List<Integer> last =
        IntStream.range(0, walkers.length)
            .filter(person -> Double.isFinite(run.out(person)) && !run.isIncapacitated(person))
            .boxed()
            .sorted(Comparator.comparingDouble(person -> -run.out(person)))
            .limit((long) Math.ceil(LAST * walkers.length))
            .toList();
    double first =
        IntStream.range(0, walkers.length).mapToDouble(run.crowd().people()::start).min().orElse(0);
    last.forEach(person -> walkers[person].way.endChord());
    Map<Integer, Outcome.Helped> carried = Sheltering.carriedIn(run);
    return last.stream()
        .filter(
            person -> run.out(last.get(0)) - run.out(person) <= CLOSE * travel(run, last.get(0)))
        .map(
            person -> {
              Outcome.Helped helped = carried.get(person);
              Walker walker = walkers[person];
              double elapsed = run.out(person) - first;
              return helped != null
                  ? forTeam(run, helped, elapsed)
                  : new Wait(
                      walker.headLevel,
                      walker.head,
                      walker.mostLost,
                      elapsed,
                      Optional.ofNullable(walker.lift),
                      false);
            })
        .toList();
  }

  private Wait forTeam(Outcome run, Outcome.Helped one, double elapsed) {
    Scenario scenario = building.scenario();
    boolean inRefuge = one.refuge() >= 0;
    return new Wait(
        inRefuge
            ? scenario.refuges().get(one.refuge()).floor()
            : scenario.groups().get(run.crowd().people().group(one.person())).floor(),
        inRefuge
            ? building.accessibility().refuge(one.refuge()).getInteriorPoint().getCoordinate()
            : run.crowd().place(one.person()).at(),
        Sheltering.waitForTeam(run, one),
        elapsed,
        Optional.empty(),
        true);
  }

  private static double travel(Outcome run, int person) {
    return run.out(person) - run.crowd().people().start(person);
  }
}
