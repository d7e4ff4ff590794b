package org.outbound.input.dxf;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** An entity's shape in its own coordinates. {@link Stroke} explains the body. */
record Curve(List<Coordinate> points, @Nullable Supplier<Geometry> body) {
  Curve(List<Coordinate> points) {
    this(points, null);
  }
}
