package org.outbound.layout;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.geometry.Shapes;
import org.outbound.population.Crowd;
import org.outbound.population.Place;

/** The distances that the bound rests on, against Dijkstra's search on a fine grid of samples. */
class WeightedDistanceTest {
  private static final int LENGTH = 16;
  private static final int DEPTH = 8;
  private static final int PER_METRE = 8;
  private static final int ROWS = DEPTH * PER_METRE;
  private static final int COLUMNS = LENGTH * PER_METRE;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void noneIsLongerThanTheTrueWayOrMuchShorter(int seed) {
    Building building = hall(new SplittableRandom(seed));
    double[] oracle = fromTheWestWall(building.levels().get(0));
    Passage exit = building.passages().get(0);
    Crowd crowd = building.draw(seed);
    for (Place place : crowd.places()) {
      double ours = place.distanceOut(exit);
      for (Side side : building.sides(exit)) {
        ours =
            side.region() == place.region() ? Math.max(ours, place.weightedDistance(side)) : ours;
      }
      double walked =
          oracle[(int) (place.at().x * PER_METRE) * ROWS + (int) (place.at().y * PER_METRE)];
      // A sample lies up to 0.09 m from the place, which costs 0.22 m in the slowest zone.
      String both = ours + " against " + walked + " at " + place.at();
      assertTrue(ours <= walked + 0.22, both);
      boolean sampleInColumn = Double.isInfinite(walked);
      assertTrue(sampleInColumn || ours >= 0.96 * walked - 0.9, both);
    }
  }

  /** The whole west wall is the exit. Zones overlap each other, a pier and round columns. */
  private static Building hall(SplittableRandom random) {
    List<String> obstacles = new ArrayList<>();
    obstacles.add("'" + Scenarios.box(7, 0, 7.5, random.nextInt(2, 7)) + "'");
    List<String> zones = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      obstacles.add("'" + disc(random, 2.5 + 4 * k, 0.4) + "'");
      int x = random.nextInt(1, 10);
      String shape =
          k == 0
              ? disc(random, x + 3, 2.5)
              : Scenarios.box(
                  x, random.nextInt(-1, 4), x + random.nextInt(2, 7), random.nextInt(5, 10));
      zones.add(
          "{'shape': '"
              + shape
              + "', 'speedFactor': "
              + List.of(0.4, 0.7, 1.5).get((k + x) % 3)
              + "}");
    }
    return new Building(
        Scenarios.scenario(
            "'floors': [{'walkable': '%1$s', 'obstacles': %2$s}], 'zones': %3$s, 'exits': [{'shape': '%4$s'}], 'occupants': [{'shape': '%1$s', 'count': 150}]",
            Scenarios.box(0, 0, LENGTH, DEPTH), obstacles, zones, Scenarios.line(0, 0, 0, DEPTH)));
  }

  private static String disc(SplittableRandom random, double x, double radius) {
    Coordinate centre = new Coordinate(x, random.nextDouble(2, DEPTH - 2));
    return Shapes.FACTORY.createPoint(centre).buffer(radius, 10).toText();
  }

  /**
   * By sample, with steps of up to three samples in 32 directions. Each step is tested against the
   * outline, since the wall that shuts a narrow gap is thin enough to lie between two samples.
   */
  private static double[] fromTheWestWall(Level level) {
    Predicate<Coordinate> walkable = Shapes.inside(level.area());
    PreparedGeometry outline = PreparedGeometryFactory.prepare(level.area().getBoundary());
    double[] cost = new double[COLUMNS * ROWS];
    double[] least = new double[cost.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    PriorityQueue<Map.Entry<Integer, Double>> open =
        new PriorityQueue<>(Map.Entry.comparingByValue());
    for (int node = 0; node < cost.length; node++) {
      Coordinate at = sample(node);
      cost[node] = walkable.test(at) ? 1 / level.cost().zoneFactor(at) : Double.POSITIVE_INFINITY;
      if (node < ROWS) {
        open.add(Map.entry(node, cost[node] * at.x));
      }
    }
    while (!open.isEmpty()) {
      Map.Entry<Integer, Double> next = open.remove();
      int node = next.getKey();
      if (next.getValue() >= least[node]) {
        continue;
      }
      least[node] = next.getValue();
      for (int step = 0; step < 49; step++) {
        int dx = step / 7 - 3;
        int dy = step % 7 - 3;
        int x = node / ROWS + dx;
        int y = node % ROWS + dy;
        if (x >= 0 && x < COLUMNS && y >= 0 && y < ROWS && Double.isInfinite(least[x * ROWS + y])) {
          LineSegment way = new LineSegment(sample(node), sample(x * ROWS + y));
          if (!outline.intersects(way.toGeometry(Shapes.FACTORY))) {
            open.add(Map.entry(x * ROWS + y, least[node] + along(cost, node, dx, dy)));
          }
        }
      }
    }
    return least;
  }

  private static Coordinate sample(int node) {
    return new Coordinate((node / ROWS + 0.5) / PER_METRE, (node % ROWS + 0.5) / PER_METRE);
  }

  private static double along(double[] cost, int node, int dx, int dy) {
    double sum = 0;
    for (double share = 1.0 / 12; share < 1; share += 1.0 / 6) {
      sum += cost[node + (int) Math.round(share * dx) * ROWS + (int) Math.round(share * dy)];
    }
    return sum / 6 * Math.sqrt(dx * dx + dy * dy) / PER_METRE;
  }
}
