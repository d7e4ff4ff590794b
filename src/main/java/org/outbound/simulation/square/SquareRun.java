package org.outbound.simulation.square;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Seeds;
import org.outbound.simulation.LeftBehind;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.work.Cancellation;

/**
 * One run of the square automaton, in steps of 0.3 s. Each person has a clock: the slow sit out
 * some steps, and the fast get a further round within a step.
 */
final class SquareRun {
  /** Seconds; keeps rounding from giving someone at the paper's speed a second round. */
  private static final double SLACK = 1e-4;

  /** A crowd that outgrows the processor's cache is sorted again after so many steps. */
  private static final int LARGE_CROWD = 2500;

  private static final int SORT_EVERY = 8;

  private final Agents people;
  private final Entrances entrances;
  private final ParallelUpdate round;
  private final int cells;
  private final SplittableRandom random;
  private final double until;
  private final double lastEvent;
  private final Agent[] inside;
  private final Agent[] due;
  private int insideCount;
  private int step;

  SquareRun(SquareModel model, Crowd crowd, RouteChoice routeChoice, Observer observer) {
    random = Seeds.MOVEMENT.random(crowd.seed(), 0);
    people = new Agents(model, crowd, routeChoice, observer);
    entrances = new Entrances(model.grid, crowd, people);
    round = new ParallelUpdate(model, people, random);
    cells = model.grid.size();
    until = observer.until();
    inside = new Agent[crowd.size()];
    due = new Agent[crowd.size()];
    lastEvent =
        DoubleStream.concat(
                Arrays.stream(people.all).mapToDouble(person -> person.start),
                model.grid.building.passages().stream()
                    .mapToDouble(door -> door.schedule().opens()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
  }

  Outcome run() {
    entrances.seat(this::add);
    sortByCell();
    Consumer<Agent> admit = this::admit;
    while (now() <= Math.min(until, Math.max(lastEvent, people.lastAdvance) + LeftBehind.STALLED)) {
      Cancellation.check();
      if (insideCount > LARGE_CROWD && step % SORT_EVERY == 0) {
        sortByCell();
      }
      double end = (step + 1) * CellOccupancy.STEP;
      entrances.admit(step, end - SLACK, random, admit);
      double next = Math.min(entrances.nextDue(), wake(end));
      if (Double.isInfinite(next)) {
        break;
      }
      System.arraycopy(inside, 0, due, 0, insideCount);
      for (int count = keepDue(insideCount, end); count > 0; count = keepDue(count, end)) {
        round.play(due, count, step, end);
      }
      step = Math.max(step + 1, (int) (next / CellOccupancy.STEP));
    }
    return people.outcome();
  }

  private double now() {
    return step * CellOccupancy.STEP;
  }

  private void admit(Agent person) {
    person.clock = Math.max(now(), person.start);
    people.lastAdvance = Math.max(people.lastAdvance, person.clock);
    add(person);
  }

  private void add(Agent person) {
    inside[insideCount++] = person;
    people.report(person);
  }

  /** Starts those whose time has come and drops those who are done. Returns the earliest clock. */
  private double wake(double end) {
    double earliest = Double.POSITIVE_INFINITY;
    int kept = 0;
    for (int k = 0; k < insideCount; k++) {
      Agent person = inside[k];
      if (!person.hasSetOff && person.start < end - SLACK) {
        people.begin(person);
      }
      if (!person.hasSetOff || person.isWalking()) {
        inside[kept++] = person;
        earliest = Math.min(earliest, Math.max(person.clock, person.start));
      }
    }
    insideCount = kept;
    return earliest;
  }

  private int keepDue(int count, double end) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      Agent person = due[k];
      if (person.clock < end - SLACK && person.hasSetOff && person.cell >= 0) {
        due[kept++] = person;
      }
    }
    return kept;
  }

  /** Copying in this order lets a round read both cells and people straight through the memory. */
  private void sortByCell() {
    insideCount = 0;
    for (int cell = 0; cell < cells; cell++) {
      if (people.floor.isTaken(cell)) {
        Agent moved = people.floor.occupant(cell).relocated();
        people.all[moved.id] = moved;
        inside[insideCount++] = moved;
      }
    }
  }
}
