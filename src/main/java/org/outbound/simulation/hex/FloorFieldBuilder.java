package org.outbound.simulation.hex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.building.Building;
import org.outbound.geometry.MinHeap;
import org.outbound.geometry.Walls;
import org.outbound.grid.Crossing;
import org.outbound.grid.Lattice;
import org.outbound.grid.Pivot;
import org.outbound.layout.Side;
import org.outbound.work.Cancellation;

/**
 * Computes a floor field outwards from its target, by Dijkstra's search with any-angle parents as
 * in Theta* (Nash et al. 2007). A cell c keeps its neighbour's aim a, a point of the target or a
 * corner, while a is in sight:
 *
 * <pre>
 * distance(c) = distance(a) + |c - a| / speed factor(c)
 * </pre>
 *
 * <p>Distances are therefore true at any angle to the grid. Every reached cell has a neighbour with
 * a lower distance, so the field has no local minimum.
 */
final class FloorFieldBuilder {
  private static final float LEAST_DESCENT = 1e-3f;

  /** In spacings: the ground that a sidestep may lose. */
  private static final double SIDESTEP_LOSS = 0.55;

  /** Steps to the centre of the further of the two neighbourhoods whose density sets the speed. */
  private static final int LOOK_AHEAD = 4;

  /** The share of the room at a corner in which people keep their lane. */
  private static final double LANES = 0.85;

  /** In headings of 1.5 degrees. Turns stay under a right angle, so that they gain some ground. */
  private static final int SHARPEST_TURN = 56;

  private static final int ALONG_DOOR = 44;

  /** Headings by which a way may point to the wrong side of the corner that it rounds. */
  private static final int SLACK = 20;

  /**
   * Where people head: the nearest point of a side, or else a point; the weighted distance left
   * there; and for a point, the next aim and the corner in between.
   */
  private record Aim(
      @Nullable Side side,
      Coordinate point,
      double weightedDistance,
      @Nullable Aim then,
      @Nullable Pivot pivot) {
    Coordinate from(Coordinate at) {
      return side == null ? point : side.nearest(at);
    }
  }

  private final Building building;
  private final Lattice lattice;
  private final CellTables tables;
  private final Predicate<Crossing> arrives;
  private final Predicate<Crossing> passable;
  private final int first;
  private final float[] distances;
  private final FloorField.Step[] steps;
  private final @Nullable Aim[] aims;
  private final BitSet settled = new BitSet();
  private final Map<Integer, Aim> sideAims = new HashMap<>();
  private final Map<Pivot, Aim> cornerAims = new HashMap<>();
  private final MinHeap heap = new MinHeap();

  /** The field covers the cells from {@code first} up to {@code end}. */
  FloorFieldBuilder(
      Building building,
      CellTables tables,
      int first,
      int end,
      Predicate<Crossing> arrives,
      Predicate<Crossing> passable) {
    this.building = building;
    this.tables = tables;
    this.arrives = arrives;
    this.passable = passable;
    lattice = building.lattice();
    this.first = first;
    distances = new float[end - first];
    Arrays.fill(distances, Float.POSITIVE_INFINITY);
    steps = new FloorField.Step[end - first];
    Arrays.fill(steps, FloorField.Step.NONE);
    aims = new Aim[end - first];
  }

  FloorField build() {

    for (int link = Lattice.DIRECTIONS * first;
        link < Lattice.DIRECTIONS * (first + aims.length);
        link++) {
      Crossing crossing = lattice.crossing(link);
      if (crossing != null && arrives.test(crossing)) {
        offer(link / Lattice.DIRECTIONS, aimAt(crossing, 0), 0);
      }
    }
    Cancellation.check();
    while (!heap.isEmpty()) {
      int cell = heap.removeLeast();
      if (!settled.get(cell - first)) {
        settled.set(cell - first);
        spreadFrom(cell);
      }
    }
    settled.stream().forEach(index -> steps[index] = stepFrom(first + index));
    return new FloorField(
        first,
        distances,
        cell -> steps[cell - first],
        cell -> settled.get(cell - first) ? lookoutFrom(cell) : FloorField.Lookout.NONE);
  }

  private Aim aimAt(Crossing crossing, double weightedDistance) {
    Side side = Objects.requireNonNull(crossing.leavesBy());
    return sideAims.computeIfAbsent(
        side.index(),
        key -> new Aim(side, side.segments().get(0).p0, weightedDistance, null, null));
  }

  private void spreadFrom(int cell) {
    Aim aim = Objects.requireNonNull(aims[cell - first]);
    float weightedDistance = weightedDistance(cell);
    for (int link = Lattice.DIRECTIONS * cell; link < Lattice.DIRECTIONS * (cell + 1); link++) {
      int other = lattice.target(link);
      if (!covers(other) || settled.get(other - first) || aims[other - first] == aim) {
        continue;
      }
      Crossing crossing =
          lattice.crossing(link) == null ? null : lattice.crossing(lattice.reverse(link));
      if (crossing != null && !passable.test(crossing)) {
        continue;
      }
      if (crossing != null && crossing.leavesLevel()) {
        offer(
            other,
            aimAt(crossing, weightedDistance + tables.distanceAfter(crossing, cell)),
            weightedDistance);
        continue;
      }
      Coordinate at = lattice.at(other);
      Coordinate point = aim.from(at);
      if (distanceVia(other, aim, point) >= weightedDistance(other)
          && lattice.speedFactor(other) == lattice.speedFactor(cell)) {
        continue;
      }
      boolean inSight =
          lattice.speedFactor(other) == lattice.speedFactor(cell) && walls(other).clear(at, point);
      offer(other, inSight ? aim : nextAim(cell, other, aim), weightedDistance);
    }
  }

  /**
   * For a cell that has lost sight of its neighbour's aim: the corner in the way, or else the
   * neighbour.
   */
  private Aim nextAim(int neighbour, int cell, Aim lost) {
    for (Pivot pivot : Arrays.asList(tables.pivot[cell], tables.pivot[neighbour])) {
      if (pivot != null
          && pivot != lost.pivot()
          && lattice.speedFactor(cell) == lattice.speedFactor(neighbour)) {
        Coordinate corner = pivot.at();
        Coordinate onwards = lost.from(corner);
        double weightedDistance =
            lost.weightedDistance()
                + corner.distance(onwards) * tables.inverseSpeedFactor(cell, false);
        boolean onTheWay =
            weightedDistance
                    + corner.distance(lattice.at(cell)) * tables.inverseSpeedFactor(cell, false)
                < weightedDistance(neighbour)
                    + 1.01 * lattice.spacing() * tables.inverseSpeedFactor(cell, false);
        if (onTheWay
            && walls(cell).clear(lattice.at(cell), corner)
            && walls(cell).clear(corner, onwards)) {
          return cornerAims.compute(
              pivot,
              (key, known) ->
                  known != null && known.weightedDistance() <= weightedDistance
                      ? known
                      : new Aim(null, corner, weightedDistance, lost, pivot));
        }
      }
    }
    return new Aim(
        null, lattice.at(neighbour), weightedDistance(neighbour), lost, tables.pivot[neighbour]);
  }

  private void offer(int cell, Aim aim, float neighbourDistance) {
    float least = Math.max(neighbourDistance + LEAST_DESCENT, Math.nextUp(neighbourDistance));
    float weightedDistance =
        Math.max(least, (float) distanceVia(cell, aim, aim.from(lattice.at(cell))));
    if (weightedDistance < weightedDistance(cell)) {
      distances[cell - first] = weightedDistance;
      aims[cell - first] = aim;
      heap.add(cell, weightedDistance);
    }
  }

  private double distanceVia(int cell, Aim aim, Coordinate point) {
    double dx = point.x - lattice.x(cell);
    double dy = point.y - lattice.y(cell);
    return aim.weightedDistance()
        + Math.sqrt(dx * dx + dy * dy) * tables.inverseSpeedFactor(cell, dx < 0);
  }

  private FloorField.Step stepFrom(int cell) {
    Coordinate point = Objects.requireNonNull(aims[cell - first]).from(lattice.at(cell));
    int heading = CellTables.heading(point.x - lattice.x(cell), point.y - lattice.y(cell));
    double inverseSpeedFactor = tables.inverseSpeedFactor(cell, point.x < lattice.x(cell));
    int closer = 0;
    int sideways = 0;

    for (int k = 0; k < Lattice.DIRECTIONS; k++) {
      int target = lattice.target(Lattice.DIRECTIONS * cell + k);
      Crossing crossing = lattice.crossing(Lattice.DIRECTIONS * cell + k);
      boolean open = covers(target) && (crossing == null || passable.test(crossing));
      double loss =
          open ? weightedDistance(target) - weightedDistance(cell) : Double.POSITIVE_INFINITY;
      if (loss < 0 || crossing != null && arrives.test(crossing)) {
        closer |= 1 << k;

      } else if (crossing == null
          && loss < SIDESTEP_LOSS * lattice.spacing() * inverseSpeedFactor) {
        sideways |= 1 << k;
      }
    }
    return new FloorField.Step(
        heading, closer, sideways, laneTurn(cell, point, heading), (float) inverseSpeedFactor);
  }

  /** The turn that keeps the cell's distance from the corner ahead, or leads along a wide door. */
  private int laneTurn(int cell, Coordinate point, int heading) {
    Aim aim = Objects.requireNonNull(aims[cell - first]);
    Coordinate at = lattice.at(cell);
    Pivot pivot = aim.pivot();
    int outside =
        pivot == null
            ? 0
            : -Orientation.index(at, point, Objects.requireNonNull(aim.then()).from(point));
    if (pivot == null) {
      // Already in sight of the next aim, but perhaps not yet past the corner.
      pivot = tables.pivot[cell];
      outside = pivot == null ? 0 : -Orientation.index(at, point, pivot.at());
    }
    Side side = aim.side();
    if (pivot == null && side != null && side.segments().size() == 1) {
      LineSegment door = side.segments().get(0);
      return point.equals2D(door.p0) || point.equals2D(door.p1)
          ? ALONG_DOOR * Orientation.index(at, point, door.midPoint())
          : 0;
    }
    if (pivot == null || outside == 0) {
      return 0;
    }
    Coordinate wall = pivot.nearestWall(at);
    int towardsWall =
        Math.floorMod(
                outside * (heading - CellTables.heading(wall.x - at.x, wall.y - at.y)) + SLACK,
                CellTables.HEADINGS)
            - SLACK;
    int turn = Math.min(SHARPEST_TURN, CellTables.HEADINGS / 4 - towardsWall);
    return turn > 0 && wall.distance(at) < LANES * pivot.room() ? outside * turn : 0;
  }

  /** Looking ahead only, as people do, lets the front of a queue move off at full flow. */
  private FloorField.Lookout lookoutFrom(int cell) {
    int near = cell;
    int at = cell;
    int direction = 0;
    for (int taken = 1; taken <= LOOK_AHEAD && at != tables.nowhere; taken++) {
      FloorField.Step step = covers(at) ? steps[at - first] : FloorField.Step.NONE;
      direction = step.closer() == 0 ? direction : tables.steepest(step.heading(), step.closer());
      at = stepOn(at, direction);
      near = taken == 1 ? at : near;
    }
    int self = touches(near, cell) + touches(at, cell);
    double area = tables.neighbourhood(near) + tables.neighbourhood(at) - self * lattice.area(cell);
    return new FloorField.Lookout(
        near - cell, at - cell, self, (float) Math.max(area, lattice.area(cell)));
  }

  /** The next cell in a direction, or beside it if a wall is in the way. */
  private int stepOn(int cell, int direction) {
    for (int turn : new int[] {0, 1, 5}) {
      int link = Lattice.DIRECTIONS * cell + (direction + turn) % Lattice.DIRECTIONS;
      if (lattice.target(link) != Lattice.WALL) {
        return tables.next(cell, link % Lattice.DIRECTIONS);
      }
    }
    return cell;
  }

  /** How often someone in the cell is counted in the neighbourhood of the centre. */
  private int touches(int centre, int cell) {
    int count = centre == cell ? 1 : 0;
    for (int link = Lattice.DIRECTIONS * cell; link < Lattice.DIRECTIONS * (cell + 1); link++) {
      count += lattice.target(link) == centre ? 1 : 0;
    }
    return count;
  }

  private float weightedDistance(int cell) {
    return distances[cell - first];
  }

  private boolean covers(int cell) {
    return cell >= first && cell - first < distances.length;
  }

  private Walls walls(int cell) {
    return building.sightBlockers(building.levels().get(tables.level[cell]));
  }
}
