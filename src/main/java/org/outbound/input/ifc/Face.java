package org.outbound.input.ifc;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/** A face in space: its outer ring first, and then its holes. Rings need not repeat their start. */
public record Face(List<List<Vector3D>> rings) {
  Face moved(Transform change) {
    return new Face(rings.stream().map(change::apply).toList());
  }

  public Stream<Vector3D> points() {
    return rings.stream().flatMap(List::stream);
  }

  /** Newell's normal, whose length is the area. Tools disagree on its sign. */
  public Vector3D normal() {
    Vector3D sum = Vector3D.ZERO;
    List<Vector3D> ring = rings.isEmpty() ? List.of() : rings.get(0);
    for (int i = 2; i < ring.size(); i++) {
      sum =
          sum.add(
              0.5,
              ring.get(i - 1)
                  .subtract(ring.get(0))
                  .crossProduct(ring.get(i).subtract(ring.get(0))));
    }
    return sum;
  }

  /** What it covers, seen from above. */
  public Geometry plan() {
    Geometry plan = Plan.EMPTY;
    if (Math.abs(normal().getZ()) > 1e-7) {
      plan = Plan.filled(rings.get(0));
      if (rings.size() > 1) {
        plan = Plan.minus(plan, Plan.union(rings.stream().skip(1).map(Plan::filled).toList()));
      }
    }
    return plan;
  }

  /** The lines in which a level plane cuts it. */
  List<LineSegment> cut(double height) {
    List<Coordinate> hits = new ArrayList<>();
    for (List<Vector3D> ring : rings) {
      for (int i = 0; i < ring.size(); i++) {
        Vector3D a = ring.get(i);
        Vector3D b = ring.get((i + 1) % ring.size());
        if (a.getZ() > height != b.getZ() > height) {
          hits.add(Plan.point(a.add((height - a.getZ()) / (b.getZ() - a.getZ()), b.subtract(a))));
        }
      }
    }
    if (hits.size() > 2) {
      Vector3D normal = normal();
      hits.sort(Comparator.comparingDouble(hit -> hit.y * normal.getX() - hit.x * normal.getY()));
    }
    return IntStream.range(0, hits.size() / 2)
        .mapToObj(k -> new LineSegment(hits.get(2 * k), hits.get(2 * k + 1)))
        .toList();
  }
}
