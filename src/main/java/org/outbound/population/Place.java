package org.outbound.population;

import org.locationtech.jts.geom.Coordinate;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;

/** Where a person starts: one spot, or any of the cells through which their group arrives. */
public final class Place {
  private final int region;
  private final Coordinate at;
  private final int[] cells;

  /** To each side of the region by slot, and then to each exit, the last one first. */
  private final double[] distances;

  Place(int region, Coordinate at, int[] cells, double[] distances) {
    this.region = region;
    this.at = at;
    this.cells = cells;
    this.distances = distances;
  }

  public int region() {
    return region;
  }

  public Coordinate at() {
    return at;
  }

  public int cellCount() {
    return cells.length;
  }

  public int cell(int index) {
    return cells[index];
  }

  /** The least weighted distance from here to a side of this region. */
  public double weightedDistance(Side side) {
    return distances[side.slot()];
  }

  /**
   * No walk from here to the exit takes less weighted distance, though its passages may prove more.
   */
  public double distanceOut(Passage exit) {
    return distances[distances.length - 1 - exit.exit()];
  }
}
