package org.outbound.simulation.square;

import java.util.Arrays;
import java.util.List;
import org.outbound.grid.Crossing;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.population.Population;
import org.outbound.routing.Goal;
import org.outbound.routing.Navigator;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.LeftBehind;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** Everyone's clock and progress in one run, and what a step along a link does to them. */
final class Agents {
  final CellOccupancy floor;
  final Navigator navigator;

  final Agent[] all;

  /** The latest of all {@link Agent#advanced}. */
  double lastAdvance;

  private final Grid grid;
  private final Stencils stencils;
  private final Crowd crowd;

  private final Observer observer;
  private final double[] out;
  private final int[] exit;
  private final double[] setOff;
  private final int[] goalsLeft;

  Agents(SquareModel model, Crowd crowd, RouteChoice routeChoice, Observer observer) {
    grid = model.grid;
    this.crowd = crowd;

    this.observer = observer;
    int size = crowd.size();
    stencils = model.stencils;
    List<FloorField> shortest =
        grid.building.scenario().groups().stream().map(Goal::of).map(model::out).toList();
    Population drawn = crowd.people();
    all = new Agent[size];
    Arrays.setAll(
        all,
        id ->
            new Agent(
                id,
                drawn.speed(id),
                drawn.parties().of(id) != null,
                routeChoice.start(drawn, id),
                shortest.get(drawn.group(id))));
    navigator = new Navigator(grid.building, crowd, routeChoice, new SquareLocomotion(model, all));
    floor = new CellOccupancy(stencils, all);
    setOff = new double[size];
    Arrays.fill(setOff, Double.POSITIVE_INFINITY);
    out = setOff.clone();
    exit = new int[size];
    Arrays.fill(exit, -1);
    goalsLeft = new int[size];
    // More changes of goal than this are a loop, and no longer count as progress.
    Arrays.fill(goalsLeft, 100 + 4 * grid.building.sides().size());
  }

  void begin(Agent person) {
    person.clock = Math.max(person.clock, person.start);
    person.hasSetOff = true;
    setOff[person.id] = person.clock;
    person.advanced = person.clock;
    observer.setOff(person.id, person.clock);
    person.arrived = person.clock;
    navigator.setOff(person.id, person.clock);
  }

  /**
   * The second until which a member waits for their party. They step at their own speed, and then
   * stand for as long as the step would have taken longer at the party's pace.
   */
  double heldByParty(Agent member) {
    navigator.partyRoutes().report(member.id, member.field.weightedDistance(member.cell));
    for (int link = member.cell << 3; link < (member.cell + 1) << 3; link++) {
      int next = stencils.target(link);
      if (next >= 0
          && floor.isTaken(next)
          && floor.occupant(next).isWalking()
          && member.field.gain(link) <= 0) {
        navigator.partyPace().press(member.id, floor.occupant(next).id, member.clock);
      }
    }
    double factor = grid.inverseSpeedFactor[member.cell];
    double pace = navigator.partyPace().speed(member.id, member.clock, Grid.SIDE, factor);
    return member.arrived + Grid.SIDE * factor * (1 / pace - 1 / member.speed);
  }

  /** Whether the person may make the crossing at this time. If not, they look for another way. */
  boolean tryCrossing(Agent person, Crossing crossing, double time) {
    Passage shut = crossing.shutAt(time);
    Passage last = crossing.last().passage();
    boolean forbidden =
        last.isDeadEnd() && crossing.exitFor(navigator.demandClass(person.id)) == null;
    if (shut != null) {
      navigator.findShut(person.id, shut, time);
    } else if (forbidden) {
      navigator.takeOwnWay(person.id);
    }
    return shut == null && !forbidden;
  }

  /**
   * The seconds that a link takes: the distance that it gains, but at least a cell. So the zigzag
   * of equally good steps costs nothing, and a diagonal is no short cut.
   */
  double seconds(Agent person, int link) {
    float inverseSpeedFactor = stencils.inverseSpeedFactor(link);
    Crossing crossing = grid.crossing(link);
    float weightedDistance = grid.metres(link) * inverseSpeedFactor;
    if (crossing == null || !crossing.leavesLevel()) {
      float gain = person.isWalking() ? person.field.gain(link) : 0;
      weightedDistance =
          Math.min(weightedDistance, Math.max(gain, (float) Grid.SIDE * inverseSpeedFactor));
    }
    return weightedDistance / person.speed;
  }

  /** When a move of so many seconds that starts now passes its doors. */
  double crossingTime(Agent person, Crossing crossing, double seconds) {
    double metres = crossing.before() + crossing.after();
    return person.clock + (metres > 0 ? seconds * crossing.before() / metres : 0);
  }

  /** Takes the person along a link. The caller has cleared their old cell. */
  void move(Agent person, int link, double seconds) {
    Crossing crossing = grid.crossing(link);
    int next = leaves(person, link) ? Grid.OUTSIDE : stencils.target(link);
    if (!person.waited) {
      person.freeSeconds += seconds;
      person.freeDistance += Math.max(0, Math.min(seconds * person.speed, person.field.gain(link)));
    }
    person.waited = false;
    if (next >= 0) {
      floor.put(person, next);
    }
    if (crossing != null) {
      cross(person, crossing, next, crossingTime(person, crossing, seconds));
    }
    person.clock += seconds;
    person.arrived = person.clock;
    if (next >= 0) {
      if (crossing != null && person.hasSetOff && !person.isWalking()) {
        // Pushed through a door that they took for shut.
        navigator.takeOwnWay(person.id);
      }
      report(person);
      noteProgress(person, next);
    }
  }

  boolean leaves(Agent person, int link) {
    Crossing crossing = grid.crossing(link);
    return crossing != null && crossing.exitFor(navigator.demandClass(person.id)) != null;
  }

  void report(Agent person) {
    if (observer != Observer.NONE) {
      int cell = person.cell;
      observer.moved(person.id, person.clock, grid.level[cell], grid.x[cell], grid.y[cell]);
    }
  }

  Outcome outcome() {
    LeftBehind left = new LeftBehind(grid.building, crowd);
    for (Agent person : all) {
      if (person.cell != Agent.NOWHERE) {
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

  private void cross(Agent person, Crossing crossing, int next, double time) {
    for (int i = 0; i < crossing.gates().size(); i++) {
      Crossing.Gate gate = crossing.gates().get(i);
      observer.crossed(person.id, gate, time, person.freeDistance, person.freeSeconds);
      person.freeDistance = 0;
      person.freeSeconds = 0;
      Side entered = gate.to();
      if (gate == crossing.exitFor(navigator.demandClass(person.id))) {
        out[person.id] = time;
        exit[person.id] = gate.passage().exit();
        lastAdvance = Math.max(lastAdvance, time);
        navigator.finish(person.id, time);
      } else if (entered != null && next >= 0 && person.hasSetOff) {

        navigator.enter(person.id, entered, time);
      }
    }
  }

  private void noteProgress(Agent person, int cell) {
    FloorField field = person.field;
    boolean newGoal = field != person.measuredIn && goalsLeft[person.id]-- > 0;
    person.measuredIn = field;
    if (newGoal || field.weightedDistance(cell) < person.leastDistance) {
      person.leastDistance = field.weightedDistance(cell);
      person.advanced = person.clock;
      lastAdvance = Math.max(lastAdvance, person.clock);
    }
  }
}
