package org.outbound;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.outbound.scenario.Body;
import org.outbound.scenario.Fire;
import org.outbound.scenario.Group;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.Party;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Signal;
import org.outbound.scenario.SmokeLaw;
import org.outbound.scenario.Tenability;
import org.outbound.scenario.Text;

/**
 * A seeded building: rooms in a grid with thin and thick walls, doors of any width, furniture,
 * storeys joined by stairs, zones, delays, assigned exits and closing doors. Every room can be
 * left: doors and the strips along the walls stay free, and the main exit never closes.
 */
public final class RandomBuilding {
  private static final double ROOM = 7;

  private final SplittableRandom random;
  private final int columns;
  private final int rows;
  private final List<String> floors = new ArrayList<>();
  private final List<String> exits = new ArrayList<>();
  private final List<String> doors = new ArrayList<>();
  private final List<String> stairs = new ArrayList<>();
  private final List<String> zones = new ArrayList<>();
  private final List<String> groups = new ArrayList<>();

  private RandomBuilding(long seed) {
    random = new SplittableRandom(seed);
    columns = 1 + random.nextInt(3);
    rows = 1 + random.nextInt(2);
  }

  public static Scenario of(long seed) {
    return of(seed, UnaryOperator.identity());
  }

  /** With a change that is made before the building is turned. */
  public static Scenario of(long seed, UnaryOperator<Scenario> change) {
    RandomBuilding plan = new RandomBuilding(seed);
    return Turned.by(
        change.apply(plan.build()), plan.random.nextBoolean() ? 0 : plan.between(0, 360));
  }

  /** With its walls along the axes, and its lower left corner at the origin. */
  public static Scenario upright(long seed) {
    return new RandomBuilding(seed).build();
  }

  private Scenario build() {
    addExits();
    for (int floor = 0, count = 1 + random.nextInt(5) / 2; floor < count; floor++) {
      addFloor(floor);
    }
    return Scenarios.scenario(
        "'floors': %s, 'exits': %s, 'doors': %s, 'stairs': %s, 'zones': %s, 'occupants': %s, 'settings': {'cycles': 2, 'crowd': '%s', 'method': '%s'}",
        floors,
        exits,
        doors,
        stairs,
        zones,
        groups,
        any("design", "design", "sfpe", "laboratory"),
        any("refined", "refined", "paper"));
  }

  /** The same building with its people in parties and classes, and perhaps a signal. */
  public static Scenario mixed(long seed) {
    return mixed(of(seed), seed);
  }

  public static Scenario mixed(Scenario plain, long seed) {
    RandomBuilding plan = new RandomBuilding(~seed);
    List<Party> parties = new ArrayList<>();
    List<Group> groups = new ArrayList<>();
    for (Group one : plain.groups()) {
      Party.Kind kind = plan.any(Party.Kind.values());
      int size = kind == Party.Kind.COUPLE ? 2 : plan.any(2, 3, 5, 9);
      parties.add(
          new Party(
              one.id(),
              kind,
              Collections.nCopies(size, one.id()),
              plan.any(2, Party.AS_MANY_AS_POSSIBLE)));
      Body body =
          plan.any(
              Body.NORMAL,
              new Body(0.2, 80),
              kind == Party.Kind.COUPLE ? Body.NORMAL : new Body(0.42, 30));
      groups.add(one.body().equals(Body.NORMAL) ? one.with(body) : one);
    }
    Geometry roadway = plain.exits().get(0).shape().getCentroid().buffer(3, 1);
    return plain
        .withSignals(plan.any(List.of(), List.of(new Signal("light", 0, roadway, 20, 12, 5))))
        .withGroups(groups)
        .withParties(parties);
  }

  /** The same building with people who do not know every exit, and choose among those they do. */
  public static Scenario choosing(Scenario base, long seed) {
    RandomBuilding plan = new RandomBuilding(seed ^ 0x5DEECE66DL);
    List<Group> groups = new ArrayList<>();
    for (Group one : base.groups()) {
      Map<String, Double> knows = new HashMap<>();
      base.exits().forEach(exit -> knows.put(exit.id(), plan.any(0.0, 0.5, 1.0)));
      groups.add(one.withKnows(knows));
    }
    return base.withGroups(groups)
        .with(
            base.settings()
                .with(Setting.EXIT_CHOICE, plan.any("shortest", "quickest", "quickest"))
                .with(Setting.EXIT_SIGHT, plan.any(0, 3, 100))
                .with(Setting.HERDING, plan.any(0.0, 0.2, 0.9))
                .with(Setting.COMPLIANCE, plan.any(0.3, 0.7)));
  }

  /**
   * The same with smoke that comes over parts of each floor. It may be thick enough to fell people.
   */
  public static Scenario burning(Scenario base, long seed) {
    RandomBuilding plan = new RandomBuilding(17 * seed + 3);
    List<Fire.Conditions> zones = new ArrayList<>();
    for (int floor = 0; floor < base.storeys().size(); floor++) {
      Geometry walkable = base.floors().get(floor).walkable();
      Coordinate corner = plan.any(walkable.getCoordinates());
      double begins = plan.between(0, 90);
      for (int ring = 1; ring <= 3; ring++) {
        zones.add(
            new Fire.Conditions(
                floor,
                walkable.getFactory().createPoint(corner).buffer(4.0 * ring, 2),
                "",
                List.of(begins * ring, begins * ring + 30),
                Map.of(
                    Hazard.EXTINCTION,
                    List.of(0.0, plan.any(0.5, 3.0)),
                    Hazard.CO,
                    List.of(0.0, plan.any(500.0, 500.0, 60_000.0)))));
      }
    }
    return base.withFire(
        Optional.of(
            new Fire(
                Fire.Output.NONE,
                zones,
                true,
                Tenability.USUAL,
                plan.any(SmokeLaw.values()),
                plan.any(0.0, 5.0),
                1)));
  }

  private void addExits() {
    double x = between(0.5, 4);
    exits.add(
        Text.format(
            "{'id': 'main', 'floor': '0', 'shape': '%s'}",
            Scenarios.line(x, 0, x + between(0.5, 2), 0)));
    double far = columns * ROOM - between(0.5, 4);
    double top = rows * ROOM;
    String shape =
        any(
            Scenarios.line(far - between(0.6, 2), top, far, top),
            Scenarios.box(far - 1, top - 0.4, far, top + 1));
    exits.add(
        Text.format(
            "{'id': 'side', 'floor': '0', 'shape': '%s'%s}",
            shape, any("", ", 'closes': " + between(1, 40), ", 'opens': " + between(1, 40))));
  }

  private void addFloor(int floor) {
    List<String> obstacles = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        double x = column * ROOM;
        double y = row * ROOM;
        if (column > 0) {
          addWall(floor, x, y, true, obstacles);
        }
        if (row > 0) {
          addWall(floor, x, y, false, obstacles);
        }
        furnish(floor, x, y, obstacles);
      }
    }
    floors.add(
        Text.format(
            "{'id': '%d', 'elevation': %d, 'walkable': '%s', 'obstacles': %s}",
            floor,
            3 * floor,
            Scenarios.box(0, 0, columns * ROOM, rows * ROOM),
            obstacles.stream().map(shape -> "'" + shape + "'").toList()));
    for (int side = 0; floor > 0 && side <= random.nextInt(2); side++) {
      double x = side * columns * ROOM;
      stairs.add(
          Text.format(
              "{'length': %s, 'from': {'floor': '%d', 'shape': '%s'}, 'to': {'floor': '%d', 'shape': '%s'}}",
              between(4, 9),
              floor,
              Scenarios.line(x, 0.5, x, between(1.2, 3)),
              floor - 1,
              Scenarios.line(x, 3.5, x, between(4.2, 6))));
    }
  }

  private void addWall(int floor, double x, double y, boolean upright, List<String> obstacles) {
    double from = between(1, 4);
    double to = from + between(0.46, 2);
    double half = any(0.0, 0.01, 0.15);
    for (double[] span : new double[][] {{0, from}, {to, ROOM}}) {
      if (half == 0) {
        obstacles.add(
            upright
                ? Scenarios.line(x, y + span[0], x, y + span[1])
                : Scenarios.line(x + span[0], y, x + span[1], y));
      } else {
        obstacles.add(
            upright
                ? Scenarios.box(x - half, y + span[0], x + half, y + span[1])
                : Scenarios.box(x + span[0], y - half, x + span[1], y + half));
      }
    }
    if (random.nextInt(4) == 0) {
      String line =
          upright ? Scenarios.line(x, y + from, x, y + to) : Scenarios.line(x + from, y, x + to, y);
      doors.add(
          Text.format(
              "{'floor': '%d', 'shape': '%s', %s}",
              floor, line, any("'specificFlow': 0.7", "'opens': 25", "'closes': 8, 'opens': 30")));
    }
  }

  private void furnish(int floor, double x, double y, List<String> obstacles) {
    // One piece in each half of the room, so that no two of them enclose anything.
    for (double left : new double[] {x + 1, x + 3.6}) {
      double[] corners = {
        left + between(0, 1), y + between(1, 3), left + between(1.1, 2.4), y + between(3.1, 6)
      };
      if (random.nextInt(3) > 0) {
        obstacles.add(
            any(
                Scenarios.box(corners[0], corners[1], corners[2], corners[3]),
                Scenarios.line(corners[0], corners[1], corners[2], corners[3])));
      }
    }
    if (random.nextInt(6) == 0) {
      zones.add(
          Text.format(
              "{'floor': '%d', 'shape': '%s', 'speedFactor': %s}",
              floor,
              Scenarios.box(x + 2.1, y + any(-0.5, 2.0), x + 5.2, y + ROOM + 0.5),
              any(0.4, 0.7, 1.5)));
    }
    if (groups.isEmpty() || random.nextBoolean()) {
      groups.add(
          Text.format(
              "{'floor': '%d', 'shape': '%s', 'count': %d%s%s%s}",
              floor,
              Scenarios.box(x + 0.2, y + 0.2, x + ROOM - 0.2, y + ROOM - 0.2),
              1 + random.nextInt(50),
              any(
                  "",
                  "",
                  ", 'premovement': {'distribution': 'uniform', 'min': 0, 'max': 40}",
                  ", 'profile': 'impaired'"),
              any("", "", "", ", 'arrival': 'queue'", ", 'arrival': {'from': 5, 'to': 30}"),
              any("", "", ", 'exits': ['main']")));
    }
  }

  private double between(double low, double high) {
    return Math.round(1000 * random.nextDouble(low, high)) / 1000.0;
  }

  @SafeVarargs
  private <T> T any(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
