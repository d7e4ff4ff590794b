package org.outbound.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.outbound.grid.MeasurementGrid;
import org.outbound.population.Crowd;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;

/**
 * Samples where everyone is in one run, and finds the squares that meet {@link Congestion}'s
 * criterion.
 */
final class CongestionWatch implements Observer {
  /** The interval doubles whenever a run outgrows so many samples, so a share is known to 2%. */
  private static final int MOST_SAMPLES = 128;

  private final Instruments instruments;
  private final double origin;
  private double interval = 0.25;

  /** Each person's level and square at one time, side by side. */
  private static final class Sample {
    private int[] places = new int[0];
    private int end;

    void add(int level, int square) {
      if (end == places.length) {
        places = Arrays.copyOf(places, 2 * end + 64);
      }
      places[end++] = level;
      places[end++] = square;
    }
  }

  private final Sample[] samples = new Sample[MOST_SAMPLES];

  /** Where somebody was last reported, and since when they are yet to be sampled. */
  private static final class Position {
    private int level = -1;
    private double x;
    private double y;
    private double since;
  }

  private final Position[] positions;

  CongestionWatch(Instruments instruments, Crowd crowd) {
    this.instruments = instruments;
    origin = IntStream.range(0, crowd.size()).mapToDouble(crowd.people()::start).min().orElse(0);
    Arrays.setAll(samples, any -> new Sample());
    positions = new Position[crowd.size()];
    Arrays.setAll(positions, any -> new Position());
  }

  @Override
  public void moved(int person, double time, int level, double x, double y) {
    Position last = positions[person];
    stay(last, time);
    last.level = level;
    last.x = x;
    last.y = y;
  }

  @Override
  public void leftFloor(int person, double time) {
    stay(positions[person], time);
    positions[person].level = -1;
  }

  List<Congestion.Square> finish(Outcome outcome) {
    double end =
        DoubleStream.concat(
                Arrays.stream(positions).mapToDouble(last -> last.since),
                Arrays.stream(outcome.timesOut()))
            .filter(Double::isFinite)
            .reduce(origin, Math::max);
    for (int person = 0; person < positions.length; person++) {
      stay(positions[person], Math.min(end, outcome.out(person)));
    }
    int[][] people = new int[instruments.building.levels().size()][0];
    int[][] over = new int[people.length][0];
    for (Sample sample : samples) {
      addUp(sample, people, over);
      countCrowded(sample, people, over);
    }
    List<Congestion.Square> squares = new ArrayList<>();
    for (int level = 0; level < over.length; level++) {
      for (int square = 0; square < over[level].length; square++) {
        double seconds = Math.min(over[level][square] * interval, end - origin);
        if (seconds > Congestion.SHARE * (end - origin)) {
          MeasurementGrid grid = instruments.grid(level);
          squares.add(
              new Congestion.Square(
                  level,
                  grid.centre(square),
                  grid.side * grid.side,
                  seconds,
                  seconds / (end - origin)));
        }
      }
    }
    return squares;
  }

  /** Counts the people in each patch. Both tables are by level and square. */
  private void addUp(Sample sample, int[][] people, int[][] over) {
    for (int k = 0; k < sample.end; k += 2) {
      int level = sample.places[k];
      MeasurementGrid grid = instruments.grid(level);
      if (people[level].length == 0) {
        people[level] = new int[grid.size()];
        over[level] = new int[grid.size()];
      }
      int[] counts = people[level];
      for (int member : grid.patch(sample.places[k + 1])) {
        counts[member]++;
      }
    }
  }

  /** Leaves {@code people} at zero. */
  private void countCrowded(Sample sample, int[][] people, int[][] over) {
    for (int k = 0; k < sample.end; k += 2) {
      int level = sample.places[k];
      MeasurementGrid grid = instruments.grid(level);
      int[] counts = people[level];
      int[] times = over[level];
      for (int member : grid.patch(sample.places[k + 1])) {
        // Adds 1 if the count is above the limit. A branch would be mispredicted at every crowd's
        // edge.
        times[member] += (grid.mostUncongested(member) - counts[member]) >>> 31;
        counts[member] = 0;
      }
    }
  }

  /** The person has been at their last position until now. */
  private void stay(Position last, double until) {
    while (until - origin > MOST_SAMPLES * interval) {
      Arrays.setAll(samples, index -> 2 * index < MOST_SAMPLES ? samples[2 * index] : new Sample());
      interval *= 2;
    }
    int sample = (int) Math.ceil(Math.max(0, last.since - origin) / interval);
    last.since = Math.max(last.since, until);
    if (last.level >= 0 && sample * interval < until - origin) {
      int square = instruments.grid(last.level).at(last.x, last.y);
      for (; square != MeasurementGrid.NONE && sample * interval < until - origin; sample++) {
        samples[sample].add(last.level, square);
      }
    }
  }
}
