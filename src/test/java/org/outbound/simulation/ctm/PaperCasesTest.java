package org.outbound.simulation.ctm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.simulation.ctm.CellCases.FULL_CELL;
import static org.outbound.simulation.ctm.CellCases.bundled;
import static org.outbound.simulation.ctm.CellCases.run;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.simulation.ctm.CellFile.Trip;
import org.outbound.simulation.ctm.CellGrid.Square;

/** Section 5 of Hänseler et al. The figures are what the authors' program gives. */
class PaperCasesTest {
  private static final double STEP = 2.7 / 1.22;
  private static final Trip EAST = new Trip(0, 0, 0, true, FULL_CELL);
  private static final Trip OTHER = new Trip(1, 0, 0, true, FULL_CELL);

  @Test
  void corridor() {
    assertArrivals(
        List.of(EAST),
        20.013,
        new double[] {
          .0687, .1476, .2362, .3318, .4329, .5386, .6481, .7604, .8725, .9631, .9893, .9973
        });
  }

  @Test
  void counterflow() {
    assertArrivals(
        List.of(EAST, OTHER),
        23.260,
        new double[] {
          .0174, .0457, .0896, .1382, .1918, .2575, .3322, .4079, .4850, .5697, .6622, .7598, .8578,
          .9456, .9851
        });
  }

  @ParameterizedTest
  @CsvSource({"2.08, 2.55, 47.949", "1, 0, 26.783", "100, 0, 51.944", "0, 0, 0.2200"})
  void bottleneck(double alpha, double beta, double percent) {
    TravelTimes times =
        new TravelTimes(run(bundled("bottleneck", "ctmAlpha", alpha, "ctmBeta", beta)).groups());
    assertEquals(percent, 100 * times.arrived() / times.people(), 0.005 * percent);
  }

  @Test
  void crossingIsDensestWhereTheGroupsFirstMeetButNotAtOnce() {
    CellFile file = bundled("crossing");
    Map<Square, Integer> squares = file.grid().squares();
    Densities all = run(file).densities();
    Square densest =
        squares.keySet().stream()
            .filter(one -> Math.abs(one.column() - 4) <= 1 && Math.abs(one.row() - 4) <= 1)
            .max(Comparator.comparingDouble(one -> all.peak(squares.get(one))))
            .orElseThrow();
    assertEquals(new Square(3, 5), densest);
    int cell = squares.get(densest);
    assertEquals(0, after(file, 3).applyAsDouble(cell));
    assertTrue(after(file, 4).applyAsDouble(cell) > 0);
    assertTrue(after(file, 5).applyAsDouble(cell) < all.peak(cell));
  }

  @Test
  void crossingClearsSoonerTheStricterTheShortestWayIsKept() {
    double before = Double.POSITIVE_INFINITY;
    for (double alpha : new double[] {0.1, 0.25, 0.5, 1, 2.08, 100}) {
      double mean = new TravelTimes(run(bundled("crossing", "ctmAlpha", alpha)).groups()).mean();
      assertTrue(mean < before, "alpha " + alpha);
      before = mean;
    }
  }

  @Test
  void cornerIsRoundedOnItsInside() {
    CellFile file = bundled("corner");
    Map<Square, Integer> squares = file.grid().squares();
    Densities densities = run(file).densities();
    double inner = densities.peak(squares.get(new Square(6, 2)));
    double middle = densities.peak(squares.get(new Square(7, 1)));
    double outer = densities.peak(squares.get(new Square(8, 0)));
    assertTrue(inner > 2 * middle && middle > 2 * outer);
    assertTrue(
        densities.peak(squares.get(new Square(5, 2)))
            > densities.peak(squares.get(new Square(6, 3))),
        "denser before the corner than after it");
  }

  @Test
  void capacityIsSolvedForAtAnyShape() {
    for (double omega : new double[] {0.05, 0.332, 1, 10}) {
      double greatest = 0;
      for (double m = 1e-5; m < 1; m += 1e-5) {
        greatest = Math.max(greatest, m * (1 - Math.exp(-omega * (1 / m - 1))));
      }
      assertEquals(greatest, new FundamentalDiagram(omega, 1).inflow(0), 1e-8);
    }
  }

  private static IntToDoubleFunction after(CellFile file, int steps) {
    CellRun run = new CellRun(file, file.settings(), List.of(EAST, OTHER));
    double[] density = run.finish(OptionalInt.of(steps)).densities().last().density();
    return cell -> density[cell];
  }

  private static void assertArrivals(List<Trip> trips, double meanSteps, double[] fromStep15) {
    TravelTimes times = new TravelTimes(run(bundled("corridor"), trips).groups());
    assertEquals(meanSteps, times.mean() / STEP, 0.005 * meanSteps);
    assertEquals(15, times.shareWithin().firstKey() / STEP, 1e-9);
    List<Double> shares = List.copyOf(times.shareWithin().values());
    for (int index = 0; index < fromStep15.length; index++) {
      assertEquals(fromStep15[index], shares.get(index), 0.005 * fromStep15[index]);
    }
  }
}
