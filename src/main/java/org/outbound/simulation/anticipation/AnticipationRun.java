package org.outbound.simulation.anticipation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.geometry.Building;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Place;
import org.outbound.scenario.Parties;
import org.outbound.scenario.Party;
import org.outbound.scenario.Seeds;
import org.outbound.simulation.Guidance;
import org.outbound.simulation.LeftBehind;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** One run. In each step half of the people decide, and then everybody moves in turn. */
final class AnticipationRun {
  /** Gaining this many seconds' worth of the wished speed counts as getting somewhere. */
  private static final double GAIN = 0.15;

  /** Metres that count so at any speed, or the quick could not get out of a creep. */
  private static final double SURE_GAIN = 0.25;

  /** Metres between the two of a couple. */
  private static final double SIDE_BY_SIDE = 2;

  private final Building building;
  private final Crowd crowd;
  private final Observer observer;
  private final SplittableRandom random;
  private final List<Disc> discs = new ArrayList<>();
  private final List<Disc> inside = new ArrayList<>();
  private final Entrances entrances;
  private final Wayfinder ways;
  private final Formations formations;
  private final Scan scan;
  private final Passing passing;
  private final Footwork footwork;
  private final boolean hasTimedDoors;
  private final double[] setOff;

  /** The last second at which anybody got anywhere, or at which something is still to happen. */
  private double lastEvent;

  AnticipationRun(AnticipationModel model, Crowd crowd, Guidance guidance, Observer observer) {
    building = model.building;
    this.crowd = crowd;
    this.observer = observer;
    random = Seeds.MOVEMENT.random(crowd.seed(), 0);
    Disc[] own = new Disc[crowd.size()];
    for (int person = 0; person < own.length; person++) {
      Parties.Formed party = crowd.people().parties().of(person);
      if (own[person] == null) {
        Disc disc =
            new Disc(
                model,
                crowd,
                party != null && isOneBody(party, model) ? party.people() : List.of(person),
                guidance.start(crowd.people(), person));
        disc.people.forEach(one -> own[one] = disc);
        discs.add(disc);
        lastEvent = Math.max(lastEvent, disc.start);
      }
    }
    List<Disc> byPerson = List.of(own);
    Throng throng = new Throng(model.grounds, discs);

    entrances = new Entrances(building, crowd, throng, byPerson);
    ways = new Wayfinder(model, crowd, guidance, throng, byPerson);
    formations = new Formations(building, ways, byPerson, throng);
    scan = new Scan(throng);
    passing = new Passing(model, crowd.size(), throng, ways, observer);
    footwork = new Footwork(throng, passing);
    hasTimedDoors = building.passages().stream().anyMatch(door -> door.schedule().isTimed());
    building.passages().forEach(door -> lastEvent = Math.max(lastEvent, door.schedule().opens()));
    setOff = passing.out.clone();
  }

  /** Two who do not start side by side walk as a party of two. */
  private boolean isOneBody(Parties.Formed party, AnticipationModel model) {
    Place first = crowd.place(party.leader());
    Coordinate second = crowd.place(party.people().get(1)).at();
    Ground ground = model.grounds.get(building.regions().get(first.region()).level().index());
    return party.rule().kind() == Party.Kind.COUPLE
        && first.at().distance(second) <= SIDE_BY_SIDE
        && !ground.parts(first.at(), second);
  }

  Outcome run() {
    entrances.seat(discs).forEach(disc -> add(disc, 0));
    long step = 0;
    while (step * AnticipationModel.STEP
        <= Math.min(observer.until(), lastEvent + LeftBehind.STALLED)) {
      double time = step * AnticipationModel.STEP;
      entrances.admit(time, random, disc -> add(disc, time));
      double next = Math.min(entrances.nextDue(), wake(time));
      if (Double.isInfinite(next)) {
        break;
      }
      for (Disc disc : inside) {
        if (disc.isWalking() && ((disc.id + step) % 2 == 0 || disc.undecided)) {
          decide(disc, time);
        }
      }
      for (Disc disc : inside) {
        if (disc.isWalking()) {
          walk(disc, time);
        }
      }
      inside.removeIf(disc -> disc.state == Disc.State.OUT);
      inside.forEach(disc -> report(disc, time + AnticipationModel.STEP));
      step = Math.max(step + 1, (long) (next / AnticipationModel.STEP));
    }
    return outcome();
  }

  private void add(Disc disc, double time) {
    if (!ways.fitsAnyWayOut(disc)) {
      throw entrances.refusal(disc, disc.at(), "no way out that is wide enough", "Widen the way");
    }
    inside.add(disc);
    lastEvent = Math.max(lastEvent, time);
    report(disc, time);
  }

  /** Starts those whose time has come. Returns when anybody inside next moves. */
  private double wake(double time) {
    double next = Double.POSITIVE_INFINITY;
    for (Disc disc : inside) {
      if (disc.state == Disc.State.STANDING && disc.start <= time) {
        for (int person : disc.people) {
          setOff[person] = time;
          observer.setOff(person, time);
        }
        disc.advanced = time;
        ways.start(disc, time);
      }
      next = disc.state == Disc.State.TRAPPED ? next : Math.min(next, disc.start);
    }
    return next;
  }

  private void decide(Disc disc, double time) {
    if (hasTimedDoors && !disc.undecided) {
      ways.exchangeNews(disc, time);
    }
    Course course = disc.course;
    if (course == null) {
      return;
    }
    disc.undecided = false;
    ways.aim(disc, course, time);
    disc.wishSpeed = disc.freeSpeed;
    if (disc.party != null) {
      formations.keep(disc, disc.party, time);
    }
    if (!disc.ground.stopLines.isEmpty()) {
      Kerbs.heed(disc, building.signals(), time);
    }
    disc.speedFactor = disc.ground.speedFactor(disc.x, disc.y, disc.wishX);
    disc.wishSpeed *= disc.speedFactor;
    noteProgress(disc, course.left(disc), time);
    scan.decide(disc, time);
  }

  private void noteProgress(Disc disc, double left, double time) {
    if (left < disc.nearest - Math.min(SURE_GAIN, GAIN * disc.wishSpeed)) {
      // More changes of side than this are a loop, and no longer keep the run going.
      disc.legs += Double.isInfinite(disc.nearest) ? 1 : 0;
      lastEvent =
          disc.legs > 100 + 4 * building.sides().size() ? lastEvent : Math.max(lastEvent, time);
      disc.nearest = left;
      disc.advanced = time;
    }
    if (disc.stage == Disc.Stage.WAITING || disc.waitsAtDoor) {
      // Those who wait look round for a place, but do not press.
      disc.advanced = Math.max(disc.advanced, time - 0.6 * Scan.PATIENCE);
    }
  }

  private void walk(Disc disc, double time) {
    footwork.walk(disc, time);
    double gained = disc.velocityX * disc.wishX + disc.velocityY * disc.wishY;
    if (gained > disc.wishSpeed / 2) {
      disc.freeEffort += gained * AnticipationModel.STEP / disc.speedFactor;
      disc.freeSeconds += AnticipationModel.STEP;
    }
  }

  private void report(Disc disc, double time) {
    if (observer == Observer.NONE) {
      return;
    }
    if (disc.people.size() > 1) {
      disc.turnAbreast();
    }
    for (int k = 0; k < disc.people.size(); k++) {
      int person = disc.people.get(k);
      double size = building.scenario().groups().get(crowd.people().group(person)).body().size();
      double aside = (k == 0 ? 1 : -1) * (disc.radius - size / 2);
      observer.moved(
          person,
          time,
          disc.ground.level.index(),
          disc.x + aside * disc.abreastX,
          disc.y + aside * disc.abreastY);
    }
  }

  private Outcome outcome() {
    LeftBehind left = new LeftBehind(building, crowd);
    for (Disc disc : discs) {
      for (int person : disc.people) {
        if (disc.state == Disc.State.ARRIVING) {
          left.addOutside(person);
        } else if (disc.state != Disc.State.OUT) {
          left.add(
              person,
              disc.region,
              disc.at(),
              disc.state == Disc.State.TRAPPED
                  ? LeftBehind.Cause.TRAPPED
                  : LeftBehind.Cause.JAMMED);
        }
      }
    }
    return new Outcome(crowd, setOff, passing.out, passing.exit, left.entries());
  }
}
