package org.outbound.simulation.hex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Lattice;
import org.outbound.geometry.Place;
import org.outbound.scenario.Population;
import org.outbound.scenario.Seeds;
import org.outbound.simulation.Guidance;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** One run of the hexagonal automaton. People act one at a time, each when their own clock says. */
final class HexRun {
  /** Seconds for which a speed holds before the walker looks at the crowd ahead again. */
  private static final float LOOK_AGAIN = 0.5f;

  private static final int OUTGROWS_THE_CACHE = 15_000;

  private final int[] batch = new int[64];

  /** Only keeps the compiler from dropping the reads of {@link #fetchAhead}. */
  private int fetched;

  private final HexModel model;
  private final Terrain terrain;
  private final Crowd crowd;
  private final Walkers walkers;
  private final Wayfinding ways;
  private final Turnstiles turnstiles;
  private final Potential potential;
  private final Mover mover;
  private final TimeWheel wheel;
  private final SplittableRandom random;
  private final double until;

  /** For someone arriving: who is next in line at the same entrance. */
  private final int[] nextInLine;

  HexRun(HexModel model, Crowd crowd, Guidance guidance, Observer observer) {
    this.model = model;
    this.crowd = crowd;
    terrain = model.terrain;
    until = observer.until();
    random = Seeds.MOVEMENT.random(crowd.seed(), 0);
    ways = new Wayfinding(model, crowd, guidance);
    Population people = crowd.people();
    walkers =
        new Walkers(
            crowd.size(),
            id ->
                new Walker(
                    id,
                    people.speed(id),
                    Math.max(people.start(id), guidance.release(id)),
                    ways.shortest(id)),
            terrain);
    turnstiles = new Turnstiles(model.building, crowd);
    potential = new Potential(model, walkers, random);
    mover = new Mover(model, walkers, ways, turnstiles, potential, observer);
    wheel = new TimeWheel(crowd.size());
    nextInLine = new int[crowd.size()];
  }

  Outcome run() {
    takePlaces();
    StallWatch watch = new StallWatch(model, crowd, walkers);
    for (double look = StallWatch.INTERVAL;
        !wheel.isEmpty() && wheel.now() <= until;
        wheel.advance()) {
      for (int count = wheel.next(batch); count > 0; count = wheel.next(batch)) {
        fetchAhead(count);
        for (int k = 0; k < count; k++) {
          Walker person = walkers.all[batch[k]];
          if (!wheel.isDue(person.clock) || act(person)) {
            wheel.add(person.id, person.clock);
          }
        }
      }
      if (wheel.now() >= look) {
        look += StallWatch.INTERVAL;
        if (watch.hasStalled(wheel.now(), turnstiles.lastEvent())) {
          break;
        }
      }
    }
    return new Outcome(crowd, walkers.setOff, walkers.out, walkers.exit, watch.stuck());
  }

  /**
   * Reads what the batch is about to need. In a large crowd each read misses the cache, and here,
   * unlike in the step, the misses do not depend on each other, so the processor overlaps them.
   */
  private void fetchAhead(int count) {
    if (crowd.size() < OUTGROWS_THE_CACHE) {
      return;
    }
    int sum = 0;
    for (int k = 0; k < count; k++) {
      Walker person = walkers.all[batch[k]];
      sum += person.cell + (person.measuredIn == null ? 0 : 1);
    }
    for (int k = 0; k < count; k++) {
      Walker person = walkers.all[batch[k]];
      sum += terrain.links(person.cell) + (person.field.leadsFrom(person.cell) ? 1 : 0);
    }
    fetched += sum;
  }

  /** Returns whether the person has more to do. */
  private boolean act(Walker person) {
    if (person.state == Walker.ARRIVING && !enter(person)) {
      return true;
    }
    if (person.state == Walker.STANDING) {
      setOff(person);
    }
    if (!person.field.leadsFrom(person.cell) && !ways.findOwnWay(person)) {
      person.state = Walker.STANDING;
      return false;
    }
    if (person.debt <= 0) {
      spreadNews(person);
      double before = person.clock;
      if (!mover.step(person)) {
        person.state = Walker.BLOCKED;
        person.blockedFor += (float) (person.clock - before);
        return true;
      }
      if (person.state == Walker.OUT) {
        return false;
      }
    }
    if (person.debt > 0 && person.field.leadsFrom(person.cell)) {
      walk(person);
    }
    return true;
  }

  /** Pays for the step just taken, at the speed that the crowd ahead allows. */
  private void walk(Walker person) {
    float share = potential.speedShare(person, person.field);
    float speed = share * person.freeSpeed;
    float effort = Math.min(person.debt, speed * LOOK_AGAIN);
    person.debt -= effort;
    person.clock += effort / speed;
    if (!terrain.isQueue(terrain.onStair(person.cell), share)) {
      person.freeEffort += effort;
      person.freeSeconds += effort / speed;
    }
    if (person.debt <= 0) {
      mover.report(person, person.clock);
    }
  }

  private void spreadNews(Walker person) {
    for (int direction = 0; person.hasNews && direction < Lattice.DIRECTIONS; direction++) {
      int next = terrain.next(person.cell, direction);
      if (!walkers.isFree(next) && terrain.crossing(person.cell, direction) == null) {
        ways.tell(person, walkers.occupant(next));
      }
    }
  }

  private void takePlaces() {
    Map<Place, List<Walker>> lines = new LinkedHashMap<>();
    for (Walker person : walkers.all) {
      if (model.building.scenario().groups().get(crowd.people().group(person.id)).stands()) {
        person.state = Walker.STANDING;
        walkers.put(person, crowd.place(person.id).cell(0));
        mover.report(person, 0);
        wheel.add(person.id, person.clock);
      } else {
        lines.computeIfAbsent(crowd.place(person.id), any -> new ArrayList<>()).add(person);
      }
    }
    for (List<Walker> line : lines.values()) {
      line.sort(Comparator.comparingDouble(person -> person.clock));
      for (int k = 0; k < line.size(); k++) {
        nextInLine[line.get(k).id] = k + 1 < line.size() ? line.get(k + 1).id : TimeWheel.NOBODY;
      }
      wheel.add(line.get(0).id, line.get(0).clock);
    }
  }

  /** Takes a free cell of the entrance and calls the next in line, or waits for one. */
  private boolean enter(Walker person) {
    Place entrance = crowd.place(person.id);
    int first = random.nextInt(entrance.cellCount());
    for (int k = 0; k < entrance.cellCount(); k++) {
      int cell = entrance.cell((first + k) % entrance.cellCount());
      if (walkers.isFree(cell)) {
        person.state = Walker.STANDING;
        walkers.put(person, cell);
        mover.report(person, person.clock);
        if (nextInLine[person.id] != TimeWheel.NOBODY) {
          Walker next = walkers.all[nextInLine[person.id]];
          next.clock = Math.max(next.clock, person.clock);
          wheel.add(next.id, next.clock);
        }
        return true;
      }
    }
    person.clock += Mover.RETRY;
    return false;
  }

  /** Someone placed at a point starts from there, not from the centre of its cell. */
  private void setOff(Walker person) {
    person.state = Walker.WALKING;
    ways.start(person, person.clock);
    int cell = person.cell;
    Place place = crowd.place(person.id);
    Field field = person.field;
    if (place.cellCount() == 1 && place.cell(0) == cell && field.leadsFrom(cell)) {
      double dx = model.lattice.x(cell) - place.at().x;
      double dy = model.lattice.y(cell) - place.at().y;
      int alongX = Lattice.DIRECTIONS * field.heading(cell);
      double ahead =
          (dx * terrain.forward[alongX] - dy * terrain.leftward[alongX]) / model.lattice.spacing();
      person.debt = (float) ahead * field.slowness(cell);
    }
  }
}
