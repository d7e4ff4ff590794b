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
import org.outbound.geometry.Building;
import org.outbound.geometry.Crossing;
import org.outbound.geometry.Lattice;
import org.outbound.geometry.MinHeap;
import org.outbound.geometry.Pivot;
import org.outbound.geometry.Side;
import org.outbound.geometry.Walls;

/**
 * Spreads a field outwards from its target. A cell aims at whatever its neighbour aims at, as long
 * as that is in sight, so distances are true at any angle to the grid. Every reached cell has a
 * lower neighbour, so nobody is caught at a jamb.
 */
final class FieldBuilder {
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
   * Where people head: the nearest point of a side, or else a point; the effort left there; and for
   * a point, the next aim and the corner in between.
   */
  private record Aim(
      @Nullable Side side,
      Coordinate point,
      double effort,
      @Nullable Aim then,
      @Nullable Pivot pivot) {
    Coordinate from(Coordinate at) {
      return side == null ? point : side.nearest(at);
    }
  }

  private final Building building;
  private final Lattice lattice;
  private final Terrain terrain;
  private final Predicate<Crossing> arrives;
  private final Predicate<Crossing> passable;
  private final int first;
  private final float[] efforts;
  private final Field.Step[] steps;
  private final @Nullable Aim[] aims;
  private final BitSet settled = new BitSet();
  private final Map<Integer, Aim> sideAims = new HashMap<>();
  private final Map<Pivot, Aim> cornerAims = new HashMap<>();
  private final MinHeap heap = new MinHeap();

  /** The field covers the cells from {@code first} up to {@code end}. */
  FieldBuilder(
      Building building,
      Terrain terrain,
      int first,
      int end,
      Predicate<Crossing> arrives,
      Predicate<Crossing> passable) {
    this.building = building;
    this.terrain = terrain;
    this.arrives = arrives;
    this.passable = passable;
    lattice = building.lattice();
    this.first = first;
    efforts = new float[end - first];
    Arrays.fill(efforts, Float.POSITIVE_INFINITY);
    steps = new Field.Step[end - first];
    Arrays.fill(steps, Field.Step.NONE);
    aims = new Aim[end - first];
  }

  Field build() {

    for (int link = Lattice.DIRECTIONS * first;
        link < Lattice.DIRECTIONS * (first + aims.length);
        link++) {
      Crossing crossing = lattice.crossing(link);
      if (crossing != null && arrives.test(crossing)) {
        offer(link / Lattice.DIRECTIONS, aimAt(crossing, 0), 0);
      }
    }
    while (!heap.isEmpty()) {
      int cell = heap.removeLeast();
      if (!settled.get(cell - first)) {
        settled.set(cell - first);
        spreadFrom(cell);
      }
    }
    settled.stream().forEach(index -> steps[index] = stepFrom(first + index));
    return new Field(
        first,
        efforts,
        cell -> steps[cell - first],
        cell -> settled.get(cell - first) ? lookoutFrom(cell) : Field.Lookout.NONE);
  }

  private Aim aimAt(Crossing crossing, double effort) {
    Side side = Objects.requireNonNull(crossing.leavesBy());
    return sideAims.computeIfAbsent(
        side.index(), key -> new Aim(side, side.segments().get(0).p0, effort, null, null));
  }

  private void spreadFrom(int cell) {
    Aim aim = Objects.requireNonNull(aims[cell - first]);
    float effort = effort(cell);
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
        offer(other, aimAt(crossing, effort + terrain.effortAfter(crossing, cell)), effort);
        continue;
      }
      Coordinate at = lattice.at(other);
      Coordinate point = aim.from(at);
      if (effortVia(other, aim, point) >= effort(other)
          && lattice.speedFactor(other) == lattice.speedFactor(cell)) {
        continue;
      }
      boolean inSight =
          lattice.speedFactor(other) == lattice.speedFactor(cell) && walls(other).clear(at, point);
      offer(other, inSight ? aim : nextAim(cell, other, aim), effort);
    }
  }

  /**
   * For a cell that has lost sight of its neighbour's aim: the corner in the way, or else the
   * neighbour.
   */
  private Aim nextAim(int neighbour, int cell, Aim lost) {
    for (Pivot pivot : Arrays.asList(terrain.pivot[cell], terrain.pivot[neighbour])) {
      if (pivot != null
          && pivot != lost.pivot()
          && lattice.speedFactor(cell) == lattice.speedFactor(neighbour)) {
        Coordinate corner = pivot.at();
        Coordinate onwards = lost.from(corner);
        double effort = lost.effort() + corner.distance(onwards) * terrain.slowness(cell, false);
        boolean onTheWay =
            effort + corner.distance(lattice.at(cell)) * terrain.slowness(cell, false)
                < effort(neighbour) + 1.01 * lattice.spacing() * terrain.slowness(cell, false);
        if (onTheWay
            && walls(cell).clear(lattice.at(cell), corner)
            && walls(cell).clear(corner, onwards)) {
          return cornerAims.compute(
              pivot,
              (key, known) ->
                  known != null && known.effort() <= effort
                      ? known
                      : new Aim(null, corner, effort, lost, pivot));
        }
      }
    }
    return new Aim(null, lattice.at(neighbour), effort(neighbour), lost, terrain.pivot[neighbour]);
  }

  private void offer(int cell, Aim aim, float neighbourEffort) {
    float least = Math.max(neighbourEffort + LEAST_DESCENT, Math.nextUp(neighbourEffort));
    float effort = Math.max(least, (float) effortVia(cell, aim, aim.from(lattice.at(cell))));
    if (effort < effort(cell)) {
      efforts[cell - first] = effort;
      aims[cell - first] = aim;
      heap.add(cell, effort);
    }
  }

  private double effortVia(int cell, Aim aim, Coordinate point) {
    double dx = point.x - lattice.x(cell);
    double dy = point.y - lattice.y(cell);
    return aim.effort() + Math.sqrt(dx * dx + dy * dy) * terrain.slowness(cell, dx < 0);
  }

  private Field.Step stepFrom(int cell) {
    Coordinate point = Objects.requireNonNull(aims[cell - first]).from(lattice.at(cell));
    int heading = Terrain.heading(point.x - lattice.x(cell), point.y - lattice.y(cell));
    double slowness = terrain.slowness(cell, point.x < lattice.x(cell));
    int closer = 0;
    int sideways = 0;

    for (int k = 0; k < Lattice.DIRECTIONS; k++) {
      int target = lattice.target(Lattice.DIRECTIONS * cell + k);
      Crossing crossing = lattice.crossing(Lattice.DIRECTIONS * cell + k);
      boolean open = covers(target) && (crossing == null || passable.test(crossing));
      double loss = open ? effort(target) - effort(cell) : Double.POSITIVE_INFINITY;
      if (loss < 0 || crossing != null && arrives.test(crossing)) {
        closer |= 1 << k;

      } else if (crossing == null && loss < SIDESTEP_LOSS * lattice.spacing() * slowness) {
        sideways |= 1 << k;
      }
    }
    return new Field.Step(
        heading, closer, sideways, laneTurn(cell, point, heading), (float) slowness);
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
      pivot = terrain.pivot[cell];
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
                outside * (heading - Terrain.heading(wall.x - at.x, wall.y - at.y)) + SLACK,
                Terrain.HEADINGS)
            - SLACK;
    int turn = Math.min(SHARPEST_TURN, Terrain.HEADINGS / 4 - towardsWall);
    return turn > 0 && wall.distance(at) < LANES * pivot.room() ? outside * turn : 0;
  }

  /** Looking ahead only, as people do, lets the front of a queue move off at full flow. */
  private Field.Lookout lookoutFrom(int cell) {
    int near = cell;
    int at = cell;
    int direction = 0;
    for (int taken = 1; taken <= LOOK_AHEAD && at != terrain.nowhere; taken++) {
      Field.Step step = covers(at) ? steps[at - first] : Field.Step.NONE;
      direction = step.closer() == 0 ? direction : terrain.steepest(step.heading(), step.closer());
      at = stepOn(at, direction);
      near = taken == 1 ? at : near;
    }
    int self = touches(near, cell) + touches(at, cell);
    double area =
        terrain.neighbourhood(near) + terrain.neighbourhood(at) - self * lattice.area(cell);
    return new Field.Lookout(
        near - cell, at - cell, self, (float) Math.max(area, lattice.area(cell)));
  }

  /** The next cell in a direction, or beside it if a wall is in the way. */
  private int stepOn(int cell, int direction) {
    for (int turn : new int[] {0, 1, 5}) {
      int link = Lattice.DIRECTIONS * cell + (direction + turn) % Lattice.DIRECTIONS;
      if (lattice.target(link) != Lattice.WALL) {
        return terrain.next(cell, link % Lattice.DIRECTIONS);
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

  private float effort(int cell) {
    return efforts[cell - first];
  }

  private boolean covers(int cell) {
    return cell >= first && cell - first < efforts.length;
  }

  private Walls walls(int cell) {
    return building.sightBlockers(building.levels().get(terrain.level[cell]));
  }
}
