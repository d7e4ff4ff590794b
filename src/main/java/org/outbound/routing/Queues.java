package org.outbound.routing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;

/** How many people make for each side, by the whole metre of weighted distance from it. */
final class Queues {
  /** All who are further away count as being this far. */
  private static final int FURTHEST = 1000;

  private final int[][] bySide;

  /** By person: where they are counted; the side is -1 for nowhere. */
  private final int[] side;

  private final int[] metre;

  /**
   * By passage: how many make for it, and for a lift's door the doors that are served before it.
   */
  private final int[] byPassage;

  private final Map<Integer, List<Passage>> servedBefore = new HashMap<>();
  private final List<Side> sides;

  Queues(Building building, int people) {
    sides = building.sides();
    byPassage = new int[building.passages().size()];
    for (List<Passage> doors : building.lifts()) {
      IntStream.range(0, doors.size())
          .forEach(stop -> servedBefore.put(doors.get(stop).index(), doors.subList(0, stop)));
    }
    bySide = new int[sides.size()][0];
    side = new int[people];
    metre = new int[people];
    Arrays.fill(side, -1);
  }

  /** Counts the person here in place of where they were; with null, nowhere. */
  void put(int person, @Nullable Side target, double distance) {
    if (side[person] >= 0) {
      bySide[side[person]][metre[person]]--;
      byPassage[sides.get(side[person]).passage().index()]--;
    }
    side[person] = target == null ? -1 : target.index();
    if (target != null) {
      int at = metreOf(distance);
      if (at >= bySide[target.index()].length) {
        bySide[target.index()] = Arrays.copyOf(bySide[target.index()], 2 * at + 1);
      }
      metre[person] = at;
      bySide[target.index()][at]++;
      byPassage[target.passage().index()]++;
    }
  }

  /** The others who are nearer to the side. Those within one metre are taken as evenly spread. */
  double ahead(int person, Side target, double distance) {
    int[] counts = bySide[target.index()];
    int own = metreOf(distance);
    double people = 0;
    for (int at = 0; at <= own && at < counts.length; at++) {
      int others = counts[at] - (side[person] == target.index() && metre[person] == at ? 1 : 0);
      people += others * Math.max(0, Math.min(1, distance - at));
    }
    return people;
  }

  /**
   * The seconds for which a lift is busy with the floors that it serves first; 0 for any other way.
   */
  double untilServed(Passage door) {
    return door.ride() == null
        ? 0
        : servedBefore.getOrDefault(door.index(), List.of()).stream()
            .mapToDouble(other -> byPassage[other.index()] / other.capacity())
            .sum();
  }

  private static int metreOf(double distance) {
    return (int) Math.max(0, Math.min(FURTHEST, distance));
  }
}
