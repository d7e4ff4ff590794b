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
  boolean step(int person) {
    Field field = ways.field(person);
    int direction = potential.choose(person, field);
    if (direction == Potential.STAY) {
      if (squeezePast(person, field)) {
        return true;
      }
      walkers.clock[person] += RETRY;
      return false;
    }
    int link = Lattice.DIRECTIONS * walkers.cell[person] + direction;
    double wait = waitFor(person, link);
    if (wait > 0) {
      walkers.clock[person] += Math.min(2 * RETRY, Math.max(wait, TimeWheel.TICK));
      return false;
    }
    walkers.lift(person);
    advance(person, link);
    return true;
  }

  /** Seconds until the link's doors let the person through; 0 if they may go now. */
  private double waitFor(int person, int link) {
    Crossing crossing = terrain.crossing(link);
    if (crossing == null) {
      return 0;
    }
    double arrival = arrival(person, crossing);
    double through = turnstiles.time(person, crossing, arrival);
    Passage shut = turnstiles.shut(crossing);
    if (shut != null) {
      ways.findShut(person, walkers.cell[person], shut, through);
      return RETRY;
    }
    return turnstiles.waitFrom(arrival);
  }

  private double arrival(int person, Crossing crossing) {
    double effort =
        crossing.before() * ways.field(person).slowness(walkers.cell[person])
            + walkers.debt[person];
    return walkers.clock[person] + Math.max(0, effort) / walkers.freeSpeed[person];
  }

  /** Moves a lifted person along a link that is open to them. */
  private void advance(int person, int link) {
    Field field = ways.field(person);
    int target = terrain.neighbour[link];
    Crossing crossing = terrain.crossing(link);
    if (walkers.setOff[person] == Double.POSITIVE_INFINITY) {
      walkers.setOff[person] = walkers.clock[person];
      observer.setOff(person, walkers.clock[person]);
    }
    float effort = potential.take(person, field, link % Lattice.DIRECTIONS);
    if (crossing != null) {
      if (crossing.leavesLevel() && target != terrain.nowhere) {
        effort =
            (float)
                (crossing.before() * field.slowness(walkers.cell[person])
                    + terrain.effortAfter(crossing, target));
        walkers.drift[person] = 0;
      }
      cross(person, crossing);
    }
    if (target == terrain.nowhere) {
      walkers.state[person] = Walkers.OUT;
      return;
    }
    walkers.put(person, target);
    walkers.debt[person] += effort;
    walkers.blockedFor[person] = 0;
    walkers.state[person] = Walkers.WALKING;
  }

  private void cross(int person, Crossing crossing) {
    double arrival = arrival(person, crossing);
    double through = turnstiles.time(person, crossing, arrival);
    Side entered = null;
    for (int i = 0; i < crossing.gates().size(); i++) {
      Crossing.Gate gate = crossing.gates().get(i);
      turnstiles.pass(person, crossing, i);
      observer.crossed(
          person,
          gate,
          turnstiles.timeOfGate(i),
          walkers.freeEffort[person],
          walkers.freeSeconds[person]);
      walkers.freeEffort[person] = 0;
      walkers.freeSeconds[person] = 0;
      entered = gate.to() == null ? entered : gate.to();
    }
    walkers.clock[person] += through - arrival;
    if (crossing.last().passage().isExit()) {
      walkers.out[person] = through;
      walkers.exit[person] = crossing.last().passage().exit();
    } else if (entered != null) {
      ways.enter(person, entered, through);
    }
  }

  /** Gets past someone in a closer cell who is not going the same way. */
  private boolean squeezePast(int person, Field field) {
    int cell = walkers.cell[person];
    for (int left = field.closer(cell); left != 0; left &= left - 1) {
      int link = Lattice.DIRECTIONS * cell + Integer.numberOfTrailingZeros(left);
      int other = walkers.occupant[terrain.neighbour[link]];
      if (walkers.state[other] == Walkers.STANDING
          ? passStanding(person, link, other)
          : walkers.state[other] == Walkers.BLOCKED
              && ways.field(other) != field
              && passOpposing(person, link, other)) {
        return true;
      }
      if (ways.field(person) != field) {
        return false;
      }
    }
    return false;
  }

  /** Someone who stands makes way, but never through a passage, where each crossing counts. */
  private boolean passStanding(int person, int link, int other) {
    int refuge =
        terrain.crossing(link) == null ? walkers.cell[person] : freeCellBeside(walkers.cell[other]);
    if (refuge == Walkers.FREE || waitFor(person, link) > 0) {
      return false;
    }
    walkers.lift(person);
    walkers.lift(other);
    walkers.put(other, refuge);
    report(other, walkers.clock[person]);
    squeeze(person, link);
    return true;
  }

  private int freeCellBeside(int cell) {
    for (int link = Lattice.DIRECTIONS * cell; link < Lattice.DIRECTIONS * (cell + 1); link++) {
      int target = lattice.target(link);
      if (target >= 0
          && terrain.crossing(link) == null
          && walkers.occupant[target] == Walkers.FREE) {
        return target;
      }
    }
    return Walkers.FREE;
  }

  private boolean passOpposing(int person, int link, int other) {
    int back = lattice.reverse(link);
    Field theirs = ways.field(other);
    if (!theirs.leadsFrom(walkers.cell[other])) {
      return false;
    }
    boolean mutual = (theirs.closer(walkers.cell[other]) >> back % Lattice.DIRECTIONS & 1) != 0;
    boolean forced =
        terrain.crossing(link) == null
            && Math.min(walkers.blockedFor[person], walkers.blockedFor[other]) > PATIENCE;
    if (!mutual && !forced || waitFor(person, link) > 0 || !staysOpenForBoth(link, person)) {
      return false;
    }
    walkers.clock[other] = Math.max(walkers.clock[other], walkers.clock[person]);
    walkers.lift(person);
    walkers.lift(other);
    squeeze(person, link);
    squeeze(other, back);
    return true;
  }

  /** The second of two who change places in a doorway crosses a headway later. */
  private boolean staysOpenForBoth(int link, int person) {
    Crossing crossing = terrain.crossing(link);
    if (crossing == null) {
      return true;
    }
    int other = walkers.occupant[lattice.target(link)];
    Crossing back = Objects.requireNonNull(terrain.crossing(lattice.reverse(link)));
    double first = turnstiles.time(person, crossing, arrival(person, crossing));
    double second = Math.max(first, turnstiles.time(other, back, arrival(other, back) + RETRY));
    for (int i = 0; i < crossing.gates().size(); i++) {
      second += 1 / crossing.gates().get(i).passage().capacity();
    }
    for (int i = 0; i < crossing.gates().size(); i++) {
      double now = walkers.clock[person];
      if (crossing.gates().get(i).passage().schedule().openSeconds(now, second)
          < second - now - 1e-9) {
        return false;
      }
    }
    return true;
  }

  /** Squeezing past has a pace of its own, whatever the density. */
  private void squeeze(int person, int link) {

    advance(person, link);
    walkers.clock[person] +=
        Math.max(0, walkers.debt[person]) / (SQUEEZE * walkers.freeSpeed[person]);
    walkers.debt[person] = 0;
    report(person, walkers.clock[person]);
  }

  /** Tells the observer that the person is in their cell. */
  void report(int person, double time) {
    if (observer != Observer.NONE) {
      int cell = walkers.cell[person];
      observer.moved(person, time, terrain.level[cell], lattice.x(cell), lattice.y(cell));
    }
  }
}
