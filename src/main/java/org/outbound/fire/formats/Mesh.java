package org.outbound.fire.formats;

import java.util.ArrayList;
import java.util.List;

/** One of FDS's meshes. Axes are numbered 0 for x, 1 for y and 2 for z. */
public final class Mesh {
  /** An obstruction as FDS has fitted it to the mesh, in metres. It may have no thickness. */
  public record Solid(double x1, double x2, double y1, double y2, double z1, double z2) {
    /** Whether a point is inside it, and not just on a face. */
    public boolean encloses(double x, double y, double z) {
      return x > x1 && x < x2 && y > y1 && y < y2 && z > z1 && z < z2;
    }
  }

  final double[][] nodes = {{}, {}, {}};
  final int[] cells;
  final List<Solid> solids = new ArrayList<>();

  /** FDS+Evac's meshes hold walking directions, and no fire. */
  final boolean isForEvacuation;

  Mesh(int[] cells, boolean isForEvacuation) {
    this.cells = cells;
    this.isForEvacuation = isForEvacuation;
  }

  public int cells(int axis) {
    return cells[axis];
  }

  public double node(int axis, int index) {
    return nodes[axis][index];
  }

  public double low(int axis) {
    return nodes[axis][0];
  }

  public double high(int axis) {
    return nodes[axis][cells[axis]];
  }

  /** Where a slice's value lies. Cell i is between the nodes i - 1 and i, so there is no cell 0. */
  public double position(int axis, int index, boolean ofCell) {
    return ofCell ? (nodes[axis][index - 1] + nodes[axis][index]) / 2 : nodes[axis][index];
  }

  /** The size of the larger cell beside a node. */
  public double spacing(int axis, int index) {
    double[] own = nodes[axis];
    return Math.max(
        own[index] - own[Math.max(0, index - 1)],
        own[Math.min(cells[axis], index + 1)] - own[index]);
  }

  /** Those that are there at any time of the run. */
  public List<Solid> solids() {
    return solids;
  }
}
