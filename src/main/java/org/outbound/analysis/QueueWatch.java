package org.outbound.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.layout.Level;
import org.outbound.population.Crowd;
import org.outbound.population.Parties;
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

  /**
   * Metres. The way is measured in chords this long, so that shuffling in a queue is no progress.
   */
  private static final double CHORD = 1.5;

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
    private double speed;
    private double time = Double.NaN;
    private int level = -1;
    private final Coordinate at = new Coordinate();

    /** Where and when the present chord began. */
    private final Coordinate from = new Coordinate();

    private double since = Double.NaN;

    /** Seconds behind the slow walker and behind a free one, on the present stretch. */
    private double behind;

    private double lost;

    private double mostBehind;
    private double mostLost;
    private int headLevel;
    private final Coordinate head = new Coordinate();
  }

  private final List<Level> levels;
  private final Walker[] walkers;

  public QueueWatch(Building building, Crowd crowd) {
    levels = building.levels();
    walkers = new Walker[crowd.size()];
    for (int person = 0; person < walkers.length; person++) {
      walkers[person] = new Walker();
      walkers[person].speed = crowd.people().speed(person);
    }
    // Keeping to the pace of one's party is not queueing.
    for (Parties.Formed party : crowd.people().parties().all()) {
      party
          .people()
          .forEach(
              one ->
                  party
                      .people()
                      .forEach(
                          other ->
                              walkers[one].speed =
                                  Math.min(walkers[one].speed, walkers[other].speed)));
    }
  }

  @Override
  public void setOff(int person, double time) {
    Walker walker = walkers[person];
    walker.time = time;
    walker.since = time;
    walker.from.setCoordinate(walker.at);
  }

  @Override
  public void moved(int person, double time, int level, double x, double y) {
    Walker walker = walkers[person];
    boolean newLevel = level != walker.level;
    if (newLevel) {
      endChord(walker);
    }
    walker.time = time;
    walker.level = level;
    walker.at.x = x;
    walker.at.y = y;
    if (newLevel) {
      walker.from.setCoordinate(walker.at);
    } else if ((x - walker.from.x) * (x - walker.from.x) + (y - walker.from.y) * (y - walker.from.y)
        >= CHORD * CHORD) {
      endChord(walker);
    }
  }

  private void endChord(Walker walker) {
    if (walker.level >= 0 && walker.time > walker.since) {
      double factor =
          levels.get(walker.level).cost().speedFactor(walker.at, walker.at.x < walker.from.x);
      add(
          walker,
          walker.time - walker.since,
          walker.from.distance(walker.at) / (walker.speed * factor));
      walker.since = walker.time;
    }
    walker.from.setCoordinate(walker.at);
  }

  private static void add(Walker walker, double seconds, double free) {
    walker.behind += seconds - free / JAMMED;
    walker.lost += seconds - free;
    if (walker.behind <= 0) {
      walker.behind = 0;
      walker.lost = 0;
    } else if (walker.behind > walker.mostBehind) {
      walker.mostBehind = walker.behind;
      walker.mostLost = walker.lost;
      walker.headLevel = walker.level;
      walker.head.setCoordinate(walker.at);
    }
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
    last.forEach(person -> endChord(walkers[person]));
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
