package org.outbound.simulation.square;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import org.outbound.geometry.Crowd;
import org.outbound.scenario.Seeds;
import org.outbound.simulation.Guidance;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/**
 * One run of the square automaton, in steps of 0.3 s. Each person has a clock: the slow sit out
 * some steps, and the fast get a further round within a step.
 */
final class SquareRun {
  /** Seconds without progress, after the last thing that was still to happen, that end a run. */
  private static final double STALLED = 600;

  /** Seconds; keeps rounding from giving someone at the paper's speed a second round. */
  private static final double SLACK = 1e-4;

  /** A crowd that outgrows the processor's cache is sorted again after so many steps. */
  private static final int LARGE_CROWD = 2500;

  private static final int SORT_EVERY = 8;

  private final Pedestrians people;
  private final Entrances entrances;
  private final Round round;
  private final SplittableRandom random;
  private final double until;
  private final double lastEvent;
  private final int[] inside;
  private final int[] due;
  private int insideCount;
  private int step;

  SquareRun(SquareModel model, Crowd crowd, Guidance guidance, Observer observer) {
    random = Seeds.MOVEMENT.random(crowd.seed(), 0);
    people = new Pedestrians(model, crowd, guidance, observer);
    entrances = new Entrances(model.grid, crowd, people.floor, people.bearings, people.start);
    round = new Round(model.grid, people, random);
    until = observer.until();
    inside = new int[crowd.size()];
    due = new int[crowd.size()];
    lastEvent =
        DoubleStream.concat(
                Arrays.stream(people.start),
                model.grid.building.passages().stream()
                    .mapToDouble(door -> door.schedule().opens()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
  }

  Outcome run() {
    entrances.seat(this::add);
    sortByCell();
    IntConsumer admit = this::admit;
    while (now() <= Math.min(until, Math.max(lastEvent, people.lastAdvance) + STALLED)) {
      if (insideCount > LARGE_CROWD && step % SORT_EVERY == 0) {
        sortByCell();
      }
      double end = (step + 1) * Occupancy.STEP;
      entrances.admit(step, end - SLACK, random, admit);
      double next = Math.min(entrances.nextDue(), wake(end));
      if (Double.isInfinite(next)) {
        break;
      }
      System.arraycopy(inside, 0, due, 0, insideCount);
      for (int count = keepDue(insideCount, end); count > 0; count = keepDue(count, end)) {
        round.play(due, count, step, end);
      }
      step = Math.max(step + 1, (int) (next / Occupancy.STEP));
    }
    return people.outcome();
  }

  private double now() {
    return step * Occupancy.STEP;
  }

  private void admit(int person) {
    people.clock[person] = Math.max(now(), people.start[person]);
    people.lastAdvance = Math.max(people.lastAdvance, people.clock[person]);
    add(person);
  }

  private void add(int person) {
    inside[insideCount++] = person;
    people.report(person);
  }

  /** Starts those whose time has come and drops those who are done. Returns the earliest clock. */
  private double wake(double end) {
    double earliest = Double.POSITIVE_INFINITY;
    int kept = 0;
    for (int k = 0; k < insideCount; k++) {
      int person = inside[k];
      if (!people.hasSetOff(person) && people.start[person] < end - SLACK) {
        people.begin(person);
      }
      if (!people.hasSetOff(person) || people.isWalking(person)) {
        inside[kept++] = person;
        earliest = Math.min(earliest, Math.max(people.clock[person], people.start[person]));
      }
    }
    insideCount = kept;
    return earliest;
  }

  private int keepDue(int count, double end) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int person = due[k];
      if (people.clock[person] < end - SLACK
          && people.hasSetOff(person)
          && people.floor.cell[person] >= 0) {
        due[kept++] = person;
      }
    }
    return kept;
  }

  /** Neighbours in the list are then neighbours in memory. */
  private void sortByCell() {
    insideCount = 0;
    for (int person : people.floor.occupant) {
      if (person != Occupancy.NOBODY) {
        inside[insideCount++] = person;
      }
    }
  }
}
