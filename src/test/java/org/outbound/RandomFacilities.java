package org.outbound;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.outbound.scenario.Assistants;
import org.outbound.scenario.Barrier;
import org.outbound.scenario.Body;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Escalator;
import org.outbound.scenario.Group;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Mobility;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Refuge;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Stairway;

/**
 * Adds lifts, escalators, ramps, turnstiles, wheelchairs, refuges and assistants to a random
 * building.
 */
public final class RandomFacilities {
  private final SplittableRandom random;

  private RandomFacilities(long seed) {
    random = new SplittableRandom(31 * seed + 7);
  }

  public static Scenario of(long seed) {
    return RandomBuilding.of(seed, upright(seed));
  }

  /**
   * For a building that has not been turned. It uses the corners that the stairs and exits leave.
   */
  public static UnaryOperator<Scenario> upright(long seed) {
    return new RandomFacilities(seed)::add;
  }

  private Scenario add(Scenario plain) {
    int storeys = plain.floors().size();
    double right = plain.floors().get(0).walkable().getEnvelopeInternal().getMaxX();
    List<Escalator> escalators = new ArrayList<>();
    List<Refuge> refuges = new ArrayList<>();
    List<Group> groups = new ArrayList<>(plain.groups());
    for (int floor = 0; floor < storeys; floor++) {
      if (floor > 0 && random.nextInt(3) == 0) {
        Stair.End top = new Stair.End(floor, shape(Scenarios.line(right, 6.05, right, 6.95)));
        Stair.End foot =
            new Stair.End(floor - 1, shape(Scenarios.line(right - 0.95, 0, right - 0.05, 0)));
        boolean down = random.nextInt(4) > 0;
        escalators.add(
            new Escalator(
                "escalator " + floor,
                6,
                any(0.5, 0.75),
                down ? top : foot,
                down ? foot : top,
                OptionalDouble.empty(),
                Schedule.ALWAYS));
      }
      if (random.nextBoolean()) {
        refuges.add(
            new Refuge("refuge " + floor, floor, shape(Scenarios.box(4, 5.8, 6, 6.9)), any(1, 3)));
      }
      Group model = plain.groups().get(random.nextInt(plain.groups().size()));
      if (random.nextInt(4) > 0) {
        Mobility mobility =
            any(
                Mobility.WHEELCHAIR,
                Mobility.WHEELCHAIR,
                new Mobility(0, false, 1),
                new Mobility(0.6, true, 1));
        groups.add(
            model
                .copy("few " + floor, floor)
                .withPeople(any(1, 2, 4), 0)
                .withSpeed(Distribution.constant(0.69))
                .with(new Body(0.75, 30, mobility)));
      }
    }
    return plain
        .withLifts(storeys == 1 || random.nextInt(4) == 0 ? List.of() : List.of(lift(storeys)))
        .withEscalators(escalators)
        .withRefuges(refuges)
        .withGroups(groups)
        .with(
            any(
                Assistants.NONE,
                new Assistants(2, 2, 0, 29, 0.31, 0.8),
                new Assistants(4, 2, 20, 5, 0.8, 0.5)))
        .withStairs(plain.stairs().stream().map(this::perhapsRamp).toList())
        .withDoors(plain.doors().stream().map(this::perhapsBarred).toList());
  }

  private Lift lift(int storeys) {
    return new Lift(
        "core",
        IntStream.range(0, storeys)
            .mapToObj(floor -> new Stairway.Door(floor, shape(Scenarios.line(0, 6.05, 0, 6.95))))
            .toList(),
        any(1, 2, 4),
        new Lift.Car(any(4, 8, 13, 21), any(0.5, 1.6), 1, any(0.0, 5.3), any(0.5, 1.0), 0.6),
        any(Lift.Serves.EVERYONE, Lift.Serves.EVERYONE, Lift.Serves.ASSISTED),
        any(List.of(), List.of(1)),
        any(
            Schedule.ALWAYS,
            Schedule.ALWAYS,
            Schedule.ALWAYS,
            new Schedule(30, Double.POSITIVE_INFINITY),
            new Schedule(0, 45)));
  }

  private Stair perhapsRamp(Stair one) {
    return new Stair(
        one.id(),
        one.length(),
        one.top(),
        one.bottom(),
        one.specificFlow(),
        one.schedule(),
        random.nextInt(4) == 0);
  }

  private Opening perhapsBarred(Opening one) {
    return new Opening(
        one.id(),
        one.floor(),
        one.shape(),
        one.specificFlow(),
        one.schedule(),
        any(
            Barrier.NONE,
            Barrier.NONE,
            new Barrier(Barrier.Type.TURNSTILE, 1),
            new Barrier(Barrier.Type.REVOLVING, 2)));
  }

  private static Geometry shape(String wkt) {
    try {
      return new WKTReader().read(wkt);
    } catch (ParseException e) {
      throw new IllegalArgumentException(wkt, e);
    }
  }

  @SafeVarargs
  private <T> T any(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
