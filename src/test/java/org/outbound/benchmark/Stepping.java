package org.outbound.benchmark;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.outbound.building.Building;
import org.outbound.grid.Crossing;
import org.outbound.population.Crowd;
import org.outbound.routing.RouteChoice;
import org.outbound.simulation.Model;
import org.outbound.simulation.Observer;
import org.outbound.simulation.Outcome;
import org.outbound.simulation.hex.HexModel;
import org.outbound.work.Workers;

/** The speed of the models themselves, in this JVM and once it is warm. */
final class Stepping {
  /** One simulation on one thread. */
  record Pace(double seconds, double simulatedSeconds, double personSeconds) {
    double timesRealTime() {
      return simulatedSeconds / seconds;
    }
  }

  private Stepping() {}

  /**
   * The median of some runs, each of which is made once before to build its lattice and warm up.
   */
  static Pace of(Building building, Model model, int runs) {
    List<Pace> paces = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      once(building, model, run);
      paces.add(once(building, model, run));
    }
    return paces.stream().sorted(Comparator.comparingDouble(Pace::seconds)).toList().get(runs / 2);
  }

  static Pace once(Building building, Model model, long seed) {
    Crowd crowd = building.draw(seed);
    long start = System.nanoTime();
    Outcome outcome = model.run(crowd, RouteChoice.SHORTEST, Observer.NONE);
    return new Pace(
        Benchmark.since(start), outcome.lastOut(), Arrays.stream(outcome.timesOut()).sum());
  }

  /**
   * Person-seconds per second over the start of a run: the median of five crowds. Each is walked
   * once before, so that its lattice and static fields are ready, as the peer's are.
   */
  static double rateUntil(Building building, Model model, double seconds) {
    Observer stop =
        new Observer() {
          @Override
          public double until() {
            return seconds;
          }
        };
    double[] rates = new double[5];
    for (int run = 0; run < rates.length; run++) {
      Crowd crowd = building.draw(run);
      model.run(crowd, RouteChoice.SHORTEST, stop);
      long start = System.nanoTime();
      Outcome outcome = model.run(crowd, RouteChoice.SHORTEST, stop);
      double elapsed = Benchmark.since(start);
      rates[run] =
          Arrays.stream(outcome.timesOut()).map(out -> Math.min(out, seconds)).sum() / elapsed;
    }
    return new DescriptiveStatistics(rates).getPercentile(50);
  }

  static double runsPerSecond(Building building, Model model, int threads) {
    int runs = 120;
    try (Workers workers = new Workers(threads)) {
      long start = System.nanoTime();
      workers.map(runs, run -> once(building, model, run));
      return runs / Benchmark.since(start);
    }
  }

  /**
   * The bytes that are in use in the middle of a run, beyond those in use before its building was
   * made.
   */
  static long memory(String scenario) {
    long before = bytesInUse();
    Building building = Halls.building(scenario);
    long[] during = new long[1];
    new HexModel(building)
        .run(
            building.draw(1),
            RouteChoice.SHORTEST,
            new Observer() {
              @Override
              public void crossed(
                  int person,
                  Crossing.Gate gate,
                  double time,
                  double weightedDistance,
                  double seconds) {
                during[0] = during[0] == 0 ? bytesInUse() : during[0];
              }
            });
    return during[0] - before;
  }

  private static long bytesInUse() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
