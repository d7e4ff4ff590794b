package org.outbound.simulation.square;

import java.util.Arrays;
import org.outbound.geometry.Crossing;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Side;
import org.outbound.scenario.Population;
import org.outbound.simulation.Guidance;
import org.outbound.simulation.LeftBehind;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** Everyone's clock and progress in one run, and what a step along a link does to them. */
final class Pedestrians {
  final Occupancy floor;
  final Bearings bearings;

  final Pedestrian[] all;

  /** The latest of all {@link Pedestrian#advanced}. */
  double lastAdvance;

  private final Grid grid;
  private final Stencils stencils;
  private final Crowd crowd;
  private final Guidance guidance;
  private final Observer observer;
  private final double[] out;
  private final int[] exit;
  private final double[] setOff;
  private final int[] goalsLeft;

  Pedestrians(SquareModel model, Crowd crowd, Guidance guidance, Observer observer) {
    grid = model.grid;
    this.crowd = crowd;
    this.guidance = guidance;
    this.observer = observer;
    int size = crowd.size();
    stencils = model.stencils;
    bearings = new Bearings(model, crowd, guidance);
    Population drawn = crowd.people();
    all = new Pedestrian[size];
    Arrays.setAll(
        all,
        id ->
            new Pedestrian(id, drawn.speed(id), guidance.start(drawn, id), bearings.shortest(id)));
    floor = new Occupancy(stencils, all);
    setOff = new double[size];
    Arrays.fill(setOff, Double.POSITIVE_INFINITY);
    out = setOff.clone();
    exit = new int[size];
    Arrays.fill(exit, -1);
    goalsLeft = new int[size];
    // More changes of goal than this are a loop, and no longer count as progress.
    Arrays.fill(goalsLeft, 100 + 4 * grid.building.sides().size());
  }

  void begin(Pedestrian person) {
    person.clock = Math.max(person.clock, person.start);
    person.hasSetOff = true;
    setOff[person.id] = person.clock;
    person.advanced = person.clock;
    observer.setOff(person.id, person.clock);
    bearings.head(person, person.cell, guidance.first(person.id), person.clock);
  }

  /**
   * The seconds that a link takes: the distance that it gains, but at least a cell. So the zigzag
   * of equally good steps costs nothing, and a diagonal is no short cut.
   */
  double seconds(Pedestrian person, int link) {
    float slowness = stencils.slowness(link);
    Crossing crossing = grid.crossing(link);
    float effort = grid.metres(link) * slowness;
    if (crossing == null || !crossing.leavesLevel()) {
      float gain = person.isWalking() ? person.field.gain(link) : 0;
      effort = Math.min(effort, Math.max(gain, (float) Grid.SIDE * slowness));
    }
    return effort / person.speed;
  }

  /** When a move of so many seconds that starts now passes its doors. */
  double crossingTime(Pedestrian person, Crossing crossing, double seconds) {
    double metres = crossing.before() + crossing.after();
    return person.clock + (metres > 0 ? seconds * crossing.before() / metres : 0);
  }

  /** Takes the person along a link. The caller has cleared their old cell. */
  void move(Pedestrian person, int link, double seconds) {
    int next = stencils.target(link);
    Crossing crossing = grid.crossing(link);
    if (!person.waited) {
      person.freeSeconds += seconds;
      person.freeEffort += Math.max(0, Math.min(seconds * person.speed, person.field.gain(link)));
    }
    person.waited = false;
    if (crossing != null) {
      cross(person, crossing, next, crossingTime(person, crossing, seconds));
    }
    person.clock += seconds;
    if (next >= 0) {
      floor.put(person, next);
      if (crossing != null && person.hasSetOff && !person.isWalking()) {
        // Pushed through a door that they took for shut.
        bearings.head(person, next, null, person.clock);
      }
      report(person);
      noteProgress(person, next);
    }
  }

  void report(Pedestrian person) {
    if (observer != Observer.NONE) {
      int cell = person.cell;
      observer.moved(person.id, person.clock, grid.level[cell], grid.x[cell], grid.y[cell]);
    }
  }

  Outcome outcome() {
    LeftBehind left = new LeftBehind(grid.building, crowd);
    for (Pedestrian person : all) {
      if (person.cell != Pedestrian.NOWHERE) {
        left.add(
            person.id,
            grid.region[person.cell],
            grid.at(person.cell),
            person.field.leadsFrom(person.cell)
                ? LeftBehind.Cause.JAMMED
                : LeftBehind.Cause.TRAPPED);
      } else if (exit[person.id] < 0) {
        left.addOutside(person.id);
      }
    }
    return new Outcome(crowd, setOff, out, exit, left.entries());
  }

  private void cross(Pedestrian person, Crossing crossing, int next, double time) {
    for (int i = 0; i < crossing.gates().size(); i++) {
      Crossing.Gate gate = crossing.gates().get(i);
      observer.crossed(person.id, gate, time, person.freeEffort, person.freeSeconds);
      person.freeEffort = 0;
      person.freeSeconds = 0;
      Side entered = gate.to();
      if (gate.passage().isExit()) {
        out[person.id] = time;
        exit[person.id] = gate.passage().exit();
        lastAdvance = Math.max(lastAdvance, time);
      } else if (entered != null && next >= 0 && guidance != Guidance.NONE && person.hasSetOff) {
        bearings.head(person, next, guidance.next(person.id, entered, time), time);
      }
    }
  }

  private void noteProgress(Pedestrian person, int cell) {
    FloorField field = person.field;
    boolean newGoal = field != person.measuredIn && goalsLeft[person.id]-- > 0;
    person.measuredIn = field;
    if (newGoal || field.effort(cell) < person.leastEffort) {
      person.leastEffort = field.effort(cell);
      person.advanced = person.clock;
      lastAdvance = Math.max(lastAdvance, person.clock);
    }
  }
}
