package org.outbound.simulation.hex;

import java.util.BitSet;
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
  private final Entrances entrances;
  private final SplittableRandom random;
  private final double until;

  HexRun(HexModel model, Crowd crowd, Guidance guidance, Observer observer) {
    this.model = model;
    this.crowd = crowd;
    terrain = model.terrain;
    until = observer.until();
    random = Seeds.MOVEMENT.random(crowd.seed(), 0);
    Population people = crowd.people();
    Field[] shortest =
        model.building.scenario().groups().stream()
            .map(group -> model.fields.out(group.exits(), new BitSet()))
            .toArray(Field[]::new);
    walkers =
        new Walkers(
            crowd.size(),
            id -> new Walker(id, people, guidance.start(people, id), shortest[people.group(id)]),
            terrain);
    ways = new Wayfinding(model, crowd, guidance, walkers, shortest);
    turnstiles = new Turnstiles(model.building, crowd);
    potential = new Potential(model, walkers, random);
    mover = new Mover(model, walkers, ways, turnstiles, potential, observer);
    wheel = new TimeWheel(crowd.size());
    entrances = new Entrances(model, crowd, walkers, wheel, mover);
  }

  Outcome run() {
    entrances.takePlaces();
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
        if (watch.hasStalled(wheel.now(), turnstiles.lastEvent(wheel.now()))) {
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
    if (person.state == Walker.ARRIVING && !entrances.enter(person, random)) {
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
      ways.keepTrack(person);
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
    float share = potential.speedShare(person);
    float speed = share * (person.inParty ? ways.pace(person) : person.freeSpeed);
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

  /** Someone placed at a point starts from there, not from the centre of its cell. */
  private void setOff(Walker person) {
    person.state = Walker.WALKING;
    ways.start(person);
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
