package org.outbound.fire.formats;

import java.util.List;
import java.util.stream.IntStream;

/** The part of a mesh that a slice stores: i1, i2, j1, j2, k1 and k2, each included. */
public record Span(List<Integer> bounds) {
  public int first(int axis) {
    return bounds.get(2 * axis);
  }

  public int last(int axis) {
    return bounds.get(2 * axis + 1);
  }

  public int count(int axis) {
    return last(axis) - first(axis) + 1;
  }

  /** A cell-centred slice stores an index 0 too, which is outside the mesh. */
  public int firstInside(int axis, boolean ofCells) {
    return Math.max(first(axis), ofCells ? 1 : 0);
  }

  /** Whether it is level or 3-D, and so covers an area of a floor. */
  public boolean hasArea() {
    return count(0) > 1 && count(1) > 1;
  }

  boolean fits(Mesh mesh) {
    return IntStream.range(0, 3)
        .allMatch(
            axis ->
                first(axis) >= 0 && first(axis) <= last(axis) && last(axis) <= mesh.cells(axis));
  }
}
