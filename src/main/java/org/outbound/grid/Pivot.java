package org.outbound.grid;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.geometry.BottleneckDetector;
import org.outbound.geometry.Corner;
import org.outbound.geometry.MinHeap;
import org.outbound.geometry.Walls;
import org.outbound.layout.Level;

/** A convex corner that people walk round, and the metres of room between it and the next wall. */
public final class Pivot {
  private final Corner corner;
  private final double room;

  private Pivot(Corner corner, double room) {
    this.corner = corner;
    this.room = room;
  }

  /** For each cell, the corner of its level that is nearest on foot, if any is near. */
  public static @Nullable Pivot[] nearestByCell(Lattice lattice, List<Level> levels) {
    @Nullable Pivot[] nearest = new Pivot[lattice.size()];
    List<Pivot> pivots = new ArrayList<>();
    MinHeap heap = new MinHeap();
    List<Integer> cells = new ArrayList<>();
    for (Level level : levels) {
      Walls walls = lattice.packings.get(level.index()).walls;
      for (Corner corner : Corner.of(level.area())) {
        Pivot pivot = new Pivot(corner, BottleneckDetector.room(walls, corner));
        lattice
            .packings
            .get(level.index())
            .cellsNear(corner.at(), 1.5 * lattice.spacing)
            .filter(cell -> walls.clear(corner.at(), lattice.at(cell)))
            .forEach(cell -> pivot.offer(cell, lattice, heap, cells, pivots));
      }
    }
    while (!heap.isEmpty()) {
      int offer = heap.removeLeast();
      int cell = cells.get(offer);
      if (nearest[cell] == null) {
        nearest[cell] = pivots.get(offer);
        for (int link = Lattice.DIRECTIONS * cell; link < Lattice.DIRECTIONS * (cell + 1); link++) {
          Crossing crossing = lattice.crossing[link];
          int next = lattice.target[link];
          if (next >= 0 && nearest[next] == null && (crossing == null || !crossing.leavesLevel())) {
            pivots.get(offer).offer(next, lattice, heap, cells, pivots);
          }
        }
      }
    }
    return nearest;
  }

  private void offer(
      int cell, Lattice lattice, MinHeap heap, List<Integer> cells, List<Pivot> pivots) {
    double distance = corner.at().distance(lattice.at(cell));
    if (distance < Math.max(room, 1.5 * lattice.spacing)) {
      heap.add(cells.size(), distance);
      cells.add(cell);
      pivots.add(this);
    }
  }

  /** The corner, moved 1 mm into the open. */
  public Coordinate at() {
    return corner.out(HexPacking.MARGIN);
  }

  public double room() {
    return room;
  }

  /** The nearest point of the corner's two walls, if they went on for ever. */
  public Coordinate nearestWall(Coordinate point) {
    Coordinate at = corner.at();
    double back = (point.x - at.x) * corner.back().x + (point.y - at.y) * corner.back().y;
    double ahead = (point.x - at.x) * corner.ahead().x + (point.y - at.y) * corner.ahead().y;
    Coordinate wall = back > ahead ? corner.back() : corner.ahead();
    double along = Math.max(0, Math.max(back, ahead));
    return new Coordinate(at.x + along * wall.x, at.y + along * wall.y);
  }
}
