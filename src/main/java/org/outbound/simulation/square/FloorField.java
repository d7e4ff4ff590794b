package org.outbound.simulation.square;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.outbound.geometry.MinHeap;
import org.outbound.grid.Crossing;
import org.outbound.layout.Side;
import org.outbound.routing.Goal;
import org.outbound.work.Cancellation;

/**
 * A static floor field: the weighted distance from each cell to a goal, in the chessboard metric
 * with diagonals of √2. The field of an intermediate target stops at the borders of its region.
 */
final class FloorField {
  private static final float NEVER = Float.POSITIVE_INFINITY;

  private final Grid grid;
  private final Stencils stencils;
  private final int first;
  private final float[] weightedDistance;
  private final Predicate<Crossing> isGoal;
  private final Predicate<Crossing> isPassable;

  private FloorField(
      Stencils stencils,
      int first,
      int end,
      Predicate<Crossing> isGoal,
      Predicate<Crossing> isPassable) {
    this.stencils = stencils;
    grid = stencils.grid;
    this.first = first;
    this.isGoal = isGoal;
    this.isPassable = isPassable;
    weightedDistance = new float[end - first];
    spread();
  }

  static FloorField towards(Stencils stencils, Side side) {
    Grid grid = stencils.grid;
    return new FloorField(
        stencils,
        grid.firstCell[side.region()],
        grid.firstCell[side.region() + 1],
        crossing -> side.equals(crossing.leavesBy()),
        crossing -> crossing.leavesBy() == null);
  }

  /** The whole way to the goal. */
  static FloorField out(Stencils stencils, Goal goal) {
    return new FloorField(
        stencils,
        0,
        stencils.grid.size(),
        crossing -> goal.reachedBy(crossing) != null,
        crossing -> !crossing.last().passage().isDeadEnd() && goal.permits(crossing));
  }

  /** The side by which the shortest way first leaves the cell's region; null if there is no way. */
  @Nullable Side leavesBy(int cell) {
    for (int at = cell; leadsFrom(at); ) {
      int link =
          IntStream.range(at << 3, (at + 1) << 3)
              .boxed()
              .min(Comparator.comparingDouble(this::distanceVia))
              .orElseThrow();
      Crossing crossing = grid.crossing(link);
      if (crossing != null && crossing.leavesBy() != null) {
        return crossing.leavesBy();
      }
      at = grid.target[link];
    }
    return null;
  }

  private double distanceVia(int link) {
    Crossing crossing = grid.crossing(link);
    float beyond =
        crossing != null && isGoal.test(crossing)
            ? 0
            : crossing == null || isPassable.test(crossing)
                ? weightedDistance(grid.target[link])
                : NEVER;
    return beyond + grid.metres(link) * grid.inverseSpeedFactor(link);
  }

  float weightedDistance(int cell) {
    return cell >= first && cell - first < weightedDistance.length
        ? weightedDistance[cell - first]
        : NEVER;
  }

  boolean leadsFrom(int cell) {
    return weightedDistance(cell) < NEVER;
  }

  /**
   * The weighted distance that a link saves; minus infinity if it may not be taken. A link to the
   * goal saves a whole cell, however near the goal is, so that nobody dithers on the threshold.
   */
  float gain(int link) {
    Crossing crossing = grid.crossing(link);
    if (crossing != null && isGoal.test(crossing)) {
      return Math.max(
          weightedDistance(link >> 3), (float) Grid.SIDE * grid.inverseSpeedFactor(link));
    }
    boolean passable = crossing == null || isPassable.test(crossing);
    return passable
        ? weightedDistance(link >> 3) - weightedDistance(stencils.target(link))
        : -NEVER;
  }

  private void spread() {
    Arrays.fill(weightedDistance, NEVER);
    MinHeap heap = new MinHeap();
    for (int link = first << 3; link < (first + weightedDistance.length) << 3; link++) {
      Crossing crossing = grid.crossing(link);
      if (crossing != null && isGoal.test(crossing)) {
        offer(heap, link, 0);
      }
    }
    Cancellation.check();
    while (!heap.isEmpty()) {
      float reached = (float) heap.leastKey();
      int cell = heap.removeLeast();
      for (int link = cell << 3;
          reached == weightedDistance(cell) && link < (cell + 1) << 3;
          link++) {
        Crossing crossing = grid.crossing(link);
        if (grid.target[link] >= 0 && (crossing == null || isPassable.test(crossing))) {
          offer(heap, grid.reverse(link), reached);
        }
      }
    }
  }

  private void offer(MinHeap heap, int link, float beyond) {
    int cell = link >> 3;
    float total = beyond + grid.metres(link) * grid.inverseSpeedFactor(link);
    if (cell >= first
        && cell - first < weightedDistance.length
        && total < weightedDistance[cell - first]) {
      weightedDistance[cell - first] = total;
      heap.add(cell, total);
    }
  }
}
