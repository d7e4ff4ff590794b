package org.outbound.simulation.hex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Lattice;
import org.outbound.geometry.Place;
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
    walkers = new Walkers(crowd, terrain);
    ways = new Wayfinding(model, crowd, guidance);
    turnstiles = new Turnstiles(model.building, crowd);
    potential = new Potential(model, walkers, random);
    mover = new Mover(model, walkers, ways, turnstiles, potential, observer);
    wheel = new TimeWheel(crowd.size());
    nextInLine = new int[crowd.size()];

    Arrays.setAll(
        walkers.clock, person -> Math.max(crowd.people().start(person), guidance.release(person)));
  }

  Outcome run() {
    takePlaces();
    StallWatch watch = new StallWatch(model, crowd, walkers, ways);
    for (double look = StallWatch.INTERVAL;
        !wheel.isEmpty() && wheel.now() <= until;
        wheel.advance()) {
      for (int count = wheel.next(batch); count > 0; count = wheel.next(batch)) {
        fetchAhead(count);
        for (int k = 0; k < count; k++) {
          int person = batch[k];
          if (!wheel.isDue(walkers.clock[person]) || act(person)) {
            wheel.add(person, walkers.clock[person]);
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
      int cell = walkers.cell[batch[k]];
      Field field = ways.field(batch[k]);
      sum +=
          terrain.neighbour[Lattice.DIRECTIONS * cell]
              + terrain.neighbour[Lattice.DIRECTIONS * cell + 5]
              + (field.covers(cell) ? field.heading(cell) + (int) field.effort(cell) : 0)
              + walkers.touch(batch[k])
              + potential.touch(batch[k])
              + (ways.hasNews(batch[k]) ? 1 : 0);
    }
    for (int k = 0; k < count; k++) {
      Field field = ways.field(batch[k]);
      for (int direction = 0; direction < Lattice.DIRECTIONS; direction += 2) {
        int next = terrain.neighbour[Lattice.DIRECTIONS * walkers.cell[batch[k]] + direction];
        sum +=
            walkers.occupant[next]
                + (int) terrain.neighbourhood[next]
                + (int) terrain.nearWall[Math.min(next, terrain.nowhere - 1)];
        sum +=
            field.covers(next)
                ? field.heading(next) + terrain.neighbour[Lattice.DIRECTIONS * next]
                : 0;
      }
    }
    fetched += sum;
  }

  /** Returns whether the person has more to do. */
  private boolean act(int person) {
    if (walkers.state[person] == Walkers.ARRIVING && !enter(person)) {
      return true;
    }
    if (walkers.state[person] == Walkers.STANDING) {
      setOff(person);
    }
    if (!ways.field(person).leadsFrom(walkers.cell[person])
        && !ways.findOwnWay(person, walkers.cell[person])) {
      walkers.state[person] = Walkers.STANDING;
      return false;
    }
    if (walkers.debt[person] <= 0) {
      spreadNews(person);
      double before = walkers.clock[person];
      if (!mover.step(person)) {
        walkers.state[person] = Walkers.BLOCKED;
        walkers.blockedFor[person] += (float) (walkers.clock[person] - before);
        return true;
      }
      if (walkers.state[person] == Walkers.OUT) {
        return false;
      }
    }
    if (walkers.debt[person] > 0 && ways.field(person).leadsFrom(walkers.cell[person])) {
      walk(person);
    }
    return true;
  }

  /** Pays for the step just taken, at the speed that the crowd ahead allows. */
  private void walk(int person) {
    float share = potential.speedShare(person, ways.field(person));
    float speed = share * walkers.freeSpeed[person];
    float effort = Math.min(walkers.debt[person], speed * LOOK_AGAIN);
    walkers.debt[person] -= effort;
    walkers.clock[person] += effort / speed;
    if (!terrain.isQueue(terrain.onStair(walkers.cell[person]), share)) {
      walkers.freeEffort[person] += effort;
      walkers.freeSeconds[person] += effort / speed;
    }
    if (walkers.debt[person] <= 0) {
      mover.report(person, walkers.clock[person]);
    }
  }

  private void spreadNews(int person) {
    int first = Lattice.DIRECTIONS * walkers.cell[person];
    for (int link = first; ways.hasNews(person) && link < first + Lattice.DIRECTIONS; link++) {
      int listener = walkers.occupant[terrain.neighbour[link]];
      if (listener != Walkers.FREE && terrain.crossing(link) == null) {
        ways.tell(person, listener, terrain.neighbour[link]);
      }
    }
  }

  private void takePlaces() {
    Map<Place, List<Integer>> lines = new LinkedHashMap<>();
    for (int person = 0; person < crowd.size(); person++) {
      if (model.building.scenario().groups().get(crowd.people().group(person)).stands()) {
        walkers.state[person] = Walkers.STANDING;
        walkers.put(person, crowd.place(person).cell(0));
        mover.report(person, 0);
        wheel.add(person, walkers.clock[person]);
      } else {
        lines.computeIfAbsent(crowd.place(person), any -> new ArrayList<>()).add(person);
      }
    }
    for (List<Integer> line : lines.values()) {
      line.sort(Comparator.comparingDouble(person -> walkers.clock[person]));
      for (int k = 0; k < line.size(); k++) {
        nextInLine[line.get(k)] = k + 1 < line.size() ? line.get(k + 1) : TimeWheel.NOBODY;
      }
      wheel.add(line.get(0), walkers.clock[line.get(0)]);
    }
  }

  /** Takes a free cell of the entrance and calls the next in line, or waits for one. */
  private boolean enter(int person) {
    Place entrance = crowd.place(person);
    int first = random.nextInt(entrance.cellCount());
    for (int k = 0; k < entrance.cellCount(); k++) {
      int cell = entrance.cell((first + k) % entrance.cellCount());
      if (walkers.occupant[cell] == Walkers.FREE) {
        walkers.state[person] = Walkers.STANDING;
        walkers.put(person, cell);
        mover.report(person, walkers.clock[person]);
        int next = nextInLine[person];
        if (next != TimeWheel.NOBODY) {
          walkers.clock[next] = Math.max(walkers.clock[next], walkers.clock[person]);
          wheel.add(next, walkers.clock[next]);
        }
        return true;
      }
    }
    walkers.clock[person] += Mover.RETRY;
    return false;
  }

  /** Someone placed at a point starts from there, not from the centre of its cell. */
  private void setOff(int person) {
    walkers.state[person] = Walkers.WALKING;
    ways.start(person, walkers.clock[person]);
    int cell = walkers.cell[person];
    Place place = crowd.place(person);
    Field field = ways.field(person);
    if (place.cellCount() == 1 && place.cell(0) == cell && field.leadsFrom(cell)) {
      double dx = model.lattice.x(cell) - place.at().x;
      double dy = model.lattice.y(cell) - place.at().y;
      int alongX = Lattice.DIRECTIONS * field.heading(cell);
      double ahead =
          (dx * terrain.forward[alongX] - dy * terrain.leftward[alongX]) / model.lattice.spacing();
      walkers.debt[person] = (float) ahead * field.slowness(cell);
    }
  }
}
