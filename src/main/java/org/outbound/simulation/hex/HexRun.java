package org.outbound.simulation.hex;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.outbound.grid.Axes;
import org.outbound.grid.Lattice;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.population.Population;
import org.outbound.routing.Goal;
import org.outbound.routing.Navigator;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Seeds;
import org.outbound.simulation.Arrivals;
import org.outbound.simulation.Harm;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.work.Cancellation;

/** One run of the hexagonal automaton. People act one at a time, each when their own clock says. */
final class HexRun {
  /** Seconds for which a speed holds before the walker looks at the crowd ahead again. */
  private static final float LOOK_AGAIN = 0.5f;

  private static final int OUTGROWS_THE_CACHE = 15_000;

  private final int[] batch = new int[64];

  /** Only keeps the compiler from dropping the reads of {@link #fetchAhead}. */
  private int fetched;

  private final HexGrid grid;
  private final StartCells start;
  private final DynamicFields dynamic;
  private final CellTables tables;
  private final Crowd crowd;
  private final Agents agents;
  private final HexLocomotion locomotion;
  private final Navigator navigator;
  private final PartySteps parties;
  private final DoorFlowLimiter doorFlow;
  private final Rides rides;
  private final @Nullable Breathing breathing;
  private final Shelter shelter;
  private final Potential potential;
  private final Steps steps;
  private final Mover mover;
  private final TimeWheel wheel;
  private final Entrances entrances;
  private final SplittableRandom random;
  private final double until;

  HexRun(StartCells start, Crowd crowd, RouteChoice routeChoice, Observer observer) {
    this.start = start;
    grid = start.grid;
    this.crowd = crowd;
    tables = grid.tables;
    until = observer.until();
    random = Seeds.MOVEMENT.random(crowd.seed(), 0);
    Population people = crowd.people();
    FloorField[] shortest =
        grid.building.scenario().groups().stream()
            .map(group -> grid.fields.out(Goal.of(group)))
            .toArray(FloorField[]::new);
    agents =
        new Agents(
            crowd.size(),
            id ->
                new Agent(
                    id,
                    grid.building,
                    people,
                    routeChoice.start(people, id),
                    shortest[people.group(id)]),
            tables);
    dynamic = new DynamicFields(grid, agents);
    doorFlow = new DoorFlowLimiter(grid.building, crowd);
    wheel = new TimeWheel(crowd.size());
    shelter = new Shelter(grid, crowd, agents, doorFlow, wheel, observer);
    locomotion = new HexLocomotion(grid, crowd, routeChoice, agents, dynamic, shelter);
    navigator = locomotion.navigator;
    parties = new PartySteps(grid, crowd, agents, navigator);
    rides = new Rides(grid, agents, navigator, doorFlow, wheel, observer);
    breathing =
        grid.building
            .fire()
            .map(fire -> new Breathing(grid, fire, agents, navigator, shelter))
            .orElse(null);
    potential = new Potential(grid, agents, random);
    steps =
        new Steps(
            grid,
            agents,
            navigator,
            new Steps.Gates(doorFlow, rides, shelter),
            potential,
            observer);
    mover = new Mover(tables, agents, navigator, parties, potential, steps);
    entrances = new Entrances(start, crowd, agents, wheel, steps);
  }

  Outcome run() {
    entrances.takePlaces();
    // Counted from the first start, so that a later alarm shifts every time alike.
    double update =
        Arrays.stream(agents.all).mapToDouble(person -> person.clock).min().orElse(0)
            + DynamicFields.INTERVAL;
    double think = update - DynamicFields.INTERVAL + Navigator.RECONSIDER_INTERVAL;
    StallDetector watch = new StallDetector(grid, crowd, agents);
    for (double look = StallDetector.INTERVAL;
        (!wheel.isEmpty() || rides.hasRiders()) && wheel.now() <= until;
        wheel.advance()) {
      Cancellation.check();
      rides.advance(wheel.now());
      if (breathing != null) {
        breathing.advance(wheel.now());
      }
      for (int count = wheel.next(batch); count > 0; count = wheel.next(batch)) {
        fetchAhead(count);
        for (int k = 0; k < count; k++) {
          Agent person = agents.all[batch[k]];
          if (person.state != Agent.OUT
              && (!wheel.isDue(person.clock) || rest(person) || act(person))) {
            wheel.add(person.id, person.clock);
          }
        }
      }
      if (navigator.hasOwnChoices() && wheel.now() >= think) {
        think += Navigator.RECONSIDER_INTERVAL;
        navigator.reconsider(wheel.now());
      }
      if (wheel.now() >= update) {
        update += DynamicFields.INTERVAL;
        dynamic.update(locomotion::locate);
      }
      if (wheel.now() >= look) {
        look += StallDetector.INTERVAL;
        if (watch.hasStalled(
            wheel.now(), Math.max(rides.lastEvent(), doorFlow.lastEvent(wheel.now())))) {
          break;
        }
      }
    }
    Harm harm = breathing == null ? Harm.NONE : breathing.finish();
    return new Outcome(
        crowd,
        agents.setOff,
        agents.out,
        agents.exit,
        watch.stuck(shelter),
        shelter.helped(),
        harm);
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
      Agent person = agents.all[batch[k]];
      sum += person.cell + (person.measuredIn == null ? 0 : 1) + (person.knowsWay() ? 1 : 0);
    }
    for (int k = 0; k < count; k++) {
      Agent person = agents.all[batch[k]];
      sum += tables.links(person.cell) + (person.field.leadsFrom(person.cell) ? 1 : 0);
    }
    fetched += sum;
  }

  /** Lets a try pass that is sure to fail, as most in a queue are. */
  private boolean rest(Agent person) {
    if (!person.isResting || !agents.isQuiet(person.cell)) {
      return false;
    }
    assert mover.isSureToWait(person) : "Nothing woke person " + person.id;
    person.clock += Mover.RETRY;
    person.blockedFor += Mover.RETRY;
    return true;
  }

  /** Returns whether the person has more to do. */
  private boolean act(Agent person) {
    if (person.covered == null) {
      return decide(person);
    }
    agents.shrink(person);
    boolean goesOn = decide(person);
    if (person.isOnLattice()) {
      agents.spread(person);
    }
    return goesOn;
  }

  private boolean decide(Agent person) {
    if (person.state == Agent.ARRIVING && !entrances.enter(person, random)) {
      return true;
    }
    if (person.isHelped && shelter.waitsForTeam(person)) {
      if (!shelter.pickUp(person)) {
        person.clock += Mover.RETRY;
        return true;
      }
      navigator.carry(person.id);
    }
    if (person.state == Agent.STANDING) {
      setOff(person);
    }
    if (!person.hasWay()) {
      navigator.takeOwnWay(person.id);
    }
    if (!person.hasWay()) {
      person.state = Agent.STANDING;
      agents.stir(person);
      return person.isHelped && stopForHelp(person);
    }
    if (person.stepLeft <= 0) {
      if (navigator.knowsOfShutDoor(person.id)) {
        tellNeighbours(person);
      }
      parties.reportProgress(person);
      double before = person.clock;
      if (!mover.step(person)) {
        person.state = Agent.BLOCKED;
        person.blockedFor += (float) (person.clock - before);
        return true;
      }
      if (!person.isOnLattice()) {
        return false;
      }
    }
    if (person.stepLeft > 0 && person.hasWay()) {
      walk(person);
    }
    return true;
  }

  /** Returns whether they go on to another refuge. */
  private boolean stopForHelp(Agent person) {
    steps.report(person, person.clock);
    boolean goesOn = shelter.stop(person);
    if (goesOn) {
      person.state = Agent.WALKING;
      navigator.takeOwnWay(person.id);
    }
    return goesOn;
  }

  /** Advances the clock for the step just taken, at the speed that the crowd ahead allows. */
  private void walk(Agent person) {
    float share = potential.speedShare(person);
    person.isHindered = share < DynamicFields.HINDERED;
    float speed =
        share
            * (person.inParty
                ? Math.min(parties.freeSpeed(person), person.freeSpeed)
                : person.freeSpeed);
    if (person.mobility.rampFactor() < 1
        && grid.building.levels().get(tables.level[person.cell]).isRamp()) {
      speed *= (float) person.mobility.rampFactor();
    }
    float weightedDistance = Math.min(person.stepLeft, speed * LOOK_AGAIN);
    person.stepLeft -= weightedDistance;
    person.clock += weightedDistance / speed;
    if (!tables.isQueue(person.way().onStair, share)) {
      person.freeDistance += weightedDistance;
      person.freeSeconds += weightedDistance / speed;
    }
    if (person.stepLeft <= 0) {
      steps.report(person, person.clock);
    }
  }

  private void tellNeighbours(Agent person) {
    agents.stir(person);
    for (int direction = 0; direction < Lattice.DIRECTIONS; direction++) {
      int next = tables.next(person.cell, direction);
      if (!agents.isFree(next) && tables.crossing(person.cell, direction) == null) {
        navigator.tell(person.id, agents.occupant(next).id);
      }
    }
  }

  /** Someone placed at a point starts from there, not from the centre of its cell. */
  private void setOff(Agent person) {
    person.state = Agent.WALKING;
    navigator.setOff(person.id, person.clock);
    if (person.isHelped) {
      navigator.takeOwnWay(person.id);
    }
    int cell = person.cell;
    Place place = crowd.place(person.id);
    FloorField field = person.field;
    boolean atOwnPlace =
        Arrivals.stands(grid.building, crowd, person.id)
            ? start.cell(person.id) == cell
            : place.cellCount() == 1;
    if (atOwnPlace && field.leadsFrom(cell)) {
      double dx = grid.lattice.x(cell) - place.at().x;
      double dy = grid.lattice.y(cell) - place.at().y;
      Axes axes = grid.lattice.packing(tables.level[cell]).axes;
      int alongU = Lattice.DIRECTIONS * field.heading(cell);
      double ahead =
          (axes.u(dx, dy) * tables.forward[alongU] - axes.v(dx, dy) * tables.leftward[alongU])
              / grid.lattice.spacing();
      person.stepLeft = (float) ahead * field.inverseSpeedFactor(cell);
    }
  }
}
