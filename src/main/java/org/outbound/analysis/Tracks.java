package org.outbound.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.outbound.grid.Crossing;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/** Where everyone is in one run, at equal intervals, however often the model reports it. */
public final class Tracks implements Observer {
  /**
   * Seconds. A longer gap between two reported positions is drawn as standing still and then one
   * step of this length. A cell of 0.44 m takes this long at 0.15 m/s.
   */
  private static final double LONGEST_STEP = 3;

  private final double interval;
  private final Track[] tracks;

  /** Where somebody is. While they ride, their place is that at which they boarded. */
  public enum State {
    ON_FLOOR,
    RIDING,
    IN_REFUGE
  }

  /** One person's frames, in local coordinates. */
  public static final class Track {
    private int first;
    private int count;
    private float[] places = new float[0];
    private double time = Double.NaN;
    private int level;
    private double x;
    private double y;
    private State state = State.ON_FLOOR;

    /** By frame; null for those who never leave the floor. */
    private @Nullable NavigableMap<Integer, State> changes;

    public State state(int frame) {
      Map.Entry<Integer, State> change = changes == null ? null : changes.floorEntry(frame);
      return change == null ? State.ON_FLOOR : change.getValue();
    }

    /** From the next frame on. */
    private void become(State next) {
      if (next != state) {
        state = next;
        changes = changes == null ? new TreeMap<>() : changes;
        changes.put(end(), next);
      }
    }

    public int first() {
      return first;
    }

    /** The frame after their last. */
    public int end() {
      return first + count;
    }

    public int level(int frame) {
      return (int) places[3 * (frame - first)];
    }

    public double x(int frame) {
      return places[3 * (frame - first) + 1];
    }

    public double y(int frame) {
      return places[3 * (frame - first) + 2];
    }

    private void add(double atX, double atY) {
      if (3 * count == places.length) {
        places = Arrays.copyOf(places, 3 * (16 + count + count / 2));
      }
      places[3 * count] = level;
      places[3 * count + 1] = (float) atX;
      places[3 * count + 2] = (float) atY;
      count++;
    }
  }

  private Tracks(int people, double interval) {
    this.interval = interval;
    tracks = new Track[people];
    Arrays.setAll(tracks, person -> new Track());
  }

  /** Tracks without a frame. */
  public static Tracks none(int people) {
    return new Tracks(people, 1);
  }

  /**
   * An empty recorder for a run whose outcome is known. Its interval is the least of {@code finest}
   * × 1, 2, 4, ... seconds that gives no more than about so many positions.
   */
  public static Tracks sizedFor(Outcome known, double finest, int positions) {
    double last = lastEvent(known);
    double personSeconds = Arrays.stream(known.timesOut()).map(out -> Math.min(out, last)).sum();
    double interval = finest;
    while (personSeconds / interval > positions) {
      interval *= 2;
    }
    return new Tracks(known.crowd().size(), interval);
  }

  /** The latest time at which somebody got out, or at which somebody who never did was ready. */
  private static double lastEvent(Outcome run) {
    return IntStream.range(0, run.crowd().size())
        .mapToDouble(
            person ->
                Double.isFinite(run.out(person))
                    ? run.out(person)
                    : run.crowd().people().start(person))
        .reduce(0, Math::max);
  }

  public double interval() {
    return interval;
  }

  public List<Track> all() {
    return Arrays.asList(tracks);
  }

  /** Zero if the model reports no positions. */
  public int frames() {
    return Arrays.stream(tracks).mapToInt(Track::end).max().orElse(0);
  }

  @Override
  public void setOff(int person, double time) {
    Track track = tracks[person];
    moved(person, time, track.level, track.x, track.y, false);
  }

  @Override
  public void moved(int person, double time, int level, double x, double y) {
    moved(person, time, level, x, y, true);
    tracks[person].become(State.ON_FLOOR);
  }

  @Override
  public void crossed(
      int person, Crossing.Gate gate, double time, double freeDistance, double freeSeconds) {
    if (gate.passage().ride() != null) {
      leave(person, time, State.RIDING);
    }
  }

  /** Those who ride have crossed a passage just before. */
  @Override
  public void leftFloor(int person, double time) {
    if (tracks[person].state == State.ON_FLOOR) {
      leave(person, time, State.IN_REFUGE);
    }
  }

  private void leave(int person, double time, State next) {
    Track track = tracks[person];
    moved(person, time, track.level, track.x, track.y, false);
    track.become(next);
  }

  private void moved(int person, double time, int level, double x, double y, boolean reported) {
    Track track = tracks[person];
    if (Double.isNaN(track.time)) {
      if (!reported) {
        return;
      }
      track.first = (int) Math.ceil(time / interval);
    }
    double leaves = Math.max(track.time, time - LONGEST_STEP);
    while (track.end() * interval < time) {
      double now = track.end() * interval;
      double share = level == track.level && now > leaves ? (now - leaves) / (time - leaves) : 0;
      track.add(track.x + share * (x - track.x), track.y + share * (y - track.y));
    }
    track.time = time;
    track.level = level;
    track.x = x;
    track.y = y;
  }

  /** Ends the recording. People stay at their last position until they are out or the run ends. */
  public void finish(Outcome outcome) {
    double end =
        Arrays.stream(tracks)
            .mapToDouble(track -> track.time)
            .filter(Double::isFinite)
            .reduce(lastEvent(outcome), Math::max);
    BitSet staying = Sheltering.staying(outcome);
    for (int person = 0; person < tracks.length; person++) {
      Track track = tracks[person];
      double leaves =
          staying.get(person)
              ? end + 2 * interval
              : Math.min(outcome.out(person), end + 2 * interval);
      moved(person, leaves, track.level, track.x, track.y, false);
    }
  }
}
