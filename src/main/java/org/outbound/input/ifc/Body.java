package org.outbound.input.ifc;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The shape of an element, in metres. Heights are the model's z. */
public final class Body {
  private final List<Solid> solids;
  private final DoubleSummaryStatistics heights;
  private final Envelope extent = new Envelope();

  Body(List<Solid> solids) {
    this.solids = solids;
    heights = faces().flatMap(Face::points).mapToDouble(Vector3D::getZ).summaryStatistics();
    faces()
        .flatMap(Face::points)
        .forEach(point -> extent.expandToInclude(point.getX(), point.getY()));
  }

  public boolean isEmpty() {
    return heights.getCount() == 0;
  }

  public double bottom() {
    return heights.getMin();
  }

  public double top() {
    return heights.getMax();
  }

  /** Whether some of it lies between two heights. */
  public boolean reaches(double from, double to) {
    return bottom() < to && top() > from;
  }

  public Envelope extent() {
    return new Envelope(extent);
  }

  public Stream<Face> faces() {
    return solids.stream().flatMap(solid -> solid.faces().stream());
  }

  /** The area in which level planes at these heights cut it. */
  public Geometry section(double... levels) {
    return Plan.union(
        solids.stream()
            .flatMap(
                solid ->
                    Arrays.stream(levels)
                        .filter(level -> reaches(level, level))
                        .mapToObj(solid::section)
                        .distinct())
            .toList());
  }

  /** What it covers, seen from above. */
  public Geometry outline() {
    return Plan.union(solids.stream().map(Solid::outline).toList());
  }

  /** The convex hull of its outline, which is far quicker to find. It may be a line. */
  public Geometry hull() {
    return new ConvexHull(
            faces().flatMap(Face::points).map(Plan::point).distinct().toArray(Coordinate[]::new),
            Plan.FACTORY)
        .getConvexHull();
  }
}
