package org.outbound.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.population.Crowd;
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

  /**
   * One person's longest queue.
   *
   * @param head where they left it, in local coordinates
   * @param lost seconds that it cost them; 0 if they never queued
   * @param elapsed seconds from when the first of the crowd was ready until this one was out
   */
  public record Wait(int level, Coordinate head, double lost, double elapsed) {}

  private static final class Walker {
    private final Odometer way;

    /** Seconds behind the slow walker and behind a free one, on the present stretch. */
    private double behind;

    private double lost;

    private double mostBehind;
    private double mostLost;
    private int headLevel;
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
        head.setCoordinate(way.at);
      }
    }
  }

  private final Walker[] walkers;

  public QueueWatch(Building building, Crowd crowd) {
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

  /** The waits of the last people who got out. */
  public List<Wait> ofTheLast(Outcome run) {
    List<Integer> last =
        IntStream.range(0, walkers.length)
            .filter(person -> Double.isFinite(run.out(person)))
            .boxed()
            .sorted(Comparator.comparingDouble(person -> -run.out(person)))
            .limit((long) Math.ceil(LAST * walkers.length))
            .toList();
    double first =
        IntStream.range(0, walkers.length).mapToDouble(run.crowd().people()::start).min().orElse(0);
    last.forEach(person -> walkers[person].way.endChord());
    return last.stream()
        .filter(
            person -> run.out(last.get(0)) - run.out(person) <= CLOSE * travel(run, last.get(0)))
        .map(
            person ->
                new Wait(
                    walkers[person].headLevel,
                    walkers[person].head,
                    walkers[person].mostLost,
                    run.out(person) - first))
        .toList();
  }

  private static double travel(Outcome run, int person) {
    return run.out(person) - run.crowd().people().start(person);
  }
}
