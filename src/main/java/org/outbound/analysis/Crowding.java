package org.outbound.analysis;

import java.util.List;
import org.outbound.grid.MeasurementGrid;
import org.outbound.simulation.Outcome;
import org.outbound.work.Cancellation;

/** How dense the crowd of one run was on each square, and where and for how long people queued. */
public final class Crowding {

  /**
   * A person who has set off counts as queueing below this share of their free speed. Weidmann's
   * curve falls to it at about 3 people per m².
   */
  private static final double QUEUEING = 0.25;

  /**
   * Seconds between samples, unless the tracks are coarser. Speed is measured over two intervals,
   * which smooths the steps of an automaton.
   */
  private static final double SAMPLE_INTERVAL = 1;

  /** The values of one level, by square. */
  public static final class Values {
    public final MeasurementGrid squares;

    /** People per m², at the worst moment. */
    public final double[] peak;

    /** Seconds for which somebody queued in the square's patch. */
    public final double[] queued;

    private final double[] densitySum;
    private final int[] occupiedSamples;
    private final int[] people;
    private final boolean[] queue;

    private Values(MeasurementGrid squares) {
      this.squares = squares;
      peak = new double[squares.size()];
      queued = new double[peak.length];
      densitySum = new double[peak.length];
      occupiedSamples = new int[peak.length];
      people = new int[peak.length];
      queue = new boolean[peak.length];
    }

    /** People per m² over the time for which anybody was in the square's patch. */
    public double meanDensity(int square) {
      return densitySum[square] / Math.max(1, occupiedSamples[square]);
    }

    private void count(double x, double y, boolean queues) {
      int square = squares.at(x, y);
      if (square != MeasurementGrid.NONE) {
        for (int member : squares.patch(square)) {
          people[member]++;
          queue[member] |= queues;
        }
      }
    }

    private void endSample(double seconds) {
      for (int square = 0; square < people.length; square++) {
        if (people[square] > 0) {
          double density = people[square] / squares.patchArea(square);
          peak[square] = Math.max(peak[square], density);
          densitySum[square] += density;
          occupiedSamples[square]++;
          queued[square] += queue[square] ? seconds : 0;
          people[square] = 0;
          queue[square] = false;
        }
      }
    }
  }

  private final List<Values> levels;
  private final double[] queued;

  public Crowding(List<MeasurementGrid> grids, Tracks tracks, Outcome outcome) {
    levels = grids.stream().map(Values::new).toList();
    List<Tracks.Track> all = tracks.all();
    queued = new double[all.size()];
    int stride = (int) Math.max(1, Math.round(SAMPLE_INTERVAL / tracks.interval()));
    double seconds = stride * tracks.interval();
    int frames = tracks.frames();
    for (int frame = 0; frame < frames; frame += stride) {
      Cancellation.check();
      for (int person = 0; person < all.size(); person++) {
        Tracks.Track track = all.get(person);
        if (frame >= track.first()
            && frame < track.end()
            && track.state(frame) == Tracks.State.ON_FLOOR) {
          double slow = QUEUEING * outcome.crowd().people().speed(person) * tracks.interval();
          boolean queues =
              frame * tracks.interval() > outcome.setOff(person)
                  && metresPerFrame(track, frame, stride) < slow;
          queued[person] += queues ? seconds : 0;
          levels.get(track.level(frame)).count(track.x(frame), track.y(frame), queues);
        }
      }
      levels.forEach(level -> level.endSample(seconds));
    }
  }

  public Values level(int index) {
    return levels.get(index);
  }

  /** The seconds that a person spent queueing. */
  public double queued(int person) {
    return queued[person];
  }

  /** Not a number where it cannot be told, as on stepping onto a stair. */
  private static double metresPerFrame(Tracks.Track track, int frame, int stride) {
    int from = Math.max(track.first(), frame - stride);
    int to = Math.min(track.end() - 1, frame + stride);
    double dx = track.x(to) - track.x(from);
    double dy = track.y(to) - track.y(from);
    return track.level(from) == track.level(to)
        ? Math.sqrt(dx * dx + dy * dy) / (to - from)
        : Double.NaN;
  }
}
