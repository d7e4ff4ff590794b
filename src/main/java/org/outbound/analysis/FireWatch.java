package org.outbound.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.outbound.fire.Aset;
import org.outbound.population.Crowd;
import org.outbound.simulation.Harm;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** Notes when each place is last occupied. A person is at a position until they are at the next. */
final class FireWatch implements Observer {
  private static final int AWAY = -2;

  private final Aset aset;
  private final float[] left;
  private final int[] places;
  private final BitSet exposed = new BitSet();

  /** By person: the place from which they last went off the floor. */
  private final int[] lastPlace;

  private boolean hasPositions;

  FireWatch(Aset aset, Crowd crowd) {
    this.aset = aset;
    left = new float[aset.places.size()];
    Arrays.fill(left, Float.NEGATIVE_INFINITY);
    places = new int[crowd.size()];
    Arrays.fill(places, AWAY);
    lastPlace = places.clone();
  }

  @Override
  public void moved(int person, double time, int level, double x, double y) {
    hasPositions = true;
    mark(person, places[person], time);
    places[person] = aset.places.at(level, x, y);
  }

  @Override
  public void leftFloor(int person, double time) {
    mark(person, places[person], time);
    lastPlace[person] = places[person];
    places[person] = AWAY;
  }

  Exposure finish(Outcome outcome) {
    for (int person = 0; person < places.length; person++) {
      mark(person, places[person], outcome.out(person));
    }
    for (Outcome.Helped one : outcome.helped()) {
      int refuge = lastPlace[one.person()];
      if (one.refuge() >= 0 && refuge >= 0) {
        // Whoever stays is there for good, which matters unless it is known to stay tenable.
        double stay =
            Double.isFinite(aset.of(refuge)) || Double.isFinite(aset.knownUntil(refuge))
                ? Double.POSITIVE_INFINITY
                : one.reached();
        mark(one.person(), refuge, one.staysInside() ? stay : one.fetched());
      }
    }
    for (Harm.Collapse one : outcome.harm().incapacitated()) {
      mark(one.person(), places[one.person()] == AWAY ? lastPlace[one.person()] : AWAY, one.time());
    }
    int[] visited = IntStream.range(0, left.length).filter(place -> left[place] >= 0).toArray();
    float[] times = new float[visited.length];
    double margin = Double.POSITIVE_INFINITY;
    boolean unknown = !hasPositions;
    for (int i = 0; i < visited.length; i++) {
      int place = visited[i];
      times[i] = left[place];
      margin =
          Double.isFinite(aset.of(place)) ? Math.min(margin, aset.of(place) - times[i]) : margin;
      unknown |=
          Double.isInfinite(aset.of(place)) && times[i] > aset.knownUntil(place)
              || aset.knownUntil(place) < 0;
    }
    return new Exposure(visited, times, exposed.cardinality(), margin, unknown);
  }

  private void mark(int person, int place, double time) {
    if (place >= 0) {
      left[place] = Math.max(left[place], (float) time);
      if (time > aset.of(place)) {
        exposed.set(person);
      }
    }
  }
}
