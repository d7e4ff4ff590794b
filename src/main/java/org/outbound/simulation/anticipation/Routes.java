package org.outbound.simulation.anticipation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.geometry.MinHeap;
import org.outbound.geometry.VisibilityGraph;
import org.outbound.layout.Level;
import org.outbound.layout.Region;
import org.outbound.layout.Side;

/** The ways through a building, level by level and mouth by mouth. Safe to share. */
final class Routes {
  /** Metres inside a level from which a way that starts at its mouth is measured. */
  private static final double JUST_INSIDE = 0.005;

  /** Where somebody may go, the doors that they avoid, and their width. The set must not change. */
  record Goal(List<Integer> exits, BitSet shut, double width) {}

  private record Through(int level, BitSet shut, double width) {}

  private final Building building;
  private final List<List<Side>> mouths;
  private final Map<Through, LevelPaths> ways = new ConcurrentHashMap<>();
  private final Map<Goal, double[]> distances = new ConcurrentHashMap<>();

  Routes(Building building) {
    this.building = building;
    mouths = building.levels().stream().map(building::mouths).toList();
  }

  LevelPaths over(Level level, Goal goal) {
    BitSet doors = new BitSet();
    goal.shut().stream()
        .mapToObj(building.passages()::get)
        .filter(door -> door.floor() == level.index() && !door.isMouth())
        .forEach(door -> doors.set(door.index()));
    return ways.computeIfAbsent(
        new Through(level.index(), doors, goal.width()),
        key -> new LevelPaths(building, level, goal.width(), doors));
  }

  /** From a point of the side's level. Infinite if the body does not get there. */
  double weightedDistance(Coordinate from, Side side, Goal goal) {
    Region region = building.regions().get(side.region());
    VisibilityGraph.Way way = over(region.level(), goal).towards(side).from(from);
    return way == null ? Double.POSITIVE_INFINITY : way.length() * inverseSpeedFactor(side);
  }

  /** The inverse speed factor. Zones play no part in the choice of a way. */
  double inverseSpeedFactor(Side towards) {
    Region region = building.regions().get(towards.region());
    return region.level().isStair() ? region.inverseSpeedFactor(towards) : 1;
  }

  /** Whether the body can get out after leaving a region by the side. */
  boolean leadsOut(Side side, Goal goal) {
    return !side.passage().isMouth()
        || Double.isFinite(distances.computeIfAbsent(goal, this::search)[side.index()]);
  }

  /** The mouth by which the shortest way out leaves the level; null if there is no way. */
  @Nullable Side shortest(Level level, Coordinate from, Goal goal) {
    double[] beyond = distances.computeIfAbsent(goal, this::search);
    Side best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Side mouth : mouths.get(level.index())) {
      double atBest =
          beyond[mouth.index()] + mouth.nearest(from).distance(from) * inverseSpeedFactor(mouth);
      double weightedDistance =
          atBest < least ? beyond[mouth.index()] + weightedDistance(from, mouth, goal) : least;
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
  private double[] search(Goal goal) {
    double[] beyond = new double[building.sides().size()];
    Arrays.fill(beyond, Double.POSITIVE_INFINITY);
    MinHeap heap = new MinHeap();
    for (Side side : building.sides()) {
      if (goal.exits().contains(side.passage().exit())
          && !goal.shut().get(side.passage().index())) {
        beyond[side.index()] = 0;
        heap.add(side.index(), 0);
      }
    }
    while (!heap.isEmpty()) {
      Side next = building.sides().get(heap.removeLeast());
      for (Side entry : mouths.get(building.regions().get(next.region()).level().index())) {
        Side before = building.beyond(entry);
        if (entry != next && before != null && beyond[next.index()] < beyond[before.index()]) {
          double total =
              beyond[next.index()]
                  + weightedDistance(
                      entry.offset(entry.segments().get(0).midPoint(), JUST_INSIDE), next, goal);
          if (total < beyond[before.index()]) {
            beyond[before.index()] = total;
            heap.add(before.index(), total);
          }
        }
      }
    }
    return beyond;
  }
}
