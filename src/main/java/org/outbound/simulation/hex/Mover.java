package org.outbound.simulation.hex;

import java.util.Objects;
import org.outbound.geometry.Crossing;
import org.outbound.geometry.Lattice;
import org.outbound.geometry.Passage;
import org.outbound.geometry.Side;
import org.outbound.simulation.Observer;

/** Carries out steps: through doors in turn, past people who stand, and past people who oppose. */
final class Mover {
  /** Seconds before someone who is blocked tries again. */
  static final float RETRY = 0.25f;

  /** Seconds after which people with different goals change places even if only one gains by it. */
  private static final float PATIENCE = 3;

  /** The share of free speed at which people squeeze past, as measured in dense counterflow. */
  private static final float SQUEEZE = 0.35f;

  private final Lattice lattice;
  private final Terrain terrain;
  private final Walkers walkers;
  private final Wayfinding ways;
  private final Turnstiles turnstiles;
  private final Potential potential;
  private final Observer observer;

  Mover(
      HexModel model,
      Walkers walkers,
      Wayfinding ways,
      Turnstiles turnstiles,
      Potential potential,
      Observer observer) {
    lattice = model.lattice;
    terrain = model.terrain;
    this.walkers = walkers;
    this.ways = ways;
    this.turnstiles = turnstiles;
    this.potential = potential;
    this.observer = observer;
  }

  /**
   * Takes the best step there is. If there is none, the person's clock moves on to the next try.
   */
  boolean step(Walker person) {
    Field field = person.field;
    int direction = potential.choose(person);
    if (direction == Potential.STAY) {
      if (squeezePast(person, field)) {
        return true;
      }
      person.clock += RETRY;
      return false;
    }
    double wait = waitFor(person, direction);
    if (wait > 0) {
      person.clock += Math.min(2 * RETRY, Math.max(wait, TimeWheel.TICK));
      return false;
    }
    walkers.lift(person);
    advance(person, direction);
    return true;
  }

  /** Seconds until the link's lights and doors let the person through; 0 if they may go now. */
  private double waitFor(Walker person, int direction) {
    if (terrain.isRed(person.cell, direction, person.clock)) {
      return RETRY;
    }
    Crossing crossing = terrain.crossing(person.cell, direction);
    if (crossing == null) {
      return 0;
    }
    double arrival = arrival(person, crossing);
    double through = turnstiles.time(person.id, crossing, arrival);
    Passage shut = turnstiles.shut(crossing);
    if (shut != null) {
      ways.findShut(person, shut, through);
      return RETRY;
    }
    return turnstiles.waitFrom(arrival);
  }

  private double arrival(Walker person, Crossing crossing) {
    double effort = crossing.before() * person.field.slowness(person.cell) + person.debt;
    return person.clock + Math.max(0, effort) / person.freeSpeed;
  }

  /** Moves a lifted person along a link that is open to them. */
  private void advance(Walker person, int direction) {
    Field field = person.field;
    int target = terrain.next(person.cell, direction);
    Crossing crossing = terrain.crossing(person.cell, direction);
    if (!person.hasSetOff) {
      person.hasSetOff = true;
      walkers.setOff[person.id] = person.clock;
      observer.setOff(person.id, person.clock);
    }
    float effort = potential.take(person, direction);
    double through = 0;
    if (crossing != null) {
      if (crossing.leavesLevel() && target != terrain.nowhere) {
        effort =
            (float)
                (crossing.before() * field.slowness(person.cell)
                    + terrain.effortAfter(crossing, target));
        person.drift = 0;
      }
      through = cross(person, crossing);
    }
    if (target == terrain.nowhere) {
      person.state = Walker.OUT;
      ways.finish(person, through);
      return;
    }
    walkers.put(person, target);
    person.debt += effort;
    person.blockedFor = 0;
    person.state = Walker.WALKING;
    Side entered = crossing == null ? null : crossing.entersBy();
    if (entered != null) {
      ways.enter(person, entered, through);
    }
  }

  /** Returns the second at which the person is through. */
  private double cross(Walker person, Crossing crossing) {
    double arrival = arrival(person, crossing);
    double through = turnstiles.time(person.id, crossing, arrival);

    for (int i = 0; i < crossing.gates().size(); i++) {
      Crossing.Gate gate = crossing.gates().get(i);
      turnstiles.pass(person.id, crossing, i);
      observer.crossed(
          person.id, gate, turnstiles.timeOfGate(i), person.freeEffort, person.freeSeconds);
      person.freeEffort = 0;
      person.freeSeconds = 0;
    }
    person.clock += through - arrival;
    if (crossing.last().passage().isExit()) {
      walkers.out[person.id] = through;
      walkers.exit[person.id] = crossing.last().passage().exit();
    }
    return through;
  }

  /** Gets past someone in a closer cell who is not going the same way. */
  private boolean squeezePast(Walker person, Field field) {
    int cell = person.cell;
    for (int left = field.closer(cell); left != 0; left &= left - 1) {
      int direction = Integer.numberOfTrailingZeros(left);
      Walker other = walkers.occupant(terrain.next(cell, direction));
      if (other.state == Walker.STANDING
          ? passStanding(person, direction, other)
          : other.state == Walker.BLOCKED
                  && other.field != field
                  && passOpposing(person, direction, other)
              || ways.letsBy(other, person) && passInQueue(person, direction, other)) {
        return true;
      }
      if (person.field != field) {
        return false;
      }
    }
    return false;
  }

  /** Someone who stands makes way, but never through a passage, where each crossing counts. */
  private boolean passStanding(Walker person, int direction, Walker other) {
    int refuge =
        terrain.crossing(person.cell, direction) == null ? person.cell : freeCellBeside(other.cell);
    if (refuge == terrain.nowhere
        || terrain.lights.forbid(other.cell, refuge, null, person.clock)
        || waitFor(person, direction) > 0) {
      return false;
    }
    changePlaces(person, direction, other, refuge, person.clock);
    return true;
  }

  /** The other steps back into the person's cell. */
  private boolean passInQueue(Walker person, int direction, Walker other) {
    if (terrain.crossing(person.cell, direction) != null
        || waitFor(person, direction) > 0
        || terrain.isRed(other.cell, back(person, direction), person.clock)) {
      return false;
    }
    other.clock = Math.max(other.clock, person.clock);
    report(other, other.clock);
    changePlaces(person, direction, other, person.cell, other.clock);
    return true;
  }

  private void changePlaces(Walker person, int direction, Walker other, int refuge, double time) {
    walkers.lift(person);
    walkers.lift(other);
    walkers.put(other, refuge);
    report(other, time);
    squeeze(person, direction);
  }

  private int freeCellBeside(int cell) {
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      int target = terrain.next(cell, direction);
      if (target != terrain.nowhere
          && terrain.crossing(cell, direction) == null
          && walkers.isFree(target)) {
        return target;
      }
    }
    return terrain.nowhere;
  }

  private boolean passOpposing(Walker person, int direction, Walker other) {
    int back = back(person, direction);
    Field theirs = other.field;
    if (!theirs.leadsFrom(other.cell)) {
      return false;
    }
    boolean mutual = (theirs.closer(other.cell) >> back & 1) != 0;
    boolean forced =
        terrain.crossing(person.cell, direction) == null
            && Math.min(person.blockedFor, other.blockedFor) > PATIENCE;
    if (!mutual && !forced
        || terrain.isRed(other.cell, back, Math.max(other.clock, person.clock))
        || waitFor(person, direction) > 0
        || !staysOpenForBoth(person, direction, other)) {
      return false;
    }
    other.clock = Math.max(other.clock, person.clock);
    walkers.lift(person);
    walkers.lift(other);
    squeeze(person, direction);
    squeeze(other, back);
    return true;
  }

  /** The second of two who change places in a doorway crosses a headway later. */
  private boolean staysOpenForBoth(Walker person, int direction, Walker other) {
    Crossing crossing = terrain.crossing(person.cell, direction);
    if (crossing == null) {
      return true;
    }

    Crossing back = Objects.requireNonNull(terrain.crossing(other.cell, back(person, direction)));
    double first = turnstiles.time(person.id, crossing, arrival(person, crossing));
    double second = Math.max(first, turnstiles.time(other.id, back, arrival(other, back) + RETRY));
    for (int i = 0; i < crossing.gates().size(); i++) {
      second += 1 / crossing.gates().get(i).passage().capacity();
    }
    for (int i = 0; i < crossing.gates().size(); i++) {
      double now = person.clock;
      if (crossing.gates().get(i).passage().schedule().openSeconds(now, second)
          < second - now - 1e-9) {
        return false;
      }
    }
    return true;
  }

  /** The direction that leads back from the neighbour. */
  private int back(Walker person, int direction) {
    return lattice.reverse(Lattice.DIRECTIONS * person.cell + direction) % Lattice.DIRECTIONS;
  }

  /** Squeezing past has a pace of its own, whatever the density. */
  private void squeeze(Walker person, int direction) {

    advance(person, direction);
    person.clock += Math.max(0, person.debt) / (SQUEEZE * person.freeSpeed);
    person.debt = 0;
    report(person, person.clock);
  }

  /** Tells the observer that the person is in their cell. */
  void report(Walker person, double time) {
    if (observer != Observer.NONE) {
      int cell = person.cell;
      observer.moved(person.id, time, terrain.level[cell], lattice.x(cell), lattice.y(cell));
    }
  }
}
