package org.outbound.input.importers;

import java.util.OptionalDouble;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.math.Vector2D;

/**
 * A line that people cross, such as a door or the end of a stair.
 *
 * @param line its left side is "ahead"
 */
record Threshold(LineSegment line) {
  /** Metres between the points that are tried. */
  private static final double STEP = 0.02;

  /** Metres by which a corner of the line may be further from the floor than its middle. */
  private static final double SKEW = 0.3;

  static Threshold of(Coordinate middle, Vector2D along, double width) {
    Vector2D half = along.normalize().multiply(width / 2);
    return new Threshold(new LineSegment(half.negate().translate(middle), half.translate(middle)));
  }

  Threshold reversed() {
    return new Threshold(new LineSegment(line.p1, line.p0));
  }

  Threshold moved(double ahead) {
    return new Threshold(
        new LineSegment(line.pointAlongOffset(0, ahead), line.pointAlongOffset(1, ahead)));
  }

  /** The middle part of it. */
  Threshold narrowed(double width) {
    return width >= width() ? this : of(line.midPoint(), new Vector2D(line.p0, line.p1), width);
  }

  double width() {
    return line.getLength();
  }

  Geometry shape() {
    return line.toGeometry(PlanShapes.FACTORY);
  }

  /** The unit vector that points ahead. */
  Vector2D normal() {
    return new Vector2D(ahead(0), ahead(1));
  }

  Coordinate ahead(double metres) {
    return line.pointAlongOffset(0.5, metres);
  }

  /** The rectangle between two distances ahead. */
  Geometry strip(double from, double to) {
    return PlanShapes.strip(line, from, to);
  }

  /** The distance ahead, within a range, at which a strip has reached the floor. */
  OptionalDouble reach(FoundFloor floor, double from, double to) {
    for (double metres = from; metres <= to; metres += STEP) {
      if (floor.holds(ahead(metres))) {
        for (double further = metres; further < metres + SKEW; further += STEP) {
          if (floor.holds(line.pointAlongOffset(0.02, further))
              && floor.holds(line.pointAlongOffset(0.98, further))) {
            return OptionalDouble.of(further + STEP);
          }
        }
        return OptionalDouble.of(metres + STEP);
      }
    }
    return OptionalDouble.empty();
  }
}
