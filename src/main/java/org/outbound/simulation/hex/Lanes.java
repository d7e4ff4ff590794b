package org.outbound.simulation.hex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.geometry.BottleneckDetector;
import org.outbound.geometry.Corner;
import org.outbound.geometry.MinHeap;
import org.outbound.geometry.Shapes;
import org.outbound.grid.Crossing;
import org.outbound.grid.HexPacking;
import org.outbound.grid.Lattice;
import org.outbound.layout.Level;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;

/**
 * The extra cost, in a crowd, of cells near a corner or the end of a stair. A lane at radius r
 * round a corner is shorter than the outermost by r / room, so a weight near room / r makes all
 * lanes about equal. Without it a wide bend fills only once its inner lanes have jammed.
 */
final class Lanes {
  /** Metres. All lanes nearer to the corner than this weigh the same. */
  private static final double INNERMOST = 0.7;

  /** The weight's exponent. Below 1, inner lanes stay a little shorter, and fill first. */
  private static final double EVENNESS = 0.9;

  /** Metres. Few crowds fill a wider way, so its exponent falls with the root of its width. */
  private static final double WIDE = 8;

  /** Metres of free floor that make the end of a mouth a corner. */
  private static final double ROOM_BESIDE = 0.6;

  /** A point that people walk round, and the metres between it and the next wall. */
  private record Pivot(Coordinate at, double room) {
    float weight(double radius) {
      double exponent = EVENNESS * Math.min(1, Math.sqrt(WIDE / room));
      return (float) Math.max(1, StrictMath.pow(room / radius, exponent));
    }
  }

  private record Offer(int cell, Pivot pivot) {}

  private final Lattice lattice;
  private final List<Offer> offers = new ArrayList<>();
  private final MinHeap heap = new MinHeap();

  private Lanes(Lattice lattice) {
    this.lattice = lattice;
  }

  /** By cell, from the pivot that is nearest on foot; 1 where none is near. */
  static float[] weights(Building building, Lattice lattice) {
    Lanes lanes = new Lanes(lattice);
    for (Level level : building.levels()) {
      HexPacking packing = lattice.packing(level.index());
      for (Pivot pivot : level.isConnector() ? List.<Pivot>of() : pivots(building, level)) {
        packing
            .cellsNear(pivot.at(), 1.5 * lattice.spacing())
            .filter(cell -> packing.walls.clear(pivot.at(), lattice.at(cell)))
            .forEach(cell -> lanes.offer(cell, pivot));
      }
    }
    return lanes.spread();
  }

  private static List<Pivot> pivots(Building building, Level level) {
    List<Pivot> pivots = new ArrayList<>();
    for (Corner corner : Corner.of(level.area())) {
      pivots.add(
          new Pivot(
              corner.out(Shapes.TOUCH * 10),
              BottleneckDetector.room(building.walls(level), corner)));
    }
    for (Side mouth : building.mouths(level)) {
      Passage passage = mouth.passage();
      if (passage.connector() != null) {
        double past = ROOM_BESIDE / passage.line().getLength();
        for (double share : new double[] {-past, 1 + past}) {
          Coordinate beside = passage.line().pointAlong(share);
          Coordinate end = mouth.nearest(beside);
          // Nobody walks round an end that has a wall beside it.
          if (building
              .walls(level)
              .clear(mouth.offset(end, ROOM_BESIDE), mouth.offset(beside, ROOM_BESIDE))) {
            pivots.add(new Pivot(mouth.offset(end, Shapes.TOUCH * 10), passage.width()));
          }
        }
      }
    }
    return pivots;
  }

  private void offer(int cell, Pivot pivot) {
    double metres = pivot.at().distance(lattice.at(cell));
    if (metres < pivot.room()) {
      heap.add(offers.size(), metres);
      offers.add(new Offer(cell, pivot));
    }
  }

  private float[] spread() {
    float[] weights = new float[lattice.size()];
    Arrays.fill(weights, 1);
    BitSet done = new BitSet();
    while (!heap.isEmpty()) {
      double radius = Math.max(heap.leastKey(), INNERMOST);
      Offer offer = offers.get(heap.removeLeast());
      if (done.get(offer.cell())) {
        continue;
      }
      done.set(offer.cell());
      weights[offer.cell()] = offer.pivot().weight(radius);
      for (int k = 0; k < Lattice.DIRECTIONS; k++) {
        int link = Lattice.DIRECTIONS * offer.cell() + k;
        Crossing crossing = lattice.crossing(link);
        if (lattice.target(link) >= 0
            && !done.get(lattice.target(link))
            && (crossing == null || !crossing.leavesLevel())) {
          offer(lattice.target(link), offer.pivot());
        }
      }
    }
    return weights;
  }
}
