package org.outbound.simulation.square;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.outbound.geometry.Crossing;

/** One parallel update: everyone due chooses a link, conflicts are drawn, and the winners move. */
final class Round {
  private static final int STAY = -1;

  /** The paper's sensitivity to the floor field, per cell. */
  private static final double KAPPA = 6;

  /** Entries of {@link #WEIGHTS} per cell gained, and the most cells that count either way. */
  private static final int FINENESS = 128;

  private static final int MOST = 2;
  private static final float[] WEIGHTS = new float[2 * MOST * FINENESS + 1];

  /** Effort below which a gain is only rounding. */
  private static final float LEVEL = 0.01f;

  /** Seconds without progress before squeezing past someone who is not walking. */
  private static final double PATIENCE = 1;

  /** The same for someone with another goal who has stood as long: it undoes a ring of blockers. */
  private static final double DEADLOCK = 20;

  static {
    for (int i = 0; i < WEIGHTS.length; i++) {
      WEIGHTS[i] = (float) StrictMath.exp(KAPPA * ((double) i / FINENESS - MOST));
    }
  }

  private final Grid grid;
  private final Pedestrians people;
  private final Occupancy floor;
  private final FloorField[] field;
  private final SplittableRandom random;
  private final float[] cumulative = new float[Grid.DIRECTIONS];

  /** By person: the link chosen in this round, and the conflict delay where they stood. */
  private final int[] choice;

  private final float[] delay;

  /** By cell: how many want it, and which of them has won so far. */
  private final byte[] rivals;

  private final int[] winner;
  private int step;
  private double end;

  Round(Grid grid, Pedestrians people, SplittableRandom random) {
    this.grid = grid;
    this.people = people;
    this.random = random;
    floor = people.floor;
    field = people.bearings.field;
    choice = new int[field.length];
    Arrays.fill(choice, STAY);
    delay = new float[field.length];
    rivals = new byte[grid.size()];
    winner = new int[grid.size()];
  }

  /**
   * Updates the first {@code count} of {@code due}, within the step that lasts until {@code end}.
   */
  void play(int[] due, int count, int step, double end) {
    this.step = step;
    this.end = end;
    for (int k = 0; k < count; k++) {
      claim(due[k]);
    }
    for (int k = 0; k < count; k++) {
      settle(due[k]);
    }
  }

  private void claim(int person) {
    int cell = floor.cell[person];
    if (people.bearings.hasTimedDoors) {
      listen(person, cell);
    }
    int link = field[person].leadsFrom(cell) ? choose(person, cell) : STAY;
    if (link == STAY || !mayCross(person, link)) {
      people.waitUntil(person, end);
      return;
    }
    choice[person] = link;
    delay[person] = floor.conflictDelay(cell);
    int next = grid.target[link];
    if (next >= 0 && floor.occupant[next] == Occupancy.NOBODY) {
      // Replacing the n-th rival's winner with chance 1/n gives each the same chance.
      if (rivals[next]++ == 0 || random.nextInt(rivals[next]) == 0) {
        winner[next] = person;
      }
    }
  }

  /** Draws a link with a chance in proportion to exp(κ × cells gained); staying gains nothing. */
  private int choose(int person, int cell) {
    FloorField own = field[person];
    float sum = 1;
    for (int direction = 0; direction < Grid.DIRECTIONS; direction++) {
      int link = Grid.DIRECTIONS * cell + direction;
      int next = grid.target[link];
      float gain = next == Grid.WALL ? Float.NEGATIVE_INFINITY : own.gain(link);
      if (gain > Float.NEGATIVE_INFINITY
          && (next < 0 || floor.isFree(next, step) || (gain > LEVEL && maySwap(person, link)))) {
        float cells = gain / ((float) Grid.SIDE * grid.slowness(link));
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
  private boolean maySwap(int person, int link) {
    int other = floor.occupant[grid.target[link]];
    if (other == Occupancy.NOBODY) {
      return false;
    }
    return givesWay(other, person)
        || (field[other] != field[person]
            && people.isWalking(other)
            && field[other].gain(grid.reverse(link)) > LEVEL);
  }

  private boolean givesWay(int other, int person) {
    double held = end - people.advanced[person];
    if (held < PATIENCE) {
      return false;
    }
    return !people.isWalking(other)
        || (field[other] != field[person]
            && Math.min(held, end - people.advanced[other]) > DEADLOCK);
  }

  private void settle(int person) {
    int link = choice[person];
    if (link == STAY) {
      return;
    }
    choice[person] = STAY;
    int next = grid.target[link];
    if (next < 0 || (rivals[next] > 0 && winner[next] == person)) {
      double seconds = people.seconds(person, link);
      if (next >= 0) {
        rivals[next] = 0;
      }
      floor.vacate(person, step, delay[person], random);
      people.move(person, link, seconds);
    } else if (!swap(person, link)) {
      people.waitUntil(person, end);
    }
  }

  /** The handshake: it takes both, unless the other only stands in the way. */
  private boolean swap(int person, int link) {
    int other = floor.occupant[grid.target[link]];
    if (other == Occupancy.NOBODY || people.clock[other] > end) {
      return false;
    }
    int back = grid.reverse(link);
    if (choice[other] != back && !(choice[other] == STAY && givesWay(other, person))) {
      return false;
    }
    double begins = Math.max(people.clock[person], people.clock[other]);
    double there = people.seconds(person, link) + delay[person];
    double hither = people.seconds(other, back) + delay[person];
    Crossing crossing = grid.crossing(link);
    if (crossing != null
        && (Bearings.shutDoor(crossing, begins) != null
            || Bearings.shutDoor(crossing, begins + Math.max(there, hither)) != null)) {
      return false;
    }
    choice[other] = STAY;
    people.waitUntil(person, begins);
    people.waitUntil(other, begins);
    people.move(person, link, there);
    people.move(other, back, hither);
    return true;
  }

  private boolean mayCross(int person, int link) {
    Crossing crossing = grid.crossing(link);
    return crossing == null
        || people.bearings.tryCrossing(
            person,
            floor.cell[person],
            crossing,
            people.crossingTime(person, crossing, people.seconds(person, link)));
  }

  private void listen(int person, int cell) {
    for (int link = Grid.DIRECTIONS * cell; link < Grid.DIRECTIONS * (cell + 1); link++) {
      int next = grid.target[link];
      if (next >= 0 && floor.occupant[next] != Occupancy.NOBODY && grid.crossing(link) == null) {
        people.bearings.listen(person, cell, floor.occupant[next], people.clock[person]);
      }
    }
  }
}
