package org.outbound.layout;

import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.outbound.geometry.Shapes;

/**
 * A connection between two floors: a stair, a ramp, or the level doorway of a stairway. It is
 * walked as a {@link Level} of its own, a rectangle with its top at x = 0 and its foot at x =
 * length, and has a {@link Passage} at each end, or one for each door there.
 *
 * @param index its place in the scenario's stairs
 * @param capacity people per second through either end
 */
public record Connector(
    int index,
    String id,
    double length,
    double width,
    double capacity,
    boolean isLevel,
    boolean isRamp) {
  public boolean hasSteps() {
    return !isLevel && !isRamp;
  }

  /** Whether a side of the connector's own level is its top. */
  public static boolean isTop(Side end) {
    return end.segments().get(0).p0.x < Shapes.TOUCH;
  }

  Geometry area() {
    return Shapes.FACTORY.toGeometry(new Envelope(0, length, 0, width));
  }
}
