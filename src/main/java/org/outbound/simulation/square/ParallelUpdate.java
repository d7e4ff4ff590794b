package org.outbound.simulation.square;

import java.util.SplittableRandom;
import org.outbound.grid.Crossing;
import org.outbound.simulation.CellSignals;

/** One parallel update: everyone due chooses a link, conflicts are drawn, and the winners move. */
final class ParallelUpdate {
  private static final int STAY = Agent.STAY;

  /** The paper's sensitivity to the floor field, per cell. */
  private static final double KAPPA = 6;

  /** Entries of {@link #WEIGHTS} per cell gained, and the most cells that count either way. */
  private static final int FINENESS = 128;

  private static final int MOST = 2;
  private static final float[] WEIGHTS = new float[2 * MOST * FINENESS + 1];

  /** Weighted distance below which a gain is only rounding. */
  private static final float LEAST_GAIN = 0.01f;

  /** Seconds without progress before squeezing past someone who is not walking. */
  private static final double PATIENCE = 1;

  /** The same for someone with another goal who has stood as long: it undoes a ring of blockers. */
  private static final double DEADLOCK = 20;

  /** Seconds. A shorter wait for the party is not worth a further round. */
  private static final double SHORTEST_WAIT = 0.01;

  static {
    for (int i = 0; i < WEIGHTS.length; i++) {
      WEIGHTS[i] = (float) StrictMath.exp(KAPPA * ((double) i / FINENESS - MOST));
    }
  }

  private final Grid grid;
  private final Stencils stencils;
  private final CellSignals lights;
  private final Agents people;
  private final CellOccupancy floor;

  private final SplittableRandom random;
  private final float[] cumulative = new float[Grid.DIRECTIONS];

  /** By cell: how many want it, and which of them has won so far. */
  private final byte[] rivals;

  private final int[] winner;
  private int step;
  private double end;

  ParallelUpdate(SquareModel model, Agents people, SplittableRandom random) {
    stencils = model.stencils;
    lights = model.lights;
    grid = stencils.grid;
    this.people = people;
    this.random = random;
    floor = people.floor;
    rivals = new byte[grid.size()];
    winner = new int[grid.size()];
  }

  /**
   * Updates the first {@code count} of {@code due}, within the step that lasts until {@code end}.
   */
  void play(Agent[] due, int count, int step, double end) {
    this.step = step;
    this.end = end;
    for (int k = 0; k < count; k++) {
      claim(due[k]);
    }
    for (int k = 0; k < count; k++) {
      settle(due[k]);
    }
  }

  private void claim(Agent person) {
    int cell = person.cell;
    if (people.navigator.hasTimedDoors()) {
      listen(person, cell);
    }
    double held = person.inParty ? people.heldByParty(person) : 0;
    if (held > person.clock + SHORTEST_WAIT) {
      person.waitUntil(Math.min(end, held));
      return;
    }
    int link = person.field.leadsFrom(cell) ? choose(person, cell) : STAY;
    if (link == STAY || isRed(link, person.clock) || !mayCross(person, link)) {
      person.waitUntil(end);
      return;
    }
    person.choice = link;
    person.delay = floor.conflictDelay(cell);
    int next = stencils.target(link);
    if (next >= 0 && !floor.isTaken(next)) {
      // Replacing the n-th rival's winner with chance 1/n gives each the same chance.
      if (rivals[next]++ == 0 || random.nextInt(rivals[next]) == 0) {
        winner[next] = person.id;
      }
    }
  }

  /** Draws a link with a chance in proportion to exp(κ × cells gained); staying gains nothing. */
  private int choose(Agent person, int cell) {
    FloorField own = person.field;
    float sum = 1;
    for (int direction = 0; direction < Grid.DIRECTIONS; direction++) {
      int link = Grid.DIRECTIONS * cell + direction;
      int next = stencils.target(link);
      float gain = next == Grid.WALL ? Float.NEGATIVE_INFINITY : own.gain(link);
      if (gain > Float.NEGATIVE_INFINITY
          && (next < 0
              || floor.isFree(next, step)
              || (gain > LEAST_GAIN && maySwap(person, link)))) {
        float cells = gain / ((float) Grid.SIDE * stencils.inverseSpeedFactor(link));
        int entry = (int) ((cells + MOST) * FINENESS + 0.5f);
        sum += WEIGHTS[Math.max(0, Math.min(WEIGHTS.length - 1, entry))];
      }
      cumulative[direction] = sum;
    }
    double drawn = random.nextDouble() * sum;
    int direction = 0;
    while (direction < Grid.DIRECTIONS - 1 && drawn >= cumulative[direction]) {
      direction++;
    }
    return drawn < 1 ? STAY : Grid.DIRECTIONS * cell + direction;
  }

  /** Counterflow: whoever is at the far end would gain by the same link, the other way. */
  private boolean maySwap(Agent person, int link) {
    if (!floor.isTaken(stencils.target(link))) {
      return false;
    }
    Agent other = floor.occupant(stencils.target(link));
    return givesWay(other, person)
        || (other.field != person.field
            && other.isWalking()
            && other.field.gain(grid.reverse(link)) > LEAST_GAIN);
  }

  private boolean givesWay(Agent other, Agent person) {
    double held = end - person.advanced;
    if (held < PATIENCE) {
      return false;
    }
    return !other.isWalking()
        || (other.field != person.field && Math.min(held, end - other.advanced) > DEADLOCK);
  }

  private void settle(Agent person) {
    int link = person.choice;
    if (link == STAY) {
      return;
    }
    person.choice = STAY;
    int next = stencils.target(link);
    if (next < 0 || (rivals[next] > 0 && winner[next] == person.id)) {
      double seconds = people.seconds(person, link);
      if (next >= 0) {
        rivals[next] = 0;
      }
      floor.vacate(person, step, random);
      people.move(person, link, seconds);
    } else if (!swap(person, link)) {
      person.waitUntil(end);
    }
  }

  /** Two change places if each chose the other's cell, or if the other stays and gives way. */
  private boolean swap(Agent person, int link) {
    if (!floor.isTaken(stencils.target(link))) {
      return false;
    }
    Agent other = floor.occupant(stencils.target(link));
    int back = grid.reverse(link);
    if (other.clock > end
        || people.leaves(person, link)
        || people.leaves(other, back)
        || other.choice != back && !(other.choice == STAY && givesWay(other, person))) {
      return false;
    }
    double begins = Math.max(person.clock, other.clock);
    if (isRed(back, begins) || isRed(link, begins)) {
      return false;
    }
    double there = people.seconds(person, link) + person.delay;
    double hither = people.seconds(other, back) + person.delay;
    Crossing crossing = grid.crossing(link);
    if (crossing != null
        && (crossing.shutAt(begins) != null
            || crossing.shutAt(begins + Math.max(there, hither)) != null)) {
      return false;
    }
    other.choice = STAY;
    person.waitUntil(begins);
    other.waitUntil(begins);
    people.move(person, link, there);
    people.move(other, back, hither);
    return true;
  }

  private boolean isRed(int link, double time) {
    return lights.forbid(link / Grid.DIRECTIONS, stencils.target(link), grid.crossing(link), time);
  }

  private boolean mayCross(Agent person, int link) {
    Crossing crossing = grid.crossing(link);
    return crossing == null
        || people.tryCrossing(
            person, crossing, people.crossingTime(person, crossing, people.seconds(person, link)));
  }

  /** The neighbours tell the person which doors they have found shut. */
  private void listen(Agent person, int cell) {
    for (int link = Grid.DIRECTIONS * cell; link < Grid.DIRECTIONS * (cell + 1); link++) {
      int next = stencils.target(link);
      if (next >= 0 && floor.isTaken(next) && grid.crossing(link) == null) {
        people.navigator.tell(floor.occupant(next).id, person.id);
      }
    }
  }
}
