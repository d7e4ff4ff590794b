package org.outbound.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.fire.Aset;
import org.outbound.fire.Places;
import org.outbound.grid.Crossing;
import org.outbound.layout.Level;
import org.outbound.layout.Side;
import org.outbound.population.Crowd;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.SmokeLaw;

/** How far one person has walked, and how long that would have taken them with nobody about. */
final class Odometer {
  /**
   * Metres. The way is measured in chords this long, so that shuffling in a queue is no progress.
   */
  private static final double CHORD = 1.5;

  /** Told of each chord: the seconds that it took, and that it takes at the free speed. */
  interface Listener {
    void walked(double seconds, double free);
  }

  int level = -1;
  final Coordinate at = new Coordinate();
  private final List<Level> levels;
  private final double speed;
  private final @Nullable Aset smoke;
  private final Listener listener;
  private double time = Double.NaN;
  private double setOff = Double.NaN;
  private double metres;
  private double free;

  /** Seconds in a lift, on an escalator or in a refuge, and since when they are there now. */
  private double away;

  private double awaySince = Double.NaN;

  /** Where and when the present chord began. */
  private final Coordinate from = new Coordinate();

  private double since = Double.NaN;

  /** The side by which the next level is entered. */
  private @Nullable Side entry;

  Odometer(Building building, Crowd crowd, int person, Listener listener) {
    this.listener = listener;
    levels = building.levels();
    smoke = building.fire().filter(aset -> aset.fire.law() != SmokeLaw.NONE).orElse(null);
    // Keeping to the pace of one's party is not queueing.
    speed = crowd.people().partySpeed(person);
  }

  void setOff(double now) {
    time = now;
    since = now;
    setOff = now;
    from.setCoordinate(at);
  }

  void moved(double now, int onLevel, double x, double y) {
    if (!Double.isNaN(awaySince)) {
      away += Math.max(0, now - awaySince);
      awaySince = Double.NaN;
      time = now;
      since = now;
    }
    boolean newLevel = onLevel != level;
    if (newLevel) {
      endChord();
    }
    time = now;
    level = onLevel;
    at.x = x;
    at.y = y;
    if (newLevel) {
      from.setCoordinate(entry == null ? at : entry.nearest(at));
      entry = null;
    } else if ((x - from.x) * (x - from.x) + (y - from.y) * (y - from.y) >= CHORD * CHORD) {
      endChord();
    }
  }

  /**
   * Positions on two levels say nothing of each other, so the step is measured to the mouth and
   * from it.
   */
  void leaveLevel(double now, Crossing.Gate mouth) {
    if (mouth.from() != null && entry == null) {
      moved(Math.max(now, time), level, mouth.from().nearest(at).x, mouth.from().nearest(at).y);
    }
    entry = mouth.to();
  }

  /** The time until they are next moved is neither walked nor lost. */
  void leaveFloor(double now) {
    time = Math.max(time, now);
    endChord();
    awaySince = time;
  }

  void endChord() {
    if (level >= 0 && time > since) {
      double chord = chordSeconds();
      metres += from.distance(at);
      free += chord;
      listener.walked(time - since, chord);
      since = time;
    }
    from.setCoordinate(at);
  }

  double metres() {
    return metres + from.distance(at);
  }

  /** Seconds behind a free walk, by now. */
  double lost(double now) {
    return Double.isNaN(setOff) || level < 0
        ? 0
        : Math.max(
            0,
            (Double.isNaN(awaySince) ? now : Math.min(now, awaySince))
                - setOff
                - away
                - free
                - chordSeconds());
  }

  private double chordSeconds() {
    return from.distance(at)
        / (speedHere() * levels.get(level).cost().speedFactor(at, at.x < from.x));
  }

  /** To be slowed by smoke is not to queue. */
  private double speedHere() {
    int place = smoke == null ? Places.NONE : smoke.places.at(level, at.x, at.y);
    return smoke == null || place == Places.NONE
        ? speed
        : smoke.fire.law().speed(speed, smoke.field.value(place, Hazard.EXTINCTION, time));
  }
}
