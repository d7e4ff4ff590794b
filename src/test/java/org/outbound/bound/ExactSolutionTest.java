package org.outbound.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.bound.SmallCase.DEPTH;
import static org.outbound.bound.SmallCase.LENGTH;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.Scenarios;
import org.outbound.Turned;
import org.outbound.bound.SmallCase.Person;
import org.outbound.scenario.Text;

/** The bound against the {@link Optimum} of small cases. */
class ExactSolutionTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Seconds. The timetable does not know that a wall is 2 mm thick. */
  private static final double ROUNDING = 0.005;

  /** Seconds that the timetable may lose to its ticks and the spacing of its crossing points. */
  private static final double EQUAL = 0.02;

  /** Each bound's share of its optimum, where theory does not make them equal. */
  private static final List<Double> SHARES = new ArrayList<>();

  /** .ci/run takes more. */
  static IntStream seeds() {
    return IntStream.range(Integer.getInteger("plans.from", 0), Integer.getInteger("plans.to", 4));
  }

  @Test
  void theTimetableAgreesWithACalculationByHand() {
    // All three reach the door at 2 s, and pass it at 2, 4 and 6 s. If the slow one is first, they
    // reach the exit at 12, 9 and 11 s, and pass it at 9, 11.5 and 14 s. If the slow one is second
    // or third, their own walk ends at 14 or 16 s.
    SmallCase small = new SmallCase(2);
    small.door(0, 2.5, 1, 0.5, NEVER);
    small.exit("main", 1, new LineSegment(10, 2.5, 10, 3.5), 0.4, NEVER);
    small.people.add(new Person(0, new Coordinate(4, 3), 0.5, 0, List.of()));
    small.people.add(new Person(0, new Coordinate(3, 3), 1, 0, List.of()));
    small.people.add(new Person(0, new Coordinate(3.5, 3), 1, 0.5, List.of()));
    assertEquals(14, Optimum.quickest(small), EQUAL);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itIsExactForOneRoomWithAnyExits(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SmallCase small = new SmallCase(1);
    small.exit("main", 0, inEastWall(random, 1), flow(random), NEVER);
    if (seed % 3 > 0) {
      double closes = seed % 3 == 1 ? NEVER : between(random, 3, 8);
      small.exit("side", 0, inSouthWall(random, 0), flow(random), closes);
    }
    for (int k = 0; k < 6; k++) {
      small.people.add(person(random, 0, between(random, 0.6, 1.8), List.of()));
    }
    assertEquals(Optimum.quickest(small), bound(small, random), EQUAL);
  }

  /**
   * The exit is the whole far wall and holds nobody up, so the way on is the same for everyone. At
   * unequal speeds it is not, and the bound is no longer exact even for one door.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void itIsExactForOneOrTwoInnerDoorsAtEqualSpeeds(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SmallCase small = new SmallCase(2);
    addDoors(small, random, 0, seed % 2 == 1, NEVER);
    small.exit("main", 1, new LineSegment(2 * LENGTH, 0, 2 * LENGTH, DEPTH), 10, NEVER);
    double speed = between(random, 0.6, 1.8);
    for (int k = 0; k < 6; k++) {
      small.people.add(person(random, 0, speed, List.of()));
    }
    assertEquals(Optimum.quickest(small), bound(small, random), EQUAL + 1 / (10 * DEPTH));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itNeverExceedsTheOptimumOfSeveralRooms(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SmallCase small = new SmallCase(3);
    boolean stair = seed % 2 == 1;
    addDoors(small, random, 0, true, seed % 3 == 0 ? between(random, 3, 15) : NEVER);
    addDoors(small, random, 1, random.nextBoolean(), NEVER);
    small.exit("main", 2, inEastWall(random, 3), flow(random), NEVER);
    int sideRoom = random.nextInt(3);
    double closes = seed % 3 == 1 ? between(random, 5, 20) : NEVER;
    small.exit("side", sideRoom, inSouthWall(random, sideRoom), flow(random), closes);
    if (stair) {
      small.stair(
          between(random, 1, 4),
          between(random, 1, 4),
          between(random, 0.9, 1.5),
          between(random, 4, 6),
          flow(random));
    }
    // Most start in one room, so that they queue.
    int home = stair ? SmallCase.UPPER : 0;
    for (int k = 0; k < 7; k++) {
      List<List<String>> exits =
          List.of(List.of(), List.of("main"), closes == NEVER ? List.of("side") : List.of());
      small.people.add(
          person(
              random,
              k < 5 ? home : random.nextInt(3),
              between(random, 0.9, 1.6),
              exits.get(random.nextInt(3))));
    }
    double optimum = Optimum.quickest(small);
    double bound = bound(small, random);
    assertTrue(bound <= optimum + ROUNDING, bound + " s exceeds the optimum of " + optimum + " s");
    SHARES.add(bound / optimum);
  }

  @AfterAll
  static void printHowNear() {
    SHARES.sort(null);
    if (!SHARES.isEmpty()) {
      System.out.println(
          Text.format(
              "%d cases: the bound is %.1f%% of the optimum at least, %.1f%% at the median, %.2f%% at most",
              SHARES.size(),
              100 * SHARES.get(0),
              100 * SHARES.get(SHARES.size() / 2),
              100 * SHARES.get(SHARES.size() - 1)));
    }
  }

  private static double bound(SmallCase small, SplittableRandom random) {
    return Scenarios.bound(Turned.by(small.scenario(), random.nextDouble(360)), 1);
  }

  private static void addDoors(
      SmallCase small, SplittableRandom random, int room, boolean two, double secondCloses) {
    small.door(room, between(random, 0.5, 1.5), between(random, 0.7, 1.2), flow(random), NEVER);
    if (two) {
      small.door(
          room, between(random, 3.3, 4.3), between(random, 0.7, 1.2), flow(random), secondCloses);
    }
  }

  private static LineSegment inEastWall(SplittableRandom random, int rooms) {
    double y = between(random, 0.5, 4);
    return new LineSegment(rooms * LENGTH, y, rooms * LENGTH, y + between(random, 0.7, 1.2));
  }

  private static LineSegment inSouthWall(SplittableRandom random, int room) {
    double x = room * LENGTH + between(random, 0.5, 3);
    return new LineSegment(x, 0, x + between(random, 0.7, 1.2), 0);
  }

  private static Person person(
      SplittableRandom random, int room, double speed, List<String> exits) {
    Coordinate at =
        new Coordinate(
            Math.max(0, room) * LENGTH + between(random, 0.5, LENGTH - 0.5),
            between(random, 0.5, DEPTH - 0.5));
    return new Person(room, at, speed, between(random, 0, 3), exits);
  }

  /** People per metre and second: so few that a handful of people queue. */
  private static double flow(SplittableRandom random) {
    return between(random, 0.25, 0.8);
  }

  private static double between(SplittableRandom random, double low, double high) {
    return Math.round(100 * random.nextDouble(low, high)) / 100.0;
  }
}
