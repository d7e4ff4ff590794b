package org.outbound.simulation.hex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.building.Building;
import org.outbound.geometry.MinHeap;
import org.outbound.geometry.Walls;
import org.outbound.grid.Crossing;
import org.outbound.grid.Lattice;
import org.outbound.layout.Passage;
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
  static final double SIDESTEP_LOSS = 0.55;

  /** Steps to the centre of the further of the two neighbourhoods whose density sets the speed. */
  static final int LOOK_AHEAD = 4;

  /**
   * Where people head: the nearest point of a side, or else a point; and the weighted distance left
   * there.
   */
  private record Aim(@Nullable Side side, Coordinate point, double weightedDistance) {
    Coordinate from(Coordinate at) {
      return side == null ? point : side.nearest(at);
    }
  }

  /** Storeys are often alike, so a point alone does not name a corner. */
  private record LevelPoint(int level, Coordinate point) {}

  private final Building building;
  private final Lattice lattice;
  private final CellTables tables;
  private final Function<Crossing, @Nullable Side> arrival;
  private final Predicate<Crossing> passable;
  private final int first;
  private final float[] distances;
  private final FloorField.Step[] steps;
  private final @Nullable Aim[] aims;
  private final BitSet settled = new BitSet();
  private final Map<Integer, Aim> sideAims = new HashMap<>();
  private final Map<LevelPoint, Aim> cornerAims = new HashMap<>();
  private final MinHeap heap = new MinHeap();

  /** By the index of a passage that begins a ride: the links by which it may be boarded. */
  private final Map<Integer, List<Integer>> boardingLinks = new TreeMap<>();

  /** By cell: the rides that end there. */
  private final Map<Integer, List<Passage>> ridesTo = new HashMap<>();

  /** By the index of a passage: the weighted distance that is left on boarding its ride. */
  private final Map<Integer, Double> beyondRide = new HashMap<>();

  /**
   * The field covers the cells from {@code first} up to {@code end}. {@code arrival} gives the
   * target's side for a link that reaches it.
   */
  FloorFieldBuilder(
      Building building,
      CellTables tables,
      int first,
      int end,
      Function<Crossing, @Nullable Side> arrival,
      Predicate<Crossing> passable) {
    this.building = building;
    this.tables = tables;
    this.arrival = arrival;
    this.passable = passable;
    lattice = tables.lattice;
    this.first = first;
    distances = new float[end - first];
    Arrays.fill(distances, Float.POSITIVE_INFINITY);
    steps = new FloorField.Step[end - first];
    Arrays.fill(steps, FloorField.Step.NONE);
    aims = new Aim[end - first];
  }

  /** Towards some cells, as well as to the target. */
  FloorField build(int... goals) {
    for (int cell : goals) {
      offer(cell, new Aim(null, lattice.at(cell), 0), 0);
    }

    for (int link = Lattice.DIRECTIONS * first;
        link < Lattice.DIRECTIONS * (first + aims.length);
        link++) {
      Crossing crossing = lattice.crossing(link);
      Side side = crossing == null ? null : arrival.apply(crossing);
      if (side != null) {
        offer(link / Lattice.DIRECTIONS, aimAt(side), 0);
      } else if (crossing != null
          && crossing.last().passage().ride() != null
          && passable.test(crossing)) {
        noteRide(link, crossing.last().passage());
      }
    }
    Cancellation.check();
    while (!heap.isEmpty()) {
      int cell = heap.removeLeast();
      if (!settled.get(cell - first)) {
        settled.set(cell - first);
        spreadFrom(cell);
        if (!ridesTo.isEmpty()) {
          ridesTo.getOrDefault(cell, List.of()).forEach(door -> spreadByRide(door, cell));
        }
      }
    }
    settled.stream().forEach(index -> steps[index] = stepFrom(first + index));
    return new FloorField(
        first,
        distances,
        cell -> steps[cell - first],
        cell -> settled.get(cell - first) ? lookoutFrom(cell) : FloorField.Lookout.NONE);
  }

  private void noteRide(int link, Passage door) {
    Lattice.Arrival end = lattice.arrival(door);
    if (end != null && !boardingLinks.containsKey(door.index())) {
      end.cells()
          .forEach(cell -> ridesTo.computeIfAbsent(cell, any -> new ArrayList<>()).add(door));
    }
    boardingLinks.computeIfAbsent(door.index(), any -> new ArrayList<>()).add(link);
  }

  /** From the first settled cell at the end of a ride, back to the cells at its start. */
  private void spreadByRide(Passage door, int end) {
    double left = weightedDistance(end) + building.rideDistance(door);
    if (beyondRide.putIfAbsent(door.index(), left) == null) {
      Map<Integer, Aim> bySide = new HashMap<>();
      for (int link : boardingLinks.getOrDefault(door.index(), List.of())) {
        Side side =
            Objects.requireNonNull(Objects.requireNonNull(lattice.crossing(link)).last().from());
        offer(
            link / Lattice.DIRECTIONS,
            bySide.computeIfAbsent(
                side.index(), any -> new Aim(side, side.segments().get(0).p0, left)),
            (float) left);
      }
    }
  }

  private boolean boards(int cell, Crossing crossing) {
    return !beyondRide.isEmpty()
        && beyondRide.getOrDefault(crossing.last().passage().index(), Double.POSITIVE_INFINITY)
            < weightedDistance(cell)
        && passable.test(crossing);
  }

  private Aim aimAt(Side side) {
    return sideAims.computeIfAbsent(
        side.index(), key -> new Aim(side, side.segments().get(0).p0, 0));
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
        // Each link has its own aim, or the whole mouth would count as near as its best point.
        Coordinate mouth =
            Objects.requireNonNull(crossing.mouth().from()).nearest(lattice.at(other));
        offer(
            other,
            new Aim(null, mouth, weightedDistance + tables.distanceAfter(crossing, cell)),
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
    Coordinate at = lattice.at(cell);
    Coordinate hidden = lost.from(at);
    Aim best = new Aim(null, lattice.at(neighbour), weightedDistance(neighbour));
    if (lattice.speedFactor(cell) != lattice.speedFactor(neighbour)) {
      return best;
    }
    for (LineSegment wall : walls(cell).between(at, hidden)) {
      for (Coordinate end : List.of(wall.p0, wall.p1)) {
        Coordinate corner = tables.offCorner(cell, end);
        if (corner == null) {
          continue;
        }
        Coordinate onwards = lost.from(corner);
        Aim aim =
            new Aim(
                null,
                corner,
                lost.weightedDistance()
                    + corner.distance(onwards) * tables.inverseSpeedFactor(cell, false));
        if (distanceVia(cell, aim, corner) < distanceVia(cell, best, best.point())
            && walls(cell).clear(at, corner)
            && walls(cell).clear(corner, onwards)) {
          best =
              cornerAims.merge(
                  new LevelPoint(tables.level[cell], corner),
                  aim,
                  (known, other) ->
                      known.weightedDistance() <= other.weightedDistance() ? known : other);
        }
      }
    }
    return best;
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
    int heading = tables.heading(cell, point.x - lattice.x(cell), point.y - lattice.y(cell));
    double inverseSpeedFactor = tables.inverseSpeedFactor(cell, point.x < lattice.x(cell));
    int closer = 0;
    int sideways = 0;

    for (int k = 0; k < Lattice.DIRECTIONS; k++) {
      int target = lattice.target(Lattice.DIRECTIONS * cell + k);
      Crossing crossing = lattice.crossing(Lattice.DIRECTIONS * cell + k);
      boolean open = covers(target) && (crossing == null || passable.test(crossing));
      double loss =
          open ? weightedDistance(target) - weightedDistance(cell) : Double.POSITIVE_INFINITY;
      if (loss < 0
          || crossing != null && (arrival.apply(crossing) != null || boards(cell, crossing))) {
        closer |= 1 << k;

      } else if (crossing == null
          && loss < SIDESTEP_LOSS * lattice.spacing() * inverseSpeedFactor) {
        sideways |= 1 << k;
      }
    }
    return new FloorField.Step(
        heading, closer, sideways, (float) inverseSpeedFactor, tables.onStair(cell));
  }

  /** Looking ahead only, as people do, lets the front of a queue move off at full flow. */
  private FloorField.Lookout lookoutFrom(int cell) {
    int near = cell;
    int at = cell;
    int direction = 0;
    for (int taken = 1; taken <= LOOK_AHEAD && at != tables.nowhere; taken++) {
      FloorField.Step step = covers(at) ? steps[at - first] : FloorField.Step.NONE;
      direction = step.closer() == 0 ? direction : tables.steepest(step.heading(), step.closer());
      at = tables.ahead(at, direction);
      near = taken == 1 ? at : near;
    }
    int self = touches(near, cell) + touches(at, cell);
    double area = tables.neighbourhood(near) + tables.neighbourhood(at) - self * lattice.area(cell);
    return new FloorField.Lookout(
        near - cell, at - cell, self, (float) Math.max(area, lattice.area(cell)));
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
