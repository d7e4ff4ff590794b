package org.outbound.simulation.anticipation;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.geometry.VisibilityGraph;
import org.outbound.layout.Connector;
import org.outbound.layout.Level;
import org.outbound.layout.Side;
import org.outbound.routing.Goal;
import org.outbound.routing.PortalSearch;

/** The ways through a building, level by level and mouth by mouth. Safe to share. */
final class Routes {
  /** Metres inside a level from which a way that starts at its mouth is measured. */
  private static final double JUST_INSIDE = 0.005;

  /** A goal, for a body of so many metres across. */
  record Trip(Goal goal, double width) {}

  private record Through(int level, BitSet shut, double width) {}

  private final Building building;

  /** By level: the sides at which somebody may leave it. */
  private final List<List<Side>> mouths;

  private final Map<Through, LevelPaths> ways = new ConcurrentHashMap<>();
  private final Map<Trip, double[]> distances = new ConcurrentHashMap<>();

  Routes(Building building) {
    this.building = building;
    mouths =
        building.levels().stream()
            .map(
                level ->
                    building.sides().stream()
                        .filter(side -> building.level(side) == level)
                        .filter(side -> side.passage().isMouth() || side.passage().isExit())
                        .toList())
            .toList();
  }

  LevelPaths over(Level level, Trip trip) {
    BitSet doors = new BitSet();
    trip.goal().shut().stream()
        .mapToObj(building.passages()::get)
        .filter(door -> door.floor() == level.index() && !door.isMouth())
        .forEach(door -> doors.set(door.index()));
    return ways.computeIfAbsent(
        new Through(level.index(), doors, trip.width()),
        key -> new LevelPaths(building, level, trip.width(), doors));
  }

  /** From a point of the side's level. Infinite if the body does not get there. */
  double weightedDistance(Coordinate from, Side side, Trip trip) {

    VisibilityGraph.Way way = over(building.level(side), trip).towards(side).from(from);
    return way == null ? Double.POSITIVE_INFINITY : way.length() * inverseSpeedFactor(side);
  }

  /** On the way to a side. Zones play no part in the choice of a way. */
  double inverseSpeedFactor(Side towards) {
    return 1 / building.level(towards).cost().slopeFactor(Connector.isTop(towards));
  }

  /** Whether the body can get out after leaving a region by the side. */
  boolean leadsOut(Side side, Trip trip) {
    return !side.passage().isMouth()
        || Double.isFinite(distances.computeIfAbsent(trip, this::search)[side.index()]);
  }

  /** The mouth by which the shortest way out leaves the level; null if there is no way. */
  @Nullable Side shortest(Level level, Coordinate from, Trip trip) {
    double[] beyond = distances.computeIfAbsent(trip, this::search);
    Side best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Side mouth : mouths.get(level.index())) {
      double atBest =
          beyond[mouth.index()] + mouth.nearest(from).distance(from) * inverseSpeedFactor(mouth);
      double weightedDistance =
          atBest < least ? beyond[mouth.index()] + weightedDistance(from, mouth, trip) : least;
      if (weightedDistance < least) {
        least = weightedDistance;
        best = mouth;
      }
    }
    return best;
  }

  /**
   * By side: the weighted distance that is left after leaving by a mouth, from the middle of each
   * to the next.
   */
  private double[] search(Trip trip) {
    PortalSearch search = new PortalSearch(building.sides().size());
    building.sides().stream()
        .filter(side -> trip.goal().endsAt(side.passage()))
        .forEach(side -> search.offer(side.index(), 0, PortalSearch.NONE));
    for (int index = search.next(); index != PortalSearch.NONE; index = search.next()) {
      Side next = building.sides().get(index);
      for (Side entry : mouths.get(building.level(next).index())) {
        Side before = building.beyond(entry);
        if (entry != next
            && before != null
            && !entry.passage().isExit()
            && !trip.goal().shut().get(entry.passage().index())
            && search.label(index) < search.label(before.index())) {
          Coordinate start = entry.offset(entry.segments().get(0).midPoint(), JUST_INSIDE);
          search.offer(
              before.index(), search.label(index) + weightedDistance(start, next, trip), index);
        }
      }
    }
    return search.labels();
  }
}
