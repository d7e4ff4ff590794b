package org.outbound.simulation.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.outbound.geometry.Crossing;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Place;
import org.outbound.geometry.Region;
import org.outbound.geometry.Side;
import org.outbound.simulation.Guidance;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** Everyone's clock and progress in one run, and what a step along a link does to them. */
final class Pedestrians {
  final Occupancy floor;
  final Bearings bearings;

  /** The second at which a person may set off. */
  final double[] start;

  /** The second at which their last move ends. */
  final double[] clock;

  /** The second at which they last came nearer to their goal than ever. */
  final double[] advanced;

  final double[] setOff;

  /** The latest of all {@link #advanced}. */
  double lastAdvance;

  private final Grid grid;
  private final Crowd crowd;
  private final Guidance guidance;
  private final Observer observer;
  private final double[] out;
  private final int[] exit;
  private final FloorField[] measuredIn;
  private final float[] leastEffort;
  private final int[] goalsLeft;

  /** Effort covered, and seconds spent on it, in steps that followed no wait. */
  private final double[] freeEffort;

  private final double[] freeSeconds;
  private final boolean[] waited;

  Pedestrians(SquareModel model, Crowd crowd, Guidance guidance, Observer observer) {
    grid = model.grid;
    this.crowd = crowd;
    this.guidance = guidance;
    this.observer = observer;
    int size = crowd.size();
    floor = new Occupancy(grid, size);
    bearings = new Bearings(model, crowd);
    start = new double[size];
    Arrays.setAll(start, one -> Math.max(crowd.people().start(one), guidance.release(one)));
    clock = new double[size];
    advanced = new double[size];
    setOff = new double[size];
    Arrays.fill(setOff, Double.POSITIVE_INFINITY);
    out = setOff.clone();
    exit = new int[size];
    Arrays.fill(exit, -1);
    measuredIn = bearings.field.clone();
    leastEffort = new float[size];
    Arrays.fill(leastEffort, Float.POSITIVE_INFINITY);
    goalsLeft = new int[size];
    // More changes of goal than this are a loop, and no longer count as progress.
    Arrays.fill(goalsLeft, 100 + 4 * grid.building.sides().size());
    freeEffort = new double[size];
    freeSeconds = new double[size];
    waited = new boolean[size];
  }

  boolean hasSetOff(int person) {
    return setOff[person] < Double.POSITIVE_INFINITY;
  }

  /** Whether the person has set off and still knows a way out. */
  boolean isWalking(int person) {
    return hasSetOff(person) && bearings.field[person].leadsFrom(floor.cell[person]);
  }

  void begin(int person) {
    clock[person] = Math.max(clock[person], start[person]);
    setOff[person] = clock[person];
    advanced[person] = clock[person];
    observer.setOff(person, clock[person]);
    bearings.head(person, floor.cell[person], guidance.first(person), clock[person]);
  }

  void waitUntil(int person, double time) {
    clock[person] = time;
    waited[person] = true;
  }

  /**
   * The seconds that a link takes: the distance that it gains, but at least a cell. So the zigzag
   * of equally good steps costs nothing, and a diagonal is no short cut.
   */
  double seconds(int person, int link) {
    float slowness = grid.slowness(link);
    Crossing crossing = grid.crossing(link);
    float effort = grid.metres(link) * slowness;
    if (crossing == null || !crossing.leavesLevel()) {
      float gain = isWalking(person) ? bearings.field[person].gain(link) : 0;
      effort = Math.min(effort, Math.max(gain, (float) Grid.SIDE * slowness));
    }
    return effort / crowd.people().speed(person);
  }

  /** When a move of so many seconds that starts now passes its doors. */
  double crossingTime(int person, Crossing crossing, double seconds) {
    double metres = crossing.before() + crossing.after();
    return clock[person] + (metres > 0 ? seconds * crossing.before() / metres : 0);
  }

  /** Takes the person along a link. The caller has cleared their old cell. */
  void move(int person, int link, double seconds) {
    int next = grid.target[link];
    Crossing crossing = grid.crossing(link);
    if (!waited[person]) {
      freeSeconds[person] += seconds;
      freeEffort[person] +=
          Math.max(
              0,
              Math.min(seconds * crowd.people().speed(person), bearings.field[person].gain(link)));
    }
    waited[person] = false;
    if (crossing != null) {
      cross(person, crossing, next, crossingTime(person, crossing, seconds));
    }
    clock[person] += seconds;
    if (next >= 0) {
      floor.put(person, next);
      if (crossing != null && hasSetOff(person) && !isWalking(person)) {
        // Pushed through a door that they took for shut.
        bearings.head(person, next, null, clock[person]);
      }
      report(person);
      noteProgress(person, next);
    }
  }

  void report(int person) {
    if (observer != Observer.NONE) {
      int cell = floor.cell[person];
      observer.moved(person, clock[person], grid.level[cell], grid.x[cell], grid.y[cell]);
    }
  }

  Outcome outcome() {
    Map<List<Object>, List<Integer>> left = new LinkedHashMap<>();
    for (int person = 0; person < out.length; person++) {
      if (exit[person] < 0) {
        int cell = floor.cell[person];
        int region = cell < 0 ? crowd.place(person).region() : grid.region[cell];
        left.computeIfAbsent(
                List.of(crowd.people().group(person), region, reasonLeft(person)),
                any -> new ArrayList<>())
            .add(person);
      }
    }
    return new Outcome(crowd, setOff, out, exit, left.values().stream().map(this::stuck).toList());
  }

  private void cross(int person, Crossing crossing, int next, double time) {
    for (int i = 0; i < crossing.gates().size(); i++) {
      Crossing.Gate gate = crossing.gates().get(i);
      observer.crossed(person, gate, time, freeEffort[person], freeSeconds[person]);
      freeEffort[person] = 0;
      freeSeconds[person] = 0;
      Side entered = gate.to();
      if (gate.passage().isExit()) {
        out[person] = time;
        exit[person] = gate.passage().exit();
        lastAdvance = Math.max(lastAdvance, time);
      } else if (entered != null && next >= 0 && guidance != Guidance.NONE && hasSetOff(person)) {
        bearings.head(person, next, guidance.next(person, entered, time), time);
      }
    }
  }

  private void noteProgress(int person, int cell) {
    FloorField field = bearings.field[person];
    boolean newGoal = field != measuredIn[person] && goalsLeft[person]-- > 0;
    measuredIn[person] = field;
    if (newGoal || field.effort(cell) < leastEffort[person]) {
      leastEffort[person] = field.effort(cell);
      advanced[person] = clock[person];
      lastAdvance = Math.max(lastAdvance, clock[person]);
    }
  }

  private String reasonLeft(int person) {
    if (floor.cell[person] < 0) {
      return "they never found room to enter";
    }
    return bearings.field[person].leadsFrom(floor.cell[person])
        ? "jammed, with nobody getting any further"
        : "trapped, since every way to their exits is shut";
  }

  private Outcome.Stuck stuck(List<Integer> people) {
    int person = people.get(0);
    int cell = floor.cell[person];
    Place place = crowd.place(person);
    Region region = grid.building.regions().get(cell < 0 ? place.region() : grid.region[cell]);
    return new Outcome.Stuck(
        bearings.group(person).id(),
        people.size(),
        grid.building.describe(region.level(), cell < 0 ? place.at() : grid.at(cell)),
        reasonLeft(person));
  }
}
