package org.outbound.fire;

import static org.outbound.fire.StoreyFrame.SAME;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.RectangleLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.outbound.fire.formats.Mesh;
import org.outbound.fire.formats.Span;
import org.outbound.grid.MeasurementGrid;
import org.outbound.work.Cancellation;

/**
 * Which values of one height of a slice stand for which squares of a storey. None lies in or on a
 * wall, or behind one, whether the wall is the plan's or the fire model's.
 */
final class Samples {
  /** The values with the index k of a slice. */
  record Plane(Mesh mesh, Span span, boolean ofCells, int k) {
    double z() {
      return mesh.position(2, k, ofCells);
    }

    /** What it covers of a storey, in local coordinates. */
    Envelope extent(StoreyFrame storey) {
      int back = ofCells ? 1 : 0;
      Envelope extent =
          new Envelope(
              mesh.node(0, span.firstInside(0, ofCells) - back) - storey.shiftX,
              mesh.node(0, span.last(0)) - storey.shiftX,
              mesh.node(1, span.firstInside(1, ofCells) - back) - storey.shiftY,
              mesh.node(1, span.last(1)) - storey.shiftY);
      extent.expandBy(SAME);
      return extent;
    }
  }

  /** By square: the positions of its values in a frame. */
  final Map<Integer, int[]> bySquare = new TreeMap<>();

  /** The squares that hold no value, and have the nearest instead. */
  final BitSet borrowed = new BitSet();

  final Envelope extent;
  private final Plane plane;
  private final StoreyFrame storey;
  private final MeasurementGrid grid;

  /** Local coordinates of the values that are inside the mesh. */
  private final double[] xs;

  private final double[] ys;
  private final STRtree solids = new STRtree();

  Samples(Plane plane, StoreyFrame storey, List<Mesh> meshes) {
    this.plane = plane;
    this.storey = storey;
    grid = storey.grid;
    extent = plane.extent(storey);
    xs = positions(0, storey.shiftX);
    ys = positions(1, storey.shiftY);
    inTheWay(meshes).forEach(box -> solids.insert(box, box));
    addOwn();
    grid.within(extent)
        .filter(square -> !bySquare.containsKey(square) && extent.contains(grid.centre(square)))
        .forEach(this::borrow);
  }

  private double[] positions(int axis, double shift) {
    return IntStream.rangeClosed(first(axis), plane.span().last(axis))
        .mapToDouble(index -> plane.mesh().position(axis, index, plane.ofCells()) - shift)
        .toArray();
  }

  private int first(int axis) {
    return plane.span().firstInside(axis, plane.ofCells());
  }

  /**
   * The obstructions at the plane's height, and those between it and a head below, as a slab is.
   */
  private Stream<Envelope> inTheWay(List<Mesh> meshes) {
    double z = plane.z();
    Mesh own = plane.mesh();
    return meshes.stream()
        .filter(mesh -> mesh == own || mesh.high(2) <= own.low(2) + SAME)
        .flatMap(mesh -> mesh.solids().stream())
        .filter(one -> one.z1() < z + SAME && one.z2() > Math.min(z - SAME, storey.head + SAME))
        .map(
            one ->
                new Envelope(
                    one.x1() - storey.shiftX - SAME,
                    one.x2() - storey.shiftX + SAME,
                    one.y1() - storey.shiftY - SAME,
                    one.y2() - storey.shiftY + SAME))
        .filter(extent::intersects);
  }

  /** A value on the border of several squares belongs to each. */
  private void addOwn() {
    Map<Integer, IntStream.Builder> own = new HashMap<>();
    Map<Integer, List<Envelope>> near = new HashMap<>();
    int[] squares = new int[4];
    int lastRow = from(ys, grid.extent.getMaxY());
    int lastColumn = from(xs, grid.extent.getMaxX());
    for (int j = from(ys, grid.extent.getMinY()); j < lastRow; j++) {
      Cancellation.check();
      for (int i = from(xs, grid.extent.getMinX()); i < lastColumn; i++) {
        int count = storey.isOpen(xs[i], ys[j], plane.z()) ? touching(xs[i], ys[j], squares) : 0;
        for (int n = 0; n < count; n++) {
          List<Envelope> boxes = near.computeIfAbsent(squares[n], one -> near(one, 2 * grid.side));
          if (isClear(squares[n], xs[i], ys[j], boxes)) {
            own.computeIfAbsent(squares[n], any -> IntStream.builder()).add(position(i, j));
          }
        }
      }
    }
    own.forEach((square, values) -> bySquare.put(square, values.build().toArray()));
  }

  private int touching(double x, double y, int[] squares) {
    int count = 0;
    for (int corner = 0; corner < 4; corner++) {
      int square = grid.at(x + (corner % 2 - 0.5) * SAME, y + ((corner >> 1) - 0.5) * SAME);
      boolean isNew = square != MeasurementGrid.NONE;
      for (int n = 0; n < count; n++) {
        isNew &= squares[n] != square;
      }
      if (isNew) {
        squares[count++] = square;
      }
    }
    return count;
  }

  /** The nearest values in sight, up to a cell's diagonal from the square. */
  private void borrow(int square) {
    Coordinate centre = grid.centre(square);
    double reach = Math.hypot(spacing(0, xs, centre.x), spacing(1, ys, centre.y)) + grid.side / 2;
    List<Envelope> boxes = near(square, reach);
    double least = reach;
    IntStream.Builder nearest = IntStream.builder();
    for (int j = from(ys, centre.y - reach); j < ys.length && ys[j] <= centre.y + reach; j++) {
      for (int i = from(xs, centre.x - reach); i < xs.length && xs[i] <= centre.x + reach; i++) {
        double distance = Math.hypot(xs[i] - centre.x, ys[j] - centre.y);
        if (distance <= least + SAME
            && isClear(square, xs[i], ys[j], boxes)
            && storey.isOpen(xs[i], ys[j], plane.z())
            && grid.sees(square, xs[i], ys[j])) {
          nearest = distance < least - SAME ? IntStream.builder() : nearest;
          nearest.add(position(i, j));
          least = Math.min(least, distance);
        }
      }
    }
    int[] found = nearest.build().toArray();
    if (found.length > 0) {
      bySquare.put(square, found);
      borrowed.set(square);
    }
  }

  private double spacing(int axis, double[] positions, double at) {
    return plane
        .mesh()
        .spacing(axis, first(axis) + Math.min(positions.length - 1, from(positions, at)));
  }

  private List<Envelope> near(int square, double reach) {
    Envelope around = new Envelope(grid.centre(square));
    around.expandBy(reach);
    List<?> found = solids.query(around);
    return found.stream().map(Envelope.class::cast).toList();
  }

  /** An obstruction that holds the square's centre, and that the plan lacks, hides nothing. */
  private boolean isClear(int square, double x, double y, List<Envelope> boxes) {
    for (Envelope box : boxes) {
      Coordinate centre = grid.centre(square);
      Coordinate point = new Coordinate(x, y);
      if (box.contains(point)
          || box.intersects(centre, point)
              && !box.contains(centre)
              && new RectangleLineIntersector(box).intersects(centre, point)) {
        return false;
      }
    }
    return true;
  }

  private int position(int i, int j) {
    Span span = plane.span();
    return first(0) + i - span.first(0) + (first(1) + j - span.first(1)) * span.count(0);
  }

  /** The first index whose position is at the given one or beyond. */
  private static int from(double[] positions, double least) {
    int found = Arrays.binarySearch(positions, least);
    return found >= 0 ? found : -found - 1;
  }
}
