package org.outbound.geometry;

import org.locationtech.jts.geom.Coordinate;

/** Where a person starts: one spot, or any of the cells through which their group arrives. */
public final class Place {
  private final int region;
  private final Coordinate at;
  private final int[] cells;

  /** To each side of the region by slot, and last off the floor. */
  private final double[] efforts;

  Place(int region, Coordinate at, int[] cells, double[] efforts) {
    this.region = region;
    this.at = at;
    this.cells = cells;
    this.efforts = efforts;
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

  /** The least effort from here to a side of this region. */
  public double effort(Side side) {
    return efforts[side.slot()];
  }

  /** No walk from here to an exit takes less effort, though its passages may prove more. */
  public double effortOut() {
    return efforts[efforts.length - 1];
  }
}
