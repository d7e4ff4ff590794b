package org.outbound.simulation.hex;

import java.util.SplittableRandom;
import org.outbound.grid.Lattice;
import org.outbound.population.Crowd;
import org.outbound.population.Place;
import org.outbound.population.Population;
import org.outbound.routing.Goal;
import org.outbound.routing.Navigator;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Seeds;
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

  private final HexModel model;
  private final CellTables tables;
  private final Crowd crowd;
  private final Agents agents;
  private final Navigator navigator;
  private final PartySteps parties;
  private final DoorFlowLimiter doorFlow;
  private final Potential potential;
  private final Mover mover;
  private final TimeWheel wheel;
  private final Entrances entrances;
  private final SplittableRandom random;
  private final double until;

  HexRun(HexModel model, Crowd crowd, RouteChoice routeChoice, Observer observer) {
    this.model = model;
    this.crowd = crowd;
    tables = model.tables;
    until = observer.until();
    random = Seeds.MOVEMENT.random(crowd.seed(), 0);
    Population people = crowd.people();
    FloorField[] shortest =
        model.building.scenario().groups().stream()
            .map(group -> model.fields.out(Goal.of(group)))
            .toArray(FloorField[]::new);
    agents =
        new Agents(
            crowd.size(),
            id -> new Agent(id, people, routeChoice.start(people, id), shortest[people.group(id)]),
            tables);
    navigator = new HexLocomotion(model, crowd, routeChoice, agents).navigator;
    parties = new PartySteps(model, crowd, agents, navigator);
    doorFlow = new DoorFlowLimiter(model.building, crowd);
    potential = new Potential(model, agents, random);
    mover = new Mover(model, agents, navigator, parties, doorFlow, potential, observer);
    wheel = new TimeWheel(crowd.size());
    entrances = new Entrances(model, crowd, agents, wheel, mover);
  }

  Outcome run() {
    entrances.takePlaces();
    StallDetector watch = new StallDetector(model, crowd, agents);
    for (double look = StallDetector.INTERVAL;
        !wheel.isEmpty() && wheel.now() <= until;
        wheel.advance()) {
      Cancellation.check();
      for (int count = wheel.next(batch); count > 0; count = wheel.next(batch)) {
        fetchAhead(count);
        for (int k = 0; k < count; k++) {
          Agent person = agents.all[batch[k]];
          if (!wheel.isDue(person.clock) || act(person)) {
            wheel.add(person.id, person.clock);
          }
        }
      }
      if (wheel.now() >= look) {
        look += StallDetector.INTERVAL;
        if (watch.hasStalled(wheel.now(), doorFlow.lastEvent(wheel.now()))) {
          break;
        }
      }
    }
    return new Outcome(crowd, agents.setOff, agents.out, agents.exit, watch.stuck());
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
      sum += person.cell + (person.measuredIn == null ? 0 : 1);
    }
    for (int k = 0; k < count; k++) {
      Agent person = agents.all[batch[k]];
      sum += tables.links(person.cell) + (person.field.leadsFrom(person.cell) ? 1 : 0);
    }
    fetched += sum;
  }

  /** Returns whether the person has more to do. */
  private boolean act(Agent person) {
    if (person.state == Agent.ARRIVING && !entrances.enter(person, random)) {
      return true;
    }
    if (person.state == Agent.STANDING) {
      setOff(person);
    }
    if (!person.field.leadsFrom(person.cell)) {
      navigator.takeOwnWay(person.id);
    }
    if (!person.field.leadsFrom(person.cell)) {
      person.state = Agent.STANDING;
      return false;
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
      if (person.state == Agent.OUT) {
        return false;
      }
    }
    if (person.stepLeft > 0 && person.field.leadsFrom(person.cell)) {
      walk(person);
    }
    return true;
  }

  /** Advances the clock for the step just taken, at the speed that the crowd ahead allows. */
  private void walk(Agent person) {
    float share = potential.speedShare(person);
    float speed = share * (person.inParty ? parties.freeSpeed(person) : person.freeSpeed);
    float weightedDistance = Math.min(person.stepLeft, speed * LOOK_AGAIN);
    person.stepLeft -= weightedDistance;
    person.clock += weightedDistance / speed;
    if (!tables.isQueue(tables.onStair(person.cell), share)) {
      person.freeDistance += weightedDistance;
      person.freeSeconds += weightedDistance / speed;
    }
    if (person.stepLeft <= 0) {
      mover.report(person, person.clock);
    }
  }

  private void tellNeighbours(Agent person) {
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
    int cell = person.cell;
    Place place = crowd.place(person.id);
    FloorField field = person.field;
    if (place.cellCount() == 1 && place.cell(0) == cell && field.leadsFrom(cell)) {
      double dx = model.lattice.x(cell) - place.at().x;
      double dy = model.lattice.y(cell) - place.at().y;
      int alongX = Lattice.DIRECTIONS * field.heading(cell);
      double ahead =
          (dx * tables.forward[alongX] - dy * tables.leftward[alongX]) / model.lattice.spacing();
      person.stepLeft = (float) ahead * field.inverseSpeedFactor(cell);
    }
  }
}
