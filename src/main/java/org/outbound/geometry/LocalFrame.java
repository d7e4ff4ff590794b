package org.outbound.geometry;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/** The shift between the user's coordinates and ours, which stay small to keep their precision. */
public record LocalFrame(double originX, double originY) {
  public static LocalFrame of(Scenario scenario) {
    Envelope extent = new Envelope();
    scenario
        .floors()
        .forEach(floor -> extent.expandToInclude(floor.walkable().getEnvelopeInternal()));
    return new LocalFrame(extent.getMinX(), extent.getMinY());
  }

  public Geometry toLocal(Geometry shape) {
    Geometry local = AffineTransformation.translationInstance(-originX, -originY).transform(shape);
    local.apply((CoordinateFilter) Shapes.PRECISION::makePrecise);
    local.geometryChanged();
    return local;
  }

  public Geometry toUser(Geometry shape) {
    return AffineTransformation.translationInstance(originX, originY).transform(shape);
  }

  public Coordinate toUser(Coordinate point) {
    return new Coordinate(point.x + originX, point.y + originY);
  }

  public InputException.Spot spot(int floor, Coordinate point) {
    return new InputException.Spot(floor, point.x + originX, point.y + originY);
  }

  /** The point as the user would find it in their drawing. */
  public String describe(Coordinate point) {
    return "("
        + Text.rounded(point.x + originX, 2)
        + ", "
        + Text.rounded(point.y + originY, 2)
        + ")";
  }
}
