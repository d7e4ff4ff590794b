package org.outbound.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygonal;

/**
 * Builds stairways from floors, stairs and exits, which every model knows. Each landing is a floor
 * of its own, so a stairway takes no area from a storey. Every flight ends in a half turn.
 */
public final class StairwayParts {
  /** Metres between the two flights of a turn. */
  private static final double WELL = 0.2;

  /** Metres from a storey to its landing: the shortest connector that the grids can hold. */
  private static final double DOORWAY = 0.5;

  /** Metres beside a door at which to look for the floor. */
  private static final double PROBE = 0.2;

  /** Places things behind a door: {@code across} runs from its middle, {@code out} away from it. */
  private record Frame(LineSegment door, double side, GeometryFactory factory) {
    Coordinate at(double across, double out) {
      return door.pointAlongOffset(0.5 + across / door.getLength(), side * out);
    }

    Geometry line(double from, double to, double out) {
      return factory.createLineString(new Coordinate[] {at(from, out), at(to, out)});
    }

    Geometry box(double from, double to, double near, double far) {
      return factory.createPolygon(
          new Coordinate[] {
            at(from, near), at(to, near), at(to, far), at(from, far), at(from, near)
          });
    }
  }

  private final Scenario old;
  private final List<Floor> floors;
  private final List<Stair> stairs = new ArrayList<>();
  private final Map<String, Stair> oldParts = new HashMap<>();
  private final List<Opening> exits = new ArrayList<>();

  private StairwayParts(Scenario old) {
    this.old = old;
    floors = new ArrayList<>(old.storeys());
    for (Stair stair : old.stairs()) {
      if (old.stairwayOf(stair) < 0) {
        stairs.add(stair);
      } else {
        oldParts.put(stair.id(), stair);
      }
    }
    old.exits().stream().filter(exit -> exit.floor() < floors.size()).forEach(exits::add);
  }

  /**
   * The scenario with these stairways in place of its own. The exits keep their order, and a part
   * keeps the times and the flow that a case or a study gave it.
   */
  public static Scenario lay(Scenario old, List<Stairway> stairways) {
    StairwayParts parts = new StairwayParts(old);
    for (int index = 0; index < stairways.size(); index++) {
      parts.add(stairways.get(index), index);
    }
    return old.withStairways(stairways)
        .withFloors(parts.floors)
        .withStairs(parts.stairs)
        .withExits(parts.exits);
  }

  /** The same with one stairway changed. */
  public static Scenario change(Scenario old, int index, UnaryOperator<Stairway> change) {
    List<Stairway> stairways = new ArrayList<>(old.stairways());
    stairways.set(index, change.apply(stairways.get(index)));
    return lay(old, stairways);
  }

  /**
   * The storey onto which a stairway lets people out: of those with an exit that is no safe area
   * the nearest to elevation 0, or else the nearest of all. -1 if it has an exit of its own.
   */
  public static int dischargeFloor(Scenario scenario, int stairway) {
    boolean leadsOutside =
        scenario.exits().stream()
            .anyMatch(exit -> scenario.floors().get(exit.floor()).stairway() == stairway);
    return leadsOutside ? -1 : dischargeFloor(scenario, scenario.stairways().get(stairway));
  }

  private static int dischargeFloor(Scenario scenario, Stairway stairway) {
    return stairway.doors().stream()
        .map(Stairway.Door::floor)
        .min(
            Comparator.<Integer, Boolean>comparing(
                    floor ->
                        scenario.exits().stream()
                            .noneMatch(
                                exit ->
                                    exit.floor() == floor && !(exit.shape() instanceof Polygonal)))
                .thenComparingDouble(floor -> Math.abs(scenario.floors().get(floor).elevation())))
        .orElseThrow();
  }

  private void add(Stairway stairway, int index) {
    Stairway before =
        old.stairways().stream()
            .filter(one -> one.id().equals(stairway.id()))
            .findFirst()
            .orElse(stairway);
    Stair.End below = null;
    for (Stairway.Door door : stairway.doors()) {
      Floor storey = floors.get(door.floor());
      Frame frame = frame(door);
      double half = stairway.width() + WELL / 2;
      double reach = Math.max(half, frame.door.getLength() / 2);
      double exitEnd = below == null ? WELL / 2 + stairway.exitWidth() : 0;
      double far = DOORWAY + stairway.width();
      int landing =
          addLanding(
              stairway.id() + " at " + storey.id(),
              storey.elevation(),
              frame.box(-Math.max(reach, exitEnd), reach, DOORWAY, far),
              index);
      addStair(
          new Stair(
              storey.id() + "/" + stairway.id(),
              DOORWAY,
              new Stair.End(door.floor(), door.shape()),
              new Stair.End(
                  landing,
                  frame.line(-frame.door.getLength() / 2, frame.door.getLength() / 2, DOORWAY)),
              OptionalDouble.empty(),
              schedule(stairway, door),
              false),
          schedule(before, door));
      if (below != null) {
        addFlights(
            stairway,
            storey.id(),
            frame,
            new Stair.End(landing, frame.line(-half, -WELL / 2, far)),
            below,
            transfer(old, stairway, stairway.doors().indexOf(door)));
      } else if (stairway.exitWidth() > 0) {
        addExit(stairway.id(), landing, frame.line(-exitEnd, -WELL / 2, far));
      }
      below = new Stair.End(landing, frame.line(WELL / 2, half, far));
    }
  }

  /**
   * Metres by which one door lies further from the door below than the stairway itself is long.
   * They are added to the last flight, so they are walked at its pace, which errs towards too long.
   */
  public static double transfer(Scenario scenario, Stairway stairway, int door) {
    Stairway.Door upper = stairway.doors().get(door);
    Stairway.Door lower = stairway.doors().get(door - 1);
    double rise =
        scenario.floors().get(upper.floor()).elevation()
            - scenario.floors().get(lower.floor()).elevation();
    double own =
        rise * stairway.steps().tread() / stairway.steps().riser()
            + stairway.flights() * stairway.width();
    return Math.max(0, upper.shape().getCentroid().distance(lower.shape().getCentroid()) - own);
  }

  /** From one storey's landing down to the next one's. */
  private void addFlights(
      Stairway stairway,
      String storey,
      Frame frame,
      Stair.End top,
      Stair.End bottom,
      double transfer) {
    Floor upper = floors.get(top.floor());
    double rise = (upper.elevation() - floors.get(bottom.floor()).elevation()) / stairway.flights();
    double going = rise * stairway.steps().tread() / stairway.steps().riser();
    double width = stairway.width();
    double half = width + WELL / 2;
    Stair.End from = top;
    for (int flight = 1; flight <= stairway.flights(); flight++) {
      String id = Text.format("%s below %s, flight %d", stairway.id(), storey, flight);
      Stair.End to = bottom;
      Stair.End next = bottom;
      if (flight < stairway.flights()) {
        boolean outwards = flight % 2 == 1;
        double edge = DOORWAY + width + (outwards ? going : 0);
        int landing =
            addLanding(
                Text.format("%s below %s, landing %d", stairway.id(), storey, flight),
                upper.elevation() - flight * rise,
                frame.box(-half, half, edge, edge + (outwards ? width : -width)),
                upper.stairway());
        Stair.End left = new Stair.End(landing, frame.line(-half, -WELL / 2, edge));
        Stair.End right = new Stair.End(landing, frame.line(WELL / 2, half, edge));
        to = outwards ? left : right;
        next = outwards ? right : left;
      }
      addStair(
          new Stair(
              id,
              Math.max(DOORWAY, Math.hypot(rise, going))
                  + (flight == stairway.flights() ? transfer : 0),
              from,
              to,
              OptionalDouble.empty()),
          Schedule.ALWAYS);
      from = next;
    }
  }

  /** Closing keeps people out, and those inside can still leave. */
  private Schedule schedule(Stairway stairway, Stairway.Door door) {
    boolean isWayOut = stairway.exitWidth() == 0 && door.floor() == dischargeFloor(old, stairway);
    return isWayOut ? Schedule.ALWAYS : stairway.schedule();
  }

  /** {@code inherited} are the times that the part had from its stairway before. */
  private void addStair(Stair made, Schedule inherited) {
    Stair before = oldParts.get(made.id());
    stairs.add(
        before == null
            ? made
            : made.with(
                before.specificFlow(),
                before.schedule().equals(inherited) ? made.schedule() : before.schedule()));
  }

  private int addLanding(String id, double elevation, Geometry shape, int stairway) {
    floors.add(new Floor(id, elevation, shape, List.of(), 0, OptionalDouble.empty(), stairway));
    return floors.size() - 1;
  }

  private void addExit(String id, int landing, Geometry line) {
    Optional<Opening> before =
        old.exits().stream().filter(exit -> exit.id().equals(id)).findFirst();
    exits.add(
        new Opening(
            id,
            landing,
            line,
            before.map(Opening::specificFlow).orElse(OptionalDouble.empty()),
            before.map(Opening::schedule).orElse(Schedule.ALWAYS)));
  }

  /**
   * The stairway lies on the side of its door that has no floor, which matters only in pictures.
   */
  private Frame frame(Stairway.Door door) {
    Coordinate[] points = door.shape().getCoordinates();
    LineSegment line = new LineSegment(points[0], points[points.length - 1]);
    GeometryFactory factory = door.shape().getFactory();
    Floor storey = floors.get(door.floor());
    Geometry left = factory.createPoint(line.pointAlongOffset(0.5, PROBE));
    boolean floorOnLeft =
        storey.walkable().intersects(left)
            && storey.obstacles().stream().noneMatch(left::intersects);
    return new Frame(line, floorOnLeft ? -1 : 1, factory);
  }
}
