package org.outbound.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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

  /** Square metres. In a smaller patch, such as a doorway, two people would pass for a crowd. */
  private static final double SMALLEST_PATCH = 1.5;

  private final Instruments instruments;
  private final double origin;
  private double interval = 0.25;

  /** By sample: each person's level and square. */
  private final LongStream.Builder[] samples = new LongStream.Builder[MOST_SAMPLES];

  private final double[] since;
  private final int[] levels;
  private final double[] xs;
  private final double[] ys;

  CongestionWatch(Instruments instruments, Crowd crowd) {
    this.instruments = instruments;
    origin = IntStream.range(0, crowd.size()).mapToDouble(crowd.people()::start).min().orElse(0);
    Arrays.setAll(samples, any -> LongStream.builder());
    since = new double[crowd.size()];
    levels = new int[crowd.size()];
    xs = new double[crowd.size()];
    ys = new double[crowd.size()];
    Arrays.fill(levels, -1);
  }

  @Override
  public void moved(int person, double time, int level, double x, double y) {
    stay(person, time);
    levels[person] = level;
    xs[person] = x;
    ys[person] = y;
  }

  List<Congestion.Square> finish(Outcome outcome) {
    double end =
        DoubleStream.concat(Arrays.stream(since), Arrays.stream(outcome.timesOut()))
            .filter(Double::isFinite)
            .reduce(origin, Math::max);
    for (int person = 0; person < since.length; person++) {
      stay(person, Math.min(end, outcome.out(person)));
    }
    Map<Long, Integer> over = new TreeMap<>();
    int[][] people = new int[instruments.building.levels().size()][0];
    for (LongStream.Builder sample : samples) {
      countCrowded(sample.build().toArray(), people, over);
    }
    List<Congestion.Square> squares = new ArrayList<>();
    over.forEach(
        (place, count) -> {
          double seconds = Math.min(count * interval, end - origin);
          if (seconds > Congestion.SHARE * (end - origin)) {
            MeasurementGrid grid = instruments.grid(level(place));
            squares.add(
                new Congestion.Square(
                    level(place),
                    grid.centre(place.intValue()),
                    grid.side * grid.side,
                    seconds,
                    seconds / (end - origin)));
          }
        });
    return squares;
  }

  /** Leaves {@code people}, by level and square, at zero. */
  private void countCrowded(long[] places, int[][] people, Map<Long, Integer> over) {
    for (long place : places) {
      MeasurementGrid grid = instruments.grid(level(place));
      if (people[level(place)].length == 0) {
        people[level(place)] = new int[grid.size()];
      }
      for (int member : grid.patch((int) place)) {
        people[level(place)][member]++;
      }
    }
    for (long place : places) {
      MeasurementGrid grid = instruments.grid(level(place));
      int[] counts = people[level(place)];
      for (int member : grid.patch((int) place)) {
        double area = grid.patchArea(member);
        if (area >= SMALLEST_PATCH && counts[member] > Congestion.DENSITY * area) {
          over.merge(place(level(place), member), 1, Integer::sum);
        }
        counts[member] = 0;
      }
    }
  }

  /** The person has been at their last position until now. */
  private void stay(int person, double until) {
    while (until - origin > MOST_SAMPLES * interval) {
      Arrays.setAll(
          samples, index -> 2 * index < MOST_SAMPLES ? samples[2 * index] : LongStream.builder());
      interval *= 2;
    }
    int sample = (int) Math.ceil(Math.max(0, since[person] - origin) / interval);
    since[person] = Math.max(since[person], until);
    for (; levels[person] >= 0 && sample * interval < until - origin; sample++) {
      int square = instruments.grid(levels[person]).at(xs[person], ys[person]);
      if (square != MeasurementGrid.NONE) {
        samples[sample].add(place(levels[person], square));
      }
    }
  }

  private static long place(int level, int square) {
    return (long) level << Integer.SIZE | square;
  }

  private static int level(long place) {
    return (int) (place >> Integer.SIZE);
  }
}
