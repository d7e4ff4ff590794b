package org.outbound.input.dxf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.NoninvertibleTransformationException;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.outbound.input.Limits;
import org.outbound.scenario.InputException;

/** The part of a block that XCLIP leaves in view. */
final class Clip {
  /** Values in a matrix of three rows and four columns. */
  private static final int MATRIX = 12;

  private final PreparedGeometry window;

  /**
   * A filter ends in two matrices: from the world as it was when the block was clipped into the
   * block, and from that world into the boundary's coordinates.
   */
  Clip(Entity filter, AffineTransformation blockToWorld) {
    CoordinateList corners = new CoordinateList();
    corners.addAll(filter.points(10), false);
    if (corners.size() == 2) {
      Envelope box = new Envelope(corners.get(0), corners.get(1));
      corners = new CoordinateList(Shapes.FACTORY.toGeometry(box).getCoordinates());
    }
    corners.closeRing();
    double[] values = filter.all(40);
    if (corners.size() < 4 || values.length < 2 * MATRIX) {
      throw unreadable(filter);
    }
    try {
      Geometry area =
          matrix(values, values.length - MATRIX)
              .getInverse()
              .compose(matrix(values, values.length - 2 * MATRIX))
              .compose(blockToWorld)
              .transform(Shapes.FACTORY.createPolygon(corners.toCoordinateArray()));
      List.of(area.getCoordinates()).forEach(corner -> Drawing.requireNear(filter, corner));
      Limits.requireUntangled(List.of(area));
      // An inverted clip is stored as one ring that touches itself.
      window = PreparedGeometryFactory.prepare(GeometryFixer.fix(area));
    } catch (NoninvertibleTransformationException e) {
      throw unreadable(filter);
    }
  }

  boolean shows(Coordinate point) {
    return window.intersects(Shapes.FACTORY.createPoint(point));
  }

  List<Stroke> shown(Stroke stroke) {
    Supplier<Geometry> body = stroke.body();
    if (body == null) {
      return window.covers(stroke.line()) ? List.of(stroke) : stroke.along(inside(stroke.line()));
    }
    Geometry rest = inside(body.get());
    // One stroke carries the whole body.
    return stroke.along(rest).stream()
        .limit(1)
        .map(
            edge ->
                new Stroke(
                    edge.layer(),
                    edge.blocks(),
                    edge.type(),
                    edge.line(),
                    edge.elevation(),
                    () -> rest))
        .toList();
  }

  private Geometry inside(Geometry shape) {
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < shape.getNumGeometries(); i++) {
      Geometry part = shape.getGeometryN(i);
      if (window.intersects(part)) {
        Limits.requireUntangled(List.of(part, window.getGeometry()));
        Geometry common =
            OverlayNGRobust.overlay(part, window.getGeometry(), OverlayNG.INTERSECTION);
        for (int k = 0; k < common.getNumGeometries(); k++) {
          if (common.getGeometryN(k).getDimension() == part.getDimension()) {
            parts.add(common.getGeometryN(k));
          }
        }
      }
    }
    return Shapes.FACTORY.buildGeometry(parts);
  }

  private static AffineTransformation matrix(double[] all, int at) {
    return new AffineTransformation(
        all[at], all[at + 1], all[at + 3], all[at + 4], all[at + 5], all[at + 7]);
  }

  private static InputException unreadable(Entity filter) {
    return new InputException(
        "The clip boundary at line %d is incomplete. Clip its block again, or delete the boundary.",
        filter.line);
  }
}
