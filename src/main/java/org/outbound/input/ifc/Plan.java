package org.outbound.input.ifc;

import java.util.Collection;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.outbound.input.Limits;
import org.outbound.input.Wkt;

/** Areas in plan, on a grid of 1 mm, which closes the hairline gaps between a mesh's faces. */
final class Plan {
  static final GeometryFactory FACTORY = new GeometryFactory();
  static final Geometry EMPTY = FACTORY.createPolygon();
  static final PrecisionModel GRID = new PrecisionModel(1e3);

  private Plan() {}

  static Coordinate point(Vector3D point) {
    return new Coordinate(GRID.makePrecise(point.getX()), GRID.makePrecise(point.getY()));
  }

  static Geometry filled(List<Vector3D> ring) {
    CoordinateList points =
        new CoordinateList(ring.stream().map(Plan::point).toArray(Coordinate[]::new), false);
    points.closeRing();
    if (points.size() < 4) {
      return EMPTY;
    }
    Geometry polygon = FACTORY.createPolygon(points.toCoordinateArray());
    if (polygon.isValid()) {
      return polygon;
    }
    Limits.requireUntangled(List.of(polygon));
    return GeometryFixer.fix(polygon);
  }

  static Geometry union(Collection<Geometry> areas) {
    List<Geometry> parts = areas.stream().flatMap(area -> Wkt.polygons(area).stream()).toList();
    return parts.isEmpty()
        ? EMPTY
        : parts.size() == 1 ? parts.get(0) : area(UnaryUnionNG.union(parts, FACTORY, GRID));
  }

  static Geometry minus(Geometry area, Geometry other) {
    return area(OverlayNG.overlay(area, other, OverlayNG.DIFFERENCE, GRID));
  }

  static Geometry common(Geometry area, Geometry other) {
    return area(OverlayNG.overlay(area, other, OverlayNG.INTERSECTION, GRID));
  }

  private static Geometry area(Geometry shape) {
    return FACTORY.createMultiPolygon(Wkt.polygons(shape).toArray(Polygon[]::new));
  }
}
