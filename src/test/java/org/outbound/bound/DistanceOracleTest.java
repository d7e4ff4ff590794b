package org.outbound.bound;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.Scenarios;
import org.outbound.Turned;
import org.outbound.building.Building;
import org.outbound.population.Crowd;
import org.outbound.population.Population;
import org.outbound.scenario.Group;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/**
 * The bound of one person alone, against {@link SampledWays}. The automaton uses the bound's own
 * distances, so it cannot show that one is too long.
 */
class DistanceOracleTest {
  /** Weighted metres, for the oracle's rounding at the corners. */
  private static final double ROUNDING = 0.01;

  /** Weighted metres that the bound may give away on one floor without zones. */
  private static final double SLACK = 0.03;

  /** By kind of way: the weighted metres by which each bound falls short of the oracle. */
  private static final Map<String, List<Double>> SHORT_BY = new TreeMap<>();

  private record Comparison(int person, double shortBy, SampledWays.Way oracle) {}

  /** .ci/run takes more. */
  static IntStream seeds() {
    return IntStream.range(Integer.getInteger("plans.from", 0), Integer.getInteger("plans.to", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onOneFloorItNeverExceedsTheOracleAndMeetsItWithoutZones(int seed) {
    Scenario scenario = building(seed, false);
    for (Comparison one : compare(scenario)) {
      assertTrue(one.shortBy() <= SLACK || !scenario.zones().isEmpty(), one::toString);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void throughAllFloorsItNeverExceedsTheOracle(int seed) {
    Scenario scenario = building(seed, true);
    for (Comparison one : compare(scenario)) {
      int flights = one.oracle().flights();
      String kind =
          (scenario.zones().isEmpty() ? "No zones, " : "Zones, ")
              + (flights < 3 ? flights : "3 or more")
              + " flights";
      SHORT_BY.computeIfAbsent(kind, any -> new ArrayList<>()).add(one.shortBy());
    }
  }

  /** Bounds each group's one person as if alone, and fails if that exceeds the oracle. */
  private static List<Comparison> compare(Scenario scenario) {
    List<Comparison> all = new ArrayList<>();
    List<SampledWays> toExits =
        scenario.exits().stream().map(exit -> new SampledWays(scenario, exit)).toList();
    Building building = new Building(scenario);
    LowerBound bound = new LowerBound(building);
    Crowd everyone = building.draw(1);
    for (int person = 0; person < everyone.size(); person++) {
      Group group = scenario.groups().get(person);
      int[] headCounts = new int[everyone.size()];
      headCounts[person] = 1;
      Population one = new Population(scenario, headCounts, 1);
      double seconds = bound.of(new Crowd(1, one, List.of(everyone.place(person)))).seconds();
      // Beside a passage, a person may be placed on the nearest cell instead of their point.
      Coordinate at = building.frame().toUser(everyone.place(person).at());
      SampledWays.Way way =
          group.exits().stream()
              .map(exit -> toExits.get(exit).from(group.floor(), at))
              .min(Comparator.comparingDouble(SampledWays.Way::distance))
              .orElseThrow();
      double shortBy = way.distance() - (seconds - one.start(0)) * one.speed(0);
      Comparison comparison = new Comparison(person, shortBy, way);
      assertTrue(Double.isFinite(shortBy) && shortBy >= -ROUNDING, comparison::toString);
      all.add(comparison);
    }
    return all;
  }

  @AfterAll
  static void printHowNear() {
    SHORT_BY.forEach(
        (kind, metres) -> {
          metres.sort(null);
          System.out.println(
              Text.format(
                  "%s, %d people: the bound is short by %.3f weighted m at least, %.2f at the median, %.2f at most",
                  kind,
                  metres.size(),
                  metres.get(0),
                  metres.get(metres.size() / 2),
                  metres.get(metres.size() - 1)));
        });
  }

  /**
   * A ground floor, or a basement and three storeys, each of three rooms of 6 by 8 m. Odd seeds
   * have a stairway in place of the west stairs, and every other pair has zones. Zones lie on whole
   * metres and furniture and doors on halves, so that no gap is too narrow for a person.
   */
  private static Scenario building(int seed, boolean storeys) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean stairway = storeys && seed % 2 == 1;
    List<String> floors = new ArrayList<>();
    List<String> stairs = new ArrayList<>();
    List<String> zones = new ArrayList<>();
    List<String> people = new ArrayList<>();
    List<String> doors = new ArrayList<>();
    for (int floor = storeys ? -1 : 0; floor <= (storeys ? 2 : 0); floor++) {
      floors.add(floor(random, floor));
      doors.add("'" + inWall(random, 0, 0.5) + "'");
      if (storeys && floor >= 0 && (floor == 0 || random.nextBoolean())) {
        stairs.add(stair(random, floor, 18));
      }
      if (storeys && floor >= 0 && !stairway) {
        stairs.add(stair(random, floor, 0));
      }
      for (int k = random.nextInt(3); seed % 4 >= 2 && k > 0; k--) {
        int x = random.nextInt(-1, 14);
        int y = random.nextInt(-1, 5);
        zones.add(
            Text.format(
                "{'floor': '%d', 'shape': '%s', 'speedFactor': %.2f}",
                floor,
                Scenarios.box(x, y, x + random.nextInt(2, 6), y + random.nextInt(2, 8)),
                random.nextDouble(0.4, 0.9)));
      }
      for (int room = 0; room < 3; room++) {
        people.add(person(random, floor, room, 0.3));
        people.add(person(random, floor, room, 6.8));
      }
    }
    String stairways =
        Text.format(
            "{'id': 'west', 'floors': ['-1', '0', '1', '2'], 'doors': %s, 'width': %.1f, 'flights': %d, 'riser': %.2f%s}",
            doors,
            random.nextDouble(0.9, 1.8),
            random.nextInt(1, 4),
            random.nextDouble(0.16, 0.22),
            random.nextBoolean() ? ", 'exitWidth': 1" : "");
    double main = random.nextInt(3) * 6 + 1.5;
    double side = random.nextInt(3) * 6 + 2.5;
    return Turned.by(
        Scenarios.scenario(
            "'floors': %s, 'stairs': %s, 'stairways': [%s], 'zones': %s, 'occupants': %s, 'exits': [{'id': 'main', 'floor': '0', 'shape': '%s'}, {'floor': '0', 'shape': '%s'}]",
            floors,
            stairs,
            stairway ? stairways : "",
            zones,
            people,
            Scenarios.line(main, 0, main + 2, 0),
            Scenarios.line(side, 8, side + 1, 8)),
        random.nextDouble(360));
  }

  private static String floor(SplittableRandom random, int floor) {
    List<String> solids = new ArrayList<>();
    for (int x = 6; x <= 12; x += 6) {
      double from = random.nextInt(6) + 0.5;
      double to = from + random.nextInt(1, 3);
      boolean thin = random.nextBoolean();
      solids.add(thin ? Scenarios.line(x, 0, x, from) : Scenarios.box(x - 0.1, 0, x + 0.1, from));
      solids.add(thin ? Scenarios.line(x, to, x, 8) : Scenarios.box(x - 0.1, to, x + 0.1, 8));
    }
    for (int x = 0; x < 18; x += 6) {
      solids.add(
          Scenarios.box(
              x + random.nextInt(1, 3) + 0.5,
              random.nextInt(1, 4) + 0.5,
              x + random.nextInt(3, 5) + 0.5,
              random.nextInt(4, 7) + 0.5));
    }
    return Text.format(
        "{'id': '%d', 'elevation': %d, 'walkable': '%s', 'obstacles': %s}",
        floor,
        3 * floor,
        Scenarios.box(0, 0, 18, 8),
        solids.stream().map(shape -> "'" + shape + "'").toList());
  }

  private static String stair(SplittableRandom random, int floor, double x) {
    return Text.format(
        "{'length': %.1f, 'from': {'floor': '%d', 'shape': '%s'}, 'to': {'floor': '%d', 'shape': '%s'}}",
        random.nextDouble(4, 9), floor, inWall(random, x, 0.5), floor - 1, inWall(random, x, 4.5));
  }

  /** A line of 1 or 2 m in an end wall, drawn in either direction. */
  private static String inWall(SplittableRandom random, double x, double lowest) {
    double from = lowest + random.nextInt(2);
    double to = from + random.nextInt(1, 3);
    return random.nextBoolean() ? Scenarios.line(x, from, x, to) : Scenarios.line(x, to, x, from);
  }

  /** Somebody in the free strip along a long wall. */
  private static String person(SplittableRandom random, int floor, int room, double y) {
    return Text.format(
        "{'floor': '%d', 'shape': 'POINT (%.3f %.3f)', 'speed': %.2f, 'premovement': %.1f%s}",
        floor,
        6 * room + random.nextDouble(0.4, 5.6),
        y + random.nextDouble(0.9),
        random.nextDouble(0.5, 2),
        random.nextDouble(20),
        random.nextInt(3) == 0 ? ", 'exits': ['main']" : "");
  }
}
