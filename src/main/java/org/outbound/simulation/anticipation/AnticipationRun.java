package org.outbound.simulation.anticipation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.population.Crowd;
import org.outbound.population.Parties;
import org.outbound.population.Place;
import org.outbound.routing.Goal;
import org.outbound.routing.RouteChoice;
import org.outbound.scenario.Party;
import org.outbound.scenario.Seeds;
import org.outbound.simulation.LeftBehind;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.work.Cancellation;

/** One run. In each step half of the people decide, and then everybody moves in turn. */
final class AnticipationRun {
  /** Seconds. Gaining as much as this long a walk at the wished speed counts as progress. */
  private static final double GAIN = 0.15;

  /** Metres that count as progress at any speed, so that a fast walker in a slow queue has some. */
  private static final double SURE_GAIN = 0.25;

  /** Metres within which the two of a couple must start, to walk as one body. */
  private static final double SIDE_BY_SIDE = 2;

  private final Building building;
  private final Crowd crowd;
  private final Observer observer;
  private final SplittableRandom random;
  private final List<Agent> agents = new ArrayList<>();
  private final List<Agent> inside = new ArrayList<>();
  private final Entrances entrances;
  private final BodyLocomotion locomotion;
  private final Formations formations;
  private final DirectionScan scan;
  private final PassageCrossing passing;
  private final CollisionResolver collisions;

  private final double[] setOff;

  /** The last second at which anybody got anywhere, or at which something is still to happen. */
  private double lastEvent;

  AnticipationRun(
      AnticipationModel model, Crowd crowd, RouteChoice routeChoice, Observer observer) {
    building = model.building;
    this.crowd = crowd;
    this.observer = observer;
    random = Seeds.MOVEMENT.random(crowd.seed(), 0);
    Agent[] own = new Agent[crowd.size()];
    for (int person = 0; person < own.length; person++) {
      Parties.Formed party = crowd.people().parties().of(person);
      if (own[person] == null) {
        Agent agent =
            new Agent(
                model,
                crowd,
                party != null && isOneBody(party, model) ? party.people() : List.of(person),
                routeChoice.start(crowd.people(), person));
        agent.people.forEach(one -> own[one] = agent);
        agents.add(agent);
        lastEvent = Math.max(lastEvent, agent.start);
      }
    }
    List<Agent> byPerson = List.of(own);
    NeighbourSearch neighbours = new NeighbourSearch(model.grounds, agents);

    entrances = new Entrances(building, crowd, neighbours, byPerson);
    locomotion = new BodyLocomotion(model, crowd, routeChoice, neighbours, byPerson);
    formations = new Formations(building, locomotion.navigator, byPerson, neighbours);
    scan = new DirectionScan(neighbours);
    passing = new PassageCrossing(model, crowd.size(), neighbours, locomotion, observer);
    collisions = new CollisionResolver(neighbours, passing);

    building.passages().forEach(door -> lastEvent = Math.max(lastEvent, door.schedule().opens()));
    setOff = passing.out.clone();
  }

  /** Two who do not start side by side walk as a party of two. */
  private boolean isOneBody(Parties.Formed party, AnticipationModel model) {
    Place first = crowd.place(party.leader());
    Coordinate second = crowd.place(party.people().get(1)).at();
    LevelEdges ground = model.grounds.get(building.regions().get(first.region()).level().index());
    return party.rule().kind() == Party.Kind.COUPLE
        && first.at().distance(second) <= SIDE_BY_SIDE
        && !ground.parts(first.at(), second);
  }

  Outcome run() {
    entrances.seat(agents).forEach(agent -> add(agent, 0));
    long step = 0;
    while (step * AnticipationModel.STEP
        <= Math.min(observer.until(), lastEvent + LeftBehind.STALLED)) {
      Cancellation.check();
      double time = step * AnticipationModel.STEP;
      entrances.admit(time, random, agent -> add(agent, time));
      double next = Math.min(entrances.nextDue(), wake(time));
      if (Double.isInfinite(next)) {
        break;
      }
      for (Agent agent : inside) {
        if (agent.isWalking() && ((agent.id + step) % 2 == 0 || agent.undecided)) {
          decide(agent, time);
        }
      }
      for (Agent agent : inside) {
        if (agent.isWalking()) {
          walk(agent, time);
        }
      }
      inside.removeIf(agent -> agent.state == Agent.State.OUT);
      inside.forEach(agent -> report(agent, time + AnticipationModel.STEP));
      step = Math.max(step + 1, (long) (next / AnticipationModel.STEP));
    }
    return outcome();
  }

  private void add(Agent agent, double time) {
    if (!locomotion.leadsOut(
        agent.id, new Goal(locomotion.navigator.demandClass(agent.id), new BitSet()))) {
      throw entrances.refusal(agent, agent.at(), "no way out that is wide enough", "Widen the way");
    }
    inside.add(agent);
    lastEvent = Math.max(lastEvent, time);
    report(agent, time);
  }

  /** Starts those whose time has come. Returns when anybody inside next moves. */
  private double wake(double time) {
    double next = Double.POSITIVE_INFINITY;
    for (Agent agent : inside) {
      if (agent.state == Agent.State.STANDING && agent.start <= time) {
        for (int person : agent.people) {
          setOff[person] = time;
          observer.setOff(person, time);
        }
        agent.advanced = time;
        locomotion.navigator.setOff(agent.id, time);
      }
      next = agent.state == Agent.State.TRAPPED ? next : Math.min(next, agent.start);
    }
    return next;
  }

  private void decide(Agent agent, double time) {
    if (locomotion.navigator.hasTimedDoors() && !agent.undecided) {
      locomotion.exchangeNews(agent, time);
    }
    WaypointPath path = agent.path;
    if (path == null) {
      return;
    }
    agent.undecided = false;
    locomotion.aim(agent, path, time);
    agent.wishSpeed = agent.freeSpeed;
    if (agent.party != null) {
      formations.keep(agent, agent.party, time);
    }
    if (!agent.ground.stopLines.isEmpty()) {
      SignalZones.heed(agent, building.signals(), time);
    }
    agent.speedFactor = agent.ground.level.cost().speedFactor(agent.at(), agent.wishX < 0);
    agent.wishSpeed *= agent.speedFactor;
    noteProgress(agent, path.left(agent), time);
    scan.decide(agent, time);
  }

  private void noteProgress(Agent agent, double left, double time) {
    if (left < agent.nearest - Math.min(SURE_GAIN, GAIN * agent.wishSpeed)) {
      // More changes of side than this are a loop, and no longer keep the run going.
      agent.legs += Double.isInfinite(agent.nearest) ? 1 : 0;
      lastEvent =
          agent.legs > 100 + 4 * building.sides().size() ? lastEvent : Math.max(lastEvent, time);
      agent.nearest = left;
      agent.advanced = time;
    }
    if (agent.stage == Agent.Stage.WAITING || agent.waitsAtDoor) {
      // Those who wait look round for a place, but do not press.
      agent.advanced = Math.max(agent.advanced, time - 0.6 * DirectionScan.PATIENCE);
    }
  }

  private void walk(Agent agent, double time) {
    collisions.walk(agent, time);
    double gained = agent.velocityX * agent.wishX + agent.velocityY * agent.wishY;
    if (gained > agent.wishSpeed / 2) {
      agent.freeDistance += gained * AnticipationModel.STEP / agent.speedFactor;
      agent.freeSeconds += AnticipationModel.STEP;
    }
  }

  private void report(Agent agent, double time) {
    if (observer == Observer.NONE) {
      return;
    }
    if (agent.people.size() > 1) {
      agent.turnAbreast();
    }
    for (int k = 0; k < agent.people.size(); k++) {
      int person = agent.people.get(k);
      double size = building.scenario().groups().get(crowd.people().group(person)).body().size();
      double aside = (k == 0 ? 1 : -1) * (agent.radius - size / 2);
      observer.moved(
          person,
          time,
          agent.ground.level.index(),
          agent.x + aside * agent.abreastX,
          agent.y + aside * agent.abreastY);
    }
  }

  private Outcome outcome() {
    LeftBehind left = new LeftBehind(building, crowd);
    for (Agent agent : agents) {
      for (int person : agent.people) {
        if (agent.state == Agent.State.ARRIVING) {
          left.addOutside(person);
        } else if (agent.state != Agent.State.OUT) {
          left.add(
              person,
              agent.region,
              agent.at(),
              agent.state == Agent.State.TRAPPED
                  ? LeftBehind.Cause.TRAPPED
                  : LeftBehind.Cause.JAMMED);
        }
      }
    }
    return new Outcome(crowd, setOff, passing.out, passing.exit, left.entries());
  }
}
