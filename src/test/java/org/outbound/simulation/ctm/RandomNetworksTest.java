package org.outbound.simulation.ctm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.outbound.scenario.Schedule;
import org.outbound.simulation.ctm.CellNetwork.Cell;
import org.outbound.simulation.ctm.CellNetwork.Door;
import org.outbound.simulation.ctm.CellNetwork.Link;

class RandomNetworksTest {
  private static final int BOUNDARIES = 3;

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void nobodyIsLostAndNoCellOverfills(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    CellNetwork network = network(random);
    Parameters parameters =
        new Parameters(
            random.nextDouble(1, 3),
            random.nextDouble(3, 8),
            seed % 10 == 0 ? 1000 : random.nextDouble(5),
            seed % 5 == 0 ? 1000 : random.nextDouble(5),
            Parameters.Priority.values()[random.nextInt(4)],
            random.nextBoolean());
    Demand demand = demand(network, random);
    double[] out = new double[1];
    Propagation run =
        new Propagation(network, parameters, demand, seed, (cohort, cell, n) -> out[0] += n);
    double people = demand.departures().stream().mapToDouble(Demand.Departure::people).sum();
    for (int step = 0; step < 200; step++) {
      run.step();
      assertEquals(people, out[0] + count(run), 1e-9);
      for (int cell = 0; cell < network.size(); cell++) {
        double inside = run.congestion.moving[cell];
        assertTrue(inside >= 0 && inside <= parameters.jamDensity() * network.area[cell] + 1e-9);
      }
    }
    assertTrue(out[0] > 0 || parameters.beta() == 1000, "the crowd moves");
  }

  /** Those who are not out, counted cell by cell and queue by queue. */
  private static double count(Propagation run) {
    List<Demand.Departure> queued = new ArrayList<>();
    run.later.forEach(queued::addAll);
    run.waiting.values().forEach(queued::addAll);
    return Arrays.stream(run.congestion.moving).sum()
        + queued.stream().mapToDouble(Demand.Departure::people).sum();
  }

  /** A random tree and some more links, of any size and pace, some with doors. */
  private static CellNetwork network(SplittableRandom random) {
    int size = random.nextInt(8, 30);
    List<Cell> cells = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    List<Door> doors = new ArrayList<>();
    for (int cell = 0; cell < size; cell++) {
      cells.add(
          cell < size - BOUNDARIES
              ? new Cell(random.nextDouble(0.3, 9), OptionalDouble.empty())
              : Cell.BOUNDARY);
      for (int more = random.nextInt(1, 3); cell > 0 && more > 0; more--) {
        int other = random.nextInt(Math.min(cell, size - BOUNDARIES));
        List<Integer> through = random.nextInt(4) == 0 ? List.of(doors.size()) : List.of();
        doors.add(
            new Door(
                random.nextDouble(0.3, 3),
                random.nextBoolean() ? Schedule.ALWAYS : new Schedule(30, 10)));
        double here = random.nextDouble(0.4, 1.6);
        double there = random.nextDouble(0.4, 1.6);
        links.add(new Link(cell, other, (1 / here + 1 / there) / 2, here, there, through));
        links.add(new Link(other, cell, (1 / here + 1 / there) / 2, there, here, through));
      }
    }
    return new CellNetwork(cells, links, doors);
  }

  private static Demand demand(CellNetwork network, SplittableRandom random) {
    List<SpeedClass> classes = new ArrayList<>();
    for (int more = random.nextInt(1, 4); more > 0; more--) {
      classes.add(new SpeedClass("", random.nextDouble(0.6, 2), random.nextDouble(1, 4)));
    }
    List<Demand.Cohort> cohorts = new ArrayList<>();
    List<Demand.Departure> departures = new ArrayList<>();
    for (int cohort = 0; cohort < 8; cohort++) {
      BitSet end = new BitSet();
      end.set(network.size() - 1 - random.nextInt(BOUNDARIES));
      Route route = new Route(network, link -> true, end, random.nextBoolean());
      cohorts.add(new Demand.Cohort(route, random.nextInt(classes.size())));
      departures.add(
          new Demand.Departure(
              cohort,
              random.nextInt(network.size()),
              random.nextInt(20),
              random.nextDouble(100),
              random.nextInt(4) == 0));
    }
    return new Demand(classes, cohorts, departures);
  }
}
